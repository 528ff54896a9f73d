"""Prints docs/reference.md from the models' declarations."""

from collections.abc import Iterable, Sequence

from plates.models import find_model, model_names
from plates.models.declare.model import Model
from plates.published import printed_tables

_HEAD = """# Reference

`make docs` writes this page from the models' declarations; `plates models MODEL` prints the same.
Every model also gives `error` and `status`. [Models](models.md) has the conventions and limits.
"""


def reference() -> str:
    links = ", ".join(f"[{name}](#{name})" for name in model_names())
    printed = (
        (f"`{table.name}`", table.model, f"{table.source.short}, {table.title}")
        for table in printed_tables().values()
    )
    parts = [_HEAD, f"{links}.\n", *(_section(find_model(name)) for name in model_names())]
    return "\n".join([*parts, "## Printed tables\n", _table(("name", "model", "source"), printed)])


def _section(model: Model) -> str:
    parameters = (
        (f"`{p.name}`", p.default_text, str(p.kind), _with_units(p.meaning, p.units))
        for p in model.parameters
    )
    outputs = ((f"`{o.name}`", _with_units(o.meaning, o.units)) for o in model.outputs)
    return "\n".join(
        [
            f"## {model.name}\n",
            model.summary + f" Source: {model.source}." * bool(model.source) + "\n",
            _table(("parameter", "default", "range", "meaning"), parameters),
            _table(("output", "meaning"), outputs),
        ]
    )


def _with_units(meaning: str, units: str) -> str:
    return meaning if units == "1" else f"{meaning} [{units}]"


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = (headings, ["---"] * len(headings), *rows)
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)


if __name__ == "__main__":
    print(reference(), end="")
