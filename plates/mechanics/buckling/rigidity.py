"""The least bending rigidity at which a plate's stiffeners carry it to a given load.

With S the stiffeners' bending matrix at unit rigidity, the plate is stable if K − G + γ·S is
positive definite. The least such γ is an eigenvalue of that pencil, so no search on k is needed.
S acts on the stiffeners' lines alone, so all other unknowns are condensed out first.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import Any

import numpy as np
from scipy.linalg import lapack

from plates.mechanics.basis.axis import Axis, OnLine, shared_axis
from plates.mechanics.buckling.bays import as_row, rigidities_of_rows
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.eigenproblems import ROUND_OFF, UnstableError, lowest_mode
from plates.mechanics.rectangle.energy import CURVATURE, Energy, stress_work, subtract
from plates.mechanics.rectangle.family import Family, families
from plates.mechanics.rectangle.mesh import Mesh, is_harmonic
from plates.mechanics.rectangle.modes import HarmonicMode, SurfaceMode
from plates.mechanics.rectangle.plate import Plate, Stiffener
from plates.mechanics.rectangle.refine import (
    Eigenproblem,
    Eigenproblems,
    Estimate,
    MeshRoots,
    one_by_one,
    refine,
)
from plates.mechanics.rectangle.solvers.banded import BandedCholesky, Condensed, factor_nodes
from plates.mechanics.rectangle.solvers.dense import Forms
from plates.mechanics.rectangle.solvers.harmonic import (
    best_of_each,
    count_pairs,
    free_matrices,
    most_half_waves,
    phase_powers,
    sine_factor,
)
from plates.mechanics.rectangle.solvers.lanczos import (
    Operator,
    as_operator,
    diagonal_energy,
    root_above,
)
from plates.status import Status

_LONGEST_LINE = 64  # unknowns along a stiffener, up to which condensing onto it is the faster
_MOST_DIRECT = 120  # deflections on all nodes, up to which LAPACK's own solver is the faster
_CHUNK_ENTRIES = 200_000
_ON_LINE, _FIXED = 1, 2
_UNREACHABLE = Estimate(status=Status.UNREACHABLE_RIGIDITY)


def least_rigidities(
    plates: Sequence[Plate], tols: Sequence[float], load_errors: Sequence[float]
) -> list[Estimate]:
    """The EI/bD, alike for all stiffeners, at which the held stresses just buckle each plate.

    The stiffeners come with no bending rigidity, and end on supported edges. The error includes
    the effect of `load_errors`, the relative errors of the held stresses.
    """
    limits, found = 0.8 * np.array(tols), dict[int, tuple[Estimate, float]]()
    if rows := {place: row for place, plate in enumerate(plates) if (row := as_row(plate))}:
        estimates, slopes = rigidities_of_rows(list(rows.values()), limits[list(rows)])
        for place, estimate, slope in zip(rows, estimates, slopes.tolist(), strict=True):
            if estimate.status != Status.NOT_CONVERGED:
                found[place] = estimate, slope
    left = np.array([place for place in range(len(plates)) if place not in found], dtype=int)
    for members, family in families([plates[place] for place in left]):
        places, skip = left[members], np.zeros(len(members), int)
        # γ magnifies the error of k, so on a surface the mesh that suits k is enough only for a
        # rough tol. But stiffeners with torsion get graded meshes, which are fine from the start.
        twisted = any(each.torsion for each in family.like.longitudinal + family.like.transverse)
        first = 0 if twisted or is_harmonic(family.like) or limits[places].min() > 0.02 else 1
        estimates = refine(
            family, limits[places], _solve_on_mesh, skip, first_step=first, describe=False
        )
        pairs = zip(estimates, _sensitivities(family, estimates).tolist(), strict=True)
        found.update(zip(places.tolist(), pairs, strict=True))
    return [
        _with_load_error(*found[place], load_errors[place], tols[place])
        for place in range(len(plates))
    ]


def _with_load_error(result: Estimate, slope: float, load_error: float, tol: float) -> Estimate:
    if result.mode is None or not result.value:
        return result
    inherited = load_error * slope / result.value
    if inherited > 1:  # the load is a rigid stiffener's limit
        return _UNREACHABLE
    error = result.error + inherited
    return result._replace(
        error=error, status=result.status if error <= tol else Status.NOT_CONVERGED
    )


def _unit_bending(plate: Plate) -> Energy:
    """S. vᵀSv = Σ stiffeners ∫ w,ss², with s along each."""
    energy: Energy = {(OnLine(s.position, 0), CURVATURE): 1.0 for s in plate.transverse}
    for stiffener in plate.longitudinal:
        energy[CURVATURE, OnLine(stiffener.position, 0)] = 1 / plate.aspect**3
    return energy


def _solve_on_mesh(mesh: Mesh, problems: Eigenproblems) -> MeshRoots:
    if mesh.x is None:
        return _over_half_waves(mesh.y, problems)
    return one_by_one(_on_surface, mesh, problems)


def _on_surface(mesh: Mesh, problem: Eigenproblem) -> Estimate:
    plate, (x, y) = problem.plate, mesh
    assert x is not None
    stiffeners, line = (plate.transverse, y) if plate.transverse else (plate.longitudinal, x)
    try:
        if (plate.transverse and plate.longitudinal) or len(line.free) > _LONGEST_LINE:
            rigidity, error, vector = _on_whole_plate(x, y, problem)
        else:
            condensed = Condensed(x, y, problem.stiffness, turned=not plate.transverse)
            nodes = [condensed.along.nodes.index(each.position) for each in stiffeners]
            bending = line.free_matrix(CURVATURE) / (1 if plate.transverse else plate.aspect**3)
            if len(condensed.along.nodes) * len(bending) <= _MOST_DIRECT:
                rigidity, error, nodal = _directly(condensed, nodes, bending)
            else:
                rigidity, error, nodal = _on_nodes(condensed, nodes, bending, (x, y), problem)
            vector = condensed.deflection(nodal)
            if rigidity > 0:
                on_lines = nodal.reshape(-1, 2, len(bending))[nodes, 0]
                carried = rigidity * float(np.vdot(on_lines, on_lines @ bending))
                error += ROUND_OFF * diagonal_energy(x, y, problem.stiffness, vector) / carried
    except UnstableError:
        return _UNREACHABLE
    if rigidity <= 0:
        return Estimate(0.0, 0.0)
    return Estimate(rigidity, error, SurfaceMode(x, y, vector))


def _directly(condensed: Condensed, nodes: list[int], bending: Array) -> tuple[float, float, Array]:
    """The slopes are condensed out too, and leave a dense problem on the stiffeners."""
    size = len(bending)
    rest, lines = _split(condensed.along, tuple(nodes), size)
    upper = condensed.dense()
    factor, info = lapack.dpotrf(upper.take(rest, 0).take(rest, 1).T, lower=1, overwrite_a=1)
    if info:
        raise UnstableError
    rows = np.where(lines[:, None] <= np.arange(len(upper)), upper[lines], upper[:, lines].T)
    coupling = lapack.dtrtrs(factor, rows.take(rest, 1).T, lower=1)[0]
    all_bending = (np.eye(len(nodes))[:, None, :, None] * bending[:, None]).reshape(len(lines), -1)
    inverse, shape = lowest_mode(all_bending, coupling.T @ coupling - rows.take(lines, 1))
    nodal = np.zeros(len(upper))
    nodal[lines], nodal[rest] = shape, -lapack.dtrtrs(factor, coupling @ shape, lower=1, trans=1)[0]
    return 1 / inverse, 0.0, nodal


@lru_cache(maxsize=256)
def _split(along: Axis, nodes: tuple[int, ...], size: int) -> tuple[Array, Array]:
    """The free nodal unknowns off the stiffeners, and those on them."""
    kinds = _kinds(along, nodes).repeat(size)
    return np.flatnonzero(kinds == 0), np.flatnonzero(kinds == _ON_LINE)


def _kinds(along: Axis, nodes: tuple[int, ...]) -> Array:
    """Of each node's value and slope; 0 for those that are free and off the stiffeners."""
    kinds = np.zeros((len(along.nodes), 2), dtype=int)
    kinds[list(nodes), 0] = _ON_LINE
    for position, order in along.fixed:
        kinds[along.nodes.index(position), order] = _FIXED
    return kinds


