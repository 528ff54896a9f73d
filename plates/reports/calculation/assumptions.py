"""What a sheet's results rest on, in the project's notation. Only what applies is stated."""

from plates.check.member import Member
from plates.models.base.verification.outcome import Verification


def assumptions(member: Member, verification: Verification | None) -> list[str]:
    found = _of_theory(member)
    if verification and verification.checks:
        found += _of_method(member, verification)
    return found


def _of_theory(member: Member) -> list[str]:
    panel, found = member.panel, []
    if member.is_stressed:
        stiffeners = "Stiffeners are lines." if panel.has_lines else "Stiffeners are walls."
        found.append(
            "Critical stresses are those of the ideal elastic plate, solved by a Ritz method until "
            f"they converge. {stiffeners * bool(panel.ribs)} Compression is positive, and the "
            "given stresses are design values."
        )
    if member.is_slab:
        found.append(
            "Deflections and moments are linear and elastic, of an uncracked plate without creep. "
            "Corners are held down, and ribs are lines. Sagging moments are positive; the bottom "
            "is the face away from a positive pressure. Contours stand a fifth of the peak "
            "apart, and negative ones are dashed."
        )
        found.append(
            "Wood and Armer's rule adds the twisting moment at each point. Where a face needs bars "
            "one way only, |m_xy| gives way to m_xy² over the other direction's moment."
        )
    return [
        *found,
        "The members along the supported edges are taken as rigid, and are not checked here.",
    ]


def _of_method(member: Member, verification: Verification) -> list[str]:
    panel = member.panel
    symbols = {step.symbol for check in verification.checks for step in check.work.steps}
    statements = {
        "The formulae follow public transcriptions of EN 1993-1-5:2006, not the standard's own "
        "text. Where those differ, the safer reading is taken. The working is in N and mm, and "
        "each step uses the unrounded results before it.": True,
        "The steel is welded, and the stiffeners are of the plate's steel. Yield is checked with "
        "γ_M1. Patch loads, flange-induced buckling, shear lag, fatigue and welds are not "
        "checked.": True,
        "The code's σ_z acts along y, and is the schedule's sigma_y. Its plate curve is the lower "
        "of 4.4 and Annex B.1, and V = ρ_x·ρ_z where both stresses compress.": any(
            member.stresses.z
        ),
        "The column curve takes the greater of the panel's slenderness and the column's own.": bool(
            symbols & {"λ_cx", "λ_cz"}
        ),
        "The end post is taken as rigid, as the schedule says; it is not checked.": bool(
            member["rigid_end_post"] and member["tau"]
        ),
        "Each subpanel is checked with hinges along its stiffeners, and the whole panel with its "
        "overall mode. Subpanels are numbered from y = 0, bay by bay from x = 0.": bool(panel.ribs),
        "The strut is the stiffener that buckles first as a column. Its plating follows Fig. A.1, "
        "and α is 0.49 for an open section and 0.34 for a closed one.": bool(
            symbols & {"I_sl,x", "I_sl,z"}
        ),
        "In shear, the longitudinal stiffeners count with a third of their I. If the lowest mode "
        "is then a subpanel's, it gets a check of its own.": "α_τ" in symbols,
        "Every open stiffener must meet 9.2.1(8). The alternative with warping, 9.2.1(9), is not "
        "confirmed, so it never gives a pass.": "I_T" in symbols,
        "Transverse stiffeners enter with their real stiffness. If one is not rigid under σ_x, or "
        "cannot carry the tension field over the whole depth, the panel must also hold without "
        "them.": bool(panel.transverse),
    }
    return [text for text, applies in statements.items() if applies]
