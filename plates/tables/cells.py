"""What one cell holds: nothing, a number with or without a unit, or text."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from plates.errors import InputError, quoted
from plates.io.parsing import number
from plates.io.units import factor, is_force, is_unit
from plates.tables.sheet import Measure, Unreadable, error_cell

_LONGEST_NUMBER = 60
_EMPTY = re.compile(
    r":?[-–—−‐‑―－ー_]+:?|={2,}|/|\./\.|n/a|[nk]\.? ?a\.?|n\.v\.t\.?|none|nil", re.IGNORECASE
)
_PLAIN = re.compile(r"-?[0-9]{1,30}(?:\.[0-9]{1,2})?")  # most cells, which need no more thought
_ERROR = re.compile(r"#[\w/ ]+[!?]|#N/?[AVD]|#+|Err:\d+")
_DIGITS = r"\d+(?:[.,'’ ]\d+)*\.?(?:[eE][-+−]?\d+)?"
_NUMBER = re.compile(rf"(?:ca\.?|approx\.?|about)?\W*{_DIGITS}(?:/\d+)?[-*)?]*\s*(.*)", re.DOTALL)
_DATE = re.compile(r"\d{1,4}([./-])\d{1,2}\1\d{2,4}\b.*")
_OWN_UNIT = re.compile(r"(.*?\d\.?)\s*((?![eE][-+−]?\d)(?:[^\W\d¹²³⁴-⁹]|[%\"”″'′’㎀-㏟]).*)")
_MIXED_FRACTION = re.compile(r"(\d+)[ -](\d\d?/\d\d?)")
_FEET_AND_INCHES = re.compile(r"(\d+)\s*(?:['′’]|ft)[\s-]*(\d[\d./ -]*?)\s*(?:[\"”″]|in)")
# The mark of 1,250 or 1.250 may stand for thousands or for decimals.
_ONE_GROUP = re.compile(r"[-+−–]?[1-9]\d{0,2}([.,])\d{3}(?![\d/]|[.,]\d|[eE][-+−]?\d)")
# Thousands beyond doubt: several groups, or decimals after the other mark.
_GROUPS = re.compile(r"[-+−–]?[1-9]\d{0,2}([.,])\d{3}(?:(?:\1\d{3})+(?!\d)|(?=(?!\1)[.,]\d))")
# A raised digit after 10 or after a unit is a power.
_FOOTNOTE = re.compile(
    r"(?<=\S)(?:\s*[*†‡]+\)?|\s*⁽?[¹²³⁴-⁹]⁾|(?<![mntм])(?<!10)[¹²³⁴-⁹]|¹|\s+[(\[]?\d[)\]]"
    r"|\s*\((?:see )?note \w+\))$",
    re.IGNORECASE,
)
_HALVINGS = ("2", "4", "8", "16", "32", "64")
_WIDE = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


def is_empty(cell: Any) -> bool:
    """Whether it says that there is no value."""
    return isinstance(cell, str) and bool(_EMPTY.fullmatch(cell))


def is_number(cell: Any) -> bool:
    """Whether it was meant as a number, even one that cannot be read, such as 'ca. 45 MPa'."""
    if not isinstance(cell, str):
        return not (isinstance(cell, bool) or (isinstance(cell, Unreadable) and cell.is_date))
    if _PLAIN.fullmatch(cell):
        return True
    if len(cell) > _LONGEST_NUMBER or is_date(cell):
        return False
    if found := _NUMBER.fullmatch(without_footnote(cell)):
        return not found[1] or is_unit(found[1]) or is_force(found[1])
    return bool(_ERROR.fullmatch(cell) or _FEET_AND_INCHES.fullmatch(cell))


def is_zero(cell: Any) -> bool:
    return is_number(cell) and bool(
        re.fullmatch(r"[-−]?0[0.,]*(?:[eE][-+]?\d+)?(?: ?[^\W\d].*)?", str(cell))
    )


def is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(text) or re.fullmatch(r"\d\d?/20\d\d|20\d\d/\d+", text))


def is_odd_fraction(cell: Any) -> bool:
    """Such as 10/12, which may be two sizes. Inches are halved: 3/8, 5/16."""
    found = isinstance(cell, str) and re.match(r"[-−]?(\d[\d.,]*) ?/ ?([\d.,]+)", cell)
    return bool(found and not (found[1][-1] in "13579" and found[2] in _HALVINGS))


def refuse_unreadable(cell: Any) -> None:
    if isinstance(cell, str) and cell[:1] in "#E" and _ERROR.fullmatch(cell):
        cell = error_cell(cell)
    if isinstance(cell, Unreadable):
        raise InputError(cell.problem)


def without_footnote(text: str) -> str:
    return _FOOTNOTE.sub("", text) if len(text) <= _LONGEST_NUMBER * 3 else text


class Notation(NamedTuple):
    """How a table writes its numbers, as far as its cells show."""

    decimal: str = ""  # the mark, if a number such as 10.5 shows it and none shows the other
    points_may_group: bool = False  # where commas mark decimals, 1.250 may mean 1250

    @classmethod
    def of(cls, cells: Iterable[Any], delimiter: str) -> "Notation":
        texts = {cell for cell in cells if isinstance(cell, str) and len(cell) <= _LONGEST_NUMBER}

        def marks_decimals(mark: str, other: str) -> bool:
            grouped = rf"[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+[{mark}]\d+"
            plain = rf"0[{mark}]\d+|\d[\d ]*[{mark}](?:\d{{1,2}}|\d{{4,}})"
            pattern = re.compile(rf"[-−]?(?:{grouped}|{plain})(?: ?[A-Za-z].*)?")
            return any(map(pattern.fullmatch, texts))

        commas, points = marks_decimals(",", "."), marks_decimals(".", ",")
        decimal = "" if commas == points else "," if commas else "."
        return cls(decimal, commas or (delimiter == ";" and not points))

    def for_column(self, cells: Iterable[Any]) -> "Notation":
        """Beside a plain 2400, 1,250 was typed by another hand, so the table is no guide."""
        is_mixed = any(re.match(r"[-−]?\d{4}", str(cell)) for cell in cells)
        return self._replace(decimal="") if is_mixed else self

    def settles(self, cell: Any) -> bool:
        """Whether the cell would be in doubt by itself, and is read in the light of the others."""
        found = isinstance(cell, str) and self.decimal and _ONE_GROUP.match(cell)
        return bool(found and "," in (found[1], self.decimal))

    def plain(self, text: str) -> str:
        """A number's text without a footnote, or marks for thousands."""
        if _PLAIN.fullmatch(text):
            return text
        text = re.sub(r"(?<=\d)[\s'’](?=\d{3}\b)", "", without_footnote(text).translate(_WIDE))
        if found := _GROUPS.match(text):
            return found[0].replace(found[1], "") + text[found.end() :]
        if not (found := _ONE_GROUP.match(text)):
            return text
        mark = found[1]
        if self.decimal:
            return text.replace(mark, "." if mark == self.decimal else "", 1)
        if mark == "." and self.points_may_group:
            raise InputError(
                f"{quoted(text)} is ambiguous here: the point may mark thousands or decimals. "
                f"Write {found[0].replace('.', '')} or {found[0].replace('.', ',')}0."
            )
        return text


