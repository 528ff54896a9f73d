"""The lowest roots of many problems that are short sums of the same matrices, in a reduced basis.

A few problems, the anchors, are solved in full. Their lowest modes span a small space, in which
all are solved. The roots here are reciprocals μ = 1/k, so the greatest governs.

Each term of the stiffness must be positive semidefinite. A problem's stiffness is then at least c
times an anchor's, where c is the least ratio of their factors. That bounds, from the anchor, both
the roots that the basis leaves out and the energy of a residual. A problem gets an anchor nearer to
it if the first is too high, and the basis grows by the residual if the second is.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.linalg import blas, lapack
from scipy.sparse.linalg import LinearOperator, eigsh

from plates.mechanics.numerics.arrays import Array, groups
from plates.mechanics.numerics.eigenproblems import Pencils, UnstableError, round_off

_FIRST_ANCHORS = 8
_MODES = 5  # of an anchor, in each class
_ROUGHLY = 0.15  # how much of such a mode may lie outside the basis
_ANCHOR_TOL = 1e-2  # of their residuals
_NEAR = 0.93  # a root above this share of the greatest may be the greatest, if it is held roughly
_RIVALS = 3  # such roots that one class may have
_LEFT_OUT = 0.85  # share of the greatest root, below which those left out must be proven to lie
_SPARE = 1.5  # the basis grows until the residuals are this much smaller than they need be
_TRIALS = 48  # problems on which the basis grows before the rest are solved
_MOST_ROUNDS = 12
_LARGEST_BASIS = 72
_PROBLEMS_PER_ANCHOR = 40  # with fewer, solving each in full is as fast
_ITERATION = 0.02  # of the tolerance: more than the solver of the small problems leaves
_CHUNK = 128


class Reduced(NamedTuple):
    values: Array  # k, or NaN for a problem that must be solved in full
    errors: Array
    labels: Array  # the class that governs
    vectors: Array  # in that class, padded with zeros


def spread(factors: Array, split: int, count: int) -> Array:
    """The rows of problems that lie far apart, the outermost among them."""
    stiffness = np.log(factors[:, :split] + 1e-3 * factors[:, :split].mean(axis=0) + 1e-300)
    work = factors[:, split:] / np.linalg.norm(factors[:, split:], axis=1, keepdims=True)
    places = np.hstack([stiffness, work])
    places = (places - places.mean(axis=0)) / (np.ptp(places, axis=0) + 0.1)
    distances, rows = np.linalg.norm(places, axis=1), list[int]()
    for _ in range(min(count, len(places))):
        rows.append(int(distances.argmax()))
        away = np.linalg.norm(places - places[rows[-1]], axis=1)
        distances = np.minimum(distances, away) if len(rows) > 1 else away
    return np.unique(rows)


def reduced_roots(classes: Sequence[Pencils], factors: Array, tols: Array) -> Reduced:
    """Each problem's lowest root in any of the uncoupled `classes`, to within its tolerance."""
    count, split = len(factors), classes[0].split
    found = Reduced(
        np.full(count, np.nan),
        np.zeros(count),
        np.zeros(count, dtype=int),
        np.zeros((count, max(each.size for each in classes))),
    )
    bases = [_Basis(each, factors) for each in classes]
    for row in spread(factors, split, _FIRST_ANCHORS):
        for basis in bases:
            basis.add_anchor(row)
    rows, solves = spread(factors, split, _TRIALS), len(classes) * count / _PROBLEMS_PER_ANCHOR
    is_trial = True
    for _ in range(_MOST_ROUNDS):
        greatest, pairs = _ritz_pairs(bases, rows, tols[rows])
        if not (greatest > 0).all():
            break
        for basis in bases:
            while (excess := basis.left_out[rows] / greatest).max() > _LEFT_OUT:
                row = rows[excess.argmax()]
                if row in basis.anchors or sum(len(each.anchors) for each in bases) > solves:
                    return found
                basis.add_anchor(row)
        errors = _settle(bases, pairs, rows, greatest, tols, found)
        if is_trial and (errors > tols[rows]).sum() <= _TRIALS // 12:
            rows, is_trial = np.arange(count), False
        rows = rows[np.isnan(found.values[rows])]
        if not rows.size or max(basis.size for basis in bases) > _LARGEST_BASIS:
            break
    return found


