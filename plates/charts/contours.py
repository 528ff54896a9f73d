"""One panel of a contour chart, or of a map of a count or a flag."""

from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.contour import ContourSet
from matplotlib.ticker import MaxNLocator

from plates.charts import style
from plates.charts.labels import Label
from plates.charts.notation import typeset, written
from plates.charts.series import Cut, View
from plates.mechanics.numerics.arrays import Array

_MOST_REGIONS = 30
_PREFERRED = np.array([1, 1.5, 2, 3, 4, 5, 7])


def contour_levels(view: View, cuts: Sequence[Cut]) -> list[float]:
    """The same for all panels. None, for a count or a flag, which is mapped instead."""
    if view.chart.levels:
        return list(view.chart.levels)
    values = np.concatenate([cut[str(view.chart.z)].ravel() for cut in cuts])
    values = values[np.isfinite(values)]
    if not values.size or ((values % 1 == 0).all() and len(np.unique(values)) <= _MOST_REGIONS):
        return []
    low, high = values.min(), values.max()
    if low > 0 and high > 8 * low:
        levels = np.outer(
            10.0 ** np.arange(np.floor(np.log10(low)), np.log10(high)), _PREFERRED
        ).ravel()
        levels = levels[(levels >= low) & (levels <= high)]
        return list(levels[:: 1 + len(levels) // 20])
    return list(MaxNLocator(14, steps=[1, 2, 5, 10]).tick_values(low, high))


def field_values(view: View, cut: Cut, code: str) -> Array:
    """The chart's z: ours, or a design code's if one is named."""
    name = str(view.chart.z)
    return cut.code(code, name) if code else cut[name]


def draw_field(axes: Axes, view: View, cut: Cut, values: Array, levels: list[float]) -> list[Label]:
    x, y = cut[view.chart.x], cut[view.chart.y]
    inside = np.ix_(np.isfinite(x), np.isfinite(y))
    x, y, z = x[np.isfinite(x)], y[np.isfinite(y)], values[inside].T
    if min(z.shape) < 2 or not np.isfinite(z).any():
        return []
    if not levels:
        _draw_regions(axes, view, x, y, z)
        return []
    shades = colormaps["Blues"](np.linspace(0.02, 0.4, len(levels) + 1))
    if len(levels) > 1:
        axes.contourf(x, y, z, levels, colors=shades, extend="both", zorder=0)
    lines = axes.contour(x, y, z, levels, colors=style.COLOURS[0], linewidths=1.1, linestyles="-")
    return _level_labels(lines, style.COLOURS[0], levels)


def _level_labels(lines: ContourSet, colour: str, levels: list[float]) -> list[Label]:
    return [
        Label(*np.transpose(run), written(float(level)) if len(run) > 4 else "", colour)  # type: ignore[call-arg]
        for level, runs in zip(levels, lines.allsegs, strict=True)
        for run in runs
        if len(run)
    ]


def _draw_regions(axes: Axes, view: View, x: Array, y: Array, z: Array) -> None:
    from scipy.ndimage import distance_transform_edt

    output = view.grid.model.variables[str(view.chart.z)]
    for value in np.unique(z[np.isfinite(z)]):
        region = np.where(np.isfinite(z), z == value, np.nan)
        shade = colormaps["Blues"](0.04 + 0.16 * (value % 3))
        axes.contourf(x, y, region, [0.5, 1.5], colors=[shade], zorder=0)
        axes.contour(x, y, region, [0.5], colors=style.COLOURS[0], linewidths=1.1)
        depth = distance_transform_edt(np.pad(z == value, 1), (1 / len(y), 1 / len(x)))[1:-1, 1:-1]
        row, column = np.unravel_index(depth.argmax(), z.shape)
        word = output.flags[int(value)] if output.flags and value >= 0 else None
        text = written(word) if word else f"{output.symbol} = {value:g}"
        if depth.max() > 0.02:
            text = text if depth.max() > 0.06 or word else f"{value:g}"
            axes.text(
                x.item(column), y.item(row), typeset(text), ha="center", va="center", weight="bold"
            )
