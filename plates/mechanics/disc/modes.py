"""Buckling loads and frequencies of a disc or ring."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg import LinAlgError, eigh

from plates.mechanics.disc.radial import Disc, Radial
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import Approximation, Converged, converge
from plates.mechanics.numerics.eigenproblems import UnstableError, round_off
from plates.mechanics.rectangle.fields import Field

_RIGID_SHIFT = 1.0


class DiscMode(NamedTuple):
    radial: Radial
    coefficients: Array
    diameters: int

    def sampled(self, count: int) -> Field:
        r = np.linspace(self.radial.disc.inner, 1, count)
        angle = np.linspace(0, 360, max(2 * count, 24 * self.diameters) + 1)
        w = np.outer(
            self.radial.at(r) @ self.coefficients, np.cos(self.diameters * np.radians(angle))
        )
        return Field({"r": r, "angle": angle}, {"w": w / w.flat[np.abs(w).argmax()]})


def _root(
    radial: Radial, diameters: int, stiffness: Array, other: Array, number: int
) -> Approximation[DiscMode]:
    free = radial.free(diameters)
    pick, index = np.ix_(free, free), len(free) - number
    try:
        (inverse,), vector = eigh(other[pick], stiffness[pick], subset_by_index=[index, index])
    except LinAlgError:
        raise UnstableError from None
    coefficients = np.zeros(radial.axis.size)
    coefficients[free] = vector[:, 0]
    noise = float(round_off(stiffness.diagonal(), coefficients))
    return Approximation(np.array([1 / inverse]), DiscMode(radial, coefficients, diameters), noise)


def _mesh(disc: Disc, diameters: int, number: int, decay: float = 0.0) -> Callable[[int], Radial]:
    waves = math.pi * (number + 1) / (1 - disc.inner) + diameters
    return lambda step: Radial(disc, step, wavenumber=waves, decay=max(decay, diameters))


@lru_cache(maxsize=64)  # a sweep over the preload or the mode asks for the lowest at every point
def disc_buckling(disc: Disc, diameters: int, number: int, tol: float) -> Converged[DiscMode]:
    """N·r²/D of the mode `number`, from 1, among those with this many nodal diameters."""
    mesh = _mesh(disc, diameters, number)

    def solve(step: int) -> Approximation[DiscMode]:
        radial = mesh(step)
        return _root(
            radial, diameters, radial.stiffness(diameters), radial.geometric(diameters), number
        )

    return converge(solve, tol)


@lru_cache(maxsize=64)
def lowest_diameters(disc: Disc) -> int:
    """The count of nodal diameters that buckles first."""
    radial, loads = _mesh(disc, 4, 1)(1), list[float]()
    # Past its one valley, the load rises with the square of the count.
    while len(loads) < 4 or loads[-1] < 1.5 * min(loads) or loads[-1] < loads[-2]:
        count = len(loads)
        loads.append(
            _root(radial, count, radial.stiffness(count), radial.geometric(count), 1).values[0]
        )
    return int(np.argmin(loads))


def disc_frequency(
    disc: Disc, tension: float, diameters: int, number: int, tol: float
) -> Converged[DiscMode]:
    """ωr²√(ρt/D). Raises `UnstableError` if the compression buckles these modes."""
    mesh = _mesh(disc, diameters, number, math.sqrt(abs(tension)))

    def solve(step: int) -> Approximation[DiscMode]:
        radial = mesh(step)
        stiffness = radial.stiffness(diameters) + tension * radial.geometric(diameters)
        mass = radial.mass()
        found = _root(radial, diameters, stiffness + _RIGID_SHIFT * mass, mass, number)
        squared = found.values[0] - _RIGID_SHIFT
        if squared < -1e-7:
            raise UnstableError
        omega = math.sqrt(squared) if squared > 1e-9 else 0.0
        return found._replace(values=np.array([omega]), scales=np.array([max(omega, 0.1)]))

    return converge(solve, tol)
