"""A solution's quantities over the whole plate."""

import math
from collections.abc import Mapping
from typing import NamedTuple, Protocol

import numpy as np

from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.modes import Mode, features
from plates.mechanics.rectangle.plate import Plate

MEANINGS = {
    "x": "distance along x",
    "y": "distance along y",
    "r": "distance from the centre",
    "angle": "angle, in degrees",
    "w": "deflection",
    "mx": "bending moment along x",
    "my": "bending moment along y",
    "mxy": "twisting moment",
    "m1": "greater principal moment",
    "m2": "lesser principal moment",
    "qx": "shear force on a section x = const",
    "qy": "shear force on a section y = const",
    "vx": "Kirchhoff force on a section x = const",
    "vy": "Kirchhoff force on a section y = const",
    "mr": "radial moment",
    "mt": "tangential moment",
    "membrane_r": "radial membrane stress",
    "membrane_t": "tangential membrane stress",
    "bending_r": "radial bending stress",
    "bending_t": "tangential bending stress",
    "stress": "greatest stress on either face",
    "membrane_x": "membrane tension along x",
    "membrane_y": "membrane tension along y",
    "membrane_xy": "membrane shear stress",
    "bending_x": "bending stress along x, far face",
    "bending_y": "bending stress along y, far face",
    "bending_xy": "twisting stress, far face",
    "sigma_x": "membrane compression along x",
    "sigma_y": "membrane compression along y",
    "tau": "membrane shear stress",
    "von_mises": "von Mises stress, worse face",
    "plastic_strain": "plastic strain near the faces",
}


class Field(NamedTuple):
    """Arrays on the axes x and y, r and angle, or r alone; NaN off the plate."""

    axes: Mapping[str, Array]
    values: Mapping[str, Array]
    units: Mapping[str, str] = {}  # where they do not follow from the model's outputs


class Sampler(Protocol):
    def sampled(self, count: int) -> Field:
        """On about `count` points along the shorter side."""


Shape = Mode | Sampler


def side_points(length: float, other: float, count: int) -> Array:
    """An odd number, so that the middle is among them."""
    return np.linspace(0, length, 2 * int(count // 2 * min(max(length / other, 1), 12)) + 1)


def grid_points(aspect: float, count: int) -> tuple[Array, Array]:
    return side_points(aspect, 1.0, count), side_points(1.0, aspect, count)


def mode_field(plate: Plate, mode: Mode, count: int) -> Field:
    """The mode over its peak. Of a strip, two whole waves."""
    (found,) = features([mode], plate, np.array([plate.aspect]))
    assert found is not None
    length = min(4 * found.half_wavelength, 12.0) if plate.is_strip else plate.aspect
    x, y = grid_points(length, count)
    if len(x) < 8 * found.half_waves < math.inf:
        x = np.linspace(0, length, min(int(8 * found.half_waves), 4000) + 1)
    w = mode.deflection(x, y, plate.aspect)
    return Field({"x": x, "y": y}, {"w": w / w.flat[np.abs(w).argmax()]})
