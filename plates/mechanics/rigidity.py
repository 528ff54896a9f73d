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

    @property
    def is_positive_definite(self) -> bool:
        return bool(np.linalg.eigvalsh(self.matrix)[0] > 0)

    @property
    def resists_every_wave(self) -> bool:
        """Whether it is stiff against bending to a cylinder in any direction, whatever D12 is."""
        return bool((np.abs(self.roots.imag) > 1e-6 * np.abs(self.roots)).all())

    @property
    def roots(self) -> Array:
        """The four μ (last index) with which any f(x + μ·y) needs no load."""
        d11, d22, h, _, d16, d26 = np.broadcast_arrays(*self)
        companion = np.zeros((*d11.shape, 4, 4))
        companion[..., :3, 1:] = np.eye(3)
        companion[..., 3, :] = -np.stack([d11, 4 * d16, 2 * h, 4 * d26], axis=-1) / d22[..., None]
        return np.linalg.eigvals(companion)

    def over(self, unit: float) -> "Rigidity":
        return Rigidity(*(each / unit for each in self))

    def turned(self) -> "Rigidity":
        """With x and y exchanged."""
        return Rigidity(self.d22, self.d11, self.h, self.d12, self.d26, self.d16)

    def mirrored(self) -> "Rigidity":
        """With x or y reversed."""
        return self._replace(d16=-self.d16, d26=-self.d26)


@lru_cache(maxsize=1024)  # a sweep asks at every point
def isotropic(nu: float) -> Rigidity:
    return Rigidity(1.0, 1.0, 1.0, nu)
