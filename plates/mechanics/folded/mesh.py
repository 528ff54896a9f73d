"""The nested sequence of meshes on which a stiffened panel is solved.

A wall under the principal compression σ can buckle only in waves whose wavenumber is below
κ = √(σ·t/D). A mesh is planned for a load factor, and holds all the waves that this allows.
"""

import math
from collections import Counter
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from plates.mechanics.basis.axis import Axis, shared_axis
from plates.mechanics.basis.element import LAYER_RATIO, Element
from plates.mechanics.folded.cross_section import PLATE, cross_section, placed_walls
from plates.mechanics.folded.davidson import Space
from plates.mechanics.folded.plate import FoldedPlate
from plates.mechanics.folded.polynomials import Lengthwise, Polynomials
from plates.mechanics.folded.sines import Sines
from plates.mechanics.folded.strip import AT_FOLD, Degrees
from plates.mechanics.folded.wall import Wall
from plates.mechanics.numerics.convergence import TooLargeError
from plates.mechanics.stress import Stress

# The lowest mode's wavenumber along either axis is at most κ/√2, as on an elastic foundation.
_LOWEST_WAVES = 0.75
_ELEMENT_PHASE = 16.0  # radians of the shortest wave in one element along x, at most
_AT_CLAMPS = 4  # further degrees of U and V, where a web's end moment passes into the plate
_HIGHEST_DEGREE = 160
_MOST_SINES = 1500
_MOST_UNKNOWNS = {True: 600_000, False: 160_000}  # with sines, and with polynomials


class Plan(NamedTuple):
    """All that decides a sequence of meshes."""

    panel: FoldedPlate
    loads: tuple[Stress, ...]  # each at the highest factor that it must resolve
    digits: float
    lines_held: bool  # whether the stiffeners' feet are kept from deflecting
    higher: bool = False  # whether modes above the lowest are wanted


def has_hinged_ends(panel: FoldedPlate) -> bool:
    return panel.edges[::2] == "SS" and not panel.transverse


def is_harmonic(panel: FoldedPlate, load: Stress) -> bool:
    """Whether every mode is a single sine wave along x."""
    return has_hinged_ends(panel) and not load.shear and load.y_start == load.y_end


@lru_cache(maxsize=1024)
def hinged_factor(panel: FoldedPlate, load: Stress) -> float:
    """Roughly the load factor at which the weakest wall buckles, if its folds were hinges."""
    if not panel.transverse:
        return 1 / _usage(panel, load)
    return 1 / max(_usage(panel, load), _usage(panel.turned(), load.turned()))


def _usage(panel: FoldedPlate, load: Stress) -> float:
    length = max(np.diff(panel.bays))
    uses = Counter(corner for wall, _ in placed_walls(panel) for corner in wall[:2])
    usage = 0.0
    for wall, owner in placed_walls(panel):
        width, t = wall.width, wall.thickness
        along = _even_stress(*_stresses_along(wall, load, panel.b))
        short, ratio = min(width, length), min(width / length, length / width)
        euler = math.pi**2 * panel.rigidity(t) / (t * short**2)
        if owner != PLATE:
            usage = max(usage, along / euler / (4 if uses[wall.end] > 1 else 0.8))
            continue
        k_x, k_y = (4, (1 + ratio**2) ** 2)[:: 1 if width < length else -1]
        direct = along / k_x + _even_stress(load.y_start, load.y_end) / k_y
        shear = load.shear / (5.34 + 4 * ratio**2)
        usage = max(usage, (direct / 2 + math.hypot(direct / 2, shear)) / euler)
    return usage


def plan_space(plan: Plan, step: int, rivals: tuple[int, ...] = ()) -> Space:
    """Each step holds the one before. `rivals` are the only sine waves that matter, if known."""
    panel = plan.panel
    walls = list(placed_walls(panel))
    share = 1.0 if plan.higher else _LOWEST_WAVES
    waves, decays = np.array([_rates(plan, *each) for each in walls]).T
    waves *= share
    shortest = max(waves.max(), math.pi / min(max(np.diff(panel.bays)), panel.a))
    crossing, crossing_waves = _crossing_degrees(plan, step, share, shortest)
    at_clamps = _AT_CLAMPS * any(edge in "CG" for edge in panel.edges[::2])
    degrees = tuple(
        _wall_degrees(
            plan,
            step,
            wall.width,
            owner,
            max(wave, crossing_waves) if owner == PLATE else wave,
            max(decay, shortest),
            at_clamps,
        )
        for (wall, owner), wave, decay in zip(walls, waves, decays, strict=True)
    )
    along: tuple[int, ...] | Lengthwise
    if all(is_harmonic(panel, load) for load in plan.loads):
        along = rivals or _sine_waves(waves.max() * panel.a / math.pi)
    elif has_hinged_ends(panel):
        # The error falls as the fifth power of the count.
        spare = 1.3**step * 10 ** ((plan.digits - 3) / 10)
        along = _sine_waves((waves.max() * panel.a / math.pi + 5) * spare)
    else:
        along = Lengthwise(_axis(plan, step, shortest), crossing)
    sines = not isinstance(along, Lengthwise)
    count = along.axis.size if isinstance(along, Lengthwise) else len(along)
    size = count * sum(AT_FOLD + each.own for each in degrees)
    if max(map(max, degrees)) > _HIGHEST_DEGREE or count > _MOST_SINES:
        raise TooLargeError
    if size > _MOST_UNKNOWNS[sines]:
        raise TooLargeError
    return _space(panel, degrees, along, plan.lines_held)


