"""The ultimate strength of 53 ship panels by DNV's PULS."""

from plates.published.independent.reference import Reference, ReferenceSet

_PULS = "DNV's PULS, as stored with the example section of ANYstructure; α_u is 1 over its usage"
# The name, a, the spacing, t, the section, σx, σy, τ, the pressure in kPa, and PULS's usage.
_PANELS = """
line3 4000 700 18 tee 420x12x200x20 102 100 5 413 0.69
line4 3900 700 18 tee 414x12x250x14 101 100 5 407 0.67
line5 3800 750 18 tee 414x12x250x14 103 100 5 407 0.74
line6 3700 750 18 tee 414x12x250x14 103 100 5 412 0.73
line7 3600 750 18 tee 412x12x250x12 102 100 5 423 0.73
line8 3500 750 18 tee 412x12x250x12 102 100 5 439 0.73
line9 3800 700 18 tee 418x12x200x18 101 100 5 460 0.69
line50 3000 750 18 tee 360x12x200x20 40 100 3 300 0.65
line51 3200 750 18 tee 360x12x200x20 40 100 3 295 0.67
line52 3400 750 18 tee 360x12x200x20 40 100 3 248 0.67
line53 3400 750 18 tee 360x12x200x20 40 100 3 214 0.67
line54 3600 750 18 tee 356x12x150x16 40 100 3 196 0.71
line55 3800 750 18 tee 356x12x150x16 40 100 3 189 0.72
line56 4000 750 18 tee 356x12x150x16 40 100 3 105 0.71
line57 4000 750 18 tee 356x12x150x16 40 100 3 156 0.73
line31 4000 700 18 tee 264x12x150x14 40 70 3 32 0.45
line32 3900 700 18 tee 264x12x150x14 40 70 3 32 0.45
line33 3800 700 18 tee 264x12x150x14 40 70 3 32 0.45
line37 3800 700 18 tee 264x12x150x14 40 70 3 32 0.45
line40 3000 700 18 tee 264x12x150x14 40 70 3 32 0.41
line13 4000 775 20 tee 470x12x150x20 40 90 5 436 0.62
line16 3700 775 18 tee 393x12x150x18 40 90 5 436 0.73
line17 3600 775 18 tee 393x12x150x18 40 90 5 436 0.72
line18 3500 775 18 tee 393x12x150x18 40 90 5 436 0.71
line19 3800 775 18 tee 393x12x150x18 40 90 5 436 0.74
line43 3200 750 18 tee 341x12x150x16 40 80 5 394 0.58
line44 3400 750 18 tee 341x12x150x16 40 80 5 348 0.58
line45 3400 750 18 tee 341x12x150x16 40 80 5 300 0.57
line46 3600 750 18 tee 341x12x150x16 40 80 5 251 0.58
line47 3800 750 18 tee 341x12x150x16 40 80 5 200 0.58
line48 4000 750 18 tee 341x12x150x16 40 80 5 146 0.58
line49 4000 750 18 tee 341x12x150x16 40 80 5 89 0.57
line1 2500 700 14 flat 250x18 20 40 5 472 0.32
line23 3000 750 15 tee 370x12x150x20 40 90 5 387 0.8
line24 3200 750 18 tee 370x12x150x20 40 90 5 350 0.63
line25 3400 750 18 tee 370x12x150x20 40 90 5 310 0.64
line26 3400 750 18 tee 340x12x150x20 40 90 5 267 0.63
line27 3600 750 15 tee 340x12x150x20 40 90 5 225 0.82
line28 3800 750 15 tee 340x12x150x20 40 90 5 180 0.82
line29 4000 750 15 tee 320x12x150x20 40 90 5 132 0.83
line30 4000 750 15 tee 320x12x150x20 40 90 5 82 0.8
line58 2500 700 14 flat 250x18 60 0 10 0 0.21
line21 4000 700 14 flat 250x18 60 0 10 0 0.23
line42 3000 700 14 flat 250x18 60 0 10 0 0.22
line10 3800 750 25 tee 420x20x150x20 50 100 5 487 0.45
line11 4000 750 25 tee 520x20x150x20 50 100 5 521 0.45
line12 3905 750 25 tee 520x20x150x20 50 100 5 557 0.45
line34 3700 700 12 tee 264x14x150x14 40 70 3 32 0.71
line35 3600 700 12 tee 264x14x150x14 40 70 3 32 0.7
line36 3500 700 12 tee 264x14x150x14 40 70 3 32 0.69
line14 4000 775 20 tee 470x20x150x20 40 90 5 436 0.58
line41 5000 775 25 tee 525x25x150x25 40 90 5 436 0.43
line2 3000 700 30 tee 420x20x150x20 20 40 5 387 0.13
"""


def _reference(line: str) -> Reference:
    """PULS has ten stiffeners. Fewer serve here, with one imperfection, to spare time."""
    name, a, spacing, t, shape, sizes, *numbers = line.split()
    sigma_x, sigma_y, tau, q, usage = map(float, numbers)
    count = 2 if sigma_y else 5
    panel = {"a": float(a), "b": float(spacing) * (count + 1), "t": float(t), "fy": 355}
    stiffeners = {"n_longitudinal": count, "longitudinal_section": f"{shape} {sizes}"}
    loads = {"sigma_x": sigma_x, "sigma_y": sigma_y, "tau": tau, "q": q, "spans": "continuous"}
    bows = {"bow_overall": float(a) / 400, "tol": 0.1} | ({"half_waves": 1} if sigma_y else {})
    return Reference(name, {**panel, **stiffeners, **loads, **bows}, "alpha_u", 1 / usage)


_REFERENCES = [_reference(line) for line in _PANELS.strip().splitlines()]

SETS = (
    ReferenceSet(
        "puls_ultimate_axial",
        "Ultimate strength of ship panels without transverse stress or pressure",
        _PULS,
        "ultimate",
        0.1,
        tuple(each for each in _REFERENCES if not each.parameters["sigma_y"]),
        "PULS has imperfections and supports of its own, and is 2 to 7% stronger.",
    ),
    ReferenceSet(
        "puls_ultimate",
        "Ultimate strength of ship panels with transverse stress and pressure",
        _PULS,
        "ultimate",
        0.05,
        tuple(each for each in _REFERENCES if each.parameters["sigma_y"]),
        "These values do not agree, and ours are the safer. The gap is mostly 10 to 20% where the "
        "pressure is low, and grows with it. Our sides are hinged, so an outer bay of plating "
        "collapses first, in one half-wave and with plastic hinges from the pressure. With the "
        "sides clamped and four stiffeners, the gap of line3 falls from 57% to 16%. The rest "
        "has not been traced: PULS has imperfections and a criterion of its own, and ours were "
        "not tuned to it.",
        disputed=True,
    ),
)
