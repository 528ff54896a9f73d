"""A slab's meshes. Moments are wanted point by point, so they are finer than buckling needs."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from plates.mechanics.basis.axis import Axis, shared_axis
from plates.mechanics.basis.element import LAYER_RATIO, Element
from plates.mechanics.rectangle.family import Family
from plates.mechanics.rectangle.plate import Lines, Plate
from plates.mechanics.rectangle.waves import shortest_waves
from plates.mechanics.slab.loads import Load
from plates.mechanics.slab.singular import Singularity

_SAME_NODE = 1e-7
_WIDEST_END = 3.0  # the element at a node, in lengths over which the solution varies there
_MOST_LAYERS = 8


class MeshLines(NamedTuple):
    """What the supports, ribs and load ask of one axis, whatever the slab's proportions."""

    fixed: frozenset[tuple[float, int]]
    nodes: tuple[float, ...]
    narrowest: float  # span between two nodes
    graded: frozenset[float]
    deep: frozenset[float]

    @classmethod
    def of(
        cls, plate: Plate, load: Load, singular: Sequence[Singularity], axis: int
    ) -> "MeshLines":
        lines = (plate.x_lines, plate.y_lines)[axis]
        nodes = _nodes(lines, _marks(load, axis))
        steep = [*((each.x, each.y) for each in singular), *_cusps(plate, load)]
        deep = frozenset(place[axis] for place in steep)
        narrowest = min(q - p for p, q in pairwise(nodes))
        graded = deep | _junctions(plate, load, axis)
        return cls(frozenset(lines.supported | lines.rigid), nodes, narrowest, graded, deep)


class _AxisPlan(NamedTuple):
    lines: MeshLines
    finest: float
    widest: float


class MeshPlan(NamedTuple):
    x: _AxisPlan
    y: _AxisPlan
    is_plain: bool

    @classmethod
    def of(cls, plate: Plate, lines: Sequence[MeshLines]) -> "MeshPlan":
        # Lengths in a plane stretched so that the plate bends alike both ways.
        lengths = (plate.aspect * plate.rigidity.d22**0.25, 1.0)
        twist = math.sqrt(max(plate.rigidity.h / math.sqrt(plate.rigidity.d22), 1.0))
        spans = lengths[0] * lines[0].narrowest, lines[1].narrowest
        waves = [0.0] * 4
        if any(plate.held) or plate.foundation:
            waves = shortest_waves(Family([plate]).stacked, np.zeros(1))[0].tolist()
        plans = []
        for axis, side in enumerate((plate.aspect, 1.0)):
            by_geometry = min(spans[1 - axis] / twist, 2 * spans[axis]) / lengths[axis]
            by_decay = 3 / max(waves[2 + axis] * side, 1e-9)
            finest = _rounded(_WIDEST_END * min(by_geometry, by_decay))
            widest = _rounded(10 / max(waves[axis] * side, 1e-9))
            plans.append(_AxisPlan(lines[axis], finest, widest))
        return cls(plans[0], plans[1], all(len(e.nodes) == 2 and not e.graded for e in lines))

    def axes(self, step: int) -> tuple[Axis, Axis]:
        return _axis(self.x, self.is_plain, step), _axis(self.y, self.is_plain, step)


def _marks(load: Load, axis: int) -> list[float]:
    return [mark for term in load.terms for mark in (term.x, term.y)[axis].marks]


def _nodes(lines: Lines, marks: list[float]) -> tuple[float, ...]:
    nodes = lines.positions
    for mark in marks:
        if min(abs(mark - node) for node in nodes) > _SAME_NODE:
            nodes = sorted([*nodes, mark])
    return tuple(nodes)


def _line_loads(load: Load, axis: int) -> set[float]:
    """Where on this axis a line load stands."""
    pairs = ((term.x, term.y)[:: 1 - 2 * axis] for term in load.terms)
    return {own.centre for own, other in pairs if own.kind == "point" and not other.marks}


def _junctions(plate: Plate, load: Load, axis: int) -> set[float]:
    """Lines toward which the solution is mildly singular: where ribs or line loads end or cross.

    The edge of a patch is not among them: the degree alone copes with it.
    """
    own, other = (plate.x_lines, plate.y_lines)[:: 1 - 2 * axis]
    marks = _line_loads(load, axis) | {each.position for each in own.stiffeners}
    crossed = other.stiffeners or _line_loads(load, 1 - axis)
    springs = "E" in plate.supports or "F" in plate.supports
    ends = zip((0.0, 1.0), own.ends, strict=True)
    placed = _marks(load, axis) or own.stiffeners
    return marks | {at for at, letter in ends if crossed or springs or (placed and letter == "C")}


def _cusps(plate: Plate, load: Load) -> list[tuple[float, ...]]:
    """Where a line load meets a clamped edge, the moment peaks in a cusp."""
    return [
        (at, end)[:: 1 - 2 * axis]
        for axis, other in enumerate((plate.y_lines, plate.x_lines))
        for at in _line_loads(load, axis)
        for end, letter in zip((0.0, 1.0), other.ends, strict=True)
        if letter == "C"
    ]


def _rounded(share: float) -> float:
    """Down to a power of √2, so that neighbouring points of a sweep share their meshes."""
    return min(2 ** (math.floor(2 * math.log2(share)) / 2), 1.0)


@lru_cache(maxsize=512)
def _axis(plan: _AxisPlan, plain: bool, step: int) -> Axis:
    (fixed, nodes, _, graded, deep), finest, widest = plan
    degree = 16 + 4 * step if plain else 8 + 2 * step
    cuts, elements = [0.0], []
    for start, stop in pairwise(nodes):
        count = math.ceil((stop - start) / widest - 1e-9)
        width = round((stop - start) / count, 10)
        resolving = [degree] * math.ceil(math.log(finest / width, LAYER_RATIO) - 1e-9)
        left, right = (
            (*resolving, *_singular_layers(node, graded, deep, degree, step))[:_MOST_LAYERS]
            for node in (start, stop)
        )
        cuts += [*np.linspace(start, stop, count + 1)[1:-1].tolist(), stop]
        elements += [
            Element(degree, left if index == 0 else (), right if index == count - 1 else ())
            for index in range(count)
        ]
    return shared_axis(tuple(cuts), tuple(elements), fixed)


def _singular_layers(
    node: float, graded: frozenset[float], deep: frozenset[float], degree: int, step: int
) -> list[int]:
    """Their degrees. The thinnest gets finer at each step, or two could agree on a wrong value."""
    is_graded, is_deep = (
        any(abs(node - at) <= _SAME_NODE for at in lines) for lines in (graded, deep)
    )
    if not is_deep:
        return [degree - 1] * (1 + (step + 1) // 2) * is_graded
    # The thinnest only keep a singularity from spoiling the rest, and need no high degree.
    count = 3 + step
    return [min(degree - depth // 2, 4 + 3 * (count - depth)) for depth in range(1, count + 1)]
