"""The columns of a schedule. `plates.studies.spec.headings` has their other headings."""

from plates.codes.method import Column
from plates.codes.registry import METHODS
from plates.io.kinds import Choice, Count, Edges, Number, Numbers, Text
from plates.models.declare import rectangle
from plates.models.design.shared import girder
from plates.models.laminates import laminate
from plates.models.laminates.shared.material import D_MATRIX
from plates.structure.sections import Sections

_SIZE = Number(0, 1e15, above=True)
_AMOUNT = Number(0, 1e18, infinite=True)
_STRESS = Number(-1e9, 1e9)
_SHARE = Number(0, 1)


def _stiffener_columns(kind: str, position: str) -> dict[str, Column]:
    tag = kind[0]
    return {
        f"{kind}_at": Column(Numbers(_SHARE, 100), "", f"{kind} stiffeners' positions {position}"),
        f"n_{kind}": Column(Count(0, 100), "", f"number of equally spaced {kind} stiffeners"),
        f"{kind}_section": Column(Sections(), "mm", "their section, or one for each"),
        f"I_{tag}": Column(_AMOUNT, "mm4", "their second moment of area, with any plating"),
        f"A_{tag}": Column(_AMOUNT, "mm2", "their area, without plating"),
        f"J_{tag}": Column(_AMOUNT, "mm4", "their torsion constant; it counts only if given"),
    }


def _of_methods(for_girders: bool) -> dict[str, Column]:
    methods = (each for each in METHODS.values() if each.takes_girders == for_girders)
    return {name: each for method in methods for name, each in method.columns.items()}


PANEL_COLUMNS = {
    "name": Column(Text(), "", "the panel's name", ""),
    "load_case": Column(Text(), "", "the name of the load case"),
    "a": Column(_SIZE, "mm", "length, along x"),
    "b": Column(_SIZE, "mm", "width, along y"),
    "t": Column(_SIZE, "mm", "thickness"),
    "sigma_x": Column(_STRESS, "MPa", "stress along x at y = 0; compression positive", 0.0),
    "psi": Column(rectangle.PSI.kind, "", "σx at y = b over σx at y = 0", 1.0),
    "sigma_y": Column(_STRESS, "MPa", "stress along y; compression positive", 0.0),
    "psi_y": Column(rectangle.PSI.kind, "", "σy at x = a over σy at x = 0", 1.0),
    "tau": Column(_STRESS, "MPa", "shear stress", 0.0),
    "E": Column(Number(100, 2e6), "MPa", "modulus of elasticity", 210_000.0),
    "fy": Column(Number(1, 1e4), "MPa", "yield stress"),
    "nu": Column(rectangle.NU.kind, "", "Poisson's ratio", 0.3),
    "edges": Column(Edges(), "", "supports at x = 0, y = 0, x = a, y = b", "SSSS"),
    "restraint": Column(Numbers(_AMOUNT, 4), "", "rotational springs c·b/D of E edges"),
    **_stiffener_columns("longitudinal", "y/b"),
    **_stiffener_columns("transverse", "x/a"),
    "column_curve": Column(
        Choice(("johnson", "plateau", "tetmajer", "reichsbahn", "table")),
        "",
        "column curve",
        "johnson",
    ),
    "table_slenderness": Column(Numbers(Number(0, 1e4), 1000), "", "l/i of the curve 'table'"),
    "table_stress": Column(Numbers(_SIZE, 1000), "MPa", "its buckling stress at each l/i"),
    **_of_methods(for_girders=False),
    "q": Column(_STRESS, "kPa", "a slab's load per area", 0.0),
    "q_end": Column(_STRESS, "kPa", "the pressure at y = b, where q acts at y = 0"),
    "load": Column(Choice(("uniform", "hydrostatic")), "", "how q is spread", "uniform"),
    "note": Column(Text(), "", "any remark"),
}
# These are read only from a table that has flanges. Elsewhere their headings are the user's own.
GIRDER_COLUMNS = PANEL_COLUMNS | {
    **{
        each.name: Column(each.kind, each.units, each.meaning, each.default)
        for each in (*girder.FLANGES, *girder.FORCES)
    },
    "station": Column(Text(), "", "the place along the girder"),
    **_of_methods(for_girders=True),
}
# And these only from a table that has a layup or a D matrix.
LAMINATE_SIGNS = frozenset({"layup", *D_MATRIX})
LAMINATE_COLUMNS = PANEL_COLUMNS | {
    each.name: Column(each.kind, each.units * (each.units != "1"), each.meaning, each.default)
    for each in laminate.MODEL.parameters
    if each.name not in (*PANEL_COLUMNS, "tol")
}
COLUMNS = GIRDER_COLUMNS | LAMINATE_COLUMNS
