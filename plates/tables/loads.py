"""Tells by its heading that a column which is not read holds a load."""

import re
from functools import lru_cache

from plates.io.units import is_force, is_like, is_unit
from plates.tables.schema import split_unit

FORCE, STRESS = "force", "stress"
_SUBSCRIPT = r"(?:[ _,.]?(?:[xyz]{1,2}|[123]{1,2}|[ES]d|[dkuwf]|max|min|\*))*"
_FORCE_SYMBOL = re.compile(rf"(?:[NMVFPQ]|SF|SM|BM|[nmv](?=_?[xy])|T(?=.)){_SUBSCRIPT}", re.ASCII)
_FORCE_WORDS = {
    "M": r"moment",
    "V": r"shear|querkraft|tranchant|cortante|taglio",
    "N": r"axial|normal|thrust",
    "F": r"patch|point|wheel|concentrated|reaction|transverse",
}
_FORCE = re.compile("moment|force|kraft|effort|fuerza|forza|torque|wheel|reaction|patch", re.I)
_STRESS = re.compile(
    r"[στ]|\bsig|\btau|stress|spannung|contrainte|shear|axial|bending|compress|tension|press|druck"
    r"|load|last$|\bs[ _.]?(?:[xyz]{1,2}|[123]{1,2}(?!\d))|\bwind",
    re.IGNORECASE,
)
# What is worked out from the loads, or set against them, or only numbers them.
_NO_LOAD = re.compile(
    r"mises|eqv|equiv|principal|tresca|vergleich|allow|permiss|limit|resist|capacit|strength|yield"
    r"|crit|util|ratio|factor|weight|mass|gewicht|inertia|modulus|area|stiffness|\bcase|combin|\bno\b|\bid\b|step"
    r"|source|(?<![a-z])(?:cr|[bc]?,?R[dk]|pl|el|vm|eq)\b|σ_?[ve]\b|sigma_?[ve]\b|\bf_?[uy]\b",
    re.IGNORECASE,
)
_FORCE_IN_TEXT = re.compile(
    rf"(?:\b([NMVFPQ]){_SUBSCRIPT} ?[=:]? ?)?(?<![\w.,])[-−]?(?=[\d.,]*[1-9])\d[\d.,]* ?"
    r"(?:[kM]N ?[·.*-]?m?|kips?(?:[-·]?(?:ft|in))?)(?:/m)?(?![\w/])"
    rf"|\b([NMVF]){_SUBSCRIPT} ?= ?[-−]?(?=[\d.,]*[1-9])(?!\d+[\d.,]* ?(?:MPa|N/mm))"
)


@lru_cache(maxsize=1024)
def load_kind(heading: str) -> str:
    """FORCE, STRESS, or empty for anything else."""
    label, unit = _split(heading)
    if _NO_LOAD.search(label.replace("_", " ")):
        return ""
    if is_force(unit) and unit.lower() not in ("kg", "t", "lb", "lbs", "kg/m", "tonne", "tonnes"):
        return FORCE
    if is_unit(unit):
        return STRESS if is_like(unit, "MPa") else ""
    if _FORCE_SYMBOL.fullmatch(label) or _FORCE.search(label):
        return FORCE
    return STRESS if _STRESS.search(label) else ""


def force_symbol(heading: str) -> str:
    """N, M, V and so on; empty if the heading does not tell."""
    label = _split(heading)[0]
    if _FORCE_SYMBOL.fullmatch(label):
        return label[0].upper()
    return next((s for s, words in _FORCE_WORDS.items() if re.search(words, label, re.I)), "")


def forces_in(text: str) -> dict[str, str]:
    """By what a message may call it, the symbol of each force that a remark gives."""
    symbols = (found[1] or found[2] or "" for found in _FORCE_IN_TEXT.finditer(text))
    return {symbol or FORCE: symbol for symbol in symbols}


def _split(heading: str) -> tuple[str, str]:
    label, unit = split_unit(heading)
    last = re.fullmatch(r"(.+?)[ _,/]+(?:in )?(\w\S+)", label)
    return (last[1], last[2]) if last and not unit and is_force(last[2]) else (label, unit)
