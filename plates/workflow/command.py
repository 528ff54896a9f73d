"""What the command line asks of a run, which Snakemake does not tell a workflow."""

import os
import re
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from plates.workflow.settings import CONFIG

# Snakemake forces every job that it starts in a process of its own. So the run says in this
# variable since when the user's own forcing holds, if at all.
_FORCED_AT = "PLATES_FORCED_AT"
_FLAGS = "-[nkpqwTFf]*"  # short options without a value may share one hyphen


class Command(NamedTuple):
    is_job: bool  # whether this process was started for one job of a run
    is_dry: bool
    forced_at: float  # when the run began, if it is to solve anything afresh; else 0
    config_files: list[Path]


def read_command(words: Sequence[str]) -> Command:
    def has(pattern: str) -> bool:
        return any(re.fullmatch(pattern, word) for word in words)

    is_job = has("--target-jobs(=.*)?")
    if is_job:  # a job that cannot tell reuses nothing
        forced_at = float(os.environ.get(_FORCED_AT, time.time()))
    else:
        some = has(f"--force|--forcer.*|{_FLAGS}(f[nkpq]*|R.*)")
        solves = has(r".*(solve|validate|\.npz|grid\.json)")
        is_forced = has(f"--forcea.*|{_FLAGS}F.*") or (some and solves)
        forced_at = time.time() * is_forced
        os.environ[_FORCED_AT] = str(forced_at)
    named = (word.partition("=")[2] or word for word in words)
    files = [Path(word) for word in named if word.endswith((".yaml", ".yml", ".json"))]
    return Command(is_job, has(f"--dry-?run|{_FLAGS}n[a-zA-Z]*"), forced_at, [CONFIG, *files])
