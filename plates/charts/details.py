"""A model's sketch: its plate, and what else it asks for."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from plates.charts.sketch import LOAD, WIDTH, arrow, draw_sketch
from plates.mechanics.patch import Patch
from plates.models.base.declaration import Model, Point


def has_sketch(model: Model) -> bool:
    return bool(model.plate or model.detail)


def sketch_model(axes: Axes, model: Model, points: Sequence[Point]) -> None:
    if model.plate:
        draw_sketch(axes, [model.plate(point) for point in points])
    if model.detail:
        details = [model.detail(point) for point in points]
        _DRAWERS[details[0].kind](axes, [detail.values for detail in details])


def _patch(axes: Axes, patches: list[Patch]) -> None:
    patch = sorted(patches)[len(patches) // 2]
    half = max(patch.length, 0.12) * WIDTH / 2
    stations = patch.centre * WIDTH + np.linspace(-half, half, 3 + int(8 * half))
    for x in stations:
        arrow(axes, (x, 1.32), (x, 1.07), LOAD)
        if all(each.opposed for each in patches):
            arrow(axes, (x, -0.32), (x, -0.07), LOAD)
    axes.plot(stations[[0, -1]], [1.32, 1.32], color=LOAD, linewidth=0.6)
    axes.text(patch.centre * WIDTH, 1.38, "F over s", color=LOAD, size=8, ha="center")
    if not all(each.opposed for each in patches):
        for x in (-0.12, WIDTH + 0.12):
            arrow(axes, (x, 0.2), (x, 0.8), LOAD)


_DRAWERS: dict[str, Callable[[Axes, list[Any]], None]] = {"patch": _patch}
