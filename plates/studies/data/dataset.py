"""The dataset's layout, in memory and on disk."""

import json
import math
import re
from collections.abc import Iterable, Sequence
from functools import cache
from importlib.metadata import version
from itertools import islice
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
import xarray
from xarray.backends import CachingFileManager, NetCDF4DataStore

from plates.errors import InputError
from plates.io.files import replacing
from plates.io.parsing import folded, shown
from plates.mechanics.numerics.arrays import Array
from plates.models import find_model
from plates.models.declare.model import Model, Point
from plates.studies.data.attributes import blank, variable_attributes
from plates.studies.data.batch import Columns
from plates.studies.data.blocks import BLOCK, blocks_of, declare, filled, slabs, write_blocks
from plates.studies.data.derive import SOLVERS, Derived, derived_blocks, with_room_for
from plates.studies.data.grid import Grid, as_tuples
from plates.studies.data.listed import CASE, with_cases
from plates.studies.data.readings import dimensions_of, held_values
from plates.studies.data.sample import SAMPLE, read_sample, with_sample
from plates.studies.data.ties import with_own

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
    for name, values in (grid.axes | grid.cases | grid.drawn).items():
        attributes = variable_attributes(grid.model.inputs[name])
        dimension = CASE if name in grid.cases else name
        if grid.sample and name in grid.drawn:
            dimension, attributes["distribution"] = SAMPLE, str(grid.sample.vary[name])
        if refinement := grid.refined.get(name):
            attributes["refine"] = refinement.tolerance
            attributes["interpolation_error"] = refinement.error or 0.0
            attributes["spacing"] = "log" if refinement.log else "linear"
        found[name] = dimension, coordinate(values), attributes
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
    if grid.own:
        own["own"] = " ".join(grid.own)
    if grid.ties:
        own["tie"] = json.dumps(grid.ties)
    if grid.sample:
        own["sample"] = strict_json(grid.sample.as_keys() | {"design": grid.sample.design})
    held = grid.fixed | grid.constants
    return {"format_version": FORMAT_VERSION} | case_attributes(grid.model, held) | own


@cache
def _versions() -> dict[str, str]:
    return {f"{package}_version": version(package) for package in _PACKAGES}


def _tied(grid: Grid) -> dict[str, Any]:
    """A variable for each tied parameter."""
    variables = {}
    for name, tie in grid.ties.items():
        runs, points = [], grid.combinations([name])
        while run := tuple(values[0] for _, values in islice(points, BLOCK)):
            runs.append(coordinate(run))
        values = np.concatenate(runs).reshape(grid.shape_of([name]))
        values = values.astype({"U": object, "b": float}.get(values.dtype.kind, values.dtype))
        described = variable_attributes(grid.model.inputs[name]) | {
            "formula": shown(tie),
            "tied": 1,
        }
        variables[name] = tuple(grid.axes), np.broadcast_to(values, grid.shape), described
    return variables


def _assembled(grid: Grid, columns: Columns | None, title: str, study: str) -> xarray.Dataset:
    sizes, variables = dict(zip(grid.axes, grid.shape, strict=True)), dict[str, Any]()
    for name, output in grid.model.variables.items():
        variables |= _tied(grid) if name == "error" else {}
        variables[name] = blank(sizes, variable_attributes(output))
        if columns:
            variables[name].data = columns[name].reshape(grid.shape)
    return xarray.Dataset(variables, _coordinates(grid), _attributes(grid, title, study))


def layout_of(
    grid: Grid, derived: Sequence[Derived] = (), title: str = "", study: str = ""
) -> xarray.Dataset:
    """The dataset as it will be, but with blank outputs."""
    return with_room_for(_assembled(grid, None, title, study), derived)


def to_dataset(
    grid: Grid, columns: Columns, study: str, derived: Sequence[Derived] = ()
) -> xarray.Dataset:
    dataset = with_room_for(_assembled(grid, columns, grid.model.summary, study), derived)
    return filled(dataset, derived_blocks(dataset, derived))


