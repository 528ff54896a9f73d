"""A thick, simply supported disc under a central load: Nádai's three-dimensional series (§§76–78).

His series leaves a moment and a force on the rim; pure bending and stretching here take both away.
Stresses are in P/t², tension positive, and deflections in Pr²/D.
"""

import math

import numpy as np
from scipy.special import j0, j1

from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import Approximation, Converged, converge

NAMES = ("stress_bottom", "stress_top", "w_bottom", "w_top")


def thin_disc(load_radius: float, nu: float) -> tuple[float, float]:
    """Central stress and deflection by thin-plate theory (§18)."""
    c, log = load_radius, math.log(load_radius or 1.0)
    stress = 1.5 / math.pi * (1 - (1 + nu) * log - (1 - nu) * c**2 / 4) if c else math.inf
    w = ((3 + nu) / (1 + nu) + c**2 * log - (7 + 3 * nu) / (4 * (1 + nu)) * c**2) / (16 * math.pi)
    return stress, w


def thick_disc(thickness: float, load_radius: float, nu: float, tol: float) -> Converged[None]:
    """The values at the centre that `NAMES` lists."""
    gap = min(load_radius or 1.0, 1 - load_radius, thickness)
    return converge(
        lambda step: Approximation(
            _sums(thickness, load_radius, nu, int(30 * 1.6**step / gap)), None, 1e-10
        ),
        tol,
    )


def _sums(t: float, c: float, nu: float, terms: int) -> Array:
    roots = np.pi * (np.arange(1, terms + 1) - 0.25)
    for _ in range(4):
        roots += j0(roots) / j1(roots)
    pressure = (2 * j1(roots * c) / (roots * c) if c else 1.0) / (math.pi * j1(roots) ** 2)
    # A smooth cut-off sums the slowly swinging terms of the load's edge and of the rim.
    pressure = pressure * np.exp(-36 * (roots / roots[-1]) ** 8)
    omega = roots * t
    cosech, coth = 2 * np.exp(-omega) / -np.expm1(-2 * omega), 1 / np.tanh(omega)
    layer = pressure / (1 - (omega * cosech) ** 2)

    half = omega / 2
    tanh = np.tanh(half)
    sech_squared, rim = 1 - tanh**2, pressure * j1(roots) / roots
    squeeze = -(3 * tanh - 3 * half + half * tanh**2) / (tanh - half * sech_squared)
    moment = rim @ ((1 - nu - nu * squeeze) / roots**2)
    force = nu * rim @ (2 * tanh**2 / (tanh + half * sech_squared) / roots)

    sinking = t**3 / (6 * roots)
    w_bending = moment / (2 * (1 + nu))
    under_load = (1 + 2 * nu) / 2 * t**2 / (math.pi * c**2) if c else math.inf
    return np.array(
        [
            (1 + nu) * t**2 * layer @ (omega * cosech) + 6 * moment + force * t,
            -(1 + nu) * t**2 * layer @ (omega * cosech) ** 2 - under_load - 6 * moment + force * t,
            layer @ (sinking * cosech * (1 + omega * coth)) + w_bending,
            layer @ (sinking * (coth + omega * cosech**2)) + w_bending if c else math.inf,
        ]
    )
