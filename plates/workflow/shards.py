"""A shard is a run of a grid's points, solved by one job and kept in one file."""

import math
import zipfile
from itertools import pairwise
from pathlib import Path

import numpy as np

from plates.io.files import replacing
from plates.studies.batch import Columns
from plates.studies.grid import Grid

_LARGEST_SHARD = 250_000  # points; this bounds the memory of every step


def shard_names(grid: Grid, seconds: float) -> list[str]:
    """Runs of about `seconds` of work each, named first-last."""
    wanted = max(grid.size * grid.seconds_per_point / seconds, grid.size / _LARGEST_SHARD)
    count = min(math.ceil(wanted), grid.size)
    bounds = [grid.size * index // count for index in range(count + 1)]
    return [f"{start}-{stop - 1}" for start, stop in pairwise(bounds)]


def shard_range(path: Path) -> tuple[int, int]:
    first, last = path.stem.split("-")
    return int(first), int(last) + 1


def write_shard(path: Path, columns: Columns) -> None:
    with replacing(path) as partial, partial.open("wb") as file:
        np.savez(file, allow_pickle=False, identity=_identity(path), **columns)


def read_shard(path: Path, grid: Grid) -> Columns | None:
    """None if the file is missing, damaged, or made for another grid, solver or run."""
    try:
        with path.open("rb") as raw, np.load(raw) as file:
            if file["identity"] != _identity(path):
                return None
            return {name: file[name] for name in grid.model.variables}
    except (
        OSError,
        EOFError,
        ValueError,
        KeyError,
        TypeError,
        NotImplementedError,
        zipfile.BadZipFile,
    ):
        return None


def _identity(path: Path) -> str:
    """The folder's name is the grid's fingerprint."""
    return f"{path.parent.name}/{path.stem}"
