"""Symbols and values as a chart writes them."""

import math
import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from plates.models.declare.model import Model
from plates.studies.data.listed import CASE

JOINER = "\u2060"
SUBSCRIPT = re.compile(r"(?<![A-Za-z]{2})_([^\W_]+(?:,[^\W_]+)?)")
_UNPRINTABLE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
EDGE_NAMES = {"S": "hinged", "C": "clamped", "F": "free", "G": "guided", "E": "spring"}
# Choices that a reader knows by another name than a study file does.
_KNOWN_AS = {
    ("rule", "bleich"): "Bleich's rule",
    ("rule", "line"): "straight line",
    ("column_curve", "tetmajer"): "Tetmajer",
    ("column_curve", "reichsbahn"): "Reichsbahn",
    ("column_curve", "johnson"): "Johnson",
    ("method", "converged"): "converged solution",
    ("method", "energy"): "Ban's energy formula",
    ("method", "nadai"): "Nádai's series",
    ("method", "ritter"): "Ritter's polynomial",
    ("method", "ritter_formula"): "Ritter's formula",
    ("method", "strip"): "strip method",
    ("method", "way"): "Way's series",
}


class Term(NamedTuple):
    symbol: str
    meaning: str


def typeset(notation: str) -> str:
    """Matplotlib markup for the project's own notation, in which _ starts a subscript."""
    return SUBSCRIPT.sub(r"$_\\mathrm{\1}$", literal(notation))


def untypeset(markup: str) -> str:
    return re.sub(r"\$_\\mathrm\{(.*?)\}\$", r"_\1", markup).replace(r"\$", "$")


def plain(markup: str) -> str:
    """For a text file, of markup or of the notation."""
    return " ".join(untypeset(markup).replace(JOINER, "").split())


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


def choice(name: str, value: Any) -> str:
    """The value of the parameter `name`."""
    return _KNOWN_AS.get((name, value)) or written(value)


def assignments(model: Model, values: Mapping[str, Any], named: bool = False) -> str:
    """Such as "n = 2, γ = 10". A word speaks for itself, unless `named`."""
    parts = []
    for name, value in values.items():
        symbol, units = model.inputs[name].symbol, model.inputs[name].units
        whole = f"{symbol} = {choice(name, value)}" + ("" if units == "1" else f" {units}")
        is_word = isinstance(value, str) and len(value) > 1
        if name == CASE and is_word:
            parts.append(verbatim(value))
        elif name in ("sides", "load") and is_word:
            parts.append(f"{written(value)} {name}")
        elif name in ("edge", "inner_edge") and value in EDGE_NAMES:
            parts.append(f"{EDGE_NAMES[value]} {symbol}")
        else:
            parts.append(choice(name, value) if is_word and not named else whole)
    return ", ".join(parts)


def with_units(model: Model, name: str) -> str:
    quantity = model.quantity(name)
    return quantity.symbol + ("" if quantity.units == "1" else f" [{quantity.units}]")


def axis_titles(model: Model, name: str) -> tuple[str, ...]:
    """Markup, the longest first: the symbol with the first clause of its meaning, and without."""
    symbol = with_units(model, name)
    # "Radius of the hole, over the outer one" would be wrong without its end.
    clause = re.split("[,;] (?!over |less |along |in [^t])", model.quantity(name).meaning)[0]
    return (*[typeset(f"{symbol}:  {clause}")] * bool(clause), typeset(symbol))
