"""The moments and shears that follow from the deflections of like slabs on one mesh."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from plates.mechanics.basis.axis import Axis
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.fields import Field, side_points
from plates.mechanics.rigidity import Rigidity
from plates.mechanics.slab.problem import Slab

QUANTITIES = ("w", "mx", "my", "mxy", "m1", "m2", "qx", "qy", "vx", "vy")


class Stations(NamedTuple):
    """Points on an axis, with every function's derivatives 0 to 3 there."""

    points: Array
    table: Array

    @classmethod
    def of(cls, axis: Axis, points: Array) -> "Stations":
        return cls(points, axis.derivatives(points, 0, 4))


class Deflections(NamedTuple):
    """Of slabs with the layout of `like`. The arrays' first index is the slab."""

    like: Slab
    x: Axis
    y: Axis
    constants: Array
    coefficients: Array

    @classmethod
    def of(cls, each: Sequence["Deflection"]) -> "Deflections":
        constants = np.array([one.slab.constants for one in each])
        return cls(*each[0][:3], constants, np.array([one.coefficients for one in each]))

    def take(self, rows: Array | slice) -> "Deflections":
        return Deflections(*self[:3], self.constants[rows], self.coefficients[rows])


class Deflection(NamedTuple):
    slab: Slab
    x: Axis
    y: Axis
    coefficients: Array

    def sampled(self, count: int) -> Field:
        a = self.slab.plate.aspect
        x, y = side_points(a, 1.0, count), side_points(1.0, a, count)
        alone = Deflections.of([self])
        forces = Forces(alone, Stations.of(self.x, x / a), Stations.of(self.y, y))
        values = {name: forces[name][0] for name in QUANTITIES}
        for each in self.slab.singular:
            at = np.ix_(np.isclose(x / a, each.x), np.isclose(y, each.y))
            for name in QUANTITIES[1:]:
                unbounded = each.sign and name in (*each.moments, "m1" if each.sign > 0 else "m2")
                values[name][at] = each.sign * np.inf if unbounded else np.nan
        return Field({"x": x, "y": y}, values)


class Forces:
    """Each of `QUANTITIES`, by slab, x station and y station. Sagging moments are positive."""

    def __init__(self, deflections: Deflections, x: Stations, y: Stations) -> None:
        self._like, self._coefficients = deflections.like, deflections.coefficients
        self.stations = x, y
        constants = deflections.constants.T[:, :, None, None]
        self._aspect, self._d = constants[0], Rigidity(*constants[1:7])
        self._thermal, self._held = constants[7:10], constants[10:]
        self._along: dict[int, Array] = {}
        self._derivatives: dict[tuple[int, int], Array] = {}

    def __getitem__(self, name: str) -> Array:
        return getattr(self, name)

    def _w(self, i: int, j: int) -> Array:
        x, y = self.stations
        if i not in self._along:
            self._along[i] = x.table[i] @ self._coefficients
            self._along[i] *= self._aspect**-i
        if (i, j) not in self._derivatives:
            flat = self._along[i].reshape(-1, y.table.shape[2]) @ y.table[j].T
            self._derivatives[i, j] = flat.reshape(-1, len(x.points), len(y.points))
        return self._derivatives[i, j]

    def _curvature(self, axis: int) -> Array:
        """Where an edge has no moment, that fixes the curvature better than the mesh does."""
        own, other = (self._w(2, 0), self._w(0, 2))[:: 1 - 2 * axis]
        (start, end), points = self._like.hinges[axis], self.stations[axis].points
        if not ((start and points[0] < 1e-9) or (end and points[-1] > 1 - 1e-9)):
            return own
        hinged = (start & (points < 1e-9)) | (end & (points > 1 - 1e-9))
        at = np.s_[:, :, hinged] if axis else np.s_[:, hinged]
        mended = own.copy()
        d = self._d.turned() if axis else self._d
        mended[at] = (
            self._skewed(-d.d12 * other - self._thermal[axis], (2 * d.d16, 1, 1))[at] / d.d11
        )
        return mended

    def _skewed(self, force: Array, *terms: tuple[Array | float, int, int]) -> Array:
        """Less what D16 and D26 take from it: each term's factor times that derivative of w."""
        if not self._like.plate.rigidity.is_anisotropic:
            return force
        return force - sum(factor * self._w(i, j) for factor, i, j in terms)

    @cached_property
    def _curvatures(self) -> tuple[Array, Array]:
        return self._curvature(0), self._curvature(1)

    @cached_property
    def _mohr(self) -> tuple[Array, Array]:
        """The circle's centre and radius."""
        half = (self.mx - self.my) * 0.5
        return self.my + half, np.sqrt(half * half + self.mxy * self.mxy)

    @property
    def w(self) -> Array:
        return self._w(0, 0)

    @cached_property
    def mx(self) -> Array:
        (along, across), d = self._curvatures, self._d
        return self._skewed(-d.d12 * across - along - self._thermal[0], (2 * d.d16, 1, 1))

    @cached_property
    def my(self) -> Array:
        (along, across), d = self._curvatures, self._d
        return self._skewed(-d.d22 * across - d.d12 * along - self._thermal[1], (2 * d.d26, 1, 1))

    @cached_property
    def mxy(self) -> Array:
        twist, d = -2 * self._d.d66 * self._w(1, 1), self._d
        if not self._like.plate.rigidity.is_anisotropic:
            return twist
        along, across = self._curvatures
        return twist - d.d16 * along - d.d26 * across - self._thermal[2]

    @property
    def m1(self) -> Array:
        return np.add(*self._mohr)

    @property
    def m2(self) -> Array:
        return np.subtract(*self._mohr)

    @property
    def qx(self) -> Array:
        d = self._d
        return self._skewed(-d.h * self._w(1, 2) - self._w(3, 0), (3 * d.d16, 2, 1), (d.d26, 0, 3))

    @property
    def qy(self) -> Array:
        d = self._d
        shear = -d.h * self._w(2, 1) - d.d22 * self._w(0, 3)
        return self._skewed(shear, (3 * d.d26, 1, 2), (d.d16, 3, 0))

    @property
    def vx(self) -> Array:
        (start, end, *_, shear), d = self._held, self._d
        reaction = (d.d12 - 2 * d.h) * self._w(1, 2) - self._w(3, 0)
        reaction = self._skewed(reaction, (4 * d.d16, 2, 1), (2 * d.d26, 0, 3))
        return self._leaning(reaction, (start - end) * self.stations[1].points - start, shear)

    @property
    def vy(self) -> Array:
        (*_, across, shear), d = self._held, self._d
        reaction = (d.d12 - 2 * d.h) * self._w(2, 1) - d.d22 * self._w(0, 3)
        reaction = self._skewed(reaction, (4 * d.d26, 1, 2), (2 * d.d16, 3, 0))
        return self._leaning(reaction, shear, -across)

    def _leaning(self, reaction: Array, force_x: Array, force_y: Array) -> Array:
        """With the lateral part of the in-plane forces on the section."""
        if not any(self._like.plate.held):
            return reaction
        return reaction + np.pi**2 * (force_x * self._w(1, 0) + force_y * self._w(0, 1))
