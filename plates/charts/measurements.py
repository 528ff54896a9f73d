"""Columns of numbers from a user's spreadsheet, for a chart to draw over its curves."""

import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from plates.errors import InputError, quoted, unknown, within
from plates.io.files import STUDY_ENCODING
from plates.io.parsing import folded, known_name
from plates.io.units import factor, is_unit
from plates.mechanics.numerics.arrays import Array
from plates.studies.spec.overlay import Overlay
from plates.tables.cells import Notation, is_empty, is_number, quantity, refuse_unreadable
from plates.tables.formats import read_sheets
from plates.tables.frames import frame_sheet
from plates.tables.reader import source_name
from plates.tables.schema import split_unit
from plates.tables.sheet import Measure, Sheet

_HEADER_WITHIN = 100  # filled rows
_SUMMARY = re.compile(
    r"((grand |sub)?totals?|sum(me)?|mean|average|mittel(wert)?|median|min(imum)?|max(imum)?"
    r"|std\.?( ?dev\.?)?|standard deviation|cov)( value)?:?",
    re.IGNORECASE,
)


class Column(NamedTuple):
    heading: str
    units: str  # those of the chart's axis


class Measured(NamedTuple):
    values: dict[str, Array]  # by role; NaN for an empty cell
    tags: dict[str, list[Any]]  # the cells under those further headings that the file has
    passed: list[int]  # the rows that are struck out, or that sum up the others


def read_measured(overlay: Overlay, columns: Mapping[str, Column], tags: list[str]) -> Measured:
    """`columns` has the roles x and y, and may have x_error and y_error."""
    with within(source_name(overlay.source)):
        sheet, top = _find_table(overlay, [each.heading for each in columns.values()])
        header = sheet.rows[top]
        places = {role: _place(header, each.heading) for role, each in columns.items()}
        units_row = _units_row(sheet, top, list(places.values()))
        rows = {
            number: cells
            for number, cells in sorted(sheet.rows.items())
            if number > top + bool(units_row)
            and cells != header
            and not _is_remark(cells, places["x"], places["y"])
        }
        passed = [n for n, row in rows.items() if n in sheet.struck or _sums_up(row)]
        rows = {number: row for number, row in rows.items() if number not in passed}
        cells = (row.get(place) for row in rows.values() for place in places.values())
        notation = Notation.of(cells, sheet.delimiter)
        values, scales = dict[str, Array](), dict[str, float]()
        for role, (heading, units) in columns.items():
            place, unit = places[role], units if is_unit(units) else ""
            given = units_row.get(place) or split_unit(str(header[place]))[1]
            with within(heading):
                is_share = role.endswith("error") and "%" in (given, str(header[place])[-1])
                # An error without a unit has that of its value.
                scale = _scale(given, unit) or scales.get(role[0], 1.0)
                scales[role] = scale
                values[role] = np.array(
                    [
                        _error(number, row.get(place), notation, unit, scale, is_share, size)
                        for (number, row), size in zip(rows.items(), values[role[0]], strict=True)
                    ]
                    if role.endswith("error")
                    else [_number(n, r.get(place), notation, unit, scale) for n, r in rows.items()]
                )
        if not np.isfinite(values["x"] + values["y"]).any():
            raise InputError("no row has a number in both columns. Check the headings.")
    found = {tag: place for tag in tags for place in _places(header, tag)[:1]}
    tagged = {tag: [row.get(place) for row in rows.values()] for tag, place in found.items()}
    return Measured(values, tagged, passed)


def _find_table(overlay: Overlay, headings: list[str]) -> tuple[Sheet, int]:
    """The first row that has all the headings."""

    def score(cells: Any) -> int:
        return sum(bool(_places(dict(enumerate(cells)), heading)) for heading in headings)

    if isinstance(overlay.source, Path):
        sheets = read_sheets(overlay.source, overlay.encoding, STUDY_ENCODING, score)
    else:
        sheets = [frame_sheet(overlay.source)]
    if overlay.sheet:
        name = known_name(overlay.sheet, [sheet.name for sheet in sheets], "sheet")
        sheets = [sheet for sheet in sheets if sheet.name == name]
    rows = [
        (sheet, number)
        for sheet in sheets
        if overlay.sheet or not sheet.hidden
        for number in sorted(sheet.rows)[:_HEADER_WITHIN]
    ]
    if not rows:
        raise InputError("is empty. Give it a row of headings, and rows of numbers.")

    def merit(row: tuple[Sheet, int]) -> tuple[int, int]:
        cells = row[0].rows[row[1]].values()
        return score(cells), min(2, sum(not is_number(cell) for cell in cells))

    sheet, top = max(rows, key=merit)
    for heading in headings:
        if not _places(sheet.rows[top], heading):
            raise unknown("column", heading, map(str, sheet.rows[top].values()))
    return sheet, top


def _places(header: Mapping[int, Any], heading: str) -> list[int]:
    """The columns so headed: to the letter, or else in any case and with or without a unit."""
    for spelt in (str, folded, lambda text: folded(split_unit(text)[0])):
        wanted = heading if spelt is str else folded(heading)
        if found := [place for place, cell in header.items() if spelt(str(cell)) == wanted]:
            return found
    return []


def _place(header: Mapping[int, Any], heading: str) -> int:
    first, *others = _places(header, heading)
    if others:
        raise InputError(f"two columns are headed {quoted(heading)}. Rename one.")
    return first


def _units_row(sheet: Sheet, top: int, places: list[int]) -> dict[int, str]:
    cells = sheet.rows.get(top + 1, {})
    units = {place: str(cells[place]).strip("[]() ") for place in places if place in cells}
    is_units = all(is_unit(unit) or unit in ("-", "–", "%") for unit in units.values())
    return units if is_units else {}


def _sums_up(cells: Mapping[int, Any]) -> bool:
    return bool(_SUMMARY.fullmatch(str(cells[min(cells)])))


def _is_remark(cells: Mapping[int, Any], *places: int) -> bool:
    """A line of text between the rows or below them."""
    return not any(is_number(cells[place]) for place in places if place in cells) and (
        len(cells) == 1 or not all(place in cells for place in places)
    )


def _scale(given: str, unit: str) -> float:
    """0 if the heading gives no unit that bears on the chart's."""
    return factor(given, unit) if (unit and is_unit(given)) or (given == "%" and not unit) else 0.0


def _number(row: int, cell: Any, notation: Notation, unit: str, scale: float) -> float:
    if cell is None or is_empty(cell) or str(cell).lower() == "nan":
        return math.nan
    with within(f"row {row}"):
        refuse_unreadable(cell)
        return quantity(notation.plain(cell) if isinstance(cell, str) else cell, unit, scale)


def _error(
    row: int, cell: Any, notation: Notation, unit: str, scale: float, is_share: bool, of: float
) -> float:
    """Half the length of an error bar. A percentage is one of the measured value, `of`."""
    cell = cell.lstrip("± ") if isinstance(cell, str) else cell
    if is_share or (isinstance(cell, str | Measure) and str(cell).endswith("%")):
        size = _number(row, cell, notation, "", 0.01) * abs(of)
    else:
        size = _number(row, cell, notation, unit, scale)
    if size < 0:
        raise InputError(f"row {row}: an error bar cannot be negative. Give half its length.")
    return size
