"""A girder's flanges and section forces: their parameters, their checks, and the girder."""

from plates.errors import InputError
from plates.io.kinds import Number
from plates.models.declare.model import Parameter, Point
from plates.structure.girder import Flange, Forces, Girder
from plates.structure.panel import Panel

_SIZE, _FORCE = Number(0, 1e6, above=True), Number(-1e9, 1e9)
_SIDES = ("top", "bottom")

FLANGES = (
    *(
        Parameter(
            f"{name}{tail}", f"{name[0]}_f{tail.replace('_', ',')}", meaning, _SIZE, None, "mm"
        )
        for name, what in (("bf", "width"), ("tf", "thickness"))
        for tail, meaning in (
            ("", f"{what} of both flanges"),
            *((f"_{side}", f"{what} of the {side} flange") for side in _SIDES),
        )
    ),
    Parameter(
        "fy_flange",
        "f_yf",
        "the flanges' yield stress; left out, the web's",
        Number(1, 1e4),
        None,
        "MPa",
    ),
    Parameter(
        "weld", "a_w", "throat of the fillets between web and flanges", Number(0, 100), 0.0, "mm"
    ),
)
FORCES = (
    Parameter("N_Ed", "N_Ed", "axial force; compression positive", _FORCE, 0.0, "kN"),
    Parameter("M_Ed", "M_Ed", "bending moment; sagging positive", _FORCE, 0.0, "kNm"),
    Parameter("V_Ed", "V_Ed", "shear force", _FORCE, 0.0, "kN"),
    Parameter("F_Ed", "F_Ed", "patch load, pressing on a flange", Number(0, 1e9), 0.0, "kN"),
)
SIZES = tuple(each.name for each in FLANGES[:6])


def flanges_of(point: Point, web_thickness: float) -> tuple[Flange, Flange]:
    found = []
    for side in _SIDES:
        sizes = [point.get(f"{name}_{side}") or point.get(name) for name in ("bf", "tf")]
        for name, size in zip(("bf", "tf"), sizes, strict=True):
            if not size:
                raise InputError(f"the {side} flange has no {name}. Give {name}, or {name}_{side}.")
        width, thickness = (float(size or 0) for size in sizes)
        if width < max(web_thickness, thickness):
            raise InputError(
                f"the {side} flange is {width:g} wide and {thickness:g} thick, on a web of "
                f"{web_thickness:g}. Give its width as bf and its thickness as tf, in mm."
            )
        found.append(Flange(width, thickness))
    return found[0], found[1]


def girder_of(point: Point, web: Panel) -> Girder:
    axial, moment, shear, patch = (1e3 * point.get(each.name, 0.0) for each in FORCES)
    forces = Forces(axial, 1e3 * moment, shear, patch)
    flanges = flanges_of(point, web.t)
    return Girder(web, *flanges, forces, point.get("fy_flange"), point.get("weld", 0.0))
