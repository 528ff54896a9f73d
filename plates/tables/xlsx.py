"""Excel's .xlsx and .xlsm.

The sheets are read here because no library gives all that decides a number at a small cost:
openpyxl builds every cell up to the last coloured one, or else leaves out merged cells, and
calamine shows an error or an unsaved formula as an empty cell, which would drop a load.
"""

import posixpath
import re
from collections.abc import Iterator
from typing import Any, NamedTuple
from zipfile import ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.escape import unescape

from plates.tables.fonts import PLAIN, Font, Run, as_seen
from plates.tables.packed import Event, blocks, events
from plates.tables.sheet import (
    Sheet,
    Tally,
    date_cell,
    error_cell,
    formatted,
    tidy,
    unsaved_formula,
)

_YES = ("1", "true")
_ASIAN_DATES = dict.fromkeys((*range(27, 37), *range(50, 59)), "yyyy-mm-dd")
_FILLED_ROW = re.compile(rb"</(?:v|is)></c>(?:<c [^>]*/>)*</row>")


class _Style(NamedTuple):
    code: str = ""  # of its number format
    font: Font = PLAIN


def read_xlsx(archive: ZipFile) -> list[Sheet]:
    return _Workbook(archive).sheets()


class _Workbook:
    def __init__(self, archive: ZipFile) -> None:
        self.archive = archive
        main = next(part for kind, part in self._links("").values() if kind == "officeDocument")
        self.links = self._links(main)
        elements = list(self._elements(main))
        self.listed = [attributes for tag, attributes in elements if tag == "sheet"]
        settings = dict(elements)
        self.epoch_1904 = settings.get("workbookPr", {}).get("date1904") in _YES
        # Programs that cannot calculate save 0 for each formula, and ask for this.
        self.uncalculated = settings.get("calcPr", {}).get("fullCalcOnLoad") in _YES
        parts = dict(self.links.values())
        self.styles = self._styles(parts["styles"]) if "styles" in parts else {}
        self.strings = self._strings(parts["sharedStrings"]) if "sharedStrings" in parts else []

    def sheets(self) -> list[Sheet]:
        tally, quick, parts = Tally(), Tally(), {}
        for attributes in self.listed:
            kind, part = self.links[next(v for k, v in attributes.items() if k.endswith(":id"))]
            if kind == "worksheet":
                hidden = attributes.get("state", "visible") != "visible"
                parts[part] = Sheet(attributes["name"], tally, hidden)
        # A count of the raw bytes finds most files that are past the limits, before any parsing.
        for part in parts:
            for block in blocks(self.archive, part):
                quick.add(len(_FILLED_ROW.findall(block)), block.count(b"</v></c>"))
        return [self._fill(sheet, part) for part, sheet in parts.items()]

    def _elements(self, part: str) -> Iterator[tuple[str, dict[str, str]]]:
        return ((tag, found) for tag, found, _ in events(self.archive, part) if found is not None)

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """By its id, the kind and path of each part that this one refers to."""
        folder, name = posixpath.split(part)
        return {
            link["Id"]: (
                posixpath.basename(link["Type"]),
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
            )
            for tag, link in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship"
        }

    def _styles(self, part: str) -> dict[str, _Style]:
        codes, fonts, used, inside = dict(BUILTIN_FORMATS) | _ASIAN_DATES, [], [], ""
        stream = events(self.archive, part)
        for tag, attributes, _ in stream:
            if tag in ("numFmts", "fonts", "cellXfs"):
                inside = "" if attributes is None else tag
            elif attributes is None:
                continue
            elif (inside, tag) == ("numFmts", "numFmt"):
                codes[int(attributes["numFmtId"])] = attributes["formatCode"]
            elif (inside, tag) == ("fonts", "font"):
                fonts.append(_font(stream, tag))
            elif (inside, tag) == ("cellXfs", "xf"):
                used.append((int(attributes.get("numFmtId", 0)), int(attributes.get("fontId", 0))))
        return {
            str(index): _Style(codes.get(code, "") if code else "", *fonts[font : font + 1])
            for index, (code, font) in enumerate(used)
        }

    def _strings(self, part: str) -> list[list[Run]]:
        strings, tally, stream = [], Tally(), events(self.archive, part)
        for tag, _, _ in stream:
            if tag == "si":
                tally.add(0, 1)
                strings.append(_runs(stream, tag))
        return strings

    def _fill(self, sheet: Sheet, part: str) -> Sheet:
        number, column, hidden = 0, -1, False
        cells: dict[int, Any] = {}
        cell: dict[str, str] = {}
        saved: str | list[Run] = ""
        formula, merged, stream = "", [], events(self.archive, part)
        for tag, attributes, text in stream:
            if attributes is None:
                if tag == "v":
                    saved = saved or text
                elif tag == "f":
                    formula = f"={text}"
                elif tag == "c" and (saved or formula):
                    style = self.styles.get(cell.get("s", "0"), _Style())
                    if (value := self._value(cell.get("t", "n"), saved, formula, style)) != "":
                        cells[column] = value
                        if style.font.is_struck:
                            sheet.strike(number, column)
                elif tag == "row":
                    sheet.add(number, cells, hidden)
            elif tag == "c":
                cell, saved, formula = attributes, "", ""
                letters = cell.get("r", "").rstrip("0123456789")
                column = column_index_from_string(letters) - 1 if letters else column + 1
            elif tag == "is":
                saved = _runs(stream, tag)
            elif tag == "row":
                number, column, cells = int(attributes.get("r", number + 1)), -1, {}
                hidden = attributes.get("hidden") in _YES
            elif tag == "col" and attributes.get("hidden") in _YES:
                first, last = int(attributes["min"]), int(attributes["max"])
                sheet.hidden_columns.append(range(first - 1, last))
            elif tag == "mergeCell":
                left, top, right, bottom = range_boundaries(attributes["ref"])
                merged.append((top or 1, (left or 1) - 1, bottom or number, (right or 2**14) - 1))
        sheet.merge(merged)
        return sheet

    def _value(self, kind: str, saved: str | list[Run], formula: str, style: _Style) -> Any:
        if isinstance(saved, list):
            return as_seen(saved, style.font)
        if formula and kind == "n" and (not saved or (self.uncalculated and saved == "0")):
            return unsaved_formula(formula)
        if kind == "n":
            value = int(saved) if saved.isdigit() and len(saved) < 16 else float(saved)
            return formatted(value, style.code, self.epoch_1904) if style.code else value
        if kind == "s":
            return as_seen(self.strings[int(saved)], style.font)
        if kind == "b":
            return saved in _YES
        if kind in ("e", "d"):
            return error_cell(saved) if kind == "e" else date_cell(saved)
        return tidy(unescape(saved))


def _font(stream: Iterator[Event], end: str) -> Font:
    """The stream is left at the element `end`, here and in `_runs`."""
    found = {}
    for tag, attributes, _ in stream:
        if tag == end:
            break
        if attributes is not None:
            found[tag] = attributes.get("val", "1")
    name = found.get("name") or found.get("rFont")
    return Font(
        found.get("strike") in _YES, found.get("vertAlign") == "superscript", name == "Symbol"
    )


def _runs(stream: Iterator[Event], end: str) -> list[Run]:
    runs, font, is_phonetic = [], None, False
    for tag, attributes, text in stream:
        if tag == end:
            break
        if tag == "rPr":
            font = _font(stream, tag)
        elif tag == "rPh":
            is_phonetic = attributes is not None
        elif tag == "t" and attributes is None and not is_phonetic:
            runs.append((unescape(text), font))
            font = None
    return runs
