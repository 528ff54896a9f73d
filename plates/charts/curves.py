"""One panel of a line chart."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.colors import to_hex

from plates.charts import style
from plates.charts.notation import assignments, choice, literal, printable, typeset, written
from plates.charts.plot import Curve
from plates.charts.series import Cut, View
from plates.codes import CODES
from plates.mechanics.numerics.arrays import Array
from plates.studies.data.described import SCATTERED
from plates.studies.data.listed import CASE
from plates.studies.spec.chart import same

MOST_SCATTERED = 5000  # points of one series
_LONGEST_LABEL = 60  # characters of markup


def panel_curves(
    view: View, comparisons: Mapping[str, View], panel: Mapping[str, Any]
) -> list[Curve]:
    """`comparisons` are keyed by their labels."""
    chart, model = view.chart, view.grid.model
    along, empty = [str(chart.along)], np.empty(0)
    cuts = list(view.cuts(along, panel))
    curves = [curve for cut in cuts for curve in _own_curves(view, cut)]
    as_points = chart.along in (CASE, *SCATTERED)
    curves = curves if as_points else _with_shared_labels(view, curves)
    own_curves = list(curves)
    for number, name in enumerate(chart.also):
        symbol, dashes = _output_name(view, name), style.COMPARISON_DASHES[number % 3]
        colour = palette(view, number + 1) if chart.colours and not chart.lines else style.INK
        found = [(cut, cut[name]) for cut in cuts]
        merged = merged_curves(
            view, found, Curve(empty, empty, symbol, colour, dashes, 1.5, symbol), name
        )
        # In grey no colour ties these to their family, unless they branch off its curve.
        for curve in merged:
            hidden = not as_points and any(_coincide(curve, each) for each in own_curves)
            branches = len(merged) > 1 and any(_branches(curve, each) for each in own_curves)
            label = "" if hidden or branches else curve.name
            curves.append(curve._replace(label=label, repeats=hidden))
    for number, (label, other) in enumerate(comparisons.items(), start=len(chart.also)):
        for cut in other.cuts(along, panel):
            swept = [
                n for n in other.grid.axes if n not in (*along, *panel) and len(other.values(n)) > 1
            ]
            own = assignments(model, {name: cut.point[name] for name in swept})
            # Beside its own family a curve is known by its colour and place; alone, by its label.
            text = (
                ""
                if swept and set(swept) <= set(chart.lines)
                else literal(label) + typeset(own and f", {own}")
            )
            colour = line_colour(view, cut) if swept else style.INK
            dashes = style.COMPARISON_DASHES[number % 3]
            name = literal(label) + typeset(own and f", {own}")
            curve = Curve(*path_of(view, cut), text, colour, dashes, 1.4, literal(label), name=name)
            curves.append(curve._replace(kind="comparison", error=solver_error(cut, chart.y)))
    for number, name in enumerate(chart.codes):
        code, dashes = CODES[name], style.CODE_DASHES[number % 2]
        found = [(cut, cut.code(name, output)) for cut in cuts for output in chart.plotted]
        rule = Curve(empty, empty, code.label, style.RULE, dashes, 0.9, code.edition, False)
        curves += merged_curves(view, found, rule._replace(kind="code"))
    return _as_points(view, curves) if as_points else curves


def _as_points(view: View, curves: list[Curve]) -> list[Curve]:
    """Each series has a marker of its own, which the legend explains."""
    chart, named = view.chart, [curve for curve in curves if curve.name]
    markers = chart.markers or style.CASE_MARKERS
    return [
        scattered(curve, markers[number % len(markers)])._replace(
            key=curve.name if len(named) > 1 or chart.labels else "solved" * bool(chart.overlay)
        )
        for number, curve in enumerate(named)
    ]


def scattered(curve: Curve, marker: str) -> Curve:
    """The more points there are, the smaller each is drawn."""
    some = slice(MOST_SCATTERED)
    x, y, error = curve.x[some], curve.y[some], None if curve.error is None else curve.error[some]
    size = 6.0 if len(x) <= 50 else 3.5 if len(x) <= 600 else 2.2
    finish = {"ms": size} | ({"mew": 0, "alpha": 0.6} if size < 6 and marker not in "x+" else {})
    return curve._replace(x=x, y=y, error=error, marker=marker, width=0.0, label="", finish=finish)


def solver_error(cut: Cut, name: str) -> Array:
    """An author's method has its distance from the truth as its error, and that is no scatter."""
    is_converged = cut.point.get("method", "converged") == "converged"
    return cut.error(name) if is_converged else np.zeros(cut[name].shape)


