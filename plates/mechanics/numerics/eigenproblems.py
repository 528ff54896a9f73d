"""Many small eigenproblems that are sums of the same few matrices, solved together.

A Cholesky factor of stiffness − shift·work exists only if no root lies below the shift. It is far
cheaper than an eigenvalue, and from a close shift a few Lanczos steps then find the lowest root.
"""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import blas, lapack

from plates.mechanics.numerics.arrays import Array

# Relative round-off in an energy, per unit of the ratio of its diagonal terms to its sum.
ROUND_OFF = 4 * float(np.finfo(float).eps)
_LARGEST_BANDED = 18  # up to here, one call on a block-diagonal band beats a call for each matrix
_CHUNK_ENTRIES = 500_000  # of the matrices factored at a time, so that they stay in cache
_CHECKED_STEPS = (2, 3, 5, 7, 10, 14, 18)
_ROUGH_RESIDUAL = 0.03
_RETREATS = (1.0, 0.9)  # factors on a shift, which may prove too high
_FEWEST_ITERATED = 4_000  # matrix entries in a stack, below which LAPACK's own solver is faster


class UnstableError(ArithmeticError):
    """The stiffness is not positive definite."""


class Roots(NamedTuple):
    values: Array  # infinite if nothing buckles, NaN if the stiffness is not positive definite
    errors: Array
    vectors: Array


def lowest_mode(stiffness: Array, work: Array) -> tuple[float, Array]:
    """The least k > 0 with stiffness·v = k·work·v, or infinity, and v with unit strain energy."""
    values, vectors = _greatest(work, stiffness, 1)
    return (1 / float(values[0]) if values[0] > 0 else math.inf), vectors[:, 0]


def _greatest(work: Array, stiffness: Array, count: int) -> tuple[Array, Array]:
    """The reciprocal roots. On such small matrices `eigh` would spend much time on its checks."""
    size, is_complex = len(stiffness), "c" in (stiffness.dtype.kind, work.dtype.kind)
    routine = lapack.zhegvx if is_complex else lapack.dsygvx
    values, vectors, _, _, info = routine(work, stiffness, range="I", il=size - count + 1, iu=size)
    if info > size:
        raise UnstableError
    if info:
        raise ArithmeticError(f"LAPACK's eigen-solver returned {info}")
    return values[:count], vectors


class Root(NamedTuple):
    value: float
    error: float
    vector: Array
    block: Any = None


def lowest_roots(blocks: Iterable[tuple[Any, Array, Array]], number: int) -> list[Root]:
    """Up to `number` positive ones, ascending, among uncoupled (label, stiffness, work)."""
    found: list[Root] = []
    for label, stiffness, work in blocks:
        inverses, vectors = _greatest(work, stiffness, min(number, len(stiffness)))
        noises = round_off(stiffness.diagonal(), vectors.T)
        rows = zip(inverses.tolist(), noises.tolist(), vectors.T, strict=True)
        found += [Root(1 / each, noise, vector, label) for each, noise, vector in rows if each > 0]
        found = sorted(found, key=lambda root: root.value)[:number]
    return found


def round_off(diagonal: Array, vectors: Array) -> Array:
    """Of a root whose vector has unit strain energy."""
    return ROUND_OFF * (vectors.shape[-1] + (diagonal.real * np.abs(vectors) ** 2).sum(axis=-1))


