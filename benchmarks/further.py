"""What ties, derived outputs, reductions and bulk queries cost on 10⁶ points, without solving."""

import resource
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pandas

import plates
from plates.cli.query import query
from plates.cli.terminal import show_table
from plates.studies.data.batch import Columns, dtype_of
from plates.studies.data.dataset import write_dataset
from plates.studies.data.reductions.run import write_reduced
from plates.studies.data.table import write_table
from plates.studies.spec.study import load_study

_SHARD = 250_000
_PLAIN = """
model: panel
sweep:
  aspect: {from: 1, to: 2, points: 100}
  sigma_x: {from: 1, to: 2, points: 100}
  tau: {from: 1, to: 2, points: 100}
"""
_FURTHER = """
tie: {sigma_y: sigma_x * tau / 4}
derive: {gain: k / k(aspect=1)}
reduce:
  worst: {min: gain, over: aspect}
  needed: {least: k >= 5, over: tau, between: estimate}
  low: {quantile: k, over: [aspect, tau]}
  average: {mean: k, over: [aspect, sigma_x, tau]}
"""


def _build(folder: Path, text: str) -> tuple[float, float]:
    """From shards to the table and the reductions: CPU seconds, and the peak memory in MB."""
    began = time.process_time()
    (folder / "study.yaml").write_text(text)
    study, path = load_study(folder / "study.yaml"), folder / "dataset.nc"

    def shard(start: int) -> Columns:
        outputs = study.grid.model.variables.items()
        made_up = {"k": 5 + np.sin(np.arange(start, start + _SHARD) / 40)}
        return {name: np.zeros(_SHARD, dtype_of(output)) for name, output in outputs} | made_up

    write_dataset(path, study.grid, map(shard, range(0, 10**6, _SHARD)), "", "", study.derived)
    write_table(path, folder / "table.csv")
    with plates.open_results(path) as dataset:
        for name, reduction in study.reductions.items():
            write_reduced(folder / f"{name}.nc", dataset, reduction)
    return time.process_time() - began, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, runs = Path(name), []
        for text in (_PLAIN + _FURTHER, _PLAIN):
            with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
                runs.append(fresh.submit(_build, folder, text).result())
        places = np.random.default_rng(0).uniform(1, 2, (100_000, 3))
        points = pandas.DataFrame(places, columns=["aspect", "sigma_x", "tau"])
        points.to_csv(folder / "points.csv", index=False)
        began = time.process_time()
        with plates.open_results(folder / "dataset.nc") as dataset:
            dataset.plates.at(points)
        between = time.process_time()
        query(str(folder / "dataset.nc"), points=folder / "points.csv", out=folder / "out.csv")
    rows = [
        (f"with them over without: {what}", f"{one:.3g} / {other:.3g} {unit}", f"{one / other:.2f}")
        for what, unit, one, other in zip(("time", "memory"), ("s", "MB"), *runs, strict=True)
    ]
    rows += [
        ("10⁵ points from a DataFrame", f"{between - began:.2g} s", ""),
        ("10⁵ points from and to CSV", f"{time.process_time() - between:.2g} s", ""),
    ]
    show_table(("measure", "values", "ratio"), rows)


if __name__ == "__main__":
    main()
