"""One row of a schedule, as the models take it."""

from collections.abc import Mapping
from typing import Any

from plates.check.columns import COLUMNS
from plates.codes.method import Design, Method
from plates.errors import InputError
from plates.models.declare.rectangle import stress_of
from plates.models.design.shared import geometry
from plates.structure.steel import Grade

LOADS = ("sigma_x", "psi", "sigma_y", "psi_y", "tau", "q", "q_end", "load")

_DEFAULTS = {parameter.name: parameter.default for parameter in geometry.PARAMETERS}
_TOL, _TOL_WITHOUT_SECTIONS = 1e-3, 1e-4


class Member:
    """A panel, a slab, or both. Indexing gives a column's value, in mm and MPa."""

    def __init__(self, given: Mapping[str, Any], grade: Grade | None = None) -> None:
        self.given = dict(given)
        self._check()
        point = _DEFAULTS | {name: v for name, v in given.items() if name in _DEFAULTS}
        geometry.check_geometry(point)
        self.panel, self.stress = geometry.panel_of(point), stress_of(point)
        self.sections = [rib.section for rib in self.panel.ribs if rib.section]
        self.steel = ""
        if grade:
            # A stiffener that is thicker than the plate may yield sooner.
            thickest = max([self["t"], *(max(each.web, each.flange) for each in self.sections)])
            thickest = thickest if grade.fy(thickest) < grade.fy(self["t"]) else self["t"]
            self.given["fy"], self.steel = grade.fy(thickest), grade.describe(thickest)

    def design(self, method: Method | type[Method]) -> Design:
        choices = {name: self[name] for name in method.columns}
        tol = _TOL if self.sections else _TOL_WITHOUT_SECTIONS
        return Design(self.panel, self.stress, self["fy"], choices, tol, self.pressures)

    def __getitem__(self, column: str) -> Any:
        return self.given.get(column, COLUMNS[column].default)

    def _check(self) -> None:
        if 5 * self["t"] > min(self["a"], self["b"]):
            raise InputError(
                f"column t: {self['t']:g} mm is over a fifth of the shorter side, too thick for "
                "plate theory. Check the units of a, b and t."
            )
        if self["q_end"] is not None and self["load"] == "hydrostatic":
            raise InputError("column q_end: a hydrostatic load ends at 0. Drop q_end, or load.")
        if not (self.is_slab or self["sigma_x"] or self["sigma_y"] or self["tau"]):
            raise InputError(
                "the plate has no load. Give sigma_x, sigma_y, tau or q a value other than 0."
            )

    @property
    def pressures(self) -> tuple[float, float]:
        """At y = 0 and at y = b, in kPa."""
        end = 0.0 if self["load"] == "hydrostatic" else self["q_end"]
        return self["q"], self["q"] if end is None else end

    @property
    def is_slab(self) -> bool:
        return any(self.pressures)

    @property
    def is_stressed(self) -> bool:
        return any(self.stress)
