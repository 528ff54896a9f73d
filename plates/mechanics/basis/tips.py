"""An axis with tips: smooth functions of ever smaller width that stand at its two ends.

A product of two tips of one level fills a corner of the plate and nothing else. So a few unknowns
for each level resolve a singular corner, where an element's layers would run along both its edges.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import zip_longest

import numpy as np
from numpy.polynomial import Polynomial
from numpy.polynomial.polynomial import polyvander

from plates.mechanics.basis.axis import Axis, Form, OnLine
from plates.mechanics.basis.element import Integral
from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.numerics.arrays import Array

TIP_RATIO = 0.4  # of the widths of two levels
_SMOOTHNESS = 6  # a tip ends as this power; a rougher one would leave kinks for the rest to mend


# The degree at each level of a corner, by the end of one axis and then that of the other.
Corners = tuple[tuple[tuple[int, ...], ...], ...]


@dataclass(frozen=True, eq=False, kw_only=True)
class TippedAxis(Axis):
    """The tips follow the unknowns of `plain`, end by end; none of them is `free`.

    A tip of the power p starts from its end as ξᵖ. The two powers of a product add up to its
    level's degree at most.
    """

    plain: Axis
    widest: float
    corners: Corners

    @cached_property
    def tips(self) -> list[list[tuple[int, int]]]:
        """For each end, the level and power of each tip that its support allows."""
        return [
            [
                (level, power)
                for level, degrees in enumerate(zip_longest(*corners, fillvalue=0))
                for power in range(max(degrees) + 1)
                if (end, power) not in self.fixed
            ]
            for end, corners in enumerate(self.corners)
        ]

    @cached_property
    def spans(self) -> tuple[slice, slice]:
        """The unknowns of each end's tips."""
        middle = self.plain.size + len(self.tips[0])
        return slice(self.plain.size, middle), slice(middle, self.size)

    @cached_property
    def size(self) -> int:
        return self.plain.size + sum(map(len, self.tips))

    @cached_property
    def free(self) -> Array:
        return self.plain.free

    @cached_property
    def parities(self) -> tuple[Array, Array] | None:
        if self.plain.parities is None:
            return None
        even, odd = (
            np.pad(each, ((0, self.size - self.plain.size), (0, 0))) for each in self.plain.parities
        )
        return even, odd

    def matrix(self, form: Form) -> Array:
        if form not in self._matrices:
            if isinstance(form, OnLine):
                row = self.dense_values(np.array([form.position]), form.order)
                self._matrices[form] = row.T @ row
            else:
                assert isinstance(form, Integral)
                self._matrices[form] = self._integrated(form)
        return np.asarray(self._matrices[form])

    def derivatives(self, points: Array, first: int, stop: int) -> Array:
        tips = (self._tips(end, abs(end - points), first, stop) for end in range(2))
        return np.concatenate([self.plain.derivatives(points, first, stop), *tips], axis=2)

    def evaluate(self, points: Array, order: int = 0) -> Array:
        return self.dense_values(points, order)

    def _integrated(self, form: Integral) -> Array:
        matrix, plain = np.zeros((self.size, self.size)), slice(self.plain.size)
        matrix[plain, plain] = self.plain.dense_matrix(form)
        for span, (points, weights, others, tips) in zip(self.spans, self._quadrature, strict=True):
            weights = weights * points if form.ramp else weights
            tested = tips[form.test].T * weights
            matrix[span, span] = tested @ tips[form.trial]
            matrix[span, plain] = tested @ others[form.trial]
            matrix[plain, span] = (others[form.test].T * weights) @ tips[form.trial]
        return matrix

    @cached_property
    def _quadrature(self) -> list[tuple[Array, Array, Array, Array]]:
        """For each end: points, weights, and the derivatives of `plain` and of the tips there."""
        highest = max(max(each.degree, *each.left, *each.right, 0) for each in self.elements)
        found = []
        for end, tips in enumerate(self.tips):
            levels, powers = np.transpose(tips)
            widths, own = self.widest * TIP_RATIO**levels, int(powers.max()) + _SMOOTHNESS
            # Distances from the end keep their digits, where 1 − ξ would not.
            breaks = np.minimum(abs(end - self.plain.breaks), self.widest)
            distances, weights = gauss([*breaks, *widths], (max(highest, own) + own) // 2 + 1)
            distances, weights = distances[:: 1 - 2 * end], weights[:: 1 - 2 * end]
            points = abs(end - distances)
            values = self.plain.derivatives(points, 0, 3), self._tips(end, distances, 0, 3)
            found.append((points, weights, *values))
        return found

    def _tips(self, end: int, distances: Array, first: int, stop: int) -> Array:
        """Derivatives along the axis, by order, point and tip."""
        levels, powers = np.transpose(self.tips[end])
        widths, highest = self.widest * TIP_RATIO ** np.arange(levels.max() + 1), int(powers.max())
        local = np.minimum(distances[:, None] / widths, 1.0)
        terms = polyvander(local, highest + _SMOOTHNESS) * (local < 1)[:, :, None]
        return np.array(
            [
                np.tensordot(terms, _series(highest, order), 1)[:, levels, powers]
                * ((1 - 2 * end) ** order * widths[levels] ** (0.5 - order))
                for order in range(first, stop)
            ]
        )


@lru_cache(maxsize=64)
def with_tips(plain: Axis, widest: float, corners: Corners) -> TippedAxis:
    return TippedAxis(
        plain.nodes, plain.elements, plain.fixed, plain=plain, widest=widest, corners=corners
    )


@lru_cache
def _series(degree: int, order: int) -> Array:
    """The power series (rows) of each tip's derivative. That of the power 0 has no slope at 0."""
    rise, fall = Polynomial([0, 1]), Polynomial([1, -1]) ** _SMOOTHNESS
    starts = [1 + _SMOOTHNESS * rise, *(rise**power for power in range(1, degree + 1))]
    series = np.zeros((degree + _SMOOTHNESS + 1, degree + 1))
    for column, start in enumerate(starts):
        coefficients = (start * fall).deriv(order).coef
        series[: len(coefficients), column] = coefficients
    return series
