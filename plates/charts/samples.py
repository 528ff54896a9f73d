"""The charts of a sample as a whole: a histogram, and the bars of its Sobol indices."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from plates.charts import style
from plates.charts.accuracy import Scale
from plates.charts.caption import Findings, footer
from plates.charts.compose import axis, columns, corners, heading
from plates.charts.curves import family_name, line_colour, palette
from plates.charts.notation import literal, printable, typeset, verbatim, written
from plates.charts.overlays import formula_values, label_of
from plates.charts.plot import Axis, Curve, Panel, Plot
from plates.charts.scales import limits
from plates.charts.series import Cut, View
from plates.errors import InputError
from plates.studies.data.described import parsed
from plates.studies.spec.chart import same

_MOST_BINS = 60
_SHADES = ("#5585c2", "#bfd1e8")  # they differ in grey too, and error bars show on both
_INDICES = {"first_order": "first order: alone", "total": "total: with its interactions"}


def histogram_plot(view: View) -> Plot:
    """Bars are shares of all the points, so a point that failed is missed from them."""
    chart, along = view.chart, [str(view.chart.along)]
    cuts, places = list(view.cuts(along, {})), view.combinations(chart.panels)
    values = np.concatenate([cut[chart.x] for cut in cuts])
    values = values[np.isfinite(values)]
    count = chart.bins or int(np.clip(2 * len(cuts[0][chart.x]) ** (1 / 3), 5, _MOST_BINS))
    edges = np.histogram_bin_edges(values, count, chart.x_range)
    curves = [[_bars(view, cut, edges) for cut in view.cuts(along, place)] for place in places]
    bounds = [_limits(view, next(view.cuts(along, place))) for place in places]
    marked = [x for each in bounds for x, _ in each]
    span = Scale(*limits(np.r_[edges, marked], False, True), False)
    x = axis(view, "x", span.around(np.array(span[:2])))
    title = "share of the points [%]" if chart.y_label is None else printable(chart.y_label)
    panels = []
    for place, own, lines in zip(places, curves, bounds, strict=True):
        scaled = [curve.y for each in (curves if chart.share_y else [own]) for curve in each]
        ends = chart.y_range or limits(np.concatenate([[0.0], *scaled]), False, False)
        own += [line._replace(x=np.full(2, at), y=np.array(ends)) for at, line in lines]
        y = Axis(Scale(*ends, False), (title,))
        panels.append(Panel(heading(view, place), x, y, own, readable=False))
    notes = [_moments(view, cuts[0])] if len(cuts) == 1 and values.size > 1 else []
    if outside := int(((values < edges[0]) | (values > edges[-1])).sum()):
        notes.append(f"Points off the scale: {outside:,}.")
    paragraphs = footer(view, cuts, Findings(notes=notes))
    return Plot(view, panels, columns(view, len(panels)), paragraphs, corners(cuts))


def _bars(view: View, cut: Cut, edges: Any) -> Curve:
    """Several histograms in one panel are outlines, so that none hides another."""
    values, family = cut[view.chart.x], family_name(view, cut)
    shares = 100 * np.histogram(values[np.isfinite(values)], edges)[0] / len(values)
    name = family or typeset(view.grid.model.quantity(view.chart.x).symbol)
    curve = Curve(
        edges, shares, "", line_colour(view, cut), key=family, name=name, kind="histogram"
    )
    if not family:
        return curve._replace(x=(edges[1:] + edges[:-1]) / 2, bar=edges[1] - edges[0])
    number = [each.point for each in view.cuts(list(cut.axes), {})].index(cut.point)
    return curve._replace(
        x=np.repeat(edges, 2),
        y=np.r_[0, np.repeat(shares, 2), 0],
        width=style.LINE_WIDTH,
        dashes=style.DASHES[number % len(view.combinations(view.chart.lines)) % 4],
    )


def _limits(view: View, cut: Cut) -> list[tuple[float, Curve]]:
    """A formula over a histogram is a value of x, such as a design strength."""
    found = []
    for number, overlay in enumerate(view.chart.overlay):
        values = formula_values([overlay.source], cut)
        if not (values == values[0]).all():
            raise InputError(
                f"overlay: {overlay.source.text} differs between the points. Over a histogram, "
                "give a formula with one value."
            )
        name = printable(overlay.label) or literal(label_of(overlay))
        dashes, colour = style.COMPARISON_DASHES[number % 3], overlay.colour or style.COLOURS[1]
        line = Curve(values, values, "", colour, dashes, 1.4, name, name=name, kind="formula")
        found.append((float(values[0]), line))
    return found


def _moments(view: View, cut: Cut) -> str:
    values = cut[view.chart.x]
    values = values[np.isfinite(values)]
    mean, deviation, low = (
        written(float(f"{each:.4g}"))
        for each in (values.mean(), values.std(ddof=1), np.quantile(values, 0.05))
    )
    return (
        f"The {len(values):,} points with a value have a mean of {mean} and a standard deviation "
        f"of {deviation}, and 5% of them lie below {low}."
    )


def sensitivity_plot(view: View, rows: Sequence[Mapping[str, Any]]) -> Plot:
    """`rows` are those of sensitivity.csv."""
    chart, model = view.chart, view.grid.model
    cuts, panels, notes = list(view.cuts([str(chart.along)], {})), [], []
    names = list(dict.fromkeys(row["parameter"] for row in rows))
    symbols = tuple(typeset(model.quantity(name).symbol) for name in names)
    x = Axis(Scale(0.4, len(names) + 0.6, False), (chart.x_label or "",), whole=True, names=symbols)
    title = "share of the variance" if chart.y_label is None else printable(chart.y_label)
    for output in chart.sensitivity:
        for place in view.combinations(chart.panels):
            held = {name: view.values(name)[0] for name in view.grid.axes} | place
            own = {
                row["parameter"]: row
                for row in rows
                if row["output"] == output
                and all(
                    same(parsed(model.inputs[n], row[n]), v) for n, v in held.items() if n in row
                )
            }
            curves = [
                _indices(view, n, [own[name] for name in names]) for n in range(len(_INDICES))
            ]
            reach = np.concatenate([[0.0, 1.0], *(curve.reach[1] for curve in curves)])
            ends = np.floor(20 * np.nanmin(reach) + 0.1) / 20, np.ceil(20 * np.nanmax(reach)) / 20
            low, high = chart.y_range or ends
            y = Axis(Scale(low, high, False), (title,))
            words = [typeset(model.quantity(output).symbol), heading(view, place)]
            panels.append(Panel("  at  ".join(filter(None, words)), x, y, curves, readable=False))
            if np.isnan(curves[0].y).any():
                notes.append(f"{verbatim(output)} has no indices where a point failed.")
    if chart.share_y:
        low, high = (
            pick(panel.y.scale[end] for panel in panels) for end, pick in enumerate((min, max))
        )
        panels = [
            each._replace(y=each.y._replace(scale=Scale(low, high, False))) for each in panels
        ]
    notes = ["Sobol indices, with their 95% confidence intervals.", *dict.fromkeys(notes)]
    paragraphs = footer(view, cuts, Findings(notes=notes))
    return Plot(view, panels, columns(view, len(panels)), paragraphs, corners(cuts))


def _indices(view: View, number: int, rows: Sequence[Mapping[str, Any]]) -> Curve:
    column, name = list(_INDICES.items())[number]
    value, low, high = (
        np.array([float(row[column + end] if row[column + end] != "" else "nan") for row in rows])
        for end in ("", "_low", "_high")
    )
    name = printable(view.chart.labels[number]) if view.chart.labels else name
    colour = palette(view, number) if view.chart.colours or view.chart.mplstyle else _SHADES[number]
    x, lengths = np.arange(1, len(rows) + 1) + 0.36 * (number - 0.5), [value - low, high - value]
    curve = Curve(x, value, "", colour, key=name, name=name, kind="sensitivity", bar=0.36)
    return curve._replace(y_error=np.maximum(lengths, 0))
