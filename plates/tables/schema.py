"""The columns that a caller expects, and the headings by which people name them."""

import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from functools import cache, lru_cache
from typing import Any, Literal, NamedTuple

from plates.errors import InputError
from plates.io.parsing import folded
from plates.io.units import is_force, is_pure, is_unit
from plates.tables.cells import without_footnote
from plates.tables.signs import CONVENTIONS

LONGEST_HEADING = 120
# The better a heading names a column, the lower its rank.
MAPPED, EXACT, ALIAS, LOOSE = -1, 0, 1, 1000
# On a Cyrillic keyboard, these stand for the Latin letters that they look like.
_LOOK_ALIKES = str.maketrans("аехур", "aexyp")
# Words that say which value of a column is given, but not which column it is.
_QUALIFIER = (
    r"(?:max|maximum|design|applied|factored|ULS|nominal|nom|clear|"
    rf"{'|'.join(CONVENTIONS.values())})"
)
_QUALIFIERS = re.compile(
    rf"^{_QUALIFIER}\.? | ?[(\[]{_QUALIFIER}\.?[)\]]|[ ,_]+{_QUALIFIER}\.?(?= ?[(\[]|$)", re.I
)


class Field(NamedTuple):
    """One expected column. A `code` is any value but a number or free text: a list, a choice."""

    read: Callable[[Any, float], Any]  # a cell, and what the heading's unit is in `unit`
    holds: Literal["number", "code", "text"]
    unit: str = ""
    aliases: tuple[str, ...] = ()  # other headings; for text, the likeliest first
    loose: tuple[str, ...] = ()  # headings that name it only over text that it can read
    guessed: tuple[str, ...] = ()  # headings that are taken for it, with a notice, if it has none
    is_load: bool = False
    is_signed: bool = False  # a direct stress, whose sign is a matter of convention
    telltale: bool = False  # whether text that it can read, under any heading, was meant for it
    describes: str = ""  # another column, without which this one says nothing

    def can_read(self, cell: Any) -> bool:
        try:
            self.read(cell, 1.0)
        except InputError:
            return False
        return True


class Match(NamedTuple):
    name: str
    rank: int
    unit: str = ""


@lru_cache(maxsize=4096)
def key(heading: str) -> str:
    bare = unicodedata.normalize("NFD", folded(heading)).translate(_LOOK_ALIKES)
    return re.sub(r"[.,:*$\\{}()\u0300-\u036f]", "", bare).replace("ı", "i")


@lru_cache(maxsize=4096)  # the search for the header asks of each cell many times
def split_unit(text: str) -> tuple[str, str]:
    """'a [m]', 'a (m)', 'a in m', 'a, m', 'a/m' and 'a m' all give ('a', 'm')."""
    text = text[:LONGEST_HEADING].strip().rstrip(":*").translate(str.maketrans("（）［］", "()[]"))
    if found := re.fullmatch(r"(.*?)\s*[\[(]\s*([^\[\]()]*?)\s*[\])]", text, re.DOTALL):
        return found[1], found[2].removeprefix("in ")
    if is_unit(text):
        return "", text
    for gap in re.finditer(r"\s+in\s+|\s*[,/_]\s*|\s+", text):
        if is_unit(unit := text[gap.end() :]):
            return text[: gap.start()], unit
    return text, ""


