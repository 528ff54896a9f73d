"""A study's `cases`, from a list or a spreadsheet, each with its label."""

from collections import Counter
from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from plates.errors import InputError, within
from plates.io.parsing import known_keys, listed, shown
from plates.models.declare.model import Model
from plates.studies.data.listed import CASE, ListedCase
from plates.studies.spec.case_file import read_case_file

_MOST_CASES = 100_000
_MOST_IN_A_LABEL = 3  # parameters


def read_cases(
    raw: object, model: Model, folder: Path, encoding: str | None = None
) -> list[ListedCase]:
    """From a list of mappings, a DataFrame, or a spreadsheet in `folder` or the working folder."""
    with within("cases"):
        if CASE in model.inputs or CASE in model.variables:
            raise InputError(f"the model uses the name {CASE} itself. Rename that.")
        rows: Sequence[object]
        if isinstance(raw, str | PathLike) and raw:
            rows = read_case_file(_found(Path(raw), folder), model, encoding)
        elif hasattr(raw, "itertuples"):  # a DataFrame
            rows = read_case_file(raw, model)
        else:
            rows = listed(raw) if raw is not None and not isinstance(raw, str) else []
        if not 0 < len(rows) <= _MOST_CASES:
            raise InputError(
                f"there are {len(rows):,}. List 1 to {_MOST_CASES:,} combinations, such as "
                "'- {edges: SSSS, nu: 0.3}', or give the path of a CSV or xlsx file."
            )
        cases = []
        for number, row in enumerate(rows, start=1):
            with within(f"number {number}"):
                cases.append(_read_case(row, model))
        if not any(case.values for case in cases):
            raise InputError("none sets a parameter. Give each some, such as {edges: SSSS}.")
        return _labelled(cases)


def _found(path: Path, folder: Path) -> Path:
    places = {each.resolve(): each for each in (folder / path, path) if each.is_file()}
    if len(places) > 1:
        raise InputError(f"{path} is both in {folder} and in the working folder. Remove one.")
    if not places:
        raise InputError(
            f"there is no file {path}. Give its path from the working folder or the study's."
        )
    return next(iter(places.values()))


def _read_case(row: object, model: Model) -> ListedCase:
    naming = [key for key in ("name", CASE) if key not in model.inputs]
    given = known_keys(row, [*model.inputs, *naming], "parameter")
    name = " ".join(str(given.pop(key)).strip() for key in naming if key in given)
    for key, value in given.items():
        with within(key):
            given[key] = model.inputs[key].kind.parse(value)
    return ListedCase(name, given)


def _labelled(cases: list[ListedCase]) -> list[ListedCase]:
    """One without a name is known by what sets it apart, if that is short, or by its number."""
    names = list(dict.fromkeys(name for case in cases for name in case.values))
    varied = [name for name in names if len({case.values.get(name) for case in cases}) > 1]

    def label(number: int, values: Mapping[str, Any]) -> str:
        parts = [f"{name}={shown(values[name])}" for name in varied if name in values]
        return ", ".join(parts) if parts and len(varied) <= _MOST_IN_A_LABEL else f"case {number}"

    labels = [case.name or label(number, case.values) for number, case in enumerate(cases, 1)]
    counts = Counter(labels)
    return [
        case._replace(name=name if counts[name] == 1 else f"{name} (case {number})")
        for number, (name, case) in enumerate(zip(labels, cases, strict=True), 1)
    ]
