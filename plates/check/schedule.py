"""A schedule's rows, each with its values in mm and MPa, and what to say beside its verdict."""

import re
import warnings
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from plates.check.columns import (
    COLUMNS,
    GIRDER_COLUMNS,
    LAMINATE_COLUMNS,
    LAMINATE_SIGNS,
    PANEL_COLUMNS,
)
from plates.check.laminate import is_laminate
from plates.check.member import FORCES, has_flanges
from plates.check.signs import contrary_signs, doubtful_signs
from plates.check.slips import slips
from plates.check.unmodelled import Omission, Said, Where, distinct, is_telling, omissions
from plates.check.words import FE_PROGRAM
from plates.errors import InputError, InputWarning, quoted, within
from plates.io.parsing import known_name
from plates.models.design.shared.girder import SIZES
from plates.structure.steel import Grade, read_grade
from plates.studies.spec.headings import field_for, take_grade
from plates.studies.spec.vocabulary import MATERIAL
from plates.tables.reader import Source, Wider, read_table, source_name
from plates.tables.records import Record, carried
from plates.tables.schema import Schema, key
from plates.tables.signs import COMPRESSION, read_positive, stated_positive

KEPT = "kept_columns"  # in the results, it says which of the user's columns were not used
REMARKS = "file_remarks"  # in a sized schedule, the titles and notes that bear on the row
_WIDENS = re.compile(r"\b(?:all|every|each|except|others?|but|to|alle|außer|bis)\b|\d ?[-–…]", re.I)


class Row(NamedTuple):
    place: str  # how a message names it
    values: dict[str, Any]  # those that were given, in mm and MPa
    problem: str = ""
    warnings: tuple[str, ...] = ()
    own: Mapping[str, Any] = {}  # the note and the user's own columns; the same keys in each row
    grade: Grade | None = None  # if fy was written as one
    omitted: tuple[Omission, ...] = ()  # what the file says of it that is not modelled
    kept: tuple[str, ...] = ()  # the own columns that the user asked for; the same in each row
    material: str = ""  # the heading of the own column that gave fy, if one did


def read_schedule(
    source: Source,
    encoding: str | None = None,
    keep: Collection[str] = (),
    required: Collection[str] = ("a", "b", "t"),
    mapped: Mapping[str, str] | None = None,
    positive: str | None = None,
) -> list[Row]:
    """`keep`, `mapped` and `positive` are the options --keep, --map and --positive."""
    fields = {name: field_for(name, each.kind, each.unit) for name, each in COLUMNS.items()}
    with within("--map"):
        mapped = {h: known_name(name, fields, "column") for h, name in (mapped or {}).items()}
    with within("--positive"):
        options = keep or (), mapped, read_positive(positive)

    def schema_of(columns: Collection[str], required: Collection[str]) -> Schema:
        own = {n: each for n, each in fields.items() if n in columns or n in mapped.values()}
        return Schema(own, required, *options)

    schema = schema_of(PANEL_COLUMNS, required)
    wider = (
        Wider(schema_of(GIRDER_COLUMNS, required), frozenset(SIZES)),
        Wider(schema_of(LAMINATE_COLUMNS, [n for n in required if n != "t"]), LAMINATE_SIGNS),
    )
    records, own = read_table(source, schema, encoding, "--encoding NAME", wider)
    for record in records:
        if (station := record.values.pop("station", None)) is not None:
            case = record.values.get("load_case")
            record.values["load_case"] = f"{case} at {station}" if case else f"at {station}"
    contexts = {id(record.context): record.context for record in records}
    remarks = {at: _telling(each.remarks, schema) for at, each in contexts.items()}
    _warn_of_signs(source, [text for each in remarks.values() for text in each], schema)
    names = {record.values.get("name", "") for record in records}
    about = {text: _rows_named(text, names) for each in remarks.values() for text in each}
    has_notes = any("note" in record.values for record in records)
    own = [each for each in dict.fromkeys(["note"] * has_notes + own) if each != KEPT]
    kept = tuple(h for h in own if any(h in context.kept for context in contexts.values()))
    materials = [heading for heading in own if key(heading) in map(key, MATERIAL)]
    rows = []
    for record in records:
        name = record.values.get("name")
        titles = [t for t in remarks[id(record.context)] if not about[t] or name in about[t]]
        said = [Said(Where.TITLE, text) for text in titles] + _said_in(record)
        rows.append(_row(record, own, materials, said, schema)._replace(kept=kept))
    return _with_omissions_shared(rows)


