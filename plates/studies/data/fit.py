"""A study's `fit`: the coefficients that make a formula's worst relative error least."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Any

import numpy as np
import xarray

from plates.errors import InputError, within
from plates.io.formula import Formula, Term
from plates.io.kinds import Choice, Count, Number
from plates.io.parsing import folded, known_keys, known_name, mapping, read_keys, shown, text
from plates.mechanics.numerics.arrays import Array
from plates.status import Status
from plates.studies.data.attributes import outputs_of
from plates.studies.data.minimax import Minimax
from plates.studies.data.readings import Block, check_formula, evaluate, names_of

_MOST_COEFFICIENTS = 20
_ANY = Number(-1e300, 1e300)


@dataclass(frozen=True)
class Fit:
    output: str
    form: Formula
    side: str | None = None  # of the data, on which the formula stays
    source: str = ""  # a reduction, in place of the study's dataset
    where: Formula | None = None
    margin: float = 0.0  # by which it stays on that side
    digits: int | None = None
    start: dict[str, float] = field(default_factory=dict)


def read_fit(raw: object) -> Fit:
    readers: dict[str, Any] = {
        "output": text,
        "form": Formula.parse,
        "side": Choice(("below", "above")).parse,
        "from": text,
        "where": Formula.parse,
        "margin": Number(0, 0.5).parse,
        "digits": Count(1, 15).parse,
        "start": lambda raw: {name: _ANY.parse(value) for name, value in mapping(raw).items()},
    }
    keys = read_keys(raw, readers)
    if "form" not in keys:
        raise InputError("form is missing. Give one, as in {output: k, form: c1 + c2 / aspect**2}.")
    if "margin" in keys and "side" not in keys:
        raise InputError("margin does nothing without side. Give that too.")
    return Fit(keys.pop("output", ""), source=keys.pop("from", ""), **keys)


def checked_fit(fit: Fit, dataset: xarray.Dataset) -> Fit:
    """With its output spelt as in the dataset, and a start for each coefficient."""
    numbers = [name for name in outputs_of(dataset) if dataset[name].dtype.kind == "f"]
    with within("output"):
        output = known_name(fit.output or numbers[0], numbers, "output")
    known = names_of(dataset)
    with within("form"):
        coefficients = [name for name in fit.form.names if name not in known]
        if output in fit.form.names and Term(output) in fit.form.terms:
            raise InputError(f"it uses {output}, which it is to give. Drop that.")
        for name in (name for name in coefficients if name not in fit.start):
            _refuse_a_slip(name, known, dataset)
        if not 0 < len(coefficients) <= _MOST_COEFFICIENTS:
            raise InputError(
                f"it has {len(coefficients)} coefficients. Give it 1 to {_MOST_COEFFICIENTS}, "
                "under names that the study does not use, such as c1 and c2."
            )
        check_formula(fit.form, dataset.assign_coords(dict.fromkeys(coefficients, 1.0)))
    with within("where"):
        if fit.where:
            if not fit.where.is_condition:
                raise InputError(f"{fit.where.text} is not a condition. Write it like aspect >= 1.")
            check_formula(fit.where, dataset)
    with within("start"):
        start = dict.fromkeys(coefficients, 1.0) | known_keys(
            fit.start, coefficients, "coefficient"
        )
    return replace(fit, output=output, start=start)


def _refuse_a_slip(name: str, known: list[str], dataset: xarray.Dataset) -> None:
    """A misspelt name would be fitted as a constant, and the formula would look right."""
    if name in dataset.attrs.get("swept", "").split():
        raise InputError(f"{name} has been reduced, so it has no value here. Drop it.")
    meant = [each for each in known if len(name) > 2 and folded(each) == folded(name)]
    if meant := meant or get_close_matches(name, known * (len(name) > 2), n=1, cutoff=0.75):
        raise InputError(
            f"unknown name '{name}'. Did you mean '{meant[0]}'? If it is a coefficient, give it a "
            f"value under start."
        )


def solve_fit(dataset: xarray.Dataset, fit: Fit) -> dict[str, Any]:
    """What fits/NAME.json holds."""
    fit, block = checked_fit(fit, dataset), Block(dataset)

    def flat(values: Any) -> Array:
        return np.broadcast_to(values, block.shape).ravel()

    data = block.read(Term(fit.output))
    terms = {term: block.read(term) for term in fit.form.terms if term.name not in fit.start}
    inside = evaluate(fit.where, block.read).value if fit.where else np.ones(())
    statuses = np.maximum.reduce([flat(each.status) for each in (data, *terms.values())])
    missing = flat(~np.isfinite(data.value) | np.isnan(inside))
    statuses = np.where(missing & (statuses == Status.OK), Status.UNDEFINED, statuses)
    used, failed = (flat(inside != 0) & test for test in (statuses == 0, statuses != 0))
    target, columns = flat(data.value)[used], {t: flat(r.value)[used] for t, r in terms.items()}
    if len(target) < len(fit.start):
        raise InputError(
            f"{len(target)} points cannot settle {len(fit.start)} coefficients. Give more points."
        )
    if not target.all():
        raise InputError(
            f"{fit.output} is 0 at some points, where a relative error has no meaning. "
            f"Leave them out with where: {fit.output} != 0."
        )

    def excess(coefficients: Array, at: Any = slice(None)) -> Array:
        values = {term: column[at] for term, column in columns.items()}
        found = fit.form(values | dict(zip(fit.start, coefficients, strict=True)))
        return (found - target[at]) / np.abs(target[at])

    side = {None: 0, "above": 1, "below": -1}[fit.side]
    problem = Minimax(excess, len(target), side, fit.margin)
    best = problem.rounded(problem.solve(np.array(list(fit.start.values()))), fit.digits)
    coefficients, errors = dict(zip(fit.start, best.tolist(), strict=True)), excess(best)
    errors[np.abs(errors) < Minimax.ROUND_OFF] = 0.0
    status = Status(statuses[failed].max(initial=0))
    notes = []
    if status:
        notes.append(
            f"the fit leaves out {failed.sum():,} points with no sound value ({status.meaning}), "
            "so it does not hold there. Mend them, or leave them out with where."
        )
    if problem.is_redundant(best):
        notes.append("the points cannot tell the coefficients apart. Drop one, or check the names.")
    spans = {t.name: c for t, c in columns.items() if not t.at and t.name in dataset.variables}
    return {
        "output": fit.output,
        "from": fit.source,
        "form": fit.form.text,
        "side": fit.side,
        "where": fit.where and fit.where.text,
        "coefficients": coefficients,
        "formula": fit.form.with_numbers(coefficients),
        "above": max(float(errors.max()), 0.0),
        "below": max(float(-errors.min()), 0.0) + 0.0,
        "range": {
            n: [c.min().item(), c.max().item()] for n, c in spans.items() if c.dtype.kind in "fi"
        },
        "points": len(target),
        "failed": int(failed.sum()),
        "error": float(np.fmax.reduce(flat(data.error)[used])),
        "status": int(status),
        "warnings": notes,
    }


def fitted(dataset: xarray.Dataset, result: Mapping[str, Any]) -> xarray.DataArray:
    """A fit's formula at the dataset's points; NaN where the fit was not to hold."""
    block = Block(dataset)
    values = evaluate(Formula.parse(result["formula"]), block.read).value
    if result.get("where"):
        inside = evaluate(Formula.parse(result["where"]), block.read).value
        values = np.where(inside == 1, values, np.nan)
    like = dataset[result["output"]].transpose(*block.index)
    return like.copy(data=np.broadcast_to(values, block.shape))


def summary(result: Mapping[str, Any]) -> str:
    above, below = (shown(100 * result[side], 3) for side in ("above", "below"))
    return f"{result['output']} ≈ {result['formula']}, up to {above}% above and {below}% below"
