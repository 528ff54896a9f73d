"""HTML pages that work offline. Everything put into a template is escaped."""

import math
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from plates.charts.notation import SUBSCRIPT
from plates.io.files import replacing


def notation(text: str) -> Markup:
    """The project's notation, in which _ starts a subscript."""
    return Markup(SUBSCRIPT.sub(r"<sub>\1</sub>", str(escape(text))))


def figure(value: float, digits: int = 5) -> str:
    return "–" if math.isnan(value) else f"{value:.{digits}g}".replace("-", "−")


def percent(value: float) -> str:
    return "–" if math.isnan(value) else f"{round(value, 4) + 0:+.2%}".replace("-", "−")


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("plates.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"notation": notation, "figure": figure, "percent": percent}
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment


def write_page(path: Path, template: str, **values: Any) -> None:
    with replacing(path) as partial:
        partial.write_text(_environment().get_template(template).render(values), encoding="utf-8")
