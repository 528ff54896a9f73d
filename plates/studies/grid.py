"""A model with a value or an axis for each parameter, checked before anything is solved."""

import inspect
import json
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from typing import Any

import numpy as np

from plates.errors import InputError, within
from plates.io.parsing import known_keys, shown
from plates.models import find_model
from plates.models.base.declaration import REQUIRED, Model, Point
from plates.studies.axes import axis_values

LARGEST_GRID = 20_000_000


@dataclass(frozen=True)
class Grid:
    """Points are numbered in C order: the last axis runs fastest."""

    model: Model
    fixed: dict[str, Any]  # defaults included
    axes: dict[str, tuple[Any, ...]]

    @cached_property
    def shape(self) -> tuple[int, ...]:
        return tuple(map(len, self.axes.values()))

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    def columns(self, start: int, stop: int) -> dict[str, list[Any]]:
        """The value of each swept parameter at a run of points."""
        indices = np.unravel_index(np.arange(start, stop), self.shape or (1,))
        pairs = zip(self.axes.items(), indices, strict=False)
        return {name: [values[i] for i in index.tolist()] for (name, values), index in pairs}

    def point(self, index: int) -> Point:
        return self.fixed | {
            name: value for name, (value,) in self.columns(index, index + 1).items()
        }

    def values(self, name: str) -> tuple[Any, ...]:
        return self.axes[name] if name in self.axes else (self.fixed[name],)

    @cached_property
    def seconds_per_point(self) -> float:
        # Steps of the golden ratio keep the sample from falling in step with an axis.
        sample = {int(self.size * (0.618034 * turn % 1)) for turn in range(16)}
        return sum(self.model.seconds(self.point(index)) for index in sample) / len(sample)

    def to_json(self) -> str:
        return json.dumps({"model": self.model.name, "fixed": self.fixed, "sweep": self.axes})

    @classmethod
    def from_json(cls, text: str) -> "Grid":
        def restored(value: Any) -> Any:
            return tuple(map(restored, value)) if isinstance(value, list) else value

        raw = json.loads(text)
        fixed, axes = (
            {k: restored(v) for k, v in raw[part].items()} for part in ("fixed", "sweep")
        )
        return cls(find_model(raw["model"]), fixed, axes)


def make_grid(model_name: object, raw_axes: object, raw_fixed: object) -> Grid:
    model = find_model(str(model_name))
    axes = known_keys(raw_axes, model.inputs, "parameter")
    fixed = known_keys(raw_fixed, model.inputs, "parameter")
    given = {*axes, *fixed}
    for name, parameter in model.inputs.items():
        with within(name):
            if name in axes and name in fixed:
                raise InputError("is both fixed and swept. Keep one.")
            if name in axes:
                axes[name] = axis_values(axes[name], parameter.kind)
            elif name in fixed:
                fixed[name] = parameter.kind.parse(fixed[name])
    for name, parameter in model.inputs.items():
        if name not in given and parameter.default is REQUIRED:
            raise InputError(f"{name} is missing. Give {parameter.kind} ({parameter.meaning}).")
        if name in given and parameter.needs and parameter.needs not in given:
            values = axes.get(name, [fixed.get(name)])
            if any(np.any(value) for value in values):
                raise InputError(f"{name} does nothing without {parameter.needs}. Give that too.")
    defaults = {
        name: fixed.get(name, p.default) for name, p in model.inputs.items() if name not in axes
    }
    grid = Grid(model, defaults, axes)
    if grid.size > LARGEST_GRID:
        raise InputError(
            f"the sweep has {grid.size:,} points, past the limit of {LARGEST_GRID:,}. "
            "Give fewer points, or split the study."
        )
    for check in model.checks:
        _run_check(grid, check)
    return grid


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
