"""What a workbook shows around a number. All of it is understood, or the cell is refused."""

import operator
import re
from functools import lru_cache
from typing import Any, NamedTuple

from plates.errors import quoted
from plates.io.units import is_force, is_multiple, is_pure, is_unit
from plates.tables.sheet import Measure, Unreadable, date_cell, tidy
from plates.tables.signs import WORDS

_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"?|\\(?P<escaped>.)|[_*].|\[\$(?P<currency>[^\]]*?)(?:-[^\]-]*)?\]'
    r"|\[(?P<relation>[<>=]{1,2})\s*(?P<bound>-?[\d.]+)\]|\[(?P<bracket>[^\]]*)\]"
    r"|(?P<digits>general|standard|g/標準|@|\.?[0#?](?:[0#?,.]|e[-+](?=[0#])| (?=[0#?])|/[\d?#]+)*)"
    r"|(?P<bare>.)",
    re.IGNORECASE | re.DOTALL,
)
_RELATIONS = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq,
    "<>": operator.ne,
}  # fmt: skip
# A symbol before the number, as in "σx,Ed = " or "t = ".
_LABEL = re.compile(
    r"^(?:sigma|tau|psi|nu|[^\W\d_])(?:[_,]?(?:[xyzwfp]{1,2}|[ES]d|[dk]|max|M1))*(?=.*=$)", re.I
)
_SENSE = re.compile("|".join(rf"\b(?P<{s}>{words})(?!\w)" for s, words in WORDS.items()), re.I)
_SHOWN_NUMBER = re.compile(r"\d+ \d+/\d+|\d+/\d+|[.,]?\d(?:[\d.,'’]| (?=\d{3}))*(?:[eE][-+]?\d+)?")


class _Section(NamedTuple):
    """A format has up to four: for positive numbers, negative ones, zero and text."""

    before: str = ""
    digits: str = ""  # the placeholders
    after: str = ""
    condition: tuple[str, float] | None = None
    is_coloured: bool = False
    is_date: bool = False
    is_percent: bool = False


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[_Section]:
    parts: list[list[re.Match[str]]] = [[]]
    for token in _TOKEN.finditer(code[:255]):
        if token["bare"] == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return [_section(tokens) for tokens in parts]


def _section(tokens: list[re.Match[str]]) -> _Section:
    def joined(some: list[re.Match[str]], *groups: str) -> str:
        return "".join(token[group] or "" for token in some for group in groups)

    literals = ("quoted", "escaped", "currency", "bare")
    places = [index for index, token in enumerate(tokens) if token["digits"]] or [len(tokens)]
    first, last = places[0], places[-1]
    bare, brackets = joined(tokens, "bare"), joined(tokens, "bracket")
    conditions = [(t["relation"], float(t["bound"])) for t in tokens if t["relation"] in _RELATIONS]
    digits = joined(tokens, "digits")
    is_timed = not digits or bool(re.search(r"s\.0", joined(tokens, "bare", "digits"), re.I))
    return _Section(
        joined(tokens[:first], *literals),
        digits,
        # Text among the digits, as in 0"x"00, shows another number than the cell holds.
        "#" * bool(joined(tokens[first:last], *literals).strip(" .,'’/"))
        + joined(tokens[last:], *literals),
        next(iter(conditions), None),
        bool(re.search("[a-z]{3}", brackets, re.IGNORECASE)),
        is_timed and bool(re.search("[dmyhs]", bare, re.I) or re.fullmatch("[hms]+", brackets)),
        "%" in bare,
    )


def _section_for(value: float, code: str) -> tuple[_Section, bool]:
    """And whether it leaves it to the program to put a minus before a negative number."""
    sections = _sections(code)[:3]
    if len(sections) > 1 and sections[-1].digits == "@":
        sections = sections[:-1]
    if any(each.condition for each in sections):
        for each in sections:
            if not each.condition or _RELATIONS[each.condition[0]](value, each.condition[1]):
                is_signed = re.search("[-−(]", each.before) or _SENSE.search(each.after)
                return each, not is_signed
        return _Section(digits="0"), True
    index = 1 if value < 0 else 0 if value else 2
    return (sections[index], False) if index < len(sections) else (sections[0], True)


def has_text(code: str) -> bool:
    """Whether the format shows anything but the number and its sign."""
    return any(formatted(value, code) != value for value in (1, -1))


def formatted(value: float, code: str, epoch_1904: bool = False) -> Any:
    """A workbook's number, in the light of its format code."""
    section, adds_minus = _section_for(value, code)
    if section.is_date:
        return _date(value, epoch_1904)
    if not section.digits:
        return _not_understood(section.before, value) if value else value
    thousands = len(section.digits) - len(section.digits.rstrip(","))
    thousands += len(re.findall(r",(?=,*\.)", section.digits))
    scale = (100 if section.is_percent else 1) / 1000**thousands
    minus = "-" * (value < 0 and (adds_minus or section.is_coloured))
    return _understood(value, scale, minus + section.before, section.after)


