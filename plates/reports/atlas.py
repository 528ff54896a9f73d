"""Binds the studies' charts into the atlas and the handbook."""

from collections.abc import Sequence
from pathlib import Path

from plates.reports.contents import by_topic
from plates.reports.guide import CAUTION, EXAMPLE_TITLE, HEADING, guide
from plates.reports.handbook import write_handbook
from plates.reports.pages import write_page
from plates.reports.validation import read_validation
from plates.studies.spec.study import Study


def write_atlas(studies: Sequence[Study], rows: Path, page: Path, handbook: Path) -> None:
    """`rows` is the validation report's CSV file."""
    topics, validation, sections = by_topic(studies, page.parent), read_validation(rows), guide()
    titled = {c.title: f"{s.name}/{name}" for s in studies for name, c in s.charts.items()}
    write_page(
        page,
        "atlas.html",
        topics=topics,
        validation=validation,
        guide=sections,
        guide_heading=HEADING,
        caution=CAUTION,
        example=titled.get(EXAMPLE_TITLE, ""),
    )
    write_handbook(handbook, topics, sections, validation)
