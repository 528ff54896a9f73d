"""The numbers that a verification gives beside its verdict, and what to keep in mind about them."""

import math
from contextlib import suppress
from typing import Any

from plates.codes.en1993.reduced_stress import inertias, outcome
from plates.codes.en1993.reduced_stress.checks import LESS_TENSION
from plates.codes.en1993.reduced_stress.comparison import by_the_code
from plates.codes.en1993.reduced_stress.critical import Solver
from plates.codes.method import Check, Design, Reported, Verification
from plates.mechanics.stress import Stress
from plates.structure.critical import Critical, UnsolvedError

# The steps of the worst buckling check that are results: each one's symbol, meaning and unit.
STEPS = {
    "alpha_ult": ("α_ult,k", "factor on the stresses at first yield", "1"),
    "alpha_cr_check": ("α_cr", "critical factor", "1"),
    "lambda_p": ("λ_p", "slenderness", "1"),
    "chi_w": ("χ_w", "reduction factor for shear", "1"),
    **{
        f"{name}{ours}": (f"{symbol}{axis}", f"{meaning} along {ours}", unit)
        for ours, axis in ("xx", "yz")
        for name, symbol, meaning, unit in (
            ("rho_", "ρ_", "reduction factor", "1"),
            ("rho_plate_", "ρ_p", "plate-like reduction factor", "1"),
            ("chi_c_", "χ_c", "column-like reduction factor", "1"),
            ("xi_", "ξ_", "weight of plate-like behaviour", "1"),
            ("sigma_plate_", "σ_cr,p", "plate-like critical stress", "MPa"),
            ("sigma_column_", "σ_cr,c", "column-like critical stress", "MPa"),
        )
    },
}
_IN_10_5 = "as it enters eq. 10.5 in the worst buckling check"
# What a schedule calls some of the numbers.
_RENAMED = {"I_l_given": "I_l", "I_t_given": "I_t", "rho_x": "rho"}
RESULTS = {
    "alpha_cr_check": Reported(
        "", "the critical factor that the worst buckling check uses", "α_cr,check"
    ),
    "lambda_p": Reported("", "the one slenderness of the worst buckling check", "λ_p"),
    "rho": Reported("", f"reduction of σx, {_IN_10_5}", "ρ_x"),
    "rho_y": Reported("", f"reduction of σy, {_IN_10_5}", "ρ_z"),
    "chi_w": Reported("", f"reduction of τ, {_IN_10_5}", "χ_w"),
    "torsion_ratio": Reported("", "an open stiffener's required IT/Ip over its own; at most 1"),
    "alpha_cr_en1993": Reported("", "the factor from the code's own k, by eq. 10.6"),
    "rho_en1993": Reported("", "reduction of σx at the slenderness from that factor"),
    "chi_w_en1993": Reported("", "reduction of τ at the slenderness from that factor"),
    **{
        _RENAMED.get(name, name): Reported("mm4", meaning)
        for name, (_, meaning) in inertias.INERTIAS.items()
    },
    "aisc360": Reported("", "what the transverse stiffeners reach by AISC 360, G2"),
}
_COSTLY = {
    "tension_helps": "the tension gets no credit, which is the safer reading of eq. 10.5 and "
    "raises the utilisation here. To count it, give tension_helps as yes.",
    "own_slenderness": "the column curve takes the panel's slenderness where that is above the "
    "stiffener's own. This safer reading raises the utilisation here, and under it a bigger "
    "stiffener can be worse than a smaller one, by making the panel more column-like. Try other "
    "sizes, as plates size does.",
}


def numbers(design: Design, found: Verification, solver: Solver, needed: bool) -> dict[str, float]:
    """`needed` asks for the I that the stiffeners need."""
    values = _ratios(found) | inertias.inertias(design)
    if found.critical.mode:
        values |= by_the_code(design)
        if needed:
            values |= inertias.needed_inertia(design, design.choices["fraction"], solver)
    if worst := outcome.worst_buckling(found.checks) or _for_information(design, solver):
        known = worst.work.known
        values |= {name: known[symbol] for name, (symbol, *_) in STEPS.items() if symbol in known}
    return values


