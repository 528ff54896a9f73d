"""What a header of one or more rows says of each column: its name and its unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from plates.errors import InputError, quoted, shortened
from plates.io.units import factor, is_force, is_like, is_pure, is_unit
from plates.tables.cells import is_empty
from plates.tables.schema import EXACT, MAPPED, Match, Schema, split_unit
from plates.tables.sheet import column_letters

_WIDEST_GROUP = 256


class Line(NamedTuple):
    """A row's filled cells, by column, and the last column of those that are merged across."""

    number: int
    cells: dict[int, Any]
    spans: dict[int, int]

    @property
    def text(self) -> str:
        return ", ".join(str(cell) for _, cell in sorted(self.cells.items()))


class _Part(NamedTuple):
    """One cell of a header, as it bears on one column."""

    text: str
    row: int
    is_group: bool = False  # it stands over several columns
    is_spread: bool = False  # it stands further left, with empty cells up to here


@dataclass
class Heading:
    text: str  # as written
    full: str  # with what stands above and below it
    match: Match | None
    unit: str = ""
    unit_row: int = 0
    is_spread: bool = False
    is_double: bool = False  # another heading names the same column as well as this one does
    name: str = ""  # empty for a column of the user's own
    scale: float = 1.0
    fault: str = ""
    doubt: str = ""  # a fault if any of its numbers lacks a unit of its own

    @property
    def called(self) -> str:
        """For a message. The file may not show its name anywhere."""
        is_plain = split_unit(self.text)[0].lower() == self.name.lower()
        return self.name if is_plain else f"{self.name} (headed {quoted(self.text)})"


def unit_in(cell: Any) -> str:
    """The unit that is all that the cell holds, if any."""
    label, unit = split_unit(str(cell))
    if not unit and (is_force(label) and label.lower() not in ("t", "n")):
        return label
    bracketed = str(cell).startswith("[") or is_unit(unit) or is_pure(unit)
    return unit if label in ("", "in") and bracketed else ""


