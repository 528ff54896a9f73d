"""Stacking sequences as engineers write them, such as [45/-45/0/90]s and [±theta/0_2]2s."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from plates.errors import InputError, quoted

MOST_PLIES = 1000
FORM = (
    "the plies' angles in degrees from one face to the other, as in [45/-45/0/90]s, "
    "[±45/0_2]2s, [(0/90)_3/0] or [theta/-theta]s"
)
_SPELLINGS = {"+/-": "±", "-/+": "∓", "+-": "±", "-+": "∓", "θ": "theta", "−": "-", "–": "-"}
_NUMBER = r"(?:\d+\.?\d*|\.\d+)"
_PLY = re.compile(
    rf"(?P<sign>[±∓+-]?)(?:(?P<before>{_NUMBER})(?P<turn>[+-])theta"
    rf"|theta(?P<after>[+-]{_NUMBER})?|(?P<angle>{_NUMBER}))(?:_(?P<count>\d{{1,4}}))?"
)
_GROUP_END = re.compile(r"[\])](?:_?(\d{1,4}))?(?:_?([st]))?")
_BAR = "\\"  # after the middle ply of a symmetric layup, which is then not doubled


class Ply(NamedTuple):
    """Its angle is `offset` + `turns`·theta."""

    offset: float
    turns: int = 0
    is_middle: bool = False


class _UnreadableError(Exception):
    pass


@dataclass(frozen=True)
class Layups:
    """The kind of a parameter. It keeps the user's text, by which a layup is then looked up."""

    def parse(self, raw: object) -> str:
        is_list = isinstance(raw, list | tuple)
        text = f"[{'/'.join(map(str, raw))}]" if is_list else str(raw).strip()  # type: ignore[call-overload]
        plies(text)
        return text

    def __str__(self) -> str:
        return "a stacking sequence, such as [±45/0_2]2s"


def angles(layup: str, theta: float | None) -> list[float]:
    return [ply.offset + ply.turns * (theta or 0.0) for ply in plies(layup)]


def uses_theta(layup: str) -> bool:
    return any(ply.turns for ply in plies(layup))


@lru_cache(maxsize=4096)
def plies(layup: str) -> tuple[Ply, ...]:
    try:
        if len(layup) > 10 * MOST_PLIES or layup.count("(") + layup.count("[") > 100:
            raise _UnreadableError("it is too long")
        found, rest = _sequence(_plain(layup))
        if rest:
            raise _UnreadableError(f"{quoted(rest)} is left over")
        if any(ply.is_middle for ply in found):
            raise _UnreadableError("only the last ply before ]s may have a bar")
    except _UnreadableError as cause:
        raise InputError(f"{quoted(layup)} cannot be read: {cause}. Give {FORM}.") from None
    return tuple(found)


def _plain(layup: str) -> str:
    """In one spelling, with subscripts after an underscore."""
    text = re.sub(r"[₀-₉]+", r"_\g<0>", layup.replace("º", "").replace("°", ""))
    if re.search(r"[²³⁴-⁹]|\d\s+\d", text):
        raise _UnreadableError("two numbers have no / or _ between them")
    text = re.sub(r"[\s{}]|deg", "", unicodedata.normalize("NFKC", text).lower())
    text = re.sub(r"[\u0304\u0305](?=\d)", "", text)
    text = re.sub(r"[\u0304\u0305]", lambda _: _BAR, text)
    for spelling, plain in _SPELLINGS.items():
        text = text.replace(spelling, plain)
    # Beside another mark between the plies, a comma marks decimals.
    return text.replace(",", "." if re.search("[/;]", text) else "/").replace(";", "/")


def _sequence(text: str) -> tuple[list[Ply], str]:
    """The plies up to a closing bracket or the end, and the text from there."""
    found: list[Ply] = []
    while True:
        part, text = _group(text) if text[:1] in ("[", "(") else _ply(text)
        found += part
        _check_count(len(found))
        if not text.startswith("/"):
            return found, text
        text = text[1:]


def _group(text: str) -> tuple[list[Ply], str]:
    inner, rest = _sequence(text[1:])
    if not (end := _GROUP_END.match(rest)) or text[0] + rest[0] not in ("[]", "()"):
        raise _UnreadableError(f"{quoted(rest)} is no angle" if rest else "a bracket is not closed")
    count = int(end[1] or 1)
    _check_count(count * len(inner))
    found = inner * count
    if end[2] == "s":
        *outer, last = found
        middle = [last._replace(is_middle=False)] * (1 if last.is_middle else 2)
        found = [*outer, *middle, *reversed(outer)]
    return found, rest[end.end() :]


def _ply(text: str) -> tuple[list[Ply], str]:
    if not (match := _PLY.match(text)):
        raise _UnreadableError(f"{quoted(text)} is no angle" if text else "an angle is missing")
    written = match["angle"] or match["before"] or "0"
    if float(written) > 180 or re.match(r"0\d", written):
        raise _UnreadableError(f"{written} is no angle from -180 to 180, and a count needs its _")
    found = [
        Ply(sign * float(written), int(f"{match['turn']}1") if match["turn"] else 0)
        if match["angle"] or match["before"]
        else Ply(float(match["after"] or 0), sign)
        for sign in {"±": (1, -1), "∓": (-1, 1), "-": (-1,)}.get(match["sign"], (1,))
    ]
    count, rest = int(match["count"] or 1), text[match.end() :]
    _check_count(count)
    found *= count
    if rest.startswith(_BAR):
        found[-1], rest = found[-1]._replace(is_middle=True), rest[1:]
    return found, rest


def _check_count(count: int) -> None:
    if not 0 < count <= MOST_PLIES:
        raise _UnreadableError(f"it must have 1 to {MOST_PLIES} plies, and no count of 0")
