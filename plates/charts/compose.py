"""From a chart's description and its datasets to the panels of its curves or contours."""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from plates.charts.accuracy import Scale, doubt_of
from plates.charts.caption import Findings, footer
from plates.charts.contours import contour_levels, field_values
from plates.charts.curves import panel_curves
from plates.charts.listed import case_ticks
from plates.charts.notation import assignments, axis_titles, printable, typeset, with_units
from plates.charts.overlays import Overlays
from plates.charts.plot import Axis, Curve, Field, Panel, Plot
from plates.charts.scales import limits
from plates.charts.series import Cut, View
from plates.codes import CODES
from plates.io.kinds import Count
from plates.mechanics.numerics.arrays import Array
from plates.models.declare.methods import DEVIATION
from plates.studies.data.attributes import MODE_OUTPUTS
from plates.studies.data.described import SCATTERED
from plates.studies.data.listed import CASE, CaseLabel

UNRESOLVED = "a spike, jump or end that is not resolved: solve there"
_ONE_MARK = 0.02  # of an axis: unresolved places closer than this share a mark


def curve_plot(view: View, comparisons: Mapping[str, View]) -> Plot:
    chart, overlays = view.chart, Overlays(view)
    places, cuts = view.combinations(chart.panels), list(view.cuts([str(chart.along)], {}))
    curves = [panel_curves(view, comparisons, each) + overlays.curves(each) for each in places]
    x = _x_axis(view, cuts, list(chain(*curves)))
    shared = y_axis(view, x, list(chain(*curves)))
    panels = []
    for place, own in zip(places, curves, strict=True):
        y = shared if chart.share_y else y_axis(view, x, own)
        own = [_with_doubt(view, curve, x, y) for curve in own]
        own += _unresolved(own, x, y)
        panels.append(Panel(heading(view, place), x, y, own, None, chart.along not in SCATTERED))
    drawn = list(chain(*(panel.curves for panel in panels)))
    ruled = {curve.name.split(",")[0] for curve in drawn if curve.kind == "code"}
    findings = Findings(
        max(
            (
                curve.doubt.worst(curve.error)
                for curve in drawn
                if curve.doubt and curve.error is not None
            ),
            default=None,
        ),
        [name for name in chart.codes if CODES[name].label in ruled],
        [*overlays.notes(), *_off_the_scale(panels)],
    )
    return Plot(
        view, panels, columns(view, len(panels)), footer(view, cuts, findings), corners(cuts)
    )


def contour_plot(view: View) -> Plot:
    """A code's contours would tangle with ours, so they get a panel of their own."""
    chart, overlays, names = view.chart, Overlays(view), [view.chart.x, view.chart.y]
    cuts, places = list(view.cuts(names, {})), view.combinations(chart.panels)
    levels = contour_levels(view, cuts)
    x, y = (
        axis(view, key, limits(cuts[0][name], key in chart.log, True))
        for key, name in zip("xy", names, strict=True)
    )
    fields = {
        code: [
            Field(cut, field_values(view, cut, code), levels, code)
            for cut in (next(view.cuts(names, place)) for place in places)
        ]
        for code in ("", *chart.codes)
    }
    if levels:
        fields[""] = [f._replace(between=_field_doubt(view, f, x, y)) for f in fields[""]]
    codes = [c for c in chart.codes if any(np.isfinite(each.values).any() for each in fields[c])]
    panels = [
        Panel(heading(view, place, code), x, y, overlays.curves(place), fields[code][number])
        for number, place in enumerate(places)
        for code in ("", *codes)
    ]
    between = max(each.between for each in fields[""]) if levels else None
    findings = Findings(between, codes, [*overlays.notes(), *_off_the_scale(panels)])
    count = 1 + len(codes) if codes else columns(view, len(panels))
    return Plot(view, panels, count, footer(view, cuts, findings), corners(cuts))


def axis(view: View, key: str, ends: tuple[float, float]) -> Axis:
    """The chart's x or y, between these ends unless the chart gives its own."""
    chart, model, name = view.chart, view.grid.model, getattr(view.chart, key)
    quantity, label = model.quantity(name), getattr(chart, f"{key}_label")
    titles = axis_titles(model, name)
    if key == "y" and chart.also and not chart.symbol:
        *others, last = chart.plotted
        symbols = [*(model.quantity(each).symbol for each in others), with_units(model, last)]
        short = [symbols[0], "…", symbols[-1]] if len(symbols) > 2 else symbols
        titles = tuple(typeset(",  ".join(each)) for each in (symbols, short))
    low, high = getattr(chart, f"{key}_range") or ends
    return Axis(
        Scale(low, high, key in chart.log),
        titles if label is None else (printable(label),),
        quantity.symbol,
        quantity.units,
        isinstance(getattr(quantity, "kind", None), Count | CaseLabel),
        tuple(map(printable, case_ticks(view))) if name == CASE and key == "x" else (),
    )


def _x_axis(view: View, cuts: Sequence[Cut], curves: Sequence[Curve]) -> Axis:
    chart, log = view.chart, "x" in view.chart.log
    if chart.x == CASE:
        return axis(view, "x", (0.5, len(view.values(CASE)) + 0.5))
    if chart.x not in view.grid.axes:
        return axis(view, "x", limits(_reach(curves)[0], log, False))
    # A comparison or printed point past the study's own range does not stretch the axis.
    own = Scale(*limits(cuts[0][chart.x], log, True), log)
    measured = _reach([curve for curve in curves if curve.kind == "file"])[0]
    return axis(view, "x", own.around(measured))


