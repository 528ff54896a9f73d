"""Way (1936): the energy method on a few terms of the double sine series, all edges hinged."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh
from scipy.optimize import brentq

from plates.mechanics.numerics.arrays import Array

Terms = tuple[tuple[int, int], ...]

# The half-wave counts (m, n) of his footnote 4 and his section 3.
EVEN: Terms = ((1, 1), (2, 2), (3, 3), (1, 3), (3, 1), (4, 2))
ODD: Terms = ((2, 1), (1, 2), (3, 2), (2, 3), (4, 1), (1, 4))
COMBINED: Terms = ((1, 1), (1, 2), (1, 3), (2, 1), (2, 2), (2, 3), (3, 1), (3, 3))

_RIGID = 1e10


class _Energies(NamedTuple):
    """Twice each energy, at γ = 1 and unit stresses."""

    plate: Array
    stiffeners: Array
    shear: Array
    bending: Array


@lru_cache(maxsize=16)  # the search for a rigidity asks at every step
def _energies(terms: Terms, aspect: float, stiffeners: int = 0) -> _Energies:
    m, n = np.array(terms).T
    same_m, same_n = m[:, None] == m, n[:, None] == n
    crossing = np.sin(np.pi * np.outer(m, np.arange(1, stiffeners + 1)) / (stiffeners + 1))
    over_m, over_n = _odd_reciprocals(m), _odd_reciprocals(n)
    return _Energies(
        plate=np.diag(np.pi**4 * aspect / 4 * (m**2 / aspect**2 + n**2) ** 2),
        stiffeners=np.pi**4 * aspect / 2 * n**4 * same_n * (crossing @ crossing.T),
        shear=8 * np.pi**2 * np.outer(m * n, m * n) * over_m * over_n,
        bending=4 * np.pi**2 / aspect * m**2 * same_m * np.outer(n, n) * over_n**2,
    )


def _odd_reciprocals(counts: Array) -> Array:
    """1/(i² − j²) where i + j is odd, else 0."""
    odd = (counts[:, None] + counts) % 2 == 1
    return odd / np.where(odd, counts[:, None] ** 2 - counts**2, 1)


def _lowest(stiffness: Array, work: Array) -> float:
    return 1 / float(eigh(work, stiffness, eigvals_only=True)[-1])


def shear_factor(
    aspect: float, stiffeners: int = 0, gamma: float = 0.0, groups: tuple[Terms, ...] = (EVEN, ODD)
) -> float:
    """τcr/σe, the lowest over the groups of terms (Tables I to III)."""
    factors = []
    for terms in groups:
        # He gets Table II by turning the plate, so the extra wave runs along the longer side.
        turned = terms if aspect >= 1 else tuple((n, m) for m, n in terms)
        energies = _energies(turned, aspect, stiffeners)
        stiffness = energies.plate + min(gamma, _RIGID) * energies.stiffeners
        factors.append(_lowest(stiffness, energies.shear))
    return min(factors)


def least_rigidity(panel_aspect: float, stiffeners: int, level: float) -> float:
    """The γ' = B/cD at which the web reaches τcr/σe = `level` (Table IV), or infinity."""

    def excess(gamma: float) -> float:
        return shear_factor(panel_aspect * (stiffeners + 1), stiffeners, gamma) - level

    if excess(0) >= 0:
        return 0.0
    if excess(_RIGID) <= 0:
        return math.inf
    return (stiffeners + 1) * float(brentq(excess, 0, _RIGID, xtol=1e-12, maxiter=500))


def bending_factor(aspect: float, shear_ratio: float) -> float:
    """σ0,cr/σe under the held shear (Table V); NaN if that alone buckles the plate."""
    energies = _energies(COMBINED, aspect)
    stiffness = energies.plate - shear_ratio * energies.shear
    if np.linalg.eigvalsh(stiffness)[0] <= 0:
        return math.nan
    return _lowest(stiffness, energies.bending)


def shear_limit(aspect: float) -> float:
    """The τ/σe at which `bending_factor` falls to zero (the last rows of Table V)."""
    energies = _energies(COMBINED, aspect)
    return _lowest(energies.plate, energies.shear)
