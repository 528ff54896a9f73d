"""A web under a patch of pressure on one long edge."""

import math
from collections.abc import Sequence
from dataclasses import replace

from plates.codes.en1993 import formulae as en1993
from plates.errors import InputError
from plates.io.kinds import Choice, Number, Numbers
from plates.mechanics.buckling.patch import Patch, patch_factor
from plates.mechanics.rectangle.plate import Plate
from plates.models.declare import methods, rectangle
from plates.models.declare.idealisation import ideal_plate
from plates.models.declare.model import Detail, Model, Output, Parameter, Point, Result


def _plate(point: Point) -> Plate:
    ribs = rectangle.stiffeners(point["longitudinal_at"], point["gamma_l"], (), point["theta_l"])
    return rectangle.supported_plate(point, longitudinal=ribs)


def _patch(point: Point) -> Patch:
    return Patch(point["patch_at"], point["patch_length"], point["reaction"] == "opposite")


def _solve(points: Sequence[Point]) -> list[Result]:
    solved = (patch_factor(_plate(point), _patch(point), point["tol"]) for point in points)
    return [Result({"k": k[0]}, error[0], status, mode) for k, error, mode, status in solved]


def _check_patch(patch_at: float, patch_length: float) -> None:
    if patch_length / 2 > min(patch_at, 1 - patch_at) + 1e-12:
        raise InputError(
            f"a patch_length of {patch_length:g} at patch_at {patch_at:g} runs off the edge. "
            "Shorten the patch, or move it toward 0.5."
        )


def _check_edges(edges: str) -> None:
    if set(edges) - set("SCE"):
        raise InputError(f"edges {edges} leave an edge unsupported. Use the letters S, C and E.")


def _check_stiffeners(longitudinal_at: tuple, gamma_l: tuple, theta_l: tuple) -> None:
    rectangle.check_stiffeners("longitudinal_at", longitudinal_at, gamma_l=gamma_l, theta_l=theta_l)


def _by_en1993(point: Point) -> float:
    if point["longitudinal_at"]:
        return math.nan
    in_our_unit = 0.9 * 12 * (1 - point["nu"] ** 2) / math.pi**2
    return float(in_our_unit * en1993.patch_k(point["aspect"], point["reaction"] == "opposite"))


MODEL = Model(
    name="patch_load",
    summary="Buckling of a web under a patch load on the edge y = b, with its stresses solved.",
    parameters=(
        replace(rectangle.ASPECT, kind=Number(0.2, 10)),
        Parameter("patch_length", "s/a", "loaded length, over a", Number(0, 1)),
        Parameter("patch_at", "x/a", "the patch's centre", Number(0.02, 0.98), 0.5),
        Parameter(
            "reaction",
            "reaction",
            "shear in the end posts, or an opposite patch on y = 0",
            Choice(("shear", "opposite")),
            "shear",
        ),
        *rectangle.parameters("edges", "restraint", "nu"),
        replace(rectangle.BY_NAME["longitudinal_at"], kind=Numbers(Number(0.02, 0.98), 4)),
        *rectangle.parameters("gamma_l", "theta_l"),
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(Output("k", "k_F", "critical force F_cr·b/π²D"),),
    solve=_solve,
    seconds=lambda point: 0.01 * max(point["aspect"], 1),
    example={"aspect": (0.8, 2), "patch_length": 0.25},
    source="Nádai 1925, §§53–56",
    checks=(rectangle.check_restraint, _check_edges, _check_patch, _check_stiffeners),
    plate=_plate,
    detail=lambda point: Detail("patch", _patch(point)),
    idealisation=ideal_plate(_plate),
    codes={"en1993": {"k": _by_en1993}},
)
