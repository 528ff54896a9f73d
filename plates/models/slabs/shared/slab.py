"""What the models of a rectangular slab share."""

import math
from collections.abc import Callable

from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.slab.loads import Load
from plates.mechanics.slab.solve import Problem

DEFLECTION, MOMENT, SHEAR = "qb⁴/D", "qb²", "qb"
SPREAD = ("uniform", "hydrostatic")
PLACED = ("point", "patch", "line", "line_y", "moment", "moment_y")
SMALLEST = 1e-3  # of a patch, and of a load's distance from an edge
NAMED_POINTS = {
    "w_centre": ("w", 0.5, 0.5),
    "mx_centre": ("mx", 0.5, 0.5),
    "my_centre": ("my", 0.5, 0.5),
    "mx_edge": ("mx", 0.0, 0.5),
    "my_edge": ("my", 0.5, 0.0),
}


def growing(plate: Plate, load_on: Callable[[float], Load]) -> Callable[[int], Problem]:
    """A strip stands as a plate that lengthens with each step, so the error covers its length."""
    if not plate.is_strip:
        problem = plate, load_on(plate.aspect)
        return lambda step: problem
    sides = plate.y_lines.ends
    slowest = max(
        (plate.lengthwise_stiffness / plate.rigidity.d22) ** 0.25,
        math.sqrt(plate.rigidity.h / plate.rigidity.d22),
    )
    if not set(sides) & set("SCE"):
        slowest = max(slowest, (plate.foundation or 1.0) ** -0.25)
    length = 12 * slowest * (3 if set(sides) & set("FG") else 1)

    def longer(step: int) -> Problem:
        aspect = length * 1.25**step
        return plate._replace(aspect=aspect), load_on(aspect)

    return longer
