"""Large deflections of a rectangular plate under uniform pressure."""

import math
from dataclasses import replace

from plates.errors import InputError
from plates.io.kinds import Choice, Number
from plates.mechanics.karman.pressure import MOST_DEFLECTION, NAMES, PressedPlate, PressedShape
from plates.mechanics.karman.space import HeldPlate
from plates.models.declare import methods, rectangle
from plates.models.declare.idealisation import IDEAL
from plates.models.declare.model import Detail, Model, Output, Parameter, Point, Result
from plates.models.nonlinear.shared import karman
from plates.status import Status

_STRESS = "Et²/b²"
_SIGNED = ("w_centre", "w_max", "w_linear")
# On the shorter side. Even a clamped, fixed square with ν = 0.5 passes w/t = 25 below this.
_MOST_PRESSURE = 1.1e6


def _panel(point: Point) -> HeldPlate:
    return HeldPlate(rectangle.supported_plate(point), (point["membrane"],) * 4)


def _solve(plate: PressedPlate, point: Point) -> Result:
    found = plate.at(abs(point["pressure"]), point["tol"])
    if isinstance(found, Status):
        return Result({}, status=found)
    result, sign = Result.of(NAMES, found), math.copysign(1.0, point["pressure"])
    for name in _SIGNED:
        result.values[name] *= sign
    result.values["form"] = found.solution.change is not None
    return result._replace(shape=PressedShape(found.solution, sign))


def _check_edges(edges: str) -> None:
    if set(edges) - set("SCE"):
        raise InputError(
            f"edges {edges} leaves an edge unsupported, which large_deflection does not cover. "
            "Give S, C or E for each edge, or use the linear model slab."
        )


def _check_pressure(pressure: float, aspect: float) -> None:
    most = _MOST_PRESSURE / min(aspect, 1.0) ** 4
    if abs(pressure) > most:
        raise InputError(
            f"pressure {pressure:g} is out of range: with aspect {aspect:g} it deflects any plate "
            f"past w/t = {MOST_DEFLECTION:g}. Give less than {most:.3g}, or thicken the plate."
        )


MODEL = Model(
    name="large_deflection",
    summary="Large deflections of an elastic rectangular plate under uniform pressure, up to "
    f"w/t = {MOST_DEFLECTION:g}.",
    parameters=(
        rectangle.ASPECT,
        replace(
            rectangle.EDGES,
            meaning="supports at x = 0, y = 0, x = a, y = b: S simple, C clamped, E spring",
        ),
        karman.RESTRAINT,
        rectangle.NU,
        Parameter(
            "membrane",
            "in plane",
            "the edges in the plate's plane: free to pull in, straight as they slide, or fixed",
            Choice(("free", "straight", "fixed")),
            "free",
        ),
        Parameter("pressure", "qb⁴/Et⁴", "uniform pressure", Number(-1e11, 1e11)),
        methods.method_parameter(),
        karman.TOL,
    ),
    outputs=(
        Output(
            "w_centre",
            "w/t",
            "deflection at the centre; for a flat, elastic plate with small slopes",
        ),
        Output("w_max", "w_max/t", "greatest deflection"),
        Output(
            "membrane_centre",
            "σ_m,centre",
            "membrane stress along y at the centre; tension positive",
            _STRESS,
        ),
        Output(
            "bending_centre",
            "σ_b,centre",
            "bending stress along y at the centre, on the unloaded face",
            _STRESS,
        ),
        Output(
            "stress_max",
            "σ_max",
            "greatest principal stress of either sign, membrane and bending together",
            _STRESS,
        ),
        Output(
            "tension_max",
            "σ_t,max",
            "greatest principal tension on either face, by which glass is designed",
            _STRESS,
        ),
        Output("w_linear", "w_lin/t", "deflection at the centre by linear plate theory"),
        Output("stress_linear", "σ_lin", "greatest stress by linear plate theory", _STRESS),
        Output(
            "form",
            "form",
            "wrinkled if compression along the edges has buckled them on the way to this pressure",
            flags=("smooth", "wrinkled"),
        ),
    ),
    solve=karman.sharing(_panel, PressedPlate, _solve),
    seconds=lambda point: 0.02 * karman.relative_cost(point) ** 0.7,
    example={"pressure": (10, 400), "aspect": 1, "edges": "CCCC", "membrane": "fixed"},
    source="Von Kármán's equations, as Nádai 1925, §§71–74, solves them for discs",
    checks=(_check_edges, rectangle.check_restraint, _check_pressure),
    plate=rectangle.supported_plate,
    detail=lambda point: Detail("in_plane", karman.InPlane(point["membrane"], False)),
    path_along="pressure",
    idealisation=IDEAL,
)
