"""What a calculation sheet says and draws of this method. Only what applies is stated."""

from plates.codes.en1993.effective_width.bending import Bent
from plates.codes.method import Design, Outline, Verification
from plates.structure.girder import Girder


def assumptions(design: Design, verification: Verification) -> list[str]:
    web, kinds = design.panel, {check.kind for check in verification.checks}
    symbols = {step.symbol for check in verification.checks for step in check.work.steps}
    statements = {
        "The formulae follow public transcriptions of EN 1993-1-5:2006, not the standard's own "
        "text. Where those differ, the safer reading is taken. The working is in N and mm, and "
        "each step uses the unrounded results before it.": True,
        "Lateral-torsional buckling, buckling of the member, fatigue, welds and composite action "
        "are not checked. Nor are the stiffeners and end posts at the two ends of the panel, which "
        "are taken as rigid.": True,
        "The forces act together over the whole panel. The resistance to bending is elastic, to "
        "the outer fibre, even if the section could reach its plastic moment. The web's stress "
        "ratio comes from the effective flanges with the whole web, in one pass.": True,
        "Shear lag is left out, as no length L_e is given.": not design.choices["Le"],
        "The end post is taken as rigid, as the schedule says.": design.choices["rigid_end_post"],
        "A rule of proportion, such as that for flange-induced buckling, counts in the utilisation "
        "only as its own ratio goes from 0.9 to 1.": True,
        "σ_cr,p of the stiffened web is solved, with the stiffeners as walls. No published result "
        "confirms the steps of 4.5; on seven webs, this program's nonlinear analysis gave 7 to 31% "
        "more. Longitudinal stiffeners count from γ = 5, and fully from 15. "
        "They must run on through the transverse ones.": bool(web.longitudinal),
        "m_2 counts only if λ_F passes 0.5 without it. Patch loads that stand close together must "
        "also be checked as one.": "patch" in kinds,
        "Under an axial force, M_pl is reduced in proportion, which is the safer reading.": "N_pl"
        in symbols,
        "A transverse stiffener must be rigid by 9.3.3, and is checked to second order. If it "
        "misses, the web must hold without it.": bool(web.transverse),
    }
    return [text for text, applies in statements.items() if applies]


def lost_parts(girder: Girder, bent: Bent) -> list[Outline]:
    """In bending, on the section as it stands."""
    view = girder.upside_down() if bent.is_hogging else girder
    depth, half, found = view.web.b, view.web.t / 2, []
    levels = (view.faces[0], 0.0), (depth, view.faces[1])
    for flange, kept, level in zip(
        (view.top, view.bottom), bent.section.flanges, levels, strict=True
    ):
        if kept < flange.width:
            found += [
                Outline((side * kept / 2, side * flange.width / 2), level) for side in (-1, 1)
            ]
    found += [Outline((-half, half), hole) for hole in bent.section.holes]
    found += [
        Outline((-half, half), (p, q), left) for p, q, left in bent.section.thinned if left < 1
    ]
    if bent.is_hogging:
        return [each._replace(y=(depth - each.y[1], depth - each.y[0])) for each in found]
    return found
