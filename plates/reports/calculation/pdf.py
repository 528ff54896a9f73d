"""The calculation sheets as an A4 PDF, with the title block on each page. Lengths are in points."""

import io
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from reportlab.lib import colors
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Flowable,
    Frame,
    Image,
    PageBreak,
    PageTemplate,
    Paragraph,
    Spacer,
    Table,
)

from plates.io.files import replacing
from plates.reports.calculation import fonts
from plates.reports.calculation.arithmetic import Line, markup
from plates.reports.calculation.content import Document, Quantity, Sheet

_LEFT, _RIGHT, _TOP, _BOTTOM = 56.0, 36.0, 28.0, 40.0  # the left margin is for the binder
_WIDTH = A4[0] - _LEFT - _RIGHT
_PAGE_COUNT_AT = (_LEFT + _WIDTH - 12, _BOTTOM - 15)
_LONGEST_CELL = 300  # characters; a row cannot be taller than a page
_INK, _FAINT, _RULE = map(colors.HexColor, ("#1a1a1a", "#555555", "#dddddd"))
# Ink and ground. A failure is white on dark, so that it stands out in grey too.
_VERDICTS = {
    "pass": ("#0d5233", "#e6f4ea"),
    "fail": ("#ffffff", "#9b1c13"),
    "not checked": ("#4d3b00", "#ffe9a8"),
}
# Size, bold, space before.
_STYLES = {
    "title": (14, True, 0),
    "heading": (10.5, True, 9),
    "subheading": (8.3, True, 6),
    "text": (8, False, 3),
    "cell": (7.5, False, 0),
    "faint": (6.8, False, 0),
}
_PLAIN = [
    ("VALIGN", (0, 0), (-1, -1), "TOP"),
    ("FONT", (0, 0), (-1, -1), fonts.REGULAR, 7.5, 10),
    *((f"{side}PADDING", (0, 0), (-1, -1), 1.2) for side in ("TOP", "BOTTOM")),
    *((f"{side}PADDING", (0, 0), (-1, -1), 2.5) for side in ("LEFT", "RIGHT")),
]
_RULED = [*_PLAIN, ("LINEBELOW", (0, 0), (-1, -1), 0.25, _RULE)]
_HEADED = [*_RULED, ("LINEBELOW", (0, 0), (-1, 0), 0.7, _INK)]


@cache
def _style(name: str) -> Any:
    size, bold, before = _STYLES[name]
    return ParagraphStyle(
        name,
        fontName=fonts.BOLD if bold else fonts.REGULAR,
        fontSize=size,
        leading=max(1.35 * size, 10),
        spaceBefore=before,
        spaceAfter=before / 3,
        textColor=_FAINT if name == "faint" else _INK,
    )


def _paragraph(text: str, style: str = "cell") -> Any:
    size = _STYLES[style][0]
    lowered = f'<sub rise="{0.22 * size:.1f}" size="{0.76 * size:.1f}">'
    return Paragraph(text.replace("<sub>", lowered), _style(style)) if text else ""


def _table(rows: Sequence[Sequence[Any]], shares: Sequence[float], style: list, **more: Any) -> Any:
    return Table(rows, [_WIDTH * share / sum(shares) for share in shares], style=style, **more)


def _heading(text: str, style: str = "heading", room: float = 60) -> list[Any]:
    return [CondPageBreak(room), _paragraph(text, style)]


def _picture(png: bytes) -> list[Any]:
    if not png:
        return []
    image = Image(io.BytesIO(png))
    image.drawWidth, image.drawHeight = _WIDTH, _WIDTH * image.imageHeight / image.imageWidth
    return [image]


def _banner(verdict: str, words: str, rest: str = "") -> Any:
    ink, ground = _VERDICTS[verdict]
    cells = [
        _paragraph(f'<font color="{ink}">{words}</font>', "title"),
        _paragraph(f'<font color="{ink}" size="9">{rest}</font>', "text") if rest else "",
    ]
    first = stringWidth(words, fonts.BOLD, _STYLES["title"][0]) + 24 if rest else _WIDTH - 13
    style = [
        ("BACKGROUND", (0, 0), (-1, -1), ground),
        ("BOX", (0, 0), (-1, -1), 1.2, ground if verdict == "fail" else ink),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        *((f"{side}PADDING", (0, 0), (-1, -1), 6) for side in ("TOP", "BOTTOM")),
    ]
    return Table([cells], [first, _WIDTH - first], style=style, spaceBefore=6, spaceAfter=4)


