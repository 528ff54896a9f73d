"""The idealisations that several models share."""

from collections.abc import Callable

from plates.mechanics.rectangle.plate import Plate
from plates.models.declare.model import Point

IDEAL = "Ideal elastic plate: no imperfections, residual stress or partial factors."
WITH_LINES = f"{IDEAL} Stiffeners are lines that cannot trip or buckle locally."
UNCRACKED = (
    "Uncracked elastic plate with small deflections, on supports that do not settle. No partial "
    "factors."
)
THIN_WALLS = (
    "Ideal elastic panel: no imperfections, residual stress or partial factors. Walls are thin: "
    "one that is only 10 thicknesses wide buckles about 5% sooner. Stiffeners' ends are held, as "
    "by a cross-frame."
)


def ideal_plate(plate_of: Callable[[Point], Plate]) -> Callable[[Point], str]:
    """It speaks of stiffeners only where the plate has some."""

    def stated(point: Point) -> str:
        plate = plate_of(point)
        return WITH_LINES if plate.longitudinal or plate.transverse else IDEAL

    return stated