class _Pairs(NamedTuple):
    """The roots of one class that come near the greatest."""

    places: Array  # of their problems, among those being solved
    roots: Array
    vectors: Array  # in the basis
    crowded: Array  # whether still more may come near


def _ritz_pairs(bases: Sequence["_Basis"], rows: Array, tols: Array) -> tuple[Array, list[_Pairs]]:
    """A class is solved only if it may govern, or fails to prove that it lies well below."""
    guesses = np.array([basis.guesses(rows) for basis in bases])
    found = [
        (np.zeros((len(rows), _RIVALS)), np.zeros((len(rows), _RIVALS, b.size))) for b in bases
    ]
    for is_first in (True, False):
        floors = _NEAR * np.max([roots[:, -1] for roots, _ in found], axis=0)
        for label, (basis, (roots, vectors)) in enumerate(zip(bases, found, strict=True)):
            at = np.flatnonzero((guesses.argmax(axis=0) == label) == is_first)
            if not is_first:
                at = at[basis.exceeds(rows[at], floors[at])]
            roots[at], vectors[at] = basis.solve(rows[at], guesses[label, at], tols[at])
    greatest = np.max([roots[:, -1] for roots, _ in found], axis=0)
    return greatest, [
        _Pairs(near[0], roots[near], vectors[near], near[1] == 0)
        for roots, vectors in found
        for near in [np.nonzero(roots >= _NEAR * greatest[:, None])]
    ]


