"""A chart as a study file describes it, checked against the grid. Imports no matplotlib."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from plates.codes import CODES
from plates.errors import InputError, within
from plates.io.kinds import Choice, Number
from plates.io.parsing import known_keys, known_name, listed, read_keys, shown, text
from plates.models import find_model, model_names
from plates.published import printed_tables
from plates.studies.data.dataset import coordinate
from plates.studies.data.grid import Grid
from plates.studies.data.listed import CASE

_MOST_CHARTS = 40
_MOST_LINES = 40
_MOST_PANELS = 12
_MOST_COLUMNS = 21
_FINITE = Number(-1e300, 1e300)


@dataclass(frozen=True)
class Chart:
    title: str
    x: str
    y: str
    z: str | None = None
    note: str = ""
    symbol: str = ""  # for z, or else y, in place of the model's
    along: str | None = None  # the swept parameter that runs along each curve
    also: tuple[str, ...] = ()
    lines: tuple[str, ...] = ()
    styles: str | None = None
    panels: tuple[str, ...] = ()
    at: dict[str, tuple[Any, ...]] = field(default_factory=dict)
    log: str = ""
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    levels: tuple[float, ...] = ()
    ends_at: str | None = None
    compare: tuple[str, ...] = ()
    published: tuple[str, ...] = ()
    codes: tuple[str, ...] = ()
    rows: tuple[str, ...] = ()  # the outputs of a table, whose columns are the values of x
    divisors: tuple[str, ...] = ()

    @property
    def plotted(self) -> tuple[str, ...]:
        """The quantities that published points and design codes are matched to."""
        return (self.z,) if self.z else (self.y, *self.also)

    def values(self, grid: Grid, name: str) -> tuple[Any, ...]:
        """The values of a parameter that the chart shows."""
        if name not in self.at:
            return grid.values(name)
        return tuple(v for v in grid.values(name) if any(same(v, w) for w in self.at[name]))


def same(one: Any, other: Any) -> bool:
    """Equal, apart from the digits lost in writing 1/3 as a decimal."""
    if isinstance(one, tuple) or isinstance(other, tuple):
        one, other = listed(one), listed(other)
        return len(one) == len(other) and all(map(same, one, other))
    if isinstance(one, float | int) and isinstance(other, float | int):
        return math.isclose(one, other, rel_tol=1e-6)
    return bool(one == other)


def read_charts(
    name: str, raw: object, title: str, grid: Grid, comparisons: dict[str, Grid]
) -> dict[str, Chart]:
    """By file name: one chart, or with `each` one for every value of a parameter."""
    keys = _read_keys(raw, grid, comparisons)
    keys.setdefault("title", title)
    parameter = keys.pop("each", None)
    if parameter is None:
        return {name: _chart(keys, grid, comparisons)}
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
        charts[file] = _chart(keys | own, grid, comparisons)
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


def _read_keys(raw: object, grid: Grid, comparisons: dict[str, Grid]) -> dict[str, Any]:
    variables, axes = grid.model.variables, grid.axes
    flagged = [name for name, output in variables.items() if output.flags]
    return read_keys(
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
        },
    )


def _chart(keys: dict[str, Any], grid: Grid, comparisons: dict[str, Grid]) -> Chart:
    if keys.get("rows") or keys.get("divisors"):
        _check_table(keys, grid)
        keys = keys | {"y": keys["rows"][0]}
    for key in ("x", "y"):
        if key not in keys:
            known = ", ".join([*grid.axes, *grid.model.variables])
            raise InputError(f"{key} is missing. Give one of: {known}.")
    chart = _with_every_axis(Chart(**keys), grid)
    _check_scales(chart, grid)
    _check_overlays(chart, grid, comparisons)
    return chart


def _check_table(keys: dict[str, Any], grid: Grid) -> None:
    if unlisted := set(keys.get("divisors", ())) - set(keys.get("rows", ())):
        raise InputError(f"divisors: {min(unlisted)} is not among the rows. Add it to rows.")
    if extra := set(keys) - {"title", "note", "x", "rows", "divisors", "panels", "at"}:
        raise InputError(f"a table, with rows, has no {min(extra)}. Drop it.")
    if keys.get("x") not in grid.axes:
        raise InputError(f"x names a table's columns. Give one of: {', '.join(grid.axes)}.")
    count = len(keys.get("at", {}).get(keys["x"], grid.axes[keys["x"]]))
    if count > _MOST_COLUMNS:
        raise InputError(
            f"{keys['x']} makes {count} columns, past the limit of {_MOST_COLUMNS}. "
            f"Pick values with at, as in at: {{{keys['x']}: [...]}}."
        )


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


def _with_every_axis(chart: Chart, grid: Grid) -> Chart:
    """Give each axis a role: those left over become lines, then panels."""
    spanned = [name for name in (chart.x, chart.y) if name in grid.axes]
    if chart.z:
        if len(spanned) < 2 or min(len(chart.values(grid, name)) for name in spanned) < 2:
            raise InputError("contours of z need x and y to be swept, over 2 values or more each.")
        if (
            chart.lines
            or chart.styles
            or chart.also
            or chart.along
            or chart.compare
            or chart.ends_at
        ):
            raise InputError(
                "with z, drop lines, styles, also, along, compare and ends_at. Use panels."
            )
    elif len(spanned) == 2:
        raise InputError("x and y are both parameters. Make y an output, or give z for contours.")
    elif spanned:
        if chart.along not in (None, *spanned):
            raise InputError(f"the curves run along {spanned[0]} already. Drop along.")
        chart = replace(chart, along=spanned[0])
    elif chart.along:
        spanned = [chart.along]
    elif {chart.x, chart.y} & set(grid.cases):
        chart, spanned = replace(chart, along=CASE), [CASE]
    else:
        raise InputError(
            "x and y are both outputs. Name the parameter that runs along the curve, as along."
        )
    used = [*spanned, *chart.lines, *chart.panels, *filter(None, [chart.styles])]
    for name in used:
        if used.count(name) > 1:
            raise InputError(
                f"{name} has two roles. Use it in one of x, y, lines, styles and panels."
            )
    for name in grid.axes:
        if name not in used and len(chart.values(grid, name)) > 1:
            role = "panels" if chart.lines or chart.z or chart.rows else "lines"
            chart = replace(chart, **{role: (*getattr(chart, role), name)})  # type: ignore[arg-type]
    for name in grid.refined:
        if name not in (*spanned, *chart.at) or (chart.rows and name not in chart.at):
            raise InputError(
                f"{name} is refined, so its values are not known beforehand. Run the curves along "
                f"it, or list values on its axis and pick them with at: {{{name}: [...]}}."
            )
    styles = (chart.styles,) if chart.styles in grid.axes else ()
    limits = (
        ("lines", chart.lines, _MOST_LINES),
        ("panels", chart.panels, _MOST_PANELS),
        ("styles", styles, 4),
    )
    for role, names, most in limits:
        count = math.prod(len(chart.values(grid, str(name))) for name in names)
        if count > most:
            raise InputError(
                f"{' × '.join(map(str, names))} makes {count} {role}, past the limit of {most}. "
                f"Pick values with at, as in at: {{{names[-1]}: [...]}}."
            )
    return chart


def _check_scales(chart: Chart, grid: Grid) -> None:
    for key, name, limits in (("x", chart.x, chart.x_range), ("y", chart.y, chart.y_range)):
        is_parameter = name in grid.cases or (
            name in grid.axes and not (grid.cases and name == CASE)
        )
        values = coordinate(chart.values(grid, name)) if is_parameter else None
        if name in grid.cases and chart.along != CASE:
            raise InputError(
                f"{key}: {name} is set by the cases. Give along: case, or use lines: case."
            )
        if values is not None and values.dtype.kind not in "if":
            raise InputError(f"{key}: {name} is not a number, so it has no scale. Use it in lines.")
        no_room = limits[0] <= 0 if limits else values is not None and values.max() <= 0
        if key in chart.log and no_room:
            raise InputError(
                f"log: a log scale needs {name} above 0. Change the range, or drop log."
            )


def _check_overlays(chart: Chart, grid: Grid, comparisons: dict[str, Grid]) -> None:
    for name in chart.compare:
        if chart.along not in comparisons[name].axes:
            raise InputError(f"compare: {name} does not sweep {chart.along}. Add that axis to it.")
    for name in chart.published:
        table = printed_tables()[name]
        outputs = {entry.output for entry in table.entries}
        if table.model != grid.model.name or not outputs & set(chart.plotted):
            raise InputError(
                f"published: {name} holds {', '.join(sorted(outputs))} of model {table.model}. "
                "Chart that, or drop it."
            )
    for name in chart.codes:
        if not set(chart.plotted) & set(grid.model.codes.get(name, {})):
            models = map(find_model, model_names())
            listing = ", ".join(f"{y} of {m.name}" for m in models for y in m.codes.get(name, {}))
            raise InputError(
                f"codes: {name} has no formula for {chart.plotted[0]} here. It covers {listing}."
            )
