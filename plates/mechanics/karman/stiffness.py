"""The tangent stiffness matrix, assembled into a band and factored."""

from functools import lru_cache
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dpbtrf, dpbtrs

from plates.mechanics.karman.space import GRADIENTS, U_X, V_Y, Functions, Space, U, V, W
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import TooLargeError

_MOST_ENTRIES = 1.6e7


class _Pairs(NamedTuple):
    """The pairs of a test and a trial function that overlap, along one side."""

    test: Array
    trial: Array
    products: dict[tuple[int, int], Array]  # by their orders; weighted, at each Gauss point


@lru_cache(maxsize=64)
def _pairs(test: Functions, trial: Functions, is_halved: bool) -> _Pairs:
    overlap = np.abs(test.values[0]).T @ np.abs(trial.values[0])
    rows, columns = np.nonzero(np.triu(overlap) if is_halved else overlap)
    left = [(values.T * test.weights)[rows] for values in test.values]
    right = [values.T[columns] for values in trial.values]
    return _Pairs(rows, columns, {(i, j): left[i] * right[j] for i in range(3) for j in range(3)})


class _Block(NamedTuple):
    """The part of the matrix that joins two displacements."""

    x: _Pairs
    y: _Pairs
    terms: list[tuple[int, int]]
    targets: Array  # each entry's place in the flattened band


class _Layout(NamedTuple):
    ranks: Array  # each unknown's row
    width: int
    blocks: list[_Block]


def _longer_side(space: Space) -> int:
    return int(space.functions[W][1].size > space.functions[W][0].size)


def band_entries(space: Space) -> int:
    """About how many the matrix stores."""
    longer = _longer_side(space)
    across = sum(pair[1 - longer].size for pair in space.functions)
    reach = min(space.mesh[longer].degree + 1, space.functions[U][longer].size)
    return space.size * across * reach


@lru_cache(maxsize=12)
def _layout(space: Space) -> _Layout:
    """Unknowns are numbered across the side that has fewer, which keeps the band narrow."""
    if band_entries(space) > _MOST_ENTRIES:
        raise TooLargeError
    longer = _longer_side(space)
    keys = [
        np.meshgrid(x.places, y.places, indexing="ij")[longer].ravel() for x, y in space.functions
    ]
    ranks = np.concatenate(keys).argsort(kind="stable").argsort()
    found = []
    for test, trial in combinations_with_replacement((U, V, W), 2):
        x, y = map(_pairs, space.functions[test], space.functions[trial], (test == trial, False))
        rows = space.part(ranks, test)[x.test][:, y.test]
        columns = space.part(ranks, trial)[x.trial][:, y.trial]
        terms = [
            (i, j)
            for i, first in enumerate(GRADIENTS)
            for j, second in enumerate(GRADIENTS)
            if (first[0], second[0]) == (test, trial)
        ]
        found.append((x, y, terms, np.minimum(rows, columns), np.abs(rows - columns)))
    width = 1 + max(int(offsets.max()) for *_, offsets in found)
    blocks = [
        _Block(x, y, terms, (at * width + offset).ravel()) for x, y, terms, at, offset in found
    ]
    return _Layout(ranks, width, blocks)


def _band(space: Space, moduli: Array) -> Array:
    """K = ∬ gradientsᵀ·moduli·gradients + Σ springs ∫ c·w,n², summed along x and then along y."""
    ranks, width, blocks = _layout(space)
    moduli = np.ascontiguousarray(moduli.transpose(2, 3, 0, 1))
    used = np.asarray(moduli.any(axis=(2, 3)))
    band = np.zeros((len(ranks), width))
    for block in blocks:
        x, y, terms, targets = block
        if not (terms := [term for term in terms if used[term]]):
            continue
        along = [x.products[GRADIENTS[i][1], GRADIENTS[j][1]] @ moduli[i, j] for i, j in terms]
        across = [y.products[GRADIENTS[i][2], GRADIENTS[j][2]] for i, j in terms]
        entries = np.concatenate(along, axis=1) @ np.concatenate(across, axis=1).T
        for in_x, in_y in space.springs if block is blocks[-1] else ():
            entries += np.outer(in_x[x.test, x.trial], in_y[y.test, y.trial])
        band.ravel()[targets] = entries.ravel()
    # No load works on a rigid motion, so a spring that stops one carries no force.
    band[ranks[space.pins], 0] += 1.0
    return band.T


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
        found[:-2] = dpbtrs(self.cholesky, ordered, lower=1)[0][self.ranks]
        if self.stretches:
            amounts = self.flexibility @ (forces[self.stretches] - self.border @ found)
            found -= amounts @ self.solved_border
            found[self.stretches] = amounts
        return found


def factored(space: Space, moduli: Array, stretches: list[int]) -> Factor | None:
    """None unless the matrix is positive definite, which is to say that the state is stable."""
    cholesky, failed = dpbtrf(_band(space, moduli), lower=1, overwrite_ab=1)
    if failed:
        return None
    empty = np.empty(0)
    inner = Factor(_layout(space).ranks, cholesky, [], empty, empty, empty)
    if not stretches:
        return inner
    border = np.array([space.forces(moduli[..., (U_X, V_Y)[index]]) for index in stretches])
    solved = np.array([inner.solve(column) for column in border])
    schur = border[:, stretches] - border @ solved.T
    if np.linalg.eigvalsh(schur)[0] <= 0:
        return None
    return Factor(inner.ranks, cholesky, stretches, border, solved, np.linalg.inv(schur))
