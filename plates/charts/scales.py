"""Axis limits, ticks, and a grid fine enough to read with a ruler."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.ticker import FixedLocator, FuncFormatter, MaxNLocator, NullLocator

from plates.charts.lettering import text_width
from plates.charts.ruler import Ruler
from plates.charts.style import TICK_SIZE
from plates.mechanics.numerics.arrays import Array

_MOST_TICKS = 26
_FINE_DECADE = np.r_[np.arange(1, 2, 0.2), np.arange(2, 5, 0.5), np.arange(5, 10)]


# By the labels for which a decade has room.
_LABELLED: dict[float, list[float]] = {
    2.6: [1],
    7.5: [1, 2, 5],
    11: [1, 2, 3, 5, 7],
    22: [1, 1.5, 2, 3, 4, 5, 6, 8],
    math.inf: [1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9],
}


def limits(values: Array, log: bool, tight: bool) -> tuple[float, float]:
    """Round limits that hold the values; if `tight`, the values' own."""
    values = values[np.isfinite(values) & ((values > 0) | (not log))]
    if not values.size:
        return (1.0, 10.0) if log else (0.0, 1.0)
    low, high = float(values.min()), float(values.max())
    if math.isclose(low, high, rel_tol=1e-3):
        low, high = low - (abs(low) / 10 or 1), high + (abs(high) / 10 or 1)
    elif tight:
        return low, high
    if log:
        ends = [1, 2, 5] if high > 100 * low else [1, 2, 3, 4, 5, 8]
        steps = _decades(low / 10, high * 10, np.array(ends))
        return float(steps[steps <= low / 1.03][-1]), float(steps[steps >= high * 1.03][0])
    margin = (high - low) / 40
    low = 0.0 if 0 <= low < 0.4 * high else low - margin
    high = 0.0 if 0.4 * low < high <= 0 else high + margin
    ticks = MaxNLocator(10, steps=[1, 2, 5, 10]).tick_values(low, high)
    return float(ticks[0]), float(ticks[-1])


def rule_axes(
    axes: Axes, x: tuple[float, float], y: tuple[float, float], log: str, *, x_counts: bool = False
) -> None:
    width, height = np.array(axes.bbox.size) / axes.figure.dpi
    for name, axis, ends, room in (
        ("x", axes.xaxis, x, width / 0.4),
        ("y", axes.yaxis, y, min(height / 0.2, _MOST_TICKS)),
    ):
        if name in log:
            axes.set(**{f"{name}scale": "log"})
        (axes.set_xlim if name == "x" else axes.set_ylim)(ends)
        major, minor = (log_ticks if name in log else _ticks)(*ends, room)
        if x_counts and name == "x":
            major, minor = (t.round()[np.isclose(t, t.round())] for t in (major, minor))
        axis.set_major_locator(FixedLocator(list(major)))
        axis.set_minor_locator(NullLocator())
        axis.set_major_formatter(FuncFormatter(tick_text))
        axes.add_artist(Ruler(axis, name))
        _grid(axes, name, minor, edgecolor="#dcdcdc", linewidth=0.35, zorder=0.4)
        _grid(axes, name, major, edgecolor="#a5a5a5", linewidth=0.5, zorder=0.5)


def tick_width(ends: tuple[float, float], log: bool) -> float:
    """The room that the numbers on a y axis need, in inches."""
    major, _ = (log_ticks if log else _ticks)(*ends, _MOST_TICKS)
    return max((text_width(tick_text(v, 0), TICK_SIZE) for v in major), default=0) / 72


def tick_text(value: float, _: int) -> str:
    text = f"{value:.12f}".rstrip("0") if 9e-7 < abs(value) < 1e-4 else f"{value:.6g}"
    return text.replace("-", "−")


def _grid(axes: Axes, name: str, values: Array, **look: Any) -> None:
    """All the lines across one axis, as one path."""
    ends = np.column_stack([np.repeat(values, 2), np.tile([0, 1], len(values))])
    path = Path(ends if name == "x" else ends[:, ::-1], [Path.MOVETO, Path.LINETO] * len(values))
    across = axes.get_xaxis_transform() if name == "x" else axes.get_yaxis_transform()
    axes.add_artist(PathPatch(path, fill=False, transform=across, **look))


def _ticks(low: float, high: float, room: float) -> tuple[Array, Array]:
    major = np.asarray(MaxNLocator(max(2, int(room)), steps=[1, 2, 5, 10]).tick_values(low, high))
    step = major[1] - major[0]
    parts = 4 if f"{step:e}".startswith("2") else 5
    minor = np.arange(major[0], major[-1], step / parts)
    major[np.abs(major) < step * 1e-9] = 0.0
    slack = step * 1e-6
    return major[(major >= low - slack) & (major <= high + slack)], minor[
        (minor > low) & (minor < high)
    ]


def log_ticks(low: float, high: float, room: float) -> tuple[Array, Array]:
    per_decade = room / math.log10(high / low)
    if high / low < 3:
        return _ticks(low, high, room)
    labelled = next(steps for below, steps in _LABELLED.items() if per_decade < below)
    major = _decades(low, high, np.array(labelled))[:: math.ceil(1 / per_decade)]
    # An axis's round ends are labelled too, where there is room.
    for end in (low, high):
        is_round = math.isclose(end, float(f"{end:.2g}"))
        if is_round and np.abs(np.log10(major / end)).min(initial=1) * per_decade > 0.62:
            major = np.sort(np.r_[major, end])
    coarse = np.r_[1, 1.5, 2:10] if per_decade > 2.6 else np.arange(1, 10)
    return major, _decades(low, high, _FINE_DECADE if per_decade > 6 else coarse)


def _decades(low: float, high: float, steps: Array) -> Array:
    powers = np.arange(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    values = np.outer(10.0**powers, steps).ravel()
    return values[(values >= low * (1 - 1e-9)) & (values <= high * (1 + 1e-9))]
