"""What EN 1993-1-5 asks of stiffeners, step by step. Each rule ends in a ratio U, at most 1."""

import math

from plates.codes.en1993.reduction import plate_curve, restrained
from plates.codes.method import Check
from plates.codes.steps import Working
from plates.mechanics.stress import Range
from plates.structure.panel import Strut

TORSION_LIMIT = 5.3
WARPING_LIMIT = 6.0
_UNKNOWN_SHAPE = 0.76  # the lowest column curve


def plating_share(width: float, here: float, there: float) -> float:
    """The part of a subpanel that acts with the stiffener at one edge (Fig. A.1).

    `here` is the compression at that edge, and `there` the stress at the other.
    """
    if there < 0:
        return 0.4 * width * here / (here - there)
    psi = min(here, there) / max(here, there)
    return width * (2 if here >= there else 3 - psi) / (5 - psi)


def _section(work: Working, tag: str, strut: Strut, clause: str) -> None:
    work.step(f"b_{tag}", strut.plating, "", clause, "mm", "plating that acts with the stiffener")
    plate = strut.plating * work["t"]
    own = work.step("A_s", strut.area - plate, "", "", "mm²", "the stiffener alone")
    work.step(f"A_{tag}", strut.area, f"{{A_s}} + {{b_{tag}}}·{{t}}", "", "mm²")
    if math.isnan(strut.centroid):
        work.step(f"I_{tag}", strut.inertia, "", "", "mm⁴", "as given")
        return
    arm = strut.centroid * strut.area / own
    work.step("z_s", arm, "", "", "mm", "its centroid, from the plate's mid-plane")
    gain = plate * work["t"] ** 2 / 12 + own * plate / strut.area * arm**2
    work.step("I_s", strut.inertia - gain, "", "", "mm⁴", "about that centroid")
    formula = "{I_s} + {b_#}·{t}³/12 + {A_s}·{b_#}·{t}/{A_#}·{z_s}²".replace("#", tag)
    work.step(f"I_{tag}", strut.inertia, formula, "", "mm⁴", "with the plating")


def strut_column(
    work: Working,
    axis: str,
    strut: Strut,
    length: float,
    stresses: tuple[float, float],
    fixity: float,
) -> tuple[float, float]:
    """σcr,c and αe. `stresses` are the greatest in the panel, and that at the stiffener."""
    tag = f"sl,{axis}"
    _section(work, tag, strut, "Fig. A.1")
    work.step(f"l_{axis}", length, unit="mm", remark=f"column length along {axis}")
    own = work.step(
        f"σ_cr,sl{axis}",
        fixity * math.pi**2 * work["E"] * strut.inertia / (strut.area * length**2),
        restrained(work, axis, fixity) + f"π²·{{E}}·{{I_{tag}}}/({{A_{tag}}}·{{l_{axis}}}²)",
        "4.5.3(3)",
        "MPa",
    )
    work.known["σ_max"], work.known["σ_sl"] = stresses
    critical = work.step(
        f"σ_cr,c{axis}",
        own * stresses[0] / stresses[1],
        f"{{σ_cr,sl{axis}}}·{{σ_max}}/{{σ_sl}}",
        "4.5.3(3)",
        "MPa",
        "carried to the compressed edge",
    )
    if math.isnan(strut.centroid):
        remark = "the lowest column curve, as the shape is unknown"
        return critical, work.step(f"α_e{axis}", _UNKNOWN_SHAPE, remark=remark)
    reach = max(strut.centroid, strut.own_centroid - strut.centroid)
    work.step(
        f"e_{axis}", reach, "", "Fig. A.1", "mm", "centroid to the plate's or the stiffener's"
    )
    base = 0.34 if strut.is_closed else 0.49
    return critical, work.step(
        f"α_e{axis}",
        base + 0.09 * reach / math.sqrt(strut.inertia / strut.area),
        f"{base} + 0.09·{{e_{axis}}}/√({{I_{tag}}}/{{A_{tag}}})",
        "4.5.3(5)",
    )


