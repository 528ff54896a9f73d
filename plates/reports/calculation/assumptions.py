"""What a sheet's results rest on, whatever the method. Only what applies is stated."""

from plates.check.member import Member


def assumptions(member: Member, is_bent: bool) -> list[str]:
    panel, found = member.panel, []
    if member.is_stressed:
        stiffeners = "Stiffeners are lines." if panel.has_lines else "Stiffeners are walls."
        found.append(
            "Critical stresses are those of the ideal elastic plate, solved by a Ritz method until "
            f"they converge. {stiffeners * bool(panel.ribs)} Compression is positive, and the "
            "given stresses are design values."
        )
    if is_bent:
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
