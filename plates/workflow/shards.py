"""A shard is a run of a grid's points, solved by one job and kept in one file.

The shards of one grid share a folder, which is named by its fingerprint and holds the grid itself.
"""

import json
import math
import zipfile
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np

from plates.errors import InputError
from plates.io.files import replacing
from plates.mechanics.numerics.arrays import Array
from plates.status import Status
from plates.studies.data.fingerprints import model_digest
from plates.studies.data.grid import Grid
from plates.studies.data.reuse import Solved

_LARGEST_SHARD = 250_000  # points; this bounds the memory of every step
_DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    KeyError,
    TypeError,
    NotImplementedError,
    zipfile.BadZipFile,
)


def shard_names(grid: Grid, seconds: float) -> list[str]:
    """Runs of about `seconds` of work each, named first-last. Refinement needs the whole grid."""
    wanted = max(grid.size * grid.seconds_per_point / seconds, grid.size / _LARGEST_SHARD)
    count = 1 if grid.refined else min(math.ceil(wanted), grid.size)
    bounds = [grid.size * index // count for index in range(count + 1)]
    return [f"{start}-{stop - 1}" for start, stop in pairwise(bounds)]


def shard_range(path: Path) -> tuple[int, int]:
    first, last = path.stem.split("-")
    return int(first), int(last) + 1


def frozen_text(grid: Grid) -> str:
    return json.dumps(json.loads(grid.to_json()) | {"solver": model_digest(grid.model.name)})


def read_frozen(path: Path) -> Grid:
    try:
        return Grid.from_json(path.read_text())
    except InputError:
        raise
    except _DAMAGE:
        raise InputError(f"{path} is damaged. Delete it, and run snakemake again.") from None


def write_shard(path: Path, solved: Solved) -> None:
    placed = solved.grid.to_json() if solved.grid.refined else ""
    with replacing(path) as partial, partial.open("wb") as file:
        columns = {f"column {name}": values for name, values in solved.columns.items()}
        np.savez(file, identity=_identity(path), placed=placed, **columns)  # type: ignore[arg-type]


def read_shard(path: Path, grid: Grid) -> Solved | None:
    """None if the file is missing, damaged, or made for another grid, solver or run."""
    try:
        with path.open("rb") as raw, np.load(raw) as file:
            if file["identity"] != _identity(path):
                return None
            columns = {name: file[f"column {name}"] for name in grid.model.variables}
            placed = Grid.from_json(file["placed"].item()) if grid.refined else grid
            return Solved(placed, shard_range(path)[0], columns)
    except _DAMAGE:
        return None


def _identity(path: Path) -> str:
    return f"{path.parent.name}/{path.stem}"


class EarlierShards:
    """Those of a study that the present solver made, whatever their grid, but for one."""

    def __init__(self, own: Path, model: str) -> None:
        self._grids = []
        for frozen in sorted(own.parents[1].glob("*/grid.json")):
            paths = [path for path in sorted(frozen.parent.glob("[0-9]*-*.npz")) if path != own]
            try:
                stored = json.loads(text := frozen.read_text())
                if paths and (stored["model"], stored["solver"]) == (model, model_digest(model)):
                    self._grids.append((Grid.from_json(text), paths))
            except _DAMAGE:
                continue

    def holding(self, grid: Grid, indices: Array) -> Iterator[tuple[Array, Solved]]:
        """What `solve_new` takes as known. A point that failed is left out, to be tried again."""
        for earlier, paths in self._grids:
            places = grid.places_in(earlier, indices)
            for path in paths:
                start, stop = shard_range(path)
                if not (earlier.refined or ((places >= start) & (places < stop)).any()):
                    continue
                if solved := read_shard(path, earlier):
                    at = grid.places_in(solved.grid, indices) if earlier.refined else places
                    failed = start + np.flatnonzero(
                        solved.columns["status"] == Status.SOLVER_FAILED
                    )
                    yield np.where(np.isin(at, failed), -1, at), solved
