"""The load factors at which a stiffened panel buckles: the lowest, the local and the overall.

Loads on one panel are solved together, on meshes that suit them all. So a factor depends on the
other loads, within its error.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np

from plates.mechanics.buckling.factors import buckling_factors
from plates.mechanics.folded.harmonic import RIVALRY
from plates.mechanics.folded.mesh import (
    Plan,
    has_hinged_ends,
    hinged_factor,
    is_harmonic,
    plan_space,
)
from plates.mechanics.folded.overall import orthotropic_plate
from plates.mechanics.folded.plate import FoldedPlate
from plates.mechanics.folded.roots import Earlier, load_roots, rival_waves, strut_roots
from plates.mechanics.folded.shape import OVERALL_FROM, FoldedMode
from plates.mechanics.numerics.convergence import (
    Approximation,
    Converged,
    Step,
    TooLargeError,
    converge_together,
    until_too_large,
)
from plates.mechanics.stress import Range, Stress
from plates.status import Status

Found = TypeVar("Found")

# For the overall mode, the stresses stay where they are up to this share of the lowest factor.
HELD_SHARE = 0.9
# The local and overall factors rest on definitions, so they are refined no further than this.
_FINEST_LOCAL, _FINEST_OVERALL = 2e-3, 5e-3
_STRUT_DIGITS = 3.0  # a mesh of polynomials for fewer would more often need a third
_RESTRAINT = 1.5  # a first plan allows for this gain over hinged walls
_SLACK = 1.2  # and still serves a factor this much higher
_FAR_ABOVE = 1.5  # no finer mesh brings the struts' factor down by so much
_ALIKE = 2.5  # loads share meshes if their critical stresses lie within about this ratio


class Buckling(NamedTuple):
    factor: float = math.nan
    error: float = math.nan
    status: Status = Status.OK
    mode: FoldedMode | None = None
    local: float = math.nan
    overall: float = math.nan
    local_at_most: float = math.inf  # a bound that may come with the lowest mode, at little cost


class _Solved(NamedTuple):
    """Every root up to the wanted one, ascending."""

    factors: list[float]
    error: float
    status: Status
    modes: list[FoldedMode]
    local_at_most: float


def buckle(
    panel: FoldedPlate, load: Stress, tol: float, number: int = 1, separate: bool = True
) -> Buckling:
    """The factor of mode `number`; with `separate`, also the lowest local and overall ones."""
    return buckle_together(panel, [load], tol, number, separate)[0]


def buckle_together(
    panel: FoldedPlate, loads: Sequence[Stress], tol: float, number: int = 1, separate: bool = True
) -> list[Buckling]:
    """`buckle` for each load."""
    units = {load: _unit(load) for load in loads if load.can_buckle}
    distinct = tuple(dict.fromkeys(unit for unit, _ in units.values()))
    solved = dict(zip(distinct, _buckle(panel, distinct, tol, number, separate), strict=True))
    found = {
        load: each._replace(
            factor=each.factor / size,
            local=each.local / size,
            overall=each.overall / size,
            local_at_most=each.local_at_most / size,
        )
        for load, (unit, size) in units.items()
        for each in [solved[unit]]
    }
    return [found.get(load, Buckling(status=Status.NEVER_BUCKLES)) for load in loads]


def lowest_few(
    panel: FoldedPlate, loads: Sequence[Stress], tol: float, count: int
) -> list[list[Buckling]]:
    """For each load, its modes from the first to number `count`, at the cost of the last alone."""
    return [
        [Buckling(factor, error, status, mode) for factor, mode in zip(factors, modes, strict=True)]
        for factors, error, status, modes, _ in _lowest(panel, loads, tol, count)
    ]


def buckle_locally(
    panel: FoldedPlate, loads: Sequence[Stress], tol: float, ranges: Sequence[Range] = ()
) -> list[Buckling]:
    """The lowest modes with the stiffeners' feet kept straight.

    A factor that is sure to lie outside its range is not refined.
    """
    solved = _lowest(panel, loads, tol, 1, True, ranges)
    return [Buckling(each.factors[0], each.error, each.status, each.modes[0]) for each in solved]


def suppressed_factors(
    panel: FoldedPlate, loads: Sequence[Stress], lowest: Sequence[float], tol: float
) -> list[float]:
    """With local buckling suppressed, given the `lowest` factors. NaN if one does not converge."""

    def solve(view: FoldedPlate, own: list[Stress], _: bool, rows: list[int]) -> list[float]:
        return _overall(view, own, [lowest[row] for row in rows], max(tol, _FINEST_OVERALL))

    return _in_groups(panel, loads, solve, math.isnan)


def _unit(load: Stress) -> tuple[Stress, float]:
    """Loads in proportion are one problem."""
    size = max(map(abs, load))
    return Stress(*(round(each, 14) for each in load.over(size))), size


@lru_cache(maxsize=8)
def _buckle(
    panel: FoldedPlate, loads: tuple[Stress, ...], tol: float, number: int, separate: bool
) -> list[Buckling]:
    solved = _lowest(panel, loads, tol, number)
    found = [
        Buckling(factors[-1], error, status, modes[-1], local_at_most=bound)
        for factors, error, status, modes, bound in solved
    ]
    if not separate:
        return found
    lowest = np.array([each.factors[0] for each in solved])
    local, overall = lowest.copy(), lowest.copy()
    moved = np.array([each.modes[0].features.stiffener_deflection for each in solved])
    rows = np.flatnonzero(moved < OVERALL_FROM)
    overall[rows] = suppressed_factors(panel, [loads[i] for i in rows], lowest[rows].tolist(), tol)
    rows = np.flatnonzero(moved >= OVERALL_FROM)
    held = buckle_locally(panel, [loads[i] for i in rows], max(tol, _FINEST_LOCAL))
    local[rows] = [math.nan if each.status else each.factor for each in held]
    return [
        each._replace(
            status=Status.NOT_CONVERGED if math.isnan(one + other) else each.status,
            local=one,
            overall=other,
        )
        for each, one, other in zip(
            found, *np.maximum([local, overall], lowest).tolist(), strict=True
        )
    ]


def _lowest(
    panel: FoldedPlate,
    loads: Sequence[Stress],
    tol: float,
    number: int,
    lines_held: bool = False,
    ranges: Sequence[Range] = (),
) -> list[_Solved]:
    def solve(view: FoldedPlate, own: list[Stress], turned: bool, rows: list[int]) -> list[_Solved]:
        theirs = [ranges[row] for row in rows] if ranges else []
        return lowest_modes(view, own, turned, tol, number, lines_held, theirs)

    return _in_groups(panel, loads, solve, lambda found: bool(found.status))


def _in_groups(
    panel: FoldedPlate,
    loads: Sequence[Stress],
    solve: Callable[[FoldedPlate, list[Stress], bool, list[int]], list[Found]],
    has_failed: Callable[[Found], bool],
) -> list[Found]:
    """Loads that need like meshes go together. One that fails in company is tried alone."""
    views, kinds = [_view(panel, load) for load in loads], defaultdict(list)
    for row, (view, load, turned) in enumerate(views):
        peak = len(loads) > 1 and hinged_factor(view, load) * max(map(abs, load))
        kinds[turned, is_harmonic(view, load)].append((peak, row))
    groups: list[list[int]] = []
    for members in kinds.values():
        least = -math.inf
        for peak, row in sorted(members):
            if peak > _ALIKE * least:
                groups, least = [*groups, []], peak
            groups[-1].append(row)
    found: dict[int, Found] = {}
    for rows in groups:
        view, _, turned = views[rows[0]]
        try:
            results = solve(view, [views[row][1] for row in rows], turned, rows)
        except TooLargeError:
            if len(rows) == 1:
                raise
        else:
            pairs = zip(rows, results, strict=True)
            found |= {row: each for row, each in pairs if len(rows) == 1 or not has_failed(each)}
        groups += [[row] for row in rows if row not in found]
    return [found[row] for row in range(len(loads))]


def _view(panel: FoldedPlate, load: Stress) -> tuple[FoldedPlate, Stress, bool]:
    """The panel with one family of stiffeners along x, and whether it is turned for that.

    Closed stiffeners come first, then those whose ends are supported, which are solved much the
    faster, and then those in the greater compression.
    """
    views = [(panel, load, False), (panel.turned(), load.turned(), True)]
    views = [view for view in views if view[0].longitudinal]

    def rank(view: tuple[FoldedPlate, Stress, bool]) -> tuple:
        each, stress, _ = view
        closed = any(stiffener.is_closed for stiffener in each.longitudinal)
        thrust = _greatest_thrust(each, stress)
        return closed, each.has_supported_ends, thrust, len(each.longitudinal), each, stress

    return max(views, key=rank) if len(views) > 1 else views[0]


def _greatest_thrust(panel: FoldedPlate, load: Stress) -> float:
    feet = (foot for stiffener in panel.longitudinal for foot in stiffener.feet)
    return max(0.0, *(load.x_at(foot / panel.b) for foot in feet))


def lowest_modes(
    panel: FoldedPlate,
    loads: Sequence[Stress],
    turned: bool,
    tol: float,
    number: int,
    lines_held: bool = False,
    ranges: Sequence[Range] = (),
) -> list[_Solved]:
    """On one sequence of meshes, with the panel's longitudinals along x."""
    factors = [_RESTRAINT * hinged_factor(panel, load) for load in loads]
    last: dict[int, Earlier] = {}
    rivals: set[int] = set()
    floors, ceilings = np.transpose(ranges or [(0.0, math.inf)] * len(loads)).tolist()
    outside: set[int] = set()

    def solve(step: int, rows: list[int]) -> dict[int, Approximation[Earlier]]:
        waiting = [row for row in rows if row not in outside]
        while waiting:
            plan = Plan(panel, _raised(loads, factors), -math.log10(tol), lines_held, number > 1)
            space = plan_space(plan, step, tuple(sorted(rivals)))
            if new := [row for row in waiting if row not in last or last[row].space is not space]:
                own, earlier = [loads[row] for row in new], [last.get(row) for row in new]
                found = load_roots(space, own, number, tol, earlier)
                last.update(
                    (row, Earlier(space, each, step > 0))
                    for row, each in zip(new, found, strict=True)
                )
            # A Ritz root is an upper bound, so a mesh that was planned for it misses no wave.
            highest = {row: last[row].roots.values[-1] for row in waiting}
            highest |= {i: min(root, ceilings[i]) for i, root in highest.items() if root < math.inf}
            waiting = [row for row in waiting if not step and highest[row] > _SLACK * factors[row]]
            for row in waiting:
                factors[row] = min(highest[row], 6 * factors[row])
        if any(math.isinf(last[row].roots.values[-1]) for row in rows):
            raise TooLargeError
        for row in () if step else rows:
            last[row] = last[row]._replace(is_whole=True)
            if floors[row] <= last[row].roots.values[0] <= RIVALRY * ceilings[row]:
                rivals.update(rival_waves(last[row].space, loads[row], last[row].roots))
            else:
                outside.add(row)
        return {
            row: Approximation(last[row].roots.values, last[row], last[row].roots.error)
            for row in rows
        }

    solved = []
    for values, errors, (space, roots, _), status in _converged(solve, len(loads), tol):
        error, modes = errors.max(), [FoldedMode(space, x, turned) for x in roots.vectors[:number]]
        solved.append(_Solved(values.tolist(), float(error), status, modes, roots.held_at_most))
    return solved


