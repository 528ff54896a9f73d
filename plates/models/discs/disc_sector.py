"""A uniformly loaded sector of a disc, with its straight edges simply supported (Nádai §47)."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from plates.errors import InputError
from plates.io.kinds import Choice, Number
from plates.mechanics.disc.harmonics import sector
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import Approximation, converge, kind_scales
from plates.mechanics.numerics.line_search import greatest
from plates.mechanics.rectangle.fields import Field
from plates.models.declare import methods, rectangle
from plates.models.declare.idealisation import IDEAL
from plates.models.declare.model import Detail, Model, Output, Parameter, Point, Result, each_point
from plates.models.discs.shared import disc

_NAMES = ("w_max", "mr_mid", "mt_mid", "mr_edge", "mt_edge", "m_max")
_RADII = np.linspace(0.005, 1, 200)


class _Sector(NamedTuple):
    series: Callable[[Array, Array], dict[str, Array]]
    angle: float

    def sampled(self, count: int) -> Field:
        r, angle = np.linspace(0.02, 1, count), np.linspace(0, self.angle, 2 * count + 1)
        return Field({"r": r, "angle": angle}, self.series(r, np.radians(angle)))


def _solve(point: Point) -> Result:
    opening = math.radians(point["angle"])

    def solve(step: int) -> Approximation[_Sector]:
        series = partial(
            sector, opening, point["edge"], point["restraint"] or 0.0, point["nu"], 30 * 2**step
        )

        def on_bisector(r: Array) -> dict[str, Array]:
            return {
                name: values[:, 0] for name, values in series(r, np.array([opening / 2])).items()
            }

        named = on_bisector(np.array([0.5, 1.0]))
        # Past a right angle the moments grow without bound toward the apex.
        peak = greatest(
            lambda r: np.maximum(*map(on_bisector(r).__getitem__, ("mr", "mt"))), _RADII
        )[0]
        w_max = greatest(lambda r: on_bisector(r)["w"], _RADII)[0]
        moments = [named[name][place] for place in (0, 1) for name in ("mr", "mt")]
        values = np.array([w_max, *moments, math.inf if 90 < point["angle"] < 180 else peak])
        scales = kind_scales(values, np.array(_NAMES) == "w_max")
        return Approximation(values, _Sector(series, point["angle"]), 1e-8, scales)

    return Result.of(_NAMES, converge(solve, point["tol"]))


def _check_supports(edge: str, angle: float) -> None:
    if edge == "F" and angle > 179:
        raise InputError(
            "a half disc with a free rim is a mechanism. Support the rim, or narrow the angle."
        )


MODEL = Model(
    name="disc_sector",
    summary="A uniformly loaded sector of a disc, with its straight edges simply supported.",
    parameters=(
        Parameter("angle", "α", "angle at the apex, in degrees", Number(5, 180)),
        replace(
            disc.EDGE,
            meaning="the rim: S simple, C clamped, E spring, F free",
            kind=Choice(("S", "C", "E", "F")),
        ),
        disc.RESTRAINT,
        rectangle.NU,
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(
        Output("w_max", "w_max", "greatest deflection", "qr⁴/D"),
        Output("mr_mid", "m_r,mid", "radial moment on the bisector, at half the radius", "qr²"),
        Output("mt_mid", "m_t,mid", "tangential moment on the bisector, at half the radius", "qr²"),
        Output("mr_edge", "m_r,edge", "radial moment at the middle of the rim", "qr²"),
        Output("mt_edge", "m_t,edge", "tangential moment at the middle of the rim", "qr²"),
        Output("m_max", "m_max", "greatest sagging moment on the bisector", "qr²"),
    ),
    solve=each_point(_solve),
    seconds=lambda point: 0.015,
    example={"angle": (30, 180), "edge": "C"},
    source="Nádai 1925, §47",
    checks=(disc.check_restraint, _check_supports),
    detail=lambda point: Detail("outline", "sector"),
    idealisation=IDEAL,
    length="r",
)
