"""What a schedule says of a panel that the check does not model, and what that does to a verdict.

Words are a weak guide, so they only ever withhold a pass or add a warning to it.
"""

import re
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import Any, NamedTuple

from plates.check import words
from plates.check.columns import COLUMNS
from plates.check.member import has_flanges
from plates.codes.method import NOT_CHECKED, PASS
from plates.errors import quoted, shortened
from plates.structure.steel import is_grade
from plates.studies.spec.vocabulary import MATERIAL
from plates.tables.cells import is_empty, is_number, is_zero
from plates.tables.loads import FORCE, force_symbol, forces_in, load_kind
from plates.tables.remarks import values_given
from plates.tables.schema import Schema, key, split_unit

_LONGEST = 400
_BESIDE = "; not checked: "
# The stress by which a row may already account for a force.
_STRESS_OF = {"N": "sigma_x", "M": "sigma_x", "V": "tau", "Q": "tau", "T": "tau", "F": "sigma_y"}
_MATERIAL_KEYS = frozenset(map(key, (*MATERIAL, "alloy", "metal", "mat")))


class Where(IntEnum):
    """The higher, the surer it is that the words describe this very panel."""

    NAME = 0
    TITLE = 1
    ROW = 2


class Said(NamedTuple):
    where: Where
    text: str
    heading: str = ""  # of a column of the user's own

    @property
    def remark(self) -> str:
        return self.text if self.where == Where.TITLE else ""

    def __str__(self) -> str:
        heading = f"{shortened(self.heading, 40)}: " * bool(self.heading)
        source = "the file" if self.where == Where.TITLE else "the row"
        return f"{source} says {quoted(heading + self.text)}"


class Omission(NamedTuple):
    what: str  # a word or two, to stand beside the verdict
    warning: str
    is_grave: bool = True  # whether it withholds a pass
    is_load: bool = False  # or else it holds for all of a panel's load cases
    remark: str = ""  # the words that gave it away, if they stand in none of the row's cells


class _Topic(NamedTuple):
    what: str
    pattern: re.Pattern[str]
    grave_from: Where
    why: str


_TOPICS = (
    _Topic("opening", words.OPENING, Where.TITLE, "the panel is taken to have no holes"),
    _Topic("curvature", words.CURVATURE, Where.TITLE, "the panel is taken as flat"),
    _Topic("shape", words.SHAPE, Where.ROW, "the panel is taken as a plain rectangle"),
    _Topic("damage", words.DAMAGE, Where.ROW, "the plate is taken as sound, and as thick as t"),
    _Topic("fire", words.FIRE, Where.ROW, "the steel is taken at room temperature"),
)


def omissions(values: Mapping[str, Any], said: Sequence[Said], schema: Schema) -> list[Omission]:
    """All that is `said` of a row, and is not among the `values` that are checked."""
    return distinct(
        omission._replace(remark=each.remark)
        for whole in said
        for each in _telling_parts(whole, schema)
        for omission in _omissions(each, values, schema)
    )


def is_telling(remark: str, schema: Schema) -> bool:
    """Whether it could bear on any row."""
    return bool(_telling_parts(Said(Where.TITLE, remark), schema))


@lru_cache(maxsize=4096)
def _telling_parts(said: Said, schema: Schema) -> list[Said]:
    """Most words bear on no row, and need not be weighed again for each."""
    said = said._replace(text=unicodedata.normalize("NFKC", said.text))  # as for wide letters
    if said.heading and _denies(said.text):
        return []
    # A long text would make some of the patterns slow.
    texts = textwrap.wrap(said.text, _LONGEST) if len(said.text) > _LONGEST else [said.text]
    parts = (said._replace(text=text) for text in dict.fromkeys(texts))
    return [part for part in parts if any(_omissions(part, {"fy": 1.0}, schema))]


def _omissions(said: Said, values: Mapping[str, Any], schema: Schema) -> Iterator[Omission]:
    yield from _topics(said)
    yield from _free_edge(said, values)
    yield from _values(said, values, schema)
    for each in filter(None, (said, _labelled(said))):
        yield from _material(each, values)
        yield from _loads(each, values)


def distinct(found: Iterable[Omission]) -> list[Omission]:
    """The gravest of each kind."""
    kinds: dict[str, Omission] = {}
    for each in sorted(found, key=lambda each: not each.is_grave):
        kinds.setdefault(each.what, each)
    return list(kinds.values())


def qualified(
    verdict: str, governs: str, reason: str, omitted: Sequence[Omission]
) -> tuple[str, str, str]:
    """The first three again, with what was left out. A failure stands, and a pass is withheld."""
    if not omitted or governs == "slab":
        return verdict, governs, reason
    named = ", ".join(each.what for each in omitted)
    if verdict == PASS and any(each.is_grave for each in omitted):
        why = f"the panel would pass without what this check leaves out: {named}"
        return NOT_CHECKED, f"{named} not modelled", why
    return verdict, f"{governs}{_BESIDE}{named}", reason


def beside(governs: str) -> tuple[str, str]:
    """What governs, and what `qualified` has added to it."""
    decisive, _, named = governs.partition(_BESIDE)
    return decisive, named


def _labelled(said: Said) -> Said | None:
    """A remark such as "Material: 6082" or "N [kN], 3000", as a heading and its cell."""
    found = None if said.heading else re.fullmatch(r"([^,:=]{1,30})[,:=] *(.+)", said.text)
    if found and not _denies(found[2]):
        label, unit = split_unit(found[1])
        if key(label) in _MATERIAL_KEYS or (unit and load_kind(found[1]) == FORCE):
            return Said(said.where, found[2], found[1].strip())
    return None


