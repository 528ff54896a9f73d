"""CSV in any common dialect."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from plates.errors import InputError
from plates.tables.cells import is_number
from plates.tables.sheet import Sheet, Tally, tidy

_DELIMITERS = ",;\t|"
_GAPS = (re.compile(" {2,}"), re.compile(r" +(?![ \[(])"))
_SAMPLE_ROWS = 500
_END = "end of the file"


def read_delimited(text: str, score: Callable[[list[str]], int]) -> Sheet:
    """The delimiter is the one that gives the row with the best `score` as a header."""
    text = re.sub(r"(?m)^```\w* *$", "", text)  # the fence around text copied from a chat
    sample = "\n".join(line[0] for line in islice(re.finditer(".+", text), _SAMPLE_ROWS))

    def fit(delimiter: str) -> tuple[int, int]:
        records = list(_records(sample, delimiter))
        return max(map(score, records), default=0), sum(len(record) > 2 for record in records)

    delimiter = max(_DELIMITERS, key=fit)
    if fit(delimiter)[0] < 2 and (spaced := _from_spaces(text, sample, score)):
        text, delimiter = spaced, "\t"
    sheet = Sheet("", Tally(), delimiter=delimiter)
    for number, record in enumerate(_records(f"{text}\n{_END}", delimiter), start=1):
        if record == [_END] or not any(record):
            continue
        if delimiter == "," and any(cell.startswith("Ed") for cell in record) and score(record) > 1:
            record = _with_subscripts(record)
        sheet.widths[number] = len(record)
        cells = {column: cell for column, raw in enumerate(record) if raw and (cell := tidy(raw))}
        for cell in cells.values():
            if "\n" in cell or cell == _END:
                _refuse_swallowed_rows(cell, number, delimiter, record[-1].endswith(_END))
        sheet.add(number, cells)
    return sheet


def _records(text: str, delimiter: str) -> Iterator[list[str]]:
    try:
        yield from csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    except csv.Error as error:
        raise InputError(f"is not CSV ({error}). Check its quotation marks.") from None


def _from_spaces(text: str, sample: str, score: Callable[[list[str]], int]) -> str:
    """A table that is lined up with spaces, with tabs instead. Empty if it is no such table."""
    splits = [(gap, gap.split(line.strip())) for gap in _GAPS for line in sample.splitlines()]
    gap, header = max(splits, key=lambda split: score(split[1]), default=(_GAPS[0], []))
    if score(header) < 3:
        return ""
    rows = [gap.split(line.strip()) for line in text.split("\n")]
    for number, row in enumerate(rows, start=1):
        if len(row) != len(header) and sum(map(is_number, " ".join(row).split())) > 2:
            raise InputError(
                f"row {number} has {len(row)} cells under {len(header)} headings, and spaces do "
                "not show which is whose. Part the cells with commas, or put - in each empty one."
            )
    return "\n".join("\t".join(row) for row in rows)


def _with_subscripts(headings: list[str]) -> list[str]:
    """Typed without quotes, σx,Ed falls into two cells."""
    joined = headings[:1]
    for heading in headings[1:]:
        if re.match(r"Ed\b", heading) and re.match("[στq]|sigma|tau", joined[-1]):
            joined[-1] += f",{heading}"
        else:
            joined.append(heading)
    return joined


def _refuse_swallowed_rows(cell: str, number: int, delimiter: str, is_last: bool) -> None:
    """A lone quotation mark, such as a ditto mark, makes one cell of the rows that follow it."""
    numbers = rf"(?:{re.escape(delimiter)} *-?\d[\d.]*(?:,\d+)?? *){{3}}"
    if is_last or re.search(numbers, cell.partition("\n")[2]):
        raise InputError(
            f"row {number}: a quotation mark opens a cell that runs on into the rows below. "
            "Close it, or remove it."
        )
