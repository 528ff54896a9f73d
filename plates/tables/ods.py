"""OpenDocument's .ods, in which one element may stand for a million equal rows or cells."""

import re
from collections.abc import Iterator
from typing import Any
from zipfile import ZipFile

from plates.io.units import is_unit
from plates.tables.fonts import PLAIN, Font, Run, as_seen
from plates.tables.packed import Event, events
from plates.tables.sheet import Measure, Sheet, Tally, date_cell, error_cell, unsaved_formula

_CELLS = ("table-cell", "covered-table-cell")
_GAPS = {"p": "\n", "line-break": "\n", "s": " ", "tab": " "}
_ASIDES = ("annotation", "frame", "custom-shape")  # comments and drawings, which hold text too


def read_ods(archive: ZipFile) -> list[Sheet]:
    sheets, tally, style, hidden_styles = [], Tally(), "", set()
    fonts: dict[str, Font] = {}
    stream = events(archive, "content.xml")
    for tag, attributes, _ in stream:
        if attributes is None:
            continue
        if tag == "style":
            style = attributes.get("style:name", "")
        elif tag == "text-properties":
            fonts[style] = _font(attributes)
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            hidden_styles.add(style)
        elif tag == "table":
            hidden = attributes.get("table:style-name") in hidden_styles
            sheet = Sheet(attributes.get("table:name", ""), tally, hidden)
            sheets.append(_fill(sheet, stream, fonts))
    return sheets


def _count(attributes: dict[str, str], what: str) -> int:
    return max(int(attributes.get(f"table:number-{what}", 1)), 1)


def _is_hidden(attributes: dict[str, str]) -> bool:
    return attributes.get("table:visibility", "visible") != "visible"


def _fill(sheet: Sheet, stream: Iterator[Event], fonts: dict[str, Font]) -> Sheet:
    number, column, declared = 1, 0, 0
    row: dict[str, str] = {}
    cells: dict[int, Any] = {}
    merged = []
    for tag, attributes, _ in stream:
        if attributes is None:
            if tag == "table":
                break
            if tag == "table-row":
                repeats = _count(row, "rows-repeated")
                Tally().add(repeats * bool(cells), repeats * len(cells))
                for offset in range(repeats if cells else 0):
                    sheet.add(number + offset, dict(cells), _is_hidden(row))
                number += repeats
        elif tag == "table-column":
            first, declared = declared, declared + _count(attributes, "columns-repeated")
            if _is_hidden(attributes):
                sheet.hidden_columns.append(range(first, declared))
        elif tag == "table-row":
            row, column, cells = attributes, 0, {}
        elif tag in _CELLS:
            repeats = _count(attributes, "columns-repeated")
            font = fonts.get(attributes.get("table:style-name", ""), PLAIN)
            if (value := _value(attributes, _runs(stream, fonts), font)) != "":
                if font.is_struck:
                    sheet.strike(number, column)
                Tally().add(0, len(cells) + repeats)
                cells |= dict.fromkeys(range(column, column + repeats), value)
            down, across = _count(attributes, "rows-spanned"), _count(attributes, "columns-spanned")
            if down * across > 1:
                merged.append((number, column, number + down - 1, column + across - 1))
            column += repeats
    sheet.merge(merged)
    return sheet


def _font(attributes: dict[str, str]) -> Font:
    return Font(
        attributes.get("style:text-line-through-style", "none") != "none",
        bool(re.match("super|[1-9]", attributes.get("style:text-position", ""))),
        attributes.get("style:font-name") == "Symbol",
    )


def _runs(stream: Iterator[Event], fonts: dict[str, Font]) -> list[Run]:
    """Empty if the cell has no paragraph. The stream is left at the cell's end."""
    runs: list[Run] = []
    font, asides, paragraphs = None, 0, 0
    for tag, attributes, text in stream:
        step = -1 if attributes is None else 1
        if paragraphs and not asides:
            runs.append((text, font))
        if tag in _CELLS and attributes is None:
            break
        if tag in _ASIDES:
            asides += step
        elif tag == "p":
            paragraphs += step
        elif tag == "span":
            font = fonts.get((attributes or {}).get("text:style-name", ""))
        if attributes is not None and not asides and tag in _GAPS:
            runs.append((_GAPS[tag], None))
    return runs


def _value(attributes: dict[str, str], runs: list[Run], font: Font) -> Any:
    shown = as_seen(runs, font) or attributes.get("office:string-value", "")
    text = str(shown)
    kind, formula = attributes.get("office:value-type"), attributes.get("table:formula")
    if attributes.get("calcext:value-type") == "error" or (formula and text[:1] == "#"):
        return error_cell(text)
    if kind in ("date", "time"):
        return date_cell(attributes.get("office:date-value", text))
    if kind == "boolean":
        return attributes.get("office:boolean-value") == "true"
    if kind in ("float", "percentage", "currency") and "office:value" in attributes:
        value = float(attributes["office:value"])
        if kind == "percentage":
            return Measure(100 * value, "%")
        unit = text.lstrip("+-−0123456789., ")
        if is_unit(unit):
            return Measure(value, unit)
        return int(value) if value.is_integer() else value
    # A formula that gives empty text is saved with an empty paragraph.
    return unsaved_formula(formula) if formula and kind != "string" and not runs else shown
