"""Where the work of a Python function or a command runs."""

import atexit
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from plates.execution.cluster import Cluster, Placement, running_scheduler
from plates.execution.cores import usable_cores
from plates.execution.local import local_cluster
from plates.execution.queues import SUBMIT_COMMANDS, prepare_queue, queue_cluster
from plates.execution.tasks import Record, Task, as_task, is_in_task

WORTH_A_CLUSTER = 3.0  # seconds of work on one core; a local one takes half of that to start
_WORTH_SENDING = 0.2  # seconds of work, once it runs
_LINGER = 20.0  # seconds for which it waits for the program's next call

_named: ContextVar[Cluster | None] = ContextVar("named", default=None)


def open_cluster(placement: Placement, cores: int) -> AbstractContextManager[Cluster]:
    if placement.scheduler == "local":
        return local_cluster(placement, placement.workers or cores)
    if placement.scheduler in SUBMIT_COMMANDS:
        return queue_cluster(placement)
    return running_scheduler(placement)


@contextmanager
def working_on(placement: Placement) -> Iterator[None]:
    """Sends all the block's work to that cluster."""
    prepare_queue(placement)
    with open_cluster(placement, usable_cores()) as cluster:
        token = _named.set(cluster)
        try:
            yield
        finally:
            _named.reset(token)


def callers_cluster() -> Cluster | None:
    if is_in_task():
        return None
    if not _named.get() and "distributed" in sys.modules:
        with suppress(ValueError):  # there is no client
            client = sys.modules["distributed"].Client.current()
            return Cluster(client, Placement(client.scheduler.address))
    return _named.get()


class Anywhere:
    """The caller's cluster if there is one. Else this process, until a local cluster would pay.

    `count` is the number of tasks to come, and `seconds` the least that one is likely to take.
    """

    def __init__(self, count: int, seconds: float, cores: int | None = None) -> None:
        self._left, self._seconds, self._cores = count, seconds, cores or usable_cores()
        self._done, self._spent, self._is_spread = 0, 0.0, False

    def run(self, tasks: Iterable[tuple[int, Task]], record: Record) -> list[int]:
        if cluster := callers_cluster():
            return cluster.run(tasks, record)
        waiting = iter(tasks)
        while not self._pays():
            if (following := next(waiting, None)) is None:
                return []
            began = time.perf_counter()
            record(following[0], as_task(following[1]))
            self._spent += time.perf_counter() - began
            self._left, self._done = self._left - 1, self._done + 1
        self._is_spread = True
        with _shared.borrowed(self._cores) as cluster:
            return cluster.run(waiting, record)

    def _pays(self) -> bool:
        if self._is_spread or self._cores < 2 or self._left < 2 or is_in_task():
            return self._is_spread
        each = self._spent / self._done if self._done else self._seconds
        return each * self._left > (_WORTH_SENDING if _shared.cluster else WORTH_A_CLUSTER)


class _Shared:
    """One local cluster for a program's calls. It closes once it has been idle for a while."""

    def __init__(self) -> None:
        self.cluster: Cluster | None = None
        self._lock, self._stack, self._users = threading.RLock(), ExitStack(), 0
        self._made_for: object = None
        self._timer = threading.Timer(0, self._close_if_idle)

    @contextmanager
    def borrowed(self, cores: int) -> Iterator[Cluster]:
        with self._lock:
            self._timer.cancel()
            if self._made_for != (wanted := (cores, Path.cwd(), list(sys.path))):
                self._close_if_idle()
            if not self.cluster:
                self.cluster = self._stack.enter_context(local_cluster(Placement(), cores))
                self._made_for = wanted
                atexit.register(self._stack.close)  # after dask's own, so that it runs before
            cluster, self._users = self.cluster, self._users + 1
        try:
            yield cluster
        except BaseException:
            self._made_for = None  # its workers may have been interrupted, or be at work still
            raise
        finally:
            with self._lock:
                self._users -= 1
                self._timer = threading.Timer(_LINGER * bool(self._made_for), self._close_if_idle)
                self._timer.daemon = True
                self._timer.start()

    def _close_if_idle(self) -> None:
        with self._lock:
            if not self._users:
                self.cluster = None
                self._stack.close()


_shared = _Shared()
