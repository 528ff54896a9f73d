"""What a chart's footer says: definitions, fixed values, the method and the worst error."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from plates.charts.listed import case_key
from plates.charts.notation import assignments, choice, written
from plates.charts.series import Cut, View
from plates.charts.sheet import Paragraph
from plates.charts.terms import definitions
from plates.codes import CODES
from plates.models.declare.model import Model
from plates.models.slabs.shared.slab import SHEAR
from plates.published import printed_tables
from plates.status import Status
from plates.studies.data.listed import CASE

_ALWAYS_STATED = ("edges", "nu", "bow")
# These defaults are choices, which a reader could not take for granted.
_CHOICES = ("gamma_M1", "aspect", "flange", "flat_slenderness")
_SETTINGS = ("method", "tol", "separate", "maxima")
_LEFT_OUT = {
    Status.BUCKLED_BY_HELD_LOAD: "where the given stresses alone buckle the plate",
    Status.NOT_CONVERGED: "that did not converge",
    Status.SOLVER_FAILED: "where the solver failed",
    Status.NOT_CHECKED: "that the design code does not cover",
    Status.PAST_RANGE: "past the range of the theory",
}


def stated_values(model: Model, point: Mapping[str, Any]) -> dict[str, Any]:
    """The values that a reader could not take for granted."""
    always = (*_ALWAYS_STATED, *_CHOICES)
    return {
        name: value
        for name, value in point.items()
        if name not in _SETTINGS
        and ((name in always and value is not None) or value != model.inputs[name].default)
    }


def footer(view: View, cuts: Sequence[Cut]) -> list[Paragraph]:
    """Paragraphs, in the project's notation. The first defines the symbols."""
    chart, model = view.chart, view.grid.model
    roles = [chart.z, chart.y, *chart.also, *chart.rows, chart.x, chart.along]
    varied = [name for name in (*roles, *chart.lines, chart.styles, *chart.panels) if name]
    by_case = [name for name, values in view.grid.cases.items() if len(set(values)) > 1]
    varied += by_case * (CASE in varied)
    fixed = stated_values(model, {n: v for n, v in cuts[0].point.items() if n not in varied})
    fixed.pop(CASE, None)
    named = "; ".join(assignments(model, {n: v}, named=True) for n, v in fixed.items())
    firsts = [cut.at({name: values[0] for name, values in cut.axes.items()}) for cut in cuts]
    paragraphs: list[Paragraph] = [
        definitions(model, [*varied, *(name for name in fixed if name not in _ALWAYS_STATED)]),
        f"Fixed: {named}. " * bool(named) + " ".join([*_accuracy(view, cuts), *_gaps(view, cuts)]),
        *case_key(view),
        model.idealised(firsts),
        _credits(view),
    ]
    return list(filter(None, paragraphs))


def _credits(view: View) -> str:
    sources = dict.fromkeys(printed_tables()[n].source.citation for n in view.chart.published)
    parts = [f"Printed points: {source}." for source in sources]
    if editions := " and ".join(CODES[name].edition for name in view.chart.codes):
        parts.append(f"{editions}: from public transcriptions; check against the standard.")
    return " ".join(parts)


def _accuracy(view: View, cuts: Sequence[Cut]) -> Iterator[str]:
    worst: dict[str, float] = {}
    for cut in cuts:
        method, errors = cut.point.get("method", "converged"), cut["error"]
        worst[method] = max(worst.get(method, 0.0), errors[~np.isnan(errors)].max(initial=0.0))
    for method, error in worst.items():
        name = choice("method", method)
        if not name[0].isupper():
            name = f"The {name}" if name.endswith(" method") else f"Method “{name}”"
        if method == "converged":
            yield f"Converged solution; worst estimated error {_power_of_ten(error)}."
        elif math.isfinite(error):
            yield f"{name} is up to {error:.1%} from the converged solution."
        else:
            yield f"{name} gives values where the converged solution has none."
    shown = (*view.chart.plotted, *view.chart.rows)
    if any(view.declared.quantity(name).units == SHEAR for name in shown):
        shear = np.fmax.reduce([np.fmax.reduce(cut["shear_error"], axis=None) for cut in cuts])
        if shear >= 0:
            yield f"That of shears and reactions: {_power_of_ten(shear)}."


def _gaps(view: View, cuts: Sequence[Cut]) -> Iterator[str]:
    chart = view.chart
    statuses = Counter(int(status) for cut in cuts for status in cut["status"].ravel().tolist())
    counts = [
        f"{count:,} {_LEFT_OUT.get(Status(each)) or written(Status(each).meaning)}"
        for each, count in statuses.items()
        if each
    ]
    if counts:
        yield f"Points left out: {', '.join(counts)}."
    for name, values in cuts[0].axes.items():
        on_log = name in [getattr(chart, axis) for axis in chart.log]
        on_scale = name in (chart.x, chart.y) and not chart.rows
        for value in dict.fromkeys((values[0], values[-1])):
            if on_scale and (value == math.inf or (on_log and value == 0)):
                yield f"{assignments(view.grid.model, {name: value})} is off the scale."


def _power_of_ten(error: float) -> str:
    if error < 1e-12:
        return "below 10⁻¹²"
    if error == math.inf:
        return "unknown"
    exponent = math.floor(math.log10(error))
    digit = math.ceil(error / 10**exponent - 1e-9)
    digit, exponent = (1, exponent + 1) if digit == 10 else (digit, exponent)
    return f"{digit}×10" + str(exponent).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
