"""Plates whose modes are whole sine waves in x: one small problem across y for each count."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from plates.mechanics.basis.axis import Axis, Form
from plates.mechanics.basis.element import Integral
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import TooLargeError
from plates.mechanics.numerics.eigenproblems import Pencils
from plates.mechanics.rectangle.mesh import COARSE
from plates.mechanics.rectangle.modes import HarmonicMode
from plates.mechanics.rectangle.refine import Eigenproblems, MeshRoots

_LARGEST_AXIS = 3000
_MOST_HALF_WAVES = 200_000
_MOST_PAIRS = 50_000  # of plate and count, held at a time


def sine_factor(form: Form, phases: Array) -> Array:
    """Twice the form's value on sin(phase·ξ), for whole half-waves."""
    assert isinstance(form, Integral)
    return (-1) ** (form.test // 2 + form.trial // 2) * phases ** (form.test + form.trial)


def free_matrices(y: Axis, forms: tuple[tuple[Form, Form], ...]) -> Array:
    if y.size > _LARGEST_AXIS:
        raise TooLargeError
    return np.array([y.free_matrix(form) for _, form in forms])


def most_half_waves(wavenumbers: Array, aspects: Array) -> Array:
    most = np.maximum(np.floor(1.02 * wavenumbers * aspects / np.pi), 1)
    if most.max() > _MOST_HALF_WAVES:
        raise TooLargeError
    return most.astype(int)


class _Search:
    """The lowest root found so far for each problem, and its half-wave count."""

    def __init__(self, y: Axis, problems: Eigenproblems, counts: Array) -> None:
        family = problems.family
        forms = family.stiffness.forms + family.work.forms
        self.pencils = _pencils(y, forms, len(family.stiffness.forms))
        signs, self.powers = phase_powers(forms)
        factors = np.hstack([family.stiffness.factors, family.work.factors])
        self.factors = signs * factors[problems.members]
        self.tols, self.counts = problems.iteration_tols, counts
        shifts = problems.guesses * (1 - problems.margins)
        first = self._factors(np.arange(len(counts)), counts)
        self.values, self.errors, self.vectors = self.pencils.lowest(first, shifts, self.tols)

    def follow_shape(self, most: Array) -> None:
        """Move to the count that suits the present cross-section best, by Rayleigh's quotient."""
        energies = self.factors * self.pencils.energies(self.vectors)
        split = self.pencils.split
        for rows, counts in count_pairs(most):
            terms = energies[rows] * self._phases(counts)
            with np.errstate(divide="ignore", invalid="ignore"):
                quotients = terms[:, :split].sum(axis=1) / terms[:, split:].sum(axis=1)
            lower = (
                (quotients > 0) & (quotients < self.values[rows]) & (counts != self.counts[rows])
            )
            self._try(*best_of_each(rows[lower], counts[lower], quotients[lower]))

    def try_every_count(self, most: Array) -> None:
        for rows, counts in count_pairs(most):
            other = counts != self.counts[rows]
            rows, counts = rows[other], counts[other]
            doubtful = ~self.pencils.are_stable(self._factors(rows, counts), self.values[rows])
            self._try(rows[doubtful], counts[doubtful])

    def _try(self, rows: Array, counts: Array) -> None:
        if not rows.size:
            return
        shifts = np.where(np.isfinite(self.values + self.tols)[rows], 0.7 * self.values[rows], 0.0)
        roots = self.pencils.lowest(self._factors(rows, counts), shifts, self.tols[rows])
        rows, best = best_of_each(rows, np.arange(len(rows)), roots.values)
        lower = (roots.values[best] < self.values[rows]) | np.isnan(roots.values[best])
        rows, best = rows[lower], best[lower]
        self.values[rows], self.errors[rows] = roots.values[best], roots.errors[best]
        self.vectors[rows], self.counts[rows] = roots.vectors[best], counts[best]

    def _phases(self, counts: Array) -> Array:
        return ((np.pi * np.arange(counts.max(initial=0) + 1))[:, None] ** self.powers)[counts]

    def _factors(self, rows: Array, counts: Array) -> Array:
        return self.factors[rows] * self._phases(counts)


def solve_half_waves(y: Axis, problems: Eigenproblems) -> MeshRoots:
    """The least over every half-wave count that the waves allow, or the one count held."""
    family, aspects = problems.family, problems.family.aspects[problems.members]
    held = np.asarray(family.stacked.wavenumber)[problems.members]
    first = np.maximum(np.round(aspects * np.where(held, held / np.pi, 1.0)), 1).astype(int)
    search = _Search(y, problems, np.where(problems.hints, problems.hints, first))
    # Step 0 only gives the next one something to be compared with, so it needs no search.
    if not family.like.wavenumber and problems.step != 0:
        most = most_half_waves(problems.wavenumbers, aspects)
        if problems.step == COARSE:
            search.follow_shape(most)
        if (
            problems.step != COARSE
            or family.like.longitudinal
            or not np.isfinite(search.values).all()
        ):
            search.try_every_count(most)

    def modes(rows: Array) -> list[HarmonicMode]:
        coefficients = np.zeros((len(rows), y.size))
        coefficients[:, y.free] = search.vectors[rows]
        wavenumbers = (np.pi * search.counts[rows] / aspects[rows]).tolist()
        return list(map(HarmonicMode, wavenumbers, [y] * len(rows), coefficients))

    return MeshRoots(search.values, search.errors, np.zeros(len(first), int), search.counts, modes)


def count_pairs(most: Array, chunk: int = _MOST_PAIRS) -> Iterator[tuple[Array, Array]]:
    """Each row with each of its counts from 1, `chunk` pairs at a time."""
    ends = np.cumsum(most)
    for start in range(0, int(ends[-1]), chunk):
        flat = np.arange(start, min(start + chunk, ends[-1]))
        rows = np.searchsorted(ends, flat, side="right")
        yield rows, flat - ends[rows] + most[rows] + 1


def best_of_each(rows: Array, items: Array, values: Array) -> tuple[Array, Array]:
    """Each distinct row, with its item of least value. NaN, for instability, is least of all."""
    order = np.lexsort((np.where(np.isnan(values), -np.inf, values), rows))
    first = order[np.diff(rows[order], prepend=-1) != 0]
    return rows[first], items[first]


@lru_cache(maxsize=128)
def _pencils(y: Axis, forms: tuple[tuple[Form, Form], ...], stiffness_terms: int) -> Pencils:
    return Pencils(free_matrices(y, forms), stiffness_terms)


@lru_cache(maxsize=128)
def phase_powers(forms: tuple[tuple[Form, Form], ...]) -> tuple[Array, Array]:
    signs = np.array([sine_factor(form, np.ones(())) for form, _ in forms])
    return signs, np.array([form[:2] for form, _ in forms]).sum(axis=1)
