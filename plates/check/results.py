"""The columns of a check's results."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from plates.check import laminate, panel, slab
from plates.check.units import Units
from plates.codes.method import Method, Reported
from plates.codes.registry import METHODS, default_method

Checked = dict[str, Any]

VERDICT = {
    "load_case": Reported("", "the load case"),
    "verdict": Reported("", "pass, fail or not checked"),
    "utilisation": Reported("", "the stresses over the design resistance, in the worst check"),
    "governs": Reported("", "the check that decides the verdict"),
    "reason": Reported("", "why there is no verdict, or why it does not follow the utilisation"),
    "governing_case": Reported("", "the worst load case of this panel"),
    "method": Reported("", "the method of verification"),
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


def results_of(*methods: type[Method]) -> dict[str, Reported]:
    national = {n: Reported("", each.columns[n].meaning) for each in methods for n in each.national}
    own = {name: result for each in methods for name, result in each.results.items()}
    return {
        **VERDICT,
        **national,
        **panel.RESULTS,
        **own,
        **slab.RESULTS,
        **laminate.RESULTS,
        **SOLVER,
    }


def methods_in(found: Iterable[Mapping[str, Any]]) -> list[type[Method]]:
    used = {each.get("method") for each in found}
    return [method for name, method in METHODS.items() if name in used] or [default_method()]


def summary_of(method: type[Method]) -> tuple[str, ...]:
    return ("alpha_cr",) * (not method.takes_girders) + method.summary


RESULTS = results_of(*METHODS.values())


def completed(found: Sequence[Checked], units: Units) -> list[Checked]:
    """Every row gets the same keys, in the units asked for."""
    slabs, panels = (any(name in each for each in found) for name in ("q_at_y0", "alpha_cr"))
    methods, laminates = methods_in(found), any("D11" in each for each in found)
    of_panels = (
        *panel.RESULTS,
        *(name for m in methods if not m.takes_girders for name in m.results),
    )
    has_girders = any(each.takes_girders for each in methods)
    left_out = {
        *(() if slabs else slab.RESULTS.keys() - {"w_centre" if laminates else ""}),
        *(() if laminates else laminate.RESULTS),
        *(() if panels or not (slabs or has_girders) else of_panels),
    }
    kept = {name: each.unit for name, each in results_of(*methods).items() if name not in left_out}
    return [
        {"name": result["name"]}
        | {name: units.convert(result.get(name), unit) for name, unit in kept.items()}
        for result in found
    ]
