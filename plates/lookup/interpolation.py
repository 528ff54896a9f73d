"""A dataset at given values of some or all of its axes. It reads only the nodes around them."""

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from plates.errors import InputError, within
from plates.io.parsing import folded, known_keys, mapping, shown
from plates.lookup.cases import case_parameters, with_case_picked
from plates.lookup.stencil import Stencil, agrees, locate
from plates.mechanics.numerics.arrays import Array
from plates.models import find_model
from plates.status import Status
from plates.studies.data.attributes import MODE_OUTPUTS, NO_FLAG, in_words
from plates.studies.data.case import solve_case
from plates.studies.data.listed import CASE
from plates.studies.spec.document import parse_document

if TYPE_CHECKING:
    import xarray

_ADDED = {
    "interpolation_error": "the part of error that is due to interpolation",
    "mode_change": "whether the mode changes between the nodes that were used",
}


def axes_of(dataset: "xarray.Dataset") -> list[str]:
    return list(map(str, dataset["status"].dims))


def fixed_of(dataset: "xarray.Dataset") -> dict[str, Any]:
    """The study's fixed values, and any axis that has been selected since."""
    selected = {str(name): c.item() for name, c in dataset.coords.items() if not c.ndim}
    return dict(json.loads(dataset.attrs.get("fixed", "{}"))) | selected


def main_output(dataset: "xarray.Dataset") -> str:
    return str(next(iter(dataset.data_vars)))


def named_values(dataset: "xarray.Dataset", given: Mapping[str, Any], *more: str) -> dict[str, Any]:
    known = [*axes_of(dataset), *fixed_of(dataset), *case_parameters(dataset), *more]
    return known_keys(given, dict.fromkeys(known), "parameter")


def lost_axes(dataset: "xarray.Dataset") -> list[str]:
    """The study's axes that have been dropped or reduced, and so have no value any more."""
    if "swept" in dataset.attrs:
        swept = dataset.attrs["swept"].split()
    else:  # a released dataset names them only in its study's text
        study = parse_document(dataset.attrs.get("study", ""))
        parts = [study, *mapping(_key(study, "comparisons")).values()]
        spelt = {folded(name) for part in parts for name in mapping(_key(part, "sweep"))}
        swept = [n for n in find_model(dataset.attrs["model"]).inputs if folded(n) in spelt]
        swept += [CASE] * ("cases" in dataset.attrs)
    kept = {*map(str, dataset.coords), *fixed_of(dataset)}
    return [name for name in swept if name not in kept]


def _key(keys: object, name: str) -> object:
    return next((value for key, value in mapping(keys).items() if folded(key) == name), None)


def interpolate(dataset: "xarray.Dataset", given: Mapping[str, Any]) -> "xarray.Dataset":
    """The axes that are not given remain."""
    dataset, wanted = with_case_picked(dataset, named_values(dataset, given))
    places: dict[str, int | Stencil] = {}
    fixed = fixed_of(dataset)
    for name, raw in wanted.items():
        with within(name):
            if name not in fixed:
                places[name] = locate(
                    dataset[name].values, raw, dataset[name].attrs.get("spacing") == "log"
                )
            elif not agrees(fixed[name], raw):
                held = (
                    "leaves it out"
                    if fixed[name] in (None, [])
                    else f"holds it at {shown(fixed[name])}"
                )
                raise InputError(f"the study {held}, not {raw}. Use --solve to compute the point.")
    stencils = {name: place for name, place in places.items() if isinstance(place, Stencil)}
    picks = {
        n: place.indices if isinstance(place, Stencil) else place for n, place in places.items()
    }
    near = dataset.isel(picks).load().transpose(*stencils, ...)
    result = near.isel(dict.fromkeys(stencils, 0), drop=True).copy(deep=True)
    order, changes = list(stencils.values()), np.zeros(result["status"].shape, dtype=bool)
    doubt = np.zeros(changes.shape)
    for name in map(str, near.data_vars):
        variable = near[name]
        corners = _corners(variable.values, order)
        if name in ("status", "error"):
            values = corners.max(axis=0)
        elif name in MODE_OUTPUTS or "flag_values" in variable.attrs:
            alike = (corners == corners[0]).all(axis=0)
            values = np.where(alike, corners[0], NO_FLAG if corners.dtype.kind == "i" else np.nan)
            changes |= ~alike & (name in MODE_OUTPUTS) & (corners > NO_FLAG).all(axis=0)
        else:
            values, error = _blend(variable.values, order)
            if name == main_output(dataset):
                with np.errstate(divide="ignore", invalid="ignore"):
                    doubt = np.where(error == 0, 0.0, error / np.abs(values))
        result[name].values = np.asarray(values, dtype=variable.dtype)
    result["error"].values = np.asarray(result["error"].values + doubt)
    for (name, meaning), values in zip(_ADDED.items(), (doubt, changes), strict=True):
        result[name] = (result["status"].dims, values, {"long_name": meaning, "units": "1"})
    return result