@lru_cache(maxsize=16)
def _space(
    panel: FoldedPlate,
    degrees: tuple[Degrees, ...],
    along: tuple[int, ...] | Lengthwise,
    held: bool,
) -> Space:
    section = cross_section(panel, degrees, held)
    if isinstance(along, Lengthwise):
        return Polynomials(section, along, held)
    return Sines(section, along)


def _crossing_degrees(
    plan: Plan, step: int, share: float, shortest: float
) -> tuple[tuple[tuple[Degrees, ...], ...], float]:
    """Those of each transverse stiffener's walls, and the greatest wavenumber along them."""
    if not plan.panel.transverse:
        return (), 0.0
    turned = plan._replace(panel=plan.panel.turned(), loads=tuple(map(Stress.turned, plan.loads)))
    at_clamps = _AT_CLAMPS // 2 * any(edge in "CG" for edge in turned.panel.edges[::2])
    degrees: list[list[Degrees]] = [[] for _ in plan.panel.transverse]
    greatest = 0.0
    for wall, owner in placed_walls(turned.panel):
        if owner != PLATE:
            wave = share * _rates(turned, wall, owner)[0]
            greatest, decay = max(greatest, wave), max(wave, shortest)
            degrees[owner].append(
                _wall_degrees(plan, step, wall.width, owner, wave, decay, at_clamps)
            )
    return tuple(map(tuple, degrees)), greatest


def _stresses_along(wall: Wall, load: Stress, width: float) -> list[float]:
    return [load.x_at(corner[0] / width) for corner in (wall.start, wall.end)]


def _even_stress(one: float, other: float) -> float:
    """The uniform stress that buckles a long plate about as soon as this linear one."""
    peak = max(one, other)
    if peak <= 0:
        return 0.0
    drop = 1 - min(one, other) / peak
    return peak / max(1 + 0.95 * drop, 1.5 * drop**2)


def _rates(plan: Plan, wall: Wall, owner: int) -> tuple[float, float]:
    """κ of one wall, and the rate at which tension makes a disturbance decay across it."""
    panel, compression, tension = plan.panel, 0.0, 0.0
    for load in plan.loads:
        along = _stresses_along(wall, load, panel.b)
        across, shear = (load.y, load.shear) if owner == PLATE else ((0.0,), 0.0)
        x, y = max(along), max(across)
        compression = max(compression, (x + y) / 2 + math.hypot((x - y) / 2, shear))
        tension = max(tension, -min(across), -0.1 * min(along))
    scale = wall.thickness / panel.rigidity(wall.thickness)
    return math.sqrt(scale * compression), math.sqrt(scale * tension)


def _wall_degrees(
    plan: Plan, step: int, width: float, owner: int, wave: float, decay: float, at_clamps: int
) -> Degrees:
    # Polynomials resolve an edge effect with a degree that grows as the root of its rate.
    edge_effect = math.sqrt(decay * width * plan.digits / 3)
    bending = max(_wave_degree(wave * width, plan.digits), math.ceil(1.5 + 1.6 * edge_effect))
    bending += 2 * step + 2 * max(0, step - 3)
    membrane = max(3, math.ceil(edge_effect)) + step * (2 if owner == PLATE else 1)
    if owner == PLATE and plan.panel.transverse:  # the plate stretches with their curvature
        membrane = max(membrane, bending - 1)
    return Degrees(bending, membrane + at_clamps)


def _wave_degree(phase: float, digits: float) -> int:
    return max(4, math.ceil(1 + 0.5 * phase + 0.8 * digits * (phase / 5) ** (1 / 3)))


def _sine_waves(count: float) -> tuple[int, ...]:
    """Their number is rounded up to one of few values, so that neighbouring loads share a mesh."""
    if count > _MOST_SINES:
        raise TooLargeError
    return tuple(range(1, 1 + math.ceil(1.1 ** math.ceil(math.log(max(count, 1) + 0.5, 1.1)))))


def _axis(plan: Plan, step: int, wavenumber: float) -> Axis:
    """Elements close in on each clamped end and transverse stiffener, where the strains jump."""
    panel, bays = plan.panel, plan.panel.bays
    if wavenumber * panel.a > _MOST_SINES:
        raise TooLargeError
    layers, crossed = dict.fromkeys(bays, step), [each.position for each in panel.transverse]
    for at, edge in zip((0.0, panel.a), panel.edges[::2], strict=True):
        layers[at] = step + 2 if edge in "CG" else step * (edge != "S" or at in crossed)
    nodes, elements = [0.0], []
    for start, stop in pairwise(bays):
        count = math.ceil(wavenumber * (stop - start) / _ELEMENT_PHASE)
        phase = wavenumber * (stop - start) / count
        left, right = (
            tuple(
                max(_wave_degree(phase * LAYER_RATIO**depth, plan.digits), 4 + layers[at] - depth)
                for depth in range(1, layers[at] + 1)
            )
            for at in (start, stop)
        )
        degree = max(_wave_degree(phase, plan.digits), 6) + 2 * step
        nodes += [*(np.linspace(start, stop, count + 1)[1:-1] / panel.a).tolist(), stop / panel.a]
        elements += [
            Element(degree, left if index == 0 else (), right if index == count - 1 else ())
            for index in range(count)
        ]
    return shared_axis(tuple(nodes), tuple(elements), frozenset())
