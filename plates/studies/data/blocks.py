"""Arrays cut into blocks, and datasets filled a block at a time, which bounds the memory."""

import math
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
import xarray

from plates.io.files import replacing

BLOCK = 50_000  # points

Slab = tuple[slice, ...]
Blocks = Iterable[tuple[Slab, Mapping[str, Any]]]  # values, and where in the variables they go


def slabs(shape: tuple[int, ...], start: int, stop: int) -> Iterator[tuple[Slab, tuple[int, ...]]]:
    """The few rectangular blocks, as index and shape, that make up a run of points."""
    if not shape:
        yield (), ()
        return
    strides = [math.prod(shape[axis + 1 :]) for axis in range(len(shape))]
    while start < stop:
        axis = next(a for a, n in enumerate(strides) if start % n == 0 and start + n <= stop)
        firsts = [int(i) for i in np.unravel_index(start, shape)]
        count = min((stop - start) // strides[axis], shape[axis] - firsts[axis])
        counts = (*[1] * axis, count, *shape[axis + 1 :])
        yield tuple(slice(i, i + n) for i, n in zip(firsts, counts, strict=True)), counts
        start += count * strides[axis]


def blocks_of(shape: tuple[int, ...], most: int = BLOCK) -> Iterator[Slab]:
    """All of an array, in blocks of at most so many points."""
    size = math.prod(shape)
    rows = (math.prod(shape[axis:]) for axis in range(len(shape) + 1))
    row = next(each for each in rows if each <= most)
    for start in range(0, size, step := most // row * row):
        yield from (slab for slab, _ in slabs(shape, start, min(start + step, size)))


def filled(layout: xarray.Dataset, blocks: Blocks) -> xarray.Dataset:
    """In memory."""
    dataset = layout.copy(deep=True)
    for slab, values in blocks:
        for name, each in values.items():
            dataset.variables[name].values[slab or ...] = each
    return dataset


def write_filled(path: Path, layout: xarray.Dataset, blocks: Blocks) -> None:
    with replacing(path) as partial, netCDF4.Dataset(partial, "w") as file:
        declare(file, layout)
        write_blocks(file, blocks)


def declare(file: Any, layout: xarray.Dataset) -> None:
    """Writes the attributes and the coordinates, and makes room for the variables."""
    file.setncatts(layout.attrs)
    for dimension, size in layout.sizes.items():
        file.createDimension(dimension, size)
    beside = " ".join(str(name) for name in layout.coords if name not in layout.dims)
    for name in (*layout.coords, *layout.data_vars):
        variable, marks = layout.variables[name], {}
        kind = str if variable.dtype.kind in "UO" else variable.dtype
        if variable.dtype == bool:  # NetCDF has none; this attribute makes xarray restore them
            kind, marks = np.dtype(np.int8), {"dtype": "bool"}
        stored = file.createVariable(
            name, kind, variable.dims, fill_value=None if kind is str else False
        )
        if name in layout.coords:
            stored[...] = variable.values.astype(object if kind is str else kind)
        elif beside:
            marks["coordinates"] = beside
        stored.setncatts(variable.attrs | marks)


def write_blocks(file: Any, blocks: Blocks) -> None:
    for slab, values in blocks:
        for name, each in values.items():
            stored = file[name]
            stored[slab or ...] = np.asarray(each, object if stored.dtype is str else stored.dtype)
