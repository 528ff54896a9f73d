"""Users' text in a PDF: each character in a font that has it, or else marked and reported."""

import unicodedata
from functools import cache
from itertools import groupby
from xml.sax.saxutils import escape

from matplotlib.font_manager import fontManager
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFError, TTFont

from plates.charts.lettering import face

REGULAR, BOLD = "DejaVuSans", "DejaVuSans-Bold"


@cache
def register() -> None:
    for name, bold in ((REGULAR, False), (BOLD, True)):
        pdfmetrics.registerFont(TTFont(name, face(bold).file))
    pdfmetrics.registerFontFamily(REGULAR, REGULAR, BOLD, REGULAR, BOLD)


class Typesetter:
    """It remembers the characters that it could not print."""

    def __init__(self) -> None:
        self.missing: dict[str, None] = {}

    def markup(self, text: str) -> str:
        parts = []
        plain = "".join(" " if unicodedata.category(c) == "Cc" else c for c in text)
        for font, group in groupby(unicodedata.normalize("NFC", plain), _font_with):
            run = "".join(group)
            if font is None:
                self.missing |= dict.fromkeys(run)
                parts += [f"[U+{ord(character):04X}]" for character in run]
            else:
                parts.append(f'<font name="{font}">{escape(run)}</font>' if font else escape(run))
        return "".join(parts)

    @property
    def notice(self) -> str:
        if not self.missing:
            return ""
        return (
            f"the characters {''.join(self.missing)[:40]} cannot be printed, and stand as their "
            "code points. Write the sheets as .html, which shows every script, or install a "
            "TrueType font that has them."
        )


@cache
def _font_with(character: str) -> str | None:
    """Empty for the sheet's own font. None also for a script that must be shaped or reversed."""
    if unicodedata.bidirectional(character) in ("R", "AL") or 0x900 <= ord(character) < 0xE00:
        return None
    if character in face().characters and character in face(True).characters:
        return ""
    for path in sorted({entry.fname for entry in fontManager.ttflist}):
        font = None if "LastResort" in path else _opened(path)
        if font and ord(character) in font.face.charToGlyph and ord(character) <= 0xFFFF:
            pdfmetrics.registerFont(font)
            return str(font.fontName)
    return None


@cache
def _opened(path: str) -> TTFont | None:
    try:
        return TTFont(f"fallback{_opened.cache_info().currsize}", path)
    except (TTFError, OSError):  # its outlines are not TrueType, or it may not be embedded
        return None
