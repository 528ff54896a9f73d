"""From a chart's description and its datasets to curves, markers and fields. No drawing."""

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from plates.charts.terms import shown_model
from plates.mechanics.numerics.arrays import Array
from plates.models.declare.model import REQUIRED, Point
from plates.published.table import Entry, Table
from plates.status import Status
from plates.studies.data.attributes import accuracy_names
from plates.studies.data.dataset import coordinate
from plates.studies.data.described import described, parsed
from plates.studies.data.fit import fitted
from plates.studies.data.listed import CASE
from plates.studies.spec.chart import Chart, same

if TYPE_CHECKING:
    import xarray

_UNTRUSTED = [Status.NOT_CONVERGED, Status.SOLVER_FAILED, Status.NOT_CHECKED, Status.PAST_RANGE]


class Cut:
    """The part of a dataset that one curve or field shows."""

    def __init__(self, view: "View", point: Point, axes: dict[str, Sequence[Any]]) -> None:
        self.view, self.point, self.axes, self.grid = view, point, axes, view.grid

    def __getitem__(self, name: str) -> Array:
        """A parameter or output at every point; NaN where the point failed."""
        if name == CASE and name in self.axes:
            return np.arange(1.0, len(self.axes[name]) + 1)
        if name in self.axes:
            return np.asarray(coordinate(tuple(self.axes[name])), dtype=float)
        if name in self.grid.cases and CASE in self.axes:
            values = tuple(self.grid.case(label)[name] for label in self.axes[CASE])
            return np.asarray(coordinate(values), dtype=float)
        if name not in self.view.dataset.variables or name in (*self.grid.axes, *self.grid.cases):
            return np.full([len(axis) for axis in self.axes.values()], _number(self.point[name]))
        found = self._stored(name).astype(float)
        is_given = name == "status" or name in self.view.dataset.coords
        return found if is_given else np.where(self.trusted(name), found, math.nan)

    def status(self, name: str) -> Array:
        """Of one quantity, which may have a status and an error of its own."""
        return self._stored(self.view.accuracy_names(name)[1])

    def error(self, name: str) -> Array:
        errors = self._stored(self.view.accuracy_names(name)[0])
        return np.where(self.trusted(name), errors, math.nan)

    def trusted(self, name: str) -> Array:
        return ~np.isin(self.status(name), _UNTRUSTED)

    def computed(self, formula: str, where: str | None) -> Array:
        """A formula that reads the grid elsewhere, or tests a word, needs the whole dataset."""
        view, name = self.view, f"{formula} where {where}"
        if name not in view.extra:
            given = {"formula": formula, "where": where, "output": "error"}
            view.extra[name] = fitted(view.dataset, given).variable
        return self._stored(name)

    def _stored(self, name: str) -> Array:
        view = self.view
        runs = [[view.places[axis][value] for value in self.axes[axis]] for axis in self.axes]
        spanned = dict(zip(self.axes, np.ix_(*runs), strict=True))
        index = tuple(
            spanned[axis] if axis in spanned else places[self.point[axis]]
            for axis, places in view.places.items()
        )
        return view.selected(name)[index]

    def at(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Every parameter, where the cut's axes have these values."""
        own = self.grid.case(values[CASE]) if self.grid.cases and CASE in values else {}
        view, point = self.view, {**self.point, **values, **own}
        for name in view.placed:
            index = tuple(places[point[axis]] for axis, places in view.places.items())
            if (value := view.selected(name).item(index)) == value and value != "":
                point[name] = parsed(self.grid.model.inputs[name], value)
        return point

    def points(self, places: Sequence[int]) -> list[dict[str, Any]]:
        """The solver's, at these places along every axis of the cut; none that lacks a value."""
        found = (self.at({n: values[i] for n, values in self.axes.items()}) for i in places)
        return [point for point in found if _is_whole(point)]

    def code(self, name: str, output: str) -> Array:
        formula = self.grid.model.codes.get(name, {}).get(output, lambda point: math.nan)
        if isinstance(formula, str):
            return self[formula]
        rows = (dict(zip(self.axes, row, strict=True)) for row in product(*self.axes.values()))
        values = [formula(p) if _is_whole(p) else math.nan for p in map(self.at, rows)]
        return np.reshape(values, [len(axis) for axis in self.axes.values()])


def _is_whole(point: Point) -> bool:
    return all(value is not REQUIRED for value in point.values())


def _number(value: Any) -> float:
    """A parameter's value in a formula. A list of one number counts as that number."""
    value = value[0] if isinstance(value, tuple) and len(value) == 1 else value
    return float(value) if isinstance(value, float | int) else math.nan


class View:
    """A dataset, as far as a chart selects it."""

    def __init__(self, chart: Chart, dataset: "xarray.Dataset") -> None:
        self.chart, self.dataset, solved = chart, dataset, described(dataset)
        self.declared = solved.model
        self.grid = replace(solved, model=shown_model(chart, solved))
        self._values = {name: chart.values(self.grid, name) for name in self.grid.model.inputs}
        # Where each shown value of each axis stands in a selected variable.
        self.places = {
            name: {value: index for index, value in enumerate(self._values[name])}
            for name in self.grid.axes
        }
        # The parameters that vary without being an axis: tied, drawn, or placed by a reduction.
        self.placed = [name for name in self.grid.fixed if name in dataset.variables]
        fixed = json.loads(dataset.attrs.get("fixed", "{}"))  # an output may repeat one of these
        self.placed = [name for name in self.placed if dataset[name].ndim and name not in fixed]
        self.extra: dict[str, xarray.Variable] = {}  # what has been computed from the dataset
        self._selected: dict[str, Array] = {}

    def accuracy_names(self, name: str) -> tuple[str, str]:
        is_stored = name in self.dataset.variables
        return accuracy_names(self.dataset, name) if is_stored else ("error", "status")

    def values(self, name: str) -> tuple[Any, ...]:
        return self._values[name]

    def selected(self, name: str) -> Array:
        """A variable, read once, and only at the values that `at` picks."""
        if name not in self._selected:
            picks = {
                axis: [index for index, value in enumerate(values) if value in self.places[axis]]
                for axis, values in self.grid.axes.items()
                if axis in self.chart.at
            }
            sizes = {axis: len(values) for axis, values in self.grid.axes.items()}
            variable = self.extra[name] if name in self.extra else self.dataset.variables[name]
            variable = variable if variable.dims == tuple(sizes) else variable.set_dims(sizes)
            self._selected[name] = variable.isel(picks).values
        return self._selected[name]

    def combinations(self, names: Sequence[str]) -> list[dict[str, Any]]:
        return [dict(zip(names, row, strict=True)) for row in product(*map(self.values, names))]

    def cuts(self, spanned: Sequence[str], panel: Mapping[str, Any]) -> Iterator[Cut]:
        """One cut across the `spanned` axes for each combination of the others, in this panel."""
        others = [
            name for name in self.grid.model.inputs if name not in (*spanned, *self.grid.cases)
        ]
        axes: dict[str, Sequence[Any]] = {
            name: self.values(name) if name == CASE else sorted(self.values(name))
            for name in spanned
        }
        for point in self.combinations(others):
            if self.grid.cases:  # a cut along the cases stands for its first one
                point |= self.grid.case(point.get(CASE) or axes[CASE][0])
            if all(same(point[name], value) for name, value in panel.items()):
                yield Cut(self, point, axes)


class Marker(NamedTuple):
    x: float
    y: float
    entry: Entry


def markers(view: View, table: Table, panel: Mapping[str, Any]) -> list[Marker]:
    """The printed values that belong to a curve of this panel."""
    chart, found = view.chart, []
    if view.grid.cases and CASE in panel:
        panel = {**panel, **view.grid.case(panel[CASE])}
    for entry in table.entries:
        known = entry.parameters | dict(entry.place) | {entry.output: entry.value}
        if entry.output == chart.ends_at:
            known |= {chart.x: entry.value, chart.y: 0.0}
        elif entry.output in chart.also:
            known[chart.y] = entry.value
        elif entry.output not in chart.plotted:
            continue
        if chart.x not in known and chart.along in known:
            known |= _output_at(view, panel, known[str(chart.along)])
        held = {
            n: v for n, v in entry.parameters.items() if n not in (chart.x, chart.y, chart.along)
        }
        belongs = all(
            any(
                same(value, shown)
                for shown in ([panel[name]] if name in panel else view.values(name))
            )
            for name, value in held.items()
        )
        if belongs and chart.x in known and chart.y in known:
            found.append(Marker(known[chart.x], known[chart.y], entry))
    return found


def _output_at(view: View, panel: Mapping[str, Any], value: Any) -> dict[str, float]:
    """Where x is an output, a printed point takes it from the grid's point of the same value."""
    along = str(view.chart.along)
    cut = next(view.cuts([along], panel))
    pairs = zip(cut.axes[along], cut[view.chart.x].tolist(), strict=True)
    found = [x for node, x in pairs if same(node, value)]
    return {view.chart.x: found[0]} if found else {}
