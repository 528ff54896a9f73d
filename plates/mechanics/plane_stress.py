"""The stresses in a strip 0 ≤ y ≤ 1 whose edges carry a pressure (Nádai §§53–56).

Compression is positive throughout, and σxy has the sign that goes with that.
"""

import numpy as np

from plates.mechanics.arrays import Array


def strip_harmonics(wavenumbers: Array, bottom: float, top: float, y: Array) -> Array:
    """Amplitudes, by component, wavenumber α and y, under edge pressures that vary as sin αx.

    The components are σx and σy, which vary as sin αx, and σxy, which varies as cos αx.
    """
    alpha = wavenumbers[:, None]

    def terms(at: Array) -> Array:
        """Four biharmonic profiles (last index), with two derivatives in αy (first index)."""
        parts = []
        for distance, sign in ((alpha * at, 1.0), (alpha * (1 - at), -1.0)):
            decay = np.exp(-distance)
            parts.append([decay, -sign * decay, decay])
            parts.append([distance * decay, sign * (1 - distance) * decay, (distance - 2) * decay])
        return np.moveaxis(np.array(parts), 0, -1)

    values, slopes, _ = terms(np.array([0.0, 1.0]))
    amounts = np.linalg.solve(np.hstack([values, slopes]), np.array([bottom, top, 0.0, 0.0]))
    profile, slope, curvature = np.einsum("dnyt,nt->dny", terms(y), amounts)
    return np.array([-curvature, profile, slope])
