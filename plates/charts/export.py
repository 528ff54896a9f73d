"""All that a chart draws, as the rows of a table."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from plates.charts.notation import assignments, plain
from plates.charts.plot import Curve, Panel, Plot
from plates.charts.series import View


class Row(NamedTuple):
    """A gap in a curve is a row without y. `error` is the solver's, and relative."""

    curve: str
    x: Any
    y: Any
    panel: str = ""
    kind: str = "solved"
    z: float = math.nan
    error: float = math.nan
    x_error: float = math.nan
    y_low: float = math.nan
    y_high: float = math.nan
    point: str = ""  # the name of a case, or of a bar's parameter


def plot_rows(plot: Plot) -> Iterator[Row]:
    """A curve's name ends with its panel's, so that no two curves share one."""
    for panel in plot.panels:
        heading = plain(panel.heading)
        if panel.field:
            yield from _field_rows(plot.view, panel, heading)
        used: list[str] = []
        for curve in panel.curves:
            if curve.name:
                name = "; ".join(filter(None, [plain(curve.name), heading]))
                used.append(name)
                name += f" ({used.count(name)})" * (used.count(name) > 1)
                yield from _curve_rows(panel, curve, Row(name, 0, 0, heading, curve.kind))


def _curve_rows(panel: Panel, curve: Curve, row: Row) -> Iterator[Row]:
    none = np.full(len(curve.x), math.nan)
    error, x_error = (none if each is None else each for each in (curve.error, curve.x_error))
    below, above = np.broadcast_to(none if curve.y_error is None else curve.y_error, (2, len(none)))
    y = np.where(np.isfinite(curve.y), curve.y, math.nan)
    columns = (curve.x, y, error, x_error, y - below, y + above)
    for x, y, *rest in np.transpose(columns)[np.isfinite(curve.x)].tolist():
        names = panel.x.names
        point = plain(names[round(x) - 1]) if 1 <= round(x) <= len(names) else ""
        yield Row(row.curve, x, y, row.panel, row.kind, math.nan, *rest, point)  # type: ignore[call-arg]


def _field_rows(view: View, panel: Panel, heading: str) -> Iterator[Row]:
    assert panel.field
    cut, values, _, code, _ = panel.field
    x, y = np.meshgrid(cut[view.chart.x], cut[view.chart.y], indexing="ij")
    error = math.nan * values if code else cut.error(str(view.chart.z))
    kind = "code" if code else "solved"
    for at, height, z, own in np.transpose(
        [each.ravel() for each in (x, y, values, error)]
    ).tolist():
        yield Row(heading, at, height, heading, kind, z, own)


def table_rows(view: View) -> Iterator[Row]:
    """The values themselves, also where the table prints divisors."""
    chart = view.chart
    for panel in view.combinations(chart.panels):
        cut, heading = next(view.cuts([chart.x], panel)), assignments(view.grid.model, panel, True)
        for name in chart.rows:
            curve = "; ".join(filter(None, [name, plain(heading)]))
            columns = cut.axes[chart.x], cut[name].tolist(), cut.error(name).tolist()
            for x, y, error in zip(*columns, strict=True):
                at = x[0] if isinstance(x, tuple) and len(x) == 1 else x
                yield Row(curve, at, y, plain(heading), error=error)
