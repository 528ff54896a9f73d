"""A dataset's variables between its nodes, with the errors and statuses that follow."""

from collections.abc import Callable, Sequence

import numpy as np
import xarray

from plates.mechanics.numerics.arrays import Array
from plates.studies.data.attributes import (
    MODE_OUTPUTS,
    NO_FLAG,
    accuracy_names,
    no_value,
    outputs_of,
)
from plates.studies.data.stencil import Stencil

ADDED = {
    "interpolation_error": "the part of error that is due to interpolation",
    "mode_change": "whether the mode changes between the nodes that were used",
}
CELL, AROUND = slice(1, 3), slice(0, 4)  # of a stencil's nodes


def blended(
    dataset: xarray.Dataset, stencils: Sequence[Stencil], nodes: Callable[[str, slice], Array]
) -> dict[str, Array]:
    """`nodes` gives a variable at those nodes of each stencil, with their axes first."""
    outputs, found = outputs_of(dataset), {}

    def corners(name: str) -> Array:
        cell = nodes(name, CELL)
        return cell.reshape(-1, *cell.shape[len(stencils) :])

    for name in map(str, dataset.data_vars):
        if name not in outputs:
            found[name] = corners(name).max(axis=0)
    doubt, changes = np.zeros(found["status"].shape), np.zeros(found["status"].shape, dtype=bool)
    for name in outputs:
        variable = dataset.variables[name]
        if name in ("failed", "mode_change"):
            found[name] = corners(name).max(axis=0)
        elif name in MODE_OUTPUTS or variable.dtype.kind != "f":
            values = corners(name)
            alike = (values == values[0]).all(axis=0)
            found[name] = np.where(alike, values[0], no_value(values))
            if name in MODE_OUTPUTS:
                changes |= ~alike & (values > NO_FLAG).all(axis=0)
        elif name == outputs[0] or ("formula" in variable.attrs and "tied" not in variable.attrs):
            found[name], own = _with_error(nodes(name, AROUND), stencils)
            error = accuracy_names(dataset, name)[0]
            found[error], doubt = found[error] + own, np.fmax(doubt, own)
            doubt = np.where(np.isnan(own), own, doubt) if name == outputs[0] else doubt
            found["error"] = np.where(found[error] > found["error"], found[error], found["error"])
        else:
            found[name] = nodes(name, CELL)
            for stencil in stencils:
                found[name] = stencil.between(*found[name])
    if "mode_change" in found:  # it has been interpolated before
        doubt, changes = doubt + found["interpolation_error"], changes | found["mode_change"]
    ordered = {str(name): found[str(name)] for name in dataset.data_vars}
    return ordered | dict(zip(ADDED, (doubt, changes), strict=True))


def _with_error(values: Array, stencils: Sequence[Stencil]) -> tuple[Array, Array]:
    error = np.zeros(values.shape)
    for stencil in stencils:
        values, own = stencil.interpolate(values)
        error = error[CELL].max(axis=0) + own
    with np.errstate(divide="ignore", invalid="ignore"):
        return values, np.where(error == 0, 0.0, error / np.abs(values))


def described(dataset: xarray.Dataset, name: str) -> dict[str, object]:
    if name in ADDED:
        return {"long_name": ADDED[name], "units": "1"}
    return dict(dataset.variables[name].attrs)
