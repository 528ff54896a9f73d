"""Worker processes on this machine."""

import multiprocessing
import os
import sys
import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from itertools import islice
from typing import Any

import psutil


def usable_cores() -> int:
    if multiprocessing.current_process().daemon or multiprocessing.parent_process():
        return 1  # a worker's own sweeps stay on its core
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def can_fork() -> bool:
    """Forking is quickest, but it is unsafe on macOS, and from among a program's own threads."""
    return sys.platform == "linux" and threading.current_thread() is threading.main_thread()


def worker_pool(cores: int) -> Executor:
    options: dict[str, Any] = {"initializer": _end_with, "initargs": (os.getpid(),)}
    if can_fork():
        return ProcessPoolExecutor(cores, multiprocessing.get_context("fork"), **options)
    # Unlike the standard library's new processes, loky's do not run the user's script again.
    import loky

    # It takes 300 MB of growth for a leak, and the drawing libraries with the caches reach that.
    options["env"] = {"LOKY_MAX_MEMORY_LEAK_SIZE": "2e9"}
    pool: Executor = loky.ProcessPoolExecutor(min(cores, 60), **options)  # Windows allows no more
    return pool


def _end_with(parent: int) -> None:
    """A worker would otherwise wait for ever once its parent has been killed."""

    def watch() -> None:
        while os.getppid() == first and psutil.pid_exists(parent):
            time.sleep(0.5)
        os._exit(1)

    first = os.getppid()
    threading.Thread(target=watch, daemon=True).start()


def on_processes(
    cores: int, batches: Mapping[int, Any], record: Callable[[int, Any], None]
) -> list[int]:
    """`as_they_finish` on new processes, for anything that has a `solve` method."""
    with worker_pool(min(cores, len(batches))) as pool:
        tasks = {key: batch.solve for key, batch in batches.items()}
        return as_they_finish(pool.submit, 2 * cores, tasks, record)


def as_they_finish(
    submit: Callable[[Any], Future[Any]],
    at_a_time: int,
    tasks: Mapping[int, Callable[[], Any]],
    record: Callable[[int, Any], None],
) -> list[int]:
    """Records each task's result under its key.

    If a worker dies, this stops and returns the keys of the tasks that were under way.
    """
    waiting = iter(tasks.items())
    running: dict[Future[Any], int] = {}
    try:
        while True:
            for key, task in islice(waiting, at_a_time - len(running)):
                running[submit(task)] = key
            if not running:
                return []
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                record(running[future], future.result())
                del running[future]
    except BrokenProcessPool:
        return sorted(running.values())
