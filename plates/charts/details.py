"""A model's sketch: its plate, and what else it asks for."""

from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from plates.charts.outlines import draw_disc, draw_outline
from plates.charts.sketch import LOAD, WIDTH, arrow, draw_sketch
from plates.charts.style import INK
from plates.mechanics.buckling.patch import Patch
from plates.models.base.declaration import Model, Point
from plates.models.base.slab import SketchedLoad


def has_sketch(model: Model) -> bool:
    return bool(model.plate or model.detail)


def sketch_model(axes: Axes, model: Model, points: Sequence[Point]) -> None:
    if model.plate:
        draw_sketch(axes, [model.plate(point) for point in points])
    if model.detail:
        details = [model.detail(point) for point in points]
        kind = details[0].kind
        draw = _DRAWERS.get(kind) or import_module(f"plates.charts.sketches.{kind}").draw
        draw(axes, [detail.values for detail in details])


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


def _slab(axes: Axes, loads: list[SketchedLoad]) -> None:
    kind, x, y, _, symbol = sorted(loads)[len(loads) // 2]
    x *= WIDTH
    if any(other.kind != kind for other in loads):
        return
    if kind in ("uniform", "hydrostatic", "sine"):
        if any(other.stressed for other in loads):
            axes.text(x, y, f"{kind} {symbol}", color=LOAD, size=7, ha="center", va="center")
            return
        # The load's profile across b, beside the plate.
        at = np.linspace(0, 1, 7)
        sizes = {"uniform": 1 + 0 * at, "hydrostatic": 1 - at, "sine": np.sin(np.pi * at)}[kind]
        tails = WIDTH + 0.16 + 0.3 * sizes
        for level, tail in zip(at[sizes > 0.2], tails[sizes > 0.2], strict=True):
            arrow(axes, (tail, level), (WIDTH + 0.16, level), LOAD)
        axes.plot(tails, at, color=LOAD, linewidth=0.6)
        axes.text(WIDTH + 0.32, -0.08, symbol, color=LOAD, size=8, ha="center", va="top")
        return
    if kind.startswith("line"):
        axes.plot(*(([0, WIDTH], [y, y]) if kind == "line" else ([x, x], [0, 1])), color=LOAD, lw=2)
    elif kind != "thermal":
        marker = {"point": "o", "patch": "s"}.get(kind, "$↻$")
        axes.plot(x, y, marker=marker, color=LOAD, markersize=4 if kind == "point" else 9)
    symbol = {"thermal": "κ", "line": "p", "moment": "M"}.get(kind.removesuffix("_y"), "P")
    axes.text(x + 0.12, y + 0.08, symbol, color=LOAD, size=8)


def _columns(axes: Axes, _: list[float]) -> None:
    for x in (0, WIDTH):
        for y in (0, 1):
            axes.add_patch(Rectangle((x - 0.1, y - 0.1), 0.2, 0.2, color=INK, zorder=4))
    axes.text(0, 1.16, "c", size=8, ha="center", style="italic")
    _slab(axes, [SketchedLoad()])


_DRAWERS: dict[str, Callable[[Axes, list[Any]], None]] = {
    "patch": _patch,
    "slab": _slab,
    "columns": _columns,
    "disc": draw_disc,
    "outline": draw_outline,
}
