"""The position at which one longitudinal stiffener does the most."""

from collections.abc import Sequence

import numpy as np

from plates.io.kinds import Number
from plates.mechanics.buckling.factors import buckling_factors
from plates.mechanics.buckling.position import factors_when_moved, moved_mode
from plates.mechanics.rectangle.modes import HarmonicMode
from plates.mechanics.rectangle.plate import Plate, Stiffener
from plates.mechanics.rectangle.refine import Estimate
from plates.models.declare import methods, rectangle
from plates.models.declare.idealisation import ideal_plate
from plates.models.declare.model import Model, Output, Parameter, Point, Result
from plates.status import Status

_FIRST_SCAN = [step / 32 for step in range(1, 32)]
_FINEST = 1e-4  # the position is found to this, or closer where k needs it


def _plate(point: Point, position: float = 0.25) -> Plate:
    rib = Stiffener(position, point["gamma"], point["delta"], point["theta"])
    return Plate(point["aspect"], load=rectangle.stress_of(point), longitudinal=(rib,))


def _solve(points: Sequence[Point]) -> list[Result]:
    """Scans the depth, then bisects about each point's best position."""
    tols, gap = [point["tol"] / 4 for point in points], _FIRST_SCAN[0]
    scanned = buckling_factors(
        [_plate(point, at) for point in points for at in _FIRST_SCAN],
        np.repeat(tols, len(_FIRST_SCAN)).tolist(),
        describe=False,
    )
    tried = [
        dict(zip(_FIRST_SCAN, scanned[first : first + len(_FIRST_SCAN)], strict=True))
        for first in range(0, len(scanned), len(_FIRST_SCAN))
    ]
    results = [_best(each, gap) for each in tried]
    starts = [result.values.get("position", 0.5) for result in results]
    plates = list(map(_plate, points, starts))
    rows = [row for row, result in enumerate(results) if not result.status]
    while rows:
        gap /= 2
        around = [
            (row, results[row].values["position"] + side * gap) for row in rows for side in (-1, 1)
        ]
        around = [(row, at) for row, at in around if 2e-3 < at < 1 - 2e-3]
        found = factors_when_moved(
            [plates[row] for row, _ in around],
            [at for _, at in around],
            [tols[row] for row, _ in around],
        )
        for (row, at), estimate in zip(around, found, strict=True):
            tried[row][at] = estimate
        for row in rows:
            results[row] = _best(tried[row], gap)
            if gap < 1e-11 and results[row].error > points[row]["tol"]:
                results[row] = results[row]._replace(status=Status.NOT_CONVERGED)
        rows = [
            row
            for row in rows
            if not results[row].status
            and (gap > _FINEST or results[row].error > points[row]["tol"])
        ]
    return list(map(_on_own_mesh, results, starts))


def _on_own_mesh(result: Result, start: float) -> Result:
    mode = result.shape
    if not isinstance(mode, HarmonicMode) or start not in mode.y.nodes:
        return result
    return result._replace(shape=moved_mode(mode, start, result.values["position"]))


def _best(tried: dict[float, Estimate], gap: float) -> Result:
    if status := max(each.status for each in tried.values()):
        return Result({}, status=status)
    # Of two mirror images that are equally good, take the one nearer y = 0.
    position = max(tried, key=lambda at: tried[at].value * (1 - 1e-9 * at))
    k, error, mode, *_ = tried[position]
    # At a cusp, the peak lies no further above the best than its neighbours lie below.
    drop = max(k - tried.get(position + side * gap, tried[position]).value for side in (-1, 1))
    return Result({"k": k, "position": position}, error + drop / k, shape=mode)


MODEL = Model(
    name="stiffener_position",
    summary="The best position of one longitudinal stiffener on a simply supported panel.",
    parameters=(
        rectangle.ASPECT,
        Parameter(
            "gamma",
            "γ",
            "the stiffener's bending rigidity EI/bD",
            Number(0, 1e9, above=True, infinite=True),
        ),
        Parameter("delta", "δ", "the stiffener's area A/bt", Number(0, 100), 0.0),
        Parameter(
            "theta", "θ", "the stiffener's torsional rigidity GJ/bD", rectangle.RIGIDITY, 0.0
        ),
        *rectangle.parameters("sigma_x", "psi", "sigma_y", "tau", "nu"),
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(
        Output("k", "k", "the greatest buckling factor on the given stresses"),
        Output("position", "y/b", "the stiffener's position that gives the greatest k"),
    ),
    solve=_solve,
    seconds=lambda point: (0.3 if point["tau"] else 0.008) * max(point["aspect"], 1),
    example={"psi": (-1, 0), "aspect": 1, "gamma": 10, "sigma_x": 1},
    source="Nádai 1925, §70",
    checks=(rectangle.check_load,),
    plate=_plate,
    idealisation=ideal_plate(_plate),
)
