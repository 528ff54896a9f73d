"""Sine waves along x, for hinged ends: the stiffness has one banded block for each wave."""

from collections.abc import Callable
from functools import cached_property, lru_cache, partial

import numpy as np
from scipy.linalg import lapack

from plates.mechanics.basis.axis import Form as Along
from plates.mechanics.basis.element import Integral
from plates.mechanics.folded.cross_section import CrossSection
from plates.mechanics.folded.crossing import Crossing
from plates.mechanics.folded.energy import Energy
from plates.mechanics.numerics.arrays import Array

Operator = Callable[[Array], Array]


class Sines:
    """The unknowns run through the cross-section for each count of half-waves in `waves`."""

    # A factorisation costs about as much as this many iterations.
    factor_cost = 5

    def __init__(self, section: CrossSection, waves: tuple[int, ...]) -> None:
        self.section, self.waves = section, waves
        self.count, self.size = len(waves), section.size * len(waves)
        self.values: Operator = partial(_sine_values, waves[-1])

    def operator(self, energy: Energy) -> Operator:
        """Multiplies a vector by the energy's matrix."""
        across, count = self.section.stacked(np.array([*energy.values()])), self.count
        along = np.array([self.along(form) for form in energy])

        def apply(vector: Array) -> Array:
            half = (across @ vector.reshape(count, -1).T).reshape(len(along), -1, count)
            return (along @ half.swapaxes(1, 2)).sum(axis=0).ravel()

        return apply

    def is_exact(self, energy: Energy) -> bool:
        """Whether `inverse` holds all of the energy."""
        return all(is_diagonal(form) for form in energy)

    def inverse(self, energy: Energy) -> Operator | None:
        """Solves with the matrix's blocks for each wave; None unless all are positive definite."""
        bands = self._blocks(energy)
        band = bands.reshape(-1, bands.shape[2]).T
        factor, failed = lapack.dpbtrf(band, lower=1, overwrite_ab=1)
        return None if failed else lambda vector: lapack.dpbtrs(factor, vector, lower=1)[0]

    def unstable_waves(self, energy: Energy) -> tuple[int, ...]:
        """Those whose block is not positive definite."""
        pairs = zip(self.waves, self._blocks(energy), strict=True)
        return tuple(m for m, band in pairs if lapack.dpbtrf(band.T, lower=1, overwrite_ab=1)[1])

    def _blocks(self, energy: Energy) -> Array:
        """The lower band of each wave's block."""
        lower, places, width = self._band
        bands = np.zeros((len(energy), self.section.size * width))
        bands[:, places] = [entries[lower] for entries in energy.values()]
        return (self.weights(energy) @ bands).reshape(self.count, -1, width)

    @cached_property
    def _band(self) -> tuple[Array, Array, int]:
        """The section's entries that stand in it, their places there, and its width."""
        lower = np.flatnonzero(self.section.rows >= self.section.columns)
        rows, columns = self.section.rows[lower], self.section.columns[lower]
        width = int((rows - columns).max()) + 1
        return lower, columns * width + rows - columns, width

    def coefficients(self, vector: Array) -> Array:
        """A row for each function along x, and a column for each unknown of the section."""
        rows = np.zeros((self.waves[-1], self.section.size))
        rows[np.subtract(self.waves, 1)] = vector.reshape(self.count, -1)
        return rows

    def diagonal(self, energy: Energy) -> Array:
        across = np.array([*energy.values()])[:, self.section.rows == self.section.columns]
        return (self.weights(energy) @ across).ravel()

    def weights(self, energy: Energy) -> Array:
        """Of each form (columns) in each wave's block."""
        orders, diagonals = _sine_diagonals(tuple(energy), self.waves)
        return diagonals * self.section.panel.a ** (1 - orders)

    def along(self, form: Along | Crossing) -> Array:
        assert isinstance(form, Integral)
        scale = self.section.panel.a ** (1 - form.test - form.trial)
        return scale * _sine_integral(form, self.waves)


def _sine_values(count: int, points: Array) -> Array:
    """Each function (columns) at each x/a."""
    return np.sin(np.pi * np.outer(points, np.arange(1, count + 1)))


def is_diagonal(form: Along | Crossing) -> bool:
    return isinstance(form, Integral) and not form.ramp and (form.test + form.trial) % 2 == 0


@lru_cache(maxsize=256)
def _sine_diagonals(forms: tuple[Integral, ...], waves: tuple[int, ...]) -> tuple[Array, Array]:
    """How many derivatives each form takes, and its diagonal as a column."""
    diagonals = [_sine_integral(form, waves).diagonal() for form in forms]
    return np.array([form.test + form.trial for form in forms], float), np.array(diagonals).T


@lru_cache(maxsize=256)
def _sine_integral(form: Integral, waves: tuple[int, ...]) -> Array:
    """Of sin(mπξ) and sin(nπξ), over 0 ≤ ξ ≤ 1."""
    m = np.array(waves, dtype=float)
    if is_diagonal(form):
        sign = 1 if form.test == form.trial else -1
        return np.diag(sign * (np.pi * m) ** (form.test + form.trial) / 2)
    odd = (m[:, None] + m) % 2
    apart = np.where(odd, m[:, None] ** 2 - m**2, np.inf)
    if form.ramp:
        return np.eye(len(m)) / 4 - 4 * np.outer(m, m) / (np.pi * apart) ** 2
    return (1 if form.trial else -1) * 2 * np.outer(m, m) / apart
