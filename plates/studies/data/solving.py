"""Cuts some of a grid's points into batches, and sees every one of them solved."""

import logging
import threading
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from plates.execution.choice import Anywhere, callers_cluster
from plates.execution.tasks import Noted, Task, Workers, if_alike, noting
from plates.mechanics.numerics.arrays import Array
from plates.studies.data.batch import Batch, Columns, joined
from plates.studies.data.fingerprints import solver_digest
from plates.studies.data.grid import Grid

_log = logging.getLogger(__name__)

_BATCH_SECONDS = 1.5  # its points share their meshes, and each task costs the run 10 ms
_LARGEST_BATCH = 8192
_LONGEST_PATH = 256  # points; more are worth sharing between workers, though each repeats the path
_one_suspect = threading.Lock()  # so that a batch is not blamed for another's kill

Progress = Callable[[int], None]


def solve_range(grid: Grid, start: int, stop: int, **options: Any) -> Columns:
    return solve_indices(grid, np.arange(start, stop), **options)


def solve_indices(
    grid: Grid,
    indices: Array,
    *,
    cores: int | None = None,
    workers: Workers | None = None,
    progress: Progress | None = None,
) -> Columns:
    """On `workers` if given, else wherever is quickest. `progress` is told batch sizes."""
    order, firsts = _batched(grid, indices)
    indices = indices[order]
    runs = {first: indices[first:end] for first, end in pairwise([*firsts, len(indices)])}
    solved: dict[int, Columns] = {}

    def record(first: int, columns: Columns) -> None:
        solved[first] = columns
        if progress:
            progress(len(runs[first]))

    # Other workers than this program's own may have other code.
    digest = solver_digest(grid.model) if workers or callers_cluster() else ""
    # Trust the model's estimate only where it leaves no doubt.
    workers = workers or Anywhere(len(runs), _BATCH_SECONDS / 5, cores)
    tasks = ((first, _task(Batch.of(grid, some), digest)) for first, some in runs.items())
    for first in workers.run(tasks, lambda first, noted: record(first, _told(noted))):
        _log.warning("A worker died; solving its points again, from point %d", indices[first])
        with _one_suspect:
            record(first, _alone(workers, Batch.of(grid, runs[first]), digest))
    columns, back = joined([solved[first] for first in sorted(solved)]), order.argsort()
    return {name: values[back] for name, values in columns.items()}


def _batched(grid: Grid, indices: Array) -> tuple[Array, Sequence[int]]:
    """An order for the points, and where in it each batch starts. One path is one batch."""
    if grid.model.path_along not in grid.axes:
        size = max(1, min(round(_BATCH_SECONDS / grid.seconds_per_point), _LARGEST_BATCH))
        # Even batches, since the points of a small last one would share little.
        count = max(round(len(indices) / size), -(-len(indices) // _LARGEST_BATCH), 1)
        return np.arange(len(indices)), range(0, len(indices), max(-(-len(indices) // count), 1))
    places = list(np.unravel_index(indices, grid.shape))
    places[list(grid.axes).index(grid.model.path_along)] *= 0
    paths = np.ravel_multi_index(places, grid.shape)
    order = paths.argsort(kind="stable")
    starts = np.unique(paths[order], return_index=True)[1].tolist()
    runs = pairwise([*starts, len(indices)])
    return order, [first for run in runs for first in range(*run, _LONGEST_PATH)]


def _task(batch: Batch, digest: str) -> Task:
    task = partial(noting, partial(_solve, batch))
    return partial(if_alike, task, partial(_digest_here, batch), digest) if digest else task


def _digest_here(batch: Batch) -> str:
    return solver_digest(batch.found_model())


def _solve(batch: Batch) -> tuple[Columns, list[str]]:
    failures: list[str] = []
    return batch.solve(failures.append), failures


def _told(noted: Noted) -> Columns:
    """A batch's columns, once its errors and warnings have been passed on."""
    columns, failures = noted.value
    for failure in failures:
        _log.error("%s", failure)
    for note in noted.notes:
        _log.warning("%s", note)
    return dict(columns)


def _alone(workers: Workers, batch: Batch, digest: str) -> Columns:
    """If the batch itself is what kills workers, halving it finds the point to flag."""
    found: dict[int, Noted] = {}
    for _ in range(1 if batch.size > 1 else 2):
        if not workers.run([(0, _task(batch, digest))], found.__setitem__):
            return _told(found[0])
    if batch.size > 1:
        return joined([_alone(workers, half, digest) for half in batch.halves()])
    _log.error("This point kills its worker, so it is flagged: %s", batch.swept)
    return batch.failed()
