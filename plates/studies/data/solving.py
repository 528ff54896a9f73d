"""Cuts some of a grid's points into batches, and sees every one of them solved."""

import logging
import time
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from plates.execution.processes import can_fork, on_processes, usable_cores
from plates.mechanics.numerics.arrays import Array
from plates.studies.data.batch import Batch, Columns, joined
from plates.studies.data.grid import Grid

_log = logging.getLogger(__name__)

_BATCH_SECONDS = 0.5
_LARGEST_BATCH = 8192
_LONGEST_PATH = 256  # points; more are worth sharing between workers, though each repeats the path
_WORTH_WORKERS = 0.7  # seconds of work left, below which starting processes is a loss

Progress = Callable[[int], None]
Record = Callable[[int, Columns], None]
# Solves batches and records each under its key. Returns the keys of those whose worker died, and
# may leave others unsolved when one did.
Workers = Callable[[Mapping[int, Batch], Record], list[int]]


Solver = Callable[[Grid, Array], Columns]  # of the grid's points with these numbers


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
    """On `workers` if given, else here and on local processes. `progress` is told batch sizes."""
    order, firsts = _batched(grid, indices)
    indices = indices[order]
    waiting = {first: indices[first:end] for first, end in pairwise([*firsts, len(indices)])}
    solved: dict[int, Columns] = {}

    def record(first: int, columns: Columns) -> None:
        solved[first] = columns
        count = len(waiting.pop(first))
        if progress:
            progress(count)

    cores = cores or usable_cores()
    worth = _WORTH_WORKERS * (1 if can_fork() else 6)  # a new interpreter has to import it all
    began = time.perf_counter()
    while waiting:
        # Trust the model's estimate only where it leaves no doubt; else time a batch first.
        each = (time.perf_counter() - began) / len(solved) if solved else _BATCH_SECONDS / 10
        if not workers and cores > 1 and len(waiting) > 1 and each * len(waiting) > worth:
            workers = partial(on_processes, cores)
        if workers:
            batches = {first: Batch.of(grid, some) for first, some in waiting.items()}
            for first in workers(batches, record):
                _log.warning(
                    "A worker died; solving its points again, from point %d", indices[first]
                )
                record(first, _alone(workers, batches[first]))
        else:
            first, some = next(iter(waiting.items()))
            record(first, Batch.of(grid, some).solve())
    columns, back = joined([solved[first] for first in sorted(solved)]), order.argsort()
    return {name: values[back] for name, values in columns.items()}


def _batched(grid: Grid, indices: Array) -> tuple[Array, Sequence[int]]:
    """An order for the points, and where in it each batch starts. One path is one batch."""
    if grid.model.path_along not in grid.axes:
        size = max(1, min(round(_BATCH_SECONDS / grid.seconds_per_point), _LARGEST_BATCH))
        return np.arange(len(indices)), range(0, len(indices), size)
    places = list(np.unravel_index(indices, grid.shape))
    places[list(grid.axes).index(grid.model.path_along)] *= 0
    paths = np.ravel_multi_index(places, grid.shape)
    order = paths.argsort(kind="stable")
    starts = np.unique(paths[order], return_index=True)[1].tolist()
    runs = pairwise([*starts, len(indices)])
    return order, [first for run in runs for first in range(*run, _LONGEST_PATH)]


def _alone(workers: Workers, batch: Batch) -> Columns:
    """If the batch itself is what kills workers, halving it finds the point to flag."""
    found: dict[int, Columns] = {}
    if not workers({0: batch}, found.__setitem__):
        return found[0]
    if batch.size > 1:
        return joined([_alone(workers, half) for half in batch.halves()])
    _log.error("This point kills its worker, so it is flagged: %s", batch.swept)
    return batch.failed()
