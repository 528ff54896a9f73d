"""What the models of a rectangle with large deflections share."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from plates.errors import InputError
from plates.io.kinds import Choice, Number
from plates.mechanics.karman.compression import Buckling, buckling_of
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.stress import Stress
from plates.models.declare import methods, rectangle
from plates.models.declare.model import Detail, Parameter, Point, Result

Key = TypeVar("Key", bound=Hashable)
Shared = TypeVar("Shared")

TOL = replace(methods.TOL, default=1e-3)
RESTRAINT = rectangle.BY_NAME["restraint"]
ASPECT = replace(rectangle.ASPECT, kind=Number(0.2, 10))
EDGES = replace(
    rectangle.EDGES,
    meaning="supports at x = 0, y = 0, x = a, y = b: S simple, C clamped, E spring; one side may "
    "be F free or G guided",
)
SIDES = Parameter(
    "sides",
    "sides",
    "the unloaded edges in the plate's plane: free to pull in, or kept straight",
    Choice(("free", "straight")),
    "free",
)


class InPlane(NamedTuple):
    """What a sketch says of the edges in the plate's plane."""

    condition: str
    is_compressed: bool


def sharing(
    key_of: Callable[[Point], Key],
    prepare: Callable[[Key], Shared],
    solve: Callable[[Shared, Point], Result],
) -> Callable[[Sequence[Point]], list[Result]]:
    """For a model whose points with one key share what `prepare` makes of it."""

    def solve_all(points: Sequence[Point]) -> list[Result]:
        groups: dict[Key, list[int]] = {}
        for index, point in enumerate(points):
            groups.setdefault(key_of(point), []).append(index)
        results: dict[int, Result] = {}
        for key, indices in groups.items():
            shared = prepare(key)
            results |= {index: solve(shared, points[index]) for index in indices}
        return [results[index] for index in range(len(points))]

    return solve_all


def compressed_plate(point: Point) -> Plate:
    return rectangle.supported_plate(point, load=Stress(1.0, 1.0))


def buckling(point: Point) -> Buckling:
    return buckling_of(compressed_plate(point), point["sides"])


def sides_detail(point: Point) -> Detail:
    return Detail("in_plane", InPlane(point["sides"], is_compressed=True))


def relative_cost(point: Point) -> float:
    """Over that of a square plate with two mirrors."""
    mirrors = sum(point["edges"][index] == point["edges"][index + 2] for index in (0, 1))
    return float(max(point["aspect"], point["aspect"] ** -0.5) * 2.5 ** (2 - mirrors))


def check_compressed_edges(edges: str) -> None:
    if set(edges[0::2]) & set("FG"):
        raise InputError(
            f"edges {edges} leaves a loaded end unsupported. Give S, C or E as the first and the "
            "third letter."
        )
    if not set(edges[1::2]) & set("SCE"):
        raise InputError(
            f"edges {edges} supports neither side, so the plate is a column, with no strength past "
            "buckling. Give S, C or E as the second or the fourth letter."
        )
