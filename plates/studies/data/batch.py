"""A run of a grid's points, solved together on one core."""

import gc
import logging
import math
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from threadpoolctl import ThreadpoolController

from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import TooLargeError
from plates.models import find_model
from plates.models.declare.model import Model, Output, Point, Result
from plates.models.declare.own import load_model
from plates.models.declare.sources import Sources
from plates.status import Status
from plates.studies.data.grid import Grid

_log = logging.getLogger(__name__)

Columns = dict[str, Array]
NO_FLAG = -1
Solver = Callable[[Grid, Array], Columns]  # of the grid's points with these numbers


class Batch(NamedTuple):
    """All that a worker needs."""

    model: str
    fixed: dict[str, Any]
    swept: dict[str, list[Any]]
    sources: Sources | None = None

    @classmethod
    def of(cls, grid: Grid, indices: Array) -> "Batch":
        return cls(grid.model.name, grid.fixed, grid.columns(indices), grid.model.sources)

    def found_model(self) -> Model:
        return load_model(self.model, self.sources) if self.sources else find_model(self.model)

    def solve(self, report: Callable[[str], object] = _log.error) -> Columns:
        model = self.found_model()
        rows = zip(*self.swept.values(), strict=True) if self.swept else [()]
        with _without_collector():
            points = [self.fixed | dict(zip(self.swept, row, strict=True)) for row in rows]
            return as_columns(model, solve_points(model, points, report))

    @property
    def size(self) -> int:
        return len(next(iter(self.swept.values()), [()]))

    def halves(self) -> list["Batch"]:
        parts = (slice(self.size // 2), slice(self.size // 2, None))
        return [self._replace(swept={k: v[part] for k, v in self.swept.items()}) for part in parts]

    def failed(self) -> Columns:
        failure = Result({}, status=Status.SOLVER_FAILED)
        return as_columns(self.found_model(), [failure] * self.size)


@contextmanager
def _without_collector() -> Iterator[None]:
    """A batch's many small tuples make no cycles, yet would set off whole-heap collections."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def solve_points(
    model: Model, points: Sequence[Point], report: Callable[[str], object] = _log.error
) -> list[Result]:
    """An error flags the one point that raised it, and `report` is told of it."""
    # These matrices are small: BLAS threads only get in the way of the workers.
    with _thread_pools().limit(limits=1):
        try:
            return model.solve(points)
        except Exception as error:
            if len(points) == 1 and isinstance(error, TooLargeError):
                return [Result({}, status=Status.NOT_CONVERGED)]
            if len(points) == 1:
                report(f"The solver failed on {points[0]}\n{traceback.format_exc().strip()}")
                return [Result({}, status=Status.SOLVER_FAILED)]
    half = len(points) // 2
    return solve_points(model, points[:half], report) + solve_points(model, points[half:], report)


def as_columns(model: Model, results: Sequence[Result]) -> Columns:
    columns: Columns = {}
    for output in model.outputs:
        missing = NO_FLAG if output.flags else math.nan
        values = [result.values.get(output.name, missing) for result in results]
        columns[output.name] = np.array(values, dtype=dtype_of(output))
    columns["error"] = np.array([result.error for result in results], dtype=float)
    columns["status"] = np.array([result.status for result in results], dtype=np.int8)
    if not (main := model.outputs[0]).optional:
        unexplained = np.isnan(columns[main.name]) & (columns["status"] == Status.OK)
        columns["status"][unexplained] = Status.SOLVER_FAILED
    return columns


def joined(parts: Sequence[Columns]) -> Columns:
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def dtype_of(output: Output) -> type:
    return np.int8 if output.flags else np.float64


@cache
def _thread_pools() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401  # it brings its own BLAS, which must be loaded to be found

    return ThreadpoolController()
