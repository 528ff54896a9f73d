"""The critical stresses that a verification rests on. Each is solved once, and in batches."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from operator import itemgetter
from typing import NamedTuple

from plates.codes.en1993_reduction import LEAST_PSI
from plates.codes.en1993_stress import Range, Stresses
from plates.mechanics.numerics.convergence import TooLargeError
from plates.mechanics.rectangle.fields import Shape
from plates.mechanics.rectangle.plate import Plate, Stiffener, Stress
from plates.mechanics.rectangle.refine import Estimate
from plates.models import stiffened_panel
from plates.models.base import buckling
from plates.models.base.declaration import Point, Result
from plates.models.base.verification.geometry import KINDS, OTHER, Panel, stresses_in
from plates.status import Status

MODES = ("local", "overall", "stiffener")
SHEAR_CUT = 1 / 3  # of a longitudinal stiffener's I, in shear
_CLEARLY_OVERALL = 0.5  # a stiffener's deflection, over the plate's
_MOST_TENSION = 4.0
_PLATING_STRESS = 1e-3


class UnsolvedError(Exception):
    def __init__(self, status: Status) -> None:
        self.status = status


class Critical(NamedTuple):
    """Factors on a whole panel's stresses."""

    lowest: float = math.nan
    overall: float = math.nan
    mode: str = ""
    half_waves: float = math.nan
    error: float = math.nan
    status: Status = Status.OK
    shape: Shape | None = None


def alone(stresses: Stresses, axis: str, capped: bool = True) -> Stresses:
    """One direct stress with a peak of 1, so that its buckling factor is its critical stress."""
    ends = stresses.along(axis)
    start, end = (max(each / max(ends), LEAST_PSI if capped else -math.inf) for each in ends)
    return Stresses(x=(start, end)) if axis == "x" else Stresses(z=(start, end))


def with_capped_tension(stresses: Stresses) -> Stresses:
    """Leaving out some tension is safe, and spares solving for short waves that never govern."""
    least = -_MOST_TENSION * max(*stresses.x, *stresses.z, abs(stresses.shear))
    # Tension both ways stops shear buckling once its product reaches τ². Just short of that, the
    # factor is huge and the waves are very short.
    half_shear, product = abs(stresses.shear) / 2, max(stresses.x) * max(stresses.z)
    is_taut = not stresses.compressed and half_shear**2 < product < stresses.shear**2
    kept = half_shear / math.sqrt(product) if is_taut else 1.0
    x, z = ((max(kept * start, least), max(kept * end, least)) for start, end in stresses[:2])
    return Stresses(x, z, stresses.shear)


def is_folded(panel: Panel) -> bool:
    """Whether its stiffeners are solved as walls. Otherwise they are lines."""
    return bool(panel.ribs) and not panel.has_lines


def has_struts(panel: Panel, stresses: Stresses) -> bool:
    """Whether the method asks for the overall mode, beside the lowest."""
    return bool(panel.longitudinal or (panel.transverse and "z" in stresses.compressed))


