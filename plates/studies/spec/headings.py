"""How engineers head and fill the columns of a schedule, or of a study's file of cases."""

import math
import re
from functools import partial
from typing import Any

from plates.errors import InputError, quoted
from plates.io.kinds import Count, Number, Numbers, Text
from plates.structure.steel import Grade, read_grade
from plates.studies.spec.vocabulary import ALIASES, GUESSED, MATERIAL
from plates.tables.cells import quantity, with_sizes_scaled
from plates.tables.schema import Field
from plates.tables.sheet import Measure

_YIELD_STRESSES = ("fy", "yield_stress")
_LOADS: tuple[str, ...] = (
    "sigma_x",
    "tau",
    "sigma_y",
    "q",
    "q_end",
    "pressure",
    "N_Ed",
    "M_Ed",
    "V_Ed",
    "F_Ed",
)
_LOADS += ("Nx", "Ny", "Nxy")
DIRECT_STRESSES = ("sigma_x", "sigma_y", "N_Ed", "Nx", "Ny")
_ANY_NUMBERS = Numbers(Number(-math.inf, math.inf), 10_000)


def field_for(name: str, kind: Any, unit: str) -> Field:
    """The column of a parameter. Its `kind` parses each cell, once that is in `unit`."""
    aliases = ALIASES.get(name, ())
    if isinstance(kind, Text) and not unit:
        return Field(lambda cell, _: cell, "text", aliases=aliases)
    if name in _YIELD_STRESSES and unit:
        read = partial(_yield_stress, kind, unit)
        return Field(read, "number", unit, aliases, MATERIAL)
    if name == "fy_flange":
        return Field(partial(_yield_stress, kind, unit), "number", unit, aliases)
    if isinstance(kind, Number | Count):
        read = partial(_number, name, kind, unit)
        guessed = GUESSED.get(name, ()) if unit or name == "nu" else ()
        field = Field(read, "number", unit, aliases, guessed=guessed, is_load=name in _LOADS)
        return field._replace(is_signed=name in DIRECT_STRESSES)
    if isinstance(kind, Numbers):
        return Field(partial(_numbers, kind, unit), "code", unit, aliases)
    if name.endswith("_section"):
        return Field(partial(_section, kind), "code", "mm", aliases, telltale=True)
    if name == "edges":
        return Field(partial(_edges, kind), "code", unit, aliases, telltale=True)
    field = Field(lambda cell, _: kind.parse(cell), "code", unit, aliases)
    return field._replace(telltale=True, describes="q") if name == "load" else field


def take_grade(values: dict[str, Any]) -> Grade | None:
    """Turn a row's steel grade into its yield stress, or leave that out if t is not one number."""
    for name in _YIELD_STRESSES:
        if isinstance(grade := values.get(name), Grade):
            del values[name]
            if isinstance(values.get("t"), float):
                try:
                    values[name] = grade.fy(values["t"])
                except InputError as error:
                    raise InputError(f"column {name}: {error}") from None
            return grade
    return None


def _number(name: str, kind: Any, unit: str, cell: Any, scale: float) -> Any:
    if name in _LOADS and unit and re.fullmatch(r"[-−]?[\d.,]+ ?/ ?[-−]?\d[\d.,]+", str(cell)):
        raise InputError(f"{quoted(cell)} looks like two values. Give each load case a row.")
    value = quantity(cell, unit, scale)
    try:
        return kind.parse(value)
    except InputError as error:
        message = str(error).replace("out of range", f"out of range, in {unit}") if unit else error
        hint = " If it is in GPa, head the column 'E [GPa]'." * (name == "E" and 0 < value < 1000)
        raise InputError(f"{message}{hint}") from None


def _yield_stress(kind: Any, unit: str, cell: Any, scale: float) -> Any:
    if isinstance(cell, str) and cell[0].isalpha():
        return read_grade(cell)
    return _number("fy", kind, unit, cell, scale)


def _numbers(kind: Numbers, unit: str, cell: Any, scale: float) -> Any:
    if isinstance(cell, Measure):
        return kind.parse(quantity(cell, unit, scale))
    if isinstance(cell, str) and (own := re.fullmatch(r"(.{1,500}\d)\s*(%|mm|cm|in)", cell)):
        cell, scale = own[1].replace(own[2], ""), quantity(f"1 {own[2]}", unit, 1.0)
    if scale == 1:
        return kind.parse(cell)
    return kind.parse([quantity(each, unit, scale) for each in _ANY_NUMBERS.parse(cell)])


def _edges(kind: Any, cell: Any, _: float) -> Any:
    is_parted = re.fullmatch(r"\w(?:[-/, ]+\w){3}", str(cell))  # as in S-S-S-F
    return kind.parse(re.sub(r"\W", "", cell) if is_parted else cell)


def _section(kind: Any, cell: Any, scale: float) -> Any:
    return kind.parse(with_sizes_scaled(str(cell), "mm", scale))
