"""What a page needs to tell the values under a pointer that is over a chart."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from plates.charts.notation import untypeset, written
from plates.charts.plot import Curve, Panel
from plates.charts.series import View
from plates.mechanics.numerics.arrays import Array
from plates.models.declare.methods import DEVIATION
from plates.studies.data.listed import CASE
from plates.studies.spec.chart import Chart

_MOST_NODES = 400  # along one side of a field
_MOST_POINTS = 4000  # on one curve
_SINGLE_POINTS = ("printed", "file", "unresolved")


def panel_readout(axes: Axes, view: View, panel: Panel) -> dict:
    chart, model = view.chart, view.grid.model
    readout: dict[str, Any] = {
        "box": _rounded(np.array(axes.get_position().extents)),
        "title": untypeset(panel.heading),
        "cases": list(view.values(CASE)) if chart.along == CASE else [],
        "curves": [
            _curve(curve, chart)
            for curve in panel.curves
            if curve.name and curve.kind not in _SINGLE_POINTS
        ],
    }
    for key, axis in (("x", panel.x), ("y", panel.y)):
        readout[key] = {
            "symbol": axis.symbol,
            "units": axis.units,
            "range": list(axis.scale[:2]),
            "log": axis.scale.log,
            "whole": axis.whole,
        }
    if panel.field and chart.z:
        cut, rows = panel.field.cut, _thinned(panel.field.values, _MOST_NODES)
        output = model.variables[chart.z]
        readout["field"] = {
            "symbol": output.symbol,
            "units": output.units,
            "flags": list(map(written, output.flags)),
            "stepped": bool((rows[np.isfinite(rows)] % 1 == 0).all()),
            "error": float(np.fmax.reduce(cut.error(chart.z), axis=None, initial=0.0).clip(0, 1)),
            "between": panel.field.between,
            "x": _rounded(_thinned(cut[chart.x], _MOST_NODES)),
            "y": _rounded(_thinned(cut[chart.y], _MOST_NODES)),
            "z": [_rounded(_thinned(row, _MOST_NODES)) for row in rows],
        }
    return readout


def _curve(curve: Curve, chart: Chart) -> dict[str, Any]:
    """`error` has a letter for each point, and `between` one for each interval.

    The letter a stands for a relative error of up to 1, and each further one for √10 times less.
    """
    found: dict[str, Any] = {"name": untypeset(curve.name)}
    found |= {key: _rounded(_thinned(getattr(curve, key), _MOST_POINTS)) for key in "xy"}
    if curve.error is not None:
        found["error"] = _letters(_thinned(curve.error, _MOST_POINTS))
    if curve.doubt and len(curve.x) <= _MOST_POINTS:
        between = curve.doubt.between
        with np.errstate(divide="ignore", invalid="ignore"):
            if chart.y == DEVIATION.name:  # the doubt is an absolute one
                between = between / np.abs(curve.y[1:])
            elif chart.y == chart.along:  # the doubt is one of x, and a reader asks for y
                x, y = (np.abs(np.diff(v) / (v[1:] + v[:-1])) for v in (curve.x, curve.y))
                between = np.fmin(between * y / x, 2 * y)
        found["between"] = _letters(between)
    return found


def _letters(errors: Array) -> str:
    halves = np.floor(-2 * np.log10(np.clip(np.nan_to_num(errors), 1e-6, 1)) + 1e-9).astype(int)
    return "".join(chr(ord("a") + step) for step in halves.tolist())


def _thinned(values: Array, most: int) -> Array:
    return values[np.linspace(0, len(values) - 1, min(most, len(values))).round().astype(int)]


def _rounded(values: Array) -> list[float | None]:
    return [float(f"{v:.6g}") if math.isfinite(v) else None for v in values.tolist()]
