"""The curves of what a chart draws over its own: printed values, measurements, another study, a
formula or a fit."""

import math
import re
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from plates.charts import style
from plates.charts.caption import fixed_values
from plates.charts.curves import (
    line_colour,
    merged_curves,
    panel_curves,
    scattered,
)
from plates.charts.measurements import Column, Measured, read_measured
from plates.charts.notation import literal, printable, verbatim
from plates.charts.plot import Curve
from plates.charts.series import Cut, View, markers
from plates.errors import InputError, within
from plates.io.formula import Formula
from plates.io.kinds import Number, Numbers
from plates.io.parsing import listed
from plates.mechanics.numerics.arrays import Array
from plates.models.declare.model import Model
from plates.published import printed_tables
from plates.studies.data.described import SCATTERED, described, parsed
from plates.studies.data.listed import CASE
from plates.studies.spec.chart import same
from plates.studies.spec.chart_keys import Material, read_charts
from plates.studies.spec.overlay import Overlay

_SMOOTH = 400  # further points on a formula's curve
_HOLLOW = {"ms": 5, "mfc": "white", "mew": 1.0}
_DASHES = (style.DASHES[3], *style.COMPARISON_DASHES, style.DASHES[2])
_EMPTY = np.empty(0)


class Overlays:
    """Reads each source once, for all the panels."""

    def __init__(self, view: View) -> None:
        self.view, self.chart = view, view.chart
        self._measured, self._other = cache(self._read_file), cache(self._read_study)

    def curves(self, panel: Mapping[str, Any]) -> list[Curve]:
        found, kinds = [], [each.kind == "file" for each in self.chart.overlay]
        for index, overlay in enumerate(self.chart.overlay):
            number = kinds[:index].count(kinds[index])  # among the markers, or among the lines
            with within(f"overlay: item {index + 1}"):
                if overlay.kind == "file":
                    curves = self._file_curves(index, panel, number + len(self.chart.published))
                elif overlay.kind == "study":
                    curves = self._study_curves(index, panel)
                else:
                    curves = _formula_curves(self.view, overlay, panel)
            for curve in curves:
                dashes = _DASHES[(number + len(self.chart.compare)) % len(_DASHES)]
                found.append(
                    curve._replace(
                        kind=overlay.kind,
                        dashes=dashes,
                        colour=overlay.colour or curve.colour,
                        marker=overlay.marker or curve.marker,
                    )
                )
        return [*found, *self._printed(panel)]

    def notes(self) -> Iterator[str]:
        """A sentence on each, in the project's notation."""
        for index, overlay in enumerate(self.chart.overlay):
            label = verbatim(label_of(overlay))
            if overlay.kind == "file":
                values, _, passed = self._measured(index)
                lacking = int((~np.isfinite(values["x"] + values["y"])).sum())
                rows = f" Rows without both values, left out: {lacking:,}." * bool(lacking)
                numbers = ", ".join(map(str, passed[:10])) + " and more" * (len(passed) > 10)
                rows += f" Struck out or summing up, and not drawn: row {numbers}." * bool(passed)
                yield f"{label}: from {verbatim(_file_name(overlay))}.{rows}"
            elif overlay.kind == "study":
                other = self._other(index)
                fixed = fixed_values(other, next(other.cuts([str(other.chart.along)], {})))
                model = verbatim(other.grid.model.name)
                yield f"{label}: model {model}" + f", with {fixed}" * bool(fixed) + "."
            elif overlay.kind == "fit":
                yield f"{label}: {fit_note(overlay.source, self.view.grid.model)}"
            elif overlay.label:
                yield f"{label}: {verbatim(overlay.source.text)}."

    def _printed(self, panel: Mapping[str, Any]) -> Iterator[Curve]:
        for number, name in enumerate(self.chart.published):
            table = printed_tables()[name]
            points = markers(self.view, table, panel)
            x, y = np.array([p.x for p in points]), np.array([p.y for p in points])
            key = f"{table.source.short}, {table.title.split(':')[0]}, as printed" * bool(points)
            marker = style.MARKERS[number % len(style.MARKERS)]
            yield Curve(x, y, key=key, name=key, marker=marker, kind="printed", finish=_HOLLOW)

    def _read_file(self, index: int) -> Measured:
        overlay, chart, model = self.chart.overlay[index], self.chart, self.view.grid.model
        columns = {
            role: Column(heading, model.quantity(getattr(chart, role[0])).units)
            for role, heading in {
                "x": overlay.x or chart.x,
                "y": overlay.y or chart.y,
                "x_error": overlay.x_error,
                "y_error": overlay.y_error,
            }.items()
            if heading
        }
        tags = [name for name in self.view.grid.axes if name not in (chart.x, chart.y, chart.along)]
        return read_measured(overlay, columns, [n for n in tags if n in (*chart.panels, *chart.at)])

    def _file_curves(self, index: int, panel: Mapping[str, Any], number: int) -> list[Curve]:
        """A row that gives the value of a panel's parameter stands in that panel alone."""
        overlay, (values, tags, _), view = (
            self.chart.overlay[index],
            self._measured(index),
            self.view,
        )
        kept = np.isfinite(values["x"] + values["y"])
        for name, cells in tags.items():
            wanted = [panel[name]] if name in panel else view.values(name)
            given = (parsed(view.grid.model.inputs[name], cell) for cell in cells)
            kept &= [v is None or any(same(v, each) for each in wanted) for v in given]
        x, y, x_error, y_error = (
            values[role][kept] if role in values else None
            for role in ("x", "y", "x_error", "y_error")
        )
        name, marker = _markup(overlay), style.MARKERS[number % len(style.MARKERS)]
        curve = Curve(np.asarray(x), np.asarray(y), key=name, name=name, finish=_HOLLOW)
        look = {"width": 1.2} if overlay.line else {"marker": marker}
        return [curve._replace(x_error=x_error, y_error=y_error, **look)]

    def _read_study(self, index: int) -> View:
        """It follows the chart's own panels and `at`, on the axes that both have."""
        overlay, chart = self.chart.overlay[index], self.chart
        grid = described(overlay.source)
        at = {
            name: shared
            for name in (*chart.at, *chart.panels)
            if name in grid.axes
            and (shared := [v for v in grid.axes[name] if _among(v, self.view.values(name))])
        }
        keys: dict[str, Any] = {"x": overlay.x or chart.x, "y": overlay.y or chart.y}
        keys["at"] = at | overlay.at
        if chart.along in grid.axes and not {keys["x"], keys["y"]} & set(grid.axes):
            keys["along"] = chart.along
        spanned = (keys["x"], keys["y"], keys.get("along"), *SCATTERED)
        keys["panels"] = [n for n in chart.panels if n in grid.axes and n not in overlay.at]
        keys["lines"] = [
            name
            for name, values in grid.axes.items()
            if name not in (*spanned, *keys["panels"])
            and len(listed(keys["at"].get(name, values))) > 1
        ]
        (own,) = read_charts("", keys, "", Material({"": grid})).values()
        other = View(own, overlay.source)
        for key, ours, theirs in (("x", chart.x, own.x), ("y", chart.y, own.y)):
            one, two = self.view.grid.model.quantity(ours), other.grid.model.quantity(theirs)
            if one.units != two.units and getattr(chart, f"{key}_label") is None:
                raise InputError(
                    f"its {theirs} is in {two.units}, and this chart's {ours} in {one.units}. "
                    f"Derive it in the same unit, or say what the axis shows with {key}_label."
                )
        return other

    def _study_curves(self, index: int, panel: Mapping[str, Any]) -> list[Curve]:
        other, key = self._other(index), _markup(self.chart.overlay[index])
        shared = {name: value for name, value in panel.items() if name in other.chart.panels}
        cuts = list(other.cuts([str(other.chart.along)], shared))
        curves = [each for each in panel_curves(other, {}, shared) if each.name]
        is_alike = bool(other.chart.lines) and set(other.chart.lines) == set(self.chart.lines)
        found = []
        for cut, curve in zip(cuts, curves, strict=True):
            name = f"{key}, {curve.name}" if other.chart.lines else key
            # Beside its own family a curve is known by its colour and place; alone, by its label.
            colour = line_colour(self.view, cut) if is_alike else style.INK
            label = "" if is_alike or not curve.width else name
            width = curve.width and 1.4
            found.append(
                curve._replace(name=name, key=key, label=label, colour=colour, width=width)
            )
        return found


