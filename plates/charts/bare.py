"""A chart as a bare figure for a paper, or in a user's own axes, with matplotlib's own ticks."""

import math
import re
import warnings
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.contour import ContourSet
from matplotlib.font_manager import FontProperties
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator, FuncFormatter, MaxNLocator, NullFormatter
from matplotlib.transforms import Bbox

from plates.charts.canvas import ChartFigure
from plates.charts.labels import Label, place_labels, traced
from plates.charts.lettering import warn_of_missing_glyphs, with_fallback
from plates.charts.notation import choice
from plates.charts.plot import Axis, Curve, Panel, Plot
from plates.charts.scales import log_ticks, tick_text
from plates.charts.sheet import Key
from plates.charts.strokes import draw_panel
from plates.errors import InputError
from plates.studies.spec.looks import BELOW, NO_LEGEND, ON_CURVES, Size

_MM = 1 / 25.4
_LEAST_PANEL = 6 * _MM
_CORNERS = ("upper right", "upper left", "lower right", "lower left")
_INSIDE = (*_CORNERS, "upper center", "lower center", "center right", "center left")


def draw_bare(plot: Plot, size: Size) -> tuple[ChartFigure, list[Axes]]:
    """Where labels find no room on the curves, the legend takes them. Where the legend finds
    none inside a panel, it goes below."""
    titles = (side.titles[-1] for panel in plot.panels for side in (panel.x, panel.y))
    warn_of_missing_glyphs(" ".join([*titles, *(key.label for key in plot.keys)]))
    plot, place = _briefly(plot), plot.view.chart.legend
    listed = plot.with_names_in_the_legend()
    attempts = [(plot, place), (plot, BELOW), (listed, "best"), (listed, BELOW)]
    if len(plot.panels) > 1 and plot.view.chart.lines and not plot.view.chart.styles:
        attempts = attempts[2:]  # one legend serves all the panels
    if place != ON_CURVES:
        attempts = [(plot, place), *[(plot, BELOW)] * (place == "best")]
    for content, where in attempts:
        figure, frames, is_clear = _attempt(content, size, where)
        if is_clear:
            break
    if min(min(axes.bbox.size) for axes in frames) < _LEAST_PANEL * figure.dpi:
        raise InputError(
            f"figure: {size.width:g} × {size.height:g} mm leaves no room for the curves. Make it "
            "larger, or show fewer panels or curves with at."
        )
    return figure, frames


def draw_into(plot: Plot, frames: Sequence[Axes]) -> None:
    """The user's figure keeps its size and layout."""
    if len(frames) != len(plot.panels):
        raise InputError(
            f"ax: the chart has {len(plot.panels)} panels, and {len(frames)} axes are given. "
            "Give one for each panel, or pick values with at."
        )
    plot, place = _briefly(plot), plot.view.chart.legend
    labels = [_fill(axes, plot, index) for index, axes in enumerate(frames)]
    legend = None
    if plot.keys and place != NO_LEGEND:
        legend, _ = _legend_inside(frames, labels, plot.keys, "best" if place == BELOW else place)
    _label(frames, labels, legend)


def _briefly(plot: Plot) -> Plot:
    """A curve is named once: on the curve if it is one of a family, or else in the legend."""

    def brief(curve: Curve, keys: list[str]) -> Curve:
        if curve.kind == "unresolved":
            return curve._replace(key=curve.name)
        if plot.view.chart.legend == NO_LEGEND or not curve.key:
            return curve
        if curve.key == choice("method", "converged") and curve.label:
            return curve._replace(key="")
        return (
            curve._replace(label="")
            if keys.count(curve.key) == 1 and curve.label in curve.key
            else curve
        )

    panels = [
        panel._replace(curves=[brief(c, [each.key for each in panel.curves]) for c in panel.curves])
        for panel in plot.panels
    ]
    return replace(plot, panels=panels)