class Solver:
    """It remembers what it has solved, under loads scaled to 1."""

    def __init__(self, tol: float) -> None:
        self.tol = tol
        self.error = 0.0  # the greatest among the results given out, since it was last reset
        self._plates: dict[Plate, Result] = {}
        self._folded: dict[tuple[Panel, Stresses, float], Result] = {}

    def prepare(self, cases: Sequence[tuple[Panel, Stresses, bool]]) -> None:
        """Solves ahead, in few batches. The flag tells whether a case will be verified."""
        plates, folded = [], []
        for panel, stresses, verified in cases:
            if is_folded(panel):
                folded.append((panel, _unit(stresses)[0], 1.0))
            else:
                plates.append(panel.line_model(stresses))
            if verified:
                plates += _plates_of_checks(panel, stresses)
        self._solve_plates(_scaled(plate)[0] for plate in plates)
        self._solve_folded(folded)

    def _solve_plates(self, plates: Iterable[Plate]) -> None:
        new = [plate for plate in dict.fromkeys(plates) if plate not in self._plates]
        points = [{"plate": plate, "tol": self.tol} for plate in new]
        results = _each(partial(buckling.solve_buckling, itemgetter("plate")), points)
        self._plates.update(zip(new, results, strict=True))

    def _solve_folded(self, cases: Iterable[tuple[Panel, Stresses, float]]) -> None:
        if new := [case for case in dict.fromkeys(cases) if case not in self._folded]:
            points = [{**folded_point(*case), "tol": self.tol} for case in new]
            self._folded.update(zip(new, _each(stiffened_panel.MODEL.solve, points), strict=True))

    def _result(self, plate: Plate) -> tuple[Result, float]:
        """Under the load scaled to 1, and the scale."""
        unit, scale = _scaled(plate)
        if unit not in self._plates:
            self._solve_plates([unit])
        return self._noted(self._plates[unit]), scale

    def _folded_result(self, panel: Panel, unit: Stresses, cut: float = 1.0) -> Result:
        self._solve_folded([(panel, unit, cut)])
        return self._noted(self._folded[panel, unit, cut])

    def _noted(self, result: Result) -> Result:
        self.error = max(self.error, result.error)
        return result

    def _factor(self, plate: Plate) -> float:
        result, scale = self._result(plate)
        return _solved(result.values.get("k", math.nan) / scale, result.status)

    def factor(self, panel: Panel, stresses: Stresses, cut: float = 1.0) -> float:
        """The lowest buckling factor, with any stiffeners as lines."""
        return self._factor(panel.line_model(stresses, cut))

    def shear(self, panel: Panel, sign: float) -> float:
        """The lowest τcr under shear alone, with the stiffeners as lines and the cut of 5.3(4)."""
        return self.factor(panel, Stresses(shear=math.copysign(1, sign)), SHEAR_CUT)

    def weakest_subpanel(self, panel: Panel, stresses: Stresses) -> Estimate:
        """The lowest factor among the hinged subpanels; NaN if one could not be solved."""
        found = []
        for part, own in panel.subpanels(stresses):
            if own.compressed or own.shear:
                (values, error, status, _), scale = self._result(
                    part.line_model(with_capped_tension(own))
                )
                if status not in (Status.OK, Status.NEVER_BUCKLES):
                    return Estimate()
                found += [] if status else [Estimate(values["k"] / scale, error)]
        return min(found, key=lambda each: each.value, default=Estimate())

    def overall_shear(self, panel: Panel, sign: float) -> float:
        """τcr of the overall mode, with that cut. Lines give the safer value, if they show it."""
        unit, lowest = Stresses(shear=math.copysign(1, sign)), self.shear(panel, sign)
        lines, _ = self._result(panel.line_model(unit, SHEAR_CUT))
        if lines.values["stiffener_deflection"] >= _CLEARLY_OVERALL or not is_folded(panel):
            return lowest
        values, _, status, _ = self._folded_result(panel, unit, SHEAR_CUT)
        return max(_solved(values.get("alpha_overall", math.nan), status), lowest)

    def fixity(self, panel: Panel, axis: str, softer: float = 1.0) -> float:
        """A column's buckling load over that with hinged ends. `softer` scales the springs."""
        first = "xz".index(axis)
        start, end = panel.edges[first], panel.edges[first + 2]
        if start == end == "S":
            return 1.0
        scale = softer * panel.length(axis) / panel.b
        springs = (panel.springs[first] * scale, 0.0, panel.springs[first + 2] * scale, 0.0)
        return self._factor(Plate(1.0, f"{start}G{end}G", panel.nu, springs, Stress(1.0, 1.0)))

    def attempt(self, panel: Panel, stresses: Stresses) -> Critical:
        """The whole panel's lowest mode. The status tells if there is none."""
        if is_folded(panel):
            unit, scale = _unit(stresses)
            result, main = self._folded_result(panel, unit), "alpha_cr"
        else:
            (result, scale), main = self._result(panel.line_model(stresses)), "k"
        values, error, status, shape = result
        if main not in values:
            return Critical(status=status)
        names = (main, "alpha_overall" if panel.ribs else main)
        lowest, overall = (values.get(name, math.nan) / scale for name in names)
        mode = MODES[int(values["mode"])]
        found = Critical(lowest, overall, mode, values["half_waves"], error, status, shape)
        return self._with_walls(found, panel, stresses) if panel.has_lines else found

    def _with_walls(self, found: Critical, panel: Panel, stresses: Stresses) -> Critical:
        """Sections that cross lines may buckle first. They are solved between the lines."""
        for axis in "xz":
            if any(rib.section for rib in panel.along(axis)):
                bay = max(panel.strips(OTHER[axis]), key=lambda ends: ends[1] - ends[0])
                part = panel.part(x=bay) if axis == "x" else panel.part(z=bay)
                own = stresses_in(stresses, *((bay, (0, 1)) if axis == "x" else ((0, 1), bay)))
                if part.has_lines or any(ends[1] and not ends[0] for ends in own[:2]):
                    continue
                if (walls := self.attempt(part, own)).lowest < found.lowest:
                    return walls._replace(overall=math.nan, shape=None)
        return found

    def whole(self, panel: Panel, stresses: Stresses) -> Critical:
        """With the overall mode too. It raises `UnsolvedError` rather than return NaN."""
        found = self.attempt(panel, stresses)
        lowest, overall = _solved(found.lowest, found.status), found.overall
        if not has_struts(panel, stresses):
            overall = lowest
        elif not is_folded(panel):
            overall = lowest
            if found.mode != "overall":
                overall = max(self._factor(_lumped(panel.line_model(stresses))), lowest)
        return found._replace(lowest=lowest, overall=_solved(overall, found.status))


