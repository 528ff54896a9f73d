"""Ritter's methods for a square slab with restrained edges (1932). Moments are in p·l²."""

import math

import numpy as np
from numpy.polynomial import Polynomial


def fixity(flexibility: float) -> float:
    """His degree of fixity. Written in it, his formulae stay finite at k = ∞."""
    return 1 / (1 + flexibility)


def _linear(flexibility: float, slope: float) -> float:
    """(1 + slope·k)/(1 + k)."""
    return slope + (1 - slope) * fixity(flexibility)


def coefficients(flexibility: float) -> tuple[float, float, float]:
    """c1, c2 and c3 of eq. 13, from eq. 18 and 22."""
    f = fixity(flexibility)
    powers = np.array([f**2, f * (1 - f), (1 - f) ** 2])
    square, linear, constant = (
        np.array([[17, 358, 1813], [189, 2478, 7185], [383, 4590, 10575]]) @ powers
    )
    c1 = float(linear - math.sqrt(linear**2 + 4 * square * constant)) / (2 * square)
    c3 = (2 * _linear(flexibility, 3) + c1 * _linear(flexibility, 5)) / _linear(flexibility, 9)
    return c1, -1 - c1 - c3, c3


def polynomial(flexibility: float, nu: float, x: float, y: float) -> dict[str, float]:
    """Eq. 20 to 23. The load ratio is at x and y, in half-spans from the centre."""
    c1, c2, c3 = coefficients(flexibility)
    shape = Polynomial([1, 0, c1, 0, c2, 0, c3])
    second, fourth = shape.deriv(2), shape.deriv(4)
    centre = 8 * (c1**2 + 6 * c2)
    load = fourth(x) * shape(y) + 2 * second(x) * second(y) + shape(x) * fourth(y)
    return {
        "m_field": float(-(1 + nu) * second(0) / (4 * centre)),
        "m_edge": float(-second(1) / (4 * centre)),
        "w_centre": 1 / (16 * centre),
        "load_ratio": float(load / centre),
        "c1": c1,
        "c2": c2,
        "c3": c3,
    }


def formulae(flexibility: float, nu: float) -> dict[str, float]:
    """Eq. 24."""
    f = fixity(flexibility)
    return {"m_field": (1 + nu) * (3 - 2 * f) / (27 * (3 - f)), "m_edge": -f / (20 * (2 - f))}


def beam(flexibility: float) -> tuple[float, float, float]:
    """Field moment, end moment and deflection of a restrained beam of unit span (eq. 7, 8)."""
    return _linear(flexibility, 3) / 24, -fixity(flexibility) / 12, _linear(flexibility, 5) / 384


def strips(aspect: float, along: float, across: float) -> dict[str, float]:
    """§2: two beams with these flexibilities share the load so that they deflect alike."""
    field, edge, sag = beam(across)
    if aspect == math.inf:
        return {"m_field": field, "m_edge": edge, "w_centre": sag}
    field_x, edge_x, sag_x = beam(along / aspect)
    share = sag_x * aspect**4 / (sag_x * aspect**4 + sag)
    return {
        "m_field": share * field,
        "m_edge": share * edge,
        "mx_field": (1 - share) * field_x * aspect**2,
        "mx_edge": (1 - share) * edge_x * aspect**2,
        "w_centre": share * sag,
    }
