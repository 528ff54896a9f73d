"""The reduced stress method of EN 1993-1-5, section 10, on converged critical stresses."""

import math
from collections.abc import Sequence
from contextlib import suppress

from plates.mechanics.rectangle.plate import Plate
from plates.models import stiffened_panel
from plates.models.base import buckling
from plates.models.base.declaration import Model, Output, Point, Result
from plates.models.base.verification import inertias, outcome
from plates.models.base.verification.checks import Check
from plates.models.base.verification.comparison import by_the_code
from plates.models.base.verification.critical import MODES, Solver, UnsolvedError
from plates.models.base.verification.outcome import Design, Verification
from plates.models.base.verification.parameters import CHECKS, PARAMETERS, design_of

_VERDICTS = (outcome.PASS, outcome.FAIL, outcome.NOT_CHECKED)
_KINDS = ("plate", "subpanel", "overall", "stiffener", "yield", "torsion", "transverse")
_WORST = "of the worst buckling check"
# Each output that is a step of that check: the step's symbol, its meaning and its unit.
_STEPS = {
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
_RESISTANCES = {"sigma_x": "σ_x,Rd", "sigma_y": "σ_y,Rd", "tau": "τ_Rd"}
_RESISTANCE = "design resistance; the given stresses are scaled together until the utilisation is 1"
_INERTIAS = {
    "I_l_given": ("I_l", "longitudinal stiffeners' I, with plating"),
    "I_l_needed": (
        "I_l,needed",
        "longitudinal stiffeners' I at which the weakest subpanel governs",
    ),
    "I_t_given": ("I_t", "transverse stiffeners' I, with plating"),
    "I_t_needed": (
        "I_t,needed",
        "transverse (or else end) stiffeners' I at which the panel governs",
    ),
    "I_t_en1993": ("I_t,EN", "I that makes them rigid in shear by EN 1993-1-5, 9.3.3"),
    "I_t_aisc360_given": ("I_st", "their I as AISC 360 takes it, without plating"),
    "I_t_aisc360": ("I_st2", "I by AISC 360, G2, that reaches shear buckling only"),
    "I_t_aisc360_full": ("I_st1", "I by AISC 360, G2, that reaches the full strength"),
}
OUTPUTS = (
    Output("utilisation", "U", "the highest root of eq. 10.5, or of the yield criterion"),
    Output("verdict", "verdict", "a pass also needs the stiffeners' rules met", flags=_VERDICTS),
    Output(
        "governs",
        "governs",
        "the check that decides the verdict, or the reason why there is none",
        flags=(*_KINDS, *outcome.REASONS),
    ),
    *(Output(f"{name}_Rd", symbol, _RESISTANCE, "MPa") for name, symbol in _RESISTANCES.items()),
    *(
        Output(f"utilisation_{kind}", f"U_{kind}", f"utilisation in the {kind} check")
        for kind in ("subpanel", "overall", "stiffener", "yield")
    ),
    Output("torsion_ratio", "U_T", "an open stiffener's required I_T/I_p over its own"),
    Output("transverse_ratio", "U_st", "over 1, the panel must hold without transverse stiffeners"),
    *(stiffened_panel.MODEL.variables[n] for n in ("alpha_cr", "mode", "alpha_overall")),
    buckling.HALF_WAVES,
    *(
        Output(name, symbol, f"{meaning} {_WORST}", unit)
        for name, (symbol, meaning, unit) in _STEPS.items()
    ),
    Output("eta_used", "η", "the η that was used"),
    Output("alpha_cr_en1993", "α_cr,EN", "α_cr from the code's own k, by eq. 10.6"),
    Output("rho_en1993", "ρ_EN", "ρ_x at the slenderness from that α_cr"),
    Output("chi_w_en1993", "χ_w,EN", "χ_w at the slenderness from that α_cr"),
    *(Output(name, symbol, meaning, "mm⁴") for name, (symbol, meaning) in _INERTIAS.items()),
    Output(
        "aisc360",
        "AISC",
        "what the transverse stiffeners reach by AISC 360, G2",
        flags=inertias.AISC_OUTCOMES,
    ),
)


def verified(points: Sequence[Point]) -> list[tuple[Result, Verification]]:
    """Each point's outputs, with the working behind them."""
    designs = list(map(design_of, points))
    solvers = {tol: Solver(tol) for tol in {point["tol"] for point in points}}
    for tol, solver in solvers.items():
        pairs = zip(designs, points, strict=True)
        outcome.prepare([design for design, point in pairs if point["tol"] == tol], solver)
    return [_verified(p, d, solvers[p["tol"]]) for p, d in zip(points, designs, strict=True)]


def _verified(point: Point, design: Design, solver: Solver) -> tuple[Result, Verification]:
    found = outcome.verify(design, solver)
    critical = found.critical
    values = {
        "utilisation": found.utilisation,
        "verdict": _VERDICTS.index(found.verdict),
        "governs": OUTPUTS[2].flags.index(
            found.excuse or (found.governing and found.governing.kind)
        ),
        "alpha_cr": critical.lowest,
        "alpha_overall": critical.overall,
        "half_waves": critical.half_waves,
        "eta_used": design.eta if design.fy else math.nan,
        **_ratios(found),
        **_resistances(point, design, found),
        **inertias.inertias(design),
    }
    if critical.mode:
        values |= {"mode": MODES.index(critical.mode)} | by_the_code(design)
        if point["needed"]:
            values |= inertias.needed_inertia(design, point["fraction"], solver)
    if worst := found.buckling or _for_information(design, solver):
        known = worst.work.known
        values |= {name: known[symbol] for name, (symbol, *_) in _STEPS.items() if symbol in known}
    return Result(values, found.error, found.status, critical.shape), found


def _ratios(found: Verification) -> dict[str, float]:
    names = {"torsion": "torsion_ratio", "plate": "utilisation_overall"}
    ratios: dict[str, float] = {}
    for check in found.checks:
        name = names.get(check.kind, f"utilisation_{check.kind}")
        name = "transverse_ratio" if check.is_condition else name
        ratios[name] = max(check.ratio, ratios.get(name, 0.0))
    return ratios


def _resistances(point: Point, design: Design, found: Verification) -> dict[str, float]:
    """None where a rule that does not scale with the stresses could decide instead."""
    twists = any(check.kind == "torsion" and check.ratio > 1 for check in found.checks)
    if found.excuse or twists or design.panel.transverse:
        return {}
    return {f"{name}_Rd": point[name] / found.utilisation for name in _RESISTANCES}


def _for_information(design: Design, solver: Solver) -> Check | None:
    """The reduction factors of another metal, or of an outstand under its σx alone."""
    for stresses in (design.stresses, design.stresses.alone("x")):
        each = design._replace(stresses=stresses)
        if design.fy and not outcome.outside_by_shape(each):
            with suppress(UnsolvedError):
                checks = outcome.checker_of(each, solver).buckling()
                return max(checks, key=lambda check: check.ratio, default=None)
    return None


def _plate(point: Point) -> Plate:
    design = design_of(point)
    return design.panel.line_model(design.stresses)


def _seconds(point: Point) -> float:
    design = design_of(point)
    if not design.panel.ribs:
        return 5e-4 + 2 * buckling.buckling_seconds(_plate(point))
    return 0.02 * (1 + len(design.panel.longitudinal)) * (1 + 2 * len(design.panel.transverse))


MODEL = Model(
    name="en1993_panel",
    summary="Whether a bare or stiffened panel holds, by EN 1993-1-5's reduced stress method.",
    parameters=PARAMETERS,
    outputs=OUTPUTS,
    solve=lambda points: [result for result, _ in verified(points)],
    seconds=_seconds,
    example={"t": (8, 24), "a": 3000, "b": 1500, "fy": 355, "sigma_x": 150, "psi": -1, "tau": 60},
    checks=CHECKS,
    plate=_plate,
    source="EN 1993-1-5:2006, section 10, from public transcriptions",
)
