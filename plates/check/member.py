"""One row of a schedule, as the models take it."""

from collections.abc import Mapping
from typing import Any

from plates.check.columns import COLUMNS
from plates.codes.method import Design, Method
from plates.errors import InputError
from plates.models.declare.rectangle import stress_of
from plates.models.design.shared import geometry, girder
from plates.structure.girder import Girder
from plates.structure.steel import Grade

FORCES = tuple(each.name for each in girder.FORCES)
LOADS = ("sigma_x", "psi", "sigma_y", "psi_y", "tau", "q", "q_end", "load", *FORCES)

_DEFAULTS = {parameter.name: parameter.default for parameter in geometry.PARAMETERS}
_TOL, _TOL_WITHOUT_SECTIONS = 1e-3, 1e-4


def has_flanges(values: Mapping[str, Any]) -> bool:
    return any(name in values for name in girder.SIZES)


class Member:
    """A panel, a slab, both, or a girder. Indexing gives a column's value, in mm and MPa."""

    def __init__(self, given: Mapping[str, Any], grade: Grade | None = None) -> None:
        self.given = dict(given)
        self.is_girder = has_flanges(given)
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
        self.girder = self._girder(grade) if self.is_girder else None
        self.stress = self.girder.web_stress if self.girder else self.stress

    def _girder(self, grade: Grade | None) -> Girder:
        found = girder.girder_of(self.given, self.panel)
        # The web's grade is the flanges' too, but they are thicker, and so yield sooner.
        if isinstance(steel := self.given.get("fy_flange", grade), Grade):
            thickest = max(found.top.thickness, found.bottom.thickness)
            self.given["fy_flange"] = steel.fy(thickest)
            self.steel = "; ".join(
                filter(None, [self.steel, f"flanges of {steel.describe(thickest)}"])
            )
        return found._replace(fy_flange=self["fy_flange"])

    def design(self, method: Method | type[Method]) -> Design:
        choices = {name: self[name] for name in method.columns}
        tol = _TOL if self.sections else _TOL_WITHOUT_SECTIONS
        return Design(
            self.panel, self.stress, self["fy"], choices, tol, self.pressures, self.girder
        )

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
        stresses = [name for name in ("sigma_x", "sigma_y", "tau") if self[name]]
        if self.is_girder and stresses:
            raise InputError(
                f"column {stresses[0]}: a row with flanges is a girder, whose stresses follow from "
                "N_Ed, M_Ed and V_Ed. Give those forces, or leave out the flanges."
            )
        if self.is_girder and not self.is_stressed:
            raise InputError("the girder has no load. Give N_Ed, M_Ed, V_Ed or F_Ed a value.")
        if not (self.is_girder or stresses) and any(self[name] for name in FORCES):
            raise InputError("the row has forces, but no flanges. Give bf and tf, or the stresses.")
        if not (self.is_girder or self.is_slab or stresses):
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
        return any(self[name] for name in FORCES) if self.is_girder else any(self.stress)
