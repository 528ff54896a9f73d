"""What a workbook's fonts add to its text: σ typed as s, a raised footnote, a struck value."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from plates.tables.sheet import Unreadable, tidy

_RAISED = str.maketrans("0123456789()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾")
_SYMBOL = str.maketrans("abdghnsty", "αβδγηνστψ")


class Font(NamedTuple):
    is_struck: bool = False
    is_raised: bool = False
    is_symbol: bool = False  # the typeface Symbol, which draws Latin letters as Greek ones


PLAIN = Font()
# A stretch of a cell's text, with its font if that is not the cell's.
Run = tuple[str, Font | None]


def as_seen(runs: Sequence[Run], cell: Font = PLAIN) -> str | Unreadable:
    """Without this, 120 with a raised 1 would be read as 1201."""
    pieces, struck = [], set()
    for text, own in runs:
        font = own or cell
        text = text.translate(_SYMBOL) if font.is_symbol else text
        pieces.append(text.translate(_RAISED) if font.is_raised else text)
        struck |= {font.is_struck} if text.strip() else set()
    text = tidy("".join(pieces))
    if len(struck) > 1 and re.fullmatch(r"[-−\d\s.,]+", text):
        return Unreadable(text, "is partly struck through. Keep only the value that holds.")
    return text
