"""Our values beside those of independent programs, and beside the publications' printed ones."""

import csv
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

from plates.io.parsing import shown
from plates.io.spreadsheets import write_rows
from plates.models import find_model
from plates.models.declare.methods import CONVERGED
from plates.published import printed_tables
from plates.published.independent import reference_sets
from plates.published.independent.reference import ReferenceSet
from plates.published.table import Entry, Table
from plates.reports.pages import difference, write_page
from plates.studies.data.batch import solve_points
from plates.studies.data.grid import make_grid

# Less than this is the rounding of a three-digit table, not a risk.
UNSAFE_FROM = 0.01
_WORTH_EXPLAINING = 0.05
PROGRAMS = (
    "These values come from programs that share no code with plates, and ours are solved afresh "
    "for this report. Δ is the other program's value over ours, less 1. Where both solve the same "
    "equations, Δ shows the numerical error. Where the other program models the structure "
    "differently, as a shell model does, Δ also shows the effect of our idealisation."
)
PUBLICATIONS = (
    "The publications are from the time before computers, and their authors worked with a few "
    "terms of a series. A large deviation here is therefore the error of the old method or a "
    "misprint, and each is explained. To show that we solve the author's problem, we also repeat "
    "his own method wherever the model offers it."
)
COLUMNS = (
    "Each printed value stands beside ours by the author's own method and the converged one, in "
    "the publication's units. Δ is the printed value over ours, less 1. A row is marked where the "
    f"printed value errs on the unsafe side by more than {UNSAFE_FROM:.0%}. A note names each "
    "misprint, and each value that the author's method does not give."
)


class Row(NamedTuple):
    """Values are in the publication's units; a deviation is the printed value over ours, less 1.

    In a reference set's row, `printed` is the other program's value.
    """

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
    def typical(self) -> float:
        """The median size of the deviations."""
        return median([abs(row.from_converged) for row in _comparable(self.rows)] or [math.nan])

    @property
    def farthest(self) -> float:
        return _farthest(self.rows).from_converged

    @property
    def cause(self) -> str:
        """Of the farthest deviation, if that is large."""
        if not abs(self.farthest) > _WORTH_EXPLAINING:
            return ""
        return self.table.cause or _farthest(self.rows).misprint or self.table.remark


class Agreement(NamedTuple):
    references: ReferenceSet
    rows: list[Row]

    @property
    def farthest(self) -> float:
        return _farthest(self.rows).from_converged

    def is_outside(self, row: Row) -> bool:
        """Whether we give no value, or one past the set's tolerance."""
        allowed = self.references.tolerance * max(abs(row.printed), abs(row.converged))
        return not abs(row.converged - row.printed) <= allowed

    @property
    def outside(self) -> int:
        return sum(map(self.is_outside, self.rows))


class Validation(NamedTuple):
    agreements: list[Agreement]
    tables: list[Compared]

    @property
    def verdict(self) -> str:
        """Published programs apart from others, which a reader cannot run, and each miss."""
        sentences = []
        for is_published, kind in ((True, "published programs"), (False, "unpublished solvers")):
            sets = [
                each for each in self.agreements if each.references.is_published == is_published
            ]
            rows = [row for each in sets for row in each.rows]
            outside = sum(each.outside for each in sets)
            close = sum(abs(row.from_converged) <= 1e-3 for row in rows)
            sentences += [
                f"Of {len(rows)} values from {kind}, {len(rows) - outside if outside else 'all'} "
                f"agree with ours within their comparison's tolerance, and {close} within 0.1%."
            ] * bool(rows)
        misses = [
            f"{each.outside} in “{each.references.title}” (Δ up to {difference(each.farthest)})"
            for each in self.agreements
            if each.outside
        ]
        return " ".join([*sentences, *[f"The misses: {'; '.join(misses)}."] * bool(misses)])


def shared_settings(rows: Sequence[Row]) -> tuple[str, list[Row]]:
    """A sentence of what all the rows' cases have in common, and the rows without that."""
    cases = [re.split(r", (?=\w+=)", row.case) for row in rows]
    common = [part for part in cases[0] if "=" in part and all(part in case for case in cases)]
    if not common or any(len(case) == len(common) for case in cases):
        return "", list(rows)
    own = (", ".join(part for part in case if part not in common) for case in cases)
    shortened = [row._replace(case=case) for row, case in zip(rows, own, strict=True)]
    return f"Every row has {', '.join(common)}.", shortened


