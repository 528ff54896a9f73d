"""A large family of plates as one problem: one mesh for all, and a reduced basis on it.

A few plates that lie far apart, the pilots, choose the mesh and measure its error. So a plate's
value depends on the others in its family, within its error.
"""

import math

import numpy as np

from plates.mechanics.basis.axis import Axis
from plates.mechanics.basis.element import Integral
from plates.mechanics.numerics.arrays import Array, groups
from plates.mechanics.numerics.convergence import TooLargeError, step_errors
from plates.mechanics.numerics.eigenproblems import UnstableError
from plates.mechanics.numerics.reduced_basis import reduced_roots, spread
from plates.mechanics.rectangle.family import Family
from plates.mechanics.rectangle.mesh import (
    COARSE,
    covering_key,
    covers,
    is_harmonic,
    mesh_keys,
    plan_mesh,
)
from plates.mechanics.rectangle.modes import SurfaceMode, features
from plates.mechanics.rectangle.refine import Eigenproblems, Estimate, first_waves, needed_waves
from plates.mechanics.rectangle.rigid import may_move_rigidly
from plates.mechanics.rectangle.solvers.dense import Symmetry, class_pencils, solve_dense
from plates.status import Status

_FEWEST = 300  # plates that repay a basis
_CLASS_SIZES = 100, 720  # unknowns, between which a basis is the faster
_PILOTS = 12
_WAVE_SLACK = 1.1  # the step from the rough mesh to the fine one gains far more
_BASIS_SHARE = 0.3  # of the tolerance


def swept_factors(
    family: Family, members: Array, tols: Array, describe: bool
) -> dict[int, Estimate]:
    """By member, for those that a reduced basis settles. The rest must be solved one by one."""
    if len(members) < _FEWEST or not _suits(family):
        return {}
    try:
        return _on_one_mesh(family, members, tols, describe)
    except UnstableError:  # no support holds some plate
        return {}
    except TooLargeError:
        halves = np.array_split(members[np.argsort(family.aspects[members], kind="stable")], 2)
        first, second = (swept_factors(family, half, tols, describe) for half in halves)
        return first | second


def _suits(family: Family) -> bool:
    """Whether it has a surface mesh, and each term of its stiffness is a sum of squares."""
    like, (forms, factors) = family.like, family.stiffness
    if (
        like.mode_number > 1
        or is_harmonic(like)
        or may_move_rigidly(like)
        or like.rigidity.is_anisotropic
    ):
        return False
    integrals = (form for pair in forms for form in pair if isinstance(form, Integral))
    return all(form.test == form.trial for form in integrals) and bool((factors >= 0).all())


def _on_one_mesh(
    family: Family, members: Array, tols: Array, describe: bool
) -> dict[int, Estimate]:
    """It raises `TooLargeError` if the mesh that suits them all is too large to be dense."""
    like, split = family.like, len(family.stiffness.forms)
    symmetry, factors = (
        Symmetry.of(like),
        np.hstack([family.stiffness.factors, family.work.factors]),
    )
    pilots = members[spread(factors[members], split, _PILOTS)]
    values, hints = np.zeros(len(tols)), np.zeros(len(pilots), dtype=int)

    def keys(rows: Array, waves: Array, step: int) -> Array:
        return mesh_keys(family, rows, waves[rows], tols[rows], np.full(len(rows), step), False)

    def mesh_of(waves: Array, step: int) -> tuple[Axis, Axis]:
        x, y = plan_mesh(like, covering_key(keys(pilots, waves, step)))
        if x is None or not symmetry.fits(x, y, _CLASS_SIZES[1]):
            raise TooLargeError
        return x, y

    def solve_pilots(waves: Array, step: int) -> Array:
        nonlocal hints
        x, y = mesh_of(waves, step)
        known = tols[pilots] / 10, waves[pilots, 0], values[pilots], hints
        roots = solve_dense(x, y, symmetry, Eigenproblems(family, pilots, step, *known))
        values[pilots], hints = roots.values, roots.hints
        return roots.values

    if not np.isfinite(solve_pilots(first_waves(family), COARSE)).all():
        return {}
    waves = needed_waves(family, values)
    if symmetry.fits(*mesh_of(waves, 1), _CLASS_SIZES[0]):
        return {}
    rough, changes = solve_pilots(waves, 0), np.array(math.nan)
    for step in (1, 2):
        fine = solve_pilots(waves, step)
        changes, errors = step_errors(fine, rough, rough, changes, 0.0)
        rough, of_mesh = fine, errors.max()
        if of_mesh <= (1 - _BASIS_SHARE) * tols[members].min():
            break
    else:
        return {}
    x, y = mesh_of(waves, step)
    classes = class_pencils(x, y, symmetry, family)
    found = reduced_roots(
        [each.pencils for each in classes], factors[members], _BASIS_SHARE * tols[members]
    )

    # A plate between the pilots may buckle in shorter waves than the mesh was planned for.
    settled = np.isfinite(found.values)
    values[members] = np.where(settled, found.values, 0.0)
    needs = keys(members, needed_waves(family, values) / _WAVE_SLACK, step)
    settled &= covers(covering_key(keys(pilots, waves, step)), needs)
    results = {}
    for label, places in groups(found.labels[settled], np.flatnonzero(settled)):
        rows, shapes = members[places], classes[label].space.coefficients(found.vectors[places])
        modes = [SurfaceMode(x, y, each) for each in shapes]
        described = features(modes if describe else [None] * len(modes), like, family.aspects[rows])
        columns = (values / family.scale)[rows].tolist(), (of_mesh + found.errors[places]).tolist()
        for row, value, error, mode, shape in zip(
            rows.tolist(), *columns, modes, described, strict=True
        ):
            results[row] = Estimate(value, error, mode, Status.OK, shape)
    return results
