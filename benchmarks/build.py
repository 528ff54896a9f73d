"""The CPU time of a first `snakemake` and of one with nothing to do, against commit cd86815.

Both take that release's study files, this environment's libraries, and all of the machine's cores.
"""

import compileall
import ctypes
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from plates.cli.terminal import show_table
from plates.workflow.template import copy_template

RELEASE = "cd86815"
ROOT = Path(__file__).parents[1]
_IDLE_ROUNDS = 5  # a run with nothing to do counts at its fastest
_SET_CHILD_SUBREAPER = 36  # Linux's prctl option


class Cost(NamedTuple):
    cpu_seconds: float
    seconds: float
    lines: int
    charts: int


def run_python(code: Path, folder: Path, *arguments: str) -> str:
    """Runs in `folder` with the package in `code`, and gives what it printed."""
    done = subprocess.run(
        [sys.executable, "-P", *arguments],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(code)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    if done.returncode:
        raise SystemExit(done.stdout)
    return done.stdout


def _cpu_seconds_of_children() -> float:
    with suppress(ChildProcessError):
        while os.wait():  # a worker counts only once it has been waited for
            pass
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _build(code: Path, folder: Path) -> Cost:
    compileall.compile_dir(code / "plates", quiet=1)
    before, began = _cpu_seconds_of_children(), time.perf_counter()
    printed = run_python(code, folder, "-m", "snakemake")
    seconds, charts = time.perf_counter() - began, len(list(folder.glob("results/*/*.svg")))
    return Cost(_cpu_seconds_of_children() - before, seconds, printed.count("\n"), charts)


def unpack_release(folder: Path) -> None:
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        raise SystemExit(f"This needs a clone that holds commit {RELEASE}.")
    folder.mkdir()
    subprocess.run(["tar", "x"], cwd=folder, input=archive.stdout, check=True)


def main(folder: Path) -> None:
    if sys.platform == "linux":  # so that a worker that outlives its run is counted too
        ctypes.CDLL(None).prctl(_SET_CHILD_SUBREAPER, 1)
    release, today = folder / "release", folder / "today"
    unpack_release(release)
    copy_template(today)
    shutil.rmtree(today / "config/studies")
    shutil.copytree(release / "config/studies", today / "config/studies")
    places = {"today": (ROOT, today), f"commit {RELEASE}": (release, release)}
    first = [_build(*place) for place in places.values()]
    rounds = [[_build(*place) for place in places.values()] for _ in range(_IDLE_ROUNDS)]
    idle = [min(costs) for costs in zip(*rounds, strict=True)]
    rows = [
        (
            f"{run}, {name}",
            f"{charts}",
            f"{lines}",
            f"{wall:.3g}",
            f"{cpu:.3g}",
            f"{cpu / then:.2f}",
        )
        for run, costs in (("first build", first), ("nothing to do", idle))
        for then in [costs[-1].cpu_seconds]
        for name, (cpu, wall, lines, charts) in zip(places, costs, strict=True)
    ]
    show_table(("run", "charts", "lines printed", "wall s", "CPU s", "ratio"), rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
