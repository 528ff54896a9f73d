"""A model with a value or an axis for each parameter, checked before anything is solved."""

import inspect
import json
import math
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import product
from typing import Any

import numpy as np

from plates.errors import InputError, within
from plates.io.parsing import known_keys, shown
from plates.mechanics.numerics.arrays import Array
from plates.models import find_model
from plates.models.declare.model import REQUIRED, Model, Point
from plates.studies.data.axes import Refinement, axis_refinement, axis_values
from plates.studies.data.listed import CASE, ListedCase, with_cases

LARGEST_GRID = 20_000_000
LARGEST_REFINED_GRID = 500_000  # it is held in memory whole


@dataclass(frozen=True)
class Grid:
    """Points are numbered in C order: the last axis runs fastest.

    Listed cases form the first axis, `case`, whose values are their labels. The model then has a
    parameter of that name too, which charts and datasets use and solvers never see.
    """

    model: Model
    fixed: dict[str, Any]  # defaults included
    axes: dict[str, tuple[Any, ...]]
    cases: dict[str, tuple[Any, ...]] = field(default_factory=dict)  # each one's value in each case
    refined: dict[str, Refinement] = field(default_factory=dict)

    @cached_property
    def shape(self) -> tuple[int, ...]:
        return tuple(map(len, self.axes.values()))

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    @cached_property
    def dimensions(self) -> list[dict[str, tuple[Any, ...]]]:
        """For each axis, the values of the parameters that it sets."""
        return [
            self.cases if self.cases and name == CASE else {name: values}
            for name, values in self.axes.items()
        ]

    def columns(self, indices: Array) -> dict[str, list[Any]]:
        """The value of each parameter that varies, at these points."""
        places = np.unravel_index(indices, self.shape or (1,))
        return {
            name: [values[i] for i in place.tolist()]
            for dimension, place in zip(self.dimensions, places, strict=False)
            for name, values in dimension.items()
        }

    def point(self, index: int) -> Point:
        columns = self.columns(np.array([index]))
        return self.fixed | {name: value for name, (value,) in columns.items()}

    def values(self, name: str) -> tuple[Any, ...]:
        if name in self.cases:
            return tuple(dict.fromkeys(self.cases[name]))
        return self.axes[name] if name in self.axes else (self.fixed[name],)

    def case(self, label: str) -> dict[str, Any]:
        index = self.axes[CASE].index(label)
        return {name: values[index] for name, values in self.cases.items()}

    def places_in(self, other: "Grid", indices: Array) -> Array:
        """The number of each of these points in another grid of the model, or -1 if it has none."""
        own = np.unravel_index(indices, self.shape or (1,))
        places, found = np.zeros(len(indices), dtype=int), np.ones(len(indices), dtype=bool)
        for dimension in [*other.dimensions, *({n: (v,)} for n, v in other.fixed.items())]:
            # Points that agree on the axes which set these parameters share one look-up.
            kinds = np.zeros(len(indices), dtype=int)
            for axis, size, place in zip(self.dimensions, self.shape, own, strict=False):
                if axis.keys() & dimension.keys():
                    kinds = kinds * size + place
            _, first, alike = np.unique(kinds, return_index=True, return_inverse=True)
            columns = self.columns(indices[first])
            wanted = (columns.get(name) or [self.fixed[name]] * len(first) for name in dimension)
            rows = list(zip(*dimension.values(), strict=True))
            numbers = {row: number for number, row in enumerate(rows)}
            at = np.array([numbers.get(row, -1) for row in zip(*wanted, strict=True)], int)[alike]
            places, found = places * len(rows) + at, found & (at >= 0)
        return np.where(found, places, -1)

    @cached_property
    def seconds_per_point(self) -> float:
        # Steps of the golden ratio keep the sample from falling in step with an axis.
        sample = {int(self.size * (0.618034 * turn % 1)) for turn in range(16)}
        return sum(self.model.seconds(self.point(index)) for index in sample) / len(sample)

    def to_json(self) -> str:
        parts = {"model": self.model.name, "fixed": self.fixed, "sweep": self.axes}
        return json.dumps(parts | {"cases": self.cases, "refined": self.refined})

    @classmethod
    def from_json(cls, text: str) -> "Grid":
        raw = json.loads(text)
        fixed, axes, cases, refined = (
            {name: as_tuples(value) for name, value in raw.get(part, {}).items()}
            for part in ("fixed", "sweep", "cases", "refined")
        )
        model = find_model(raw["model"])
        model = with_cases(model, axes[CASE]) if cases else model
        return cls(model, fixed, axes, cases, {n: Refinement(*r) for n, r in refined.items()})

    def __reduce__(self) -> tuple[Any, ...]:
        """A model holds functions, so a worker finds it again by its name."""
        return Grid.from_json, (self.to_json(),)


