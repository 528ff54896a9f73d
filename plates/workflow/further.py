"""Writes what is made from a study's dataset: its reductions, fits and Sobol′ indices."""

import json
import warnings
from collections import ChainMap
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from plates.errors import within
from plates.execution.tasks import ONE_AT_A_TIME
from plates.io.files import replacing
from plates.io.spreadsheets import write_rows
from plates.lookup.interpolation import reduction_warnings
from plates.mechanics.numerics.arrays import Array
from plates.models.declare.model import Model
from plates.status import Status
from plates.studies.data.batch import Columns, Solver
from plates.studies.data.dataset import open_dataset, strict_json
from plates.studies.data.fingerprints import solver_digest
from plates.studies.data.fit import Fit, solve_fit, summary
from plates.studies.data.grid import Grid
from plates.studies.data.reductions.declaration import Reduction
from plates.studies.data.reductions.run import write_reduced
from plates.studies.data.sensitivity import sensitivity_rows
from plates.studies.data.table import write_table
from plates.workflow.shards import forgotten_until


def write_reduction(
    source: Path, path: Path, table: Path, reduction: Reduction, text: str, **solving: Any
) -> list[str]:
    """Gives the warnings."""
    with open_dataset(source) as dataset:
        write_reduced(path, dataset.assign_attrs(study=text), reduction, **solving)
    write_table(path, table)
    with open_dataset(path) as reduced:
        return reduction_warnings(reduced, reduction)


def write_solved_reduction(
    source: Path,
    path: Path,
    table: Path,
    reduction: Reduction,
    text: str,
    solve: Solver,
    between: "PointsBetween",
) -> list[str]:
    """Runs in its job's thread, and lets the other jobs at their files while it waits."""

    def unlocked(grid: Grid, indices: Array) -> Columns:
        ONE_AT_A_TIME.release()
        try:
            return solve(grid, indices)
        finally:
            ONE_AT_A_TIME.acquire()

    try:
        with ONE_AT_A_TIME:
            solving = {"solve": unlocked, "known": between.points}
            return write_reduction(source, path, table, reduction, text, **solving)
    finally:
        between.save()


class PointsBetween:
    """Those that a study's reductions have solved off its grid. They lie beside its shards."""

    def __init__(self, shards: Path, name: str, model: Model, since: float = 0.0) -> None:
        self._path, self._solver = shards / f".between-{name}.json", solver_digest(model)
        since, stored = max(since, forgotten_until(shards)), {}
        for path in shards.glob(".between-*.json"):
            with suppress(OSError, ValueError, KeyError, TypeError):  # it is only a saving
                found = json.loads(path.read_text("utf-8"))
                if path.stat().st_mtime > since and found["solver"] == self._solver:
                    stored[path] = found["points"]
        self.points = ChainMap(stored.pop(self._path, {}), *stored.values())

    def save(self) -> None:
        """A point that failed is left out, to be tried again."""
        own = {
            key: row for key, row in self.points.maps[0].items() if row[-1] != Status.SOLVER_FAILED
        }
        with replacing(self._path) as partial:
            partial.write_text(json.dumps({"solver": self._solver, "points": own}), "utf-8")


def write_fit(source: Path, path: Path, fit: Fit, place: str) -> str:
    """Gives a line that states the formula."""
    with open_dataset(source) as dataset, within(place):
        found = solve_fit(dataset, fit)
    for message in found["warnings"]:
        warnings.warn(f"{place}: {message}", stacklevel=1)
    lines = (f"  {json.dumps(key)}: {strict_json(value)}" for key, value in found.items())
    with replacing(path) as partial:
        partial.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
    return summary(found)


def write_sensitivity(source: Path, path: Path, outputs: Sequence[str]) -> None:
    with open_dataset(source) as dataset:
        rows = sensitivity_rows(dataset, outputs)
    for output, meaning in dict.fromkeys((r["output"], r["status_meaning"]) for r in rows):
        if meaning != Status.OK.meaning:
            warnings.warn(f"{path}: indices of {output} rest on {meaning} points.", stacklevel=1)
    write_rows(path, list(rows[0]), (list(row.values()) for row in rows))
