"""The order of the topics, and the words by which an engineer may look for a chart."""

import re

# Topics not named here follow, in alphabetical order.
ORDER = (
    "Stiffened webs",
    "Unstiffened panels",
    "Combined stresses",
    "Longitudinal stiffeners",
    "Real stiffeners",
    "Code checks",
    "Past buckling",
    "Ultimate strength",
    "Edge beams",
    "Inelastic buckling",
    "Laminates",
    "Slabs",
    "Flat slabs",
    "Vibration",
    "Discs",
    "Other shapes",
    "Plane stress",
)

# A chart whose own text matches the pattern is also found by these words.
_ALSO_CALLED = {
    r"\bwebs?\b|longitudinal stiffener|bending and shear|internal element|shear buckling": (
        "plate girder beam bridge web steel"
    ),
    r"en ?1993": "eurocode ec3 en1993 en 1993-1-5 code standard",
    r"laminat|anisotrop|\bply\b": "composite carbon glass fibre fiber cfrp gfrp layup stacking",
    r"aisc": "american us code standard",
    r"stiffener": "rib stiffened",
    r"transverse stiffener": "vertical intermediate",
    r"longitudinal stiffener": "horizontal stringer box girder flange deck ship hull",
    r"\b(tees?|bulb|trapezoid|flats)\b|\bflat (\d|bar|stiff)|stiffened_panel": (
        "section profile tripping torsional orthotropic deck trough ship hull girder"
    ),
    # No chart draws a bulb flat. A tee with a narrow flange is the nearest to one.
    r"\btees?\b": "bulb holland hp",
    r"rigidity": "stiffness inertia second moment of area",
    r"outstand": "flange leg angle free edge",
    r"edge beam": "lip lipped flange edge stiffener cold-formed",
    r"patch load on|force on an edge": "wheel crane launching concentrated crippling bearing",
    r"central patch": "wheel concentrated point load",
    r"\bslabs?\b": "floor concrete two-way pressure",
    r"slabs? with a free edge": "balcony balconies tank retaining wall cantilever three-sided",
    r"hydrostatic": "water tank earth pressure triangular",
    r"flat slab": "column mushroom",
    r"design table": "coefficients czerny",
    r"foundation": "soil ground winkler bedding subgrade raft",
    r"\bdiscs?\b|\brings?\b|sector": "circular round disk cover lid",
    r"\brings?\b": "annular annulus hole",
    r"frequenc|vibration": "dynamic modal resonance eigenfrequency vibration",
    r"buckl|critical": "buckling stability critical beulen beulwert",
    r"inelastic": "plastic yield",
    r"large deflection": "membrane nonlinear non-linear karman glass pane",
    r"effective width|post.?buckling|past buckling": "postbuckling post-buckling winter karman",
    r"collapse": "ultimate strength capacity resistance plastic imperfection",
    r"ultimate strength": "collapse capacity resistance nonlinear non-linear gmnia puls ship hull",
    r"utilisation": "utilization check verification resistance",
    r"deflection": "displacement sag serviceability",
    r"clamped": "fixed built-in encastre",
    r"hinged|simply supported": "pinned hinged simply supported",
    r"restrain": "spring fixity",
    r"compression": "axial",
}


def search_words(text: str) -> str:
    found = (words for cue, words in _ALSO_CALLED.items() if re.search(cue, text, re.IGNORECASE))
    return " ".join(dict.fromkeys(" ".join(found).split()))
