"""How soon a slider of `plates explore` answers on 10⁶ points: python -m benchmarks.slider."""

import statistics
import tempfile
import threading
import time
from contextlib import chdir
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

import numpy as np

from plates.cli.terminal import show_table
from plates.explore.app import listening, opened_app
from plates.studies.data.batch import NO_FLAG
from plates.studies.data.dataset import write_dataset
from plates.studies.data.grid import Grid, make_grid

_RANGES = {"aspect": (0.5, 3), "psi": (-1, 1), "sigma_y": (0, 1), "tau": (0, 1), "nu": (0, 0.4)}
_SHAPES = {"five_axes": (50, 20, 10, 10, 10), "three_axes": (250, 200, 20), "long": (50_000, 20)}
_VIEWS = {
    "curves": {},
    "curves and a value": {"read.aspect": 1.234, "read.psi": 0.123},
    "contours": {"draw": "contours"},
}


def _write(name: str, shape: tuple[int, ...]) -> Grid:
    """A view costs the same whatever gave its values, so a formula stands in for the solver."""
    axes = {
        axis: {"from": low, "to": high, "points": points}
        for (axis, (low, high)), points in zip(_RANGES.items(), shape, strict=False)
    }
    grid = make_grid("panel", axes, {"sigma_x": 1})
    aspect, *others = np.meshgrid(*grid.axes.values(), indexing="ij", sparse=True)
    waves = np.maximum(np.rint(aspect), 1)
    k = (waves / aspect + aspect / waves) ** 2 * 8 / (2 + sum(others))
    columns = {
        each.name: np.full(grid.size, NO_FLAG, np.int8) if each.flags else np.ones(grid.size)
        for each in grid.model.outputs
    }
    columns |= {"k": k.ravel(), "error": np.full(grid.size, 1e-5)}
    columns["status"] = np.zeros(grid.size, np.int8)
    Path("results", name).mkdir(parents=True)
    write_dataset(Path("results", name, "dataset.nc"), grid, [columns], name, "")
    return grid


def _drag(address: str, grid: Grid, view: dict[str, object]) -> list[str]:
    """Over each stop of the last axis, from the request until the whole picture has come."""
    axis, walls, cpus = list(grid.axes)[-1], [], []
    browser = build_opener(ProxyHandler({}))
    for value in grid.axes[axis]:
        wall, cpu = time.perf_counter(), time.process_time()
        with browser.open(f"{address}&{urlencode(view | {f'at.{axis}': value})}") as answer:
            page = answer.read()
        walls.append(time.perf_counter() - wall)
        cpus.append(time.process_time() - cpu)
        assert b"<svg" in page
        assert b"Error" not in page
    figures = (statistics.median(cpus), max(cpus), statistics.median(walls), max(walls))
    return [f"{1000 * seconds:.0f}" for seconds in figures]


def main() -> None:
    table = []
    with (
        tempfile.TemporaryDirectory() as folder,
        chdir(folder),
        opened_app() as app,
        listening(app, 0) as (server, address),
    ):
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = address.replace("/?", "/datasets/plot?")
        for name, shape in _SHAPES.items():
            grid = _write(name, shape)
            views = _VIEWS if len(shape) > 2 else {"one curve": {"by": "-"}}
            for label, view in views.items():
                figures = _drag(address, grid, {"dataset": name, **view})  # type: ignore[dict-item]
                table.append([" × ".join(map(str, shape)), label, *figures])
        server.shutdown()
    times = ("CPU, median", "CPU, worst", "wall, median", "wall, worst")
    show_table(("points", "view", *(f"{each} [ms]" for each in times)), table)


if __name__ == "__main__":
    main()
