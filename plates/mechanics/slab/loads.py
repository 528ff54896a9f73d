"""Lateral loads, as sums of products of one profile in x and one in y."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from plates.mechanics.basis.axis import Axis
from plates.mechanics.basis.quadrature import gauss
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.plate import Plate


class Profile(NamedTuple):
    """On 0…1. A box, a point and a couple have a unit resultant."""

    kind: str  # uniform, falling, sine, box, point, couple, or bend or rise for a curvature
    centre: float = 0.5
    width: float = 0.0

    @property
    def marks(self) -> list[float]:
        """Where the profile is not smooth."""
        if self.kind not in ("box", "point", "couple"):
            return []
        return [min(max(self.centre + side * self.width / 2, 0.0), 1.0) for side in (-1, 1)]

    @property
    def is_even(self) -> bool:
        """Whether it is its own mirror image."""
        return self.centre == 0.5 and self.kind not in ("falling", "couple", "rise")


UNIFORM = Profile("uniform")


class Term(NamedTuple):
    amount: float
    x: Profile
    y: Profile


class Load(NamedTuple):
    terms: tuple[Term, ...]
    thermal: float = 0.0  # the curvature, sagging, that a temperature gradient gives a free plate


def spread(centre: float, width: float) -> Profile:
    return Profile("box", centre, width) if width else Profile("point", centre)


def thermal_moments(plate: Plate, load: Load) -> tuple[float, float, float]:
    d, curvature = plate.rigidity, load.thermal
    return curvature * (d.d11 + d.d12), curvature * (d.d22 + d.d12), curvature * (d.d16 + d.d26)


def work_terms(plate: Plate, load: Load) -> tuple[Term, ...]:
    """All that does work, a temperature gradient included."""
    if not load.thermal:
        return load.terms
    along, across, twist = thermal_moments(plate, load)
    return (
        *load.terms,
        Term(-along / plate.aspect, Profile("bend"), UNIFORM),
        Term(-across * plate.aspect, UNIFORM, Profile("bend")),
        *[Term(-2 * twist, Profile("rise"), Profile("rise"))] * bool(twist),
    )


@lru_cache(maxsize=512)
def work(axis: Axis, profile: Profile) -> Array:
    """The profile's work on each function of the axis."""
    if profile.kind in ("point", "couple"):
        return axis.dense_values(np.array([profile.centre]), int(profile.kind == "couple"))[0]
    if profile.kind in ("bend", "rise"):
        ends = axis.dense_values(np.array([0.0, 1.0]), int(profile.kind == "bend"))
        return ends[1] - ends[0]
    start, stop = profile.marks or (0.0, 1.0)
    degree = max(element.degree for element in axis.elements)
    points, weights = gauss(np.clip(axis.breaks, start, stop), degree // 2 + 8)
    density = {"falling": 1 - points, "sine": np.sin(np.pi * points)}.get(
        profile.kind, 1 / (stop - start)
    )
    return (weights * density) @ axis.evaluate(points)
