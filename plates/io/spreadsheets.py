"""Rows as CSV or xlsx, in which a user's text never becomes a formula."""

import codecs
import csv
import math
import re
import shutil
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from plates.errors import InputError
from plates.io.files import replacing

SPREADSHEETS = (".csv", ".xlsx")
_MOST_XLSX_ROWS = 1_048_575


def inert(text: str) -> str:
    """CSV has no types, so text that a spreadsheet would run gets an apostrophe in front."""
    is_live = text.lstrip()[:1] in ("=", "+", "-", "@") and not re.fullmatch(r"-[\d.,]*", text)
    return f"'{text}" if is_live else text


def write_rows(path: Path, headings: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    cells = ([None if value != value else value for value in row] for row in rows)
    with replacing(path) as partial:
        (_write_xlsx if path.suffix.lower() == ".xlsx" else _write_csv)(partial, headings, cells)


def _write_csv(path: Path, headings: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(map(inert, headings))
        writer.writerows([inert(v) if isinstance(v, str) else v for v in row] for row in rows)
    mark_for_excel(path)


def mark_for_excel(path: Path) -> None:
    """Excel takes a CSV file for UTF-8 only if it starts with a byte-order mark.

    The mark trips scripts that do not expect it, so a file of plain ASCII goes without.
    """
    with path.open("rb") as file:
        if all(block.isascii() for block in iter(lambda: file.read(1 << 20), b"")):
            return
    with replacing(path) as partial, partial.open("wb") as marked, path.open("rb") as file:
        marked.write(codecs.BOM_UTF8)
        shutil.copyfileobj(file, marked)


def _write_xlsx(path: Path, headings: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("plates")
    sheet.freeze_panes = "A2"
    for number, heading in enumerate(headings, start=1):
        sheet.column_dimensions[get_column_letter(number)].width = max(len(heading) + 2, 13)

    def cell(value: Any) -> Any:
        if not isinstance(value, str) and value not in (math.inf, -math.inf):
            return value
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", str(value)))
        text.data_type = "s"
        return text

    sheet.append(list(map(cell, headings)))
    for number, row in enumerate(rows):
        if number == _MOST_XLSX_ROWS:
            raise InputError("the table has more rows than xlsx holds. Write it as .csv.")
        sheet.append(list(map(cell, row)))
    book.save(path)
