import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plates
from plates.codes.en1993.reduced_stress.method import ReducedStress
from plates.models.design import en1993_panel
from plates.studies.data.grid import make_grid

BARE = {"a": 2000, "b": 1000, "t": 10, "fy": 235, "gamma_M1": 1}
SHORT = {"a": 600, "b": 2400, "t": 10, "fy": 355, "sigma_x": 50, "gamma_M1": 1}
FLANGE = {"a": 3000, "b": 1800, "t": 16, "fy": 355, "n_longitudinal": 2}
WEB = {"a": 3000, "b": 2000, "t": 12, "fy": 355, "sigma_x": 200, "psi": -1, "tau": 60}
# Worked independently. Where the sources differ, this is the highest of their readings.
REFERENCES = [
    (BARE | {"sigma_x": 100}, 0.8557),
    (BARE | {"tau": 50}, 0.4640),
    (BARE | {"sigma_x": 100, "tau": 50}, 1.058),
    (WEB | {"sigma_x": 150, "tau": 40, "gamma_M1": 1}, 0.8393),
    (SHORT, 0.7276),
    (SHORT | {"a": 500, "b": 2000, "t": 12, "sigma_x": 100}, 0.8577),
    (BARE | {"fy": 355, "sigma_x": 100, "sigma_y": 40}, 1.0389),
]


def solve(**parameters):
    return plates.solve("en1993_panel", **parameters)


def between(low, high):
    return st.integers(low, high).map(float)


def sometimes(values):
    return st.one_of(st.just(0.0), values)


bare_panels = st.fixed_dictionaries(
    {
        "a": between(300, 4000),
        "b": between(500, 2000),
        "t": between(6, 60),
        "fy": st.sampled_from([235, 355, 460, 690]),
        "sigma_x": between(5, 250),
        "psi": st.sampled_from([1, 0.5, 0, -1, -2, -4]),
        "sigma_y": sometimes(between(-60, 60)),
        "tau": sometimes(between(-120, 120)),
    }
)
stiffened_panels = st.fixed_dictionaries(
    {
        "a": between(1500, 4000),
        "b": between(1500, 2400),
        "t": between(10, 20),
        "fy": st.just(355),
        "sigma_x": between(40, 200),
        "psi": st.sampled_from([1, 0, -1]),
        "tau": sometimes(between(10, 80)),
        "n_longitudinal": st.integers(1, 2),
        "longitudinal_section": st.sampled_from(["flat 100x10", "trapezoid 150x200x120x6"]),
    }
)


@pytest.mark.parametrize(("panel", "utilisation"), REFERENCES)
def test_reference_utilisations(panel, utilisation):
    found = solve(**panel)
    assert found["utilisation"] == pytest.approx(utilisation, rel=3e-4)
    assert found["verdict"] == ("pass" if utilisation <= 1 else "fail")


def test_the_intermediate_values_of_a_hand_calculation():
    found = solve(**BARE, sigma_x=100)
    assert (found["lambda_p"], found["rho_x"]) == pytest.approx((1.759364, 0.497313), rel=1e-5)
    assert found["sigma_x_Rd"] == pytest.approx(0.497313 * 235, rel=1e-5)


def test_a_bare_panel_turns_column_like_below_an_aspect_of_0_644():
    assert solve(**BARE | {"a": 640}, sigma_x=100)["xi_x"] < 1
    assert solve(**BARE | {"a": 648}, sigma_x=100)["xi_x"] == 1


@given(st.one_of(bare_panels, stiffened_panels))
def test_the_utilisation_follows_the_load_and_never_lies_below_yield(panel):
    once = solve(**panel)
    twice = solve(**panel | {n: 2 * panel.get(n, 0) for n in ("sigma_x", "sigma_y", "tau")})
    assert twice["utilisation"] == pytest.approx(2 * once["utilisation"], rel=1e-6)
    x, y, tau = (panel.get(name, 0) for name in ("sigma_x", "sigma_y", "tau"))
    worst = max(s**2 + y**2 - s * y + 3 * tau**2 for s in (x, x * panel["psi"]))
    assert once["utilisation"] >= math.sqrt(worst) * 1.1 / panel["fy"] * (1 - 1e-9)
    assert (once["verdict"] == "pass") == (once["utilisation"] <= 1)


