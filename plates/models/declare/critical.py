"""A solved case's critical stresses in MPa.

A model in real units has them from its factor on the given loads. A dimensionless one needs sizes:
its `k` is the factor on its plate's load, in σ_e, or else a disc's Nr²/D.
"""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from plates.io.kinds import Number
from plates.models.declare.model import Model, Output, Parameter, Point

_MEAN_STRESSES = {"Nx": "sigma_x", "Ny": "sigma_y", "Nxy": "tau"}
_LOADS = (*_MEAN_STRESSES.values(), *_MEAN_STRESSES)
_GRADIENTS = {"sigma_x": ("psi", "y"), "Nx": ("psi", "y"), "sigma_y": ("psi_y", "x")}
_LENGTH = Number(0, 1e6, above=True)
_EULER = Output("sigma_e", "σ_e", "Euler stress π²D/(b²t), with D = D_x = Et³/[12(1 − ν²)]", "MPa")
_RADIAL = Output("sigma_r_cr", "σ_r,cr", "radial stress N/t at buckling", "MPa")
_IN_PLANE = (  # in the order of a `Stress`
    Output("sigma_x_cr", "σ_x,cr", "σ_x at buckling, at y = 0", "MPa"),
    Output("sigma_x_cr_end", "σ_x,cr", "σ_x at buckling, at y = b", "MPa"),
    Output("sigma_y_cr", "σ_y,cr", "σ_y at buckling, at x = 0", "MPa"),
    Output("sigma_y_cr_end", "σ_y,cr", "σ_y at buckling, at x = a", "MPa"),
    Output("tau_cr", "τ_cr", "τ at buckling", "MPa"),
)


class Sizes(NamedTuple):
    width: float  # or a disc's radius
    thickness: float
    modulus: float


def size_parameters(model: Model) -> list[Parameter]:
    """What `Sizes` holds; nothing for a model that gives no such stress, or has its own sizes."""
    has_own = {"t", "slenderness"} & model.inputs.keys()
    if has_own or "k" not in model.variables or not (_is_disc(model) or _is_stressed(model)):
        return []
    width = ("r", "r", "outer radius") if _is_disc(model) else ("b", "b", "width, or a web's depth")
    return [
        Parameter(*width, _LENGTH, units="mm"),
        Parameter("t", "t", "thickness", _LENGTH, units="mm"),
        Parameter("E", "E", "modulus of elasticity", Number(0, 1e7, above=True), 210_000.0, "MPa"),
    ]


def critical_stresses(
    model: Model, point: Point, outputs: Mapping[str, Any], sizes: Sizes | None = None
) -> dict[Output, float]:
    """Compression is positive. A stress that is not applied is left out."""
    if sizes and size_parameters(model):
        return _from_sizes(model, point, outputs["k"], sizes)
    found = {}
    for name in _LOADS if "alpha_cr" in outputs else ():
        if point.get(name) and (load := model.inputs[name]).units != "1":
            ratio, axis = _GRADIENTS.get(name, ("", ""))
            when = "at elastic buckling" + f", at {axis} = 0" * (point.get(ratio, 1) != 1)
            symbol = load.symbol + (",cr" if "_" in load.symbol else "_cr")
            value = outputs["alpha_cr"] * point[name]
            found[Output(f"{name}_cr", symbol, f"{name} {when}", load.units)] = value
            if model.thickness and (t := model.thickness(point)) > 0:
                meaning = f"the mean stress {name}/t {when}"
                found[Output(f"{_MEAN_STRESSES[name]}_cr", f"{symbol}/t", meaning, "MPa")] = (
                    value / t
                )
    return {each: value for each, value in found.items() if each.name not in outputs}


def _from_sizes(model: Model, point: Point, k: float, sizes: Sizes) -> dict[Output, float]:
    unit = sizes.modulus / (12 * (1 - point["nu"] ** 2)) * (sizes.thickness / sizes.width) ** 2
    if not model.plate:
        return {_RADIAL: k * unit}
    plate, euler = model.plate(point), math.pi**2 * unit
    stresses = [
        euler * (held + (k * load if load else 0))
        for load, held in zip(plate.load, plate.held, strict=True)
    ]
    x, x_end, y, y_end, shear = stresses
    is_shown = (x or x_end, x != x_end, y or y_end, y != y_end, shear)
    rows = zip(_IN_PLANE, stresses, is_shown, strict=True)
    return {_EULER: euler} | {each: v for each, v, shown in rows if shown and not math.isnan(k)}


def _is_disc(model: Model) -> bool:
    return model.length == "r" and not model.plate


def _is_stressed(model: Model) -> bool:
    """Whether its example has a load that is a stress over the whole plate."""
    if not (model.plate and model.example):
        return False
    point = {each.name: each.default for each in model.parameters}
    for place, (name, value) in enumerate(model.example.items()):
        point[name] = model.inputs[name].kind.parse(value if place else value[0])
    return any(model.plate(point).load)
