"""Values that can be computed, but are more likely a slip than meant."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from plates.check.columns import COLUMNS
from plates.codes.steel import read_grade
from plates.errors import InputError, quoted

_SOFTEST = 1000  # MPa: a smaller E is far likelier in GPa than a plastic's
_STEEL_IN_OTHER_UNITS = (19_000, 31_000)  # its E in kN/cm², kg/mm² or ksi
_WEAKEST = 100  # MPa: a smaller fy is likelier in ksi or kN/cm² than a soft alloy's
_STRESSES, _GREATEST_STRESS = ("sigma_x", "sigma_y", "tau"), 2000  # MPa
_THICKEST_STEEL_SLAB = 50  # mm
_FOIL = (100, 2)  # mm: a panel both narrower and thinner is likelier in inches, cm or m
_OTHER_UNIT = "looks like ksi or kN/cm2. If it is, put the unit in the heading."
_NOT_STEEL = re.compile(r"alu|EN ?AW|concrete|beton|C\d\d/\d\d|timber|wood|holz|glass?\b", re.I)
_FREE_EDGE = re.compile(r"free edge|edge free|outstand|cantilever", re.IGNORECASE)


def slips(values: Mapping[str, Any], own: Mapping[str, Any], material: str) -> Iterator[str]:
    """`own` has the user's own cells, and `material` what the row says that it is made of."""
    modulus, fy, thickness = (values.get(name) for name in ("E", "fy", "t"))
    if values.get("sigma_x", 0) < 0 <= values.get("psi", 1):
        yield (
            "sigma_x is tension over the whole panel, as compression is positive here. "
            "If it is meant as compression, change its sign."
        )
    if modulus and modulus < _SOFTEST:
        yield f"E = {modulus:g} MPa looks like GPa. If it is, head the column 'E [GPa]'."
    if fy and fy < _WEAKEST:
        yield f"fy = {fy:g} MPa {_OTHER_UNIT}"
    elif fy and modulus and _STEEL_IN_OTHER_UNITS[0] < modulus < _STEEL_IN_OTHER_UNITS[1]:
        yield f"E = {modulus:g} MPa {_OTHER_UNIT}"
    for name in _STRESSES:
        if abs(values.get(name, 0)) > _GREATEST_STRESS:
            yield (
                f"{name} = {values[name]:g} MPa looks like Pa, kPa, psi or kg/cm2. If it is, put "
                "the unit in the heading."
            )
    graded = next((heading for heading, cell in own.items() if _is_grade(cell)), "")
    if graded and not (fy or material):
        yield f"no fy is taken from the column {quoted(graded)}. If it should be, head it 'fy'."
    if not isinstance(thickness, float):
        return
    if values["b"] < _FOIL[0] and thickness < _FOIL[1]:
        yield (
            f"b = {values['b']:g} mm and t = {thickness:g} mm look like inches, cm or m. If they "
            "are, put the units of sizes and stresses in the headings."
        )
    assumed = f"steel's E = {COLUMNS['E'].default:g} MPa is assumed"
    is_slab = values.get("q") or values.get("q_end")
    if not modulus and _NOT_STEEL.search(material):
        yield f"{assumed}, though the material is {quoted(material)}. Give its E and nu."
    elif not modulus and is_slab and thickness > _THICKEST_STEEL_SLAB and not (fy and material):
        yield f"{assumed} for a slab {thickness:g} mm thick. If it is concrete, give its E and nu."
    said = next((str(cell) for cell in own.values() if _FREE_EDGE.search(str(cell))), "")
    if said and "edges" not in values:
        yield (
            f"all four edges are taken as supported, though the row says {quoted(said)}. "
            "If one is free, give edges, such as SSSF."
        )


def _is_grade(cell: Any) -> bool:
    try:
        return isinstance(cell, str) and bool(read_grade(cell))
    except InputError:
        return False
