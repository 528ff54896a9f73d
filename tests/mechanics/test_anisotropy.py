"""Plates whose bending stiffnesses are given one by one."""

import math

import pytest
from plain_ritz import PlainRitz

import plates
from plates.errors import InputError

# Many carbon plies at ±45°, with E1 = 181, E2 = 10.3 and G12 = 7.17 GPa, and ν12 = 0.28.
D11, D12, D66 = 56.658, 42.318, 46.591
ANGLE_PLY = {"ortho_h": (D12 + 2 * D66) / D11, "d12": D12 / D11}
PLAIN = {"restraint": [0] * 4, "nu": 0.3, "ortho_y": 1, "foundation": 0}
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