def formatted_text(text: Any, code: str) -> Any:
    """A format may add to a text too, as @" ksi" does."""
    own = next((each for each in _sections(code) if each.digits == "@"), None)
    return tidy(own.before + text + own.after) if own and text and isinstance(text, str) else text


def as_displayed(value: float, text: str) -> Any:
    """A number whose text was saved as it is shown, such as "σ = 21,5 kN/cm²"."""
    label, sign, rest = text.rpartition("=")
    if not (found := _SHOWN_NUMBER.search(rest)):
        return _not_understood(text, value) if value and text.strip("#") else value
    before, after = label + sign + rest[: found.start()], rest[found.end() :]
    scales = (1, 1e-3, 1e-6, 1e-9, *[100] * ("%" in after))
    scale = next(
        (s for s in sorted(scales, reverse=True) if _shows(found[0], abs(value) * s)), None
    )
    if scale is None:
        return _not_understood(text, value)
    # A colour may stand for the minus, and the text does not show that.
    return _understood(value, scale, "-" * (value < 0) + before, after)


def _shows(digits: str, size: float) -> bool:
    """Whether they are the size, rounded, with either mark for the decimals."""
    if fraction := re.fullmatch(r"(?:(\d+) )?(\d+)/([1-9]\d*)", digits):
        whole, top, bottom = (int(part or 0) for part in fraction.groups())
        return abs(whole + top / bottom - size) <= 0.5 / bottom
    for mark, others in ((".", "[, '’]"), (",", "[. '’]")):
        plain = re.sub(others, "", digits).replace(mark, ".")
        if parts := re.fullmatch(r"\d*\.?(\d*)(?:[eE]([-+]?\d{1,2}))?", plain):
            step = 10.0 ** (int(parts[2] or 0) - len(parts[1]))
            if abs(float(plain) - size) <= 0.51 * step + 1e-12 * size:
                return True
    return False


def _understood(value: float, scale: float, before: str, after: str) -> Any:
    """The cell shows `before`, the size of its value times `scale`, and `after`."""
    if scale == 1 and not after and before == "-" * (value < 0):
        return value
    text = tidy(f"{before}{abs(value) * scale:.12g}{after}")
    if re.fullmatch(r"S\d{3}\w{0,6}", text) and scale == 1:
        return text  # a steel grade, or a name
    reading = _reading(tidy(before), tidy(after))
    if not reading:
        return _not_understood(text, value)
    unit, sense, sign = reading
    if value and (sign != (-1 if value < 0 else 1) if sign else value < 0 and not sense):
        return _not_understood(text, value)
    if not unit and scale != 1:
        return _not_understood(text, value)
    return Measure(value * scale, unit, sense) if unit or sense else value


@lru_cache(maxsize=1024)
def _reading(before: str, after: str) -> tuple[str, str, int] | None:
    """The unit, the sense and the sign that they show; None if they show anything more."""
    sign = -1 if re.search("[-−–]", before) or after in ("-", "−") else int("+" in before)
    if before.endswith("(") and ")" in after:  # as accountants write a negative number
        sign, before, after = -1, before[:-1], after.replace(")", "", 1)
    before = _LABEL.sub("", re.sub("[-−–+]", "", before).strip()).removesuffix("=")
    words = f"{before} {'' if after in ('-', '−') else after}"
    senses = {found.lastgroup or "" for found in _SENSE.finditer(words)}
    unit = " ".join(re.sub(r"[()\[\]{},]", " ", _SENSE.sub("", words)).split())
    unit = unit if is_unit(unit) else unit.removeprefix("in ").rstrip(".")
    unit = "" if is_pure(unit) else unit
    is_known = not unit or is_unit(unit) or is_force(unit) or is_multiple(unit)
    return (unit, "".join(senses), sign) if is_known and len(senses) < 2 else None


def _not_understood(text: str, value: float) -> Unreadable:
    return Unreadable(
        text or f"{value:.12g}",
        f"holds {value:.12g}, but its number format shows {quoted(text)}, which is not understood. "
        "Format it as a plain number, and put its unit in the heading.",
        held=value,
    )


def _date(value: float, epoch_1904: bool) -> Unreadable:
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

    try:
        day = from_excel(value, MAC_EPOCH if epoch_1904 else WINDOWS_EPOCH)
    except (OverflowError, ValueError):
        day = value
    return date_cell(str(day).removesuffix(" 00:00:00"))
