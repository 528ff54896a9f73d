"""Schleicher's Tables 1 and 2, and the tests by Chase that he reports."""

import math
from collections.abc import Mapping

from plates.published.table import Entry, Source, Table

TONNE_PER_CM2 = 98.0665  # MPa

SOURCE = Source(
    "Schleicher 1932",
    "F. Schleicher, discussion, IABSE Congress Report 1, 1932. doi:10.5169/seals-497",
)

_SLENDERNESS = (50, 40, 30, 25, 20, 15, 10)
_TABLE_1 = {
    "sigma_cr": (2.292, 2.554, 2.779, 2.874, 2.953, 3.017, 3.063),
    "modulus_ratio": (0.544, 0.276, 0.1041, 0.0533, 0.0232, 0.00755, 0.00152),
    "waves_per_aspect": (1.16, 1.38, 1.76, 2.08, 2.36, 3.39, 5.06),
}
_TABLE_2 = {
    "sigma_cr": (2.40,) * 7,
    "modulus_ratio": (0.597, 0.244, 0.0773, 0.0373, 0.01526, 0.00483, 0.000953),
    "waves_per_aspect": (1.14, 1.42, 1.90, 2.28, 2.85, 3.80, 5.70),
}
_MISPRINTS = {2.36: "His eq. 10 gives 2.56.", 0.00152: "His eq. 9 gives 0.00155."}
_CHASE = {46.8: (3.23, 3.17), 35.1: (3.28, 3.17, 3.09, 3.13), 23.5: (3.23, 3.27)}
_CHASE_E, _CHASE_YIELD = 2100, 3.165
_CHASE_STEEL = (("E", _CHASE_E * TONNE_PER_CM2), ("yield_stress", _CHASE_YIELD * TONNE_PER_CM2))


def _chase_strength(slenderness: float, stress: float) -> Entry:
    """Over the yield stress, at the λp of a hinged plate."""
    critical = 4 * math.pi**2 * _CHASE_E / (12 * (1 - 0.3**2) * slenderness**2)
    return Entry(
        {"slenderness": slenderness, "edges": "SSSS"},
        "strength",
        stress,
        unit=1 / _CHASE_YIELD,
        place=(("lambda_p", math.sqrt(_CHASE_YIELD / critical)),),
    )


def _entries(rows: Mapping[str, tuple[float, ...]], **curve: object) -> list[Entry]:
    return [
        Entry(
            {"slenderness": slenderness, "rule": "bleich", "E": 2150 * TONNE_PER_CM2, **curve},
            output,
            value,
            misprint=_MISPRINTS.get(value, ""),
            unit=TONNE_PER_CM2 if output == "sigma_cr" else 1.0,
        )
        for output, row in rows.items()
        for slenderness, value in zip(_SLENDERNESS, row, strict=True)
    ]


_CLOSED_FORM = (
    "Stresses are in t/cm². The rule is a closed form, so it has no separate converged value."
)

TABLES = [
    Table(
        "schleicher_table_1",
        SOURCE,
        "Table 1: Bleich's rule on Tetmajer's line",
        "inelastic",
        _entries(_TABLE_1, column_curve="tetmajer"),
        rtol=0.01,
        remark=f"{_CLOSED_FORM} He rejects the rule itself as unsafe.",
        unsafe=0,
    ),
    Table(
        "schleicher_table_2",
        SOURCE,
        "Table 2: Bleich's rule on a yield plateau",
        "inelastic",
        _entries(_TABLE_2, column_curve="plateau", yield_stress=2.4 * TONNE_PER_CM2),
        rtol=0.01,
        remark=_CLOSED_FORM,
        unsafe=0,
    ),
    Table(
        "chase_tests",
        SOURCE,
        "Chase's tests: steel plates in compression",
        "inelastic",
        [
            Entry({"slenderness": slenderness}, "sigma_cr", stress, unit=TONNE_PER_CM2)
            for slenderness, stresses in _CHASE.items()
            for stress in stresses
        ],
        rtol=0.04,
        remark="Stresses are in t/cm². Thick plates buckled at the yield stress, whatever their "
        "thickness; thin ones were too uneven to show a buckling load.",
        unsafe=0,
        assumed=(
            ("column_curve", "plateau"),
            *_CHASE_STEEL,
        ),
    ),
    Table(
        "chase_strengths",
        SOURCE,
        "Chase's tests: the same plates, against the collapse load",
        "collapse",
        [_chase_strength(ratio, each) for ratio, stresses in _CHASE.items() for each in stresses],
        rtol=0.13,
        remark="Stresses are in t/cm². The bows are not reported, so we take b/1000, on one square "
        "half-wave with free sides. The plates had riveted angles along their sides, which the "
        "model leaves out, and the most slender ones carried more than it gives.",
        unsafe=0,
        assumed=(("aspect", 1), ("bow", 0.001), *_CHASE_STEEL),
    ),
]
