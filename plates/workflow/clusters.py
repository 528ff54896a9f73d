"""Workers on dask.distributed: a local cluster, a running scheduler, or a batch queue."""

import logging
import math
import shutil
import signal
import sys
import time
import uuid
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from typing import Any

from plates.errors import InputError
from plates.studies.data.batch import Batch
from plates.studies.data.fingerprints import model_digest
from plates.studies.data.solving import Record, Workers
from plates.workflow.settings import QUEUES, Settings
from plates.workflow.workers import relayed, solve_if_alike, with_its_log

_log = logging.getLogger(__name__)

_SUBMIT_COMMANDS = {"slurm": "sbatch", "pbs": "qsub", "lsf": "bsub"}
_WORKER_LOGS = ".snakemake/dask-logs"  # relative, because a job script cannot quote a space
_QUIET_SCHEDULER = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}


@contextmanager
def cluster_workers(settings: Settings, seconds: float, cores: int) -> Iterator[Workers | None]:
    """None where `seconds` of work are better done on this machine's own processes."""
    starts_cluster = settings.scheduler in ("local", *QUEUES)
    if settings.scheduler == "processes" or (
        starts_cluster and seconds < settings.cluster_from_seconds
    ):
        yield None
        return
    from distributed import Client, LocalCluster

    for name in ("distributed", "tornado", "tornado.application", "asyncio"):
        logging.getLogger(name).setLevel(logging.CRITICAL)

    with ExitStack() as stack:
        target: Any = settings.scheduler
        if settings.scheduler == "local":
            target = LocalCluster(
                n_workers=settings.workers or cores,
                threads_per_worker=1,
                host="127.0.0.1",
                dashboard_address="127.0.0.1:0",
                scheduler_kwargs={"dashboard": False},
            )
        elif starts_cluster:
            target = queue_cluster(settings)
        if starts_cluster:
            stack.callback(_close, target)
        if settings.scheduler in QUEUES:
            _submit(target, settings)
        try:
            client = stack.enter_context(Client(target, timeout=settings.connect_seconds))
        except (OSError, ValueError):
            raise InputError(
                f"scheduler: {settings.scheduler} does not answer within "
                f"{settings.connect_seconds:g} s. Start it with 'dask scheduler', or correct the "
                "address in config/config.yaml."
            ) from None
        is_queue = settings.scheduler in QUEUES
        tend = _QueueJobs(target, settings).replace_ended if is_queue else lambda: None
        yield partial(_on_client, client, settings, tend)


def prepare_queue(settings: Settings) -> None:
    """Call it on the main thread: importing dask-jobqueue sets a signal handler."""
    if settings.scheduler in QUEUES:
        usual = signal.getsignal(signal.SIGINT)
        import dask_jobqueue  # noqa: F401

        signal.signal(signal.SIGINT, usual)


def queue_cluster(settings: Settings) -> Any:
    import dask_jobqueue

    command = _SUBMIT_COMMANDS[settings.scheduler]
    if not shutil.which(command):
        raise InputError(
            f"scheduler: {settings.scheduler} needs the command {command}, which is not here. "
            "Run on the cluster's login node, or give scheduler: processes."
        )
    # The solver holds the interpreter's lock, so each core gets a process of its own.
    options = {
        "processes": settings.jobqueue["cores"],
        "python": sys.executable,
        "log_directory": _WORKER_LOGS,
        **settings.jobqueue,
        "scheduler_options": _QUIET_SCHEDULER
        | dict(settings.jobqueue.get("scheduler_options", {})),
    }
    try:
        return getattr(dask_jobqueue, f"{settings.scheduler.upper()}Cluster")(**options)
    except (TypeError, ValueError) as error:
        cause = str(error).splitlines()[0]
        raise InputError(f"jobqueue: {cause} Correct it in config/config.yaml.") from None


def _job_count(settings: Settings) -> int:
    return math.ceil((settings.workers or 1) / int(settings.jobqueue["cores"]))


def _submit(cluster: Any, settings: Settings) -> None:
    async def started() -> None:
        cluster.scale(jobs=_job_count(settings))
        await cluster
        # A refusal may have gone to a background task. Awaiting such a job raises it here.
        for job in list(cluster.workers.values()):
            await job

    try:
        cluster.sync(started)
    except RuntimeError as error:
        reason = " ".join(str(error).split("stderr:")[-1].split())
        raise InputError(
            f"jobqueue: {settings.scheduler} refused the job ({reason}). Correct the settings."
        ) from None


def _close(cluster: Any) -> None:
    # Closing asserts that every job had started, which would hide why one had not.
    with suppress(AssertionError, RuntimeError):
        cluster.close()


class _QueueJobs:
    """Submits a job anew for each one whose workers have gone, as at the end of its wall time."""

    def __init__(self, cluster: Any, settings: Settings) -> None:
        self._cluster, self._settings, self._staffed = cluster, settings, set[str]()

    def replace_ended(self) -> None:
        scheduler = self._cluster.scheduler
        names = {str(worker.name) for worker in list(scheduler.workers.values())}
        # A job's workers bear its name, with their number if it has several.
        staffed = names | {name.rpartition("-")[0] for name in names}
        jobs = set(self._cluster.worker_spec)
        ended, self._staffed = self._staffed - staffed, jobs & staffed
        if ended or len(jobs) < _job_count(self._settings):
            _log.info("A job of %s has ended; submitting another", self._settings.scheduler)
            # A new job takes the name of an ended one, and so starts only once that is closed.
            self._cluster.sync(self._cluster.scale_down, ended)
            _submit(self._cluster, self._settings)


def _on_client(
    client: Any,
    settings: Settings,
    tend: Callable[[], None],
    batches: Mapping[int, Batch],
    record: Record,
) -> list[int]:
    from distributed import KilledWorker, wait

    run, died = uuid.uuid4().hex, []
    waiting = {
        client.submit(
            partial(with_its_log, partial(solve_if_alike, batch, model_digest(batch.model))),
            key=f"batch-{run}-{key}",
        ): key
        for key, batch in batches.items()
    }
    staffed = time.monotonic()
    while waiting:
        tend()
        try:
            wait(list(waiting), timeout=settings.connect_seconds, return_when="FIRST_COMPLETED")
        except TimeoutError:
            staffed = _check_workers(client, settings, staffed)
        except CancelledError:
            raise _lost(settings) from None
        for future in [future for future in waiting if future.done()]:
            key, staffed = waiting.pop(future), time.monotonic()
            try:
                record(key, relayed(future.result()))
            except KilledWorker:
                died.append(key)
            except CancelledError:
                raise _lost(settings) from None
    return died


def _check_workers(client: Any, settings: Settings, staffed: float) -> float:
    """When the scheduler last had a worker."""
    if client.status != "running":
        raise _lost(settings)
    if client.nthreads():
        return time.monotonic()
    idle = time.monotonic() - staffed
    if idle > settings.wait_seconds:
        raise InputError(
            f"scheduler: {settings.scheduler} has had no worker for {idle:.0f} s. Start some, "
            "check the queue and jobqueue's interface, or raise wait_seconds."
        )
    if idle % 60 < 1.5 * settings.connect_seconds:
        _log.info("Waiting for workers to join %s", settings.scheduler)
    return staffed


def _lost(settings: Settings) -> InputError:
    return InputError(
        f"scheduler: {settings.scheduler} went away. Start it and run snakemake again; the "
        "finished shards are kept."
    )
