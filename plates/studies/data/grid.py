"""A model with a value or an axis for each parameter, checked before anything is solved."""

import inspect
import json
import math
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any

import numpy as np

from plates.errors import InputError, within
from plates.io.parsing import known_keys, mapping, shown
from plates.mechanics.numerics.arrays import Array
from plates.models import find_model
from plates.models.declare.model import REQUIRED, Model, Point
from plates.studies.data.axes import Refinement, axis_refinement, axis_values
from plates.studies.data.listed import CASE, ListedCase, with_cases
from plates.studies.data.sample import SAMPLE, Sample, read_sample, sample_keys, with_sample
from plates.studies.data.ties import Tie, names_in, read_ties, tied_values, with_own

LARGEST_GRID = 20_000_000
LARGEST_REFINED_GRID = 500_000  # it is held in memory whole
_RUN = 20_000  # points whose ties are worked out at once


@dataclass(frozen=True)
class Grid:
    """Points are numbered in C order: the last axis runs fastest.

    Listed cases form the first axis, `case`, whose values are their labels. The model then has a
    parameter of that name too, which charts and datasets use and solvers never see. So it is with
    a sample, which forms the last axis, and with the user's own names.
    """

    model: Model
    fixed: dict[str, Any]  # defaults included
    axes: dict[str, tuple[Any, ...]]
    cases: dict[str, tuple[Any, ...]] = field(default_factory=dict)  # each one's value in each case
    refined: dict[str, Refinement] = field(default_factory=dict)
    ties: dict[str, Tie] = field(default_factory=dict)
    constants: dict[str, float] = field(default_factory=dict)  # the user's own
    own: tuple[str, ...] = ()  # all the user's own names
    sample: Sample | None = None
    # Those of a dataset, whatever SciPy would draw now.
    stored_draws: dict[str, tuple[Any, ...]] = field(default_factory=dict, compare=False)

    @cached_property
    def shape(self) -> tuple[int, ...]:
        return tuple(map(len, self.axes.values()))

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    @cached_property
    def dimensions(self) -> list[dict[str, tuple[Any, ...]]]:
        """For each axis, the values of the parameters that it sets."""
        joint = {CASE: self.cases, SAMPLE: self.drawn}
        return [joint.get(name) or {name: values} for name, values in self.axes.items()]

    @cached_property
    def drawn(self) -> dict[str, tuple[Any, ...]]:
        return self.stored_draws or (self.sample.draw(self.model) if self.sample else {})

    def columns(self, indices: Array) -> dict[str, list[Any]]:
        """The value of each of the solver's parameters that is not fixed, at these points."""
        return self.for_solver(self.given(indices), len(indices))

    def for_solver(self, given: dict[str, list[Any]], count: int) -> dict[str, list[Any]]:
        """Those values at any `count` points, from what the axes would set there."""
        columns = given | self.tied(given, count)
        return {name: values for name, values in columns.items() if name not in self.own}

    def tied(self, given: dict[str, list[Any]], count: int) -> dict[str, list[Any]]:
        held = {name: [value] for name, value in (self.fixed | self.constants).items()}
        return tied_values(self.model, self.ties, held | given, count) if self.ties else {}

    def given(self, indices: Array) -> dict[str, list[Any]]:
        """The value of each quantity that an axis sets, at these points."""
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
        if name in self.ties or name in self.drawn:
            return tuple(dict.fromkeys(row[0] for _, row in self.combinations([name])))
        return self.axes[name] if name in self.axes else ((self.fixed | self.constants)[name],)

    def shape_of(self, names: Sequence[str]) -> tuple[int, ...]:
        """The grid's shape, with 1 for each axis on which none of these parameters depends."""
        sources = set(names)
        for name in reversed(self.ties):
            sources |= set(names_in(self.ties[name])) if name in sources else set()
        parts = zip(self.dimensions, self.shape, strict=True)
        return tuple(size if sources & dimension.keys() else 1 for dimension, size in parts)

    def combinations(self, names: Sequence[str]) -> Iterator[tuple[int, tuple[Any, ...]]]:
        """Over `shape_of` these parameters: the number of each point, and their values there."""
        shape, held = self.shape_of(names), self.fixed | self.constants
        if held.keys() >= set(names):
            yield 0, tuple(held[name] for name in names)
            return
        for start in range(0, size := math.prod(shape), _RUN):
            places = np.unravel_index(np.arange(start, min(start + _RUN, size)), shape or (1,))
            indices = np.ravel_multi_index(places, self.shape or (1,))
            known = self.given(indices)
            if self.ties.keys() & set(names):
                known |= self.tied(known, len(indices))
            columns = (known.get(name) or [held[name]] * len(indices) for name in names)
            yield from zip(indices.tolist(), zip(*columns, strict=True), strict=True)

    def case(self, label: str) -> dict[str, Any]:
        index = self.axes[CASE].index(label)
        return {name: values[index] for name, values in self.cases.items()}

    def places_in(self, other: "Grid", indices: Array) -> Array:
        """The number of each of these points in another grid of the model, or -1 if it has none."""
        if self.ties != other.ties:
            return self._places_by_value(other, indices)
        own, held = np.unravel_index(indices, self.shape or (1,)), self.fixed | self.constants
        theirs = ({name: (value,)} for name, value in (other.fixed | other.constants).items())
        places, found = np.zeros(len(indices), dtype=int), np.ones(len(indices), dtype=bool)
        for dimension in [*other.dimensions, *theirs]:
            # Points that agree on the axes which set these parameters share one look-up.
            kinds = np.zeros(len(indices), dtype=int)
            for axis, size, place in zip(self.dimensions, self.shape, own, strict=False):
                if axis.keys() & dimension.keys():
                    kinds = kinds * size + place
            _, first, alike = np.unique(kinds, return_index=True, return_inverse=True)
            columns = self.given(indices[first])
            wanted = (columns.get(name) or [held[name]] * len(first) for name in dimension)
            rows = list(zip(*dimension.values(), strict=True))
            numbers = {row: number for number, row in enumerate(rows)}
            at = np.array([numbers.get(row, -1) for row in zip(*wanted, strict=True)], int)[alike]
            places, found = places * len(rows) + at, found & (at >= 0)
        return np.where(found, places, -1)

    def _places_by_value(self, other: "Grid", indices: Array) -> Array:
        mine, theirs = self.columns(indices), other.columns(np.array([0]))
        names = list(dict.fromkeys([*mine, *theirs]))
        places = np.full(len(indices), -1)
        if all(other.fixed[n] == value for n, value in self.fixed.items() if n not in names):
            columns = (mine.get(name) or [self.fixed[name]] * len(indices) for name in names)
            rows = list(zip(*columns, strict=True))
            numbers = dict.fromkeys(rows, -1)
            numbers |= {row: at for at, row in other.combinations(names) if row in numbers}
            places[:] = [numbers[row] for row in rows]
        return places

    @cached_property
    def seconds_per_point(self) -> float:
        # Steps of the golden ratio keep the sample from falling in step with an axis.
        sample = {int(self.size * (0.618034 * turn % 1)) for turn in range(16)}
        return sum(self.model.seconds(self.point(index)) for index in sample) / len(sample)

    def to_json(self) -> str:
        parts = {"model": self.model.name, "fixed": self.fixed, "sweep": self.axes}
        return json.dumps(parts | {"cases": self.cases, "refined": self.refined} | self.additions)

    @property
    def additions(self) -> dict[str, Any]:
        """Its ties and its sample, if it has any, in a form that JSON holds."""
        parts: dict[str, Any] = {"tie": self.ties, "constants": self.constants, "own": self.own}
        if self.sample:
            parts |= {"sample": self.sample.as_keys(), "design": self.sample.design}
        return {name: part for name, part in parts.items() if part}

    @classmethod
    def from_json(cls, text: str) -> "Grid":
        raw = json.loads(text)
        fixed, axes, cases, refined, ties = (
            {name: as_tuples(value) for name, value in raw.get(part, {}).items()}
            for part in ("fixed", "sweep", "cases", "refined", "tie")
        )
        own = tuple(raw.get("own", ()))
        model = with_own(find_model(raw["model"]), own)
        sample = read_sample(raw.get("sample"), model.inputs, "design" in raw)
        model = with_sample(with_cases(model, axes[CASE]) if cases else model, sample)
        model = model.varying([*axes, *cases, *ties, *(sample.vary if sample else ())])
        refined = {name: Refinement(*each) for name, each in refined.items()}
        return cls(model, fixed, axes, cases, refined, ties, raw.get("constants", {}), own, sample)

    def __reduce__(self) -> tuple[Any, ...]:
        """A model holds functions, so a worker finds it again by its name."""
        return Grid.from_json, (self.to_json(),)


