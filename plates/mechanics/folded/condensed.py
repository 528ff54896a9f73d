"""A hinged panel on the unknowns that the stresses load, which are often a third of all.

Each wave's stiffness and flexibility on them are small dense matrices, which every load shares.
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from plates.mechanics.basis.element import Integral
from plates.mechanics.folded.dense import DenseBlocks
from plates.mechanics.folded.energy import Energy, strain_energy
from plates.mechanics.folded.sines import Sines, is_diagonal
from plates.mechanics.folded.strip import Form
from plates.mechanics.folded.waves import WaveBlocks
from plates.mechanics.numerics.arrays import Array

_MOST_LOADED = 200  # unknowns of the section, past which the banded factors are the faster
_MOST_ENTRIES = 3_000_000  # of the flexibilities
_MOST_DENSE, _MOST_DENSE_ENTRIES = 400, 4_000_000  # unknowns of the section, and of its factors
_SMALL = 140  # unknowns of the section, past which its flexibility comes faster wall by wall
_FORTH, _BACK = Integral(1, 0), Integral(0, 1)


class Works(NamedTuple):
    """Multiplies each row by the matrix of its own energy."""

    waves: int
    terms: list[tuple[Array, Array]]  # along x; and for each row across, on the first unknowns

    def __call__(self, vectors: Array) -> Array:
        rows = vectors.reshape(len(vectors), self.waves, -1)
        product = None
        for along, across in self.terms:
            reach = across.shape[1]
            part = rows[:, :, :reach] @ across
            part = np.multiply(part, along, out=part) if along.shape[1] == 1 else along @ part
            if product is None and reach == rows.shape[2]:
                product = part
            else:
                product = np.zeros_like(rows) if product is None else product
                product[:, :, :reach] += part
        return np.zeros_like(vectors) if product is None else product.reshape(vectors.shape)

    def of(self, rows: Array) -> "Works":
        return Works(self.waves, [(along, across[rows]) for along, across in self.terms])

    def rounded(self) -> "Works":
        """In single precision."""
        single = np.float32
        return Works(self.waves, [(x.astype(single), y.astype(single)) for x, y in self.terms])


class Condensed:
    """A vector runs through the loaded `unknowns` for each wave."""

    def __init__(self, space: Sines, unknowns: tuple[int, ...]) -> None:
        self.space, self.unknowns = space, np.array(unknowns)
        self._places = space.section.places(self.unknowns, self.unknowns).T.copy()
        size = space.section.size
        self.may_be_dense = size <= _MOST_DENSE and space.count * size**2 <= _MOST_DENSE_ENTRIES
        self._is_small = self.may_be_dense and size <= _SMALL

    @cached_property
    def dense(self) -> DenseBlocks:
        return DenseBlocks(self.space, self.unknowns)

    @cached_property
    def _by_walls(self) -> WaveBlocks:
        section = self.space.section
        energy = strain_energy(section)
        return WaveBlocks(section, np.array([*energy.values()]), self.space.weights(energy))

    @cached_property
    def flexibility(self) -> Array:
        """Of each wave."""
        if self._is_small:
            return self.dense.flexibility
        return self._by_walls.flexibilities(self.unknowns)

    @cached_property
    def _rounded(self) -> Array:
        return self.flexibility.astype(np.float32)

    def moved(self, forces: Array) -> Array:
        """Under each row of forces, in their precision."""
        flexibility = self._rounded if forces.dtype == np.float32 else self.flexibility
        moved = np.empty((len(forces), *flexibility.shape[:2]), forces.dtype)
        np.matmul(forces.reshape(moved.shape).swapaxes(0, 1), flexibility, moved.swapaxes(0, 1))
        return moved.reshape(forces.shape)

    def solve(self, forces: Array) -> Array:
        """For each load, a row for each wave, and a column for each unknown of the section."""
        if self._is_small:
            return self.dense.solve(forces)
        return np.array([self._by_walls.solve(each) for each in forces])

    def across(self, energy: Energy) -> Array:
        """The section's matrix for each form, flattened to a row."""
        entries = np.zeros((len(energy), len(self.space.section.rows) + 1))
        entries[:, :-1] = [*energy.values()]
        return entries.take(self._places.ravel(), axis=1)

    def works(self, energies: Sequence[Energy]) -> Works:
        terms, empty = [], np.zeros(len(self.space.section.rows))
        for form in dict.fromkeys(form for each in energies for form in each if form != _BACK):
            entries = np.zeros((len(energies), len(empty) + 1))
            entries[:, :-1] = [each.get(form, empty) for each in energies]
            if form == _FORTH:  # between sines, the one is minus the other
                entries[:, :-1] -= [each.get(_BACK, empty) for each in energies]
            used = np.count_nonzero(entries, axis=0)[self._places]
            reach = 1 + np.flatnonzero(used.any(axis=0) | used.any(axis=1)).max(initial=0)
            along = self.space.along(form)
            across = entries.take(self._places[:reach, :reach], axis=1)
            terms.append((along.diagonal()[:, None] if is_diagonal(form) else along, across))
        return Works(self.space.count, terms)


_shared = lru_cache(maxsize=4)(Condensed)


def condensed(
    space: Sines, works: Sequence[Energy], reliefs: Sequence[Energy] = ()
) -> Condensed | None:
    """None if the stresses load too many unknowns for that to pay."""
    section = space.section
    # The plate's come first, since they alone take the shear; then those that the work needs.
    rank = np.full(section.size, 3)
    for order, energies in ((2, reliefs), (1, works)):
        if forms := [entries != 0 for each in energies for entries in each.values()]:
            rank[section.rows[np.any(forms, axis=0)]] = order
    in_plate = section.rows[section.forms[Form.PLATE_W] != 0]
    rank[in_plate[rank[in_plate] < 3]] = 0
    size = int((rank < 3).sum())
    if not 0 < size <= _MOST_LOADED or space.count * size**2 > _MOST_ENTRIES:
        return None
    return _shared(space, tuple(rank.argsort(kind="stable")[:size].tolist()))
