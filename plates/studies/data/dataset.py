"""The dataset's layout, in memory and on disk."""

import json
import math
import re
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
import xarray
from xarray.backends import CachingFileManager, NetCDF4DataStore

from plates.errors import InputError
from plates.io.files import replacing
from plates.io.parsing import shown
from plates.mechanics.numerics.arrays import Array
from plates.models import find_model
from plates.models.declare.model import Model, Point
from plates.studies.data.attributes import variable_attributes
from plates.studies.data.batch import Columns, dtype_of
from plates.studies.data.grid import Grid, as_tuples
from plates.studies.data.listed import CASE, with_cases

FORMAT_VERSION = 1
_PACKAGES = ("plates", "numpy", "scipy", "xarray", "dask")


def coordinate(values: tuple[Any, ...]) -> Array:
    """Lists of stiffeners become text, unless each holds one number."""
    if None in values:  # a parameter that only some cases give
        is_number = all(isinstance(value, float | int | None) for value in values)
        texts = ["" if value is None else shown(value, 15) for value in values]
        return np.array(values, dtype=float) if is_number else np.array(texts)
    if not any(isinstance(value, tuple) for value in values):
        return np.array(values)
    if all(len(value) == 1 and not isinstance(value[0], str) for value in values):
        return np.array(values)[:, 0]
    return np.array([shown(value, 15) for value in values])


def _coordinates(grid: Grid) -> dict[str, tuple[str, Array, dict[str, Any]]]:
    """The dimension, values and attributes of each axis, and of each parameter of the cases."""
    found = {}
    for name, values in (grid.axes | grid.cases).items():
        attributes = variable_attributes(grid.model.inputs[name])
        if refinement := grid.refined.get(name):
            attributes["refine"] = refinement.tolerance
            attributes["interpolation_error"] = refinement.error or 0.0
            attributes["spacing"] = "log" if refinement.log else "linear"
        found[name] = CASE if name in grid.cases else name, coordinate(values), attributes
    return found


def strict_json(value: Any, infinity: str = "{}1e999") -> str:
    """JSON has no word for infinity, but its readers take a number too large to hold for that.

    The braces in `infinity` take the sign.
    """
    words = {"Infinity": infinity.format(""), "-Infinity": infinity.format("-"), "NaN": "null"}
    return re.sub(
        r'"(?:\\.|[^"\\])*"|-?Infinity|NaN', lambda m: words.get(m[0], m[0]), json.dumps(value)
    )


def case_attributes(model: Model, fixed: Point) -> dict[str, Any]:
    own = {"title": model.summary, "model": model.name, "fixed": strict_json(fixed)}
    return {"Conventions": "CF-1.11"} | own | _versions()


def _attributes(grid: Grid, title: str, study: str) -> dict[str, Any]:
    own = {"title": title, "study": study, "swept": " ".join(grid.axes)}
    own["idealisation"] = grid.model.idealised([grid.point(0), grid.point(grid.size - 1)])
    if grid.cases:
        rows = (
            dict(zip(grid.cases, row, strict=True))
            for row in zip(*grid.cases.values(), strict=True)
        )
        own["cases"] = strict_json(dict(zip(grid.axes[CASE], rows, strict=True)))
    return {"format_version": FORMAT_VERSION} | case_attributes(grid.model, grid.fixed) | own


@cache
def _versions() -> dict[str, str]:
    return {f"{package}_version": version(package) for package in _PACKAGES}


def to_dataset(grid: Grid, columns: Columns, study: str) -> xarray.Dataset:
    variables = {
        name: (tuple(grid.axes), columns[name].reshape(grid.shape), variable_attributes(output))
        for name, output in grid.model.variables.items()
    }
    return xarray.Dataset(
        variables, _coordinates(grid), _attributes(grid, grid.model.summary, study)
    )


def write_dataset(
    path: Path, grid: Grid, parts: Iterable[Columns], title: str, study: str, **attributes: str
) -> None:
    """`parts` are consecutive runs of points; only one is in memory at a time."""
    with replacing(path) as partial, netCDF4.Dataset(partial, "w") as file:
        file.setncatts(_attributes(grid, title, study) | attributes)
        for name, (dimension, labels, described) in _coordinates(grid).items():
            if name == dimension:
                file.createDimension(name, len(labels))
            # NetCDF has no booleans; this attribute makes xarray restore them.
            marks = {"dtype": "bool"} if labels.dtype == bool else {}
            labels = labels.astype(np.int8) if marks else labels
            kind = str if labels.dtype.kind == "U" else labels.dtype
            axis = file.createVariable(name, kind, dimension)
            axis.setncatts(described | marks)
            axis[:] = labels
        beside = {"coordinates": " ".join(grid.cases)} if grid.cases else {}
        for name, output in grid.model.variables.items():
            variable: Any = file.createVariable(
                name, dtype_of(output), tuple(grid.axes), fill_value=False
            )
            variable.setncatts(variable_attributes(output) | beside)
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


def _identity(path: Path) -> tuple[int, ...]:
    status = path.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns


def _open_unchanged(path: Path, identity: tuple[int, ...], mode: Any) -> Any:
    """xarray opens a closed file again by name, and would pair a new one with the old axes."""
    if not path.is_file() or _identity(path) != identity:
        raise InputError(f"{path}: has changed since it was opened. Open it again.")
    return netCDF4.Dataset(path, mode)


def open_dataset(path: Path) -> xarray.Dataset:
    if not path.is_file():
        raise InputError(f"{path}: there is no such dataset. Check the path, or run snakemake.")
    try:
        file = CachingFileManager(_open_unchanged, path.absolute(), _identity(path), mode="r")
        dataset = xarray.open_dataset(NetCDF4DataStore(file, mode="r"))
        dataset.encoding["source"] = str(path.absolute())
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


def grid_of(dataset: xarray.Dataset) -> Grid:
    """The grid that a dataset was solved on; parameters added since then take their defaults."""
    model, stored = find_model(dataset.attrs["model"]), json.loads(dataset.attrs["fixed"])
    axes = {str(name): tuple(dataset[name].values.tolist()) for name in dataset["status"].dims}
    cases = {}
    if "cases" in dataset.attrs:
        rows = json.loads(dataset.attrs["cases"])
        rows, model = [rows[label] for label in axes[CASE]], with_cases(model, axes[CASE])
        cases = {name: tuple(as_tuples(row[name]) for row in rows) for name in rows[0]}
    axes = {name: tuple(map(model.inputs[name].kind.parse, axis)) for name, axis in axes.items()}
    fixed = {
        name: as_tuples(stored.get(name, parameter.default))
        for name, parameter in model.inputs.items()
        if name not in axes and name not in cases
    }
    return Grid(model, fixed, axes, cases)
