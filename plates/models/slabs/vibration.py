"""Natural frequencies of a rectangular plate (Nádai §§41, 65)."""

import numpy as np

from plates.io.kinds import Count
from plates.mechanics.numerics.eigenproblems import UnstableError
from plates.mechanics.rectangle.modes import SurfaceMode, features
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.vibration import natural_frequency
from plates.models.declare import buckling, methods, rectangle
from plates.models.declare.idealisation import ideal_plate
from plates.models.declare.model import Model, Output, Parameter, Point, Result, each_point


def _solve(point: Point) -> Result:
    plate = rectangle.prestressed_plate(point)
    try:
        (omega,), (error,), mode, status = natural_frequency(plate, point["mode"], point["tol"])
    except UnstableError:
        return Result({}, status=plate.unstable_status)
    values = {"omega": omega}
    turned = SurfaceMode(mode.y, mode.x, mode.coefficients.T)
    for name, each in (("half_waves", mode), ("half_waves_y", turned)):
        (found,) = features([each], Plate(1.0), np.ones(1))
        assert found is not None
        values[name] = found.half_waves
    return Result(values, error, status, mode)


MODEL = Model(
    name="vibration",
    summary="Natural frequencies of a rectangular plate with any edges, stiffeners and preload.",
    parameters=(
        rectangle.ASPECT,
        *rectangle.PLATE_PARAMETERS,
        Parameter(
            "mode", "mode", "number of the mode, with rigid-body ones counted", Count(1, 200), 1
        ),
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(
        Output("omega", "Ω", "frequency parameter ωb²√(ρt/D)"),
        buckling.HALF_WAVES,
        Output("half_waves_y", "n", "half-waves along y, on the line through the highest crest"),
    ),
    solve=each_point(_solve),
    seconds=lambda point: (
        (0.03 if set("FC") <= set(point["edges"]) or point["d16"] or point["d26"] else 0.002)
        * (1 + point["mode"] / 10)
    ),
    example={"aspect": (0.5, 3), "edges": "CCCC"},
    source="Nádai 1925, §§41 and 65",
    checks=rectangle.PLATE_CHECKS,
    plate=rectangle.plate_of,
    idealisation=ideal_plate(rectangle.plate_of),
)
