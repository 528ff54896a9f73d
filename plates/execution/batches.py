"""Runs batches of a schedule's rows on all cores."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from threadpoolctl import threadpool_limits

from plates.execution.processes import on_processes, usable_cores


class _OnOneThread(NamedTuple):
    batch: Any

    def solve(self) -> Any:
        # The matrices are small: BLAS threads only get in the way of the workers.
        with threadpool_limits(1):
            return self.batch.solve()


def in_batches(batches: Sequence[Any], progress: Callable[[int], None]) -> list[list[Any]]:
    """What each one's `solve` gives: a list, whose length is reported as progress."""
    waiting = dict(enumerate(map(_OnOneThread, batches)))
    done: dict[int, list[Any]] = {}

    def record(key: int, results: list[Any]) -> None:
        done[key] = results
        progress(len(results))

    if usable_cores() > 1 and len(waiting) > 1:
        on_processes(usable_cores(), waiting, record)
    for key, batch in waiting.items():
        if key not in done:
            record(key, batch.solve())
    return [done[key] for key in waiting]
