"""Excel's .xlsx and .xlsm.

The sheets are read here because no library gives all that decides a number at a small cost:
openpyxl builds every cell up to the last coloured one, or else leaves out merged cells, and
calamine shows an error or an unsaved formula as an empty cell, which would drop a load.
"""

import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import range_boundaries
from openpyxl.utils.escape import unescape

from plates.tables.fonts import PLAIN, Font, Run, as_seen
from plates.tables.formulas import Formula, check_formulas
from plates.tables.number_formats import formatted, formatted_text, has_text
from plates.tables.packed import Event, Package
from plates.tables.sheet import (
    Sheet,
    Tally,
    Unreadable,
    column_index,
    date_cell,
    error_cell,
    tidy,
)

_YES, _NO = ("1", "true"), ("0", "false")
_ASIAN_DATES = dict.fromkeys((*range(27, 37), *range(50, 59)), "yyyy-mm-dd")
_ACCOUNTING = {44: BUILTIN_FORMATS[42]}  # openpyxl's copy of it lacks the semicolons
_FILLED_ROW = re.compile(rb"</(?:v|is)></c>(?:<c [^>]*/>)*</row>")
_LAST_ROW, _LAST_COLUMN = 2**20, 2**14


class _Style(NamedTuple):
    code: str = ""  # of its number format
    font: Font = PLAIN


