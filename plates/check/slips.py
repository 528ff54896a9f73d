"""Values that can be computed, but are more likely a slip than meant."""

from collections.abc import Iterator, Mapping
from typing import Any

from plates.check.columns import COLUMNS
from plates.check.words import OTHER_MATERIAL, OTHER_METAL
from plates.errors import quoted
from plates.structure.steel import is_grade
from plates.tables.cells import is_empty

_SOFTEST = 1000  # MPa: a smaller E is far likelier in GPa than a plastic's
_STEEL_IN_OTHER_UNITS = (19_000, 31_000)  # its E in kN/cm², kg/mm² or ksi
_WEAKEST = 100  # MPa: a smaller fy is likelier in ksi or kN/cm² than a soft alloy's
_GREATEST_STRESS = 2000  # MPa
_THICKEST_STEEL_SLAB = 50  # mm
_FOIL = (100, 2)  # mm: a panel both narrower and thinner is likelier in inches, cm or m
_YIELD_STRESSES = (235, 275, 315, 345, 355, 420, 460, 690)
_GIVE_THE_UNIT = "If it is, put the unit in the heading."


def slips(values: Mapping[str, Any], own: Mapping[str, Any], material: str) -> Iterator[str]:
    """`own` has the user's own cells, and `material` what the row says that it is made of."""
    yield from _units(values)
    yield from _material(values, own, material)


def _units(values: Mapping[str, Any]) -> Iterator[str]:
    modulus, fy, thickness = (values.get(name) for name in ("E", "fy", "t"))
    if modulus and modulus < _SOFTEST:
        yield f"E = {modulus:g} MPa looks like GPa. If it is, head the column 'E [GPa]'."
    if fy and fy < _WEAKEST:
        yield f"fy = {fy:g} MPa looks like ksi or kN/cm2. {_GIVE_THE_UNIT}"
    elif fy and modulus and _STEEL_IN_OTHER_UNITS[0] < modulus < _STEEL_IN_OTHER_UNITS[1]:
        yield f"E = {modulus:g} MPa looks like ksi or kN/cm2. {_GIVE_THE_UNIT}"
    for name in ("sigma_x", "sigma_y", "tau", "fy"):
        if abs(stress := values.get(name, 0)) > _GREATEST_STRESS:
            yield f"{name} = {stress:g} MPa looks like Pa, kPa, psi or kg/cm2. {_GIVE_THE_UNIT}"
    if isinstance(thickness, float) and values["b"] < _FOIL[0] and thickness < _FOIL[1]:
        yield (
            f"b = {values['b']:g} mm and t = {thickness:g} mm look like inches, cm or m. If they "
            "are, put the units of sizes and stresses in the headings."
        )


def _material(values: Mapping[str, Any], own: Mapping[str, Any], material: str) -> Iterator[str]:
    is_steel, is_slab = is_grade(material), values.get("q") or values.get("q_end")
    is_other = OTHER_METAL.search(material) or OTHER_MATERIAL.search(material)
    if "E" not in values:
        assumed = f"steel's E = {COLUMNS['E'].default:g} MPa is assumed"
        if is_other:
            yield f"{assumed}, though the material is {quoted(material)}. Give its E and nu."
        elif is_slab and not is_steel and (t := values.get("t", 0)) > _THICKEST_STEEL_SLAB:
            yield f"{assumed} for a slab {t:g} mm thick. If it is concrete, give its E and nu."
    if "fy" in values or is_steel or is_other or is_slab:
        return
    if material and not is_empty(material):
        yield f"the yield stress of {quoted(material)} is not known. Give it in a column fy."
    elif graded := next((heading for heading, cell in own.items() if is_grade(cell)), ""):
        yield f"no fy is taken from the column {quoted(graded)}. If it should be, head it 'fy'."
    elif values.get("sigma_y") in _YIELD_STRESSES:
        yield "sigma_y is read as the stress along y. If it is the yield stress, head it 'fy'."
