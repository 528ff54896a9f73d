"""A thick disc under a concentrated load (Nádai §§76–78)."""

from plates.errors import InputError
from plates.io.kinds import Number
from plates.mechanics.disc.thick import NAMES, thick_disc, thin_disc
from plates.models.declare import methods, rectangle
from plates.models.declare.idealisation import IDEAL
from plates.models.declare.model import Detail, Model, Output, Parameter, Point, Result, each_point
from plates.models.discs.shared import disc

_SMALLEST_PATCH = 1e-3


def _solve(point: Point) -> Result:
    found = thick_disc(point["thickness"], point["load_radius"], point["nu"], point["tol"])
    result = Result.of(NAMES, found)
    stress, w = thin_disc(point["load_radius"], point["nu"])
    result.values.update(stress_thin=stress, w_thin=w, w_ratio=result.values["w_bottom"] / w)
    return result


def _check_patch(load_radius: float) -> None:
    if 0 < load_radius < _SMALLEST_PATCH:
        raise InputError(f"load_radius must be 0, for a point, or at least {_SMALLEST_PATCH:g}.")


MODEL = Model(
    name="thick_disc",
    summary="A simply supported disc under a central load, by three-dimensional elasticity.",
    parameters=(
        Parameter("thickness", "t/r", "thickness over radius", Number(0.005, 1)),
        Parameter(
            "load_radius", "c/r", "radius of the loaded circle; 0 is a point", Number(0, 0.9), 0.0
        ),
        rectangle.NU,
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(
        Output("stress_bottom", "σ_bottom", "stress at the centre of the unloaded face", "P/t²"),
        Output("stress_top", "σ_top", "radial stress at the centre of the loaded face", "P/t²"),
        Output("w_bottom", "w_bottom", "deflection at the centre of the unloaded face", "Pr²/D"),
        Output("w_top", "w_top", "deflection at the centre of the loaded face", "Pr²/D"),
        Output("stress_thin", "σ_thin", "central stress by thin-plate theory", "P/t²"),
        Output("w_thin", "w_thin", "central deflection by thin-plate theory", "Pr²/D"),
        Output("w_ratio", "w/w_thin", "deflection of the unloaded face, over the thin plate's"),
    ),
    solve=each_point(_solve),
    seconds=lambda point: 0.001,
    example={"thickness": (0.02, 0.5), "load_radius": 0.05},
    source="Nádai 1925, §§76–78",
    checks=(_check_patch,),
    detail=lambda point: Detail(
        "disc", disc.Section("S", load="patch", radius=0.15, thickness=0.3)
    ),
    idealisation=IDEAL,
    length="r",
)
