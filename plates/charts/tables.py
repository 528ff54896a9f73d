"""A design table: one row an output, one column a value of x, and one block a panel."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from plates.charts import style
from plates.charts.details import has_sketch, sketch_model
from plates.charts.notation import assignments, typeset, written
from plates.charts.series import Cut, View
from plates.charts.sheet import Sheet, house_style
from plates.mechanics.numerics.arrays import Array

_ROW, _GAP, _LEAST_BLOCK = 0.18, 0.2, 1.25  # inches
_NIL = 1e-3
NIL_NOTE = f"Nil: below {_NIL:.1%} of the greatest of its kind in that case."
_HEAD = 0.22  # the share of the width that the rows' names take


def draw_table(view: View, notes: list[str]) -> Figure:
    chart, model = view.chart, view.grid.model
    panels = view.combinations(chart.panels)
    cuts = [next(view.cuts([chart.x], panel)) for panel in panels]
    # One scale for each unit on the whole sheet, so that no row is misread.
    units = {name: model.variables[name].units for name in chart.rows if name not in chart.divisors}
    large = {units[n] for n in units for cut in cuts if (_sizes(cut[n]) >= 1).any()}
    small = set(units.values()) - large - {"1"}
    blocks = [_cells(view, cut, panel, small) for cut, panel in zip(cuts, panels, strict=True)]
    heights = [max(_ROW * len(cells), _LEAST_BLOCK) + _GAP for cells in blocks]
    with house_style():
        sheet = Sheet(chart.title, chart.note, notes, body=sum(heights) + _GAP)
        for index, (cut, cells) in enumerate(zip(cuts, blocks, strict=True)):
            depth = _GAP + sum(heights[:index])
            _write(sheet.block(depth, _ROW * len(cells)), cells)
            if has_sketch(model):
                point = {**cut.point, chart.x: cut.axes[chart.x][0]}
                sketch_model(sheet.sketch(depth - 0.25, 1.45), model, [point])
    return sheet.figure


def _cells(view: View, cut: Cut, panel: Mapping[str, Any], small: set[str]) -> list[list[str]]:
    chart, model = view.chart, view.grid.model
    heading = ", ".join(filter(None, [assignments(model, panel), model.inputs[chart.x].symbol]))
    rows = [[heading + " =", *map(written, cut.axes[chart.x])]]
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
        words = [word if ok else "failed" for word, ok in zip(words, cut.trusted, strict=True)]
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
        return "none" if math.isnan(value) else "infinite" if value else "0"
    value = float(f"{value:.3g}")
    digits = max(0, 2 - math.floor(math.log10(abs(value))))
    return (f"{value:.{digits}f}" if 1e-3 <= abs(value) < 1e6 else f"{value:.1e}").replace("-", "−")


def _write(axes: Axes, cells: list[list[str]]) -> None:
    axes.set(xlim=(0, 1), ylim=(len(cells), 0), gid="table")
    axes.set_axis_off()
    count = len(cells[0]) - 1
    ends = np.linspace(_HEAD, 0.995, count + 1)[1:]
    size = min(8.5, 108 / count)
    for row, (name, *values) in enumerate(cells):
        font: dict[str, Any] = {"va": "center", "weight": "normal" if row else "bold"}
        axes.text(0.005, row + 0.55, typeset(name), size=8.5, **font)
        for end, value in zip(ends, values, strict=True):
            axes.text(end, row + 0.55, value, ha="right", size=size, **font)
        if row and row % 2 == 0:
            axes.axhspan(row, row + 1, color=style.FILL, linewidth=0)
    axes.hlines([0, 1, len(cells)], 0, 1, color=style.INK, linewidth=0.6, clip_on=False)
