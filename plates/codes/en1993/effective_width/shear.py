"""The resistance to shear (section 5), and its interaction with bending (7.1)."""

import math

from scipy.optimize import brentq

from plates.codes.en1993 import formulae
from plates.codes.en1993.effective_width.bending import Bent, flange_moment, plastic_resistances
from plates.codes.en1993.effective_width.section import stiffeners_share
from plates.codes.en1993.reduction import ramp, shear_reduction
from plates.codes.steps import Working
from plates.mechanics.stress import Stress
from plates.structure.girder import Flange, Girder
from plates.structure.panel import Panel


def _bare_k(work: Working, symbol: str, depth: str, remark: str = "") -> float:
    aspect = work["a"] / work[depth]
    if aspect == math.inf:
        return work.step(symbol, 5.34, clause="A.3", remark="no intermediate stiffeners")
    formula = "5.34 + 4·({#}/{a})²" if aspect >= 1 else "4 + 5.34·({#}/{a})²"
    return work.step(
        symbol, formulae.shear_k(aspect), formula.replace("#", depth), "A.3", "", remark
    )


def _stiffened_k(work: Working, web: Panel) -> None:
    bare, share, aspect = work["k_τ"], stiffeners_share(web), web.a / web.b
    inertia = sum(web.effective_strut("x", rib).inertia for rib in web.longitudinal)
    work.step("I_sl", inertia, "", "Fig. 5.3", "mm⁴", "of all the stiffeners, with their plating")
    x = work.step("x", inertia / (web.t**3 * web.b), "{I_sl}/({t}³·{h_w})")
    formula = "{k_τ} + max(9·({h_w}/{a})²·{x}^0.75, 2.1·{x}^(1/3))"
    k = many = formulae.stiffened_shear_k(aspect, 3, x)
    if len(web.longitudinal) <= 2:
        few = 4.1 + (6.3 + 0.18 * x) / aspect**2 + 2.2 * math.cbrt(x)
        if aspect < 3:
            k, formula = few, "4.1 + (6.3 + 0.18·{x})·({h_w}/{a})² + 2.2·{x}^(1/3)"
        work.step("k_τ", k, formula, "A.3")
        if (near := ramp(abs(aspect - 3), 0.3, 0.0)) and k > min(few, many):
            remark = "moved toward the lower of A.3's two formulae, which do not meet at a/h_w = 3"
            k = work.step("k_τ", k + near * (min(few, many) - k), remark=remark)
    else:
        work.step("k_τ", k, formula, "A.3")
    if share < 1:
        remark = f"with {share:.0%} of that gain, as the stiffeners are weak"
        work.step("k_τ", bare + share * (k - bare), remark=remark)


def web_resistance(work: Working, web: Panel, rigid_end_post: bool, at_best: bool = False) -> float:
    """V_bw,Rd. `at_best` takes the longitudinal stiffeners as rigid."""
    work.known |= {"a": web.a, "h_w": web.b}
    _bare_k(work, "k_τ", "h_w")
    if web.longitudinal:
        _stiffened_k(work, web)
    slenderness = web.b / (37.4 * web.t * work["ε"] * math.sqrt(work["k_τ"]))
    work.step("λ_w", slenderness, "{h_w}/(37.4·{t}·{ε}·√({k_τ}))", "5.3(3)")
    if web.longitudinal:
        depth = max(part.b for part, _ in web.subpanels(Stress()))
        work.step("h_wi", depth, unit="mm", remark="the deepest subpanel")
        own = depth / (37.4 * web.t * work["ε"] * math.sqrt(_bare_k(work, "k_τi", "h_wi")))
        formula = "max({λ_w}, {h_wi}/(37.4·{t}·{ε}·√({k_τi})))"
        work.step("λ_w", own if at_best else max(slenderness, own), formula, "5.3(5)")
    shear_reduction(work, rigid_end_post, "λ_w")
    squash = work["f_y"] * web.b * web.t / (math.sqrt(3) * work["γ_M1"])
    work.step("V_0", squash, "{f_y}·{h_w}·{t}/(√(3)·{γ_M1})", unit="N")
    return work.step("V_bw", work["χ_w"] * squash, "{χ_w}·{V_0}", "5.2(1)", "N", "the web's share")


