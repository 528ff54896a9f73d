"""A spreadsheet of points, answered row by row."""

import csv
from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import xarray

from plates.errors import InputError
from plates.io.files import read_bytes
from plates.io.kinds import Number, Text
from plates.io.progress import progress
from plates.lookup.interpolation import as_columns, named_values, status_warnings, warnings_of
from plates.lookup.inverse import look_back_along
from plates.lookup.points import POINT, Problems, at_points, every_axis_given
from plates.lookup.solving import solve_at
from plates.status import Status
from plates.studies.data.attributes import display_units
from plates.studies.data.readings import held_values
from plates.studies.spec.headings import field_for
from plates.tables.reader import read_table
from plates.tables.schema import Field, Schema

_ANY_NUMBER = Number(-1e300, 1e300, infinite=True)
_REAL_UNITS = ("mm", "MPa", "kPa")
_LONG = 1000  # rows


class Answers(NamedTuple):
    columns: dict[str, list[Any]]
    warnings: list[str]


class _Rows(NamedTuple):
    points: dict[str, list[Any]]
    carried: dict[str, list[Any]]  # the user's own columns
    places: list[str]
    problems: Problems


class _Points(Schema):
    def is_kept(self, *headings: str) -> bool:
        """Any other column is carried into the answers, unless it looks like a misspelt one."""
        return not any(
            self.match(each) or get_close_matches(each.lower(), self.fields, cutoff=0.8)
            for each in headings
        )


def _schema(dataset: xarray.Dataset) -> Schema:
    def field(name: str, is_number: bool, units: str = "") -> Field:
        if is_number:
            return field_for(name, _ANY_NUMBER, units * (units in _REAL_UNITS))
        return field_for(name, Text(), "")._replace(holds="code")

    fields = {n: field(n, type(v) in (float, int)) for n, v in held_values(dataset).items()}
    for name, each in dataset.coords.items():
        fields[str(name)] = field(str(name), each.dtype.kind in "fi", display_units(each.attrs))
    return _Points(fields)


def _plain_rows(path: Path, schema: Schema) -> _Rows | None:
    """A long CSV file as a script writes it needs no search for its layout, units or notation."""
    if path.suffix.lower() != ".csv":
        return None
    try:
        headings, *rows = csv.reader(read_bytes(path).decode("utf-8-sig").splitlines())
        columns = dict(zip(headings, map(list, zip(*rows, strict=True)), strict=True))
        carried = {name: cells for name, cells in columns.items() if schema.is_kept(name)}
        points = {
            name: list(map(float, cells)) if schema.fields[name].holds == "number" else cells
            for name, cells in columns.items()
            if name not in carried
        }
    except (ValueError, KeyError, csv.Error):
        return None
    if len(rows) < _LONG or not points or len(columns) < len(headings):
        return None
    return _Rows(
        points, carried, [f"row {number}" for number in range(2, len(rows) + 2)], Problems()
    )


def _any_rows(path: Path, schema: Schema) -> _Rows:
    table = read_table(path, schema, None, "a byte-order mark")
    records = table.records
    names = dict.fromkeys(name for record in records for name in record.values)
    return _Rows(
        {name: [record.values.get(name) for record in records] for name in names},
        {heading: [record.own.get(heading) for record in records] for heading in table.own},
        [record.place for record in records],
        Problems({row: each.problem for row, each in enumerate(records) if each.problem}),
    )


def answer_file(
    dataset: xarray.Dataset,
    path: Path,
    given: Mapping[str, Any],
    condition: str | None = None,
    *,
    over: str | None = None,
    greatest: bool = False,
    solve: bool = False,
) -> Answers:
    """`given` holds for every row. A row that has no answer is kept, and its `reason` says why."""
    schema, given = _schema(dataset), named_values(dataset, given)
    points, carried, places, problems = _plain_rows(path, schema) or _any_rows(path, schema)
    if twice := points.keys() & given.keys():
        raise InputError(f"{min(twice)} is given both here and in {path}. Keep one.")
    asked = {name: np.fromiter(values, object) for name, values in points.items()} | given
    if condition:
        keys: dict[str, Any] = {"greatest": greatest, "solve": solve, "problems": problems}
        result = every_axis_given(look_back_along(dataset, condition, asked, over, **keys))
        found, notes = as_columns(result), status_warnings(result)
    elif solve:
        rows = (zip(points, row, strict=True) for row in zip(*points.values(), strict=True))
        stated = [{name: value for name, value in row if value is not None} | given for row in rows]
        found, notes = _solved(dataset, stated, problems), []
    else:
        result = every_axis_given(at_points(dataset, asked, problems))
        found, notes = as_columns(result), warnings_of(result)
    found = {name: values for name, values in found.items() if name not in (POINT, *points)}
    own = {f"{name} (given)" if name in found else name: cells for name, cells in carried.items()}
    if problems:
        found["reason"] = [problems.get(row, "") for row in range(len(places))]
        first = min(problems)
        notes.append(
            f"{len(problems):,} of the {len(places):,} rows have no answer, and the column reason "
            f"says why. The first is {places[first]}: {problems[first]}"
        )
    return Answers(own | points | found, notes)


def _solved(
    dataset: xarray.Dataset, points: list[dict[str, Any]], problems: Problems
) -> dict[str, list[Any]]:
    rows: list[dict[str, Any]] = []
    refused = {"status": int(Status.NOT_ANSWERED), "status_meaning": Status.NOT_ANSWERED.meaning}
    with progress("Solved", len(points), "points", logged=False) as advance:
        for row, point in enumerate(points):
            try:
                rows.append(refused if row in problems else solve_at(dataset, point))
            except InputError as error:
                problems[row] = str(error)
                rows.append(refused)
            advance(1)
    names = [name for name in max(rows, key=len) if name != "warnings"]
    return {name: [row.get(name) for row in rows] for name in names}
