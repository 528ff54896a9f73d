"""The atlas as one printable PDF, with the charts kept as vector graphics."""

import io
from base64 import b64decode
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import DictionaryObject, NameObject
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import (
    CondPageBreak,
    Flowable,
    PageBreak,
    Paragraph,
    SimpleDocTemplate,
    Spacer,
    TableStyle,
)
from reportlab.platypus.tableofcontents import TableOfContents

from plates.charts import sheet
from plates.io.files import replacing
from plates.reports import paper
from plates.reports.contents import Entry, Shown
from plates.reports.guide import CAUTION, HEADING, Section
from plates.reports.pages import difference, figure, percent, share
from plates.reports.validation import (
    COLUMNS,
    PROGRAMS,
    PUBLICATIONS,
    Agreement,
    Compared,
    Validation,
    shared_settings,
)
from plates.studies.spec.study import Study
from plates.version import __version__

# A sheet's blank margins, and a little more, lie outside the text's width.
_FULL_SCALE = (paper.TEXT_WIDTH + 16) / (72 * (sheet.WIDTH - 2 * sheet.MARGIN))
_MOST_SHRUNK = 8  # per cent, of a design table
_PAGE_ROOM = 744.0  # points
_ROOM_TO_BEGIN = 130.0  # for a table's heading and its first rows
_CELL = "large cell"
_TIGHT = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("TOP", "BOTTOM", "LEFT", "RIGHT")]
_LEVELS = {"topic": 0, "heading": 1}  # of the styles that enter the contents


class _Chart(Flowable):
    """Places a page of another PDF by name. `embed` adds what the name stands for.

    A design table comes in strips, each of which knows the one `before` it.
    """

    def __init__(self, source: PageObject, title: str, before: "_Chart | None") -> None:
        super().__init__()
        self.source, self.title, self.before = source, title, before
        self.size = float(source.mediabox.width), float(source.mediabox.height)
        self.scale, self.page = min(_FULL_SCALE, _PAGE_ROOM / self.size[1]), 0

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.width, self.height = width, self.scale * self.size[1]
        return self.width, self.height

    def draw(self) -> None:
        self.page = self.canv.getPageNumber() - 1
        self.name = f"/Chart{self.canv.absolutePosition(0, 0)[1]:.0f}"
        if self.before and self.before.page != self.page:
            # Without its title, a block would not say for which load and ν it holds.
            heading = paper.paragraph(f"{self.title} (continued)", "subheading")
            heading.wrap(self.width, paper.MARGIN)
            heading.drawOn(self.canv, 0, self.height + 4)
        self.canv.translate((self.width - self.scale * self.size[0]) / 2, 0)
        self.canv.scale(self.scale, self.scale)
        self.canv.addLiteral(f"{self.name} Do")

    def embed(self, writer: PdfWriter) -> None:
        """As a form, whose stream is copied without being read."""
        form: Any = self.source["/Contents"].clone(writer)
        form[NameObject("/Type")] = NameObject("/XObject")
        form[NameObject("/Subtype")] = NameObject("/Form")
        form[NameObject("/BBox")] = self.source.mediabox
        form[NameObject("/Resources")] = self.source["/Resources"].clone(writer)
        resources: Any = writer.pages[self.page]["/Resources"]
        forms = resources.setdefault(NameObject("/XObject"), DictionaryObject())
        forms[NameObject(self.name)] = form.indirect_reference


class _Book(SimpleDocTemplate):
    def afterFlowable(self, flowable: Any) -> None:
        if isinstance(flowable, _Chart):
            if not flowable.before:
                self._enter(paper.paragraph(flowable.title), 1)
        elif isinstance(flowable, Paragraph) and flowable.style.name in _LEVELS:
            self._enter(flowable, _LEVELS[flowable.style.name])

    def _enter(self, heading: Any, level: int) -> None:
        key = f"{self.page}-{self.frame._y}"
        self.canv.bookmarkPage(key)
        self.canv.addOutlineEntry(heading.getPlainText(), key, level)
        self.notify("TOCEntry", (level, heading.text, self.page, key))