def quantity(cell: Any, unit: str, scale: float) -> float:
    """The number in `unit`. One that brings its own unit does without the heading's `scale`."""
    if isinstance(cell, Measure):
        if cell.unit == "%" and unit:
            raise InputError(f"is shown as {cell}, not in {unit}. Format it as a number.")
        return _rounded(cell.value * (factor(cell.unit, unit) if cell.unit else scale))
    if isinstance(cell, str) and _PLAIN.fullmatch(cell):
        cell = float(cell)
    if not isinstance(cell, str) or len(cell) > _LONGEST_NUMBER:
        return _rounded(number(cell) * scale) if scale != 1 else number(cell)
    if found := re.fullmatch(r"\(([\d.,]+)\)|([\d.,]*\d)-", cell):
        size = found[1] or found[2]
        raise InputError(f"{quoted(cell)} leaves its sign in doubt. Write -{size} or {size}.")
    if unit and (found := _FEET_AND_INCHES.fullmatch(cell)):
        return _rounded((12 * int(found[1]) + _inches(found[2])) * factor("in", unit))
    if (own := _OWN_UNIT.fullmatch(cell)) and (unit or own[2] == "%"):
        cell, scale = own[1], factor(own[2], unit)
    value = _inches(cell) if unit else number(cell)
    return _rounded(value * scale) if scale != 1 else value


def with_sizes_scaled(text: str, unit: str, scale: float) -> str:
    """'flat 15x1.2' under a heading in cm, or 'flat 15x1.2 cm', as 'flat 150x12'."""
    size = r"(?:\d+(?:[.,/]\d+)?|\.\d+)"

    def scaled(found: re.Match[str]) -> str:
        own = factor(found[2], unit) if found[2] else scale
        return "x".join(f"{number(part) * own:.12g}" for part in re.split("[xXх×*]", found[1]))

    pattern = rf"(?<!\d)({size}(?:\s*[xXх×*]\s*{size})+)(?:\s*(mm|cm|in)\b)?"
    return re.sub(pattern, scaled, text)


def _inches(text: str) -> float:
    """A number, or one with a fraction as inches are written: 1 1/2 or 1-1/2."""
    found = _MIXED_FRACTION.fullmatch(text)
    return int(found[1]) + number(found[2]) if found else number(text)


def _rounded(value: float) -> float:
    """Without the last bit's noise, so that 1.6 cm is 16 mm, and not a hair over."""
    return float(f"{value:.14g}")
