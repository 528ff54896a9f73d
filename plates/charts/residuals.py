"""A fit beside the values that it was fitted to, over its residuals."""

from dataclasses import replace

import numpy as np

from plates.charts import style
from plates.charts.accuracy import Scale
from plates.charts.caption import Findings, footer
from plates.charts.compose import axis, corners, curve_plot
from plates.charts.curves import MOST_SCATTERED, family_name, line_colour, palette, scattered
from plates.charts.notation import typeset
from plates.charts.overlays import fit_note, formula_values, formulas_of
from plates.charts.plot import Axis, Curve, Panel, Plot
from plates.charts.scales import limits
from plates.charts.series import Cut, View
from plates.mechanics.numerics.arrays import Array
from plates.studies.data.described import SCATTERED
from plates.studies.data.listed import CASE
from plates.studies.spec.overlay import Overlay

_TITLES = ("formula over solution, less 1 [%]", "residual [%]")


def fit_plot(view: View, comparisons: dict[str, View]) -> Plot:
    chart, fit = view.chart, Overlay("fit", view.chart.fit, "Fitted formula")
    if not chart.along:
        return _point_by_point(view, fit)
    view = View(replace(chart, overlay=(fit, *chart.overlay)), view.dataset)
    plot, along = curve_plot(view, comparisons), [chart.along]
    curves = [
        [_residuals(view, cut, fit) for cut in view.cuts(along, place)]
        for place in view.combinations(chart.panels)
    ]
    y = _residual_axis([curve for each in curves for curve in each])
    below = [
        Panel(panel.heading, panel.x, y, [*own, _zero(panel.x)], readable=False)
        for panel, own in zip(plot.panels, curves, strict=True)
    ]
    return replace(plot, panels=[*plot.panels, *below], columns=len(below))


def _percent(cut: Cut, fit: Overlay) -> Array:
    with np.errstate(divide="ignore", invalid="ignore"):
        return 100 * (formula_values(formulas_of(fit), cut) / cut[fit.source["output"]] - 1)


def _residuals(view: View, cut: Cut, fit: Overlay) -> Curve:
    family = family_name(view, cut)
    name = ", ".join(filter(None, ["residual [%]", family]))
    curve = Curve(cut[view.chart.x], _percent(cut, fit), family, line_colour(view, cut), "-", 1.2)
    curve = curve._replace(name=name, kind="residual")
    return scattered(curve, "o") if view.chart.along in (CASE, *SCATTERED) else curve


def _residual_axis(curves: list[Curve]) -> Axis:
    values = np.concatenate([[0.0], *(curve.y for curve in curves)])
    margin = np.ptp(values[np.isfinite(values)]) / 20
    return Axis(Scale(*limits(np.r_[values, -margin, margin], False, False), False), _TITLES)


def _zero(x: Axis) -> Curve:
    return Curve(np.array(x.scale[:2]), np.zeros(2), width=0.8, kind="guide")


def _point_by_point(view: View, fit: Overlay) -> Plot:
    """For any number of axes. Of too many points, those with the greatest residuals are kept."""
    chart, cut = view.chart, next(view.cuts(list(view.grid.axes), {}))
    solved, percent = cut[chart.y].ravel(), _percent(cut, fit).ravel()
    order = np.flatnonzero(np.isfinite(percent))
    order = order[np.argsort(percent[order])]
    notes = [f"Fitted formula: {fit_note(fit.source, view.grid.model)}"]
    if len(order) > MOST_SCATTERED:
        notes.append(f"{MOST_SCATTERED:,} points are drawn, with the farthest on either side.")
        order = order[np.linspace(0, len(order) - 1, MOST_SCATTERED).round().astype(int)]
    solved, percent, marker = solved[order], percent[order], (chart.markers or "o")[0]
    formula, residuals = (
        scattered(Curve(solved, y, "", palette(view, 0), name=name, kind=kind), marker)
        for y, name, kind in (
            (solved * (1 + percent / 100), "fitted formula", "fit"),
            (percent, "residual [%]", "residual"),
        )
    )
    ends = limits(np.r_[solved, formula.y], bool(chart.log), False)
    x, y = axis(view, "x", ends), axis(view, "y", ends)
    symbol = typeset(view.grid.model.quantity(chart.y).symbol)
    y = y._replace(titles=(f"{symbol} by the formula",)) if chart.y_label is None else y
    even = (np.geomspace if chart.log else np.linspace)(*ends, 50)
    diagonal = Curve(even, even, colour=style.INK, width=0.8, kind="guide")
    panels = [
        Panel("", x, y, [formula, diagonal], readable=False),
        Panel("", x, _residual_axis([residuals]), [residuals, _zero(x)], readable=False),
    ]
    return Plot(view, panels, 1, footer(view, [cut], Findings(notes=notes)), corners([cut]))
