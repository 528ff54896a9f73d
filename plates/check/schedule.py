"""A schedule's rows, each with its values in mm and MPa and a warning of any likely slip."""

import re
import warnings
from collections.abc import Collection, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from plates.check.columns import COLUMNS, Column
from plates.check.slips import slips
from plates.errors import InputError, InputWarning, quoted
from plates.structure.steel import Grade, read_grade
from plates.studies.spec.headings import field_for, take_grade
from plates.studies.spec.vocabulary import MATERIAL
from plates.tables.reader import Source, read_table, source_name
from plates.tables.records import Record
from plates.tables.schema import Schema, key

_OTHER_SIGNS = re.compile(
    r"(?:tension|tensile|zug)(?: stress(?:es)?| is| are|[ =:(])*(?:positiv|\+)"
    r"|(?:compressi(?:on|ve)|druck)(?: stress(?:es)?| is| are|[ =:(])*(?:negativ|-ve|-\))",
    re.IGNORECASE,
)


class Row(NamedTuple):
    place: str  # how a message names it
    values: dict[str, Any]  # those that were given, in mm and MPa
    problem: str = ""
    warnings: tuple[str, ...] = ()
    own: Mapping[str, Any] = {}  # the note and the user's own columns; the same keys in each row
    grade: Grade | None = None  # if fy was written as one


def read_schedule(
    source: Source,
    encoding: str | None = None,
    keep: Collection[str] = (),
    columns: Mapping[str, Column] = COLUMNS,
    required: Collection[str] = ("a", "b", "t"),
) -> list[Row]:
    """`keep` has the headings of the user's own columns of numbers."""
    fields = {name: field_for(name, each.kind, each.unit) for name, each in columns.items()}
    table = read_table(source, Schema(fields, required, keep or ()), encoding, "--encoding NAME")
    for remark in table.remarks:
        if _OTHER_SIGNS.search(remark):
            message = f"{quoted(remark)} takes tension as positive, but here compression is."
            warnings.warn(
                f"{source_name(source)}: {message} Check the signs.", InputWarning, stacklevel=2
            )
    has_notes = any("note" in record.values for record in table.records)
    own = list(dict.fromkeys(["note"] * has_notes + table.own))
    materials = [heading for heading in own if key(heading) in map(key, MATERIAL)]
    return [_row(record, own, materials) for record in table.records]


def with_own(result: Mapping[str, Any], row: Row) -> dict[str, Any]:
    """The result, followed by the row's own columns under headings that hide none of it."""
    joined = dict(result)
    for heading, cell in row.own.items():
        while heading in joined:
            heading += " (given)"
        joined[heading] = cell
    return joined


def _row(record: Record, own_headings: list[str], materials: list[str]) -> Row:
    place, values, problem, own = record
    own = {"note": values.get("note")} | own
    material = next((str(own[heading]) for heading in materials if heading in own), "")
    if material and "fy" not in values:
        with suppress(InputError):  # any other material is the user's own text
            values["fy"] = read_grade(material)
    try:
        grade = take_grade(values)
    except InputError as error:
        grade, problem = None, problem or str(error)
    found = () if problem else tuple(slips(values, own, grade.name if grade else material))
    return Row(place, values, problem, found, {each: own.get(each) for each in own_headings}, grade)