def as_tuples(value: Any) -> Any:
    """A parameter's value as it was before JSON made lists of its tuples."""
    return tuple(map(as_tuples, value)) if isinstance(value, list) else value


def make_grid(
    model_name: object, raw_axes: object, raw_fixed: object, rows: Sequence[ListedCase] = ()
) -> Grid:
    """A case that leaves a parameter out takes its fixed value, or else its default."""
    model = find_model(str(model_name))
    axes = known_keys(raw_axes, model.inputs, "parameter")
    fixed = known_keys(raw_fixed, model.inputs, "parameter")
    listed = {name for row in rows for name in row.values}
    refined = {}
    for name, parameter in model.inputs.items():
        with within(name):
            if name in axes and name in fixed:
                raise InputError("is both fixed and swept. Keep one.")
            if name in axes and name in listed:
                raise InputError("is both in the cases and swept. Keep one.")
            if name in axes:
                raw, axes[name] = axes[name], axis_values(axes[name], parameter.kind)
                if refinement := axis_refinement(raw, parameter.kind):
                    refined[name] = refinement
            elif name in fixed:
                fixed[name] = parameter.kind.parse(fixed[name])
    for row in rows or [ListedCase("", {})]:
        with within(f"cases: {row.name}") if rows else nullcontext():
            _check_given(model, axes, fixed | row.values)
    values = {n: fixed.get(n, p.default) for n, p in model.inputs.items() if n not in axes}
    cases = {
        n: tuple(row.values.get(n, v) for row in rows) for n, v in values.items() if n in listed
    }
    if rows:
        axes = {CASE: tuple(row.name for row in rows)} | axes
        model = with_cases(model, axes[CASE])
    grid = Grid(model, {n: v for n, v in values.items() if n not in cases}, axes, cases, refined)
    largest = LARGEST_REFINED_GRID if refined else LARGEST_GRID
    if grid.size > largest:
        raise InputError(
            f"the sweep has {grid.size:,} points, past the limit of {largest:,}"
            f"{' with refine' * bool(refined)}. Give fewer points, or split the study."
        )
    check_grid(grid)
    return grid


def _check_given(model: Model, axes: dict[str, Any], fixed: dict[str, Any]) -> None:
    given = {*axes, *fixed}
    for name, parameter in model.inputs.items():
        if name not in given and parameter.default is REQUIRED:
            raise InputError(f"{name} is missing. Give {parameter.kind} ({parameter.meaning}).")
        if name in given and parameter.needs and parameter.needs not in given:
            values = axes.get(name, [fixed.get(name)])
            if any(np.any(value) for value in values):
                raise InputError(f"{name} does nothing without {parameter.needs}. Give that too.")


def check_grid(grid: Grid) -> None:
    if not grid.cases:
        for check in grid.model.checks:
            _run_check(grid, check)
        return
    axes = {name: values for name, values in grid.axes.items() if name != CASE}
    for index, label in enumerate(grid.axes[CASE]):
        own = {name: values[index] for name, values in grid.cases.items()}
        with within(f"cases: {label}"):
            check_grid(Grid(grid.model, grid.fixed | own, axes))


def _run_check(grid: Grid, check: Callable[..., None]) -> None:
    names = _arguments(check)
    for values in product(*map(grid.values, names)):
        try:
            check(*values)
        except InputError as error:
            swept = [
                f"{n}={shown(v)}" for n, v in zip(names, values, strict=True) if n in grid.axes
            ]
            raise InputError(f"at {', '.join(swept)}: {error}" if swept else str(error)) from None


@cache
def _arguments(check: Callable[..., None]) -> list[str]:
    return list(inspect.signature(check).parameters)
