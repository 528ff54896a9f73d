"""One table's rows as values, once each of its columns is accounted for."""

import re
from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher, get_close_matches
from itertools import islice
from typing import Any, NamedTuple

from plates.errors import InputError, quoted
from plates.io.units import is_same, is_unit
from plates.tables.cells import Notation, is_date, is_empty, is_number, is_zero, refuse_unreadable
from plates.tables.header import Heading, Line
from plates.tables.layout import Block
from plates.tables.loads import FORCE, STRESS, load_kind
from plates.tables.schema import LOOSE, key, split_unit
from plates.tables.sheet import Measure, Unreadable, column_letters
from plates.tables.signs import COMPRESSION, as_compression, stated_positive

_SAMPLE = 50  # distinct cells, by which a column of text is judged
_ABOUT_A_LOAD = re.compile(
    r"[στ]|sig|tau|stress|spannung|shear|axial|bending|compress|tension|press|load|force|moment",
    re.IGNORECASE,
)
_UNITS = re.compile("unit|unidad|uom|einheit|dim", re.IGNORECASE)
# Such as "120 C", "120 / -60", "100 to 120" or "45 MPa at the support".
_NUMBERS_IN_TEXT = re.compile(
    r"[-+−±~(]*\d[\d.,]*(?: ?(?:[/;&]|to|and|\.{2,}) ?[-+−]?\d[\d.,]*| \(?[CT]\)?$"
    r"| ?(?:[MkG]Pa|[kp]si|psf|k?N/[cm]?m[2²])\b)"
)


class Context(NamedTuple):
    """What stands around the rows of one table."""

    headings: Mapping[str, str]  # by column name, as written, with a group's label
    own_headings: Mapping[str, str]  # the same for the user's own columns
    kept: Sequence[str]  # those of them that the user asked for
    remarks: Sequence[str]  # titles and notes


class Record(NamedTuple):
    place: str  # how a message names it
    values: dict[str, Any]  # by column name, in the columns' units; empty cells are left out
    problem: str
    own: dict[str, Any]  # the user's own columns, by their headings
    context: Context
    comments: Sequence[str] = ()  # that a workbook has on its cells


class Unknown(NamedTuple):
    """A column that is not understood, and may not be passed over."""

    heading: str
    guess: str
    load: str  # the kind of load that it looks like, if any


