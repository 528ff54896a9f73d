"""The reduction factors of EN 1993-1-5, step by step.

The axis x runs along a, and z along b. A working knows E, ν, t, f_y, γ_M1 and η.
"""

import math
from typing import NamedTuple

from plates.codes.en1993 import formulae
from plates.codes.steps import Working

LETTERS = {"x": "x", "y": "z"}  # the code's name for each of the panel's axes
BARE_IMPERFECTION = 0.21
LEAST_PSI = -3.0  # where Table 4.1 ends; a lower ψ would only raise ρ


class Direction(NamedTuple):
    """What decides whether a panel is column-like along one axis."""

    plate: float  # σcr,p: the greatest stress, when this one alone buckles the panel
    column: float  # σcr,c: the same, with the edges along the stress left free
    imperfection: float = BARE_IMPERFECTION
    outstand: bool = False
    share: float = 1.0  # of λp², as far as it counts in the column's slenderness


def ramp(value: float, start: float, end: float) -> float:
    """From 0 at `start` to 1 at `end`. It joins two rules, so that no result jumps between them."""
    return min(max((value - start) / (end - start), 0.0), 1.0)


def bare_column(work: Working, axis: str, length: float, fixity: float = 1.0) -> float:
    """σcr,c of plating. `fixity` is the factor by which restrained ends raise it."""
    work.step(f"l_{axis}", length, unit="mm", remark=f"column length along {axis}")
    stress = math.pi**2 * work["E"] * work["t"] ** 2 / (12 * (1 - work["ν"] ** 2) * length**2)
    formula = f"π²·{{E}}·{{t}}²/(12·(1 − {{ν}}²)·{{l_{axis}}}²)"
    formula = restrained(work, axis, fixity) + formula
    return work.step(f"σ_cr,c{axis}", fixity * stress, formula, "4.5.3(2)", "MPa")


def restrained(work: Working, axis: str, fixity: float) -> str:
    """The start of a column's formula, if its ends are not hinged."""
    if fixity == 1:
        return ""
    work.step(f"c_{axis}", fixity, remark="gain from the restrained ends, solved")
    return f"{{c_{axis}}}·"


def column_reduction(slenderness: float, imperfection: float) -> float:
    """χ of EN 1993-1-1."""
    phi = (1 + imperfection * (slenderness - 0.2) + slenderness**2) / 2
    return min(1 / (phi + math.sqrt(phi**2 - slenderness**2)), 1.0)


def column_curve(work: Working, tag: str, slenderness: str, imperfection: str) -> float:
    """χ of EN 1993-1-1, from the symbols of a slenderness and an imperfection factor."""
    lam, alpha = work[slenderness], work[imperfection]
    work.step(
        f"Φ_{tag}",
        (1 + alpha * (lam - 0.2) + lam**2) / 2,
        f"0.5·(1 + {{{imperfection}}}·({{{slenderness}}} − 0.2) + {{{slenderness}}}²)",
        "1-1, 6.3.1.2",
    )
    return work.step(
        f"χ_{tag}",
        column_reduction(lam, alpha),
        f"min(1/({{Φ_{tag}}} + √({{Φ_{tag}}}² − {{{slenderness}}}²)), 1)",
        "1-1, 6.3.1.2",
    )


def plate_curve(work: Working, symbol: str, psi: str | None) -> float:
    """ρ of 4.4 at λ_p, from the symbol of ψ; None stands for an outstand."""
    lam = work["λ_p"]
    rho = formulae.effective_width(lam, work[psi] if psi else 1.0, psi is None)
    if rho == 1:
        return work.step(symbol, 1.0, clause="4.4(2)", remark="too stocky to be reduced")
    loss = f"0.055·(3 + {{{psi}}})" if psi else "0.188"
    return work.step(symbol, rho, f"({{λ_p}} − {loss})/{{λ_p}}²", "4.4(2)")


def _general_curve(work: Working, psi: float) -> float:
    """ρ of Annex B.1 at λ_p, for a welded plate."""
    lam, plateau = work["λ_p"], round(0.7 + 0.1 * ramp(psi, 0.0, -0.2), 6)
    if lam <= plateau:
        return work.step("ρ_B", 1.0, clause="B.1", remark="too stocky to be reduced")
    phi = work.step(
        "Φ_p",
        (1 + 0.34 * (lam - plateau) + lam) / 2,
        f"0.5·(1 + 0.34·({{λ_p}} − {plateau}) + {{λ_p}})",
        "B.1",
    )
    rho = 1 / (phi + math.sqrt(phi**2 - lam))
    return work.step("ρ_B", rho, "1/({Φ_p} + √({Φ_p}² − {λ_p}))", "B.1")


