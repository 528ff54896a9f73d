"""Runs batches of a schedule's rows on dask."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from threadpoolctl import threadpool_limits

from plates.execution.choice import Anywhere, callers_cluster
from plates.execution.code import code_digest
from plates.execution.tasks import Task, as_task, if_alike


def in_batches(
    batches: Sequence[Any], progress: Callable[[int], None], seconds: float = 0.1
) -> list[list[Any]]:
    """What each one's `solve` gives: a list, whose length is reported as progress.

    `seconds` is the least that a batch is likely to take. Unless that makes a cluster worth its
    start, the first batches are timed here.
    """
    tasks: list[Task] = [partial(_on_one_thread, batch) for batch in batches]
    if batches and callers_cluster():
        code = partial(code_digest, type(batches[0]).__module__)
        tasks = [partial(if_alike, task, code, code()) for task in tasks]
    done: dict[int, list[Any]] = {}

    def record(key: int, results: list[Any]) -> None:
        done[key] = results
        progress(len(results))

    for key in Anywhere(len(tasks), seconds).run(enumerate(tasks), record):
        record(key, as_task(tasks[key]))  # its worker died
    return [done[key] for key in range(len(tasks))]


def _on_one_thread(batch: Any) -> Any:
    # The matrices are small: BLAS threads only get in the way of the workers.
    with threadpool_limits(1):
        return batch.solve()
