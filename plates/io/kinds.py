"""The kinds of value that a parameter takes. Each parses a value and describes its range."""

import math
import re
from dataclasses import dataclass
from typing import Any, Protocol

from plates.errors import InputError
from plates.io.parsing import known_name, listed, number, shown, text

_YES, _NO = ("true", "yes", "1", "1.0"), ("false", "no", "0", "0.0")


class Kind(Protocol):
    """`str` gives its range, in words."""

    def parse(self, raw: object) -> Any: ...


@dataclass(frozen=True)
class Number:
    low: float
    high: float
    above: bool = False  # whether `low` itself is excluded
    infinite: bool = False  # whether inf is allowed too

    def parse(self, raw: object) -> float:
        value = number(raw)
        inside = self.low <= value <= self.high and not (self.above and value == self.low)
        if not inside and not (self.infinite and value == math.inf):
            raise InputError(f"{shown(value, 12)} is out of range. Give {self}.")
        return value

    def __str__(self) -> str:
        start = f"above {self.low:g} up" if self.above else f"from {self.low:g}"
        return f"a number {start} to {self.high:g}" + (", or inf" if self.infinite else "")


@dataclass(frozen=True)
class Count:
    low: int
    high: int

    def parse(self, raw: object) -> int:
        value = number(raw)
        if not (self.low <= value <= self.high and value.is_integer()):
            raise InputError(f"{shown(value, 12)} is out of range. Give {self}.")
        return int(value)

    def __str__(self) -> str:
        return f"a whole number from {self.low} to {self.high}"


@dataclass(frozen=True)
class Choice:
    options: tuple[str, ...]

    def parse(self, raw: object) -> str:
        return known_name(str(raw), self.options, "value")

    def __str__(self) -> str:
        return "one of " + ", ".join(self.options)


@dataclass(frozen=True)
class Edges:
    def parse(self, raw: object) -> str:
        letters = str(raw).strip().upper()
        if not re.fullmatch("[SCFGE]{4}", letters):
            raise InputError(f"{raw!r} does not name the edges. Give {self}.")
        return letters

    def __str__(self) -> str:
        return "four of the letters S, C, F, G, E"


@dataclass(frozen=True)
class Numbers:
    """One number or a list; always parsed to a tuple."""

    item: Number
    most: int

    def parse(self, raw: object) -> tuple[float, ...]:
        items = _split(raw) if isinstance(raw, str) else listed(raw)
        if len(items) > self.most:
            raise InputError(f"{len(items)} values are past the limit. Give at most {self.most}.")
        return tuple(self.item.parse(item) for item in items)

    def __str__(self) -> str:
        return f"{self.item}; or a list of up to {self.most}"


@dataclass(frozen=True)
class Flag:
    def parse(self, raw: object) -> bool:
        word = str(raw).strip().lower()
        if word not in (*_YES, *_NO):
            raise InputError(f"{raw!r} is neither yes nor no. Give {self}.")
        return word in _YES

    def __str__(self) -> str:
        return "true or false"


@dataclass(frozen=True)
class Text:
    def parse(self, raw: object) -> str:
        return text(raw)

    def __str__(self) -> str:
        return "any text"


def _split(raw: str) -> list[str]:
    text = raw.strip()
    if re.fullmatch(r"[1-9]\d*,\d+", text):
        raise InputError(
            f"{raw!r} is ambiguous: the comma may mark decimals or a list. "
            f"Write {text.replace(',', '.')} or [{text.replace(',', ', ')}]."
        )
    decimal_commas = ";" in text or re.fullmatch(r"0,\d+", text)
    return [
        item
        for item in re.split(r"[;\s]" if decimal_commas else r"[,\s]", text.strip("[]()"))
        if item
    ]
