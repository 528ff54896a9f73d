"""Large deflections of a uniformly loaded disc (Nádai §§71–74)."""

import math
from dataclasses import replace

from plates.classical import nadai_discs
from plates.errors import InputError
from plates.io.kinds import Choice, Flag, Number
from plates.mechanics.disc.karman import NAMES, large_deflection, membrane_sag
from plates.mechanics.disc.radial import Disc
from plates.models.declare import methods, rectangle
from plates.models.declare.idealisation import IDEAL
from plates.models.declare.model import Detail, Model, Output, Parameter, Point, Result, each_point
from plates.models.discs.shared import disc

_STRESS = "Et²/r²"
_FORMULA_UP_TO = 66.1  # the pressure at w = 2.5·t, as far as he vouches for eq. 57


def _limits(point: Point) -> dict[str, float]:
    nu, pressure = point["nu"], point["pressure"]
    spring = {"S": 0.0, "C": math.inf}.get(point["edge"], point["restraint"])
    found = {"w_linear": pressure * 3 * (1 - nu**2) / 16 * (1 + 4 / (1 + nu + spring))}
    if point["immovable"]:
        found["w_membrane"] = membrane_sag(nu) * math.cbrt(pressure)
    return found


def _converged(point: Point) -> Result:
    plate = Disc(point["edge"], point["nu"], point["restraint"] or 0.0)
    found = large_deflection(plate, point["immovable"], point["pressure"], point["tol"])
    result = Result.of(NAMES, found)
    result.values.update(_limits(point))
    return result


def _nadai(point: Point) -> Result:
    if point["method"] == "nadai_formula":
        return Result({"w_centre": nadai_discs.cubic_formula(point["pressure"]), **_limits(point)})
    return Result(
        nadai_discs.fitted(point["pressure"], point["edge"] == "C", point["nu"]) | _limits(point)
    )


def _check_method(method: str, edge: str, immovable: bool, nu: float, pressure: float) -> None:
    if method == "nadai_formula":
        if (edge, immovable, nu) != ("C", True, 0.25):
            raise InputError(
                "method 'nadai_formula' is for edge C, immovable true and nu 0.25. "
                f"Give those, or use method '{methods.CONVERGED}'."
            )
        methods.require_range(method, "pressure", pressure, 0, _FORMULA_UP_TO)
    if method == "nadai":
        if (edge, immovable) not in (("C", True), ("S", False)):
            raise InputError(
                "method 'nadai' is for a clamped immovable edge, or a supported movable one. "
                f"Give one of those, or use method '{methods.CONVERGED}'."
            )
        methods.require_range(
            method, "pressure", pressure, *nadai_discs.pressure_range(edge == "C", nu)
        )


MODEL = Model(
    name="disc_large_deflection",
    summary="Large axisymmetric deflections of a uniformly loaded disc, by von Kármán's equations.",
    parameters=(
        Parameter("pressure", "qr⁴/Et⁴", "uniform pressure", Number(-1e5, 1e5)),
        replace(
            disc.EDGE,
            meaning="the edge: S simple, C clamped, E spring",
            kind=Choice(("S", "C", "E")),
        ),
        Parameter("immovable", "immovable", "whether the edge is held radially", Flag(), True),
        disc.RESTRAINT,
        rectangle.NU,
        methods.method_parameter("nadai", "nadai_formula"),
        methods.TOL,
    ),
    outputs=(
        Output("w_centre", "w/t", "deflection at the centre"),
        Output(
            "membrane_centre",
            "σ_m,centre",
            "membrane stress at the centre; tension positive",
            _STRESS,
        ),
        Output(
            "bending_centre",
            "σ_b,centre",
            "bending stress at the centre, on the unloaded face",
            _STRESS,
        ),
        Output("membrane_edge", "σ_m,edge", "radial membrane stress at the edge", _STRESS),
        Output("hoop_edge", "σ_t,edge", "tangential membrane stress at the edge", _STRESS),
        Output(
            "bending_edge",
            "σ_b,edge",
            "radial bending stress at the edge, on the unloaded face",
            _STRESS,
        ),
        Output(
            "stress_max", "σ_max", "greatest surface stress, membrane and bending together", _STRESS
        ),
        Output("w_linear", "w_linear/t", "deflection by linear plate theory"),
        Output("w_membrane", "w_membrane/t", "deflection of a membrane with an immovable edge"),
        methods.DEVIATION,
    ),
    solve=methods.by_method("w_centre", each_point(_converged), _nadai),
    seconds=lambda point: 0.01,
    example={"pressure": (1, 100), "edge": "C"},
    source="Nádai 1925, §§71–74",
    checks=(disc.check_restraint, _check_method),
    detail=lambda point: Detail("disc", disc.Section(point["edge"], load="uniform")),
    idealisation=IDEAL,
    length="r",
)
