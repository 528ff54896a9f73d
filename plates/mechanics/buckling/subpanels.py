"""The buckling loads of lone subpanels, and the rigidity with which stiffeners reach them."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from plates.mechanics.buckling.factors import buckling_factors
from plates.mechanics.buckling.rigidity import least_rigidities
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.refine import Estimate
from plates.mechanics.stress import Stress
from plates.status import Status

UNIT_SHEAR = Stress(shear=1.0)

_Field = tuple[Plate, float]  # a subpanel, and its width over b


def lone_panels(panels: Iterable[tuple[float, float]]) -> list[Estimate]:
    """kτ of a simply supported panel for each (aspect, tol), solving equal ones once."""
    wanted = list(panels)
    distinct = list(dict.fromkeys(wanted))
    plates = [Plate(aspect, load=UNIT_SHEAR) for aspect, _ in distinct]
    found = buckling_factors(plates, [tol for _, tol in distinct], describe=False)
    solved = dict(zip(distinct, found, strict=True))
    return [solved[panel] for panel in wanted]


def weakest_subpanel(plate: Plate, tol: float) -> Estimate:
    return weakest_subpanels([plate], [tol])[0]


def weakest_subpanels(plates: Sequence[Plate], tols: Sequence[float]) -> list[Estimate]:
    """Each field between stiffeners, alone and simply supported; k is in the whole plate's σe."""
    # One that is mostly in tension is costly, and far from governing: solve it only roughly.
    fields = [list(dict.fromkeys(_subpanels(plate))) for plate in plates]
    rivals = [own for own in fields if len(own) > 1]
    for own, rough in zip(rivals, _solve_fields(rivals, [1e-2] * len(rivals)), strict=True):
        least = min((each.value for each in rough if each.value > 0), default=math.nan)
        own[:] = [one for one, each in zip(own, rough, strict=True) if each.value < 1.1 * least]
    never = Estimate(status=Status.NEVER_BUCKLES)
    return [min(each, default=never, key=lambda e: e.value) for each in _solve_fields(fields, tols)]


def _subpanels(plate: Plate) -> list[_Field]:
    load, fields = plate.load, []
    for length in {round(q - p, 14) for p, q in pairwise(plate.x_lines.positions)}:
        for p, q in pairwise(plate.y_lines.positions):
            stress, width = (
                load._replace(x_start=load.x_at(p), x_end=load.x_at(q)),
                round(q - p, 14),
            )
            fields.append((Plate(plate.aspect * length / width, load=stress), width))
    return fields


def _solve_fields(fields: list[list[_Field]], tols: Sequence[float]) -> list[list[Estimate]]:
    """Equal ones are solved once."""
    rows = list(zip(fields, tols, strict=True))
    distinct = list(dict.fromkeys((plate, tol) for own, tol in rows for plate, _ in own))
    found = buckling_factors([p for p, _ in distinct], [t for _, t in distinct], describe=False)
    solved = dict(zip(distinct, found, strict=True))
    return [
        [solved[p, tol]._replace(value=solved[p, tol].value / width**2) for p, width in own]
        for own, tol in rows
    ]


def level_tolerance(tol: float) -> float:
    """Near its peaks a least rigidity magnifies the error of its level a thousandfold."""
    return max(1e-4 * tol, 1e-11)


def rigidities_to_reach(
    plates: Sequence[Plate],
    references: Sequence[Estimate],
    fractions: Sequence[float],
    tols: Sequence[float],
) -> list[Estimate]:
    """The EI/bD at which each plate reaches a fraction of its reference's k."""
    # A rigid stiffener may give the reference's k exactly, so aim just below what that can be.
    margins = [reference.error + 1e-11 for reference in references]
    levels = [share * each.value for share, each in zip(fractions, references, strict=True)]
    rows = [row for row, level in enumerate(levels) if level > 0]
    loaded = [
        plates[row]._replace(
            load=Stress(),
            held=Stress(*(levels[row] * (1 - margins[row]) * part for part in plates[row].load)),
        )
        for row in rows
    ]
    found = least_rigidities(
        loaded, [tols[row] for row in rows], [2 * margins[row] for row in rows]
    )
    results = [Estimate(status=each.status or Status.SOLVER_FAILED) for each in references]
    for row, each in zip(rows, found, strict=True):
        results[row] = each
    return results
