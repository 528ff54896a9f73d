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

_ROW, _GAP, _LEAST_BLOCK = 0.18, 0.2, 1.25  # inches
_HEAD = 0.22  # the share of the width that the rows' names take


def draw_table(view: View, notes: list[str]) -> Figure:
    chart, model = view.chart, view.grid.model
    panels = view.combinations(chart.panels)
    cuts = [next(view.cuts([chart.x], panel)) for panel in panels]
    blocks = [_cells(view, cut, panel) for cut, panel in zip(cuts, panels, strict=True)]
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


def _cells(view: View, cut: Cut, panel: Mapping[str, Any]) -> list[list[str]]:
    chart, model = view.chart, view.grid.model
    heading = ", ".join(filter(None, [assignments(model, panel), model.inputs[chart.x].symbol]))
    rows = [[heading + " =", *map(written, cut.axes[chart.x])]]
    for name in chart.rows:
        output, divisor, values = model.variables[name], name in chart.divisors, cut[name]
        # A row of zeros, as of the moment on a simple support, says nothing.
        if values.any():
            units = output.units * (output.units != "1" or divisor)
            sign = "÷" if divisor else "×" * bool(units)
            pairs = zip(values.tolist(), cut.trusted.tolist(), strict=True)
            words = [_cell(value, divisor, output.flags) if ok else "failed" for value, ok in pairs]
            rows.append([f"{output.symbol} = {units} {sign}", *words])
    return rows


def _cell(value: float, divisor: bool, flags: tuple[str, ...]) -> str:
    if math.isnan(value) or (flags and value < 0):
        return "none"
    if flags:
        return written(flags[int(value)])
    if math.isinf(value) or not value:
        return "infinite" if value else "nil"
    value = float(f"{1 / value if divisor else value:.3g}")
    digits = max(0, 2 - math.floor(math.log10(abs(value))))
    return (f"{value:.{digits}f}" if 1e-4 <= abs(value) < 1e6 else f"{value:.2e}").replace("-", "−")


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
            axes.axhspan(row, row + 1, color="#eef2f7", linewidth=0)
    axes.hlines([0, 1, len(cells)], 0, 1, color=style.INK, linewidth=0.6, clip_on=False)
