"""The elastic buckling of real panels. Each problem is solved once, and in batches."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from plates.mechanics.buckling.factors import buckling_factors
from plates.mechanics.folded.buckling import (
    Buckling,
    buckle_locally,
    buckle_together,
    lowest_few,
    suppressed_factors,
)
from plates.mechanics.numerics.convergence import TooLargeError
from plates.mechanics.rectangle.fields import Shape
from plates.mechanics.rectangle.modes import OVERALL_FROM
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.refine import Estimate
from plates.mechanics.rigidity import isotropic
from plates.mechanics.stress import Range, Stress
from plates.status import Status
from plates.structure.panel import OTHER, Panel
from plates.structure.stresses import stress_within

Found = TypeVar("Found")

MODES = ("local", "overall", "stiffener")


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


def is_folded(panel: Panel) -> bool:
    """Whether its stiffeners are solved as walls. Otherwise they are lines."""
    return bool(panel.ribs) and not panel.has_lines


def solved(value: float, status: Status) -> float:
    """Infinity for what never buckles. It raises `UnsolvedError` rather than return NaN."""
    if status == Status.NEVER_BUCKLES:
        return math.inf
    if status or not value > 0:
        raise UnsolvedError(Status(status or Status.SOLVER_FAILED))
    return value


class Buckler:
    """It remembers what it has solved, under loads scaled to 1."""

    def __init__(self, tol: float) -> None:
        self.tol = tol
        self.error = 0.0  # the greatest among the results given out, since it was last reset
        self._lines: dict[Plate, Estimate] = {}
        self._walls: dict[Hashable, dict[Stress, Any]] = defaultdict(dict)

    def solve_ahead(self, plates: Iterable[Plate]) -> None:
        units = dict.fromkeys(_scaled(plate)[0] for plate in plates)
        new = [plate for plate in units if plate not in self._lines]
        self._lines.update(zip(new, _estimates(new, self.tol), strict=True))

    def of_lines(self, plate: Plate) -> Estimate:
        unit, scale = _scaled(plate)
        if unit not in self._lines:
            self.solve_ahead([unit])
        found = self._lines[unit]
        self.error = max(self.error, found.error)
        return found._replace(value=found.value / scale)

    def of_walls(self, panel: Panel, stress: Stress, cut: float = 1.0, number: int = 1) -> Buckling:
        (found,) = self.walls_ahead(panel, [stress], cut, number)
        self.error = max(self.error, found.error)
        return found

    def one_of_few(
        self, panel: Panel, stress: Stress, cut: float, count: int, number: int
    ) -> Buckling:
        """`of_walls`, where the modes up to `count` are likely to be asked for too."""

        def solve(units: list[Stress]) -> list[list[Buckling]]:
            return lowest_few(panel.folded(cut), units, self.tol, count)

        ((few, scale),) = self._once(("few", count, panel, cut), [stress], solve, list[Buckling]())
        if not few or (found := few[number - 1]).status:
            return self.of_walls(panel, stress, cut, number)
        self.error = max(self.error, found.error)
        return found._replace(factor=found.factor / scale)

    def walls_ahead(
        self, panel: Panel, loads: Sequence[Stress], cut: float = 1.0, number: int = 1
    ) -> list[Buckling]:
        """Loads on one panel cost far less together than one by one."""

        def solve(units: list[Stress]) -> list[Buckling]:
            return buckle_together(panel.folded(cut), units, self.tol, number, separate=False)

        failed = Buckling(status=Status.NOT_CONVERGED)
        found = self._once((number, panel, cut), loads, solve, failed)
        return [
            each._replace(factor=each.factor / scale, local_at_most=each.local_at_most / scale)
            for each, scale in found
        ]

    def held_factor(self, panel: Panel, stress: Stress, gains: Range, cut: float = 1.0) -> float:
        """The lowest factor of its walls, with the stiffeners' feet kept straight.

        It is exact only within these `gains` over the lowest factor, and else on the right side.
        """
        return _converged(*self.held_ahead(panel, [stress], gains, cut))

    def held_ahead(
        self, panel: Panel, loads: Sequence[Stress], gains: Range, cut: float = 1.0
    ) -> list[float]:
        def solve(units: list[Stress]) -> list[float]:
            lowest = (each.factor for each in self.walls_ahead(panel, units, cut))
            ranges = [(gains[0] * factor, gains[1] * factor) for factor in lowest]
            found = buckle_locally(panel.folded(cut), units, self.tol, ranges)
            return [math.nan if each.status else each.factor for each in found]

        found = self._once(("held", gains, panel, cut), loads, solve, math.nan)
        return [factor / scale for factor, scale in found]

    def suppressed_factor(self, panel: Panel, stress: Stress, cut: float = 1.0) -> float:
        """That with local buckling suppressed instead."""
        return _converged(*self.suppressed_ahead(panel, [stress], cut))

    def suppressed_ahead(
        self, panel: Panel, loads: Sequence[Stress], cut: float = 1.0
    ) -> list[float]:
        def solve(units: list[Stress]) -> list[float]:
            lowest = [each.factor for each in self.walls_ahead(panel, units, cut)]
            if any(map(math.isnan, lowest)):
                raise TooLargeError
            return suppressed_factors(panel.folded(cut), units, lowest, self.tol)

        found = self._once(("suppressed", panel, cut), loads, solve, math.nan)
        return [factor / scale for factor, scale in found]

    def _once(
        self,
        problem: Hashable,
        loads: Sequence[Stress],
        solve: Callable[[list[Stress]], list[Found]],
        failed: Found,
    ) -> list[tuple[Found, float]]:
        """The result under each load scaled to 1, and that scale."""
        known, units = self._walls[problem], list(map(_unit, loads))
        if new := [*dict.fromkeys(unit for unit, _ in units if unit not in known)]:
            known.update(zip(new, _each_that_fits(solve, new, failed), strict=True))
        return [(known[unit], scale) for unit, scale in units]

    def plate_factor(self, plate: Plate) -> float:
        found = self.of_lines(plate)
        return solved(found.value, found.status)

    def factor(self, panel: Panel, stress: Stress, cut: float = 1.0) -> float:
        """The lowest buckling factor, with any stiffeners as lines."""
        return self.plate_factor(panel.line_model(stress, cut))

    def fixity(self, panel: Panel, axis: str, softer: float = 1.0) -> float:
        """A column's buckling load over that with hinged ends. `softer` scales the springs."""
        first = "xy".index(axis)
        start, end = panel.edges[first], panel.edges[first + 2]
        if start == end == "S":
            return 1.0
        scale = softer * panel.length(axis) / panel.b
        springs = (panel.springs[first] * scale, 0.0, panel.springs[first + 2] * scale, 0.0)
        return self.plate_factor(
            Plate(1.0, f"{start}G{end}G", isotropic(panel.nu), springs, Stress(1.0, 1.0))
        )

    def critical(self, panel: Panel, stress: Stress, overall: bool = False) -> Critical:
        """The lowest mode, and if asked the `overall` one. The status tells if there is none."""
        if is_folded(panel):
            factor, error, status, mode, *_ = self.of_walls(panel, stress)
            if mode is None:
                return Critical(status=status)
            higher = factor if overall else math.nan
            if overall and not status and mode.features.stiffener_deflection < OVERALL_FROM:
                try:
                    higher = max(self.suppressed_factor(panel, stress), factor)
                except UnsolvedError as unsolved:
                    higher, status = math.nan, unsolved.status
            return Critical(
                factor, higher, MODES[mode.features.kind], mode.half_waves, error, status, mode
            )
        factor, error, shape, status, features = self.of_lines(panel.line_model(stress))
        if features is None:
            return Critical(status=status)
        kind = MODES[int(features.stiffener_deflection >= OVERALL_FROM)]
        higher = math.nan if panel.ribs else factor
        found = Critical(factor, higher, kind, features.half_waves, error, status, shape)
        return self._with_walls(found, panel, stress) if panel.has_lines else found

    def _with_walls(self, found: Critical, panel: Panel, stress: Stress) -> Critical:
        """Sections that cross lines may buckle first. They are solved between the lines."""
        for axis in (axis for axis in "xy" if any(rib.section for rib in panel.along(axis))):
            for bay in panel.strips(OTHER[axis]):
                x, y = (bay, (0, 1)) if axis == "x" else ((0, 1), bay)
                own = stress_within(stress, x, y)
                if own.can_buckle and not (part := panel.part(x, y)).has_lines:
                    walls = self.critical(part, own)
                    if walls.lowest < found.lowest:
                        found = walls._replace(overall=math.nan, shape=None)
        return found


def _converged(factor: float) -> float:
    if math.isnan(factor):
        raise UnsolvedError(Status.NOT_CONVERGED)
    return factor


def _each_that_fits(
    solve: Callable[[list], list[Found]], problems: list, failed: Found
) -> list[Found]:
    """A problem that is too large for the solver does not stop the others."""
    try:
        return solve(problems)
    except TooLargeError:
        if len(problems) == 1:
            return [failed]
    return [found for each in problems for found in _each_that_fits(solve, [each], failed)]


def _estimates(plates: list[Plate], tol: float) -> list[Estimate]:
    failed = Estimate(status=Status.NOT_CONVERGED)
    return _each_that_fits(lambda some: buckling_factors(some, [tol] * len(some)), plates, failed)


def _rounded(value: float) -> float:
    return float(f"{value:.11g}")


@lru_cache(maxsize=1024)
def _unit(stress: Stress) -> tuple[Stress, float]:
    scale = max(map(abs, stress))
    return Stress(*map(_rounded, stress.over(scale))), scale


def _scaled(plate: Plate) -> tuple[Plate, float]:
    load, scale = _unit(plate.load)
    return plate._replace(aspect=_rounded(plate.aspect), load=load), scale
