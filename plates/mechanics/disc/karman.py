"""Large axisymmetric deflections: von Kármán's equations, by continuation in the pressure.

The deflection is in t, the radial displacement in t²/r, stresses in Et²/r², pressure in Et⁴/r⁴.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.integrate import solve_ivp
from scipy.linalg import lapack

from plates.mechanics.disc.radial import Disc, Radial, over_radius
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import (
    Approximation,
    Converged,
    TooLargeError,
    converge,
    kind_scales,
)
from plates.mechanics.numerics.line_search import greatest
from plates.mechanics.rectangle.fields import Field

NAMES = (
    "w_centre",
    "membrane_centre",
    "bending_centre",
    "membrane_edge",
    "hoop_edge",
    "bending_edge",
    "stress_max",
)
_MOST_ITERATIONS = 25
_MOST_LOADS = 200


class Bulge(NamedTuple):
    radial: Radial
    w: Array
    u: Array

    def profiles(self, r: Array) -> dict[str, Array]:
        """Bending stresses are those of the face away from the load."""
        table, nu = self.radial.derivatives(r), self.radial.disc.nu
        (u, stretch, _), (w, slope, curvature) = table @ self.u, table @ self.w
        strains = stretch + slope**2 / 2, over_radius(r, u, stretch)
        bends = -curvature / 2, -over_radius(r, slope, curvature) / 2
        found = {"w": w}
        for kind, (along, around) in (("membrane", strains), ("bending", bends)):
            found[f"{kind}_r"] = (along + nu * around) / (1 - nu**2)
            found[f"{kind}_t"] = (around + nu * along) / (1 - nu**2)
        return found

    def sampled(self, count: int) -> Field:
        r = np.linspace(0, 1, 4 * count + 1)
        return Field({"r": r}, self.profiles(r))


class _Equations:
    def __init__(self, radial: Radial, immovable: bool) -> None:
        self.radial, size = radial, radial.axis.size
        held = [0, size - 2] if immovable else [0]
        self.free = np.r_[radial.free(), size + np.setdiff1d(np.arange(size), held)]
        self.bending, self.load = radial.stiffness() / 12, radial.weights @ radial.table[0]
        along, around, nu = radial.table[1], radial.table[0] / radial.r[:, None], radial.disc.nu
        self.stretching = radial.product(along, along + nu * around)
        self.stretching += radial.product(around, around + nu * along)

    def settle(self, state: Array, pressure: float) -> Array | None:
        """Newton's method; None unless it reaches a stable equilibrium."""
        state, force = state.copy(), (1 - self.radial.disc.nu**2) * pressure * self.load
        for _ in range(_MOST_ITERATIONS):
            residual, tangent = self._linearised(state, force)
            tangent = tangent.take(self.free, 0).take(self.free, 1)
            _, change, info = lapack.dposv(tangent, residual[self.free])
            if info:
                return None
            state[self.free] -= change
            if change @ residual[self.free] <= 1e-19 * abs(force @ state[: len(force)]):
                return state
        return None

    def _linearised(self, state: Array, force: Array) -> tuple[Array, Array]:
        """The gradient and the Hessian of the energy, in w and then u:

        ½·wᵀKw/12 + ½·∫ (εr² + εt² + 2ν·εr·εt)·r dr − fᵀw, with εr = u′ + w′²/2 and εt = u/r
        """
        radial, nu, size = self.radial, self.radial.disc.nu, len(force)
        (f, df, _), w, u = radial.table, state[:size], state[size:]
        slope = df @ w
        around = f / radial.r[:, None]
        strain_r, strain_t = df @ u + slope**2 / 2, around @ u
        stress_r, stress_t = strain_r + nu * strain_t, strain_t + nu * strain_r
        lateral = (radial.weights * stress_r * slope) @ df + self.bending @ w - force
        in_plane = (radial.weights * stress_r) @ df + (radial.weights * stress_t) @ around
        tangent = np.empty((2 * size, 2 * size))
        tangent[:size, :size] = self.bending + radial.product(df, df, stress_r + slope**2)
        tangent[:size, size:] = radial.product(df, df + nu * around, slope)
        tangent[size:, :size], tangent[size:, size:] = tangent[:size, size:].T, self.stretching
        return np.concatenate([lateral, in_plane]), tangent

    def follow(self, pressure: float) -> Array:
        state, reached, growth = np.zeros(2 * len(self.load)), 0.0, 3.0
        for _ in range(_MOST_LOADS):
            level = math.copysign(
                min(abs(pressure), abs(reached) * growth or 0.1 * growth), pressure
            )
            if (settled := self.settle(state, level)) is None:
                growth = growth**0.5
            elif level == pressure:
                return settled
            else:
                state, reached = settled, level
        raise TooLargeError

    def carried_over(self, bulge: Bulge) -> Array:
        radial, size = self.radial, len(self.load)
        state, values = np.zeros(2 * size), bulge.radial.at(radial.r, 1)
        for offset, coefficients in ((0, bulge.w), (size, bulge.u)):
            own = self.free[(self.free >= offset) & (self.free < offset + size)]
            basis = radial.table[1][:, own - offset]
            scale = np.linalg.norm(basis, axis=0)
            state[own] = np.linalg.lstsq(basis / scale, values @ coefficients)[0] / scale
        return state


def large_deflection(disc: Disc, immovable: bool, pressure: float, tol: float) -> Converged[Bulge]:
    """The values are those of `NAMES`. Raises `TooLargeError` if the continuation fails."""
    bulges: list[Bulge] = []

    def solve(step: int) -> Approximation[Bulge]:
        # Tension confines the bending to a layer at the edge.
        radial = Radial(disc, step + 1, decay=4 * abs(pressure) ** (1 / 3))
        equations = _Equations(radial, immovable)
        state = equations.settle(equations.carried_over(bulges[-1]), pressure) if bulges else None
        bulges.append(
            Bulge(radial, *np.split(equations.follow(pressure) if state is None else state, 2))
        )
        values = _measures(bulges[-1])
        return Approximation(
            values, bulges[-1], 1e-10, kind_scales(values, np.array(NAMES) == "w_centre")
        )

    return converge(solve, tol)


def _measures(bulge: Bulge) -> Array:
    def surface(r: Array) -> Array:
        found = bulge.profiles(r)
        return np.maximum(
            *(abs(found[f"membrane_{way}"]) + abs(found[f"bending_{way}"]) for way in "rt")
        )

    ends = bulge.profiles(np.array([0.0, 1.0]))
    centre = [ends[name][0] for name in ("w", "membrane_r", "bending_r")]
    edge = [ends[name][1] for name in ("membrane_r", "membrane_t", "bending_r")]
    return np.array([*centre, *edge, greatest(surface, bulge.radial.stations())[0]])


@cache
def membrane_sag(nu: float) -> float:
    """w/t of Hencky's membrane at unit pressure; it grows as the pressure's cube root."""

    def rates(z: float, state: Array) -> list[float]:
        stress, slope, _ = state
        return [slope, -(1 / stress**2 + 8 * slope) / (4 * z), 1 / stress]

    def edge(z: float, state: Array) -> float:
        return float(2 * z * state[1] + (1 - nu) * state[0])

    edge.terminal = True  # type: ignore[attr-defined]
    # The stress over its central value, against z ∝ r², from the first terms of its series.
    start = 1e-7
    path = solve_ivp(
        rates, (start, 20), [1 - start / 8, -1 / 8, start], events=edge, rtol=1e-11, atol=1e-13
    )
    reach, area = path.t[-1], path.y[2, -1]
    return float(area / (4 * reach) * (8 * reach) ** (1 / 3))
