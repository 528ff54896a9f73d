"""A clamped ellipse under a uniform load, in closed form (Nádai §12)."""

from typing import NamedTuple

import numpy as np

from plates.io.kinds import Number
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.fields import Field, side_points
from plates.models.declare import methods, rectangle
from plates.models.declare.idealisation import IDEAL
from plates.models.declare.model import Detail, Model, Output, Parameter, Point, Result, each_point
from plates.models.slabs.shared.slab import DEFLECTION, MOMENT


class _Ellipse(NamedTuple):
    a: float
    nu: float

    def at(self, x: Array, y: Array) -> dict[str, Array]:
        a, nu = self
        sag, rest = 1 / (8 * (3 / a**4 + 2 / a**2 + 3)), 1 - (x / a) ** 2 - y**2
        along, across = 4 * sag * (2 * (x / a) ** 2 - rest) / a**2, 4 * sag * (2 * y**2 - rest)
        return {"w": sag * rest**2, "mx": -along - nu * across, "my": -across - nu * along}

    def sampled(self, count: int) -> Field:
        x, y = (
            side_points(2 * self.a, 2, 2 * count) - self.a,
            side_points(2, 2 * self.a, 2 * count) - 1,
        )
        inside = (x[:, None] / self.a) ** 2 + y**2 <= 1
        values = {name: np.where(inside, v, np.nan) for name, v in self.at(x[:, None], y).items()}
        return Field({"x": x, "y": y}, values)


def _solve(point: Point) -> Result:
    shape = _Ellipse(point["aspect"], point["nu"])
    w, mx, my = shape.at(np.array([0, shape.a, 0]), np.array([0.0, 0.0, 1.0])).values()
    values = {
        "w_centre": w[0],
        "mx_centre": mx[0],
        "my_centre": my[0],
        "mx_edge": mx[1],
        "my_edge": my[2],
    }
    return Result(values, 1e-15, shape=shape)


MODEL = Model(
    name="ellipse",
    summary="A clamped ellipse under a uniform load.",
    parameters=(
        Parameter(
            "aspect", "a/b", "semi-axis along x, over the semi-axis b along y", Number(0.01, 100)
        ),
        rectangle.NU,
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(
        Output("w_centre", "w_centre", "deflection at the centre", DEFLECTION),
        Output("mx_centre", "m_x,centre", "moment along x at the centre", MOMENT),
        Output("my_centre", "m_y,centre", "moment along y at the centre", MOMENT),
        Output("mx_edge", "m_x,edge", "moment at the end of the semi-axis a", MOMENT),
        Output("my_edge", "m_y,edge", "moment at the end of the semi-axis b", MOMENT),
    ),
    solve=each_point(_solve),
    seconds=lambda point: 5e-5,
    example={"aspect": (1, 4)},
    source="Nádai 1925, §12",
    detail=lambda point: Detail("outline", "ellipse"),
    idealisation=IDEAL,
)
