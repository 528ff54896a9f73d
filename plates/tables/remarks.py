"""What titles and notes say that would change a table's numbers, if it were read."""

import re
from collections.abc import Iterator
from functools import lru_cache

from plates.errors import quoted
from plates.io.units import is_like, is_same, is_unit
from plates.tables.header import Header, Line
from plates.tables.schema import Schema

_LONGEST = 500
_ABOUT_UNITS = re.compile(
    r"dimension|size|length|thickness|stress|unit|\ball\b|maße|einheit|abmessung|spannung", re.I
)
_AFTER_A_CUE = re.compile(r"(\bin\s|[\[(:,;=]|\band\s)(?=\s*([^\s,;()\[\]]+)(\s\w)?)")

_GIVEN = re.compile(
    r"((?:[^,;:=]|,(?=Ed)){1,40}?)( ?= ?| ?: ?|,| (?:of |is )?)[, ]*"
    r"([-−S]?\d+(?:[.,]\d+| 000)?)"
)


def doubts_from(line: Line, header: Header) -> Iterator[tuple[str, bool]]:
    """Each doubt that the line raises, and whether it is grave enough to stop on."""
    text, schema = line.text[:_LONGEST], header.schema
    units = list(_units_named(text))
    for unit in units:
        if any(is_same(unit, field.unit) for field in schema.fields.values() if field.unit):
            continue
        alike = {
            heading.name: heading
            for heading in header.headings.values()
            if heading.name and _is_main(heading.name, schema)
            if (base := schema.fields[heading.name].unit) and is_like(unit, base)
        }
        if bare := [name for name, heading in alike.items() if not heading.unit]:
            base = schema.fields[bare[0]].unit
            is_sole = len(bare) == len(alike) and not any(is_same(each, base) for each in units)
            yield (
                f"{quoted(text)} names {unit}, but with no unit in their headings "
                f"{', '.join(bare)} count as {base}. Put the unit in each heading, as in "
                f"'{bare[0]} [{unit}]' or '{bare[0]} [{base}]'.",
                is_sole and bool(_ABOUT_UNITS.search(text)),
            )
    for name, _ in values_given(text, schema):
        if name not in header.columns:
            yield (
                f"{quoted(text)} stands outside the table, so {name} is not taken from it. "
                f"Give {name} a column.",
                False,
            )


@lru_cache(maxsize=1024)
def values_given(text: str, schema: Schema) -> list[tuple[str, str]]:
    """Each column to which a remark gives a value, as in "all with σy = 40", and that number."""
    found = []
    for label, sign, number in _GIVEN.findall(text):
        words = label.split()
        # Before a comma, only a whole cell is a label. In prose, "a" and "E" are no symbols.
        starts = range(1 if sign == "," else len(words))
        tails = [" ".join(words[start:]) for start in starts]
        if sign.strip() not in ("=", ":", ","):
            tails = [tail for tail in tails if re.match("[στψ]|sigma|tau|.* stress$", tail)]
        match = next(filter(None, map(schema.match, tails)), None)
        if match and not schema.is_text(match.name):
            found.append((match.name, number))
    return found


def _is_main(name: str, schema: Schema) -> bool:
    return not schema.required or name in schema.required or schema.fields[name].is_load


def _units_named(text: str) -> Iterator[str]:
    for cue, word, goes_on in _AFTER_A_CUE.findall(text):
        word = word.rstrip(".")
        is_english = word.lower() in ("in", "bar", "feet") and goes_on and not cue.startswith("in")
        is_ratio = word == "psi" and cue.strip() not in ("in", "[") and "unit" not in text.lower()
        if is_unit(word) and not (is_english or is_ratio or word in ("M", "%")):
            yield word
