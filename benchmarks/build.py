"""The CPU time of a first `snakemake`, against that of the release at commit cd86815.

Both builds use this environment's libraries, and all of the machine's cores.
"""

import compileall
import ctypes
import os
import resource
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from plates.cli.terminal import show_table
from plates.workflow.template import copy_template

_RELEASE = "cd86815"
_ROOT = Path(__file__).parents[1]
_SET_CHILD_SUBREAPER = 36  # Linux's prctl option


class Cost(NamedTuple):
    cpu_seconds: float
    seconds: float
    lines: int
    charts: int


def _python(code: Path, folder: Path, *arguments: str) -> str:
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
    printed = _python(code, folder, "-m", "snakemake")
    seconds, charts = time.perf_counter() - began, len(list(folder.glob("results/*/*.svg")))
    return Cost(_cpu_seconds_of_children() - before, seconds, printed.count("\n"), charts)


def _unpack_release(folder: Path) -> None:
    archive = subprocess.run(["git", "archive", _RELEASE], cwd=_ROOT, capture_output=True)
    if archive.returncode:
        raise SystemExit(f"This needs a clone that holds commit {_RELEASE}.")
    folder.mkdir()
    subprocess.run(["tar", "x"], cwd=folder, input=archive.stdout, check=True)


def main() -> None:
    if sys.platform == "linux":  # so that a worker that outlives its run is counted too
        ctypes.CDLL(None).prctl(_SET_CHILD_SUBREAPER, 1)
    with tempfile.TemporaryDirectory() as temporary:
        release, same, whole = (Path(temporary, name) for name in ("release", "same", "whole"))
        _unpack_release(release)
        for folder in (same, whole):
            copy_template(folder)
        for study in same.glob("config/studies/*.yaml"):
            if not (release / study.relative_to(same)).exists():
                study.unlink()
        costs = {
            f"commit {_RELEASE}": _build(release, release),
            "the same studies today": _build(_ROOT, same),
            "all of today's studies": _build(_ROOT, whole),
        }
    released = next(iter(costs.values())).cpu_seconds
    rows = [
        (name, str(charts), str(lines), f"{seconds:.0f}", f"{cpu:.0f}", f"{released / cpu:.2f}×")
        for name, (cpu, seconds, lines, charts) in costs.items()
    ]
    show_table(("build", "charts", "lines printed", "wall s", "CPU s", "less CPU"), rows)


if __name__ == "__main__":
    main()
