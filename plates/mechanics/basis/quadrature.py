"""Gauss rules on a line cut into pieces."""

from collections.abc import Iterable
from functools import cache

import numpy as np

from plates.mechanics.numerics.arrays import Array

_legendre = cache(np.polynomial.legendre.leggauss)


def gauss(breaks: Iterable[float], count: int) -> tuple[Array, Array]:
    """Ascending points and their weights, `count` between each two breaks."""
    ends = np.unique(list(breaks))
    points, weights = _legendre(count)
    half = np.diff(ends)[:, None] / 2
    return (ends[:-1, None] + half * (points + 1)).ravel(), (half * weights).ravel()


@cache
def lobatto(count: int) -> tuple[Array, Array]:
    """Points on 0…1 that include both ends, and their weights."""
    top = np.polynomial.Legendre.basis(count - 1)
    points = np.concatenate([[-1.0], top.deriv().roots(), [1.0]])
    return (points + 1) / 2, 1 / (count * (count - 1) * top(points) ** 2)


def toward_ends(depth: int) -> list[float]:
    """Breaks on 0…1 that close in on both ends."""
    near = 0.5 * 0.25 ** np.arange(depth)
    return [0.0, 1.0, *near, *(1 - near)]
