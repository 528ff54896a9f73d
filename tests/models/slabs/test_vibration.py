import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import plates
from plates.status import Status


def omega(**parameters):
    return plates.solve("vibration", **parameters)["omega"]


@given(st.floats(0.3, 4), st.integers(1, 12), st.floats(-5, 3))
def test_simply_supported_spectrum(aspect, mode, stress):
    m, n = np.meshgrid(np.arange(1, 20) / aspect, np.arange(1, 20))
    exact = np.sort(np.pi**2 * np.sqrt((m**2 + n**2) ** 2 - stress * m**2), axis=None)[mode - 1]
    assert omega(aspect=aspect, mode=mode, sigma_x=stress) == pytest.approx(exact, rel=1e-4)


def test_rigid_body_modes_are_counted():
    found = [omega(aspect=1, edges="FFFF", mode=mode) for mode in (1, 3, 4)]
    assert found == pytest.approx([0, 0, 13.468], abs=2e-3)


def test_the_frequency_falls_to_zero_at_the_buckling_load():
    plate = {"aspect": 1.5, "edges": "CSCS", "longitudinal_at": 0.4, "gamma_l": 2, "tol": 1e-6}
    critical = plates.solve("panel", tau=1, **plate)["k"]
    near, nearer = (omega(tau=critical * (1 - gap), **plate) for gap in (4e-3, 1e-3))
    assert near / nearer == pytest.approx(2, rel=0.01)
    past = plates.solve("vibration", tau=1.001 * critical, mode=2, **plate)
    assert past["status"] == Status.BUCKLED_BY_HELD_LOAD


def test_a_stiffener_adds_stiffness_and_mass():
    bare, stiff, heavy = (
        omega(aspect=1, longitudinal_at=0.5, gamma_l=gamma, delta_l=delta)
        for gamma, delta in ((0, 0), (1e-2, 0), (0, 1e-2))
    )
    assert stiff / bare == pytest.approx(math.sqrt(1 + 2e-2 / 4), rel=1e-5)
    assert heavy / bare == pytest.approx(1 / math.sqrt(1 + 2e-2), rel=1e-5)


def test_nodal_pattern():
    result = plates.solve("vibration", aspect=1.5, mode=3)
    assert (result["half_waves"], result["half_waves_y"]) == (1, 2)
    w = plates.field("vibration", aspect=1.5, mode=3).w
    assert abs(w.sel(y=0.5)).max() < 1e-6
    assert abs(w).max() == 1
