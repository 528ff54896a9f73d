"""What is reported of like slabs: values at chosen points and maxima, infinite where they are."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from plates.mechanics.basis.axis import Axis
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.slab.deflection import Deflections, Forces, Stations
from plates.mechanics.slab.peaks import NO_PEAK, PeakSearch
from plates.mechanics.slab.singular import Singularity
from plates.mechanics.slab.wood_armer import DESIGN_MOMENTS

_PEAKS = {
    "w_max": ("w", 0),
    "mx_max": ("mx", +1),
    "my_max": ("my", +1),
    "mx_min": ("mx", -1),
    "my_min": ("my", -1),
    "m1_max": ("m1", +1),
    "m2_min": ("m2", -1),
    "mxy_max": ("mxy", 0),
}
PEAK_NAMES = (*_PEAKS, *DESIGN_MOMENTS, "q_max", "v_max")
_MOMENT_PEAKS = [name for name in PEAK_NAMES if name[0] == "m"]

# A quantity, and its place as shares of a and b.
Probe = tuple[str, float, float]


class Peaks(NamedTuple):
    found: dict[str, Array]  # for each slab: the value, x/b and y/b
    moment: Array  # the size of the greatest moment away from any singular point


def probed(deflections: Deflections, probes: Sequence[Probe]) -> list[Array]:
    xs, ys = (tuple(sorted({probe[axis] for probe in probes})) for axis in (1, 2))
    forces = Forces(deflections, _stations(deflections.x, xs), _stations(deflections.y, ys))
    found = []
    for quantity, x, y in probes:
        values = forces[quantity][:, xs.index(x), ys.index(y)]
        for each in deflections.like.singular:
            if quantity != "w" and math.dist(each[:2], (x, y)) < 1e-9:
                values = _at_singularity(each, quantity, values)
        found.append(values)
    return found


@lru_cache(maxsize=256)
def _stations(axis: Axis, points: tuple[float, ...]) -> Stations:
    return Stations.of(axis, np.array(points))


def _at_singularity(each: Singularity, quantity: str, on_mesh: Array) -> Array:
    if quantity in each.moments and (each.sign or not each.is_load):
        return np.copysign(np.full_like(on_mesh, math.inf), each.sign or on_mesh)
    return np.full_like(on_mesh, math.nan)  # its limit hangs on the side from which it is neared


def peaks(deflections: Deflections) -> Peaks:
    search, plate = PeakSearch(deflections), deflections.like.plate
    found = {name: search.peak(quantity, sign) for name, (quantity, sign) in _PEAKS.items()}
    for name, (*_, sign) in DESIGN_MOMENTS.items():
        found[name] = search.peak(name, +1)
        found[name][:, 0] = sign * np.maximum(found[name][:, 0], 0.0)
    held = [edge for edge, letter in enumerate(plate.supports) if letter in "SCE"]
    sides = {
        name: tuple(e for e in held if e % 2 == axis) for axis, name in enumerate(("vx", "vy"))
    }
    reactions = [search.peak(name, 0, edges) for name, edges in sides.items() if edges]
    found["mxy_max"] = _largest([found["mxy_max"]])
    found["q_max"] = _largest([search.peak("qx", 0), search.peak("qy", 0)])
    found["v_max"] = _largest(reactions or [np.tile(NO_PEAK, (len(deflections.constants), 1))])
    moment = np.maximum(found["m1_max"][:, 0], -found["m2_min"][:, 0])
    # A plate bent to a cylinder, or not at all, has no twist, and its corners are then regular.
    twisted = found["mxy_max"][:, 0] > 1e-6 * np.maximum(moment, 1e-3 * abs(found["w_max"][:, 0]))
    for each in deflections.like.singular:
        on_support = any(each[edge % 2] == edge // 2 for edge in held)
        for name in _MOMENT_PEAKS if each.draws_peaks else ():
            rows = search.is_beside(each, found[name])
            found[name][rows, 0] = np.copysign(math.inf, found[name][rows, 0])
            found[name][rows, 1:] = each.x * plate.aspect, each.y
        for row in np.flatnonzero(twisted):
            alone = deflections.take(slice(row, row + 1))
            for name, sign in _unbounded(each, alone, on_support).items():
                found[name][row] = sign * math.inf, each.x * plate.aspect, each.y
    return Peaks(found, moment)


def _largest(rivals: list[Array]) -> Array:
    """For each slab, the size and place of the peak that is greatest in size."""
    stacked = np.array(rivals)
    stacked[:, :, 0] = np.abs(stacked[:, :, 0])
    sizes = stacked[:, :, 0]
    first = (sizes >= sizes.max(axis=0) * (1 - 1e-9)).argmax(axis=0)
    return stacked[first, np.arange(len(first))]


def _unbounded(each: Singularity, alone: Deflections, on_support: bool) -> dict[str, int]:
    signs = {"q_max": 1} | ({"v_max": 1} if on_support else {})
    if each.is_load and each.moments and alone.like.plate.rigidity.is_anisotropic:
        signs["mxy_max"] = 1
    for moment in each.moments:
        if moment == "mxy":
            signs |= {"mxy_max": 1, "m1_max": 1, "m2_min": -1}
            signs |= {name: sign for name, (*_, sign) in DESIGN_MOMENTS.items()}
            continue
        sides = [each.sign] if each.sign else [1, -1]
        if not each.sign and not each.is_load:
            sides = [int(np.sign(probed(alone, [(moment, each.x, each.y)])[0][0]))]
        for side in sides:
            signs |= (
                {f"{moment}_max": 1, f"{moment}_bottom": 1, "m1_max": 1}
                if side > 0
                else {f"{moment}_min": -1, f"{moment}_top": -1, "m2_min": -1}
            )
    return signs
