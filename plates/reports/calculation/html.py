"""The calculation sheets as one page that works offline, and prints a sheet to a page."""

import base64
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from plates.io.files import replacing
from plates.reports.calculation.arithmetic import markup
from plates.reports.calculation.content import Document


def write_html(path: Path, document: Document) -> None:
    environment = Environment(
        loader=PackageLoader("plates.reports.calculation"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["notation"] = lambda text: Markup(markup(text))
    environment.filters["base64"] = lambda data: base64.b64encode(data).decode()
    page = environment.get_template("calculation.html").render(document=document)
    with replacing(path) as partial:
        partial.write_text(page, encoding="utf-8")
