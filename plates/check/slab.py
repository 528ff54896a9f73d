"""The deflection and moments of one slab."""

from typing import Any

from plates.check.member import Member
from plates.studies.case import Case

_MOMENTS = {
    "mx_centre": "moment along x at the centre; sagging positive",
    "my_centre": "moment along y at the centre",
    "mx_edge": "moment along x at the middle of x = 0",
    "my_edge": "moment along y at the middle of y = 0",
    "mx_max": "greatest sagging moment along x",
    "my_max": "greatest sagging moment along y",
    "mx_min": "greatest hogging moment along x",
    "my_min": "greatest hogging moment along y",
}
RESULTS = {
    "w_centre": ("mm", "deflection at the centre"),
    "w_max": ("mm", "greatest deflection"),
    **{name: ("kNm/m", meaning) for name, meaning in _MOMENTS.items()},
}


def check_slab(member: Member, case: Case) -> dict[str, Any]:
    moment = member["q"] / 1e3 * member["b"] ** 2  # Nmm/mm
    deflection = moment * member["b"] ** 2 / member.stiffness
    found = {name: case.outputs[name] * moment / 1e3 for name in _MOMENTS}
    if moment < 0:
        for axis in ("mx", "my"):
            found[f"{axis}_max"], found[f"{axis}_min"] = found[f"{axis}_min"], found[f"{axis}_max"]
    found |= {name: case.outputs[name] * deflection for name in ("w_centre", "w_max")}
    if abs(found["w_max"]) > member["t"] / 2:
        found["warning"] = "it deflects by over half its thickness, where membrane action sets in."
    return found
