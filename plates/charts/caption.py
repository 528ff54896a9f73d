"""What a chart's footer says: definitions, fixed values, the method and the worst error."""

import json
import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from plates.charts.curves import MOST_SCATTERED
from plates.charts.listed import case_key
from plates.charts.notation import JOINER, assignments, choice, printable, verbatim, written
from plates.charts.series import Cut, View
from plates.charts.sheet import Paragraph
from plates.charts.terms import definitions
from plates.codes import CODES
from plates.models.declare.model import Model
from plates.models.slabs.shared.slab import SHEAR
from plates.published import printed_tables
from plates.status import Status
from plates.studies.data.described import SCATTERED
from plates.studies.data.listed import CASE
from plates.studies.spec.chart import Chart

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
        and not (name == "nu" and point.get("d12") is not None)
        and ((name in always and value is not None) or value != model.inputs[name].default)
    }


class Findings(NamedTuple):
    """What only the drawing of a chart can tell."""

    between: float | None = None  # the worst error with interpolation, if there is any to read
    codes: Sequence[str] = ()  # the design codes that give a curve
    notes: Sequence[str] = ()


def footer(view: View, cuts: Sequence[Cut], findings: Findings) -> list[Paragraph]:
    """Paragraphs, in the project's notation. The first defines the symbols."""
    model, fixed = view.grid.model, _fixed(view, cuts[0])
    named, firsts = fixed_values(view, cuts[0]), [p for cut in cuts for p in cut.points([0])]
    drawn = [name for name in view.dataset.coords if "distribution" in view.dataset[name].attrs]
    defined = [*_varied(view), *map(str, drawn), *(n for n in fixed if n not in _ALWAYS_STATED)]
    accuracy = [*_accuracy(view, cuts, findings.between), *_gaps(view, cuts)]
    paragraphs: list[Paragraph] = [
        f"Fixed: {named}. " * bool(named) + " ".join(accuracy),
        " ".join(filter(None, _origin(view))),
        *case_key(view),
        " ".join(findings.notes),
        " ".join([model.idealised(firsts), *model.cautions(view.dataset)]),
        _credits(view, findings.codes),
    ]
    return [definitions(model, defined), *filter(None, paragraphs)]


def caption_text(chart: Chart, paragraphs: Sequence[Paragraph]) -> str:
    """The heading and footer that a bare figure goes without."""
    texts = [
        each if isinstance(each, str) else " ".join(f"{s}: {meaning}." for s, meaning in each)
        for each in paragraphs
    ]
    lines = [chart.title, chart.note, *(text.replace(JOINER, "") for text in texts)]
    return "\n\n".join(printable(line) for line in lines if line) + "\n"


def fixed_values(view: View, cut: Cut) -> str:
    values = _fixed(view, cut).items()
    return "; ".join(assignments(view.grid.model, {n: v}, named=True) for n, v in values)


def _varied(view: View) -> list[str]:
    chart = view.chart
    roles = [chart.z, chart.y, *chart.also, *chart.rows, *chart.sensitivity, chart.x, chart.along]
    varied = [name for name in (*roles, *chart.lines, chart.styles, *chart.panels) if name]
    varied += [] if chart.along or chart.z else list(view.grid.axes)
    by_case = [name for name, values in view.grid.cases.items() if len(set(values)) > 1]
    return varied + by_case * (CASE in varied)


def _fixed(view: View, cut: Cut) -> dict[str, Any]:
    varied = {*_varied(view), *view.placed, CASE}
    return stated_values(view.grid.model, {n: v for n, v in cut.point.items() if n not in varied})


def _origin(view: View) -> Iterator[str]:
    """How the values came about, where they are more than a model's outputs on a grid."""
    dataset, chart = view.dataset, view.chart
    if reduction := dataset.attrs.get("reduction"):
        yield f"Each value is {verbatim(reduction)}."
    ties = json.loads(dataset.attrs.get("tie", "{}"))
    formulas = {
        name: dataset[name].attrs["formula"]
        for name in _varied(view)
        if name in dataset.data_vars and "formula" in dataset[name].attrs and name not in ties
    }
    drawn = {
        str(n): c.attrs["distribution"]
        for n, c in dataset.coords.items()
        if "distribution" in c.attrs
    }
    for word, sign, texts in (
        ("Tied", "=", ties),
        ("Derived", "=", formulas),
        ("Drawn", "from", drawn),
    ):
        if texts:
            yield verbatim(f"{word}: {'; '.join(f'{n} {sign} {t}' for n, t in texts.items())}.")
    if chart.along in SCATTERED:
        count = len(view.values(str(chart.along)))
        is_thinned = count > MOST_SCATTERED and chart.bins is None and not chart.sensitivity
        yield f"The first {MOST_SCATTERED:,} of {count:,} points are shown." * is_thinned


def _credits(view: View, drawn: Sequence[str]) -> str:
    sources = dict.fromkeys(printed_tables()[n].source.citation for n in view.chart.published)
    parts = [f"Printed points: {source}." for source in sources]
    if editions := " and ".join(CODES[name].edition for name in drawn):
        parts.append(f"{editions}: from public transcriptions; check against the standard.")
    silent = (CODES[name].label for name in view.chart.codes if name not in drawn)
    return " ".join([*parts, *(f"{label} gives no curve for these values." for label in silent)])


def _outputs(view: View) -> list[str]:
    """Those that the chart shows, with one for each error and status that they have."""
    chart = view.chart
    names = (*chart.plotted, *chart.rows, *chart.sensitivity, chart.x)
    solved = [name for name in names if name in view.dataset.data_vars] or ["status"]
    return list({view.accuracy_names(name): name for name in solved}.values())


def _accuracy(view: View, cuts: Sequence[Cut], between: float | None) -> Iterator[str]:
    worst: dict[str, float] = {}
    for cut, output in product(cuts, _outputs(view)):
        method, errors = cut.point.get("method", "converged"), cut.error(output)
        worst[method] = max(worst.get(method, 0.0), errors[~np.isnan(errors)].max(initial=0.0))
    for method, error in worst.items():
        name = choice("method", method)
        if not name[0].isupper():
            name = f"The {name}" if name.endswith(" method") else f"Method “{name}”"
        if method == "converged":
            total = _power_of_ten(max(error, between or 0))
            parts = f" with interpolation, and {_power_of_ten(error)} at the solved points"
            parts *= between is not None
            yield f"Converged solution; worst estimated error {total}{parts}."
        elif math.isfinite(error):
            yield f"{name} is up to {error:.1%} from the converged solution."
        else:
            yield f"{name} gives values where the converged solution has none."
    if between is not None and "converged" not in worst:
        yield f"Interpolation adds up to {_power_of_ten(between)}."
    shown = (*view.chart.plotted, *view.chart.rows)
    is_shear = any(view.declared.quantity(name).units == SHEAR for name in shown)
    if is_shear and "shear_error" in view.dataset:
        shear = np.fmax.reduce([np.fmax.reduce(cut["shear_error"], axis=None) for cut in cuts])
        if shear >= 0:
            yield f"That of shears and reactions: {_power_of_ten(shear)}."


def _gaps(view: View, cuts: Sequence[Cut]) -> Iterator[str]:
    chart = view.chart
    worst = (np.max([cut.status(name) for name in _outputs(view)], axis=0) for cut in cuts)
    statuses = Counter(int(status) for each in worst for status in each.ravel().tolist())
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
