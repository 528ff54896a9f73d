"""What the models of a transversely stiffened web in shear share."""

from collections.abc import Iterable

from plates.errors import InputError
from plates.mechanics.buckling import buckling_factors
from plates.mechanics.plate import Plate, Stress
from plates.mechanics.refine import Estimate
from plates.models.base.methods import CONVERGED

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


def check_way_stiffeners(method: str, stiffeners: int) -> None:
    if method != CONVERGED and stiffeners > 2:
        raise InputError(
            f"method '{method}' has too few terms for {stiffeners} stiffeners. "
            f"Give at most 2 stiffeners, or use method '{CONVERGED}'."
        )