class Header:
    def __init__(self, lines: Sequence[Line], schema: Schema) -> None:
        self.lines, self.schema = lines, schema
        self.main = max(reversed(lines), key=lambda line: len(schema.names(line.cells.values())))
        self.place = f"row {self.main.number}"
        self._parts = self._stacked()
        self.headings = {c: self._heading(parts) for c, parts in sorted(self._parts.items())}
        self.faults: list[str] = []
        self.guesses: list[str] = []
        self._name_columns()
        self._guess_columns()
        for column, heading in self.headings.items():
            if heading.name and not schema.is_text(heading.name):
                try:
                    self._find_unit(heading, self._parts[column])
                except InputError as error:
                    heading.fault = f"column {shortened(heading.text)}: {error}"
        self._doubt_half_given_units()

    @property
    def columns(self) -> dict[str, int]:
        return {heading.name: column for column, heading in self.headings.items() if heading.name}

    def _stacked(self) -> dict[int, list[_Part]]:
        """Each column's parts, from the top."""
        parts: dict[int, list[_Part]] = {}
        lower = [line for line in self.lines if line.number >= self.main.number]
        headed = {column for line in lower for column in line.cells}
        for line in self.lines:
            starts = sorted(line.cells)
            for start, following in zip(starts, [*starts[1:], max(headed) + 1], strict=True):
                text, last = " ".join(str(line.cells[start]).split()), line.spans.get(start, start)
                # A CSV file keeps only the first cell of a label that was merged over a group.
                below = [each.cells.get(start) for each in self.lines if each.number > line.number]
                spreads = start not in line.spans and (
                    line.number < self.main.number
                    or any(self.schema.names([cell, f"{text} {cell}"]) for cell in below if cell)
                )
                spreads = spreads and not (unit_in(text) or self._is_symbol(text))
                last = max(following - 1, start) if spreads else last
                for column in range(start, min(last, start + _WIDEST_GROUP) + 1):
                    own = parts.setdefault(column, [])
                    is_new = not own or own[-1].text != text
                    if is_new and (column == start or column in headed or not spreads):
                        own.append(
                            _Part(text, line.number, last > start, spreads and column > start)
                        )
        return {column: own for column, own in parts.items() if own}

    def _is_symbol(self, text: str) -> bool:
        found = self.schema.match(text)
        return bool(found and found.rank == EXACT and len(found.name) < 4)

    def _heading(self, parts: list[_Part]) -> Heading:
        labels = [p for i, p in enumerate(parts) if not self._is_unit(p, parts[:i])] or parts[:1]
        main = [p for p in labels if p.row >= self.main.number and not p.is_group] or labels[-1:]
        text, full = main[0].text, " ".join(part.text for part in labels)
        joined = " ".join(split_unit(part.text)[0] or part.text for part in labels[-2:])
        matches = [found for p in reversed(main) if (found := self.schema.match(p.text))]
        if len(labels) > 1 and not any(found.rank <= EXACT for found in matches):
            matches = [found] if (found := self.schema.match(joined)) else matches
        return Heading(text, full, min(matches, key=lambda found: found.rank, default=None))

    def _is_unit(self, part: _Part, above: list[_Part]) -> bool:
        if is_empty(part.text) or is_pure(part.text):
            return bool(above)
        if not self.schema.match(part.text) or part.text[0] in "[(":
            return bool(unit_in(part.text))
        # Such as psi, which is a unit under the heading of a stress, and otherwise a column.
        named = [found for each in above if (found := self.schema.match(each.text))]
        return part.row != self.main.number and bool(named) and is_unit(part.text)

    def _name_columns(self) -> None:
        """Of several headings for one column the best is it, and the others are the user's own."""
        rivals: dict[str, list[tuple[tuple[bool, int], int]]] = {}
        for column, heading in self.headings.items():
            if not (found := heading.match):
                continue
            if self.schema.is_kept(heading.text) and not self._is_indispensable(found):
                heading.match = None
            elif not self._continues_merged_heading(column):
                # Beside a, A is an area, and beside t, T is a force or a temperature.
                is_recased = split_unit(heading.text)[0] == found.name.swapcase()
                rank = (is_recased and len(found.name) == 1 and found.rank != MAPPED, found.rank)
                rivals.setdefault(found.name, []).append((rank, column))
        for name, ranked in rivals.items():
            (rank, best), *others = sorted(ranked)
            self.headings[best].name = name
            if others and others[0][0] == rank and not self.schema.is_text(name):
                self.faults.append(self._twice(name, best, others[0][1]))
                self.headings[others[0][1]].is_double = True

    def _guess_columns(self) -> None:
        taken = set(self.columns)
        for heading in self.headings.values():
            found = None if heading.name else self.schema.guess(heading.text, taken)
            if found and not self.schema.is_kept(heading.text):
                heading.name, heading.match = found.name, found
                taken.add(found.name)
                self.guesses.append(f"{quoted(heading.text)} is taken as {found.name}")

    def _is_indispensable(self, found: Match) -> bool:
        field = self.schema.fields[found.name]
        if found.rank == MAPPED:
            return True
        return found.rank == EXACT and (field.is_load or found.name in self.schema.required)

    def _continues_merged_heading(self, column: int) -> bool:
        parts = self._parts[column]
        return parts[-1].is_group and parts == self._parts.get(column - 1)

    def _twice(self, name: str, *columns: int) -> str:
        both = " and ".join(
            f"{quoted(self.headings[column].full)} in column {column_letters(column)}"
            for column in columns
        )
        cases = ", or give each load case a row" if self.schema.fields[name].is_load else ""
        return f"column {name} occurs twice, as {both}. Keep one{cases}."

    def _find_unit(self, heading: Heading, parts: list[_Part]) -> None:
        base = self.schema.fields[heading.name].unit
        stated = [(p, unit) for i, p in enumerate(parts) if (unit := self._unit(p, parts[:i]))]
        own = [(part, unit) for part, unit in stated if not part.is_group]
        # A group's unit serves those of its columns that it can measure, and that have none.
        shared = [
            (part, unit)
            for part, unit in stated[::-1]
            if base and (is_like(unit, base) or not is_unit(unit))
        ]
        chosen = own or shared[:1]
        if len({factor(unit, base) for _, unit in chosen}) > 1:
            units = " and ".join(quoted(unit) for _, unit in chosen)
            raise InputError(f"has two units, {units}. Keep one.")
        if chosen:
            part, heading.unit = chosen[0]
            heading.scale = factor(heading.unit, base)
            heading.is_spread = part.is_spread
            heading.unit_row = part.row * (part.row != self.main.number)

    def _unit(self, part: _Part, above: list[_Part]) -> str:
        if self._is_unit(part, above):
            unit = unit_in(part.text)
        elif found := self.schema.match(part.text) or self.schema.guess(part.text):
            unit = found.unit
        elif part.row > self.main.number and self._is_units_row(part.row):
            unit = part.text.strip("()")  # one that is not known, which must not pass unread
        else:
            unit = split_unit(part.text)[1]
            marked = re.search(r"[)\]]$|\sin\s+\S+$", part.text)
            unit = unit if "[" in part.text or (marked and is_unit(unit)) else ""
        return "" if is_pure(unit) else unit

    def _is_units_row(self, number: int) -> bool:
        cells = next(line for line in self.lines if line.number == number).cells.values()
        return any(unit_in(cell) and not self.schema.match(str(cell)) for cell in cells)

    def _doubt_half_given_units(self) -> None:
        """With 'cm' over or under a, and nothing at b, b may be meant in cm too."""
        for column, heading in self.headings.items():
            if not heading.unit_row or heading.scale == 1:
                continue
            base = self.schema.fields[heading.name].unit
            for beside in (column - 1, column + 1):
                other = self.headings.get(beside)
                if (
                    other
                    and other.name
                    and not other.unit
                    and self.schema.fields[other.name].unit == base
                    and all(part.row != heading.unit_row for part in self._parts[beside])
                ):
                    other.doubt = (
                        f"column {shortened(other.text)} has no unit in row {heading.unit_row}, "
                        f"where its neighbour has {heading.unit}. Give it its own, {base} or "
                        f"{heading.unit}."
                    )
