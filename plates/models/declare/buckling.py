"""The outputs that every buckling model of a rectangular plate shares."""

import math
from collections.abc import Callable, Sequence

from plates.io.kinds import Count
from plates.mechanics.buckling.factors import buckling_factors
from plates.mechanics.rectangle.mesh import is_harmonic
from plates.mechanics.rectangle.modes import OVERALL_FROM
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.refine import Estimate
from plates.models.declare.model import Output, Parameter, Point, Result

HELD_HALF_WAVES = Parameter(
    "held_half_waves", "m", "half-wave count held; 0 finds the lowest of all", Count(0, 1000), 0
)
MODE_NUMBER = Parameter(
    "mode_number", "mode no.", "which buckling mode, counted from the lowest", Count(1, 100), 1
)
HALF_WAVES = Output("half_waves", "m", "half-waves along x, on the line through the highest crest")
HALF_WAVELENGTH = Output("half_wavelength", "ℓ/b", "mean length of a half-wave along x, over b")
MODE = Output(
    "mode",
    "mode",
    f"overall if a stiffener moves by {OVERALL_FROM:.0%} of the peak deflection or more",
    flags=("local", "overall"),
)
STIFFENER_DEFLECTION = Output(
    "stiffener_deflection", "w_s/w", "largest deflection of a stiffener, over the plate's"
)


def solve_buckling(plate_of: Callable[[Point], Plate], points: Sequence[Point]) -> list[Result]:
    plates = list(map(plate_of, points))
    return list(map(_described, buckling_factors(plates, [point["tol"] for point in points])))


def _described(estimate: Estimate) -> Result:
    k, error, mode, status, features = estimate
    if features is None:
        return Result({}, math.nan, status)
    values = {
        "k": k,
        "half_waves": features.half_waves,
        "half_wavelength": features.half_wavelength,
        "stiffener_deflection": features.stiffener_deflection,
        "mode": features.stiffener_deflection >= OVERALL_FROM,
    }
    return Result(values, error, status, mode)


def buckling_seconds(plate: Plate) -> float:
    fields = (1 + len(plate.longitudinal)) * (1 + len(plate.transverse))
    if is_harmonic(plate):
        return fields * ((3e-4 if plate.wavenumber else 0.015) if plate.is_strip else 5e-5)
    corners = 100 if "F" in plate.edges else 5 if plate.rigidity.is_anisotropic else 1
    # A few stiffeners add little in a reduced basis, for which a batch must hold many plates.
    if corners == 1 and fields <= 4 and not (plate.longitudinal and plate.transverse):
        fields = 1
    return 1.5e-4 * fields * corners * max(plate.aspect, 1 / plate.aspect)
