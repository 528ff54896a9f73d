"""Way (1936): his worked examples, in his kg and mm, and what convergence does to his results."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

import plates
from plates.published import printed_tables
from plates.status import Status


def stiffness(t):
    return 21000 * t**3 / (12 * (1 - 0.3**2))


def euler_stress(b, t):
    return math.pi**2 * stiffness(t) / (b**2 * t)


def way(model, **parameters):
    return plates.solve(model, method="way", **parameters)


def test_first_example_sizes_two_stiffeners():
    two = way("min_rigidity", panel_aspect=2 / 3, stiffeners=2)
    assert two["k"] * euler_stress(1000, 7) == pytest.approx(14.94, rel=0.013)
    assert two["gamma_min"] * 2000 / 3 * stiffness(7) == pytest.approx(4750e6, rel=0.013)
    one = way("min_rigidity", panel_aspect=1, stiffeners=1)
    assert one["k"] * euler_stress(1000, 7) == pytest.approx(8.77, rel=0.013)


def test_second_example_spaces_the_stiffeners():
    needed = 10 / euler_stress(2000, 8)
    spacing = brentq(lambda aspect: way("shear_web", aspect=aspect)["k"] - needed, 0.34, 1)
    assert spacing == pytest.approx(0.44, abs=0.005)
    # He reads γ' = 50 off Fig. 3, to one digit; its points, 69 at 0.4 and 34 at 0.5, give 52.
    gamma = way("min_rigidity", panel_aspect=0.44, stiffeners=2)["gamma_min"]
    assert gamma == pytest.approx(69**0.6 * 34**0.4, rel=0.013)
    assert round(gamma, -1) * 880 * stiffness(8) == pytest.approx(43300e6, rel=0.002)


def test_third_example_finds_the_shear_beside_bending():
    bending = 10 / euler_stress(2000, 10)
    ratio = brentq(lambda ρ: way("bending_shear", aspect=0.5, shear_ratio=ρ)["k"] - bending, 0, 25)
    assert ratio * euler_stress(2000, 10) == pytest.approx(6.78, rel=0.013)


def test_table_4_is_1_8_to_10_times_too_low():
    ratios = [
        plates.solve("min_rigidity", **entry.parameters)["gamma_min"] / entry.printed
        for entry in printed_tables()["way_table_4"].entries
    ]
    assert round(min(ratios), 1) == 1.8
    assert round(max(ratios)) == 10


def test_error_of_his_method_is_its_distance_from_convergence():
    result = way("shear_web", aspect=2, stiffeners=2, gamma=10)
    assert result["deviation"] == pytest.approx(23.74983 / 16.0792 - 1, rel=1e-3)
    assert result["error"] >= result["deviation"]


@given(st.floats(0.34, 3), st.integers(0, 2), st.floats(0, 100))
def test_his_series_is_an_upper_bound(aspect, stiffeners, gamma):
    assert way("shear_web", aspect=aspect, stiffeners=stiffeners, gamma=gamma)["deviation"] > 0


@given(st.floats(0.25, 2), st.integers(1, 5), st.floats(0.9, 1))
def test_a_web_with_the_least_rigidity_just_reaches_the_level(spacing, count, fraction):
    least = plates.solve("min_rigidity", panel_aspect=spacing, stiffeners=count, fraction=fraction)
    assert least["status"] == 0
    web = {"aspect": spacing * (count + 1), "stiffeners": count, "tol": 1e-6}
    gamma = least["gamma_min"] / (count + 1)
    reached = plates.solve("shear_web", gamma=gamma, **web)
    assert least["k"] == pytest.approx(fraction * reached["k_panel"], rel=1e-5)
    if gamma:
        assert reached["k"] == pytest.approx(least["k"], rel=1e-4)
        assert plates.solve("shear_web", gamma=0.95 * gamma, **web)["k"] < least["k"]
    else:
        assert reached["k"] >= least["k"]


@pytest.mark.parametrize("spacing", [0.299, 0.3, 0.492, 0.494])
def test_error_of_the_rigidity_holds_on_its_peaks(spacing):
    usual, tight = (
        plates.solve("min_rigidity", panel_aspect=spacing, stiffeners=1, tol=tol)
        for tol in (1e-4, 2e-6)
    )
    assert usual["status"] == 0
    assert abs(usual["gamma_min"] / tight["gamma_min"] - 1) <= usual["error"] <= 1e-4


def test_a_level_past_rigid_stiffeners_is_flagged():
    result = plates.solve("min_rigidity", panel_aspect=1, stiffeners=2, fraction=1.5)
    assert result["status"] == Status.UNREACHABLE_RIGIDITY
    assert math.isnan(result["gamma_min"])


def test_shear_alone_is_flagged_and_the_sweep_goes_on():
    data = plates.sweep("bending_shear", {"shear_ratio": [0, 9.3, -9.3, 9.33, 50]}, aspect=1)
    assert data["status"].values.tolist() == [0, 0, 0, 3, 3]
    assert np.isnan(data["k"].values).tolist() == [False, False, False, True, True]
    assert data["k"].values[1] == pytest.approx(data["k"].values[2], rel=1e-6)


def test_his_number_for_a_panel_that_has_buckled_is_flagged():
    result = way("bending_shear", aspect=0.5, shear_ratio=26.5)
    assert result["k"] > 0
    assert result["status"] == Status.BUCKLED_BY_HELD_LOAD
