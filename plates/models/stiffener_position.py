"""The position at which one longitudinal stiffener does the most."""

from collections.abc import Sequence

import numpy as np

from plates.mechanics.buckling.factors import buckling_factors
from plates.mechanics.rectangle.plate import Plate, Stiffener
from plates.mechanics.rectangle.refine import Estimate
from plates.models.base import methods, rectangle
from plates.models.base.declaration import Model, Output, Parameter, Point, Result
from plates.models.base.kinds import Number
from plates.status import Status

_FIRST_SCAN = np.arange(1, 32) / 32
_FINEST = 1e-4  # the position is found to this, or closer where k needs it


def _plate(point: Point, position: float = 0.25) -> Plate:
    rib = Stiffener(position, point["gamma"], point["delta"], point["theta"])
    return Plate(point["aspect"], load=rectangle.stress_of(point), longitudinal=(rib,))


def _solve(points: Sequence[Point]) -> list[Result]:
    """Bisects about each point's best position. Positions are dyadic, so points share meshes."""
    tried: list[dict[float, Estimate]] = [{} for _ in points]
    wanted = {row: _FIRST_SCAN.tolist() for row in range(len(points))}
    results, gap = [Result({})] * len(points), float(_FIRST_SCAN[0])
    while wanted:
        candidates = [(row, at) for row, positions in wanted.items() for at in positions]
        plates = [_plate(points[row], at) for row, at in candidates]
        found = buckling_factors(plates, [points[row]["tol"] / 4 for row, _ in candidates])
        for (row, at), estimate in zip(candidates, found, strict=True):
            tried[row][at] = estimate
        for row in list(wanted):
            results[row] = result = _best(tried[row], gap)
            if result.status or (gap <= _FINEST and result.error <= points[row]["tol"]):
                del wanted[row]
            elif gap < 1e-11:
                results[row] = result._replace(status=Status.NOT_CONVERGED)
                del wanted[row]
            else:
                around = (result.values["position"] + side * gap / 2 for side in (-1, 1))
                wanted[row] = [at for at in around if 2e-3 < at < 1 - 2e-3]
        gap /= 2
    return results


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
    seconds=lambda point: (0.3 if point["tau"] else 0.03) * max(point["aspect"], 1),
    example={"psi": (-1, 0), "aspect": 1, "gamma": 10, "sigma_x": 1},
    source="Nádai 1925, §70",
    checks=(rectangle.check_load,),
    plate=_plate,
)
