"""A dataset at given values of some or all of its axes. It reads only the nodes around them."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray

from plates.errors import InputError, within
from plates.io.parsing import known_keys, shown
from plates.lookup.blending import blended, described
from plates.lookup.cases import case_parameters, with_case_picked
from plates.lookup.stencil import agrees, locate
from plates.mechanics.numerics.arrays import Array
from plates.status import Status
from plates.studies.data.attributes import in_words, is_own_status
from plates.studies.data.readings import held_values
from plates.studies.data.reductions.declaration import EXTREMES, Reduction
from plates.studies.data.stencil import Stencil

_LOOSE = 0.1  # an error worth a warning


def axes_of(dataset: xarray.Dataset) -> list[str]:
    return list(map(str, dataset["status"].dims))


def named_values(dataset: xarray.Dataset, given: Mapping[str, Any], *more: str) -> dict[str, Any]:
    known = [*axes_of(dataset), *held_values(dataset), *case_parameters(dataset), *more]
    for name in (name for name in given if name in dataset.variables and name not in known):
        if formula := dataset[name].attrs.get("tied") and dataset[name].attrs.get("formula"):
            raise InputError(f"{name} is tied to {formula}. Give the values that it comes from.")
        if "distribution" in dataset[name].attrs:
            raise InputError(f"{name} is sampled, so nothing lies between its values. Use --solve.")
    return known_keys(given, dict.fromkeys(known), "parameter")


def check_held(dataset: xarray.Dataset, name: str, raw: object) -> None:
    """Refuses a value other than the one at which the study holds the parameter."""
    if not agrees(value := held_values(dataset)[name], raw):
        held = "leaves it out" if value in (None, []) else f"holds it at {shown(value)}"
        raise InputError(f"the study {held}, not {raw}. Use --solve to compute the point.")


def interpolate(dataset: xarray.Dataset, given: Mapping[str, Any]) -> xarray.Dataset:
    """The axes that are not given remain."""
    dataset, wanted = with_case_picked(dataset, named_values(dataset, given))
    places: dict[str, int | Stencil] = {}
    for name, raw in wanted.items():
        with within(name):
            if name in dataset.dims:
                log = dataset[name].attrs.get("spacing") == "log"
                places[name] = locate(dataset[name].values, raw, log)
            else:
                check_held(dataset, name, raw)
    stencils = {name: place for name, place in places.items() if isinstance(place, Stencil)}
    near = dataset.isel(places | {name: each.indices for name, each in stencils.items()})
    near = near.load().transpose(*stencils, ...)

    def nodes(name: str, which: slice) -> Array:
        return near.variables[name].values[(which,) * len(stencils) or ...]

    rest = near.isel(dict.fromkeys(stencils, 0), drop=True)
    variables = {
        name: (axes_of(rest), values, described(dataset, name))
        for name, values in blended(near, list(stencils.values()), nodes).items()
    }
    return xarray.Dataset(variables, rest.coords, dataset.attrs)


def warnings_of(result: xarray.Dataset) -> list[str]:
    found = []
    if result["mode_change"].any():
        found.append(
            "the mode changes between the nodes used, so the curve has a cusp there. "
            "Use --solve for the exact value."
        )
    return found + status_warnings(result)


def reduction_warnings(result: xarray.Dataset, reduction: Reduction) -> list[str]:
    found = status_warnings(result)
    if reduction.kind in EXTREMES and reduction.between == "estimate":
        worst = float(np.fmax.reduce(result["error"].values, axis=None))
        if worst > _LOOSE:
            found.append(
                f"{reduction} may be off by {worst:.0%}, since the curve may pass it between the "
                "points. Give more points, or between: solve; or between: ignore if only the "
                "listed values count."
            )
    return found


def status_warnings(result: xarray.Dataset) -> list[str]:
    found = []
    statuses, counts = np.unique(result["status"].values, return_counts=True)
    for status, count in zip(map(Status, statuses.tolist()), counts.tolist(), strict=True):
        if status and status != Status.NOT_ANSWERED:
            which = f"{count:,} values rest" if count > 1 else "a value rests"
            found.append(f"{which} on a point that is {status.meaning}: {status.explanation}.")
    return found


def as_columns(result: xarray.Dataset) -> dict[str, list[Any]]:
    """One entry a point, with words for the flags."""
    axes = axes_of(result)
    grids = np.meshgrid(*(result[name].values for name in axes), indexing="ij")
    columns = {name: grid.ravel().tolist() for name, grid in zip(axes, grids, strict=True)}
    for key, beside in result.coords.items():
        if beside.dims and key not in axes:
            columns[str(key)] = (
                beside.variable.set_dims(result["status"].sizes).values.ravel().tolist()
            )
    for name, variable in result.data_vars.items():
        if is_own_status(str(name), variable.attrs):
            continue
        values = variable.values.ravel().tolist()
        if name != "status" and "flag_meanings" in variable.attrs:
            values = in_words(values, variable.attrs, None).tolist()
        columns[str(name)] = values
    meanings = [status.meaning for status in Status]
    return columns | {"status_meaning": [meanings[status] for status in columns["status"]]}


def value_at(dataset: xarray.Dataset, given: Mapping[str, Any]) -> dict[str, Any]:
    result = interpolate(dataset, given)
    if free := [name for name in axes_of(result) if result.sizes[name] > 1]:
        raise InputError(f"{', '.join(free)} missing. Give a value for every axis.")
    columns = as_columns(result.squeeze(drop=True))
    return {name: value for name, (value,) in columns.items()} | {"warnings": warnings_of(result)}


def open_axes(dataset: xarray.Dataset, given: Mapping[str, Any]) -> list[str]:
    dataset, named = with_case_picked(dataset, named_values(dataset, given))
    return [name for name in axes_of(dataset) if name not in named and dataset.sizes[name] > 1]
