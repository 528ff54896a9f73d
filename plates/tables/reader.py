"""Reads the rows of every table in a file.

An ordinary file gives the same rows as a clean one. What is passed over is named in an
`InputWarning`; what is ambiguous is an `InputError`, or the problem of its row.
"""

import shlex
import warnings
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from plates.errors import InputError, InputWarning, quoted, shortened, within
from plates.tables.formats import read_sheets
from plates.tables.header import Header, Line
from plates.tables.layout import Block, Layout, count_numbers, find_layout
from plates.tables.loads import FORCE
from plates.tables.notices import listing, named_rows, notices_on
from plates.tables.records import Record, Records, Unknown
from plates.tables.remarks import doubts_from
from plates.tables.schema import Schema
from plates.tables.sheet import Sheet, Tally

if TYPE_CHECKING:
    import pandas

_MOST_FAULTS = 8
_MOST_NOTICES = 20
_MOST_OWN = 100
_MOST_REMARKS = 200  # the lines of a sheet that are searched for units


class Table(NamedTuple):
    records: list[Record]
    own: list[str]  # the headings of the user's own columns


Source: TypeAlias = "Path | pandas.DataFrame"


class Wider(NamedTuple):
    """A schema with more columns, for a file whose header names one of the `signs`."""

    schema: Schema
    signs: frozenset[str]

    def suits(self, sheets: list[Sheet]) -> bool:
        rows = (row for sheet in sheets for row in islice(sheet.rows.values(), _MOST_REMARKS))
        texts = ([c for c in row.values() if not self.schema.is_kept(str(c))] for row in rows)
        return any(len(names) > 2 and names & self.signs for names in map(self.schema.names, texts))


def source_name(source: Source) -> str:
    return str(source) if isinstance(source, Path) else "the DataFrame"


def read_table(
    source: Source, schema: Schema, encoding: str | None, option: str, wider: Sequence[Wider] = ()
) -> Table:
    """`option` is how the user names an encoding. A column called `name` labels the rows."""
    with within(path := source_name(source)):
        if isinstance(source, Path):
            sheets = read_sheets(source, encoding, option, lambda cells: len(schema.names(cells)))
        else:
            from plates.tables.frames import frame_sheet

            sheets = [frame_sheet(source)]
        suited = [each.schema for each in wider if each.suits(sheets)]
        reading = _Reading(reduce(Schema.joined, suited or [schema]))
        try:
            return reading.table(sheets)
        finally:
            notices = list(dict.fromkeys(reading.notices))
            if len(notices) > _MOST_NOTICES:
                notices[_MOST_NOTICES:] = [f"has {len(notices) - _MOST_NOTICES:,} more such."]
            for notice in notices:
                warnings.warn(f"{path}: {notice}", InputWarning, stacklevel=3)


def _own_headings(tables: list[Records]) -> list[str]:
    """Excel may head all its 16,384 columns, so empty ones are carried only if they are few."""
    own = [(text, column in each.cells) for each in tables for column, text in each.own.items()]
    headings = list(dict.fromkeys(text for text, _ in own))
    if len(headings) > _MOST_OWN:
        headings = list(dict.fromkeys(text for text, is_filled in own if is_filled))
    Tally().add(0, len(headings) * sum(len(each.block.rows) for each in tables))
    return headings


def _remarks(sheet: Sheet, layout: Layout) -> list[str]:
    """All that a sheet says outside the rows that are read. A sheet of mere numbers is mute."""
    lines, rows = [*layout.outside, *layout.notes], set()
    for block in layout.blocks:
        if block.header.columns.keys().isdisjoint(block.header.schema.required):
            lines += block.rows or block.header.lines  # such as a table of materials
        else:
            rows |= {line.number for line in block.rows}
    texts = [line.text for line in lines if layout.blocks or count_numbers(line) <= 2]
    texts += [text for row, each in sheet.comments.items() if row not in rows for text in each]
    return list(dict.fromkeys(texts))


def _has_sentence(line: Line) -> bool:
    """A title that commas have cut up looks like a row of labels over the headings."""
    return any(len(str(cell).split()) > 2 for cell in line.cells.values())