class _Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def of(cls, reference: str) -> "_Area":
        left, top, right, bottom = range_boundaries(reference.upper())
        return cls(top or 1, (left or 1) - 1, bottom or _LAST_ROW, (right or _LAST_COLUMN) - 1)

    def has(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right


def read_xlsx(package: Package) -> list[Sheet]:
    return _Workbook(package).sheets()


class _Workbook:
    def __init__(self, package: Package) -> None:
        self.package = package
        main = dict(self._links("").values()).get("officeDocument", "xl/workbook.xml")
        self.links = self._links(main)
        elements = list(self._elements(main))
        self.listed = [attributes for tag, attributes in elements if tag == "sheet"]
        settings = dict(elements)
        self.epoch_1904 = settings.get("workbookPr", {}).get("date1904") in _YES
        self.is_calculated = _is_calculated(settings)
        # Some libraries list a part that they do not write, and others leave one unlisted.
        usual = {
            name: f"{posixpath.dirname(main)}/{name}.xml" for name in ("styles", "sharedStrings")
        }
        named = [*usual.items(), *self.links.values()]
        parts = {kind: part for kind, part in named if package.has(part)}
        self.conditional: list[str] = []  # the number format of each conditional style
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
            for block in self.package.blocks(part):
                quick.add(len(_FILLED_ROW.findall(block)), block.count(b"</v></c>"))
        read = [_Worksheet(self, sheet, self.package.events(part)) for part, sheet in parts.items()]
        check_formulas([(each.sheet, each.formulas) for each in read], self.is_calculated)
        for each, part in zip(read, parts, strict=True):
            each.sheet.merge(list(each.merged))
            self._add_comments(each.sheet, part)
        return list(parts.values())

    def _elements(self, part: str) -> Iterator[tuple[str, dict[str, str]]]:
        return ((tag, found) for tag, found, _ in self.package.events(part) if found is not None)

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """By its id, the kind and path of each part that this one refers to."""
        folder, name = posixpath.split(part)
        if not self.package.has(listing := posixpath.join(folder, "_rels", f"{name}.rels")):
            return {}
        links = {}
        for link in (found for tag, found in self._elements(listing) if tag == "Relationship"):
            target = link["Target"].replace("\\", "/")
            path = posixpath.join(folder, target)
            path = path if self.package.has(path) else target
            links[link["Id"]] = posixpath.basename(link["Type"]), path
        return links

    def _styles(self, part: str) -> dict[str, _Style]:
        codes, fonts, used, inside = BUILTIN_FORMATS | _ASIAN_DATES | _ACCOUNTING, [], [], ""
        stream = self.package.events(part)
        for tag, attributes, _ in stream:
            if tag in ("numFmts", "fonts", "cellXfs", "dxfs"):
                inside = "" if attributes is None else tag
            elif attributes is None:
                continue
            elif (inside, tag) == ("numFmts", "numFmt"):
                codes[int(attributes["numFmtId"])] = attributes["formatCode"]
            elif (inside, tag) == ("fonts", "font"):
                fonts.append(_font(stream, tag))
            elif (inside, tag) == ("cellXfs", "xf"):
                used.append((int(attributes.get("numFmtId", 0)), int(attributes.get("fontId", 0))))
            elif (inside, tag) == ("dxfs", "dxf"):
                self.conditional.append("")
            elif (inside, tag) == ("dxfs", "numFmt"):
                self.conditional[-1] = attributes.get("formatCode", "")
        codes = {number: code for number, code in codes.items() if code != "General"}
        return {
            str(index): _Style(codes.get(code, ""), *fonts[font : font + 1])
            for index, (code, font) in enumerate(used)
        }

    def _strings(self, part: str) -> list[list[Run]]:
        strings, tally, stream = [], Tally(), self.package.events(part)
        for tag, _, _ in stream:
            if tag == "si":
                tally.add(0, 1)
                strings.append(_runs(stream, tag))
        return strings

    def _add_comments(self, sheet: Sheet, part: str) -> None:
        notes = dict(self._links(part).values()).get("comments", "")
        stream = self.package.events(notes) if self.package.has(notes) else iter(())
        for tag, attributes, _ in stream:
            if tag == "comment" and attributes:
                text = tidy("".join(text for text, _ in _runs(stream, tag)))
                sheet.comments.setdefault(_Area.of(attributes["ref"]).top, []).append(text)


def _is_calculated(settings: dict[str, dict[str, str]]) -> bool | None:
    """A library that cannot calculate asks the next program to. None if the file does not say."""
    calculation = settings.get("calcPr", {})
    if calculation.get("fullCalcOnLoad") in _YES or any(
        calculation.get(name) in _NO for name in ("calcCompleted", "calcOnSave")
    ):
        return False
    is_office = settings.get("fileVersion", {}).get("appName") == "Calc"
    return is_office or calculation.get("calcId", "0") != "0" or None


class _Worksheet:
    def __init__(self, book: _Workbook, sheet: Sheet, stream: Iterator[Event]) -> None:
        self.book, self.sheet = book, sheet
        self.formulas: list[Formula] = []
        self.merged: list[_Area] = []
        self._arrays: list[_Area] = []  # each has one formula for all its cells
        areas: list[_Area] = []
        number = 0
        for tag, attributes, _ in stream:
            if attributes is None:
                continue
            if tag == "row":
                number = int(attributes.get("r", number + 1))
                sheet.add(number, self._row(number, stream), attributes.get("hidden") in _YES)
            elif tag == "col" and attributes.get("hidden") in _YES:
                first, last = int(attributes["min"]), int(attributes["max"])
                sheet.hidden_columns.append(range(first - 1, last))
            elif tag == "mergeCell":
                self.merged.append(_Area.of(attributes["ref"]))
            elif tag == "conditionalFormatting":
                areas = list(map(_Area.of, attributes.get("sqref", "").split()))
            elif tag == "cfRule" and "dxfId" in attributes:
                style = int(attributes["dxfId"])
                self._doubt_formats(areas, "".join(book.conditional[style : style + 1]))
        self._add_empty_array_cells()

    def _row(self, number: int, stream: Iterator[Event]) -> dict[int, Any]:
        cells: dict[int, Any] = {}
        cell: dict[str, str] = {}
        saved: str | list[Run] | None = None
        formula, column = None, -1
        for tag, attributes, text in stream:
            if attributes is None:
                if tag == "v":
                    saved = saved or text
                elif tag == "f":
                    formula = text
                elif tag == "c":
                    if (value := self._cell(number, column, cell, saved, formula)) != "":
                        cells[column] = value
                elif tag == "row":
                    break
            elif tag == "c":
                cell, saved, formula = attributes, None, None
                letters = cell.get("r", "").rstrip("0123456789").replace("$", "").upper()
                column = column_index(letters[:3]) if letters else column + 1
            elif tag == "is":
                saved = _runs(stream, tag)
            elif tag == "f" and attributes.get("t") == "array" and ":" in attributes.get("ref", ""):
                self._arrays.append(_Area.of(attributes["ref"]))
        return cells

    def _cell(
        self, row: int, column: int, cell: dict[str, str], saved: Any, formula: str | None
    ) -> Any:
        kind, style = cell.get("t", "n"), self.book.styles.get(cell.get("s", "0"), _Style())
        value: Any = self._value(kind, saved, style.font) if saved else ""
        if formula is not None or any(each.has(row, column) for each in self._arrays):
            is_saved = value != "" or (saved is not None and kind != "n")
            result = value if type(value) in (int, float) else str(value)
            self.formulas.append(Formula(row, column, formula or "", result if is_saved else None))
        if style.font.is_struck and value != "":
            self.sheet.strike(row, column)
        if style.code and type(value) in (int, float):
            return formatted(value, style.code, self.book.epoch_1904)
        return formatted_text(value, style.code) if style.code else value

    def _value(self, kind: str, saved: str | list[Run], font: Font) -> Any:
        if isinstance(saved, list):
            return as_seen(saved, font)
        if kind == "n":
            with suppress(ValueError):  # a library may save any text as a number
                return int(saved) if saved.isdigit() and len(saved) < 16 else float(saved)
        if kind == "s":
            return as_seen(self.book.strings[int(saved)], font)
        if kind == "b":
            return saved in _YES
        if kind in ("e", "d"):
            return error_cell(saved) if kind == "e" else date_cell(saved)
        return tidy(unescape(saved))

    def _add_empty_array_cells(self) -> None:
        known = {(each.row, each.column) for each in self.formulas} if self._arrays else set()
        for area in self._arrays:
            for row in (row for row in self.sheet.rows if area.top <= row <= area.bottom):
                self.sheet.tally.add(0, area.right - area.left + 1)
                columns = (c for c in range(area.left, area.right + 1) if (row, c) not in known)
                self.formulas += [Formula(row, column, "", None) for column in columns]

    def _doubt_formats(self, areas: list[_Area], code: str) -> None:
        """A rule's condition is a formula, so what such a cell shows is not known."""
        problem = (
            f"has a conditional number format, {code[:40]}, and so may show another unit or number "
            "than it holds. Remove the rule, and put the unit in the heading."
        )
        for row, cells in self.sheet.rows.items() if code and has_text(code) else ():
            for column, cell in cells.items():
                if not isinstance(cell, str) and any(each.has(row, column) for each in areas):
                    cells[column] = Unreadable(str(cell), problem)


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