def write_dataset(
    path: Path,
    grid: Grid,
    parts: Iterable[Columns],
    title: str,
    study: str,
    derived: Sequence[Derived] = (),
    **attributes: Any,
) -> None:
    """`parts` are consecutive runs of points; only one is in memory at a time."""
    layout = layout_of(grid, derived, title, study).assign_attrs(attributes)
    names = {name: SOLVERS.get(name, name) if derived else name for name in grid.model.variables}
    with replacing(path) as partial, netCDF4.Dataset(partial, "w") as file:
        declare(file, layout)
        done = 0
        for columns in parts:
            start = done
            for slab, shape in slabs(grid.shape, start, start + len(columns["status"])):
                run = slice(done - start, done - start + math.prod(shape))
                write_blocks(
                    file, [(slab, {names[n]: columns[n][run].reshape(shape) for n in names})]
                )
                done += math.prod(shape)
        if done != grid.size:
            raise RuntimeError(f"{done} points were gathered for a grid of {grid.size}")
        for slab in blocks_of(grid.shape) if grid.ties else ():
            write_blocks(
                file, [(slab, {n: layout.variables[n].values[slab or ...] for n in grid.ties})]
            )
        if derived:
            written = xarray.open_dataset(NetCDF4DataStore(file), cache=False)
            write_blocks(file, derived_blocks(written, derived))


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


def lost_axes(dataset: xarray.Dataset) -> list[str]:
    """The study's axes that have been dropped or reduced, and so have no one value any more."""
    if "swept" in dataset.attrs:
        swept = dataset.attrs["swept"].split()
    else:  # a released dataset names them only in its study's text
        keys = set(
            map(folded, re.findall(r"(\w[\w -]*)['\"]?\s*:", dataset.attrs.get("study", "")))
        )
        swept = [name for name in find_model(dataset.attrs["model"]).inputs if folded(name) in keys]
        swept += [CASE] * ("cases" in dataset.attrs)
    kept = {*map(str, dataset.coords), *held_values(dataset)}
    return [name for name in swept if name not in kept]


def grid_of(dataset: xarray.Dataset) -> Grid:
    """The grid that a dataset was solved on; parameters added since then take their defaults.

    An axis that has been selected since counts as fixed. Ask `lost_axes` first about the others.
    """
    model, stored = find_model(dataset.attrs["model"]), held_values(dataset)
    ties = {n: as_tuples(tie) for n, tie in json.loads(dataset.attrs.get("tie", "{}")).items()}
    own = tuple(dataset.attrs.get("own", "").split())
    model = with_own(model, own)
    axes = {name: tuple(dataset[name].values.tolist()) for name in dimensions_of(dataset)}
    cases = {}
    if "cases" in dataset.attrs:
        rows = json.loads(dataset.attrs["cases"])
        if CASE in axes:
            rows, model = [rows[label] for label in axes[CASE]], with_cases(model, axes[CASE])
            cases = {name: tuple(as_tuples(row[name]) for row in rows) for name in rows[0]}
    sample = None
    if SAMPLE in axes and "sample" in dataset.attrs:
        keys = json.loads(dataset.attrs["sample"])
        sample = read_sample(keys, model.inputs, keys.pop("design", False))
    model = with_sample(model, sample)

    def parsed(name: str, values: Iterable[Any]) -> tuple[Any, ...]:
        return tuple(map(model.inputs[name].kind.parse, values))

    varying = {*axes, *cases, *ties, *(sample.vary if sample else ())}
    for name in stored.keys() & dataset.coords.keys() & model.inputs.keys():
        if "cases" in dataset.attrs and CASE in stored and name in rows[stored[CASE]]:
            stored[name] = rows[stored[CASE]][name]
        else:
            (stored[name],) = parsed(name, [stored[name]])
    held = {
        n: as_tuples(stored.get(n, p.default)) for n, p in model.inputs.items() if n not in varying
    }
    drawn = {n: parsed(n, dataset[n].values.tolist()) for n in sample.vary} if sample else {}
    return Grid(
        model,
        {name: value for name, value in held.items() if name not in own},
        {name: parsed(name, axis) for name, axis in axes.items()},
        cases,
        ties=ties,
        constants={name: value for name, value in held.items() if name in own},
        own=own,
        sample=sample,
        stored_draws=drawn,
    )