class _Reading:
    def __init__(self, schema: Schema) -> None:
        self.schema = schema
        self.notices: list[str] = []
        self.faults: list[str] = []
        self.told: set[str] = set()  # a header that is repeated has its faults once
        self.unknown: dict[Unknown, str] = {}  # and where each was first met

    def table(self, sheets: list[Sheet]) -> Table:
        found = [(sheet, find_layout(sheet, self.schema)) for sheet in sheets]
        used = [(s, layout) for s, layout in found if not s.hidden and self._has_table(layout)]
        tables: list[tuple[str, Records, Sheet]] = []
        for sheet, layout in used:
            prefix = f"sheet {shortened(sheet.name)}, " if len(used) > 1 else ""
            tables += [(prefix, each, sheet) for each in self._tables(sheet, layout, prefix)]
        idle = [(sheet, layout) for sheet, layout in found if not any(sheet is s for s, _ in used)]
        for sheet, layout in idle if len(sheets) > 1 else ():
            self._note_unread(sheet, layout, [each.block.header for _, each, _ in tables[:1]])
        self._refuse_idle_mappings([records for _, records, _ in tables])
        self._refuse_faults()
        if not tables:
            raise InputError(self._why_no_rows([lay for sheet, lay in found if not sheet.hidden]))
        own = _own_headings([records for _, records, _ in tables])
        # A cover or a sheet of notes speaks of all the others.
        general = [text for s, layout in idle if not s.hidden for text in _remarks(s, layout)]
        remarks = {id(s): [s.name, *_remarks(s, layout), *general] for s, layout in used}
        rows = [
            record
            for prefix, records, sheet in tables
            for record in records.read(prefix, remarks[id(sheet)], sheet.comments)
        ]
        return Table(rows, own)

    def _refuse_idle_mappings(self, tables: list[Records]) -> None:
        """A mistyped one would leave the heading to be read as it is without."""
        lines = (line for records in tables for line in records.block.header.lines)
        texts = [str(cell) for line in lines for cell in line.cells.values()]
        texts += [heading.full for each in tables for heading in each.headings.values()]
        met = set(map(self.schema.mapping_of, texts))
        for heading in self.schema.mapped if tables else ():
            if heading not in met:
                known = listing((quoted(shortened(text, 30)) for text in dict.fromkeys(texts)), 30)
                self.faults.append(f"has no heading {quoted(heading)} to map. It has {known}.")

    @staticmethod
    def _has_table(layout: Layout) -> bool:
        return any(block.rows or block.orphans for block in layout.blocks)

    def _tables(self, sheet: Sheet, layout: Layout, prefix: str) -> Iterator[Records]:
        scaled: dict[tuple[str, str], str] = {}
        remarks = [*layout.outside, *layout.notes][:_MOST_REMARKS]
        heard: set[str] = set()
        for block in layout.blocks:
            if not (block.rows or block.orphans):
                self._refuse_units_below(block, prefix)
                continue
            records, header = Records(block, sheet.delimiter), block.header
            place = f"{prefix}{header.place}"
            if self._is_something_else(records):
                self.notices.append(
                    f"{place}: the table under {quoted(header.main.text)} is not read, as it has "
                    f"none of the columns {', '.join(self.schema.required)}."
                )
                continue
            self._check_header(records, place)
            self._check_units(header, block.side, scaled, place)
            if header.main.text not in heard:
                heard.add(header.main.text)
                self._heed(remarks, header, prefix, may_stop=True)
                above = [line for line in header.lines if line.number < header.main.number]
                self._heed([n for n in above if _has_sentence(n)], header, prefix, may_stop=True)
            self.notices += notices_on(sheet, records, prefix)
            yield records
        for lines, why in (
            (layout.totals, "skipped as totals"),
            (layout.notes, "skipped as notes"),
            ([n for n in layout.outside if count_numbers(n) > 2], "not read, above the header"),
        ):
            if lines:
                self.notices.append(f"{prefix}{why}: {named_rows(lines)}.")

    def _refuse_units_below(self, block: Block, prefix: str) -> None:
        """A row of units holds for the rows under it. With none, it was meant for those above."""
        if block.follows and any(
            heading.scale != block.follows.headings[column].scale
            for column, heading in block.header.headings.items()
            if column in block.follows.headings
        ):
            self.faults.append(
                f"{prefix}row {block.header.lines[-1].number}: this row of units stands below the "
                "values. Move it to just under the header."
            )

    def _is_something_else(self, records: Records) -> bool:
        """Such as a table of materials. One with loads is never passed over."""
        names, required = records.names, self.schema.required
        has_loads = any(self.schema.fields[name].is_load for name in names)
        return bool(required) and not has_loads and names.isdisjoint(required)

    def _check_header(self, records: Records, place: str) -> None:
        header = records.block.header
        faults = [*header.faults, *(each.fault for each in header.headings.values() if each.fault)]
        faults += [
            heading.doubt
            for column, heading in header.headings.items()
            if heading.doubt and records.has_bare_numbers(column)
        ]
        if missing := [name for name in self.schema.required if name not in records.names]:
            s, are, them = ("", "is", "it") if len(missing) == 1 else ("s", "are", "them")
            faults.append(f"column{s} {', '.join(missing)} {are} missing. Add {them}.")
        for heading, unit in records.units_in_cells():
            faults.append(
                f"{quoted(heading)} holds the unit {unit}, which is not read from a column of its "
                f"own. Move it to the headings, as in 'a [m]', or to the cells, as in '2.5 m'."
            )
        self.faults += [f"{place}: {fault}" for fault in faults if fault not in self.told]
        self.told.update(faults)
        for each in records.unknown():
            self.unknown.setdefault(each, place)

    def _check_units(
        self, header: Header, side: str, scaled: dict[tuple[str, str], str], place: str
    ) -> None:
        """`scaled` has the units that a row of their own gave to the table above."""
        named = [heading for heading in header.headings.values() if heading.name]
        if lost := [h.name for h in named if not h.unit and (side, h.name) in scaled]:
            self.faults.append(
                f"{place}: this header gives {', '.join(lost)} no unit, where the one above had "
                f"{scaled[side, lost[0]]}. Repeat the row of units under it."
            )
        for heading in named:
            scaled.pop((side, heading.name), None)
            if heading.unit_row and heading.scale != 1:
                scaled[side, heading.name] = heading.unit

    def _heed(self, lines: list[Line], header: Header, prefix: str, may_stop: bool) -> None:
        for line in lines:
            for doubt, is_grave in doubts_from(line, header):
                told = self.faults if is_grave and may_stop else self.notices
                told.append(f"{prefix}row {line.number}: {doubt}")

    def _note_unread(self, sheet: Sheet, layout: Layout, headers: list[Header]) -> None:
        name = f"sheet {shortened(sheet.name)}"
        has_numbers = any(count_numbers(line) > 2 for line in layout.outside)
        if sheet.hidden and self._has_table(layout):
            self.notices.append(f"{name} is hidden, and is not read. Unhide it to have it read.")
        elif has_numbers and not sheet.hidden:
            self.notices.append(f"{name} is not read: it has numbers, but no header that is known.")
        for header in headers if not sheet.hidden else ():
            self._heed(layout.outside[:_MOST_REMARKS], header, f"{name}, ", may_stop=False)

    def _refuse_faults(self) -> None:
        faults = list(dict.fromkeys(self.faults))[:_MOST_FAULTS]
        if self.unknown:
            faults.insert(0, f"{next(iter(self.unknown.values()))}: {self._unknown_columns()}")
        if faults:
            raise InputError("\n".join(faults))

    def _unknown_columns(self) -> str:
        headings = list(dict.fromkeys(each.heading for each in self.unknown))
        named = listing((quoted(shortened(text, 30)) for text in headings), 30)
        guesses = [each for each in self.unknown if each.guess][:4]
        hints = "".join(f" Did you mean '{g.guess}' for {quoted(g.heading)}?" for g in guesses)
        return (
            f"unknown column{'s' * (len(headings) > 1)} {named}, whose values may be a load or "
            f"other input.{hints} {self._mend_for_unknown()}"
        )

    def _mend_for_unknown(self) -> str:
        """To keep a load would be to drop it, so that is never advised."""
        if self.schema.keep is None:
            names = ", ".join(self.schema.fields)
            return f"Correct the heading, or remove the column. Choose from: {names}."
        forces = [each.heading for each in self.unknown if each.load == FORCE]
        others = [each for each in self.unknown if each.load != FORCE]
        mends = []
        if forces and "M_Ed" in self.schema.fields:
            mends.append(
                f"A girder is checked under N_Ed, M_Ed, V_Ed and F_Ed, in its web's plane. If "
                f"{listing(map(quoted, forces))} is one of those, say so with --map."
            )
        elif forces:
            mends.append(
                f"A panel is checked under stresses, not forces ({listing(map(quoted, forces))}). "
                "Give the stresses that they cause in their place, or a girder's flanges bf and tf."
            )
        if others:
            first = max(others, key=lambda each: (bool(each.guess), bool(each.load)))
            pair = shlex.quote(f"{shortened(first.heading)}={first.guess or 'COLUMN'}")
            mends.append(f"Correct the heading, or say which column it is with --map {pair}.")
        if own := list(dict.fromkeys(each.heading for each in others if not each.load)):
            options = " ".join(f"--keep {shlex.quote(shortened(text))}" for text in own[:6])
            mends.append(f"Carry a column of your own through to the results with {options}")
        return " ".join(mends)

    def _why_no_rows(self, layouts: list[Layout]) -> str:
        if any(layout.blocks for layout in layouts):
            return "has no rows of values below its header. Add them, one a line."
        firsts = [n.cells[min(n.cells)] for lay in layouts for n in lay.outside[:_MOST_REMARKS]]
        down = self.schema.names(firsts)
        if len(down) > 2 and down.issuperset(self.schema.required):
            return "has its headings down a column. Transpose it, so that they stand in one row."
        loads = [name for name, field in self.schema.fields.items() if field.is_load]
        example = dict.fromkeys([*self.schema.required, *loads[:3]] or list(self.schema.fields)[:4])
        wordy = [n for lay in layouts for n in lay.outside[:_MOST_REMARKS] if not count_numbers(n)]
        best = max(wordy, key=lambda line: len(line.cells), default=None)
        mend = f"such as: {','.join(example)}"
        if not best or len(best.cells) < 3:
            return f"has no header. Add a row of headings above the values, {mend}"
        cells = [str(cell) for cell in best.cells.values() if not self.schema.match(str(cell))]
        unknown = listing((quoted(shortened(cell, 30)) for cell in cells), 30)
        return f"row {best.number}: unknown headings {unknown}. Rename them, to a header {mend}"