def _settle(
    bases: Sequence["_Basis"],
    pairs: Sequence[_Pairs],
    rows: Array,
    greatest: Array,
    tols: Array,
    found: Reduced,
) -> Array:
    """Records the problems that are within their tolerances, and grows the bases for the rest."""
    errors, crowded = np.zeros(len(rows)), np.zeros(len(rows), dtype=bool)
    for label, (basis, (places, roots, small, more)) in enumerate(zip(bases, pairs, strict=True)):
        own, top = rows[places], greatest[places]
        energies, steps = basis.residuals(own, roots, small)
        # Coupling to the roots left out raises a root by no more than this.
        excess = (roots + energies / (top - basis.left_out[own])) / top - 1
        vectors, first = small @ basis.vectors[:, : small.shape[1]].T, roots == top
        excess += round_off(basis.diagonals(own), vectors) + _ITERATION * tols[own]
        np.maximum.at(errors, places, excess)
        crowded[places[more]] = True
        found.labels[own[first]] = label
        found.vectors[own[first], : vectors.shape[1]] = vectors[first]
        wanting = np.flatnonzero(excess > tols[own])
        wanting = wanting[np.argsort(-excess[wanting])][:: 1 + len(wanting) // _TRIALS]
        if wanting.size:
            basis.grow(
                steps(wanting), _SPARE * np.sqrt(excess[wanting] / tols[own[wanting]]), urgent=True
            )
    settled = (errors <= tols[rows]) & ~crowded
    found.values[rows[settled]], found.errors[rows[settled]] = (
        1 / greatest[settled],
        errors[settled],
    )
    return errors


class _Basis:
    """Of one class. Its vectors are orthonormal in the stiffness of a middling problem."""

    def __init__(self, pencils: Pencils, factors: Array) -> None:
        self._split, self._factors = pencils.split, factors
        self._matrices = (pencils.matrices + pencils.matrices.swapaxes(1, 2)) / 2
        self._stiffness, self._work = factors[:, : self._split], factors[:, self._split :]
        middling = np.median(self._stiffness, axis=0)
        self._measure = np.tensordot(middling, self._matrices[: self._split], 1)
        self.vectors = np.zeros((pencils.size, 0))
        self._products = np.zeros((len(self._matrices), pencils.size, 0))
        self._small = pencils  # until it has vectors
        self._energies = np.zeros((0, len(self._matrices)))  # of some modes, in each term
        self.anchors: dict[int, Array] = {}  # the Cholesky factor of each one's stiffness
        self.left_out = np.full(len(factors), np.inf)  # bounds the roots that the basis lacks
        # The anchor whose stiffness is most like each problem's, its c, and how unlike it is.
        self._nearest = np.zeros(len(factors), dtype=int)
        self._shares, self._unlikeness = np.zeros(len(factors)), np.full(len(factors), np.inf)

    @property
    def size(self) -> int:
        return self.vectors.shape[1]

    def diagonals(self, rows: Array) -> Array:
        return self._stiffness[rows] @ np.einsum("tii->ti", self._matrices[: self._split])

    def add_anchor(self, row: int) -> None:
        works = self._matrices[self._split :]
        stiffness = np.tensordot(self._stiffness[row], self._matrices[: self._split], 1)
        factor, failed = lapack.dpotrf(stiffness.T, 1, 0, 1)
        if failed:
            raise UnstableError
        self.anchors[row] = factor
        roots, shapes = _extremes(np.tensordot(self._work[row], works, 1), factor, _MODES + 1, "LA")
        modes = lapack.dtrtrs(factor, shapes[:, 1:], 1, 1)[0]
        self.grow(modes, np.where(roots[1:] > 0.7 * roots[-1], 4.0, 1.0) / _ROUGHLY)

        used = self._stiffness[row] > 0
        ratios = self._stiffness[:, used] / self._stiffness[row, used]
        shares = np.maximum(ratios.min(axis=1), 1e-30)
        alike = np.maximum(self._work @ self._work[row], 0) / (self._work[row] @ self._work[row])
        bounds, rest = alike * max(roots[0], 0), self._work - np.outer(alike, self._work[row])
        # By Weyl's inequality, the rest of the work adds no more than its own greatest root.
        sizes, directions = np.linalg.eigh(rest.T @ rest)
        for direction in directions.T[
            sizes > 1e-13 * max(sizes[-1], 1e-11 * np.sum(self._work**2))
        ]:
            ends = _extremes(np.tensordot(direction, works, 1), factor, 2, "BE")[0]
            bounds += np.outer(rest @ direction, ends).max(axis=1, initial=0)
        self.left_out = np.minimum(self.left_out, (1 + _ANCHOR_TOL) * bounds / shares)
        unlikeness = ratios.max(axis=1) / shares + 1e6 * self._stiffness[:, ~used].any(axis=1)
        nearer = unlikeness < self._unlikeness
        self._nearest[nearer], self._shares[nearer] = row, shares[nearer]
        self._unlikeness[nearer] = unlikeness[nearer]

    def grow(self, vectors: Array, weights: Array, urgent: bool = False) -> None:
        """By the fewest directions that leave of each column no more than about 1/weight of it."""
        vectors = vectors * weights / np.sqrt(np.vecdot(vectors.T, vectors.T @ self._measure))
        for _ in range(2):
            vectors -= self.vectors @ (self.vectors.T @ (self._measure @ vectors))
        sizes, axes = np.linalg.eigh(vectors.T @ self._measure @ vectors)
        remainders = np.cumsum(sizes * axes**2, axis=1).max(axis=0)
        kept = (remainders > 1) & (sizes > 1e-8 * sizes[-1])
        kept[-1] |= urgent
        new = vectors @ (axes[:, kept] / np.sqrt(sizes[kept]))
        self.vectors = np.hstack([self.vectors, new])
        self._products = np.concatenate([self._products, self._matrices @ new], axis=2)
        self._small = Pencils(self.vectors.T @ self._products, self._split)

    def guesses(self, rows: Array) -> Array:
        """The best Rayleigh quotient among the modes found so far, or 0."""
        split = self._split
        works = self._work[rows] @ self._energies[:, split:].T
        return (works / (self._stiffness[rows] @ self._energies[:, :split].T)).max(
            axis=1, initial=0
        )

    def exceeds(self, rows: Array, floors: Array) -> Array:
        with np.errstate(divide="ignore"):
            return ~self._small.are_stable(self._factors[rows], 1 / floors)

    def solve(self, rows: Array, guesses: Array, tols: Array) -> tuple[Array, Array]:
        """Each problem's greatest root last, after any that come near it, and their vectors."""
        size, split, small = self.size, self._split, self._small.matrices
        roots, vectors = np.zeros((len(rows), _RIVALS)), np.zeros((len(rows), _RIVALS, size))
        shifts = np.divide(0.985, guesses, out=np.zeros(len(rows)), where=guesses > 0)
        # It holds its residuals to a tolerance, and a root errs by about their square.
        lowest = self._small.lowest(self._factors[rows], shifts, np.sqrt(tols))
        roots[:, -1], vectors[:, -1] = 1 / lowest.values, lowest.vectors
        if len(rows) <= _TRIALS:
            self._energies = np.vstack([self._energies, self._small.energies(lowest.vectors)])
        forces = np.einsum("bt,tbi->bi", self._stiffness[rows], lowest.vectors @ small[:split])
        forces *= np.sqrt(roots[:, -1:])
        shares = np.hstack([_NEAR * roots[:, -1:] * self._stiffness[rows], -self._work[rows]])
        for start in range(0, len(rows), _CHUNK):
            for at, test in enumerate(
                np.tensordot(shares[start : start + _CHUNK], small, 1), start
            ):
                # With the greatest root taken out, is there another above the floor?
                if lapack.dpotrf(blas.dsyr(1.0, forces[at], 1, a=test.T, overwrite_a=1), 1, 0, 1)[
                    1
                ]:
                    roots[at], vectors[at] = self._rivals(rows[at])
        return roots, vectors

    def _rivals(self, row: int) -> tuple[Array, Array]:
        size, flat = self.size, self._small.matrices.reshape(len(self._matrices), -1)
        work = (self._work[row] @ flat[self._split :]).reshape(size, size)
        stiffness = (self._stiffness[row] @ flat[: self._split]).reshape(size, size)
        roots, shapes, *_, failed = lapack.dsygvx(
            work.T, stiffness.T, range="I", il=size - _RIVALS + 1, iu=size
        )
        if failed:
            raise UnstableError
        return roots[:_RIVALS], shapes.T

    def residuals(
        self, rows: Array, roots: Array, small: Array
    ) -> tuple[Array, Callable[[Array], Array]]:
        """A bound on each one's energy, and a function that gives the movements of some."""
        shares = np.hstack([-roots[:, None] * self._stiffness[rows], self._work[rows]])
        products = (
            self._products[:, :, : small.shape[1]].swapaxes(1, 2).reshape(-1, len(self.vectors))
        )
        halves = (shares[:, :, None] * small[:, None]).reshape(len(rows), len(products)) @ products
        for anchor, own in groups(self._nearest[rows], np.arange(len(rows))):
            halves[own] = lapack.dtrtrs(self.anchors[anchor], halves[own].T, 1)[0].T

        def steps(some: Array) -> Array:
            factors = (self.anchors[self._nearest[rows[at]]] for at in some)
            pairs = zip(factors, halves[some], strict=True)
            return np.transpose([lapack.dtrtrs(factor, half, 1, 1)[0] for factor, half in pairs])

        return np.vecdot(halves, halves) / self._shares[rows], steps


def _extremes(work: Array, factor: Array, count: int, which: str) -> tuple[Array, Array]:
    """Of L⁻¹·work·L⁻ᵀ, where L is a stiffness's Cholesky factor."""

    def apply(vector: Array) -> Array:
        moved = blas.dtrsv(factor, vector, 1, 0, 1, 1)
        return blas.dtrsv(factor, blas.dsymv(1.0, work.T, moved), 1, 0, 1)

    start = np.random.default_rng(0).standard_normal(len(work))
    operator = LinearOperator(work.shape, apply, dtype=float)
    return eigsh(operator, count, which=which, v0=start, tol=_ANCHOR_TOL)
