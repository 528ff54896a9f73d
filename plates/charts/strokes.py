"""Draws a panel's curves, markers, bars and contours into axes."""

import math

import numpy as np
from matplotlib.axes import Axes

from plates.charts.contours import draw_field
from plates.charts.labels import Label
from plates.charts.plot import Curve, Panel
from plates.charts.series import View
from plates.charts.style import INK

_MOST_MARKED = 25  # on a line with more points, only some get the user's marker


def draw_panel(axes: Axes, view: View, panel: Panel) -> list[Label]:
    """Returns what is to be labelled, and what a label must keep clear of."""
    labels = []
    if field := panel.field:
        labels += draw_field(axes, view, field.cut, field.values, field.levels)
    for curve in panel.curves:
        if curve.bar:
            _draw_bars(axes, curve)
        elif not curve.width:
            _draw_markers(axes, panel, curve)
        elif not curve.repeats and not curve.in_parts:
            _draw_line(axes, curve, dotted=panel.x.whole)
        if curve.x_error is not None or curve.y_error is not None:
            _draw_error_bars(axes, curve)
        if not curve.repeats and (curve.name or curve.kind != "solved"):
            colour = curve.label_colour or curve.colour
            labels.append(Label(curve.x, curve.y, curve.label, colour, joined=bool(curve.width)))
    axes.set(xlim=panel.x.scale[:2], ylim=panel.y.scale[:2])
    return labels


def _draw_line(axes: Axes, curve: Curve, dotted: bool) -> None:
    """`dotted` marks every point, as for a count, between whose values nothing lies."""
    finite = np.isfinite(curve.x) & np.isfinite(curve.y)
    y = np.where(finite, curve.y, math.nan)
    every = 0.1 if curve.marker and len(y) > _MOST_MARKED else None
    axes.plot(curve.x, y, zorder=1 + curve.width, markevery=every, label=curve.name, **curve.look)
    # A point between two gaps has no line to show it.
    alone = finite & ~np.r_[False, finite[:-1]] & ~np.r_[finite[1:], False]
    if (dots := finite if dotted and curve.kind != "guide" else alone).any():
        axes.plot(curve.x[dots], y[dots], ".", color=curve.colour, ms=8 if dotted else 4)


def _draw_markers(axes: Axes, panel: Panel, curve: Curve) -> None:
    """A marker on the frame is drawn whole."""
    inside = panel.x.scale.holds(curve.x) & panel.y.scale.holds(curve.y)
    zorder = 3 if curve.kind == "solved" else 4.5
    x, y = curve.x[inside], curve.y[inside]
    (line,) = axes.plot(x, y, clip_on=False, zorder=zorder, label=curve.name, **curve.look)
    line.set_in_layout(False)


def _draw_bars(axes: Axes, curve: Curve) -> None:
    look = {"color": curve.colour, "edgecolor": "white", "linewidth": 0.4, **curve.finish}
    axes.bar(curve.x, curve.y, curve.bar, zorder=2, label=curve.name, **look)


def _draw_error_bars(axes: Axes, curve: Curve) -> None:
    colour = INK if curve.bar else curve.colour
    lengths = curve.y_error, curve.x_error
    axes.errorbar(
        curve.x,
        curve.y,
        *lengths,
        "none",
        ecolor=colour,
        elinewidth=0.7,
        capsize=1.8,
        capthick=0.7,
        zorder=4,
    )
