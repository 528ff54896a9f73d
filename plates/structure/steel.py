"""Steel grades, and their nominal yield stress by thickness.

The values are the product standards' minima, which EN 1993-1-1, 3.2.1 allows in place of its
Table 3.1. They fall sooner than that table's, at 16 mm, so they serve under either national choice.
Where the delivery conditions of one grade differ, the least value stands for all.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from plates.errors import InputError, quoted

_KSI = 6.894757
_STEPS = (16, 40, 63, 80, 100, 150, 200, 250)
_EN_10025 = {
    "235": (235, 225, 215, 215, 215, 195, 185, 175),
    "275": (275, 265, 255, 245, 235, 225, 215, 205),
    "355": (355, 345, 335, 325, 315, 295, 285, 275),
    "420": (420, 400, 390, 370, 360, 340),
    "450": (450, 430, 410, 390, 380, 380),
    "460": (460, 440, 420, 400, 390, 380),
    "500": (500, 480, 460, 450, 450, 450),
}
_FINE_GRAIN_460 = (460, 440, 430, 410, 400, 380)
_QUENCHED_STEPS = (50, 100, 150)
_QUENCHED = {
    "460": (460, 440, 400),
    "500": (500, 480, 440),
    "550": (550, 530, 490),
    "620": (620, 580, 560),
    "690": (690, 650, 630),
    "890": (890, 830),
    "960": (960,),
}
# The yield stress in ksi, and the greatest thickness in inches.
_ASTM = {
    "A36": (36, 8), "A70936": (36, 4), "A57242": (42, 6), "A57250": (50, 4), "A70950": (50, 4),
    "A70950W": (50, 4), "A588": (50, 4), "A992": (50, 4), "A57255": (55, 2), "A57260": (60, 1.25),
    "A57265": (65, 1.25),
}  # fmt: skip
_HULL = {"32": 315, "36": 355, "40": 390}
_QUALITY = r"(?:J[R0O24]|K2|[NM]L?|Q(?:L1?)?)?(?:G[1-4])?(?:WP?)?(?:\+?(?:N|M|AR|Z\d\d))*"


Steps = tuple[tuple[float, float], ...]  # a thickness in mm, and fy in MPa up to it


class Grade(NamedTuple):
    name: str
    standard: str
    steps: Steps

    def fy(self, thickness: float) -> float:
        for greatest, stress in self.steps:
            if thickness <= greatest * (1 + 1e-9):
                return float(stress)
        raise InputError(
            f"{self.name} has no tabulated yield stress past {self.steps[-1][0]:g} mm. "
            "Give it as a number."
        )

    def describe(self, thickness: float) -> str:
        stress = self.fy(thickness)
        return f"{self.name}: fy = {stress:.4g} MPa at t = {thickness:g} mm, by {self.standard}"


def _products(strength: str, quality: str) -> list[Steps]:
    """The table of each product that such a name may mean."""
    is_fine = strength == "460" and quality[:1] in ("N", "M")
    rolled = _STEPS, _FINE_GRAIN_460 if is_fine else _EN_10025.get(strength)
    quenched = _QUENCHED_STEPS, _QUENCHED.get(strength)
    is_bare = not re.sub(r"\+?Z\d\d", "", quality)  # any product may have a Z quality
    meant = [rolled, quenched] if is_bare else [quenched if quality[:1] == "Q" else rolled]
    return [tuple(zip(steps, stresses, strict=False)) for steps, stresses in meant if stresses]


def _least(products: list[Steps]) -> Steps:
    """At each thickness, of the products that are made so thick."""
    return tuple(
        (thickness, min(fy for each in products for _, fy in _from(each, thickness)[:1]))
        for thickness in sorted({step for each in products for step, _ in each})
    )


def _from(steps: Steps, thickness: float) -> Steps:
    return tuple(step for step in steps if step[0] >= thickness)


def is_grade(cell: object) -> bool:
    try:
        return isinstance(cell, str) and bool(read_grade(cell))
    except InputError:
        return False


@lru_cache(maxsize=256)
def read_grade(text: str) -> Grade:
    name = text.strip()
    code = re.sub(r"^ASTM|(?:BS |DIN )?EN ?10025(?:-\d)?|GRADE|GR\.?|[\s-]", "", name[:60].upper())
    if found := re.fullmatch(rf"S(\d{{3}})({_QUALITY})", code):
        strength, quality = found.groups()
        if products := _products(strength, quality):
            return Grade(name, "EN 10025", _least(products))
    if code in _ASTM:
        ksi, inches = _ASTM[code]
        return Grade(name, "ASTM", ((25.4 * inches, round(ksi * _KSI, 2)),))
    if found := re.fullmatch("[ADEF]H(32|36|40)", code):
        return Grade(name, "IACS UR W11", ((100, _HULL[found[1]]),))
    raise InputError(
        f"{quoted(text)} is neither a number nor a known steel grade. Give the yield stress, or a "
        "grade such as S355, S460M, S690Q, A572-50 or AH36."
    )