def verify_wall(
    work: Working, width: float, thickness: float, outstand: bool, stress: float, solved: float
) -> Working:
    """One wall of a stiffener, hinged to its neighbours.

    `solved` is the stress at which the folded plate found the stiffener to buckle, or inf.
    """
    work.step("σ_sl", stress, unit="MPa", remark="stress in the stiffener")
    work.step("c", width, unit="mm", remark="width of the " + ("outstand" if outstand else "wall"))
    work.step("t_c", thickness, unit="mm", remark="its thickness")
    k, table = (0.43, "Table 4.2") if outstand else (4, "Table 4.1")
    critical = k * math.pi**2 * work["E"] / (12 * (1 - work["ν"] ** 2)) * (thickness / width) ** 2
    work.step("σ_cr", critical, f"{k}·π²·{{E}}/(12·(1 − {{ν}}²))·({{t_c}}/{{c}})²", table, "MPa")
    if solved < critical:
        critical = work.step("σ_cr", solved, "", "", "MPa", "the stiffener's own mode, solved")
    work.step("λ_p", math.sqrt(work["f_y"] / critical), "√({f_y}/{σ_cr})", "4.4(2)")
    work.known["ψ"] = 1.0
    rho = plate_curve(work, "ρ", None if outstand else "ψ")
    work.step("U", stress / (rho * work["f_d"]), "{σ_sl}/({ρ}·{f_d})", "10(5)", "", "utilisation")
    return work


def verify_torsion(work: Working, torsion: float, polar: float) -> Working:
    """An open stiffener must not buckle by twisting about its attached edge."""
    work.step("I_T", torsion, unit="mm⁴", remark="St Venant's constant, of the stiffener alone")
    work.step("I_p", polar, unit="mm⁴", remark="polar moment about the attached edge")
    work.step(
        "U",
        TORSION_LIMIT * work["f_y"] / work["E"] / (torsion / polar),
        f"({TORSION_LIMIT}·{{f_y}}/{{E}})/({{I_T}}/{{I_p}})",
        "9.2.1(8)",
        remark="required over provided",
    )
    return work


def warping_suffices(work: Working, warping: float, length: float) -> bool:
    """Whether a stiffener that misses the torsion rule would meet its alternative, 9.2.1(9)."""
    work.known |= {"I_w": warping, "l": length}
    twist = work["I_T"] / (2 * (1 + work["ν"])) + math.pi**2 * warping / length**2
    critical = work.step(
        "σ_cr,T",
        work["E"] * twist / work["I_p"],
        "{E}·({I_T}/(2·(1 + {ν})) + π²·{I_w}/{l}²)/{I_p}",
        "9.2.1(9)",
        "MPa",
        f"with warping; the alternative rule asks for {WARPING_LIMIT:g}·f_y",
    )
    return critical >= WARPING_LIMIT * work["f_y"]


def supporting_section(work: Working, strut: Strut, bays: Range) -> None:
    """Of a stiffener that the plate on both sides leans on. The working knows its span b."""
    _section(work, "st", strut, "Fig. 9.1")
    work.step("a_1", min(bays), unit="mm", remark="the shorter bay beside it")
    work.step("a_2", max(bays), unit="mm", remark="the longer one")


def rigidity_in_shear(work: Working) -> float:
    """The I that makes a transverse stiffener rigid, over its own."""
    depth, bay, cube = work["b"], work["a_1"], work["t"] ** 3
    if bay / depth < math.sqrt(2):
        needed, formula = 1.5 * depth**3 * cube / bay**2, "1.5·{b}³·{t}³/{a_1}²"
    else:
        needed, formula = 0.75 * depth * cube, "0.75·{b}·{t}³"
    work.step("I_τ", needed, formula, "9.3.3(3)", "mm⁴", "needed to be rigid in shear")
    ratio = needed / work["I_st"] if work["I_st"] else math.inf
    verdict = "rigid in shear" if ratio <= 1 else "not rigid in shear"
    return work.step("U_τ", ratio, "{I_τ}/{I_st}", remark=verdict)


def tension_field_force(work: Working, shear: float, critical: float) -> float:
    """Nst: the part of the shear force past buckling, which a transverse stiffener carries."""
    work.known["τ"] = shear
    work.step("τ_cr", critical, unit="MPa", remark="under shear alone, solved")
    lam = work.step(
        "λ_w", 0.76 * math.sqrt(work["f_y"] / critical), "0.76·√({f_y}/{τ_cr})", "5.3(3)"
    )
    return work.step(
        "N_st",
        max(shear - work["f_d"] / (lam**2 * math.sqrt(3)), 0.0) * work["b"] * work["t"],
        "max({τ} − {f_d}/({λ_w}²·√(3)), 0)·{b}·{t}",
        "9.3.3(3)",
        "N",
        "force from the tension field",
    )


