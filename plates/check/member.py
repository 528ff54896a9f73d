"""One row of a schedule, as the models take it."""

from collections.abc import Mapping
from typing import Any

from plates.check.columns import COLUMNS
from plates.codes.en1993_stress import Stresses
from plates.codes.steel import Grade
from plates.errors import InputError
from plates.models import en1993_panel
from plates.models.base.verification.parameters import check_geometry, design_of

LOADS = ("sigma_x", "psi", "sigma_y", "psi_y", "tau", "q", "q_end", "load")

_DEFAULTS = {parameter.name: parameter.default for parameter in en1993_panel.MODEL.parameters}
_TOL_WITHOUT_SECTIONS = 1e-4


class Member:
    """A panel, a slab, or both. Indexing gives a column's value, in mm and MPa."""

    def __init__(self, given: Mapping[str, Any], grade: Grade | None = None) -> None:
        self.given = dict(given)
        self._check()
        self.point = _DEFAULTS | {name: v for name, v in given.items() if name in _DEFAULTS}
        check_geometry(self.point)
        self.design = design_of(self.point)
        sections = [rib.section for rib in self.design.panel.ribs if rib.section]
        if not sections:
            self.point["tol"] = _TOL_WITHOUT_SECTIONS
        self.steel = ""
        if grade:
            # A stiffener that is thicker than the plate may yield sooner.
            thickest = max([self["t"], *(max(each.web, each.flange) for each in sections)])
            thickest = thickest if grade.fy(thickest) < grade.fy(self["t"]) else self["t"]
            self.given["fy"] = self.point["fy"] = grade.fy(thickest)
            self.design, self.steel = design_of(self.point), grade.describe(thickest)
        self.panel, self.stresses = self.design.panel, self.design.stresses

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
        return self.stresses != Stresses()
