"""The lowest root of a large plate's pencil, by Lanczos iteration from a shift below it.

A Cholesky factorisation of stiffness − shift·work succeeds only if no root lies below the shift.
So the root found next above the shift is the lowest of all.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from scipy.linalg import lapack

from plates.mechanics.basis.axis import Axis, Form
from plates.mechanics.numerics.arrays import Array, Matrix
from plates.mechanics.numerics.eigenproblems import ROUND_OFF, UnstableError
from plates.mechanics.rectangle.energy import Energy, subtract
from plates.mechanics.rectangle.modes import SurfaceMode
from plates.mechanics.rectangle.refine import Estimate
from plates.mechanics.rectangle.solvers.banded import BandedCholesky

Operator = Callable[[Array], Array]

_MOST_VECTORS = 24
_RESIDUAL = 1e-6
_HIGHEST_ROOT = 1e13


def as_operator(x: Axis, y: Axis, energy: Energy) -> Operator:
    """The energy's matrix, applied to an array indexed by x and y unknown."""
    summed: dict[Form, Matrix] = {}
    for (x_form, y_form), value in energy.items():
        term = value * y.matrix(y_form).T
        summed[x_form] = summed[x_form] + term if x_form in summed else term
    pairs = [(x.matrix(form), right) for form, right in summed.items()]
    return lambda vector: sum((left @ vector @ right for left, right in pairs), np.zeros(()))


def lowest_root(
    x: Axis,
    y: Axis,
    stiffness: Energy,
    work: Energy,
    *,
    guess: float,
    tol: float,
    margin: float = 0.02,
    floor: float = 0.0,
    motions: Sequence[Array] = (),
) -> Estimate:
    """The least root above `floor`; raises `UnstableError` if the plate is unstable there."""
    root, error, vector = root_above(
        lambda shift: banded_inverse(x, y, subtract(stiffness, shift, work), motions),
        as_operator(x, y, work),
        partial(diagonal_energy, x, y, stiffness),
        (x.size, y.size),
        guess=guess,
        tol=tol,
        margin=margin,
        floor=floor,
    )
    return Estimate(root) if vector is None else Estimate(root, error, SurfaceMode(x, y, vector))


def root_above(
    inverse: Callable[[float], Operator],
    apply_work: Operator,
    diagonal: Callable[[Array], float],
    shape: tuple[int, ...],
    *,
    guess: float,
    tol: float,
    margin: float,
    floor: float,
) -> tuple[float, float, Array | None]:
    """The least root above `floor`, its relative error and its vector; infinity if there is none.

    `inverse` solves with stiffness − shift·work, or raises `UnstableError`. `diagonal` gives a
    vector's energy in the diagonal of the stiffness, which measures the round-off.
    """
    start = np.random.default_rng(0).standard_normal(shape)
    shift = max(guess - margin * abs(guess), floor)
    below, above = -math.inf, math.inf
    for _ in range(200):
        try:
            solve = inverse(shift)
        except UnstableError:
            if shift <= floor:
                raise
            above, margin = shift, max(6 * margin, 2e-3)
            retreat = max(guess - margin * abs(guess), floor)
            shift = retreat if below == -math.inf else (below + above) / 2
            continue
        below = shift
        value, residual, vector = largest_ritz_pair(solve, apply_work, start)
        del solve  # the next factorisation needs the memory
        if value > 0:
            root = shift + 1 / value
            scale = abs(root) or 1.0
            # The mode has unit energy at the shift, so its work is `value`.
            noise = ROUND_OFF * diagonal(vector) / (value * scale)
            doubt = min(residual / value, 1.0) / (value * scale)
            if residual <= _RESIDUAL * value and doubt <= tol / 100 + noise:
                return root, noise + doubt, vector
            if 1 / (value * scale) <= tol / 100 + noise:
                return root, noise + 1 / (value * scale), vector
            above, start = min(above, root), apply_work(vector)
        if above < math.inf:
            shift = below + (0.95 if value > 0 else 0.5) * (above - below)
        elif shift > _HIGHEST_ROOT:
            return math.inf, math.nan, None
        else:
            shift = max(10 * shift, 1.0)
    raise ArithmeticError("the eigenvalue iteration did not settle")


def banded_inverse(x: Axis, y: Axis, energy: Energy, motions: Sequence[Array]) -> Operator:
    """Solves on the free unknowns together with the rigid stiffeners' motions."""
    solve = BandedCholesky(x, y, energy).solve
    if not motions:
        return solve
    apply = as_operator(x, y, energy)
    relaxed = np.array([motion - solve(apply(motion)) for motion in motions])
    flat = relaxed.reshape(len(motions), -1)
    factor, info = lapack.dpotrf(flat @ np.array([apply(each).ravel() for each in relaxed]).T)
    if info:
        raise UnstableError

    def solve_with_motions(loads: Array) -> Array:
        amounts = lapack.dpotrs(factor, flat @ loads.ravel())[0]
        return solve(loads) + (amounts @ flat).reshape(loads.shape)

    return solve_with_motions


def largest_ritz_pair(
    solve: Operator,
    work: Operator,
    start: Array,
    within: float = _RESIDUAL,
    most: int = _MOST_VECTORS,
) -> tuple[float, float, Array]:
    """Value, residual and vector of solve∘work, in the inner product of the shifted stiffness.

    ARPACK would do, but it cannot stop early, and from a close shift a few steps suffice.
    """
    vectors = np.empty((most, start.size))
    forces = np.empty_like(vectors)  # the shifted stiffness times each vector
    diagonal, couplings = np.zeros(most), np.zeros(most)
    force, vector = start.ravel(), solve(start).ravel()
    norm = math.sqrt(vector @ force)
    for count in range(1, most + 1):
        vectors[count - 1], forces[count - 1] = vector / norm, force / norm
        force = work(vectors[count - 1].reshape(start.shape)).ravel()
        for _ in range(2):  # orthogonalising twice keeps the basis orthogonal to round-off
            overlap = vectors[:count] @ force
            diagonal[count - 1] += overlap[-1]
            force = force - overlap @ forces[:count]
        vector = solve(force.reshape(start.shape)).ravel()
        couplings[count - 1] = norm = math.sqrt(max(float(vector @ force), 0.0))
        values, shapes, _ = lapack.dstev(diagonal[:count], couplings[: max(count - 1, 1)])
        value, residual = float(values[-1]), norm * abs(float(shapes[-1, -1]))
        if residual <= within * value or norm <= 1e-14 * np.abs(values).max():
            break
    return value, residual, (shapes[:, -1] @ vectors[:count]).reshape(start.shape)


def diagonal_energy(x: Axis, y: Axis, energy: Energy, vector: Array) -> float:
    squares = vector**2
    return sum(
        abs(value * float(x.matrix(x_form).diagonal() @ squares @ y.matrix(y_form).diagonal()))
        for (x_form, y_form), value in energy.items()
    )
