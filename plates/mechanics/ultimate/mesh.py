"""How finely a panel is divided at each level of refinement."""

import math
from typing import NamedTuple

import numpy as np

from plates.mechanics.folded.cross_section import PLATE, placed_walls
from plates.mechanics.folded.wall import Wall
from plates.mechanics.ultimate.loaded import LoadedPanel

_ELEMENTS_A_HALF_WAVE = (2.4, 3.4, 4.8, 6.8, 9.6)
LEVELS = 4
_SLENDER_BARE = 2.8  # b/t·√(fy/E)
# In thicknesses: a narrower subpanel does not buckle, and a wider one folds into narrower waves.
_STOCKY, _WIDEST_WAVE = 30, 70
_MOST_YIELD_STRAIN, _MOST_SLENDER, _MOST_HALF_WAVES = 0.01, 400, 30


class Degrees(NamedTuple):
    """Across a wall: of its movements along x, across it and out of its plane."""

    u: int
    v: int
    w: int
    points: int
    may_kink: bool = False  # whether plastic hinges can form right at its folds


class Mesh(NamedTuple):
    breaks: tuple[float, ...]  # along one span
    degrees: tuple[Degrees, ...]  # of each of `placed_walls`


def mesh_of(panel: LoadedPanel, half_waves: int, level: int) -> Mesh:
    """It also resolves an imperfection with this many half-waves."""
    a, waves = panel.plate.a, max(half_waves, half_waves_to_resolve(panel))
    (first, _), *others = placed_walls(panel.plate)
    if not others and panel.slenderness(first) > _SLENDER_BARE:
        level += 1  # it yields in narrow strips
    breaks = np.linspace(0, a, math.ceil(_ELEMENTS_A_HALF_WAVE[level] * waves) + 1)
    if panel.is_continuous and panel.pressure:  # hinges form at the frames
        breaks = np.union1d(breaks, [0.3 * breaks[1], a - 0.3 * breaks[1]])
    degrees = (
        _of_subpanel(panel, wall, level)
        if owner == PLATE
        else _of_stiffener(panel, wall, owner, level)
        for wall, owner in placed_walls(panel.plate)
    )
    return Mesh(tuple(breaks.tolist()), tuple(degrees))


def half_waves_to_resolve(panel: LoadedPanel) -> float:
    plate, widths, stress = panel.plate, panel.widths, panel.stress
    lengths = [plate.a / 2, widths.max(), max(widths.min(), _STOCKY * plate.t)]
    lengths.append(max(_WIDEST_WAVE * plate.t, widths.max() / 3))
    if stress.x_start != stress.x_end:
        lengths.append(max(0.67 * _compressed_depth(panel), _STOCKY * plate.t))
    for index in range(len(plate.longitudinal)):
        lengths += [1.3 * wall.width for wall in panel.slender_walls(index)]
    return float(plate.a / min(lengths))


def _compressed_depth(panel: LoadedPanel) -> float:
    """Twice the width over which σx compresses, but at most b."""
    low, high = sorted(panel.stress.x)
    return panel.plate.b * (min(1.0, 2 * high / (high - low)) if high > 0 else 1.0)


def _of_subpanel(panel: LoadedPanel, wall: Wall, level: int) -> Degrees:
    stress, width = panel.stress, wall.width
    peak = max(map(abs, stress))
    # Shear and bending make waves that are narrower than the subpanel.
    is_skew = abs(stress.shear) > 0.15 * peak or stress.x_start != stress.x_end
    waves = width / wall.thickness / _WIDEST_WAVE * (1.0 if is_skew else 0.6)
    waves = min(max(waves, width / panel.plate.a if stress.shear or any(stress.y) else 0, 1), 6)
    if not panel.plate.longitudinal:
        waves += 0.6  # it is cheap, and may be a girder's whole web
    w = round((4 + level) * (0.4 + 0.6 * waves))
    may_kink = bool(panel.pressure and panel.plate.longitudinal)
    # A point must lie near the middle hinge, which is off centre in a bay with a hinged side.
    if may_kink and _governs_clamped(panel, wall):
        w += w % 2
    elif may_kink and level > 1:
        w += 1 - w % 2
    # Between hinges, a strong σy locks the plate unless v can stretch each point on its own.
    v = w + 1 if may_kink and max(stress.y) > 0.15 * peak else w - (not level)
    return Degrees(w - 1 + is_skew, v, w, w + 1, may_kink)


def _governs_clamped(panel: LoadedPanel, wall: Wall) -> bool:
    """Whether a subpanel is held against turning on both sides, and may yet be the weakest."""
    plate = panel.plate
    sides = zip(plate.edges[1::2], (0.0, plate.b), panel.widths[[0, -1]], strict=True)
    hinged = {y: width for edge, y, width in sides if edge == "S"}
    is_inner = not hinged.keys() & {wall.start[0], wall.end[0]}
    return is_inner and wall.width > 1.05 * max(hinged.values(), default=0.0)


def _of_stiffener(panel: LoadedPanel, wall: Wall, owner: int, level: int) -> Degrees:
    extra = level // 2 + int(panel.slenderness(wall) / 1.5)
    is_flange = wall.start[1] == wall.end[1] and not panel.plate.longitudinal[owner].is_closed
    if is_flange and panel.slenderness(wall) < 0.7:
        return Degrees(1 + extra, 1 + extra, 3, 2 + bool(level) + extra)
    return Degrees(2 + extra, 2 + extra, 3 + bool(level) + extra, 4 + bool(level) + extra)


def out_of_range(panel: LoadedPanel) -> tuple[str, str] | None:
    """Why the panel cannot be solved, and the mend."""
    plate, stress = panel.plate, panel.stress
    if plate.transverse:
        return "the stiffeners run both ways", "Give one bay between the heavier ones."
    if set(plate.edges[::2]) != {"S"} or set(plate.edges[1::2]) - set(
        "SC" if plate.longitudinal else "S"
    ):
        return (
            "only the edges along stiffeners can be clamped, and all others are hinged",
            "Give S, which is on the safe side for a clamped edge. `collapse` has other edges.",
        )
    if panel.fy > _MOST_YIELD_STRAIN * plate.modulus:
        return f"fy is more than {_MOST_YIELD_STRAIN:.0%} of E", "Give both in MPa."
    if stress.y_start != stress.y_end and (panel.straight_sides or panel.is_continuous):
        return (
            "the stress across the stiffeners varies along them",
            "Give a single span with free sides, or the greatest stress throughout.",
        )
    if (slenderness := panel.widths.max() / plate.t) > _MOST_SLENDER:
        return (
            f"a subpanel is {slenderness:.0f} thicknesses wide, and the limit is {_MOST_SLENDER}",
            "Give a thicker plate, or more stiffeners.",
        )
    if (waves := half_waves_to_resolve(panel)) > _MOST_HALF_WAVES:
        return (
            f"the span holds {waves:.0f} buckles, and the limit is {_MOST_HALF_WAVES}",
            "Give the span between two frames; a long bare plate is as strong as a shorter one.",
        )
    return None
