"""What a chart's footer says: definitions, fixed values, the method and the worst error."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from plates.charts.listed import case_key
from plates.charts.notation import assignments, written
from plates.charts.series import Cut, View
from plates.codes.overlays import CODES
from plates.models.base.declaration import Model, Point
from plates.models.base.own import is_own
from plates.models.base.slab import SHEAR
from plates.published import printed_tables
from plates.status import Status
from plates.studies.listed import CASE

_ALWAYS_STATED = ("edges", "nu")
_IDEAL = "Ideal elastic plate: no imperfections, residual stress or partial factors."
_IDEALISATIONS = {
    "inelastic": "Imperfections count only through the column curve; no partial factors.",
    "post_buckling": "Elastic plate: no yielding, residual stress or partial factors.",
    "stiffened_panel": "Ideal elastic panel: no imperfections, residual stress or partial factors.",
    "collapse": "No residual stress or partial factors: a welded plate can be weaker.",
    "en1993_panel": "The code's reductions and γ_M1 are included; check the national annex.",
}
_COMMON_SYMBOLS = {
    "σ_e": "σ_e = π²D/(b²t)",
    "D": "D = Et³/12(1 − ν²)",
}


def stated_values(model: Model, point: Mapping[str, Any]) -> dict[str, Any]:
    """The values that a reader could not take for granted."""
    return {
        name: value
        for name, value in point.items()
        if name not in ("method", "tol")
        and (name in _ALWAYS_STATED or value != model.inputs[name].default)
    }


def definitions(model: Model, names: Sequence[str]) -> str:
    quantities = [
        model.quantity(name) for name in dict.fromkeys(names) if name not in ("method", CASE)
    ]
    parts = [f"{quantity.symbol}: {quantity.meaning.rstrip('.')}" for quantity in quantities]
    for symbol, definition in _COMMON_SYMBOLS.items():
        if any(symbol in text for text in (*parts, *(each.units for each in quantities))):
            parts.append(definition)
    return ".  ".join(parts) + "."


def idealisation(model: Model, points: Sequence[Point]) -> str:
    """In what a real plate differs. Of a user's own model nothing is known."""
    if is_own(model.name):
        return ""
    if model.name in _IDEALISATIONS:
        return _IDEALISATIONS[model.name]
    plates = [model.plate(point) for point in points] if model.plate else []
    stiffened = any(plate.longitudinal or plate.transverse for plate in plates)
    return _IDEAL + " Stiffeners are lines that cannot trip or buckle locally." * stiffened


def footer(view: View, cuts: Sequence[Cut]) -> list[str]:
    """Paragraphs, in the project's notation."""
    chart, model = view.chart, view.grid.model
    roles = [
        chart.z,
        chart.y,
        *chart.also,
        *chart.rows,
        chart.x,
        chart.along,
        *chart.lines,
        chart.styles,
        *chart.panels,
    ]
    varied = [name for name in roles if name]
    by_case = [name for name, values in view.grid.cases.items() if len(set(values)) > 1]
    varied += by_case * (CASE in varied)
    held = {n: v for n, v in cuts[0].point.items() if n not in (*varied, CASE)}
    fixed = stated_values(model, held)
    named = [assignments(model, {name: value}, named=True) for name, value in fixed.items()]
    lines = [
        definitions(model, [*varied, *(name for name in fixed if name not in _ALWAYS_STATED)]),
        " ".join(
            filter(
                None, ["Fixed: " + "; ".join(named) + "." if named else "", _accuracy(view, cuts)]
            )
        ),
        *case_key(view),
        *filter(
            None,
            [idealisation(model, [cut.at({n: v[0] for n, v in cut.axes.items()}) for cut in cuts])],
        ),
    ]
    sources = dict.fromkeys(printed_tables()[name].source.citation for name in chart.published)
    editions = " and ".join(CODES[name].edition for name in chart.codes)
    credits = [f"Printed points: {source}." for source in sources]
    credits += [f"{editions}: from public transcriptions; check against the standard."] * bool(
        editions
    )
    return [*lines, " ".join(credits)] if credits else lines


def _accuracy(view: View, cuts: Sequence[Cut]) -> str:
    worst: dict[str, float] = {}
    missing: Counter[int] = Counter()
    for cut in cuts:
        method, errors = cut.point.get("method", "converged"), cut["error"]
        worst[method] = max(worst.get(method, 0.0), errors[~np.isnan(errors)].max(initial=0.0))
        missing.update(cut["status"].ravel().astype(int).tolist())
    parts = [
        f"Converged solution; worst estimated error {_power_of_ten(error)}."
        if method == "converged"
        else f"Method “{written(method)}” is up to {error:.1%} from the converged solution."
        if math.isfinite(error)
        else f"Method “{written(method)}” gives values where the converged solution has none."
        for method, error in worst.items()
    ]
    if any(
        view.grid.model.quantity(n).units == SHEAR for n in (*view.chart.plotted, *view.chart.rows)
    ):
        shear = np.fmax.reduce([np.fmax.reduce(cut["shear_error"], axis=None) for cut in cuts])
        parts += [f"That of shears and reactions: {_power_of_ten(shear)}."] if shear >= 0 else []
    counts = [
        f"{count:,} {written(Status(status).meaning)}"
        for status, count in missing.items()
        if status
    ]
    if counts:
        parts.append(f"Points left out: {', '.join(counts)}.")
    for name, values in cuts[0].axes.items():
        on_log = name in [getattr(view.chart, axis) for axis in view.chart.log]
        for value in dict.fromkeys((values[0], values[-1])):
            on_scale = name in (view.chart.x, view.chart.y) and not view.chart.rows
            if on_scale and (value == math.inf or (on_log and value == 0)):
                parts.append(f"{assignments(view.grid.model, {name: value})} is off the scale.")
    return " ".join(parts)


def _power_of_ten(error: float) -> str:
    if error < 1e-12:
        return "below 10⁻¹²"
    exponent = math.floor(math.log10(error))
    digit = math.ceil(error / 10**exponent - 1e-9)
    digit, exponent = (1, exponent + 1) if digit == 10 else (digit, exponent)
    return f"{digit}×10" + str(exponent).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
