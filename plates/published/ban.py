"""Ban's Tables I to IV, and the values in his text."""

import math

from plates.published.table import Entry, Source, Table

SOURCE = Source(
    "Ban 1935",
    "S. Ban, Knickung der rechteckigen Platte bei veränderlicher Randbelastung, "
    "IABSE Publications 3, 1935. doi:10.5169/seals-4140",
)

_FORCE = 1 / math.pi**2  # his n·a²/N, as k
_DIFFERENCES = "finite_difference"

_TABLE_1 = {
    "two_term": {0.4: 7.59, 0.6: 4.88, 0.8: 4.06, 1: 3.91, 1.2: 4.05, 1.4: 4.39},
    "energy": {0.4: 7.54, 0.6: 4.87, 0.8: 4.06, 1: 3.90, 1.2: 4.04, 1.4: 4.39},
}
# p, γ, method, n·a²/N, misprint. The scan shuffles the rows; the text of his §3 fixes them.
_TABLE_2 = [
    (0, math.inf, "exact", 4 * math.pi**2, ""),
    (0, math.inf, _DIFFERENCES, 3.85 * math.pi**2, "His §3 has 3.870π², which is right."),
    (0, math.inf, "energy", 4 * math.pi**2, ""),
    (0, 0, "exact", 15.16, ""),
    (0, 0, _DIFFERENCES, 15.04, ""),
    (0, 0, "energy", 15.87, "This is eq. 50; eq. 45 gives Table III's 15.30."),
    (0, 0.558, "exact", 24.00, ""),
    (0, 0.555, _DIFFERENCES, 24.00, ""),
    (1, math.inf, _DIFFERENCES, 37.31, ""),
    (1, math.inf, "energy", 38.50, ""),
    (1, 0, _DIFFERENCES, 10.07, ""),
    (1, 0, "energy", 10.58, "Eq. 45 gives Table III's 10.95."),
    (1, 1.248, _DIFFERENCES, 24.00, ""),
    (1, 1.248, "energy", 25.10, "Eq. 45 gives 25.52."),
    (-1, math.inf, _DIFFERENCES, 37.31, ""),
    (-1, math.inf, "energy", 38.50, ""),
    (-1, 0, _DIFFERENCES, 23.95, ""),
    (-1, 0, "energy", 25.00, ""),
    (-1, 0.64, _DIFFERENCES, 30.00, ""),
    (-1, 0.64, "energy", 31.90, ""),
]
_TABLE_3 = {
    (0, "timoshenko"): (8.467, 15.87, 45.48),
    (0, "energy"): (8.210, 15.30, 44.70),
    (0, "exact"): (8.096, 15.16, 44.50),
    (1, "energy"): (5.965, 10.95, 32.80),
    (1, _DIFFERENCES): (5.240, 10.07, 28.72),
    (-1, "energy"): (14.69, 25.00, 69.7),
    (-1, _DIFFERENCES): (14.25, 23.95, 53.3),
}
_TABLE_3_MISPRINTS = {5.965: "Eq. 49 gives 5.686.", 14.25: "Eq. 28 gives 15.15."}

