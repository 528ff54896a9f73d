"""Numbers that carry their error and status, read from a block of a dataset or from a formula."""

import json
import re
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
import xarray

from plates.errors import InputError, within
from plates.io.formula import Formula, Term
from plates.io.parsing import known_name, number, shown
from plates.mechanics.numerics.arrays import Array
from plates.status import Status
from plates.studies.data.attributes import MODE_OUTPUTS, accuracy_names, flag_words, in_words
from plates.studies.data.blocks import Slab
from plates.studies.data.ties import as_array


class Reading(NamedTuple):
    value: Array  # words for a flag
    doubt: Any = 0.0  # the absolute error; NaN where the model states none
    status: Any = Status.OK

    @property
    def error(self) -> Array:
        return relative(self.doubt, self.value)


Read = Callable[[Term], Reading]


def relative(doubt: Any, value: Array) -> Array:
    """A doubt about a zero counts as an error of 1, which says that no digit holds."""
    with np.errstate(divide="ignore", invalid="ignore"):
        share = np.where(value == 0, np.sign(doubt), doubt / np.abs(value))
    return np.where(np.isnan(value), np.nan, np.where(doubt == 0, 0.0, share))


def output_reading(
    name: str, attributes: Mapping[Any, Any], value: Array, error: Array, status: Array
) -> Reading:
    """A model states the error of its main output, and that stands for the others."""
    if "flag_values" in attributes and name != "status":
        return Reading(in_words(value, attributes), 0.0, status)
    if name in ("error", "status") or "tied" in attributes:
        return Reading(value)
    if name in MODE_OUTPUTS or value.dtype.kind != "f":
        return Reading(value, 0.0, status)
    with np.errstate(invalid="ignore"):
        doubt = np.asarray(value * error)
    doubt[np.isinf(np.broadcast_to(value, doubt.shape))] = 0.0
    return Reading(value, np.abs(doubt, out=doubt), status)


def evaluate(formula: Formula, read: Read, margin: bool = False) -> Reading:
    """Its doubt is the sum of what each term's own doubt can move it by."""
    function = formula.margin if margin else formula
    readings = {term: read(term) for term in formula.terms}
    values = {term: each.value for term, each in readings.items()}
    value = function(values)
    doubt = np.zeros(value.shape)
    for at, (term, reading) in enumerate(readings.items()):
        if not np.any(reading.doubt):
            continue
        # Where k and k(gamma=0) are one point they err together, so their ratio is exactly 1.
        same = {t: values[t] == reading.value for t in readings if t.name == term.name}
        counted = sum(same[t] for t in formula.terms[:at] if t in same)
        moves = []
        for step in (reading.doubt, -reading.doubt):
            moved = function(values | {t: values[t] + step * is_it for t, is_it in same.items()})
            with np.errstate(invalid="ignore"):
                moves.append(np.where(moved == value, 0.0, np.abs(moved - value)))
        doubt = doubt + np.where(counted, 0.0, np.fmax(*moves))
    numbers = (np.isinf(each) for each in values.values() if each.dtype.kind == "f")
    may_be_infinite = sum(numbers, margin + len(re.findall(r"\binf\b|∞", formula.text)))
    value = np.where(np.isinf(value) & np.logical_not(may_be_infinite), np.nan, value)
    status: Any = reduce(
        np.maximum, (each.status for each in readings.values()), np.int8(Status.OK)
    )
    status = np.where(np.isnan(value) & (status == Status.OK), Status.UNDEFINED, status)
    return Reading(value, doubt, status.astype(np.int8))


def dimensions_of(dataset: xarray.Dataset) -> dict[str, int]:
    return {str(name): size for name, size in dataset.variables["status"].sizes.items()}


def held_values(dataset: xarray.Dataset) -> dict[str, Any]:
    """The study's fixed values, and any axis that has been selected since."""
    selected = {str(name): c.item() for name, c in dataset.coords.items() if not c.ndim}
    return dict(json.loads(dataset.attrs.get("fixed", "{}"))) | selected


def names_of(dataset: xarray.Dataset) -> list[str]:
    """All that a formula can name."""
    held = (name for name, value in held_values(dataset).items() if value not in (None, []))
    return list(dict.fromkeys([*map(str, dataset.variables), *held]))


def place_on(dataset: xarray.Dataset, axis: str, raw: float | str) -> tuple[str, int]:
    """The axis's own name, and where on it a formula's `axis=raw` lies."""
    axis = known_name(axis, dimensions_of(dataset), "axis")
    labels = dataset.variables[axis].values
    with within(axis):
        if labels.dtype.kind in "fi":
            found = np.isclose(labels, number(raw), rtol=1e-9, atol=0)
        else:
            found = np.char.lower(labels.astype(str)) == shown(raw).lower()
        if not found.any():
            some = ", ".join(map(shown, labels[:12].tolist())) + ", ..." * (len(labels) > 12)
            raise InputError(f"{shown(raw)} is not on the axis, which has {some}. Add it there.")
    return axis, int(found.argmax())


def check_formula(formula: Formula, dataset: xarray.Dataset) -> None:
    """Refuses what could not be evaluated on the dataset, which may still be blank."""
    formula.check(names_of(dataset), readings=True)
    for term, word in formula.words:
        if term.name in dataset.variables:
            variable = dataset.variables[term.name]
            words = list(flag_words(variable.attrs).values())
            if term.name in dataset.coords and variable.dtype.kind in "OU":
                words = list(map(str, np.unique(variable.values)))
            if term.name == "status" or (not words and variable.dtype.kind not in "OU"):
                raise InputError(f"{term.name} is a number. Compare it with one.")
            if words and (spelt := known_name(word, words, "word")) != word:
                raise InputError(f"unknown word '{word}'. Did you mean '{spelt}'?")
    evaluate(formula, Block(dataset, (slice(0, 1),) * len(dimensions_of(dataset))).read)


class Block:
    """A rectangular part of a dataset. Its arrays broadcast, with a dimension for each axis."""

    def __init__(self, dataset: xarray.Dataset, slab: Slab | None = None) -> None:
        self.dataset, sizes = dataset, dimensions_of(dataset)
        self.index = dict(zip(sizes, slab or (slice(None),) * len(sizes), strict=True))
        self.shape = tuple(len(range(sizes[name])[part]) for name, part in self.index.items())

    def array(self, name: str, moved: Mapping[str, slice] | None = None) -> Array:
        if name not in self.dataset.variables:
            return as_array(name, [held_values(self.dataset)[name]]).reshape(())
        index = {**self.index, **(moved or {})}
        part = self.dataset.variables[name].isel(index, missing_dims="ignore")
        return part.set_dims(tuple(index)).values

    def read(self, term: Term) -> Reading:
        places = (place_on(self.dataset, *each) for each in term.at)
        moved = {axis: slice(place, place + 1) for axis, place in places}
        value = self.array(term.name, moved)
        if term.name not in self.dataset.data_vars:
            return Reading(value)
        error, status = (self.array(n, moved) for n in accuracy_names(self.dataset, term.name))
        attributes = self.dataset.variables[term.name].attrs
        return output_reading(term.name, attributes, value, error, status)
