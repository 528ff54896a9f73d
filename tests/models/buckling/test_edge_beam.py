import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import plates
from plates.mechanics.basis.axis import shared_axis
from plates.mechanics.rectangle import mesh

ASPECTS, GAMMAS, GRADIENTS = st.floats(0.1, 8), st.floats(0, 100), st.floats(-1.5, 1.5)


def beam(**parameters):
    return plates.solve("edge_beam", **parameters)


@given(ASPECTS, GAMMAS, st.floats(-0.5, 0.5))
def test_determinant_is_the_converged_solution(aspect, gamma, nu):
    exact = beam(aspect=aspect, gamma=gamma, nu=nu, method="exact", tol=1e-7)
    assert abs(exact["deviation"]) < 1e-7


@given(st.floats(0.5, 4), GAMMAS, GRADIENTS)
def test_differences_converge_with_the_square_of_the_step(aspect, gamma, p):
    case = {"aspect": aspect, "gamma": gamma, "p": p, "tol": 1e-8, "held_half_waves": 1}
    coarse, fine = (beam(**case, method="finite_difference", intervals=n) for n in (40, 80))
    extrapolated = (4 * fine["deviation"] - coarse["deviation"]) / 3
    assert abs(extrapolated) < 1e-5


@given(ASPECTS, GAMMAS, GRADIENTS)
def test_lowest_is_the_least_of_the_held_counts(aspect, gamma, p):
    case = {"aspect": aspect, "gamma": gamma, "p": p}
    held = plates.sweep("edge_beam", {"held_half_waves": range(1, 20)}, **case)
    assert beam(**case)["k"] == pytest.approx(float(held.k.min()), rel=1e-4)


@given(ASPECTS, GAMMAS, st.floats(-0.9, 1))
def test_rigidity_and_torsion_help_and_area_hurts(aspect, gamma, p):
    case = {"aspect": aspect, "gamma": gamma, "p": p}
    k = beam(**case)["k"]
    assert beam(**case | {"gamma": gamma + 1})["k"] > k * (1 - 1e-4)
    assert beam(**case, theta=1)["k"] > k * (1 - 1e-4)
    assert beam(**case, delta=0.2)["k"] < k * (1 + 1e-4)


def test_rigid_beam_with_torsion_is_a_clamp():
    clamped = plates.solve("panel", aspect=2, sigma_x=1, edges="SSSC")["k"]
    assert beam(aspect=2, gamma="inf", theta="inf")["k"] == pytest.approx(clamped, rel=1e-4)


def test_mode_changes_of_section_6():
    aspects = np.arange(1, 4, 0.005)
    waves = plates.sweep("edge_beam", {"aspect": aspects}, gamma=16, nu=0.15, method="energy")
    changes = aspects[1:][np.diff(waves.half_waves) != 0]
    # He read them off his Fig. 3.
    assert changes == pytest.approx([1.52, 2.60, 3.46], rel=0.012)


@given(st.floats(0.8, 6), GRADIENTS, st.floats(0, 0.2), st.floats(0.8, 0.99))
def test_least_rigidity_reaches_its_level(aspect, p, delta, fraction):
    case = {"aspect": aspect, "p": p, "delta": delta}
    least = plates.solve("edge_beam_rigidity", **case, fraction=fraction)
    supported = beam(**case, gamma=math.inf)["k"]
    reached = beam(**case, gamma=least["gamma_min"])["k"] / supported
    assert (
        reached == pytest.approx(fraction, rel=3e-4) if least["gamma_min"] else reached > fraction
    )


def test_no_beam_equals_a_support():
    result = plates.solve("edge_beam_rigidity", aspect=3, fraction=1)
    assert result["status_meaning"] == "unreachable_rigidity"


def test_exact_names_the_methods_that_apply():
    with pytest.raises(plates.InputError, match="converged, finite_difference, energy"):
        beam(aspect=1, p=0.5, method="exact")


def test_a_sweep_is_the_same_to_the_last_bit_whatever_was_solved_before():
    axes = {"aspect": {"from": 0.5, "to": 3, "points": 60}, "gamma": [0, 1, 4, 16], "p": [-1, 0, 1]}
    fresh = plates.sweep("edge_beam", axes)
    for aspect in (0.5, 1, 2):
        mesh._plan_axis.cache_clear()
        plates.solve("edge_beam", aspect=aspect, gamma=1)
        shared_axis.cache_clear()
        assert plates.sweep("edge_beam", axes).equals(fresh)
