"""The results of a row under in-plane stress, from the models `en1993_panel` and `inelastic`."""

import math
from collections.abc import Sequence
from typing import Any

from plates.check.member import Member
from plates.errors import InputError
from plates.models import en1993_panel
from plates.models.base.declaration import Result
from plates.models.base.verification.outcome import Verification
from plates.studies.case import solve_case

_OUTPUTS = en1993_panel.MODEL.variables
_IN_10_5 = "as it enters eq. 10.5 in the worst buckling check"
# The model's names for results that a schedule calls otherwise.
_IN_THE_MODEL = {
    "I_l": "I_l_given",
    "I_t": "I_t_given",
    "rho": "rho_x",
    "eta": "eta_used",
}
_INERTIAS = (
    *("I_l", "I_l_needed", "I_t", "I_t_needed", "I_t_en1993"),
    *("I_t_aisc360_given", "I_t_aisc360", "I_t_aisc360_full"),
)
RESULTS = {
    "alpha_cr": ("", "factor on the given stresses at elastic buckling"),
    "mode": ("", "local, overall if a stiffener takes part, or a stiffener's own"),
    "half_waves": ("", "half-waves along x"),
    "alpha_overall": ("", "lowest factor with local buckling suppressed"),
    "sigma_e": ("MPa", "Euler stress π²D/(b²t)"),
    "sigma_x_cr": ("MPa", "σx at elastic buckling"),
    "sigma_y_cr": ("MPa", "σy at elastic buckling"),
    "tau_cr": ("MPa", "τ at elastic buckling"),
    "alpha_inelastic": ("", "the factor, reduced by the equivalent slenderness"),
    "sigma_cr_inelastic": ("MPa", "greatest von Mises stress at inelastic buckling"),
    "lambda_p": ("", "the one slenderness of the worst buckling check"),
    "rho": ("", f"reduction of σx, {_IN_10_5}"),
    "rho_y": ("", f"reduction of σy, {_IN_10_5}"),
    "chi_w": ("", f"reduction of τ, {_IN_10_5}"),
    "torsion_ratio": ("", "an open stiffener's required IT/Ip over its own; at most 1"),
    "alpha_cr_en1993": ("", "the factor from the code's own k, by eq. 10.6"),
    "rho_en1993": ("", "reduction of σx at the slenderness from that factor"),
    "chi_w_en1993": ("", "reduction of τ at the slenderness from that factor"),
    **{name: ("mm4", _OUTPUTS[_IN_THE_MODEL.get(name, name)].meaning) for name in _INERTIAS},
    "aisc360": ("", _OUTPUTS["aisc360"].meaning),
}
_TORSION = (
    "an open stiffener misses the torsion rule of 9.2.1(8), whatever the utilisation. Make it "
    "lower or thicker, or closed."
)

Verified = tuple[Result, Verification]


def verify_members(members: Sequence[Member], needed: bool = True) -> list[Verified]:
    return en1993_panel.verified([member.point | {"needed": needed} for member in members])


def panel_results(member: Member, verified: Verified) -> tuple[dict[str, Any], list[str]]:
    """With what to warn of."""
    (values, *_), verification = verified
    found: dict[str, Any] = {}
    for name in (*RESULTS, "eta", "verdict", "utilisation"):
        output = _OUTPUTS.get(_IN_THE_MODEL.get(name, name))
        if output and (value := values.get(output.name)) is not None:
            found[name] = output.flags[int(value)] if output.flags else value
    alpha, governing = found["alpha_cr"], verification.governing
    found |= {f"{name}_cr": alpha * member[name] for name in ("sigma_x", "sigma_y", "tau")}
    found |= {"sigma_e": member.panel.sigma_e, "governs": verification.governs}
    found |= {"fy": member["fy"], "gamma_M1": member["gamma_M1"]}
    if verification.reason:
        found["reason"] = f"{verification.reason}."
    elif governing and governing.kind == "torsion":
        found["reason"] = _TORSION
    if alpha > 0 and member["fy"]:
        found |= _inelastic(member, alpha)
    return found, [*_of_stiffeners(member, found), *_of_the_mode(found)]


def _inelastic(member: Member, alpha: float) -> dict[str, float]:
    names = (
        "sigma_x",
        "psi",
        "tau",
        "E",
        "nu",
        "column_curve",
        "table_slenderness",
        "table_stress",
    )
    parameters = {name: member[name] for name in names if member[name] is not None}
    parameters |= {
        "sigma_y": member.stresses.worst_corner[1],
        "slenderness": member["b"] / member["t"],
        "k": alpha / member.panel.sigma_e,
        "yield_stress": member["fy"],
    }
    try:
        outputs = solve_case("inelastic", parameters).outputs
    except InputError as error:  # a table needs two more columns, so it is no ready mend
        raise InputError(str(error).replace(", plateau or table.", " or plateau.")) from None
    return {"alpha_inelastic": outputs["sigma_cr"], "sigma_cr_inelastic": outputs["von_mises"]}


def _of_stiffeners(member: Member, found: dict[str, Any]) -> list[str]:
    applies = {
        "a stiffener given by I and A is solved as a line, so the stiffener's own buckling is not "
        "checked, and alpha_cr may be too high. Give its section.": member.panel.has_lines,
        "the transverse stiffeners are not rigid by EN 1993-1-5, 9.3.3, and count with their real "
        "stiffness.": member["tau"] and found.get("I_t", math.inf) < found.get("I_t_en1993", 0),
        "by AISC 360, G2, which the verdict does not follow, the transverse stiffeners "
        "fail.": member["tau"] and found.get("aisc360", "").startswith("fails"),
    }
    return [text for text, is_so in applies.items() if is_so]


def _of_the_mode(found: dict[str, Any]) -> list[str]:
    """Where its label and the needed I seem to disagree."""
    for name in ("I_l", "I_t"):
        given, needed = found.get(name, math.nan), found.get(f"{name}_needed", math.nan)
        if given >= needed and found.get("mode") == "overall":
            return [
                f"the mode is overall although {name} reaches {name}_needed. That I only lets a "
                "line stiffener carry the panel to the buckling load of its weakest hinged "
                "subpanel; the stiffener may still move with the plate, as it does here."
            ]
        if given < needed and found.get("mode") == "local":
            return [
                f"the mode is local although {name} is below {name}_needed. That I is for a line "
                "stiffener, and the label only says that the stiffeners move little."
            ]
    return []
