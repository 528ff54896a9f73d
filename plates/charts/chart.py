"""Draws a study's chart."""

import textwrap
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from plates.charts import style
from plates.charts.caption import footer
from plates.charts.contours import contour_levels, draw_field
from plates.charts.curves import Curve, draw_curves, panel_curves
from plates.charts.details import has_sketch, sketch_model
from plates.charts.labels import Label, place_labels
from plates.charts.notation import assignments, axis_title, typeset, with_units
from plates.charts.readout import panel_readout
from plates.charts.scales import limits, rule_axes
from plates.charts.series import Cut, Marker, View, markers
from plates.charts.sheet import Sheet, house_style
from plates.charts.tables import NIL_NOTE, draw_table
from plates.codes.overlays import CODES
from plates.models.base.kinds import Count
from plates.published import printed_tables
from plates.studies.chart import Chart

if TYPE_CHECKING:
    import xarray

Range = tuple[float, float]


class Drawn(NamedTuple):
    figure: Figure
    readout: dict[str, Any]


def draw_chart(
    chart: Chart, dataset: "xarray.Dataset", comparisons: Mapping[str, "xarray.Dataset"]
) -> Drawn:
    """`comparisons` are keyed by their labels."""
    view = View(chart, dataset)
    if chart.rows:
        notes = footer(view, list(view.cuts([chart.x], {}))) + [NIL_NOTE] * bool(chart.divisors)
        return _drawn(draw_table(view, notes), notes, [])
    others = {label: View(chart, other) for label, other in comparisons.items()}
    panels = view.combinations(chart.panels)
    cuts = list(view.cuts([chart.x, chart.y] if chart.z else [str(chart.along)], {}))
    curves = [[] if chart.z else panel_curves(view, others, panel) for panel in panels]
    points = [
        [markers(view, printed_tables()[name], panel) for name in chart.published]
        for panel in panels
    ]
    x_range, y_range = _ranges(view, cuts, sum(curves, []), sum(sum(points, []), []))  # noqa: RUF017
    levels = contour_levels(view, cuts) if chart.z else []
    columns = _columns(view, len(panels))
    rows = -(-len(panels) // columns)
    model, notes, readouts = view.grid.model, footer(view, cuts), []
    x_counts = chart.x in model.inputs and isinstance(model.inputs[chart.x].kind, Count)
    with house_style():
        sheet = Sheet(
            chart.title,
            chart.note,
            notes,
            body=max(5.6, (4.0 if rows == 2 and columns < 3 else 3.1) * rows),
        )
        for index, axes in enumerate(
            sheet.panels(len(panels), columns, bool(chart.panels or chart.z))
        ):
            rule_axes(axes, x_range, y_range, chart.log, x_counts=x_counts)
            field = next(view.cuts([chart.x, chart.y], panels[index])) if chart.z else None
            if field:
                labels = draw_field(axes, view, field, levels)
            else:
                labels = draw_curves(axes, curves[index])
            place_labels(axes, labels + _draw_markers(axes, points[index]))
            axes.set(xlim=x_range, ylim=y_range, gid=f"panel-{index}")
            heading = [
                with_units(model, chart.z) if chart.z else "",
                assignments(model, panels[index], named=True),
            ]
            axes.set_title(
                typeset("  at  ".join(filter(None, heading))), size=9.5, loc="left", pad=4
            )
            readouts.append(panel_readout(axes, view, curves[index], field))
            if index + columns >= len(panels):
                axes.set_xlabel(typeset(axis_title(model, chart.x, 90 // columns)), size=10)
            if index % columns == 0:
                axes.set_ylabel(typeset(_y_title(view, 64 if rows == 1 else 40)), size=10)
        if has_sketch(model):
            sketch_model(sheet.sketch(), model, _corner_points(cuts))
        if handles := _legend(chart, sum(curves, []), points):  # noqa: RUF017
            sheet.legend(handles, below_sketch=has_sketch(model))
    return _drawn(sheet.figure, notes, readouts)


def _drawn(figure: Figure, notes: list[str], readouts: list[dict]) -> Drawn:
    size = [round(100 * inches) for inches in figure.get_size_inches()]
    return Drawn(figure, {"size": size, "footer": notes, "panels": readouts})


def _y_title(view: View, room: int) -> str:
    chart, model = view.chart, view.grid.model
    if not chart.also:
        return axis_title(model, chart.y, room)
    *names, last = chart.plotted
    symbols = [*(model.quantity(name).symbol for name in names), with_units(model, last)]
    if len(",  ".join(symbols)) > room and len(symbols) > 2:
        symbols[1:-1] = ["…"]
    return ",  ".join(symbols)


def _columns(view: View, count: int) -> int:
    names = view.chart.panels
    if len(names) > 1 and 1 < len(view.values(names[-1])) <= 3:
        return len(view.values(names[-1]))
    return {1: 1, 2: 2, 3: 1, 4: 2}.get(count, 3)


def _corner_points(cuts: list[Cut]) -> list[dict[str, Any]]:
    return [
        {**cut.point, **{name: values[place] for name, values in cut.axes.items()}}
        for cut in cuts
        for place in (0, len(min(cut.axes.values(), key=len)) // 2, -1)
    ]


def _ranges(
    view: View, cuts: list[Cut], curves: list[Curve], points: list[Marker]
) -> tuple[Range, Range]:
    chart = view.chart
    if chart.z:
        x, y = cuts[0][chart.x], cuts[0][chart.y]
    else:
        scaled = [curve for curve in curves if curve.sets_scale]
        x = np.concatenate([*(curve.x for curve in scaled), [point.x for point in points]])
        y = np.concatenate([*(curve.y for curve in scaled), [point.y for point in points]])
    swept_x, swept_y = (name in view.grid.axes for name in (chart.x, chart.y))
    # A comparison or printed point past the study's own range does not stretch the axis.
    x_range = chart.x_range or limits(cuts[0][chart.x] if swept_x else x, "x" in chart.log, swept_x)
    if not chart.z:
        y = y[(x >= x_range[0]) & (x <= x_range[1])]
    return x_range, chart.y_range or limits(y, "y" in chart.log, swept_y)


def _draw_markers(axes: Axes, tables: list[list[Marker]]) -> list[Label]:
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    labels = []
    for number, points in enumerate(tables):
        inside = [p for p in points if left <= p.x <= right and bottom <= p.y <= top]
        x, y = np.array([p.x for p in inside]), np.array([p.y for p in inside])
        axes.plot(x, y, clip_on=False, zorder=4.5, **_marker_style(number))
        labels.append(Label(x, y, joined=False))
    return labels


def _marker_style(number: int) -> dict[str, Any]:
    marker = style.MARKERS[number % len(style.MARKERS)]
    return {"ls": "", "marker": marker, "ms": 5, "mfc": "white", "mec": style.INK, "mew": 1.0}


def _legend(chart: Chart, curves: list[Curve], points: list[list[list[Marker]]]) -> list[Line2D]:
    keyed: dict[str, list[Curve]] = {}
    for curve in curves:
        if curve.key:
            keyed.setdefault(curve.key, []).append(curve)
    handles = []
    for key, (first, *rest) in keyed.items():
        colour = first.colour if all(curve.colour == first.colour for curve in rest) else style.INK
        label = key if "$" in key else textwrap.fill(key, 24)
        handles.append(Line2D([], [], color=colour, ls=first.dashes, lw=first.width, label=label))
    for number, name in enumerate(chart.codes if chart.z else ()):
        dashes = style.CODE_DASHES[number % 2]
        handles.append(
            Line2D([], [], color="#6e6e6e", ls=dashes, lw=0.7, label=CODES[name].edition)
        )
    for number, name in enumerate(chart.published):
        table = printed_tables()[name]
        if any(panel[number] for panel in points):
            label = textwrap.fill(
                f"{table.source.short}, {table.title.split(':')[0]}, as printed", 24
            )
            handles.append(Line2D([], [], label=label, **_marker_style(number)))
    return handles
