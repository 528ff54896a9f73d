"""The Python interface."""

import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import xarray

from plates.errors import LookupWarning, within
from plates.models import find_model
from plates.models.base.kinds import Count
from plates.models.base.own import note_accuracy
from plates.studies.case import solve_case
from plates.studies.dataset import open_dataset, strict_json, to_dataset
from plates.studies.execution import solve_indices
from plates.studies.field import field_dataset
from plates.studies.grid import Grid, make_grid
from plates.studies.listed import CASE, read_cases
from plates.studies.refinement import shortfalls, solve_refined


def solve(model: str, /, **parameters: Any) -> dict[str, Any]:
    """One case: the model's outputs, with `error`, `status` and `status_meaning`.

    An output with no answer is NaN, and `status` says why. Raises `InputError` on bad parameters.
    """
    outputs = solve_case(model, parameters).outputs
    note_accuracy(outputs["error"], outputs["status"])
    return outputs


def sweep(model: str, axes: Mapping[str, Any], /, **fixed: Any) -> xarray.Dataset:
    """Every combination of the axes' values. An axis is a list, or a range as in a study file.

    `cases` takes listed combinations, or the path of a spreadsheet of them, as a study file does.
    """
    rows = []
    if "cases" in fixed and "cases" not in find_model(model).inputs:
        rows = read_cases(fixed.pop("cases"), find_model(model), Path())
    grid, columns = solve_refined(make_grid(model, axes, fixed, rows), solve_indices)
    for message in shortfalls(grid):
        warnings.warn(message, LookupWarning, stacklevel=2)
    note_accuracy(np.nan_to_num(columns["error"]).max(), columns["status"].max())
    return to_dataset(grid, columns, _study_text(grid))


def field(model: str, /, resolution: int = 81, **parameters: Any) -> xarray.Dataset:
    """One case over the whole plate, on about `resolution` points along its shorter side.

    It holds the deflection and forces of a plate in bending, or else the mode over its peak.
    """
    with within("resolution"):
        count = Count(5, 1001).parse(resolution)
    return field_dataset(solve_case(model, parameters), count)


def open_results(path: str | os.PathLike[str]) -> xarray.Dataset:
    """A study's dataset. Values are read from disk only when they are used."""
    return open_dataset(Path(path))


def _study_text(grid: Grid) -> str:
    """A study file that would give the same dataset."""

    def stated(values: dict[str, Any]) -> dict[str, Any]:
        return {name: v for name, v in values.items() if v != grid.model.inputs[name].default}

    study: dict[str, Any] = {"model": grid.model.name, "fixed": stated(grid.fixed)}
    study["sweep"] = axes = dict(grid.axes)
    if grid.cases:
        rows = zip(axes.pop(CASE), *grid.cases.values(), strict=True)
        study["cases"] = [
            {CASE: label} | {n: v for n, v in zip(grid.cases, row, strict=True) if v is not None}
            for label, *row in rows
        ]
    return strict_json(study, '"{}inf"')  # JSON is YAML, and far faster to write
