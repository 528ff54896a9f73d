"""What transverse shear would take from a thin plate's stiffness, judged by the plate's shape.

The shape is given the chance to arise by shear alone. That flexibility is then added to the one in
bending, as in Engesser's formula for a column.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from plates.mechanics.basis.axis import Axis
from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.modes import HarmonicMode, Mode
from plates.mechanics.stress import Stress


class Slopes(NamedTuple):
    """Means over the plate, with lengths in b."""

    w: float
    ww: float
    xx: float  # of w,x²
    yy: float
    xy: float
    ramped: float  # of w,x²·y

    @classmethod
    def of(cls, shape: Mode, aspect: float) -> "Slopes":
        y, weights, across = _stations(shape.y)
        if isinstance(shape, HarmonicMode):
            w, w_y = (across @ shape.coefficients)[:, None]
            w_x, skew = shape.wavenumber * w, 0.0
            shares = np.array([0.5])  # the mean of a sine's square
        else:
            _, shares, along = _stations(shape.x)
            values, slopes = along @ shape.coefficients
            w, w_x, w_y = values @ across[0].T, slopes @ across[0].T / aspect, values @ across[1].T
            skew = 1.0
        products = np.array([w, w * w, w_x * w_x, w_y * w_y, skew * w_x * w_y, w_x * w_x * y])
        return cls(*(shares @ products @ weights).tolist())

    def work(self, forces: Stress) -> float:
        along = forces.x_start * self.xx + (forces.x_end - forces.x_start) * self.ramped
        return along + forces.y_start * self.yy - 2 * forces.shear * self.xy

    def loss(self, work: float, shear: tuple[float, float]) -> float:
        """The share of the stiffness that is lost, where the load does this `work` on the shape."""
        return work / (work + shear[0] * self.xx + shear[1] * self.yy)


@lru_cache(maxsize=64)
def _stations(axis: Axis) -> tuple[Array, Array, Array]:
    points, weights = gauss(axis.nodes, max(element.degree for element in axis.elements) + 1)
    return points, weights, axis.derivatives(points, 0, 2)