def _formula_curves(view: View, overlay: Overlay, panel: Mapping[str, Any]) -> list[Curve]:
    """Between the solved points too, wherever the formula needs nothing that was solved."""
    chart, name = view.chart, _markup(overlay)
    formulas = formulas_of(overlay)
    for formula in formulas:
        formula.check([*view.grid.model.inputs, *view.grid.model.variables], readings=True)
    if chart.y == chart.along:
        raise InputError("a formula gives y from x. Put the parameter on x.")
    used = {each for formula in formulas for each in formula.names}
    varies = (used - {chart.x}) & {*view.grid.model.variables, *view.grid.cases, chart.along}
    cuts = list(view.cuts([str(chart.along)], panel))
    template = Curve(_EMPTY, _EMPTY, name, style.INK, "-", 1.2, name, kind=overlay.kind)
    kind = getattr(view.grid.model.quantity(chart.x), "kind", Number(0, 0))
    if varies or _reads_further(formulas) or not isinstance(kind, Number | Numbers):
        curves = merged_curves(view, [(c, formula_values(formulas, c)) for c in cuts], template)
        is_points = chart.along in (CASE, *SCATTERED)
        return [scattered(curve, "x") for curve in curves] if is_points else curves
    x = np.concatenate([cut[chart.x] for cut in cuts])
    x = x[np.isfinite(x) & ((x > 0) | ("x" not in chart.log))]
    if not x.size:
        return []
    spaced = np.geomspace if "x" in chart.log else np.linspace
    x = np.union1d(spaced(x.min(), x.max(), _SMOOTH), x if chart.x == chart.along else [])
    found = [(cut, formula_values(formulas, cut, {chart.x: x})) for cut in cuts]
    return merged_curves(view, found, template, x=x)


