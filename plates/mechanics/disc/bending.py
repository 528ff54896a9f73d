"""Axisymmetric bending of a disc or ring."""

import math
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from plates.mechanics.disc.radial import Disc, Radial, over_radius
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.numerics.convergence import Approximation, Converged, converge, kind_scales
from plates.mechanics.numerics.eigenproblems import UnstableError
from plates.mechanics.numerics.line_search import greatest
from plates.mechanics.rectangle.fields import Field

NAMES = (
    "w_centre",
    "w_edge",
    "w_max",
    "w_at",
    "mr_centre",
    "mt_centre",
    "mr_edge",
    "mt_edge",
    "m_max",
    "m_min",
    "mr_at",
    "mt_at",
)
_KEEP_OUT = 0.02  # about a point force, where the opposite extreme is not sought


class DiscLoad(NamedTuple):
    """A uniform load is 1 per area, a thermal one a unit curvature; the others are a unit force."""

    kind: str
    radius: float = 0.0

    def total(self, disc: Disc) -> float:
        return {"uniform": math.pi * (1 - disc.inner**2), "thermal": 0.0}.get(self.kind, 1.0)


class Bent(NamedTuple):
    radial: Radial
    load: DiscLoad
    coefficients: Array
    centre_force: float  # load less reaction at r = 0, under which the moments are infinite

    def profiles(self, r: Array) -> dict[str, Array]:
        nu = self.radial.disc.nu
        w, slope, radial = self.radial.derivatives(r) @ self.coefficients
        hoop = over_radius(r, slope, radial)
        thermal = (1 + nu) * (self.load.kind == "thermal")
        moments = {"mr": -radial - nu * hoop - thermal, "mt": -hoop - nu * radial - thermal}
        for moment in moments.values() if self.centre_force else ():
            moment[r == 0] = math.copysign(math.inf, self.centre_force)
        return {"w": w, **moments}

    def sampled(self, count: int) -> Field:
        r = np.linspace(self.radial.disc.inner, 1, 2 * count + 1)
        return Field({"r": r}, self.profiles(r))


def bend_disc(disc: Disc, load: DiscLoad, tension: float, at: float, tol: float) -> Converged[Bent]:
    """The values are those of `NAMES`. Raises `UnstableError` if the compression buckles it."""

    def solve(step: int) -> Approximation[Bent]:
        radial = Radial(
            disc,
            step,
            marks=[load.radius] * (load.kind in ("patch", "ring")),
            wavenumber=math.sqrt(max(-tension, 0)),
            decay=math.sqrt(max(tension, 0)),
            singular_centre=load.kind == "point",
        )
        bent = _deflect(radial, load, tension)
        found = _measures(bent, at)
        values = np.array([found[name] for name in NAMES])
        return Approximation(
            values, bent, 1e-11, kind_scales(values, np.array([name[0] for name in NAMES]))
        )

    return converge(solve, tol)


def _deflect(radial: Radial, load: DiscLoad, tension: float) -> Bent:
    disc, free = radial.disc, radial.free()
    if load.kind in ("point", "ring"):
        forces = radial.at(np.array([load.radius * (load.kind == "ring")]))[0] / (2 * math.pi)
        forces[np.abs(forces) < 1e-13] = 0.0  # so that a load on a support bends nothing
    elif load.kind == "thermal":
        ends = np.array([disc.inner, 1.0])
        forces = -(1 + disc.nu) * (ends * [-1, 1]) @ radial.at(ends, 1)
    else:
        pressure = np.ones_like(radial.r)
        if load.kind == "patch":
            pressure = (radial.r < load.radius) / (math.pi * (load.radius**2 - disc.inner**2))
        forces = (radial.weights * pressure) @ radial.table[0]
    stiffness, coefficients = radial.stiffness(), np.zeros(len(forces))
    if tension:
        stiffness += tension * radial.geometric()
    _, coefficients[free], info = lapack.dposv(stiffness[np.ix_(free, free)], forces[free])
    if info:
        raise UnstableError
    centre_force = float(load.kind == "point")
    if disc.held_centre:
        centre_force += 2 * math.pi * float(stiffness[0] @ coefficients - forces[0])
    return Bent(radial, load, coefficients, centre_force if abs(centre_force) > 1e-9 else 0.0)


def _measures(bent: Bent, at: float) -> dict[str, float]:
    found: dict[str, float] = {}
    for name, values in bent.profiles(np.array([bent.radial.disc.inner, at, 1.0])).items():
        found |= zip((f"{name}_centre", f"{name}_at", f"{name}_edge"), values.tolist(), strict=True)
    r = bent.radial.stations()
    _, deepest = greatest(lambda r: np.abs(bent.profiles(r)["w"]), r)
    found["w_max"] = float(bent.profiles(np.array([deepest]))["w"][0])
    outside = np.r_[_KEEP_OUT, r[r > _KEEP_OUT]] if bent.centre_force else r
    for name, sign in (("m_max", 1), ("m_min", -1)):

        def moments(r: Array, sign: int = sign) -> Array:
            profiles = bent.profiles(r)
            return np.maximum(sign * profiles["mr"], sign * profiles["mt"])

        found[name] = sign * (
            math.inf if sign * bent.centre_force > 0 else greatest(moments, outside)[0]
        )
    return found
