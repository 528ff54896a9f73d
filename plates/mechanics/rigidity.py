"""A plate's bending stiffnesses, apart from the energy that uses them."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from plates.mechanics.numerics.arrays import Array


class Rigidity(NamedTuple):
    """The moments (mx, my, mxy) are −`matrix`·(w,xx, w,yy, 2·w,xy).

    It holds H = D12 + 2·D66 in place of D66, because a plate without a free edge feels that sum
    alone. In a family of plates each stiffness is an array.
    """

    d11: float
    d22: float
    h: float
    d12: float
    d16: float = 0.0
    d26: float = 0.0

    @classmethod
    def of(cls, matrix: Array) -> "Rigidity":
        (d11, d12, d16), (_, d22, d26), (*_, d66) = matrix.tolist()
        return cls(d11, d22, d12 + 2 * d66, d12, d16, d26)

    @property
    def d66(self) -> float:
        return (self.h - self.d12) / 2

    @property
    def nu(self) -> float:
        """The geometric mean of the two Poisson's ratios."""
        return self.d12 / (self.d11 * self.d22) ** 0.5

    @property
    def matrix(self) -> Array:
        d11, d22, _, d12, d16, d26 = self
        return np.array([[d11, d12, d16], [d12, d22, d26], [d16, d26, self.d66]])

    @property
    def is_anisotropic(self) -> bool:
        """Whether bending it along x or y also twists it."""
        return bool(self.d16 or self.d26)

    def over(self, unit: float) -> "Rigidity":
        return Rigidity(*(each / unit for each in self))

    def toward(self, cos: Array, sin: Array) -> Array:
        """The stiffness against bending to a cylinder that curves in this direction."""
        skew = 4 * cos * sin * (self.d16 * cos**2 + self.d26 * sin**2)
        return self.d11 * cos**4 + self.d22 * sin**4 + 2 * self.h * (cos * sin) ** 2 + skew


@lru_cache(maxsize=1024)  # a sweep asks at every point
def isotropic(nu: float) -> Rigidity:
    return Rigidity(1.0, 1.0, 1.0, nu)
