"""A schedule's rows, each with its values in mm and MPa and a warning of any likely slip."""

import re
import warnings
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from plates.check.columns import COLUMNS, Column
from plates.codes.steel import Grade
from plates.errors import InputError, InputWarning, quoted
from plates.io.tables.reader import read_table
from plates.io.tables.records import Record
from plates.io.tables.schema import Schema
from plates.studies.headings import field_for, take_grade

_SOFTEST = 1000  # MPa: a smaller E is far likelier in GPa than a plastic's
_WEAKEST = 100  # MPa: a smaller fy is likelier in ksi or kN/cm² than a soft alloy's
_THICKEST_STEEL_SLAB = 50  # mm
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
    path: Path,
    encoding: str | None = None,
    keep: Collection[str] = (),
    columns: Mapping[str, Column] = COLUMNS,
    required: Collection[str] = ("a", "b", "t"),
) -> list[Row]:
    """`keep` has the headings of the user's own columns of numbers."""
    fields = {name: field_for(name, each.kind, each.unit) for name, each in columns.items()}
    table = read_table(path, Schema(fields, required, keep or ()), encoding, "--encoding NAME")
    for remark in table.remarks:
        if _OTHER_SIGNS.search(remark):
            message = f"{quoted(remark)} takes tension as positive, but here compression is."
            warnings.warn(f"{path}: {message} Check the signs.", InputWarning, stacklevel=2)
    has_notes = any("note" in record.values for record in table.records)
    return [_row(record, ["note"] * has_notes + table.own) for record in table.records]


def with_own(result: Mapping[str, Any], row: Row) -> dict[str, Any]:
    """The result, followed by the row's own columns under headings that hide none of it."""
    joined = dict(result)
    for heading, cell in row.own.items():
        while heading in joined:
            heading += " (given)"
        joined[heading] = cell
    return joined


def _row(record: Record, own_headings: list[str]) -> Row:
    place, values, problem, own = record
    own = {"note": values.get("note")} | own
    carried = {heading: own.get(heading) for heading in own_headings}
    try:
        grade = take_grade(values)
    except InputError as error:
        grade, problem = None, problem or str(error)
    slips = () if problem else tuple(_slips(values, grade))
    return Row(place, values, problem, slips, carried, grade)


def _slips(values: Mapping[str, Any], grade: Grade | None) -> Iterator[str]:
    if values.get("sigma_x", 0) < 0 <= values.get("psi", 1):
        yield (
            "sigma_x is tension over the whole panel, as compression is positive here. "
            "If it is meant as compression, change its sign."
        )
    if values.get("E", _SOFTEST) < _SOFTEST:
        yield f"E = {values['E']:g} MPa looks like GPa. If it is, head the column 'E [GPa]'."
    if isinstance(fy := values.get("fy"), float) and fy < _WEAKEST:
        yield f"fy = {fy:g} MPa looks like ksi or kN/cm2. If it is, put the unit in the heading."
    thickness = values.get("t")
    is_thick = isinstance(thickness, float) and thickness > _THICKEST_STEEL_SLAB
    if (values.get("q") or values.get("q_end")) and is_thick and "E" not in values and not grade:
        yield (
            f"steel's E = {COLUMNS['E'].default:g} MPa is assumed for a slab {thickness:g} mm "
            "thick. If it is concrete, give its E and nu."
        )
