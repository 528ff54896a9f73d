"""A study's `derive`: further outputs, from formulae."""

import json
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import xarray

from plates.errors import InputError, within
from plates.io.formula import Formula, Term, check_name, in_order
from plates.io.parsing import mapping, read_keys, text
from plates.mechanics.numerics.arrays import Array
from plates.models.declare.model import ERROR, STATUS, Output
from plates.status import Status
from plates.studies.data.attributes import blank, outputs_of, quantity_of, variable_attributes
from plates.studies.data.blocks import Slab, blocks_of
from plates.studies.data.readings import (
    Block,
    Read,
    Reading,
    check_formula,
    dimensions_of,
    evaluate,
    held_values,
    place_on,
)

# With derived outputs, `error` and `status` cover them all, and the model's own go by these names.
SOLVERS = {"error": "solver_error", "status": "solver_status"}
_MOST_DERIVED = 60
_DESCRIBING = ("symbol", "meaning", "unit", "units")
_ANCILLARY = ("estimated relative error of", "what became of")
_TAKEN = ("status_meaning", "interpolation_error", "mode_change", "warnings", "failed", "found")


class Derived(NamedTuple):
    output: Output
    formula: Formula

    def as_keys(self) -> dict[str, str]:
        keys = ("symbol", "meaning", "units")
        return {"formula": self.formula.text} | {key: getattr(self.output, key) for key in keys}


def read_derived(raw: object) -> tuple[Derived, ...]:
    found: dict[str, Derived] = {}
    for key, each in mapping(raw).items():
        name = check_name(key)
        with within(name):
            readers = {"formula": Formula.parse} | dict.fromkeys(_DESCRIBING, text)
            keys = read_keys(each if isinstance(each, Mapping) else {"formula": each}, readers)
            if "formula" not in keys:
                raise InputError("formula is missing. Give one, such as k / k(gamma=0).")
            if name in found:
                raise InputError("is given twice. Keep one.")
        formula, units = keys["formula"], keys.get("units") or keys.get("unit") or "1"
        symbol, meaning = keys.get("symbol") or name, keys.get("meaning") or formula.text
        found[name] = Derived(Output(name, symbol, meaning, units), formula)
    if len(found) > _MOST_DERIVED:
        raise InputError(f"there are over {_MOST_DERIVED} formulae. Split the study.")
    in_order({name: each.formula.names for name, each in found.items()})
    return tuple(found.values())


def names_used(derived: Sequence[Derived]) -> list[str]:
    """By their formulae, other than their own."""
    used = dict.fromkeys(name for each in derived for name in each.formula.names)
    return [name for name in used if all(name != each.output.name for each in derived)]


def derived_of(dataset: xarray.Dataset) -> tuple[Derived, ...]:
    return tuple(
        Derived(quantity_of(dataset, str(name)), Formula.parse(variable.attrs["formula"]))
        for name, variable in dataset.data_vars.items()
        if "formula" in variable.attrs and "tied" not in variable.attrs
    )


def with_room_for(dataset: xarray.Dataset, derived: Sequence[Derived]) -> xarray.Dataset:
    """The dataset with these outputs, still blank. Their formulae are checked against it."""
    if not derived:
        return dataset
    sizes, held = dimensions_of(dataset), held_values(dataset)
    variables = {name: dataset.variables[name].copy(deep=False) for name in outputs_of(dataset)}
    for variable in variables.values():
        if "tied" not in variable.attrs:
            variable.attrs["ancillary_variables"] = " ".join(SOLVERS.values())
    worst = variable_attributes(ERROR) | {
        "long_name": "greatest estimated relative error of the main and the derived outputs"
    }
    accuracies = {"error": blank(sizes, worst), "status": blank(sizes, variable_attributes(STATUS))}
    accuracies |= {own: dataset.variables[name] for name, own in SOLVERS.items()}
    for output, formula in derived:
        name, own = output.name, (f"{output.name}_error", f"{output.name}_status")
        for each in (name, *own):
            if each in (*variables, *accuracies, *dataset.coords, *held, *_TAKEN):
                raise InputError(f"{name}: the study has a {each} already. Choose another name.")
        described = {"formula": formula.text, "ancillary_variables": " ".join(own)}
        variables[name] = blank(sizes, variable_attributes(output) | described)
        for key, quantity, words in zip(own, (ERROR, STATUS), _ANCILLARY, strict=True):
            meaning = {"long_name": f"{words} {name}", "symbol": key}
            accuracies[key] = blank(sizes, variable_attributes(quantity) | meaning)
    layout = xarray.Dataset(variables | accuracies, dataset.coords, dataset.attrs)
    layout.attrs["derive"] = json.dumps({each.output.name: each.formula.text for each in derived})
    for output, formula in derived:
        with within(output.name):
            check_formula(formula, layout)
    return layout


def deriving(dataset: xarray.Dataset, derived: Sequence[Derived], stored: Read) -> Read:
    """Reads what `stored` does, and works the derived outputs out from that."""
    formulae = {each.output.name: each.formula for each in derived}

    @cache
    def read(term: Term) -> Reading:
        if term.name not in formulae:
            return stored(term)

        def inner(used: Term) -> Reading:
            places = {place_on(dataset, *each)[0]: each[1] for each in (*term.at, *used.at)}
            return read(Term(used.name, tuple(sorted(places.items()))))

        return evaluate(formulae[term.name], inner)

    return read


def derived_values(
    derived: Sequence[Derived], read: Read, error: Array, status: Array
) -> dict[str, Any]:
    """Every variable that deriving fills, given the solver's own error and status."""
    values: dict[str, Any] = {}
    for output, _ in derived:
        reading = read(Term(output.name))
        own = {"": reading.value, "_error": reading.error, "_status": reading.status}
        values |= {output.name + ending: each for ending, each in own.items()}
        error = np.where(np.isnan(error), error, np.fmax(error, own["_error"]))
        status = np.where(status == Status.OK, reading.status, status)
    return values | {"error": error, "status": status}


def derived_blocks(
    dataset: xarray.Dataset, derived: Sequence[Derived]
) -> Iterator[tuple[Slab, dict[str, Any]]]:
    """The values for the room that `with_room_for` made."""
    for slab in blocks_of(dataset.variables["status"].shape) if derived else ():
        block = Block(dataset, slab)
        read = deriving(dataset, derived, block.read)
        values = derived_values(derived, read, *map(block.array, SOLVERS.values()))
        yield slab, {name: np.broadcast_to(each, block.shape) for name, each in values.items()}
        read.cache_clear()  # type: ignore[attr-defined]  # its closure is a cycle
