"""A disc or ring, and the energies of a deflection f(r)·cos nθ on one radial mesh."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from plates.mechanics.basis.axis import shared_axis
from plates.mechanics.basis.element import LAYER_RATIO, Element
from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.plate import Lines


class Disc(NamedTuple):
    edge: str = "S"
    nu: float = 0.3
    restraint: float = 0.0  # c·r/D of an edge E, with r the outer radius
    inner: float = 0.0  # the hole's radius
    inner_edge: str = "F"
    inner_loaded: bool = False  # whether the in-plane force acts on the hole's edge too
    held_centre: bool = False
    foundation: float = 0.0

    def in_plane(self, r: Array) -> tuple[Array, Array]:
        """Radial and tangential force under a unit force on the outer edge (Lamé)."""
        hole = 0.0 if self.inner_loaded else self.inner**2
        return (1 - hole / r**2) / (1 - hole), (1 + hole / r**2) / (1 - hole)


class Radial:
    """`marks` are radii where the load is not smooth; `wavenumber` and `decay` are per radius."""

    def __init__(
        self,
        disc: Disc,
        step: int,
        *,
        marks: Sequence[float] = (),
        wavenumber: float = 0.0,
        decay: float = 0.0,
        singular_centre: bool = False,
    ) -> None:
        self.disc, self.width = disc, 1 - disc.inner
        radii = sorted({disc.inner, 1.0, *marks})
        degree, decay = 10 + 3 * step, max(decay, disc.foundation**0.25, 1.0)
        nodes, elements = [0.0], []
        for start, stop in pairwise(radii):
            count = math.ceil(max(wavenumber, 1.0) * (stop - start) / 8)
            size = (stop - start) / count
            # Next to a small radius the solution varies as its logarithm does.
            left = _layer_count(min(4 / decay, 4 * start or 1.0) / size)
            if start == 0 and (singular_centre or disc.held_centre):
                left = min(left + 4 + step, 10)
            layers = (degree,) * left, (degree,) * _layer_count(4 / decay / size)
            nodes += ((np.linspace(start, stop, count + 1)[1:] - disc.inner) / self.width).tolist()
            elements += [
                Element(degree, layers[0] * (index == 0), layers[1] * (index == count - 1))
                for index in range(count)
            ]
        self.axis = shared_axis((*nodes[:-1], 1.0), tuple(elements), frozenset())
        points, weights = gauss(self.axis.breaks, degree + 12)
        self.r = disc.inner + self.width * points
        self.weights = self.width * weights * self.r

    def at(self, radii: Array, order: int = 0) -> Array:
        """Every function's derivative (columns) at ascending radii (rows)."""
        return self.derivatives(radii)[order]

    def derivatives(self, radii: Array) -> Array:
        """`at` for the orders 0, 1 and 2."""
        table = self.axis.derivatives((radii - self.disc.inner) / self.width, 0, 3)
        return table / self.width ** np.arange(3)[:, None, None] if self.disc.inner else table

    @cached_property
    def table(self) -> Array:
        return self.derivatives(self.r)

    def free(self, diameters: int = 0) -> Array:
        disc = self.disc
        ends = (disc.inner_edge if disc.inner else "F") + disc.edge
        held = Lines(ends.replace("E", "C") if disc.restraint == math.inf else ends, ()).supported
        if not disc.inner:
            held |= {(0.0, 0)} if diameters or disc.held_centre else set()
            held |= {(0.0, 1)} if diameters != 1 else set()
        return np.delete(np.arange(self.axis.size), [self.axis.unknown(*each) for each in held])

    def product(self, left: Array, right: Array, weight: Array | float = 1.0) -> Array:
        return (left.T * (self.weights * weight)) @ right

    def stiffness(self, diameters: int = 0) -> Array:
        """K for w = f(r)·cos nθ, with κt = f′/r − n²f/r² and κrt = n·(f/r)′:

        ∫ (f″² + κt² + 2ν·f″·κt + 2(1 − ν)·κrt² + k·f²)·r dr + Σ springs c·r·f′²
        """
        disc, r, (f, slope, radial) = self.disc, self.r[:, None], self.table
        hoop, twist = slope / r - diameters**2 * f / r**2, diameters * (slope / r - f / r**2)
        matrix = self.product(radial, radial + disc.nu * hoop)
        matrix += self.product(hoop, hoop + disc.nu * radial)
        if diameters:
            matrix += self.product(twist, twist, 2 * (1 - disc.nu))
        if disc.foundation:
            matrix += disc.foundation * self.mass()
        for radius, letter in ((disc.inner, disc.inner_edge), (1.0, disc.edge)):
            if letter == "E" and disc.restraint < math.inf:
                (turn,) = self.at(np.array([radius]), 1)
                matrix += disc.restraint * radius * np.outer(turn, turn)
        return matrix

    def geometric(self, diameters: int = 0) -> Array:
        """G, the work of a unit in-plane compression: ∫ (nr·f′² + nt·(n·f/r)²)·r dr."""
        (f, slope, _), (radial, hoop) = self.table, self.disc.in_plane(self.r)
        matrix = self.product(slope, slope, radial)
        if diameters:
            matrix += self.product(f, f, hoop * (diameters / self.r) ** 2)
        return matrix

    def mass(self) -> Array:
        """M, from ∫ f²·r dr."""
        return self.product(self.table[0], self.table[0])

    def stations(self, count: int = 40) -> Array:
        """Ascending radii, dense wherever the mesh is."""
        breaks = self.disc.inner + self.width * self.axis.breaks
        return np.append(np.linspace(breaks[:-1], breaks[1:], count)[:-1].T, breaks[-1])


def over_radius(radii: Array, values: Array, slopes: Array) -> Array:
    """A function over r, which at the centre is its slope."""
    return np.where(radii > 0, values / np.maximum(radii, 1e-300), slopes)


def _layer_count(share: float) -> int:
    return max(0, math.ceil(math.log(share, LAYER_RATIO)))
