"""The panel model against closed forms and invariants."""

import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import plates
from plates.status import Status

aspects = st.floats(0.4, 2.5)
stresses = st.floats(-1, 1).map(lambda value: round(value, 2))
edges = st.text("SSCCFGE", min_size=4, max_size=4)


def solve(**parameters):
    result = plates.solve("panel", **parameters)
    assert result["status"] == 0
    return result


def k(**parameters):
    return solve(**parameters)["k"]


@st.composite
def panels(draw):
    panel = {
        "aspect": draw(aspects),
        "edges": draw(edges),
        "restraint": 5,
        "sigma_x": 1,
        "sigma_y": draw(stresses),
        "tau": draw(stresses),
        "longitudinal_at": draw(st.sampled_from([[], [0.5], [0.3]])),
        "gamma_l": draw(st.sampled_from([2, 30, math.inf])),
        "delta_l": 0.1,
    }
    assume(sum(letter in "FG" for letter in panel["edges"]) <= 1)
    return panel


@given(
    st.floats(0.05, 50), stresses, st.floats(0.1, 10), st.floats(0.3, 3), st.sampled_from([0, 300])
)
def test_hinged_plate_matches_naviers_formula(aspect, sigma_y, ortho_y, ortho_h, foundation):
    m, n = np.meshgrid(np.arange(1, 400) / aspect, np.arange(1, 80))
    work = m**2 + sigma_y * n**2
    energy = m**4 + 2 * ortho_h * m**2 * n**2 + ortho_y * n**4 + foundation / math.pi**4
    given_values = {"ortho_y": ortho_y, "ortho_h": ortho_h, "foundation": foundation}
    found = k(aspect=aspect, sigma_x=1, sigma_y=sigma_y, **given_values)
    assert found == pytest.approx(
        (energy / np.where(work > 0, work, np.nan))[work > 0].min(), rel=1e-4
    )


@pytest.mark.parametrize(("aspect", "count"), [(0.05, 1), (1.4, 1), (1.43, 2), (7.3, 7), (50, 50)])
def test_half_waves_of_the_hinged_plate(aspect, count):
    assert solve(aspect=aspect, sigma_x=1)["half_waves"] == count


@pytest.mark.parametrize(
    ("ends", "factor"), [("SS", 1), ("CC", 4), ("CF", 0.25), ("CG", 1), ("SG", 0.25)]
)
def test_guided_sides_make_eulers_column(ends, factor):
    found = k(aspect=2, edges=f"{ends[0]}G{ends[1]}G", sigma_x=1, tol=1e-7)
    assert found == pytest.approx(factor / 4, rel=1e-7)


def test_endless_outstand_buckles_in_pure_twist():
    assert k(aspect="inf", edges="SSSF", sigma_x=1) == pytest.approx(6 * 0.7 / math.pi**2, rel=1e-4)


@pytest.mark.parametrize("sides", ["SS", "CC", "CF"])
def test_a_long_plate_nears_the_strip(sides):
    load = {"edges": f"S{sides[0]}S{sides[1]}", "sigma_x": 1, "tau": 0.5 * (sides != "CF")}
    assert k(aspect=50, **load) == pytest.approx(k(aspect="inf", **load), rel=2e-3)


@given(panels())
def test_turning_the_plate_changes_nothing(panel):
    a, sides = panel["aspect"], panel["edges"]
    turned = k(
        aspect=1 / a,
        edges=sides[1] + sides[0] + sides[3] + sides[2],
        restraint=panel["restraint"] * a,
        sigma_x=panel["sigma_y"],
        sigma_y=panel["sigma_x"],
        tau=panel["tau"],
        transverse_at=panel["longitudinal_at"],
        gamma_t=panel["gamma_l"] / a,
        delta_t=panel["delta_l"] / a,
    )
    assert turned / a**2 == pytest.approx(k(**panel), rel=2e-4)


