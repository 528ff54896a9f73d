"""The ultimate strength against limits, symmetries and `collapse`."""

import math

import pytest

import plates
from plates.mechanics.ultimate import equilibrium
from plates.status import Status
from plates.studies.data.case import solve_case

PANEL = {"a": 1600, "b": 1400, "t": 12, "fy": 315}
FLAT = PANEL | {"n_longitudinal": 1, "longitudinal_section": "flat 120x12"}
TEES = {"a": 2400, "b": 2400, "t": 14, "fy": 315, "sigma_x": 100, "n_longitudinal": 2}
TEES |= {"longitudinal_section": "tee 200x10x90x14"}


def solve(**parameters):
    return plates.solve("ultimate", **parameters)


def alpha(**parameters):
    found = solve(**parameters)
    assert found["status"] == 0 and found["error"] <= 0.02
    return found["alpha_u"]


@pytest.mark.parametrize(
    ("slenderness", "sides", "bow"),
    [(40, "free", 0.005), (80, "straight", 0), (150, "free", 0.005)],
)
def test_a_bare_plate_is_as_strong_as_in_collapse(slenderness, sides, bow):
    shape = {"aspect": 1, "slenderness": slenderness, "sides": sides, "bow": bow}
    expected = plates.solve("collapse", yield_stress=355, **shape)["strength"]
    plate = {"a": 1000, "b": 1000, "t": 1000 / slenderness, "fy": 355, "sides": sides}
    found = alpha(**plate, sigma_x=355, bow_overall=0, bow_local=1000 * bow)
    assert found == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize(
    ("stresses", "limit"),
    [({"sigma_x": 100}, 3.15), ({"sigma_x": -100}, 3.15), ({"tau": 100}, 3.15 / math.sqrt(3))],
)
def test_a_stocky_panel_reaches_its_squash_load(stresses, limit):
    stocky = FLAT | {"a": 500, "b": 500, "t": 30, "longitudinal_section": "flat 150x25"}
    found = solve(**stocky, **stresses, bow_overall=0.5)
    assert found["alpha_u"] == pytest.approx(limit, rel=0.015) and found["failure"] == "yield"


@pytest.mark.slow
def test_it_is_the_same_scaled_turned_or_mirrored():
    found = alpha(**FLAT, sigma_x=100, tau=30, bow_overall=3)
    scaled = FLAT | {"a": 3200, "b": 2800, "t": 24, "longitudinal_section": "flat 240x24"}
    assert alpha(**scaled, sigma_x=50, tau=15, bow_overall=6) == pytest.approx(2 * found, rel=2e-3)
    turned = PANEL | {"a": 1400, "b": 1600, "n_transverse": 1, "transverse_section": "flat 120x12"}
    assert alpha(**turned, sigma_y=100, tau=30, bow_overall=3) == pytest.approx(found)
    mirrored = alpha(**FLAT, sigma_x=100, tau=-30, bow_overall=3, bow_local=-3.5)
    assert mirrored == pytest.approx(found, rel=2e-3)  # two half-waves change their sign


@pytest.mark.slow
def test_by_default_the_worst_imperfection_governs():
    found = solve(**TEES, sigma_y=40)
    singles = [
        alpha(**TEES, sigma_y=40, bow_overall=w, half_waves=m) for w in (6, -6) for m in (1, 3)
    ]
    assert found["alpha_u"] == pytest.approx(min(singles), rel=0.005)
    assert found["governing_half_waves"] == 1


def test_the_strength_has_no_step_where_a_span_takes_one_more_wave():
    shorter, longer = (
        alpha(a=800 * ratio, b=800, t=8, fy=355, sigma_x=100) for ratio in (1.4, 1.5)
    )
    assert shorter == pytest.approx(longer, rel=0.03)


