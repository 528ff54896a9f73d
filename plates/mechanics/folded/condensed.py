"""The lowest roots of a hinged panel under many loads, on the unknowns that the stresses load.

Those are a third of all, or fewer. Each wave's flexibility on them is a small dense matrix, which
every load shares.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from plates.mechanics.basis.element import Integral
from plates.mechanics.folded.davidson import Roots
from plates.mechanics.folded.energy import Energy, strain_energy
from plates.mechanics.folded.sines import Sines, is_diagonal
from plates.mechanics.folded.strip import Form
from plates.mechanics.folded.waves import WaveBlocks
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.iterations import Operator, lanczos, lobpcg

_MOST_LOADED = 200  # unknowns of the section, past which the banded factors are the faster
_MOST_ENTRIES = 3_000_000  # of the flexibilities
_AT_A_TIME = 16_000  # unknowns of all the loads that step together, so that they stay in cache
_FORTH, _BACK = Integral(1, 0), Integral(0, 1)


def condensed_roots(
    space: Sines, works: Sequence[Energy], tol: float, reliefs: Sequence[Energy] = ()
) -> list[Roots | None]:
    """Of K − α·work, less the relief if there is one; then without the modes.

    None where another solver must take over.
    """
    section, found = space.section, list[Roots | None]()
    used = np.any(
        [entries != 0 for each in (*works, *reliefs) for entries in each.values()], axis=0
    )
    loaded = section.marked([section.rows[used]])
    size = int(loaded.sum())
    if size > _MOST_LOADED or space.count * size**2 > _MOST_ENTRIES:
        return [None] * len(works)
    # The plate's come first, since they alone take the shear.
    in_plate = section.marked([section.rows[section.forms[Form.PLATE_W] != 0]])
    unknowns = np.r_[np.flatnonzero(loaded & in_plate), np.flatnonzero(loaded & ~in_plate)]
    blocks, flexibilities, places = _condensed(space, tuple(unknowns.tolist()))

    def flexibility(forces: Array) -> Array:
        moved = np.empty((len(forces), space.count, size))
        np.matmul(forces.reshape(moved.shape).swapaxes(0, 1), flexibilities, moved.swapaxes(0, 1))
        return moved.reshape(forces.shape)

    # It excites every mode about equally, whatever its symmetry, and is the same each time.
    start = _noise(space.count * size) / np.sqrt(np.einsum("mii->mi", flexibilities)).ravel()
    chunks = math.ceil(len(works) * len(start) / _AT_A_TIME)
    for rows in np.array_split(range(len(works)), min(chunks, len(works))):
        part, starts = slice(rows[0], rows[-1] + 1), np.tile(start, (len(rows), 1))
        work = _operator(space, works[part], places)
        if reliefs:
            roots = lobpcg(flexibility, work, _operator(space, reliefs[part], places), starts, tol)
        else:
            roots = lanczos(flexibility, work, starts, tol)
        for value, residual, force in zip(*roots, strict=True):
            mode = np.zeros((space.count, section.size))
            if force.size:
                mode[:, unknowns] = force.reshape(space.count, -1)
                mode = blocks.solve(mode)
            root = Roots(np.array([1 / value]), mode.reshape(1, -1), residual)
            found.append(root if value > 0 else None)
    return found


@lru_cache(maxsize=4)
def _condensed(space: Sines, loaded: tuple[int, ...]) -> tuple[WaveBlocks, Array, Array]:
    """The stiffness, each wave's flexibility, and where the entries between these unknowns are."""
    blocks, unknowns = _stiffness(space), np.array(loaded)
    flexibilities = blocks.flexibility(unknowns, unknowns, np.eye(space.count))
    return blocks, flexibilities, space.section.places(unknowns, unknowns)


@lru_cache(maxsize=4)
def _stiffness(space: Sines) -> WaveBlocks:
    energy = strain_energy(space.section)
    weights = np.array([space.along(form).diagonal() for form in energy]).T
    return WaveBlocks(space.section, np.array([*energy.values()]), weights)


@lru_cache(maxsize=64)
def _noise(size: int) -> Array:
    return np.random.default_rng(size).standard_normal(size)


def _operator(space: Sines, energies: Sequence[Energy], places: Array) -> Operator:
    """Multiplies each row by the matrix of its own energy."""
    terms, empty = [], np.zeros(len(space.section.rows))
    for form in dict.fromkeys(form for each in energies for form in each if form != _BACK):
        entries = np.zeros((len(energies), len(empty) + 1))
        entries[:, :-1] = [each.get(form, empty) for each in energies]
        if form == _FORTH:  # between sines, the one is minus the other
            entries[:, :-1] -= [each.get(_BACK, empty) for each in energies]
        reach = 1 + np.flatnonzero(np.count_nonzero(entries, axis=0)[places].any(axis=0)).max(
            initial=0
        )
        along = space.along(form)
        across = entries.take(places.T[:reach, :reach], axis=1)
        terms.append((along.diagonal()[:, None] if is_diagonal(form) else along, across, reach))

    def apply(vectors: Array) -> Array:
        rows = vectors.reshape(len(vectors), space.count, -1)
        product = np.zeros_like(rows)
        for along, across, reach in terms:
            half = rows[:, :, :reach] @ across
            product[:, :, :reach] += along * half if along.shape[1] == 1 else along @ half
        return product.reshape(vectors.shape)

    return apply
