"""A slab's deflection on one mesh, and the forces that follow from it."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from plates.mechanics.arrays import Array
from plates.mechanics.axis import Axis, OnLine
from plates.mechanics.dense import Forms, Subspace, Symmetry, symmetry_classes
from plates.mechanics.energy import held_stiffness
from plates.mechanics.fields import Field, side_points
from plates.mechanics.lanczos import chain_inverse
from plates.mechanics.pencils import UnstableError
from plates.mechanics.plate import Lines, Plate
from plates.mechanics.rigid import may_move_rigidly, rigid_motions
from plates.mechanics.slab.loads import Load, load_array, thermal_moments
from plates.mechanics.slab.singular import Singularity

QUANTITIES = ("w", "mx", "my", "mxy", "m1", "m2", "qx", "qy", "vx", "vy")


class Stations(NamedTuple):
    """Points on an axis, with every function's derivatives 0 to 3 there."""

    points: Array
    table: Array

    @classmethod
    def of(cls, axis: Axis, points: Array) -> "Stations":
        return cls(points, np.array([axis.dense_values(points, order) for order in range(4)]))


class Deflection(NamedTuple):
    plate: Plate
    load: Load
    singular: list[Singularity]
    x: Axis
    y: Axis
    coefficients: Array

    def quantities(self, names: Sequence[str], x: Stations, y: Stations) -> dict[str, Array]:
        """On the grid of these stations: sagging moments are positive."""
        plate, found = self.plate, dict[object, Array]()
        coupling, twist = plate.coupling, plate.ortho_h - plate.coupling
        thermal_x, thermal_y = thermal_moments(plate, self.load)

        def w(i: int, j: int) -> Array:
            if i not in found:
                found[i] = x.table[i] @ self.coefficients / plate.aspect**i
            if (i, j) not in found:
                found[i, j] = found[i] @ y.table[j].T
            return found[i, j]

        def curvature(axis: int) -> Array:
            """Where an edge has no moment, that fixes the curvature better than the mesh does."""
            own, other = (w(2, 0), w(0, 2))[:: 1 - 2 * axis]
            hinged = _on_hinges((plate.x_lines, plate.y_lines)[axis], (x, y)[axis].points)
            if not hinged.any():
                return own
            exact = -(coupling * other + (thermal_x, thermal_y)[axis]) / (1, plate.ortho_y)[axis]
            return np.where(hinged if axis else hinged[:, None], exact, own)

        def principal(sign: int) -> Array:
            return (get("mx") + get("my")) / 2 + sign * np.hypot(
                (get("mx") - get("my")) / 2, get("mxy")
            )

        def leaning(force_x: Array | float, force_y: float) -> Array | float:
            """The lateral part of the in-plane forces on a section."""
            return np.pi**2 * (force_x * w(1, 0) + force_y * w(0, 1)) if any(plate.held) else 0.0

        held = plate.held
        formulae: dict[str, Callable[[], Array]] = {
            "w": lambda: w(0, 0),
            "wxx": lambda: curvature(0),
            "wyy": lambda: curvature(1),
            "mx": lambda: -get("wxx") - coupling * get("wyy") - thermal_x,
            "my": lambda: -plate.ortho_y * get("wyy") - coupling * get("wxx") - thermal_y,
            "mxy": lambda: -twist * w(1, 1),
            "m1": lambda: principal(+1),
            "m2": lambda: principal(-1),
            "qx": lambda: -w(3, 0) - plate.ortho_h * w(1, 2),
            "qy": lambda: -plate.ortho_y * w(0, 3) - plate.ortho_h * w(2, 1),
            "vx": lambda: get("qx") - twist * w(1, 2) + leaning(-held.x_at(y.points), held.shear),  # type: ignore[arg-type]
            "vy": lambda: get("qy") - twist * w(2, 1) + leaning(held.shear, -held.y),
        }

        def get(name: str) -> Array:
            if name not in found:
                found[name] = formulae[name]()
            return found[name]

        return {name: get(name) for name in names}

    def sampled(self, count: int) -> Field:
        a = self.plate.aspect
        x, y = side_points(a, 1.0, count), side_points(1.0, a, count)
        values = self.quantities(QUANTITIES, Stations.of(self.x, x / a), Stations.of(self.y, y))
        for each in self.singular:
            at = np.ix_(np.isclose(x / a, each.x), np.isclose(y, each.y))
            for name in QUANTITIES[1:]:
                unbounded = each.sign and name in (*each.moments, "m1" if each.sign > 0 else "m2")
                values[name][at] = each.sign * np.inf if unbounded else np.nan
        return Field({"x": x, "y": y}, values)


def _on_hinges(lines: Lines, points: Array) -> Array:
    twisted = {each.position for each in lines.stiffeners if each.torsion}
    start, end = (letter in "SF" and at not in twisted for at, letter in enumerate(lines.ends))
    return (start & (points < 1e-9)) | (end & (points > 1 - 1e-9))


def deflect(plate: Plate, load: Load, singular: list[Singularity], x: Axis, y: Axis) -> Deflection:
    """Raises `UnstableError` if the in-plane forces buckle the plate."""
    # Without a free edge ν has no part in the stiffness, so a sweep over ν shares one factor.
    stiff = plate if "F" in plate.edges else plate._replace(nu=0.0)
    coefficients = _inverse(stiff, x, y)(load_array(plate, load, x, y))
    return Deflection(plate, load, singular, x, y, coefficients)


@lru_cache(maxsize=4)
def _inverse(plate: Plate, x: Axis, y: Axis) -> Callable[[Array], Array]:
    energy, symmetry = held_stiffness(plate), Symmetry.of(plate)
    if plate.is_mechanism:
        # Only a load in equilibrium gets here, so this spring holds the corner with no force.
        energy[OnLine(0.0, 0), OnLine(0.0, 0)] = 1.0
        symmetry = Symmetry(False, False, False)
    if not symmetry.fits(x, y) or may_move_rigidly(plate):
        return chain_inverse(x, y, energy, rigid_motions(plate, x, y))
    amounts, factors = np.array(list(energy.values())), {}

    def solve(loads: Array) -> Array:
        deflection = np.zeros_like(loads)
        classes = symmetry_classes(x, y, symmetry)
        forces = [((each.x.T @ loads) * each.y.T).sum(axis=1) for each in classes]
        least = 1e-13 * np.abs(loads).max()
        for each, force in zip(classes, forces, strict=True):
            if np.abs(force).max() > least:
                if each not in factors:
                    matrix = np.tensordot(amounts, _matrices(each, tuple(energy)), 1)
                    factors[each], info = lapack.dpotrf(matrix.T, overwrite_a=1, clean=0)
                    if info:
                        del factors[each]
                        raise UnstableError
                deflection += (each.x * lapack.dpotrs(factors[each], force)[0]) @ each.y.T
        return deflection

    return solve


@lru_cache(maxsize=64)
def _matrices(subspace: Subspace, forms: Forms) -> Array:
    return subspace.matrices(forms)
