"""Reads a chart's keys, against what its study has to show."""

import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import xarray

from plates.codes import CODES
from plates.errors import InputError, within
from plates.io.formula import Formula
from plates.io.kinds import Choice, Count, Number
from plates.io.parsing import (
    folded,
    known_keys,
    known_name,
    listed,
    mapping,
    read_keys,
    shown,
    text,
)
from plates.published import printed_tables
from plates.studies.data.described import SCATTERED
from plates.studies.data.grid import Grid
from plates.studies.spec.chart import Chart, same
from plates.studies.spec.chart_roles import checked_chart
from plates.studies.spec.looks import look_readers
from plates.studies.spec.overlay import read_overlays

_MOST_CHARTS = 40
_FINITE = Number(-1e300, 1e300)
_FIELDS = {"from": "source", "colors": "colours"}


class Fitted(NamedTuple):
    output: str
    source: str  # a reduction, or nothing for the whole dataset


@dataclass(frozen=True)
class Material:
    """What charts can be drawn from. Each grid describes a dataset."""

    grids: Mapping[str, Grid]  # the whole dataset's under the empty name, then the reductions'
    comparisons: dict[str, Grid] = field(default_factory=dict)
    fits: Mapping[str, Fitted] = field(default_factory=dict)
    sensitivity: tuple[str, ...] = ()
    studies: tuple[str, ...] = ()
    folder: Path = Path()
    encoding: str | None = None


def read_charts(name: str, raw: object, title: str, material: Material) -> dict[str, Chart]:
    """By file name: one chart, or with `each` one for every value of a parameter."""
    source = _source(raw, material)
    grid = material.grids[source]
    comparisons = {} if source else material.comparisons
    keys = _read_keys(raw, grid, comparisons, material)
    keys["source"] = source
    keys.setdefault("title", title)
    if fit := keys.get("fit"):
        output = _fitted(fit, material).output
        if keys.setdefault("y", output) != output:
            raise InputError(f"y: the fit is one of {output}. Drop y.")
    parameter = keys.pop("each", None)
    if parameter is None:
        return {name: checked_chart(keys, grid, comparisons)}
    at = keys.get("at", {})
    values = at.get(parameter, grid.values(parameter))
    with within("each"):
        _check_each(parameter, len(values), keys, grid)
    quantity, charts = grid.model.inputs[parameter], {}
    for value in values:
        is_word, words = isinstance(value, str), shown(value)
        stated = words if is_word else f"{quantity.symbol.replace('_', '')} = {words}"
        stated += "" if is_word or quantity.units == "1" else f" {quantity.units}"
        own = {"title": f"{keys['title']}; {stated}", "at": at | {parameter: (value,)}}
        file = f"{name}_{parameter}_" + re.sub(r"[^\w.+-]+", "_", words).strip("_")
        if file in charts:
            raise InputError(f"each: two values of {parameter} would be named {file}. Drop one.")
        charts[file] = checked_chart(keys | own, grid, comparisons)
    return charts


def _check_each(parameter: str, count: int, keys: dict[str, Any], grid: Grid) -> None:
    roles = (keys.get(role, ()) for role in ("x", "y", "along", "lines", "styles", "panels"))
    if any(parameter in listed(role) for role in roles):
        raise InputError(f"{parameter} has another role in this chart. Keep one.")
    unknown = parameter in grid.refined and parameter not in keys.get("at", {})
    if unknown or count > _MOST_CHARTS:
        raise InputError(
            f"{parameter} must have at most {_MOST_CHARTS} listed values. "
            f"Pick them with at, as in at: {{{parameter}: [...]}}."
        )


def unasked_charts(charts: Mapping[str, Chart], title: str, material: Material) -> dict[str, Chart]:
    """For each fit and for the sensitivity, unless one of `charts` shows it."""
    found: dict[str, Chart] = {}
    for fit in material.fits:
        if all(chart.fit != fit for chart in charts.values()):
            name, keys = f"fit_{fit}", {"fit": fit, "title": f"{title}: the fit “{fit}”"}
            found |= read_charts(name, keys, title, material)
            axes = material.grids[material.fits[fit].source].axes
            if axes and not set(axes) & set(SCATTERED):
                with suppress(InputError):  # too many curves, or no axis of numbers
                    x = max(axes, key=lambda name: len(axes[name]))
                    found |= read_charts(name, keys | {"x": x}, title, material)
    if material.sensitivity and not any(chart.sensitivity for chart in charts.values()):
        bars = {"sensitivity": material.sensitivity, "title": f"{title}: Sobol indices"}
        with suppress(InputError):  # too many panels
            found |= read_charts("sensitivity", bars, title, material)
    return {name: chart for name, chart in found.items() if name not in charts}


