"""The CPU time of sweeps, real panels and the start-up, against the release at commit cd86815.

Words on the command line pick the work by its name.
"""

import compileall
import json
import resource
import sys
import tempfile
from pathlib import Path

from benchmarks import workloads
from benchmarks.build import RELEASE, ROOT, run_python, unpack_release
from plates.cli.terminal import show_table

_HELP = "plates --help"
_REPEATS = 3  # the least of these timings counts
_ENOUGH = 15.0  # seconds, past which one timing will do


def _seconds(code: Path, folder: Path, name: str) -> list[float]:
    if name != _HELP:
        printed = run_python(code, folder, workloads.__file__, name)
        return list(json.loads(printed.splitlines()[-1]))
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    run_python(code, folder, "-m", "plates", "--help")
    return [sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before]


def _compared(release: Path, name: str) -> list[str]:
    rounds = []
    for _ in range(_REPEATS):  # both take turns, so that a busy spell falls on both
        rounds.append([_seconds(code, release.parent, name) for code in (release, ROOT)])
        if sum(rounds[0][0]) > _ENOUGH:
            break
    then, now = (min(side, key=sum) for side in zip(*rounds, strict=True))
    times = (f"{each:.2f}" for each in (sum(then), sum(now), max(then), max(now)))
    return [name, f"{sum(then) / sum(now):.1f}×", *times]


def main() -> None:
    words = sys.argv[1:] or [""]
    names = [name for name in (*workloads.WORK, _HELP) if any(word in name for word in words)]
    with tempfile.TemporaryDirectory() as temporary:
        unpack_release(release := Path(temporary, "release"))
        for code in (release, ROOT):
            compileall.compile_dir(code / "plates", quiet=1)
        rows = [_compared(release, name) for name in names]
    longest = "longest part then, s", "now, s"
    show_table(("work", "gain", f"{RELEASE}, s", "today, s", *longest), rows)


if __name__ == "__main__":
    main()
