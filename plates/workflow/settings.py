"""The workflow's settings, from config/config.yaml and `snakemake --config`."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from plates.errors import within
from plates.models.base.kinds import Number
from plates.parsing import read_keys


class Settings(NamedTuple):
    shard_seconds: float = 120.0


def read_settings(config: Mapping[str, Any]) -> Settings:
    with within("config/config.yaml or --config"):
        return Settings(**read_keys(config, {"shard_seconds": Number(0, 1e7, above=True).parse}))
