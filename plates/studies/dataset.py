"""The dataset's layout, in memory and on disk."""

import json
import math
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from plates.errors import InputError
from plates.io.files import replacing
from plates.io.parsing import shown
from plates.mechanics.numerics.arrays import Array
from plates.models.base.declaration import Model, Output, Parameter, Point
from plates.studies.batch import NO_FLAG, Columns, dtype_of
from plates.studies.grid import Grid

if TYPE_CHECKING:
    import xarray

FORMAT_VERSION = 1
_PACKAGES = ("plates", "numpy", "scipy", "xarray", "dask")


def coordinate(values: tuple[Any, ...]) -> Array:
    """Lists of stiffeners become text, unless each holds one number."""
    if not isinstance(values[0], tuple):
        return np.array(values)
    if all(len(value) == 1 for value in values):
        return np.array(values)[:, 0]
    return np.array([shown(value, 15) for value in values])


def _variable_attributes(quantity: Parameter | Output) -> dict[str, Any]:
    attributes: dict[str, Any] = {
        "long_name": quantity.meaning,
        "units": quantity.units,
        "symbol": quantity.symbol,
    }
    if isinstance(quantity, Output) and quantity.flags:
        flags = dict(enumerate(quantity.flags))
        if quantity.name != "status":
            flags = {NO_FLAG: "none"} | flags
        attributes["flag_values"] = np.array(list(flags), dtype=np.int8)
        attributes["flag_meanings"] = " ".join(flags.values())
    return attributes


def case_attributes(model: Model, fixed: Point) -> dict[str, Any]:
    return {"title": model.summary, "model": model.name, "fixed": json.dumps(fixed), **_versions()}


def _attributes(grid: Grid, title: str, study: str) -> dict[str, Any]:
    own = {"title": title, "study": study}
    return {"format_version": FORMAT_VERSION} | case_attributes(grid.model, grid.fixed) | own


@cache
def _versions() -> dict[str, str]:
    return {f"{package}_version": version(package) for package in _PACKAGES}


def to_dataset(grid: Grid, columns: Columns, study: str) -> "xarray.Dataset":
    import xarray

    variables = {
        name: (tuple(grid.axes), columns[name].reshape(grid.shape), _variable_attributes(output))
        for name, output in grid.model.variables.items()
    }
    coordinates = {
        name: (name, coordinate(values), _variable_attributes(grid.model.inputs[name]))
        for name, values in grid.axes.items()
    }
    return xarray.Dataset(variables, coordinates, _attributes(grid, grid.model.summary, study))


def write_dataset(path: Path, grid: Grid, parts: Iterable[Columns], title: str, study: str) -> None:
    """`parts` are consecutive runs of points; only one is in memory at a time."""
    import netCDF4

    with replacing(path) as partial, netCDF4.Dataset(partial, "w") as file:
        file.setncatts(_attributes(grid, title, study))
        for name, values in grid.axes.items():
            labels = coordinate(values)
            file.createDimension(name, len(labels))
            # NetCDF has no booleans; this attribute makes xarray restore them.
            marks = {"dtype": "bool"} if labels.dtype == bool else {}
            labels = labels.astype(np.int8) if marks else labels
            axis = file.createVariable(
                name, str if labels.dtype.kind == "U" else labels.dtype, name
            )
            axis.setncatts(_variable_attributes(grid.model.inputs[name]) | marks)
            axis[:] = labels
        for name, output in grid.model.variables.items():
            variable: Any = file.createVariable(
                name, dtype_of(output), tuple(grid.axes), fill_value=False
            )
            variable.setncatts(_variable_attributes(output))
        done = 0
        for columns in parts:
            start = done
            for slab, shape in slabs(grid.shape, start, start + len(columns["status"])):
                run = slice(done - start, done - start + math.prod(shape))
                for name in grid.model.variables:
                    file[name][slab or ...] = columns[name][run].reshape(shape)
                done += math.prod(shape)
        if done != grid.size:
            raise RuntimeError(f"{done} points were gathered for a grid of {grid.size}")


def slabs(shape: tuple[int, ...], start: int, stop: int) -> Iterator[tuple[tuple, tuple[int, ...]]]:
    """The few rectangular blocks, as index and shape, that make up a run of points."""
    if not shape:
        yield (), ()
        return
    strides = [math.prod(shape[axis + 1 :]) for axis in range(len(shape))]
    while start < stop:
        axis = next(a for a, n in enumerate(strides) if start % n == 0 and start + n <= stop)
        *outer, first = (int(i) for i in np.unravel_index(start, shape)[: axis + 1])
        count = min((stop - start) // strides[axis], shape[axis] - first)
        yield (*outer, slice(first, first + count)), (count, *shape[axis + 1 :])
        start += count * strides[axis]


def open_dataset(path: Path) -> "xarray.Dataset":
    import xarray

    if not path.is_file():
        raise InputError(f"{path}: there is no such dataset. Check the path, or run snakemake.")
    try:
        dataset = xarray.open_dataset(path, engine="netcdf4")
    except (OSError, ValueError):
        raise InputError(
            f"{path}: is damaged, or not NetCDF. Delete it and run snakemake."
        ) from None
    stored = dataset.attrs.get("format_version")
    if stored != FORMAT_VERSION:
        dataset.close()
        if stored is None:
            raise InputError(f"{path}: is not a plates dataset. Open it with xarray.")
        raise InputError(
            f"{path}: has format_version {stored}, and this release reads {FORMAT_VERSION}. "
            "Upgrade plates."
        )
    return dataset


def grid_of(dataset: "xarray.Dataset") -> Grid:
    """The grid that a dataset was solved on; parameters added since then take their defaults."""
    stored = {
        "model": dataset.attrs["model"],
        "fixed": json.loads(dataset.attrs["fixed"]),
        "sweep": {},
    }
    grid = Grid.from_json(json.dumps(stored))
    inputs = grid.model.inputs
    axes = {
        str(name): tuple(map(inputs[str(name)].kind.parse, dataset[name].values.tolist()))
        for name in dataset["status"].dims
    }
    fixed = {
        name: grid.fixed.get(name, p.default) for name, p in inputs.items() if name not in axes
    }
    return Grid(grid.model, fixed, axes)
