"""Plates whose bending stiffnesses are given one by one."""

import math
import random

import numpy as np
import pytest
from plain_ritz import PlainRitz

import plates
from plates.errors import InputError
from plates.mechanics.rectangle.corners import unbounded_order
from plates.mechanics.rigidity import Rigidity, isotropic

# Many carbon plies at ±45°, with E1 = 181, E2 = 10.3 and G12 = 7.17 GPa, and ν12 = 0.28.
D11, D12, D66 = 56.658, 42.318, 46.591
ANGLE_PLY = {"ortho_h": (D12 + 2 * D66) / D11, "d12": D12 / D11}
PLAIN = {"restraint": [0] * 4, "nu": 0.3, "ortho_y": 1, "foundation": 0}
SLOW = pytest.mark.slow
UNLOADED = {"sigma_x": 0, "psi": 1, "sigma_y": 0, "tau": 0}


def test_a_long_outstand_of_angle_plies_buckles_by_its_twisting_stiffness():
    found = plates.solve("panel", aspect=math.inf, edges="SSSF", sigma_x=1, **ANGLE_PLY)
    assert found["k"] == pytest.approx(12 * D66 / D11 / math.pi**2, rel=1e-4)


def test_d12_reaches_buckling_bending_and_vibration():
    plate = PLAIN | UNLOADED | ANGLE_PLY | {"aspect": 2, "edges": "SSSF"}
    pressed, series = plate | {"sigma_x": 1}, PlainRitz(plate)
    assert plates.solve("panel", **pressed)["k"] == pytest.approx(PlainRitz(pressed).k(), rel=1e-4)
    assert plates.solve("vibration", **plate)["omega"] == pytest.approx(series.omega(1), rel=1e-4)
    bent = plates.solve("slab", **plate, load="hydrostatic", maxima=False)
    assert bent["w_centre"] == pytest.approx(series.hydrostatic_deflection(0.5, 0.5), rel=1e-4)


@pytest.mark.parametrize("method", ["converged", "single_series"])
def test_d12_takes_the_place_of_nu(method):
    slab = {"aspect": 1.5, "edges": "SSSF", "method": method, "maxima": False}
    by_d12, by_nu = plates.solve("slab", **slab, d12=0.1), plates.solve("slab", **slab, nu=0.1)
    assert by_d12["my_centre"] == by_nu["my_centre"]


def test_without_d12_nu_is_the_mean_of_the_two_ratios():
    plate = {"aspect": 2, "edges": "SSSF", "sigma_x": 1, "ortho_y": 0.25}
    assert plates.solve("panel", **plate)["k"] == plates.solve("panel", **plate, d12=0.15)["k"]


@pytest.mark.parametrize(
    ("given", "mend"),
    [({"d12": 1}, "positive definite"), ({"d12": 0.7, "ortho_h": 0.5}, "no stiffness in twist")],
)
def test_an_impossible_material_is_refused(given, mend):
    with pytest.raises(InputError, match=mend):
        plates.solve("panel", aspect=1, sigma_x=1, **given)


def anisotropic(seed):
    """Of any edges, with stiffnesses that are positive definite by their making."""
    pick, uniform = random.Random(seed).choice, random.Random(-seed).uniform
    shape = np.eye(3) + [[uniform(-0.3, 0.3) for _ in range(3)] for _ in range(3)]
    matrix = shape @ np.diag([1, 1, 0.5]) @ shape.T
    (_, d12, d16), (_, d22, d26), (*_, d66) = matrix / matrix[0, 0]
    plate = {"ortho_y": d22, "ortho_h": d12 + 2 * d66, "d12": d12, "d16": d16, "d26": d26}
    plate |= {"aspect": pick([0.7, 1, 1.6]), "restraint": [4] * 4}
    plate["edges"] = ["SSSS", "CCCC", "SSSF", "CFFF", "SGSE", "GSCF", "ESES"][seed % 7]
    if seed % 3 == 2:
        plate |= {"longitudinal_at": [0.4], "gamma_l": [1], "delta_l": [0.1]}
        plate["theta_l"] = [0.05 * (seed % 2)]
    return PLAIN | UNLOADED | plate


def assert_just_below(found, output, bound):
    assert found["status"] == 0
    assert bound * 0.99 < found[output] < bound * (1 + found["error"])


@pytest.mark.parametrize("seed", [0, 1, 4, *(pytest.param(n, marks=SLOW) for n in (2, 3, 5, 6, 7))])
def test_a_plain_series_lies_just_above_an_anisotropic_plate(seed):
    plate, mode = anisotropic(seed), 1 + seed % 2
    loaded = plate | {"sigma_x": 1, "psi": [1, -1][seed % 4 == 3], "tau": [0, 1, -1][seed % 3]}
    found = plates.solve("panel", **loaded, mode_number=mode, tol=1e-3)
    assert_just_below(found, "k", PlainRitz(loaded, 16).k(mode))
    found = plates.solve("vibration", **plate, mode=mode, tol=1e-3)
    assert_just_below(found, "omega", PlainRitz(plate, 16).omega(mode))


