"""Every printed value beside ours by the author's method and the converged one."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from plates.models import find_model
from plates.models.base.methods import CONVERGED
from plates.parsing import shown
from plates.published import printed_tables
from plates.published.table import Entry, Table
from plates.studies.batch import solve_points
from plates.studies.grid import make_grid

# Less than this is the rounding of a three-digit table, not a risk.
UNSAFE_FROM = 0.01


class Row(NamedTuple):
    """Values are in the publication's units; a deviation is the printed value over ours, less 1."""

    table: str
    case: str
    output: str
    method: str
    printed: float
    by_method: float
    converged: float
    from_method: float
    from_converged: float
    unsafe: bool
    misprint: str


def validation_rows() -> Iterator[tuple[Table, list[Row]]]:
    for table in printed_tables().values():
        yield table, compare(table)


def compare(table: Table) -> list[Row]:
    own = _solved(table, [entry.method or CONVERGED for entry in table.entries])
    exact = _solved(table, [CONVERGED] * len(table.entries))
    return [_row(table, *values) for values in zip(table.entries, own, exact, strict=True)]


def _solved(table: Table, methods: list[str]) -> list[float]:
    points = [
        make_grid(table.model, {}, {**dict(table.assumed), **e.parameters, "method": method}).fixed
        for e, method in zip(table.entries, methods, strict=True)
    ]
    results = solve_points(find_model(table.model), points)
    return [
        result.values.get(entry.output, math.nan) / entry.unit if not result.status else math.nan
        for entry, result in zip(table.entries, results, strict=True)
    ]


def _row(table: Table, entry: Entry, own: float, exact: float) -> Row:
    own = own if entry.method else math.nan
    from_method, from_converged = (_deviation(entry.printed, ours) for ours in (own, exact))
    return Row(
        table.name,
        ", ".join(f"{name}={shown(value, 4)}" for name, value in entry.parameters.items()),
        entry.output,
        entry.method or "",
        entry.printed,
        own,
        exact,
        from_method,
        from_converged,
        entry.output not in table.harmless and table.unsafe * from_converged > UNSAFE_FROM,
        entry.misprint,
    )


def _deviation(printed: float, ours: float) -> float:
    if abs(ours) < 1e-9:
        return math.nan if printed else 0.0
    return printed / ours - 1
