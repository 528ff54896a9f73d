"""The load factors at which a stiffened panel buckles: the lowest, the local and the overall."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from plates.mechanics.buckling.factors import buckling_factors
from plates.mechanics.folded.davidson import Pencil, Roots, Space, lowest_roots
from plates.mechanics.folded.energy import added, strain_energy, stress_work
from plates.mechanics.folded.mesh import Plan, has_hinged_ends, hinged_factor, plan_space
from plates.mechanics.folded.overall import orthotropic_plate, strut_work
from plates.mechanics.folded.plate import FoldedPlate
from plates.mechanics.folded.shape import OVERALL_FROM, FoldedMode
from plates.mechanics.folded.sines import Operator, Sines
from plates.mechanics.numerics.convergence import Approximation, TooLargeError, converge
from plates.mechanics.stress import Stress
from plates.status import Status

# For the overall mode, the stresses stay where they are up to this share of the lowest factor.
HELD_SHARE = 0.9
# The local and overall factors rest on definitions, so they are refined no further than this.
_FINEST_LOCAL, _FINEST_OVERALL = 2e-3, 5e-3
_RESTRAINT = 1.5  # a first plan allows for this gain over hinged walls
_SLACK = 1.2  # and still serves a factor this much higher
_RIVALRY = 1.15  # far more than a first mesh is out by, on any wave that it was planned for
_ROUND_OFF = 1e-10


class Buckling(NamedTuple):
    factor: float = math.nan
    error: float = math.nan
    status: Status = Status.OK
    mode: FoldedMode | None = None
    local: float = math.nan
    overall: float = math.nan


class _Solved(NamedTuple):
    """The wanted root first, and the lowest second."""

    factors: list[float]
    error: float
    status: Status
    modes: list[FoldedMode]
    plan: Plan


def buckle(
    panel: FoldedPlate,
    load: Stress,
    tol: float,
    number: int = 1,
    separate: bool = True,
) -> Buckling:
    """The factor of mode `number`; with `separate`, also the lowest local and overall ones."""
    if not load.can_buckle:
        return Buckling(status=Status.NEVER_BUCKLES)
    unit, size = _unit(load)
    found = _buckle(panel, unit, tol, number, separate)
    return found._replace(
        factor=found.factor / size, local=found.local / size, overall=found.overall / size
    )


def _unit(load: Stress) -> tuple[Stress, float]:
    """Loads in proportion are one problem."""
    size = max(map(abs, load))
    return Stress(*(round(each, 14) for each in load.over(size))), size


@lru_cache(maxsize=8)
def _lowest(panel: FoldedPlate, load: Stress, tol: float, number: int) -> _Solved:
    return lowest_modes(*_view(panel, load), tol, number)


def suppressed_factor(panel: FoldedPlate, load: Stress, tol: float) -> float:
    """With local buckling suppressed, whatever the lowest mode is. NaN if it does not converge."""
    unit, size = _unit(load)
    lowest = _lowest(panel, unit, tol, 1)
    return _overall(lowest.plan, lowest.factors[1], max(tol, _FINEST_OVERALL)) / size


def buckle_locally(panel: FoldedPlate, load: Stress, tol: float) -> Buckling:
    """The lowest mode with the stiffeners' feet kept straight."""
    factors, error, status, modes, _ = lowest_modes(*_view(panel, load), tol, 1, lines_held=True)
    return Buckling(factors[0], error, status, modes[0])


@lru_cache(maxsize=32)
def _buckle(panel: FoldedPlate, load: Stress, tol: float, number: int, separate: bool) -> Buckling:
    factors, error, status, modes, plan = _lowest(panel, load, tol, number)
    found = Buckling(factors[0], error, status, modes[0])
    if not separate:
        return found
    lowest = factors[1]
    if modes[1].features.stiffener_deflection < OVERALL_FROM:
        local, overall = lowest, _overall(plan, lowest, max(tol, _FINEST_OVERALL))
    else:
        held = buckle_locally(panel, load, max(tol, _FINEST_LOCAL))
        local, overall = math.nan if held.status else held.factor, lowest
    if math.isnan(local + overall):
        status = Status.NOT_CONVERGED
    local, overall = np.maximum([local, overall], lowest).tolist()
    return found._replace(status=status, local=local, overall=overall)


def _view(panel: FoldedPlate, load: Stress) -> tuple[FoldedPlate, Stress, bool]:
    """The panel with one family of stiffeners along x, and whether it is turned for that.

    Closed stiffeners come first, then those in the greater compression.
    """
    views = [(panel, load, False), (panel.turned(), load.turned(), True)]
    views = [view for view in views if view[0].longitudinal]

    def rank(view: tuple[FoldedPlate, Stress, bool]) -> tuple:
        each, stress, _ = view
        closed = any(stiffener.is_closed for stiffener in each.longitudinal)
        return closed, _greatest_thrust(each, stress), len(each.longitudinal), each, stress

    return max(views, key=rank)


