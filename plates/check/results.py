"""The columns of a check's results."""

from collections.abc import Sequence
from typing import Any

from plates.check import panel, slab
from plates.check.units import Units
from plates.codes.method import Method, Reported
from plates.codes.registry import METHODS

Checked = dict[str, Any]

VERDICT = {
    "load_case": Reported("", "the load case"),
    "verdict": Reported("", "pass, fail or not checked"),
    "utilisation": Reported("", "the stresses over the design resistance, in the worst check"),
    "governs": Reported("", "the check that decides the verdict"),
    "reason": Reported("", "why there is no verdict, or why it does not follow the utilisation"),
    "governing_case": Reported("", "the worst load case of this panel"),
    "fy": Reported("MPa", "yield stress"),
    "steel": Reported("", "the grade and thickness that gave it"),
}
SOLVER = {
    "error": Reported("", "estimated relative error"),
    "status": Reported("", "0 if solved, which does not mean that the panel holds"),
    "status_meaning": Reported("", "what became of the solver"),
    "warning": Reported("", "what to keep in mind"),
    "problem": Reported("", "why the row could not be solved"),
}


def results_of(method: type[Method]) -> dict[str, Reported]:
    national = {name: Reported("", method.columns[name].meaning) for name in method.national}
    return {**VERDICT, **national, **panel.RESULTS, **method.results, **slab.RESULTS, **SOLVER}


RESULTS = {name: each for method in METHODS.values() for name, each in results_of(method).items()}


def completed(found: Sequence[Checked], method: type[Method], units: Units) -> list[Checked]:
    """Every row gets the same keys, in the units asked for."""
    slabs, panels = (any(name in each for each in found) for name in ("q_at_y0", "alpha_cr"))
    of_panels = (*panel.RESULTS, *method.results)
    left_out = {*(() if slabs else slab.RESULTS), *(() if panels or not slabs else of_panels)}
    kept = {name: each.unit for name, each in results_of(method).items() if name not in left_out}
    return [
        {"name": result["name"]}
        | {name: units.convert(result.get(name), unit) for name, unit in kept.items()}
        for result in found
    ]