def with_own(result: Mapping[str, Any], row: Row) -> dict[str, Any]:
    """The result, followed by the row's own columns under headings that hide none of it."""
    joined = dict(result)
    if row.kept:
        joined[KEPT] = f"not used: {', '.join(row.kept)}"
    for heading, cell in row.own.items():
        while heading in joined:
            heading += " (given)"
        joined[heading] = cell
    return joined


def _telling(remarks: Sequence[str], schema: Schema) -> list[str]:
    return [
        text
        for text in remarks
        if stated_positive(text) or FE_PROGRAM.search(text) or is_telling(text, schema)
    ]


def _warn_of_signs(source: Source, remarks: Sequence[str], schema: Schema) -> None:
    taken = schema.positive or COMPRESSION
    for remark in dict.fromkeys(remarks):
        if (stated := stated_positive(remark)) not in ("", taken):
            warnings.warn(
                f"{source_name(source)}: {quoted(remark)} takes {stated} as positive, but here "
                f"{taken} is. Check the signs, and --positive.",
                InputWarning,
                stacklevel=3,
            )


def _rows_named(remark: str, names: Collection[str]) -> set[str]:
    """Those of a note such as "P2 has a manhole". Empty if it may speak of others too."""
    marks = re.findall(r"\b[^\W\d]+[-_.]?\d+\w*", remark)
    is_narrow = marks and remark.lstrip("*#( ").removeprefix("Note: ").startswith(marks[0])
    if is_narrow and set(marks) <= set(names) and not _WIDENS.search(remark):
        return set(marks)
    return set()


def _said_in(record: Record) -> list[Said]:
    values, headings = record.values, record.context.own_headings
    own = {heading: str(cell) for heading, cell in record.own.items() if heading != KEPT}
    remarks = [*record.comments, *own.pop(REMARKS, "").splitlines()]
    unused = () if has_flanges(values) else FORCES
    return [
        *(Said(Where.ROW, f"{values[name]:g}", name) for name in unused if values.get(name)),
        *(Said(Where.NAME, values[name]) for name in ("name", "load_case") if name in values),
        *(Said(Where.TITLE, text) for text in remarks),
        *([Said(Where.ROW, values["note"])] if "note" in values else []),
        *(Said(Where.ROW, text, headings[heading]) for heading, text in own.items()),
    ]


def _row(
    record: Record, own_headings: list[str], materials: list[str], said: list[Said], schema: Schema
) -> Row:
    place, values, problem, own, context, _ = record
    own = {"note": values.get("note")} | {heading: carried(cell) for heading, cell in own.items()}
    heading = next((each for each in materials if each in own), "")
    material, gave_fy = str(own.get(heading, "")), ""
    if material and "fy" not in values:
        with suppress(InputError):  # any other material is the user's own text
            values["fy"], gave_fy = read_grade(material), heading
    has_fy = {"fy": values["fy"]} if "fy" in values else {}  # a grade needs t, which may be sought
    try:
        grade = take_grade(values)
    except InputError as error:
        grade, problem = None, problem or str(error)
    cells = {each: own.get(each) for each in own_headings}
    if not (problem or is_laminate(values)) and "t" in schema.required and "t" not in values:
        problem = "column t is empty. Give the thickness, or a layup."
    if problem:
        return Row(place, values, problem, (), cells, grade)
    contrary = list(contrary_signs(values, said, context, schema.positive))
    omitted = distinct([*omissions(has_fy | values, said, schema), *contrary])
    found = (
        *(each.warning for each in omitted),
        *(() if schema.positive or contrary else doubtful_signs(values, said, context)),
        *(() if is_laminate(values) else slips(values, own, grade.name if grade else material)),
    )
    return Row(place, values, "", found, cells, grade, tuple(omitted), material=gave_fy)


def _with_omissions_shared(rows: list[Row]) -> list[Row]:
    """A hole that one of a panel's load cases names is there in the others too."""
    with_cases = {row.values.get("name") for row in rows if row.values.get("load_case")} - {None}
    lasting: dict[str, list[Omission]] = defaultdict(list)
    for row in rows:
        if row.omitted and (name := row.values.get("name", "")) in with_cases:
            lasting[name] = distinct([*lasting[name], *(o for o in row.omitted if not o.is_load)])
    shared = []
    for row in rows:
        omitted = distinct([*row.omitted, *lasting.get(row.values.get("name", ""), ())])
        further = [each.warning for each in omitted if each not in row.omitted]
        shared.append(row._replace(omitted=tuple(omitted), warnings=(*further, *row.warnings)))
    return shared
