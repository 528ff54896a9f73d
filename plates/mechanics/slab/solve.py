"""Refines a slab until its deflection and moments have converged."""

import math
from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from plates.mechanics.arrays import Array
from plates.mechanics.axis import Axis
from plates.mechanics.ladder import Rung, TooLargeError, climb, kind_scales
from plates.mechanics.pencils import UnstableError
from plates.mechanics.plate import Plate
from plates.mechanics.slab.deflection import QUANTITIES, Deflection, Stations, deflect
from plates.mechanics.slab.loads import Load
from plates.mechanics.slab.mesh import MeshPlan
from plates.mechanics.slab.peaks import Peak, Survey
from plates.mechanics.slab.singular import Singularity, singularities
from plates.status import Status

_WORST_SHEAR = 0.02  # a shear force that is less sure than this is left out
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
PEAK_NAMES = (*_PEAKS, "q_max", "v_max")

# For each name: a quantity, and its place as shares of a and b.
Probes = Mapping[str, tuple[str, float, float]]
Problem = tuple[Plate, Load]


class Bent(NamedTuple):
    values: dict[str, float]
    error: float
    status: Status
    deflection: Deflection


def bend(problem: Callable[[int], Problem], probes: Probes, tol: float, with_peaks: bool) -> Bent:
    """`problem` may grow with the step, as a plate that stands for a strip does."""
    planned = cache(_planned)

    names = sorted([*probes, *PEAK_NAMES * with_peaks], key=_is_shear)

    def solve(step: int) -> Rung[tuple[Deflection, dict[str, Peak]]]:
        plate, load = problem(step)
        singular, plan = planned(plate, load)
        try:
            deflection = deflect(plate, load, singular, *plan.axes(step))
        except UnstableError:
            if step:  # round-off, in the thinnest layers
                raise TooLargeError from None
            raise
        peaks, moment = _peaks(deflection) if with_peaks else ({}, 0.0)
        found = _probed(deflection, probes) | {name: peak.value for name, peak in peaks.items()}
        values = np.array([found[name] for name in names])
        scales = _scales([*names, "m"], np.append(values, moment), deflection)[:-1]
        return Rung(values, (deflection, peaks), 1e-11, scales)

    needed = sum(not _is_shear(name) for name in names)
    # On a graded mesh the steps are dear, and some shears never settle.
    shear_tol = _WORST_SHEAR if planned(*problem(0))[1].is_plain else math.inf
    values, errors, (deflection, peaks), status = climb(
        solve, tol, needed=needed, rest_tol=shear_tol
    )
    values[needed:][errors[needed:] > _WORST_SHEAR] = math.nan
    result = dict(zip(names, values.tolist(), strict=True))
    for name, peak in peaks.items():
        known = abs(result[name]) > 0
        result[f"{name}_x"], result[f"{name}_y"] = peak[1:] if known else (math.nan, math.nan)
    shear_errors = errors[needed:][np.isfinite(values[needed:])]
    result["shear_error"] = float(shear_errors.max()) if shear_errors.size else math.nan
    return Bent(result, float(errors[:needed].max()), status, deflection)


def _planned(plate: Plate, load: Load) -> tuple[list[Singularity], MeshPlan]:
    singular = singularities(plate, load)
    return singular, MeshPlan(plate, load, singular)


def _is_shear(name: str) -> bool:
    return name[0] in "qv"


def _scales(names: list[str], values: Array, deflection: Deflection) -> Array:
    """In the shorter side, in which deflections, moments and shears are of a size."""
    powers = np.array([4 if name[0] == "w" else 1 if _is_shear(name) else 2 for name in names])
    units = min(deflection.plate.aspect, 1.0) ** powers
    return kind_scales(values / units, powers) * units


@lru_cache(maxsize=256)
def _stations(axis: Axis, points: tuple[float, ...]) -> Stations:
    return Stations.of(axis, np.array(points))


def _probed(deflection: Deflection, probes: Probes) -> dict[str, float]:
    xs, ys = (tuple(sorted({probe[axis] for probe in probes.values()})) for axis in (1, 2))
    values = deflection.quantities(
        QUANTITIES, _stations(deflection.x, xs), _stations(deflection.y, ys)
    )
    found = {}
    for name, (quantity, x, y) in probes.items():
        found[name] = float(values[quantity][xs.index(x), ys.index(y)])
        for each in deflection.singular:
            if quantity != "w" and math.dist(each[:2], (x, y)) < 1e-9:
                found[name] = _at_singularity(each, quantity, found[name])
    return found


def _at_singularity(each: Singularity, quantity: str, on_mesh: float) -> float:
    if quantity in each.moments and (each.sign or not each.is_load):
        return math.copysign(math.inf, each.sign or on_mesh)
    return math.nan  # its limit hangs on the direction from which the point is neared


def _peaks(deflection: Deflection) -> tuple[dict[str, Peak], float]:
    """With them, the size of the greatest moment away from any singular point."""
    survey, plate = Survey(deflection), deflection.plate
    peaks = {name: survey.peak(quantity, sign) for name, (quantity, sign) in _PEAKS.items()}
    held = [edge for edge, letter in enumerate(plate.supports) if letter in "SCE"]
    sides = {
        name: tuple(e for e in held if e % 2 == axis) for axis, name in enumerate(("vx", "vy"))
    }
    reactions = [survey.peak(name, 0, edges) for name, edges in sides.items() if edges]
    for name, found in (
        ("q_max", [survey.peak("qx", 0), survey.peak("qy", 0)]),
        ("v_max", reactions),
    ):
        best = max(found, key=lambda peak: abs(peak.value), default=Peak(0.0, math.nan, math.nan))
        peaks[name] = best._replace(value=abs(best.value))
    peaks["mxy_max"] = peaks["mxy_max"]._replace(value=abs(peaks["mxy_max"].value))
    moment = max(peaks["m1_max"].value, -peaks["m2_min"].value)
    # A plate bent to a cylinder, or not at all, has no twist, and its corners are then regular.
    twisted = peaks["mxy_max"].value > 1e-6 * max(moment, 1e-3 * abs(peaks["w_max"].value))
    for each in deflection.singular if twisted else []:
        place = (each.x * plate.aspect, each.y)
        on_support = any(each[edge % 2] == edge // 2 for edge in held)
        for name, sign in _unbounded(each, deflection, on_support).items():
            peaks[name] = Peak(sign * math.inf, *place)
    return peaks, moment


def _unbounded(each: Singularity, deflection: Deflection, on_support: bool) -> dict[str, int]:
    signs = {"q_max": 1} | ({"v_max": 1} if on_support else {})
    for moment in each.moments:
        if moment == "mxy":
            signs |= {"mxy_max": 1, "m1_max": 1, "m2_min": -1}
            continue
        sides = [each.sign] if each.sign else [1, -1]
        if not each.sign and not each.is_load:
            sides = [int(np.sign(_probed(deflection, {moment: (moment, *each[:2])})[moment]))]
        for side in sides:
            signs |= (
                {f"{moment}_max": 1, "m1_max": 1}
                if side > 0
                else {f"{moment}_min": -1, "m2_min": -1}
            )
    return signs
