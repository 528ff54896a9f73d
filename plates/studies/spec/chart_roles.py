"""Gives each axis of a dataset its role in a chart, and refuses a chart that cannot be drawn."""

import math
from dataclasses import replace
from typing import Any

from plates.errors import InputError
from plates.models import find_model, model_names
from plates.published import printed_tables
from plates.studies.data.dataset import coordinate
from plates.studies.data.described import SCATTERED
from plates.studies.data.grid import Grid
from plates.studies.data.listed import CASE
from plates.studies.spec.chart import Chart

_MOST_LINES = 40
_MOST_PANELS = 12
_MOST_COLUMNS = 21
_MOST_FIT_PANELS = 3
_ANY_CHART = {"title", "note", "at", "panels", "source"}
_LOOKS = {"figure", "x_label", "y_label", "labels", "legend", "colours", "share_y", "mplstyle"}
_RANGES = {"x_range", "y_range"}


def checked_chart(keys: dict[str, Any], grid: Grid, comparisons: dict[str, Grid]) -> Chart:
    scattered = next((name for name in SCATTERED if name in grid.axes), None)
    if keys.get("rows") or keys.get("divisors"):
        _check_table(keys, grid)
        keys = keys | {"y": keys["rows"][0]}
    elif keys.get("sensitivity"):
        _allow(keys, "a chart of sensitivity", _LOOKS | {"sensitivity", "y_range"})
        keys = keys | {"x": keys["sensitivity"][0], "y": keys["sensitivity"][0], "along": scattered}
    elif "bins" in keys or (scattered and "x" in keys and "y" not in keys):
        if not scattered or keys.get("x") not in grid.model.variables:
            raise InputError("a histogram needs a sample, and as x one of its quantities.")
        _allow(keys, "a histogram", _LOOKS | _RANGES | {"x", "bins", "lines", "symbol", "overlay"})
        keys = {"bins": 0} | keys | {"y": keys["x"], "along": scattered}
    elif keys.get("fit") and "x" not in keys:
        # With no parameter to run along, every point stands at its own value.
        _allow(keys, "a fit's chart without x", _LOOKS | {"fit", "y", "symbol", "log", "markers"})
        if "panels" in keys:
            raise InputError("panels need an x. Give one, or drop them.")
        return Chart(**keys | {"x": keys["y"]})
    for key in ("x", "y"):
        if key not in keys:
            known = ", ".join([*grid.axes, *grid.model.variables])
            raise InputError(f"{key} is missing. Give one of: {known}.")
    if scattered and not {keys["x"], keys["y"]} & set(grid.axes):
        keys = {"along": scattered} | keys
    chart = _with_every_axis(Chart(**keys), grid)
    if not chart.rows:
        _check_scales(chart, grid)
    _check_overlays(chart, grid, comparisons)
    _check_labels(chart, grid)
    return chart


def _allow(keys: dict[str, Any], what: str, allowed: set[str]) -> None:
    if extra := set(keys) - allowed - _ANY_CHART:
        raise InputError(f"{what} has no {min(extra)}. Drop it.")


def _check_table(keys: dict[str, Any], grid: Grid) -> None:
    if unlisted := set(keys.get("divisors", ())) - set(keys.get("rows", ())):
        raise InputError(f"divisors: {min(unlisted)} is not among the rows. Add it to rows.")
    _allow(keys, "a table, with rows,", {"x", "rows", "divisors"})
    if keys.get("x") not in grid.axes:
        raise InputError(f"x names a table's columns. Give one of: {', '.join(grid.axes)}.")
    count = len(keys.get("at", {}).get(keys["x"], grid.axes[keys["x"]]))
    if count > _MOST_COLUMNS:
        raise InputError(
            f"{keys['x']} makes {count} columns, past the limit of {_MOST_COLUMNS}. "
            f"Pick values with at, as in at: {{{keys['x']}: [...]}}."
        )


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
            role = (
                "panels" if chart.lines or chart.z or chart.rows or chart.sensitivity else "lines"
            )
            chart = replace(chart, **{role: (*getattr(chart, role), name)})  # type: ignore[arg-type]
    for name in grid.refined:
        if name not in (*spanned, *chart.at) or (chart.rows and name not in chart.at):
            raise InputError(
                f"{name} is refined, so its values are not known beforehand. Run the curves along "
                f"it, or list values on its axis and pick them with at: {{{name}: [...]}}."
            )
    styles = (str(chart.styles),) if chart.styles in grid.axes else ()
    limits = (
        ("lines", chart.lines, _MOST_LINES),
        ("panels", chart.panels, _MOST_PANELS),
        ("styles", styles, 4),
    )
    for role, names, most in limits:
        if (count := _count(chart, grid, names)) > most:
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
    if chart.z and (chart.fit or any(each.kind != "file" for each in chart.overlay)):
        raise InputError("over contours, only the points of a file can be drawn. Drop z.")
    if chart.bins is not None and any(each.kind != "formula" for each in chart.overlay):
        raise InputError("over a histogram, only a formula can be drawn, as a limit on x.")
    if chart.fit and _count(chart, grid, chart.panels) > _MOST_FIT_PANELS:
        raise InputError(
            f"a fit is drawn in up to {_MOST_FIT_PANELS} panels. Pick values with "
            "at, or drop x to see every point's residual."
        )


def _check_labels(chart: Chart, grid: Grid) -> None:
    count = _count(chart, grid, chart.lines) if chart.lines else len(chart.plotted)
    if chart.labels and len(chart.labels) != (count := 2 if chart.sensitivity else count):
        raise InputError(f"labels: there are {len(chart.labels)} for {count} curves. Give {count}.")


def _count(chart: Chart, grid: Grid, names: tuple[str, ...]) -> int:
    return math.prod(len(chart.values(grid, name)) for name in names)
