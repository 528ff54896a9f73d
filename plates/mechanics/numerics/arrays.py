"""Array types and helpers shared by the solvers."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
# A NumPy array when small, a SciPy sparse array when large; used through `@` alone.
Matrix = Any


def groups(keys: Array, items: Array) -> Iterator[tuple[int, Array]]:
    """Each distinct whole number in `keys`, with the items that have it."""
    order = keys.argsort(kind="stable")
    keys, items = keys[order], items[order]
    starts = [0, *(np.flatnonzero(keys[1:] != keys[:-1]) + 1).tolist(), len(keys)]
    for start, stop in pairwise(starts if len(keys) else []):
        yield int(keys[start]), items[start:stop]
