"""A study's outputs at points off its grid, from the solver, with its ties and derived outputs."""

from collections.abc import Callable, Mapping, MutableMapping
from functools import cache
from typing import Any

import numpy as np
import xarray

from plates.errors import InputError
from plates.io.formula import Term
from plates.models import find_model
from plates.models.declare.model import Result
from plates.status import Status
from plates.studies.data.batch import Columns, Solver, as_columns, dtype_of
from plates.studies.data.dataset import coordinate, grid_of
from plates.studies.data.derive import SOLVERS, derived_of, deriving
from plates.studies.data.grid import Grid, check_point
from plates.studies.data.listed import CASE
from plates.studies.data.readings import Read, Reading, output_reading, place_on
from plates.studies.data.solving import solve_indices
from plates.studies.data.ties import as_array

Given = dict[str, list[Any]]  # what a study's axes set, at each of some points
Known = MutableMapping[str, tuple[Any, ...]]  # a model's variables, by the text of the point


class Probe:
    """Solves no point twice. `known` may bring the points of an earlier run, and takes the new."""

    def __init__(
        self, dataset: xarray.Dataset, solve: Solver = solve_indices, known: Known | None = None
    ) -> None:
        self.dataset, self.grid, self.derived = dataset, grid_of(dataset), derived_of(dataset)
        self._solve, self._known = solve, {} if known is None else known
        self._model = find_model(self.grid.model.name)

    def reader(
        self, given: Given, count: int, stored: Callable[[Term], Reading | None] = lambda _: None
    ) -> Read:
        """`stored` gives what is known without solving."""

        @cache
        def moved(at: tuple[tuple[str, Any], ...]) -> Given:
            there = dict(given)
            for axis, place in (place_on(self.dataset, *each) for each in at):
                dimension = self.grid.dimensions[list(self.grid.axes).index(axis)]
                there |= {name: [values[place]] * count for name, values in dimension.items()}
            return there

        @cache
        def solved(at: tuple[tuple[str, Any], ...]) -> Columns:
            return self._solved(self.grid.for_solver(moved(at), count), count)

        def read(term: Term) -> Reading:
            name = {own: name for name, own in SOLVERS.items()}.get(term.name, term.name)
            if (reading := stored(term)) is not None:
                return reading
            if name in self._model.variables:
                columns, attributes = solved(term.at), self.dataset.variables[name].attrs
                return output_reading(name, attributes, *(columns[n] for n in (name, *SOLVERS)))
            if name in self.grid.ties:
                return Reading(coordinate(tuple(self.grid.tied(moved(term.at), count)[name])))
            if name in given:
                return Reading(as_array(name, moved(term.at)[name]))
            if name not in (held := self.grid.fixed | self.grid.constants):
                raise InputError(f"{name} is not known off the grid, so a formula cannot use it.")
            return Reading(as_array(name, [held[name]]))

        return deriving(self.dataset, self.derived, read)

    def _solved(self, columns: Mapping[str, list[Any]], count: int) -> Columns:
        fixed = {name: value for name, value in self.grid.fixed.items() if name not in columns}
        rows = list(zip(*columns.values(), strict=True)) or [()] * count
        keys, new = [], {}
        for row in rows:
            point = fixed | dict(zip(columns, row, strict=True))
            keys.append(key := repr([point[name] for name in self._model.inputs]))
            if key not in self._known and key not in new:
                try:
                    check_point(self._model, point)
                    new[key] = row
                except InputError:
                    refused = Result({}, status=Status.SOLVER_FAILED)
                    self._learn([key], as_columns(self._model, [refused]))
        if new:
            listed = dict(zip(columns, zip(*new.values(), strict=True), strict=True))
            axes = {CASE: tuple(map(str, range(len(new))))} if listed else {}
            grid = Grid(self._model, fixed, axes, listed)
            self._learn(list(new), self._solve(grid, np.arange(len(new))))
        values = zip(*(self._known[key] for key in keys), strict=True)
        pairs = zip(self._model.variables.items(), values, strict=True)
        return {name: np.array(column, dtype_of(output)) for (name, output), column in pairs}

    def _learn(self, keys: list[str], columns: Columns) -> None:
        rows = zip(*(columns[name].tolist() for name in self._model.variables), strict=True)
        self._known.update(zip(keys, rows, strict=True))
