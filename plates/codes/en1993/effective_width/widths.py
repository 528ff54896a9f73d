"""What is left of one flange or one part of the web in compression, step by step.

A working knows E, ν, f_y and f_yf.
"""

import math

from plates.codes.en1993 import formulae
from plates.codes.en1993.reduction import (
    LEAST_PSI,
    Direction,
    bare_column,
    column_like,
    column_share,
    plate_curve,
)
from plates.codes.steps import Working
from plates.mechanics.stress import Range
from plates.structure.girder import Flange
from plates.structure.sections import Section


def epsilon(work: Working, strength: str, symbol: str = "ε") -> float:
    value = math.sqrt(235 / work[strength] * work["E"] / 210_000)
    modulus = "·{E}/210000" * (work["E"] != 210_000)
    return work.step(symbol, value, f"√(235/{{{strength}}}{modulus})", "4.4(2)")


def outstand(work: Working, flange: Flange, web: float, leg: float, name: str) -> float:
    """The width that a flange in compression loses at its two tips."""
    work.known |= {"b_f": flange.width, "t_f": flange.thickness, "t_w": web, "s_w": leg}
    formula, remark = "max(({b_f} − {t_w})/2 − {s_w}, 0)", f"outstand of the {name} flange"
    width = work.step("c", max((flange.width - web) / 2 - leg, 0), formula, "", "mm", remark)
    slenderness = width / flange.thickness / (28.4 * work["ε_f"] * math.sqrt(0.43))
    work.step("λ_p", slenderness, "{c}/{t_f}/(28.4·{ε_f}·√(0.43))", "4.4(2)")
    rho = plate_curve(work, "ρ", None)
    return 0.0 if rho == 1 else work.step("Δb", 2 * (1 - rho) * width, "2·(1 − {ρ})·{c}", unit="mm")


def shear_lag(
    work: Working, flange: Flange, length: float, is_hogging: bool, at_end: bool
) -> float:
    """The share of a flange that is left at the ultimate state."""
    work.known |= {"b_f": flange.width, "L_e": length}
    k = work.step("κ", flange.width / 2 / length, "{b_f}/2/{L_e}", "3.2.1")
    if k <= 0.02:
        return work.step("β_ult", 1.0, clause="3.1(1)", remark="no shear lag")
    if is_hogging and k <= 0.7:
        beta = 1 / (1 + 6 * (k - 1 / (2500 * k)) + 1.6 * k**2)
        formula = "1/(1 + 6·({κ} − 1/(2500·{κ})) + 1.6·{κ}²)"
    elif k <= 0.7:
        beta, formula = 1 / (1 + 6.4 * k**2), "1/(1 + 6.4·{κ}²)"
    else:
        factor = 8.6 if is_hogging else 5.9
        beta, formula = 1 / (factor * k), f"1/({factor}·{{κ}})"
    if at_end and not is_hogging:
        beta, formula = min(1, 0.55 + 0.025 / k) * beta, f"min(1, 0.55 + 0.025/{{κ}})·{formula}"
    work.step("β", beta, formula, "Table 3.1")
    return work.step("β_ult", max(beta**k, beta), "max({β}^{κ}, {β})", "3.3(1)")


def internal(work: Working, span: Range, stresses: Range, length: float, name: str) -> Range:
    """Where the lost strip of a part of the web lies. Its first edge is the more compressed.

    It is `length` long, and so may be column-like. The working knows t and ε_w.
    """
    (start, stop), (high, low), t = span, stresses, work["t"]
    width = work.step("b", stop - start, unit="mm", remark=f"flat width of {name}")
    psi = work.step("ψ", low / high, remark="stress ratio")
    if psi < LEAST_PSI:
        formula, remark = "4·{b}/(1 − {ψ})", "the part down to ψ = −3, where Table 4.1 ends"
        width = work.step("b", 4 * width / (1 - psi), formula, "", "mm", remark)
        psi = work.step("ψ", LEAST_PSI)
    forms = "5.98·(1 − {ψ})²", "7.81 − 6.29·{ψ} + 9.78·{ψ}²", "8.2/(1.05 + {ψ})"
    k = work.step("k_σ", formulae.internal_k(psi), forms[(psi >= -1) + (psi > 0)], "Table 4.1")
    slenderness = width / t / (28.4 * work["ε_w"] * math.sqrt(k))
    work.step("λ_p", slenderness, "{b}/{t}/(28.4·{ε_w}·√({k_σ}))", "4.4(2)")
    rho = plate_curve(work, "ρ", "ψ")
    if k * (length / width) ** 2 < 2:
        rho = _short(work, length)
    if psi < 0:
        loaded, kept, first = width / (1 - psi), "{ρ}·{b}/(1 − {ψ})", (0.4, "0.4·{b_eff}")
    else:
        loaded, kept, first = width, "{ρ}·{b}", (2 / (5 - psi), "2·{b_eff}/(5 − {ψ})")
    if rho < 1:
        work.step("b_eff", rho * loaded, kept, "Table 4.1", "mm")
        remark = "kept at the more compressed edge"
        work.step("b_e1", first[0] * rho * loaded, first[1], "Table 4.1", "mm", remark)
    begins = start + first[0] * rho * loaded
    return begins, begins + (1 - rho) * loaded


def _short(work: Working, length: float) -> float:
    stress = work["k_σ"] * math.pi**2 * work["E"] / (12 * (1 - work["ν"] ** 2))
    formula = "{k_σ}·π²·{E}/(12·(1 − {ν}²))·({t}/{b})²"
    plate = work.step("σ_cr,px", stress * (work["t"] / work["b"]) ** 2, formula, "A.1", "MPa")
    work.known["ρ_px"] = work["ρ"]
    return column_curve_between(work, Direction(plate, bare_column(work, "x", length)), "")


def column_curve_between(work: Working, direction: Direction, share: str) -> float:
    """ρc, from the working's ρ_px. `share` is the symbol of the column's effective share."""
    column_share(work, "x", direction)
    slenderness = math.sqrt(work.known.get(share, 1.0) * work["f_w"] / direction.column)
    formula = "√(" + f"{{{share}}}·" * bool(share) + "{f_w}/{σ_cr,cx})"
    work.step("λ_cx", slenderness, formula, "4.5.3(4)")
    work.known["α_ex"] = direction.imperfection
    work.known["ρ"] = column_like(work, "x", direction.imperfection)
    return work["ρ"]


def stiffener_share(section: Section, epsilon: float) -> float:
    """What its own walls keep of a stiffener's area, in uniform compression."""
    kept = whole = 0.0
    for width, thickness, is_outstand in section.flat_parts:
        slenderness = width / thickness / (28.4 * epsilon * math.sqrt(0.43 if is_outstand else 4))
        area = width * thickness * (2 if is_outstand and section.shape == "tee" else 1)
        kept += area * formulae.effective_width(slenderness, 1.0, is_outstand)
        whole += area
    return kept / whole
