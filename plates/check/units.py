"""The units in which results are given. Inside, lengths are in mm and stresses in MPa."""

from typing import Any

from plates.errors import InputError
from plates.io.units import factor

_US = {"kN": "kip", "kNm": "kip·ft", "kNm/m": "kip·in/in", "kPa": "psf", "kg": "lb"}
_US |= {"Nmm": "lbf·in", "N/mm": "lbf/in"}
_POUND = 0.45359237  # kg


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
        if base in _US:
            return _US[base] if self._is_us else base
        return self.stress if base == "MPa" else base.replace("mm", self.length)

    def convert(self, value: Any, base: str) -> Any:
        if not isinstance(value, float) or self.name(base) == base:
            return value
        if base == "kg":
            return value / _POUND
        return value / (factor("kip", "kN") if base == "kNm/m" else factor(self.name(base), base))

    @property
    def _is_us(self) -> bool:
        return self.length.lower() in ("in", "inch", "ft")
