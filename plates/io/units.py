"""Units as engineers write them."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

from plates.errors import InputError, quoted

# Here kg, t and lb are weights, and a letter's case never tells milli from mega.
_LENGTHS = {
    "mm": "mm", "cm": "cm", "dm": "dm", "m": "m", "in": "inch", "ins": "inch", "inch": "inch",
    "inches": "inch", "ft": "foot", "foot": "foot", "feet": "foot", "mil": "thou", "mils": "thou",
    "thou": "thou", "zoll": "inch",
    **{
        f"{prefix}{ending}": f"{prefix}meter"
        for prefix in ("", "centi", "milli")
        for ending in ("meter", "meters", "metre", "metres")
    },
}  # fmt: skip
_STRESSES = {
    "pa": "Pa", "kpa": "kPa", "mpa": "MPa", "gpa": "GPa", "psi": "psi", "ksi": "ksi",
    "psf": "(lbf/foot^2)", "ksf": "(kip/foot^2)", "bar": "bar", "mbar": "mbar",
}  # fmt: skip
_FORCES = {
    "n": "N", "dan": "daN", "kn": "kN", "mn": "MN", "kg": "kgf", "kgf": "kgf", "kp": "kgf",
    "t": "tf", "tf": "tf", "tonne": "tf", "tonnes": "tf", "lb": "lbf", "lbs": "lbf", "lbf": "lbf",
    "kip": "kip", "kips": "kip", "long_ton": "UK_force_ton", "short_ton": "force_short_ton",
}  # fmt: skip
_SPELLINGS = _LENGTHS | _STRESSES | _FORCES
_SIGNS = {'"': "in", "''": "in", "′′": "in", "”": "in", "'": "ft", "′": "ft", "’": "ft"}
_SIGNS |= dict.fromkeys(("°", "degree", "degrees"), "deg")
_CYRILLIC = {
    "мм": "mm", "см": "cm", "м": "m", "па": "pa", "кпа": "kpa", "мпа": "mpa", "гпа": "gpa",
    "н": "n", "кн": "kn", "кг": "kg", "кгс": "kgf", "т": "t", "тс": "tf",
}  # fmt: skip
_POWER = r"10(?:\^|\*\*)?([²³⁴-⁹]|(?<=[*^])\d)"
_MULTIPLE = re.compile(rf"[x×*·]? ?{_POWER}[ *·]*(\D.*)|(.+?) ?[x×*·] ?{_POWER}")
_PURE = ("", "-", "–", "—", "1", "/", "y/b", "x/a", "no", "no.", "nr", "pcs", "n/a")
_ANY_TON = r"(?<![a-z_])(?:tons?f?|tsi|tsf|tf?(?=/(?:in|ft)))(?![a-z_])"
_US = re.compile(r"\b(?:in|inch|ft|foot|feet|mil|thou|[pk]s[if])(?:e?s|\d)?\b")
_LENGTH = "|".join(_LENGTHS)
_UNIT = re.compile(rf"(?:{_LENGTH})[234]?|{'|'.join(_STRESSES)}|ts[if]|%|[a-z_]+/(?:{_LENGTH})[23]")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@lru_cache(maxsize=4096)
def _plain(unit: str) -> str:
    """N·mm⁻², N / mm^2 and N/sq mm all become n/mm2."""
    text = unicodedata.normalize("NFKC", unit[:100]).strip().lower().replace("−", "-")
    text = re.sub(r"\*\*|\^", "", _SIGNS.get(text, text))
    text = re.sub("[а-я]+", lambda word: _CYRILLIC.get(word[0], word[0]), text)
    text = re.sub(r"\b(long|short)[ -]ton[sf]?", r"\1_ton", text)
    text = re.sub(r"(?:[\s·.*]+|(?<=n)(?=[cm]?m-))([a-z]+)-(\d)$", r"/\1\2", text)
    text = re.sub(r"\s*/\s*", "/", re.sub(r"(?<=m) (?=[234]$)", "", text))
    text = re.sub(r"/(?:sq\.?\s*|q)([a-z]+)", r"/\g<1>2", text)
    return re.sub(r"(?<=in|ft)\.", "", text).replace("·", "*")


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    """Whether it is plainly a unit of length, section or stress, even where none is expected."""
    return bool(_UNIT.fullmatch(_plain(text)))


def is_force(text: str) -> bool:
    return bool(
        re.fullmatch(rf"({'|'.join(_FORCES)}|tons?)([*.-]?(?:mm?|ft|in)|/m|m/m)?", _plain(text))
    )


def is_multiple(text: str) -> bool:
    """Such as 10⁶ mm⁴."""
    found = _MULTIPLE.fullmatch(text[:100].strip())
    return bool(found and is_unit(found[2] or found[3]))


def is_us(text: str) -> bool:
    return bool(_US.search(_plain(text)))


def is_pure(text: str) -> bool:
    """Whether it says that there is no unit."""
    return _plain(text) in _PURE


def is_like(unit: str, base: str) -> bool:
    """Whether both measure the same thing, though `factor` may still ask which ton is meant."""
    try:
        return bool(factor("MPa" if re.search(_ANY_TON, _plain(unit)) else unit, base))
    except InputError:
        return False


def is_same(unit: str, base: str) -> bool:
    try:
        return factor(unit, base) == 1
    except InputError:
        return False


@lru_cache(maxsize=4096)
def factor(unit: str, base: str) -> float:
    """What one `unit` is in `base`; an empty base is a pure number."""
    if base and (found := _MULTIPLE.fullmatch(unit[:100].strip())):  # 10⁶ mm⁴, or mm⁴ × 10⁶
        return 10.0 ** int(_plain(found[1] or found[4])) * factor(found[2] or found[3], base)
    text, wanted = _as_moment(_plain(unit)), _as_moment(_plain(base))
    if text == wanted or text in _PURE:
        return 1.0
    if not base:
        if text == "%":
            return 0.01
        raise InputError(f"takes no unit, but has {quoted(unit)}. Drop it.")
    if re.search(_ANY_TON, text):
        per = {"tsi": "in2", "tsf": "ft2"}.get(text) or text.partition("/")[2]
        raise InputError(
            f"{quoted(unit)} does not say which ton. Write long_ton/{per} (2240 lb), "
            f"short_ton/{per} (2000 lb) or tonne/{per} (1000 kg)."
        )
    try:
        if not re.fullmatch(r"[a-z_]+[2-4]?(\s*[/*]\s*[a-z_]+[2-4]?)*", text):
            raise ValueError(text)
        quantity = _registry().Quantity(1.0, _for_pint(text)).to(_for_pint(wanted))
    except (ValueError, TypeError, AttributeError):
        raise InputError(f"{quoted(unit)} is not a unit like {base}. Correct it.") from None
    return float(f"{quantity.magnitude:.15g}")


def _as_moment(text: str) -> str:
    """kNm, kN.m, kip-ft and ft-kips all become a force times a length."""
    force, length = "|".join(_FORCES), "mm|cm|m|ft|in"
    if found := re.fullmatch(rf"({force})[ .*-]?({length})", text):
        return f"{found[1]}*{found[2]}"
    found = re.fullmatch(r"(ft|in)[ .*-](kips?|lbf?|lbs)", text)
    return f"{found[2]}*{found[1]}" if found else text


def _for_pint(text: str) -> str:
    named = re.sub(
        r"[a-z_]+", lambda word: _SPELLINGS.get(word[0], word[0]), re.sub(r"(\d)", r"^\1", text)
    )
    return named.replace("^", "**")
