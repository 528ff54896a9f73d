"""Draws a study's chart."""

from collections.abc import Mapping
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FixedFormatter, FixedLocator

from plates.charts import style
from plates.charts.caption import footer
from plates.charts.contours import contour_levels, draw_field, field_values
from plates.charts.curves import Curve, draw_curves, panel_curves
from plates.charts.details import has_sketch, sketch_model
from plates.charts.labels import Label, place_labels
from plates.charts.lettering import text_width
from plates.charts.listed import case_ticks
from plates.charts.notation import assignments, axis_title, printable, typeset, with_units
from plates.charts.readout import panel_readout
from plates.charts.scales import limits, rule_axes, tick_width
from plates.charts.series import Cut, Marker, View, markers
from plates.charts.sheet import Key, Paragraph, Sheet, house_style
from plates.charts.tables import NIL_NOTE, draw_table
from plates.codes import CODES
from plates.io.kinds import Count
from plates.published import printed_tables
from plates.studies.data.listed import CASE, CaseLabel
from plates.studies.spec.chart import Chart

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
        notes = footer(view, list(view.cuts([chart.x], {})))
        notes += [NIL_NOTE] * bool(chart.divisors)
        sheet, blocks = draw_table(view, notes)
        return _drawn(sheet, notes, [], blocks)
    others = {label: View(chart, other) for label, other in comparisons.items()}
    # A code's contours would tangle with ours, so they get a panel of their own.
    codes = ["", *chart.codes] if chart.z else [""]
    panels = [(panel, code) for panel in view.combinations(chart.panels) for code in codes]
    cuts = list(view.cuts([chart.x, chart.y] if chart.z else [str(chart.along)], {}))
    curves = [[] if chart.z else panel_curves(view, others, panel) for panel, _ in panels]
    points = [
        [markers(view, printed_tables()[name], panel) for name in chart.published]
        for panel, _ in panels
    ]
    all_curves = list(chain(*curves))
    x_range, y_range = _ranges(view, cuts, all_curves, list(chain(*chain(*points))))
    levels = contour_levels(view, cuts) if chart.z else []
    columns = len(codes) if len(codes) > 1 else _columns(view, len(panels))
    rows = -(-len(panels) // columns)
    model, notes, readouts = view.grid.model, footer(view, cuts), []
    x_counts = chart.x in model.inputs and isinstance(model.inputs[chart.x].kind, Count | CaseLabel)
    with house_style():
        keys = _keys(chart, all_curves, points)
        body = max(6.7, min(3.7 * rows, 8.1), 2.3 * rows)
        sheet = Sheet(chart.title, chart.note, notes, body, sketched=has_sketch(model), keys=keys)
        numbers = tick_width(y_range, "y" in chart.log)
        frames = sheet.panels(len(panels), columns, bool(chart.panels or chart.z), numbers)
        for index, (axes, (panel, code)) in enumerate(zip(frames, panels, strict=True)):
            rule_axes(axes, x_range, y_range, chart.log, x_counts=x_counts)
            if chart.x == CASE:
                _tick_cases(axes, case_ticks(view))
            field = None
            if chart.z:
                cut = next(view.cuts([chart.x, chart.y], panel))
                field = cut, field_values(view, cut, code)
                labels = draw_field(axes, view, *field, levels)
                axes.set(xlim=x_range, ylim=y_range)
            else:
                labels = draw_curves(axes, curves[index], dotted=x_counts)
            place_labels(axes, labels + _draw_markers(axes, points[index]))
            axes.set_gid(f"panel-{index}")
            _set_heading(axes, view, panel, code)
            readouts.append(panel_readout(axes, view, curves[index], field))
            width, height = axes.bbox.size
            if index + columns >= len(panels):
                axes.set_xlabel(typeset(axis_title(model, chart.x, width / 5)), size=9.5)
            if index % columns == 0:
                axes.set_ylabel(typeset(_y_title(view, height / 5)), size=9.5)
        if has_sketch(model):
            sketch_model(sheet.sketch(), model, _corner_points(cuts))
    return _drawn(sheet, notes, readouts, [])


def _drawn(sheet: Sheet, notes: list[Paragraph], panels: list[dict], blocks: list[dict]) -> Drawn:
    size = [round(100 * inches) for inches in sheet.figure.get_size_inches()]
    readout = {"size": size, "body": (sheet.top, sheet.bottom), "footer": notes}
    return Drawn(sheet.figure, readout | {"panels": panels, "blocks": blocks})


def _tick_cases(axes: Axes, ticks: list[str]) -> None:
    if ticks != [str(number) for number in range(1, len(ticks) + 1)]:
        axes.xaxis.set_major_locator(FixedLocator(range(1, len(ticks) + 1)))
        axes.xaxis.set_major_formatter(FixedFormatter(list(map(printable, ticks))))


def _set_heading(axes: Axes, view: View, panel: Mapping[str, Any], code: str) -> None:
    chart, model = view.chart, view.grid.model
    what = with_units(model, chart.z) if chart.z else ""
    what += f" by {CODES[code].label}" if code else ""
    heading = typeset("  at  ".join(filter(None, [what, assignments(model, panel, named=True)])))
    if heading:
        size = min(9.5, (axes.bbox.width + 20) / text_width(heading, 1))
        axes.set_title(heading, size=size, loc="left", pad=4)


def _y_title(view: View, room: float) -> str:
    chart, model = view.chart, view.grid.model
    if not chart.also or chart.symbol:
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
        cut.at({name: values[place] for name, values in cut.axes.items()})
        for cut in cuts
        for count in [min(map(len, cut.axes.values()))]
        for place in (range(count) if CASE in cut.axes else (0, count // 2, -1))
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
    if chart.x == CASE:
        x_range = chart.x_range or (0.5, len(view.values(CASE)) + 0.5)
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


def _keys(chart: Chart, curves: list[Curve], points: list[list[list[Marker]]]) -> list[Key]:
    keyed: dict[str, list[Curve]] = {}
    for curve in curves:
        if curve.key:
            keyed.setdefault(curve.key, []).append(curve)
    keys = []
    for label, (first, *rest) in keyed.items():
        colour = first.colour if all(curve.colour == first.colour for curve in rest) else style.INK
        keys.append(Key(label, first.look | {"color": colour}))
    for number, name in enumerate(chart.published):
        table = printed_tables()[name]
        if any(panel[number] for panel in points):
            label = f"{table.source.short}, {table.title.split(':')[0]}, as printed"
            keys.append(Key(label, _marker_style(number)))
    return keys
