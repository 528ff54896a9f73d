"""Nádai's numbers for slabs with straight edges."""

import math

from plates.published.table import NADAI, Entry, Table

# His b/a: deflection, the two central moments, and φ. His a, the short span, is our b.
_TABLE_5 = {
    1.000: (0.00406, 0.048, 0.048, 0.54),
    1.273: (0.00620, 0.068, 0.050, 0.64),
    1.528: (0.00789, 0.083, 0.050, 0.70),
    1.783: (0.00924, 0.094, 0.048, 0.76),
    2.037: (0.01026, 0.103, 0.046, 0.79),
    2.292: (0.01102, 0.109, 0.044, 0.81),
    2.547: (0.01158, 0.114, 0.042, 0.83),
    2.801: (0.01199, 0.117, 0.041, 0.84),
    3.056: (0.01229, 0.119, 0.040, 0.85),
    3.310: (0.01250, 0.121, 0.040, 0.85),
    3.565: (0.01265, 0.122, 0.039, 0.85),
    3.820: (0.01276, 0.123, 0.039, 0.86),
    math.inf: (0.01302, 0.125, 0.038, 0.87),
}
# His b/a: φ and the deflection.
_TABLE_6 = {
    0.4: (0.27,),
    0.6: (0.42,),
    0.8: (0.55, 0.00091),
    1.0: (0.65, 0.00189),
    1.25: (0.74, 0.00355),
    1 / 0.6: (0.82, 0.00647),
    2.5: (0.86, 0.0105),
    math.inf: (0.87, 0.0131),
}
# Thickness in cm and force in kg: twice the deflection, in 10⁻⁴ cm, at each gauge length.
_GAUGES = (4, 5, 6, 7, 8, 9, 9.5)
_TWIST = {
    (1.4958, 506.3): (96.0, 150.2, 216.3, 296.9, 389.1, 494.0, 550.8),
    (1.0000, 199.43): (121.9, 192.3, 275.8, 377.8, 494.7, 626.7, 703.8),
    (0.5005, 59.83): (288, 460, 664, 908, 1184, 1484, 1664),
}
_MISPRINTS = {
    (2.547, "mx_centre"): "Cut off, not rounded.",
    (0.4, "phi"): "Below even the clamped strip's 0.283.",
}
_HALF_SIDE, _SHEAR_MODULUS = 8.15, 780_000
_SQUARE, _CLAMPED = {"aspect": 1}, {"aspect": 1, "edges": "CCCC", "nu": 0.25}


def _in_series(ratio: float, edges: str, outputs: dict[str, float]) -> list[Entry]:
    """The series runs along x, so his span a lies along our x, and his units follow."""
    if ratio == math.inf:
        return [Entry({"aspect": ratio}, name, value) for name, value in outputs.items()]
    turned = {"mx_centre": "my_centre", "my_centre": "mx_centre"}
    return [
        Entry(
            {"aspect": 1 / ratio, "edges": edges}
            | ({"terms": 1} if (edges, name) == ("SCSC", "w_centre") else {}),
            turned.get(name, name),
            value,
            "single_series",
            _MISPRINTS.get((ratio, name), ""),
            unit=ratio ** -{"w": 4, "m": 2, "p": 1}[name[0]],
        )
        for name, value in outputs.items()
    ]


