"""A model's sketch: its plate, and what else it asks for."""

from collections.abc import Callable, Sequence
from importlib import import_module
from itertools import product
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from plates.charts.outlines import draw_disc, draw_outline
from plates.charts.sketch import LOAD, WIDTH, arrow, draw_sketch, lines
from plates.charts.style import INK
from plates.mechanics.buckling.patch import Patch
from plates.models.declare.model import Model, Point, SketchedLoad


def has_sketch(model: Model) -> bool:
    return bool(model.plate or model.detail)


def sketch_model(axes: Axes, model: Model, points: Sequence[Point]) -> None:
    if not points:
        axes.set_axis_off()
        return
    if model.plate:
        plates = [model.plate(point) for point in points]
        draw_sketch(axes, plates, model.stress_symbols, model.sketch_caption)
    if model.detail:
        details = [model.detail(point) for point in points]
        kind = details[0].kind
        draw = _DRAWERS.get(kind) or import_module(f"plates.charts.sketches.{kind}").draw
        draw(axes, [detail.values for detail in details])


def _patch(axes: Axes, patches: list[Patch]) -> None:
    axes.set_ylim(top=1.55)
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
    """A lateral load is seen from behind its arrows, so that none is taken for a stress."""
    load = sorted(loads)[len(loads) // 2]
    kind, x, y, symbol = load.kind, WIDTH * load.x, load.y, load.symbol
    places = np.array(list(product((0.2, 0.4, 0.6, 0.8), (0.25, 0.5, 0.75))))
    spread = {
        "uniform": (np.ones(len(places)), f"{symbol}, normal to the plate"),
        "hydrostatic": (1.5 - 1.4 * places[:, 1], f"{symbol} at y = 0, none at y = b"),
        "sine": (1.2 * np.sin(np.pi * places).prod(axis=1) ** 0.5, f"sine load, peak {symbol}"),
    }
    if kind == "trapezoidal":
        sizes = np.abs(np.interp(places[:, 1], (0, 1), load.ends))
        spread[kind] = 0.3 + 0.9 * sizes / (sizes.max() or 1), f"{symbol}, linear along y"
    if any(other.kind != kind for other in loads):
        _load_marks(axes, [(WIDTH / 2, 0.5)], [1.0])
        caption = "⊗ load as labelled"
    elif kind in spread:
        _load_marks(axes, places * (WIDTH, 1), spread[kind][0])
        caption = f"⊗ {spread[kind][1]}"
    elif kind.startswith("line"):
        steps = np.linspace(0.1, 0.9, 7 if kind == "line" else 5)
        centres = [(WIDTH * step, y) if kind == "line" else (x, step) for step in steps]
        _load_marks(axes, centres, 0 * steps + 1)
        caption = "⊗ line load p"
    elif kind in ("point", "patch"):
        _load_marks(axes, [(x, y)], [1.0])
        caption = "⊗ point load P"
        if kind == "patch":
            axes.add_artist(Rectangle((x - 0.2, y - 0.14), 0.4, 0.28, fill=False, ec=LOAD, lw=0.6))
            caption = "⊗ P over the patch u × v"
    elif kind == "thermal":
        caption = "thermal curvature κ"
    else:
        axes.plot(x, y, marker="$↻$", color=LOAD, markersize=9)
        caption = "point moment M"
    level = axes.get_ylim()[1] - 0.14
    axes.text(WIDTH / 2, level, caption, color=LOAD, size=7, ha="center")


def _load_marks(axes: Axes, centres: Any, sizes: Any) -> None:
    turn = np.pi / 4 + np.linspace(0, 2 * np.pi, 25)
    ring = 0.06 * np.column_stack([np.cos(turn), np.sin(turn)])
    rings = np.array(centres)[:, None] + np.array(sizes)[:, None, None] * ring
    lines(axes, rings, LOAD, 0.6, zorder=3.5)
    lines(axes, np.vstack([rings[:, [0, 12]], rings[:, [6, 18]]]), LOAD, 0.6, zorder=3.5)


def _columns(axes: Axes, _: list[float]) -> None:
    for x in (0, WIDTH):
        for y in (0, 1):
            axes.add_patch(Rectangle((x - 0.1, y - 0.1), 0.2, 0.2, color=INK, zorder=4))
    axes.text(-0.14, 1, "c", size=8, ha="right", va="center", style="italic")
    _slab(axes, [SketchedLoad()])


_DRAWERS: dict[str, Callable[[Axes, list[Any]], None]] = {
    "patch": _patch,
    "slab": _slab,
    "columns": _columns,
    "disc": draw_disc,
    "outline": draw_outline,
}
