"""A design table: one row an output, one column a value of x, and one block a panel."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.text import Text

from plates.charts import style
from plates.charts.details import has_sketch, sketch_model
from plates.charts.lettering import text_width
from plates.charts.listed import case_ticks
from plates.charts.notation import assignments, literal, typeset, written
from plates.charts.series import Cut, View
from plates.charts.sheet import MARGIN, WIDTH, Paragraph, Sheet, house_style
from plates.mechanics.numerics.arrays import Array
from plates.status import Status
from plates.studies.data.listed import CASE

_ROW, _GAP, _LEAST_BLOCK, _SKETCH = 0.175, 0.14, 1.3, 1.6  # inches
_SIZE = 8.0  # points
_OUT_OF_SCOPE = (Status.NOT_CHECKED, Status.PAST_RANGE)
_NIL = 1e-3
NIL_NOTE = (
    "A row with ÷ holds divisors: 27.1 in a row “qb² ÷” stands for qb²/27.1. "
    f"Nil: below {_NIL:.1%} of the greatest of its kind in that case."
)


def draw_table(view: View, notes: list[Paragraph]) -> tuple[Sheet, list[dict[str, Any]]]:
    """The sheet, and each block's cells and place on it."""
    chart, model = view.chart, view.grid.model
    panels = view.combinations(chart.panels)
    cuts = [next(view.cuts([chart.x], panel)) for panel in panels]
    # One scale for each unit on the whole sheet, so that no row is misread.
    units = {name: model.variables[name].units for name in chart.rows if name not in chart.divisors}
    large = {units[n] for n in units for cut in cuts if (_sizes(cut[n]) >= 1).any()}
    small = set(units.values()) - large - {"1"}
    tables = [_cells(view, cut, panel, small) for cut, panel in zip(cuts, panels, strict=True)]
    sketched = has_sketch(model)
    heights = [max(_ROW * len(cells), _LEAST_BLOCK * sketched) + _GAP for cells in tables]
    right = WIDTH - MARGIN - _SKETCH * sketched
    head = max(
        text_width(typeset(row[0]), _SIZE / 72, bold=row is cells[0])
        for cells in tables
        for row in cells
    )
    widest = max(
        text_width(literal(word), 1, row is cells[0])
        for cells in tables
        for row in cells
        for word in row[1:]
    )
    blocks = []
    with house_style():
        sheet = Sheet(chart.title, chart.note, notes, sum(heights) + _GAP / 2, sketched=False)
        top = sheet.top
        for cut, cells, height in zip(cuts, tables, heights, strict=True):
            box = (right + 0.05, top - height, WIDTH - MARGIN / 2, top - 0.01) if sketched else None
            place = (MARGIN, top - _GAP / 2 - _ROW * len(cells), right, top - _GAP / 2)
            _write(sheet.axes(place), cells, right - MARGIN, head, widest)
            if box:
                sketch_model(sheet.axes(box), model, cut.points(range(len(cut.axes[chart.x]))))
            top -= height
            blocks.append({"cells": cells, "sketch_box": box, "bottom": top})
    return sheet, blocks


def _cells(view: View, cut: Cut, panel: Mapping[str, Any], small: set[str]) -> list[list[str]]:
    chart, model = view.chart, view.grid.model
    heading = ", ".join(filter(None, [assignments(model, panel), model.inputs[chart.x].symbol]))
    columns = case_ticks(view) if chart.x == CASE else map(written, cut.axes[chart.x])
    rows = [[heading + " =", *columns]]
    for name in chart.rows:
        output, values = model.variables[name], cut[name]
        units = output.units * (output.units != "1")
        if name in chart.divisors:
            alike = [cut[n] for n in chart.divisors if model.variables[n].units == output.units]
            largest = _sizes(np.array(alike)).max(axis=0)
            words = list(map(_divisor, values.tolist(), (_NIL * largest).tolist()))
            label = f"{output.units} ÷"
        elif output.flags:
            words = [written(output.flags[int(v)]) if v >= 0 else "none" for v in values.tolist()]
            label = ""
        else:
            words = list(map(_figure, (values * (1000 if units in small else 1)).tolist()))
            label = f"{units} × 10⁻³ ×" if units in small else f"{units} ×" * bool(units)
        for index in np.flatnonzero(~cut.trusted(name)):
            words[index] = "none" if cut.status(name)[index] in _OUT_OF_SCOPE else "failed"
        # A row of zeros, as of the moment on a simple support, says nothing.
        if set(words) - {"nil", "0"}:
            rows.append([f"{output.symbol} = {label}", *words])
    return rows


def _sizes(values: Array) -> Array:
    return np.nan_to_num(np.abs(values), posinf=0.0)


def _divisor(value: float, negligible: float) -> str:
    if math.isinf(value):
        return "infinite"
    return "nil" if abs(value) <= negligible else _figure(1 / value)


def _figure(value: float) -> str:
    if not math.isfinite(value) or not value:
        return "none" if math.isnan(value) else "−" * (value < 0) + "∞" if value else "0"
    value = float(f"{value:.3g}")
    digits = max(0, 2 - math.floor(math.log10(abs(value))))
    return (f"{value:.{digits}f}" if 1e-3 <= abs(value) < 1e6 else f"{value:.1e}").replace("-", "−")


def _write(axes: Axes, cells: list[list[str]], width: float, head: float, widest: float) -> None:
    """`head` is the room for the rows' names, in inches as `width` is. `widest` is in ems."""
    axes.set_xlim(0, width)
    axes.set_ylim(len(cells), 0)
    axes.set_axis_off()
    axes.set_gid("table")
    ends = np.linspace(min(head, width / 2) + 0.05, width - 0.04, len(cells[0]))
    size = min(_SIZE, 72 * (ends[1] - ends[0]) / (widest + 0.35))
    for row, (name, *values) in enumerate(cells):
        weight = "normal" if row else "bold"
        axes.add_artist(Text(0.04, row + 0.74, typeset(name), size=_SIZE, weight=weight))
        for end, value in zip(ends[1:].tolist(), values, strict=True):
            axes.add_artist(
                Text(end, row + 0.74, literal(value), ha="right", size=size, weight=weight)
            )
        if row and row % 2 == 0:
            axes.add_artist(Rectangle((0, row), width, 1, color=style.FILL, linewidth=0))
    for level in (0, 1, len(cells)):
        axes.add_artist(Line2D([0, width], [level] * 2, color=style.INK, lw=0.6, clip_on=False))
