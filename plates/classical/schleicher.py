"""Column curves, and the reductions of a plate's elastic buckling stress that Schleicher compares.

Stresses are in MPa. A slenderness here is a column's, length over radius of gyration.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from plates.mechanics.numerics.arrays import Array

TONNE_PER_CM2 = 98.0665
_TETMAJER = (3.1 * TONNE_PER_CM2, 0.0114 * TONNE_PER_CM2)
_ST37_YIELD = 2.4 * TONNE_PER_CM2
_REICHSBAHN_KNEES = (60.0, 100.0)


class ColumnCurve(NamedTuple):
    """Straight between its knots, in the slenderness to the `power`, and never above Euler's curve.

    Past the last knot it keeps that knot's share of Euler's stress.
    """

    modulus: float
    knots: tuple[float, ...]
    stresses: tuple[float, ...]
    power: int = 1
    cap: float = math.inf  # the yield stress

    @property
    def top(self) -> float:
        return min(self.stresses[0], self.cap)

    def euler(self, slenderness: float) -> float:
        return math.pi**2 * self.modulus / slenderness**2

    def equivalent(self, elastic: float) -> float:
        """The slenderness of the column whose Euler stress is `elastic`."""
        return math.pi * math.sqrt(self.modulus / elastic)

    def stress(self, slenderness: float) -> float:
        if slenderness > self.knots[-1]:
            own = self.stresses[-1] * (self.knots[-1] / slenderness) ** 2
        else:
            knots = np.power(self.knots, self.power)
            own = float(np.interp(slenderness**self.power, knots, self.stresses))
        return min(own, self.euler(slenderness), self.cap)

    def elastic(self, stresses: Array) -> Array:
        """σ/τ: the Euler stress of the longest column that carries each stress, up to `top`."""
        knots = np.power(self.knots[::-1], self.power)
        rising = np.array(self.stresses[::-1])
        inner = np.interp(stresses * (1 - 1e-13), rising, knots) ** (2 / self.power)
        tail = stresses * self.euler(self.knots[-1]) / self.stresses[-1]
        own = np.where(stresses > rising[0], self.euler(1.0) / np.maximum(inner, 1e-12), tail)
        return np.maximum(own, stresses)


def tetmajer(modulus: float) -> ColumnCurve:
    """Mild steel: 3.1 − 0.0114·λ t/cm², as far as it meets Euler's curve."""
    top, slope = _TETMAJER
    limit = brentq(lambda x: (top - slope * x) * x**2 - math.pi**2 * modulus, 1, top / slope / 1.5)
    return ColumnCurve(modulus, (0.0, limit), (top, top - slope * limit))


def plateau(modulus: float, yield_stress: float) -> ColumnCurve:
    limit = math.pi * math.sqrt(modulus / yield_stress)
    return ColumnCurve(modulus, (0.0, limit), (yield_stress, yield_stress))


def reichsbahn(modulus: float) -> ColumnCurve:
    """St 37: the yield stress up to λ = 60, then straight to Euler's curve at λ = 100."""
    stresses = (_ST37_YIELD, _ST37_YIELD, math.pi**2 * modulus / _REICHSBAHN_KNEES[1] ** 2)
    return ColumnCurve(modulus, (0.0, *_REICHSBAHN_KNEES), stresses)


def johnson(modulus: float, yield_stress: float) -> ColumnCurve:
    """The parabola that touches Euler's curve at half the yield stress."""
    limit = math.pi * math.sqrt(2 * modulus / yield_stress)
    return ColumnCurve(modulus, (0.0, limit), (yield_stress, yield_stress / 2), power=2)


def equivalent_slenderness(curve: ColumnCurve, elastic: float) -> float:
    """Rule c: the stress of the column that is as slender as the plate."""
    return curve.stress(curve.equivalent(elastic))


def bleich(curve: ColumnCurve, elastic: float) -> float:
    """Rule a: σ = σ_el·√τ, with τ the modulus ratio of a column at that σ."""

    def excess(log_slenderness: float) -> float:
        slenderness = math.exp(log_slenderness)
        return math.log(curve.stress(slenderness) * curve.euler(slenderness) / elastic**2)

    longest = math.log(curve.equivalent(elastic)) + 1e-6
    return curve.stress(math.exp(brentq(excess, longest - 30, longest, xtol=1e-14)))


def line(curve: ColumnCurve, elastic: float, strength: float | None) -> float:
    """Rule b: straight in b/t, from `strength` down to the curve's proportional limit."""
    ends = (max(strength or curve.stresses[0], curve.stresses[-1]), curve.stresses[-1])
    straight = curve._replace(knots=(0.0, curve.knots[-1]), stresses=ends, power=1)
    return equivalent_slenderness(straight, elastic)


def von_mises(sigma_x: float, sigma_y: float, tau: float) -> float:
    return math.sqrt(sigma_x**2 + sigma_y**2 - sigma_x * sigma_y + 3 * tau**2)