def write_handbook(
    path: Path,
    topics: Mapping[str, Sequence[Entry]],
    guide: Sequence[Section],
    validation: Validation,
) -> None:
    contents = TableOfContents(dotsMinLevel=0, tableStyle=TableStyle(_TIGHT))
    contents.levelStyles = [
        ParagraphStyle("0", paper.style("heading"), fontSize=9.5, leading=11, spaceBefore=3),
        ParagraphStyle("1", paper.style(_CELL), leftIndent=14),
    ]
    story = [paper.paragraph("Plate handbook", "title"), Spacer(0, 8), paper.paragraph(CAUTION)]
    story += [contents, PageBreak(), paper.paragraph(HEADING, "topic")]
    for heading, paragraphs in guide:
        story += [paper.paragraph(heading, "subheading"), *map(paper.notation, paragraphs)]
    for topic, entries in topics.items():
        story += [PageBreak(), paper.paragraph(topic, "topic")]
        story += _topic(entries, path.parent, _PAGE_ROOM - _height(story[-1:]))
    story += _validation(validation)

    text, footer = io.BytesIO(), paper.footer(f"plates {__version__}")
    book = _Book(text, title="Plate handbook", invariant=True, **paper.PAGE)
    book.multiBuild(story, onFirstPage=footer, onLaterPages=footer)
    writer = PdfWriter(clone_from=text)
    for flowable in story:
        if isinstance(flowable, _Chart):
            flowable.embed(writer)
    with replacing(path) as partial:
        writer.write(partial)


def _topic(entries: Sequence[Entry], results: Path, room: float) -> Iterator[Any]:
    """`room` is that on the first page. Design tables follow the charts, and share pages."""
    tables: list[Any] = []
    for study, shown in entries:
        charts = [chart for chart in shown if not chart.readout["blocks"]]
        for chart in charts:
            (part,), about = _parts(results / study.name, chart), _about(study)
            if study.charts[chart.name].figure:  # it has no heading or footer of its own
                caption = (results / study.name / f"{chart.name}.txt").read_text("utf-8")
                about[:0] = map(paper.paragraph, caption.split("\n\n"))
                part.scale = min(1.0, paper.TEXT_WIDTH / part.size[0])
            part.scale = min(part.scale, max(room - _height(about), room / 2) / part.size[1])
            yield from (CondPageBreak(_height([part, *about]) - 1), part, *about)
            room = _PAGE_ROOM
        if not charts:
            tables += [paper.paragraph(study.title, "subheading"), *_about(study)]
        for chart in shown:
            tables += _parts(results / study.name, chart) if chart not in charts else []
    if tables:
        _fill_pages(tables, room)
        yield from [PageBreak()] * (room == _PAGE_ROOM) + tables


def _fill_pages(flowables: Sequence[Any], room: float) -> None:
    """Shrinks the tables a little, if that saves a last page that would be nearly empty."""
    strips = [each for each in flowables if isinstance(each, _Chart)]

    def pages(scale: float) -> int:
        for strip in strips:
            strip.scale = min(scale, _PAGE_ROOM / strip.size[1])
        count, left = 1, room
        for height in (_height([each]) for each in flowables):
            count, left = (
                (count, left - height) if height <= left else (count + 1, _PAGE_ROOM - height)
            )
        return count

    pages(min((_FULL_SCALE * (1 - step / 100) for step in range(_MOST_SHRUNK + 1)), key=pages))


def _parts(folder: Path, chart: Shown) -> list[_Chart]:
    """A design table comes in strips, so that it runs on over pages at its full size."""
    strips = chart.readout.get("strips")
    parts: list[_Chart] = []
    file = io.BytesIO(b64decode(strips)) if strips else folder / f"{chart.name}.pdf"
    for page in PdfReader(file).pages:
        parts.append(_Chart(page, chart.title, parts[-1] if parts else None))
    return parts


