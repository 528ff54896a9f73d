"""The tangent stiffness matrix, assembled into a band and factored."""

from functools import cache, lru_cache
from itertools import combinations_with_replacement, product
from typing import NamedTuple

import numpy as np
from scipy.linalg.blas import dtrsv
from scipy.linalg.lapack import dpbtrf, dpbtrs, dposv, dpotrf

from plates.mechanics.karman.space import GRADIENTS, U_X, V_Y, Functions, Space, U, V, W
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import TooLargeError

_MOST_ENTRIES = 1.6e7
_WIDEST_BAND = 0.6  # of the matrix; a wider one is factored sooner as a square


class _Pairs(NamedTuple):
    """The pairs of a test and a trial function that overlap, along one side."""

    test: Array
    trial: Array
    products: Array  # weighted; by three times the test's order plus the trial's, point and pair


@lru_cache(maxsize=128)
def _pairs(test: Functions, trial: Functions, is_halved: bool) -> _Pairs:
    overlap = np.abs(test.values[0]).T @ np.abs(trial.values[0])
    rows, columns = np.nonzero(np.triu(overlap) if is_halved else overlap)
    left = (np.array(test.values) * test.weights[:, None]).take(rows, axis=2)
    products = left[:, None] * np.array(trial.values).take(columns, axis=2)
    return _Pairs(rows, columns, products.reshape(9, *left.shape[1:]))


class _Terms(NamedTuple):
    """The moduli that join two displacements."""

    places: Array  # among all the moduli
    in_x: Array  # each one's orders along x
    in_y: Array  # the orders along y that occur
    merged: Array  # the matrix that sums the terms by those


@cache
def _terms(test: int, trial: int) -> _Terms:
    places, in_x, in_y = np.transpose(
        [
            (place, 3 * first[1] + second[1], 3 * first[2] + second[2])
            for place, (first, second) in enumerate(product(GRADIENTS, repeat=2))
            if (first[0], second[0]) == (test, trial)
        ]
    )
    distinct = np.unique(in_y)
    return _Terms(places, in_x, distinct, (distinct[:, None] == in_y).astype(float))


class _Block(NamedTuple):
    """The part of the matrix that joins two displacements."""

    x: _Pairs
    y: _Pairs
    terms: _Terms
    targets: Array  # each entry's place in the flattened matrix


class _Layout(NamedTuple):
    ranks: Array  # each unknown's row
    width: int  # of the band; or of the whole matrix, which is then kept square
    blocks: list[_Block]


def _longer_side(space: Space) -> int:
    return int(space.functions[W][1].size > space.functions[W][0].size)


def band_entries(space: Space) -> int:
    """About how many the matrix stores."""
    longer = _longer_side(space)
    across = sum(pair[1 - longer].size for pair in space.functions)
    reach = min(space.mesh[longer].degree + 1, space.functions[U][longer].size)
    return space.size * across * reach


@lru_cache(maxsize=16)
def _layout(space: Space, fields: tuple[int, ...]) -> _Layout:
    """Unknowns are numbered across the side that has fewer, which keeps the band narrow."""
    if band_entries(space) > _MOST_ENTRIES:
        raise TooLargeError
    longer = _longer_side(space)
    keys = [
        np.meshgrid(x.places, y.places, indexing="ij")[longer].ravel()
        for x, y in (space.functions[field] for field in fields)
    ]
    ranks = np.concatenate(keys).argsort(kind="stable").argsort()
    padded = np.concatenate([np.zeros(space.starts[fields[0]], int), ranks]).astype(np.int32)
    found = []
    for test, trial in combinations_with_replacement(fields, 2):
        x, y = map(_pairs, space.functions[test], space.functions[trial], (test == trial, False))
        rows = space.part(padded, test)[:, y.test][x.test]
        columns = space.part(padded, trial)[:, y.trial][x.trial]
        found.append((x, y, _terms(test, trial), np.minimum(rows, columns), np.abs(rows - columns)))
    width = 1 + max(int(offsets.max()) for *_, offsets in found)
    width = len(ranks) if width > _WIDEST_BAND * len(ranks) else width
    stride = width + (width == len(ranks))
    blocks = [
        _Block(x, y, terms, (at * stride + offset).ravel().astype(np.intp))
        for x, y, terms, at, offset in found
    ]
    return _Layout(ranks, width, blocks)


