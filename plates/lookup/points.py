"""Many look-ups at once: a dataset along `point`."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray

from plates.errors import InputError, within
from plates.io.parsing import number
from plates.lookup.blending import blended, described
from plates.lookup.cases import case_parameters, with_case_picked
from plates.lookup.interpolation import axes_of, check_held, named_values
from plates.lookup.stencil import locate
from plates.mechanics.numerics.arrays import Array
from plates.status import Status
from plates.studies.data.attributes import is_own_status, no_value
from plates.studies.data.listed import CASE
from plates.studies.data.readings import held_values
from plates.studies.data.stencil import Stencil, nearest_node

POINT = "point"
_MOST_NODES = 1_000_000  # that are gathered at once


class Problems(dict[int, str]):
    """Why each of some points has no answer."""


def is_many(dataset: xarray.Dataset, given: Mapping[str, Any]) -> bool:
    return any(_is_sequence(dataset, *each) for each in named_values(dataset, given).items())


def _is_sequence(dataset: xarray.Dataset, name: str, raw: Any) -> bool:
    """For a parameter that is itself a list, a plain list of numbers is one value."""
    if isinstance(raw, str) or not hasattr(raw, "__len__") or getattr(raw, "shape", None) == ():
        return False
    if hasattr(raw, "dtype"):  # an array, or a DataFrame's column
        return True
    if name in dataset.coords:
        takes_lists = any(str(each)[:1] == "[" for each in np.ravel(dataset[name].values)[:1000])
    else:
        takes_lists = isinstance(held_values(dataset)[name], list)
    return not takes_lists or any(isinstance(each, str | list | tuple) for each in raw)


def at_points(
    dataset: xarray.Dataset, given: Mapping[str, Any], problems: Problems | None = None
) -> xarray.Dataset:
    """Axes that are not given remain. A point with no answer is refused, or put in `problems`."""
    columns, found = _columns(dataset, given), Problems() if problems is None else problems
    count = len(next(iter(columns.values())))
    stencils = _stencils(dataset, columns, found)
    if found and problems is None:
        more = f" So it is with {len(found) - 1:,} more." * (len(found) > 1)
        raise InputError(f"point {min(found)}: {found[min(found)]}{more}")
    if not stencils:
        raise InputError(f"the points name no axis. Give values of: {', '.join(axes_of(dataset))}.")
    free = [axis for axis in axes_of(dataset) if axis not in stencils]
    values = _values(dataset, stencils, free, count)
    for name, each in values.items():
        is_status = name == "status" or is_own_status(name, described(dataset, name))
        each[..., list(found)] = Status.NOT_ANSWERED if is_status else no_value(each)
    coordinates = {
        str(n): c.variable for n, c in dataset.coords.items() if set(c.dims) <= set(free)
    }
    for key, along in dataset.coords.items():
        if along.dims and (axis := str(along.dims[0])) in stencils:
            labels = along.values[stencils[axis].indices[1]]
            if key == axis and labels.dtype.kind == "f":
                labels = np.where(stencils[axis].on_node, labels, _numbers(columns[axis]))
            coordinates[str(key)] = xarray.Variable(POINT, labels, along.attrs)
    variables = {n: ((*free, POINT), each, described(dataset, n)) for n, each in values.items()}
    coordinates[POINT] = xarray.Variable(POINT, np.arange(count))
    return xarray.Dataset(variables, coordinates, dataset.attrs).transpose(POINT, ...)


def every_axis_given(result: xarray.Dataset) -> xarray.Dataset:
    others = [axis for axis in axes_of(result) if axis != POINT]
    if free := [axis for axis in others if result.sizes[axis] > 1]:
        raise InputError(f"{', '.join(free)} missing. Give a value for every axis.")
    return result.squeeze(others)


def _columns(dataset: xarray.Dataset, given: Mapping[str, Any]) -> dict[str, list[Any]]:
    named = named_values(dataset, given)
    many = {
        name: raw.tolist() if hasattr(raw, "tolist") else list(raw)
        for name, raw in named.items()
        if _is_sequence(dataset, name, raw)
    }
    if len(lengths := set(map(len, many.values()))) != 1 or 0 in lengths:
        counts = ", ".join(f"{len(values):,} of {name}" for name, values in many.items())
        raise InputError(f"there are {counts or 'no points'}. Give each a value for every point.")
    return {name: many.get(name) or [raw] * max(lengths) for name, raw in named.items()}


def _numbers(raws: list[Any]) -> Array:
    """NaN for what is not a number."""

    def parsed(raw: Any) -> float:
        try:
            return raw if type(raw) is float else number(raw)
        except InputError:
            return math.nan

    return np.array(list(map(parsed, raws)))


def _for_each(raws: list[Any], find: Any, problems: Problems) -> Array:
    """The index that `find` gives for each value, which is asked once for equal ones."""
    answers: dict[str, int | str] = {}
    indices = np.zeros(len(raws), dtype=int)
    for row, raw in enumerate(raws):
        if (key := repr(raw)) not in answers:
            try:
                answers[key] = find(raw) or 0
            except InputError as error:
                answers[key] = str(error)
        if isinstance(answer := answers[key], str):
            problems.setdefault(row, answer)
        else:
            indices[row] = answer
    return indices


def _stencils(
    dataset: xarray.Dataset, columns: dict[str, list[Any]], problems: Problems
) -> dict[str, Stencil]:
    def on_nodes(axis: str, indices: Array) -> Stencil:
        return Stencil.about(np.arange(dataset.sizes[axis]), indices)

    stencils = {}
    listed = [
        n for n in columns if case_parameters(dataset) and n in (CASE, *case_parameters(dataset))
    ]
    if listed:
        labels = dataset[CASE].values.tolist()

        def case(row: tuple[Any, ...]) -> int:
            stated = {n: raw for n, raw in zip(listed, row, strict=True) if raw is not None}
            picked = with_case_picked(
                dataset.coords.to_dataset().assign_attrs(dataset.attrs), stated
            )
            if picked[0][CASE].size > 1:
                raise InputError("several cases fit. Name one with case.")
            return labels.index(picked[0][CASE].item())

        rows = list(zip(*(columns[name] for name in listed), strict=True))
        stencils[CASE] = on_nodes(CASE, _for_each(rows, case, problems))
    for name, raws in ((name, raws) for name, raws in columns.items() if name not in listed):

        def find(raw: Any, name: str = name) -> Any:
            with within(name):
                if name not in dataset.dims:
                    return None if raw is None else check_held(dataset, name, raw)
                if raw is None or raw != raw:
                    raise InputError("has no value. Give one.")
                return locate(dataset[name].values, raw)

        if name not in dataset.dims:
            _for_each(raws, find, problems)
        elif (nodes := dataset[name].values).dtype.kind != "f":
            stencils[name] = on_nodes(name, _for_each(raws, find, problems))
        else:
            values, finite = _numbers(raws), np.append(nodes[np.isfinite(nodes)], np.nan)
            inside = (values > np.fmin.reduce(finite)) & (values < np.fmax.reduce(finite))
            outside = np.flatnonzero(~inside & ~nearest_node(np.sort(nodes), values)[1])
            _for_each([raws[row] for row in outside], find, why := Problems())
            for row, reason in why.items():
                problems.setdefault(int(outside[row]), reason)
            values[outside] = nodes[0]
            stencils[name] = Stencil.about(
                nodes, values, dataset[name].attrs.get("spacing") == "log"
            )
    return stencils


def _values(
    dataset: xarray.Dataset, stencils: dict[str, Stencil], free: list[str], count: int
) -> dict[str, Array]:
    """Each variable over the free axes, and last the points."""
    between = [axis for axis, stencil in stencils.items() if not stencil.on_node.all()]
    # Only the part of each axis that the points span is read.
    spans = {axis: slice(s.indices.min(), s.indices.max() + 1) for axis, s in stencils.items()}
    near = dataset.isel(spans).transpose(*stencils, *free).compute()
    step = max(_MOST_NODES // 4 ** len(between) // math.prod(near.sizes[a] for a in free), 1)
    parts = []
    for start in range(0, count, step):
        some = {
            a: Stencil(*(each[..., start : start + step] for each in s))
            for a, s in stencils.items()
        }

        def nodes(name: str, which: slice, some: dict[str, Stencil] = some) -> Array:
            index = []
            for axis, stencil in some.items():
                at = stencil.indices[which if axis in between else 1] - spans[axis].start
                shape = [len(at) if axis == each else 1 for each in between]
                index.append(at.reshape(*shape, -1))
            return np.moveaxis(near.variables[name].values[tuple(index)], len(between), -1)

        parts.append(blended(near, [some[axis] for axis in between], nodes))
    return {name: np.concatenate([part[name] for part in parts], axis=-1) for name in parts[0]}
