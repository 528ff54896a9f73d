"""The lowest roots α > 0 of (K − α·G)·q = 0, by Davidson's method.

The search space grows by residuals, each passed through a factorisation of K − shift·G. The shift
stays below the lowest root, so the search cannot settle on a higher one for lying nearer to it.
"""

import math
from itertools import zip_longest
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from plates.mechanics.folded.crossing import Crossing
from plates.mechanics.folded.energy import SLOPE, VALUE, Energy, added
from plates.mechanics.folded.polynomials import Polynomials
from plates.mechanics.folded.sines import Operator, Sines
from plates.mechanics.folded.strip import Form
from plates.mechanics.numerics.arrays import Array

Space = Sines | Polynomials

_MOST_ITERATIONS = 600
_PATIENCE = 80  # iterations in which to find a mode that buckles at all
_ROOM = 28  # vectors in the search space, beside four for each root
_RUNNERS_UP, _CLOSE = 3, 0.97  # roots that a finer mesh might bring below those found
_NEAR = 0.98  # the closest useful shift, over the root, if the factors leave out some of G


class Roots(NamedTuple):
    """Ascending; infinite where the mesh holds no more modes that buckle."""

    values: Array
    vectors: Array  # a row for each, and then for any that came near the last
    error: float  # what the iteration may have left, relative
    # The solvers for hinged panels give these too.
    rivals: tuple[int, ...] = ()  # the waves that come near it, if each buckles by itself
    held_at_most: float = math.inf  # the lowest root if the stiffeners' feet were kept straight


class Pencil(NamedTuple):
    space: Space
    stiffness: Energy
    work: Energy


def lowest_roots(
    pencil: Pencil,
    count: int,
    tol: float,
    inverse: Operator,
    shift: float = 0.0,
    known: Roots | None = None,
) -> Roots:
    """`inverse` solves with K − shift·G, or nearly. It starts from any modes `known` roughly."""
    space, stiffness, work = pencil
    search = _SearchSpace(pencil, min(_ROOM + 4 * count, space.size))
    exact = space.is_exact(added(stiffness, 1.0, work))
    for forces in _random_forces(space, count):
        search.add(inverse(forces))
    for root, vector in zip_longest(*known[:2], fillvalue=known.values[-1]) if known else ():
        search.add(vector - inverse(search.stiffness(vector) - root * search.work(vector)))
    ceiling, since_shift = math.inf, 0
    for iteration in range(_MOST_ITERATIONS):
        reciprocals, vectors, residuals = search.best(count)
        steps = [inverse(residual) for residual in residuals]
        sizes = [math.sqrt(abs(s @ r)) for s, r in zip(steps, residuals, strict=True)]
        errors = np.array(sizes) / np.maximum(np.abs(reciprocals), 1e-3 * search.spread)
        if errors.max() <= tol or (iteration > _PATIENCE and reciprocals[-1] <= 0):
            break
        since_shift += 1
        if since_shift >= space.factor_cost and reciprocals[0] > 0:
            since_shift, root = 0, min(1 / reciprocals[0], ceiling)
            closer = root * min(max(1 - errors[0], 0.5), 1 - tol if exact else _NEAR)
            closer = closer if root < ceiling else (shift + root) / 2
            if root - closer < 0.6 * (root - shift) and errors.max() > 3 * tol:
                better = space.inverse(added(stiffness, -closer, work))
                inverse, shift = (better, closer) if better else (inverse, shift)
                ceiling = ceiling if better else closer
        search.make_room(count)
        if not [
            step for step, e in zip(steps, errors, strict=True) if e > tol and search.add(step)
        ]:
            break
    with np.errstate(divide="ignore"):
        values = np.where(reciprocals > 1e-9 * search.spread, 1 / reciprocals, math.inf)
    if reciprocals[-1] > 0:
        more, vectors, _ = search.best(count + _RUNNERS_UP)
        vectors = vectors[more >= _CLOSE * reciprocals[-1]]
    return Roots(values, vectors, float(errors.max()))


def _random_forces(space: Space, count: int) -> Array:
    """They excite every mode about equally, whatever its symmetry, and are the same each time."""
    section = space.section
    work: Energy = {
        SLOPE: np.abs(section.forms[Form.THRUST]),
        VALUE: section.panel.t * section.forms[Form.PLATE_SLOPE],
        **{Crossing(n, "thrust"): np.array(1.0) for n in range(len(section.panel.transverse))},
    }
    noise = np.random.default_rng(0).standard_normal((count, space.size))
    return np.sqrt(space.diagonal(work)) * noise


class _SearchSpace:
    """Vectors that are orthonormal in K, with their products with K and G."""

    def __init__(self, pencil: Pencil, room: int) -> None:
        space = pencil.space
        self.stiffness, self.work = space.operator(pencil.stiffness), space.operator(pencil.work)
        self._basis = np.empty((3, room, space.size))
        self._projected = np.zeros((room, room))
        self._used = 0
        self.spread = 0.0  # the largest 1/α met, of either sign

    def add(self, vector: Array) -> bool:
        """False if it brings nothing new."""
        used = self._used
        plain, stiff, _ = self._basis[:, :used]
        if used == len(self._projected):
            return False
        shares = stiff @ vector
        vector = vector - shares @ plain
        product = self.stiffness(vector)
        square = vector @ product
        if square < 1e-4 * (shares @ shares):  # most of it cancelled, so round-off is left over
            again = stiff @ vector
            vector, product = vector - again @ plain, product - again @ stiff
            square = vector @ product
        if not square > 1e-20 * (shares @ shares):
            return False
        new = self._basis[:, used]
        new[0], new[1] = vector / math.sqrt(square), product / math.sqrt(square)
        new[2] = self.work(new[0])
        self._projected[used, : used + 1] = self._basis[2, : used + 1] @ new[0]
        self._used += 1
        return True

    def best(self, count: int) -> tuple[Array, Array, Array]:
        """The largest values of 1/α, their vectors, and their residuals G·q − K·q/α."""
        used = self._used
        values, weights, _ = lapack.dsyev(self._projected[:used, :used], lower=1)
        self._values, self._weights = values[::-1], weights.T[::-1]
        self.spread = max(self.spread, values[-1], -values[0])
        plain, stiff, worked = np.ascontiguousarray(self._weights[:count]) @ self._basis[:, :used]
        return self._values[:count], plain, worked - self._values[:count, None] * stiff

    def make_room(self, count: int) -> None:
        """When the space is full, keep its best vectors alone."""
        room, kept = len(self._projected), len(self._projected) // 2
        if self._used + count > room >= _ROOM:
            weights = np.ascontiguousarray(self._weights[:kept])
            self._basis[:, :kept] = weights @ self._basis[:, : self._used]
            self._projected[:kept, :kept] = np.diag(self._values[:kept])
            self._used = kept
