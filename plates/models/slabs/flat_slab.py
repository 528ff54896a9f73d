"""An interior panel of a flat slab (Nádai §§37, 38)."""

from typing import NamedTuple

from plates.errors import InputError
from plates.io.kinds import Number
from plates.mechanics.rectangle.fields import Field
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rigidity import isotropic
from plates.mechanics.slab.deflection import Deflection
from plates.mechanics.slab.loads import UNIFORM, Load, Term, spread
from plates.mechanics.slab.solve import Task, bend
from plates.models.declare import methods, rectangle
from plates.models.declare.idealisation import UNCRACKED
from plates.models.declare.model import Detail, Model, Output, Parameter, Point, Result, each_point
from plates.models.slabs.shared.slab import DEFLECTION, MOMENT

# On the quarter of the panel that has a column at x = y = 0 and the panel's centre opposite.
_PROBES = {
    "w_centre": ("w", 1.0, 1.0),
    "mx_centre": ("mx", 1.0, 1.0),
    "my_centre": ("my", 1.0, 1.0),
    "mx_strip": ("mx", 1.0, 0.0),
    "my_strip": ("my", 0.0, 1.0),
    "mx_between": ("mx", 0.0, 1.0),
    "my_between": ("my", 1.0, 0.0),
    "mx_column": ("mx", 0.0, 0.0),
    "my_column": ("my", 0.0, 0.0),
}
_SMALLEST_COLUMN = 2e-3


class _Quarter(NamedTuple):
    """It was solved at twice its size."""

    deflection: Deflection

    def sampled(self, count: int) -> Field:
        axes, values, _ = self.deflection.sampled(count)
        return Field(
            {name: axis / 2 for name, axis in axes.items()},
            {name: v / {"w": 16, "m": 4}.get(name[0], 2) for name, v in values.items()},
        )


def _solve(point: Point) -> Result:
    aspect, size = point["aspect"], point["column"]
    column = Term(-aspect, spread(size / aspect / 2, size / aspect), spread(size / 2, size))
    quarter = (
        Plate(aspect, "GGGG", isotropic(point["nu"])),
        Load((Term(aspect, UNIFORM, UNIFORM), column)),
    )
    (bent,) = bend([Task(lambda step: quarter, _PROBES, point["tol"])], with_peaks=False)
    if bent.deflection is None:
        return Result({}, status=bent.status)
    values = {name: bent.values[name] / (16 if name[0] == "w" else 4) for name in _PROBES}
    return Result(values, bent.error, bent.status, _Quarter(bent.deflection))


def _check_column(aspect: float, column: float) -> None:
    if column >= aspect or 0 < column < _SMALLEST_COLUMN:
        raise InputError(
            f"column {column:g} does not fit. Give 0 for a point, or from {_SMALLEST_COLUMN:g} to "
            "below the shorter span."
        )


MODEL = Model(
    name="flat_slab",
    summary="An interior panel of a uniformly loaded flat slab, on point or square columns.",
    parameters=(
        Parameter("aspect", "a/b", "span along x over span along y", Number(0.2, 5)),
        Parameter(
            "column",
            "c/b",
            "side of a column, whose reaction is spread evenly; 0 is a point",
            Number(0, 0.9),
            0.0,
        ),
        rectangle.NU,
        methods.method_parameter(),
        methods.TOL,
    ),
    outputs=(
        Output("w_centre", "w_centre", "deflection at the centre, below a column's", DEFLECTION),
        Output("mx_centre", "m_x,centre", "moment along x at the centre", MOMENT),
        Output("my_centre", "m_y,centre", "moment along y at the centre", MOMENT),
        Output(
            "mx_strip", "m_x,strip", "moment along x at mid-span of the column line y = 0", MOMENT
        ),
        Output(
            "my_strip", "m_y,strip", "moment along y at mid-span of the column line x = 0", MOMENT
        ),
        Output("mx_between", "m_x,between", "moment along x across the column line x = 0", MOMENT),
        Output("my_between", "m_y,between", "moment along y across the column line y = 0", MOMENT),
        Output("mx_column", "m_x,column", "moment along x over a column's centre", MOMENT),
        Output("my_column", "m_y,column", "moment along y over a column's centre", MOMENT),
    ),
    solve=each_point(_solve),
    seconds=lambda point: 0.008,
    example={"aspect": (1, 2), "column": 0.1},
    source="Nádai 1925, §§37 and 38",
    checks=(_check_column,),
    plate=lambda point: Plate(point["aspect"], "GGGG"),
    detail=lambda point: Detail("columns", point["column"]),
    idealisation=UNCRACKED,
    sketch_caption="one bay of many,\nbetween lines of symmetry",
)
