"""Physical tests of welded girders in shear."""

from plates.published.independent.reference import Reference, ReferenceSet

_BETWEEN_FLANGE_CENTRES = 900
# a, tw, fy, E, bf, tf, fy_flange, and the greatest shear force in kN.
_TESTS = (
    (880, 6.31, 247.8, 210_184, 202.83, 20.8, 292.2, 685.4),
    (880, 4.24, 312.8, 210_658, 202.78, 20.7, 292.2, 479.1),
    (1320, 6.18, 247.8, 210_184, 202.78, 20.67, 292.2, 598.5),
    (875, 6.18, 247.8, 210_184, 201.27, 25.55, 207.1, 693.2),
)

SETS = (
    ReferenceSet(
        "tested_girders",
        "The shear resistance of four welded girders",
        "Physical tests by Scandella et al. (2020), as the program Auto-PHSSCW quotes them",
        "girder",
        0.12,
        tuple(
            Reference(
                "",
                dict(zip(("a", "tw", "fy", "E", "bf", "tf", "fy_flange"), sizes, strict=True))
                | {"hw": _BETWEEN_FLANGE_CENTRES - sizes[5], "gamma_M1": 1, "rigid_end_post": True},
                "V_Rd",
                force,
            )
            for *sizes, force in _TESTS
        ),
        "A design rule should lie below a test, and these carried 4 to 11% more. The steels are as "
        "measured, with no partial factor, no moment, and rigid end posts. The source does not "
        "describe the end posts; without rigid ones, the tests lie 9 to 31% above the rule.",
    ),
)
