"""How time and memory grow with points, cores, aspect and stiffeners."""

import math
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import psutil

import plates
from benchmarks.timing import fastest
from plates.cli.terminal import show_table
from plates.execution.cores import usable_cores
from plates.studies.data.solving import solve_range
from plates.studies.spec.study import load_study
from plates.workflow.template import copy_template

_ROUNDS = 3  # each run counts at its fastest
_STUDY = """
model: edge_beam
sweep:
  nu: {{from: 0, to: 0.45, points: {tens}}}
  p: {{from: -1, to: 1, points: 10}}
  gamma: {{from: 0.1, to: 100, points: 25, spacing: log}}
  aspect: {{from: 0.4, to: 5, points: 200}}
"""
# It costs next to nothing, so that what grows is the workflow's own share.
_PRODUCT = """
import plates

@plates.model({"y": "their product"}, seconds=5e-6)
def product(a, b):
    return {"y": a * b}
"""
_PRODUCTS = """
model: product.py:product
sweep: {{a: {{from: 1, to: 2, points: {count}}}, b: {{from: 1, to: 2, points: 1000}}}}
"""


def _snakemake(folder: Path, target: str, cores: int) -> tuple[float, float]:
    """Seconds, and the peak memory of its largest process in MB."""
    command = [sys.executable, "-m", "snakemake", target, "--cores", str(cores), "--quiet"]
    began, peak = time.perf_counter(), 0
    with psutil.Popen(command, cwd=folder, stderr=subprocess.DEVNULL) as run:
        while run.poll() is None:
            try:
                processes = [run, *run.children(recursive=True)]
                peak = max([peak, *(process.memory_info().rss for process in processes)])
            except psutil.NoSuchProcess:
                continue
            time.sleep(0.2)
    if run.returncode:
        raise SystemExit(f"snakemake {target} failed")
    return time.perf_counter() - began, peak / 1e6


def _study_rows(folder: Path, cores: int) -> list[tuple[str, str, str]]:
    copy_template(folder)
    runs: dict[str, list[tuple[float, float]]] = {}
    bare = math.inf
    for _ in range(_ROUNDS):
        for name, tens, used in (("tenth", 2, cores), ("million", 20, cores), ("serial", 20, 1)):
            (folder / f"config/studies/{name}.yaml").write_text(_STUDY.format(tens=tens))
            shutil.rmtree(folder / "results" / name, ignore_errors=True)
            steps = [
                _snakemake(folder, f"results/{name}/{file}", used)
                for file in ("dataset.nc", "table.csv")
            ]
            runs[name] = min(steps, runs.get(name, steps))
        grid = load_study(folder / "config/studies/million.yaml").grid
        bare = min(bare, fastest(partial(solve_range, grid, 0, grid.size, cores=cores), 1))
    solve = {name: steps[0][0] for name, steps in runs.items()}
    whole = {name: sum(seconds for seconds, _ in steps) for name, steps in runs.items()}
    peak = {name: max(memory for _, memory in steps) for name, steps in runs.items()}
    return [
        _row("10⁶ points: snakemake to the dataset, over bare solves", solve["million"], bare, "s"),
        _row("10⁶ points: with the table too", whole["million"], bare, "s"),
        _row(f"10⁶ points: one core over {cores}", solve["serial"], solve["million"], "s"),
        _row("10⁶ over 10⁵ points: time", whole["million"], whole["tenth"], "s"),
        _row("10⁶ over 10⁵ points: peak memory", peak["million"], peak["tenth"], "MB"),
    ]


def largest_rows(folder: Path, cores: int) -> list[tuple[str, str, str]]:
    """To the table, and once each."""
    copy_template(folder)
    (folder / "product.py").write_text(_PRODUCT)
    costs = []
    for count in (10_000, 1000):
        (folder / f"config/studies/by_{count}.yaml").write_text(_PRODUCTS.format(count=count))
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        seconds, peak = _snakemake(folder, f"results/by_{count}/table.csv", cores)
        costs.append(
            (seconds, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, peak)
        )
    measures = (("time", "s"), ("CPU time", "s"), ("peak memory", "MB"))
    return [
        _row(f"10⁷ over 10⁶ points: {what}", more, fewer, unit)
        for (what, unit), more, fewer in zip(measures, *costs, strict=True)
    ]


def _row(what: str, one: float, other: float, unit: str) -> tuple[str, str, str]:
    return what, f"{one:.3g} / {other:.3g} {unit}", f"{one / other:.2f}"


def _milliseconds(model: str, **parameters: float) -> float:
    return 1e3 * fastest(partial(plates.solve, model, **parameters), 5)


def main() -> None:
    aspects = (_milliseconds("panel", aspect=aspect, tau=1) for aspect in (50, 5))
    webs = (
        _milliseconds("shear_web", aspect=(n + 1) / 2, stiffeners=n, gamma=10 / n) for n in (50, 5)
    )
    rows = [
        _row("aspect 50 over 5, in shear", next(aspects), next(aspects), "ms"),
        _row("50 stiffeners over 5", next(webs), next(webs), "ms"),
    ]
    with tempfile.TemporaryDirectory() as folder:
        # First, since the CPU time of the bare solves' workers is counted whenever they end.
        largest = largest_rows(Path(folder), usable_cores())
        rows += _study_rows(Path(folder), usable_cores()) + largest
    show_table(("measure", "values", "ratio"), rows)


if __name__ == "__main__":
    main()
