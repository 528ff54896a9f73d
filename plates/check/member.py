"""One row of a schedule, as the dimensionless parameters of a model."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from plates.check.columns import COLUMNS
from plates.check.sections import PLATING
from plates.errors import InputError


class Member:
    """A panel, or with a load q a slab. Indexing gives a column's value, in mm and MPa."""

    def __init__(self, given: Mapping[str, Any]) -> None:
        self.given = given
        if 5 * self["t"] > min(self["a"], self["b"]):
            raise InputError(
                f"column t: {self['t']:g} mm is over a fifth of the shorter side, too thick for "
                "plate theory. Check the units of a, b and t."
            )
        self.stiffness = self["E"] * self["t"] ** 3 / (12 * (1 - self["nu"] ** 2))
        self.sigma_e = math.pi**2 * self.stiffness / (self["b"] ** 2 * self["t"])
        self.inertias: dict[str, float] = {}
        self.parameters = {
            "aspect": self["a"] / self["b"],
            **{
                name: self[name]
                for name in ("edges", "nu", "psi", "restraint")
                if self[name] is not None
            },
            **{name: self[name] / self.sigma_e for name in ("sigma_x", "sigma_y", "tau")},
            **self._stiffeners("longitudinal", self["b"]),
            **self._stiffeners("transverse", self["a"]),
        }

    def __getitem__(self, column: str) -> Any:
        return self.given.get(column, COLUMNS[column].default)

    @property
    def model(self) -> str:
        return "slab" if self["q"] else "panel"

    def inertia(self, gamma: float) -> float:
        """I in mm⁴, from EI/bD."""
        return float(gamma * self["b"] * self.stiffness / self["E"])

    def _stiffeners(self, kind: str, span: float) -> dict[str, Any]:
        tag, count, section = kind[0], self[f"n_{kind}"], self[f"{kind}_section"]
        inertia, area, torsion = (self[f"{letter}_{tag}"] for letter in "IAJ")
        positions = self[f"{kind}_at"]
        if positions and count is not None and count != len(positions):
            raise InputError(
                f"column n_{kind}: {kind}_at lists {len(positions)}. Keep one of them."
            )
        positions = positions or tuple(i / (count + 1) for i in range(1, (count or 0) + 1))
        if not positions:
            if count is None and (section or inertia):
                raise InputError(
                    f"column {kind}_at: is empty. Place the stiffeners, or give n_{kind}."
                )
            return {}
        if (section is None) == (inertia is None) or (section and area is not None):
            raise InputError(f"column {kind}_section: give either it, or I_{tag} with A_{tag}.")
        if area is None and not section and self["sigma_x" if tag == "l" else "sigma_y"]:
            raise InputError(f"column A_{tag}: is empty, but the stiffeners carry stress. Fill it.")
        inertias = [inertia] * len(positions)
        if section:
            inertias = [
                section.inertia(self["t"], self._plating(at, positions, span)) for at in positions
            ]
            area = section.area
        self.inertias[tag] = min(inertias)
        twist = (torsion or 0) / (2 * (1 + self["nu"]))
        return {
            f"{kind}_at": positions,
            f"gamma_{tag}": [each / self.inertia(1) for each in inertias],
            f"delta_{tag}": (area or 0) / (self["b"] * self["t"]),
            f"theta_{tag}": twist / self.inertia(1),
        }

    def _plating(self, position: float, positions: tuple[float, ...], span: float) -> float:
        reach = PLATING * math.sqrt(235 / (self["fy"] or 235)) * self["t"]
        gaps = [q - p for p, q in pairwise(sorted({0, 1, *positions})) if position in (p, q)]
        return float(sum(min(reach, gap * span / 2) for gap in gaps))
