"""Coefficients that make the worst of some errors least, and then as few digits as that needs."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from plates.errors import InputError
from plates.mechanics.numerics.arrays import Array

_WORKING = 300  # points that the optimiser starts with, and that each exchange adds at most
_STARTS = 12
_COST_OF_ROUNDING = 0.01  # the share by which it may raise the worst error
_NO_VALUE = 1e6  # stands for the error where the formula has none


@dataclass
class Minimax:
    """`errors(coefficients, points)` is signed. A `side` of ±1 forbids the other sign."""

    errors: Callable[..., Array]
    count: int
    side: int = 0
    margin: float = 0.0

    ROUND_OFF: ClassVar = 1e-14

    def __post_init__(self) -> None:
        spread = np.random.default_rng(0).permutation(self.count)[:_WORKING]
        self._working = np.union1d(spread, [0, self.count - 1])

    def worst(self, coefficients: Array) -> float:
        """Infinite if an error is on the wrong side."""
        errors = self.errors(coefficients)
        if self.side and (self.side * errors).min() < self.margin - self.ROUND_OFF:
            return np.inf
        return float(np.nan_to_num(np.abs(errors).max(), nan=np.inf, posinf=np.inf))

    def solve(self, start: Array) -> Array:
        """From the best few least-squares fits, out of several starts."""
        from scipy.optimize import least_squares

        scatter = np.random.default_rng(0).normal(size=(2, _STARTS, len(start)))
        starts = [start, *(start * np.exp(scatter[0]) * np.sign(scatter[1] + 0.3))]
        with np.errstate(all="ignore"):
            starts = list(map(self._with_linear_fitted, starts))
            fits = [
                least_squares(self._bounded, each, x_scale="jac", max_nfev=60) for each in starts
            ]
        distinct = {f"{fit.cost:.3g}": fit.x for fit in sorted(fits, key=lambda fit: -fit.cost)}
        free = np.ones(len(start), dtype=bool)
        best = min(
            (self._best(each, free) for each in list(distinct.values())[-3:]), key=self.worst
        )
        if not np.isfinite(self.errors(best)).all():
            raise InputError(
                "the form has no finite value at some points. Leave them out with where, or give "
                "the coefficients other values under start."
            )
        if np.isinf(self.worst(best)):
            raise InputError(
                "no coefficients were found that keep the form on that side at every point. Give "
                "it a constant or a factor of its own, or give values under start."
            )
        return best

    def rounded(self, best: Array, digits: int | None = None) -> Array:
        """One at a time, with the rest fitted again. The last can move all errors the same way."""
        slopes = self._slopes(best)
        with np.errstate(invalid="ignore"):
            evenness = np.maximum(slopes.min(axis=0), -slopes.max(axis=0)) / np.abs(slopes).max(
                axis=0
            )
        *others, last = np.argsort(np.nan_to_num(evenness, nan=-2), kind="stable")
        allowed = np.inf if digits else self.worst(best) * (1 + _COST_OF_ROUNDING) + 1e-9
        idle = np.abs(slopes * best).max(axis=0) < 1e-8
        for count in [digits] if digits else range(2, 13):
            found, free = np.where(idle, 0.0, best), ~idle
            for at in others:
                found[at], free[at] = _round(found[at], count), False
                found = self._best(found, free)
            step = 10.0 ** (np.floor(np.log10(abs(found[last]) or 1)) + 1 - count)
            trials = np.tile(found, (5, 1))
            trials[:, last] = [_round(found[last] + n * step, count) for n in (0, -1, 1, -2, 2)]
            trials = np.vstack(
                [[_round(each, count) for each in np.where(idle, 0.0, best)], trials]
            )
            if self.worst(found := min(trials, key=self.worst)) < allowed:
                return found
        if digits:
            raise InputError(f"digits: {digits} cannot keep the form on that side. Give more.")
        return best

    def is_redundant(self, coefficients: Array) -> bool:
        slopes = self._slopes(coefficients)
        sizes = np.linalg.svd(
            slopes / np.linalg.norm(slopes, axis=0).clip(1e-300), compute_uv=False
        )
        return bool(sizes[-1] < 1e-8 * sizes[0])

    def _with_linear_fitted(self, start: Array) -> Array:
        """So that a power or a rate starts beside factors that suit it, and is not thrown off."""
        errors, linear = self._bounded(start), np.zeros(len(start), dtype=bool)
        steps = np.random.default_rng(0).uniform(0.1, 0.2, len(start))
        for at in range(len(start)):
            linear[at] = True
            up, down = (self._bounded(start + sign * steps * linear) for sign in (1, -1))
            linear[at] = np.abs(up + down - 2 * errors).max() < 1e-9 * np.abs(up - down).max()
        found = start.copy()
        found[linear] -= np.linalg.lstsq(self._slopes(start)[:, linear], errors)[0]
        return found

    def _bounded(self, coefficients: Array) -> Array:
        errors = self.errors(coefficients, self._working)
        return np.nan_to_num(errors, nan=_NO_VALUE).clip(-1e100, 1e100)

    def _slopes(self, coefficients: Array) -> Array:
        steps = np.diag(1e-5 * np.maximum(np.abs(coefficients), 1e-3 * np.abs(coefficients).max()))
        steps = steps if steps.any() else 1e-5 * np.eye(len(coefficients))
        changes = [self._bounded(coefficients + s) - self._bounded(coefficients - s) for s in steps]
        return np.transpose(changes) / (2 * steps.diagonal())

    def _best(self, start: Array, free: Array) -> Array:
        """On the working points, which take in those that prove worse, until none does."""
        found = start
        for _ in range(30 if free.any() else 0):
            found = self._on_working_points(found, free)
            errors = np.nan_to_num(self.errors(found), nan=_NO_VALUE)
            inside = errors[self._working]
            beyond = np.maximum(errors - inside.max(), inside.min() - errors)
            if not (worse := np.flatnonzero(beyond > 0)).size:
                break
            worse = worse[np.argsort(-beyond[worse])][:: len(worse) // 50 + 1]
            self._working = np.union1d(self._working, [*worse, errors.argmin(), errors.argmax()])
        return found

    def _on_working_points(self, start: Array, free: Array) -> Array:
        from scipy.optimize import minimize

        scale = max(np.abs(self._bounded(start)).max(), self.margin, 1e-9)
        # In these directions each unknown moves the errors alike, however the form is written.
        slopes = self._slopes(start)[:, free]
        norms = np.linalg.norm(slopes, axis=0).clip(1e-150)
        _, sizes, turns = np.linalg.svd(slopes / norms, full_matrices=False)
        kept = sizes > 1e-9 * sizes[0]
        directions = np.zeros((len(start), kept.sum()))
        directions[free] = turns[kept].T / sizes[kept] / norms[:, None] * scale * len(slopes) ** 0.5
        # The optimiser may overstep a constraint a little, so it aims inside.
        least = self.margin / scale + 1e-7

        def room(unknowns: Array) -> Array:
            errors, worst = self._bounded(start + directions @ unknowns[1:]) / scale, unknowns[0]
            if self.side:
                return np.concatenate([worst - self.side * errors, self.side * errors - least])
            return np.concatenate([worst - errors, worst + errors])

        first = np.eye(1 + kept.sum())[0]
        options: dict[str, Any] = {"maxiter": 200, "ftol": 1e-10}
        with np.errstate(all="ignore"):
            found = minimize(
                lambda unknowns: unknowns[0],
                2 * first,
                jac=lambda _: first,
                method="SLSQP",
                constraints={"type": "ineq", "fun": room},
                options=options,
            )
        return start + directions @ found.x[1:] if np.isfinite(found.x).all() else start


def _round(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")
