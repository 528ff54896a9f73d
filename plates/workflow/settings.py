"""The workflow's settings, from config/config.yaml and `snakemake --config`."""

import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from plates.errors import InputError, within
from plates.execution.cluster import Placement
from plates.execution.queues import SUBMIT_COMMANDS, walltime
from plates.io.kinds import Choice, Count, Flag, Number
from plates.io.parsing import mapping, read_keys, text

CONFIG = Path("config/config.yaml")
_SECONDS = Number(0, 1e7, above=True)


class Settings(NamedTuple):
    studies: str = "config/studies"
    shard_seconds: float = 120.0
    scheduler: str = "local"
    workers: int = 0
    jobqueue: Mapping[str, Any] = {}
    cluster_from_seconds: float = 10.0
    connect_seconds: float = 5.0
    wait_seconds: float = 3600.0
    dashboard: str = ""
    retry: int = 0
    encoding: str = ""

    @property
    def placement(self) -> Placement:
        placement = Placement(*(getattr(self, name) for name in Placement._fields))
        is_plain = self.scheduler == "processes"  # `local`, with a worker for each core
        return placement._replace(scheduler="local", workers=0) if is_plain else placement


def read_settings(config: Mapping[str, Any], files: Sequence[Path] = (CONFIG,)) -> Settings:
    """`files` are those that the settings may have come from."""
    readers: dict[str, Callable[[Any], Any]] = {
        "studies": text,
        "shard_seconds": _SECONDS.parse,
        "scheduler": _scheduler,
        "workers": Count(0, 100_000).parse,
        "jobqueue": _jobqueue,
        "cluster_from_seconds": Number(0, 1e7).parse,
        "connect_seconds": _SECONDS.parse,
        "wait_seconds": _SECONDS.parse,
        "dashboard": _dashboard,
        "retry": Count(0, 100).parse,
        "encoding": text,
    }
    with within(f"{CONFIG} or --config"):
        settings = Settings(**read_keys(config, readers))
        job = dict(settings.jobqueue)
        if settings.scheduler not in SUBMIT_COMMANDS:
            return settings
        if missing := [key for key in ("cores", "memory", "interface") if key not in job]:
            raise InputError(
                f"jobqueue: {', '.join(missing)} missing. Give each job's cores and memory, and "
                "the network interface on which the nodes reach this machine, such as ib0."
            )
        if job.get("walltime") is not None:
            with within("jobqueue: walltime"):
                job["walltime"] = walltime(settings.scheduler, _as_written(job["walltime"], files))
    return settings._replace(jobqueue=job)


def folder_settings(scheduler: str) -> Settings:
    """For a command's --scheduler, with the working folder's other settings if there are any."""
    with within("--scheduler"):
        name = _scheduler(scheduler)
    with within(CONFIG):
        try:
            config = mapping(yaml.safe_load(CONFIG.read_bytes())) if CONFIG.is_file() else {}
        except yaml.YAMLError:
            raise InputError("is not valid YAML. Check its indentation and brackets.") from None
    known = {key: value for key, value in config.items() if key in Placement._fields}
    return read_settings(known | {"scheduler": name})


def _as_written(time: object, files: Sequence[Path]) -> str:
    """YAML reads 2:00:00 as the number 7200, which a queue would take for minutes."""
    if isinstance(time, str):
        return time.strip()
    texts = (file.read_text("utf-8", "replace") for file in reversed(files) if file.is_file())
    for source in texts:
        for written in re.findall(r"(?m)^[^#\n]*walltime\W?\s*:\s*(\d+(?::\d+)*)", source):
            if time == sum(int(n) * 60**at for at, n in enumerate(reversed(written.split(":")))):
                return str(written)
    raise InputError(f'{time} may be minutes or seconds. Write it in quotes, like "02:00:00".')


def _dashboard(raw: object) -> str:
    """Yes or no, a port on this machine's loopback, or an address."""
    word = str(raw).strip()
    if re.fullmatch(r"\S+:\d+", word):
        return word
    if re.fullmatch(r"\d{2,5}", word):
        return f"127.0.0.1:{Count(1, 65535).parse(word)}"
    try:
        return "127.0.0.1:8787" if word and Flag().parse(word) else ""
    except InputError as error:
        raise InputError(f"{error} Or give a port, such as 8787.") from None


def _scheduler(raw: object) -> str:
    name = text(raw)
    if re.fullmatch(r"(\w+://)?\S+:\d+", name):
        return name
    try:
        return Choice(("processes", "local", *SUBMIT_COMMANDS)).parse(name)
    except InputError as error:
        raise InputError(f"{error} Or give an address, such as tcp://127.0.0.1:8786.") from None


def _jobqueue(raw: object) -> dict[str, Any]:
    """`--config` leaves nested numbers as text."""
    counts = ("cores", "processes", "job_cpu", "death_timeout")
    return {
        key: Count(1, 100_000).parse(value) if key in counts else value
        for key, value in mapping(raw).items()
    }
