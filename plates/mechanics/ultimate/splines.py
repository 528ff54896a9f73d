"""The functions along the panel: cubic B-splines, which need one unknown for each element."""

import numpy as np
from scipy.interpolate import BSpline

from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.numerics.arrays import Array

_LONG = 20  # splines


class Splines:
    """On one span, or on two that repeat without end. `breaks` are symmetric about mid-span.

    Only one function is not zero at a support, and `supports` lists these.
    """

    def __init__(self, breaks: Array, is_continuous: bool) -> None:
        self.span, self.spans = float(breaks[-1]), 1 + is_continuous
        count = len(breaks) + 2
        self._on_span = BSpline(np.pad(breaks, 3, "edge"), np.eye(count), 3)
        self._joined = _joined(count) if is_continuous else np.eye(count)[None]
        self.size = self._joined.shape[2]
        self.supports = [0, count - 2 if is_continuous else count - 1]
        points, weights = gauss(breaks, 2)
        self.points = np.concatenate([points + k * self.span for k in range(self.spans)])
        self.weights = np.tile(weights, self.spans)
        self.values = np.array([self.at(self.points, order) for order in range(3)])
        # Two halves share few splines, so a long panel's are eliminated each on its own.
        middle = len(self.points) // 4 * 2
        self.stretches = (
            [slice(middle), slice(middle, None)] if self.size > _LONG else [slice(None)]
        )
        present = np.array([self.values[:, part].any(axis=(0, 1)) for part in self.stretches])
        self.sides = present[-1].astype(int) - present[0]  # −1 or 1 in one half alone, else 0

    def at(self, x: Array, order: int = 0) -> Array:
        """A derivative of every function (columns) at each x (rows)."""
        spans = np.minimum(x // self.span, self.spans - 1)
        values = self._on_span(x - spans * self.span, order)
        return np.einsum("xi,xij->xj", values, self._joined[spans.astype(int)])


def _joined(count: int) -> Array:
    """Each span's splines in terms of functions whose value and slope run on over the frames."""
    own = count - 2
    joined = np.zeros((2, count, 2 * own))
    for span, (start, stop) in zip(joined, ((0, own), (own, 0)), strict=True):
        span[:2, start] = span[-2:, stop] = 1
        span[1, start + 1], span[-2, stop + 1] = 1, -1
        span[2:-2, start + 2 : start + own] = np.eye(count - 4)
    return joined
