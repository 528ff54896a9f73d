"""Symbols and values as a chart writes them."""

import math
import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from plates.models.base.declaration import Model
from plates.studies.listed import CASE

JOINER = "\u2060"
SUBSCRIPT = re.compile(r"(?<![A-Za-z]{2})_([^\W_]+(?:,[^\W_]+)?)")
_UNPRINTABLE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def typeset(notation: str) -> str:
    """Matplotlib markup for the project's own notation, in which _ starts a subscript."""
    return SUBSCRIPT.sub(r"$_\\mathrm{\1}$", literal(notation))


def untypeset(markup: str) -> str:
    return re.sub(r"\$_\\mathrm\{(.*?)\}\$", r"_\1", markup).replace(r"\$", "$")


def literal(text: str) -> str:
    """Matplotlib markup that shows a user's text as it was written."""
    return printable(text).replace("$", r"\$")


def verbatim(text: str) -> str:
    """A user's text within the notation. A joiner of no width keeps _ from starting a subscript."""
    return text.replace("_", f"_{JOINER}")


def printable(text: str) -> str:
    """With a space for each character that no font has and that XML forbids."""
    return _UNPRINTABLE.sub(" ", text)


def written(value: Any) -> str:
    if isinstance(value, tuple):
        return ", ".join(map(written, value)) or "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, float | int):
        return str(value).replace("_", " ")
    if math.isinf(value):
        return "∞"
    fraction = Fraction(value).limit_denominator(9)
    if fraction.denominator in (3, 6, 7, 9) and math.isclose(fraction, value, rel_tol=1e-9):
        return str(fraction).replace("-", "−")
    return f"{value:.6g}".replace("-", "−")


def assignments(model: Model, values: Mapping[str, Any], named: bool = False) -> str:
    """Such as "n = 2, γ = 10". A word speaks for itself, unless `named`."""
    parts = []
    for name, value in values.items():
        symbol, units = model.inputs[name].symbol, model.inputs[name].units
        whole = f"{symbol} = {written(value)}" + ("" if units == "1" else f" {units}")
        is_word = isinstance(value, str) and len(value) > 1
        if name == CASE and is_word:
            parts.append(verbatim(value))
        else:
            parts.append(written(value) if is_word and not named else whole)
    return ", ".join(parts)


def with_units(model: Model, name: str) -> str:
    quantity = model.quantity(name)
    return quantity.symbol + ("" if quantity.units == "1" else f" [{quantity.units}]")


def axis_title(model: Model, name: str, room: float) -> str:
    """The symbol, with the first clause of its meaning if that fits in `room` characters."""
    symbol = with_units(model, name)
    title = f"{symbol}:  {re.split('[,;] ', model.quantity(name).meaning)[0]}"
    return title if len(title) <= room else symbol
