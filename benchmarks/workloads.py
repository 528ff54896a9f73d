"""Work whose cost is compared between versions. It uses only what every release offers.

`python workloads.py NAME` prints the CPU seconds of each part of that work, as JSON.
"""

import csv
import json
import os
import random
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout, suppress
from functools import partial
from io import StringIO
from pathlib import Path
from typing import Any

import numpy as np

import plates
from plates.cli import main as command

Cells = dict[str, Any]

_DECK: Cells = {"a": 3000, "b": 2400, "t": 14, "n_longitudinal": 3}
_DECK |= {"longitudinal_section": "tee 200x10x90x14"}
_WEB: Cells = {"a": 3000, "b": 2000, "t": 12, "longitudinal_at": "0.3 0.6"}
_WEB |= {"longitudinal_section": "flat 120x12"}
_LONGITUDINALS = ["flat 150x15", "angle 120x80x12", "tee 200x12x100x16", "flat 200x20"]
_FRAMES = ["tee 450x12x150x20", "flat 250x20", "tee 300x10x120x15"]


def _hard_panels() -> Iterator[Cells]:
    """In turn: with frames that cross, with clamped ends, and with frames and either ends."""
    dice = random.Random(1)
    for kind in (0, 1, 2) * 4:
        count, frames = dice.randint(1, 5), 0
        row: Cells = {"b": (count + 1) * dice.randrange(450, 800, 10), "t": dice.randint(10, 22)}
        row |= {"n_longitudinal": count, "longitudinal_section": dice.choice(_LONGITUDINALS)}
        if kind != 1:
            frames = dice.randint(1, 3)
            row |= {"n_transverse": frames, "transverse_section": dice.choice(_FRAMES)}
        row["a"] = (frames + 1) * dice.randrange(1500, 3000, 10)
        if kind == 1:
            row["edges"] = dice.choice(["CCCC", "CSCS", "CSSS"])
        elif kind == 2 and dice.random() < 0.5:
            row["edges"] = "CCCC"
        row["sigma_x"] = dice.randint(60, 200)
        if dice.random() < 0.6:
            row["tau"] = dice.randint(10, 60)
        if dice.random() < 0.4:
            row["sigma_y"] = dice.randint(5, 40)
        if dice.random() < 0.3:
            row["psi"] = round(dice.uniform(-1, 1), 2)
        yield row


def _load_cases(panel: Cells, count: int) -> list[Cells]:
    dice = random.Random(2)
    loads = ({"sigma_x": dice.randint(80, 260), "tau": dice.randint(10, 80)} for _ in range(count))
    return [panel | load | {"load_case": number} for number, load in enumerate(loads, 1)]


def _check(rows: list[Cells]) -> None:
    rows = [{"name": "panel", "fy": 355} | row for row in rows]
    with tempfile.TemporaryDirectory() as folder:
        with (path := Path(folder, "panels.csv")).open("w", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
        sys.argv = ["plates", "check", str(path)]
        with redirect_stdout(StringIO()), suppress(SystemExit):
            command()


def _ratios(name: str, low: float, high: float) -> list[Callable[[], object]]:
    axis = {name: np.linspace(low, high, 60)}
    return [partial(plates.sweep, "stiffened_panel", axis, sigma_x=100, **p) for p in (_DECK, _WEB)]


_solve = partial(plates.solve, "stiffened_panel")
_WEBS = {"aspect": np.linspace(1, 3, 50), "gamma": np.geomspace(0.1, 50, 40)}
_SPACINGS = {"panel_aspect": np.geomspace(0.25, 2, 100), "stiffeners": [1, 2, 3, 12]}
WORK: dict[str, list[Callable[[], object]]] = {
    "two-stiffener web": [partial(plates.sweep, "shear_web", _WEBS, stiffeners=2)],
    "min_rigidity": [partial(plates.sweep, "min_rigidity", _SPACINGS | {"fraction": [1, 0.95]})],
    "60 ratios of shear": _ratios("tau", 1, 120),
    "60 ratios without shear": _ratios("psi", -1, 1),
    "30 load cases": [partial(_check, _load_cases(panel, 30)) for panel in (_DECK, _WEB)],
    "one panel in shear": [
        partial(_solve, tau=100, E=210_001 + n, **p) for n in range(5) for p in (_DECK, _WEB)
    ],
    "crossed or clamped, solved": [partial(_solve, **row) for row in _hard_panels()],
    "crossed or clamped, checked": [partial(_check, [row]) for row in _hard_panels()],
}


def main() -> None:
    if hasattr(os, "sched_setaffinity"):  # so that no work goes to other processes
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    name, seconds = sys.argv[1], []
    plates.sweep("panel", {"aspect": [1, 2]}, tau=1)  # imports are not timed
    _check([_WEB | {"t": 11, "tau": 50}])
    for part in WORK[name]:
        began = time.process_time()
        part()
        seconds.append(time.process_time() - began)
    print(json.dumps(seconds))


if __name__ == "__main__":
    main()