def _about(study: Study) -> list[Any]:
    model = study.grid.model
    source = f" Source: {model.source}." if model.source else ""
    origin = f"Study {study.name}, model {model.name}: {model.summary}{source}"
    return [paper.paragraph(text) for text in (study.description, origin) if text]


def _height(flowables: Sequence[Any]) -> float:
    return sum(
        each.wrap(paper.TEXT_WIDTH, _PAGE_ROOM)[1] + each.getSpaceBefore() + each.getSpaceAfter()
        for each in flowables
    )


def _validation(validation: Validation) -> Iterator[Any]:
    yield from (PageBreak(), paper.paragraph("Validation", "topic"))
    yield paper.paragraph("Agreement with independent programs", "heading")
    yield from map(paper.paragraph, (validation.verdict, PROGRAMS))
    summary = [
        [
            *(each.references.title, each.references.program, str(len(each.rows))),
            *(difference(each.farthest), share(each.references.tolerance)),
        ]
        for each in validation.agreements
    ]
    headings = ["compared", "program", "values", "greatest Δ", "tolerance"]
    yield paper.table([headings, *summary], (1, 1, 0, 0, 0), cell=_CELL)
    for agreement in validation.agreements:
        yield from _agreement(agreement)
    yield from (CondPageBreak(_ROOM_TO_BEGIN), paper.paragraph("The publications", "heading"))
    yield paper.paragraph(PUBLICATIONS)
    deviations = [
        [
            f"{each.table.source.short}, {each.table.title}",
            *(str(len(each.rows)), str(each.unsafe), percent(each.farthest), each.cause),
        ]
        for each in validation.tables
    ]
    headings = ["printed table", "values", "unsafe", "farthest", "why"]
    yield paper.table([headings, *deviations], (1, 0, 0, 0, 1), cell=_CELL)
    yield paper.paragraph(COLUMNS)
    for source, tables in groupby(validation.tables, lambda each: each.table.source):
        yield from (CondPageBreak(_ROOM_TO_BEGIN + 40), paper.paragraph(source.short, "heading"))
        yield paper.paragraph(f"{source.citation}.")
        for compared in tables:
            yield from _printed(compared)


def _agreement(agreement: Agreement) -> list[Any]:
    references, (common, rows) = agreement.references, shared_settings(agreement.rows)
    cells = [
        [
            *(row.case, row.output),
            *(figure(row.printed, 6), figure(row.converged, 6), difference(row.from_converged)),
        ]
        for row in rows
    ]
    marked = [number for number, row in enumerate(rows, start=1) if agreement.is_outside(row)]
    about = f"{references.program.rstrip('.')}. {references.remark} Model {references.model}."
    headings = ["case", "output", "theirs", "ours", "Δ"]
    return [
        CondPageBreak(_ROOM_TO_BEGIN),
        paper.paragraph(references.title, "subheading"),
        paper.paragraph(f"{about} {common}"),
        paper.table([headings, *cells], (1, 0, 0, 0, 0), marked, cell=_CELL),
    ]


def _printed(compared: Compared) -> list[Any]:
    table, (common, rows) = compared.table, shared_settings(compared.rows)
    headings = ["case", "output", "method", "printed", "by method", "converged"]
    headings += ["Δ method", "Δ conv.", "note"]
    cells = [
        [
            *(row.case, row.output, row.method),
            *map(figure, (row.printed, row.by_method, row.converged)),
            *map(percent, (row.from_method, row.from_converged)),
            row.note,
        ]
        for row in rows
    ]
    marked = [number for number, row in enumerate(rows, start=1) if row.unsafe]
    return [
        CondPageBreak(_ROOM_TO_BEGIN),
        paper.paragraph(table.title, "subheading"),
        paper.paragraph(f"{table.remark} {table.cause} Model {table.model}. {common}"),
        paper.table([headings, *cells], (5, 0, 0, 0, 0, 0, 0, 0, 3), marked, cell=_CELL),
    ]
