"""Nádai's approximations for a disc with large deflections (§§73, 74).

The deflection is in t, stresses are in Et²/r², and the pressure in Et⁴/r⁴.
"""

import math

import numpy as np
from scipy.optimize import brentq

_EXPONENTS = (3.5, 8.0)  # he works out 4, 5 and 7
_STATIONS = np.linspace(0, 1, 6)

Powers = list[tuple[float, float]]  # a sum of coefficient·u^power


def _times(one: Powers, other: Powers) -> Powers:
    return [(a * b, p + q) for a, p in one for b, q in other]


def _at(powers: Powers, u: float) -> float:
    return float(sum(a * u**p for a, p in powers))


def _best_fit(exponent: float, clamped: bool, nu: float) -> dict[str, float]:
    """He takes the slope c·(u − βuⁿ), and the c whose exact load is most nearly uniform."""
    beta = 1.0 if clamped else (1 + nu) / (exponent + nu)
    slope = [(-1.0, 1.0), (beta, exponent)]
    varying = [(-a / (2 * p * (p + 2)), p) for a, p in _times(slope, slope)]
    # The clamped edge is immovable, and the supported one is free to slide.
    constant = -sum(a * (1 + p / (1 - nu) * clamped) for a, p in varying)
    stress = [(constant, 0.0), *varying]
    linear = [(beta * (exponent**2 - 1) * (exponent - 1) / (12 * (1 - nu**2)), exponent - 3)]
    cubic = [(-a * (p + 1), p - 1) for a, p in _times(stress, slope)]
    means = [sum(a / (p + 1) for a, p in part) for part in (linear, cubic)]
    first, third = (
        np.array([_at(part, u) for u in _STATIONS]) - mean
        for part, mean in zip((linear, cubic), means, strict=True)
    )
    mixed = float(first @ third)
    root = math.sqrt(max(4 * mixed**2 - 3 * (first @ first) * (third @ third), 0.0))
    c = math.sqrt((root - 2 * mixed) / (3 * third @ third))
    bending = [(-a * c * (p + nu) / (2 * (1 - nu**2)), p - 1) for a, p in slope]
    return {
        "pressure": c * means[0] + c**3 * means[1],
        "w_centre": c * (1 / 2 - beta / (exponent + 1)),
        "membrane_centre": c**2 * constant,
        "membrane_edge": c**2 * _at(stress, 1),
        "bending_centre": _at(bending, 0),
        "bending_edge": _at(bending, 1),
    }


def pressure_range(clamped: bool, nu: float) -> list[float]:
    return [_best_fit(exponent, clamped, nu)["pressure"] for exponent in _EXPONENTS]


def fitted(pressure: float, clamped: bool, nu: float) -> dict[str, float]:
    """The fit whose exponent gives this pressure."""
    exponent = brentq(lambda n: _best_fit(n, clamped, nu)["pressure"] - pressure, 3.4, 8.2)
    return _best_fit(exponent, clamped, nu)


def cubic_formula(pressure: float) -> float:
    """w/t by eq. 57, for ν = 1/4."""
    return float(brentq(lambda w: 5.69 * w + 3.32 * w**3 - pressure, -100, 100, xtol=1e-14))
