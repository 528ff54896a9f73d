"""What the printed documents share: a font with the Greek letters, text styles and tables."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import matplotlib
from reportlab.lib import colors
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph, Table

MARGIN = 42.0  # points, as are all lengths here
PAGE = {"pagesize": A4, **{f"{side}Margin": MARGIN for side in ("left", "right", "top", "bottom")}}
TEXT_WIDTH = A4[0] - 2 * MARGIN - 12
# Size, bold, space before.
_STYLES = {
    "title": (26, True, 0),
    "topic": (17, True, 0),
    "heading": (11.5, True, 10),
    "text": (8.5, False, 3),
    "cell": (6.8, False, 0),
}


@cache
def style(name: str) -> Any:
    size, bold, before = _STYLES[name]
    font = "DejaVuSans-Bold" if bold else "DejaVuSans"
    pdfmetrics.registerFont(
        TTFont(font, Path(matplotlib.get_data_path(), "fonts/ttf", f"{font}.ttf"))
    )
    return ParagraphStyle(
        name,
        fontName=font,
        fontSize=size,
        leading=1.3 * size,
        spaceBefore=before,
        spaceAfter=before / 2,
    )


def paragraph(text: str, name: str = "text") -> Any:
    return Paragraph(escape(text), style(name))


def table(
    rows: Sequence[Sequence[str]], shares: Sequence[float], marked: Sequence[int] = ()
) -> Any:
    """The first row is the heading; `marked` rows are shaded.

    A column whose share is 0 is as wide as its text, so that no number is broken across lines.
    """
    font = style("cell").fontName, style("cell").fontSize
    fitted = [
        0.0 if share else 6 + max(pdfmetrics.stringWidth(text, *font) for text in column)
        for share, column in zip(shares, zip(*rows, strict=True), strict=True)
    ]
    each = (TEXT_WIDTH - sum(fitted)) / sum(shares)
    widths = [width + each * share for width, share in zip(fitted, shares, strict=True)]
    commands = [
        ("LINEBELOW", (0, 0), (-1, 0), 0.7, colors.black),
        ("LINEBELOW", (0, 1), (-1, -1), 0.2, colors.lightgrey),
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        *((f"{side}PADDING", (0, 0), (-1, -1), 1.2) for side in ("TOP", "BOTTOM", "LEFT", "RIGHT")),
        *(("BACKGROUND", (0, row), (-1, row), colors.mistyrose) for row in marked),
    ]
    cells = [[paragraph(text, "cell") for text in row] for row in rows]
    return Table(cells, widths, style=commands, repeatRows=1)


def footer(text: str) -> Callable[[Any, Any], None]:
    def draw(canvas: Any, document: Any) -> None:
        canvas.setFont(style("cell").fontName, 6.8)
        canvas.drawString(MARGIN, MARGIN / 2, text)
        canvas.drawRightString(A4[0] - MARGIN, MARGIN / 2, str(document.page))

    return draw
