"""An elastic state's deflection and stresses over the whole plate, and their peaks."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from plates.mechanics.karman.energy import strains_of
from plates.mechanics.karman.equilibrium import State
from plates.mechanics.karman.space import SLOPES, W
from plates.mechanics.numerics.arrays import Array

# A sampled crest this far below the highest sample may yet be the true peak.
_RIVALS, _MOST_RIVALS = 0.01, 8


class Samples(NamedTuple):
    """Arrays indexed by x and y, and stresses then by their component of Mohr's circle."""

    x: Array
    y: Array
    w: Array  # with the bow
    strains: Array
    membrane: Array
    bending: Array  # on the face toward which w is positive

    @property
    def faces(self) -> tuple[Array, Array]:
        return self.membrane + self.bending, self.membrane - self.bending

    @property
    def principal(self) -> Array:
        """The greatest size of a principal stress on either face."""
        sizes = (np.abs(s[..., 0]) + np.hypot(s[..., 1], s[..., 2]) for s in self.faces)
        return np.maximum(*sizes)

    @property
    def tension(self) -> Array:
        """The greatest principal stress on either face, with tension positive."""
        return np.maximum(*(s[..., 0] + np.hypot(s[..., 1], s[..., 2]) for s in self.faces))

    def peak(self, values: Array) -> float:
        """The greatest value, with a polynomial through the samples around each high crest."""
        top = float(values.max())
        is_crest = (values == _greatest_around(values)) & (values >= top - _RIVALS * abs(top))
        # Crests that mirror each other are equally high, and one stands for all.
        _, distinct = np.unique(np.round(-values[is_crest] / (top or 1.0), 10), return_index=True)
        for row, column in np.argwhere(is_crest)[distinct[:_MOST_RIVALS]]:
            (rows, along), (columns, across) = _zoom(self.x, row), _zoom(self.y, column)
            top = max(top, float((along @ values[rows, columns] @ across.T).max()))
        return top


def _greatest_around(values: Array) -> Array:
    """Of each sample and its eight neighbours."""
    for _ in range(2):
        around = values.copy(order="K")
        np.maximum(around[1:], values[:-1], out=around[1:])
        np.maximum(around[:-1], values[1:], out=around[:-1])
        values = around.T
    return values


def _zoom(points: Array, index: int) -> tuple[slice, Array]:
    """Five samples about one, and the matrix that interpolates them between its neighbours."""
    first = min(max(index - 2, 0), len(points) - 5)
    low, high = points[max(index - 1, 0)], points[min(index + 1, len(points) - 1)]
    nodes = (points[first : first + 5] - low) / (high - low)
    return slice(first, first + 5), _interpolation(tuple(nodes.tolist()))


@lru_cache(maxsize=1024)
def _interpolation(nodes: tuple[float, ...]) -> Array:
    return np.vander(np.linspace(0, 1, 65), 5) @ np.linalg.inv(np.vander(nodes))


def samples_of(
    state: State, points: tuple[Array, Array] | None = None, is_linear: bool = False
) -> Samples:
    """At given points, or else at enough to show every peak; the centre is then the middle one."""
    problem, space = state.problem, state.problem.space
    if points:
        grid = space.grid([(x.at(points[0]), y.at(points[1])) for x, y in space.functions])
    else:
        points = space.functions[W][0].samples[0], space.functions[W][1].samples[0]
        grid = space.samples
    bow_slopes = space.gradients(problem.bow, grid)[..., SLOPES] if problem.bow.any() else 0.0
    gradients = space.gradients(state.vector, grid)
    if is_linear:
        gradients[..., SLOPES] = 0.0
    strains, moduli = strains_of(gradients, bow_slopes), problem.section.moduli
    w = space.deflection(state.vector + problem.bow, grid)
    return Samples(*points, w, strains, strains[..., :3] * moduli, strains[..., 3:] * moduli / 2)
