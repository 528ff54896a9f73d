"""The stiffnesses of a stack of equal plies, by classical lamination theory. In mm and N."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rigidity import Rigidity

_ROUND_OFF = 1e-12
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(3)


class Lamina(NamedTuple):
    """One ply. Its fibres run along 1, and 3 is through its thickness."""

    t: float
    e1: float
    e2: float
    g12: float
    nu12: float
    g13: float
    g23: float

    def stiffnesses(self, cos: Array, sin: Array) -> Array:
        """The matrix Q̄ in the plate's axes, for each of these directions of the fibres."""
        relief = 1 - self.nu12**2 * self.e2 / self.e1
        cross = self.nu12 * self.e2
        own = np.array([[self.e1, cross, 0], [cross, self.e2, 0], [0, 0, self.g12 * relief]])
        cc, ss, cs = cos * cos, sin * sin, cos * sin
        strains = np.array([[cc, ss, cs], [ss, cc, -cs], [-2 * cs, 2 * cs, cc - ss]])
        return np.einsum("kip,kl,ljp->pij", strains, own / relief, strains)


class Laminate(NamedTuple):
    """What a plate's bending needs to know. NaN stands for what was not given."""

    rigidity: Rigidity
    thickness: float
    shear: tuple[float, float]  # the transverse shear stiffness along x and along y
    is_coupled: bool = False  # whether stretching bends it, so that `rigidity` is the reduced one


def laminate_of(lamina: Lamina, angles: Sequence[float]) -> Laminate:
    """The angles are in degrees, and turn from x toward y."""
    turned = np.radians(angles)
    cos, sin = np.cos(turned), np.sin(turned)
    stiffnesses, thickness = lamina.stiffnesses(cos, sin), lamina.t * len(angles)
    faces = np.linspace(-thickness / 2, thickness / 2, len(angles) + 1)
    a, b, d = (np.tensordot(np.diff(faces**n) / n, stiffnesses, 1) for n in (1, 2, 3))
    is_coupled = bool(np.abs(b).max() > _ROUND_OFF * thickness * a.max())
    if is_coupled:
        d = d - b @ np.linalg.solve(a, b)
    # A D16 that is only round-off would cost the plate its symmetries.
    d[np.abs(d) < _ROUND_OFF * d.max()] = 0.0
    along, across = (
        _shear_stiffness(
            faces, stiffnesses[:, axis, axis], one**2 / lamina.g13 + other**2 / lamina.g23
        )
        for axis, (one, other) in enumerate(((cos, sin), (sin, cos)))
    )
    return Laminate(Rigidity.of(d), thickness, (along, across), is_coupled)


def _shear_stiffness(faces: Array, moduli: Array, compliances: Array) -> float:
    """From the energy of the shear stresses that hold a strip in equilibrium.

    That is 5/6 of G·t for one material, and far less where a soft ply lies between stiff ones.
    """
    z = faces - (moduli @ np.diff(faces**2) / 2) / (moduli @ np.diff(faces))
    below = np.r_[0, np.cumsum(moduli * np.diff(z**2) / 2)[:-1]]
    half = np.diff(z) / 2
    inside = z[:-1] + half * (1 + _POINTS[:, None])
    moments = below + moduli * (inside**2 - z[:-1] ** 2) / 2
    return float((moduli @ np.diff(z**3) / 3) ** 2 / (_WEIGHTS @ moments**2 @ (half * compliances)))
