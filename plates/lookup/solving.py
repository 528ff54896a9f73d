"""Points computed afresh, with a study's other values, its ties and its derived outputs."""

import json
from collections.abc import Mapping
from typing import Any

import xarray

from plates.errors import InputError
from plates.io.formula import Term
from plates.lookup.cases import with_case_picked
from plates.lookup.interpolation import axes_of, named_values
from plates.models import find_model
from plates.status import Status
from plates.studies.data.case import solve_case
from plates.studies.data.dataset import grid_of, lost_axes
from plates.studies.data.derive import derived_of, derived_values
from plates.studies.data.grid import make_grid
from plates.studies.data.listed import CASE
from plates.studies.data.probe import Probe
from plates.studies.data.readings import held_values
from plates.studies.data.sample import SAMPLE

_EXACT = {"interpolation_error": 0.0, "mode_change": False}


def solve_at(dataset: xarray.Dataset, given: Mapping[str, Any]) -> dict[str, Any]:
    values = _stated(dataset, given)
    ties, own = json.loads(dataset.attrs.get("tie", "{}")), dataset.attrs.get("own", "").split()
    if not (ties or own or derived_of(dataset)):
        return solve_case(dataset.attrs["model"], values).outputs | _EXACT | {"warnings": []}
    grid = make_grid(dataset.attrs["model"], {}, values, tie=ties, used=own)
    point = {name: [value] for name, value in (grid.fixed | grid.constants).items()}
    read = Probe(dataset).reader(point, 1)
    names = [*(output.name for output in grid.model.outputs), *grid.ties]
    outputs = {name: read(Term(name)).value for name in names}
    accuracy = (read(Term(name)).value for name in ("error", "status"))
    outputs |= derived_values(derived_of(dataset), read, *accuracy)
    plain = {name: each.item() for name, each in outputs.items() if not name.endswith("_status")}
    plain = {name: None if value == "" else value for name, value in plain.items()}
    return plain | {"status_meaning": Status(plain["status"]).meaning} | _EXACT | {"warnings": []}


def _stated(dataset: xarray.Dataset, given: Mapping[str, Any]) -> dict[str, Any]:
    """Every value that the point does not leave to a default or a tie."""
    lost = lost_axes(dataset)
    if CASE in lost:
        raise InputError("the dataset has lost its cases. Select one without drop=True.")
    drawn = list(json.loads(dataset.attrs.get("sample", "{}")).get("vary", ()))
    given = named_values(dataset, given, *lost, *drawn)
    dataset, given = with_case_picked(dataset, given, overriding=True)
    if drawn and SAMPLE in dataset.dims and (SAMPLE in given or given.keys() >= set(drawn)):
        number = grid_of(dataset).model.inputs[SAMPLE].kind.parse(given.pop(SAMPLE, 0))
        dataset = dataset.sel({SAMPLE: number}, method="nearest")
    lost = [name for each in lost for name in (drawn if drawn and each == SAMPLE else [each])]
    if missing := [name for name in lost if name not in given]:
        raise InputError(
            f"the dataset has lost the axis {', '.join(missing)}, so the point is not known. "
            f"Give a value, as in {missing[0]}=..."
        )
    if free := [n for n in axes_of(dataset) if n not in given and dataset.sizes[n] > 1]:
        raise InputError(f"--solve computes one point. Give a value for {', '.join(free)} too.")
    inputs = find_model(dataset.attrs["model"]).inputs
    values = held_values(dataset.isel(dict.fromkeys(axes_of(dataset), 0)))
    if "cases" in dataset.attrs:
        values |= json.loads(dataset.attrs["cases"])[values.pop(CASE)]
    if drawn:
        values.pop(SAMPLE, None)
    if "point" not in inputs and "point" not in dataset.attrs.get("swept", "").split():
        values.pop("point", None)
    defaults = {name: parameter.default for name, parameter in inputs.items()}
    return {n: v for n, v in values.items() if v not in (None, [], defaults.get(n))} | given
