"""The critical stresses that the method asks for."""

import math
from collections.abc import Iterator, Sequence

from plates.codes.en1993.reduction import LEAST_PSI
from plates.mechanics.rectangle.plate import Plate, Stiffener
from plates.mechanics.rectangle.refine import Estimate
from plates.mechanics.stress import Stress
from plates.status import Status
from plates.structure.critical import Buckler, Critical, is_folded, solved
from plates.structure.panel import Panel

SHEAR_CUT = 1 / 3  # of a longitudinal stiffener's I, in shear
_CLEARLY_OVERALL = 0.5  # a stiffener's deflection, over the plate's
_MOST_TENSION = 4.0
_PLATING_STRESS = 1e-3


def alone(stresses: Stress, axis: str, capped: bool = True) -> Stress:
    """One direct stress with a peak of 1, so that its buckling factor is its critical stress."""
    ends = stresses.along(axis)
    unit = Stress(*(max(each / max(ends), LEAST_PSI if capped else -math.inf) for each in ends))
    return unit if axis == "x" else unit.turned()


def with_capped_tension(stresses: Stress) -> Stress:
    """Leaving out some tension is safe, and spares solving for short waves that never govern."""
    direct = (*stresses.x, *stresses.y)
    least = -_MOST_TENSION * max(*direct, abs(stresses.shear))
    # Tension both ways stops shear buckling once its product reaches τ². Just short of that, the
    # factor is huge and the waves are very short.
    half_shear, product = abs(stresses.shear) / 2, max(stresses.x) * max(stresses.y)
    is_taut = not stresses.compressed and half_shear**2 < product < stresses.shear**2
    kept = half_shear / math.sqrt(product) if is_taut else 1.0
    return Stress(*(max(kept * each, least) for each in direct))._replace(shear=stresses.shear)


def has_struts(panel: Panel, stresses: Stress) -> bool:
    """Whether the method asks for the overall mode, beside the lowest."""
    return bool(panel.longitudinal or (panel.transverse and "y" in stresses.compressed))


class Solver(Buckler):
    def prepare(self, cases: Sequence[tuple[Panel, Stress, bool]]) -> None:
        """Solves ahead, in few batches. The flag tells whether a case will be verified."""
        plates = []
        for panel, stresses, verified in cases:
            plates += [] if is_folded(panel) else [panel.line_model(stresses)]
            plates += _plates_of_checks(panel, stresses) if verified else []
        self.solve_ahead(plates)

    def shear(self, panel: Panel, sign: float) -> float:
        """The lowest τcr under shear alone, with the stiffeners as lines and the cut of 5.3(4)."""
        return self.factor(panel, Stress(shear=math.copysign(1, sign)), SHEAR_CUT)

    def weakest_subpanel(self, panel: Panel, stresses: Stress) -> Estimate:
        """The lowest factor among the hinged subpanels; NaN if one could not be solved."""
        found = [
            self.of_lines(part.line_model(with_capped_tension(own)))
            for part, own in panel.subpanels(stresses)
            if own.compressed or own.shear
        ]
        if any(each.status not in (Status.OK, Status.NEVER_BUCKLES) for each in found):
            return Estimate()
        buckling = (each for each in found if not each.status)
        return min(buckling, key=lambda each: each.value, default=Estimate())

    def overall_shear(self, panel: Panel, sign: float) -> float:
        """τcr of the overall mode, with that cut. Lines give the safer value, if they show it."""
        unit, lowest = Stress(shear=math.copysign(1, sign)), self.shear(panel, sign)
        lines = self.of_lines(panel.line_model(unit, SHEAR_CUT)).features
        if not is_folded(panel) or (lines and lines.stiffener_deflection >= _CLEARLY_OVERALL):
            return lowest
        walls = self.of_walls(panel, unit, overall=True, cut=SHEAR_CUT)
        return max(solved(walls.overall, walls.status), lowest)

    def attempt(self, panel: Panel, stresses: Stress) -> Critical:
        return self.critical(panel, stresses, has_struts(panel, stresses))

    def whole(self, panel: Panel, stresses: Stress) -> Critical:
        """With the overall mode too. It raises `UnsolvedError` rather than return NaN."""
        found = self.attempt(panel, stresses)
        lowest, overall = solved(found.lowest, found.status), found.overall
        if not has_struts(panel, stresses):
            overall = lowest
        elif not is_folded(panel):
            overall = lowest
            if found.mode != "overall":
                overall = max(self.plate_factor(_lumped(panel.line_model(stresses))), lowest)
        return found._replace(lowest=lowest, overall=solved(overall, found.status))


def _plates_of_checks(panel: Panel, stresses: Stress) -> Iterator[Plate]:
    """Most of what the checks will ask for. The rest is solved when they do."""
    if panel.ribs and stresses.shear:
        yield panel.line_model(Stress(shear=math.copysign(1, stresses.shear)), SHEAR_CUT)
    for part, own in panel.subpanels(stresses):
        if panel.ribs and (own.compressed or own.shear):
            yield part.line_model(with_capped_tension(own))
        yield from (part.line_model(alone(own, axis)) for axis in own.compressed)


def _lumped(plate: Plate) -> Plate:
    """With the plating's direct stresses moved onto the lines, so that it cannot buckle locally."""

    def loaded(lines: tuple[Stiffener, ...], across: float) -> tuple[Stiffener, ...]:
        places = [0.0, *(line.position for line in lines), 1.0]
        return tuple(
            line._replace(area=(line.area + across * (after - before) / 2) / _PLATING_STRESS)
            for line, before, after in zip(lines, places, places[2:], strict=False)
        )

    along = _PLATING_STRESS if plate.longitudinal else 1.0
    across = _PLATING_STRESS if plate.transverse else 1.0
    start, end, first, last, shear = plate.load
    return plate._replace(
        load=Stress(start * along, end * along, first * across, last * across, shear),
        longitudinal=loaded(plate.longitudinal, 1.0),
        transverse=loaded(plate.transverse, plate.aspect),
    )