@pytest.mark.slow
def test_two_meshes_that_agree_on_a_small_strength_are_not_believed():
    sizes = {"a": 2509, "b": 2434, "t": 10.3, "fy": 315, "spans": "continuous"}
    ribs = {"n_longitudinal": 3, "longitudinal_section": "flat 169x15"}
    found = solve(**sizes, **ribs, sigma_x=100, sigma_y=122, q=290)
    assert found["alpha_u"] < 0.15  # they give 0.22, and finer ones from 0.11 to 0.14


@pytest.mark.slow
def test_a_slender_flat_trips_and_a_light_one_bends():
    slender = TEES | {"t": 18, "longitudinal_section": "flat 280x12"}
    assert solve(**slender, bow_overall=-6)["failure"] == "stiffener"
    assert (
        solve(**FLAT | {"longitudinal_section": "flat 60x10"}, sigma_x=100)["failure"] == "overall"
    )


def test_more_pressure_never_helps_a_stiffener_that_has_formed_its_hinge():
    found = [solve(**TEES, q=q, bow_overall=-6, tol=0.1) for q in (-150, -170, -200, -400)]
    assert found[0]["alpha_u"] > found[1]["alpha_u"] > found[2]["alpha_u"]
    assert found[2]["failure"] == "sag"
    assert found[3]["status"] == Status.BUCKLED_BY_HELD_LOAD and found[3]["failure"] == "pressure"
    assert math.isnan(found[3]["alpha_u"])


@pytest.mark.slow
def test_clamped_sides_help_the_outer_bays_under_pressure():
    loads = {"sigma_y": 100, "q": 100, "bow_overall": 3, "half_waves": 1, "tol": 0.1}
    hinged, clamped = (solve(**FLAT, **loads, edges=each)["alpha_u"] for each in ("SSSS", "SCSC"))
    assert clamped > 1.1 * hinged


@pytest.mark.slow
def test_a_pressure_on_continuous_spans_meets_bows_that_follow_it():
    panel = {"a": 4000, "b": 3500, "t": 18, "fy": 355, "n_longitudinal": 4, "spans": "continuous"}
    panel |= {
        "longitudinal_section": "tee 420x12x200x20",
        "sigma_y": 100,
        "q": 413,
        "sigma_x": 102,
        "half_waves": 1,
    }
    worst = solve_case("ultimate", panel | {"tol": 0.1})
    assert worst.shape.imperfection.repeats
    assert worst.outputs["alpha_u"] < solve(**panel, bow_overall=8.75, tol=0.1)["alpha_u"]


def test_a_lost_path_gives_no_strength(monkeypatch):
    rounds = equilibrium.Stage._rounds

    def until_half_way(stage, guess, *others):
        return rounds(stage, guess, *others) if guess.load < 0.5 else iter(())

    monkeypatch.setattr(equilibrium.Stage, "_rounds", until_half_way)
    found = solve(**FLAT, sigma_x=100, bow_overall=3)
    assert found["status"] == Status.NOT_CONVERGED
    assert math.isnan(found["alpha_u"]) and found["failure"] is None


def test_the_field_holds_the_plate_with_its_yielded_zones():
    field = plates.field("ultimate", 20, **FLAT, sigma_x=100, bow_overall=3)
    assert float(field.x[-1]) == pytest.approx(1600 / 1400)
    assert abs(field.w.isel(y=0)).max() < 1e-9 and abs(field.w).max() > 0.5
    assert field.plastic_strain.max() > 0.3


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"edges": "CSCS"}, "all others are hinged"),
        ({"n_transverse": 1, "transverse_section": "flat 100x10"}, "both ways"),
        ({"sigma_y": 10, "psi_y": 0, "spans": "continuous"}, "varies along"),
        ({"t": 1}, "thicknesses wide"),
        ({"a": 40_000}, "buckles"),
        ({"bow_overall": 500}, "no slight bow"),
        ({"E": 210}, "in MPa"),
    ],
)
def test_what_it_cannot_solve_is_refused(changes, said):
    with pytest.raises(plates.InputError, match=said):
        solve(**FLAT | changes, sigma_x=100)
