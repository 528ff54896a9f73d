"""The stresses in a half-plane or a strip under a load on its edge (Nádai §§53, 54)."""

import numpy as np

from plates.errors import InputError
from plates.io.kinds import Choice, Number
from plates.mechanics.numerics.convergence import Approximation, converge
from plates.mechanics.series.plane_stress import half_plane, pinched_strip
from plates.models.declare import methods
from plates.models.declare.idealisation import IDEAL
from plates.models.declare.model import Detail, Model, Output, Parameter, Point, Result, each_point

_STRESS = "P/bt"


def _solve(point: Point) -> Result:
    place = point["x"], point["y"], point["load_width"]

    def solve(step: int) -> Approximation[None]:
        values = (
            pinched_strip(*place, 10 + 3 * step) if point["body"] == "strip" else half_plane(*place)
        )
        return Approximation(values, None, 1e-10, np.full(3, max(np.abs(values).max(), 0.01)))

    (sigma_x, sigma_y, shear), errors, _, status = converge(solve, point["tol"])
    values = {"sigma_y": sigma_y, "sigma_x": sigma_x, "tau": 0.0 - shear}
    values["tau_max"] = float(np.hypot((sigma_x - sigma_y) / 2, shear))
    return Result(values, float(errors.max()), status)


def _check_place(body: str, x: float, y: float, load_width: float) -> None:
    if body == "strip" and y > 1:
        raise InputError(f"y {y:g} lies outside the strip. Give 0 to 1.")
    if y in (0, 1 if body == "strip" else 0) and abs(x) == load_width / 2:
        raise InputError("the stress has no one value at a load's very end. Move x or y a little.")


MODEL = Model(
    name="plane_stress",
    summary="Stresses in a half-plane under a force on its edge, or in a strip between two.",
    parameters=(
        Parameter(
            "x", "x/b", "distance along the edge, from the load's middle", Number(-20, 20), 0.0
        ),
        Parameter("y", "y/b", "depth below the loaded edge", Number(0, 1e3)),
        Parameter(
            "body",
            "body",
            "a half-plane, or a strip b deep with a load on each edge",
            Choice(("half_plane", "strip")),
            "half_plane",
        ),
        Parameter(
            "load_width",
            "s/b",
            "length over which the force P is spread; 0 is a point",
            Number(0, 20),
            0.0,
        ),
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(
        Output("sigma_y", "σ_y", "stress in the load's direction; compression positive", _STRESS),
        Output("sigma_x", "σ_x", "stress along the edge; compression positive", _STRESS),
        Output("tau", "τ", "shear stress; positive stretches the diagonal x = y", _STRESS),
        Output("tau_max", "τ_max", "greatest shear stress in the plane", _STRESS),
    ),
    solve=each_point(_solve),
    seconds=lambda point: 2e-3 if point["body"] == "strip" else 2e-4,
    example={"y": (0.05, 0.95), "body": "strip"},
    source="Nádai 1925, §§53 and 54",
    checks=(_check_place,),
    detail=lambda point: Detail("outline", "edge_load"),
    idealisation=IDEAL,
)