def _overall(
    panel: FoldedPlate, loads: list[Stress], lowest: list[float], tol: float
) -> list[float]:
    """The lower of two factors: with the stiffeners as struts, and as an orthotropic plate."""
    plates = [orthotropic_plate(panel, load) for load in loads]
    if panel.transverse:
        plates += [orthotropic_plate(panel.turned(), load.turned()) for load in loads]
    smeared = buckling_factors(plates, [tol] * len(plates), describe=False)
    values = [math.inf if each.status == Status.NEVER_BUCKLES else each.value for each in smeared]
    ceilings = [min(values[row :: len(loads)]) for row in range(len(loads))]
    # A mesh of polynomials is costly, and need not hold the local waves.
    share = 1 if has_hinged_ends(panel) else 0.25
    factors = [
        share * max(_RESTRAINT * hinged_factor(panel, load), least)
        for load, least in zip(loads, lowest, strict=True)
    ]
    digits = max(-math.log10(tol), 0 if has_hinged_ends(panel) else _STRUT_DIGITS)
    plan = Plan(panel, _raised(loads, factors), digits, False)
    held, struts = HELD_SHARE * np.array(lowest), np.zeros(len(loads))
    last: dict[int, Earlier] = {}

    def solve(step: int, rows: list[int]) -> dict[int, Approximation[None]]:
        if near := [row for row in rows if not struts[row] > _FAR_ABOVE * ceilings[row]]:
            space, own = plan_space(plan, step), [loads[row] for row in near]
            found = strut_roots(space, own, held[near], tol, [last.get(row) for row in near])
            for row, roots in zip(near, found, strict=True):
                last[row], struts[row] = Earlier(space, roots), held[row] + roots.values[0]
        return {i: Approximation(np.minimum([struts[i]], ceilings[i]), None) for i in rows}

    found = _converged(solve, len(loads), tol)
    return [math.nan if each.status else float(each.values[0]) for each in found]


def _raised(loads: Sequence[Stress], factors: Sequence[float]) -> tuple[Stress, ...]:
    return tuple(load.over(1 / factor) for load, factor in zip(loads, factors, strict=True))


def _converged(solve: Step[Found], count: int, tol: float) -> list[Converged[Found]]:
    found = converge_together(until_too_large(solve), [tol] * count, [math.inf] * count)
    return [found[row] for row in range(count)]
