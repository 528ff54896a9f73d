"""Excel's .xlsx and .xlsm.

The sheets are read here because no library gives all that decides a number at a small cost:
openpyxl builds every cell up to the last coloured one, or else leaves out merged cells, and
calamine shows an error or an unsaved formula as an empty cell, which would drop a load.
"""

import posixpath
import re
from collections.abc import Iterator
from typing import Any
from zipfile import ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.escape import unescape

from plates.io.tables.packed import blocks, events
from plates.io.tables.sheet import (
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
        self.formats = self._formats(parts["styles"]) if "styles" in parts else {}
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

    def _formats(self, part: str) -> dict[str, str]:
        """Each cell style's number format."""
        codes, used, inside = dict(BUILTIN_FORMATS) | _ASIAN_DATES, [], ""
        for tag, attributes, _ in events(self.archive, part):
            if tag in ("numFmts", "cellXfs"):
                inside = "" if attributes is None else tag
            elif attributes and (inside, tag) == ("numFmts", "numFmt"):
                codes[int(attributes["numFmtId"])] = attributes["formatCode"]
            elif attributes is not None and (inside, tag) == ("cellXfs", "xf"):
                used.append(int(attributes.get("numFmtId", 0)))
        return {str(style): codes[key] for style, key in enumerate(used) if key and key in codes}

    def _strings(self, part: str) -> list[str]:
        strings, runs, phonetic = [], [], False
        for tag, attributes, text in events(self.archive, part):
            if tag == "rPh":
                phonetic = attributes is not None
            elif tag == "t" and attributes is None and not phonetic:
                runs.append(text)
            elif tag == "si" and attributes is None:
                strings.append(tidy(unescape("".join(runs))))
                runs = []
        return strings

    def _fill(self, sheet: Sheet, part: str) -> Sheet:
        number, column, hidden = 0, -1, False
        cells: dict[int, Any] = {}
        cell: dict[str, str] = {}
        saved, formula, merged = "", None, []
        for tag, attributes, text in events(self.archive, part):
            if attributes is None:
                if tag in ("v", "t"):
                    saved += text
                elif tag == "f":
                    formula = f"={text}"
                elif tag == "c" and (saved or formula):
                    if (value := self._value(cell, saved, formula)) != "":
                        cells[column] = value
                elif tag == "row":
                    sheet.add(number, cells, hidden)
            elif tag == "c":
                cell, saved, formula = attributes, "", None
                letters = cell.get("r", "").rstrip("0123456789")
                column = column_index_from_string(letters) - 1 if letters else column + 1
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

    def _value(self, cell: dict[str, str], saved: str, formula: str | None) -> Any:
        kind = cell.get("t", "n")
        if formula and kind == "n" and (not saved or (self.uncalculated and saved == "0")):
            return unsaved_formula(formula)
        if kind == "n":
            value = int(saved) if saved.isdigit() and len(saved) < 16 else float(saved)
            code = self.formats.get(cell.get("s", "0"))
            return formatted(value, code, self.epoch_1904) if code else value
        if kind == "s":
            return self.strings[int(saved)]
        if kind == "b":
            return saved in _YES
        if kind in ("e", "d"):
            return error_cell(saved) if kind == "e" else date_cell(saved)
        return tidy(unescape(saved))
