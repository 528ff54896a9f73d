"""Tasks on a dask.distributed cluster, whoever started it."""

import logging
import pickle
import time
import uuid
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import CancelledError
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import islice
from queue import Empty, SimpleQueue
from typing import Any, NamedTuple

from plates.errors import InputError
from plates.execution.tasks import Record, Task, perform

_log = logging.getLogger(__name__)

_LEAST_SENT = 32  # tasks at a time; with more workers, four for each
_LOOK_EVERY = 1.0  # seconds
# No port but the encrypted ones may answer, unless the dashboard is asked for.
NO_PAGES = {f"distributed.{role}.http.routes": list[str]() for role in ("scheduler", "worker")}
ANY_LOCAL_PORT = "127.0.0.1:0"


class Placement(NamedTuple):
    """The settings that say where workers run."""

    scheduler: str = "local"
    workers: int = 0
    jobqueue: Mapping[str, Any] = {}
    connect_seconds: float = 5.0
    wait_seconds: float = 3600.0
    dashboard: str = ""  # the address to serve it on

    @property
    def dashboard_options(self) -> dict[str, Any]:
        address = self.dashboard or ANY_LOCAL_PORT
        return {"dashboard": bool(self.dashboard), "dashboard_address": address}


@dataclass
class _Whole:
    """dask would take a list or a dictionary apart, to send it item by item."""

    value: Any


def _packed(task: Task) -> Task:
    """As a few bytes. dask holds on to a task until the collector runs, and unpacks it twice."""
    import cloudpickle

    return partial(_on_worker, zlib.compress(cloudpickle.dumps(task), 1))


def _on_worker(packed: bytes) -> _Whole:
    return _Whole(perform(pickle.loads(zlib.decompress(packed))))


class Cluster:
    """`tend` is called every second or so while tasks wait, to replace workers that have gone."""

    def __init__(
        self, client: Any, placement: Placement, tend: Callable[[], None] = lambda: None
    ) -> None:
        self.client, self._placement, self._tend = client, placement, tend

    def run(self, tasks: Iterable[tuple[int, Task]], record: Record) -> list[int]:
        from distributed import KilledWorker

        waiting, name, died = iter(tasks), f"plates-{uuid.uuid4().hex}", list[int]()
        sent: dict[Any, int] = {}
        finished: SimpleQueue[Any] = SimpleQueue()
        most, staffed = _LEAST_SENT, time.monotonic()
        looked = staffed
        try:
            while True:
                for key, task in islice(waiting, max(most - len(sent), 0)):
                    if self.client.status != "running":
                        raise self._lost()
                    future = self.client.submit(_packed(task), key=(name, key))
                    future.add_done_callback(finished.put)
                    sent[future] = key
                if not sent:
                    return sorted(died)
                try:
                    future = finished.get(timeout=_LOOK_EVERY)
                    key, staffed = sent.pop(future), time.monotonic()
                    record(key, self._fetched(future))
                except Empty:
                    pass
                except KilledWorker:
                    died.append(key)
                except CancelledError:
                    raise self._lost() from None
                if time.monotonic() - looked >= _LOOK_EVERY:
                    threads, looked = self._threads(staffed), time.monotonic()
                    most, staffed = max(_LEAST_SENT, 4 * threads), looked if threads else staffed
        finally:
            for future in sent:
                future.release()

    def _fetched(self, future: Any) -> Any:
        """A worker may die with a finished result, and dask then waits for another to redo it."""
        staffed, patience = time.monotonic(), _LOOK_EVERY
        while True:
            try:
                return future.result(timeout=patience).value
            except TimeoutError:
                if future.status == "error":  # the task's own
                    raise
            if self._threads(staffed):
                staffed, patience = time.monotonic(), 2 * patience  # it may just be large

    def _threads(self, staffed: float) -> int:
        """Of all the workers. `staffed` is when there last was one."""
        self._tend()
        try:
            if self.client.status != "running":
                raise self._lost()
            threads = sum(self.client.nthreads().values())
        except (OSError, CancelledError):
            raise self._lost() from None
        idle, scheduler = time.monotonic() - staffed, self._placement.scheduler
        if not threads and idle > self._placement.wait_seconds:
            raise InputError(
                f"scheduler: {scheduler} has had no worker for {idle:.0f} s. Start some, "
                "check the queue and jobqueue's interface, or raise wait_seconds."
            )
        if not threads and 30 <= idle % 300 < 30 + _LOOK_EVERY:
            _log.warning("No worker has joined %s yet. Waiting.", scheduler)
        return int(threads)

    def _lost(self) -> InputError:
        return InputError(
            f"scheduler: {self._placement.scheduler} went away. Start it and run again; the "
            "finished shards are kept."
        )


@contextmanager
def running_scheduler(placement: Placement) -> Iterator[Cluster]:
    """dask's own configuration gives the keys for a tls:// address."""
    from distributed import Client

    address, seconds = placement.scheduler, placement.connect_seconds
    with hushed():
        try:
            client = Client(address, timeout=seconds, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError):
            keys = " Name its keys in dask's configuration, under distributed.comm.tls."
            raise InputError(
                f"scheduler: {address} does not answer within {seconds:g} s. Start it with "
                f"'dask scheduler', or correct the address.{keys * address.startswith('tls')}"
            ) from None
        with client:
            yield Cluster(client, placement)


@contextmanager
def hushed() -> Iterator[None]:
    """dask logs each lost worker and closed connection at length. We say what matters of them."""
    import distributed  # noqa: F401  # importing it sets its loggers' levels

    names = ("distributed", "distributed.client", "tornado", "tornado.application", "asyncio")
    levels = {log: log.level for log in map(logging.getLogger, names)}
    for log in levels:
        log.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for log, level in levels.items():
            log.setLevel(level)