_TABLE_4_MISPRINTS: dict[tuple, str] = {(0, 8, 2): "Eq. 45 gives 3.88."}
_ASPECTS = (0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 3, 4, 5)
_GAMMAS = (0, 0.5, 1, 2, 4, 8, 16, 32, math.inf)
# By p; a row for each γ. The scan has lost the end of two rows.
_TABLE_4 = {
    0: """
         6.77  4.52  3.31  2.09  1.53  1.17  0.97  0.78  0.64  0.58  0.56
         8.19  5.87  4.58  3.20  2.46  1.89  1.53  1.13  0.80  0.68  0.62
         8.30  6.05  4.83  3.57  2.91  2.37  1.98  1.45  0.96  0.77  0.68
         8.36  6.14  4.97  3.84  3.33  2.94  2.60  2.00  1.27  0.95  0.80
         8.39  6.20  5.06  4.01  3.62  3.43  3.30  2.85  1.86  1.32  1.04
         8.41  6.22  5.10  4.11  3.80  3.78  3.88  3.93  2.91  2.01  1.50
         8.41  6.24  5.12  4.15  3.90  3.98  4.25  4.81  4.52  3.31  2.41
         8.42  6.24  5.13  4.19  3.95  4.09  4.47  5.45  6.50  5.49  4.12
         8.42  6.25  5.14  4.20  4.00  4.20  4.70  6.25 11.11 18.07 27.04
    """,
    1: """
         4.93  3.29  2.40  1.51  1.09  0.83  0.68  0.54  0.43  0.39
         7.16  5.19  4.02  2.69  1.97  1.44  1.13  0.80  0.55  0.46  0.42
         7.35  5.47  4.39  3.16  2.47  1.91  1.52  1.04  0.66  0.52  0.46
         7.45  5.63  4.61  3.54  2.98  2.51  2.11  1.50  0.89  0.65  0.54
         7.49  5.73  4.74  3.78  3.37  3.10  2.85  2.25  1.32  0.90  0.70
         7.53  5.77  4.80  3.92  3.62  3.54  3.54  3.27  2.15  1.40  1.03
         7.53  5.79  4.84  3.99  3.75  3.82  4.02  4.32  3.53  2.37  1.67
         7.55  5.80  4.86  4.03  3.83  3.97  4.31  5.17  5.45  4.12  2.92
         7.55  5.81  4.88  4.06  3.90  4.12  4.62  6.16 10.98 17.87 26.77
    """,
    -1: """
        10.45  7.06  5.21  3.36  2.51  1.97  1.68  1.40  1.20  1.13
         7.87  6.00  4.94  3.79  3.18  2.69  2.35  1.91  1.48  1.30  1.21
         7.72  5.91  4.91  3.89  3.42  3.06  2.79  2.33  1.75  1.47  1.32
         7.63  5.86  4.89  3.97  3.62  3.44  3.32  2.98  2.25  1.79  1.54
         7.59  5.84  4.88  4.01  3.74  3.72  3.80  3.81  3.12  2.42  1.98
         7.57  5.83  4.88  4.04  3.82  3.91  4.16  4.65  4.48  3.55  2.81
         7.55  5.82  4.88  4.05  3.86  4.01  4.38  5.30  6.20  5.44  4.35
         7.55  5.81  4.88  4.07  3.88  4.07  4.50  5.77  7.92  8.12  6.97
         7.55  5.81  4.88  4.06  3.90  4.12  4.62  6.16 10.98 17.87 26.77
    """,
}


def _case(aspect: float, gamma: float, p: float, nu: float, **more: int) -> dict[str, float]:
    return {"aspect": aspect, "gamma": gamma, "p": p, "nu": nu, "held_half_waves": 1, **more}


TABLES = [
    Table(
        "ban_table_1",
        SOURCE,
        "Table I: supported plate under a triangular stress, by eq. 42 and 43",
        "edge_beam",
        [
            Entry(_case(aspect, math.inf, 1, 0), "k", k, method)
            for method, row in _TABLE_1.items()
            for aspect, k in row.items()
        ],
        rtol=0.003,
        remark="Printed to three digits.",
        unsafe=+1,
    ),
    Table(
        "ban_table_2",
        SOURCE,
        "Table II: square plate, by three methods",
        "edge_beam",
        [
            Entry(
                _case(1, gamma, p, 0, intervals=4 + (gamma == math.inf)),
                "k",
                force,
                method,
                misprint,
                _FORCE,
            )
            for p, gamma, method, force, misprint in _TABLE_2
        ],
        rtol=0.013,
        remark="Values are n·a²/N, worked by hand on four intervals; five for a supported edge.",
        unsafe=+1,
    ),
    Table(
        "ban_table_3",
        SOURCE,
        "Table III: plate with a free edge",
        "edge_beam",
        [
            Entry(
                _case(aspect, 0, p, 0),
                "k",
                force,
                method,
                _TABLE_3_MISPRINTS.get(force, ""),
                _FORCE,
            )
            for (p, method), row in _TABLE_3.items()
            for aspect, force in zip((2, 1, 0.5), row, strict=True)
        ],
        rtol=0.013,
        remark="Values are n·a²/N, worked by hand.",
        unsafe=+1,
        cause="The one shape of his energy formula fits a short plate with a free edge poorly, "
        "and an energy method errs high.",
    ),
    Table(
        "ban_table_4",
        SOURCE,
        "Table IV: one half-wave, by the energy formula",
        "edge_beam",
        [
            Entry(
                _case(aspect, gamma, p, 0.15),
                "k",
                float(k),
                "energy",
                _TABLE_4_MISPRINTS.get((p, gamma, aspect), ""),
            )
            for p, block in _TABLE_4.items()
            for gamma, row in zip(_GAMMAS, block.strip().splitlines(), strict=True)
            for aspect, k in zip(_ASPECTS, row.split(), strict=False)
        ],
        rtol=0.013,
        remark="Worked by hand, to two decimals. More half-waves often give a lower load.",
        unsafe=+1,
        cause="The one shape of his energy formula fits a short plate with a free edge poorly, "
        "and an energy method errs high.",
    ),
]
