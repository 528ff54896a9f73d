"""Units as engineers write them. Inside, lengths are in mm, forces in N and stresses in MPa."""

import re
from functools import cache
from typing import Any

from plates.errors import InputError

# In a schedule, kg, t and lb are weights, and a letter's case never tells milli from mega.
_SPELLINGS = {
    "mm": "mm", "cm": "cm", "dm": "dm", "m": "m", "in": "inch", "ft": "foot",
    "pa": "Pa", "kpa": "kPa", "mpa": "MPa", "gpa": "GPa", "psi": "psi", "ksi": "ksi",
    "psf": "(lbf/foot**2)", "ksf": "(kip/foot**2)", "n": "N", "kn": "kN", "mn": "MN",
    "kg": "kgf", "kgf": "kgf", "kp": "kgf", "t": "tf", "tf": "tf", "lb": "lbf", "lbs": "lbf",
    "kips": "kip",
}  # fmt: skip
_POWERS = str.maketrans("²³⁴·", "234*")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@cache
def factor(unit: str, base: str) -> float:
    """What one `unit` is in `base`; an empty base is a pure number."""
    text = unit.strip().lower().translate(_POWERS).replace("**", "").replace("^", "")
    if text == base.lower() or (text in ("", "-", "–", "1") and not base):
        return 1.0
    if not base:
        raise InputError(f"takes no unit, but has {unit!r}. Drop it.")
    try:
        if not re.fullmatch(r"[a-z_]+[2-4]?(\s*[/*]\s*[a-z_]+[2-4]?)*", text):
            raise ValueError(text)
        return float(
            _registry().Quantity(1.0, _for_pint(text)).to(_for_pint(base.lower())).magnitude
        )
    except (ValueError, TypeError, AttributeError):
        raise InputError(f"{unit!r} is not a unit like {base}. Correct it.") from None


def _for_pint(text: str) -> str:
    named = re.sub(
        r"[a-z_]+", lambda word: _SPELLINGS.get(word[0], word[0]), re.sub(r"(\d)", r"^\1", text)
    )
    return named.replace("^", "**")


class Units:
    """The length and stress in which results are given."""

    def __init__(self, text: str = "mm,MPa") -> None:
        named = {"si": "mm,MPa", "us": "in,ksi"}.get(text.strip().lower(), text)
        self.length, comma, self.stress = (part.strip() for part in named.partition(","))
        if not comma:
            raise InputError(f"{text!r} names no units. Give si, us, or a pair such as mm,kg/mm2.")
        self.convert(1.0, "mm"), self.convert(1.0, "MPa")

    def name(self, base: str) -> str:
        if (self.length, self.stress) == ("mm", "MPa") or not base:
            return base
        if base == "kNm/m":
            return "kip·in/in" if self._is_us else base
        if base == "kPa":
            return "psf" if self._is_us else base
        return self.stress if base == "MPa" else base.replace("mm", self.length)

    def convert(self, value: Any, base: str) -> Any:
        if not isinstance(value, float) or self.name(base) == base:
            return value
        return value / (factor("kip", "kN") if base == "kNm/m" else factor(self.name(base), base))

    @property
    def _is_us(self) -> bool:
        return self.length.lower() in ("in", "inch", "ft")
