"""The effective cross-section, under uniform compression or with the top flange bent into it."""

import math
from itertools import pairwise
from typing import NamedTuple

from plates.codes.en1993.effective_width import widths
from plates.codes.en1993.reduced_stress.columns import Column
from plates.codes.en1993.reduced_stress.critical import Solver
from plates.codes.en1993.reduction import LEAST_PSI, plate_curve, ramp
from plates.codes.en1993.stiffeners import plating_share
from plates.codes.steps import Working
from plates.mechanics.stress import Range, Stress
from plates.structure.girder import Girder, Part, joined
from plates.structure.panel import Panel, Rib
from plates.structure.stresses import stress_at

# The rules overrate a weak stiffener, so it counts from the first γ, and fully from the second.
_STIFF = 5.0, 15.0
_LOADED = 0.2  # of the greatest compression, from which a stiffener counts fully as a strut


class Lag(NamedTuple):
    length: float
    is_hogging: bool
    at_end: bool


class Effective(NamedTuple):
    whole: Part
    flanges: tuple[float, float]  # the width that is left of each
    holes: list[Range]  # in the web
    thinned: list[tuple[float, float, float]]  # strips of the web, and the share left of each


def stiffeners_share(web: Panel) -> float:
    """How far the longitudinal stiffeners count, by the weakest of them."""
    inertias = (web.effective_strut("x", rib).inertia for rib in web.longitudinal)
    return ramp(min(inertias, default=0.0) / web.unit_inertia, *_STIFF)


def effective_section(
    work: Working, girder: Girder, solver: Solver, in_bending: bool, lag: Lag | None = None
) -> Effective:
    """The working gains A_eff, y_eff and, in bending, I_eff."""
    share, bare = stiffeners_share(girder.web), girder.web._replace(longitudinal=())
    plain = girder._replace(web=bare)
    if share in (0, 1):
        return _section(work, girder if share else plain, solver, in_bending, lag)
    without = _section(work.copy(), plain, solver, in_bending, lag).whole
    found = _section(work, girder, solver, in_bending, lag)
    work.step("s", share, remark=f"how far stiffeners with γ below {_STIFF[1]:g} count")
    mixed = [
        share * one + (1 - share) * other for one, other in zip(found.whole, without, strict=True)
    ]
    for name, unit, other, value in zip("AyI", ("mm²", "mm", "mm⁴"), without, mixed, strict=True):
        if in_bending or name != "I":
            work.step(f"{name}_0", other, unit=unit, remark="the same steps without stiffeners")
            formula = f"{{s}}·{{{name}_eff}} + (1 − {{s}})·{{{name}_0}}"
            work.step(f"{name}_eff", value, formula, unit=unit)
    return found._replace(whole=Part(*mixed))


def _section(
    work: Working, girder: Girder, solver: Solver, in_bending: bool, lag: Lag | None
) -> Effective:
    web, leg, kept = girder.web, math.sqrt(2) * girder.weld, []
    losses: dict[str, Part] = {}
    for index, flange in enumerate((girder.top, girder.bottom)):
        name = ("compressed", "other")[index] if in_bending else ("top", "bottom")[index]
        width = flange.width
        if index == 0 or not in_bending:
            width -= widths.outstand(work, flange, web.t, leg, name)
        width *= widths.shear_lag(work, flange, *lag) if lag else 1.0
        kept.append(width)
        losses[f"the {name} flange"] = girder.flange_part(index, flange.width - width)
    ends = 1.0, 1.0
    if in_bending:
        axis = joined([*map(girder.flange_part, (0, 1), kept), *girder.web_parts]).y
        remark = "neutral axis of the effective flanges with the whole web"
        axis = work.step("y_0", min(max(axis, 1e-3 * web.b), web.b), "", "4.4(3)", "mm", remark)
        ends = 1.0, 1 - web.b / axis
    holes = _holes(work, web, ends, leg)
    losses |= {
        f"the web from y = {p:.0f} to {q:.0f} mm": Part.between(p, q, web.t) for p, q in holes
    }
    thinned: list[tuple[float, float, float]] = []
    if any(stress_at(ends, rib.at) > 0 for rib in web.longitudinal):
        of_struts, thinned = _struts(work, web, ends, holes, solver)
        losses |= of_struts
    whole = _remainder(work, girder.gross, losses, in_bending)
    return Effective(whole, (kept[0], kept[1]), holes, thinned)


def _holes(work: Working, web: Panel, ends: Range, leg: float) -> list[Range]:
    found, strips = [], web.strips("x")
    for number, (p, q) in enumerate(strips, start=1):
        span = p * web.b + leg * (p == 0), q * web.b - leg * (q == 1)
        stresses = stress_at(ends, span[0] / web.b), stress_at(ends, span[1] / web.b)
        if stresses[0] > 0 and span[1] > span[0]:
            name = f"subpanel {number}" if len(strips) > 1 else "the web"
            found.append(widths.internal(work, span, stresses, web.a, name))
    return [(start, stop) for start, stop in found if stop > start]


