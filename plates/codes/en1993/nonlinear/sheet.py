"""What a calculation sheet says and draws of this method. Only what applies is stated."""

from plates.codes.en1993.nonlinear.analysis import ACCOMPANYING
from plates.codes.method import Design, Diagram, Verification


def assumptions(design: Design, verification: Verification) -> list[str]:
    if not (found := verification.collapse):
        return []
    panel, is_stiffened = found.panel, bool(design.panel.ribs)
    edges = (panel.plate.turned() if panel.turned else panel.plate).edges
    statements = {
        "The imperfections and factors of Annex C are weakly attested: they follow one or two "
        "public transcriptions, or recollection, and not the standard's own text. Check them "
        "against it. This sheet is no class society's approval.": True,
        "The panel is a folded plate with large deflections. Its steel is elastic–perfectly "
        "plastic, and the imperfections stand in for residual stress. Its strength is the "
        "first peak of its load, or a membrane strain of 5% in tension. Fatigue and welds are not "
        "checked.": True,
        "The imperfections are sine waves. Their signs and wavelengths are varied at full size. "
        f"In the worst, each part then leads in turn, with the others at {ACCOMPANYING:.0%}. "
        f"The one that governs has {found.imperfection.described(panel)}.": True,
        "The factor α_1 of C.9, for the uncertainty of the model, is taken as 1, and α_2 as γ_M1. "
        "The estimated numerical error is deducted from the strength.": True,
        "The ends stay straight in the plate's plane, which needs a rigid end post or more plating "
        "beyond them.": True,
        "The sides stay straight too, which needs plating beside the panel.": panel.straight_sides,
        "The sides are free to pull in. If plating beside the panel keeps them straight, give "
        "sides = straight.": not panel.straight_sides,
        "The stiffeners run on over rigid frames, through spans that are all alike and under the "
        "same loads. Their bows alternate.": is_stiffened and panel.is_continuous,
        "The stiffeners span once between hinges, which hold them upright. If they run on over "
        "their frames, give spans = continuous.": is_stiffened and not panel.is_continuous,
        f"The edges are taken as {edges}, which is on the safe side of those given.": (
            edges != design.panel.edges
        ),
        "The pressure is raised by γ_M1, applied first and held, so the utilisation is that of the "
        "in-plane stresses alone. It acts with its greatest value throughout, and if positive it "
        "pushes toward the stiffeners.": bool(panel.pressure),
    }
    return [text for text, applies in statements.items() if applies]


def load_path(verification: Verification) -> Diagram | None:
    found, check = verification.collapse, verification.governing
    if not (found and check and "α_u" in check.work.known):
        return None
    known, settled = check.work.known, slice(-1 if found.snaps else None)
    x, alphas = found.deflections.tolist(), found.alphas.tolist()
    curves = {
        "load path": (x[settled], alphas[settled]),
        "γ_M1": ([0, max(x)], [known["γ_M1"]] * 2),
    }
    if found.snaps:
        curves["sudden fall"] = x[-2:], alphas[-2:]
    peak = x[int(found.alphas.argmax())], known["α_u"]
    return Diagram(
        "Load path",
        "greatest added deflection [mm]",
        "factor α on the stresses",
        curves,
        {"α_u": peak},
    )
