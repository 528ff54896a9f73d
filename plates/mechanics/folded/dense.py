"""The stiffness of a small cross-section, as a dense Cholesky factor for each sine wave."""

from functools import cached_property

import numpy as np
from scipy.linalg import lapack

from plates.mechanics.folded.energy import strain_energy
from plates.mechanics.folded.sines import Sines
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import TooLargeError


class DenseBlocks:
    """The `loaded` unknowns come last, so each factor ends with that of their own stiffness."""

    def __init__(self, space: Sines, loaded: Array) -> None:
        section, size = space.section, space.section.size
        self._first = size - len(loaded)
        self._order = np.append(np.flatnonzero(~section.marked([loaded])), loaded)
        place, energy = self._order.argsort(), strain_energy(section)
        entries = space.weights(energy) @ np.array([*energy.values()])
        # Only the upper triangles are used, which LAPACK reads as lower.
        rows, columns = place[section.rows], place[section.columns]
        upper = rows <= columns
        self._factors = np.zeros((space.count, size, size))
        self._factors.reshape(space.count, -1)[:, (rows * size + columns)[upper]] = entries[
            :, upper
        ]
        if any(lapack.dpotrf(each.T, 1, 0, 1)[1] for each in self._factors):
            raise TooLargeError  # round-off, since the supports hold the panel

    @cached_property
    def stiffness(self) -> Array:
        """Of each wave on the loaded unknowns, when the rest follow freely."""
        factors = self._factors[:, self._first :, self._first :]
        return factors.swapaxes(1, 2) @ factors

    @cached_property
    def flexibility(self) -> Array:
        """The inverse of that."""
        factors = self._factors[:, self._first :, self._first :].copy()
        for each in factors:
            lapack.dtrtri(each.T, 1, 0, 1)
        return factors @ factors.swapaxes(1, 2)

    def followed(self, wave: int, loaded: Array) -> Array:
        """The movement of the whole section in one wave, from that of its loaded unknowns."""
        factor, first = self._factors[wave], self._first
        scaled = np.append(np.zeros(first), factor[first:, first:] @ loaded)
        moved = np.empty_like(scaled)
        moved[self._order] = lapack.dtrtrs(factor.T, scaled, 1, 1)[0]
        return moved

    def solve(self, forces: Array) -> Array:
        """For each load, a row for each wave, and a column for each unknown of the section."""
        ordered, moved = forces[:, :, self._order], np.zeros_like(forces)
        for wave, factor in enumerate(self._factors):
            ordered[:, wave] = lapack.dpotrs(factor.T, ordered[:, wave].T, 1)[0].T
        moved[:, :, self._order] = ordered
        return moved
