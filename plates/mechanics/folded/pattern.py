"""The numbering of a cross-section's unknowns, and where its matrices have entries.

Neither depends on the sizes, so a sweep or a schedule needs few of them.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order

from plates.mechanics.folded.strip import Degrees, unit_entries
from plates.mechanics.folded.wall import Corner
from plates.mechanics.numerics.arrays import Array


class Joined(NamedTuple):
    """A wall without its sizes."""

    degrees: Degrees
    direction: Corner
    is_web: bool
    unknowns: tuple[int, ...]


class Pattern:
    """Numbered so that the band is narrow. An unknown that is held has the number `size`."""

    def __init__(self, walls: tuple[Joined, ...], held: frozenset[int]) -> None:
        parts = [(np.array(wall.unknowns), unit_entries(*wall[:3])) for wall in walls]
        rows = np.concatenate([unknowns[part.rows] for unknowns, part in parts])
        columns = np.concatenate([unknowns[part.columns] for unknowns, part in parts])
        self.number = _banded_numbering(rows, columns, held)
        self.size = size = len(self.number) - len(held)
        rows, columns = self.number[rows], self.number[columns]
        free = np.flatnonzero((rows < size) & (columns < size))
        self.keys, places = np.unique((rows * size + columns)[free], return_inverse=True)
        self.rows, self.columns = np.divmod(self.keys, size)
        self.transposed = self.keys.searchsorted(self.columns * size + self.rows)
        # It adds the walls' entries, one wall after another, into the section's.
        self.assembly = sparse.csr_array(
            (np.ones(len(free)), (places, free)), shape=(len(self.keys), len(rows))
        )


shared_pattern = lru_cache(maxsize=128)(Pattern)


def _banded_numbering(rows: Array, columns: Array, held: frozenset[int]) -> Array:
    count = int(rows.max()) + 1
    graph = sparse.csr_array((np.ones(len(rows)), (rows, columns)), shape=(count, count))
    # Outwards from the first edge. A start in the middle would double the band.
    order = breadth_first_order(graph, 0, return_predecessors=False).tolist()
    free = [unknown for unknown in dict.fromkeys([*order, *range(count)]) if unknown not in held]
    number = np.full(count, len(free))
    number[free] = np.arange(len(free))
    return number
