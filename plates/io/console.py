"""Output to a console that lacks the subject's Greek letters and signs, or to a closed pipe."""

import codecs
import errno
import io
import sys
import unicodedata
from typing import Any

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


class _Pipe(io.FileIO):
    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second
                raise
            return len(data)


def outlive_closed_pipes() -> None:
    """A reader that has seen enough, as `head` does, must cost no file and no exit status."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream and stream is getattr(sys, f"__{name}__") and not stream.isatty():
            stream.flush()
            pipe = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
            is_prompt = stream.line_buffering or stream.write_through
            wrapped = io.TextIOWrapper(
                pipe, stream.encoding, stream.errors, line_buffering=is_prompt
            )
            setattr(sys, name, wrapped)


def legible(text: str) -> str:
    """The text as it will be printed, for a table to measure."""
    encoding = sys.stdout.encoding or "utf-8"
    return text.encode(encoding, _HANDLER).decode(encoding)
