"""The stresses in a strip 0 ≤ y ≤ 1 whose edges carry a pressure (Nádai §§53–56).

Compression is positive throughout, and σxy has the sign that goes with that.
"""

import math

import numpy as np

from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.numerics.arrays import Array


def strip_harmonics(wavenumbers: Array, bottom: float, top: float, y: Array) -> Array:
    """Amplitudes, by component, wavenumber α and y, under edge pressures that vary as sin αx.

    The components are σx and σy, which vary as sin αx, and σxy, which varies as cos αx.
    """
    alpha = wavenumbers[:, None]

    def terms(at: Array) -> Array:
        """Four biharmonic profiles (last index), with two derivatives in αy (first index)."""
        parts = []
        for distance, sign in ((alpha * at, 1.0), (alpha * (1 - at), -1.0)):
            decay = np.exp(-distance)
            parts.append([decay, -sign * decay, decay])
            parts.append([distance * decay, sign * (1 - distance) * decay, (distance - 2) * decay])
        return np.moveaxis(np.array(parts), 0, -1)

    values, slopes, _ = terms(np.array([0.0, 1.0]))
    amounts = np.linalg.solve(np.hstack([values, slopes]), np.array([bottom, top, 0.0, 0.0]))
    stresses = np.zeros((3, len(wavenumbers), len(y)))
    for distance, sign, first in ((alpha * y, 1.0, 0), (alpha * (1 - y), -1.0, 2)):
        decay = np.exp(-np.minimum(distance, 200.0))  # no further, as subnormal numbers are slow
        rising = amounts[:, first + 1, None] * decay
        profile = amounts[:, first, None] * decay + distance * rising
        stresses[0] += 2 * rising - profile
        stresses[1] += profile
        stresses[2] += sign * (rising - profile)
    return stresses


def half_plane(x: float, depth: float, width: float) -> Array:
    """σx, σy and σxy under a unit force spread over `width` about x = 0 (Flamant, §54)."""
    if not width:
        return (
            2 / np.pi * np.array([x * x * depth, depth**3, x * depth**2]) / (x * x + depth**2) ** 2
        )
    angles = np.arctan2(x + np.array([width, -width]) / 2, depth)
    parts = np.array(
        [angles - np.sin(2 * angles) / 2, angles + np.sin(2 * angles) / 2, np.sin(angles) ** 2]
    )
    return (parts[:, 0] - parts[:, 1]) / (np.pi * width)


def pinched_strip(x: float, y: float, width: float, points: int) -> Array:
    """The endless strip between two opposite unit forces: two half-planes, and what mends them."""
    wavenumbers, weights = gauss(
        np.linspace(0, 40, 20 * math.ceil(1 + (abs(x) + width) / 4)), points
    )
    rest = strip_harmonics(wavenumbers, 1.0, 1.0, np.array([y]))[:, :, 0]
    stresses = np.zeros(3)
    for depth, mirror in ((y, np.array([1, 1, 1])), (1 - y, np.array([1, 1, -1]))):
        stresses += mirror * half_plane(x, depth, width)
        phase = wavenumbers * depth
        rest -= mirror[:, None] * np.array([1 - phase, 1 + phase, -phase]) * np.exp(-phase)
    cos, sin = np.cos(wavenumbers * x), np.sin(wavenumbers * x)
    spectrum = weights * np.sinc(wavenumbers * width / (2 * np.pi)) / np.pi
    return stresses + (rest * [cos, cos, -sin]) @ spectrum