@given(panels(), st.floats(0.1, 1))
def test_a_mirror_image_reverses_the_shear(panel, psi):
    sides = panel["edges"]
    mirrored = panel | {
        "edges": sides[0] + sides[3] + sides[2] + sides[1],
        "sigma_x": psi,
        "tau": -panel["tau"],
        "longitudinal_at": [1 - at for at in panel["longitudinal_at"]],
    }
    assert k(**mirrored, psi=1 / psi) == pytest.approx(k(**panel, psi=psi), rel=2e-4)


@given(panels(), st.sampled_from([1e-6, 3.0, 1e8]))
def test_k_scales_against_the_load(panel, scale):
    scaled = panel | {name: scale * panel[name] for name in ("sigma_x", "sigma_y", "tau")}
    assert scale * k(**scaled) == pytest.approx(k(**panel), rel=1e-6)


@given(
    panels(),
    st.sampled_from([{"foundation": 50}, {"restraint": 50}, {"theta_l": 3}, {"ortho_h": 2}]),
)
def test_more_stiffness_never_lowers_k(panel, stiffer):
    assert k(**panel | stiffer) >= k(**panel) * (1 - 1e-4)


@given(panels())
def test_the_error_estimate_holds(panel):
    usual, tight = solve(**panel, tol=1e-3), plates.solve("panel", **panel, tol=1e-5)
    assert abs(usual["k"] / tight["k"] - 1) <= usual["error"] + 1e-9
    assert usual["error"] <= 1e-3


@pytest.mark.parametrize(("restraint", "same_as"), [(0, "SSSS"), ("inf", "CCCC"), (1e8, "CCCC")])
def test_springs_span_hinged_to_clamped(restraint, same_as):
    sprung = k(aspect=1.3, edges="EEEE", restraint=restraint, tau=1)
    assert sprung == pytest.approx(k(aspect=1.3, edges=same_as, tau=1), rel=1e-4)


def test_rigid_stiffeners_cut_the_plate_into_fields():
    grid = {
        "longitudinal_at": [1 / 3, 2 / 3],
        "transverse_at": 0.5,
        "gamma_l": "inf",
        "gamma_t": "inf",
    }
    result = solve(aspect=2, sigma_x=1, **grid)
    assert result["k"] == pytest.approx(36, rel=1e-4)
    assert result["mode"] == "local"


def test_a_stiffener_rigid_in_twist_clamps():
    stiffened = k(aspect=1, tau=1, edges="SCSC", longitudinal_at=0.5, gamma_l="inf", theta_l="inf")
    assert stiffened == pytest.approx(4 * k(aspect=2, tau=1, edges="SCSC"), rel=2e-4)


def test_a_rigid_stiffener_with_free_ends_moves_as_a_body():
    column = {"aspect": 2, "edges": "SFSF", "sigma_x": 1, "transverse_at": 0.4}
    assert k(**column, gamma_t="inf") == pytest.approx(k(**column, gamma_t=1e5), rel=2e-4)


def test_a_weak_stiffener_bends_with_the_plate():
    assert solve(aspect=1, sigma_x=1, longitudinal_at=0.5, gamma_l=1)["mode"] == "overall"


def test_smooth_problems_reach_1e_7():
    result = solve(aspect=1, tau=1, tol=1e-7)
    assert result["error"] <= 1e-7
    assert result["k"] == pytest.approx(9.324520, abs=1e-6)


@pytest.mark.parametrize("load", [{"sigma_x": -1}, {"sigma_x": -1, "sigma_y": -1, "tau": 0.99}])
def test_tension_never_buckles(load):
    result = plates.solve("panel", aspect=1, **load)
    assert result["status"] == Status.NEVER_BUCKLES
    assert math.isnan(result["k"])


def test_a_batch_gives_each_point_its_own_result():
    data = plates.sweep("panel", {"aspect": [0.7, 1, 2.2], "edges": ["SSSS", "CSCF"]}, tau=1)
    for aspect in (0.7, 1, 2.2):
        for sides in ("SSSS", "CSCF"):
            alone = k(aspect=aspect, edges=sides, tau=1)
            assert data["k"].sel(aspect=aspect, edges=sides).item() == pytest.approx(
                alone, rel=1e-10
            )
