"""The greatest load of a bowed, elastic–plastic plate in compression."""

import math
from dataclasses import replace

from plates.classical import schleicher
from plates.codes.en1993 import formulae as en1993
from plates.errors import InputError
from plates.io.kinds import Number
from plates.mechanics.karman.collapse import NAMES, collapse_load
from plates.models.declare import methods, rectangle
from plates.models.declare.model import Model, Output, Parameter, Point, Result, each_point
from plates.models.nonlinear.shared import karman
from plates.status import Status

_MOST_SLENDER = 10.0  # b/t·√(fy/E)
_MOST_YIELD_STRAIN = 0.02


def _rules(slenderness: float, is_outstand: bool) -> dict[str, float]:
    """The strength curves that are in use, at one λp."""
    return {
        "lambda_p": slenderness,
        "von_karman": min(1 / slenderness, 1.0),
        "winter": (1 - 0.25 / slenderness) / slenderness if slenderness > 0.5 else 1.0,
        "en1993": en1993.effective_width(slenderness, 1.0, is_outstand),
        "schleicher": schleicher.equivalent_slenderness(
            schleicher.plateau(1.0, 1.0), slenderness**-2
        ),
    }


def _solve(point: Point) -> Result:
    buckling, slenderness = karman.buckling(point), point["slenderness"]
    strength = point["yield_stress"] / point["E"] * slenderness**2
    found = collapse_load(buckling, point["bow"] * slenderness, strength, point["tol"])
    result = Result({}, status=found) if isinstance(found, Status) else Result.of(NAMES, found)
    result.values.update(_rules(math.sqrt(strength / buckling.stress), "F" in point["edges"]))
    return result


def _check_material(yield_stress: float, E: float) -> None:
    if yield_stress > _MOST_YIELD_STRAIN * E:
        raise InputError(
            f"yield_stress {yield_stress:g} is more than {_MOST_YIELD_STRAIN:.0%} of E = {E:g}, "
            "and the theory is for small strains. Give both in MPa."
        )


def _check_slenderness(slenderness: float, yield_stress: float, E: float) -> None:
    most = _MOST_SLENDER * math.sqrt(E / yield_stress)
    if slenderness > most:
        raise InputError(
            f"slenderness {slenderness:g} is out of range for yield_stress {yield_stress:g}. "
            f"Give at most {_MOST_SLENDER:g}·√(E/fy) = {math.floor(most)}."
        )


def _by_en1993(point: Point) -> float:
    """ρ of a long plate. The code knows no clamping, and checks a short plate as a column too."""
    k = en1993.direct_k(point["edges"], 1.0, 1.0) if point["aspect"] >= 1 else math.nan
    euler = math.pi**2 * point["E"] / (12 * (1 - point["nu"] ** 2) * point["slenderness"] ** 2)
    slenderness = math.sqrt(point["yield_stress"] / (k * euler))
    return k if math.isnan(k) else en1993.effective_width(slenderness, 1.0, "F" in point["edges"])


MODEL = Model(
    name="collapse",
    summary="The greatest load of a bowed, elastic–plastic plate in compression, without residual "
    "stress; a welded plate is weaker.",
    parameters=(
        karman.ASPECT,
        Parameter("slenderness", "b/t", "width over thickness", Number(5, 500)),
        Parameter("yield_stress", "f_y", "yield stress", Number(1, 1e4), units="MPa"),
        Parameter("E", "E", "modulus of elasticity", Number(100, 2e6), 210_000.0, "MPa"),
        rectangle.NU,
        karman.EDGES,
        karman.RESTRAINT,
        karman.SIDES,
        Parameter(
            "bow", "w_0/b", "initial bow, in the shape of the lowest mode", Number(0, 0.05), 0.005
        ),
        methods.method_parameter(),
        replace(methods.TOL, kind=Number(1e-3, 0.1), default=0.01),
    ),
    outputs=(
        Output(
            "strength",
            "N/(b·t·f_y)",
            "greatest load; residual stress, or a bow of shorter waves, would lower it",
        ),
        Output("first_yield", "N_y/(b·t·f_y)", "load at which a face first yields"),
        Output("lambda_p", "λ_p", "plate slenderness √(f_y/σ_cr), with this plate's own σ_cr"),
        Output("von_karman", "von Kármán", "his effective width, 1/λ_p"),
        Output("winter", "Winter", "(1 − 0.25/λ_p)/λ_p, his curve of 1947"),
        Output("en1993", "EN 1993-1-5", "ρ of §4.4 at this λ_p; an outstand's if a side is F"),
        Output("schleicher", "Schleicher", "his buckling stress on a yield plateau, (1/λ_p)²"),
    ),
    solve=each_point(_solve),
    seconds=lambda point: 0.18 * karman.relative_cost(point),
    example={"slenderness": (20, 120), "aspect": 1, "yield_stress": 355},
    source="Von Kármán's equations, with von Mises's flow rule through the thickness",
    checks=(
        karman.check_compressed_edges,
        rectangle.check_restraint,
        _check_material,
        _check_slenderness,
    ),
    plate=karman.compressed_plate,
    detail=karman.sides_detail,
    idealisation="No residual stress or partial factors: a welded plate can be weaker.",
    codes={"en1993": {"strength": _by_en1993}},
)
