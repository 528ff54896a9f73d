"""Excel's older .xls."""

import io
from itertools import pairwise
from typing import Any

import xlrd

from plates.tables.biff import formulas_of
from plates.tables.fonts import Font, as_seen
from plates.tables.formulas import Formula, check_formulas
from plates.tables.number_formats import formatted, formatted_text
from plates.tables.sheet import Sheet, Tally, error_cell, tidy

_EMPTY = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)


def read_xls(data: bytes) -> list[Sheet]:
    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        ragged_rows=True,
        on_demand=True,
        logfile=io.StringIO(),
    )
    sheets, merged, tally = [], [], Tally()
    texts, is_calculated = formulas_of(data)
    for index in range(book.nsheets):
        source = book.sheet_by_index(index)
        sheet = Sheet(source.name, tally, hidden=bool(source.visibility))
        for row in range(source.nrows):
            values = {}
            for column in (c for c, kind in enumerate(source.row_types(row)) if kind not in _EMPTY):
                cell = source.cell(row, column)
                font = _font(book, book.xf_list[cell.xf_index].font_index)
                starts = source.rich_text_runlist_map.get((row, column), [])
                values[column] = _value(book, cell, font, starts)
                if font.is_struck:
                    sheet.strike(row + 1, column)
            hidden = row in source.rowinfo_map and source.rowinfo_map[row].hidden
            sheet.add(row + 1, {c: value for c, value in values.items() if value != ""}, hidden)
        sheet.hidden_columns = [
            range(c, c + 1) for c, on in source.colinfo_map.items() if on.hidden
        ]
        for (row, _), note in source.cell_note_map.items():
            sheet.comments.setdefault(row + 1, []).append(tidy(note.text))
        merged.append([(r0 + 1, c0, r1, c1 - 1) for r0, r1, c0, c1 in source.merged_cells])
        formulas = [
            Formula(row + 1, column, text, _saved(source.cell(row, column)))
            for (row, column), text in texts[index].items()
        ]
        sheets.append((sheet, formulas))
        book.unload_sheet(index)
    check_formulas(sheets, is_calculated)
    for (sheet, _), ranges in zip(sheets, merged, strict=True):
        sheet.merge(ranges)
    return [sheet for sheet, _ in sheets]


def _saved(cell: Any) -> Any:
    return "#" if cell.ctype in (xlrd.XL_CELL_ERROR, xlrd.XL_CELL_BOOLEAN) else cell.value


def _font(book: Any, index: int) -> Font:
    font = book.font_list[index]
    return Font(bool(font.struck_out), font.escapement == 1, font.name == "Symbol")


def _value(book: Any, cell: Any, font: Font, starts: list[tuple[int, int]]) -> Any:
    """`starts` has the place in the text at which each other font starts, and its index."""
    known = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    code = (known and known.format_str) or ("yyyy" if cell.ctype == xlrd.XL_CELL_DATE else "0")
    if cell.ctype == xlrd.XL_CELL_TEXT:
        places = pairwise([0, *(place for place, _ in starts), None])
        fonts = [font, *(_font(book, index) for _, index in starts)]
        runs = [(cell.value[a:b], own) for (a, b), own in zip(places, fonts, strict=True)]
        return formatted_text(as_seen(runs), code)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    value = int(cell.value) if float(cell.value).is_integer() else cell.value
    return formatted(value, code, bool(book.datemode))