def _greatest_thrust(panel: FoldedPlate, load: Stress) -> float:
    feet = (foot for stiffener in panel.longitudinal for foot in stiffener.feet)
    return max(0.0, *(load.x_at(foot / panel.b) for foot in feet))


def lowest_modes(
    panel: FoldedPlate,
    load: Stress,
    turned: bool,
    tol: float,
    number: int,
    lines_held: bool = False,
) -> _Solved:
    factor = _RESTRAINT * hinged_factor(panel, load)
    plan = Plan(panel, load, factor, -math.log10(tol), lines_held, number > 1)
    last: Roots | None = None
    rivals: tuple[int, ...] = ()

    def solve(step: int) -> Approximation[tuple[Space, Roots]]:
        nonlocal plan, last, rivals
        while True:
            pencil = _pencil(plan_space(plan, step, rivals), load)
            roots = _roots(pencil, number, tol, last.values[0] if last else 0.0)
            # A Ritz root is an upper bound, so a mesh that was planned for it misses no wave.
            if step or roots.values[-1] <= _SLACK * plan.factor:
                break
            plan = plan._replace(factor=min(roots.values[-1], 6 * plan.factor))
        if math.isinf(roots.values[-1]):
            raise TooLargeError
        last, rivals = roots, rivals or _rival_waves(pencil, roots.values[-1])
        return Approximation(roots.values[[-1, 0]], (pencil.space, roots), _noise(roots, tol))

    values, errors, (space, roots), status = converge(solve, tol)
    modes = [FoldedMode(space, roots.vectors[index], turned) for index in {number - 1: 0, 0: 0}]
    return _Solved(values.tolist(), float(errors.max()), status, [modes[0], modes[-1]], plan)


def _rival_waves(pencil: Pencil, root: float) -> tuple[int, ...]:
    """If each sine wave buckles by itself, finer meshes need only those that come near the root."""
    space, stiffness, work = pencil
    if isinstance(space, Sines) and space.is_exact(work):
        return space.unstable_waves(added(stiffness, -_RIVALRY * root, work))
    return ()


def _overall(plan: Plan, lowest: float, tol: float) -> float:
    """The lower of two factors: with the stiffeners as struts, and as an orthotropic plate."""
    panel, load = plan.panel, plan.load
    views = [(panel, load), (panel.turned(), load.turned())][: 1 + bool(panel.transverse)]
    smeared = buckling_factors([orthotropic_plate(*view) for view in views], [tol] * len(views))
    ceiling = min(math.inf if s.status == Status.NEVER_BUCKLES else s.value for s in smeared)
    if not has_hinged_ends(panel):  # its mesh is costly, and need not hold the local waves
        plan = plan._replace(factor=plan.factor / 4)
    held, last = HELD_SHARE * lowest, 0.0

    def solve(step: int) -> Approximation[None]:
        nonlocal last
        space, stiffness, work = _pencil(plan_space(plan, step), load)
        pencil = Pencil(space, added(stiffness, -held, work), strut_work(space.section, load))
        if not pencil.work:
            return Approximation(np.array([ceiling]), None)
        roots = _roots(pencil, 1, tol, 0.9 * last, shares_stiffness=False)
        last = roots.values[0] if roots.values[0] < math.inf else 0.0
        return Approximation(np.minimum(held + roots.values, ceiling), None)

    found = converge(solve, tol)
    return math.nan if found.status else float(found.values[0])


def _pencil(space: Space, load: Stress) -> Pencil:
    return Pencil(space, strain_energy(space.section), stress_work(space.section, load))


def _roots(
    pencil: Pencil, count: int, tol: float, guess: float, shares_stiffness: bool = True
) -> Roots:
    """`guess` is the lowest root on the mesh before, or 0."""
    space, stiffness, work = pencil
    wanted = _iteration_tol(tol)
    for margin in (2 * tol if space.is_exact(work) else 0.02, 0.1, 0.5) if guess else ():
        shift = guess * max(1 - margin, 0.5)
        if inverse := space.inverse(added(stiffness, -shift, work)):
            return lowest_roots(pencil, count, wanted, inverse, shift)
    inverse = _stiffness_inverse(space) if shares_stiffness else space.inverse(stiffness)
    if inverse is None:  # round-off, since the supports hold the panel
        raise TooLargeError
    return lowest_roots(pencil, count, wanted, inverse)


@lru_cache(maxsize=2)
def _stiffness_inverse(space: Space) -> Operator | None:
    """Loads on one mesh share it."""
    return space.inverse(strain_energy(space.section))


def _iteration_tol(tol: float) -> float:
    """A residual bounds the error. Where the roots lie apart, the error is about its square."""
    return min(max(tol / 2, 1e-6), 1e-3)


def _noise(roots: Roots, tol: float) -> float:
    settled = roots.error <= _iteration_tol(tol)
    return _ROUND_OFF + (100 * roots.error**2 if settled else roots.error)