TABLES = [
    Table(
        "nadai_table_5",
        NADAI,
        "Zahlentafel 5: the simply supported rectangle",
        "slab",
        [
            entry
            for ratio, values in _TABLE_5.items()
            for entry in _in_series(
                ratio,
                "SSSS",
                dict(zip(("w_centre", "my_centre", "mx_centre", "phi"), values, strict=True)),
            )
        ],
        rtol=0.015,
        remark="In the short span. Moments and φ are printed to two or three digits.",
        unsafe=-1,
    ),
    Table(
        "nadai_table_6",
        NADAI,
        "Zahlentafel 6: two edges clamped",
        "slab",
        [
            entry
            for ratio, values in _TABLE_6.items()
            for entry in _in_series(
                ratio, "SCSC", dict(zip(("phi", "w_centre"), values, strict=False))
            )
        ],
        rtol=0.015,
        remark="In the span between the simple supports. His deflections stop at the first term.",
        unsafe=-1,
    ),
    Table(
        "nadai_slab_values",
        NADAI,
        "§§22, 34, 36 and 45: single values",
        "slab",
        [
            Entry({"aspect": math.inf, "nu": 0.25}, "vx_edge", 0.511),
            Entry({"aspect": math.inf, "nu": 0.25}, "corner_force", 0.1017),
            Entry(_SQUARE, "vx_edge", 0.42),
            Entry({**_SQUARE, "load": "hydrostatic"}, "w_max", 0.00208),
            Entry({**_SQUARE, "load": "hydrostatic"}, "w_max_y", 0.45),
            Entry(_CLAMPED, "w_centre", 0.001276),
            Entry(_CLAMPED, "mx_centre", 0.0222),
            Entry(_CLAMPED, "mx_edge", -0.0515),
            Entry({"aspect": math.inf, "edges": "CCCC"}, "w_centre", 0.002604),
        ],
        rtol=0.015,
        remark="His series stop after a term or two. His depth of 0.55 is y = 0.45 here.",
        unsafe=-1,
        harmless=("w_max_y",),
    ),
    Table(
        "nadai_differences",
        NADAI,
        "§52: the clamped square by finite differences",
        "slab",
        [
            Entry({**_CLAMPED, "intervals": intervals}, "w_centre", value, "finite_difference")
            for intervals, value in ((4, 0.00180), (8, 0.00143), (10, 0.00137))
        ],
        rtol=0.005,
        remark="Printed to three digits.",
        unsafe=-1,
        cause="His grid of four intervals is too coarse for a clamped plate.",
    ),
    Table(
        "nadai_flat_slab",
        NADAI,
        "§37: a square panel on point columns",
        "flat_slab",
        [
            Entry(
                {**_SQUARE, "nu": 0.25},
                "w_centre",
                0.597,
                misprint="His surface is not zero at the columns, so this is too little.",
                unit=1 / (16 * 11.25),
            )
        ],
        rtol=0.005,
        remark="In pa⁴/Eh³, with a half the span.",
        unsafe=-1,
    ),
    Table(
        "nadai_triangle",
        NADAI,
        "§44: the right isosceles triangle",
        "triangle",
        [
            Entry({"nu": 0.25}, "w_max", 0.000683, "nadai"),
            Entry({"nu": 0.25}, "w_max_x", 0.304, "nadai"),
            Entry({"nu": 0.25}, "m_max", 0.1435, "nadai", unit=1 / 6),
            Entry({"nu": 0.25}, "m_max_x", 0.323, "nadai"),
        ],
        rtol=0.005,
        remark="He keeps the series' first term. The moment is printed as a stress, in pa²/h².",
        unsafe=-1,
        harmless=("w_max_x", "m_max_x"),
        cause="He keeps only the first term of the series, which overstates the greatest moment.",
    ),
    Table(
        "nadai_twist_tests",
        NADAI,
        "Zahlentafel 1: tests on twisted steel squares",
        "slab",
        [
            Entry(
                {"at_x": gauge**2 / 2 / _HALF_SIDE**2},
                "w_at",
                value,
                unit=0.5e-4 * _SHEAR_MODULUS * thickness**3 / (6 * 0.7 * force * _HALF_SIDE**2),
            )
            for (thickness, force), values in _TWIST.items()
            for gauge, value in zip(_GAUGES, values, strict=True)
        ],
        rtol=0.05,
        remark="Twice the deflection, in 10⁻⁴ cm, of plates 15, 10 and 5 mm thick. A quarter of "
        "the square is a slab with two free edges. Its deflection grows with x·y alone, so each "
        "gauge stands at the point of y = b with the same product. Shear softens the thickest.",
        unsafe=0,
        assumed=(
            *{"aspect": 1, "edges": "SSFF", "nu": 0.3}.items(),
            *{"load": "point", "load_x": 1, "load_y": 1, "at_y": 1}.items(),
        ),
    ),
]
