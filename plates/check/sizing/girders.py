"""The lightest web, flanges and stiffeners of a girder, under its forces."""

import math
from collections.abc import Sequence
from itertools import product

from plates.check.member import FORCES
from plates.check.schedule import Row
from plates.check.sizing.candidates import FLANGE_SIZES, THICKNESSES, Candidate, Choices, candidates
from plates.check.sizing.search import Trial, lightest
from plates.check.verifier import Verifier
from plates.codes.method import PASS
from plates.errors import InputError
from plates.models.declare.model import Point
from plates.models.declare.real_panel import ribs_of
from plates.models.design.shared.girder import girder_of
from plates.structure.panel import Panel
from plates.structure.steel import Grade

_ROUNDS = 2


def lightest_girder(cases: Sequence[Row], choices: Choices, count: int) -> list[Trial]:
    """The flanges keep their widths, on which the unchecked lateral-torsional buckling depends.

    Webs and flanges are tried in every combination. With stiffeners to choose as well, the search
    goes back and forth between the web and the flanges.
    """
    values, verifier, webs = cases[0].values, Verifier(choices.method), candidates(cases, choices)
    has_thickness = "tf" in values or all(name in values for name in FLANGE_SIZES[1:])
    if has_thickness and not (choices.find_thickness and choices.find_flanges):
        return lightest(cases, webs, count, verifier)
    stock = sorted(map(float, {*THICKNESSES, *choices.thicknesses}))
    is_even = not any(
        f"{size}_{side}" in values for size in ("bf", "tf") for side in ("top", "bottom")
    )
    flanges = list(product(stock, repeat=1 if is_even else 2))
    forces = [{name: row.values.get(name, 0.0) for name in FORCES} for row in cases]
    steels = (cases[0].grade or values.get("fy", math.inf), values.get("fy_flange", 0.0))
    greatest = max(each.steps[0][1] if isinstance(each, Grade) else each for each in steels)

    def among(webs: Sequence[Candidate], flanges: Sequence[tuple[float, ...]]) -> list[Trial]:
        listed = [web._replace(flanges=each) for web, each in product(webs, flanges)]
        # Most of them yield, which needs no verification to tell.
        strong = [each for each in listed if not _yields(each.applied_to(values), forces, greatest)]
        return lightest(cases, strong or listed[-1:], count, verifier)

    plainest = max(webs, key=lambda web: web.section.area if web.section else math.inf)
    plain = [web for web in webs if (web.layout, web.section) == plainest[1:3]]
    trials = among(plain, flanges)
    for _ in range(_ROUNDS if len(plain) < len(webs) else 0):
        # A thinner web leaves more of the moment to the flanges.
        best = trials[0].candidate.flanges
        thicker = tuple(stock[min(stock.index(each) + 1, len(stock) - 1)] for each in best)
        found = among(webs, list({best, thicker}))
        found += among([found[0].candidate], flanges)
        if (merged := _merged([*trials, *found], count))[0] == trials[0]:
            return merged
        trials = merged
    return trials


def _yields(values: Point, forces: Sequence[Point], fy: float) -> bool:
    """On the gross section, at an outer fibre or in shear."""
    web = Panel(values["a"], values["b"], values["t"], 0.0, 0.0)
    try:
        web = web._replace(longitudinal=ribs_of(values, "longitudinal"))
        girders = [girder_of({**values, **each}, web) for each in forces]
    except InputError:  # the search will name the fault, if no candidate is without it
        return False
    return any(
        max(*(abs(each.stress_at(face)) for face in each.faces), abs(each.web_stress.shear)) > fy
        for each in girders
    )


def _merged(trials: Sequence[Trial], count: int) -> list[Trial]:
    passed = {each.candidate: each for each in trials if each.verdict == PASS}.values()
    ranked = sorted(passed, key=lambda each: (each.mass, each.utilisation))
    return ranked[:count] or [min(trials, key=lambda each: each.utilisation)]
