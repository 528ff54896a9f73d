"""Eq. 10.5 and the yield criterion, for one panel or subpanel."""

import math
from collections.abc import Callable, Sequence

from plates.codes.en1993 import formulae
from plates.codes.en1993.reduction import shear_reduction
from plates.codes.steps import Working
from plates.mechanics.stress import Stress
from plates.structure.stresses import compressed_part, corners, von_mises, worst_corner

# Continues a working that holds λ_p, to the ρ along one axis.
Reduction = Callable[[Working], Working]


def _equivalent_stress(work: Working, stresses: Stress, where: str) -> float:
    x, z = worst_corner(stresses)
    work.known |= {"σ_x": x, "σ_z": z, "τ": abs(stresses.shear)}
    terms = [("{σ_x}²", x), (" + {σ_z}²", z), (" − {σ_x}·{σ_z}", x * z), (" + 3·{τ}²", work["τ"])]
    formula = "".join(term for term, value in terms if value).removeprefix(" + ")
    stress = von_mises(x, z, stresses.shear)
    return work.step("σ_eq", stress, f"√({formula or 0})", "10(4)", "MPa", where)


def verify_yield(work: Working, stresses: Stress) -> Working:
    """χw may exceed 1, so eq. 10.5 alone would not keep the stress below yield."""
    stress = _equivalent_stress(work, stresses, "at the worst corner")
    work.step("U", stress / work["f_d"], "{σ_eq}/{f_d}", "10(2)", remark="utilisation")
    return work


def verify_buckling(
    work: Working, stresses: Stress, reductions: Sequence[Reduction], rigid_end_post: bool
) -> Working:
    """Eq. 10.5, whose root becomes U. The working holds α_cr.

    Where a corner in tension is the most stressed, its αult,k would flatter the slenderness of
    the compressed part. That part is then verified with its own, and the worse result counts.
    """
    parts = {"at the worst corner": stresses}
    inner = compressed_part(stresses)
    if worst_corner(inner) != worst_corner(stresses) and (stresses.shear or stresses.compressed):
        parts["at the worst point of the compressed part"] = inner
    tried = [
        _verify_part(work.copy(), part, where, reductions, rigid_end_post)
        for where, part in parts.items()
    ]
    return max(tried, key=lambda each: (each["U"], each["λ_p"]))


def _verify_part(
    work: Working,
    part: Stress,
    where: str,
    reductions: Sequence[Reduction],
    rigid_end_post: bool,
) -> Working:
    stress = _equivalent_stress(work, part, where)
    ultimate = work.step("α_ult,k", work["f_y"] / stress, "{f_y}/{σ_eq}", "eq. 10.3")
    work.step("λ_p", math.sqrt(ultimate / work["α_cr"]), "√({α_ult,k}/{α_cr})", "eq. 10.2")
    for reduction in reductions:
        work = reduction(work)
    if part.shear:
        shear_reduction(work, rigid_end_post)
    tried = [_interaction(work.copy(), *corner) for corner in corners(part)]
    return max(tried, key=lambda each: each["U"])


def _interaction(work: Working, x: float, z: float) -> Working:
    """X² + Z² − V·X·Z + 3·T² at one corner. A tensile stress is not reduced."""
    work.known |= {"σ_x": x, "σ_z": z}
    strength, total, formula = work["f_d"], 0.0, ""
    for axis, stress in (("x", x), ("z", z)):
        name = axis.upper()
        if stress > 0:
            share = stress / (work[f"ρ_{axis}"] * strength)
            work.step(name, share, f"{{σ_{axis}}}/({{ρ_{axis}}}·{{f_d}})", "eq. 10.5")
        elif stress:
            work.step(name, stress / strength, f"{{σ_{axis}}}/{{f_d}}", "eq. 10.5", "", "tension")
        if stress:
            total, formula = total + work[name] ** 2, f"{formula} + {{{name}}}²"
    if x > 0 and z > 0:
        work.step("V", work["ρ_x"] * work["ρ_z"], "{ρ_x}·{ρ_z}", "eq. 10.5")
        total, formula = total - work["V"] * work["X"] * work["Z"], formula + " − {V}·{X}·{Z}"
    elif x and z:
        total, formula = total - work["X"] * work["Z"], formula + " − {X}·{Z}"
    if work["τ"]:
        share = work.step(
            "T", work["τ"] / (work["χ_w"] * strength), "{τ}/({χ_w}·{f_d})", "eq. 10.5"
        )
        total, formula = total + 3 * share**2, formula + " + 3·{T}²"
    formula = f"√({formula.removeprefix(' + ') or 0})"
    work.step("U", math.sqrt(total), formula, "eq. 10.5", remark="utilisation")
    return work


def with_reduced_shear(work: Working, direct: float, psi: float) -> float:
    """α_cr of a longitudinally stiffened panel in shear, from the working's α_ov, τ and τ_cr.

    τ_cr holds the cut in the stiffeners' I that 5.3(4) asks for, and α_ov does not. Eq. 10.6
    joins it to the factor on the direct stresses alone, and the lower result counts.
    """
    shear = work.step("α_τ", work["τ_cr"] / work["τ"], "{τ_cr}/{τ}")
    formula, factor = "{α_τ}", shear
    if direct < math.inf:
        work.step("α_σ", direct, remark="overall mode under the direct stresses alone, solved")
        work.known["ψ"] = psi
        linear = "(1 + {ψ})/(4·{α_σ})"
        formula = f"1/({linear} + √(({linear})² + (1 − {{ψ}})/(2·{{α_σ}}²) + 1/{{α_τ}}²))"
        factor = formulae.combined_factor(1 / direct, psi, 0.0, 1 / shear)
    work.step("α_10", factor, formula, "eq. 10.6")
    return work.step("α_cr", min(work["α_ov"], factor), "min({α_ov}, {α_10})", "10(6)")
