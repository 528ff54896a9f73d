"""The simply supported right isosceles triangle x, y ≥ 0, x + y ≤ 1 (Nádai §§39, 44).

It is half of a square whose other half carries the mirrored load, reversed.
"""

import numpy as np

from plates.mechanics.numerics.arrays import Array


def uniform_amplitudes(terms: int) -> Array:
    """Of sin mπx·sin nπy under a unit uniform load, for m and n from 1 to 2·terms."""
    orders = np.arange(1.0, 2 * terms + 1)
    m, n = orders[:, None], orders
    odd: Array = np.where(m % 2, m, n)
    even = m + n - odd
    pressure = 16 * even / (np.pi**2 * odd * np.where(m == n, 1, even**2 - odd**2)) * ((m + n) % 2)
    return pressure / (np.pi**2 * (m**2 + n**2)) ** 2


def on_bisector(amplitudes: Array, nu: float, x: Array) -> tuple[Array, Array]:
    """Deflection and greater principal moment on the line x = y."""
    waves = np.pi * np.arange(1, len(amplitudes) + 1)
    sines, slopes = np.sin(np.outer(x, waves)), waves * np.cos(np.outer(x, waves))
    across = sines @ amplitudes
    bending, twist = (
        (across * waves**2 * sines).sum(axis=1),
        (slopes @ amplitudes * slopes).sum(axis=1),
    )
    return (across * sines).sum(axis=1), (1 + nu) * bending + (1 - nu) * np.abs(twist)


def uniform_surface(amplitudes: Array, x: Array) -> Array:
    """The deflection on the grid of x by x."""
    sines = np.sin(np.outer(x, np.pi * np.arange(1, len(amplitudes) + 1)))
    return sines @ amplitudes @ sines.T


def point_surface(load: tuple[float, float], x: Array, y: Array, terms: int) -> Array:
    """The deflection under a unit force, on the grid of x by y."""
    return _in_square(*load, x, y, terms) - _in_square(1 - load[1], 1 - load[0], x, y, terms)


def _in_square(load_x: float, load_y: float, x: Array, y: Array, terms: int) -> Array:
    """The strip's single series (§25), with images that support the ends y = 0 and y = 1."""
    waves = np.pi * np.arange(1, terms + 1)[:, None]
    across = np.zeros((terms, len(y)))
    for shift in range(-12, 13, 2):
        for sign in (1, -1):
            distance = waves * np.abs(y - shift - sign * load_y)
            across += sign * (1 + distance) * np.exp(-distance)
    return (np.sin(waves * x) * np.sin(waves * load_x) / (2 * waves**3)).T @ across