def as_tuples(value: Any) -> Any:
    """A parameter's value as it was before JSON made lists of its tuples."""
    return tuple(map(as_tuples, value)) if isinstance(value, list) else value


def make_grid(
    model_name: object,
    raw_axes: object,
    raw_fixed: object,
    rows: Sequence[ListedCase] = (),
    *,
    tie: object = None,
    sample: object = None,
    design: bool = False,
    used: Sequence[str] = (),
) -> Grid:
    """A case that leaves a parameter out takes its fixed value, or else its default.

    `design` grows the sample to what Sobol′ indices need. `used` has the names in derived outputs.
    """
    model = find_model(str(model_name))
    listed = {name for row in rows for name in row.values}
    with within("sample"):
        varied = sample_keys(sample).get("vary", {})
    with within("tie"):
        ties, own = read_ties(
            tie, model, [*mapping(raw_axes), *mapping(raw_fixed), *listed, *varied], used
        )
    model = with_own(model, own)
    axes = known_keys(raw_axes, model.inputs, "parameter")
    fixed = known_keys(raw_fixed, model.inputs, "parameter")
    with within("sample"):
        draws = read_sample(sample, model.inputs, design)
    computed: dict[str, Any] = {"tied": ties, "sampled": draws.vary if draws else {}}
    refined = {}
    for name, parameter in model.inputs.items():
        with within(name):
            roles = {"fixed": fixed, "in the cases": listed, "swept": axes} | computed
            held = [role for role, names in roles.items() if name in names]
            if len(held) > 1 and held != ["fixed", "in the cases"]:
                raise InputError(f"is both {held[0]} and {held[-1]}. Keep one.")
            if name in axes:
                raw, axes[name] = axes[name], axis_values(axes[name], parameter.kind)
                if refinement := axis_refinement(raw, parameter.kind):
                    refined[name] = refinement
            elif name in fixed:
                fixed[name] = parameter.kind.parse(fixed[name])
    varying = axes | {name: [True] for names in computed.values() for name in names}
    for row in rows or [ListedCase("", {})]:
        with within(f"cases: {row.name}") if rows else nullcontext():
            _check_given(model, varying, fixed | row.values)
    values = {n: fixed.get(n, p.default) for n, p in model.inputs.items() if n not in varying}
    cases = {
        n: tuple(row.values.get(n, v) for row in rows) for n, v in values.items() if n in listed
    }
    if rows:
        axes = {CASE: tuple(row.name for row in rows)} | axes
        model = with_cases(model, axes[CASE])
    if draws:
        model, axes[SAMPLE] = with_sample(model, draws), tuple(range(draws.size))
    model = model.varying([*varying, *cases])
    constants = {n: v for n, v in values.items() if n in own and n not in cases}
    fixed = {n: v for n, v in values.items() if n not in own and n not in cases}
    grid = Grid(model, fixed, axes, cases, refined, ties, constants, tuple(own), draws)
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
    for name in (*grid.drawn, *grid.ties):
        deque(grid.combinations([name]), maxlen=0)  # a value is checked as it is worked out
    for check in grid.model.checks:
        names = _arguments(check)
        for index, values in grid.combinations(names):
            try:
                check(*values)
            except InputError as error:
                pairs = zip(names, values, strict=True)
                at = [f"{n}={shown(v)}" for n, v in pairs if n not in grid.fixed | grid.cases]
                place = [f"at {', '.join(at)}"] if at else []
                if grid.cases:
                    label = grid.axes[CASE][index // (grid.size // grid.shape[0])]
                    place.insert(0, f"cases: {label}")
                raise InputError(": ".join([*place, str(error)])) from None


def check_point(model: Model, point: Point) -> None:
    for check in model.checks:
        check(*(point[name] for name in _arguments(check)))


@cache
def _arguments(check: Callable[..., None]) -> list[str]:
    return list(inspect.signature(check).parameters)
