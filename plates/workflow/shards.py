"""A shard is a run of a grid's points, solved by one job and kept in one file.

The shards of one grid share a folder, which is named by its fingerprint and holds the grid itself.
A shard is named FIRST-LAST. To mend a damaged one or to retry its failed points, the run asks for
another attempt at it, whose name has one more zero in front.
"""

import json
import math
import os
import re
import zipfile
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from plates.errors import InputError
from plates.io.files import replacing
from plates.mechanics.numerics.arrays import Array
from plates.models.declare.model import Model
from plates.status import Status
from plates.studies.data.fingerprints import solver_digest
from plates.studies.data.grid import Grid
from plates.studies.data.reuse import Solved

_LARGEST_SHARD = 250_000  # points; this bounds the memory of every step
_FORGOTTEN = ".forgotten"
_DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    KeyError,
    TypeError,
    NotImplementedError,
    zipfile.BadZipFile,
)


class Shard(NamedTuple):
    start: int
    stop: int
    attempt: int = 0

    @classmethod
    def named(cls, name: str) -> "Shard":
        first, last = name.split("-")
        return cls(int(first), int(last) + 1, len(first) - len(str(int(first))))

    def again(self) -> "Shard":
        return self._replace(attempt=self.attempt + 1)

    @property
    def file(self) -> str:
        return f"{'0' * self.attempt}{self.start}-{self.stop - 1}.npz"


def cut(grid: Grid, seconds: float) -> list[Shard]:
    """Runs of about `seconds` of work each. Refinement needs the whole grid."""
    wanted = max(grid.size * grid.seconds_per_point / seconds, grid.size / _LARGEST_SHARD)
    count = 1 if grid.refined else min(math.ceil(wanted), grid.size)
    bounds = [grid.size * index // count for index in range(count + 1)]
    return [Shard(start, stop) for start, stop in pairwise(bounds)]


def stored_shards(folder: Path) -> dict[Shard, Path]:
    """The last attempt at each, by the first."""
    files = (path for path in folder.glob("*.npz") if re.fullmatch(r"\d+-\d+", path.stem))
    attempts = sorted((Shard.named(path.stem), path) for path in files)
    return {shard._replace(attempt=0): path for shard, path in attempts}


def frozen_text(grid: Grid) -> str:
    return json.dumps(json.loads(grid.to_json()) | {"solver": solver_digest(grid.model)})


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
        failed = np.count_nonzero(solved.columns["status"] == Status.SOLVER_FAILED)
        label = f"{_identity(path)} {failed}"
        np.savez(file, label=label, placed=placed, **columns)  # type: ignore[arg-type]


def failed_points(path: Path) -> int | None:
    """How many the shard has. None if it is damaged, or was made for another grid or run."""
    try:
        with path.open("rb") as raw, np.load(raw) as file:
            identity, count = file["label"].item().split()
            return int(count) if identity == _identity(path) else None
    except _DAMAGE:
        return None


def read_shard(path: Path, grid: Grid) -> Solved | None:
    """None if the file is missing, damaged, or made for another grid, solver or run."""
    try:
        with path.open("rb") as raw, np.load(raw) as file:
            if file["label"].item().split()[0] != _identity(path):
                return None
            columns = {name: file[f"column {name}"] for name in grid.model.variables}
            placed = Grid.from_json(file["placed"].item()) if grid.refined else grid
            return Solved(placed, Shard.named(path.stem).start, columns)
    except _DAMAGE:
        return None


def _identity(path: Path) -> str:
    return f"{path.parent.name}/{path.stem}"


def forget_shards(folder: Path, before: float) -> None:
    """Keeps the points that a study had at that time from being taken into any later shard."""
    (folder / _FORGOTTEN).touch()
    os.utime(folder / _FORGOTTEN, (before, before))


def forgotten_until(folder: Path) -> float:
    mark = folder / _FORGOTTEN
    return mark.stat().st_mtime if mark.exists() else -math.inf


class EarlierShards:
    """Those of a study that the present solver made, whatever their grid."""

    def __init__(self, folder: Path, model: Model) -> None:
        self._grids, since = [], forgotten_until(folder)
        for frozen in sorted(folder.glob("*/grid.json")):
            try:
                files = stored_shards(frozen.parent).values()
                paths = [path for path in files if path.stat().st_mtime > since]
                stored = json.loads(text := frozen.read_text())
                if (stored["model"], stored["solver"]) == (model.name, solver_digest(model)):
                    self._grids.append((Grid.from_json(text), paths))
            except _DAMAGE:
                continue

    def holding(self, grid: Grid, indices: Array) -> Iterator[tuple[Array, Solved]]:
        """What `solve_new` takes as known. A point that failed is left out, to be tried again."""
        for earlier, paths in self._grids:
            places = grid.places_in(earlier, indices)
            for path in paths:
                start, stop, _ = Shard.named(path.stem)
                if not (earlier.refined or ((places >= start) & (places < stop)).any()):
                    continue
                if solved := read_shard(path, earlier):
                    at = grid.places_in(solved.grid, indices) if earlier.refined else places
                    failed = start + np.flatnonzero(
                        solved.columns["status"] == Status.SOLVER_FAILED
                    )
                    yield np.where(np.isin(at, failed), -1, at), solved
