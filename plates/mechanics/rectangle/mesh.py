"""The nested sequence of meshes on which a plate is solved."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.special import jv

from plates.mechanics.basis.axis import Axis, shared_axis
from plates.mechanics.basis.element import LAYER_RATIO, Element
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import TooLargeError
from plates.mechanics.rectangle import corner_mesh
from plates.mechanics.rectangle.family import Family
from plates.mechanics.rectangle.plate import Lines, Plate

_ELEMENT_PHASE = 16.0  # radians of the shortest wave in one element, at most
_LAYER_DECAY = 16.0  # decay lengths in the thinnest layer, at most
_WAVENUMBER_RATIO = (
    1.08  # wavenumbers round up to its powers, so that neighbouring points share a mesh
)
_ANISOTROPIC_LEVELS = 4  # its meshes are dearer to build, so more points share each
_DECAY_SLACK = 6  # such powers
_DEEPEST_LAYER = 9
_MOST_ELEMENTS = 20_000
_KEY_SHAPE = (512, 512, 512, 512, 64, 64, *corner_mesh.KEY_SHAPE)
COARSE = -1  # the step before the first: a mesh that only estimates the load
_COARSE_DIGITS = 2

# The step of refinement from which a line is graded, by the strength of its singularities.
_STRONG, _MILD, _WEAK, _NEVER = 0, 2, 4, 99


class Mesh(NamedTuple):
    x: Axis | None  # None where the mode is a pure harmonic in x
    y: Axis


class _Side(NamedTuple):
    """All that decides the mesh along one axis, apart from the wavenumbers."""

    positions: tuple[float, ...]
    graded_from: tuple[int, ...]
    fixed: frozenset[tuple[float, int]]
    widest_span: float


def is_harmonic(plate: Plate) -> bool:
    """Whether every mode is a single sine wave in x."""
    if plate.is_strip:
        return True
    return plate.x_lines.ends == "SS" and not (
        plate.transverse or plate.skewed or plate.varies_along
    )


def mesh_keys(
    family: Family, members: Array, waves: Array, tols: Array, steps: Array, harmonic: bool
) -> Array:
    """One whole number for each member, from which `plan_mesh` builds its mesh."""
    rigidity = family.stacked.rigidity
    ortho_y, ortho_h = np.array([rigidity.d22, rigidity.h])[:, members]
    # How much faster an edge effect dies out in y than it varies in x, and the reverse.
    spread_y = np.sqrt(np.maximum(ortho_h, np.sqrt(ortho_y)) / ortho_y)
    spread_x = spread_y * np.sqrt(ortho_y)
    wave_x, wave_y, decay_x, decay_y = waves.T
    decay_y = np.maximum(decay_y, spread_y * wave_x)
    is_anisotropic = family.like.rigidity.is_anisotropic and not harmonic
    if harmonic:
        wave_x = decay_x = np.zeros(len(members))
    elif is_anisotropic:  # the edge effects that start from corners are left to the tips
        a = family.aspects[members]
        wave_x, decay_x, decay_y = a * wave_x, a * decay_x, waves[:, 3]
    else:
        a = family.aspects[members]
        x_span, y_span = (side.widest_span for side in _sides(family.like))
        decay_x = a * np.maximum(decay_x, spread_x * np.maximum(wave_y, 2 * np.pi / y_span))
        decay_y = np.maximum(decay_y, spread_y * 2 * np.pi / (a * x_span))
        wave_x = a * wave_x
    levels = np.log(np.maximum([wave_x, decay_x, wave_y, decay_y], np.pi)) / math.log(
        _WAVENUMBER_RATIO
    )
    half_digits = np.where(steps == COARSE, 2 * _COARSE_DIGITS, -2 * np.log10(tols) - 1e-9)
    corners = np.zeros((2, len(members)))
    if is_anisotropic:
        corners = corner_mesh.key_fields(family, members, half_digits / 2)
        levels = _ANISOTROPIC_LEVELS * np.round(levels / _ANISOTROPIC_LEVELS)
    fields = np.ceil(
        [*np.minimum(levels, _KEY_SHAPE[0] - 1), half_digits, np.maximum(steps, 0), *corners]
    )
    keys = np.ravel_multi_index(tuple(fields.astype(int)), _KEY_SHAPE)
    return 4 * keys + 2 * (steps == COARSE) + harmonic


def covering_key(keys: Array) -> int:
    """Of one mesh for all these, which are of one step. It holds all their waves.

    The sharpest edge effects get no layers of their own if the next step can make up for that.
    """
    fields = np.array(np.unravel_index(keys // 4, _KEY_SHAPE)).max(axis=1)
    fields[[1, 3]] = np.maximum(fields[[1, 3]] - _DECAY_SLACK, fields[[0, 2]])
    return int(4 * np.ravel_multi_index(tuple(fields), _KEY_SHAPE) + keys[0] % 4)


def covers(key: int, keys: Array) -> Array:
    """Whether the one mesh holds the waves of each of the others."""
    waves = np.array(np.unravel_index(np.append(key, keys) // 4, _KEY_SHAPE))[[0, 2]]
    return np.asarray((waves[:, 1:] <= waves[:, :1]).all(axis=0))


def plan_mesh(plate: Plate, key: int) -> Mesh:
    """Step 0 aims at `tol`; each further step holds the one before and enriches every element."""
    *levels, half_digits, step, depth, shape = map(int, np.unravel_index(key // 4, _KEY_SHAPE))
    if key % 2:
        return Mesh(
            None, _plan_axis(_side(plate.y_lines, None), *levels[2:], half_digits / 2, step)
        )
    digits = half_digits / 2

    def axes(sides: Sequence[_Side], step: int) -> tuple[Axis, Axis]:
        return (
            _plan_axis(sides[0], *levels[:2], digits, step),
            _plan_axis(sides[1], *levels[2:], digits, step),
        )

    sides = _sides(plate)
    if not plate.rigidity.is_anisotropic:
        return Mesh(*axes(sides, step))
    bare = [_graded_ends(side, _NEVER) for side in sides]
    if corner_mesh.takes_tips(plate, *axes(bare, 1), depth):
        tip_step = COARSE if key & 2 else step
        return Mesh(*corner_mesh.tipped(plate, *axes(bare, step), digits, tip_step, depth, shape))
    first = 1 - corner_mesh.layers(plate, digits, depth)
    return Mesh(*axes([_graded_ends(side, first) for side in sides], step))


def _graded_ends(side: _Side, first: int) -> _Side:
    """With its edges graded from the step `first` at the latest, or else not at all."""
    start, *ribs, end = side.graded_from
    if first == _NEVER:
        return side._replace(graded_from=(first, *ribs, first))
    ribs = [min(each, _MILD - 1) for each in ribs]
    return side._replace(graded_from=(min(start, first), *ribs, min(end, first)))


def _sides(plate: Plate) -> tuple[_Side, _Side]:
    x_lines, y_lines = plate.x_lines, plate.y_lines
    return _side(x_lines, y_lines), _side(y_lines, x_lines)


@lru_cache(maxsize=1024)
def _side(lines: Lines, crossed: Lines | None) -> _Side:
    positions = lines.positions
    graded_from = [
        _NEVER if crossed is None else min(_grading(kind, other) for other in _kinds(crossed))
        for kind in _kinds(lines)
    ]
    return _Side(
        tuple(positions),
        tuple(graded_from),
        frozenset(lines.supported | lines.rigid),
        max(b - a for a, b in pairwise(positions)),
    )


def _kinds(lines: Lines) -> list[str]:
    """For each line: its edge letter, "b" for a stiffener, and "t" if that resists twist."""
    kinds = dict.fromkeys(lines.positions, "") | {0.0: lines.ends[0], 1.0: lines.ends[1]}
    for stiffener in lines.stiffeners:
        kinds[stiffener.position] += "bt" if stiffener.torsion else "b"
    return list(kinds.values())


def _grading(one: str, other: str) -> int:
    """When to start grading toward the point where two lines meet."""
    pairs = ((one, other), (other, one))
    if any("F" in a and set(b) & set("CEb") for a, b in pairs):
        return _STRONG
    if any("t" in a and set(b) & set("CEGb") for a, b in pairs):
        return _STRONG
    if any("F" in a or "t" in a or ("b" in a and set(b) & set("CEb")) for a, b in pairs):
        return _MILD
    return _WEAK if set(one + other) & set("Eb") else _NEVER


@lru_cache(maxsize=4096)
def _plan_axis(side: _Side, wave_level: int, decay_level: int, digits: float, step: int) -> Axis:
    wavenumber, decay = _WAVENUMBER_RATIO**wave_level, _WAVENUMBER_RATIO**decay_level
    if wavenumber > _MOST_ELEMENTS * _ELEMENT_PHASE:
        raise TooLargeError
    nodes, elements = [0.0], []
    spans = zip(pairwise(side.positions), pairwise(side.graded_from), strict=True)
    for (start, stop), graded_from in spans:
        span = round(stop - start, 10)  # so that mirrored spans get the same elements
        count = math.ceil(wavenumber * span / _ELEMENT_PHASE)
        phase, decays = wavenumber * span / count, decay * span / count
        left, right = (_layer_degrees(at, phase, decays, digits, step) for at in graded_from)
        # Edge effects are smoother than waves of the same rate, and smaller.
        degree = _wave_degree(max(phase, min(decays, _LAYER_DECAY) / 2), digits)
        degree += 2 * step + 2 * max(0, step - 3)  # ever larger, so that each step halves the error
        nodes += [*np.linspace(start, stop, count + 1)[1:-1].tolist(), stop]
        elements += [
            Element(degree, left if index == 0 else (), right if index == count - 1 else ())
            for index in range(count)
        ]
    return shared_axis(tuple(nodes), tuple(elements), side.fixed)


def _layer_degrees(
    graded_from: int, phase: float, decays: float, digits: float, step: int
) -> tuple[int, ...]:
    """Layers that reach down to the edge effect's width, then on toward a singular corner."""
    boundary = max(0, math.ceil(math.log(_LAYER_DECAY / decays, LAYER_RATIO)))
    corner = max(0, step + 1 - graded_from)
    if graded_from == _STRONG:
        corner += max(0, math.ceil((digits - 4) / 1.4))
    count = min(boundary + corner, _DEEPEST_LAYER)
    degrees = []
    for depth in range(1, count + 1):
        width = LAYER_RATIO**depth
        smooth = _wave_degree(max(phase * width, min(decays * width, _LAYER_DECAY) / 2), digits)
        degrees.append(smooth + 2 * step if depth <= boundary + 1 else 4 + 2 * (count - depth))
    return tuple(degrees)


@lru_cache(maxsize=4096)
def _wave_degree(phase: float, digits: float) -> int:
    """The least degree that misses at most 3·10^-digits of the bending energy of a plane wave."""
    orders = np.arange(36)
    shares = (2 * orders + 1) * np.pi / phase * jv(orders + 0.5, phase / 2) ** 2
    missed = np.cumsum(shares[::-1])[::-1]
    return max(4, int(np.argmax(missed <= 3 * 10**-digits)) + 1)