def _on_nodes(
    condensed: Condensed,
    nodes: list[int],
    bending: Array,
    axes: tuple[Axis, Axis],
    problem: Eigenproblem,
) -> tuple[float, float, Array]:
    """Lanczos iteration on the banded system of the nodes."""
    size = len(bending)
    shape = (len(condensed.along.nodes), 2, size)
    kinds = _kinds(condensed.along, tuple(nodes))[:, :, None]
    on_lines, free = kinds == _ON_LINE, kinds != _FIXED

    def inverse(shift: float) -> Operator:
        columns = condensed.columns.copy()
        columns[nodes, :size, :size] -= shift * bending
        band = factor_nodes(columns)
        return lambda loads: lapack.dpbtrs(band, (loads * free).ravel(), lower=1)[0].reshape(shape)

    def bend(vector: Array) -> Array:
        return (vector.reshape(-1, size) @ bending).reshape(shape) * on_lines

    diagonal = np.abs(np.einsum("nii->ni", condensed.columns[:, :, : 2 * size])).reshape(shape)
    return _iterated(inverse, bend, lambda v: float(np.vdot(diagonal, v * v)), shape, axes, problem)


def _on_whole_plate(x: Axis, y: Axis, problem: Eigenproblem) -> tuple[float, float, Array]:
    stiffness, bending = problem.stiffness, _unit_bending(problem.plate)
    return _iterated(
        lambda shift: BandedCholesky(x, y, subtract(stiffness, shift, bending)).solve,
        as_operator(x, y, bending),
        partial(diagonal_energy, x, y, stiffness),
        (x.size, y.size),
        (x, y),
        problem,
    )