def _comparable(rows: Iterable[Row]) -> list[Row]:
    return [row for row in rows if not math.isnan(row.from_converged)]


def _farthest(rows: Sequence[Row]) -> Row:
    return max(_comparable(rows), key=lambda row: abs(row.from_converged), default=rows[0])


def write_validation(page: Path, rows: Path) -> None:
    """In the CSV file the reference sets' rows follow those of the printed tables."""
    solver = _Solver()
    tables = [Compared(table, compare(table, solver)) for table in _in_order()]
    agreements = [Agreement(each, agree(each, solver)) for each in _sets_in_order()]
    write_rows(rows, Row._fields, (row for _, some in (*tables, *agreements) for row in some))
    texts = {"programs": PROGRAMS, "publications": PUBLICATIONS, "columns": COLUMNS}
    validation = Validation(agreements, tables)
    write_page(page, "validation.html", validation=validation, shorten=shared_settings, **texts)


def read_validation(path: Path) -> Validation:
    readers: dict[type, Any] = {
        float: lambda text: float(text or "nan"),
        bool: "True".__eq__,
        str: str,
    }
    kinds = [readers[kind] for kind in Row.__annotations__.values()]
    with path.open(newline="", encoding="utf-8-sig") as file:
        lines = list(csv.reader(file))[1:]
    rows = [Row(*(read(text) for read, text in zip(kinds, line, strict=True))) for line in lines]
    named: dict[str, list[Row]] = {}
    for row in rows:
        named.setdefault(row.table, []).append(row)
    return Validation(
        [Agreement(each, named[each.name]) for each in _sets_in_order() if each.name in named],
        [Compared(each, named[each.name]) for each in _in_order() if each.name in named],
    )


def _sets_in_order() -> list[ReferenceSet]:
    """Those of published programs first."""
    return sorted(reference_sets().values(), key=lambda each: not each.is_published)


def _in_order() -> list[Table]:
    """The latest publication first."""
    return sorted(printed_tables().values(), key=lambda table: -int(table.source.short[-4:]))


class _Solver:
    """Solves each point once, however many values are read from it."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, str], Mapping[str, float]] = {}

    def values(self, model: str, wanted: Sequence[tuple[Mapping[str, Any], str]]) -> list[float]:
        """For pairs of parameters and an output; NaN where the point fails."""
        points = [make_grid(model, {}, dict(parameters)).fixed for parameters, _ in wanted]
        keys = [(model, repr(sorted(point.items()))) for point in points]
        new = {key: p for key, p in zip(keys, points, strict=True) if key not in self._known}
        results = solve_points(find_model(model), list(new.values())) if new else []
        for key, result in zip(new, results, strict=True):
            self._known[key] = {} if result.status else result.values
        pairs = zip(keys, wanted, strict=True)
        return [self._known[key].get(output, math.nan) for key, (_, output) in pairs]


def agree(references: ReferenceSet, solver: _Solver | None = None) -> list[Row]:
    wanted = [(each.parameters, each.output) for each in references.references]
    values = (solver or _Solver()).values(references.model, wanted)
    return [
        Row(
            table=references.name,
            case=each.case or _case(each.parameters),
            output=each.output,
            method="",
            printed=each.value,
            by_method=math.nan,
            converged=ours,
            from_method=math.nan,
            from_converged=each.value / ours - 1 if ours else _deviation(each.value, ours),
            unsafe=False,
            misprint="",
        )
        for each, ours in zip(references.references, values, strict=True)
    ]


def compare(table: Table, solver: _Solver | None = None) -> list[Row]:
    wanted = [
        ({**dict(table.assumed), **entry.parameters, "method": method}, entry.output)
        for entry in table.entries
        for method in (entry.method or CONVERGED, CONVERGED)
    ]
    values = (solver or _Solver()).values(table.model, wanted)
    return [
        _row(table, entry, entry.as_printed(own), entry.as_printed(exact))
        for entry, own, exact in zip(table.entries, values[::2], values[1::2], strict=True)
    ]


def _case(parameters: Mapping[str, Any]) -> str:
    return ", ".join(f"{name}={shown(value, 4)}" for name, value in parameters.items())


def _row(table: Table, entry: Entry, own: float, exact: float) -> Row:
    own = own if entry.method else math.nan
    from_method, from_converged = (_deviation(entry.printed, ours) for ours in (own, exact))
    return Row(
        table.name,
        _case(entry.parameters),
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
