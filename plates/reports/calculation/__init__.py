"""Calculation sheets: a summary of a schedule, then the working for each of its rows."""

from collections.abc import Callable, Sequence
from pathlib import Path

from plates.check.run import Examined
from plates.check.schedule import Row
from plates.check.units import Units
from plates.reports.calculation.content import document
from plates.reports.calculation.html import write_html
from plates.reports.calculation.pdf import write_pdf


def write_calculation(
    path: Path,
    source: str,
    project: str,
    rows: Sequence[Row],
    examined: Sequence[Examined],
    units: Units,
    progress: Callable[[int], None],
) -> str:
    """As PDF or HTML, by the path's ending. Returns what could not be printed, if anything."""
    content = document(source, project, rows, examined, units, progress)
    if path.suffix.lower() == ".html":
        write_html(path, content)
        return ""
    return write_pdf(path, content)
