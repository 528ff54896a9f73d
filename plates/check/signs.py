"""Whether a row's direct stresses may have the other sign, which would turn a failure to a pass."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from plates.check.unmodelled import Omission, Said
from plates.check.words import FE_PROGRAM
from plates.errors import quoted
from plates.studies.spec.headings import DIRECT_STRESSES
from plates.studies.spec.vocabulary import FE_HEADINGS
from plates.tables.records import Context
from plates.tables.schema import key, split_unit
from plates.tables.signs import TENSION, stated_positive

_FE_KEYS = frozenset(key(heading) for each in FE_HEADINGS.values() for heading in each)
_MEND = (
    "If tension is positive in the file, give --positive tension; if not, --positive compression."
)


def _unsigned(values: Mapping[str, Any], context: Context) -> list[str]:
    """The row's direct stresses whose headings do not say which sense is positive."""
    names = (name for name in DIRECT_STRESSES if values.get(name))
    return [name for name in names if not stated_positive(context.headings[name])]


def contrary_signs(
    values: Mapping[str, Any], said: Sequence[Said], context: Context, positive: str
) -> Iterator[Omission]:
    """A remark may be about other stresses than the table's, so it is not simply obeyed."""
    if not positive and _unsigned(values, context):
        for each in said:
            if stated_positive(each.text) == TENSION:
                warning = f"{each}, but compression is taken as positive. {_MEND}"
                yield Omission("signs", warning, is_load=True, remark=each.remark)


def doubtful_signs(
    values: Mapping[str, Any], said: Sequence[Said], context: Context
) -> Iterator[str]:
    """For a user who has not said which sense is positive."""
    names = _unsigned(values, context)
    headings = [context.headings[name] for name in names]
    labels = [each for heading in headings for each in (heading, split_unit(heading)[0])]
    if of_programs := [label for label in labels if key(label) in _FE_KEYS]:
        yield (
            f"{quoted(of_programs[0])} is an FE program's heading, and those take tension as "
            f"positive, but compression is positive here. {_MEND}"
        )
        return
    if names and (source := next((each for each in said if FE_PROGRAM.search(each.text)), None)):
        yield f"{source}, and FE programs take tension as positive, unlike this check. {_MEND}"
        return
    # Beside a greater compression along x, tension along y is likely meant.
    along = max(values.get("sigma_x", 0), 0)
    if pulled := [name for name in names if values[name] < -along]:
        yield f"{pulled[0]} is read as tension, since compression is positive here. {_MEND}"
