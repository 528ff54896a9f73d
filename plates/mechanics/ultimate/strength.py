"""The least strength over a set of imperfections: sought on a coarse mesh, and then refined."""

import math
from collections.abc import Iterable, Sequence
from functools import cache, partial
from typing import NamedTuple

from plates.mechanics.ultimate.energy import Problem
from plates.mechanics.ultimate.imperfections import Imperfection
from plates.mechanics.ultimate.loaded import LoadedPanel
from plates.mechanics.ultimate.mesh import LEVELS, mesh_of
from plates.mechanics.ultimate.path import End, Path, follow
from plates.mechanics.ultimate.shape import Collapse, collapse_of
from plates.mechanics.ultimate.space import Space
from plates.mechanics.ultimate.stiffness import Assembler
from plates.status import Status

_FINENESS = (1.3, 1.0, 0.7, 0.5)  # of the steps, at each level
_CLOSE = 1.025  # a coarse strength within this factor of the least may yet govern
_MOST_REFINED = 3
_MOST_TO_REFINE = 20_000  # unknowns; the next level would take minutes
# Each level leaves about a quarter of the last one's error, so this share of the change covers it.
_ERROR_SHARE = 0.4
# Where a pressure leaves less than this share of the yield load, two meshes may agree by chance.
_FRAIL = 0.15
_LEAST_ERRORS = (math.nan, 0.01, 0.005, 0.003)
_STATUS = {
    End.PRESSURE: Status.BUCKLED_BY_HELD_LOAD,
    End.TOO_FAR: Status.PAST_RANGE,
    End.LOST: Status.NOT_CONVERGED,
}


class Strength(NamedTuple):
    factor: float  # on the in-plane stresses; NaN unless the path reached its peak
    error: float
    status: Status
    collapse: Collapse
    tried: dict[Imperfection, float]  # the coarse mesh's factors; inf for one that cannot govern


def least_strength(
    panel: LoadedPanel,
    shapes: Sequence[Imperfection],
    tol: float,
    reversible: Iterable[str] = (),
    accompanying: float = 1.0,
) -> Strength:
    """Each `reversible` part of the worst shape is then tried with its other sign.

    With `accompanying` below 1, each part of the worst shapes leads in turn, with the others at
    that share of their sizes.
    """
    waves = max(max(shape.half_waves, shape.overall_waves[0]) for shape in shapes)
    assembler = cache(partial(_assembler, panel, waves))

    def search(shapes: Iterable[Imperfection], level: int, paths: dict[Imperfection, Path]) -> None:
        for shape in shapes:
            least = min((path.peak for path in paths.values()), default=math.inf)
            if shape not in paths and least > 0:
                problem, enough = (
                    Problem(assembler(level).space, shape),
                    least * (_CLOSE, 1)[level > 0],
                )
                # Still finer meshes take every step, so that their change shows a leap's error.
                guide = coarse[shape] if level == 1 else None
                paths[shape] = follow(problem, assembler(level), _FINENESS[level], enough, guide)

    coarse: dict[Imperfection, Path] = {}
    search(shapes, 0, coarse)
    for part in reversible:
        worst = _worst(coarse)[0]
        search([worst._replace(**{part: 0.0 - getattr(worst, part)})], 0, coarse)
    if accompanying < 1:
        shapes, coarse = _worst(coarse), {}
        search((each for shape in shapes for each in shape.led(accompanying)), 0, coarse)

    last, shapes = coarse, _worst(coarse)
    for level in range(1, LEVELS):
        paths: dict[Imperfection, Path] = {}
        search(shapes, level, paths)
        shapes = _worst(paths)[:1]
        path, before = paths[shapes[0]], last[shapes[0]]
        change = abs(before.peak / path.peak - 1) if path.peak else math.inf
        error, last = max(_ERROR_SHARE * change, _LEAST_ERRORS[level]), paths
        is_largest = assembler(level).space.size > _MOST_TO_REFINE
        is_frail = level == 1 and panel.pressure and path.peak < _FRAIL * panel.yield_factor
        if (error <= tol and path.end not in _STATUS and not is_frail) or is_largest:
            break
        if path.end in _STATUS and (path.end == before.end or path.end == End.PRESSURE):
            break
        if path.end in _STATUS:  # it ranked by a load that is no peak
            shapes = list(paths)
    tried = {s: math.inf if p.end == End.ENOUGH else p.peak for s, p in coarse.items()}
    if path.end in _STATUS:
        return Strength(math.nan, math.nan, _STATUS[path.end], collapse_of(path), tried)
    status = Status.OK if error <= tol else Status.NOT_CONVERGED
    return Strength(path.peak, error, status, collapse_of(path), tried)


def _assembler(panel: LoadedPanel, half_waves: int, level: int) -> Assembler:
    return Assembler(Space(panel, mesh_of(panel, half_waves, level)))


def _worst(paths: dict[Imperfection, Path]) -> list[Imperfection]:
    """The weakest shape, and the next few if they come close to it."""
    ranked = sorted(paths, key=lambda shape: paths[shape].peak)
    most = _CLOSE * paths[ranked[0]].peak
    return [shape for shape in ranked if paths[shape].peak <= most][:_MOST_REFINED]
