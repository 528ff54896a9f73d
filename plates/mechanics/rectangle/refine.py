"""Refines a batch of plates to their tolerances; those on one mesh are solved together.

A coarse mesh gives an upper bound on the load, and so on the wavenumbers that can buckle.
Nested meshes that resolve those waves follow, until two agree.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from plates.mechanics.numerics.arrays import Array, groups
from plates.mechanics.numerics.convergence import LAST_STEP, TooLargeError, is_stuck, step_errors
from plates.mechanics.rectangle.energy import Energy
from plates.mechanics.rectangle.family import Family
from plates.mechanics.rectangle.mesh import COARSE, Mesh, is_harmonic, mesh_keys, plan_mesh
from plates.mechanics.rectangle.modes import Features, Mode, features
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.waves import shortest_waves
from plates.status import Status

_WAVE_SLACK = 1.6  # a coarse mesh still rates waves this much shorter than it was planned for
_WAVE_GROWTH = 2.5  # a coarse mesh overrates k, so trust the waves it asks for only so far
_MOST_SOLVES = 30
_OPEN = -1


class Estimate(NamedTuple):
    """A value and its relative error. From one mesh, `error` is round-off and iteration alone.

    One mesh gives infinity if it holds no mode that buckles.
    """

    value: float = math.nan
    error: float = math.nan
    mode: Mode | None = None
    status: Status = Status.OK
    features: Features | None = None


class Eigenproblems(NamedTuple):
    """The members of a family that one mesh is to solve."""

    family: Family
    members: Array
    step: int
    tols: Array
    wavenumbers: Array  # the largest along x
    guesses: Array  # the values on the last mesh, or 0
    hints: Array  # what the solver noted on the last mesh, or 0

    @property
    def iteration_tols(self) -> Array:
        return np.full_like(self.tols, math.inf) if self.step == COARSE else self.tols

    @property
    def margins(self) -> Array:
        """How far below its guess each value is expected to lie, at most."""
        return np.maximum(3 * self.tols, 0.02 if self.step <= 0 else 1e-5)


class MeshRoots(NamedTuple):
    """What one mesh gives for some problems."""

    values: Array
    errors: Array
    statuses: Array
    hints: Array
    modes: Callable[[Array], Sequence[Mode | None]]  # of these rows; only the last mesh is asked


class Eigenproblem(NamedTuple):
    """One of `Eigenproblems`, for a solver that gains nothing from arrays."""

    plate: Plate
    stiffness: Energy
    work: Energy
    tol: float
    wavenumber: float
    guess: float
    margin: float


MeshSolver = Callable[[Mesh, Eigenproblems], MeshRoots]


def one_by_one(
    solve: Callable[[Mesh, Eigenproblem], Estimate], mesh: Mesh, problems: Eigenproblems
) -> MeshRoots:
    family, found = problems.family, []
    columns = (
        problems.members,
        problems.tols,
        problems.wavenumbers,
        problems.guesses,
        problems.margins,
    )
    for member, *numbers in zip(*(column.tolist() for column in columns), strict=True):
        energies = family.stiffness.energy(member), family.work.energy(member)
        try:
            found.append(solve(mesh, Eigenproblem(family.plates[member], *energies, *numbers)))
        except TooLargeError:
            found.append(Estimate(status=Status.NOT_CONVERGED))
    values, errors, modes, statuses, _ = zip(*found, strict=True)
    return MeshRoots(
        np.array(values),
        np.array(errors),
        np.array(statuses),
        problems.hints,
        lambda rows: [modes[row] for row in rows],
    )


def refine(
    family: Family,
    tols: Array,
    solver: MeshSolver,
    skip: Array,
    *,
    first_step: int = COARSE,
    describe: bool = True,
) -> list[Estimate]:
    """Each plate's result depends on that plate alone, but for round-off.

    `skip` is the status of each plate that needs no solving, and 0 for the others. Where the held
    stresses alone set the waves, no coarse mesh is needed, and `first_step` may be a later one.
    The modes' `features` are found only if `describe`.
    """
    state = _State(family, tols, skip, first_step)
    for _ in range(_MOST_SOLVES):
        active = np.flatnonzero(state.statuses == _OPEN)
        if not active.size:
            break
        keys = mesh_keys(
            family,
            active,
            state.waves[active],
            tols[active],
            state.steps[active],
            is_harmonic(family.like),
        )
        meshes = defaultdict(list)
        for key, members in groups(keys, active):
            try:
                meshes[plan_mesh(family.like, key), int(state.steps[members[0]])].append(members)
            except TooLargeError:
                state.statuses[members] = Status.NOT_CONVERGED
        solved = []
        for (mesh, step), parts in meshes.items():
            members = np.concatenate(parts)
            known = (state.waves[members, 0], state.values[members], state.hints[members])
            try:
                roots = solver(mesh, Eigenproblems(family, members, step, tols[members], *known))
            except TooLargeError:
                state.statuses[members] = Status.NOT_CONVERGED
            else:
                solved.append((members, roots))
        if solved:
            state.record(solved)
    return state.estimates(describe)


class _State:
    """Where each member of a family stands."""

    def __init__(self, family: Family, tols: Array, skip: Array, first_step: int) -> None:
        count = len(tols)
        self.family, self.tols = family, tols
        self.statuses = np.where(skip, skip, _OPEN)
        self.steps, self.first_step = np.full(count, first_step), max(first_step, 0)
        self.values, self.hints = np.zeros(count), np.zeros(count, dtype=int)
        self.waves = (
            first_waves(family) if first_step == COARSE else needed_waves(family, self.values)
        )
        self.errors, self.changes = np.full(count, math.inf), np.full(count, math.nan)
        # The roots that gave each value, and its row there.
        self.roots_by_mesh: list[MeshRoots] = []
        self.sources, self.rows = np.full(count, -1), np.zeros(count, dtype=int)

    def record(self, solved: list[tuple[Array, MeshRoots]]) -> None:
        for members, roots in solved:
            rows = np.flatnonzero(np.isfinite(roots.values))
            self.sources[members[rows]], self.rows[members[rows]] = len(self.roots_by_mesh), rows
            self.roots_by_mesh.append(roots)
        members = np.concatenate([members for members, _ in solved])
        values, noise, statuses, hints = (
            np.concatenate([roots[field] for _, roots in solved]) for field in range(4)
        )
        ended = statuses != Status.OK
        self.statuses[members[ended]] = statuses[ended]
        modeless = members[~ended & (values == math.inf)]
        self.waves[modeless] *= _WAVE_GROWTH
        self.steps[modeless] = COARSE

        found = ~ended & np.isfinite(values)
        members, values, noise = members[found], values[found], noise[found]
        previous, steps = self.values[members], self.steps[members]
        self.values[members], self.hints[members] = values, hints[found]
        self.steps[members] += 1
        if (coarse := members[steps == COARSE]).size:
            self._settle_waves(coarse)
        if (later := steps > self.first_step).any():
            self._judge(members[later], previous[later], noise[later])

    def _settle_waves(self, members: Array) -> None:
        """Repeat the coarse solve where its value allows waves that were too short for its mesh."""
        needed, used = needed_waves(self.family, self.values)[members], self.waves[members]
        again = (needed[:, :2] > _WAVE_SLACK * used[:, :2]).any(axis=1)
        again |= (needed[:, 2:] > 4 * np.maximum(used[:, :2], used[:, 2:])).any(axis=1)
        needed[again, :2] = np.clip(needed[:, :2], used[:, :2], _WAVE_GROWTH * used[:, :2])[again]
        self.waves[members] = needed
        self.steps[members[again]] = COARSE

    def _judge(self, members: Array, previous: Array, noise: Array) -> None:
        values, tols = self.values[members], self.tols[members]
        sizes = np.maximum(np.abs(values), np.abs(previous))
        change, errors = step_errors(values, previous, sizes, self.changes[members], noise)
        self.changes[members], self.errors[members] = change, errors
        stuck = (self.steps[members] > LAST_STEP) | is_stuck(errors, noise, tols)
        self.statuses[members[stuck]] = Status.NOT_CONVERGED
        self.statuses[members[errors <= tols]] = Status.OK

    def estimates(self, describe: bool) -> list[Estimate]:
        self.statuses[self.statuses == _OPEN] = Status.NOT_CONVERGED
        named = list(Status)
        statuses = [named[status] for status in self.statuses.tolist()]
        bare = [Estimate(status=status) for status in Status]
        results = [bare[status] for status in statuses]
        valued = np.flatnonzero((self.statuses <= Status.NOT_CONVERGED) & (self.sources >= 0))
        values, errors = (self.values / self.family.scale).tolist(), self.errors.tolist()
        for source, members in groups(self.sources[valued], valued):
            modes = self.roots_by_mesh[source].modes(self.rows[members])
            wanted = modes if describe else [None] * len(modes)
            described = features(wanted, self.family.like, self.family.aspects[members])
            for at, mode, shape in zip(members.tolist(), modes, described, strict=True):
                results[at] = Estimate(values[at], errors[at], mode, statuses[at], shape)
        return results


def needed_waves(family: Family, values: Array) -> Array:
    """Wavenumbers in x and y, then decay rates, that can occur up to these load factors."""
    needed = shortest_waves(family.stacked, values)
    needed[:, 0] = np.maximum(needed[:, 0], np.pi / family.aspects)
    needed[:, 1] = np.maximum(needed[:, 1], np.pi)
    return needed


def first_waves(family: Family) -> Array:
    """Wavenumbers in x and y, then decay rates, that suit an ordinary plate."""
    waves = np.zeros((len(family.plates), 4))
    if is_harmonic(family.like):
        waves[:, :2] = 3.3 * np.pi * np.maximum(1, 0.4 / family.aspects)[:, None]
    else:
        stretch = np.asarray(family.stacked.rigidity.d22) ** 0.25
        waves[:, 0] = 2.3 * np.pi / np.minimum(family.aspects, 1 / stretch)
        waves[:, 1] = waves[:, 0] / stretch
    return waves
