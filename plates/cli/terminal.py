"""What the `plates` command prints."""

import json
import math
import re
import sys
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Column, Table

from plates.io.console import legible
from plates.io.files import replacing
from plates.io.parsing import cell
from plates.models.declare.model import Model, Output
from plates.status import Status

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")  # in a user's text, these would drive the terminal
_NAMED_ROWS = 5


def show_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    console = Console(markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = 10_000  # a row stays on one line, for grep
    columns = [Column(legible(heading), overflow="fold") for heading in headings]
    table = Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for row in rows:
        table.add_row(*(legible(_CONTROL.sub(" ", text)) for text in row))
    with console.capture() as capture:
        console.print(table)
    for line in capture.get().splitlines():
        is_long_rule = not console.is_terminal and not line.strip(" ─-+")
        print(line.rstrip()[: 100 if is_long_rule else None])


def warn(message: str) -> None:
    print(f"Warning: {message}", file=sys.stderr)


def say(text: str) -> None:
    """A paragraph, broken between words on a terminal."""
    console = Console()
    print(textwrap.fill(text, console.width) if console.is_terminal else text)


def show_kept(headings: Sequence[str]) -> None:
    if headings:
        say(_CONTROL.sub(" ", f"Kept, but not used: {', '.join(headings)}."))


def report_rows(path: Path, places: Sequence[str], results: Sequence[Mapping[str, Any]]) -> None:
    """Each warning once, with the rows that it is about; then each row's problem."""
    warned = defaultdict(list)
    for place, result in zip(places, results, strict=True):
        if result.get("warning"):
            warned[result["warning"]].append(place)
    for warning, rows in warned.items():
        more = f" and {len(rows) - _NAMED_ROWS:,} more" * (len(rows) > _NAMED_ROWS)
        warn(_CONTROL.sub(" ", f"{path}: {', '.join(rows[:_NAMED_ROWS])}{more}: {warning}"))
    for result in results:
        if result.get("problem"):
            print(_CONTROL.sub(" ", f"Error: {path}: {result['problem']}"), file=sys.stderr)


def show_json(value: Any) -> None:
    print(json.dumps(strict(value), allow_nan=False))


def write_json(path: Path, value: Any) -> None:
    with replacing(path) as partial:
        partial.write_text(json.dumps(strict(value), indent=1))


def strict(value: Any) -> Any:
    """JSON has no NaN or infinity: they become null and "inf"."""
    if isinstance(value, Mapping):
        return {key: strict(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [strict(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    return value


def show_models(models: Sequence[Model]) -> None:
    for model in models:
        print(f"{model.name}: {model.summary}")
        defaults = (
            f"{p.name}={p.default_text}" if p.has_value else p.name for p in model.parameters
        )
        print(f"  parameters: {', '.join(defaults)}")
        print(f"  outputs: {', '.join(model.variables)}\n")
    print("plates models MODEL gives the meanings and ranges.")


def show_model(model: Model) -> None:
    print(f"{model.name}: {model.summary}\n")
    show_table(
        ("parameter", "default", "range", "meaning"),
        ((p.name, p.default_text, str(p.kind), p.meaning) for p in model.parameters),
    )
    print()
    show_table(("output", "meaning"), ((o.name, o.meaning) for o in model.variables.values()))


def show_outputs(
    model: Model, outputs: Mapping[str, Any], critical: Mapping[Output, float]
) -> None:
    status = Status(outputs["status"])
    values = {each: outputs[each.name] for each in model.outputs} | dict(critical)
    rows = [
        (each.name, cell(value), each.meaning + f"; in {each.units}" * (each.units != "1"))
        for each, value in values.items()
    ]
    rows.append(("error", cell(outputs["error"], 2), model.variables["error"].meaning))
    show_table(
        ("output", "value", "meaning"), [*rows, ("status", status.meaning, status.explanation)]
    )
