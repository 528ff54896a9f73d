"""How engineers head and fill the columns of a schedule, or of a study's file of cases."""

import math
import re
from functools import partial
from itertools import product
from typing import Any

from plates.codes.steel import Grade, read_grade
from plates.errors import InputError
from plates.io.tables.cells import quantity, with_sizes_scaled
from plates.io.tables.schema import Field
from plates.io.tables.sheet import Measure
from plates.models.base.kinds import Count, Number, Numbers, Text

_YIELD_STRESSES = ("fy", "yield_stress")
_LOADS = ("sigma_x", "tau", "sigma_y", "q", "q_end", "pressure")
_ANY_NUMBERS = Numbers(Number(-math.inf, math.inf), 10_000)


def _spellings(*choices: str) -> tuple[str, ...]:
    """Every way to pick one alternative from each of these: '|web', 'height|depth'."""
    return tuple(map(" ".join, product(*(choice.split("|") for choice in choices))))


def _stress(symbols: str, words: str) -> tuple[str, ...]:
    return _spellings(symbols, "|Ed|Sd|d") + _spellings("|design|applied", words, "stress")


def _stiffeners(kind: str) -> dict[str, tuple[str, ...]]:
    tag, stiffeners = kind[0], f"{kind}|{kind} stiffener|{kind} stiffeners"
    return {
        f"{kind}_at": _spellings(stiffeners, "at|position|positions"),
        f"n_{kind}": _spellings("n|no of|number of", stiffeners)
        + _spellings(stiffeners, "n|number"),
        f"{kind}_section": _spellings(stiffeners, "section|profile|size"),
        **{f"{letter}_{tag}": _spellings(stiffeners, letter) for letter in "IAJ"},
    }


_OF = "|panel|plate|web|slab"
_YIELD = (
    *_spellings("fy|yield stress|yield strength|yield|ReH|sigma_yield|Streckgrenze"),
    "f_yk",
    "f_yw",
)
# The signs and axes are EN 1993-1-5's, whose z is our y.
_ALIASES = {
    "name": (
        *_spellings("panel name|panel|id|panel id|panel no|mark|panel mark|label|tag|plate|slab"),
        *_spellings("panel ref|plate id|web|designation|Bezeichnung|Beulfeld|Feld|panneau"),
        *_spellings("member|element|case|ref|reference|item|pos|no|nr|#"),
    ),
    "note": _spellings("notes|remarks|remark|comments|comment|Bemerkung|Bemerkungen|Anmerkung"),
    "load_case": _spellings("LC|load combination|combination|combo|case|Lastfall|LF"),
    "a": (*_spellings(_OF, "length"), *_spellings("L|L_x|Länge|Feldlänge|longueur")),
    "b": _spellings(_OF, "width|height|depth|breadth")
    + _spellings("h_w|b_w|b_p|L_y|Breite|Feldbreite|Höhe|Steghöhe|largeur|hauteur"),
    "t": _spellings(_OF, "thickness|thk")
    + _spellings("t_w|t_p|Dicke|Blechdicke|Stegdicke|Plattendicke|épaisseur"),
    "sigma_x": _stress(
        "sigma_x|sigma_xx|sig_x|s_x", "longitudinal|direct|normal|axial|compressive|bending"
    )
    + _spellings("Normalspannung|Längsspannung"),
    "sigma_y": _stress("sigma_y|sigma_z|sigma_yy|sigma_zz|sig_y|sig_z|s_z", "transverse")
    + _spellings("Querspannung"),
    "tau": (*_stress("tau|tau_xy|tau_xz", "shear"), "Schubspannung"),
    "psi": ("psi_x", "stress ratio", "Spannungsverhältnis"),
    "psi_y": ("psi_z",),
    "E": _spellings(
        "Young's modulus|Youngs modulus|elastic modulus|modulus of elasticity|E-modulus"
    )
    + _spellings("E_cm|E_s|E-Modul|Elastizitätsmodul"),
    "nu": _spellings("Poisson|Poisson's|Poisson’s|Poissons", "|ratio") + _spellings("Querdehnzahl"),
    **dict.fromkeys(_YIELD_STRESSES, _YIELD),
    "edges": _spellings("supports|edge supports|edge conditions|boundary conditions|Lagerung"),
    "q": _spellings("q_Ed|q_d|pressure|lateral pressure|lateral load|Flächenlast"),
    "aspect": ("aspect ratio", "a/b"),
    **_stiffeners("longitudinal"),
    **_stiffeners("transverse"),
}
# h is a web's height, but a slab's thickness.
_GUESSED = {
    "b": ("h",),
    "t": ("h", "depth"),
    "sigma_x": ("sigma", "sigma_Ed"),
    "q": ("load", "p", "UDL"),
}
MATERIAL = _spellings("steel grade|grade|steel|material|material grade|Stahlsorte|Stahl|Werkstoff")


def field_for(name: str, kind: Any, unit: str) -> Field:
    """The column of a parameter. Its `kind` parses each cell, once that is in `unit`."""
    aliases = _ALIASES.get(name, ())
    if isinstance(kind, Text) and not unit:
        return Field(lambda cell, _: cell, "text", aliases=aliases)
    if name in _YIELD_STRESSES and unit:
        read = partial(_yield_stress, kind, unit)
        return Field(read, "number", unit, aliases, MATERIAL, telltale=True)
    if isinstance(kind, Number | Count):
        read = partial(_number, name, kind, unit)
        guessed = _GUESSED.get(name, ()) if unit else ()
        return Field(read, "number", unit, aliases, guessed=guessed, is_load=name in _LOADS)
    if isinstance(kind, Numbers):
        return Field(partial(_numbers, kind, unit), "code", unit, aliases)
    if name.endswith("_section"):
        return Field(partial(_section, kind), "code", "mm", aliases, telltale=True)
    telltale = name in ("edges", "load")
    return Field(lambda cell, _: kind.parse(cell), "code", unit, aliases, telltale=telltale)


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


def _section(kind: Any, cell: Any, scale: float) -> Any:
    return kind.parse(with_sizes_scaled(str(cell), "mm", scale))
