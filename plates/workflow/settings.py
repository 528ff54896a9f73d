"""The workflow's settings, from config/config.yaml and `snakemake --config`."""

import json
import os
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from plates.errors import InputError, within
from plates.io.kinds import Choice, Count, Number
from plates.io.parsing import mapping, read_keys, text

QUEUES = ("slurm", "pbs", "lsf")
# Through this, the rules that `project` serves pass the settings to their jobs.
_VARIABLE = "PLATES_SETTINGS"
_SECONDS = Number(0, 1e7, above=True)


class Settings(NamedTuple):
    studies: str = "config/studies"
    shard_seconds: float = 120.0
    scheduler: str = "processes"
    workers: int = 0
    jobqueue: Mapping[str, Any] = {}
    cluster_from_seconds: float = 10.0
    connect_seconds: float = 5.0
    wait_seconds: float = 3600.0
    encoding: str = ""

    def export(self) -> None:
        os.environ[_VARIABLE] = json.dumps(self._asdict())


def exported_config() -> dict[str, Any]:
    return dict(json.loads(os.environ.get(_VARIABLE, "{}")))


def read_settings(config: Mapping[str, Any]) -> Settings:
    readers = {
        "studies": text,
        "shard_seconds": _SECONDS.parse,
        "scheduler": _scheduler,
        "workers": Count(0, 100_000).parse,
        "jobqueue": _jobqueue,
        "cluster_from_seconds": Number(0, 1e7).parse,
        "connect_seconds": _SECONDS.parse,
        "wait_seconds": _SECONDS.parse,
        "encoding": text,
    }
    with within("config/config.yaml or --config"):
        settings = Settings(**read_keys(config, readers))
        missing = [key for key in ("cores", "memory", "interface") if key not in settings.jobqueue]
        if settings.scheduler in QUEUES and missing:
            raise InputError(
                f"jobqueue: {', '.join(missing)} missing. Give each job's cores and memory, and "
                "the network interface on which the nodes reach this machine, such as ib0."
            )
    return settings


def _scheduler(raw: object) -> str:
    name = text(raw)
    if re.fullmatch(r"(\w+://)?\S+:\d+", name):
        return name
    try:
        return Choice(("processes", "local", *QUEUES)).parse(name)
    except InputError as error:
        raise InputError(f"{error} Or give an address, such as tcp://127.0.0.1:8786.") from None


def _jobqueue(raw: object) -> dict[str, Any]:
    """`--config` leaves nested numbers as text."""
    counts = ("cores", "processes", "job_cpu", "death_timeout")
    return {
        key: Count(1, 100_000).parse(value) if key in counts else value
        for key, value in mapping(raw).items()
    }
