"""A sized panel's results, in the units asked for."""

from typing import Any

from plates.check.member import has_flanges
from plates.check.schedule import with_own
from plates.check.sizing.candidates import stiffener_columns
from plates.check.sizing.run import Sized
from plates.check.sizing.search import Trial
from plates.check.units import Units
from plates.codes.method import NOT_CHECKED
from plates.codes.registry import default_method
from plates.models.declare.real_panel import FAMILIES
from plates.models.design.shared.girder import flanges_of

_THINNER = (
    "the design is thinner than the given plate, but has its stresses. If the forces stay the "
    "same, the real stresses are higher: use --hold shear or --hold forces."
)


def _flanges(values: dict[str, Any], units: Units) -> dict[str, Any]:
    if not has_flanges(values):
        return {}
    return {
        f"{name}_{side}": units.convert(size, "mm")
        for side, flange in zip(("top", "bottom"), flanges_of(values, 0), strict=True)
        for name, size in zip(("bf", "tf"), flange, strict=True)
    }


def design_results(panel: Sized, trial: Trial, units: Units) -> dict[str, Any]:
    values = trial.candidate.applied_to(panel.cases[0].values)
    return {
        "t": units.convert(values["t"], "mm"),
        **_flanges(values, units),
        **{name: values.get(name) for f in FAMILIES for name in stiffener_columns(f)[:3]},
        "mass": units.convert(trial.mass, "kg"),
        "utilisation": trial.utilisation,
        "verdict": trial.verdict,
        "governs": trial.governs,
        "governing_case": trial.load_case,
    }


def sized_results(panel: Sized, units: Units) -> dict[str, Any]:
    designs = [design_results(panel, trial, units) for trial in panel.trials]
    best = panel.trials[0] if panel.trials else None
    warnings = dict.fromkeys(text for row in panel.cases for text in row.warnings)
    if panel.passes and best and best.candidate.held == "stresses" and "tf_top" not in designs[0]:
        warnings |= {_THINNER: None} if best.candidate.t < panel.cases[0].values.get("t", 0) else {}
    found = {
        "name": panel.name,
        **(designs[0] if designs else {"verdict": NOT_CHECKED}),
        "reason": f"{best.reason}." if best and best.reason else None,
        "given_mass": units.convert(panel.given_mass, "kg"),
        "method": best and best.method,
        **dict.fromkeys(default_method().national) | dict(best.national if best else {}),
        "runners_up": designs[1:],
        "warning": " ".join(warnings) or None,
        "problem": panel.problem or None,
    }
    return with_own(found, panel.cases[0])
