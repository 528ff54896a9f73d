"""A simply supported right isosceles triangle (Nádai §§39, 44)."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from plates.errors import InputError
from plates.io.kinds import Choice, Number
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import Approximation, TooLargeError, converge
from plates.mechanics.numerics.line_search import greatest
from plates.mechanics.rectangle.fields import Field
from plates.mechanics.series import triangle
from plates.models.declare import methods, rectangle
from plates.models.declare.idealisation import IDEAL
from plates.models.declare.model import Detail, Model, Output, Parameter, Point, Result, each_point
from plates.models.slabs.shared.slab import DEFLECTION, MOMENT

_BISECTOR = np.linspace(0, 0.5, 51)
_CENTROID = np.array([1 / 3])


class _Surface(NamedTuple):
    deflection: Callable[[Array], Array]

    def sampled(self, count: int) -> Field:
        x = np.linspace(0, 1, 2 * count + 1)
        inside = x[:, None] + x <= 1 + 1e-9
        return Field({"x": x, "y": x}, {"w": np.where(inside, self.deflection(x), np.nan)})


def _uniform(point: Point, terms: int) -> tuple[dict[str, float], _Surface]:
    if terms > 1500:
        raise TooLargeError
    amplitudes, nu = triangle.uniform_amplitudes(terms), point["nu"]
    w, w_at = greatest(lambda x: triangle.on_bisector(amplitudes, nu, x)[0], _BISECTOR)
    moment, moment_at = greatest(lambda x: triangle.on_bisector(amplitudes, nu, x)[1], _BISECTOR)
    centre = float(triangle.uniform_surface(amplitudes, _CENTROID)[0, 0])
    values = {
        "w_centre": centre,
        "w_max": w,
        "m_max": moment,
        "w_max_x": w_at,
        "m_max_x": moment_at,
    }
    return values, _Surface(lambda x: triangle.uniform_surface(amplitudes, x))


def _point(point: Point, terms: int) -> tuple[dict[str, float], _Surface]:
    load = point["load_x"], point["load_y"]
    centre = triangle.point_surface(load, _CENTROID, _CENTROID, 8 * terms)[0, 0]
    under = triangle.point_surface(load, np.array(load[:1]), np.array(load[1:]), 8 * terms)[0, 0]
    values = {"w_centre": float(centre), "w_load": float(under), "m_max": math.inf}
    return values, _Surface(lambda x: triangle.point_surface(load, x, x, 200))


def _converged(point: Point) -> Result:
    def solve(step: int) -> Approximation[tuple[dict[str, float], _Surface]]:
        found = (_uniform if point["load"] == "uniform" else _point)(point, 20 * 2**step)
        return Approximation(np.array(list(found[0].values())[:3]), found)

    _, errors, (values, surface), status = converge(solve, point["tol"])
    return Result(values, float(errors.max()), status, surface)


def _check_load(load: str, load_x: float, load_y: float, method: str) -> None:
    if min(load_x, load_y, 1 - load_x - load_y) <= 0:
        raise InputError(
            "the load is off the plate. Give load_x and load_y above 0, with a sum below 1."
        )
    if load == "point" and method != methods.CONVERGED:
        raise InputError(
            f"method '{method}' is for a uniform load. Use method '{methods.CONVERGED}'."
        )


MODEL = Model(
    name="triangle",
    summary="A simply supported right isosceles triangle with legs b, along x and y.",
    parameters=(
        Parameter(
            "load",
            "load",
            "kind of load; for a point, q in the units is P/b²",
            Choice(("uniform", "point")),
            "uniform",
        ),
        Parameter(
            "load_x",
            "x_P/b",
            "the point load's place along x",
            Number(-1e9, 1e9),
            1 / 3,
            needs="load",
        ),
        Parameter(
            "load_y",
            "y_P/b",
            "the point load's place along y",
            Number(-1e9, 1e9),
            1 / 3,
            needs="load",
        ),
        rectangle.NU,
        methods.method_parameter("nadai"),
        methods.TOL,
    ),
    outputs=(
        Output("w_centre", "w_centre", "deflection at the centroid", DEFLECTION),
        Output("w_max", "w_max", "greatest deflection under a uniform load", DEFLECTION),
        Output("w_max_x", "x/b", "x = y of the greatest deflection"),
        Output("m_max", "m_max", "greatest principal moment on the line x = y", MOMENT),
        Output("m_max_x", "x/b", "x = y of the greatest principal moment"),
        Output("w_load", "w_P", "deflection under a point load", "Pb²/D"),
        methods.DEVIATION,
    ),
    solve=methods.by_method(
        "w_centre",
        each_point(_converged),
        lambda point: Result(_uniform(point, 1)[0]),
        also=("m_max",),
    ),
    seconds=lambda point: 0.003,
    example={"nu": (0, 0.5)},
    source="Nádai 1925, §§39 and 44",
    checks=(_check_load,),
    detail=lambda point: Detail("outline", "triangle"),
    idealisation=IDEAL,
)
