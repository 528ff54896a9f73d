"""The radial solver against Bessel's functions and the closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special
from scipy.integrate import solve_bvp
from scipy.optimize import brentq

import plates
from plates.mechanics.disc import karman
from plates.status import Status

poisson = st.floats(0, 0.5)


def solved(model, **parameters):
    result = plates.solve(model, **parameters)
    assert result["status"] == Status.OK
    return result


@given(poisson, st.floats(0, 100))
def test_uniform_load_with_a_spring(nu, spring):
    result = solved("disc_bending", edge="E", restraint=spring, nu=nu)
    edge = -spring / (8 * (1 + nu + spring))
    assert result["w_centre"] == pytest.approx((1 + 4 / (1 + nu + spring)) / 64, rel=1e-8)
    assert (result["mr_edge"], result["mr_centre"]) == pytest.approx(
        (edge, edge + (3 + nu) / 16), abs=1e-7
    )


@given(st.floats(0.01, 0.99))
def test_patch_and_ring_loads(c):
    ring = solved("disc_bending", edge="C", load="ring", load_radius=c)["w_centre"]
    assert ring == pytest.approx((1 - c**2 + 2 * c**2 * math.log(c)) / (16 * math.pi), rel=1e-4)
    patch = solved("disc_bending", edge="C", load="patch", load_radius=c)["mr_centre"]
    assert patch == pytest.approx(1.3 * (c**2 / 4 - math.log(c)) / (4 * math.pi), rel=1e-4)


def test_point_thermal_and_idle_loads():
    point = solved("disc_bending", load="point")
    assert point["w_centre"] == pytest.approx(3.3 / 1.3 / (16 * math.pi), rel=1e-4)
    assert point["mr_centre"] == math.inf
    free_to_bow = solved("disc_bending", load="thermal")
    assert (free_to_bow["w_centre"], free_to_bow["m_max"]) == pytest.approx((0.5, 0), abs=1e-8)
    assert solved("disc_bending", load="ring", load_radius=1)["w_max"] == 0


@given(st.floats(0.05, 0.9))
def test_a_ring_against_its_closed_form(c):
    def rows(r):
        """w, slope and radial curvature of 1, r², ln r, r²·ln r and r⁴/64."""
        log = math.log(r)
        return np.array(
            [
                [1, r**2, log, r**2 * log, r**4 / 64],
                [0, 2 * r, 1 / r, r * (2 * log + 1), r**3 / 16],
                [0, 2, -1 / r**2, 2 * log + 3, 3 * r**2 / 16],
            ]
        )

    inner, outer = rows(c), rows(1.0)
    held = np.array([*outer[:2], inner[2] + 0.3 * inner[1] / c, [0, 0, 0, 4 / c, c / 2]])
    w = inner[0] @ [*np.linalg.solve(held[:, :4], -held[:, 4]), 1]
    assert solved("disc_bending", edge="C", inner_radius=c)["w_max"] == pytest.approx(w, rel=1e-4)


@given(st.floats(-14, 2000).filter(lambda tension: abs(tension) > 0.1))
def test_tension_against_bessel(tension):
    root = complex(tension) ** 0.5
    w = (0.25 - (special.iv(0, root) - 1) / (2 * root * special.iv(1, root))).real / tension
    assert solved("disc_bending", edge="C", tension=tension)["w_centre"] == pytest.approx(w, 1e-4)


def test_a_wide_disc_on_a_foundation_is_hertzs_plate():
    result = solved("disc_bending", edge="F", load="point", foundation=1e6)
    assert result["w_centre"] == pytest.approx(1 / 8e3, rel=1e-4)


def test_many_edge_points_act_as_the_whole_edge():
    whole = solved("disc_bending")["w_centre"]
    deflections = plates.sweep("disc_bending", {"supports": [2, 3, 8, 100]})["w_centre"].values
    assert (np.diff(deflections) < 0).all()
    assert deflections[-1] == pytest.approx(whole, rel=1e-4)


def test_sectors():
    # Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells, Table 65.
    half = solved("disc_sector", angle=180)
    assert (half["mr_mid"], half["mt_mid"]) == pytest.approx((0.0868, 0.0515), abs=1e-4)
    either_side = [solved("disc_sector", angle=90 + d, edge="C")["w_max"] for d in (-0.1, 0, 0.1)]
    assert either_side[1] == pytest.approx(np.mean(either_side[::2]), rel=1e-5)


@given(st.integers(0, 8), st.integers(1, 4))
def test_clamped_buckling_loads_are_bessel_zeros(diameters, mode):
    result = solved("disc_buckling", edge="C", nodal_diameters=diameters, mode=mode)
    assert result["k"] == pytest.approx(special.jn_zeros(diameters + 1, mode)[-1] ** 2, rel=1e-4)


@given(poisson, st.floats(0, 200))
def test_buckling_with_a_spring(nu, spring):
    root = brentq(lambda x: x * special.j0(x) + (spring + nu - 1) * special.j1(x), 1, 3.84)
    result = solved("disc_buckling", edge="E", restraint=spring, nu=nu)
    assert result["k"] == pytest.approx(root**2, rel=1e-4)


def test_the_governing_mode_is_named():
    held = solved("disc_buckling", edge="C", held_centre=True)
    assert (held["lowest_diameters"], held["k_lowest"]) == pytest.approx((1, 26.3746), rel=1e-4)
    ring = solved("disc_buckling", edge="C", inner_radius=0.7)
    assert ring["lowest_diameters"] > 0
    assert ring["k_lowest"] < ring["k"]
    assert plates.solve("disc_bending", edge="C", tension=-15)["status"] == 3


@given(st.integers(0, 6))
def test_clamped_frequencies_against_bessel(n):
    def determinant(x):
        return special.jv(n, x) * special.ive(n + 1, x) + special.ive(n, x) * special.jv(n + 1, x)

    root = brentq(determinant, special.jn_zeros(n, 1)[0], special.jn_zeros(n + 1, 1)[0])
    result = solved("disc_vibration", edge="C", nodal_diameters=n)
    assert result["omega"] == pytest.approx(root**2, rel=1e-4)


@pytest.mark.parametrize("edge", "SC")
@pytest.mark.parametrize("immovable", [True, False])
def test_large_deflection_against_collocation(edge, immovable):
    nu, pressure = 0.3, 40.0

    def rates(r, state):
        """Of the slope over r and the radial stress, each with its derivative, and of w."""
        slope, bend, stress, gradient, _ = state
        curving = 12 * (1 - nu**2) * (pressure / 2 + stress * slope)
        return np.array([bend, curving, gradient, -(slope**2) / 2, r * slope])

    def ends(centre, rim):
        turn = rim[0] if edge == "C" else rim[1] + (1 + nu) * rim[0]
        slide = rim[3] + (1 - nu) * rim[2] if immovable else rim[2]
        return np.array([centre[1], centre[3], turn, slide, rim[4]])

    r = np.linspace(0, 1, 50)
    start = np.outer([-3, 0, 3, 0, 0], 1 - r**2 / 2)
    exact = solve_bvp(
        rates, ends, r, start, S=np.diag([0, -3.0, 0, -3, 0]), tol=1e-6, max_nodes=1e5
    )
    result = solved("disc_large_deflection", edge=edge, immovable=immovable, pressure=pressure)
    assert [result["w_centre"], result["membrane_centre"]] == pytest.approx(
        exact.y[[4, 2], 0], 1e-4
    )


def test_large_deflection_runs_from_plate_to_membrane():
    small, large = (solved("disc_large_deflection", pressure=p) for p in (1e-3, 4000))
    assert small["w_centre"] == pytest.approx(small["w_linear"], rel=1e-5)
    assert large["w_centre"] > 10
    assert large["w_centre"] == pytest.approx(large["w_membrane"], rel=0.01)


def test_eq_57_is_near_the_converged_deflection():
    case = {"edge": "C", "nu": 0.25, "pressure": 5.69 * 2 + 3.32 * 8}
    result = solved("disc_large_deflection", method="nadai_formula", **case)
    assert result["w_centre"] == pytest.approx(2)
    assert abs(result["deviation"]) < 0.05


def test_a_failed_continuation_is_flagged(monkeypatch):
    monkeypatch.setattr(karman, "_MOST_LOADS", 2)
    result = plates.solve("disc_large_deflection", pressure=500)
    assert result["status"] == Status.NOT_CONVERGED
    assert math.isnan(result["w_centre"])


def test_a_thick_disc_between_its_limits():
    thin = solved("thick_disc", thickness=0.01, load_radius=0.2)
    assert thin["stress_bottom"] == pytest.approx(thin["stress_thin"], rel=1e-3)
    assert thin["w_ratio"] == pytest.approx(1, rel=1e-3)
    # Woinowsky-Krieger's fit for a point load, whose constants have two or three digits.
    point = solved("thick_disc", thickness=0.1)
    assert point["stress_bottom"] == pytest.approx(1.3 * (0.485 * math.log(10) + 0.52) + 0.48, 0.02)
    assert point["w_top"] == math.inf


@pytest.mark.parametrize(
    ("model", "parameters", "message"),
    [
        ("disc_bending", {"inner_radius": 1.2}, "past the outer radius"),
        ("disc_bending", {"edge": "F"}, "mechanism"),
        ("disc_bending", {"inner_radius": 0.5, "load": "point"}, "in the hole"),
        ("disc_bending", {"supports": 1}, "mechanism"),
        ("disc_buckling", {"edge": "E"}, "restraint"),
        ("disc_large_deflection", {"pressure": 10, "method": "nadai"}, "converged"),
        ("triangle", {"load": "point", "load_x": 0.8}, "off the plate"),
        ("plane_stress", {"y": 2, "body": "strip"}, "outside"),
    ],
)
def test_refusals(model, parameters, message):
    with pytest.raises(ValueError, match=message):
        plates.solve(model, **parameters)
