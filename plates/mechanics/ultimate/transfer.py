"""A panel's movement on one mesh, carried over to a finer one."""

import numpy as np

from plates.mechanics.folded.strip import AT_FOLD
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.ultimate.space import Member, Space

_SUPPORT_WEIGHT = 1e4  # so that what is held there stays at rest


class Transfer:
    """The polynomials across a wall are among the finer ones. The splines along it are fitted."""

    def __init__(self, coarse: Space, fine: Space) -> None:
        self._coarse, self._fine, along = coarse, fine, fine.along
        pairs = [_shared(*each) for each in zip(coarse.members, fine.members, strict=True)]
        self._sources, self._targets = np.concatenate(pairs).T
        supports = np.array([0.0, along.span])
        given, wanted = (
            np.vstack([splines.at(along.points), _SUPPORT_WEIGHT * splines.at(supports)])
            for splines in (coarse.along, along)
        )
        self._fit = np.linalg.lstsq(wanted, given)[0].T

    def __call__(self, vector: Array) -> Array:
        coefficients = np.zeros(self._fine.places.shape)
        coefficients[self._targets] = self._coarse.coefficients(vector)[self._sources] @ self._fit
        found = self._fine.vector(coefficients)
        found[self._fine.inner :] = vector[self._coarse.inner :]
        return found


def _shared(coarse: Member, fine: Member) -> list[tuple[int, int]]:
    """The unknowns that stand for the same shape across a wall on both meshes."""
    parts = []
    for member in (coarse, fine):
        u, v, w = (member.unknowns[own] for own in member.own)
        parts.append([member.unknowns[: 2 * AT_FOLD], u, v, *np.split(w, [member.degrees.w - 3])])
    return [pair for both in zip(*parts, strict=True) for pair in zip(*both, strict=False)]