class Schema:
    """`keep` has the user's own columns of numbers; None if the caller cannot carry any.

    `mapped` has the column that the user reads a heading as, and `positive` the sense of a positive
    direct stress, if the user has said.
    """

    def __init__(
        self,
        fields: Mapping[str, Field],
        required: Collection[str] = (),
        keep: Collection[str] | None = None,
        mapped: Mapping[str, str] | None = None,
        positive: str = "",
    ) -> None:
        self.fields, self.required, self.keep = fields, tuple(required), keep
        self.mapped, self.positive = dict(mapped or {}), positive
        self._keys: dict[str, Match] = {}
        for name, field in fields.items():
            self._keys |= {key(alias): Match(name, LOOSE) for alias in field.loose}
            for index, alias in enumerate(field.aliases):
                self._keys[key(alias)] = Match(name, ALIAS + index * (field.holds == "text"))
        self._keys |= {key(name): Match(name, EXACT) for name in fields}
        self._guessed = {name: set(map(key, field.guessed)) for name, field in fields.items()}
        self.match = cache(self._match)

    def joined(self, other: "Schema") -> "Schema":
        """With the columns of both. It requires only those that both do."""
        required = [name for name in self.required if name in other.required]
        fields = {**self.fields, **other.fields}
        return Schema(fields, required, self.keep, self.mapped, self.positive)

    def names(self, cells: Collection[Any]) -> set[str]:
        """The columns that these cells would name, if they were a header."""
        texts = (c for c in cells if isinstance(c, str) and c[:1] not in "0123456789-")
        return {found.name for text in texts if (found := self.match(text))}

    def is_text(self, name: str) -> bool:
        return self.fields[name].holds == "text"

    def is_kept(self, *headings: str) -> bool:
        spellings = {key(part) for text in headings for part in (text, split_unit(text)[0])}
        return any(key(kept) in spellings for kept in self.keep or ())

    def mapping_of(self, text: str) -> str | None:
        """The mapped heading that this is, with or without its unit. In a symbol, case counts."""
        spellings = (" ".join(text.split()), split_unit(text)[0])
        same = (heading for each in spellings for heading in self.mapped if heading == each)
        alike = (
            heading
            for each in spellings
            for heading in self.mapped
            if len(key(each)) > 1 and key(heading) == key(each)
        )
        return next(same, None) or next(alike, None)

    def guess(self, text: str, taken: Collection[str] = ()) -> Match | None:
        """The column that a heading is likeliest to be, of those that have none yet."""
        label, unit = split_unit(text)
        names = [name for name in self._guesses(label) if self.fields[name].unit or is_pure(unit)]
        # Unknown words before the symbol of a required column, as in "Stiffener spacing a".
        if len(words := _words(label)) > 1 and re.fullmatch("[a-z]{1,2}", key(words[-1])):
            names += [name for name in self._meanings(words[-1]) if name in self.required]
        return next((Match(name, ALIAS, unit) for name in names if name not in taken), None)

    def _match(self, text: str) -> Match | None:
        if len(text) > LONGEST_HEADING:
            return None
        if heading := self.mapping_of(text):
            name, unit = self.mapped[heading], split_unit(text)[1]
            # Brackets may hold a part of the heading, as in "Stress (top)".
            is_part = key(heading) == key(text) and not re.search(r"\[|/", text)
            is_known = is_unit(unit) or is_force(unit) or not is_part
            return Match(name, MAPPED, unit if is_known and not self.is_text(name) else "")
        text = without_footnote(text)
        if found := self._named(text):
            return found
        if (plain := _QUALIFIERS.sub("", " ".join(text.split()))) != " ".join(text.split()):
            found = self._match(plain)
            is_number = found and self.fields[found.name].holds == "number"
            return found._replace(rank=found.rank + 1) if found and is_number else None
        label, unit = split_unit(text)
        if not unit and (last := re.fullmatch(r"(.+?)[ _,/]+(?:in )?([kM]N\S*|kip\S*)", text)):
            label, unit = last.groups()
        found = self._named(without_footnote(label))
        if found and is_unit(unit) and not self.fields[found.name].unit and self.guess(text):
            return None  # such as "load [kPa]", which is not the column called load
        return found and found._replace(unit="" if self.is_text(found.name) else unit)

    def _named(self, label: str) -> Match | None:
        if label in self.fields:
            return Match(label, EXACT)
        if found := self._keys.get(key(label)):
            return found
        # Words with their symbol, as in "Shear stress τ" or "Thickness (t)".
        words = _words(label)
        for cut in sorted({1, len(words) - 1}) if len(words) > 1 else ():
            halves = "".join(words[:cut]), "".join(words[cut:])
            known = [found for half in halves if (found := self._keys.get(key(half)))]
            if known and all(known[0].name in self._meanings(half) for half in halves):
                return min((m for m in known if m.name == known[0].name), key=lambda m: m.rank)
        return None

    def _meanings(self, label: str) -> list[str]:
        """The columns that it names, or may name."""
        found = self._keys.get(key(label))
        return [found.name, *self._guesses(label)] if found else self._guesses(label)

    def _guesses(self, label: str) -> list[str]:
        if label.strip("*.: ") == "V":  # a shear force, though v may be typed for ν
            return []
        return [name for name, keys in self._guessed.items() if key(label) in keys]


def _words(label: str) -> list[str]:
    """Chinese and Japanese leave no gap before a symbol."""
    return re.sub(r"(?<=[\u3040-\ud7af])(?=[A-Za-zα-ω])", " ", label).split()