def _attempt(plot: Plot, size: Size, place: str) -> tuple[ChartFigure, list[Axes], bool]:
    """A whole figure, and whether nothing in it collides."""
    count, columns = len(plot.panels), _columns(plot, size)
    figure = ChartFigure(figsize=(size.width * _MM, size.height * _MM), dpi=200, layout="none")
    grid = figure.add_gridspec(-(-count // columns), columns)
    frames = [figure.add_subplot(grid[index]) for index in range(count)]
    labels = []
    for index, axes in enumerate(frames):
        labels.append(_fill(axes, plot, index))
        panel, is_first = plot.panels[index], index % columns == 0
        if index + columns < count:
            axes.set_xlabel("")
            axes.tick_params(labelbottom=False)
        if not is_first:
            axes.set_ylabel("")
            axes.tick_params(labelleft=panel.y.scale != plot.panels[index - 1].y.scale)
    keys = [] if place == NO_LEGEND else plot.keys
    if keys and place == BELOW:
        _legend_below(figure, keys)
    for _ in range(2):  # the ticks follow the room that the first layout leaves
        figure.add_missing_letters()
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "constrained_layout not applied")
            before = frames[0].get_position().bounds
            ConstrainedLayoutEngine(w_pad=0.02, h_pad=0.02, wspace=0.03).execute(figure)
        if frames[0].get_position().bounds == before and not _:
            frames[0].set_position((0, 0, 1e-3, 1e-3))  # it collapsed
            return figure, frames, False
        for axes, panel in zip(frames, plot.panels, strict=True):
            _fit_text(axes, panel)
    legend, is_clear = None, True
    if keys and place != BELOW:
        legend, is_clear = _legend_inside(frames, labels, keys, place)
    is_clear = is_clear and _label(frames, labels, legend)
    figure.add_missing_letters()
    return figure, frames, is_clear


def _columns(plot: Plot, size: Size) -> int:
    """As many as make the panels nearest to 4 wide by 3 high, unless rows have a meaning."""
    chart, count = plot.view.chart, len(plot.panels)
    if chart.fit or len(chart.panels) > 1 or (chart.z and chart.codes):
        return plot.columns

    def misfit(columns: int) -> float:
        rows = -(-count // columns)
        shape = (size.width / columns) / (size.height / rows)
        return abs(math.log(shape / 1.2)) + (rows * columns - count) / 3

    return min(range(1, count + 1), key=misfit)


def _fill(axes: Axes, plot: Plot, index: int) -> list[Label]:
    panel = plot.panels[index]
    for name, side in (("x", panel.x), ("y", panel.y)):
        scale = "log" if side.scale.log else "linear"
        axes.set(**{f"{name}scale": scale, f"{name}lim": side.scale[:2]})
        axes.set(**{f"{name}label": side.titles[-1]})
    labels = draw_panel(axes, plot.view, panel)
    if panel.heading:
        axes.set_title(panel.heading, loc="left")
    if panel.x.names:
        axes.set_xticks(range(1, len(panel.x.names) + 1), panel.x.names)
        axes.grid(False, axis="x")
    axes.set_gid(f"panel-{index}")
    _fit_text(axes, panel)
    return labels


def _fit_text(axes: Axes, panel: Panel) -> None:
    """Sets as many ticks as have room, and breaks titles that are too long."""
    for name, side in (("x", panel.x), ("y", panel.y)):
        if not side.names:
            _set_ticks(axes, name, side)
    if panel.x.names and _collide(axes.get_xticklabels()):
        for text in axes.get_xticklabels():
            text.set(rotation=40, ha="right", rotation_mode="anchor")
    (width, height), size = axes.bbox.size, rcParams["axes.labelsize"]
    if panel.heading:
        axes.set_title(_wrapped(panel.heading, rcParams["axes.titlesize"], width, axes), loc="left")
    if axes.get_xlabel():
        axes.set_xlabel(_wrapped(panel.x.titles[-1], size, width, axes))
    if axes.get_ylabel():
        axes.set_ylabel(_wrapped(panel.y.titles[-1], size, 1.05 * height, axes))


def _wrapped(title: str, size: Any, room: float, axes: Axes) -> str:
    """Broken at spaces outside mathtext, into lines no longer than `room` pixels."""
    lines: list[str] = []
    for word in re.findall(r"(?:\$[^$]*\$|\S)+", title):
        longer = " ".join([*lines[-1:], word])
        text, font = with_fallback(longer, FontProperties(size=size))
        width = Text(text=text, fontproperties=font, figure=axes.figure).get_window_extent().width
        lines[-1:] = [longer] if width <= room or not lines else [lines[-1], word]
    return title if len(lines) < 2 or "\n" in title else "\n".join(lines)


def _set_ticks(axes: Axes, name: str, side: Axis) -> None:
    axis, (low, high, is_log) = axes.xaxis if name == "x" else axes.yaxis, side.scale
    size = FontProperties(size=rcParams["xtick.labelsize"]).get_size_in_points()
    length = axes.bbox.size["xy".index(name)] * 72 / axes.figure.dpi
    axis.set_major_formatter(FuncFormatter(tick_text))
    for room in np.arange(min(length / size / (2.8 if name == "x" else 2.0), 11), 0, -1):
        if is_log:
            major, minor = log_ticks(low, high, room)
            axis.set_minor_locator(FixedLocator(list(minor if high < 1e4 * low else [])))
            axis.set_minor_formatter(NullFormatter())
        else:
            locator = MaxNLocator(max(int(room), 1), steps=[1, 2, 5, 10], integer=side.whole)
            major = np.asarray(locator.tick_values(low, high))
            major[np.abs(major) < 1e-9 * (high - low)] = 0.0
        axis.set_major_locator(FixedLocator(list(major[side.scale.holds(major)])))
        if name == "y" or not _collide(axis.get_ticklabels()):
            return


def _collide(texts: Sequence[Text]) -> bool:
    boxes = [text.get_window_extent().expanded(1.15, 1) for text in texts]
    return any(one.overlaps(other) for one, other in pairwise(boxes))


def _entries(keys: Sequence[Key]) -> tuple[list[Line2D], list[str]]:
    # A legend passes over a label that starts with an underscore.
    names = [" " * key.label.startswith("_") + key.label for key in keys]
    return [Line2D([], [], **key.look) for key in keys], names


def _legend_below(figure: ChartFigure, keys: Sequence[Key]) -> None:
    for columns in range(len(keys), 0, -1):
        legend = figure.legend(*_entries(keys), loc="outside lower center", ncols=columns)
        if legend.get_window_extent().width <= figure.bbox.width or columns == 1:
            return
        legend.remove()


def _legend_inside(
    frames: Sequence[Axes], labels: Sequence[list[Label]], keys: Sequence[Key], place: str
) -> tuple[Legend, bool]:
    """In the place given, or else in the first that covers nothing. And whether it is clear."""
    if place not in (ON_CURVES, "best"):
        return frames[0].legend(*_entries(keys), loc=place), True  # type: ignore[call-overload]
    tried: list[tuple[float, int, str]] = []
    for index, axes in enumerate(frames):
        points = traced(axes, labels[index])
        bars = [patch.get_window_extent() for patch in axes.patches]
        bars += [axes.bbox] * any(isinstance(each, ContourSet) for each in axes.collections)
        for where in _INSIDE:
            legend: Any = axes.legend(*_entries(keys), loc=where)  # type: ignore[call-overload]
            box = legend.get_window_extent()
            covered = box.padded(2).count_contains(points) + box.count_overlaps(bars)
            fits = axes.bbox.count_contains(box.get_points()) == 2
            if fits and not covered:
                return legend, True
            tried.append((covered + 1e6 * (not fits), index, where))
            legend.remove()
    _, index, where = min(tried)
    return frames[index].legend(*_entries(keys), loc=where), False  # type: ignore[call-overload]


def _label(frames: Sequence[Axes], labels: Sequence[list[Label]], legend: Legend | None) -> bool:
    """Whether every label stands clear."""
    is_clear = True
    for axes, own in zip(frames, labels, strict=True):
        avoid: list[Bbox] = [legend.get_window_extent()] if legend and legend.axes is axes else []
        is_clear &= place_labels(axes, own, rcParams["font.size"], avoid)
        boxes = [text.get_window_extent() for text in axes.texts]
        is_clear &= not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    return is_clear
