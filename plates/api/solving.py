"""Solves one case or a grid, and opens the results."""

import os
import warnings
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import xarray

from plates.errors import InputWarning, LookupWarning, within
from plates.io.kinds import Count
from plates.io.progress import progress
from plates.lookup.freshness import staleness
from plates.models import find_model
from plates.models.declare.model import Model
from plates.models.declare.own import note_accuracy
from plates.studies.data.case import solve_case
from plates.studies.data.dataset import layout_of, open_dataset, strict_json, to_dataset
from plates.studies.data.derive import Derived, names_used, read_derived
from plates.studies.data.field import field_dataset
from plates.studies.data.grid import Grid, make_grid
from plates.studies.data.listed import CASE
from plates.studies.data.refinement import shortfalls, solve_refined
from plates.studies.data.sample import SAMPLE
from plates.studies.data.sensitivity import read_sensitivity
from plates.studies.data.solving import solve_indices
from plates.studies.data.ties import with_names_used
from plates.studies.spec.cases import read_cases

_STUDY_KEYS = ("cases", "tie", "derive", "sample", "sensitivity")


def solve(model: str, /, **parameters: Any) -> dict[str, Any]:
    """One case: the model's outputs, with `error`, `status` and `status_meaning`.

    An output with no answer is NaN, and `status` says why. Raises `InputError` on bad parameters.
    `plates.describe()` lists the models, and `plates.describe(model)` the parameters of one, with
    their ranges, units and defaults.

    >>> result = plates.solve("panel", aspect=1.5, tau=1)
    >>> round(result["k"], 2), result["status_meaning"]
    (7.07, 'ok')
    """
    found, _, outputs, _ = solve_case(model, parameters)
    _warn(found, outputs)
    note_accuracy(outputs["error"], outputs["status"])
    return outputs


def sweep(model: str, axes: Mapping[str, Any] | None = None, /, **fixed: Any) -> xarray.Dataset:
    """Every combination of the axes' values. An axis is a list, or a range as in a study file.

    `cases`, `tie`, `derive`, `sample` and `sensitivity` take what a study file's keys do, and
    `cases` also a DataFrame.
    The other keywords are the parameters that stay fixed; `plates.describe(model)` lists them.

    >>> grid = plates.sweep("panel", {"aspect": {"from": 1, "to": 2, "points": 3}}, sigma_x=1)
    >>> grid["k"].values.round(2).tolist()
    [4.0, 4.34, 4.0]
    >>> keys = {"tie": {"aspect": "1 / ratio"}, "derive": {"gain": "k / k(ratio=1)"}}
    >>> plates.sweep("panel", {"ratio": [1, 2]}, sigma_x=1, **keys)["gain"].values.round(2).tolist()
    [1.0, 1.56]
    """
    found = find_model(model)
    keys = {key: fixed.pop(key, None) for key in _STUDY_KEYS if key not in found.inputs}
    tie, sample, design = keys.get("tie"), keys.get("sample"), bool(keys.get("sensitivity"))
    with within("derive"):
        derived = read_derived(keys.get("derive"))
    rows, used = [], names_used(derived)
    if keys.get("cases") is not None:
        rows = read_cases(keys["cases"], with_names_used(found, tie, used), Path())
    grid = make_grid(model, axes, fixed, rows, tie=tie, sample=sample, design=design, used=used)
    with within("derive"):
        layout = layout_of(grid, derived) if derived or design else xarray.Dataset()
    if design:
        with within("sensitivity"):
            keys["sensitivity"] = read_sensitivity(keys["sensitivity"], layout)
    with progress("Solved", 0 if grid.refined else grid.size, "points", logged=False) as advance:
        grid, columns = solve_refined(grid, partial(solve_indices, progress=advance))
    for message in shortfalls(grid):
        warnings.warn(message, LookupWarning, stacklevel=2)
    note_accuracy(np.nan_to_num(columns["error"]).max(), columns["status"].max())
    _warn(grid.model, columns)
    text = _study_text(grid, derived, keys.get("sensitivity"))
    return to_dataset(grid, columns, text, derived)


def field(model: str, /, resolution: int = 81, **parameters: Any) -> xarray.Dataset:
    """One case over the whole plate, on about `resolution` points along its shorter side.

    It holds the deflection and forces of a plate in bending, or else the mode over its peak.

    >>> slab = plates.field("slab", aspect=1, edges="CCCC")
    >>> round(float(slab["w"].max()), 5)  # in qb⁴/D
    0.00127
    """
    with within("resolution"):
        count = Count(5, 1001).parse(resolution)
    return field_dataset(solve_case(model, parameters), count)


def open_results(path: str | os.PathLike[str]) -> xarray.Dataset:
    """A study's dataset. Values are read from disk only when they are used.

    It gives a `LookupWarning` if the study has been edited since the dataset was solved.

    >>> plates.sweep("panel", {"aspect": [1, 2]}, sigma_x=1).to_netcdf("dataset.nc")
    >>> with plates.open_results("dataset.nc") as results:
    ...     round(results.plates.at(aspect=2)["k"], 2)
    4.0
    """
    dataset = open_dataset(Path(path))
    for message in staleness(Path(path), dataset.attrs):
        warnings.warn(message, LookupWarning, stacklevel=2)
    return dataset


def _warn(model: Model, outputs: Mapping[str, Any]) -> None:
    for caution in model.cautions(outputs):
        warnings.warn(caution, InputWarning, stacklevel=3)


def _study_text(grid: Grid, derived: Sequence[Derived], sensitivity: object) -> str:
    """A study file that would give the same dataset."""

    def stated(values: dict[str, Any]) -> dict[str, Any]:
        return {name: v for name, v in values.items() if v != grid.model.inputs[name].default}

    study: dict[str, Any] = {"model": grid.model.name, "fixed": stated(grid.fixed) | grid.constants}
    study["sweep"] = axes = dict(grid.axes)
    if grid.cases:
        rows = zip(axes.pop(CASE), *grid.cases.values(), strict=True)
        study["cases"] = [
            {CASE: label} | {n: v for n, v in zip(grid.cases, row, strict=True) if v is not None}
            for label, *row in rows
        ]
    if grid.sample:
        del axes[SAMPLE]
    further = {
        "tie": grid.ties,
        "sample": grid.sample and grid.sample.as_keys(),
        "derive": {each.output.name: each.as_keys() for each in derived},
        "sensitivity": sensitivity,
    }
    study |= {key: value for key, value in further.items() if value}
    return strict_json(study, '"{}inf"')  # JSON is YAML, and far faster to write
