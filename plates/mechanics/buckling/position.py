"""Buckling factors of plates that differ in the position of their one longitudinal stiffener.

Each position would need meshes of its own. But the two fields of a nearby position's mesh can be
stretched to fit, by r each, and ∫ u⁽ⁱ⁾ v⁽ʲ⁾ over a field then only gains the factor r^(1−i−j).
So the position becomes one more magnitude, and such plates are solved together.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from plates.mechanics.basis.axis import OnLine, OnSpan, shared_axis
from plates.mechanics.basis.element import Integral
from plates.mechanics.buckling.factors import buckling_factors, family_factors
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.energy import SLOPE, Energy, held_stiffness, stress_work
from plates.mechanics.rectangle.family import families
from plates.mechanics.rectangle.mesh import is_harmonic
from plates.mechanics.rectangle.modes import HarmonicMode
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.refine import Estimate


def factors_when_moved(
    plates: Sequence[Plate], positions: Sequence[float], tols: Sequence[float]
) -> list[Estimate]:
    """k of each plate with its stiffener moved a short way, to its entry in `positions`.

    No stress may be held. A harmonic mode comes on the unmoved mesh: `moved_mode` stretches it.
    """
    results = [Estimate()] * len(plates)
    for places, family in families(plates):
        moved, limits = (np.array([each[row] for row in places]) for each in (positions, tols))
        if is_harmonic(family.like) and not family.like.is_strip:
            stacked, (rib,) = family.stacked, family.stacked.longitudinal
            work = stress_work(stacked, stacked.load)
            force = math.pi**2 * rib.area * stacked.load.x_at(moved)  # type: ignore[arg-type]
            work[SLOPE, OnLine(rib.position, 0)] = force / family.aspects
            family.stiffness = family.terms(
                _stretched(held_stiffness(stacked), rib.position, moved)
            )
            family.work = family.terms(_stretched(work, rib.position, moved))
            found = family_factors(family, limits, describe=False)
        else:
            own = list(map(_with_position, family.plates, moved.tolist()))
            found = buckling_factors(own, limits.tolist(), describe=False)
        for place, estimate in zip(places, found, strict=True):
            results[place] = estimate
    return results


def moved_mode(mode: HarmonicMode, old: float, new: float) -> HarmonicMode:
    y = mode.y
    nodes = dict(zip(y.nodes, np.interp(y.nodes, [0, old, 1], [0, new, 1]).tolist(), strict=True))
    fixed = frozenset((nodes[position], order) for position, order in y.fixed)
    side = np.sign(np.array(y.nodes) - old).astype(int)
    coefficients = mode.coefficients.copy()
    coefficients[y.offsets + 1] /= np.array([new / old, 1.0, (1 - new) / (1 - old)])[side + 1]
    axis = shared_axis(tuple(nodes.values()), y.elements, fixed)
    return HarmonicMode(mode.wavenumber, axis, coefficients)


def _with_position(plate: Plate, position: float) -> Plate:
    return plate._replace(longitudinal=(plate.longitudinal[0]._replace(position=position),))


def _stretched(energy: Energy, old: float, new: Array) -> Energy:
    """On a field, y = c + r·η. The stiffener's slope function gains r too, to keep its slope 1."""
    fields = ((0.0, new / old), (1.0, (1 - new) / (1 - old)))
    parts: dict[Any, Any] = defaultdict(float)
    for (along, across), amount in energy.items():
        if not isinstance(across, Integral):
            parts[along, across] += amount
            continue
        for edge, r in fields:
            weights = {across: r, across._replace(ramp=False): edge * (1 - r)}
            for form, weight in weights.items() if across.ramp else [(across, 1.0)]:
                for slopes in range(3):
                    power = 1 - across.test - across.trial + slopes
                    parts[along, OnSpan(form, old, edge, slopes)] += amount * weight * r**power
    return parts
