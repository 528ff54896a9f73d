"""Collapse loads, against limits and invariants. CalculiX's are in the validation report."""

import math

import numpy as np
import pytest
from scipy.integrate import simpson

import plates

SQUARE = {"aspect": 1, "yield_stress": 355}


def solve(**parameters):
    return plates.solve("collapse", **SQUARE | parameters)


def test_a_flat_stocky_plate_carries_its_squash_load():
    found = solve(slenderness=25, bow=0)
    assert (found["strength"], found["first_yield"]) == pytest.approx((1, 1), abs=1e-3)


def test_a_flat_slender_plate_carries_far_more_than_its_buckling_load():
    flat, nearly = (solve(slenderness=90, bow=bow) for bow in (0, 1e-5))
    assert 1.3 * flat["lambda_p"] ** -2 < flat["first_yield"] < flat["strength"]
    assert flat["strength"] == pytest.approx(nearly["strength"], rel=flat["error"])


def test_strength_falls_with_slenderness_and_bow_and_rises_with_straight_sides():
    axes = {"slenderness": [50, 75], "bow": [0.001, 0.01], "sides": ["straight", "free"]}
    found = plates.sweep("collapse", axes, **SQUARE)
    assert all((found.strength.diff(name) < 0).all() for name in axes)
    assert (found.first_yield < found.strength).all() and (found.status == 0).all()


def test_a_sprung_side_lies_between_a_hinged_and_a_clamped_one():
    plate = {"aspect": 0.7, "slenderness": 70}
    hinged, clamped = (solve(edges=edges, **plate)["strength"] for edges in ("SSSS", "SCSC"))
    soft, middling, stiff = (
        solve(edges="SESE", restraint=restraint, **plate)["strength"]
        for restraint in (1e-3, 5, 1e6)
    )
    assert (soft, stiff) == pytest.approx((hinged, clamped), rel=1e-3)
    assert 1.02 * hinged < middling < 0.98 * clamped


def test_plates_of_one_lambda_p_and_one_bow_over_thickness_are_alike():
    steel = solve(slenderness=60, bow=0.005)
    other = solve(slenderness=30, bow=0.01, yield_stress=355 * 4 / 3, E=70_000)
    for name in ("strength", "first_yield", "lambda_p"):
        assert other[name] == pytest.approx(steel[name], rel=1e-6)


def test_a_long_plate_is_as_strong_as_one_of_its_half_waves():
    one, three = (solve(aspect=aspect, slenderness=55, sides="straight") for aspect in (1, 3))
    assert three["strength"] == pytest.approx(one["strength"], rel=0.005)


def test_first_yield_is_where_the_elastic_plate_reaches_the_yield_stress():
    found = solve(slenderness=70)
    squash = found["lambda_p"] ** 2
    elastic = plates.solve(
        "post_buckling", aspect=1, imperfection=0.005 * 70, load_ratio=found["first_yield"] * squash
    )
    assert elastic["stress_max"] == pytest.approx(squash, rel=3e-3)


def test_the_field_carries_the_collapse_load_within_the_yield_surface():
    field = plates.field("collapse", 61, slenderness=60, **SQUARE)
    sections = simpson(field.sigma_x, x=field.y)
    assert sections == pytest.approx(solve(slenderness=60)["strength"], rel=0.02)
    x, y = field.sigma_x, field.sigma_y
    assert 0.9 < np.sqrt(x**2 - x * y + y**2 + 3 * field.tau**2).max() <= 1 + 1e-9
    assert field.plastic_strain.min() == 0 < field.plastic_strain.max()


@pytest.mark.parametrize("case", [{"slenderness": 42}, {"slenderness": 110, "sides": "straight"}])
def test_the_error_holds(case):
    usual, fine = solve(**case), solve(**case, tol=0.001)
    assert fine["status"] == 0
    for name in ("strength", "first_yield"):
        assert usual[name] == pytest.approx(fine[name], rel=usual["error"])


def test_the_rules_beside_the_result():
    found = solve(slenderness=2 * math.pi * math.sqrt(4 * 210_000 / 355 / (12 * 0.91)))
    rules = [found[name] for name in ("lambda_p", "von_karman", "winter", "en1993", "schleicher")]
    assert rules == pytest.approx([2, 0.5, 0.4375, 0.445, 0.25], rel=1e-5)


@pytest.mark.parametrize(
    ("case", "message"),
    [
        ({"slenderness": 300}, "at most 10·√"),
        ({"slenderness": 50, "E": 210}, "both in MPa"),
        ({"slenderness": 50, "bow": 5}, "bow"),
    ],
)
def test_what_is_not_covered_is_refused(case, message):
    with pytest.raises(plates.InputError, match=message):
        solve(**case)
