"""What each design code gives for a model's output at a point; NaN where it is silent."""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from plates.codes import aisc360, en1993

Point = Mapping[str, Any]
Formula = Callable[[Point], float]


class Code(NamedTuple):
    label: str
    edition: str
    # By model and output. A word names another output, for a formula that needs the model's help.
    formulae: Mapping[tuple[str, str], Formula | str]


def _is_plain(point: Point) -> bool:
    extras = point["longitudinal_at"] or point["transverse_at"] or point["foundation"]
    return not extras and point["ortho_y"] == point["ortho_h"] == 1


def _en_direct_k(edges: str, start: float, end: float) -> float:
    """kσ on the peak of a stress that runs from `start` at y = 0 to `end` at y = b."""
    psi = min(start, end) / max(start, end)
    if edges == "SSSS":
        return en1993.internal_k(psi)
    if edges in ("SSSF", "SFSS"):
        return en1993.outstand_k(psi, end >= start if edges == "SSSF" else start >= end)
    return math.nan


def en_panel_factor(point: Point) -> float:
    """αcr of an unstiffened panel. A stress that is tensile throughout is left out."""
    start, end = point["sigma_x"], point["sigma_x"] * point["psi"]
    peak, across, shear = max(start, end), max(point["sigma_y"], 0), point["tau"]
    if not _is_plain(point) or (point["edges"] != "SSSS" and (across or shear)):
        return math.nan
    usage, psi = 0.0, 1.0
    if peak > 0:
        usage, psi = peak / _en_direct_k(point["edges"], start, end), min(start, end) / peak
    aspect = point["aspect"]
    # Table 4.1 is for long plates: across one, the loaded edge is a, and a strip has no value.
    usage_across = across * aspect**2 / en1993.internal_k(1) if across else 0.0
    if usage_across == math.inf:
        return math.nan
    return en1993.combined_factor(usage, psi, usage_across, abs(shear) / en1993.shear_k(aspect))


def _aisc_panel_factor(point: Point) -> float:
    if not _is_plain(point) or point["edges"] != "SSSS" or point["sigma_x"] or point["sigma_y"]:
        return math.nan
    return float(aisc360.shear_k(point["aspect"]) / abs(point["tau"]))


def _en_bending_with_shear(point: Point) -> float:
    """The edge stress at which eq. 10.6 gives αcr = 1."""
    psi, spare = point["psi"], 1 - (point["shear_ratio"] / en1993.shear_k(point["aspect"])) ** 2
    if spare <= 0 or psi > 1:
        return math.nan
    linear = (1 + psi) / 4
    return float(
        en1993.internal_k(psi) * spare / (linear + math.sqrt(linear**2 + (1 - psi) / 2 * spare))
    )


def _en_shear_with_held_stresses(point: Point) -> float:
    """The shear stress at which eq. 10.6 gives αcr = 1."""
    start, end, aspect = point["sigma_x"], point["sigma_x"] * point["psi"], point["aspect"]
    if (
        point["edges"] != "SSSS"
        or max(start, end, 0) == 0 > min(start, end)
        or point["sigma_y"] < 0
    ):
        return math.nan
    peak = max(start, end)
    psi = min(start, end) / peak if peak else 1.0
    along, across = peak / en1993.internal_k(psi), point["sigma_y"] * aspect**2 / 4
    spare = 1 - (1 + psi) / 2 * along - across - (1 - psi) / 2 * along**2
    return en1993.shear_k(aspect) * math.sqrt(spare) if spare >= 0 else math.nan


def _en_edge_beam(point: Point) -> float:
    """The code knows a free edge and a supported one; k is on the mean stress."""
    edges = {0: "SSSF", math.inf: "SSSS"}.get(point["gamma"], "")
    start, end = 1 - point["p"], 1 + point["p"]
    return float(_en_direct_k(edges, start, end) / max(start, end))


def _en_patch(point: Point) -> float:
    if point["longitudinal_at"]:
        return math.nan
    in_our_unit = 0.9 * 12 * (1 - point["nu"] ** 2) / math.pi**2
    return float(in_our_unit * en1993.patch_k(point["aspect"], point["reaction"] == "opposite"))


def _en_strength(point: Point) -> float:
    """ρ of a long plate. The code knows no clamping, and checks a short plate as a column too."""
    k = _en_direct_k(point["edges"], 1.0, 1.0) if point["aspect"] >= 1 else math.nan
    euler = math.pi**2 * point["E"] / (12 * (1 - point["nu"] ** 2) * point["slenderness"] ** 2)
    slenderness = math.sqrt(point["yield_stress"] / (k * euler))
    return k if math.isnan(k) else en1993.effective_width(slenderness, 1.0, "F" in point["edges"])


def _web_formulae(
    shear_k: Callable[[float], float], rigidity: Callable[[float, float], float]
) -> dict[tuple[str, str], Formula]:
    def between_stiffeners(point: Point) -> float:
        return shear_k(point["aspect"] / (point["stiffeners"] + 1))

    return {
        ("shear_web", "k"): between_stiffeners,
        ("shear_web", "k_panel"): between_stiffeners,
        ("min_rigidity", "gamma_min"): lambda point: rigidity(point["panel_aspect"], point["nu"]),
        ("min_rigidity", "k"): lambda point: shear_k(point["panel_aspect"]),
        ("bending_shear", "k_tau"): lambda point: shear_k(point["aspect"]),
    }


CODES = {
    "en1993": Code(
        "EN 1993-1-5",
        en1993.EDITION,
        {
            ("panel", "k"): en_panel_factor,
            ("bending_shear", "k"): _en_bending_with_shear,
            ("interaction", "k"): _en_shear_with_held_stresses,
            ("edge_beam", "k"): _en_edge_beam,
            ("patch_load", "k"): _en_patch,
            ("stiffened_panel", "k"): "k_annex_a",
            ("min_flat", "height"): "height_code",
            ("min_flat", "gamma"): lambda p: en1993.stiffener_rigidity(p["panel_aspect"], p["nu"]),
            ("collapse", "strength"): _en_strength,
            **_web_formulae(en1993.shear_k, en1993.stiffener_rigidity),
        },
    ),
    "aisc360": Code(
        "AISC 360",
        aisc360.EDITION,
        {
            ("panel", "k"): _aisc_panel_factor,
            **_web_formulae(aisc360.shear_k, aisc360.stiffener_rigidity),
        },
    ),
}