def _each(
    solve: Callable[[Sequence[Point]], list[Result]], points: Sequence[Point]
) -> list[Result]:
    """A point that is too large for the solver does not stop the others."""
    try:
        return solve(points)
    except TooLargeError:
        if len(points) == 1:
            return [Result({}, status=Status.NOT_CONVERGED)]
    return [result for point in points for result in _each(solve, [point])]


def _solved(value: float, status: Status) -> float:
    if status == Status.NEVER_BUCKLES:
        return math.inf
    if status or not value > 0:
        raise UnsolvedError(Status(status or Status.SOLVER_FAILED))
    return value


def _plates_of_checks(panel: Panel, stresses: Stresses) -> Iterator[Plate]:
    """Most of what the checks will ask for. The rest is solved when they do."""
    if panel.ribs and stresses.shear:
        yield panel.line_model(Stresses(shear=math.copysign(1, stresses.shear)), SHEAR_CUT)
    for part, own in panel.subpanels(stresses):
        if panel.ribs and (own.compressed or own.shear):
            yield part.line_model(with_capped_tension(own))
        yield from (part.line_model(alone(own, axis)) for axis in own.compressed)


def _rounded(value: float) -> float:
    return float(f"{value:.11g}")


def _scaled(plate: Plate) -> tuple[Plate, float]:
    scale = max(map(abs, plate.load))
    load = Stress(*(_rounded(stress / scale) for stress in plate.load))
    return plate._replace(aspect=_rounded(plate.aspect), load=load), scale


def _unit(stresses: Stresses) -> tuple[Stresses, float]:
    scale = max(map(abs, (*stresses.x, *stresses.z, stresses.shear)))
    x, z = ((_rounded(start / scale), _rounded(end / scale)) for start, end in stresses[:2])
    return Stresses(x, z, _rounded(stresses.shear / scale)), scale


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
    start, end, y, shear = plate.load
    return plate._replace(
        load=Stress(start * along, end * along, y * across, shear),
        longitudinal=loaded(plate.longitudinal, 1.0),
        transverse=loaded(plate.transverse, plate.aspect),
    )


def _ratio(ends: Range) -> float:
    return ends[1] / ends[0] if ends[0] else 1.0


def folded_point(panel: Panel, stresses: Stresses, cut: float = 1.0) -> Point:
    """As `stiffened_panel` takes it."""
    point = {parameter.name: parameter.default for parameter in stiffened_panel.MODEL.parameters}
    point |= {"a": panel.a, "b": panel.b, "t": panel.t, "E": panel.modulus, "nu": panel.nu}
    point |= {"edges": panel.edges, "restraint": panel.springs if "E" in panel.edges else ()}
    point |= {"sigma_x": stresses.x[0], "psi": _ratio(stresses.x), "tau": stresses.shear}
    point |= {"sigma_y": stresses.z[0], "psi_y": _ratio(stresses.z), "longitudinal_rigidity": cut}
    point |= {"separate": has_struts(panel, stresses), "held": False}
    for axis, kind in KINDS.items():
        if ribs := panel.along(axis):
            point[f"{kind}_at"] = tuple(rib.at for rib in ribs)
            point[f"{kind}_section"] = "; ".join(str(rib.section) for rib in ribs)
    return point
