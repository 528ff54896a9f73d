"""Spreads a grid's batches over dask."""

import multiprocessing
import os
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np

from plates.studies.batch import Batch, Columns
from plates.studies.grid import Grid

_BATCH_SECONDS = 0.25
_LARGEST_BATCH = 4096
_WORTH_WORKERS = 1.0  # seconds of work left, below which starting processes is a loss

Progress = Callable[[int], None]


def solve_range(
    grid: Grid, start: int, stop: int, *, cores: int | None = None, progress: Progress | None = None
) -> Columns:
    """`progress` is told the size of each batch that finishes."""
    size = max(1, min(round(_BATCH_SECONDS / grid.seconds_per_point), _LARGEST_BATCH))
    waiting = {first: min(first + size, stop) for first in range(start, stop, size)}
    solved: dict[int, Columns] = {}

    def record(first: int, columns: Columns) -> None:
        solved[first] = columns
        count = waiting.pop(first) - first
        if progress:
            progress(count)

    cores = cores or _usable_cores()
    began = time.perf_counter()
    while waiting:
        each = (time.perf_counter() - began) / max(len(solved), 1)
        if cores > 1 and len(waiting) > 1 and each * len(waiting) > _WORTH_WORKERS:
            _solve_on_processes(
                {a: Batch.of(grid, a, b) for a, b in waiting.items()}, cores, record
            )
        else:
            first, last = next(iter(waiting.items()))
            record(first, Batch.of(grid, first, last).solve())
    parts = [solved[first] for first in sorted(solved)]
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def _usable_cores() -> int:
    # A spawned worker would run the user's script again, so only forking is safe unasked.
    if sys.platform != "linux" or multiprocessing.current_process().daemon:
        return 1
    return len(os.sched_getaffinity(0))


def _solve_on_processes(
    batches: dict[int, Batch], cores: int, record: Callable[[int, Columns], None]
) -> None:
    import dask
    import dask.multiprocessing
    from dask.callbacks import Callback

    def finished(key: tuple[str, int], columns: Columns, *_: Any) -> None:
        record(key[1], columns)

    graph = {("batch", first): (batch.solve,) for first, batch in batches.items()}
    context = "fork" if sys.platform == "linux" else "spawn"
    with dask.config.set({"multiprocessing.context": context}), Callback(posttask=finished):
        dask.multiprocessing.get(graph, list(graph), num_workers=cores, chunksize=1)
