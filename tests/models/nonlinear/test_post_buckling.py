"""The elastic path past buckling, against the classical results and its own definitions."""

import math

import numpy as np
import pytest
from scipy.integrate import simpson

import plates


def solve(**parameters):
    return plates.solve("post_buckling", **parameters)


@pytest.mark.parametrize("aspect", [1, 0.6, 1.3, 2])
def test_the_path_starts_as_the_classical_solution_for_straight_sides(aspect):
    """A square half-wave keeps half its stiffness."""
    wave = aspect / round(aspect)
    found = solve(aspect=aspect, sides="straight", load_ratio=1.002)
    stiffness = (1 + wave**4) / (3 + wave**4)
    assert found["tangent_stiffness"] == pytest.approx(stiffness, rel=1e-3)
    assert 0.002 / (found["shortening"] - 1) == pytest.approx(stiffness, rel=1e-3)
    rise = 0.75 * (1 - 0.3**2) * (wave**2 + wave**-2) / (wave + 1 / wave) ** 2
    assert found["w_max"] == pytest.approx(math.sqrt(0.002 / rise), rel=1e-3)


def test_free_sides_keep_less_stiffness():
    assert solve(aspect=1, load_ratio=1.001)["tangent_stiffness"] == pytest.approx(0.408, abs=1e-3)


def test_a_long_outstand_keeps_a_little_more_than_four_ninths():
    """With w = y·sin(πx/a), the stretching y²·cos² is relieved only by in-plane bending."""
    unrelieved = 4 / 45 + 1 / 360  # the mean squares of its steady and its waving part
    found = solve(aspect=10, edges="SSSF", load_ratio=1.00001)
    assert found["tangent_stiffness"] == pytest.approx(unrelieved / (unrelieved + 1 / 9), rel=2e-3)


@pytest.mark.parametrize(
    "plate",
    [{"edges": "SSSS"}, {"edges": "CCCC"}, {"edges": "SESS", "restraint": 5}],
)
def test_a_tiny_bow_grows_as_linear_theory_says(plate):
    found = solve(aspect=1.2, imperfection=1e-4, load_ratio=0.8, **plate)
    assert found["w_max"] == pytest.approx(1e-4 / (1 - 0.8), rel=1e-3)
    assert found["shortening"] == pytest.approx(0.8, rel=1e-5)
    assert found["k"] == pytest.approx(
        plates.solve("panel", aspect=1.2, sigma_x=1, **plate)["k"], 1e-4
    )


def test_a_flat_plate_stays_flat_up_to_its_buckling_load_and_no_further():
    found = plates.sweep("post_buckling", {"load_ratio": [0, 0.5, 1, 1.0001]}, aspect=1)
    assert found.w_max.values[:3].tolist() == [0, 0, 0]
    assert found.width_stress.values[:3].tolist() == [1, 1, 1]
    assert found.w_max[3] > 0.01


@pytest.mark.parametrize(
    "case",
    [
        {"aspect": 1, "sides": "straight"},
        {"aspect": 0.7, "edges": "SCSS", "imperfection": 0.3},
    ],
)
def test_every_section_carries_the_load_and_the_widths_follow(case):
    found = solve(load_ratio=2.5, **case)
    field = plates.field("post_buckling", 101, load_ratio=2.5, **case)
    assert simpson(field.sigma_x, x=field.y) == pytest.approx(2.5, rel=1e-3)
    assert simpson(field.sigma_y, x=field.x, axis=0) == pytest.approx(0, abs=3e-3)
    assert found["width_stress"] == pytest.approx(2.5 / field.sigma_x.values.max(), rel=2e-3)
    assert found["width_stiffness"] == pytest.approx(2.5 / found["shortening"])
    assert found["w_max"] == pytest.approx(abs(field.w.values).max(), rel=2e-3)
    assert found["stress_max"] == pytest.approx(field.von_mises.values.max(), rel=2e-3)


def test_a_change_of_the_half_wave_count_is_reported():
    found = plates.sweep(
        "post_buckling", {"load_ratio": [1.3, 2.9]}, aspect=1.4, sides="straight", tol=0.01
    )
    assert found.half_waves.values.tolist() == [1, 3]
    assert found.first_half_waves.values.tolist() == [1, 1]
    assert found.branch.values.tolist() == [0, 1]
    assert np.isnan(found.change_ratio[0]) and 1.3 < found.change_ratio[1] < 2.9
    # Its three half-waves are then those of a plate a third as long, under the same stress.
    k = solve(aspect=1.4 / 3, sides="straight", load_ratio=1)["k"]
    third = solve(aspect=1.4 / 3, sides="straight", load_ratio=2.9 * float(found.k[1]) / k)
    assert found.w_max[1] == pytest.approx(third["w_max"], rel=2e-3)


@pytest.mark.parametrize(
    ("case", "message"),
    [
        ({"load_ratio": 8.5}, "load_ratio"),
        ({"load_ratio": -1}, "load_ratio"),
        ({"load_ratio": 2, "edges": "FSSS"}, "loaded end"),
        ({"load_ratio": 2, "edges": "SFSF"}, "column"),
        ({"load_ratio": 2, "sides": "fixed"}, "straight"),
    ],
)
def test_what_is_not_covered_is_refused(case, message):
    with pytest.raises(plates.InputError, match=message):
        solve(aspect=1, **case)
