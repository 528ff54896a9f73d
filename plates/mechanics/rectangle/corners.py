"""How singular the corners of an anisotropic plate are.

Close to a corner the deflection is a sum of four terms (x + μ·y)^λ, one for each root μ of the
plate's characteristic quartic. The two edges' conditions leave only certain exponents λ. The
moments go as r^(λ−2), and the shears as r^(λ−3).
"""

from functools import lru_cache

import numpy as np
from numpy.polynomial.polynomial import polyval

from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rigidity import Rigidity

# Of the deflection, slope, moment and reaction, the two that vanish on each kind of edge.
_CONDITIONS = {"S": [0, 2], "C": [0, 1], "F": [2, 3], "G": [1, 3]}
_CLEAR = 1e-4  # of a whole exponent, whose solution is a polynomial and so is regular
_APART = 1 + 1e-6  # parts equal roots, whose terms would be one and the same


def hinged_exponent(rigidity: Rigidity) -> Array:
    """About the least λ of a hinged plate's corners, which is 2 if it is orthotropic.

    Sheared until it bends alike along both diagonals, the plate has corners of an obtuse angle α,
    and a hinged wedge has λ = π/α.
    """
    angle = np.abs(np.angle(rigidity.roots)).mean(axis=-1)
    return np.pi / np.maximum(angle, np.pi - angle)


@lru_cache(maxsize=1024)
def unbounded_order(rigidity: Rigidity, edges: str) -> int | None:
    """The lowest derivative of w that is infinite at the corner x = y = 0: 2, 3 or neither.

    `edges` are the letters of x = 0 and y = 0.
    """
    rigidity = rigidity._replace(h=rigidity.h * _APART)
    for order, start in ((2, 1.02), (3, 2 + _CLEAR)):
        # The exponents between two real parts are counted by the turns of the determinant's phase.
        rise, stop = np.r_[0, np.geomspace(_CLEAR / 10, 0.2, 30), 0.25:3:0.05], order - _CLEAR
        path = np.r_[stop + 1j * rise, np.linspace(stop, start, 20) + 3j, start + 1j * rise[::-1]]
        phases = np.unwrap(np.angle(_determinant(rigidity, edges, path)))
        if round((phases[-1] - phases[0]) / np.pi):
            return order
    return None


def _determinant(rigidity: Rigidity, edges: str, exponents: Array) -> Array:
    roots = rigidity.roots
    along_y = _on_edge(rigidity.turned(), edges[0], 1 / roots) * roots ** exponents[:, None, None]
    along_x = np.broadcast_to(_on_edge(rigidity, edges[1], roots), along_y.shape)
    return np.linalg.det(np.concatenate([along_x, along_y], axis=1))


def _on_edge(rigidity: Rigidity, letter: str, roots: Array) -> Array:
    """What each term (columns) gives for the conditions (rows) of an edge y = 0."""
    _, d22, h, d12, d16, d26 = rigidity
    quantities = [1], [0, 1], [d12, 2 * d26, d22], [2 * d16, 2 * h - d12, 4 * d26, d22]
    return np.array([polyval(roots, quantities[index]) for index in _CONDITIONS[letter]])