def direct_reduction(work: Working, axis: str, psi: float, direction: Direction) -> float:
    """ρ along one axis at λ_p, between the plate's curve and the column's.

    The working holds σ_cr,p and σ_cr,c for this axis, and its edges' stresses if they differ.
    """
    formula = f"max({{σ_{axis},2}}/{{σ_{axis},1}}, −3)" if psi < 1 else ""
    psi = work.step(f"ψ_{axis}", max(psi, LEAST_PSI), formula, "Table 4.1", remark="stress ratio")
    name = f"ρ_p{axis}"
    curve = None if direction.outstand else f"ψ_{axis}"
    if axis == "x":
        rho = plate_curve(work, name, curve)
    else:
        both = plate_curve(work, "ρ_4", curve), _general_curve(work, psi)
        rho = work.step(name, min(both), "min({ρ_4}, {ρ_B})", "10(5)", remark="the safer curve")
    xi = column_share(work, axis, direction)
    if xi == 1:
        return work.step(f"ρ_{axis}", rho, f"{{{name}}}", "4.5.4(1)", remark="plate-like")
    panel = "{λ_p}"
    if direction.share < 1:
        remark = "the weakest bay's σ_cr,p over this one's"
        work.step(f"p_{axis}", direction.share, remark=remark)
        panel += f"·√({{p_{axis}}})"
    work.step(
        f"λ_c{axis}",
        max(work["λ_p"] * math.sqrt(direction.share), math.sqrt(work["f_y"] / direction.column)),
        f"max({panel}, √({{f_y}}/{{σ_cr,c{axis}}}))",
        "4.5.3(4)",
        remark="the safer slenderness",
    )
    return column_like(work, axis, direction.imperfection)


def column_share(work: Working, axis: str, direction: Direction) -> float:
    """ξ, which is 0 for a column and 1 for a plate."""
    return work.step(
        f"ξ_{axis}",
        min(max(direction.plate / direction.column - 1, 0.0), 1.0),
        f"min(max({{σ_cr,p{axis}}}/{{σ_cr,c{axis}}} − 1, 0), 1)",
        "4.5.4(1)",
    )


def column_like(work: Working, axis: str, imperfection: float) -> float:
    """ρc, from the working's ρ_p, ξ and λ_c for this axis."""
    alpha, rho, xi = f"α_e{axis}", work[f"ρ_p{axis}"], work[f"ξ_{axis}"]
    if alpha not in work.known:
        work.step(alpha, imperfection, clause="4.5.3(5)", remark="imperfection factor")
    chi = column_curve(work, f"c{axis}", f"λ_c{axis}", alpha)
    formula = "({ρ_p#} − {χ_c#})·{ξ_#}·(2 − {ξ_#}) + {χ_c#}".replace("#", axis)
    mixed = (rho - chi) * xi * (2 - xi) + chi
    if mixed > rho:  # Annex B's curve can lie below the column's
        mixed, formula = rho, f"min({formula}, {{ρ_p{axis}}})"
    return work.step(f"ρ_{axis}", mixed, formula, "4.5.4(1)", remark="column-like")


def shear_reduction(work: Working, rigid_end_post: bool, slenderness: str = "λ_p") -> float:
    """χw of Table 5.1, from the symbol of a slenderness."""
    lam, eta = work[slenderness], work["η"]
    if lam <= 0.83 / eta:
        return work.step("χ_w", eta, "{η}", "Table 5.1", remark="too stocky to be reduced")
    counted = rigid_end_post and lam >= 1.08
    return work.step(
        "χ_w",
        formulae.shear_reduction(lam, eta, rigid_end_post),
        f"1.37/(0.7 + {{{slenderness}}})" if counted else f"0.83/{{{slenderness}}}",
        "Table 5.1",
        remark="rigid end post" if counted else "",
    )


def bare_reduction(fy: float, slenderness: float, psi: float, direction: Direction) -> float:
    """ρc of a bare plate at this λp, with the column's own slenderness, as 4.4 gives it."""
    known = {"σ_cr,px": direction.plate, "σ_cr,cx": direction.column, "ψ": max(psi, LEAST_PSI)}
    work = Working(known | {"λ_p": slenderness, "λ_cx": math.sqrt(fy / direction.column)})
    plate_curve(work, "ρ_px", None if direction.outstand else "ψ")
    column_share(work, "x", direction)
    return column_like(work, "x", direction.imperfection)
