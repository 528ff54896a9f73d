"""Ritter's Tables 1 to 3, and the exact values that he quotes."""

import math

from plates.published.table import Entry, Source, Table

SOURCE = Source(
    "Ritter 1932",
    "M. Ritter, Statische Untersuchung quadratischer, allseitig elastisch eingespannter Platten, "
    "Schweizerische Bauzeitung 99(11), 1932. doi:10.5169/seals-45463",
)

_NU = 0.25
_FLEXIBILITIES = (0, 1 / 4, 1 / 3, 1 / 2, 2 / 3, 1, 2, math.inf)
_COEFFICIENTS = {
    "c1": (-1.751, -1.400, -1.359, -1.307, -1.275, -1.238, -1.194, -1.142),
    "c2": (0.502, 0.292, 0.265, 0.229, 0.207, 0.181, 0.149, 0.111),
    "c3": (0.249, 0.108, 0.094, 0.078, 0.068, 0.057, 0.045, 0.032),
}
# By the load's place, in quarters of the half-span from the centre: at k = 0, 1/3 and ∞.
_LOAD_RATIOS = {
    (0, 0): (1.00, 1.00, 1.00),
    (1, 0): (1.03, 1.02, 1.01),
    (2, 0): (1.08, 1.04, 1.02),
    (3, 0): (1.02, 1.01, 1.01),
    (4, 0): (0.65, 0.81, 0.90),
    (1, 1): (1.04, 1.02, 1.01),
    (2, 1): (1.04, 1.02, 1.01),
    (3, 1): (0.94, 0.96, 0.97),
    (4, 1): (0.60, 0.74, 0.84),
    (2, 2): (0.94, 0.95, 0.96),
    (3, 2): (0.78, 0.81, 0.86),
    (4, 2): (0.52, 0.58, 0.65),
    (3, 3): (0.77, 0.62, 0.66),
    (4, 3): (1.38, 0.48, 0.36),
    (4, 4): (4.11, 0.78, 0.00),
}


def _divisors(method: str, output: str, unit: float, *printed: float) -> list[Entry]:
    """The edge moments stop short of k = ∞, where there is none."""
    return [
        Entry({"flexibility": flexibility, "nu": _NU}, output, value, method, unit=unit, power=-1)
        for flexibility, value in zip(_FLEXIBILITIES, printed, strict=False)
    ]


TABLES = [
    Table(
        "ritter_table_1",
        SOURCE,
        "Table 1: the polynomial's coefficients and divisors",
        "restrained_slab",
        [
            *(
                Entry({"flexibility": flexibility, "nu": _NU}, name, value, "ritter")
                for name, values in _COEFFICIENTS.items()
                for flexibility, value in zip(_FLEXIBILITIES, values, strict=True)
            ),
            *_divisors(
                "ritter", "m_field", 1 + _NU, 55.5, 42.4, 40.5, 37.7, 36.0, 33.8, 31.1, 27.6
            ),
            *_divisors("ritter", "m_edge", -1, 19.4, 30.2, 33.5, 40.0, 46.5, 59.4, 97.7),
        ],
        rtol=0.005,
        atol=0.001,
        remark="The divisors are c0 in (1 + ν)pl²/c0 and cr in −pl²/cr, printed to three digits.",
        unsafe=-1,
    ),
    Table(
        "ritter_table_2",
        SOURCE,
        "Table 2: the load that the polynomial carries",
        "restrained_slab",
        [
            Entry(
                {"flexibility": flexibility, "at_x": 0.5 + x / 8, "at_y": 0.5 + y / 8},
                "load_ratio",
                value,
                "ritter",
                "A misprint for 0.62." * ((x, y, flexibility) == (4, 2, 0)),
            )
            for (x, y), values in _LOAD_RATIOS.items()
            for flexibility, value in zip((0, 1 / 3, math.inf), values, strict=True)
        ],
        rtol=0.005,
        atol=0.01,
        remark="Printed to two decimals. The true load is 1 everywhere.",
        unsafe=0,
        cause="This table is no result, but his check of the load that his polynomial carries. It"
        " departs most from the true load at the corner.",
    ),
    Table(
        "ritter_table_3",
        SOURCE,
        "Table 3: the short formulae and the strip method",
        "restrained_slab",
        [
            *_divisors(
                "ritter_formula", "m_field", 1, 43.2, 33.9, 32.4, 30.2, 28.8, 27.0, 24.7, 21.6
            ),
            *_divisors("ritter_formula", "m_edge", 1, -20, -30, -33.3, -40, -46.7, -60, -100),
            *_divisors("strip", "m_field", 1, 48.0, 34.3, 32.0, 28.8, 26.7, 24.0, 20.6, 16.0),
            *_divisors("strip", "m_edge", 1, -24, -30, -32, -36, -40, -48, -72),
        ],
        rtol=0.002,
        remark="Divisors c in pl²/c, printed to three digits.",
        unsafe=-1,
        cause="The strip method leaves out the twisting moments, so it overstates the field "
        "moment of a hinged slab.",
    ),
    Table(
        "ritter_quoted",
        SOURCE,
        "§6: the values that he quotes as exact",
        "restrained_slab",
        [
            Entry({"flexibility": flexibility, "nu": _NU}, output, value, None, note, unit, -1)
            for flexibility, output, value, unit, note in (
                (math.inf, "m_field", 27.2, 1 + _NU, ""),
                (0, "m_field", 54.3, 1 + _NU, "Leitz's value is not converged."),
                (0, "m_edge", 19.4, -1, ""),
            )
        ],
        rtol=0.005,
        remark="Divisors as in Table 1.",
        unsafe=-1,
    ),
]