class Records:
    def __init__(self, block: Block, delimiter: str) -> None:
        self.block, self.schema, self.delimiter = block, block.header.schema, delimiter
        self.headings = dict(block.header.headings)
        self.cells: dict[int, list[Any]] = {}
        for line in block.rows:
            for column, cell in line.cells.items():
                self.cells.setdefault(column, []).append(cell)
        self._drop_loose_names()
        self._head_blank_columns()
        self.fields = {
            column: self.schema.fields[heading.name]
            for column, heading in self.headings.items()
            if heading.name
        }
        self.own = self._own_headings()
        numeric = [c for c in self.cells if c in self.fields and self.fields[c].holds == "number"]
        notation = Notation.of((cell for c in numeric for cell in self.cells[c]), delimiter)
        self.notations = {column: notation.for_column(self.cells[column]) for column in numeric}
        self.positive = {
            column: stated_positive(self.headings[column].full) or self.schema.positive
            for column, field in self.fields.items()
            if field.is_signed
        }

    @property
    def names(self) -> set[str]:
        return {self.headings[column].name for column in self.fields}

    def has_bare_numbers(self, column: int) -> bool:
        """Whether any cell relies on the heading for its unit."""
        field, texts = self.fields.get(column), map(str, self.cells.get(column, ()))
        is_code = field and field.holds == "code"  # such as flat 150x12
        return any(re.search(r"\d$" if is_code else r"^\W*\d[\d\WeE]*$", text) for text in texts)

    def _sample(self, column: int) -> list[Any]:
        cells = (cell for cell in self.cells.get(column, ()) if not is_empty(cell))
        return list(dict.fromkeys(cells))[:_SAMPLE]

    def _reads(self, name: str, column: int) -> list[bool]:
        """For each kind of cell in the column, whether it is text that the field can read."""
        field, sample = self.schema.fields[name], self._sample(column)
        return [isinstance(c, str) and not is_number(c) and field.can_read(c) for c in sample]

    def _is_idle(self, name: str) -> bool:
        described = self.schema.fields[name].describes
        return described in self.schema.fields and described not in self.block.header.columns

    def _drop_loose_names(self) -> None:
        """Such as "Material" over concrete, or "Load" over the names of load cases."""
        for column, heading in self.headings.items():
            if not (heading.name and heading.match):
                continue
            if heading.match.rank == LOOSE:
                is_own = not all(self._reads(heading.name, column) or [False])
            else:
                is_own = self._is_idle(heading.name) and not (
                    any(self._reads(heading.name, column))
                    or any(map(is_number, self._sample(column)))
                )
            if is_own:
                heading.name, heading.match, heading.fault = "", None, ""

    def _head_blank_columns(self) -> None:
        """A column without a heading may hold row numbers, names, or remarks in the margin."""
        first, last = min(self.headings), max(self.headings)
        for column in sorted(self.cells.keys() - self.headings.keys()):
            cells, text = self.cells[column], f"column {column_letters(column)}"
            # Past the last heading of a line with commas, a stray comma has shifted the cells.
            is_text = not any(map(is_number, cells)) and (column < last or self.delimiter != ",")
            counts = column < first and any(
                all(str(cell) == str(n) for n, cell in enumerate(cells, start)) for start in (0, 1)
            )
            if is_text or counts or self.schema.is_kept(text):
                self.headings[column] = heading = Heading(text, text, None)
                is_free = all(each.name != "name" for each in self.headings.values())
                if is_text and column < first and is_free and "name" in self.schema.fields:
                    heading.name = "name"

    def _own_headings(self) -> dict[int, str]:
        own, taken = {}, set()
        for column, heading in sorted(self.headings.items()):
            is_written = column in self.cells or column in self.block.header.main.cells
            if not heading.name and is_written:
                own[column] = heading.text + f" ({column_letters(column)})" * (
                    heading.text in taken
                )
                taken.add(heading.text)
        return own

    def unknown(self) -> Iterator[Unknown]:
        """The user's own columns that may hold a load, or something else that changes a result."""
        absent = {n: field for n, field in self.schema.fields.items() if n not in self.names}
        keys = {key(name): name for name in absent if not self.schema.is_text(name)}
        for column, text in self.own.items():
            heading, sample = self.headings[column], self._sample(column)
            if not sample or self.schema.is_kept(text, heading.text, heading.full):
                continue
            if heading.is_double:
                continue  # which the header has as a fault
            if heading.match and self.schema.is_text(heading.match.name):
                continue  # a second column of names or notes
            label, unit = split_unit(heading.text)
            has_numbers = any(map(is_number, self.cells[column])) or self._hides_loads(column)
            near = get_close_matches(key(label), keys, cutoff=0.67 if has_numbers else 0.85)
            near.sort(key=lambda k: (-SequenceMatcher(None, k, key(label)).ratio(), k))
            likely = [keys[each] for each in near]
            if has_numbers:
                rival = heading.match.name if heading.match else ""
                load = load_kind(heading.text) or load_kind(heading.full)
                # An FE program lists every component, and those across a plate are zero.
                is_idle = load and all(map(is_zero, self.cells[column]))
                if column in self.block.header.headings and not is_idle:  # nor the rows' numbers
                    guess = rival or next(iter(likely), "")
                    if guess and self.schema.fields[guess].is_load:
                        load = load or STRESS
                    yield Unknown(heading.text, "" if load == FORCE else guess, load)
                continue
            meant = [
                name
                for name in (*likely, *(name for name in absent if absent[name].telltale))
                if absent[name].holds == "number" or any(self._reads(name, column))
                if not self._is_idle(name)
            ]
            if meant or is_unit(unit):
                yield Unknown(heading.text, next(iter(meant), ""), "")

    def _hides_loads(self, column: int) -> bool:
        """Whether a column of text is one of loads, with a word or a second value in its cells."""
        cells = [str(cell) for cell in self._sample(column)]
        if _ABOUT_A_LOAD.search(self.headings[column].full):
            return any(re.match(r"(?:(?:min|max)\.? ?)?\W*\d", cell) for cell in cells)
        return all(_NUMBERS_IN_TEXT.match(cell) and not is_date(cell) for cell in cells)

    def units_in_cells(self) -> Iterator[tuple[str, str]]:
        """Each own column that holds nothing but units, with one that is not the default."""
        bases = {field.unit for field in self.fields.values() if field.unit}
        for column, text in self.own.items():
            sample = [str(cell) for cell in self._sample(column)]
            units = [part for cell in sample for part in re.split(r"[,;] ?", cell)]
            # Under any other heading, CM is someone's initials and "in" a word.
            is_plain = _UNITS.search(text) or not any(u.isupper() or u == "in" for u in units)
            if is_plain and not self.schema.is_kept(text) and all(map(is_unit, units)):
                others = (u for u in units if not any(is_same(u, base) for base in bases))
                yield from ((text, unit) for unit in islice(others, 1))

    def settled(self) -> Iterator[tuple[str, str]]:
        """For each column, a cell such as 1,250 that the others decide, and how it is read."""
        for column, notation in self.notations.items():
            for cell in islice(filter(notation.settles, self.cells[column]), 1):
                yield cell, notation.plain(cell)

    def read(
        self, prefix: str, remarks: Sequence[str], comments: Mapping[int, Sequence[str]]
    ) -> list[Record]:
        suffix = f", {self.block.side}" if self.block.side else ""
        context = self._context(remarks)
        found = [
            Record(
                f"{prefix}row {line.number}{suffix}",
                *self._read(line),
                context,
                comments.get(line.number, ()),
            )
            for line in self.block.rows
        ]
        for line, header in self.block.orphans:
            problem = (
                f"lies under row {header.number}, {quoted(header.text)}, which looks like a header "
                "but is not understood. Correct its headings, or remove that row."
            )
            name = line.cells.get(self.block.header.columns.get("name", -1))
            values = {} if name is None else {"name": str(name)}
            found.append(Record(f"{prefix}row {line.number}{suffix}", values, problem, {}, context))
        return found

    def _context(self, remarks: Sequence[str]) -> Context:
        named = {self.headings[c].name: self.headings[c].full for c in self.fields}
        own = {text: self.headings[column] for column, text in self.own.items()}
        kept = [text for text, h in own.items() if self.schema.is_kept(text, h.text, h.full)]
        # A sentence over an empty column is a title that stands beside the headings.
        aside = [
            heading.full
            for column, heading in self.headings.items()
            if column not in self.cells and (len(heading.full.split()) > 3 or ":" in heading.text)
        ]
        # What stands over a column that is read speaks of every row.
        groups = [h.full for c, h in self.headings.items() if c in self.fields and h.full != h.text]
        return Context(
            named, {t: h.full for t, h in own.items()}, kept, [*remarks, *groups, *aside]
        )

    def _read(self, line: Line) -> tuple[dict[str, Any], str, dict[str, Any]]:
        values, own, problems, strays = {}, {}, [], []
        for column, cell in line.cells.items():
            field = self.fields.get(column)
            if column in line.spans and not is_empty(cell):
                problems += self._merged_across(line, column)
            if column in self.own:
                own[self.own[column]] = cell
            elif field is None:
                strays += [] if is_empty(cell) else [column]
            elif field.holds == "text" or not is_empty(cell):
                name = self.headings[column].name
                try:
                    values[name] = self._value(column, cell)
                except InputError as error:
                    is_odd = isinstance(cell, Unreadable | Measure)
                    place = f"cell {column_letters(column)}{line.number} " * is_odd
                    problems.append(f"column {self.headings[column].called}: {place}{error}")
        if strays:
            problems = [
                f"cell {strays[0] + 1} holds {quoted(line.cells[strays[0]])} but has no heading. "
                "Name its column, or put quotes around a number or name that holds a comma."
            ]
        if missing := [name for name in self.schema.required if name not in values]:
            called = {each.name: each.called for each in self.headings.values() if each.name}
            missing = [called.get(name, name) for name in missing]
        if len(missing) > 1 and not problems:
            problems = [f"columns {', '.join(missing)}: each is empty. Fill them in every row."]
        problems = problems or [f"column {name}: is empty. Fill it." for name in missing]
        return values, " ".join(problems), own

    def _value(self, column: int, cell: Any) -> Any:
        field, heading = self.fields[column], self.headings[column]
        if field.holds == "text":
            return field.read(str(cell), heading.scale)
        refuse_unreadable(cell)
        if column in self.notations and isinstance(cell, str):
            cell = self.notations[column].plain(cell)
        value = field.read(cell, heading.scale)
        sense = cell.sense if isinstance(cell, Measure) else ""
        if field.is_signed:
            return as_compression(value, self.positive[column], sense)
        if sense and not (field.is_load and sense == COMPRESSION):  # "Druck" is a pressure too
            raise InputError(
                f"is shown as {sense}, which says nothing here. Format it as a number."
            )
        return value

    def _merged_across(self, line: Line, start: int) -> list[str]:
        covered = [c for c in self.fields if start < c <= line.spans[start]]
        field = self.fields.get(start)
        is_value = field.holds != "text" if field else is_number(line.cells[start])
        names = [self.headings[c].name for c in covered if self.fields[c].holds != "text"]
        if not (is_value and names):
            return []
        first = self.headings[start].name if field else column_letters(start)
        return [
            f"column {first}: is merged with {', '.join(names)}, so it is unclear which it gives. "
            "Unmerge the cell, and fill each column."
        ]


def carried(cell: Any) -> Any:
    """Text becomes a number only if that prints the same, so that 007 and 1.10 stay as they are."""
    if isinstance(cell, Measure) and not is_unit(cell.unit):
        return cell.value
    if isinstance(cell, Unreadable) and cell.held is not None:
        return cell.held
    if isinstance(cell, str) and re.fullmatch(r"-?(0|[1-9]\d{0,8})(\.\d{0,5}[1-9])?", cell):
        return float(cell) if "." in cell else int(cell)
    return str(cell) if isinstance(cell, Unreadable | Measure) else cell
