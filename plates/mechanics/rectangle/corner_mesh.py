"""What the singular corners of an anisotropic plate add to its meshes: tips, or else layers."""

import math
from functools import lru_cache

import numpy as np

from plates.mechanics.basis.axis import Axis
from plates.mechanics.basis.element import LAYER_RATIO
from plates.mechanics.basis.tips import TIP_RATIO, TippedAxis, with_tips
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import TooLargeError
from plates.mechanics.rectangle.corners import hinged_exponent
from plates.mechanics.rectangle.family import Family
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.rigid import may_move_rigidly
from plates.mechanics.rigidity import Rigidity

KEY_SHAPE = (32, 64)
_SQUARE = 32  # the `shape` of a square
_LEVELS_A_STEP = 3
_DEEPEST_WITH_RIBS = 9  # past it their ends are too singular to go without layers
# Tips need dense matrices. These limit the unknowns apart from the tips, and a class's with them.
_MOST_PLAIN, _MOST_UNKNOWNS = 900, 2000


def key_fields(family: Family, members: Array, digits: Array) -> Array:
    """Each member's `depth`, the levels that a hinged corner needs, and `shape`, its aspect."""
    rigidity = Rigidity(*np.array(family.stacked.rigidity)[:, members])
    exponent = np.clip(hinged_exponent(rigidity), 1.1, 1.95)
    # Each level cuts the energy that the mesh misses at the corner by TIP_RATIO^(2·λ − 2).
    depth = np.log(10**-digits / (2 - exponent) ** 2) / ((2 * exponent - 2) * math.log(TIP_RATIO))
    shape = np.log(family.aspects[members] * rigidity.d22**0.25) / -math.log(TIP_RATIO)
    return np.array([np.clip(3 * np.ceil(depth / 3), 3, 18), np.round(shape) + _SQUARE])


def takes_tips(plate: Plate, x: Axis, y: Axis, depth: int) -> bool:
    ribs = plate.longitudinal + plate.transverse
    if ribs and depth > _DEEPEST_WITH_RIBS:
        return False
    if any(rib.torsion or rib.position in (0, 1) for rib in ribs) or may_move_rigidly(plate):
        return False
    return len(x.free) * len(y.free) <= _MOST_PLAIN


def layers(plate: Plate, digits: float, depth: int) -> int:
    """How many the first mesh has at each edge, where it takes no tips."""
    levels = max(max(row) for row in _levels(plate, digits, depth))
    return int(np.clip(levels * math.log(TIP_RATIO, LAYER_RATIO) - 1, 1, 3))


def tipped(
    plate: Plate, x: Axis, y: Axis, digits: float, step: int, depth: int, shape: int
) -> tuple[TippedAxis, TippedAxis]:
    corners = tuple(
        tuple(_degrees(count, step) for count in row) for row in _levels(plate, digits, depth)
    )
    products = sum(degree * (degree - 1) // 2 for row in corners for each in row for degree in each)
    if len(x.free) * len(y.free) + products > _MOST_UNKNOWNS * (1 + all(plate.mirrors)):
        raise TooLargeError
    # The widest tips are about square in a plane stretched so that the plate bends alike both
    # ways. They reach neither a stiffener nor one another.
    length = TIP_RATIO ** (_SQUARE - shape)
    along, across = (
        min(lines.positions[1], 1 - lines.positions[-2], 0.5)
        for lines in (plate.x_lines, plate.y_lines)
    )
    return (
        with_tips(x, min(along, across / length), corners),
        with_tips(y, min(along * length, across), tuple(zip(*corners, strict=True))),
    )


def _levels(plate: Plate, digits: float, depth: int) -> list[list[int]]:
    """At each corner of the first mesh, by its end of x and of y."""

    def at(corner: str) -> int:
        if corner in ("SS", "GG"):
            return depth
        if corner in ("CC", "FF", "SG", "GS"):
            return 2
        return math.ceil(1.5 * digits) if "F" in corner else min(depth, math.ceil(digits))

    supports = plate.supports.replace("E", "S")
    return [[at(one + other) for other in supports[1::2]] for one in supports[::2]]


@lru_cache
def _degrees(levels: int, step: int) -> tuple[int, ...]:
    """They fall toward the corner, as the energy does. A step of one could gain nothing."""
    highest = 2 * (max(2, round(levels / 4.5)) + step)
    falling = np.linspace(highest, 1.5, levels + _LEVELS_A_STEP * max(step, 0))
    return tuple(np.ceil(falling).astype(int).tolist())