def deviation_force(work: Working, force: float, column: float) -> float:
    """The axial force that bends a stiffener as a compression across it does.

    `force` is that compression in the whole panel, and `column` the panel's σcr,c/σcr,p.
    """
    work.step("N_Ed", force, unit="N", remark="compression across it, stiffeners included")
    share = work.step("r", min(column, 1.0), remark="σ_cr,c/σ_cr,p beside it, but at most 1")
    stress = share * force / work["b"] * (1 / work["a_1"] + 1 / work["a_2"])
    work.step("σ_m", stress, "{r}·{N_Ed}/{b}·(1/{a_1} + 1/{a_2})", "9.2.1(5)", "MPa")
    return work.step("ΔN", stress * (work["b"] / math.pi) ** 2, "{σ_m}·{b}²/π²", "9.2.1(6)", "N")


def second_order(work: Working, strut: Strut) -> float:
    """The stress over f_d, or the added deflection over b/300, from a bow and an eccentricity.

    The working may hold N_st, which acts in the plate's mid-plane; N_σ, at the centroid; and ΔN.
    """
    work.known = dict.fromkeys(("N_st", "N_σ", "ΔN"), 0.0) | work.known
    axial, depth, inertia = work["N_st"] + work["N_σ"], work["b"], work["I_st"]
    work.step("N", axial, "{N_st} + {N_σ}", "", "N", "its axial force")
    total = work.step("ΣN", axial + work["ΔN"], "{N} + {ΔN}", "9.2.1(6)", "N")
    euler = math.pi**2 * work["E"] * inertia / depth**2
    work.step("N_cr", euler, "π²·{E}·{I_st}/{b}²", "", "N", "over its whole span")
    if not total:
        return work.step("U", 0.0, remark="nothing loads it")
    if total >= euler:
        return work.step("U", math.inf, remark="ΣN buckles the stiffener")
    gain = work.step("k", 1 / (1 - total / euler), "1/(1 − {ΣN}/{N_cr})", remark="magnification")
    bow = work.step("w_0", min(work["a_1"], depth) / 300, "min({a_1}, {b})/300", "9.2.1(2)", "mm")
    offset = 0.0 if math.isnan(strut.centroid) else round(strut.centroid, 9)
    work.step("e", offset, unit="mm", remark="centroid from the plate's mid-plane")
    bowed = work.step("M_0", gain * total * bow, "{k}·{ΣN}·{w_0}", "", "N·mm", "from the bow")
    # A uniform moment is magnified more than one that follows the sine.
    formula, moment = "{N_st}·{e}·(1 + 1.27·({k} − 1))", work["N_st"] * offset
    eccentric = work.step("M_e", moment * (1 + 1.27 * (gain - 1)), formula, "9.4(3)", "N·mm")
    formula = "({M_0} + 1.27·{k}·{N_st}·{e})/{N_cr}"
    added = work.step(
        "w", (bowed + 1.27 * gain * moment) / euler, formula, "", "mm", "added deflection"
    )
    bending = work.step("U_w", 300 * added / depth, "{w}/({b}/300)", "9.2.1(4)")
    mean, formula = axial / work["A_st"], "{N}/{A_st}"
    stress = mean
    if not math.isnan(strut.tip):
        near = work.step(
            "z_1", offset + work["t"] / 2, unit="mm", remark="centroid to the plate's face"
        )
        far = work.step("z_2", strut.tip - offset, unit="mm", remark="centroid to the tip")
        stress = max(
            mean + (bowed + eccentric) * near / inertia,
            mean + (bowed - eccentric) * far / inertia,
            (bowed + eccentric) * far / inertia - mean,
        )
        formula = (
            "max({N}/{A_st} + ({M_0} + {M_e})·{z_1}/{I_st}, "
            "{N}/{A_st} + ({M_0} − {M_e})·{z_2}/{I_st}, "
            "({M_0} + {M_e})·{z_2}/{I_st} − {N}/{A_st})"
        )
    work.step("σ_st", stress, formula, "", "MPa")
    yielding = work.step("U_σ", stress / work["f_d"], "{σ_st}/{f_d}", "9.2.1(4)")
    ratio = max(bending, yielding)
    remark = "it counts, with its real stiffness" if ratio <= 1 else "it cannot be counted on"
    return work.step("U", ratio, "max({U_w}, {U_σ})", remark=remark)


def either(kind: str, without: Check, own: float) -> Check:
    """Stiffeners must hold as supports, with their `own` utilisation, or be not needed."""
    work = without.work.copy()
    work.step("U_0", work["U"], remark=f"utilisation without the {kind} stiffeners")
    work.step("U_s", own, remark="that of the weakest of them as a support, solved")
    work.step("U", min(work["U_0"], own), "min({U_0}, {U_s})", remark="either will do")
    title = f"{kind} stiffeners {'too weak' if own > 1 else 'as supports'}"
    detail = f"{without.title} without them" + f", {without.detail}" * bool(without.detail)
    return Check(kind, title, work, detail)