def _working(lines: Sequence[Line]) -> Any:
    rows = []
    for clause, formula, numbers, result, remark in lines:
        fits = stringWidth(f"{formula} {numbers}".replace("_", ""), fonts.REGULAR, 7.5) < 250
        both = markup(formula) + ((" " if fits else "<br/>") + numbers) * bool(numbers)
        rows.append([clause, _paragraph(both), result, _paragraph(markup(remark), "faint")])
    faint = [("TEXTCOLOR", (0, 0), (0, -1), _FAINT), ("FONTSIZE", (0, 0), (0, -1), 6.8)]
    return _table(rows, (10.5, 48.5, 16, 25), [*_RULED, *faint])


class _Start(Flowable):
    """Marks where a sheet begins, for the outline, the summary's links and the footer."""

    def __init__(self, number: int, title: str, footer: str) -> None:
        super().__init__()
        self.number, self.title, self.footer = number, title, footer

    def draw(self) -> None:
        self.canv.bookmarkPage(f"sheet{self.number}")
        self.canv.addOutlineEntry(self.title, f"sheet{self.number}")
        self.canv.sheet_footer = self.footer


class _Canvas(Canvas):
    """Each footer refers to the number of pages, which is drawn once it is known."""

    def save(self) -> None:
        count = self.getPageNumber() - 1
        self.beginForm("page_count")
        self.setFont(fonts.REGULAR, 6.8)
        self.drawString(*_PAGE_COUNT_AT, str(count))
        self.endForm()
        super().save()