@pytest.mark.parametrize("seed", [0, 1, 3, 4])
def test_an_anisotropic_slab_deflects_as_a_plain_series_does(seed):
    plate = anisotropic(seed)
    found = plates.solve("slab", **plate, load="hydrostatic", at_x=0.2, at_y=0.35, maxima=False)
    expected = PlainRitz(plate, 16).hydrostatic_deflection(0.2, 0.35)
    assert found["w_at"] == pytest.approx(expected, rel=5e-3)


# Carbon plies all at 30°.
OFF_AXIS = {"ortho_y": 0.2162, "ortho_h": 0.9684, "d12": 0.2968, "d16": 0.4954, "d26": 0.1833}


@pytest.mark.slow
def test_an_anisotropic_slabs_forces_follow_from_its_deflection():
    field = plates.field("slab", 101, aspect=1, edges="SCCF", **OFF_AXIS, tol=1e-2, maxima=False)

    def rate(values, axes):
        return rate(values.differentiate(axes[0]), axes[1:]) if axes else values

    _, _, _, d12, d16, d26 = rigidity = Rigidity(1, *OFF_AXIS.values())
    matrix = [[1, d12, d16], [d12, rigidity.d22, d26], [d16, d26, rigidity.d66]]
    curvatures = rate(field.w, "xx"), rate(field.w, "yy"), 2 * rate(field.w, "xy")
    expected = {
        name: -sum(d * each for d, each in zip(row, curvatures, strict=True))
        for name, row in zip(("mx", "my", "mxy"), matrix, strict=True)
    }
    expected["qx"] = rate(field.mx, "x") + rate(field.mxy, "y")
    expected["qy"] = rate(field.my, "y") + rate(field.mxy, "x")
    expected["vx"] = field.qx + rate(field.mxy, "y")
    expected["vy"] = field.qy + rate(field.mxy, "x")
    inner = {"x": slice(30, 70), "y": slice(30, 70)}
    for name, values in expected.items():
        assert abs(field[name] - values)[inner].max() < 0.01 * abs(values[inner]).max(), name


def test_a_free_anisotropic_plate_takes_a_thermal_curvature_without_moments():
    plate = {"aspect": 1, "edges": "FFFF", "foundation": 1e-6, "load": "thermal", **OFF_AXIS}
    found = plates.solve("slab", **plate, maxima=False, at_x=0, at_y=0.5, tol=0.1)
    assert found["w_centre"] - found["w_at"] == pytest.approx(1 / 8, rel=1e-4)
    assert [found[name] for name in ("mx_centre", "mxy_at")] == pytest.approx([0, 0], abs=1e-5)


def test_the_twist_at_an_obtuse_hinged_corner_is_infinite():
    found = plates.solve("slab", aspect=1, **OFF_AXIS, tol=1e-2)
    assert found["status"] == 0
    assert found["mxy_max"] == found["m1_max"] == abs(found["corner_force"]) == math.inf
    assert math.isfinite(found["mx_centre"])


@pytest.mark.parametrize(
    ("edges", "nu", "order"), [("SS", 0.3, None), ("FF", 0.3, 3), ("CF", 0.3, 3), ("FC", -0.1, 2)]
)
def test_the_corners_of_an_isotropic_plate_are_williamss(edges, nu, order):
    assert unbounded_order(isotropic(nu), edges) == order


@pytest.mark.parametrize("tau", [1, -1])
def test_an_endless_anisotropic_strip_is_the_limit_of_a_long_plate(tau):
    plate = {"edges": "CSCS", "sigma_x": 0.5, "tau": tau, "tol": 1e-3, **OFF_AXIS}
    strip, long = (plates.solve("panel", aspect=each, **plate)["k"] for each in (math.inf, 30))
    assert strip < long < 1.015 * strip


@pytest.mark.slow
def test_the_error_at_hinged_corners_is_honest():
    plate = {"aspect": 1.3, "sigma_x": 1, **OFF_AXIS}
    coarse, fine = (plates.solve("panel", **plate, tol=tol) for tol in (3e-3, 1e-4))
    assert 0 < coarse["k"] / fine["k"] - 1 < coarse["error"]


def test_coupling_that_no_material_has_is_refused():
    with pytest.raises(InputError, match="not positive definite"):
        plates.solve("panel", aspect=1, sigma_x=1, d16=0.6, d26=0.6)


def test_d16_rules_out_what_needs_a_sine_wave():
    with pytest.raises(InputError, match="one sine wave"):
        plates.solve("panel", aspect=1, sigma_x=1, d16=0.1, held_half_waves=1)
    with pytest.raises(InputError, match="anisotropy"):
        plates.solve("slab", aspect=1, d16=0.1, method="navier")
