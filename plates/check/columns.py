"""The columns of a schedule, and the reading of one cell."""

import re
from typing import Any, NamedTuple

from plates.check import units
from plates.check.sections import read_section
from plates.errors import InputError, within
from plates.io.parsing import known_name, number
from plates.models.base import rectangle
from plates.models.base.kinds import Choice, Count, Edges, Flag, Kind, Number, Numbers, Text

_SIZE = Number(0, 1e15, above=True)
_AMOUNT = Number(0, 1e18, infinite=True)
_STRESS = Number(-1e9, 1e9)
_SHARE = Number(0, 1)
_OTHER_NAMES = {
    "f_yk": "fy",
    "yield_stress": "fy",
    "id": "name",
    **dict.fromkeys(("notes", "comment", "comments", "remark", "remarks"), "note"),
}


class Column(NamedTuple):
    kind: Kind
    unit: str
    meaning: str
    default: Any = None


def _stiffener_columns(kind: str, position: str) -> dict[str, Column]:
    tag = kind[0]
    return {
        f"{kind}_at": Column(Numbers(_SHARE, 100), "", f"{kind} stiffeners' positions {position}"),
        f"n_{kind}": Column(Count(0, 100), "", f"number of equally spaced {kind} stiffeners"),
        f"{kind}_section": Column(Text(), "mm", "their section"),
        f"I_{tag}": Column(_AMOUNT, "mm4", "their second moment of area, with any plating"),
        f"A_{tag}": Column(_AMOUNT, "mm2", "their area, without plating"),
        f"J_{tag}": Column(_AMOUNT, "mm4", "their torsion constant; it counts only if given"),
    }


COLUMNS = {
    "name": Column(Text(), "", "the panel's name", ""),
    "a": Column(_SIZE, "mm", "length, along x"),
    "b": Column(_SIZE, "mm", "width, along y"),
    "t": Column(_SIZE, "mm", "thickness"),
    "sigma_x": Column(_STRESS, "MPa", "stress along x at y = 0; compression positive", 0.0),
    "psi": Column(rectangle.PSI.kind, "", "σx at y = b over σx at y = 0", 1.0),
    "sigma_y": Column(_STRESS, "MPa", "stress along y; compression positive", 0.0),
    "tau": Column(_STRESS, "MPa", "shear stress", 0.0),
    "E": Column(Number(100, 2e6), "MPa", "modulus of elasticity", 210_000.0),
    "fy": Column(Number(1, 1e4), "MPa", "yield stress"),
    "nu": Column(rectangle.NU.kind, "", "Poisson's ratio", 0.3),
    "edges": Column(Edges(), "", "supports at x = 0, y = 0, x = a, y = b", "SSSS"),
    "restraint": Column(Numbers(_AMOUNT, 4), "", "rotational springs c·b/D of E edges"),
    **_stiffener_columns("longitudinal", "y/b"),
    **_stiffener_columns("transverse", "x/a"),
    "fraction": Column(Number(0, 2, above=True), "", "share of the lone subpanel's load", 1.0),
    "column_curve": Column(
        Choice(("johnson", "plateau", "tetmajer", "reichsbahn")), "", "column curve", "johnson"
    ),
    "eta": Column(Number(1, 1.2), "", "η in χw; left out, 1.2 up to fy = 460 MPa, else 1"),
    "rigid_end_post": Column(Flag(), "", "whether χw may count on a rigid end post", False),
    "q": Column(_STRESS, "kPa", "a slab's load per area", 0.0),
    "load": Column(Choice(("uniform", "hydrostatic")), "", "how q is spread", "uniform"),
    "note": Column(Text(), "", "any remark"),
}


class Heading(NamedTuple):
    name: str
    scale: float


def split_heading(text: str) -> tuple[str, str]:
    found = re.fullmatch(r"(.*?)\s*[\[(]\s*(.*?)\s*[\])]", text.strip(), re.DOTALL)
    return (found[1], found[2]) if found else (text.strip(), "")


def read_heading(text: str) -> Heading:
    written, unit = split_heading(text)
    name = known_name(_OTHER_NAMES.get(written.lower(), written), COLUMNS, "column")
    with within(f"column {text.strip()}"):
        return Heading(name, units.factor(unit, COLUMNS[name].unit) if unit else 1.0)


def read_cell(heading: Heading, raw: object) -> Any:
    """A number may bring its own unit, which then stands in for the heading's."""
    column = COLUMNS[heading.name]
    if heading.name.endswith("_section"):
        return read_section(str(raw), heading.scale)
    if isinstance(column.kind, Text):
        return str(raw).strip()
    if not column.unit:
        return column.kind.parse(raw)
    scale = heading.scale
    if isinstance(raw, str):
        raw = re.sub(r"(?<=\d)[\s'’](?=\d{3}\b)", "", raw.strip())
        if own := re.fullmatch(r"(.*\d)\s*((?![eE][-+−]?\d)[A-Za-z].*)", raw):
            raw, scale = own[1], units.factor(own[2], column.unit)
    try:
        return column.kind.parse(number(raw) * scale)
    except InputError as error:
        raise InputError(
            str(error).replace("out of range", f"out of range, in {column.unit}")
        ) from None
