"""A long simply supported plate whose stiffness falls with the stress (Schleicher's eq. III.7).

His equation divides the load term by the local modulus ratio τ, so the plate acts as an elastic
one under the stress σ/τ. The load sought is the one at which that plate just buckles.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from plates.mechanics.basis.quadrature import gauss, toward_ends
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import Approximation, Converged, converge
from plates.mechanics.numerics.eigenproblems import lowest_mode


def softened_factor(
    start: float,
    end: float,
    elastic_stress: Callable[[Array], Array],
    kinks: Sequence[float],
    most: float,
    tol: float,
) -> Converged[float]:
    """The factor, at most `most`, on a stress that runs from `start` to `end`; and the wavenumber.

    Stresses are in σe. `elastic_stress` gives σ/τ of a magnitude σ, and bends at the `kinks`.
    """
    compressed = min(1.0, max(start, end) / abs(start - end)) if start != end else 1.0

    def solve(step: int) -> Approximation[float]:
        orders = math.pi * np.arange(1, math.ceil((5 + 3 * step * (1 + step / 4)) / compressed) + 1)

        def reserve(factor: float) -> tuple[float, float]:
            """The log of the softened plate's buckling factor, and its wavenumber α.

            In sines of order j across, K = (α² + j²π²)²/α² and G = 2π²·∫ σ/τ·sin iπy·sin jπy dy.
            """
            levels = np.r_[kinks, np.negative(kinks)] / factor
            bends = np.clip((levels - start) / (end - start), 0, 1) if start != end else []
            y, weights = gauss([*toward_ends(8), *np.linspace(0, 1, len(orders)), *bends], 10)
            stress = factor * (start + (end - start) * y)
            sines = np.sin(np.outer(orders, y))
            load = np.sign(stress) * elastic_stress(np.abs(stress))
            work = 2 * math.pi**2 * (sines * weights * load) @ sines.T

            def at(log_wavenumber: float) -> float:
                squared = math.exp(2 * log_wavenumber)
                return math.log(lowest_mode(np.diag((squared + orders**2) ** 2 / squared), work)[0])

            bounds = (math.log(2.0), math.log(12 / compressed))
            found = minimize_scalar(at, bounds=bounds, options={"xatol": 1e-6})
            return found.fun, math.exp(found.x)

        factor = most
        if reserve(most)[0] < 0:
            factor = brentq(lambda f: reserve(f)[0], 1e-6 * most, most, xtol=1e-12 * most)
        return Approximation(np.array([factor]), reserve(factor)[1], noise=1e-11)

    return converge(solve, tol)
