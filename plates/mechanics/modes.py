"""Buckling modes, and what an engineer asks of them."""

import math
from typing import NamedTuple

import numpy as np

from plates.mechanics.arrays import Array
from plates.mechanics.axis import Axis
from plates.mechanics.plate import Plate

# A lobe lower than this share of the peak is no half-wave.
_LEAST_LOBE = 0.02


class Features(NamedTuple):
    half_waves: float
    half_wavelength: float
    stiffener_deflection: float  # the largest on any stiffener, over the largest in the plate


class SurfaceMode(NamedTuple):
    x: Axis
    y: Axis
    coefficients: Array

    def deflection(self, x: Array, y: Array, aspect: float) -> Array:
        """w at ascending x/b (rows) and y/b (columns)."""
        return self.x.evaluate(x / aspect) @ self.coefficients @ self.y.evaluate(y).T

    def features(self, plate: Plate) -> Features:
        along_x = self.x.samples @ self.coefficients
        w = along_x @ self.y.samples.T
        row, column = divmod(int(np.abs(w).argmax()), w.shape[1])
        crest = w[:, column] / w[row, column]
        signs = crest[np.abs(crest) > _LEAST_LOBE] > 0
        half_waves = 1 + np.count_nonzero(signs[1:] != signs[:-1])
        lines = [along_x[:, self.y.unknown(s.position, 0)] for s in plate.longitudinal] + [
            self.y.samples @ self.coefficients[self.x.unknown(s.position, 0)]
            for s in plate.transverse
        ]
        moved = max((np.abs(line).max() for line in lines), default=0.0) / abs(w[row, column])
        return Features(float(half_waves), plate.aspect / half_waves, min(float(moved), 1.0))


class HarmonicMode(NamedTuple):
    """w = Im(f(y)·exp(iαx)); f is complex under shear."""

    wavenumber: float
    y: Axis
    coefficients: Array

    def deflection(self, x: Array, y: Array, aspect: float) -> Array:
        """w at ascending x/b (rows) and y/b (columns)."""
        profile = self.y.evaluate(y) @ self.coefficients
        profile = profile / profile[np.abs(profile).argmax()]
        phase = self.wavenumber * x if self.wavenumber else np.full_like(x, np.pi / 2)
        return np.outer(np.exp(1j * phase), profile).imag

    def features(self, plate: Plate) -> Features:
        length = math.pi / self.wavenumber if self.wavenumber else math.inf
        half_waves = math.inf if plate.is_strip else float(round(plate.aspect / length))
        moved = 0.0
        if plate.longitudinal:
            lines = [self.y.unknown(s.position, 0) for s in plate.longitudinal]
            peak = np.abs(self.y.samples @ self.coefficients).max()
            moved = min(float(np.abs(self.coefficients[lines]).max() / peak), 1.0)
        return Features(half_waves, length, moved)


Mode = SurfaceMode | HarmonicMode
