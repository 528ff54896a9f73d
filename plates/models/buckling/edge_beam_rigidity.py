"""The least rigidity at which an edge beam acts as a support."""

from collections.abc import Sequence

from plates.mechanics.buckling.factors import buckling_factors
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.refine import Estimate
from plates.models.buckling.shared import edge_beam, rigidity
from plates.models.declare import methods
from plates.models.declare.idealisation import ideal_plate
from plates.models.declare.model import Model, Output, Point, Result


def _supported(plates: Sequence[Plate], tols: Sequence[float]) -> list[Estimate]:
    hinged = [Plate(plate.aspect, load=plate.load) for plate in plates]
    return buckling_factors(hinged, tols, describe=False)


def _solve(points: Sequence[Point]) -> list[Result]:
    return rigidity.solve_rigidity(points, list(map(edge_beam.beam_plate, points)), _supported)


MODEL = Model(
    name="edge_beam_rigidity",
    summary="The least rigidity of an edge beam that makes a plate nearly as strong as a support.",
    parameters=(
        *edge_beam.PARAMETERS,
        rigidity.fraction_parameter("the simply supported plate's k", 0.95),
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(
        Output("gamma_min", "γ_min", "least beam rigidity EI/bD"),
        Output("k", "k", "the level σ_m,cr/σ_e that the plate then reaches"),
    ),
    solve=_solve,
    seconds=lambda point: 5e-5 + 4e-5 * point["aspect"],
    example={"aspect": (1, 5), "delta": 0.1},
    source="Ban 1935",
    plate=edge_beam.beam_plate,
    idealisation=ideal_plate(edge_beam.beam_plate),
    stress_symbols=edge_beam.STRESS_SYMBOLS,
)