def _source(raw: object, material: Material) -> str:
    """The reduction that a chart names, or else that of its fit."""
    given = {folded(str(key)): value for key, value in mapping(raw).items()}
    if "from" in given:
        with within("from"):
            return known_name(text(given["from"]), filter(None, material.grids), "reduction")
    with within("fit"):
        return _fitted(_fit(given["fit"], material), material).source if "fit" in given else ""


def _fit(raw: Any, material: Material) -> Any:
    """Python gives the fit itself."""
    if isinstance(raw, Mapping) and {"formula", "output"} <= set(raw):
        return raw
    return known_name(text(raw), material.fits, "fit")


def _fitted(fit: Any, material: Material) -> Fitted:
    return material.fits[fit] if isinstance(fit, str) else Fitted(fit["output"], "")


def _read_keys(
    raw: object, grid: Grid, comparisons: dict[str, Grid], material: Material
) -> dict[str, Any]:
    variables, axes = grid.model.variables, grid.axes
    flagged = [name for name, output in variables.items() if output.flags]

    def formula(raw: object) -> Formula:
        found = Formula.parse(raw)
        found.check([*grid.model.inputs, *variables], readings=True)
        return found

    def study(raw: Any) -> Any:
        is_data = isinstance(raw, xarray.Dataset)
        return raw if is_data else known_name(text(raw), material.studies, "study")

    sources = {"formula": formula, "study": study, "fit": lambda raw: _fit(raw, material)}
    keys = read_keys(
        raw,
        {
            "title": text,
            "note": text,
            "symbol": text,
            "x": _one([*axes, *grid.cases, *variables], "swept parameter or output"),
            "y": _one([*axes, *grid.cases, *variables], "swept parameter or output"),
            "z": _one(variables, "output"),
            "along": _one(axes, "swept parameter"),
            "also": _several(variables, "output"),
            "lines": _several(axes, "swept parameter"),
            "styles": _one([*axes, *flagged], "swept parameter or flag"),
            "panels": _several(axes, "swept parameter"),
            "each": _one([*axes, *grid.fixed], "parameter"),
            "at": lambda raw: _read_selection(raw, grid),
            "log": lambda raw: Choice(("x", "y", "xy")).parse(
                "".join(sorted(map(str, listed(raw))))
            ),
            "x_range": _read_range,
            "y_range": _read_range,
            "levels": lambda raw: tuple(sorted(set(map(_FINITE.parse, listed(raw))))),
            "ends_at": _one(variables, "output"),
            "compare": _several(comparisons, "comparison"),
            "published": _several(printed_tables(), "printed table"),
            "codes": _several(CODES, "design code"),
            "rows": _several(variables, "output"),
            "divisors": _several(variables, "output"),
            "from": text,
            "bins": Count(1, 1000).parse,
            "fit": sources["fit"],
            "sensitivity": _several(material.sensitivity, "output with a sensitivity"),
            "overlay": lambda raw: read_overlays(raw, material.folder, material.encoding, sources),
            **look_readers(material.folder),
        },
    )
    return {_FIELDS.get(key, key): value for key, value in keys.items()}


def _one(known: Iterable[str], what: str) -> Callable[[object], str]:
    return lambda raw: known_name(text(raw), known, what)


def _several(known: Iterable[str], what: str) -> Callable[[object], tuple[str, ...]]:
    return lambda raw: tuple(map(_one(known, what), listed(raw)))


def _read_range(raw: object) -> tuple[float, float]:
    ends = [_FINITE.parse(end) for end in listed(raw)]
    if len(ends) != 2 or ends[0] >= ends[1]:
        raise InputError("give two rising numbers, such as [0, 10].")
    return ends[0], ends[1]


def _read_selection(raw: object, grid: Grid) -> dict[str, tuple[Any, ...]]:
    selection = {}
    for name, wanted in known_keys(raw, grid.axes, "swept parameter").items():
        with within(name):
            selection[name] = tuple(map(grid.model.inputs[name].kind.parse, listed(wanted)))
            for value in selection[name] or [None]:
                if not any(same(value, each) for each in grid.axes[name]):
                    some = ", ".join(map(shown, grid.axes[name][:12]))
                    raise InputError(
                        f"{shown(value)} is not on the axis. Pick from its values: {some}."
                    )
    return selection
