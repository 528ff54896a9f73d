"""The atlas as one printable PDF, with the charts kept as vector graphics."""

import io
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

from pypdf import PdfReader, PdfWriter, Transformation
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import (
    CondPageBreak,
    Flowable,
    KeepTogether,
    PageBreak,
    SimpleDocTemplate,
    Spacer,
)
from reportlab.platypus.tableofcontents import TableOfContents

from plates.io.files import replacing
from plates.reports import paper
from plates.reports.contents import Entry
from plates.reports.pages import figure, percent
from plates.reports.validation import EXPLANATION, Compared
from plates.studies.study import Study

_TALLEST_CHART = 640.0
_ROOM_TO_BEGIN = 130.0  # for a table's heading and its first rows


class _Chart(Flowable):
    """Keeps room for a chart, and notes where that room ends up."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.source = PdfReader(path).pages[0]
        width, height = float(self.source.mediabox.width), float(self.source.mediabox.height)
        self.scale = min(paper.TEXT_WIDTH / width, _TALLEST_CHART / height)
        self.width, self.height = self.scale * width, self.scale * height

    def draw(self) -> None:
        self.page, self.corner = self.canv.getPageNumber() - 1, self.canv.absolutePosition(0, 0)


class _Book(SimpleDocTemplate):
    def afterFlowable(self, flowable: Any) -> None:
        level = {"topic": 0, "heading": 1}.get(getattr(getattr(flowable, "style", 0), "name", ""))
        if level is not None:
            key = f"{self.page}-{self.frame._y}"
            self.canv.bookmarkPage(key)
            self.canv.addOutlineEntry(flowable.getPlainText(), key, level)
            self.notify("TOCEntry", (level, flowable.text, self.page, key))


def write_handbook(
    path: Path, topics: Mapping[str, Sequence[Entry]], tables: Sequence[Compared]
) -> None:
    contents = TableOfContents(dotsMinLevel=0)
    contents.levelStyles = [
        ParagraphStyle("0", paper.style("heading"), fontSize=10, spaceBefore=6, spaceAfter=0),
        ParagraphStyle("1", paper.style("text"), leftIndent=14, spaceBefore=0, spaceAfter=0),
    ]
    story = [paper.paragraph("Plate handbook", "title"), Spacer(0, 12), contents]
    charts: list[_Chart] = []
    for topic, entries in topics.items():
        story += [PageBreak()]
        lead = [paper.paragraph(topic, "topic")]
        for study, shown in entries:
            lead += [paper.paragraph(study.title, "heading"), paper.paragraph(study.description)]
            lead.append(paper.paragraph(_origin(study)))
            own = [_Chart(path.parent / study.name / f"{chart.name}.pdf") for chart in shown]
            story += [KeepTogether(lead + own[:1]), *own[1:]]
            charts, lead = charts + own, []
    story += [PageBreak(), paper.paragraph("Validation", "topic"), paper.paragraph(EXPLANATION)]
    for compared in tables:
        story += _validation(compared)

    text, footer = io.BytesIO(), paper.footer(f"plates {version('plates')}")
    book = _Book(text, title="Plate handbook", invariant=True, **paper.PAGE)
    book.multiBuild(story, onFirstPage=footer, onLaterPages=footer)
    writer = PdfWriter(clone_from=text)
    for chart in charts:
        place = Transformation().scale(chart.scale).translate(*chart.corner)
        writer.pages[chart.page].merge_transformed_page(chart.source, place)
    for page in writer.pages:
        page.compress_content_streams()
    with replacing(path) as partial:
        writer.write(partial)


def _origin(study: Study) -> str:
    model = study.grid.model
    source = f" Source: {model.source}." if model.source else ""
    return f"Study {study.name}, model {model.name}: {model.summary}{source}"


def _validation(compared: Compared) -> list[Any]:
    table, rows = compared
    headings = [
        "case",
        "output",
        "method",
        "printed",
        "by method",
        "converged",
        "Δ method",
        "Δ conv.",
        "note",
    ]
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
        paper.paragraph(f"{table.source.short}, {table.title}", "heading"),
        paper.paragraph(f"{table.source.citation}. {table.remark} Model {table.model}."),
        paper.table([headings, *cells], (5, 0, 0, 0, 0, 0, 0, 0, 3), marked),
    ]
