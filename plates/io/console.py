"""Output on a console whose encoding lacks the Greek letters and signs of the subject."""

import codecs
import io
import sys
import unicodedata

_HANDLER = "plates.spell_out"
_SIGNS = {
    "−": "-", "–": "-", "─": "-", "′": "'", "’": "'", "“": '"', "”": '"', "·": "*", "×": "x",
    "≤": "<=", "≥": ">=", "≈": "~", "√": "sqrt", "∞": "inf", "ℓ": "l", "§": "sec. ", "°": " deg",
    "…": "...", "⁻": "^-", "λ": "lambda",
}  # fmt: skip


def _spelt(letter: str) -> str:
    if letter in _SIGNS:
        return _SIGNS[letter]
    name = unicodedata.name(letter, "")
    if name.startswith("GREEK"):
        word = name.split()[-1].lower()
        return word.capitalize() if "CAPITAL" in name else word
    plain = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    # A name in another script keeps its code points, so that two names never print alike.
    return "^" * name.startswith("SUPERSCRIPT") + plain or letter.encode("unicode_escape").decode()


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spelt, error.object[error.start : error.end])), error.end


codecs.register_error(_HANDLER, _spell_out)


def spell_out_what_cannot_be_printed() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def legible(text: str) -> str:
    """The text as it will be printed, for a table to measure."""
    encoding = sys.stdout.encoding or "utf-8"
    return text.encode(encoding, _HANDLER).decode(encoding)
