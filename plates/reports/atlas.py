"""Binds the studies' charts into the atlas and the handbook."""

from collections.abc import Sequence
from pathlib import Path

from plates.reports.contents import by_topic
from plates.reports.handbook import write_handbook
from plates.reports.pages import write_page
from plates.reports.validation import read_validation
from plates.studies.study import Study


def write_atlas(studies: Sequence[Study], rows: Path, page: Path, handbook: Path) -> None:
    """`rows` is the validation report's CSV file."""
    topics, tables = by_topic(studies, page.parent), read_validation(rows)
    write_page(page, "atlas.html", topics=topics, tables=tables)
    write_handbook(handbook, topics, tables)