def _corners(values: Array, stencils: list[Stencil]) -> Array:
    cell = values[tuple(slice(each.left, each.left + 2) for each in stencils) or ...]
    return cell.reshape(-1, *values.shape[len(stencils) :])


def _blend(values: Array, stencils: list[Stencil]) -> tuple[Array, Array]:
    error = np.zeros(values.shape)
    for stencil in stencils:
        values, own = stencil.interpolate(values)
        error = stencil.pair(error).max(axis=0) + own
    return values, error


def warnings_of(result: "xarray.Dataset") -> list[str]:
    found = []
    if result["mode_change"].any():
        found.append(
            "the mode changes between the nodes used, so the curve has a cusp there. "
            "Use --solve for the exact value."
        )
    statuses, counts = np.unique(result["status"].values, return_counts=True)
    for status, count in zip(map(Status, statuses.tolist()), counts.tolist(), strict=True):
        if status:
            which = f"{count:,} values rest" if count > 1 else "a value rests"
            found.append(f"{which} on a point that is {status.meaning}: {status.explanation}.")
    return found


def as_columns(result: "xarray.Dataset") -> dict[str, list[Any]]:
    """One entry a point, with words for the flags."""
    axes = axes_of(result)
    grids = np.meshgrid(*(result[name].values for name in axes), indexing="ij")
    columns = {name: grid.ravel().tolist() for name, grid in zip(axes, grids, strict=True)}
    for listed in case_parameters(result):
        columns[listed] = result[listed].broadcast_like(result["status"]).values.ravel().tolist()
    for name, variable in result.data_vars.items():
        values = variable.values.ravel().tolist()
        if name != "status" and "flag_meanings" in variable.attrs:
            values = in_words(values, variable.attrs, None).tolist()
        columns[str(name)] = values
    meanings = [status.meaning for status in Status]
    return columns | {"status_meaning": [meanings[status] for status in columns["status"]]}


def value_at(dataset: "xarray.Dataset", given: Mapping[str, Any]) -> dict[str, Any]:
    result = interpolate(dataset, given)
    if free := [name for name in axes_of(result) if result.sizes[name] > 1]:
        raise InputError(f"{', '.join(free)} missing. Give a value for every axis.")
    columns = as_columns(result.squeeze(drop=True))
    return {name: value for name, (value,) in columns.items()} | {"warnings": warnings_of(result)}


def open_axes(dataset: "xarray.Dataset", given: Mapping[str, Any]) -> list[str]:
    dataset, named = with_case_picked(dataset, named_values(dataset, given))
    return [name for name in axes_of(dataset) if name not in named and dataset.sizes[name] > 1]


def solve_at(dataset: "xarray.Dataset", given: Mapping[str, Any]) -> dict[str, Any]:
    """The point computed afresh, with the study's values for what is not given."""
    lost = lost_axes(dataset)
    if CASE in lost:
        raise InputError("the dataset has lost its cases. Select one without drop=True.")
    given = named_values(dataset, given, *lost)
    dataset, given = with_case_picked(dataset, given, overriding=True)
    if missing := [name for name in lost if name not in given]:
        raise InputError(
            f"the dataset has lost the axis {', '.join(missing)}, so the point is not known. "
            f"Give a value, as in {missing[0]}=..."
        )
    if free := [n for n in axes_of(dataset) if n not in given and dataset.sizes[n] > 1]:
        raise InputError(f"--solve computes one point. Give a value for {', '.join(free)} too.")
    model = find_model(dataset.attrs["model"])
    single = {name: dataset[name].values.tolist()[0] for name in axes_of(dataset)}
    values = fixed_of(dataset) | single
    if "cases" in dataset.attrs:
        values |= json.loads(dataset.attrs["cases"])[values.pop(CASE)]
    stated = {k: v for k, v in values.items() if v not in (None, [], model.inputs[k].default)}
    outputs = solve_case(model.name, stated | given).outputs
    return outputs | {"interpolation_error": 0.0, "mode_change": False, "warnings": []}
