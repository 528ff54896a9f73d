"""What a calculation sheet says and draws of this method. Only what applies is stated."""

import numpy as np

from plates.codes.en1993 import formulae
from plates.codes.en1993.reduced_stress.critical import without_tension
from plates.codes.en1993.reduced_stress.outcome import eta_of, worst_buckling
from plates.codes.en1993.reduction import column_reduction
from plates.codes.method import Design, Diagram, Verification


def assumptions(design: Design, verification: Verification) -> list[str]:
    panel = design.panel
    symbols = {step.symbol for check in verification.checks for step in check.work.steps}
    parts = (design.stress, *(own for _, own in panel.subpanels(design.stress)))
    helped = any(without_tension(each) != each for each in parts)
    statements = {
        "The formulae follow public transcriptions of EN 1993-1-5:2006, not the standard's own "
        "text. Where those differ, the safer reading is taken. The working is in N and mm, and "
        "each step uses the unrounded results before it.": True,
        "The steel is welded, and the stiffeners are of the plate's steel. Yield is checked with "
        "γ_M1. Patch loads, flange-induced buckling, shear lag, fatigue and welds are not "
        "checked.": True,
        "The design curves take the plate's edges as held straight in its plane, by flanges, "
        "stiffeners or the next panels. A bare plate in shear whose sides are free to pull in was "
        "up to 6% weaker than this method in a nonlinear shell model, with γ_M1 = 1.": True,
        "Tension earns no credit, which is the safer reading of eq. 10.5. Each part is also "
        "checked without it, but for that of bending down to ψ = −3. The worse one "
        "counts.": helped and not design.choices["tension_helps"],
        "Tension counts in favour, as the schedule says. Eq. 10.5 may be meant for the compressive "
        "parts alone, which is safer.": helped and design.choices["tension_helps"],
        "The code's σ_z acts along y, and is the schedule's sigma_y. Its plate curve is the lower "
        "of 4.4 and Annex B.1, and V = ρ_x·ρ_z where both stresses compress.": any(design.stress.y),
        "The column curve takes the greater of the panel's slenderness and the column's own. The "
        "weakest bay counts.": bool(symbols & {"λ_cx", "λ_cz"}),
        "The end post is taken as rigid, as the schedule says; it is not checked.": bool(
            design.choices["rigid_end_post"] and design.stress.shear
        ),
        "Each subpanel is checked with hinges along its stiffeners, and the whole panel with its "
        "overall mode. Subpanels are numbered from y = 0, bay by bay from x = 0.": bool(panel.ribs),
        "The strut is the stiffener that buckles first as a column. Its plating follows Fig. A.1, "
        "and α is 0.49 for an open section and 0.34 for a closed one.": bool(
            symbols & {"I_sl,x", "I_sl,z"}
        ),
        "In shear, the longitudinal stiffeners count with a third of their I. Eq. 10.6 joins that "
        "τ_cr to the factor on the direct stresses, and the overall check takes the result if it "
        "is below the solved factor. The lowest mode in shear alone has a check of its own.": "α_τ"
        in symbols,
        "The overall factor is the lowest one if the stiffeners give way in that mode, and that "
        "with local buckling suppressed if they do not. It passes gradually from one to the "
        "other.": bool(panel.ribs),
        "Every open stiffener must meet 9.2.1(8). The alternative with warping, 9.2.1(9), is not "
        "confirmed, so it never gives a pass.": "I_T" in symbols,
        "Stiffeners enter with their real stiffness. One that the plate leans on is checked to "
        "second order, hinged at its ends, for its stress and for a deflection of 1/300 of its "
        "span. If it misses, the panel must hold without its kind. Only transverse stiffeners "
        "carry the tension field.": "I_st" in symbols,
    }
    return [text for text, applies in statements.items() if applies]


def design_curves(design: Design, verification: Verification) -> Diagram | None:
    if not (check := worst_buckling(verification.checks)):
        return None
    known, curves = check.work.known, {}
    slenderness = np.linspace(0.01, max(3.0, 1.25 * known["λ_p"]), 300).tolist()
    if "ρ_x" in known:
        given = known["ψ_x"], "F" in design.panel.edges
        curves["plate, σ_x"] = [formulae.effective_width(s, *given) for s in slenderness]
    if "χ_w" in known:
        given = eta_of(design), design.choices["rigid_end_post"]
        curves["shear"] = [formulae.shear_reduction(s, *given) for s in slenderness]
    for axis in "xz":
        if alpha := known.get(f"α_e{axis}") if f"χ_c{axis}" in known else None:
            curves[f"column, σ_{axis}"] = [column_reduction(s, alpha) for s in slenderness]
    return Diagram(
        f"On the design curves: {check.title}",
        "λ_p",
        "reduction factor",
        {label: (slenderness, values) for label, values in curves.items()},
        {name: (known["λ_p"], known[name]) for name in ("ρ_x", "ρ_z", "χ_w") if name in known},
    )
