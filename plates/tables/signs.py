"""Which sign a table gives to a compression. The programs that work out stresses differ in it."""

import re

from plates.errors import InputError
from plates.io.parsing import known_name

COMPRESSION, TENSION = SENSES = ("compression", "tension")
WORDS = {
    COMPRESSION: r"(?:compressi(?:on|ve)|compr?\.?|druck(?:spannung(?:en)?)?|compresi[oó]n)",
    TENSION: r"(?:tension|tensile|tens\.|zug(?:spannung(?:en)?)?|traction|tracci[oó]n)",
}
_LINK = r"(?: stress(?:es)?| is| are| ist| sind| taken| shown| as|[ =:(])*"
_PLUS, _MINUS = r"(?:positi[vf]\w*|pos\b\.?|\+(?:ve)?|> ?0)", r"(?:n[eé]gati[vf]\w*|neg\b\.?|< ?0)"
_DASH = r"[-−](?:ve\b|(?= ?(?:[)\],;=]|$)))"


def _is_signed(words: str, sign: str) -> str:
    after = rf"\b{words}{_LINK}{sign}(?! ?\d|\w* moment)"
    return rf"{after}|{sign}(?: values?| in| for| means|{_LINK})*{words}"


# Such as "tension positive", "compression (-)" or "+ve = tension", by the sense that is positive.
CONVENTIONS = {
    sense: rf"{_is_signed(WORDS[sense], _PLUS)}|{_is_signed(WORDS[other], f'(?:{_MINUS}|{_DASH})')}"
    for sense, other in (SENSES, SENSES[::-1])
}
_EITHER = re.compile("|".join(f"(?P<{s}>{pattern})" for s, pattern in CONVENTIONS.items()), re.I)


def stated_positive(text: str) -> str:
    """The sense that the text calls positive, if any."""
    found = _EITHER.search(text[:500])
    return (found and found.lastgroup) or ""


def read_positive(raw: object) -> str:
    """Empty if the user has not said."""
    return "" if raw is None else known_name(raw, SENSES, "sign")


def as_compression(value: float, positive: str, shown: str) -> float:
    """`shown` is the sense that the cell itself gives beside its number, if any."""
    stress = (-value if positive == TENSION else value) + 0.0
    if stress and shown and shown != (sense := SENSES[stress < 0]):
        raise InputError(
            f"is shown as {shown}, but its sign makes it {sense}. Correct the sign, or say with "
            "--positive which of the two is positive."
        )
    return stress
