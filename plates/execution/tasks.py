"""One piece of work, as it runs on a worker or in this process."""

import sys
import threading
import warnings
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Protocol

from plates.errors import InputError

Task = Callable[[], Any]
Record = Callable[[int, Any], None]

# NetCDF, matplotlib and the limits on BLAS threads each belong to a whole process.
ONE_AT_A_TIME = threading.RLock()
_is_in_task = ContextVar("is_in_task", default=False)


class Workers(Protocol):
    def run(self, tasks: Iterable[tuple[int, Task]], record: Record) -> list[int]:
        """Records each task's result under its key. Gives the keys of those whose worker died."""


class Here:
    """This process, for work that is not worth a cluster."""

    def run(self, tasks: Iterable[tuple[int, Task]], record: Record) -> list[int]:
        for key, task in tasks:
            record(key, perform(task))
        return []


def perform(task: Task) -> Any:
    """For a process whose other threads have tasks too."""
    with ONE_AT_A_TIME:
        return as_task(task)


def as_task(task: Task) -> Any:
    token = _is_in_task.set(True)
    try:
        return task()
    finally:
        _is_in_task.reset(token)


def is_in_task() -> bool:
    """Ours, or one that the user gave to dask. Its own sweeps stay on its core."""
    if _is_in_task.get():
        return True
    try:
        return "distributed" in sys.modules and bool(sys.modules["distributed"].get_worker())
    except ValueError:
        return False


@dataclass
class Noted:
    """A task's result, and the warnings that it gave."""

    value: Any
    notes: list[str]


def noting(task: Task) -> Noted:
    with warnings.catch_warnings(record=True) as caught:
        return Noted(task(), list(dict.fromkeys(str(each.message) for each in caught)))


def if_alike(task: Task, own_digest: Callable[[], str], digest: str) -> Any:
    """Does the task only where the code is the caller's."""
    if own_digest() != digest:
        raise InputError(
            "a worker runs another version of the solver. If you have edited it, run again. On a "
            "cluster, install the same plates, NumPy and SciPy on every node, and restart the "
            "workers."
        )
    return task()
