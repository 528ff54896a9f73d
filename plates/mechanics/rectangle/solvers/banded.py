"""Large plates: Cholesky factors of an energy, taking the plate as a row of slices.

A slice is one element along the row times the whole basis across it. Its bubbles and then its
layers' nodes are condensed, once for all equal slices, and a banded system on the nodes remains.
The cost is linear in the number of slices, and no global matrix is ever formed.
"""

from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import as_strided
from scipy.linalg import lapack

from plates.mechanics.basis.axis import Axis, Form, OnLine
from plates.mechanics.basis.element import Element, Integral, Leaf
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import TooLargeError
from plates.mechanics.numerics.eigenproblems import UnstableError
from plates.mechanics.rectangle.energy import Energy

MEMORY_LIMIT = 2e9  # bytes, for one factorisation


class _Slices(NamedTuple):
    """Equal slices."""

    indices: Array
    starts: Array  # each one's first unknown along the row, as a column
    matrices: Array  # of one of them along the row, for each form
    skeleton: Array
    leaves: list[Leaf]


class _Front(NamedTuple):
    """Unknowns condensed together in each of some equal slices (rows), onto their `boundary`."""

    interior: Array
    boundary: Array
    weights: Array | None  # the four functions that the interior touches, from the boundary's
    factor: Array
    coupling: Array  # factor⁻¹ times the block between the interior and those four


class Condensed:
    """An energy on the nodes of the row alone: K_nn − K_ni·K_ii⁻¹·K_in, with i the interiors.

    The row runs along y if `turned`, and by default the way that takes less memory. Raises
    `UnstableError` unless the energy is positive definite with the nodes held.
    """

    def __init__(self, x: Axis, y: Axis, energy: Energy, turned: bool | None = None) -> None:
        ramp_x, ramp_y = (
            any(isinstance(form, Integral) and form.ramp for form in forms)
            for forms in zip(*energy, strict=True)
        )
        costs = _memory(x, y, all_distinct=ramp_x), _memory(y, x, all_distinct=ramp_y)
        self._turned = costs[1] < costs[0] if turned is None else turned
        if costs[self._turned] > MEMORY_LIMIT:
            raise TooLargeError
        self.along, self.across = (y, x) if self._turned else (x, y)
        self._nodal = self.along.offsets[:, None] + np.arange(2)
        self._fixed = [self.along.unknown(*line) for line in self.along.fixed]

        across: dict[Form, Array] = {}
        for forms, value in energy.items():
            along_form, across_form = forms[::-1] if self._turned else forms
            term = value * self.across.free_matrix(across_form)
            across[along_form] = across[along_form] + term if along_form in across else term

        # columns[node, i, j]: from the node's unknown i to its own and the next node's unknown j.
        size = len(self.across.free)
        self.columns = np.zeros((len(self.along.nodes), 2 * size, 6 * size))
        self._fronts = self._condense_slices(across)
        for form, matrix in across.items():
            if isinstance(form, OnLine):
                block = slice(form.order * size, (form.order + 1) * size)
                self.columns[self.along.nodes.index(form.position), block, block] += matrix
        for position, order in self.along.fixed:
            node, own = self.along.nodes.index(position), slice(order * size, (order + 1) * size)
            self.columns[node, own] = self.columns[node, :, own] = 0
            self.columns[node, own, own] = np.eye(size)
            if node:
                self.columns[node - 1, :, 2 * size :][:, own] = 0

    def dense(self) -> Array:
        """The upper triangle, by node, then value or slope, then free unknown across."""
        count, half, _ = self.columns.shape
        matrix = np.zeros((count * half, (count + 1) * half))
        for node, block in enumerate(self.columns[:, :, : 2 * half]):
            matrix[node * half : (node + 1) * half, node * half : (node + 2) * half] = block
        return matrix[:, :-half]

    def deflection(self, nodal: Array) -> Array:
        """From that of the nodes, with no load on the interiors; indexed by x and y unknown."""
        return self._expanded(np.zeros((self.along.size, len(self.across.free))), nodal, [])

    def solve(self, band: Array, loads: Array) -> Array:
        """The deflection, zero on fixed unknowns; both are arrays indexed by x and y unknown."""
        free = self.across.free
        # Holds the loads, then what condensation leaves of them, then the deflection.
        packed = (loads.T if self._turned else loads).take(free, 1)
        partial = []
        for interior, boundary, weights, factor, coupling in self._fronts:
            inner = packed[interior].reshape(len(interior), -1)
            partial.append(lapack.dtrtrs(factor, inner.T, lower=1)[0])
            passed = (partial[-1].T @ coupling).reshape(-1, 4, len(free))
            passed = passed if weights is None else weights.T @ passed
            # In two parts, because one slice's last node is the next one's first.
            packed[boundary[:, :2]] -= passed[:, :2]
            packed[boundary[:, 2:]] -= passed[:, 2:]
        packed[self._fixed] = 0
        nodal = lapack.dpbtrs(band, packed[self._nodal].ravel(), lower=1)[0]
        return self._expanded(packed, nodal, partial)

    def _expanded(self, packed: Array, nodal: Array, partial: list[Array]) -> Array:
        size = packed.shape[1]
        packed[self._nodal] = nodal.reshape(-1, 2, size)
        for interior, boundary, weights, factor, coupling in reversed(self._fronts):
            ends = packed[boundary] if weights is None else weights @ packed[boundary]
            rest = (partial.pop() if partial else 0.0) - coupling @ ends.reshape(len(ends), -1).T
            inner = lapack.dtrtrs(factor, rest, lower=1, trans=1)[0]
            packed[interior] = inner.T.reshape(*interior.shape, size)
        deflection = np.zeros((self.along.size, self.across.size))
        deflection[:, self.across.free] = packed
        return deflection.T if self._turned else deflection

    def _condense_slices(self, across: dict[Form, Array]) -> list[_Front]:
        integrals = tuple(form for form in across if isinstance(form, Integral))
        blocks = np.array([across[form] for form in integrals])
        half = self.columns.shape[1]
        fronts: list[_Front] = []
        for slices in _equal_slices(self.along, integrals):
            schur = _condense(slices, blocks, fronts)
            self.columns[slices.indices, :, : 2 * half] += schur[:half]
            self.columns[slices.indices + 1, :, :half] += schur[half:, half:]
        return fronts


