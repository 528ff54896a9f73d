"""Finds the tables on a sheet, and tells their rows from titles, notes and totals."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from plates.tables.cells import is_empty, is_number
from plates.tables.header import Header, Line, unit_in
from plates.tables.schema import Schema
from plates.tables.sheet import Sheet, column_letters
from plates.tables.totals import Totals

_MOST_HEADER_ROWS = 5
_PLACEHOLDER = re.compile(r"tb[acd]|\?+|x+|nan|var(?:ies|\.)?", re.IGNORECASE)


@dataclass
class Block:
    """One header and the rows under it."""

    header: Header
    side: str = ""  # which of the tables that stand side by side
    follows: Header | None = None  # the header that this one is, but for a later row of units
    rows: list[Line] = field(default_factory=list)
    # The rows that lie under a later header which is not understood, with that header.
    orphans: list[tuple[Line, Line]] = field(default_factory=list)


@dataclass
class Layout:
    blocks: list[Block] = field(default_factory=list)
    outside: list[Line] = field(default_factory=list)  # titles, and all else above the first table
    notes: list[Line] = field(default_factory=list)
    totals: list[Line] = field(default_factory=list)


def count_numbers(line: Line) -> int:
    return sum(map(is_number, line.cells.values()))


def find_layout(sheet: Sheet, schema: Schema) -> Layout:
    lines = [Line(n, cells, sheet.spans.get(n, {})) for n, cells in sorted(sheet.rows.items())]
    cuts = _cuts(lines, schema)
    layout = Layout()
    for first, end in pairwise([0, *cuts, math.inf]):
        own = [_between(line, first, end) for line in lines] if cuts else lines
        own = [line for line in own if not all(map(is_empty, line.cells.values()))]
        side = f"table from column {column_letters(int(first))}" if first else ""
        _Scanner(schema, layout, side).scan(own)
    return layout


def _numbers_the_columns(line: Line) -> bool:
    """As in 1, 2, 3, 4 under a header."""
    cells = [str(cell).strip("()[]") for _, cell in sorted(line.cells.items())]
    return len(cells) > 3 and cells == [str(n) for n in range(1, len(cells) + 1)]


def _between(line: Line, first: float, end: float) -> Line:
    return line._replace(cells={c: cell for c, cell in line.cells.items() if first <= c < end})


def _cuts(lines: list[Line], schema: Schema) -> list[int]:
    """The columns at which a table starts to the right of another."""
    if not schema.required:
        return []
    runs = {
        run
        for line in lines
        if schema.names(line.cells.values()).issuperset(schema.required)
        for run in _header_runs(line, schema)
    }
    return sorted(
        start
        for start in {start for start, _ in runs}
        if any(last < start for _, last in runs)
        and not any(first < start <= last for first, last in runs)
    )


def _header_runs(line: Line, schema: Schema) -> Iterator[tuple[int, int]]:
    """The first and last column of each whole header in the line."""
    known = [
        (column, found.name)
        for column, cell in sorted(line.cells.items())
        if isinstance(cell, str) and (found := schema.match(cell))
    ]
    names = [name for _, name in known]
    gaps = [b for a, b in pairwise(sorted(line.cells)) if b > line.spans.get(a, a) + 1]
    start, first = 0, max((c for c in gaps if c <= known[0][0]), default=min(line.cells))
    for index, (column, name) in enumerate(known):
        run = names[start:index]
        if name not in run or not set(run).issuperset(schema.required):
            continue
        whole_at = max(known[start + run.index(each)][0] for each in schema.required)
        cut = max((c for c in gaps if whole_at < c <= column), default=None)
        if names[index : index + len(run)] == run and (cut or 0) <= known[index - 1][0]:
            cut = column
        if cut and {n for c, n in known if c >= cut}.issuperset(schema.required):
            yield first, max(c for c in line.cells if c < cut)
            start, first = sum(c < cut for c, _ in known), cut
    yield first, known[-1][0]


class _Scanner:
    """Goes down a sheet, or down one of the tables that stand side by side on it."""

    def __init__(self, schema: Schema, layout: Layout, side: str) -> None:
        self.schema, self.layout, self.side = schema, layout, side
        self.block: Block | None = None
        self.columns: dict[str, int] = {}
        self.named: dict[int, str] = {}
        self.labels: set[int] = set()  # the columns of names, row numbers and notes
        self.totals = Totals(schema, {}, [])
        self.doubt: Line | None = None  # a row that may be a header, but is not understood
        self.idle: list[Line] = []  # rows without values since the last that had some
        self.shapes: set[str] = set()  # of the names so far, with # for their numbers

    def scan(self, lines: list[Line]) -> None:
        index = 0
        while index < len(lines):
            line = lines[index]
            index += 1
            if self._is_header(line) and not self._is_case(line, self.block):
                header = [*self._take_lines_above(line), line]
                while index < len(lines) and self._continues(header, lines[index]):
                    header.append(lines[index])
                    index += 1
                self._start(header)
            elif (
                self.block
                and not self.doubt
                and self._is_units(line)
                and not self._is_case(line, self.block)
            ):
                above = self.block.header
                self._start([*(n for n in above.lines if not self._is_units(n)), line], above)
            else:
                self._sort(line)
        self._settle()

    def _is_header(self, line: Line) -> bool:
        names = self.schema.names(line.cells.values())
        if len(names) < (2 if self.schema.required else 1) or all(map(self.schema.is_text, names)):
            return False
        numbers = count_numbers(line)
        if not self.schema.required:
            return not numbers
        return len(names) > numbers or names.issuperset(self.schema.required)

    def _is_case(self, line: Line, block: Block | None) -> bool:
        """With no column required, a row may be named like a column or a unit: E, b or m."""
        if self.schema.required or not block:
            return False
        named = {column: name for name, column in block.header.columns.items()}
        fields = {c: self.schema.fields[named[c]] for c in line.cells if c in named}
        values = {c: field for c, field in fields.items() if field.holds != "text"}
        if values:
            return any(
                not is_empty(line.cells[c]) and field.can_read(line.cells[c])
                for c, field in values.items()
            ) or (bool(fields.keys() - values) and not self._heads(line, values))
        is_next = line.number == (block.rows or block.header.lines)[-1].number + 1
        return bool(fields) and (is_next or len(line.cells) == 1)

    def _heads(self, line: Line, columns: Iterable[int]) -> bool:
        """Whether it has a heading or a unit in any of these columns."""
        cells = [line.cells[column] for column in columns]
        is_named = "name" in self.schema.names(line.cells.values())
        return is_named or bool(self.schema.names(cells)) or any(map(unit_in, cells))

    def _is_units(self, line: Line) -> bool:
        cells = line.cells.values()
        if any(is_number(cell) for cell in cells if str(cell) not in ("1", "[1]")):
            return False
        units = [cell for cell in cells if isinstance(cell, str) and unit_in(cell)]
        if not units or len(self.schema.names(cells)) > 1:
            return False
        return 2 * len(units) >= sum(not is_empty(cell) for cell in cells) - 1

    def _take_lines_above(self, line: Line) -> list[Line]:
        """Group labels or units that stand directly over a header."""
        taken: list[Line] = []
        while self.idle and len(taken) < 2 and self.idle[-1].number == line.number - len(taken) - 1:
            above = self.idle[-1]
            first, label = min(above.cells.items())
            # Commas cut a title into a few cells in a row; labels stand apart, or over all.
            is_unbroken = max(above.cells) - first < len(above.cells) < len(line.cells) - 1
            is_label = above.spans or self.schema.names([label]) or self._is_units(above)
            is_title = first <= min(line.cells) and (
                len(above.cells) == 1 or (is_unbroken and not is_label)
            )
            if is_title or str(label).endswith(":") or count_numbers(above):
                break
            taken.insert(0, self.idle.pop())
        return taken

    def _continues(self, header: list[Line], line: Line) -> bool:
        """Whether the line is a further row of the header."""
        if len(header) >= _MOST_HEADER_ROWS:
            return False
        if not self.schema.required and self._is_case(line, Block(Header(header, self.schema))):
            return False
        if self._is_units(line):
            return True
        last = header[-1]
        if line.number != last.number + 1 or count_numbers(line):
            return False
        if self._is_header(line):
            return True
        own = {c for c, cell in line.cells.items() if cell != last.cells.get(c)}
        under_groups = {c for c in own if c not in last.cells or c in last.spans}
        # The first of a group's columns lies under the group's label.
        return bool(under_groups) and all({c, c + 1} & under_groups for c in own)

    def _start(self, lines: list[Line], follows: Header | None = None) -> None:
        self._settle()
        self.block = Block(Header(lines, self.schema), self.side, follows)
        self.layout.blocks.append(self.block)
        self.columns = self.block.header.columns
        self.named = {column: name for name, column in self.columns.items()}
        self.labels = {
            column
            for column, heading in self.block.header.headings.items()
            if heading.match and self.schema.is_text(heading.match.name)
        }
        self.doubt, self.totals = None, Totals(self.schema, self.columns, self.block.rows)

    def _settle(self) -> None:
        (self.layout.notes if self.block else self.layout.outside).extend(self.idle)
        self.idle = []

    def _sort(self, line: Line) -> None:
        if not self.block:
            self.idle.append(line)
        elif self.doubt:
            if count_numbers(line) >= min(2, len(self.doubt.cells)):
                self._settle()
                self.block.orphans.append((line, self.doubt))
            else:
                self.idle.append(line)
        elif self.schema.required and not self.block.rows and _numbers_the_columns(line):
            self.idle.append(line)
        elif self.totals.is_total(line, self._label(line)):
            self.layout.totals.append(line)
        elif self._has_values(line):
            self._settle()
            self.block.rows.append(line)
            self.shapes.add(self._shape(line))
        else:
            self.idle.append(line)
            self.doubt = line if self._may_be_header(line) else None

    def _values(self, line: Line) -> dict[int, Any]:
        """The cells outside the columns of free text."""
        return {column: cell for column, cell in line.cells.items() if column not in self.labels}

    def _label(self, line: Line) -> str:
        name = line.cells.get(self.columns.get("name", -1))
        return str(line.cells[min(line.cells)] if name is None else name)[:200]

    def _shape(self, line: Line) -> str:
        return re.sub(r"\d+", "#", self._label(line))

    def _has_values(self, line: Line) -> bool:
        cells = self._values(line)
        if any(map(is_number, cells.values())):
            if not self._label(line).endswith(":"):
                return True
            # A line of a title block, such as "Revision:, 3", has one number and no load.
            fields = [self.schema.fields[self.named[c]] for c in cells if c in self.named]
            return count_numbers(line) > 1 or any(each.is_load for each in fields)
        if self._may_be_header(line):
            return False
        for column, cell in cells.items():
            if column in self.named and (
                is_empty(cell)
                or _PLACEHOLDER.fullmatch(str(cell))
                or self.schema.fields[self.named[column]].can_read(cell)
            ):
                return True
        if not self.schema.required:
            return self._is_bare_case(line, cells)
        # A name like the others is a row that has not been filled in, and no caption. A number
        # alone is a spare line of a form.
        return self._shape(line) in self.shapes and not line.text.isdigit()

    def _is_bare_case(self, line: Line, cells: dict[int, Any]) -> bool:
        """With nothing required, a name alone or a misspelt word is a row, unless set off."""
        assert self.block
        before = (self.block.rows or self.block.header.lines)[-1]
        is_note = re.match(r"[#*]|notes?\b|.*:", self._label(line), re.IGNORECASE)
        is_sentence = len(self._label(line).split()) > 4
        in_columns = bool(self.named.keys() & cells.keys()) and not is_sentence
        return not is_note and (
            in_columns or (line.number == before.number + 1 and not is_sentence)
        )

    def _may_be_header(self, line: Line) -> bool:
        assert self.block
        texts = {
            column: cell
            for column, cell in self._values(line).items()
            if isinstance(cell, str) and not is_empty(cell) and not _PLACEHOLDER.fullmatch(cell)
        }
        fields = {c: self.schema.fields[self.named[c]] for c in texts if c in self.named}
        words = [texts[c] for c in fields if not fields[c].can_read(texts[c])]
        if any(not self.schema.is_text(name) for name in self.schema.names(words)):
            return True
        is_first = not self.block.rows
        # Single words under numbers alone may be units or headings that are not known.
        if len(words) == len(line.cells) and all(
            field.holds == "number" and " " not in texts[c] for c, field in fields.items()
        ):
            (column, field), *more = fields.items()
            return bool(more) or field.is_load or (is_first and column > min(self.named))
        return len(words) >= 3 and (is_first or len(set(words)) > 1)
