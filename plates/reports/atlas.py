"""Binds the studies' charts into the atlas and the handbook."""

from collections.abc import Sequence
from pathlib import Path

from plates.reports.contents import by_topic
from plates.reports.guide import CAUTION, EXAMPLE_CHART, HEADING, guide
from plates.reports.handbook import write_handbook
from plates.reports.pages import write_page
from plates.reports.validation import read_validation
from plates.studies.study import Study


def write_atlas(studies: Sequence[Study], rows: Path, page: Path, handbook: Path) -> None:
    """`rows` is the validation report's CSV file."""
    topics, validation, sections = by_topic(studies, page.parent), read_validation(rows), guide()
    has_example = any(s.name == EXAMPLE_CHART[0] and EXAMPLE_CHART[1] in s.charts for s in studies)
    write_page(
        page,
        "atlas.html",
        topics=topics,
        validation=validation,
        guide=sections,
        guide_heading=HEADING,
        caution=CAUTION,
        example="/".join(EXAMPLE_CHART) if has_example else "",
    )
    write_handbook(handbook, topics, sections, validation)