def family_name(view: View, cut: Cut) -> str:
    """Markup for the values of `lines` that a cut has, or the user's own label for them."""
    chart = view.chart
    if chart.labels and chart.lines and _line_number(view, cut) >= 0:
        return printable(chart.labels[_line_number(view, cut)])
    return typeset(assignments(view.grid.model, {name: cut.point[name] for name in chart.lines}))


def _output_name(view: View, name: str) -> str:
    chart = view.chart
    if chart.labels and not chart.lines:
        return printable(chart.labels[chart.plotted.index(name)])
    return typeset(view.grid.model.quantity(name).symbol)


def _own_curves(view: View, cut: Cut) -> Iterator[Curve]:
    chart, model = view.chart, view.grid.model
    x, y = path_of(view, cut)
    family, symbol = family_name(view, cut), _output_name(view, chart.y)
    label = family or (symbol if chart.also or chart.labels else "")
    styled = {name: cut.point[name] for name in view.grid.axes if name == chart.styles}
    parts = [symbol * bool(chart.also), family, typeset(assignments(model, styled))]
    curve = Curve(x, y, label, line_colour(view, cut), "-", style.LINE_WIDTH)._replace(
        name=", ".join(filter(None, parts)) or symbol,
        marker=chart.markers[_line_number(view, cut) % len(chart.markers)] if chart.markers else "",
        error=solver_error(cut, chart.x if chart.y == chart.along else chart.y),
    )
    if chart.styles in view.grid.axes:
        value = cut.point[chart.styles]
        number = view.values(chart.styles).index(value)
        key = typeset(assignments(model, {chart.styles: value}))
        yield curve._replace(dashes=style.DASHES[(0, 3, 2, 1)[number]], key=key, label=label or key)
    elif chart.styles:
        output, flags = model.variables[chart.styles], cut[chart.styles]
        yield curve._replace(in_parts=True)
        for number, word in enumerate(output.flags):
            on = np.flatnonzero(flags == number)
            part = np.full(len(y), math.nan)
            joined = np.union1d(on, np.minimum(on + 1, len(y) - 1)).astype(int)
            part[joined] = y[joined]
            dashes, key = style.DASHES[(0, 3, 2, 1)[number % 4]], f"{written(word)} {output.symbol}"
            if len(on):
                yield curve._replace(y=part, label="", name="", dashes=dashes, key=key, error=None)
    else:
        # Where a dash pattern stands for another source or output, ours are all solid.
        key = choice("method", cut.point.get("method", "converged"))
        lines = (each.kind != "file" or each.line for each in chart.overlay)
        overlaid = bool(chart.compare or chart.codes or chart.fit or any(lines))
        key = "" if "method" in view.grid.axes or not overlaid else key
        key = symbol if chart.also or (chart.labels and not family and overlaid) else key
        plain = chart.also or (overlaid and len(view.combinations(chart.lines)) > 2)
        dashes = "-" if plain else style.DASHES[_line_number(view, cut) % 4]
        yield curve._replace(dashes=dashes, key=key)


