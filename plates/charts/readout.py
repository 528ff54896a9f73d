"""What a page needs to tell the values under a pointer that is over a chart."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from plates.charts.curves import Curve
from plates.charts.notation import untypeset, written
from plates.charts.series import Cut, View
from plates.io.kinds import Count
from plates.mechanics.numerics.arrays import Array
from plates.studies.data.listed import CASE, CaseLabel

_MOST_NODES = 400  # along one side of a field
_MOST_POINTS = 2000  # on one curve


def panel_readout(
    axes: Axes, view: View, curves: Sequence[Curve], field: tuple[Cut, Array] | None
) -> dict:
    chart, model = view.chart, view.grid.model
    readout: dict[str, Any] = {
        "box": _rounded(np.array(axes.get_position().extents)),
        "title": untypeset(axes.get_title("left")),
        "cases": list(view.values(CASE)) if chart.along == CASE else [],
        "curves": [
            {
                "name": untypeset(curve.name),
                "x": _rounded(_thinned(curve.x, _MOST_POINTS)),
                "y": _rounded(_thinned(curve.y, _MOST_POINTS)),
            }
            for curve in curves
            if curve.name
        ],
    }
    for key, name, limits in (("x", chart.x, axes.get_xlim()), ("y", chart.y, axes.get_ylim())):
        quantity = model.quantity(name)
        readout[key] = {
            "symbol": quantity.symbol,
            "units": quantity.units,
            "range": list(limits),
            "log": key in chart.log,
            "whole": isinstance(getattr(quantity, "kind", None), Count | CaseLabel),
        }
    if field and chart.z:
        cut, rows = field[0], _thinned(field[1], _MOST_NODES)
        output = model.variables[chart.z]
        readout["field"] = {
            "symbol": output.symbol,
            "units": output.units,
            "flags": list(map(written, output.flags)),
            "stepped": bool((rows[np.isfinite(rows)] % 1 == 0).all()),
            "x": _rounded(_thinned(cut[chart.x], _MOST_NODES)),
            "y": _rounded(_thinned(cut[chart.y], _MOST_NODES)),
            "z": [_rounded(_thinned(row, _MOST_NODES)) for row in rows],
        }
    return readout


def _thinned(values: Array, most: int) -> Array:
    return values[np.linspace(0, len(values) - 1, min(most, len(values))).round().astype(int)]


def _rounded(values: Array) -> list[float | None]:
    return [float(f"{v:.6g}") if math.isfinite(v) else None for v in values.tolist()]
