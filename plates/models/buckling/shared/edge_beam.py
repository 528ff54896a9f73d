"""Ban's plate: three edges simply supported, and a beam along the fourth."""

from dataclasses import replace

from plates.io.kinds import Number
from plates.mechanics.rectangle.plate import Plate, Stiffener
from plates.mechanics.rigidity import isotropic
from plates.mechanics.stress import Stress
from plates.models.declare import rectangle
from plates.models.declare.model import Parameter, Point

STRESS_SYMBOLS = "σ_m(1−p)", "σ_m(1+p)"
PARAMETERS = (
    replace(rectangle.ASPECT, symbol="a/b", meaning="aspect ratio"),
    Parameter(
        "p",
        "p",
        "load gradient; +1: peak stress at the beam and none at y = 0, −1: the reverse",
        Number(-10, 10),
        0.0,
    ),
    rectangle.NU,
    Parameter("delta", "δ", "the beam's area A/bt, stressed like the edge", Number(0, 100), 0.0),
    Parameter("theta", "θ", "the beam's torsional rigidity GJ/bD", rectangle.RIGIDITY, 0.0),
)


def beam_plate(point: Point, gamma: float = 0.0, wavenumber: float = 0.0) -> Plate:
    return Plate(
        point["aspect"],
        "SSSF",
        isotropic(point["nu"]),
        load=Stress(1 - point["p"], 1 + point["p"]),
        longitudinal=(Stiffener(1.0, gamma, point["delta"], point["theta"]),),
        wavenumber=wavenumber,
    )
