"""The cells of a sheet that hold something, whatever the file's format, and the limits on them."""

import unicodedata
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from plates.errors import InputError

MOST_ROWS = 200_000
MOST_CELLS = 3_000_000
_LONGEST_TEXT = 32_767  # as in Excel
_SPACES = dict.fromkeys((0xA0, 0x2007, 0x2009, 0x202F), " ") | dict.fromkeys((0, 0x200B, 0xFEFF))


class Unreadable(NamedTuple):
    """A cell that shows something other than the number that was meant."""

    text: str
    problem: str
    is_date: bool = False
    held: float | None = None  # the number under a format that is not understood

    def __str__(self) -> str:
        return self.text


class Measure(NamedTuple):
    """A number that the cell's format shows with a unit, as in 250 cm or 50%."""

    value: float
    unit: str
    sense: str = ""  # compression or tension, if it shows such a word

    def __str__(self) -> str:
        number = f"{self.value:.12g}{'' if self.unit == '%' else ' '}{self.unit}".rstrip()
        return f"{number} ({self.sense})" if self.sense else number


def error_cell(text: str) -> Unreadable:
    return Unreadable(text, f"holds the spreadsheet error {text[:20]}. Mend its formula.")


def date_cell(text: str) -> Unreadable:
    return Unreadable(
        text,
        f"holds the date {text[:20]}, which a spreadsheet makes of entries such as 1/3 or 10.5. "
        "Format the cell as a number or as text, and type it again.",
        is_date=True,
    )


def tidy(text: str) -> str:
    # A bare carriage return would start a row of its own in CSV output.
    text = text[:_LONGEST_TEXT].replace("\r\n", "\n").replace("\r", "\n")
    if text.isascii() and "\0" not in text:
        return text.strip()
    return unicodedata.normalize("NFC", text).translate(_SPACES).strip()


def column_letters(column: int) -> str:
    """0 is A, and 26 is AA."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def column_index(letters: str) -> int:
    """The inverse of `column_letters`."""
    return sum(26**power * (ord(each) - 64) for power, each in enumerate(letters[::-1])) - 1


class Tally:
    """Counts the filled rows and cells of a file, and refuses it past the limits."""

    def __init__(self) -> None:
        self.rows = self.cells = 0

    def add(self, rows: int, cells: int) -> None:
        self.rows += rows
        self.cells += cells
        if self.rows > MOST_ROWS:
            raise InputError(f"has more filled rows than the limit of {MOST_ROWS:,}. Split it.")
        if self.cells > MOST_CELLS:
            raise InputError(f"has more filled cells than the limit of {MOST_CELLS:,}. Split it.")


@dataclass
class Sheet:
    """Rows count from 1, as the user sees them, and columns from 0."""

    name: str
    tally: Tally
    hidden: bool = False
    delimiter: str = ""  # of a text file
    rows: dict[int, dict[int, Any]] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    struck: dict[int, set[int]] = field(default_factory=dict)  # by row, the columns
    # Likewise, the formulas whose saved values may be out of date.
    unconfirmed: dict[int, set[int]] = field(default_factory=dict)
    comments: dict[int, list[str]] = field(default_factory=dict)  # by row
    widths: dict[int, int] = field(default_factory=dict)  # in a text file, each row's cells
    hidden_columns: list[range] = field(default_factory=list)
    # By row, the last column of each cell that is merged across columns.
    spans: dict[int, dict[int, int]] = field(default_factory=dict)

    def add(self, row: int, cells: dict[int, Any], hidden: bool = False) -> None:
        if cells:
            self.tally.add(row not in self.rows, len(cells))
            self.rows[row] = self.rows[row] | cells if row in self.rows else cells
            if hidden:
                self.hidden_rows.add(row)

    def put(self, row: int, column: int, cell: Any) -> None:
        self.tally.add(row not in self.rows, 1)
        self.rows.setdefault(row, {})[column] = cell

    def strike(self, row: int, column: int) -> None:
        self.struck.setdefault(row, set()).add(column)

    def merge(self, ranges: list[tuple[int, int, int, int]]) -> None:
        """Give each merged cell (top, left, bottom, right) to every filled row that it spans."""
        numbers = sorted(self.rows)
        for top, left, bottom, right in ranges:
            value = self.rows.get(top, {}).get(left)
            for row in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
                cells = self.rows[row]
                self.tally.add(0, row > top)
                # What lies under a merged cell is not seen, and so is not meant.
                for column in [c for c in cells if left <= c <= right]:
                    del cells[column]
                if value is not None:
                    cells[left] = value
                    if right > left:
                        self.spans.setdefault(row, {})[left] = right
