"""The resistance to a patch load on the top flange (section 6), and its interactions (7.2)."""

import math

from plates.codes.en1993.effective_width.section import stiffeners_share
from plates.codes.en1993.reduction import ramp
from plates.codes.steps import Working
from plates.structure.girder import Girder
from plates.structure.panel import Panel


def _coefficient(work: Working, web: Panel, kind: str) -> float:
    if kind == "c":
        k = min(6, 2 + 6 * (work["s_s"] + work["c"]) / web.b)
        return work.step("k_F", k, "min(6, 2 + 6·({s_s} + {c})/{h_w})", "Fig. 6.1", remark="type c")
    base = 6 if kind == "a" else 3.5
    formula = f"{base} + 2·({{h_w}}/{{a}})²" if web.a < math.inf else ""
    k = work.step(
        "k_F", base + 2 * (web.b / web.a) ** 2, formula, "Fig. 6.1", remark=f"type {kind}"
    )
    if kind != "a" or not web.longitudinal:
        return k
    rib = web.longitudinal[0]
    clear = web.feet("x", rib)[0] * web.b - (rib.section.web / 2 if rib.section else 0.0)
    # The formula ends at these limits, so its gain fades before them.
    share = ramp(max(clear / web.b, clear / web.a), 0.3, 0.27) * ramp(clear / web.a, 0.05, 0.06)
    if not (share := share * stiffeners_share(web)):
        return k
    work.step("b_1", clear, unit="mm", remark="clear depth of the loaded subpanel")
    work.step("I_sl", web.effective_strut("x", rib).inertia, unit="mm⁴", remark="with its plating")
    limit = 13 * (web.a / web.b) ** 3 + 210 * (0.3 - clear / min(web.a, web.b))
    gamma = min(10.9 * work["I_sl"] / (web.b * web.t**3), limit)
    formula = "min(10.9·{I_sl}/({h_w}·{t}³), 13·({a}/{h_w})³ + 210·(0.3 − {b_1}/min({a}, {h_w})))"
    work.step("γ_s", gamma, formula, "6.4(2)")
    work.step(
        "s", share, remark="1, but less near the formula's limits, or if the stiffener is weak"
    )
    k += share * (5.44 * clear / web.a - 0.21) * math.sqrt(gamma)
    return work.step("k_F", k, "{k_F} + {s}·(5.44·{b_1}/{a} − 0.21)·√({γ_s})", "6.4(2)")


def _loaded_length(work: Working, kind: str, second: float) -> float:
    """λ_F with this m_2."""
    first, flange = work["m_1"], work["t_f"]
    work.known["m_2"] = second
    length = work["s_s"] + 2 * flange * (1 + math.sqrt(first + second))
    formula = "{s_s} + 2·{t_f}·(1 + √({m_1} + {m_2}))"
    if kind == "c":
        end = work["l_e"]
        spreads = first / 2 + (end / flange) ** 2 + second, first + second
        length = min(length, end + flange * math.sqrt(min(spreads)))
        formula += ", {l_e} + {t_f}·√(min({m_1}/2 + ({l_e}/{t_f})², {m_1}) + {m_2})"
    formula += ", {a}" * (work["a"] < math.inf)
    formula = f"min({formula})" if "," in formula else formula
    length = work.step("l_y", min(length, work["a"]), formula, "6.5", "mm")
    slenderness = math.sqrt(length * work["t"] * work["f_y"] / work["F_cr"])
    return work.step("λ_F", slenderness, "√({l_y}·{t}·{f_y}/{F_cr})", "6.4(1)")


def verify_patch(work: Working, girder: Girder, kind: str, bearing: float, end: float) -> Working:
    """It ends in U = η2. `end` is the distance c from an unstiffened end."""
    web, (width, flange), fy = girder.web, girder.top, work["f_y"]
    work.known |= {"a": web.a, "h_w": web.b, "b_f": width, "t_f": flange, "c": end}
    work.step("s_s", min(bearing, web.b), "", "6.3", "mm", "stiff bearing, at most h_w")
    k = _coefficient(work, web, kind)
    work.step(
        "F_cr", 0.9 * k * work["E"] * web.t**3 / web.b, "0.9·{k_F}·{E}·{t}³/{h_w}", "6.4(1)", "N"
    )
    work.step("m_1", work["f_yf"] * width / (fy * web.t), "{f_yf}·{b_f}/({f_y}·{t})", "6.5(1)")
    if kind == "c":
        length = min(k * work["E"] * web.t**2 / (2 * fy * web.b), work["s_s"] + end)
        work.step("l_e", length, "min({k_F}·{E}·{t}²/(2·{f_y}·{h_w}), {s_s} + {c})", "6.5(3)", "mm")
    # The code switches m_2 on at once, which would make a stronger web weaker.
    share = ramp(_loaded_length(work.copy(), kind, 0.0), 0.5, 0.55)
    formula = "0.02·({h_w}/{t_f})²"
    if 0 < share < 1:
        work.step("s", share, remark="from 0 to 1, as λ_F without m_2 goes from 0.5 to 0.55")
        formula = "{s}·0.02·({h_w}/{t_f})²"
    remark = "" if share else "as λ_F is at most 0.5"
    second = share * 0.02 * (web.b / flange) ** 2
    work.step("m_2", second, formula * bool(share), "6.5(1)", remark=remark)
    chi = work.step(
        "χ_F", min(1, 0.5 / _loaded_length(work, kind, second)), "min(1, 0.5/{λ_F})", "6.4(1)"
    )
    resistance = fy * chi * work["l_y"] * web.t / work["γ_M1"]
    work.step("F_Rd", resistance, "{f_y}·{χ_F}·{l_y}·{t}/{γ_M1}", "6.2(1)", "N")
    work.known["F_Ed"] = girder.forces.patch
    work.step("U", work["F_Ed"] / resistance, "{F_Ed}/{F_Rd}", "6.6(1)", remark="η_2")
    return work


def verify_with_bending(work: Working, girder: Girder, pressed: Working, bending: float) -> Working:
    """The criterion for a compressed flange, and von Mises's too where the flange is in tension."""
    work.known |= {
        "η_1": bending,
        "η_2": pressed["U"],
        "F_Ed": pressed["F_Ed"],
        "l_y": pressed["l_y"],
    }
    ratio, formula = (pressed["U"] + 0.8 * bending) / 1.4, "({η_2} + 0.8·{η_1})/1.4"
    strength = work["f_y"] / work["γ_M0"]
    if (along := min(-girder.stress_at(0.0), bending * strength)) > 0:
        work.step("U_1", ratio, formula, "7.2(1)")
        work.step("σ_x", along, unit="MPa", remark="tension in the web, at the loaded flange")
        across = work.step(
            "σ_z", work["F_Ed"] / (work["l_y"] * work["t"]), "{F_Ed}/({l_y}·{t})", unit="MPa"
        )
        formula = "√({σ_x}² + {σ_z}² + {σ_x}·{σ_z})·{γ_M0}/{f_y}"
        work.step(
            "U_2", math.sqrt(along**2 + across**2 + along * across) / strength, formula, "7.2(2)"
        )
        ratio, formula = max(ratio, work["U_2"]), "max({U_1}, {U_2})"
    work.step("U", ratio, formula, "7.2")
    return work
