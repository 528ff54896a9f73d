"""The resistance to M and N (4.6), and the plastic moments that the interaction with shear uses."""

from typing import NamedTuple

from scipy.optimize import brentq

from plates.codes.en1993.effective_width.section import Effective, Lag, effective_section
from plates.codes.en1993.reduced_stress.critical import Solver
from plates.codes.steps import Working
from plates.structure.girder import Girder, Part


class Bent(NamedTuple):
    work: Working  # ends in U = η1
    section: Effective  # in bending, with the compressed flange first
    is_hogging: bool


def axial_resistance(work: Working, girder: Girder, solver: Solver) -> float:
    """In compression. The working gains A_eff, e_N and N_Rd."""
    section = effective_section(work, girder, solver, in_bending=False)
    work.known["y"] = girder.gross.y
    shift = section.whole.y - work["y"]
    work.step("e_N", shift, "{y_eff} − {y}", "4.3(3)", "mm", "downward, so that N sags the girder")
    return _squash_load(work, girder, section.flanges, "A_eff")


def _squash_load(work: Working, girder: Girder, flanges: tuple[float, float], area: str) -> float:
    force, formula = work[area] * work["f_y"], f"{{{area}}}·{{f_y}}"
    if work["f_yf"] != work["f_y"]:
        own = flanges[0] * girder.top.thickness + flanges[1] * girder.bottom.thickness
        work.step("A_f", own, unit="mm²", remark="of both flanges")
        force += own * (work["f_yf"] - work["f_y"])
        formula = f"({formula} + {{A_f}}·({{f_yf}} − {{f_y}}))"
    return work.step("N_Rd", force / work["γ_M0"], formula + "/{γ_M0}", "4.6(1)", "N")


def verify_bending(
    work: Working, girder: Girder, solver: Solver, length: float | None, at_end: bool
) -> Bent:
    """`length` is that for shear lag."""
    axial, moment, *_ = girder.forces
    work.known |= {"N_Ed": abs(axial), "M_Ed": moment}
    if axial > 0:
        axial_resistance(work, girder, solver)
        moment = work.step("M", moment + axial * work["e_N"], "{M_Ed} + {N_Ed}·{e_N}", "", "N·mm")
    elif axial:
        work.step("A", girder.gross.area, unit="mm²", remark="gross section, as N is a tension")
        _squash_load(work, girder, (girder.top.width, girder.bottom.width), "A")
    if is_hogging := moment < 0:
        girder = girder.upside_down()
        work.step("M", -moment, unit="N·mm", remark="hogging; from here, y runs up from the bottom")
    work.known["M"] = abs(moment)
    lag = Lag(length, is_hogging, at_end) if length else None
    section = effective_section(work, girder, solver, in_bending=True, lag=lag)
    _, y, inertia = section.whole
    reach = max(y - girder.faces[0], girder.faces[1] - y)
    work.step("z_max", reach, unit="mm", remark="to the farther outer fibre")
    resisted = (
        work.step("W_eff", inertia / reach, "{I_eff}/{z_max}", "4.3(4)", "mm³") * work["f_yf"]
    )
    formula = "{W_eff}·{f_yf}"
    if work["f_yf"] > work["f_y"]:
        lost = _yielded_web(girder, y, work["f_yf"] / reach, work["f_y"])
        resisted -= work.step("ΔM", lost, "", "4.3(6)", "N·mm", "lost where the web passes its f_y")
        formula = f"({formula} − {{ΔM}})"
    work.step("M_Rd", resisted / work["γ_M0"], formula + "/{γ_M0}", "4.6(1)", "N·mm")
    ratio, formula = abs(moment) / work["M_Rd"], "{M}/{M_Rd}"
    if axial:
        ratio, formula = ratio + abs(axial) / work["N_Rd"], "{N_Ed}/{N_Rd} + " + formula
    work.step("U", ratio, formula, "4.6(1)", remark="η_1")
    return Bent(work, section, is_hogging)


def _yielded_web(girder: Girder, axis: float, slope: float, fy: float) -> float:
    """The moment of the elastic stresses that lie above fy, on the gross web."""
    web, onset = girder.web, fy / slope
    depths = (max(depth, onset) for depth in (axis, web.b - axis))
    plate = sum(web.t * ((d**3 - onset**3) / 3 - onset * (d**2 - onset**2) / 2) for d in depths)
    arms = ((rib.area, abs(rib.at * web.b - axis)) for rib in web.longitudinal)
    return slope * (plate + sum(area * max(arm - onset, 0) * arm for area, arm in arms))


def flange_moment(work: Working, girder: Girder, bent: Bent) -> float:
    """M_f,Rd, less what N takes of it."""
    girder = girder.upside_down() if bent.is_hogging else girder
    first, second = map(girder.flange_part, (0, 1), bent.section.flanges)
    work.step("A_f1", first.area, unit="mm²", remark="effective, of the compressed flange")
    work.step("A_f2", second.area, unit="mm²", remark="of the other")
    work.step("h_f", second.y - first.y, unit="mm", remark="between their centres")
    strength, axial = work["f_yf"] / work["γ_M0"], abs(girder.forces.axial)
    moment = min(first.area, second.area) * strength * work["h_f"]
    work.step("M_f", moment, "min({A_f1}, {A_f2})·{f_yf}·{h_f}/{γ_M0}", "5.4(1)", "N·mm")
    if axial:
        work.known["N_Ed"] = axial
        left = max(1 - axial / ((first.area + second.area) * strength), 0.0)
        formula = "{M_f}·max(1 − {N_Ed}·{γ_M0}/(({A_f1} + {A_f2})·{f_yf}), 0)"
        work.step("M_f", moment * left, formula, "5.4(2)", "N·mm")
    return work["M_f"]


def plastic_resistances(
    girder: Girder, bent: Bent, fy: float, fy_flange: float
) -> tuple[float, float]:
    """N and M of the effective flanges with the whole web, without its stiffeners."""
    girder = girder.upside_down() if bent.is_hogging else girder
    (top, bottom), depth, (first, second) = girder.faces, girder.web.b, bent.section.flanges
    layers = (
        (top, 0.0, first * fy_flange),
        (0.0, depth, girder.web.t * fy),
        (depth, bottom, second * fy_flange),
    )

    def sides(axis: float) -> list[Part]:
        cuts = ((p, min(max(axis, p), q), q, force) for p, q, force in layers)
        return [Part.between(*ends) for p, at, q, f in cuts for ends in ((p, at, f), (at, q, -f))]

    axis = brentq(lambda at: sum(part.area for part in sides(at)), top, bottom)
    parts = sides(axis)
    return sum(abs(p.area) for p in parts), sum(p.area * (axis - p.y) for p in parts)
