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
        # Each is upper triangular, which LAPACK reads as lower.
        self._factors = np.zeros((space.count, size, size))
        self._factors[:, place[section.rows], place[section.columns]] = entries
        if any(lapack.dpotrf(each.T, 1, 1, 1)[1] for each in self._factors):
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

    def solve(self, forces: Array) -> Array:
        """For each load, a row for each wave, and a column for each unknown of the section."""
        ordered, moved = forces[:, :, self._order], np.zeros_like(forces)
        for wave in np.flatnonzero(ordered.any(axis=(0, 2))).tolist():
            ordered[:, wave] = lapack.dpotrs(self._factors[wave].T, ordered[:, wave].T, 1)[0].T
        moved[:, :, self._order] = ordered
        return moved
