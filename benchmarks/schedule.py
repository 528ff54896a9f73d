"""The CPU time that `plates check` takes over a schedule of stiffened panels.

`python -m benchmarks.schedule [ROWS] [--release COMMAND] [--profile]`
"""

import argparse
import cProfile
import csv
import json
import os
import pstats
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import cycle, islice
from pathlib import Path
from typing import Any, NamedTuple

from plates.check.run import check_rows
from plates.check.schedule import read_schedule
from plates.cli.terminal import show_table

_LOAD_CASES = 5
_COLUMNS = (
    *("name", "a", "b", "t", "fy", "sigma_x", "psi", "tau"),
    *("longitudinal_at", "n_longitudinal", "longitudinal_section"),
    *("n_transverse", "transverse_section"),
)

Cells = dict[str, Any]


def _flat(dice: random.Random) -> str:
    thickness = dice.choice((10, 12, 15, 16, 20))
    return f"flat {10 * thickness}x{thickness}"


def _web(dice: random.Random) -> Cells:
    """A girder's web in bending and shear, with a flat in its compressed part."""
    b = dice.randrange(1500, 3000, 10)
    sizes = {"a": round(b * dice.uniform(1, 2)), "b": b, "t": dice.randint(10, 18)}
    return sizes | {"longitudinal_at": 0.2, "longitudinal_section": _flat(dice)}


def _flange(dice: random.Random) -> Cells:
    """A box's flange or a ship's deck, with two to five flats, angles or tees."""
    count = dice.randint(2, 5)
    section = dice.choice((_flat(dice), "angle 120x80x12", "tee 150x14x80x16"))
    sizes = {"a": dice.randrange(2400, 4000, 10), "b": (count + 1) * dice.randrange(450, 700, 10)}
    stiffeners = {"n_longitudinal": count, "longitudinal_section": section}
    return sizes | {"t": dice.randint(12, 24)} | stiffeners


def _shear_web(dice: random.Random) -> Cells:
    """A web near a support, with one to three transverse flats."""
    b, count = dice.randrange(1200, 2400, 10), dice.randint(1, 3)
    sizes = {"a": round(b * (count + 1) * dice.uniform(0.7, 1.3)), "b": b, "t": dice.randint(8, 16)}
    return sizes | {"n_transverse": count, "transverse_section": _flat(dice)}


class Kind(NamedTuple):
    panel: Callable[[random.Random], Cells]
    sigma_x: tuple[int, int]
    psi: tuple[float, float]
    tau: tuple[int, int]


KINDS = (
    Kind(_web, (80, 260), (-1.2, -0.7), (10, 100)),
    Kind(_flange, (100, 260), (1, 1), (0, 0)),
    Kind(_web, (80, 260), (-1, -1), (10, 100)),
    Kind(_flange, (100, 260), (1, 1), (5, 40)),
    Kind(_shear_web, (10, 100), (-1, -1), (40, 130)),
)


def rows(cases: int) -> Iterator[Cells]:
    """Without end. No two panels are alike, and no two load cases are in proportion."""
    dice = random.Random(1993)
    for number, kind in enumerate(cycle(KINDS), start=1):
        panel = {"name": f"P{number}", "fy": 355} | kind.panel(dice)
        for _ in range(cases):
            psi = round(dice.uniform(*kind.psi), 2)
            stresses = {"sigma_x": dice.randint(*kind.sigma_x), "tau": dice.randint(*kind.tau)}
            yield panel | stresses | {"psi": psi}


def write_schedule(path: Path, count: int, cases: int) -> None:
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, _COLUMNS)
        writer.writeheader()
        writer.writerows(islice(rows(cases), count))


def measure(command: Sequence[str], path: Path) -> tuple[float, float, Counter[str]]:
    """The CPU seconds of all its processes, the seconds on the clock, and the verdicts."""
    before, began = os.times(), time.perf_counter()
    # The path could lead another installation's command to this code.
    environment = os.environ | {"PYTHONPATH": ""} if len(command) == 1 else None
    done = subprocess.run(
        [*command, "check", path, "--json"], capture_output=True, check=True, env=environment
    )
    seconds, after = time.perf_counter() - began, os.times()
    cpu = sum(after[2:4]) - sum(before[2:4])
    return cpu, seconds, Counter(row.get("verdict") for row in json.loads(done.stdout))


def _profile(path: Path) -> None:
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})  # workers would escape the profile
    with cProfile.Profile(time.process_time) as profile:
        check_rows(read_schedule(path), lambda count: None)
    pstats.Stats(profile).sort_stats("cumulative").print_stats(70)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", type=int, nargs="?", default=200)
    parser.add_argument("--release", help="another installation's plates command, to time too")
    parser.add_argument("--profile", action="store_true")
    options = parser.parse_args()
    ours = [sys.executable, "-m", "plates"]
    runs = [("each row a panel", ours, 1), (f"{_LOAD_CASES} load cases a panel", ours, _LOAD_CASES)]
    runs += [("the release, each row a panel", [options.release], 1)] * bool(options.release)
    table, times = [], []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "schedule.csv")
        for title, command, cases in runs:
            write_schedule(path, options.rows, cases)
            if options.profile:
                _profile(path)
                return
            cpu, seconds, verdicts = measure(command, path)
            times.append(cpu)
            counts = (str(verdicts[each]) for each in ("pass", "fail", "not checked"))
            table.append([title, f"{cpu:.1f}", f"{seconds:.1f}", f"{cpu / times[0]:.2f}", *counts])
    headings = ("CPU s", "clock s", "ratio", "pass", "fail", "not checked")
    show_table([f"{options.rows:,} stiffened rows", *headings], table)


if __name__ == "__main__":
    main()
