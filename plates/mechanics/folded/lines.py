"""A panel with clamped ends or crossing walls, solved as a hinged one with a few stiff lines.

The functions along x that vanish at both ends combine into waves that are orthogonal in slope and
in curvature. The long ones are sines, and so are orthogonal in value too. In the short ones the
value counts for little. So, but for shear, the hinged panel falls apart into a block for each wave.
Clamps, springs and transverse stiffeners act on lines alone, and Woodbury's formula adds them.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh, lapack

from plates.mechanics.basis.axis import Axis
from plates.mechanics.folded.energy import CURVATURE, SLOPE
from plates.mechanics.folded.waves import WaveBlocks
from plates.mechanics.numerics.arrays import Array

_NULL = 1e-13  # an eigenvalue of a line's scaled stiffness that is round-off


class Line(NamedTuple):
    """A stiffness Σ sign·q·qᵀ on a line. A sign of 0 stands for a rigid support."""

    unknowns: Array  # ascending: the section's for the value, and then again for the slope
    shapes: Array  # a column q for each term
    signs: Array

    @classmethod
    def of(cls, unknowns: Array, stiffness: Array, held: Array) -> "Line":
        """`held` are further unknowns, or some of the same, that cannot move."""
        free = stiffness.diagonal().astype(bool) & ~np.isin(unknowns, held)
        unknowns, stiffness = unknowns[free], stiffness[np.ix_(free, free)]
        sizes = np.sqrt(np.abs(stiffness.diagonal()))
        values, vectors = np.linalg.eigh(stiffness / np.outer(sizes, sizes))
        kept = np.abs(values) > _NULL
        both = np.union1d(unknowns, held)
        shapes = np.zeros((len(both), kept.sum()))
        shapes[both.searchsorted(unknowns)] = (
            sizes[:, None] * (vectors * abs(values) ** 0.5)[:, kept]
        )
        signs = np.append(np.sign(values[kept]), np.zeros(len(held)))
        return cls(both, np.hstack([shapes, both[:, None] == held]), signs)


@lru_cache(maxsize=16)
def hinged_waves(axis: Axis) -> Array:
    """Their coefficients, as columns. The first is the straight line, which serves u alone."""
    inner = np.delete(np.arange(axis.size), [0, axis.size - 2])
    slopes, curvatures = (axis.dense_matrix(f)[np.ix_(inner, inner)] for f in (SLOPE, CURVATURE))
    waves = np.zeros((axis.size, 1 + len(inner)))
    waves[:, 0], waves[inner, 1:] = axis.linear(0.0, 1.0), eigh(slopes, curvatures)[1][:, ::-1]
    return waves


def with_lines(
    blocks: WaveBlocks, waves: Array, lines: Mapping[int, Line], size: int
) -> Callable[[Array], Array] | None:
    """Solves for a row of the section's `size` unknowns for each function along x.

    A line's key is the function of its value. None unless the whole is positive definite.
    """
    if not lines:
        return None if blocks.negatives else lambda loads: waves @ blocks.solve(waves.T @ loads)
    unknowns = np.unique(np.concatenate([line.unknowns for line in lines.values()]))
    at_lines = waves[np.add.outer(list(lines), [0, 1])]
    matrix = _flexibility(blocks, at_lines, list(lines.values()), unknowns, size)
    signs = np.concatenate([line.signs for line in lines.values()])
    matrix[np.diag_indices(len(signs))] += signs
    scale = np.abs(matrix.diagonal()) ** -0.5
    matrix *= np.outer(scale, scale)
    factor, pivots, singular = lapack.dsytrf(matrix.T, 1, 64 * len(signs), 1)
    # A pivot of two rows has one eigenvalue of each sign.
    negatives = (factor.diagonal()[pivots > 0] < 0).sum() + (pivots < 0).sum() // 2
    if singular or blocks.negatives + (signs < 0).sum() != negatives:  # by Sylvester's law
        return None
    at_lines = at_lines.reshape(2 * len(lines), -1)
    stops = np.cumsum([len(line.signs) for line in lines.values()])[:-1]

    def solve(loads: Array) -> Array:
        loads = waves.T @ loads
        moved = (at_lines @ blocks.solve(loads)).reshape(len(lines), -1)
        gaps = [row[x.unknowns] @ x.shapes for row, x in zip(moved, lines.values(), strict=True)]
        amounts = scale * lapack.dsytrs(factor, pivots, scale * np.concatenate(gaps), 1)[0]
        forces = np.zeros_like(moved)
        for row, line, part in zip(forces, lines.values(), np.split(amounts, stops), strict=True):
            row[line.unknowns] = line.shapes @ part
        return waves @ blocks.solve(loads - at_lines.T @ forces.reshape(-1, size))

    return solve


def _flexibility(
    blocks: WaveBlocks, at_lines: Array, lines: Sequence[Line], unknowns: Array, size: int
) -> Array:
    """Of the hinged panel, between the terms of all the lines. It fills the upper triangle."""
    first, second = np.triu_indices(len(lines))
    split = unknowns.searchsorted(size)
    parts = slice(split), slice(split, None)
    between = np.empty((len(first), len(unknowns), len(unknowns)))
    for one, other in combinations_with_replacement((0, 1), 2):
        rows, columns = unknowns[parts[one]] % size, unknowns[parts[other]] % size
        if rows.size and columns.size:
            pairs = [(first, second), (second, first)][: 1 + (one != other)]
            weights = np.vstack([at_lines[i, one] * at_lines[j, other] for i, j in pairs])
            found = blocks.flexibility(rows, columns, weights)
            between[:, parts[one], parts[other]] = found[: len(first)]
            if one != other:
                between[:, parts[other], parts[one]] = found[len(first) :].swapaxes(1, 2)
    starts = np.cumsum([0, *(len(line.signs) for line in lines)])
    places = [unknowns.searchsorted(line.unknowns) for line in lines]
    matrix = np.zeros((starts[-1], starts[-1]))
    for i, j, block in zip(first.tolist(), second.tolist(), between, strict=True):
        part = lines[i].shapes.T @ block[places[i]][:, places[j]] @ lines[j].shapes
        matrix[starts[i] : starts[i + 1], starts[j] : starts[j + 1]] = part
    return matrix
