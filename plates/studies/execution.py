"""Cuts a run of a grid's points into batches, and sees every one of them solved."""

import logging
import time
from collections.abc import Callable, Mapping
from functools import partial

from plates.studies.batch import Batch, Columns, joined
from plates.studies.grid import Grid
from plates.studies.processes import on_processes, usable_cores

_log = logging.getLogger(__name__)

_BATCH_SECONDS = 0.5
_LARGEST_BATCH = 8192
_WORTH_WORKERS = 0.7  # seconds of work left, below which starting processes is a loss

Progress = Callable[[int], None]
Record = Callable[[int, Columns], None]
# Solves batches and records each under its key. Returns the keys of those whose worker died, and
# may leave others unsolved when one did.
Workers = Callable[[Mapping[int, Batch], Record], list[int]]


def solve_range(
    grid: Grid,
    start: int,
    stop: int,
    *,
    cores: int | None = None,
    workers: Workers | None = None,
    progress: Progress | None = None,
) -> Columns:
    """On `workers` if given, else here and on local processes. `progress` is told batch sizes."""
    size = max(1, min(round(_BATCH_SECONDS / grid.seconds_per_point), _LARGEST_BATCH))
    waiting = {first: min(first + size, stop) for first in range(start, stop, size)}
    solved: dict[int, Columns] = {}

    def record(first: int, columns: Columns) -> None:
        solved[first] = columns
        count = waiting.pop(first) - first
        if progress:
            progress(count)

    cores = cores or usable_cores()
    began = time.perf_counter()
    while waiting:
        # Trust the model's estimate only where it leaves no doubt; else time a batch first.
        each = (time.perf_counter() - began) / len(solved) if solved else _BATCH_SECONDS / 10
        if not workers and cores > 1 and len(waiting) > 1 and each * len(waiting) > _WORTH_WORKERS:
            workers = partial(on_processes, cores)
        if workers:
            batches = {first: Batch.of(grid, first, last) for first, last in waiting.items()}
            for first in workers(batches, record):
                _log.warning("A worker died; solving its points again, from point %d", first)
                record(first, _alone(workers, batches[first]))
        else:
            first, last = next(iter(waiting.items()))
            record(first, Batch.of(grid, first, last).solve())
    return joined([solved[first] for first in sorted(solved)])


def _alone(workers: Workers, batch: Batch) -> Columns:
    """If the batch itself is what kills workers, halving it finds the point to flag."""
    found: dict[int, Columns] = {}
    if not workers({0: batch}, found.__setitem__):
        return found[0]
    if batch.size > 1:
        return joined([_alone(workers, half) for half in batch.halves()])
    _log.error("This point kills its worker, so it is flagged: %s", batch.swept)
    return batch.failed()