def _iterated(
    inverse: Callable[[float], Operator],
    bend: Operator,
    diagonal: Callable[[Array], float],
    shape: tuple[int, ...],
    axes: tuple[Axis, Axis],
    problem: Eigenproblem,
) -> tuple[float, float, Array]:
    """The pencil's lowest root is −γ. Raises `UnstableError` if no rigidity is enough."""
    if not problem.guess:
        try:
            inverse(0.0)
        except UnstableError:
            pass
        else:
            return 0.0, 0.0, np.zeros(shape)
    guess = problem.guess or max(map(abs, problem.plate.held)) ** 1.5 / 2
    solve = partial(root_above, inverse, bend, diagonal, shape, tol=problem.tol)
    try:
        root, error, vector = solve(guess=-guess, margin=3e-3, floor=-1e3 * guess)
    except UnstableError:
        _require_reachable(*axes, problem)
        root, error, vector = solve(guess=-1e3 * guess, margin=0.02, floor=-math.inf)
    assert vector is not None
    return -root, error, vector


def _require_reachable(x: Axis, y: Axis, problem: Eigenproblem) -> None:
    """Raises `UnstableError` if the plate buckles even with its stiffeners held straight."""
    plate = problem.plate
    BandedCholesky(_held(x, plate.transverse), _held(y, plate.longitudinal), problem.stiffness)


def _held(axis: Axis, stiffeners: tuple[Stiffener, ...]) -> Axis:
    return shared_axis(
        axis.nodes, axis.elements, axis.fixed | {(s.position, 0) for s in stiffeners}
    )