def reported(design: Design, values: dict[str, float]) -> tuple[dict[str, Any], list[str]]:
    found: dict[str, Any] = {_RENAMED.get(name, name): value for name, value in values.items()}
    if "aisc360" in found:
        found["aisc360"] = inertias.AISC_OUTCOMES[found["aisc360"]]
    found = {name: found[name] for name in RESULTS if name in found}
    return found, _of_stiffeners(design, found)


def _ratios(found: Verification) -> dict[str, float]:
    names = {"torsion": "torsion_ratio", "plate": "utilisation_overall"}
    ratios: dict[str, float] = {}
    for check in found.checks:
        name = names.get(check.kind, f"utilisation_{check.kind}")
        name = f"{check.kind}_ratio" if check.is_condition else name
        ratios[name] = max(check.ratio, ratios.get(name, 0.0))
    return ratios


def _for_information(design: Design, solver: Solver) -> Check | None:
    """The reduction factors of another metal, or of an outstand under its σx alone."""
    for stress in (design.stress, Stress.of(design.stress.x)):
        each = design._replace(stress=stress)
        if design.fy and not outcome.outside_by_shape(each):
            with suppress(UnsolvedError):
                return outcome.worst_buckling(outcome.checker_of(each, solver).buckling())
    return None


def _of_stiffeners(design: Design, found: dict[str, Any]) -> list[str]:
    shear = design.stress.shear
    applies = {
        "a stiffener given by I and A is solved as a line, so the stiffener's own buckling is not "
        "checked, and alpha_cr may be too high. Give its section.": design.panel.has_lines,
        "the transverse stiffeners are not rigid by EN 1993-1-5, 9.3.3, and count with their real "
        "stiffness.": shear and found.get("I_t", math.inf) < found.get("I_t_en1993", 0),
        "by AISC 360, G2, which the verdict does not follow, the transverse stiffeners fail.": shear
        and found.get("aisc360", "").startswith("fails"),
    }
    return [text for text, is_so in applies.items() if is_so]


def of_the_mode(critical: Critical, found: dict[str, Any]) -> list[str]:
    """Where it is missing, or where its label and the needed I seem to disagree."""
    if not (critical.mode or critical.status):
        return [
            "tension all but prevents buckling, so alpha_cr is too high to solve for. The checks "
            "count less tension."
        ]
    for name in ("I_l", "I_t"):
        given, needed = found.get(name, math.nan), found.get(f"{name}_needed", math.nan)
        if given >= needed and critical.mode == "overall":
            return [
                f"the stiffeners bend with the plate when it buckles. With {name} above "
                f"{name}_needed, the panel buckles no sooner than its weakest subpanel would with "
                "hinged edges, but that does not make them rigid. The verdict uses their real "
                "stiffness."
            ]
        if given < needed and critical.mode == "local":
            return [
                f"the stiffeners stay almost straight when the plate buckles, although {name} is "
                f"below {name}_needed, which leaves out their stiffness in twist. The verdict uses "
                "their real stiffness."
            ]
    return []


def of_readings(design: Design, found: Verification, solver: Solver) -> list[str]:
    """Each safer reading that costs this panel something. It needs no new solve."""
    if not found.governing:
        return []
    known = found.governing.work.known
    is_strut = any(symbol.startswith("I_sl") for symbol in known)
    tried = {
        "tension_helps": LESS_TENSION in found.governing.detail,
        "own_slenderness": is_strut and _takes_the_panels_slenderness(known),
    }
    return [
        _COSTLY[reading]
        for reading, applies in tried.items()
        if applies
        and outcome.verify(design, solver, **{reading: True}).utilisation < 0.98 * found.utilisation
    ]


def _takes_the_panels_slenderness(known: dict[str, float]) -> bool:
    """In a column curve. ρ_0 comes from a working that is not kept, and so may."""
    return "ρ_0" in known or any(
        known[f"λ_c{axis}"] > math.sqrt(known["f_y"] / known[f"σ_cr,c{axis}"])
        for axis in "xz"
        if f"λ_c{axis}" in known
    )
