"""What a chart draws over its own curves: measurements, another study, a formula or a fit."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import xarray

from plates.errors import InputError, within
from plates.io.kinds import Flag
from plates.io.parsing import known_keys, listed, mapping, read_keys, text
from plates.studies.spec.looks import find_file, read_colour, read_label, read_marker

_MOST_OVERLAYS = 12
_LOOK = {"label": read_label, "colour": read_colour, "color": read_colour, "marker": read_marker}
_COLUMNS = dict.fromkeys(("x", "y", "x_error", "y_error", "error", "sheet"), text)
_KEYS: dict[str, dict[str, Callable[[Any], Any]]] = {
    "file": _COLUMNS | {"line": Flag().parse},
    "study": {"x": text, "y": text, "from": text, "at": lambda raw: dict(mapping(raw))},
    "formula": {},
    "fit": {},
}
_FIELDS = {"color": "colour", "error": "y_error", "from": "reduction"}


@dataclass(frozen=True)
class Overlay:
    kind: str
    # A path or a DataFrame; a study's name or a dataset; a formula; a fit's name or the fit.
    source: Any
    label: str = ""
    x: str = ""  # a column or a quantity; the chart's own by default
    y: str = ""
    x_error: str = ""
    y_error: str = ""
    sheet: str = ""
    line: bool = False  # whether measurements are joined
    reduction: str = ""
    at: dict[str, Any] = field(default_factory=dict)
    colour: str = ""
    marker: str = ""
    encoding: str | None = None


def read_overlays(
    raw: object, folder: Path, encoding: str | None, readers: Mapping[str, Callable[[Any], Any]]
) -> tuple[Overlay, ...]:
    """`readers` check the source of a study, a formula and a fit."""
    items = listed(raw)
    if len(items) > _MOST_OVERLAYS:
        raise InputError(f"{len(items)} are past the limit of {_MOST_OVERLAYS}. Give fewer.")
    sources = {"file": lambda raw: raw if hasattr(raw, "columns") else find_file(raw, folder)}
    every = dict.fromkeys([*_KEYS, *_LOOK, *(key for keys in _KEYS.values() for key in keys)])
    overlays = []
    for number, item in enumerate(items, start=1):
        with within(f"item {number}"):
            kinds = [key for key in known_keys(item, every) if key in _KEYS]
            if len(kinds) != 1:
                raise InputError(f"give exactly one of {', '.join(_KEYS)}.")
            (kind,) = kinds
            keys = read_keys(item, {kind: (sources | dict(readers))[kind]} | _KEYS[kind] | _LOOK)
            source = keys.pop(kind)
            if isinstance(source, xarray.Dataset) and "from" in keys:
                raise InputError("from needs a study's name. Give the reduced dataset itself.")
            fields = {_FIELDS.get(key, key): value for key, value in keys.items()}
            overlays.append(Overlay(kind, source, encoding=encoding, **fields))
    return tuple(overlays)
