"""A study's `cases`, from a CSV file, a workbook or a DataFrame with one row for each."""

from plates.errors import InputError, within
from plates.io.files import STUDY_ENCODING
from plates.io.kinds import Text
from plates.models.declare.model import Model
from plates.studies.spec.headings import field_for, take_grade
from plates.tables.reader import Source, read_table, source_name
from plates.tables.schema import Schema

_REAL_UNITS = ("mm", "mm2", "mm4", "MPa", "kPa", "kN", "kNm")


def read_case_file(
    source: Source, model: Model, encoding: str | None = None
) -> list[dict[str, object]]:
    """Each row's filled cells, by parameter name (and "name"), in the parameters' own units.

    Other columns of text are the user's own, and are passed over.
    """
    fields = {"name": field_for("name", Text(), "")} | {
        name: field_for(name, each.kind, each.units if each.units in _REAL_UNITS else "")
        for name, each in model.inputs.items()
    }
    records = read_table(source, Schema(fields), encoding, STUDY_ENCODING).records
    for place, values, problem, *_ in records:
        with within(f"{source_name(source)}: {place}"):
            if problem:
                raise InputError(problem)
            if (grade := take_grade(values)) and "t" not in values:
                raise InputError(
                    f"the yield stress of {grade.name} depends on the thickness, which this row "
                    "does not give. Give it a column t, or the yield stress as a number."
                )
    return [record.values for record in records]
