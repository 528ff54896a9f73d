"""Nádai's numbers for discs."""

import math

from plates.published.table import NADAI, Entry, Table

_QUARTER, _HELD = {"nu": 0.25}, {"edge": "C", "immovable": True}
_PER_MODULUS = 1 / 11.25  # 1/Eh³ in 1/D, at ν = 1/4
_PRESSURES = (9.19, 18.9, 52.6)
_TABLE_7 = {
    "w_centre": (1.04, 1.49, 2.28),
    "membrane_centre": (1.00, 2.02, 4.68),
    "bending_centre": (2.32, 2.97, 4.04),
    "membrane_edge": (0.52, 1.11, 2.77),
    "bending_edge": (-5.55, -9.51, -19.4),
}
# By the number of supports: his factor in w = factor·Pa²/Eh³, and the moduli that it gave.
_GLASS = {2: (1.31, (728, 733, 718)), 3: (0.754, (713, 730, 718))}
_GLASS_MODULUS = 728
# By thickness in cm: the deflections, in cm, under the first atmosphere.
_STEEL = {
    0.398: (0.0190, 0.0184, 0.0184, 0.0182, 0.0183),
    0.402: (0.0192, 0.0194, 0.0195),
    0.405: (0.0189, 0.0183, 0.0183, 0.0184),
}
_STEEL_RADIUS, _STEEL_MODULUS = 10.77, 2_110_000

TABLES = [
    Table(
        "nadai_discs",
        NADAI,
        "§§17 and 18: discs under a uniform or a central load",
        "disc_bending",
        [
            Entry({"edge": edge, "load": load, **_QUARTER}, "w_centre", value, unit=_PER_MODULUS)
            for edge, load, value in (
                ("C", "uniform", 0.176),
                ("S", "uniform", 0.738),
                ("C", "point", 0.224),
                ("S", "point", 0.586),
            )
        ],
        rtol=0.008,
        remark="In pa⁴/Eh³ or Pa²/Eh³, to three digits.",
        unsafe=-1,
    ),
    Table(
        "nadai_disc_points",
        NADAI,
        "§47: discs on edge points",
        "disc_bending",
        [
            Entry(
                {"supports": count, "load": load, **_QUARTER},
                output,
                value,
                unit=unit,
                misprint="A misprint for 0.407." * (value == 0.307),
            )
            for count, load, output, value, unit in (
                (2, "uniform", "w_centre", 0.269, 1.0),
                (2, "uniform", "w_edge", 0.371, 1.0),
                (2, "point", "w_centre", 1.31, _PER_MODULUS),
                (2, "point", "w_edge", 1.33, _PER_MODULUS),
                (3, "point", "w_centre", 0.754, _PER_MODULUS),
                (3, "uniform", "w_centre", 0.307, math.pi * _PER_MODULUS),
            )
        ],
        rtol=0.005,
        remark="The first two are in pa⁴/D, the others in Pa²/Eh³ with P the whole load.",
        unsafe=-1,
    ),
    Table(
        "nadai_disc_tension",
        NADAI,
        "§64: a clamped disc under tension",
        "disc_bending",
        [
            Entry({"edge": "C", "tension": root**2}, "w_centre", value)
            for root, value in enumerate((0.0156, 0.0146, 0.0122, 0.0096, 0.0074, 0.0057))
        ],
        rtol=0.005,
        atol=1e-4,
        remark="Printed to four decimals.",
        unsafe=-1,
    ),
    Table(
        "nadai_disc_buckling",
        NADAI,
        "§62: axisymmetric buckling of discs",
        "disc_buckling",
        [
            Entry({"edge": edge, "mode": mode}, "k", root, power=2)
            for edge, roots in (("C", (3.8317, 7.0156, 10.1735)), ("S", (2.05, 5.39, 8.57)))
            for mode, root in enumerate(roots, start=1)
        ],
        rtol=0.001,
        remark="He prints the roots of k.",
        unsafe=+1,
    ),
    Table(
        "nadai_table_7",
        NADAI,
        "Zahlentafel 7: large deflections of a clamped disc",
        "disc_large_deflection",
        [
            Entry({**_HELD, **_QUARTER, "pressure": pressure}, output, value, "nadai")
            for output, values in _TABLE_7.items()
            for pressure, value in zip(_PRESSURES, values, strict=True)
        ],
        rtol=0.02,
        remark="He fits a slope of one term so that its load is most nearly uniform.",
        unsafe=-1,
    ),
    Table(
        "nadai_supported_disc",
        NADAI,
        "§74: large deflection of a supported disc",
        "disc_large_deflection",
        [
            Entry(
                {"edge": "S", "immovable": False, **_QUARTER, "pressure": 3.27},
                "w_centre",
                1.45,
                "nadai",
            )
        ],
        rtol=0.02,
        remark="By the fit of Zahlentafel 7.",
        unsafe=-1,
    ),
    Table(
        "nadai_glass_tests",
        NADAI,
        "§48: tests on glass discs",
        "disc_bending",
        [
            Entry(
                {"supports": count, "load": "point"},
                "w_centre",
                modulus,
                unit=factor * _GLASS_MODULUS * _PER_MODULUS,
                power=-1,
            )
            for count, (factor, moduli) in _GLASS.items()
            for modulus in moduli
        ],
        rtol=0.025,
        remark="He prints the modulus, in t/cm², that each deflection implies. Strips of the same "
        "glass gave 726 and 730.",
        unsafe=0,
        assumed=(("nu", 0.25),),
    ),
    Table(
        "nadai_steel_tests",
        NADAI,
        "§75: tests on clamped steel discs",
        "disc_large_deflection",
        [
            Entry(
                {**_HELD, "pressure": (_STEEL_RADIUS / thickness) ** 4 / _STEEL_MODULUS},
                "w_centre",
                value,
                unit=1 / thickness,
            )
            for thickness, values in _STEEL.items()
            for value in values
        ],
        rtol=0.17,
        remark="The deflection in cm under one atmosphere. He puts the excess down to a clamp that "
        "gave a little.",
        unsafe=0,
    ),
]