def _denies(cell: str) -> bool:
    return is_empty(cell) or is_zero(cell) or bool(words.NO.fullmatch(cell))


def _mentions(pattern: re.Pattern[str], said: Said) -> bool:
    """A heading speaks for its cell, so "opening" over "yes" counts, as does "R" over "2000"."""
    if not said.heading:
        return words.affirms(pattern, said.text)
    heading = f"{_spaced(said.heading)}{' =' * is_number(said.text)}"
    return words.affirms(pattern, f"{heading} {said.text}")


@lru_cache(maxsize=256)
def _spaced(heading: str) -> str:
    """Without its unit, and with HoleDia as two words."""
    return re.sub("(?<=[a-z])(?=[A-Z])", " ", split_unit(heading)[0])


def _topics(said: Said) -> Iterator[Omission]:
    for what, pattern, grave_from, why in _TOPICS:
        if _mentions(pattern, said) and load_kind(said.heading) != FORCE:
            yield Omission(
                what, f"{what} not checked: {said}, but {why}.", said.where >= grave_from
            )


def _material(said: Said, values: Mapping[str, Any]) -> Iterator[Omission]:
    """Without fy there is no verdict to withhold, and a slab may be of anything."""
    if "fy" not in values or is_grade(said.text):
        return
    is_named = bool(re.search("material|alloy|metal", said.heading, re.IGNORECASE))
    is_material = is_named or key(said.heading) in _MATERIAL_KEYS
    # "Concrete" in a title is likelier the deck than the panel.
    is_other = _mentions(words.OTHER_METAL, said) or bool(
        words.OTHER_MATERIAL.search(said.text)
        if is_material
        else said.heading and words.OTHER_MATERIAL.fullmatch(said.text) and not is_number(said.text)
    )
    if is_other or (is_named and not words.STEEL.search(said.text)):
        warning = f"material not checked: {said}, but the rules are those of structural steel."
        yield Omission("material", warning, is_other and said.where > Where.NAME)


def _free_edge(said: Said, values: Mapping[str, Any]) -> Iterator[Omission]:
    edges = values.get("edges", "")
    if set(edges) & set("FG") or (edges and said.where < Where.ROW):
        return
    is_plain = _mentions(words.FREE_EDGE, said)
    if is_plain or _mentions(words.PERHAPS_FREE_EDGE, said):
        yield Omission(
            "free edge",
            f"free edge not checked: {said}, but all four edges are taken as supported. "
            "If one is free, give edges, such as SSSF.",
            not edges and said.where >= (Where.TITLE if is_plain else Where.ROW),
        )


def _loads(said: Said, values: Mapping[str, Any]) -> Iterator[Omission]:
    """The one rule for forces. A stress that the row gives may stand for its force."""
    kind = load_kind(said.heading) if re.match(r"=|(?:min|max|ca)?\W*\d", said.text) else ""
    label = split_unit(said.heading)[0]
    name = label if re.fullmatch(r"[^\W_]\w{0,7}", label) else FORCE if kind == FORCE else "load"
    if kind and kind != FORCE:
        warning = f"{name} not checked: {said}, which looks like a load, but is not used."
        yield Omission(name, f"{warning} If it is one, name its column with --map.", is_load=True)
        return
    if "q" not in values and _mentions(words.PRESSURE, said):
        warning = f"pressure not checked: {said}, but the row has no q."
        yield Omission("pressure", warning, said.where == Where.ROW, is_load=True)
    if _mentions(words.FURTHER_LOAD, said):
        warning = f"load not checked: {said}, but only the row's stresses are used."
        yield Omission("load", warning, said.where == Where.ROW, is_load=True)
    forces = {name: force_symbol(said.heading)} if kind else forces_in(said.text)
    if not kind and _mentions(words.PATCH_LOAD, said):
        forces = forces | {"patch load": "F"}
    for name, symbol in forces.items():
        stress = f"{symbol}_Ed" if has_flanges(values) else _STRESS_OF.get(symbol, "")
        # A girder's second force of a kind is about the other axis, or else it would be read.
        is_covered = bool(values.get(stress)) and not (kind and has_flanges(values))
        mend = f"See that {stress} includes it." if is_covered else "Give the stress it causes."
        used = "only stresses are used"
        if has_flanges(values):
            used, mend = "only the columns N_Ed, M_Ed, V_Ed and F_Ed are used", "Give it there."
        yield Omission(
            name,
            f"{name} not checked: {said}, but {used}. {mend}",
            not is_covered and said.where >= (Where.TITLE if symbol else Where.ROW),
            is_load=True,
        )


def _values(said: Said, values: Mapping[str, Any], schema: Schema) -> Iterator[Omission]:
    """Such as "sigma_y = 40" in a title, for a row that has no sigma_y."""
    for name, number in values_given(said.text, schema):
        if name not in values and name != "fy" and not _is_default(name, number):
            warning = f"{name} not checked: {said}, but only a column gives {name}. Give it one."
            is_load = schema.fields[name].is_load or name.startswith("psi")
            yield Omission(name, warning, is_load and said.where > Where.NAME, is_load=True)


def _is_default(name: str, number: str) -> bool:
    """Or on the safe side of it, as any stiffener is."""
    default = COLUMNS[name].default
    if not isinstance(default, float):
        return name != "q_end"
    digits = number.replace(" ", "")
    readings = (digits.replace(",", "."), digits.replace(",", ""))
    return any(each in (f"{default:g}", str(default), f"{default:.2f}") for each in readings) or (
        name == "E" and digits == f"{default / 1000:g}"
    )
