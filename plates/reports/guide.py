"""What a reader needs before taking a number from a chart, in the project's notation."""

import math
from typing import NamedTuple

from plates.mechanics.buckling.subpanels import lone_panels

HEADING = "Limits, notation and an example"
CAUTION = (
    "Most charts give elastic values for ideal plates, with no imperfections, residual stress or "
    "partial factors. A critical stress is not a design resistance."
)
EXAMPLE_TITLE = "Shear buckling of an unstiffened panel, by edge condition"


class Section(NamedTuple):
    heading: str
    paragraphs: tuple[str, ...]


_LIMITS = (
    "Unless its footer says otherwise, a chart is for an ideal plate: thin, perfectly flat, "
    "linearly elastic and free of residual stress, with supports and loads exactly as sketched. "
    "Its values hold no partial factors.",
    "A critical stress is not a design resistance. A stocky plate yields before it reaches that "
    "stress, imperfections weaken a plate most where the critical and yield stresses are close, "
    "and a slender plate may carry more. Take the critical stress into your design code, or run "
    "“plates check” on the panel.",
    "A stiffener that is given by its rigidity γ is a line in the plate's mid-plane. It cannot "
    "trip or buckle locally as a real one can. Only the charts that name a section, such as a flat "
    "or a tee, model the stiffener's walls.",
    "The charts of large deflections and of plates past buckling are still elastic. Those of "
    "collapse add yielding and an initial bow, but no residual stress from welding, so a welded "
    "plate can be weaker. The charts of inelastic buckling reduce the elastic stress by a column "
    "curve. Only a chart of a code's check holds that code's reductions and partial factor.",
    "Slab moments and deflections are those of an uncracked elastic plate on supports that do not "
    "settle. Cracking and creep make a concrete slab deflect several times as much.",
    "A design code's curves are drawn from public transcriptions. Check them against the standard "
    "and its national annex.",
)
_NOTATION = (
    "a is the plate's length along x, b its width along y, and t its thickness. In a girder's web, "
    "b is the depth. r is a disc's radius. E is the modulus of elasticity and ν Poisson's ratio.",
    "D = Et³/[12(1 − ν²)] is the plate's bending stiffness, and σ_e = π²D/(b²t) its Euler stress. "
    "A buckling coefficient k is a critical stress over σ_e.",
    "σ_x and σ_y are in-plane stresses, positive in compression, and τ is the shear stress. σ_x is "
    "the value at y = 0, and ψσ_x that at y = b. q is a pressure normal to the plate, and ⊗ marks "
    "it in a sketch. w is the deflection, and m a moment per unit width, positive when sagging.",
    "Four letters name the supports at x = 0, y = 0, x = a and y = b, in that order. S is simply "
    "supported (hinged), C clamped, F free, G guided and E held by a rotational spring. A sketch "
    "dashes a hinged edge and hatches a clamped one.",
    "γ is a stiffener's bending rigidity B = EI, over D times a length, and that length differs "
    "between charts. The minimum rigidity of transverse stiffeners is γ′ = B/cD, with c their "
    "spacing. Way's chart of a web with n stiffeners has γ = B/aD = γ′/(n + 1). The other charts "
    "have γ = B/bD, which is γ′·c/b. δ = A/bt is a stiffener's area over the plate's.",
)
_READING = (
    "Multiply a buckling coefficient by σ_e to get the critical stress. Multiply any other value "
    "by the unit in brackets on its axis, such as qb² for a moment or qb⁴/D for a deflection. A "
    "moment m gives the bending stress 6m/t². A rigidity γ = B/bD gives I = γ·bt³/[12(1 − ν²)]. In "
    "a design table, a row marked ÷ holds divisors: 27.1 in a row “qb² ÷” stands for qb²/27.1."
)


def guide() -> list[Section]:
    return [
        Section("Limits", _LIMITS),
        Section("Notation", _NOTATION),
        Section("From a chart to a stress", (_READING,)),
        Section("A worked example", _example()),
    ]


def _example() -> tuple[str, ...]:
    a, b, t, modulus, nu, yield_stress = 1800, 1200, 10, 210_000, 0.3, 355
    k = round(lone_panels([(a / b, 1e-4)])[0].value, 2)
    euler = math.pi**2 * modulus / (12 * (1 - nu**2)) * (t / b) ** 2
    return (
        f"A steel web is b = {b} mm deep and t = {t} mm thick, with rigid stiffeners a = {a} mm "
        f"apart. E = {modulus:,} MPa and ν = {nu}. At what shear stress does it buckle?",
        f"1. Take all four edges as hinged, SSSS. The aspect ratio is β = a/b = {a / b:g}.",
        f"2. On the chart “{EXAMPLE_TITLE}”, the curve SSSS gives k_τ = {k:.2f} at β = {a / b:g}.",
        f"3. The Euler stress is σ_e = π²E/[12(1 − ν²)] × (t/b)² = {euler:.2f} MPa.",
        f"4. The critical stress is τ_cr = k_τ σ_e = {k:.2f} × {euler:.2f} = {k * euler:.1f} MPa.",
        f"5. In S{yield_stress} the web would yield in shear at f_y/√3 = "
        f"{yield_stress / math.sqrt(3):.0f} MPa, so it buckles first. Its design resistance "
        "follows from τ_cr by the design code's reduction curve and partial factor.",
    )
