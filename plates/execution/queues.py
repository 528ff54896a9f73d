"""A dask cluster whose workers are jobs of SLURM, PBS or LSF."""

import logging
import math
import re
import shlex
import shutil
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from plates.errors import InputError
from plates.execution.cluster import ANY_LOCAL_PORT, NO_PAGES, Cluster, Placement, hushed
from plates.io.parsing import listed

_log = logging.getLogger(__name__)

SUBMIT_COMMANDS = {"slurm": "sbatch", "pbs": "qsub", "lsf": "bsub"}
# These are relative, because dask-jobqueue cannot quote a space.
_WORKER_LOGS, _KEYS = ".snakemake/dask-logs", Path(".snakemake/dask-keys")
# Besides hours:minutes:seconds, what each queue's own manual allows for a time limit.
_OWN_TIMES = {
    "slurm": r"(\d+-)?\d+(:\d+)?|(?i:infinite|unlimited)",
    "pbs": r"\d+(:\d+)?",
    "lsf": r"\d+(:\d+)?(/\S+)?",
}


def walltime(queue: str, text: str) -> str:
    """A time limit as the queue takes it. With seconds, it means the same on each."""
    if re.fullmatch(_OWN_TIMES[queue], text):
        return text
    if not (parts := re.fullmatch(r"(?:(\d+)-)?(\d+):(\d+):(\d+)", text)):
        raise InputError(f'{text!r} is no time limit. Write it like "02:00:00", for two hours.')
    days, hours, minutes, seconds = (int(part or 0) for part in parts.groups())
    minutes, seconds = divmod(seconds + 60 * (minutes + 60 * (hours + 24 * days)), 60)
    if queue == "lsf":  # it has no seconds
        return "{:02}:{:02}".format(*divmod(minutes + bool(seconds), 60))
    return "{:02}:{:02}:{:02}".format(*divmod(minutes, 60), seconds)


def prepare_queue(placement: Placement) -> None:
    """Call it on the main thread: importing dask-jobqueue sets a signal handler."""
    if placement.scheduler in SUBMIT_COMMANDS:
        usual = signal.getsignal(signal.SIGINT)
        import dask_jobqueue  # noqa: F401

        signal.signal(signal.SIGINT, usual)


@contextmanager
def queue_cluster(placement: Placement) -> Iterator[Cluster]:
    from distributed import Client

    with queue_scheduler(placement) as scheduler:
        jobs = _Jobs(scheduler, placement)
        jobs.submit()
        with Client(scheduler, set_as_default=False) as client:
            yield Cluster(client, placement, jobs.replace_ended)


@contextmanager
def queue_scheduler(placement: Placement) -> Iterator[Any]:
    """dask-jobqueue's cluster, with no job yet."""
    import dask
    import dask_jobqueue

    queue, command = placement.scheduler, SUBMIT_COMMANDS[placement.scheduler]
    if not shutil.which(command):
        raise InputError(
            f"scheduler: {queue} needs the command {command}, which is not here. "
            "Run on the cluster's login node, or give scheduler: local."
        )
    with ExitStack() as stack:
        stack.enter_context(hushed())
        _KEYS.mkdir(parents=True, exist_ok=True)
        folder = _KEYS / Path(stack.enter_context(TemporaryDirectory(dir=_KEYS.absolute()))).name
        options = _options(placement, _temporary_keys(folder))
        has_pages = options["scheduler_options"]["dashboard"]
        try:
            with dask.config.set({} if has_pages else NO_PAGES):
                scheduler = getattr(dask_jobqueue, f"{queue.upper()}Cluster")(**options)
        except (TypeError, ValueError, RuntimeError) as error:
            cause = str(error).splitlines()[0]
            raise InputError(f"jobqueue: {cause} Correct it in config/config.yaml.") from None
        try:
            yield scheduler
        finally:
            # Closing asserts that every job had started, which would hide why one had not.
            with suppress(AssertionError, RuntimeError):
                scheduler.close()


def _temporary_keys(folder: Path) -> Any:
    """In files for the jobs to read. Only their owner can, and only until the run ends."""
    from distributed import Security

    made = Security.temporary().get_tls_config_for_role("worker")
    files = {part: folder / f"{part}.pem" for part in ("cert", "key")}
    for part, path in files.items():
        path.touch(0o600)
        path.write_text(made[part])
    roles = ("client", "scheduler", "worker")
    paths = {f"tls_{role}_{part}": str(path) for role in roles for part, path in files.items()}
    return Security(require_encryption=True, tls_ca_file=str(files["cert"]), **paths)


def _options(placement: Placement, keys: Any) -> dict[str, Any]:
    import dask

    def given(key: str, default: Any) -> Any:
        configured = dask.config.get(f"jobqueue.{placement.scheduler}.{key}", None)
        return placement.jobqueue.get(key, configured or default)

    python, encrypted = given("python", sys.executable), {"security": keys, "protocol": "tls://"}
    # PBS starts a job in the home folder, and the user's own lines may leave this one.
    enter, own = f"cd {shlex.quote(str(Path.cwd()))}", listed(given("job_script_prologue", []))
    no_pages = ["--no-dashboard", "--dashboard-address", ANY_LOCAL_PORT]
    options = {
        # The solver holds the interpreter's lock, so each core gets a process of its own.
        "processes": placement.jobqueue["cores"],
        "log_directory": _WORKER_LOGS,
        **placement.jobqueue,
        **encrypted,
        "python": shlex.quote(python) if Path(python).exists() else python,  # or it is a command
        "job_script_prologue": [enter, *own, enter] if own else [enter],
        "worker_extra_args": [*no_pages, *listed(given("worker_extra_args", []))],
        "scheduler_options": {
            **placement.dashboard_options,
            **placement.jobqueue.get("scheduler_options", {}),
            **encrypted,
        },
    }
    if limit := given("walltime", ""):
        options["walltime"] = walltime(placement.scheduler, str(limit))
    return options


class _Jobs:
    def __init__(self, scheduler: Any, placement: Placement) -> None:
        self._scheduler, self._queue = scheduler, placement.scheduler
        self._count = math.ceil((placement.workers or 1) / int(placement.jobqueue["cores"]))
        self._staffed, self._lock = set[str](), threading.Lock()

    def submit(self) -> None:
        async def started() -> None:
            self._scheduler.scale(jobs=self._count)
            await self._scheduler
            # A refusal may have gone to a background task. Awaiting such a job raises it here.
            for job in list(self._scheduler.workers.values()):
                await job

        try:
            self._scheduler.sync(started)
        except RuntimeError as error:
            reason = " ".join(str(error).split("stderr:")[-1].split())
            raise InputError(
                f"jobqueue: {self._queue} refused the job ({reason}). Correct the settings."
            ) from None

    def replace_ended(self) -> None:
        """Submits a job for each one whose workers have gone, as at the end of its wall time."""
        with self._lock:
            workers = list(self._scheduler.scheduler_info["workers"].values())
            names = {str(worker["name"]) for worker in workers}
            # A job's workers bear its name, with their number if it has several.
            staffed = names | {name.rpartition("-")[0] for name in names}
            jobs = set(self._scheduler.worker_spec)
            ended, self._staffed = self._staffed - staffed, jobs & staffed
            if ended or len(jobs) < self._count:
                _log.info("A job of %s has ended; submitting another", self._queue)
                # A new job takes the name of an ended one, and so starts only once that is closed.
                self._scheduler.sync(self._scheduler.scale_down, ended)
                self.submit()
