"""What the printed documents share: a font with the Greek letters, text styles and tables."""

import logging
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib import colors
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase import pdfmetrics
from reportlab.platypus import Paragraph, Table

from plates.charts.lettering import face
from plates.charts.notation import SUBSCRIPT, printable
from plates.charts.output.pdf import font_name

_log = logging.getLogger(__name__)

MARGIN = 42.0  # points, as are all lengths here
PAGE = {"pagesize": A4, **{f"{side}Margin": MARGIN for side in ("left", "right", "top", "bottom")}}
TEXT_WIDTH = A4[0] - 2 * MARGIN - 12
_LONGEST_UNSPLIT = 600  # characters of a cell that is kept on one page
# Size, bold, space before.
_STYLES = {
    "title": (26, True, 0),
    "topic": (17, True, 0),
    "heading": (11.5, True, 10),
    "subheading": (9.5, True, 8),
    "text": (9, False, 3),
    "large cell": (7.8, False, 0),
    "cell": (6.8, False, 0),
}


@cache
def style(name: str) -> Any:
    size, bold, before = _STYLES[name]
    return ParagraphStyle(
        name,
        fontName=font_name(face(bold)),
        fontSize=size,
        leading=1.3 * size,
        spaceBefore=before,
        spaceAfter=before / 2,
    )


def paragraph(text: str, name: str = "text") -> Any:
    return Paragraph(_markup(text), style(name))


def notation(text: str, name: str = "text") -> Any:
    """A paragraph in the project's notation, in which _ starts a subscript."""
    return Paragraph(SUBSCRIPT.sub(r'<sub rise="2">\1</sub>', _markup(text)), style(name))


def _markup(text: str) -> str:
    text = printable(text)
    if missing := {c for c in set(text) - face().characters if not c.isspace()}:
        _warn_of("".join(sorted(missing)))
    return escape("".join("□" if c in missing else c for c in text) if missing else text)


@lru_cache(64)  # so that each is told once
def _warn_of(missing: str) -> None:
    _log.warning(
        "The PDF's font lacks %s, so its text shows boxes there. The HTML pages have them.",
        missing[:40],
    )


def table(
    rows: Sequence[Sequence[str]],
    shares: Sequence[float],
    marked: Sequence[int] = (),
    *,
    cell: str = "cell",
) -> Any:
    """The first row is the heading; `marked` rows are shaded; `cell` names the text's style.

    A column whose share is 0 is as wide as its text, so that no number is broken across lines.
    """
    font = style(cell).fontName, style(cell).fontSize
    fitted = [
        0.0 if share else 6 + max(pdfmetrics.stringWidth(text, *font) for text in column)
        for share, column in zip(shares, zip(*rows, strict=True), strict=True)
    ]
    each = (TEXT_WIDTH - sum(fitted)) / sum(shares)
    widths = [width + each * share for width, share in zip(fitted, shares, strict=True)]
    commands = [
        ("FONT", (0, 0), (-1, -1), *font, style(cell).leading),
        ("LINEBELOW", (0, 0), (-1, 0), 0.7, colors.black),
        ("LINEBELOW", (0, 1), (-1, -1), 0.2, colors.lightgrey),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        *((f"{side}PADDING", (0, 0), (-1, -1), 1.2) for side in ("TOP", "BOTTOM", "LEFT", "RIGHT")),
        *(("BACKGROUND", (0, row), (-1, row), colors.mistyrose) for row in marked),
    ]

    def content(text: str, width: float) -> Any:
        """A plain string costs a fraction of a paragraph."""
        if text.isprintable() and face().characters.issuperset(text):
            lines = simpleSplit(text, *font, width - 3)
            if len(lines) < 5 and all(pdfmetrics.stringWidth(s, *font) < width for s in lines):
                return "\n".join(lines)
        return paragraph(text, cell)

    cells = [list(map(content, row, widths)) for row in rows]
    is_long = any(len(text) > _LONGEST_UNSPLIT for row in rows for text in row)
    return Table(cells, widths, style=commands, repeatRows=1, splitInRow=is_long)


def footer(text: str) -> Callable[[Any, Any], None]:
    def draw(canvas: Any, document: Any) -> None:
        canvas.setFont(style("cell").fontName, 6.8)
        canvas.drawString(MARGIN, MARGIN / 2, text)
        canvas.drawRightString(A4[0] - MARGIN, MARGIN / 2, str(document.page))

    return draw