def _strip_of(web: Panel, rib: Rib, ends: Range) -> Range:
    """The web that goes with a stiffener, before any of it is lost."""
    feet, reaches = web.feet("x", rib), [0.0, 0.0]
    for p, q in web.strips("x"):
        for side, here, there in ((0, q, p), (1, p, q)):
            if here == feet[-side] and (stress := stress_at(ends, here)) > 0:
                reaches[side] = plating_share((q - p) * web.b, stress, stress_at(ends, there))
    return feet[0] * web.b - reaches[0], feet[-1] * web.b + reaches[1]


def _struts(
    work: Working, web: Panel, ends: Range, holes: list[Range], solver: Solver
) -> tuple[dict[str, Part], list[tuple[float, float, float]]]:
    """What the compressed stiffeners lose by 4.5, each with the web that is left beside it."""
    struts = []
    for rib in web.longitudinal:
        if rib.section and (load := ramp(stress_at(ends, rib.at), 0.0, _LOADED)):
            start, stop = _strip_of(web, rib, ends)
            cuts = sorted(min(max(edge, start), stop) for hole in holes for edge in hole)
            pieces = [(p, q) for p, q in list(pairwise([start, *cuts, stop]))[::2] if q > p]
            own = Part(rib.area * widths.stiffener_share(rib.section, work["ε_w"]), rib.at * web.b)
            left = joined([own, *(Part.between(p, q, web.t) for p, q in pieces)])
            struts.append((rib, load, rib.area + (stop - start) * web.t, own, left, pieces))
    remark = "the compressed stiffeners with their shares of web"
    work.step("A_c", sum(s[1] * s[2] for s in struts), "", "4.5.1(4)", "mm²", remark)
    remark = "what local buckling leaves of that"
    work.step("A_c,loc", sum(s[1] * s[4].area for s in struts), "", "4.5.1(4)", "mm²", remark)
    beta = work.step("β_A", work["A_c,loc"] / work["A_c"], "{A_c,loc}/{A_c}", "4.5.2(1)")
    direction = Column(web, Stress.of(ends), "x", solver).as_struts(work)
    work.step(
        "λ_p",
        math.sqrt(beta * work["f_w"] / direction.plate),
        "√({β_A}·{f_w}/{σ_cr,px})",
        "4.5.2(1)",
    )
    work.step("ψ", max(ends[1], LEAST_PSI), remark="stress ratio of the whole web")
    plate_curve(work, "ρ_px", "ψ")
    shares = [s[4].area / s[2] for s in (struts if ends[1] == 1 else struts[:1])]
    work.step(
        "β_sl", max(shares), "", "4.5.3(4)", "", "effective share of the most compressed strut"
    )
    rho = widths.column_curve_between(work, direction, "β_sl")
    losses, thinned = {}, []
    for rib, load, _, own, left, pieces in struts:
        name, lost = f"the stiffener at y = {own.y:.0f} mm", load * (1 - rho)
        losses[f"the walls of {name}"] = Part(load * (rib.area - own.area), own.y)
        losses[f"{name} and its web, by ρ_x"] = Part(lost * left.area, left.y, lost * left.inertia)
        thinned += [(p, q, 1 - lost) for p, q in pieces]
    return losses, thinned


def _remainder(work: Working, gross: Part, losses: dict[str, Part], in_bending: bool) -> Part:
    work.step("A", gross.area, unit="mm²", remark="gross section")
    work.step("y", gross.y, unit="mm", remark="its centroid, below the web's first edge")
    parts, tags = [gross], []
    for name, loss in losses.items():
        if loss.area > 1e-9 * gross.area:
            tags.append(str(len(parts)))
            work.step(f"ΔA_{tags[-1]}", loss.area, unit="mm²", remark=f"lost: {name}")
            work.step(f"y_{tags[-1]}", loss.y, unit="mm")
            work.known[f"ΔI_{tags[-1]}"] = loss.inertia
            parts.append(Part(-loss.area, loss.y, -loss.inertia))

    def less(term: str) -> str:
        return "".join(" − " + term.replace("#", tag) for tag in tags)

    found = joined(parts)
    work.step("A_eff", found.area, "{A}" + less("{ΔA_#}"), "4.3", "mm²")
    work.step("y_eff", found.y, "({A}·{y}" + less("{ΔA_#}·{y_#}") + ")/{A_eff}", unit="mm")
    if in_bending:
        work.step("I", gross.inertia, unit="mm⁴", remark="gross section")
        formula = "{I} + {A}·({y} − {y_eff})²" + less("{ΔI_#} − {ΔA_#}·({y_#} − {y_eff})²")
        work.step("I_eff", found.inertia, formula, "4.3(4)", "mm⁴")
    return found
