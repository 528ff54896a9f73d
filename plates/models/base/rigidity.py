"""What the models of a least stiffener rigidity share."""

from collections.abc import Sequence

from plates.mechanics.buckling.rigidity import least_rigidities
from plates.mechanics.rectangle.plate import Plate, Stress
from plates.mechanics.rectangle.refine import Estimate
from plates.models.base.declaration import Parameter, Point, Result
from plates.models.base.kinds import Number
from plates.status import Status


def fraction_parameter(of_what: str, default: float) -> Parameter:
    meaning = f"share of {of_what} that must be reached"
    return Parameter("fraction", "f", meaning, Number(0, 2, above=True), default)


def level_tolerance(point: Point) -> float:
    """Near its peaks a least rigidity magnifies the error of its level a thousandfold."""
    return float(max(1e-4 * point["tol"], 1e-11))


def solve_rigidity(
    points: Sequence[Point], plates: Sequence[Plate], references: Sequence[Estimate]
) -> list[Result]:
    """The EI/bD at which each plate reaches its point's `fraction` of the reference's k."""
    # A rigid stiffener may give the reference's k exactly, so aim just below what that can be.
    margins = [reference.error + 1e-11 for reference in references]
    levels = [p["fraction"] * each.value for p, each in zip(points, references, strict=True)]
    rows = [row for row, level in enumerate(levels) if level > 0]
    loaded = [
        plates[row]._replace(
            load=Stress(),
            held=Stress(*(levels[row] * (1 - margins[row]) * part for part in plates[row].load)),
        )
        for row in rows
    ]
    found = least_rigidities(
        loaded, [points[row]["tol"] for row in rows], [2 * margins[row] for row in rows]
    )
    results = [Result({}, status=each.status or Status.SOLVER_FAILED) for each in references]
    for row, each in zip(rows, found, strict=True):
        values = {"gamma_min": each.value, "k": levels[row]}
        results[row] = Result(values, each.error, each.status, each.mode)
    return results
