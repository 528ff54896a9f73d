"""The reduced stress method of EN 1993-1-5, section 10, on converged critical stresses."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from plates.codes.en1993.reduced_stress import inertias, outcome, results
from plates.codes.en1993.reduced_stress.method import ReducedStress
from plates.codes.method import FAIL, NOT_CHECKED, PASS, Design, Verification
from plates.io.kinds import Count, Flag, Number
from plates.mechanics.rectangle.plate import Plate
from plates.models.declare import buckling, rectangle
from plates.models.declare.methods import TOL
from plates.models.declare.model import Model, Output, Parameter, Point, Result
from plates.models.design.shared import geometry
from plates.models.stiffened import stiffened_panel
from plates.structure.critical import MODES

_VERDICTS = (PASS, FAIL, NOT_CHECKED)
_EXCUSES = {reason: key for key, (_, reason) in outcome.REASONS.items()}
_KINDS = ("plate", "subpanel", "overall", "stiffener", "yield", "torsion", "transverse")
_WORST = "of the worst buckling check"
_RESISTANCES = {"sigma_x": "σ_x,Rd", "sigma_y": "σ_y,Rd", "tau": "τ_Rd"}
_RESISTANCE = "design resistance; the given stresses are scaled together until the utilisation is 1"
PARAMETERS = (
    *geometry.PARAMETERS,
    Parameter(
        "fy", "f_y", "yield stress; left out, the panel is not checked", Number(1, 1e4), None, "MPa"
    ),
    Parameter("gamma_M1", "γ_M1", "partial factor, a national choice", Number(1, 2), 1.1),
    Parameter(
        "eta",
        "η",
        "factor in χ_w, a national choice; left out, 1.2 up to f_y = 460 MPa, else 1",
        Number(1, 1.2),
        None,
    ),
    Parameter(
        "rigid_end_post", "rigid end post", "whether χ_w may count on one", Flag(), default=False
    ),
    Parameter(
        "needed", "needed", "whether to find the I that the stiffeners need", Flag(), default=False
    ),
    Parameter(
        "fraction",
        "fraction",
        "share of the lone subpanel's load for which the needed I is found",
        Number(0, 2, above=True),
        1.0,
    ),
    Parameter(
        "tension_helps",
        "tension helps",
        "whether a tension may raise the resistance",
        Flag(),
        False,
    ),
    replace(buckling.MODE_NUMBER, meaning="a verdict rests on the lowest mode", kind=Count(1, 1)),
    replace(TOL, default=1e-3),
)
OUTPUTS = (
    Output("utilisation", "U", "the highest root of eq. 10.5, or of the yield criterion"),
    Output("verdict", "verdict", "a pass also needs the stiffeners' rules met", flags=_VERDICTS),
    Output(
        "governs",
        "governs",
        "the check that decides the verdict, or the reason why there is none",
        flags=(*_KINDS, *outcome.REASONS, "longitudinal"),
    ),
    *(Output(f"{name}_Rd", symbol, _RESISTANCE, "MPa") for name, symbol in _RESISTANCES.items()),
    *(
        Output(f"utilisation_{kind}", f"U_{kind}", f"utilisation in the {kind} check")
        for kind in ("subpanel", "overall", "stiffener", "yield")
    ),
    Output("torsion_ratio", "U_T", "an open stiffener's required I_T/I_p over its own"),
    Output("transverse_ratio", "U_st", "over 1, the panel must hold without transverse stiffeners"),
    Output("longitudinal_ratio", "U_sl", "the same for longitudinal stiffeners, under σ_y"),
    *(stiffened_panel.MODEL.variables[n] for n in ("alpha_cr", "mode", "alpha_overall")),
    buckling.HALF_WAVES,
    *(
        Output(name, symbol, f"{meaning} {_WORST}", unit)
        for name, (symbol, meaning, unit) in results.STEPS.items()
    ),
    Output("eta_used", "η", "the η that was used"),
    Output("alpha_cr_en1993", "α_cr,EN", "α_cr from the code's own k, by eq. 10.6"),
    Output("rho_en1993", "ρ_EN", "ρ_x at the slenderness from that α_cr"),
    Output("chi_w_en1993", "χ_w,EN", "χ_w at the slenderness from that α_cr"),
    *(
        Output(name, symbol, meaning, "mm⁴")
        for name, (symbol, meaning) in inertias.INERTIAS.items()
    ),
    Output(
        "aisc360",
        "AISC",
        "what the transverse stiffeners reach by AISC 360, G2",
        flags=inertias.AISC_OUTCOMES,
    ),
)


def design_of(point: Point) -> Design:
    panel, stress = geometry.panel_of(point), rectangle.stress_of(point)
    choices = {name: point[name] for name in ReducedStress.columns}
    return outcome.with_plating(Design(panel, stress, point["fy"], choices, point["tol"]))


def _solve(points: Sequence[Point]) -> list[Result]:
    method, designs = ReducedStress(), list(map(design_of, points))
    return list(map(partial(_result, method), points, designs, method.verify(designs)))


def _result(method: ReducedStress, point: Point, design: Design, found: Verification) -> Result:
    critical = found.critical
    excuse = _EXCUSES.get(found.reason, "")
    values = {
        "utilisation": found.utilisation,
        "verdict": _VERDICTS.index(found.verdict),
        "governs": OUTPUTS[2].flags.index(excuse or (found.governing and found.governing.kind)),
        "alpha_cr": critical.lowest,
        "alpha_overall": critical.overall,
        "half_waves": critical.half_waves,
        "eta_used": method.national_choices(design)["eta"],
        **_resistances(point, design, found),
        **method.numbers(design, found, point["needed"]),
    }
    if critical.mode:
        values["mode"] = MODES.index(critical.mode)
    return Result(values, found.error, found.status, critical.shape)


def _resistances(point: Point, design: Design, found: Verification) -> dict[str, float]:
    """None where the torsion rule, which does not scale with the stresses, decides instead."""
    twists = any(check.kind == "torsion" and check.ratio > 1 for check in found.checks)
    if found.verdict == NOT_CHECKED or twists:
        return {}
    return {f"{name}_Rd": point[name] / found.utilisation for name in _RESISTANCES}


def _plate(point: Point) -> Plate:
    design = design_of(point)
    return design.panel.line_model(design.stress)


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
    solve=_solve,
    seconds=_seconds,
    example={"t": (8, 24), "a": 3000, "b": 1500, "fy": 355, "sigma_x": 150, "psi": -1, "tau": 60},
    checks=geometry.CHECKS,
    plate=_plate,
    source="EN 1993-1-5:2006, section 10, from public transcriptions",
    idealisation="The formulae of EN 1993-1-5 follow public transcriptions, and γ_M1 and η are "
    "national choices. Only plate buckling and yield are checked.",
)