def _cholesky(space: Space, moduli: Array, fields: tuple[int, ...]) -> Array | None:
    """Of K = ∬ gradientsᵀ·moduli·gradients + Σ springs ∫ c·w,n², summed along x and then y."""
    ranks, width, blocks = _layout(space, fields)
    moduli = moduli.transpose(2, 3, 1, 0).reshape(-1, *moduli.shape[1::-1])
    matrix = np.zeros((len(ranks), width))
    for block in blocks:
        x, y, terms, targets = block
        along = moduli[terms.places] @ x.products[terms.in_x]
        along = (terms.merged @ along.reshape(len(along), -1)).reshape(-1, len(x.test))
        entries = along.T @ y.products[terms.in_y].reshape(-1, len(y.test))
        for in_x, in_y in space.springs if block is blocks[-1] else ():
            entries += np.outer(in_x[x.test, x.trial], in_y[y.test, y.trial])
        matrix.ravel()[targets] = entries.ravel()
    is_square = width == len(ranks)
    # No load works on a rigid motion, so a spring that stops one carries no force.
    for pin in space.pins if U in fields else ():
        matrix[ranks[pin], ranks[pin] * is_square] += 1.0
    if is_square:
        cholesky, failed = dpotrf(matrix.T, lower=1, clean=0, overwrite_a=1)
    else:
        cholesky, failed = dpbtrf(matrix.T, lower=1, overwrite_ab=1)
    return None if failed else cholesky


def is_stiff_in_bending(space: Space, moduli: Array) -> bool:
    """Whether the matrix of w alone is positive definite."""
    return _cholesky(space, moduli, (W,)) is not None


class Factor(NamedTuple):
    """Of a positive definite matrix. The mean strains meet every unknown, and border the band."""

    ranks: Array
    cholesky: Array
    stretches: list[int]  # the mean strains that are unknown
    border: Array  # their columns
    solved_border: Array
    flexibility: Array  # the inverse of the Schur complement

    def solve(self, forces: Array) -> Array:
        ordered, found = np.empty(len(self.ranks)), np.zeros(len(forces))
        ordered[self.ranks] = forces[:-2]
        if len(self.cholesky) == len(ordered):
            ordered = dtrsv(self.cholesky, dtrsv(self.cholesky, ordered, lower=1), lower=1, trans=1)
        else:
            ordered = dpbtrs(self.cholesky, ordered, lower=1)[0]
        found[:-2] = ordered[self.ranks]
        if self.stretches:
            amounts = self.flexibility @ (forces[self.stretches] - self.border @ found)
            found -= amounts @ self.solved_border
            found[self.stretches] = amounts
        return found


def factored(space: Space, moduli: Array, stretches: list[int]) -> Factor | None:
    """None unless the matrix is positive definite, which is to say that the state is stable."""
    if (cholesky := _cholesky(space, moduli, (U, V, W))) is None:
        return None
    empty = np.empty(0)
    inner = Factor(_layout(space, (U, V, W)).ranks, cholesky, [], empty, empty, empty)
    if not stretches:
        return inner
    border = np.array([space.forces(moduli[..., (U_X, V_Y)[index]]) for index in stretches])
    solved = np.array([inner.solve(column) for column in border])
    schur = border[:, stretches] - border @ solved.T
    _, flexibility, failed = dposv(schur, np.eye(len(schur)), lower=1)
    return None if failed else Factor(inner.ranks, cholesky, stretches, border, solved, flexibility)