def flanges_share(work: Working, girder: Girder) -> Working:
    """The working, continued to V_bf0: what the weaker flange adds where there is no moment."""

    def share(flange: Flange) -> Working:
        own, (width, thickness), web = work.copy(), flange, girder.web
        own.known |= {"b": width, "t_f": thickness}
        width = min(width, web.t + 30 * own["ε_f"] * thickness)
        own.step(
            "b_f", width, "min({b}, {t} + 30·{ε_f}·{t_f})", "5.4(1)", "mm", "the weaker flange"
        )
        hinge = width * thickness**2 * own["f_yf"]
        formula = "{a}·(0.25 + 1.6·{b_f}·{t_f}²·{f_yf}/({t}·{h_w}²·{f_y}))"
        length = web.a * (0.25 + 1.6 * hinge / (web.t * web.b**2 * own["f_y"]))
        own.step("c", length, formula, "5.4(1)", "mm")
        own.step(
            "V_bf0", hinge / (length * own["γ_M1"]), "{b_f}·{t_f}²·{f_yf}/({c}·{γ_M1})", unit="N"
        )
        return own

    return min(map(share, {girder.top: 0, girder.bottom: 0}), key=lambda own: own["V_bf0"])


def verify_shear(work: Working, girder: Girder, bent: Bent, rigid_end_post: bool) -> Working:
    """It ends in U = η3."""
    web = web_resistance(work, girder.web, rigid_end_post)
    work.known |= {"M_Ed": abs(girder.forces.moment), "V_Ed": abs(girder.forces.shear)}
    if work["M_Ed"] < flange_moment(work, girder, bent) and girder.web.a < math.inf:
        work = flanges_share(work, girder)
        added = work["V_bf0"] * (1 - (work["M_Ed"] / work["M_f"]) ** 2)
        work.step(
            "V_bf", added, "{V_bf0}·(1 − ({M_Ed}/{M_f})²)", "5.4(1)", "N", "the flanges' share"
        )
    else:
        work.step("V_bf", 0.0, "", "5.4(1)", "N", "the flanges add nothing")
    resistance = min(web + work["V_bf"], work["η"] * work["V_0"])
    work.step("V_Rd", resistance, "min({V_bw} + {V_bf}, {η}·{V_0})", "5.2(1)", "N")
    work.step("U", work["V_Ed"] / resistance, "{V_Ed}/{V_Rd}", "5.5(1)", remark="η_3")
    return work


def verify_interaction(work: Working, girder: Girder, bent: Bent, sheared: Working) -> Working:
    """The criterion holds only for some forces, so U is their share of those that just meet it."""
    work.known |= {name: sheared[name] for name in ("M_Ed", "V_Ed", "V_bw", "M_f")}
    squash, plastic = plastic_resistances(girder, bent, work["f_y"], work["f_yf"])
    remark = "effective flanges with the whole web"
    work.step("M_pl", plastic / work["γ_M0"], "", "7.1(1)", "N·mm", remark)
    if axial := abs(girder.forces.axial):
        work.known["N_Ed"] = axial
        work.step("N_pl", squash / work["γ_M0"], unit="N")
        left = max(1 - axial / work["N_pl"], 1e-6)
        work.step(
            "M_pl", work["M_pl"] * left, "{M_pl}·max(1 − {N_Ed}/{N_pl}, 0.000001)", "7.1(4)", "N·mm"
        )
    bending = work.step("m", work["M_Ed"] / work["M_pl"], "{M_Ed}/{M_pl}")
    reserve = work.step("r", max(1 - work["M_f"] / work["M_pl"], 0.0), "max(1 − {M_f}/{M_pl}, 0)")
    ends = girder.web_stress.x
    if girder.forces.axial > 0 and max(ends) > 0:
        share = ramp(min(ends) / max(ends), -0.2, 0.0) * ramp(axial / work["N_pl"], 0.0, 0.02)
        if share:
            work.known["η_1"] = bent.work["U"]
            work.step("s", share, "", "7.1(5)", "", "how far the whole web is in compression")
            bending = work.step(
                "m", bending + share * (work["η_1"] - bending), "{m} + {s}·({η_1} − {m})"
            )
            reserve = work.step("r", reserve + share * (1 - reserve), "{r} + {s}·(1 − {r})")
    shear = work.step("v", work["V_Ed"] / work["V_bw"], "{V_Ed}/{V_bw}")

    def criterion(ratio: float) -> float:
        return bending / ratio + reserve * (2 * min(max(shear / ratio, 0.5), 1.0) - 1) ** 2

    formula = "{m} + {r}·(2·min(max({v}, 0.5), 1) − 1)²"
    work.step("C", criterion(1.0), formula, "7.1(1)", remark="the criterion, which must not pass 1")
    least, most = bending * (1 - 1e-9), 2 * (bending + shear)
    ratio = brentq(lambda each: criterion(each) - 1, least, most, xtol=1e-12) if bending else 0.0
    work.step("U", ratio, remark="M and V over those at which C = 1, solved")
    return work
