"""Buckling modes, and what an engineer asks of them."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import blas

from plates.mechanics.basis.axis import Axis
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.plate import Plate

# A stiffener that moves by this share of the largest movement takes part in the mode.
OVERALL_FROM = 0.2
# A lobe lower than this share of the peak is no half-wave.
LEAST_LOBE = 0.02
_CHUNK = 64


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


Mode = SurfaceMode | HarmonicMode


def features(modes: Sequence[Mode | None], plate: Plate, aspects: Array) -> list[Features | None]:
    """Of modes on one mesh, of plates whose stiffeners stand as those of `plate`."""
    found: list[Features | None] = [None] * len(modes)
    places = [index for index, mode in enumerate(modes) if mode is not None]
    for start in range(0, len(places), _CHUNK):
        chunk = places[start : start + _CHUNK]
        some: Any = [modes[index] for index in chunk]
        describe = _of_surfaces if isinstance(some[0], SurfaceMode) else _of_harmonics
        columns = (column.tolist() for column in describe(some, plate, aspects[chunk]))
        for index, each in zip(chunk, map(Features, *columns), strict=True):
            found[index] = each
    return found


def _of_surfaces(modes: list[SurfaceMode], plate: Plate, aspects: Array) -> list[Array]:
    x, y, _ = modes[0]
    coefficients = np.array([mode.coefficients for mode in modes])
    along_x, across = np.array([x.samples @ each for each in coefficients]), y.samples.T
    # Single precision is enough to find the crest, and much the faster.
    rough = (along_x / np.abs(coefficients).max(axis=(1, 2))[:, None, None]).astype(np.float32)
    single = across.astype(np.float32)
    columns = [blas.isamax((each @ single).ravel()) % across.shape[1] for each in rough]
    crests = (along_x @ (y.samples[columns] @ np.eye(y.size))[:, :, None])[:, :, 0]
    peaks = np.abs(crests).max(axis=1)
    owners, places = np.nonzero(np.abs(crests) > LEAST_LOBE * peaks[:, None])
    signs = crests[owners, places] > 0
    turns = (signs[1:] != signs[:-1]) & (owners[1:] == owners[:-1])
    half_waves = 1.0 + np.bincount(owners[1:][turns], minlength=len(modes))
    lines = [along_x[:, :, y.unknown(s.position, 0)] for s in plate.longitudinal]
    for stiffener in plate.transverse:
        unknown = x.unknown(stiffener.position, 0)
        lines.append(coefficients[:, unknown] @ across)
    moved = np.max([np.zeros(len(modes)), *(np.abs(line).max(axis=1) for line in lines)], axis=0)
    return [half_waves, aspects / half_waves, np.minimum(moved / peaks, 1.0)]


def _of_harmonics(modes: list[HarmonicMode], plate: Plate, aspects: Array) -> list[Array]:
    with np.errstate(divide="ignore"):
        lengths = np.pi / np.array([mode.wavenumber for mode in modes])
    moved = np.zeros(len(modes))
    if plate.longitudinal:
        y, coefficients = modes[0].y, np.array([mode.coefficients for mode in modes])
        lines = [y.unknown(s.position, 0) for s in plate.longitudinal]
        peaks = np.abs(coefficients @ y.samples.T).max(axis=1)
        moved = np.minimum(np.abs(coefficients[:, lines]).max(axis=1) / peaks, 1.0)
    return [aspects if plate.is_strip else np.round(aspects / lengths), lengths, moved]