def factor_nodes(columns: Array) -> Array:
    """The banded Cholesky factor of `Condensed.columns`. Raises `UnstableError` if it has none."""
    count, half, _ = columns.shape
    # Shift each row left to its diagonal entry: that is LAPACK's band storage.
    node_stride, row_stride, step = columns.strides
    skewed = as_strided(columns, (count, half, 2 * half), (node_stride, row_stride + step, step))
    band, info = lapack.dpbtrf(skewed.reshape(-1, 2 * half).T, lower=1, overwrite_ab=1)
    if info:
        raise UnstableError
    return band


class BandedCholesky:
    """Raises `UnstableError` unless the energy is positive definite on the free unknowns."""

    def __init__(self, x: Axis, y: Axis, energy: Energy) -> None:
        self._condensed = Condensed(x, y, energy)
        self._band = factor_nodes(self._condensed.columns)
        del self._condensed.columns

    def solve(self, loads: Array) -> Array:
        return self._condensed.solve(self._band, loads)


def _condense(slices: _Slices, across: Array, fronts: list[_Front]) -> Array:
    """The slice's stiffness on its two nodes. Appends what it condenses to `fronts`."""
    size = across.shape[1]
    _, starts, matrices, skeleton, leaves = slices

    def block(rows: Array, columns: Array) -> Array:
        along = matrices[:, rows[:, None], columns].transpose(1, 2, 0)
        # A sum of Kronecker products, laid out so that it needs no transposed copy.
        return (along[:, None] @ across.transpose(1, 0, 2)).reshape(len(rows) * size, -1)

    schur = block(skeleton, skeleton)
    graded = len(leaves) > 1
    for bubbles, ends, weights in leaves:
        factor, coupling = _eliminate(block(bubbles, bubbles), block(ends, bubbles))
        correction = coupling.T @ coupling
        if graded:
            rows = (weights.T @ correction.reshape(4, -1)).reshape(-1, 4, size)
            correction = (weights.T @ rows).reshape(schur.shape)
        schur -= correction
        spread = weights if graded else None
        fronts.append(_Front(starts + bubbles, starts + skeleton, spread, factor, coupling))
    if not graded:
        return schur
    outer, inner = slice(4 * size), slice(4 * size, None)
    factor, coupling = _eliminate(schur[inner, inner], schur[outer, inner])
    fronts.append(_Front(starts + skeleton[4:], starts + skeleton[:4], None, factor, coupling))
    return schur[outer, outer] - coupling.T @ coupling


def _eliminate(interior: Array, boundary_rows: Array) -> tuple[Array, Array]:
    factor, info = lapack.dpotrf(interior.T, lower=1, overwrite_a=1, clean=0)
    if info:
        raise UnstableError
    return factor, lapack.dtrtrs(factor, boundary_rows.T, lower=1)[0]


def _slice_groups(axis: Axis, all_distinct: bool) -> list[list[int]]:
    groups = defaultdict(list)
    for index, element in enumerate(axis.elements):
        width = round(axis.nodes[index + 1] - axis.nodes[index], 14)
        groups[element, width, all_distinct and index].append(index)
    return list(groups.values())


_leaves = lru_cache(maxsize=256)(Element.leaves)


@lru_cache(maxsize=64)
def _equal_slices(axis: Axis, integrals: tuple[Integral, ...]) -> list[_Slices]:
    found = []
    for indices in _slice_groups(axis, any(integral.ramp for integral in integrals)):
        element, scale = axis.elements[indices[0]], axis.slope_scale(indices[0])
        matrices = np.array([axis.element_matrix(indices[0], form) for form in integrals])
        skeleton = element.skeleton()
        leaves = [
            leaf._replace(weights=leaf.weights * scale[skeleton] / scale[leaf.ends, None])
            for leaf in _leaves(element)
        ]
        starts = axis.offsets[indices][:, None]
        found.append(_Slices(np.array(indices), starts, matrices, skeleton, leaves))
    return found


@lru_cache(maxsize=256)
def _memory(along: Axis, across: Axis, all_distinct: bool) -> float:
    blocks = 20 * len(along.nodes)
    for group in _slice_groups(along, all_distinct):
        degree, left, right = along.elements[group[0]]
        blocks += sum((each + 1) ** 2 for each in (degree, *left, *right))
        blocks += 2 * (4 + 2 * len(left + right)) ** 2
    lanczos_vectors = 60 * along.size * across.size
    return 8.0 * (blocks * across.size**2 + lanczos_vectors)
