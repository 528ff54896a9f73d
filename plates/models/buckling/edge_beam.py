"""A plate with an edge beam, under a stress that varies across its width (Ban)."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from plates.classical import ban
from plates.codes.en1993 import formulae as en1993
from plates.errors import InputError
from plates.io.kinds import Count
from plates.mechanics.rectangle.plate import Plate
from plates.models.buckling.shared import edge_beam
from plates.models.declare import buckling, methods, rectangle
from plates.models.declare.idealisation import ideal_plate
from plates.models.declare.model import Model, Output, Parameter, Point, Result
from plates.status import Status

_ONE_WAVE: dict[str, Callable[[Point, float], float]] = {
    "exact": lambda at, length: ban.exact(length, at["gamma"], at["nu"]),
    "finite_difference": lambda at, length: ban.finite_difference(
        length, at["gamma"], at["p"], at["nu"], at["intervals"]
    ),
    "energy": lambda at, length: ban.energy(length, at["gamma"], at["p"], at["nu"]),
    "two_term": lambda at, length: ban.two_term(length, at["p"]),
    "timoshenko": lambda at, length: ban.timoshenko(length, at["nu"]),
}


def _plate(point: Point) -> Plate:
    wavenumber = point["held_half_waves"] * math.pi / point["aspect"]
    return edge_beam.beam_plate(point, point["gamma"], wavenumber)


def _ban(point: Point) -> Result:
    one_wave, aspect = partial(_ONE_WAVE[point["method"]], point), point["aspect"]
    if count := point["held_half_waves"]:
        k = one_wave(aspect / count)
    elif one_wave(aspect) == math.inf:
        k = math.inf
    else:
        shortest = ban.SHORTEST_ENERGY_WAVE * (point["method"] == "energy")
        k, count = ban.lowest_count(one_wave, aspect, point["p"], point["nu"], shortest)
    if k == math.inf:
        return Result({}, status=Status.NOT_CONVERGED)  # no difference point is in compression
    return Result({"k": k, "half_waves": count})


def _check_case(method: str, gamma: float, p: float) -> None:
    if method == methods.CONVERGED:
        return
    needs = {
        "exact": (p == 0, "a uniform stress, p 0"),
        "finite_difference": (True, ""),
        "energy": (abs(p) <= 1, "p from -1 to 1"),
        "two_term": (gamma == math.inf and abs(p) <= 1, "gamma inf and p from -1 to 1"),
        "timoshenko": (gamma == p == 0, "gamma 0 and p 0"),
    }
    if not needs[method][0]:
        usable = ", ".join([methods.CONVERGED, *(name for name, (ok, _) in needs.items() if ok)])
        raise InputError(
            f"method '{method}' holds only for {needs[method][1]}, not gamma {gamma:g} with "
            f"p {p:g}. Use one of: {usable}."
        )


def _check_beam(method: str, delta: float, theta: float) -> None:
    if method != methods.CONVERGED and (delta or theta):
        raise InputError(
            f"method '{method}' leaves out the beam's area and torsion. "
            f"Drop delta and theta, or use method '{methods.CONVERGED}'."
        )


def _check_wave(method: str, aspect: float, held_half_waves: int) -> None:
    if method == "energy":
        name = "aspect over held_half_waves" if held_half_waves > 1 else "aspect"
        length = aspect / max(held_half_waves, 1)
        methods.require_range(method, name, length, ban.SHORTEST_ENERGY_WAVE, 50)


def _seconds(point: Point) -> float:
    each = (
        (point["intervals"] / 200) ** 3 / 400 + 2e-4 if point["method"] != methods.CONVERGED else 0
    )
    return float(4e-5 + (1e-5 + each) * point["aspect"])


def _by_en1993(point: Point) -> float:
    """The code knows a free edge and a supported one; k is on the mean stress."""
    edges = {0: "SSSF", math.inf: "SSSS"}.get(point["gamma"], "")
    start, end = 1 - point["p"], 1 + point["p"]
    return float(en1993.direct_k(edges, start, end) / max(start, end))


MODEL = Model(
    name="edge_beam",
    summary="Buckling of a plate with three simply supported edges and a beam along the fourth.",
    parameters=(
        edge_beam.PARAMETERS[0],
        Parameter(
            "gamma", "γ", "bending rigidity EI/bD of the beam at y = b", rectangle.RIGIDITY, 0.0
        ),
        *edge_beam.PARAMETERS[1:],
        buckling.HELD_HALF_WAVES,
        methods.method_parameter(*_ONE_WAVE),
        Parameter("intervals", "t", "intervals of the finite differences", Count(2, 1000), 4),
        methods.TOL,
    ),
    outputs=(
        Output("k", "k", "critical mean stress σ_m,cr/σ_e"),
        replace(buckling.HALF_WAVES, meaning="half-waves along x"),
        methods.DEVIATION,
    ),
    solve=methods.by_method("k", partial(buckling.solve_buckling, _plate), _ban),
    seconds=_seconds,
    example={"aspect": (0.5, 5), "gamma": 4, "p": 1},
    source="Ban 1935",
    checks=(_check_case, _check_beam, _check_wave),
    plate=_plate,
    idealisation=ideal_plate(_plate),
    stress_symbols=edge_beam.STRESS_SYMBOLS,
    codes={"en1993": {"k": _by_en1993}},
)