@given(bare_panels)
def test_a_thicker_plate_is_no_worse_and_a_mirrored_one_is_the_same(panel):
    found = solve(**panel)["utilisation"]
    assert solve(**panel | {"t": 1.2 * panel["t"]})["utilisation"] <= found * 1.001
    if psi := panel["psi"]:
        mirrored = panel | {"sigma_x": panel["sigma_x"] * psi, "psi": 1 / psi, "tau": -panel["tau"]}
        assert solve(**mirrored)["utilisation"] == pytest.approx(found, rel=2e-3)


@given(bare_panels)
def test_stress_across_is_never_treated_more_kindly_than_stress_along(panel):
    along = {name: panel[name] for name in ("a", "b", "t", "fy", "sigma_x")}
    across = along | {"a": panel["b"], "b": panel["a"], "sigma_x": 0, "sigma_y": panel["sigma_x"]}
    assert 0.998 <= solve(**across)["utilisation"] / solve(**along)["utilisation"] < 1.4


@settings(max_examples=8)
@given(stiffened_panels)
def test_every_step_can_be_followed_with_a_pencil(panel):
    crossed = {"sigma_y": 10, "n_transverse": 1, "transverse_section": "flat 120x12"}
    extra = crossed if panel["n_longitudinal"] == 1 and panel["psi"] == 0 else {}
    design = en1993_panel.design_of(make_grid("en1993_panel", {}, panel | extra).fixed)
    (found,) = ReducedStress().verify([design])
    python = {"·": "*", "−": "-", "²": "**2", "³": "**3", "⁴": "**4", "√": "sqrt", "π": "pi"}
    steps = [step for check in found.checks for step in check.work.steps if step.formula]
    assert len(steps) > 15
    for step in steps:
        text = step.in_numbers(lambda value: f"({value!r})").translate(str.maketrans(python))
        assert eval(text, vars(math).copy()) == pytest.approx(step.value, rel=1e-9), step


def test_stiff_stiffeners_leave_the_subpanel_to_govern():
    whole = solve(**FLANGE | {"a": 1800}, sigma_x=200, longitudinal_section="flat 260x26")
    part = solve(a=1800, b=600, t=16, fy=355, sigma_x=200)
    assert whole["governs"] == "subpanel"
    assert whole["utilisation"] == pytest.approx(part["utilisation"], rel=1e-3)


@pytest.mark.parametrize("load", [{"sigma_x": 60}, {"sigma_y": 20}, {"tau": 60}])
@pytest.mark.parametrize("family", ["longitudinal", "transverse"])
def test_a_token_stiffener_gains_next_to_nothing(load, family):
    token = {f"n_{family}": 2, f"{family}_section": "flat 8x2"}
    assert (
        solve(**BARE, **load, **token)["utilisation"] > 0.98 * solve(**BARE, **load)["utilisation"]
    )


def test_a_stout_stiffener_on_a_web_leaves_the_subpanel_to_govern():
    sections = ("flat 60x6", "flat 100x10", "flat 220x22", "flat 300x30")
    found = [solve(**WEB, longitudinal_at=0.2, longitudinal_section=s) for s in sections]
    ratios = [each["utilisation"] for each in found]
    assert ratios == sorted(ratios, reverse=True)
    assert (found[0]["governs"], found[-1]["governs"]) == ("overall", "subpanel")


@pytest.mark.parametrize(("fy", "limit"), [(235, 13.0), (355, 10.6)])
def test_the_torsion_rule_limits_a_flat(fy, limit):
    def verdict(slenderness):
        section = f"flat {12 * slenderness}x12"
        found = solve(**FLANGE | {"fy": fy}, sigma_x=50, longitudinal_section=section)
        return found["verdict"], found["governs"] == "torsion"

    assert (verdict(limit - 0.1), verdict(limit + 0.1)) == (("pass", False), ("fail", True))


