"""A dataset as CSV, one row a point, written a block at a time."""

import csv
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np

from plates.io.files import replacing
from plates.io.spreadsheets import inert
from plates.mechanics.numerics.arrays import Array
from plates.status import Status
from plates.studies.data.attributes import in_words, is_own_status
from plates.studies.data.blocks import slabs

_BLOCK = 20_000


def write_table(dataset: Path, path: Path) -> None:
    with netCDF4.Dataset(dataset) as file, replacing(path) as partial:
        file.set_auto_mask(False)
        status = file["status"]
        listed = getattr(status, "coordinates", "").split()  # of the cases and the sample
        names = [
            name
            for axis in status.dimensions
            for name in (axis, *(each for each in listed if file[each].dimensions == (axis,)))
        ]
        axes = {name: _texts(file[name][:], "{}") for name in names}
        along = [status.dimensions.index(file[name].dimensions[0]) for name in names]
        # Excel needs the byte-order mark to read anything but ASCII.
        is_ascii = all(text.isascii() for axis in axes.values() for text in axis)
        outputs = [
            variable
            for name, variable in file.variables.items()
            if name not in (*axes, *listed) and not is_own_status(name, variable.__dict__)
        ]
        is_ascii &= all(variable.dtype is not str for variable in outputs)
        meanings = np.array([each.meaning for each in Status], dtype=object)
        size = int(np.prod(status.shape))
        with partial.open("w", newline="", encoding="utf-8" if is_ascii else "utf-8-sig") as table:
            writer = csv.writer(table, lineterminator="\n")
            writer.writerow([*axes, *(variable.name for variable in outputs), "status_meaning"])
            for start in range(0, size, _BLOCK):
                stop = min(start + _BLOCK, size)
                places = np.unravel_index(np.arange(start, stop), status.shape or (1,))
                columns = [axis[places[at]] for axis, at in zip(axes.values(), along, strict=True)]
                columns += [_cells(variable, _run(variable, start, stop)) for variable in outputs]
                columns.append(meanings[_run(status, start, stop)])
                writer.writerows(zip(*(column.tolist() for column in columns), strict=True))


def _run(variable: Any, start: int, stop: int) -> Array:
    blocks, kind = slabs(variable.shape, start, stop), object if variable.dtype is str else None
    return np.concatenate([np.ravel(np.asarray(variable[slab or ...], kind)) for slab, _ in blocks])


def _cells(variable: Any, values: Array) -> Array:
    if variable.name != "status" and "flag_meanings" in variable.ncattrs():
        return in_words(values, variable.__dict__)
    is_error = getattr(variable, "long_name", "").count("estimated relative error")
    distinct, places = np.unique(values, return_inverse=True)
    return _texts(distinct, "{:.2g}" if is_error else "{:.10g}")[places]


def _texts(values: Array, form: str) -> Array:
    """A value with no answer is an empty cell."""
    if values.dtype == object:
        return np.array([inert(text) for text in values.tolist()], dtype=object)
    return np.array([form.format(v) if v == v else "" for v in values.tolist()], dtype=object)
