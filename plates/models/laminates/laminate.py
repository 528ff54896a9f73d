"""A laminated or other anisotropic rectangle in real units: buckling, deflection and frequency."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from plates.errors import InputError
from plates.io.kinds import Number
from plates.mechanics.buckling.factors import buckling_factors
from plates.mechanics.rectangle.fields import Field
from plates.mechanics.rectangle.modes import SurfaceMode
from plates.mechanics.rectangle.plate import Plate
from plates.mechanics.rectangle.refine import Estimate
from plates.mechanics.rectangle.shearing import Slopes
from plates.mechanics.slab.deflection import Deflection
from plates.mechanics.slab.loads import UNIFORM, Load, Term
from plates.mechanics.slab.solve import Task, bend
from plates.mechanics.stress import Stress
from plates.mechanics.vibration import natural_frequency
from plates.models.declare import buckling, methods, rectangle
from plates.models.declare.model import Model, Output, Parameter, Point, Result
from plates.models.laminates.shared import material
from plates.models.laminates.shared.material import D_MATRIX, LENGTH, laminate_at
from plates.status import Status

THICK_FROM = 0.05  # the `shear_loss` from which a plate is called thick
_LOAD = Number(-1e9, 1e9)
_THIN = (
    "Ideal elastic thin plate with small deflections: no imperfections, transverse shear or "
    "partial factors. Ply failure is not checked."
)
_UNSYMMETRIC = (
    "The layup is unsymmetric, and is solved with its reduced bending stiffness D − B·A⁻¹·B. That "
    "is an approximation, and such a plate may bend from the first in-plane load."
)
_NO_SHEAR = "Give A55 and A44 for an estimate of what transverse shear takes from a sandwich."
_APART = (
    "The deflection and frequency leave out the in-plane loads, which take a share of up to "
    "about 1/α_cr from the stiffness."
)


def plate_of(point: Point) -> Plate:
    rigidity, edges = laminate_at(point).rigidity, point["edges"]
    euler = math.pi**2 * rigidity.d11 / point["b"] ** 2
    return Plate(
        point["a"] / point["b"],
        edges,
        rigidity.over(rigidity.d11),
        rectangle.springs(edges, point["restraint"]),
        _forces(point).over(euler),
    )


def _forces(point: Point) -> Stress:
    along, across = point["Nx"], point["Ny"]
    return Stress(along, along * point["psi"], across, across, point["Nxy"])


def _solve(points: Sequence[Point]) -> list[Result]:
    plates = list(map(plate_of, points))
    loaded = [index for index, plate in enumerate(plates) if any(plate.load)]
    estimates = buckling_factors([plates[i] for i in loaded], [points[i]["tol"] for i in loaded])
    buckled = dict(zip(loaded, estimates, strict=True))
    results = []
    for index, (point, plate) in enumerate(zip(points, plates, strict=True)):
        parts = [_buckled(point, plate, buckled[index])] if index in buckled else []
        parts += [_bent(point, plate._replace(load=Stress()))] if point["q"] else []
        parts += [_vibrating(point, plate._replace(load=Stress()))] if point["density"] else []
        results.append(_joined(point, parts))
    return results


def _buckled(point: Point, plate: Plate, found: Estimate) -> Result:
    if found.mode is None or found.features is None:
        return Result({}, status=found.status)
    slopes = Slopes.of(found.mode, plate.aspect)
    values = {
        "alpha_cr": found.value,
        "half_waves": found.features.half_waves,
        "shear_loss": slopes.loss(
            found.value * slopes.work(_forces(point)), laminate_at(point).shear
        ),
    }
    return Result(values, found.error, found.status, found.mode)


class _Bent(NamedTuple):
    """A deflection in mm, with its moments in Nmm/mm and its shears in N/mm."""

    deflection: Deflection
    pressure: float
    b: float
    d11: float

    def sampled(self, count: int) -> Field:
        axes, values, _ = self.deflection.sampled(count)
        shear = self.pressure * self.b
        sizes = {"w": shear * self.b**3 / self.d11, "m": shear * self.b}
        return Field(
            axes,
            {name: each * sizes.get(name[0], shear) for name, each in values.items()},
            {name: {"w": "mm", "m": "Nmm/mm"}.get(name[0], "N/mm") for name in values},
        )


def _bent(point: Point, plate: Plate) -> Result:
    problem = plate, Load((Term(plate.aspect, UNIFORM, UNIFORM),))
    task = Task(lambda step: problem, {"w_centre": ("w", 0.5, 0.5)}, point["tol"])
    ((values, error, status, deflection),) = bend([task], with_peaks=False)
    if deflection is None:
        return Result({}, status=status)
    laminate, b, pressure = laminate_at(point), point["b"], point["q"] / 1e3
    d11, slopes = laminate.rigidity.d11, Slopes.of(SurfaceMode(*deflection[1:]), plate.aspect)
    found = {
        "w_centre": values["w_centre"] * pressure * b**4 / d11,
        "shear_loss": slopes.loss(slopes.w * d11 / b**2, laminate.shear),
    }
    return Result(found, error, status, _Bent(deflection, pressure, b, d11))


def _vibrating(point: Point, plate: Plate) -> Result:
    (omega,), (error,), mode, status = natural_frequency(plate, 1, point["tol"])
    laminate, b = laminate_at(point), point["b"]
    d11, slopes = laminate.rigidity.d11, Slopes.of(mode, plate.aspect)
    mass = point["density"] * 1e-12 * laminate.thickness  # in t/mm², to go with N and mm
    found = {
        "frequency": omega * math.sqrt(d11 / mass) / (2 * math.pi * b**2),
        "shear_loss": slopes.loss(omega**2 * slopes.ww * d11 / b**2, laminate.shear),
    }
    return Result(found, error, status, mode)


def _joined(point: Point, parts: list[Result]) -> Result:
    """The worst error, status and loss stand for all, and the first shape."""
    laminate = laminate_at(point)
    values = {name: getattr(laminate.rigidity, name.lower()) for name in D_MATRIX}
    values["coupling"] = laminate.is_coupled
    # In tension throughout, the plate has no buckling factor, but bends and vibrates all the same.
    parts = [each for each in parts if each.status != Status.NEVER_BUCKLES] or parts
    solved = [each for each in parts if each.values]
    for each in solved:
        values |= each.values
    if solved and not math.isnan(values["shear_loss"]):
        values["shear_loss"] = max(each.values["shear_loss"] for each in solved)
        values["thickness"] = values["shear_loss"] >= THICK_FROM
    return Result(
        values,
        max((each.error for each in solved), default=math.nan if parts else 0.0),
        next((each.status for each in parts if each.status), Status.OK),
        solved[0].shape if solved else None,
    )


def reservations(point: Point) -> list[str]:
    """What this plate's results leave out, beyond what every laminate's do."""
    laminate = laminate_at(point)
    sentences = [
        _UNSYMMETRIC * laminate.is_coupled,
        _NO_SHEAR * math.isnan(laminate.shear[0]),
        _APART * bool(any(_forces(point)) and (point["q"] or point["density"])),
    ]
    return list(filter(None, sentences))


def _cautions(outputs: Mapping[str, Any]) -> list[str]:
    loss = np.fmax.reduce(np.ravel(outputs.get("shear_loss", math.nan)))
    if not loss >= THICK_FROM:
        return []
    about = "about" if np.size(outputs["shear_loss"]) == 1 else "up to about"
    return [
        f"The plate is thick for its transverse shear stiffness, which thin-plate theory leaves "
        f"out. It loses {about} {loss:.0%} of its stiffness: the buckling load falls by that "
        f"share, the deflection grows by {loss / (1 - loss):.0%}, and the frequency falls by "
        f"{1 - math.sqrt(1 - loss):.0%}."
    ]


def _check_aspect(a: float, b: float) -> None:
    if not 0.05 <= a / b <= 50:
        raise InputError(f"a/b is {a / b:g}. Give sides whose ratio is from 0.05 to 50, in mm.")


def _check_supports(edges: str, restraint: tuple) -> None:
    rectangle.check_mechanism(Plate(1.0, edges, restraint=rectangle.springs(edges, restraint)))


def _seconds(point: Point) -> float:
    plate = plate_of(point)
    others = 0.1 * bool(point["q"]) + 0.03 * bool(point["density"])
    return 1e-4 + others + buckling.buckling_seconds(plate) * any(plate.load)


MODEL = Model(
    name="laminate",
    summary="Buckling, deflection and frequency of a laminate, in real units.",
    parameters=(
        Parameter("a", "a", "length, along x", LENGTH, units="mm"),
        Parameter("b", "b", "width, along y", LENGTH, units="mm"),
        rectangle.EDGES,
        replace(rectangle.BY_NAME["restraint"], symbol="cb/D_11"),
        *material.PARAMETERS,
        Parameter("Nx", "N_x", "load along x at y = 0; compression positive", _LOAD, 0.0, "N/mm"),
        replace(rectangle.PSI, meaning="N_x at y = b over N_x at y = 0"),
        Parameter("Ny", "N_y", "load along y; compression positive", _LOAD, 0.0, "N/mm"),
        Parameter(
            "Nxy", "N_xy", "shear flow; positive stretches the diagonal x = y", _LOAD, 0.0, "N/mm"
        ),
        Parameter("q", "q", "uniform pressure", _LOAD, 0.0, "kPa"),
        Parameter("density", "ρ", "mean density", Number(0, 1e6, above=True), None, "kg/m³"),
        methods.TOL,
    ),
    outputs=(
        Output(
            "alpha_cr",
            "α_cr",
            "factor on the in-plane loads at which the plate buckles",
            optional=True,
        ),
        Output("w_centre", "w_centre", "deflection at the centre, under q alone", "mm"),
        Output("frequency", "f", "lowest natural frequency, without any load", "Hz"),
        buckling.HALF_WAVES,
        *(Output(name, f"D_{name[1:]}", meaning, "Nmm") for name, meaning in D_MATRIX.items()),
        Output(
            "coupling",
            "coupling",
            "an unsymmetric layup is solved with its reduced bending stiffness",
            flags=("symmetric", "unsymmetric"),
        ),
        Output(
            "shear_loss", "loss", "estimated share of the stiffness that transverse shear takes"
        ),
        Output(
            "thickness",
            "thickness",
            f"thick if shear_loss is {THICK_FROM:.0%} or more",
            flags=("thin", "thick"),
        ),
    ),
    solve=_solve,
    seconds=_seconds,
    example={
        "theta": (0, 90),
        "a": 600,
        "b": 300,
        "layup": "[theta/-theta]2s",
        "ply_t": 0.25,
        "E1": 140_000,
        "E2": 9000,
        "G12": 5000,
        "nu12": 0.3,
        "Nx": 10,
    },
    source="Classical lamination theory",
    checks=(_check_aspect, rectangle.check_restraint, _check_supports, *material.CHECKS),
    plate=plate_of,
    idealisation=lambda point: " ".join([_THIN, *reservations(point)]),
    cautions=_cautions,
    thickness=lambda point: material.laminate_at(point).thickness,
    stress_symbols=("N_x", "ψN_x", "N_y", "N_xy"),
)