def test_weak_transverse_stiffeners_do_not_shorten_a_column():
    panel = {"a": 3000, "b": 3000, "t": 12, "fy": 355, "sigma_x": 75, "n_transverse": 5}
    weak, stout = (solve(**panel, transverse_section=s) for s in ("flat 60x6", "flat 260x26"))
    assert (weak["verdict"], stout["verdict"]) == ("fail", "pass")
    assert stout["transverse_ratio"] < 1 < weak["transverse_ratio"]
    assert weak["utilisation"] >= solve(**panel | {"n_transverse": 0})["utilisation"]


def test_a_section_that_crosses_lines_still_shows_its_own_buckling():
    lines = {"n_transverse": 1, "I_t": 1e9}
    found = solve(**FLANGE, sigma_x=250, longitudinal_section="flat 250x8", **lines)
    assert (found["mode"], found["verdict"]) == ("stiffener", "fail")
    assert found["alpha_cr"] < 1


def test_tension_is_checked_for_yield():
    found = solve(**BARE, sigma_x=-240)
    assert (found["verdict"], found["governs"], found["status"]) == ("fail", "yield", 0)
    assert found["utilisation"] == pytest.approx(240 / 235)


def test_great_tension_does_not_flatter_the_compressed_part():
    found = solve(**BARE | {"t": 1, "fy": 690, "sigma_x": 100}, psi=-4)
    assert found["alpha_ult"] == pytest.approx(6.9)
    assert found["utilisation"] > found["utilisation_yield"]


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"fy": None}, "no_fy"),
        ({"E": 70_000}, "material"),
        ({"fy": 960}, "material"),
        ({"edges": "SFSF"}, "edges"),
        ({"edges": "FSSS"}, "edges"),
        ({"edges": "SSSG"}, "edges"),
        ({"edges": "SSSF", "tau": 1}, "edges"),
        ({"n_longitudinal": 1, "I_l": 1e7, "A_l": 1000}, "no_section"),
        ({"longitudinal_at": 1, "longitudinal_section": "flat 100x10"}, "edge_stiffener"),
    ],
)
def test_what_lies_outside_the_method_never_passes(change, reason):
    found = solve(**{k: v for k, v in (BARE | {"sigma_x": 1} | change).items() if v is not None})
    assert (found["verdict"], found["governs"]) == ("not checked", reason)
    assert found["status_meaning"] == "not_checked"
    assert found["alpha_cr"] > 0
    assert math.isnan(found["sigma_x_Rd"])


def test_a_critical_stress_that_does_not_converge_never_passes():
    found = solve(**BARE, sigma_x=1, edges="CCSF", tol=1e-9)
    assert (found["verdict"], found["governs"]) == ("not checked", "solver")


def test_ratios_stand_in_for_sizes_in_a_sweep():
    data = plates.sweep(
        "en1993_panel", {"slenderness": [50, 100]}, aspect=2, b=1000, fy=235, gamma_M1=1, tau=50
    )
    assert data["utilisation"][1] == pytest.approx(0.4640, rel=3e-4)
    with pytest.raises(ValueError, match="t and slenderness are both given"):
        solve(**BARE, slenderness=50, tau=1)


def test_a_subpanel_that_tension_all_but_keeps_from_buckling_still_gets_a_verdict():
    web = {"a": 1600, "b": 3400, "t": 30, "fy": 235, "sigma_x": 150, "psi": -1, "tau": 40}
    web |= {"n_longitudinal": 2, "longitudinal_section": "flat 150x20"}
    taut, tauter = (plates.solve("en1993_panel", sigma_y=each, **web) for each in (-30, -33))
    assert taut["verdict"] == tauter["verdict"] == "pass"
    assert taut["utilisation"] == pytest.approx(tauter["utilisation"], rel=0.02)
