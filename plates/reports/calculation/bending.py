"""A slab's results as coefficients, in the form that a checker can set beside a design table."""

from plates.check.member import Member
from plates.check.results import Checked
from plates.codes.steps import Step, Working

_DESIGN_MOMENTS = {
    "mx_bottom": ("m_x,bottom", "greatest m_x + |m_xy|"),
    "my_bottom": ("m_y,bottom", "greatest m_y + |m_xy|"),
    "mx_top": ("m_x,top", "least m_x − |m_xy|"),
    "my_top": ("m_y,top", "least m_y − |m_xy|"),
}


def bending_steps(member: Member, results: Checked) -> list[Step]:
    """In kN and m."""
    work = Working({"E": member["E"], "t": member["t"], "ν": member["nu"]})
    q = work.step("q", max(member.pressures, key=abs), unit="kPa", remark="the greatest pressure")
    b = work.step("b", member["b"] / 1e3, unit="m")
    rigidity = member.panel.stiffness / 1e6
    work.step("D", rigidity, "{E}·{t}³/(12·(1 − {ν}²))/10⁶", unit="kNm", remark="bending rigidity")
    work.step("k", results["w_max"] / 1e3 * rigidity / (q * b**4), remark="solved")
    work.step("w_max", results["w_max"], "1000·{k}·{q}·{b}⁴/{D}", unit="mm")
    for name, (symbol, rule) in _DESIGN_MOMENTS.items():
        work.step("k", results[name] / (q * b**2), remark=f"{rule}, solved")
        work.step(symbol, results[name], "{k}·{q}·{b}²", "Wood–Armer", "kNm/m")
    return work.steps
