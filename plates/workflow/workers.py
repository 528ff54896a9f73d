"""The few processes that do the work of all a run's jobs, so that each library is imported once."""

import gc
import logging
import threading
import warnings
from collections.abc import Callable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from logging.handlers import QueueHandler
from queue import SimpleQueue
from typing import Any, TypeVar

from plates.errors import InputError
from plates.execution.processes import as_they_finish, worker_pool
from plates.studies.data.batch import Batch, Columns
from plates.studies.data.fingerprints import model_digest
from plates.studies.data.solving import Record

Outcome = TypeVar("Outcome")
Logged = tuple[Outcome, list[logging.LogRecord]]


class WorkerPool:
    """Each process has an executor of its own, so one that dies takes no other task with it."""

    def __init__(self, size: int) -> None:
        self._size, self._threads, self._own = size, ThreadPoolExecutor(size), threading.local()

    def call(self, task: Callable[[], Outcome]) -> Outcome:
        return relayed(self._submit(task).result())

    def solve(self, batches: Mapping[int, Batch], record: Record) -> list[int]:
        """These are `Workers`."""
        tasks = {
            key: partial(solve_if_alike, batch, model_digest(batch.model))
            for key, batch in batches.items()
        }
        return as_they_finish(
            self._submit, self._size, tasks, lambda key, logged: record(key, relayed(logged))
        )

    def _submit(self, task: Callable[[], Outcome]) -> Future[Logged[Outcome]]:
        return self._threads.submit(self._on_own_process, task)

    def _on_own_process(self, task: Callable[[], Outcome]) -> Logged[Outcome]:
        if getattr(self._own, "process", None) is None:
            self._own.process = worker_pool(1)
        try:
            logged: Logged[Outcome] = self._own.process.submit(with_its_log, task).result()
        except BrokenProcessPool:
            self._own.process = None
            raise
        return logged


def with_its_log(task: Callable[[], Outcome]) -> Logged[Outcome]:
    """Runs in a worker, and brings back what the task logged, for the log of its job."""
    gc.set_threshold(200_000)  # a chart's many small objects would set off constant collections
    records: SimpleQueue[Any] = SimpleQueue()
    log, handler = logging.getLogger("plates"), QueueHandler(records)
    log.addHandler(handler)
    try:
        with warnings.catch_warnings(record=True) as notices:
            outcome = task()
        for notice in notices:
            log.warning("%s", notice.message)
    finally:
        log.removeHandler(handler)
    return outcome, [records.get() for _ in range(records.qsize())]


def relayed(logged: Logged[Outcome]) -> Outcome:
    outcome, records = logged
    for record in records:
        logging.getLogger(record.name).log(record.levelno, "%s", record.getMessage())
    return outcome


def solve_if_alike(batch: Batch, digest: str) -> Columns:
    if model_digest(batch.model) != digest:
        raise InputError(
            "a worker runs another version of the solver. If you have edited it, run snakemake "
            "again. On a cluster, install the same plates, NumPy and SciPy on every node, and "
            "restart the workers."
        )
    return batch.solve()
