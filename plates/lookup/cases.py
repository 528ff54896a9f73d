"""Picks from a dataset's listed cases by label, by number, or by the values that they set."""

import json
from collections.abc import Mapping
from typing import Any

import xarray

from plates.errors import InputError, within
from plates.lookup.stencil import agrees
from plates.studies.data.listed import CASE, CaseLabel


def case_parameters(dataset: xarray.Dataset) -> list[str]:
    if "cases" not in dataset.attrs:
        return []
    return [str(n) for n, each in dataset.coords.items() if each.dims == (CASE,) and n != CASE]


def with_case_picked(
    dataset: xarray.Dataset, given: Mapping[str, Any], overriding: bool = False
) -> tuple[xarray.Dataset, dict[str, Any]]:
    """The dataset on the cases that `given` fits, and the rest of `given`.

    If `overriding`, a case that is named or alone is picked whatever other values are given.
    """
    names = case_parameters(dataset)
    rest = {name: raw for name, raw in given.items() if not (names and name in (CASE, *names))}
    if len(rest) == len(given):
        return dataset, rest
    labels, rows = dataset[CASE].values.tolist(), json.loads(dataset.attrs["cases"])
    fitting = [CaseLabel(tuple(labels)).parse(given[CASE])] if CASE in given else labels
    wanted = {name: given[name] for name in names if name in given}
    if overriding and (len(fitting) == 1 or len(wanted) == len(names)):
        return dataset.sel({CASE: fitting[0]}), rest | wanted
    for name, raw in wanted.items():
        with within(name):
            fitting = [label for label in fitting if agrees(rows[label][name], raw)]
    if not fitting:
        asked = ", ".join(f"{name}={given[name]}" for name in given if name not in rest)
        raise InputError(
            f"no case has {asked}, and there is nothing between cases. Name a case with "
            f"case=NUMBER, and use --solve to compute it with other values."
        )
    return dataset.sel({CASE: fitting[0] if len(fitting) == 1 else fitting}), rest