class _Writer:
    def __init__(self, document: Document) -> None:
        self.document, self.typesetter = document, fonts.Typesetter()

    def _own(self, text: str, most: int = _LONGEST_CELL) -> str:
        """A user's text."""
        return self.typesetter.markup(text if len(text) <= most else f"{text[:most]}…")

    def title_block(self) -> Any:
        def box(label: str, text: str = "") -> list[Any]:
            return [_paragraph(label, "faint"), _paragraph(self._own(text) or "&nbsp;")]

        document = self.document
        rows: list[list[Any]] = [
            [box("Project", document.project), "", box("File", document.source), ""],
            [
                box("Date", document.date),
                box("Program", document.version),
                box("Author, date"),
                box("Checker, date"),
            ],
        ]
        spans = [("SPAN", (0, 0), (1, 0)), ("SPAN", (2, 0), (3, 0))]
        return _table(rows, (1, 1, 1, 1), [*_PLAIN, *spans, ("GRID", (0, 0), (-1, -1), 0.6, _INK)])

    def summary(self) -> list[Any]:
        document = self.document
        symbols = document.factors
        headings = ("No.", "Panel", "Load case", *symbols, "Utilisation", "Governs", "Verdict")
        rows, style = [[_paragraph(f"<b>{markup(text)}</b>") for text in headings]], [*_HEADED]
        for number, sheet in enumerate(document.sheets, start=1):
            ink, ground = _VERDICTS[sheet.verdict]
            style.append(("BACKGROUND", (-1, number), (-1, number), ground))
            rows.append(
                [
                    _paragraph(f'<a href="#sheet{number}">{number}</a>'),
                    _paragraph(self._own(sheet.name)),
                    _paragraph(self._own(sheet.load_case) + " (governing)" * sheet.is_governing),
                    *sheet.factors,
                    sheet.utilisation,
                    _paragraph(markup(sheet.governs)),
                    _paragraph(f'<font color="{ink}"><b>{sheet.verdict.upper()}</b></font>'),
                ]
            )
        factors = len(symbols)
        widths = (4.5, 22 - 3 * factors, 16, *[8.5] * factors, 10.5, 33 - 5.5 * factors, 14)
        return [
            _Start(0, "Summary", "Summary"),
            _paragraph("Plate check: summary", "title"),
            _banner(document.verdict, document.tally),
            _table(rows, widths, style, repeatRows=1, spaceBefore=4),
            Spacer(0, 6),
            *(_paragraph(markup(note), "text") for note in document.notes),
        ]

    def _quantities(self, quantities: Sequence[Quantity]) -> list[Any]:
        rows = [
            [
                name,
                _paragraph(markup(symbol)),
                _paragraph(self._own(value, 10 * _LONGEST_CELL // 3)),
                _paragraph(self._own(meaning), "faint"),
            ]
            for name, symbol, value, meaning in quantities
        ]
        return [_table(rows, (20, 8, 26, 46), _RULED)] if rows else []

    def sheet(self, number: int, sheet: Sheet) -> list[Any]:
        footer = f"Sheet {number}: {self._own(sheet.title, 60)}: <b>{sheet.verdict.upper()}</b>"
        place = f'<font name="{fonts.REGULAR}" size="8">{self._own(sheet.place)}</font>'
        story = [
            PageBreak(),
            _Start(number, f"{number}. {sheet.title[:80]}", footer),
            _paragraph(f"{number}. {self._own(sheet.title)} &nbsp;{place}", "title"),
            _banner(sheet.verdict, sheet.verdict.upper(), markup(sheet.finding)),
            *(_paragraph(self._own(text, len(text)), "text") for text in sheet.remarks),
            *_picture(sheet.sketch),
            *_heading("Input"),
            *self._quantities(sheet.inputs),
            *(
                _paragraph(f"<b>{self._own(heading)}:</b> {self._own(text, len(text))}", "text")
                for heading, text in sheet.own
            ),
            *_checks(sheet, f"sheet{number}"),
        ]
        if sheet.bending:
            story += [*_heading("Bending"), _working(sheet.bending)]
        if sheet.results:
            story += _heading(sheet.results_title, room=220 if sheet.shape else 60)
            story += [*_picture(sheet.shape), *self._quantities(sheet.results)]
        if sheet.assumptions:
            story += _heading("Assumptions")
            story += [_paragraph(markup(text), "text") for text in sheet.assumptions]
        return story


def _checks(sheet: Sheet, label: str) -> list[Any]:
    if not sheet.checks:
        return []
    rows = [[_paragraph(f"<b>{text}</b>") for text in ("Check", "U", "U ≤ 1", "&nbsp;")]]
    working = [*_heading("Basis", "subheading"), _working(sheet.basis)]
    for number, check in enumerate(sheet.checks, start=1):
        title = markup(f"{number}. {check.title}")
        place = f"{label}-{number}"
        link = f'<a href="#{place}">{title}</a>'
        cells = (link, check.ratio, check.outcome, "governs" * check.governs)
        rows.append([_paragraph(f"<b>{text}</b>" if check.governs else text) for text in cells])
        working += [*_heading(f'<a name="{place}"/>{title}', "subheading"), _working(check.lines)]
    overview = _table(rows, (66, 9, 15, 10), _HEADED, repeatRows=1)
    return [*_heading(f"Checks by {sheet.method}"), overview, *working]


def write_pdf(path: Path, document: Document) -> str:
    """Returns what could not be printed, if anything."""
    fonts.register()
    writer = _Writer(document)
    block, story = writer.title_block(), writer.summary()
    for number, sheet in enumerate(document.sheets, start=1):
        story += writer.sheet(number, sheet)
    below_block = A4[1] - _TOP - block.wrap(_WIDTH, A4[1])[1]

    def decorate(canvas: Any, template: Any) -> None:
        block.drawOn(canvas, _LEFT, below_block)
        footer = _paragraph(canvas.sheet_footer, "faint")
        footer.drawOn(canvas, _LEFT, _BOTTOM - 8 - footer.wrap(_WIDTH - 50, _BOTTOM)[1])
        canvas.setFont(fonts.REGULAR, 6.8)
        canvas.drawRightString(*_PAGE_COUNT_AT, f"Page {template.page} of ")
        canvas.doForm("page_count")

    frame = Frame(_LEFT, _BOTTOM, _WIDTH, below_block - 10 - _BOTTOM, 0, 0, 0, 0)
    pages = [PageTemplate(frames=[frame], onPageEnd=decorate)]
    with replacing(path) as partial:
        title = f"Calculation sheets: {document.project or document.source}"
        template = BaseDocTemplate(str(partial), pagesize=A4, pageTemplates=pages, title=title)
        template.build(story, canvasmaker=_Canvas)
    return writer.typesetter.notice
