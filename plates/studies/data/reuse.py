"""Takes the points that another grid of the same model has solved already."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from plates.mechanics.numerics.arrays import Array
from plates.studies.data.batch import Columns, Solver, dtype_of
from plates.studies.data.grid import Grid


class Solved(NamedTuple):
    """A run of a grid's points, from the one numbered `start`."""

    grid: Grid
    start: int
    columns: Columns


def solve_new(
    grid: Grid, indices: Array, known: Iterable[tuple[Array, Solved]], solve: Solver
) -> Columns:
    """Calls `solve` on the points that are not known.

    Each known run comes with the number that each of the points has in its grid, or -1.
    """
    outputs = grid.model.variables
    columns: Columns = {
        name: np.empty(len(indices), dtype_of(output)) for name, output in outputs.items()
    }
    new = np.ones(len(indices), dtype=bool)
    for places, (_, start, values) in known:
        inside = new & (places >= start) & (places < start + len(values["status"]))
        for name, column in columns.items():
            column[inside] = values[name][places[inside] - start]
        new &= ~inside
    if new.any():
        for name, solved in solve(grid, indices[new]).items():
            columns[name][new] = solved
    return columns
