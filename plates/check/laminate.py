"""A row with a layup or a D matrix: the results of the model `laminate`, and no verdict."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from plates.check.columns import COLUMNS, LAMINATE_SIGNS
from plates.codes.method import NOT_CHECKED, Reported
from plates.errors import InputError
from plates.models.laminates.laminate import MODEL, reservations
from plates.models.laminates.shared.material import D_MATRIX, laminate_at
from plates.status import Status
from plates.studies.data.case import Case, solve_case

GOVERNS, TITLE = "laminate", "Classical lamination theory"
RESULTS = {
    name: Reported(each.units * (each.units != "1"), each.meaning, each.symbol * (name in D_MATRIX))
    for name in ("frequency", *D_MATRIX, "coupling", "shear_loss")
    for each in [MODEL.variables[name]]
}
SUMMARY = ("w_centre", "frequency", "coupling", "shear_loss")
_REASON = "a laminate gets its elastic results, but ply failure is not checked."
_FLOW_OF = {"sigma_x": "Nx", "sigma_y": "Ny", "tau": "Nxy"}
_LABELS = ("name", "note", "load_case")
# A schedule of several materials may fill these in every row.
_OF_METALS = ("E", "nu", "fy", "gamma_M0", "gamma_M1", "eta", "column_curve")


def is_laminate(values: Mapping[str, Any]) -> bool:
    return any(name in values for name in LAMINATE_SIGNS)


def refuse_flows(values: Mapping[str, Any]) -> None:
    """In a row that is no laminate."""
    for stress, flow in _FLOW_OF.items():
        if values.get(flow):
            raise InputError(f"column {flow}: the row has no layup. Give one, or else {stress}.")


def laminate_results(values: Mapping[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """With what to warn of."""
    case = solve_case(MODEL.name, _parameters(values))
    status = Status(case.outputs["status"])
    names = ("alpha_cr", "w_centre", *RESULTS, "error", "status", "status_meaning")
    results = {"verdict": NOT_CHECKED, "utilisation": math.nan, "governs": GOVERNS}
    results |= {"reason": _REASON} | {name: case.outputs[name] for name in names}
    if status in (Status.NOT_CONVERGED, Status.SOLVER_FAILED):
        results |= {"problem": f"{status.meaning}: {status.explanation}.", "governs": "solver"}
    return results, list(_warnings(values, case))


def _parameters(values: Mapping[str, Any]) -> dict[str, Any]:
    for name, value in values.items():
        is_known = name in (*MODEL.inputs, *_FLOW_OF, *_LABELS, *_OF_METALS)
        if not is_known and value and value != COLUMNS[name].default:
            raise InputError(
                f"column {name}: a laminate is solved as a bare plate under Nx, psi, Ny, Nxy and a "
                f"uniform q. Drop {name}, or use the model panel or slab with d16 and d26."
            )
    given = {name: value for name, value in values.items() if name in MODEL.inputs}
    for stress, flow in _FLOW_OF.items():
        if values.get(stress) and values.get(flow):
            raise InputError(f"columns {stress} and {flow} give the same load. Keep one.")
        if values.get(stress):
            given[flow] = values[stress] * _thickness(given)
    return given


def _thickness(given: Mapping[str, Any]) -> float:
    unloaded = {n: v for n, v in given.items() if n not in (*_FLOW_OF.values(), "q", "density")}
    if math.isnan(found := laminate_at(solve_case(MODEL.name, unloaded).point).thickness):
        raise InputError("a stress gives no load without a thickness. Give t, or Nx, Ny and Nxy.")
    return found


def _warnings(values: Mapping[str, Any], case: Case) -> Iterator[str]:
    outputs, status = case.outputs, Status(case.outputs["status"])
    if outputs["alpha_cr"] <= 1:
        yield "the plate buckles under its in-plane loads, since alpha_cr is not above 1."
    if status == Status.NEVER_BUCKLES:
        yield f"{status.explanation}."
    if abs(outputs["w_centre"]) > laminate_at(case.point).thickness / 2:
        yield "it deflects by over half its thickness, where membrane action sets in."
    for sentence in (*reservations(case.point), *MODEL.cautions(outputs)):
        yield sentence[0].lower() + sentence[1:]
    if unused := [name for name in ("E", "nu", "fy") if name in values]:
        yield f"a laminate does not use {', '.join(unused)}."
