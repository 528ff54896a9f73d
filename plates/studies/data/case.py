"""A single point, with its outputs as plain Python values."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from plates.mechanics.rectangle.fields import Shape
from plates.models.declare.model import Model, Point
from plates.status import Status
from plates.studies.data.batch import NO_FLAG, as_columns, solve_points
from plates.studies.data.grid import make_grid


class Case(NamedTuple):
    model: Model
    point: Point
    outputs: dict[str, Any]
    shape: Shape | None


def solve_case(model_name: str, parameters: Mapping[str, Any]) -> Case:
    grid = make_grid(model_name, {}, parameters)
    results = solve_points(grid.model, [grid.fixed])
    values = {name: column.item() for name, column in as_columns(grid.model, results).items()}
    return Case(grid.model, grid.fixed, readable(grid.model, values), results[0].shape)


def readable(model: Model, values: Mapping[str, Any]) -> dict[str, Any]:
    """One point of a dataset, with words for its flags."""
    outputs = dict(values)
    for output in model.outputs:
        if output.flags and output.name in values:
            flag = values[output.name]
            outputs[output.name] = None if flag == NO_FLAG else output.flags[flag]
    return outputs | {"status_meaning": Status(values["status"]).meaning}
