"""Klöppel and Scheer's minimum rigidity γ* of longitudinal stiffeners."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from plates.errors import InputError
from plates.mechanics.buckling import buckling_factors
from plates.mechanics.plate import Plate
from plates.mechanics.refine import Estimate
from plates.models.base import methods, rectangle, rigidity
from plates.models.base.declaration import REQUIRED, Model, Output, Point, Result
from plates.status import Status

_NARROWEST = 0.02


def _plate(point: Point) -> Plate:
    ribs = rectangle.stiffeners(point["longitudinal_at"], (), point["delta_l"], point["theta_l"])
    return Plate(point["aspect"], load=rectangle.stress_of(point), longitudinal=ribs)


def _weakest_subpanel(plate: Plate, tol: float) -> Estimate:
    """Each taken alone and simply supported; k is in the whole plate's σe."""
    bounds, load = list(pairwise(plate.y_lines.positions)), plate.load
    subpanels = [
        Plate(plate.aspect / (q - p), load=load._replace(x_start=load.x_at(p), x_end=load.x_at(q)))
        for p, q in bounds
    ]

    def solve(rows: Sequence[int], within: float) -> list[Estimate]:
        found = buckling_factors([subpanels[row] for row in rows], [within] * len(rows))
        widths = (bounds[row][1] - bounds[row][0] for row in rows)
        return [e._replace(value=e.value / w**2) for e, w in zip(found, widths, strict=True)]

    # One that is mostly in tension is costly, and far from governing: solve it roughly.
    rough = solve(range(len(bounds)), 1e-2)
    least = min((each.value for each in rough if each.value > 0), default=math.nan)
    near = [row for row, each in enumerate(rough) if each.value < 1.1 * least]
    return min(solve(near, tol), default=Estimate(status=Status.NEVER_BUCKLES), key=lambda e: e[0])


def _solve(points: Sequence[Point]) -> list[Result]:
    plates = [_plate(point) for point in points]
    levels = list(map(_weakest_subpanel, plates, map(rigidity.level_tolerance, points)))
    return rigidity.solve_rigidity(points, plates, levels)


def _check_stiffeners(longitudinal_at: tuple, delta_l: tuple, theta_l: tuple) -> None:
    lines = sorted([0.0, *longitudinal_at, 1.0])
    if not longitudinal_at or min(q - p for p, q in pairwise(lines)) < _NARROWEST * (1 - 1e-9):
        raise InputError(
            f"longitudinal_at needs stiffeners at least {_NARROWEST:g} from each other and from "
            "the edges. Move them."
        )
    rectangle.check_counts("longitudinal_at", longitudinal_at, delta_l=delta_l, theta_l=theta_l)


MODEL = Model(
    name="longitudinal_rigidity",
    summary="The least rigidity of longitudinal stiffeners at which the weakest subpanel governs.",
    parameters=(
        rectangle.ASPECT,
        replace(rectangle.BY_NAME["longitudinal_at"], default=REQUIRED),
        *rectangle.parameters("delta_l", "theta_l", "sigma_x", "psi", "sigma_y", "tau", "nu"),
        rigidity.fraction_parameter("the weakest lone, simply supported subpanel's k", 1.0),
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(
        Output("gamma_min", "γ*", "least rigidity EI/bD of each stiffener"),
        Output("k", "k", "the factor on the given stresses that the panel then reaches"),
    ),
    solve=_solve,
    seconds=lambda point: (0.02 if point["tau"] else 0.003) * (1 + point["aspect"]),
    checks=(rectangle.check_load, _check_stiffeners),
    plate=_plate,
)
