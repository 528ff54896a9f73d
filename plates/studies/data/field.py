"""A solved case's quantities over the whole plate."""

from typing import TYPE_CHECKING

from plates.errors import InputError
from plates.mechanics.rectangle.fields import MEANINGS, Field, mode_field
from plates.mechanics.rectangle.modes import Mode
from plates.studies.data.attributes import unit_attributes
from plates.studies.data.case import Case
from plates.studies.data.dataset import case_attributes

if TYPE_CHECKING:
    import xarray


def field_of(case: Case, count: int) -> Field:
    """On about `count` points along the shorter side."""
    if case.shape is None:
        outputs = case.outputs
        if outputs["status"]:
            reason = f"its status is {outputs['status_meaning']}. Change the parameters"
        elif case.point.get("method", "converged") != "converged":
            reason = f"method '{case.point['method']}' gives none. Use method 'converged'"
        else:
            reason = f"{case.model.name} gives none. Sweep it instead"
        raise InputError(f"there is no shape to show: {reason}.")
    if isinstance(case.shape, Mode):
        assert case.model.plate
        return mode_field(case.model.plate(case.point), case.shape, count)
    return case.shape.sampled(count)


def field_units(case: Case, field: Field, name: str) -> str:
    """Unless the field gives them, they follow from the model's deflection; a mode has none."""
    if name in field.units:
        return field.units[name]
    outputs = {output.name: output.units for output in case.model.outputs}
    outputs = {} if isinstance(case.shape, Mode) else outputs
    deflection = outputs.get("w_centre") or outputs.get("w_max") or "1"
    if name in ("x", "y", "r"):
        return "l" if "l" in deflection else case.model.length
    if isinstance(case.shape, Mode):
        return "1"
    if name == "angle":
        return "degree"
    if "stress_max" in outputs:
        return "t" if name == "w" else outputs["stress_max"]
    return deflection if name == "w" else deflection.replace("⁴/D", "²" * (name[0] == "m"))


def field_dataset(case: Case, count: int) -> "xarray.Dataset":
    import xarray

    field = field_of(case, count)

    def described(name: str) -> dict[str, str]:
        return {"long_name": MEANINGS[name]} | unit_attributes(field_units(case, field, name))

    return xarray.Dataset(
        {name: (tuple(field.axes), v, described(name)) for name, v in field.values.items()},
        {name: (name, values, described(name)) for name, values in field.axes.items()},
        case_attributes(case.model, case.point)
        | {name: case.outputs[name] for name in ("error", "status", "status_meaning")},
    )
