"""A schedule as people save it: CSV in any common dialect, or xlsx."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from plates.check.columns import COLUMNS, Heading, read_cell, read_heading, split_heading
from plates.errors import InputError, within
from plates.io.files import read_text
from plates.io.parsing import known_name

_REQUIRED = ("a", "b", "t")
_TITLE_ROWS = 50


class Formula(str):
    """A spreadsheet's formula that was saved without its value."""


class Row(NamedTuple):
    place: str  # how a message names it
    values: dict[str, Any]  # those that were given, in mm and MPa
    problem: str = ""


class _Sheet(NamedTuple):
    name: str
    cells: list[list[Any]]
    delimiter: str = ""


def read_schedule(path: Path) -> list[Row]:
    with within(path):
        if path.suffix.lower() in (".xls", ".ods", ".numbers"):
            raise InputError("is in a format that is not read. Save it as .xlsx or .csv.")
        sheets = _workbook(path) if path.suffix.lower() in (".xlsx", ".xlsm") else [_text(path)]
        sheets = [sheet for sheet in sheets if _header(sheet.cells)[0] >= 2]
        if not sheets:
            raise InputError("has no header. Add a row such as: name,a,b,t,sigma_x,psi,tau,fy")
        rows = [row for sheet in sheets for row in _rows(sheet, named=len(sheets) > 1)]
        if not rows:
            raise InputError("has no panels below its header. Add a row for each.")
    return rows


def _text(path: Path) -> _Sheet:
    text, sheets = read_text(path), []
    for delimiter in ",;\t|":
        try:
            reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
            sheets.append(_Sheet("", list(reader), delimiter))
        except csv.Error as error:
            raise InputError(f"is not CSV ({error}). Check its quotation marks.") from None
    return max(sheets, key=lambda sheet: _header(sheet.cells)[0])


def _workbook(path: Path) -> list[_Sheet]:
    from openpyxl import load_workbook

    try:
        values, formulae = (load_workbook(path, data_only=flag) for flag in (True, False))
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror}). Check the path.") from None
    except Exception:
        raise InputError("is damaged, or not a workbook. Save it again as .xlsx.") from None

    def content(value: Any, written: Any) -> Any:
        unsaved = value.value is None and value.data_type == "n" and written.data_type == "f"
        return Formula(written.value) if unsaved else value.value

    return [
        _Sheet(
            sheet.title,
            [list(map(content, *rows)) for rows in zip(sheet, formulae[sheet.title], strict=True)],
        )
        for sheet in values.worksheets
        if sheet.sheet_state == "visible"
    ]


def _header(cells: list[list[Any]]) -> tuple[int, int]:
    """The most known columns that a row names, and the first row that does."""

    def is_column(cell: Any) -> bool:
        try:
            return bool(known_name(split_heading(str(cell))[0], COLUMNS, "column"))
        except InputError:
            return False

    scores = [sum(map(is_column, filter(None, row))) for row in cells[:_TITLE_ROWS]] or [0]
    return max(scores), scores.index(max(scores))


def _is_blank(cell: Any) -> bool:
    return cell is None or not str(cell).strip()


def _rows(sheet: _Sheet, named: bool) -> Iterator[Row]:
    start = _header(sheet.cells)[1]
    prefix = f"sheet {sheet.name}, " if named else ""
    with within(f"{prefix}row {start + 1}"):
        headings = [None if _is_blank(c) else read_heading(str(c)) for c in sheet.cells[start]]
        names = [heading.name for heading in headings if heading]
        for name in (*_REQUIRED, *names):
            if names.count(name) != 1:
                how = "occurs twice. Keep one" if name in names else "is missing. Add it"
                raise InputError(f"column {name} {how}.")
    points_may_group = _points_may_group(sheet, start)
    for number, cells in enumerate(sheet.cells[start + 1 :], start=start + 2):
        if not all(map(_is_blank, cells)) and cells != sheet.cells[start]:
            values, problems = _read_row(headings, cells, points_may_group)
            yield Row(f"{prefix}row {number}", values, " ".join(problems))


def _points_may_group(sheet: _Sheet, start: int) -> bool:
    """Where commas mark decimals, 1.250 may mean 1250."""
    texts = [c.strip() for row in sheet.cells[start + 1 :] for c in row if isinstance(c, str)]
    commas, points = (
        any(
            re.fullmatch(rf"[-−]?(0{mark}\d+|\d+{mark}(\d{{1,2}}|\d{{4,}}))", text)
            for text in texts
        )
        for mark in (",", r"\.")
    )
    return commas or (sheet.delimiter == ";" and not points)


def _read_row(
    headings: list[Heading | None], cells: list[Any], points_may_group: bool
) -> tuple[dict[str, Any], list[str]]:
    values: dict[str, Any] = {}
    problems = []
    for index, cell in enumerate(cells):
        heading = headings[index] if index < len(headings) else None
        if _is_blank(cell):
            continue
        if heading is None:
            return values, [
                f"cell {index + 1} holds {cell!r} but has no heading. Name its column, or put "
                "quotes around a number or name that holds a comma."
            ]
        try:
            if heading.name not in ("name", "note"):
                _refuse_unclear(cell, points_may_group)
            values[heading.name] = read_cell(heading, cell)
        except InputError as error:
            problems.append(f"column {heading.name}: {error}")
    if not problems:
        problems = [
            f"column {name}: is empty. Fill it." for name in _REQUIRED if name not in values
        ]
    return values, problems


def _refuse_unclear(cell: Any, points_may_group: bool) -> None:
    if isinstance(cell, Formula):
        raise InputError("holds a formula without a saved value. Open the workbook and save it.")
    if (
        points_may_group
        and isinstance(cell, str)
        and re.fullmatch(r"\s*[-−]?[1-9]\d{0,2}\.\d{3}\s*", cell)
    ):
        raise InputError(
            f"{cell.strip()!r} is ambiguous here: the point may mark thousands or decimals. "
            f"Write {cell.strip().replace('.', '')} or {cell.strip().replace('.', ',')}0."
        )