class Pencils:
    """A problem is a row of factors: on the stiffness's matrices, then on the work's."""

    def __init__(self, matrices: Array, stiffness_terms: int) -> None:
        self.matrices, self.split, self.size = matrices, stiffness_terms, matrices.shape[1]
        self._flat = self._packed = matrices.reshape(len(matrices), -1)
        self._diagonals = np.einsum("tii->ti", matrices[: self.split]).copy()
        self._chunk = max(1, _CHUNK_ENTRIES // self.size**2)
        self._start = np.cos(np.arange(self.size) ** 2 + 0.5)  # generic, and the same in every run
        if self.size <= _LARGEST_BANDED:
            row, offset = np.indices((self.size, self.size))
            inside = row + offset < self.size
            band = matrices[:, row, (row + offset) * inside] * inside
            self._packed = band.reshape(len(matrices), -1)

    def are_stable(self, factors: Array, shifts: Array) -> Array:
        """Whether each problem has no root up to its shift."""
        stable = np.isfinite(shifts)
        shifted = self._shifted(factors, np.where(stable, shifts, 0.0))
        for start in range(0, len(factors), self._chunk):
            rows = slice(start, start + self._chunk)
            stable[rows] &= _Factors(shifted[rows] @ self._packed, self.size).exist
        return stable

    def lowest(self, factors: Array, shifts: Array, tols: Array) -> Roots:
        """A shift is a little below the expected root, or 0 where there is no guess.

        A tolerance of infinity asks for no more than a close upper bound.
        """
        count = len(factors)
        roots = Roots(np.full(count, math.nan), np.zeros(count), np.zeros((count, self.size)))
        guessed = np.flatnonzero((shifts > 0) | np.isinf(tols))
        for retreat in _RETREATS:
            if len(guessed) * self.size**2 < _FEWEST_ITERATED:
                break
            for start in range(0, len(guessed), self._chunk):
                rows = guessed[start : start + self._chunk]
                self._iterate(factors[rows], retreat * shifts[rows], tols[rows], rows, roots)
            guessed = guessed[np.isnan(roots.values[guessed]) & (shifts[guessed] > 0)]
        left = np.flatnonzero(np.isnan(roots.values))
        for start in range(0, len(left), self._chunk):
            rows = left[start : start + self._chunk]
            self._solve_directly(factors[rows], rows, roots)
        roots.errors[:] += round_off(factors[:, : self.split] @ self._diagonals, roots.vectors)
        return roots

    def energies(self, vectors: Array) -> Array:
        """Each vector's (rows) energy in each matrix (columns)."""
        return np.einsum("tbi,bi->bt", vectors @ self.matrices, vectors)

    def _shifted(self, factors: Array, shifts: Array) -> Array:
        shifted = factors.copy()
        shifted[:, self.split :] *= -shifts[:, None]
        return shifted

    def _solve_directly(self, factors: Array, rows: Array, roots: Roots) -> None:
        stiffnesses, works = (
            (factors[:, part] @ self._flat[part]).reshape(-1, self.size, self.size)
            for part in (slice(self.split), slice(self.split, None))
        )
        for row, stiffness, work in zip(rows.tolist(), stiffnesses, works, strict=True):
            try:
                roots.values[row], roots.vectors[row] = lowest_mode(stiffness.T, work.T)
            except UnstableError:
                continue

    def _iterate(self, factors: Array, shifts: Array, tols: Array, rows: Array, out: Roots) -> None:
        """Lanczos on all at once. Fills `out` where it converges, and leaves the rest."""
        count, size = len(factors), self.size
        inverse = _Factors(self._shifted(factors, shifts) @ self._packed, size)
        loads = factors[:, None, self.split :]

        def work(vector: Array) -> Array:
            return (loads @ (vector @ self.matrices[self.split :]).swapaxes(0, 1))[:, 0]

        most = min(_CHECKED_STEPS[-1], size)
        vectors, forces = np.empty((2, count, most, size))
        projected = np.zeros((count, most, most))
        waiting = inverse.exist.copy()
        weights = np.sqrt(np.abs(factors[:, : self.split] @ self._diagonals))
        force = work(inverse.solve(weights * self._start, waiting))
        for step in range(most + 1):
            vector = inverse.solve(force, waiting)
            norm = np.sqrt(np.maximum(np.einsum("bi,bi->b", vector, force), 1e-200))
            if step in _CHECKED_STEPS or step == most:
                open_rows = np.flatnonzero(waiting)
                values, shapes = np.linalg.eigh(projected[open_rows, :step, :step])
                top, shape = np.maximum(values[:, -1], 1e-300), shapes[:, :, -1]
                residual = norm[open_rows] * np.abs(shape[:, -1])
                share = 1 / (1 + shifts[open_rows] * top)  # of the root that lies above the shift
                limit = np.minimum(1e-3, tols[open_rows] / 100 / share)
                done = residual < top * np.where(np.isinf(tols[open_rows]), _ROUGH_RESIDUAL, limit)
                local, places = open_rows[done], rows[open_rows[done]]
                out.values[places] = shifts[local] + 1 / top[done]
                out.errors[places] = residual[done] / top[done] * share[done]
                modes = (shape[done, None] @ vectors[local, :step])[:, 0]
                out.vectors[places] = modes * np.sqrt(share[done, None])
                waiting[local] = False
                if step == most or not waiting.any():
                    return
            scale = (waiting / norm)[:, None]
            vectors[:, step], forces[:, step] = vector * scale, force * scale
            force = work(vectors[:, step])
            for _ in range(2):  # orthogonalising twice keeps the basis orthogonal to round-off
                overlap = np.einsum("bki,bi->bk", vectors[:, : step + 1], force)
                projected[:, step, : step + 1] += overlap
                force = force - np.einsum("bk,bki->bi", overlap, forces[:, : step + 1])


class _Factors:
    """Cholesky factors of a stack of matrices, made in place."""

    def __init__(self, packed: Array, size: int) -> None:
        self._stack, self._banded = packed.reshape(-1, size, size), size <= _LARGEST_BANDED
        self.exist = np.ones(len(packed), dtype=bool)
        if not self._banded:
            for index, matrix in enumerate(self._stack):
                self.exist[index] = not lapack.dpotrf(matrix.T, 1, 0, 1)[1]
            return
        start = 0
        while start < len(packed):
            info = lapack.dpbtrf(self._band(start), lower=1, overwrite_ab=1)[1]
            if not info:
                return
            start += (info - 1) // size
            self.exist[start], self._stack[start], self._stack[start, :, 0] = False, 0.0, 1.0
            start += 1

    def _band(self, start: int) -> Array:
        return self._stack[start:].reshape(-1, self._stack.shape[1]).T

    def solve(self, loads: Array, wanted: Array) -> Array:
        if self._banded:
            return lapack.dpbtrs(self._band(0), loads.ravel(), lower=1)[0].reshape(loads.shape)
        solved = np.zeros_like(loads)
        for index in np.flatnonzero(wanted).tolist():
            factor = self._stack[index].T
            half = blas.dtrsv(factor, loads[index], 1, 0, 1)
            solved[index] = blas.dtrsv(factor, half, 1, 0, 1, 1, 0, 1)
        return solved
