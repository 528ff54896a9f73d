"""Way's Tables I to V."""

from plates.published.table import Entry, Source, Table

SOURCE = Source(
    "Way 1936",
    "S. Way, Die Stabilität rechteckiger Platten unter Schub- und Biegebeanspruchung, "
    "IABSE Congress Report 2, 1936. doi:10.5169/seals-2853",
)

_ODD_SQUARE = "His six odd terms give 11.70."
_ONE_STIFFENER = "Neither of his term sets gives this value for one stiffener."
_BY_HAND = "He expanded the determinants by hand, to three digits."

_TABLE_1 = {
    "way_even": {1: 9.42, 1.2: 8.06, 1.5: 7.14, 2: 6.59, 2.5: 6.32, 3: 6.14},
    "way_odd": {1: 11.55, 1.5: 8.09, 2: 6.74, 2.5: 6.21, 3: 6.04},
}
_TABLE_2 = {1: 9.42, 5 / 6: 11.6, 2 / 3: 16.06, 0.5: 26.4, 0.4: 38.8, 1 / 3: 54.4}
_TABLE_3: dict[float, dict[float, float]] = {
    1: {0: 11.55, 10: 32.75, 20: 41.6, 30: 48.5, 40: 54.4},
    1.2: {20: 36.7, 25: 40.1, 30: 43.2},
    1.5: {0: 8.09, 5: 19.43, 10: 25.2, 15: 29.5},
    2: {0: 6.74, 2: 13.07, 5: 18.2, 10: 23.8},
    2.5: {0: 6.21, 1: 10.3, 2: 13.1, 3: 15.1},
    3: {0: 6.04, 0.2: 7.29, 0.4: 8.32, 0.6: 9.21, 0.7: 9.59},
}
_TABLE_4 = {
    1: {0.5: 30.4, 0.625: 12.5, 0.75: 5.8, 1: 1.66},
    2: {1 / 3: 120, 0.4: 69, 0.5: 34, 2 / 3: 10.8, 5 / 6: 4.2, 1: 2.0},
}
_TABLE_4_LEVELS = {
    1: {0.5: 26.4, 0.625: 17.9, 0.75: 13.3, 1: 9.42},
    2: {1 / 3: 54.4, 0.4: 38.8, 0.5: 26.4, 2 / 3: 16.06, 5 / 6: 11.61, 1: 9.42},
}
_TABLE_5 = {
    1: {0: 25.6, 2: 24.6, 4: 22.2, 6: 18.4, 8: 12.4, 9: 6.85},
    0.8: {0: 24.5, 4: 22.8, 8: 17.7, 10: 13.25, 11: 10.01, 12: 4.61},
    2 / 3: {0: 23.9, 4: 23.05, 8: 20.35, 12: 15.23, 14: 11.04, 15: 8.0},
    0.5: {0: 25.6, 4: 25.4, 8: 24.3, 12: 22.55, 16: 19.94, 20: 16.13, 24: 10.26, 26: 5.44},
}
_TABLE_5_SHEAR_ALONE = {1: 9.42, 0.8: 12.26, 2 / 3: 16.09, 0.5: 26.9}

TABLES = [
    Table(
        "way_table_1",
        SOURCE,
        "Table I: unstiffened web in shear, by even and by odd terms",
        "shear_web",
        [
            Entry({"aspect": aspect, "stiffeners": 0}, "k", k, method, _ODD_SQUARE * (k == 11.55))
            for method, row in _TABLE_1.items()
            for aspect, k in row.items()
        ],
        rtol=0.013,
        remark=f"{_BY_HAND} Only the lower of his two values is the buckling load.",
        unsafe=+1,
        cause="He prints the values of both his term sets, and only the lower one is the buckling"
        " load. The farthest is of the other set, and a misprint besides.",
    ),
    Table(
        "way_table_2",
        SOURCE,
        "Table II: unstiffened short web in shear",
        "shear_web",
        [
            Entry({"aspect": aspect, "stiffeners": 0}, "k", k, "way")
            for aspect, k in _TABLE_2.items()
        ],
        rtol=0.013,
        remark="He derives it from Table I, by turning the plate.",
        unsafe=+1,
    ),
    Table(
        "way_table_3",
        SOURCE,
        "Table III: web with two stiffeners in shear",
        "shear_web",
        [
            Entry(
                {"aspect": aspect, "stiffeners": 2, "gamma": gamma},
                "k",
                k,
                "way_odd",
                _ODD_SQUARE * (k == 11.55),
            )
            for aspect, row in _TABLE_3.items()
            for gamma, k in row.items()
        ],
        rtol=0.013,
        remark=f"{_BY_HAND} Six terms cannot buckle between the stiffeners, so k runs too high.",
        unsafe=+1,
        cause="His six terms cannot form a buckle between the stiffeners, so his k is too high "
        "once the stiffeners are stiff.",
    ),
    Table(
        "way_table_4",
        SOURCE,
        "Table IV: least rigidity of transverse stiffeners",
        "min_rigidity",
        [
            Entry(
                {"panel_aspect": aspect, "stiffeners": count, "fraction": 1},
                "gamma_min",
                gamma,
                "way",
                _ONE_STIFFENER * (count == 1),
            )
            for count, row in _TABLE_4.items()
            for aspect, gamma in row.items()
        ],
        rtol=0.013,
        atol=0.05,
        remark="He read these off a plot of Table III, to two digits.",
        unsafe=-1,
        cause="His series overrates a stiffened web, so the rigidity that it needs comes out too "
        "low: 1.8 to 5 times for nine values. The tenth, 10 times too low, lies on a narrow"
        " peak of the true curve.",
    ),
    Table(
        "way_table_4_levels",
        SOURCE,
        "Table IV: the level that the stiffened web reaches",
        "min_rigidity",
        [
            Entry({"panel_aspect": aspect, "stiffeners": count, "fraction": 1}, "k", k, "way")
            for count, row in _TABLE_4_LEVELS.items()
            for aspect, k in row.items()
        ],
        rtol=0.013,
        remark="These are Table II, and values that he interpolated in it.",
        unsafe=+1,
    ),
    Table(
        "way_table_5",
        SOURCE,
        "Table V: bending with shear",
        "bending_shear",
        [
            *(
                Entry({"aspect": aspect, "shear_ratio": shear, "psi": -1}, "k", k, "way")
                for aspect, row in _TABLE_5.items()
                for shear, k in row.items()
            ),
            *(
                Entry({"aspect": aspect, "shear_ratio": 0, "psi": -1}, "k_tau", shear, "way")
                for aspect, shear in _TABLE_5_SHEAR_ALONE.items()
            ),
        ],
        rtol=0.013,
        remark=f"{_BY_HAND} His rows with K = 0 are given as k_tau.",
        unsafe=+1,
        cause="The farthest value is at 99% of the shear that buckles the panel alone, where the "
        "bending stress left to carry falls steeply to zero. His series puts that shear 3% "
        "too high, which there becomes a large ratio between two small numbers.",
    ),
]
