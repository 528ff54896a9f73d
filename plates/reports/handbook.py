"""The atlas as one printable PDF, with the charts kept as vector graphics."""

import io
from base64 import b64decode
from collections.abc import Iterator, Mapping, Sequence
from importlib.metadata import version
from itertools import groupby
from pathlib import Path
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import DictionaryObject, NameObject
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import CondPageBreak, Flowable, PageBreak, SimpleDocTemplate, Spacer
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
)
from plates.studies.study import Study

# A sheet's blank margins, and a little more, lie outside the text's width.
_FULL_SCALE = (paper.TEXT_WIDTH + 16) / (72 * (sheet.WIDTH - 2 * sheet.MARGIN))
_LEAST_SCALE = 0.7  # of a chart that is shrunk to share its page
_PAGE_ROOM = 740.0  # points
_ROOM_TO_BEGIN = 130.0  # for a table's heading and its first rows
_CELL = "large cell"


class _Chart(Flowable):
    """Places a page of another PDF by name. `embed` adds what the name stands for."""

    def __init__(self, source: PageObject, may_shrink: bool) -> None:
        super().__init__()
        self.source, self.hAlign = source, "CENTER"
        self.size = float(source.mediabox.width), float(source.mediabox.height)
        self.least = min(_LEAST_SCALE if may_shrink else _FULL_SCALE, _PAGE_ROOM / self.size[1])

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.scale = min(_FULL_SCALE, max(self.least, (height - 1) / self.size[1]))
        self.width, self.height = width, self.scale * self.size[1]
        return self.width, self.height

    def draw(self) -> None:
        self.page = self.canv.getPageNumber() - 1
        self.name = f"/Chart{self.canv.absolutePosition(0, 0)[1]:.0f}"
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
        level = {"topic": 0, "heading": 1}.get(getattr(getattr(flowable, "style", 0), "name", ""))
        if level is not None:
            key = f"{self.page}-{self.frame._y}"
            self.canv.bookmarkPage(key)
            self.canv.addOutlineEntry(flowable.getPlainText(), key, level)
            self.notify("TOCEntry", (level, flowable.text, self.page, key))


def write_handbook(
    path: Path,
    topics: Mapping[str, Sequence[Entry]],
    guide: Sequence[Section],
    validation: Validation,
) -> None:
    contents = TableOfContents(dotsMinLevel=0)
    contents.levelStyles = [
        ParagraphStyle("0", paper.style("heading"), fontSize=10, spaceBefore=6, spaceAfter=0),
        ParagraphStyle("1", paper.style("text"), leftIndent=14, spaceBefore=0, spaceAfter=0),
    ]
    story = [paper.paragraph("Plate handbook", "title"), Spacer(0, 8), paper.paragraph(CAUTION)]
    story += [contents, PageBreak(), paper.paragraph(HEADING, "topic")]
    for heading, paragraphs in guide:
        story += [paper.paragraph(heading, "subheading"), *map(paper.notation, paragraphs)]
    for topic, entries in topics.items():
        story += [PageBreak(), paper.paragraph(topic, "topic")]
        for number, (study, shown) in enumerate(entries):
            charts = [part for chart in shown for part in _parts(path.parent / study.name, chart)]
            first = charts[0].least * charts[0].size[1] if charts else 0
            story += [CondPageBreak(min(first + 110, _PAGE_ROOM))] * (number > 0)
            story += [paper.paragraph(study.title, "heading"), paper.paragraph(study.description)]
            story += [paper.paragraph(_origin(study)), *charts]
    story += _validation(validation)

    text, footer = io.BytesIO(), paper.footer(f"plates {version('plates')}")
    book = _Book(text, title="Plate handbook", invariant=True, **paper.PAGE)
    book.multiBuild(story, onFirstPage=footer, onLaterPages=footer)
    writer = PdfWriter(clone_from=text)
    for flowable in story:
        if isinstance(flowable, _Chart):
            flowable.embed(writer)
    with replacing(path) as partial:
        writer.write(partial)


def _parts(folder: Path, chart: Shown) -> list[_Chart]:
    """A design table comes in strips, so that it runs on over pages at its full size."""
    if strips := chart.readout.get("strips"):
        return [_Chart(page, False) for page in PdfReader(io.BytesIO(b64decode(strips))).pages]
    return [_Chart(PdfReader(folder / f"{chart.name}.pdf").pages[0], True)]


def _origin(study: Study) -> str:
    model = study.grid.model
    source = f" Source: {model.source}." if model.source else ""
    return f"Study {study.name}, model {model.name}: {model.summary}{source}"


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
    yield from map(paper.paragraph, (PUBLICATIONS, COLUMNS))
    for source, tables in groupby(validation.tables, lambda each: each.table.source):
        yield from (CondPageBreak(_ROOM_TO_BEGIN + 40), paper.paragraph(source.short, "heading"))
        yield paper.paragraph(f"{source.citation}.")
        for compared in tables:
            yield from _printed(compared)


def _agreement(agreement: Agreement) -> list[Any]:
    references, rows = agreement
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
        paper.paragraph(about),
        paper.table([headings, *cells], (1, 0, 0, 0, 0), marked, cell=_CELL),
    ]


def _printed(compared: Compared) -> list[Any]:
    table, rows = compared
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
        paper.paragraph(f"{table.remark} {table.cause} Model {table.model}."),
        paper.table([headings, *cells], (5, 0, 0, 0, 0, 0, 0, 0, 3), marked, cell=_CELL),
    ]
