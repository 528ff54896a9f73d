"""The models' declarations, as data that prints well."""

from html import escape
from typing import Any

from plates.models import find_model, model_names
from plates.models.declare.model import REQUIRED, Model

Table = list[list[str]]  # the headings, then the rows


class Description(dict[str, Any]):
    """Plain data, which a terminal and a notebook show as tables."""

    def __init__(self, data: dict[str, Any], parts: list[str | Table]) -> None:
        super().__init__(data)
        self._parts = parts

    def __repr__(self) -> str:
        return "\n\n".join(p if isinstance(p, str) else _as_text(p) for p in self._parts)

    def _repr_html_(self) -> str:
        return "".join(
            f"<p>{escape(part)}</p>" if isinstance(part, str) else _as_html(part)
            for part in self._parts
        )


def describe(model: str | None = None) -> Description:
    """Each model's summary by its name; or one model's parameters, outputs and idealisation.

    The result is a dictionary of plain data, and prints as tables.

    >>> plates.describe()["panel"]
    'Elastic buckling of a rectangular plate with any edges, stresses and stiffeners.'
    >>> plates.describe("stiffened_panel")["parameters"]["E"]["default"]
    210000.0
    >>> list(plates.describe("ellipse")["outputs"])[-2:]
    ['error', 'status']
    """
    if model is not None:
        return _described(find_model(model))
    summaries = {name: find_model(name).summary for name in model_names()}
    return Description(summaries, [[["model", "summary"], *map(list, summaries.items())]])


def _described(model: Model) -> Description:
    parameters = {
        each.name: {
            "symbol": each.symbol,
            "meaning": each.meaning,
            "units": each.units,
            "range": str(each.kind),
            "required": each.default is REQUIRED,
            "default": each.default if each.has_value else None,
        }
        for each in model.parameters
    }
    outputs = {
        each.name: {
            "symbol": each.symbol,
            "meaning": each.meaning,
            "units": each.units,
            "flags": list(each.flags),
        }
        for each in model.variables.values()
    }
    # The example's case: its range at the start, and the defaults for the rest.
    case = {each.name: each.default for each in model.parameters}
    for place, (name, value) in enumerate(model.example.items()):
        case[name] = model.inputs[name].kind.parse(value if place else value[0])
    about = {"name": model.name, "summary": model.summary, "source": model.source}
    about["idealisation"] = model.idealised([case])
    inputs = [
        [each.name, each.default_text, _unit(each.units), each.meaning, str(each.kind)]
        for each in model.parameters
    ]
    results = [[each.name, _unit(each.units), each.meaning] for each in model.variables.values()]
    parts: list[str | Table] = [
        f"{model.name}: {model.summary} {about['idealisation']}".rstrip(),
        [["parameter", "default", "unit", "meaning", "range"], *inputs],
        [["output", "unit", "meaning"], *results],
    ]
    return Description(about | {"parameters": parameters, "outputs": outputs}, parts)


def _unit(units: str) -> str:
    return "" if units == "1" else units


def _as_text(table: Table) -> str:
    """Short columns line up; from the first long one on, a row runs as text."""
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    short = next((at for at, width in enumerate(widths) if at and width > 24), len(widths))
    return "\n".join(
        "  ".join([*map(str.ljust, row[:short], widths), "; ".join(row[short:])]).rstrip()
        for row in table
    )


def _as_html(table: Table) -> str:
    def line(tag: str, row: list[str]) -> str:
        cells = (f'<{tag} style="text-align: left">{escape(text)}</{tag}>' for text in row)
        return f"<tr>{''.join(cells)}</tr>"

    return f"<table>{line('th', table[0])}{''.join(line('td', row) for row in table[1:])}</table>"