def _with_shared_labels(view: View, curves: list[Curve]) -> list[Curve]:
    """Curves that coincide get one label, such as "δ = 0, 0.1, 0.2"."""
    groups: list[list[int]] = []
    for index, curve in enumerate(curves):
        if curve.label and np.isfinite(curve.y).any():
            group = next((each for each in groups if _coincide(curves[each[0]], curve)), None)
            groups.append([index]) if group is None else group.append(index)
    for first, *rest in (group for group in groups if len(group) > 1):
        labels = list(dict.fromkeys(curves[index].label for index in (first, *rest)))
        if len(view.chart.lines) == 1 and " = " in labels[0]:
            values = [label.split(" = ", 1)[1] for label in labels]
            listing = ("; " if any("," in value for value in values) else ", ").join(values)
            shared = f"{labels[0].split(' = ', 1)[0]} = {listing}"
        else:
            shared = " and ".join(filter(None, [", ".join(labels[:-1]), labels[-1]]))
        if len(shared) > _LONGEST_LABEL:
            shared = f"{labels[0]} and {len(labels) - 1} more"
        curves[first] = curves[first]._replace(label=shared, label_colour=style.INK)
        for index in rest:
            curves[index] = curves[index]._replace(label="", repeats=True)
    return curves


def _coincide(one: Curve, other: Curve) -> bool:
    pairs = ((one.x, other.x), (one.y, other.y))
    return all(a.shape == b.shape and np.allclose(a, b, 1e-3, 0, True) for a, b in pairs)


def _branches(one: Curve, other: Curve) -> bool:
    """Whether two curves of one colour run together for a good part of their length."""
    alike = one.colour == other.colour and one.y.shape == other.y.shape
    return alike and bool(np.isclose(one.y, other.y, 0.03, 0).mean() > 0.15)


def path_of(view: View, cut: Cut) -> tuple[Array, Array]:
    chart = view.chart
    x, y = cut[chart.x], cut[chart.y]
    solved = np.flatnonzero(np.isfinite(y))
    if chart.ends_at and len(solved) and solved[-1] + 1 < len(x):
        last = solved[-1]
        end = cut[chart.ends_at][last]
        if x[last] <= end <= x[last + 1]:
            x, y = x.copy(), y.copy()
            x[last + 1], y[last + 1] = end, 0.0
    return x, y


def merged_curves(
    view: View,
    found: list[tuple[Cut, Array]],
    template: Curve,
    output: str = "",
    x: Array | None = None,
) -> list[Curve]:
    """One curve for each distinct run of values, labelled further only if there are several.

    `output` names the values, if they were solved for. `x` is theirs, if not the cuts' own.
    """
    distinct: list[tuple[Cut, Array]] = []
    for cut, y in found:
        if np.isfinite(y).any() and not any(
            np.allclose(y, other, 1e-3, 0, True) for _, other in distinct
        ):
            distinct.append((cut, y))
    curves = [
        template._replace(
            x=cut[view.chart.x] if x is None else x,
            y=y,
            name=template.label,
            error=solver_error(cut, output) if output else None,
        )
        for cut, y in distinct
    ]
    if len(curves) == 1:
        return curves
    for index, (cut, y) in enumerate(distinct):
        name = ", ".join(filter(None, [template.label, family_name(view, cut)]))
        # In grey, only meeting its own curve tells which one an unlabelled curve belongs to.
        nodes = y if x is None else np.interp(cut[view.chart.x], x, y)
        label = "" if np.isclose(nodes, cut[view.chart.y], rtol=0.05, atol=0).any() else name
        curves[index] = curves[index]._replace(
            label=label, name=name, colour=line_colour(view, cut)
        )
    return curves


def _line_number(view: View, cut: Cut) -> int:
    for number, family in enumerate(view.combinations(view.chart.lines)):
        if all(same(cut.point[name], value) for name, value in family.items()):
            return number
    return -1


def line_colour(view: View, cut: Cut) -> str:
    return palette(view, _line_number(view, cut))


def palette(view: View, number: int) -> str:
    """The chart's own colours, or else those of the style in force."""
    colours = view.chart.colours or rcParams["axes.prop_cycle"].by_key().get("color", [style.INK])
    return to_hex(colours[number % len(colours)])
