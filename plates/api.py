"""The Python interface."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from plates.errors import within
from plates.models.base.kinds import Count
from plates.models.base.own import note_accuracy
from plates.studies.case import solve_case
from plates.studies.dataset import open_dataset, to_dataset
from plates.studies.execution import solve_range
from plates.studies.field import field_dataset
from plates.studies.grid import Grid, make_grid

if TYPE_CHECKING:
    import xarray


def solve(model: str, /, **parameters: Any) -> dict[str, Any]:
    """One case: the model's outputs, with `error`, `status` and `status_meaning`.

    An output with no answer is NaN, and `status` says why. Raises `InputError` on bad parameters.
    """
    outputs = solve_case(model, parameters).outputs
    note_accuracy(outputs["error"], outputs["status"])
    return outputs


def sweep(model: str, axes: Mapping[str, Any], /, **fixed: Any) -> "xarray.Dataset":
    """Every combination of the axes' values. An axis is a list, or a range as in a study file."""
    grid = make_grid(model, axes, fixed)
    columns = solve_range(grid, 0, grid.size)
    note_accuracy(np.nan_to_num(columns["error"]).max(), columns["status"].max())
    return to_dataset(grid, columns, _study_text(grid))


def field(model: str, /, resolution: int = 81, **parameters: Any) -> "xarray.Dataset":
    """One case over the whole plate, on about `resolution` points along its shorter side.

    It holds the deflection and forces of a plate in bending, or else the mode over its peak.
    """
    with within("resolution"):
        count = Count(5, 1001).parse(resolution)
    return field_dataset(solve_case(model, parameters), count)


def open_results(path: str | os.PathLike[str]) -> "xarray.Dataset":
    """A study's dataset. Values are read from disk only when they are used."""
    return open_dataset(Path(path))


def _study_text(grid: Grid) -> str:
    """A study file that would give the same dataset."""
    fixed = {name: v for name, v in grid.fixed.items() if v != grid.model.inputs[name].default}
    study = {"model": grid.model.name, "fixed": fixed, "sweep": grid.axes}
    return json.dumps(study)  # JSON is YAML, and far faster to write
