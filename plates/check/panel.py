"""What every row under in-plane stress gives, whatever the method: its verdict and its buckling."""

from typing import Any

from plates.check.member import Member
from plates.codes.method import Method, Reported, Verification
from plates.errors import InputError
from plates.structure.stresses import worst_corner
from plates.studies.data.case import solve_case

RESULTS = {
    "alpha_cr": Reported("", "factor on the given stresses at elastic buckling", "α_cr"),
    "mode": Reported("", "local, overall if a stiffener takes part, or a stiffener's own"),
    "half_waves": Reported("", "half-waves along x"),
    "alpha_overall": Reported("", "lowest factor with local buckling suppressed", "α_ov"),
    "sigma_e": Reported("MPa", "Euler stress π²D/(b²t)", "σ_e"),
    "sigma_x_cr": Reported("MPa", "σx at elastic buckling", "σ_x,cr"),
    "sigma_y_cr": Reported("MPa", "σy at elastic buckling", "σ_z,cr"),
    "tau_cr": Reported("MPa", "τ at elastic buckling", "τ_cr"),
    "alpha_inelastic": Reported("", "the factor, reduced by the equivalent slenderness"),
    "sigma_cr_inelastic": Reported("MPa", "greatest von Mises stress at inelastic buckling"),
}


def panel_results(member: Member, method: Method, verification: Verification) -> dict[str, Any]:
    critical, alpha = verification.critical, verification.critical.lowest
    found: dict[str, Any] = {
        "verdict": verification.verdict,
        "utilisation": verification.utilisation,
        "governs": verification.governs,
        "reason": f"{verification.reason}." if verification.reason else None,
        "fy": member["fy"],
    }
    if method.takes_girders:
        return found
    given = member.stress
    found |= {
        "alpha_cr": alpha,
        "mode": critical.mode or None,
        "half_waves": critical.half_waves,
        "alpha_overall": critical.overall,
        "sigma_e": member.panel.sigma_e,
        "sigma_x_cr": alpha * given.x_start,
        "sigma_y_cr": alpha * given.y_start,
        "tau_cr": alpha * given.shear,
    }
    return found | (
        _inelastic(member, alpha) if alpha > 0 and member["fy"] and not member.girder else {}
    )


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
        "sigma_y": worst_corner(member.stress)[1],
        "slenderness": member["b"] / member["t"],
        "k": alpha / member.panel.sigma_e,
        "yield_stress": member["fy"],
    }
    try:
        outputs = solve_case("inelastic", parameters).outputs
    except InputError as error:  # a table needs two more columns, so it is no ready mend
        raise InputError(str(error).replace(", plateau or table.", " or plateau.")) from None
    return {"alpha_inelastic": outputs["sigma_cr"], "sigma_cr_inelastic": outputs["von_mises"]}
