"""The critical stresses that the method asks for."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from plates.codes.en1993.formulae import shear_k
from plates.codes.en1993.reduction import LEAST_PSI, ramp
from plates.mechanics.folded.buckling import Buckling
from plates.mechanics.rectangle.plate import Plate, Stiffener
from plates.mechanics.rectangle.refine import Estimate
from plates.mechanics.stress import Range, Stress
from plates.status import Status
from plates.structure.critical import Buckler, is_folded, solved
from plates.structure.panel import Panel

SHEAR_CUT = 1 / 3  # of a longitudinal stiffener's I, in shear
_MOVING = 0.14, 0.24  # a stiffener's deflection over the plate's, from a local to an overall mode
_CLEARLY_MOVING = 0.47, 0.54
# Where two modes cross, the lowest one's shape jumps. So the next ones count too, as they come
# near it; and none does if holding the stiffeners straight would gain next to nothing.
_RIVALS, _NEAR, _HELD = 2, (1.08, 1.0), (0.99, 0.96)
_GAINS = 1 / _HELD[0], 1 / _HELD[1]  # from holding them, outside which its size does not matter
_AT_REST = 0.01
_SURE_SHARE = 0.95  # of A.3's kτ, which lies at most 2% above that of a hinged plate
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
    is_taut = not stresses.compressed and half_shear**2 < product
    kept = half_shear / math.sqrt(product) if is_taut else 1.0
    return Stress(*(max(kept * each, least) for each in direct))._replace(shear=stresses.shear)


def without_tension(stresses: Stress) -> Stress:
    """The compressive parts: tension stays only as that of bending, within Table 4.1's range."""
    x, y = (
        (max(start, least), max(end, least))
        for start, end in (stresses.x, stresses.y)
        for least in [LEAST_PSI * max(start, end, 0.0) + 0.0]
    )
    return Stress.of(x, y, stresses.shear)


class Solver(Buckler):
    def prepare(self, cases: Sequence[tuple[Panel, Stress, bool]]) -> None:
        """Solves ahead, in few batches. The flag tells whether a case will be verified."""
        plates, loads = [], defaultdict[Panel, list[Stress]](list)
        for panel, stresses, verified in cases:
            if not is_folded(panel):
                plates.append(panel.line_model(stresses))
            elif verified:
                loads[panel] += _loads_of_checks(panel, stresses)
            plates += _plates_of_checks(panel, stresses) if verified else []
        self.solve_ahead(plates)
        for panel, each in loads.items():
            self._overall_ahead(panel, each)

    def _overall_ahead(self, panel: Panel, loads: Sequence[Stress]) -> None:
        """Most of what `overall` will ask for."""
        pairs = zip(loads, self.walls_ahead(panel, loads), strict=True)
        found = {load: each for load, each in pairs if each.mode and not each.status}
        self.held_ahead(panel, [each for each in found if _may_give_way(found[each])], _GAINS)
        self.suppressed_ahead(panel, [each for each in found if _moved(found[each]) < max(_MOVING)])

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

    def lowest(self, panel: Panel, stresses: Stress) -> float:
        """It raises `UnsolvedError` rather than return NaN."""
        found = self.critical(panel, stresses)
        return solved(found.lowest, found.status)

    def overall(self, panel: Panel, stresses: Stress, cut: float = 1.0) -> float:
        """The overall mode's factor: the lowest as far as the stiffeners give way in that mode."""
        if not is_folded(panel):
            lines = panel.line_model(stresses, cut)
            lumped = partial(self.plate_factor, _lumped(lines))
            return _between(self.plate_factor(lines), self._lines_give_way(lines), lumped)

        lowest = self.of_walls(panel, stresses, cut)

        def mode(number: int) -> tuple[float, float]:
            found = lowest
            if number > 1:
                found = self.one_of_few(panel, stresses, cut, 1 + _RIVALS, number)
            return solved(found.factor, found.status), _moved(found)

        held = partial(self.held_factor, panel, stresses, _GAINS, cut)
        share = _giving_way(mode, held) if _may_give_way(lowest) else 0.0
        return _between(mode(1)[0], share, partial(self.suppressed_factor, panel, stresses, cut))

    def overall_shear(self, panel: Panel, sign: float) -> float:
        """τcr of the overall mode, with that cut. Lines give the safer value, if they show it."""
        unit, lowest = Stress(shear=math.copysign(1, sign)), self.shear(panel, sign)
        if not is_folded(panel):
            return lowest
        lines = panel.line_model(unit, SHEAR_CUT)
        share = self._lines_give_way(lines, _CLEARLY_MOVING, _least_held_shear(panel))
        return _between(lowest, share, partial(self.overall, panel, unit, SHEAR_CUT))

    def _lines_give_way(self, lines: Plate, moving: Range = _MOVING, least: float = 0.0) -> float:
        """With rigid lines, the factor is known to be at `least` so much."""

        def mode(number: int) -> tuple[float, float]:
            found = self.of_lines(lines._replace(mode_number=number))
            moved = found.features.stiffener_deflection if found.features else 0.0
            return solved(found.value, found.status), moved

        rigid = lines._replace(
            longitudinal=tuple(line._replace(bending=math.inf) for line in lines.longitudinal),
            transverse=tuple(line._replace(bending=math.inf) for line in lines.transverse),
        )

        def held() -> float:
            return least if least > max(_GAINS) * mode(1)[0] else self.plate_factor(rigid)

        return _giving_way(mode, held, moving)


def _least_held_shear(panel: Panel) -> float:
    """Between rigid stiffeners and supported edges, no subpanel is weaker than a hinged one."""
    if set(panel.edges) & set("FG"):
        return 0.0
    parts = (part for part, _ in panel.subpanels(Stress()))
    return _SURE_SHARE * min(shear_k(part.a / part.b) * part.sigma_e for part in parts)


def _moved(found: Buckling) -> float:
    return found.mode.features.stiffener_deflection if found.mode else 0.0


def _may_give_way(lowest: Buckling) -> bool:
    """False where it is plain, without another solve, that holding the stiffeners gains nothing."""
    return _moved(lowest) > _AT_REST and lowest.local_at_most > min(_GAINS) * lowest.factor


def _giving_way(
    mode: Callable[[int], tuple[float, float]], held: Callable[[], float], moving: Range = _MOVING
) -> float:
    """How far the lowest mode is overall. `mode` gives a factor, and the stiffeners' deflection."""
    lowest, moved = mode(1)
    if moved <= _AT_REST or not (most := ramp(lowest / held(), *_HELD)):
        return 0.0
    share = ramp(moved, *moving)
    for number in range(2, 2 + _RIVALS):
        if share >= most or not (nearness := ramp(mode(number)[0] / lowest, *_NEAR)):
            break
        share = max(share, nearness * ramp(mode(number)[1], *moving))
    return min(share, most)


def _between(lowest: float, share: float, higher: Callable[[], float]) -> float:
    """The lowest factor, or the higher one, or a geometric mean with this share of the lowest."""
    if share == 1 or lowest == math.inf:
        return lowest
    return float(lowest**share * max(higher(), lowest) ** (1 - share))


def _loads_of_checks(panel: Panel, stresses: Stress) -> Iterator[Stress]:
    """Those under which the checks will ask for the whole panel's overall factor."""
    for each in (stresses, without_tension(stresses)):
        both = [each, each._replace(shear=0.0)][: 1 + bool(panel.longitudinal)]
        yield from (with_capped_tension(load) for load in both if load.compressed or load.shear)
    if not panel.transverse and "x" in stresses.compressed:
        yield alone(stresses, "x", capped=False)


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
