"""OpenDocument's .ods, in which one element may stand for a million equal rows or cells."""

import re
from collections.abc import Iterator
from typing import Any

from plates.tables.fonts import PLAIN, Font, Run, as_seen
from plates.tables.formulas import Formula, check_formulas
from plates.tables.number_formats import as_displayed, formatted
from plates.tables.ods_styles import Styles
from plates.tables.packed import Event, Package
from plates.tables.sheet import Measure, Sheet, Tally, date_cell, error_cell, tidy

_CELLS = ("table-cell", "covered-table-cell")
_NUMBERS = ("float", "percentage", "currency")
_GAPS = {"p": "\n", "line-break": "\n", "s": " ", "tab": " "}
_ASIDES = ("annotation", "frame", "custom-shape")  # comments and drawings, which hold text too
_CALCULATORS = re.compile("Office|Gnumeric|Calligra", re.IGNORECASE)


def read_ods(package: Package) -> list[Sheet]:
    sheets, tally, styles = [], Tally(), Styles()
    for part in filter(package.has, ("styles.xml", "content.xml")):
        stream = package.events(part)
        for tag, attributes, _ in stream:
            if attributes is None:
                continue
            if tag == "table" and part == "content.xml":
                hidden = attributes.get("table:style-name") in styles.hidden
                table = _Table(Sheet(attributes.get("table:name", ""), tally, hidden), styles)
                sheets.append(table.filled(stream))
            else:
                styles.note(tag, attributes, stream)
    about = package.events("meta.xml") if package.has("meta.xml") else ()
    is_calculated = any(tag == "generator" and _CALCULATORS.search(text) for tag, _, text in about)
    check_formulas([(each.sheet, each.formulas) for each in sheets], is_calculated or None)
    for each in sheets:
        each.sheet.merge(each.merged)
    return [each.sheet for each in sheets]


def _count(attributes: dict[str, str], what: str) -> int:
    return max(int(attributes.get(f"table:number-{what}", 1)), 1)


def _is_hidden(attributes: dict[str, str]) -> bool:
    return attributes.get("table:visibility", "visible") != "visible"


class _Table:
    def __init__(self, sheet: Sheet, styles: Styles) -> None:
        self.sheet, self.styles = sheet, styles
        self.formulas: list[Formula] = []
        self.merged: list[tuple[int, int, int, int]] = []
        self._column_styles: list[tuple[range, str]] = []

    def filled(self, stream: Iterator[Event]) -> "_Table":
        number, declared = 1, 0
        for tag, attributes, _ in stream:
            if attributes is None:
                if tag == "table":
                    break
            elif tag == "table-column":
                columns = range(
                    declared, declared := declared + _count(attributes, "columns-repeated")
                )
                if _is_hidden(attributes):
                    self.sheet.hidden_columns.append(columns)
                if self.styles.code_of(
                    style := attributes.get("table:default-cell-style-name", "")
                ):
                    self._column_styles.append((columns, style))
            elif tag == "table-row":
                cells, formulas = self._row(number, attributes, stream)
                repeats, filled = _count(attributes, "rows-repeated"), len(cells) + len(formulas)
                Tally().add(repeats * bool(filled), repeats * filled)
                for row in range(number, number + repeats * bool(filled)):
                    self.sheet.add(row, dict(cells), _is_hidden(attributes))
                    self.formulas += [each._replace(row=row) for each in formulas]
                number += repeats
        return self

    def _row(
        self, number: int, row: dict[str, str], stream: Iterator[Event]
    ) -> tuple[dict[int, Any], list[Formula]]:
        cells: dict[int, Any] = {}
        formulas: list[Formula] = []
        column = 0
        for tag, attributes, _ in stream:
            if tag == "table-row":
                break
            if attributes is None or tag not in _CELLS:
                continue
            columns = range(column, column := column + _count(attributes, "columns-repeated"))
            style = attributes.get("table:style-name") or self._default_style(row, columns[0])
            font, (runs, aside) = self.styles.fonts.get(style, PLAIN), _runs(stream, self.styles)
            if aside:
                self.sheet.comments.setdefault(number, []).append(aside)
            if (value := _value(attributes, runs, font, self.styles.code_of(style))) != "":
                if font.is_struck:
                    self.sheet.strike(number, columns[0])
                Tally().add(0, len(cells) + len(columns))
                cells |= dict.fromkeys(columns, value)
            if formula := attributes.get("table:formula"):
                Tally().add(0, len(formulas) + len(columns))
                text = re.sub(r"\[\.([$\w]+)\]", r"\1", formula.partition("=")[2])
                saved = _saved(attributes, value, bool(runs))
                formulas += [Formula(number, each, text, saved) for each in columns]
            down, across = _count(attributes, "rows-spanned"), _count(attributes, "columns-spanned")
            if down * across > 1:
                self.merged.append((number, columns[0], number + down - 1, columns[0] + across - 1))
        return cells, formulas

    def _default_style(self, row: dict[str, str], column: int) -> str:
        of_columns = (style for columns, style in self._column_styles if column in columns)
        return row.get("table:default-cell-style-name") or next(of_columns, "")


def _runs(stream: Iterator[Event], styles: Styles) -> tuple[list[Run], str]:
    """Empty if the cell has no paragraph; and its comment. The stream is left at the cell's end."""
    runs: list[Run] = []
    font, asides, paragraphs, aside = None, 0, 0, ""
    for tag, attributes, text in stream:
        step = -1 if attributes is None else 1
        if paragraphs and asides:
            aside += text + " " * (tag in _GAPS)
        elif paragraphs:
            runs.append((text, font))
        if tag in _CELLS and attributes is None:
            break
        if tag in _ASIDES:
            asides += step
        elif tag == "p":
            paragraphs += step
        elif tag == "span":
            font = styles.fonts.get((attributes or {}).get("text:style-name", ""))
        if attributes is not None and not asides and tag in _GAPS:
            runs.append((_GAPS[tag], None))
    return runs, tidy(aside)


def _saved(attributes: dict[str, str], value: Any, has_paragraph: bool) -> Any:
    """A formula that gives empty text is saved with an empty paragraph."""
    if attributes.get("office:value-type") in _NUMBERS and attributes.get("office:value"):
        return float(attributes["office:value"])
    is_saved = value != "" or has_paragraph or "office:string-value" in attributes
    return str(value) if is_saved else None


def _value(attributes: dict[str, str], runs: list[Run], font: Font, code: str) -> Any:
    shown = as_seen(runs, font) or attributes.get("office:string-value", "")
    text = str(shown)
    kind, formula = attributes.get("office:value-type"), attributes.get("table:formula")
    if attributes.get("calcext:value-type") == "error" or (formula and text[:1] == "#"):
        return error_cell(text)
    if kind in ("date", "time"):
        return date_cell(attributes.get("office:date-value", text))
    if kind == "boolean":
        return attributes.get("office:boolean-value") == "true"
    if not (kind in _NUMBERS and attributes.get("office:value")):
        return shown
    value = float(attributes["office:value"])
    if kind == "percentage":
        return Measure(100 * value, "%")
    value = int(value) if value.is_integer() else value
    # A library saves the bare number as its text, and a spreadsheet then shows it in its format.
    if code and (styled := formatted(value, code)) != value:
        return styled
    return as_displayed(value, text)
