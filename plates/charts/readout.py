"""What a page needs to tell the values under a pointer that is over a chart."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from plates.charts.curves import Curve
from plates.charts.notation import untypeset
from plates.charts.series import Cut, View
from plates.mechanics.numerics.arrays import Array

_MOST_NODES = 400  # along one side of a field
_MOST_POINTS = 2000  # on one curve


def panel_readout(axes: Axes, view: View, curves: Sequence[Curve], field: Cut | None) -> dict:
    chart, model = view.chart, view.grid.model
    readout: dict[str, Any] = {
        "box": _rounded(np.array(axes.get_position().extents)),
        "title": untypeset(axes.get_title("left")),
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
        symbol = model.quantity(name).symbol
        readout[key] = {"symbol": symbol, "range": list(limits), "log": key in chart.log}
    if field and chart.z:
        rows = _thinned(field[chart.z], _MOST_NODES)
        readout["field"] = {
            "symbol": model.quantity(chart.z).symbol,
            "stepped": bool((rows[np.isfinite(rows)] % 1 == 0).all()),
            "x": _rounded(_thinned(field[chart.x], _MOST_NODES)),
            "y": _rounded(_thinned(field[chart.y], _MOST_NODES)),
            "z": [_rounded(_thinned(row, _MOST_NODES)) for row in rows],
        }
    return readout


def _thinned(values: Array, most: int) -> Array:
    return values[np.linspace(0, len(values) - 1, min(most, len(values))).round().astype(int)]


def _rounded(values: Array) -> list[float | None]:
    return [float(f"{value:.5g}") if np.isfinite(value) else None for value in values.tolist()]