def y_axis(view: View, x: Axis, curves: Sequence[Curve]) -> Axis:
    chart, (along, across) = view.chart, _reach(curves)
    is_swept = chart.y in view.grid.axes
    return axis(view, "y", limits(across[x.scale.holds(along)], "y" in chart.log, is_swept))


def _reach(curves: Sequence[Curve]) -> tuple[Array, Array]:
    points = [np.array(curve.reach, dtype=float) for curve in curves if curve.sets_scale]
    x, y = np.hstack([np.empty((2, 0)), *points])
    return x, y


def _with_doubt(view: View, curve: Curve, x: Axis, y: Axis) -> Curve:
    """Nothing is read between counts, or between single points."""
    chart = view.chart
    if not curve.name or not curve.width or len(curve.x) < 2 or curve.kind == "file":
        return curve
    noise = np.zeros(len(curve.x)) if curve.error is None else curve.error
    if chart.y == chart.along:
        doubt = None if y.whole else doubt_of(curve.y, curve.x, noise, y.scale, x.scale)
    elif x.whole or chart.y in MODE_OUTPUTS or view.dataset[chart.y].dtype.kind != "f":
        doubt = None
    elif chart.y == DEVIATION.name and not y.scale.log:
        # It is a relative difference itself, so its errors count against the value compared.
        whole = Scale(1 + y.scale.low, 1 + y.scale.high, False)
        doubt = doubt_of(curve.x, 1 + curve.y, noise, x.scale, whole)
    else:
        doubt = doubt_of(curve.x, curve.y, noise, x.scale, y.scale, chart.x != chart.along)
    return curve._replace(doubt=doubt)


def _unresolved(curves: Sequence[Curve], x: Axis, y: Axis) -> list[Curve]:
    marks: list[tuple[float, float]] = []
    for curve in curves:
        if not (doubt := curve.doubt) or curve.error is None:
            continue
        places = np.flatnonzero(doubt.unresolved & doubt.drawn)
        shares: list[float] = []
        for index in places[np.argsort(-doubt.between[places])]:
            index += not y.scale.holds(curve.y[index])
            share = float(x.scale.shares(curve.x[index]))
            if all(abs(share - other) > _ONE_MARK for other in shares):
                shares.append(share)
                marks.append((curve.x[index], np.clip(curve.y[index], *y.scale[:2])))
    at = np.reshape(marks, (-1, 2)).T
    mark = Curve(at[0], at[1], key=UNRESOLVED, name="not resolved", marker="x", kind="unresolved")
    return [mark._replace(finish={"ms": 5, "mew": 1.0})] if marks else []


def _field_doubt(view: View, field: Field, x: Axis, y: Axis) -> float:
    """The worst error of a contour's value, where it crosses a line of the grid."""
    cut, chart, worst = field.cut, view.chart, 0.0
    noise, levels = cut.error(str(chart.z)), np.array(field.levels)[:, None]
    across = Scale(0.0, float(np.abs(levels).max()) or 1.0, False)
    for name, side, turn in ((chart.x, x, np.transpose), (chart.y, y, np.asarray)):
        step = 1 + len(turn(noise)) // 50
        for z, own in zip(turn(field.values)[::step], turn(noise)[::step], strict=True):
            sizes = across.sizes(np.r_[z, levels[:, 0]])
            between = doubt_of(cut[name], z, own, side.scale, across).between
            gaps = between * np.minimum(sizes[1 : len(z)], sizes[: len(z) - 1])
            with np.errstate(divide="ignore", invalid="ignore"):
                shares = (levels - z[:-1]) / np.diff(z)
                errors = 4 * shares * (1 - shares) * gaps / sizes[len(z) :, None]
            worst = max(worst, errors[(errors > 0) & (not side.whole)].max(initial=0.0))
    return worst + float(np.fmax.reduce(noise, axis=None, initial=0.0))


def _off_the_scale(panels: Sequence[Panel]) -> list[str]:
    count = sum(
        int((~(panel.x.scale.holds(curve.x) & panel.y.scale.holds(curve.y))).sum())
        for panel in panels
        for curve in panel.curves
        if curve.kind == "file"
    )
    return [f"Measured points off the scale: {count:,}."] if count else []


def heading(view: View, panel: Mapping[str, Any], code: str = "") -> str:
    chart, model = view.chart, view.grid.model
    what = with_units(model, chart.z) if chart.z else ""
    what += f" by {CODES[code].label}" if code else ""
    return typeset("  at  ".join(filter(None, [what, assignments(model, panel, named=True)])))


def columns(view: View, count: int) -> int:
    names = view.chart.panels
    if len(names) > 1 and 1 < len(view.values(names[-1])) <= 3:
        return len(view.values(names[-1]))
    return {1: 1, 2: 2, 3: 1, 4: 2}.get(count, 3)


def corners(cuts: Sequence[Cut]) -> list[dict[str, Any]]:
    """The points that a sketch stands for."""
    return [
        point
        for cut in cuts
        for count in [min(map(len, cut.axes.values()), default=1)]
        for point in cut.points(range(count) if CASE in cut.axes else (0, count // 2, -1))
    ]