def _over_half_waves(y: Axis, problems: Eigenproblems) -> MeshRoots:
    """The most that any count asks for, from its stiffness condensed onto the stiffeners."""
    family, count = problems.family, len(problems.members)
    aspects, forms = family.aspects[problems.members], family.stiffness.forms
    positions = tuple(each.position for each in family.like.longitudinal)
    unknowns, matrices = _lines_last(y, positions, forms)
    signs, powers = phase_powers(forms)
    factors = signs * family.stiffness.factors[problems.members]
    values, errors, counts = np.zeros(count), np.zeros(count), np.zeros(count, dtype=int)
    vectors, statuses = np.zeros((count, y.size)), np.zeros(count, dtype=int)
    most = most_half_waves(problems.wavenumbers, aspects)
    for rows, waves in count_pairs(most, max(1, _CHUNK_ENTRIES // matrices[0].size)):
        phases = np.pi * waves
        stack = np.tensordot(factors[rows] * phases[:, None] ** powers, matrices, 1)
        lacks, shapes, stable = _most_negative(stack, len(positions))
        statuses[rows[~stable]] = Status.UNREACHABLE_RIGIDITY
        needed = lacks * aspects[rows] ** 3 / phases**4
        rows, best = best_of_each(rows, np.arange(len(rows)), -needed)
        higher = needed[best] > values[rows]
        rows, best = rows[higher], best[higher]
        values[rows], counts[rows] = needed[best], waves[best]
        vectors[rows[:, None], unknowns] = shapes[best]
        diagonals = np.abs(np.einsum("bii->bi", stack)[best])
        errors[rows] = ROUND_OFF * (diagonals * shapes[best] ** 2).sum(axis=1) / lacks[best]
    values[statuses > 0] = math.nan

    def modes(rows: Array) -> list[HarmonicMode | None]:
        pairs = zip((np.pi * counts / aspects)[rows].tolist(), vectors[rows], strict=True)
        return [HarmonicMode(wave, y, vector) if wave else None for wave, vector in pairs]

    return MeshRoots(values, errors, statuses, problems.hints, modes)


@lru_cache(maxsize=128)
def _lines_last(y: Axis, positions: tuple[float, ...], forms: Forms) -> tuple[Array, Array]:
    """The free unknowns with the stiffeners' last, and the forms' matrices in that order."""
    lines = np.searchsorted(y.free, [y.unknown(position, 0) for position in positions])
    order = np.r_[np.delete(np.arange(len(y.free)), lines), lines]
    return y.free[order], free_matrices(y, forms).take(order, 1).take(order, 2)


def _most_negative(stack: Array, lines: int) -> tuple[Array, Array, Array]:
    """Of each matrix condensed onto its last `lines` unknowns: minus the least eigenvalue, its
    vector on all unknowns, and whether the matrix is positive definite with those held."""
    relaxed = np.zeros((len(stack), stack.shape[1] - lines, lines))
    stable = np.zeros(len(stack), dtype=bool)
    couplings = stack[:, :-lines, -lines:]
    for index, (inner, coupling) in enumerate(
        zip(stack[:, :-lines, :-lines], couplings, strict=True)
    ):
        _, solved, info = lapack.dposv(inner.T, coupling, 1)
        if not info:
            relaxed[index], stable[index] = solved, True
    roots, shapes = np.linalg.eigh(stack[:, -lines:, -lines:] - couplings.swapaxes(1, 2) @ relaxed)
    least = shapes[:, :, :1]
    return -roots[:, 0], np.hstack([-relaxed @ least, least])[:, :, 0], stable


def _sensitivities(family: Family, estimates: list[Estimate]) -> Array:
    """dγ / d ln load = vᵀGv / vᵀSv: some hundred times γ where rigid stiffeners barely suffice."""
    by_mesh = defaultdict(list)
    for row, (_, _, mode, *_) in enumerate(estimates):
        if mode is not None:
            by_mesh[mode.x if isinstance(mode, SurfaceMode) else None, mode.y].append((row, mode))
    stacked, slopes = family.stacked, np.zeros(len(estimates))
    energies = stress_work(stacked, stacked.held), _unit_bending(stacked)
    for members in by_mesh.values():
        rows, amounts = np.array([row for row, _ in members]), []
        for energy in energies:
            factors = [np.broadcast_to(value, len(estimates))[rows] for value in energy.values()]
            parts = _form_values([mode for _, mode in members], tuple(energy), family.aspects[rows])
            amounts.append((parts * factors).sum(axis=0))
        slopes[rows] = np.abs(amounts[0] / amounts[1])
    return slopes


def _form_values(modes: list[Any], forms: Forms, aspects: Array) -> Array:
    """Each pair of forms (rows) on each of some modes of one mesh (columns)."""
    like = modes[0]
    if isinstance(like, HarmonicMode):
        phases = np.array([mode.wavenumber for mode in modes]) * aspects
        vectors = np.array([mode.coefficients for mode in modes])
        return np.array(
            [
                sine_factor(f, phases) * (vectors @ like.y.matrix(g) * vectors).sum(1)
                for f, g in forms
            ]
        )
    shapes = np.stack([mode.coefficients for mode in modes], axis=1)  # by x, mode and y
    found = []
    for f, g in forms:
        along = (like.x.matrix(f) @ shapes.reshape(like.x.size, -1)).reshape(shapes.shape)
        across = (shapes.reshape(-1, like.y.size) @ like.y.matrix(g)).reshape(shapes.shape)
        found.append(np.einsum("imj,imj->m", along, across))
    return np.array(found)
