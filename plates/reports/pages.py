"""HTML pages that work offline. Everything put into a template is escaped."""

import math
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from plates.charts.notation import JOINER, SUBSCRIPT, printable
from plates.io.files import replacing


def notation(text: str) -> Markup:
    """The project's notation, in which _ starts a subscript."""
    return Markup(SUBSCRIPT.sub(r"<sub>\1</sub>", str(escape(text))).replace(JOINER, ""))


def figure(value: float, digits: int = 5) -> str:
    return "–" if math.isnan(value) else f"{value:.{digits}g}".replace("-", "−")


def percent(value: float) -> str:
    return "–" if math.isnan(value) else f"{round(value, 4) + 0:+.2%}".replace("-", "−")


def difference(value: float) -> str:
    """As a percentage of two figures, however small."""
    if not math.isfinite(value):
        return "–"
    if abs(value) < 1e-6:
        return "< 0.0001%"
    digits = max(1, -1 - math.floor(math.log10(abs(value))))
    return f"{value:+.{digits}%}".replace("-", "−")


def share(value: float) -> str:
    return f"{100 * value:.3g}%"


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("plates.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    filters = (notation, figure, percent, difference, share)
    environment.filters |= {each.__name__: each for each in filters}
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment


def write_page(path: Path, template: str, **values: Any) -> None:
    with replacing(path) as partial:
        page = _environment().get_template(template).render(values)
        partial.write_text(printable(page), encoding="utf-8")
