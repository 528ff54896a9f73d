"""A printable calculation sheet for each row of a schedule."""

import base64
import io
from collections.abc import Iterator, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

from reportlab.platypus import Image, PageBreak, SimpleDocTemplate

from plates.charts.member import SIZE, draw_member
from plates.check.columns import COLUMNS
from plates.check.member import Member
from plates.check.run import RESULTS, SCOPE, Checked, solve_member
from plates.check.schedule import Row
from plates.check.sections import PLATING, Section
from plates.check.units import Units
from plates.io.files import replacing
from plates.io.parsing import cell
from plates.reports import paper
from plates.reports.pages import write_page

_HEADINGS = ("quantity", "value", "unit", "meaning")
_ALWAYS_SHOWN = ("E", "nu", "edges")
_METHOD = (
    "Thin-plate theory, solved by a Ritz method until it converges. A section's I counts plating "
    f"over {PLATING}·ε·t on each side, and no torsion. "
    "Code formulae are from public transcriptions."
)


class _Sheet(NamedTuple):
    title: str
    tables: dict[str, list[Sequence[str]]]
    picture: bytes


def write_calculation(
    path: Path, rows: Sequence[Row], results: Sequence[Checked], units: Units
) -> None:
    sheets = [_sheet(row, result, units) for row, result in zip(rows, results, strict=True)]
    if path.suffix.lower() == ".html":
        pages = [(*sheet[:2], base64.b64encode(sheet.picture).decode()) for sheet in sheets]
        write_page(path, "calculation.html", sheets=pages, notes=[_METHOD, SCOPE])
        return
    story: list[Any] = []
    for title, tables, picture in sheets:
        story.append(paper.paragraph(title, "topic"))
        for heading, lines in tables.items():
            story += [paper.paragraph(heading, "heading"), paper.table(lines, (18, 22, 8, 52))]
        if picture:
            height = paper.TEXT_WIDTH * SIZE[1] / SIZE[0]
            story.append(Image(io.BytesIO(picture), paper.TEXT_WIDTH, height))
        story += [paper.paragraph(_METHOD), paper.paragraph(SCOPE), PageBreak()]
    footer = paper.footer(f"plates {version('plates')}")
    with replacing(path) as partial:
        document = SimpleDocTemplate(str(partial), title="Calculation sheets", **paper.PAGE)
        document.build(story, onFirstPage=footer, onLaterPages=footer)


def _sheet(row: Row, result: Checked, units: Units) -> _Sheet:
    outputs = [
        (name, cell(result[name], 2 if name == "error" else 5), units.name(unit), meaning)
        for name, (unit, meaning) in RESULTS.items()
        if result.get(name) is not None and result[name] == result[name] and name != "status"
    ]
    picture = io.BytesIO()
    if result["status"] == 0:
        draw_member(solve_member(Member(row.values))).savefig(picture, format="png", dpi=150)
    tables: dict[str, list[Sequence[str]]] = {
        "Input": [_HEADINGS, *_inputs(row, units)],
        "Results": [_HEADINGS, *outputs],
    }
    return _Sheet(f"{row.values.get('name') or 'Panel'} ({row.place})", tables, picture.getvalue())


def _inputs(row: Row, units: Units) -> Iterator[Sequence[str]]:
    for name, column in COLUMNS.items():
        value = row.values.get(name, column.default if name in _ALWAYS_SHOWN else None)
        if isinstance(value, Section):
            height, web, width, flange = (cell(units.convert(v, "mm"), 5) for v in value[:4])
            value = f"{value.faces} × web {height}×{web}" + f", flange {width}×{flange}" * bool(
                value.flange
            )
        if value is not None and name != "name":
            yield (
                name,
                cell(units.convert(value, column.unit)),
                units.name(column.unit),
                column.meaning,
            )
