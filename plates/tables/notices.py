"""What the user is told of a table that is read: each guess, and what looks amiss."""

from collections.abc import Iterable, Iterator
from itertools import islice

from plates.errors import quoted, shortened
from plates.io.units import is_us
from plates.tables.cells import is_number, is_odd_fraction
from plates.tables.header import Line
from plates.tables.records import Records
from plates.tables.sheet import Sheet, column_letters
from plates.tables.totals import Totals, is_called_total


def listing(items: Iterable[str], most: int = 8) -> str:
    listed = list(items)
    more = f" and {len(listed) - most:,} more" if len(listed) > most else ""
    return ", ".join(listed[:most]) + more


def named_rows(lines: list[Line]) -> str:
    return listing(f"row {line.number} ({quoted(shortened(line.text, 40))})" for line in lines)


def notices_on(sheet: Sheet, records: Records, prefix: str) -> Iterator[str]:
    for notice in (*_guesses(records), *_bare_units(records), *_own_signs(records)):
        yield f"{prefix}{records.block.header.place}: {notice}"
    for notice in (
        *_marked(sheet, records),
        *_unconfirmed(sheet, records),
        *_uneven(sheet, records),
        *_odd_rows(records),
    ):
        yield prefix + notice


def _guesses(records: Records) -> Iterator[str]:
    header = records.block.header
    if header.guesses:
        yield f"{', and '.join(header.guesses)}. If that is wrong, rename it."
    named = [heading for heading in header.headings.values() if heading.name]
    if spread := [f"{h.name} in {h.unit}" for h in named if h.is_spread and h.scale != 1]:
        yield (
            "a group's label is taken to reach over the empty cells beside it, which puts "
            f"{', '.join(spread)}. If that is wrong, give each its own unit."
        )
    for cell, read in islice(records.settled(), 1):
        yield (
            f"in this table, numbers like {quoted(cell)} are read like {read}, going by the "
            "decimal mark of its other numbers. If that is wrong, write them plainly."
        )


def _own_signs(records: Records) -> Iterator[str]:
    asked = records.schema.positive
    for column, positive in records.positive.items():
        if asked and positive != asked:
            heading = quoted(records.headings[column].full)
            yield f"{heading} takes {positive} as positive, and is read so, despite --positive."


def _bare_units(records: Records) -> Iterator[str]:
    """Beside sizes in inches, or a stress in kN/cm², a bare stress is seldom meant in MPa."""
    fields = {c: field for c, field in records.fields.items() if field.unit}
    headings = {c: records.headings[c] for c in fields}
    for column, other in headings.items():
        if other.scale == 1 or not (is_us(other.unit) or fields[column].is_load):
            continue
        bare = [
            f"{heading.name} in {fields[c].unit}"
            for c, heading in headings.items()
            if is_us(other.unit) or (fields[c].is_load and fields[c].unit == fields[column].unit)
            if not (heading.unit or heading.fault or heading.doubt) and records.has_bare_numbers(c)
        ]
        if bare:
            yield (
                f"{other.name} has the unit {quoted(other.unit)}, but the headings without one "
                f"are read as {', '.join(bare)}. Put the unit in each heading."
            )
            return


def _marked(sheet: Sheet, records: Records) -> Iterator[str]:
    """What is hidden or struck through may still be meant, and a load is never dropped."""
    hidden = [
        f"column {records.headings[column].name}"
        for column in records.fields
        if any(column in columns for columns in sheet.hidden_columns)
    ]
    hidden += [f"row {n.number}" for n in records.block.rows if n.number in sheet.hidden_rows]
    struck = [
        f"row {line.number}"
        for line in records.block.rows
        if not sheet.struck.get(line.number, set()).isdisjoint(records.fields)
    ]
    for places, how in ((hidden, "hidden"), (struck, "struck through")):
        if places:
            yield f"{how}, but read all the same: {listing(places)}. Delete what no longer holds."


def _unconfirmed(sheet: Sheet, records: Records) -> Iterator[str]:
    cells = [
        f"{column_letters(column)}{line.number}"
        for line in records.block.rows
        for column in sorted(sheet.unconfirmed.get(line.number, ()))
        if column in records.fields
    ]
    if cells:
        yield (
            "the program that saved it may not have calculated its formulas, so the values in "
            f"{listing(cells)} may be out of date. Recalculate it in a spreadsheet, and save it."
        )


def _uneven(sheet: Sheet, records: Records) -> Iterator[str]:
    """In a text file, a cell that was left out or cut in two shifts those after it."""
    width = sheet.widths.get(records.block.header.main.number)
    if not width:
        return
    last = max((c for c, field in records.fields.items() if field.holds != "text"), default=0)
    rows = records.block.rows
    short = [line for line in rows if sheet.widths[line.number] <= last]
    long = [
        line
        for line in rows
        if sheet.widths[line.number] > width > last + 1
        and max(line.cells) == width - 1
        and is_number(line.cells[width - 1])
    ]
    for lines, how in ((short, "fewer"), (long, "more")):
        if lines:
            yield (
                f"{how} cells than headings, so check that each value stands under its own: "
                f"{named_rows(lines)}."
            )


def _odd_rows(records: Records) -> Iterator[str]:
    rows, header = records.block.rows, records.block.header
    sized = [c for c, field in records.fields.items() if field.unit and field.holds == "number"]
    if divided := [n for n in rows if any(is_odd_fraction(n.cells.get(c)) for c in sized)]:
        yield f"a slash is read as a division, not as two values: {named_rows(divided)}."
    if called := list(filter(is_called_total, rows)):
        yield f"read like any row, as it is not the sum of the rows above: {named_rows(called)}."
    elif rows and sized and Totals(records.schema, header.columns, rows).sums_the_rest(rows[-1]):
        yield (
            f"{named_rows(rows[-1:])} is the sum of the rows above it, but is read like them. "
            "If it is their total, name it Total."
        )
