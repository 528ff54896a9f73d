"""One panel of a line chart."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from plates.charts import style
from plates.charts.labels import Label
from plates.charts.notation import assignments, choice, literal, typeset, written
from plates.charts.series import Cut, View
from plates.codes import CODES
from plates.mechanics.numerics.arrays import Array
from plates.studies.data.listed import CASE
from plates.studies.spec.chart import same

_LONGEST_LABEL = 60  # characters of markup


class Curve(NamedTuple):
    x: Array
    y: Array
    label: str
    colour: str
    dashes: Any
    width: float
    key: str = ""  # its entry in the legend, where its style needs explaining
    sets_scale: bool = True
    name: str = ""  # in full, for a read-out; none for a part of another curve
    label_colour: str = ""  # if not the curve's
    marker: str = ""  # for listed cases, between which nothing lies
    repeats: bool = False  # whether another curve lies in the same place, and has its label

    @property
    def look(self) -> dict[str, Any]:
        if self.marker:
            return {"color": self.colour, "ls": "", "marker": self.marker, "ms": 6}
        return {"color": self.colour, "ls": self.dashes, "lw": self.width}


def panel_curves(
    view: View, comparisons: Mapping[str, View], panel: Mapping[str, Any]
) -> list[Curve]:
    """`comparisons` are keyed by their labels."""
    chart, model = view.chart, view.grid.model
    along, empty = [str(chart.along)], np.empty(0)
    cuts = list(view.cuts(along, panel))
    curves = [curve for cut in cuts for curve in _own_curves(view, cut)]
    curves = curves if chart.along == CASE else _with_shared_labels(view, curves)
    own_curves = list(curves)
    for number, name in enumerate(chart.also):
        symbol, dashes = typeset(model.variables[name].symbol), style.COMPARISON_DASHES[number % 3]
        found = [(cut, cut[name]) for cut in cuts]
        merged = _merged(view, found, Curve(empty, empty, symbol, style.INK, dashes, 1.5, symbol))
        # In grey no colour ties these to their family, unless they branch off its curve.
        for curve in merged:
            hidden = chart.along != CASE and any(_coincide(curve, each) for each in own_curves)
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
            colour = _colour(view, cut) if swept else style.INK
            dashes = style.COMPARISON_DASHES[number % 3]
            name = literal(label) + typeset(own and f", {own}")
            curves.append(
                Curve(*_path(view, cut), text, colour, dashes, 1.4, literal(label), name=name)
            )
    for number, name in enumerate(chart.codes):
        code, dashes = CODES[name], style.CODE_DASHES[number % 2]
        found = [(cut, cut.code(name, output)) for cut in cuts for output in chart.plotted]
        curves += _merged(
            view,
            found,
            Curve(empty, empty, code.label, "#6e6e6e", dashes, 0.9, code.edition, False),
        )
    return _as_points(curves) if chart.along == CASE else curves


def _as_points(curves: list[Curve]) -> list[Curve]:
    """Each series has a marker of its own, which the legend explains."""
    named = [curve for curve in curves if curve.name]
    return [
        curve._replace(
            marker=style.CASE_MARKERS[number % len(style.CASE_MARKERS)],
            key=curve.name if len(named) > 1 else "",
            label="",
            width=1.0,
        )
        for number, curve in enumerate(named)
    ]


def _own_curves(view: View, cut: Cut) -> Iterator[Curve]:
    chart, model = view.chart, view.grid.model
    x, y = _path(view, cut)
    family = {name: cut.point[name] for name in chart.lines}
    label = typeset(
        assignments(model, family) or (model.quantity(chart.y).symbol if chart.also else "")
    )
    styled = {name: cut.point[name] for name in view.grid.axes if name == chart.styles}
    name = typeset(assignments(model, family | styled) or model.quantity(chart.y).symbol)
    if chart.also and (family or styled):
        name = f"{typeset(model.quantity(chart.y).symbol)}, {name}"
    curve = Curve(x, y, label, _colour(view, cut), "-", 1.6, name=name)
    if chart.styles in view.grid.axes:
        value = cut.point[chart.styles]
        number = view.values(chart.styles).index(value)
        key = typeset(assignments(model, {chart.styles: value}))
        yield curve._replace(dashes=style.DASHES[(0, 3, 2, 1)[number]], key=key, label=label or key)
    elif chart.styles:
        output, flags = model.variables[chart.styles], cut[chart.styles]
        yield curve._replace(width=0)
        for number, word in enumerate(output.flags):
            on = np.flatnonzero(flags == number)
            part = np.full(len(y), math.nan)
            joined = np.union1d(on, np.minimum(on + 1, len(y) - 1)).astype(int)
            part[joined] = y[joined]
            dashes, key = style.DASHES[(0, 3, 2, 1)[number % 4]], f"{written(word)} {output.symbol}"
            if len(on):
                yield curve._replace(y=part, label="", name="", dashes=dashes, key=key)
    else:
        # Where a dash pattern stands for another source or output, ours are all solid.
        key = choice("method", cut.point.get("method", "converged"))
        overlaid = bool(chart.compare or chart.codes)
        key = "" if "method" in view.grid.axes or not overlaid else key
        key = typeset(model.quantity(chart.y).symbol) if chart.also else key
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


def _path(view: View, cut: Cut) -> tuple[Array, Array]:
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


def _merged(view: View, found: list[tuple[Cut, Array]], template: Curve) -> list[Curve]:
    """One curve for each distinct run of values, labelled further only if there are several."""
    distinct: list[tuple[Cut, Array]] = []
    for cut, y in found:
        if np.isfinite(y).any() and not any(
            np.allclose(y, other, 1e-3, 0, True) for _, other in distinct
        ):
            distinct.append((cut, y))
    curves = [
        template._replace(x=cut[view.chart.x], y=y, name=template.label) for cut, y in distinct
    ]
    if len(curves) == 1:
        return curves
    for index, (cut, y) in enumerate(distinct):
        family = assignments(view.grid.model, {name: cut.point[name] for name in view.chart.lines})
        name = f"{template.label}, {typeset(family)}"
        # In grey, only meeting its own curve tells which one an unlabelled curve belongs to.
        label = "" if np.isclose(y, cut[view.chart.y], rtol=0.05, atol=0).any() else name
        curves[index] = curves[index]._replace(label=label, name=name, colour=_colour(view, cut))
    return curves


def _line_number(view: View, cut: Cut) -> int:
    for number, family in enumerate(view.combinations(view.chart.lines)):
        if all(same(cut.point[name], value) for name, value in family.items()):
            return number
    return -1


def _colour(view: View, cut: Cut) -> str:
    return style.COLOURS[_line_number(view, cut) % len(style.COLOURS)]


def draw_curves(axes: Axes, curves: list[Curve], *, dotted: bool = False) -> list[Label]:
    """`dotted` marks every point, as for a count, between whose values nothing lies."""
    for curve in curves:
        finite = np.isfinite(curve.x) & np.isfinite(curve.y)
        y = np.where(finite, curve.y, math.nan)
        if curve.marker:
            axes.plot(curve.x, y, zorder=3, **curve.look)
        elif curve.width and not curve.repeats:
            axes.plot(curve.x, y, zorder=1 + curve.width, **curve.look)
            # A point between two gaps has no line to show it.
            alone = finite & ~np.r_[False, finite[:-1]] & ~np.r_[finite[1:], False]
            if (dots := finite if dotted else alone).any():
                axes.plot(curve.x[dots], y[dots], ".", color=curve.colour, ms=8 if dotted else 4)
    # A curve of no width is drawn in parts, which share its x.
    whole = [curve for curve in curves if not curve.width]
    shown = [c for c in curves if not any(c.x is other.x and c is not other for other in whole)]
    return [Label(c.x, c.y, c.label, c.label_colour or c.colour) for c in shown if not c.repeats]
