"""Places the values of a refined axis, by halving each interval that interpolates too badly.

An interval of width h, at whose ends the slope of the broken line changes by Δs₁ and Δs₂, is in
error by h·(Δs₁ + Δs₂)/4 at most, whether the curve is smooth there or has one cusp. All curves
of a grid share the axis, so an interval is halved if any of them needs it.
"""

import math
from dataclasses import replace

import numpy as np

from plates.mechanics.numerics.arrays import Array
from plates.status import Status
from plates.studies.data.axes import LONGEST_REFINED_AXIS, Refinement
from plates.studies.data.batch import Columns, Solver
from plates.studies.data.grid import LARGEST_REFINED_GRID, Grid, check_grid
from plates.studies.data.reuse import Solved, solve_new

# The shares of the range at which halving stops: at a jump in the value, at the end of a curve,
# and at a change of the half-wave count that may hide more.
_NARROWEST, _NARROWEST_AT_A_GAP, _NARROWEST_AT_A_CUSP = 2.0**-20, 2.0**-10, 2.0**-9
_SMALL = 0.01  # of a curve's mean: the least size that errors count against, if it ends or is 0


def solve_refined(grid: Grid, solve: Solver) -> tuple[Grid, Columns]:
    """The grid with the values that its refined axes need, if it has any, and all its points."""
    columns = solve(grid, np.arange(grid.size))
    while grid.refined:
        axes, refined = dict(grid.axes), {}
        for name, refinement in grid.refined.items():
            wanted, error = _wanted_values(grid, name, columns)
            others = math.prod(len(values) for other, values in axes.items() if other != name)
            room = min(LONGEST_REFINED_AXIS, LARGEST_REFINED_GRID // others) - len(axes[name])
            added = map(grid.model.inputs[name].kind.parse, wanted[: max(room, 0)])
            axes[name] = tuple(sorted({*axes[name], *added}))
            refined[name] = refinement._replace(error=error)
        known, grid = Solved(grid, 0, columns), replace(grid, axes=axes, refined=refined)
        if grid.size == known.grid.size:
            break
        check_grid(grid)
        indices = np.arange(grid.size)
        columns = solve_new(grid, indices, [(grid.places_in(known.grid, indices), known)], solve)
    return grid, columns


def shortfalls(grid: Grid) -> list[str]:
    """A sentence for each refined axis that misses its tolerance."""
    return [
        f"{name}: refine stopped at {len(grid.axes[name]):,} values, with an interpolation error "
        f"of up to {each.error:.2g} for the {each.tolerance:g} asked. The curve jumps, or needs "
        f"more than the limits of {LONGEST_REFINED_AXIS:,} values and {LARGEST_REFINED_GRID:,} "
        "points. Narrow the range, or raise refine."
        for name, each in grid.refined.items()
        if each.error and each.error > each.tolerance
    ]


def _wanted_values(grid: Grid, name: str, columns: Columns) -> tuple[list[float], float]:
    """The middles of the intervals to halve, the worst first, and the greatest error now."""
    refinement, nodes = grid.refined[name], np.ravel(grid.axes[name])
    inside = (nodes >= refinement.start) & (nodes <= refinement.stop)

    def curves(output: str) -> Array:
        """One row for each node in the range, and one column for each curve."""
        along = np.moveaxis(columns[output].reshape(grid.shape), list(grid.axes).index(name), 0)
        return along[inside].reshape(inside.sum(), -1)

    values, noise, status = map(curves, (grid.model.outputs[0].name, "error", "status"))
    places = np.log2(nodes[inside]) if refinement.log else nodes[inside]
    # An author's method may give a value where the plate has buckled, and a chart draws it.
    has_value = np.isin(status, [Status.OK, Status.BUCKLED_BY_HELD_LOAD]) & np.isfinite(values)
    values = np.where(has_value, values, np.nan)
    # An author's method has its distance from the truth as its error, and that is no noise.
    most_noise = max(grid.values("tol")) if "tol" in grid.model.inputs else refinement.tolerance
    noise = np.where(noise <= most_noise, noise, 0.0)
    by_curve = _interpolation_errors(places, values, noise, refinement)
    shares = np.diff(places) / (places[-1] - places[0])
    # An interval with one point missing holds the end of a curve, unless the solver failed there.
    absent = np.isnan(values) & ~np.isin(status, [Status.NOT_CONVERGED, Status.SOLVER_FAILED])
    ends = ((absent[1:] & ~np.isnan(values[:-1])) | (absent[:-1] & ~np.isnan(values[1:]))).any(
        axis=1
    )
    errors = by_curve.max(axis=1)
    halved = (errors > refinement.tolerance) & (shares > _NARROWEST)
    halved |= ends & (shares > _NARROWEST_AT_A_GAP)
    if "half_waves" in columns:
        # A change of count is a known cusp. The bound holds only once it stands clear of the
        # next cusp, and outweighs the curvature beside it.
        counts = np.where(np.isinf(curves("half_waves")), np.nan, curves("half_waves"))
        changes = np.pad(np.nan_to_num(np.abs(np.diff(counts, axis=0))), ((1, 1), (0, 0)))
        crowded = changes[:-2] + changes[1:-1] + changes[2:] > 1
        unsure = (changes[1:-1] > 0) & (crowded | (4 * by_curve > refinement.tolerance))
        halved |= unsure.any(axis=1) & (shares > _NARROWEST_AT_A_CUSP)
    worst_first = np.flatnonzero(halved)[np.argsort(-errors[halved], kind="stable")]
    middles = ((places[1:] + places[:-1]) / 2)[worst_first]
    middles = 2**middles if refinement.log else middles
    return [float(f"{value:.12g}") for value in middles], float(errors.max())


def _interpolation_errors(
    places: Array, values: Array, noise: Array, refinement: Refinement
) -> Array:
    """Relative, for each interval (rows) and curve (columns); zero where a point is missing."""
    widths, sizes = np.diff(places)[:, None], np.abs(values)
    keeps_sign = (values > 0).all(axis=0) | (values < 0).all(axis=0)
    typical = np.nansum(sizes[1:] * widths, axis=0) / widths.sum()
    scales = np.maximum(
        np.minimum(sizes[1:], sizes[:-1]), np.where(keeps_sign, 0, _SMALL * typical)
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        errors = _chord_errors(widths, values, noise * sizes) / scales
        if refinement.log:  # a look-up takes the logarithm of a positive value too
            logarithmic = _chord_errors(widths, np.log(values), noise)
            errors = np.where((values <= 0).any(axis=0), errors, logarithmic)
    # A curve that falls to zero like a square root has no relative accuracy in its last step.
    is_last = widths <= 4 * _NARROWEST * widths.sum()
    at_zero = is_last & (np.maximum(sizes[1:], sizes[:-1]) <= _SMALL * typical)
    return np.where(at_zero, 0.0, np.nan_to_num(errors, nan=0.0))


def _chord_errors(widths: Array, values: Array, noise: Array) -> Array:
    slopes, doubts = np.diff(values, axis=0) / widths, (noise[1:] + noise[:-1]) / widths
    # A bend that the points' own errors could make is not one that more points would resolve.
    bends = np.maximum(np.abs(np.diff(slopes, axis=0)) - np.minimum(doubts[1:], doubts[:-1]), 0)
    bends = np.pad(bends, ((2, 2), (0, 0)), constant_values=np.nan)
    before, after = bends[1:-2], bends[2:-1]
    # At the end of a curve only one bend is known, and a cusp close to the end hardly shows in it.
    both = np.where(np.isnan(before + after), 4 * np.fmax(before, after), before + after)
    # A cusp can cancel the curvature beside it, which then still shows one node further out.
    both = np.fmax(both, 2 * np.fmin(bends[:-3], bends[3:]))
    return np.where(np.isnan(slopes), np.nan, widths * both / 4)
