"""What the models of a stiffened web share."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from plates.errors import InputError
from plates.mechanics.buckling.factors import buckling_factors
from plates.mechanics.rectangle.plate import Plate, Stress
from plates.mechanics.rectangle.refine import Estimate
from plates.models.base.methods import CONVERGED
from plates.status import Status

UNIT_SHEAR = Stress(shear=1.0)


def lone_panels(panels: Iterable[tuple[float, float]]) -> list[Estimate]:
    """kτ of a simply supported panel for each (aspect, tol), solving equal ones once."""
    wanted = list(panels)
    distinct = list(dict.fromkeys(wanted))
    plates = [Plate(aspect, load=UNIT_SHEAR) for aspect, _ in distinct]
    solved = dict(
        zip(distinct, buckling_factors(plates, [tol for _, tol in distinct]), strict=True)
    )
    return [solved[panel] for panel in wanted]


def weakest_subpanel(plate: Plate, tol: float) -> Estimate:
    """Each field between stiffeners, alone and simply supported; k is in the whole plate's σe."""
    load, subpanels, widths = plate.load, [], []
    for length in {round(q - p, 12) for p, q in pairwise(plate.x_lines.positions)}:
        for p, q in pairwise(plate.y_lines.positions):
            stress = load._replace(x_start=load.x_at(p), x_end=load.x_at(q))
            subpanels.append(Plate(plate.aspect * length / (q - p), load=stress))
            widths.append(q - p)

    def solve(rows: Sequence[int], within: float) -> list[Estimate]:
        found = buckling_factors([subpanels[row] for row in rows], [within] * len(rows))
        return [
            e._replace(value=e.value / widths[r] ** 2) for e, r in zip(found, rows, strict=True)
        ]

    # One that is mostly in tension is costly, and far from governing: solve it only roughly.
    rough = solve(range(len(subpanels)), 1e-2)
    least = min((each.value for each in rough if each.value > 0), default=math.nan)
    near = [row for row, each in enumerate(rough) if each.value < 1.1 * least]
    return min(solve(near, tol), default=Estimate(status=Status.NEVER_BUCKLES), key=lambda e: e[0])


def check_way_stiffeners(method: str, stiffeners: int) -> None:
    if method != CONVERGED and stiffeners > 2:
        raise InputError(
            f"method '{method}' has too few terms for {stiffeners} stiffeners. "
            f"Give at most 2 stiffeners, or use method '{CONVERGED}'."
        )
