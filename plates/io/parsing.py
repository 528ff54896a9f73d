"""Numbers and names, as people write them."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from contextvars import ContextVar
from numbers import Real
from typing import Any

import numpy as np

from plates.errors import InputError, quoted, unknown, within

GREEK = {
    "γ": "gamma",
    "δ": "delta",
    "θ": "theta",
    "ν": "nu",
    "σ": "sigma",
    "τ": "tau",
    "ψ": "psi",
    "η": "eta",
}
_DECIMAL = r"[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?"
_INFINITY = r"[+-]?(\.?inf|infinity|∞)"
# Told each mapping whose keys are read, and their readers. That is how the schemas are written.
key_watcher: ContextVar[Callable[[object, Mapping[str, Any]], None] | None] = ContextVar(
    "key_watcher", default=None
)


def number(raw: object) -> float:
    """A float from a number, or from text such as 1e-3, 1/3, 0,5 or inf. Never NaN."""
    if type(raw) is float and raw == raw:
        return raw + 0.0
    if isinstance(raw, str):
        return _number_from_text(raw)
    if getattr(raw, "shape", None) == ():
        raw = raw.item()  # type: ignore[attr-defined]
    if isinstance(raw, bool) or not isinstance(raw, Real):
        raise InputError(f"{quoted(raw)} is not a number. Give one number, such as 1.5 or 1/3.")
    if raw != raw:
        raise InputError("NaN is not a number that can be solved for. Give a value.")
    try:
        return float(raw) + 0.0
    except OverflowError:
        raise InputError("the number is too large. Write inf if you mean infinity.") from None


def _number_from_text(raw: str) -> float:
    text = raw.strip().lower().replace("−", "-").replace("–", "-")
    if re.fullmatch(_INFINITY, text):
        return -math.inf if text[0] == "-" else math.inf
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
        raise InputError(
            f"{quoted(raw)} is ambiguous: the comma may mark decimals or thousands. "
            f"Write {text.replace(',', '.')} or {text.replace(',', '')}."
        )
    parts = [part.strip().replace(",", ".") for part in text.split("/")]
    if len(parts) > 2 or not all(re.fullmatch(_DECIMAL, part) for part in parts):
        raise InputError(f"{quoted(raw)} is not a number. Write it like 1.5, 1e-3, 1/3 or inf.")
    divisor = float(parts[1]) if len(parts) == 2 else 1.0
    if not divisor or not math.isfinite(value := float(parts[0]) / divisor):
        raise InputError(f"{quoted(raw)} has no finite value. Write inf if you mean infinity.")
    return value + 0.0


def shown(value: object, digits: int = 6) -> str:
    """A parameter's value as a user would write it."""
    if isinstance(value, tuple):
        return f"[{', '.join(shown(each, digits) for each in value)}]"
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.{digits}g}" if isinstance(value, float) else str(value)


def cell(value: Any, digits: int = 6) -> str:
    """A result in a table, with a dash where there is none."""
    return "–" if value is None or value != value else shown(value, digits)


def known_name(raw: object, known: Iterable[str], what: str) -> str:
    """The known name that `raw` spells, in any letter case and with Greek letters."""
    options = list(known)
    if raw in options:
        return str(raw)
    spelt = folded(str(raw)[:1000])
    matches = [name for name in options if folded(name) == spelt]
    if len(matches) != 1:
        raise unknown(what, raw, options)
    return matches[0]


def folded(name: str) -> str:
    """The name without what varies between spellings: case, gaps, Greek and wide letters."""
    plain = unicodedata.normalize("NFKC", name).casefold()
    letters = "".join(GREEK.get(letter, letter) for letter in plain)
    return re.sub(r"[\s_-]", "", letters)


def known_keys(raw: object, known: Iterable[str], what: str = "key") -> dict[str, Any]:
    """A mapping with its keys spelt the standard way. Nothing counts as an empty one."""
    found: dict[str, Any] = {}
    options = list(known)
    if what == "key" and (watcher := key_watcher.get()):
        watcher(raw, known if isinstance(known, Mapping) else dict.fromkeys(options))
    for key, value in mapping(raw).items():
        name = known_name(key, options, what)
        if name in found:
            raise InputError(f"{what} '{name}' is given twice. Keep one.")
        found[name] = value
    return found


def read_keys(raw: object, readers: Mapping[str, Callable[[Any], Any]]) -> dict[str, Any]:
    """Each key's value, through its reader."""
    values = known_keys(raw, readers)
    for key, value in values.items():
        with within(key):
            values[key] = readers[key](value)
    return values


def mapping(raw: object) -> Mapping[Any, Any]:
    if raw is None or (isinstance(raw, str) and not raw):
        return {}
    if not isinstance(raw, Mapping):
        raise InputError(f"expected 'key: value' pairs, not {quoted(raw)}.")
    return raw


def text(raw: object) -> str:
    if not isinstance(raw, str):
        raise InputError(f"expected text, not {quoted(raw)}. Put it in quotes.")
    return raw.strip()


def listed(raw: object) -> list[Any]:
    """The items of a list or array; anything else is a list of one."""
    if isinstance(raw, str | Mapping) or getattr(raw, "shape", None) == ():
        return [raw]
    if isinstance(raw, np.ndarray):
        return list(raw.tolist())
    return list(raw) if isinstance(raw, Iterable) else [raw]
