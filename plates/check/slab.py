"""The deflection and moments of one slab."""

from typing import Any

from plates.check.member import Member
from plates.codes.en1993.formulae import plating_reach
from plates.codes.method import Reported
from plates.errors import InputError
from plates.mechanics.rectangle.plate import Plate
from plates.studies.data.case import Case, solve_case

_MOMENTS = {
    "mx_centre": "moment along x at the centre; sagging positive",
    "my_centre": "moment along y at the centre",
    "mx_edge": "moment along x at the middle of x = 0",
    "my_edge": "moment along y at the middle of y = 0",
    "mx_max": "greatest sagging moment along x",
    "my_max": "greatest sagging moment along y",
    "mx_min": "greatest hogging moment along x",
    "my_min": "greatest hogging moment along y",
    "mxy_max": "greatest twisting moment",
    "mx_bottom": "Wood–Armer design moment for the bottom bars along x",
    "my_bottom": "Wood–Armer design moment for the bottom bars along y",
    "mx_top": "Wood–Armer design moment for the top bars along x",
    "my_top": "Wood–Armer design moment for the top bars along y",
}


def _symbol(moment: str) -> str:
    return "" if moment.endswith(("centre", "edge")) else f"m_{moment[1:].replace('_', ',')}"


RESULTS = {
    "w_centre": Reported("mm", "deflection at the centre"),
    "w_max": Reported("mm", "greatest deflection", "w_max"),
    **{name: Reported("kNm/m", meaning, _symbol(name)) for name, meaning in _MOMENTS.items()},
    "q_at_y0": Reported("kPa", "pressure along the edge y = 0"),
    "q_at_yb": Reported("kPa", "pressure along the edge y = b"),
    "w_large_deflection": Reported("mm", "greatest deflection with membrane action"),
    "tension_max": Reported("MPa", "greatest tension with membrane action, which breaks glass"),
    "stress_large_deflection": Reported("MPa", "greatest stress of either sign with it"),
}
# Of the shorter side. Von Kármán's equations take the slopes as small, and they then near 0.3.
_MOST_SAG = 0.1
_PAST_LINEAR = "it deflects by over half its thickness, where membrane action sets in"


def solve_slab(member: Member) -> Case:
    """In units of the greater pressure, taken positive."""
    start, end = (each / _greatest(member) for each in member.pressures)
    load = {"load": "trapezoidal", "q_start": start, "q_end": end} if min(start, end) < 1 else {}
    across = max(member.stress.y)
    # Ribs count with the plating that a steel stiffener has.
    panel = member.panel._replace(reach=plating_reach(member["fy"]))
    plate = panel.line_model(member.stress._replace(y_start=across, y_end=across))
    return solve_case("slab", _parameters(plate) | load)


def _parameters(plate: Plate) -> dict[str, Any]:
    load = plate.load
    found = {
        "aspect": plate.aspect,
        "edges": plate.edges,
        "nu": plate.nu,
        "restraint": plate.restraint if "E" in plate.edges else (),
        "sigma_x": load.x_start,
        "psi": load.x_end / load.x_start if load.x_start else 1.0,
        "sigma_y": load.y_start,
        "tau": load.shear,
    }
    for kind, lines in (("longitudinal", plate.longitudinal), ("transverse", plate.transverse)):
        names = (f"{kind}_at", *(f"{name}_{kind[0]}" for name in ("gamma", "delta", "theta")))
        found |= dict(zip(names, zip(*lines, strict=True), strict=False))
    return found


def _greatest(member: Member) -> float:
    return max(map(abs, member.pressures))


def slab_results(member: Member, case: Case) -> tuple[dict[str, Any], list[str]]:
    """With what to warn of."""
    moment = _greatest(member) / 1e3 * member["b"] ** 2  # Nmm/mm
    deflection = moment * member["b"] ** 2 / member.panel.stiffness
    found = {name: case.outputs[name] * moment / 1e3 for name in _MOMENTS}
    found |= {name: case.outputs[name] * deflection for name in ("w_centre", "w_max")}
    found["q_at_y0"], found["q_at_yb"] = member.pressures
    warnings = []
    if len(set(member.stress.y)) > 1:
        warnings.append("the deflection and moments take sigma_y at its greatest throughout.")
    if abs(found["w_max"]) > member["t"] / 2:
        values, warning = _large_deflection(member)
        found |= values
        warnings.append(f"{_PAST_LINEAR}. {warning}")
    return found, warnings


def _large_deflection(member: Member) -> tuple[dict[str, float], str]:
    panel, (start, end) = member.panel, member.pressures
    if start != end or panel.ribs or member.is_stressed or set(panel.edges) - set("SCE"):
        return {}, (
            "That is solved only for a bare plate on four supported edges, under a uniform "
            "pressure alone."
        )
    plate = _parameters(panel.line_model(member.stress))
    parameters = {name: plate[name] for name in ("aspect", "edges", "restraint", "nu")}
    pressure = abs(start) / 1e3 / panel.modulus * (panel.b / panel.t) ** 4
    try:
        case = solve_case(
            "large_deflection", parameters | {"pressure": pressure, "membrane": "free"}
        )
    except InputError:
        return {}, "The pressure is past the range of the large-deflection model."
    if case.outputs["status"]:
        return {}, f"The large-deflection model gave no result ({case.outputs['status_meaning']})."
    deflection = case.outputs["w_max"] * panel.t * (1 if start > 0 else -1)
    if abs(deflection) > _MOST_SAG * min(panel.a, panel.b):
        return (
            {},
            "Even with that it deflects by over a tenth of its span, which is past the theory.",
        )
    stress = panel.modulus * (panel.t / panel.b) ** 2
    values = {
        "w_large_deflection": deflection,
        "tension_max": case.outputs["tension_max"] * stress,
        "stress_large_deflection": case.outputs["stress_max"] * stress,
    }
    remark = (
        "w_large_deflection includes that, with edges that are free in their plane, which "
        "deflects the most."
    )
    if values["stress_large_deflection"] > 1.01 * values["tension_max"]:
        remark += " stress_large_deflection is a compression; glass is designed on tension_max."
    return values, remark