def formulas_of(overlay: Overlay) -> list[Formula]:
    """The formula, and then the condition under which a fit holds, if it has one."""
    if overlay.kind == "formula":
        return [overlay.source]
    return [Formula.parse(t) for t in (overlay.source["formula"], overlay.source.get("where")) if t]


def formula_values(formulas: list[Formula], cut: Cut, own: Mapping[str, Array] = {}) -> Array:
    """At the cut's points, or at the `own` values of its x."""
    if _reads_further(formulas):
        formula, *where = (each.text for each in formulas)
        return cut.computed(formula, where[0] if where else None)
    shape = next(iter(own.values())).shape if own else cut["status"].shape

    def value(name: str) -> Any:
        if name in own:
            return own[name]
        axis = CASE if name in cut.grid.cases else name
        if not own and axis in cut.axes:
            return cut[name].reshape([-1 if each == axis else 1 for each in cut.axes])
        return cut[name].flat[0] if own else cut[name]

    values, *holds = (f({name: value(name) for name in f.names}) for f in formulas)
    return np.broadcast_to(np.where(holds[0] == 1, values, math.nan) if holds else values, shape)


def _reads_further(formulas: list[Formula]) -> bool:
    return any(each.words or any(term.at for term in each.terms) for each in formulas)


def fit_note(fit: Mapping[str, Any], model: Model) -> str:
    where = f", where {_in_symbols(fit['where'], model)}" if fit.get("where") else ""
    above, below = (math.ceil(1e3 * fit[side] - 1e-6) / 10 for side in ("above", "below"))
    sides = [
        f"up to {size:g}% {side}" if size else f"never {side}"
        for size, side in ((above, "above"), (below, "below"))
    ]
    equation = _in_symbols(f"{fit['output']} = {fit['formula']}", model)
    return (
        f"{equation}{where}. At the solved points it is {sides[0]} the solution, and {sides[1]} it."
    )


def _in_symbols(formula: str, model: Model) -> str:
    def symbol(found: re.Match[str]) -> str:
        if found[0] not in (*model.inputs, *model.variables):
            return verbatim(found[0])
        text = model.quantity(found[0]).symbol
        return f"({text})" if "/" in text and found.start() else text

    formula = re.sub(r"\s*\*\*\s*", "^", formula)
    return re.sub(r"(?<![\w.])[^\W\d]\w*", symbol, re.sub(r"\s*\*\s*", " · ", formula))


def label_of(overlay: Overlay) -> str:
    if overlay.label:
        return overlay.label
    if overlay.kind == "file":
        return Path(_file_name(overlay)).stem if isinstance(overlay.source, Path) else "measured"
    if overlay.kind == "study":
        return str(overlay.source.attrs["model"])
    return "fit" if overlay.kind == "fit" else str(overlay.source.text)


def _markup(overlay: Overlay) -> str:
    return printable(overlay.label) or literal(label_of(overlay))


def _file_name(overlay: Overlay) -> str:
    return overlay.source.name if isinstance(overlay.source, Path) else "a DataFrame"


def _among(value: Any, values: tuple[Any, ...]) -> bool:
    return any(same(value, each) for each in values)
