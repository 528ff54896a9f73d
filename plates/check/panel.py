"""The buckling check of one panel."""

import math
from itertools import pairwise
from typing import Any

from plates.check.member import Member
from plates.codes import aisc360, en1993
from plates.codes.overlays import en_panel_factor
from plates.errors import InputError
from plates.mechanics.rectangle.plate import Plate
from plates.models.base import rectangle, rigidity, web
from plates.models.base.declaration import Point
from plates.status import Status
from plates.studies.case import Case, solve_case

RESULTS = {
    "alpha_cr": ("", "factor on the given stresses at elastic buckling"),
    "mode": ("", "local, or overall if a stiffener takes part"),
    "half_waves": ("", "half-waves along x"),
    "sigma_e": ("MPa", "Euler stress π²D/(b²t)"),
    "sigma_x_cr": ("MPa", "σx at elastic buckling"),
    "sigma_y_cr": ("MPa", "σy at elastic buckling"),
    "tau_cr": ("MPa", "τ at elastic buckling"),
    "alpha_inelastic": ("", "the factor, reduced by the equivalent slenderness"),
    "sigma_cr_inelastic": ("MPa", "greatest von Mises stress at inelastic buckling"),
    "I_l": ("mm4", "longitudinal stiffeners' I, as given"),
    "I_l_needed": ("mm4", "longitudinal stiffeners' I at which the weakest subpanel governs"),
    "I_t": ("mm4", "transverse stiffeners' I, as given"),
    "I_t_needed": ("mm4", "transverse (or else end) stiffeners' I at which the panel governs"),
    "I_t_en1993": ("mm4", "transverse stiffeners' I by EN 1993-1-5, 9.3.3"),
    "I_t_aisc360": ("mm4", "transverse stiffeners' I by AISC 360, G2"),
    "alpha_cr_en1993": ("", "the factor by EN 1993-1-5, eq. 10.6"),
    "rho": ("", "ρ of EN 1993-1-5, 4.4, from the converged σcr"),
    "rho_en1993": ("", "ρ from the code's own kσ"),
    "chi_w": ("", "χw of EN 1993-1-5, 5.3, from the converged τcr"),
    "chi_w_en1993": ("", "χw from the code's own kτ"),
}


def check_panel(member: Member, case: Case) -> dict[str, Any]:
    alpha, point = case.outputs["k"], case.point
    plate = rectangle.plate_of(point)
    found = {
        "alpha_cr": alpha,
        "mode": case.outputs["mode"],
        "half_waves": case.outputs["half_waves"],
        "sigma_e": member.sigma_e,
        **{f"{name}_cr": alpha * member[name] for name in ("sigma_x", "sigma_y", "tau")},
        **{f"I_{tag}": inertia for tag, inertia in member.inertias.items()},
    }
    if not alpha > 0:
        return found
    # The code takes transverse stiffeners as rigid, and so checks the longest panel between them.
    longest = max(q - p for p, q in pairwise(plate.x_lines.positions)) * plate.aspect
    between: Point = {**point, "aspect": longest, "transverse_at": ()}
    found["alpha_cr_en1993"] = en_panel_factor(between)
    found |= _inertias(member, plate, longest)
    if member["fy"]:
        found |= _inelastic(member, alpha)
        found |= _rho(member, case, between) | _chi_w(member, case, between)
    return found


def _inertias(member: Member, plate: Plate, longest: float) -> dict[str, float]:
    if plate.edges != "SSSS" or (plate.longitudinal and plate.transverse):
        return {}
    if plate.longitudinal:
        left_out = ("gamma_l", "edges", "restraint")
        parameters = {k: v for k, v in member.parameters.items() if k not in left_out}
        try:
            least = solve_case(
                "longitudinal_rigidity", parameters | {"fraction": member["fraction"]}
            )
        except InputError:  # an edge beam, or stiffeners too close for a subpanel
            return {}
        return {"I_l_needed": _needed(member, least.outputs["gamma_min"], least.outputs["status"])}
    if not (plate.transverse or member["tau"]):
        return {}
    ribs = tuple(each._replace(bending=0.0) for each in plate.transverse)
    if not ribs:
        plate, ribs = plate._replace(aspect=3 * plate.aspect), rectangle.equally_spaced(2, 0.0)
    plate = plate._replace(transverse=ribs)
    settings = {"fraction": member["fraction"], "tol": 1e-3}
    level = web.weakest_subpanel(plate, rigidity.level_tolerance(settings))
    (least_gamma,) = rigidity.solve_rigidity([settings], [plate], [level])
    gamma = least_gamma.values.get("gamma_min", math.nan)
    return {
        "I_t_needed": _needed(member, gamma, least_gamma.status),
        "I_t_en1993": member.inertia(longest * en1993.stiffener_rigidity(longest, member["nu"])),
        "I_t_aisc360": member.inertia(longest * aisc360.stiffener_rigidity(longest, member["nu"])),
    }


def _needed(member: Member, gamma: float, status: int) -> float:
    if status == Status.UNREACHABLE_RIGIDITY:
        return math.inf
    return math.nan if status else member.inertia(gamma)


def _inelastic(member: Member, alpha: float) -> dict[str, float]:
    stresses = {name: member[name] for name in ("sigma_x", "psi", "sigma_y", "tau")}
    material = {name: member[name] for name in ("E", "nu", "column_curve")}
    plate = {"slenderness": member["b"] / member["t"], "k": alpha / member.sigma_e}
    outputs = solve_case(
        "inelastic", stresses | material | plate | {"yield_stress": member["fy"]}
    ).outputs
    return {"alpha_inelastic": outputs["sigma_cr"], "sigma_cr_inelastic": outputs["von_mises"]}


def _alone(member: Member, case: Case, between: Point, stress: str) -> tuple[float, float]:
    """Our factor and the code's, on one of the stresses by itself."""
    others = {name: 0.0 for name in ("sigma_x", "sigma_y", "tau") if name != stress}
    if any(member[name] for name in others):
        case = solve_case("panel", member.parameters | others)
    ours = case.outputs
    return math.nan if ours["status"] else ours["k"], en_panel_factor({**between, **others})


def _rho(member: Member, case: Case, between: Point) -> dict[str, float]:
    ends = (member["sigma_x"], member["sigma_x"] * member["psi"])
    free = member["edges"].count("F") + member["edges"].count("G")
    sides = member["edges"][1::2].count("F")
    if max(ends) <= 0 or member.inertias.get("l") is not None or free != sides or sides > 1:
        return {}
    psi = max(min(ends) / max(ends), -3)
    return {
        name: en1993.effective_width(
            math.sqrt(member["fy"] / (factor * max(ends))), psi, bool(sides)
        )
        for name, factor in zip(
            ("rho", "rho_en1993"), _alone(member, case, between, "sigma_x"), strict=True
        )
        if factor > 0
    }


def _chi_w(member: Member, case: Case, between: Point) -> dict[str, float]:
    if not member["tau"] or set(member["edges"]) & set("FG"):
        return {}
    eta = member["eta"] or (1.2 if member["fy"] <= 460 else 1.0)
    return {
        name: en1993.shear_reduction(
            0.76 * math.sqrt(member["fy"] / (factor * abs(member["tau"]))),
            eta,
            member["rigid_end_post"],
        )
        for name, factor in zip(
            ("chi_w", "chi_w_en1993"), _alone(member, case, between, "tau"), strict=True
        )
        if factor > 0
    }
