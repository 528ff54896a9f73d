"""Every printed value beside ours by the author's method and the converged one."""

import csv
import math
from pathlib import Path
from typing import Any, NamedTuple

from plates.io.parsing import shown
from plates.io.spreadsheets import write_rows
from plates.models import find_model
from plates.models.base.methods import CONVERGED
from plates.published import printed_tables
from plates.published.table import Entry, Table
from plates.reports.pages import write_page
from plates.studies.batch import solve_points
from plates.studies.grid import make_grid

# Less than this is the rounding of a three-digit table, not a risk.
UNSAFE_FROM = 0.01
EXPLANATION = (
    "Each printed value stands beside ours by the author's own method and the converged one, in "
    "the publication's units. Δ is the printed value over ours, less 1. A row is marked where the "
    f"printed value errs on the unsafe side by more than {UNSAFE_FROM:.0%}. A note names each "
    "misprint, and each value that the author's method does not give."
)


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

    @property
    def note(self) -> str:
        return ("Unsafe side. " * self.unsafe + self.misprint).strip()


class Compared(NamedTuple):
    table: Table
    rows: list[Row]

    @property
    def unsafe(self) -> int:
        return sum(row.unsafe for row in self.rows)

    @property
    def farthest(self) -> float:
        deviations = (row.from_converged for row in self.rows)
        return max((each for each in deviations if each == each), key=abs, default=math.nan)


def write_validation(page: Path, rows: Path) -> None:
    tables = [Compared(table, compare(table)) for table in _in_order()]
    write_rows(rows, Row._fields, (row for each in tables for row in each.rows))
    write_page(page, "validation.html", tables=tables, explanation=EXPLANATION)


def read_validation(path: Path) -> list[Compared]:
    readers: dict[type, Any] = {
        float: lambda text: float(text or "nan"),
        bool: "True".__eq__,
        str: str,
    }
    kinds = [readers[kind] for kind in Row.__annotations__.values()]
    with path.open(newline="", encoding="utf-8") as file:
        lines = list(csv.reader(file))[1:]
    rows = [Row(*(read(text) for read, text in zip(kinds, line, strict=True))) for line in lines]
    return [Compared(each, [row for row in rows if row.table == each.name]) for each in _in_order()]


def _in_order() -> list[Table]:
    """The latest publication first."""
    return sorted(printed_tables().values(), key=lambda table: -int(table.source.short[-4:]))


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
        entry.as_printed(result.values.get(entry.output, math.nan))
        if not result.status
        else math.nan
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
        entry.output not in table.harmless
        and table.unsafe * from_converged * entry.power > UNSAFE_FROM,
        entry.misprint,
    )


def _deviation(printed: float, ours: float) -> float:
    if abs(ours) < 1e-9:
        return math.nan if printed else 0.0
    return printed / ours - 1
