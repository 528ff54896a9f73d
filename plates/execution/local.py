"""A dask cluster on this machine's loopback, which admits only those who hold its keys.

Its workers are programs of their own. dask's nannies would start them through `multiprocessing`,
which runs the user's script again in each.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from tempfile import TemporaryDirectory

from plates.errors import InputError
from plates.execution.cluster import NO_PAGES, Cluster, Placement, hushed

# A sweep has few tasks, so dask's profilers and monitors would cost more than its scheduling.
FRUGAL = {
    "distributed.admin.tick.interval": "1s",
    "distributed.admin.system-monitor.interval": "5s",
    "distributed.admin.system-monitor.gil.enabled": False,
    "distributed.worker.profile.enabled": False,
    "distributed.scheduler.active-memory-manager.start": False,
    "distributed.scheduler.work-stealing-interval": "200ms",
    "distributed.scheduler.allowed-failures": 0,  # the caller halves a batch that kills a worker
    "distributed.scheduler.worker-ttl": None,  # a dead one closes its connection
}
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_MEMORY = {
    # Else glibc gives each large array's memory back, and the next solve has to fault it in again.
    "MALLOC_MMAP_THRESHOLD_": str(32 << 20),
    "MALLOC_TRIM_THRESHOLD_": str(64 << 20),
    # One heap of huge pages. A rule's `benchmark` walks every page of the workers twice a second.
    "MALLOC_ARENA_MAX": "1",
    "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1",
}
CANNOT_START = 87  # a worker's exit status


class _Processes:
    """Each reads its orders from a pipe, and ends when that closes, however this program ends."""

    def __init__(self, count: int) -> None:
        self._lock, self._orders = threading.Lock(), b""
        self._running = [self._start() for _ in range(count)]

    def _start(self) -> "subprocess.Popen[bytes]":
        paths = os.pathsep.join(path or os.curdir for path in sys.path)
        return subprocess.Popen(
            [sys.executable, "-P", "-m", "plates.execution.worker"],
            stdin=subprocess.PIPE,
            env=_MEMORY | dict(os.environ) | _ONE_THREAD | {"PYTHONPATH": paths},
        )

    def _tell(self, process: "subprocess.Popen[bytes]") -> None:
        assert process.stdin
        with suppress(OSError):
            process.stdin.write(self._orders)
            process.stdin.flush()

    def join(self, *orders: object) -> None:
        self._orders = pickle.dumps(orders)
        for process in self._running:
            self._tell(process)

    def replace_dead(self) -> None:
        with self._lock:
            for number, process in enumerate(self._running):
                if process.poll() == -signal.SIGINT:
                    raise InputError("the run was interrupted.")
                if process.returncode == CANNOT_START:
                    raise InputError("a dask worker cannot start, for the reason above.")
                if process.returncode is not None:
                    self._end(process)
                    self._running[number] = self._start()
                    self._tell(self._running[number])

    def _end(self, process: "subprocess.Popen[bytes]") -> None:
        process.kill()
        process.communicate()

    def close(self) -> None:
        with self._lock:
            while self._running:
                self._end(self._running.pop())


@contextmanager
def local_cluster(placement: Placement, size: int) -> Iterator[Cluster]:
    processes = _Processes(size)  # first, so that they start while this process imports dask
    with ExitStack() as stack:
        stack.callback(processes.close)
        import dask
        from distributed import Client, LocalCluster, Security

        stack.enter_context(hushed())
        scratch = stack.enter_context(TemporaryDirectory(prefix="plates-"))
        keys = Security.temporary()
        with dask.config.set({} if placement.dashboard else NO_PAGES), dask.config.set(FRUGAL):
            scheduler = LocalCluster(
                n_workers=0,
                host="127.0.0.1",
                protocol="tls://",
                security=keys,
                silence_logs=False,
                scheduler_kwargs=placement.dashboard_options,
            )
        stack.enter_context(scheduler)
        processes.join(scheduler.scheduler_address, keys, scratch)
        client = stack.enter_context(Client(scheduler, security=keys, set_as_default=False))
        stack.callback(processes.close)  # before the scheduler, which would wait for their tasks
        yield Cluster(client, placement._replace(wait_seconds=300), processes.replace_dead)
