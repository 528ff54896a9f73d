"""What a dataset holds, by its own coordinates and attributes.

Its model adds what no attribute has: a sketch, the design codes' formulae, and the symbols of the
fixed values. Where the model is not at hand, or a parameter has been averaged away, a dataset is
described without those.
"""

import json
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile
from typing import Any

import numpy as np
import xarray

from plates.errors import InputError
from plates.io.kinds import Count, Flag, Kind, Number, Text
from plates.models import find_model
from plates.models.declare.model import REQUIRED, Model, Output, Parameter
from plates.studies.data.attributes import outputs_of, quantity_of
from plates.studies.data.grid import Grid, as_tuples
from plates.studies.data.listed import CASE, with_cases

# Along these dimensions lie single points, with no curve between them.
SCATTERED = ("sample", "point")
_KINDS: dict[str, Kind] = {
    "f": Number(-1e300, 1e300, infinite=True),
    "i": Count(-(2**53), 2**53),
    "b": Flag(),
}


def described(dataset: xarray.Dataset) -> Grid:
    """A parameter that varies without being an axis, as in a sample, is among the outputs too."""
    model, fixed = _model(dataset), json.loads(dataset.attrs.get("fixed", "{}"))
    axes = {str(name): dataset[name].values.tolist() for name in dataset["status"].dims}
    picked = {str(name): each.item() for name, each in dataset.coords.items() if not each.ndim}
    listed, cases = json.loads(dataset.attrs.get("cases", "{}")), {}
    if listed and CASE in axes:
        rows, model = [listed[label] for label in axes[CASE]], with_cases(model, tuple(axes[CASE]))
        cases = {name: tuple(as_tuples(row[name]) for row in rows) for name in rows[0]}
    elif listed and CASE in picked:
        picked |= listed[picked.pop(CASE)]
    varying = [
        name
        for name in (*outputs_of(dataset), *map(str, dataset.coords))
        if name not in (*axes, *picked, *cases) and set(dataset[name].dims) <= set(axes)
    ]
    inputs = dict(model.inputs)
    inputs |= {
        n: _parameter(dataset, n) for n in (*axes, *picked, *fixed, *cases) if n not in inputs
    }
    held = {}
    for name, parameter in list(inputs.items()):
        if name in axes or name in cases:
            continue
        if name in varying and not (name in model.variables and name in fixed):
            held[name] = parameter.default  # it stands in where a point has no value
        elif name in picked:
            held[name] = parsed(parameter, picked[name])
        elif name in fixed or (
            parameter.default is not REQUIRED and "reduction" not in dataset.attrs
        ):
            held[name] = as_tuples(fixed.get(name, parameter.default))
        else:
            del inputs[name]
            model = replace(_bare_model(dataset), name=model.name)
    numbers = [name for name in varying if dataset[name].dtype.kind in "fiub"]
    outputs = tuple(_output(dataset, name, model) for name in numbers)
    model = replace(model, parameters=tuple(inputs.values()), outputs=outputs)
    values = {name: tuple(parsed(inputs[name], v) for v in axis) for name, axis in axes.items()}
    return Grid(model, held, values, cases)


def parsed(parameter: Parameter, value: Any) -> Any:
    """A value that the model would refuse, as on an axis that a user rescaled, stays as it is."""
    with suppress(InputError):
        return parameter.kind.parse(value)
    return value


def _model(dataset: xarray.Dataset) -> Model:
    with suppress(InputError):
        return find_model(dataset.attrs["model"])
    return _bare_model(dataset)


def _bare_model(dataset: xarray.Dataset) -> Model:
    return Model(
        name=dataset.attrs["model"],
        summary=dataset.attrs.get("title", ""),
        parameters=(),
        outputs=(),
        solve=lambda points: [],
        seconds=lambda point: 0.0,
        example={},
        idealisation=dataset.attrs.get("idealisation", ""),
    )


def _parameter(dataset: xarray.Dataset, name: str) -> Parameter:
    if name not in (*dataset.variables, *dataset.dims):
        return Parameter(name, name, "", Text())
    found, kind = quantity_of(dataset, name), _KINDS.get(np.dtype(dataset[name].dtype).kind, Text())
    meaning = found.meaning * (found.meaning != name)
    return Parameter(name, found.symbol, meaning, kind, units=found.units)


def _output(dataset: xarray.Dataset, name: str, model: Model) -> Output:
    found, declared = quantity_of(dataset, name), model.variables | model.inputs
    if name in model.variables:
        return found if "symbol" in dataset[name].attrs else model.variables[name]
    earlier = [quantity_of(dataset, n) for n in takewhile(name.__ne__, outputs_of(dataset))]
    others = {(q.symbol, q.meaning) for q in (*declared.values(), *earlier) if q.name != name}
    # Arithmetic in xarray hands on the attributes of what it started from.
    if (found.symbol, found.meaning) in others:
        return Output(name, name, "")
    return replace(found, meaning=found.meaning * (found.meaning != name))
