"""The folded plate in its limits and under its symmetries. Other programs' values are in
plates/published/independent/stiffened.py."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plates
from plates.mechanics.folded.buckling import lowest_modes
from plates.models.declare.real_panel import panel_of
from plates.models.declare.rectangle import stress_of
from plates.published.independent.stiffened import FURTHER, PANELS
from plates.studies.data.grid import make_grid

FLANGE = {"a": 3000, "b": 2400, "t": 16, "sigma_x": 100, "n_longitudinal": 3}
SECTIONS = st.sampled_from(
    [
        "flat 120x12",
        "2 flat 70x8",
        "angle 150x90x9x12",
        "tee 200x8x90x12",
        "bulb 160x8",
        "trapezoid 120x220x120x6",
    ]
)


def solve(**parameters):
    result = plates.solve("stiffened_panel", **parameters)
    assert result["status_meaning"] == "ok"
    return result


def alpha(**parameters):
    return solve(**parameters, separate=False)["alpha_cr"]


def euler(t, b):
    return math.pi**2 * 210_000 / (12 * 0.91) * (t / b) ** 2


@st.composite
def panels(draw):
    return {
        "a": draw(st.integers(1200, 4000)),
        "b": draw(st.integers(1500, 2500)),
        "t": draw(st.integers(10, 24)),
        "sigma_x": draw(st.sampled_from([100, 40])),
        "psi": draw(st.sampled_from([1, 0.3, -1])),
        "sigma_y": draw(st.sampled_from([0, 20, -10])),
        "tau": draw(st.sampled_from([0, 30])),
        "longitudinal_at": draw(st.sampled_from([[0.5], [0.25], [0.2, 0.6]])),
        "longitudinal_section": draw(SECTIONS),
        "edges": draw(st.sampled_from(["SSSS", "SCSS", "SCSF"])),
    }


@pytest.mark.parametrize("panel", [*PANELS.values(), *FURTHER.values()], ids=[*PANELS, *FURTHER])
def test_the_mode_is_the_shell_models(panel):
    assert solve(**panel.parameters, separate=False)["mode"] == panel.mode


@pytest.mark.parametrize("load", [{"sigma_x": 1}, {"sigma_x": 1, "psi": -1}, {"tau": 1}])
def test_a_small_flat_on_both_faces_approaches_a_line(load):
    t, depth, web, gaps = 10, 90, 1.5, []
    for b in (1000, 4000):
        gamma, delta = 0.91 * web * depth**3 / (b * t**3), web * depth / (b * t)
        line = plates.solve(
            "panel", aspect=1.5, longitudinal_at=0.3, gamma_l=gamma, delta_l=delta, **load
        )["k"] * euler(t, b)
        panel = {"a": 1.5 * b, "b": b, "t": t, "longitudinal_at": 0.3, **load}
        panel["longitudinal_section"] = f"2 flat {(depth - t) / 2}x{web}"
        assert alpha(**panel, stiffeners="lines") == pytest.approx(line, rel=1e-3)
        gaps.append(abs(alpha(**panel) / line - 1))
    assert gaps[1] < min(gaps[0] / 4, 1e-3)


def test_a_tall_thin_flat_is_a_clamped_outstand():
    height = 200 + 40 / 2
    outstand = plates.solve("panel", aspect=1500 / height, edges="SCSF", sigma_x=1)
    flat = solve(
        a=1500, b=800, t=40, sigma_x=1, n_longitudinal=1, longitudinal_section="flat 200x2"
    )
    assert flat["alpha_cr"] == pytest.approx(outstand["k"] * euler(2, height), rel=1e-3)
    assert (flat["mode"], flat["half_waves"]) == ("stiffener", outstand["half_waves"])


@settings(max_examples=8)
@given(panels())
def test_turning_the_panel_changes_nothing(panel):
    turned = {
        "a": panel["b"],
        "b": panel["a"],
        "t": panel["t"],
        "sigma_y": panel["sigma_x"],
        "psi_y": panel["psi"],
        "sigma_x": panel["sigma_y"],
        "tau": panel["tau"],
        "transverse_at": panel["longitudinal_at"],
        "transverse_section": panel["longitudinal_section"],
        "edges": "".join(panel["edges"][index] for index in (1, 0, 3, 2)),
    }
    one, other = solve(**panel), solve(**turned)
    for name in ("alpha_cr", "alpha_local", "alpha_overall"):
        assert one[name] == pytest.approx(other[name], rel=1e-6)
    assert one["mode"] == other["mode"]


@settings(max_examples=8)
@given(panels(), st.floats(0.01, 100))
def test_the_factors_follow_the_load_and_the_modulus(panel, scale):
    scaled = {name: scale * panel[name] for name in ("sigma_x", "sigma_y", "tau")}
    one, other = solve(**panel), solve(**panel | scaled, E=70_000)
    for name in ("alpha_cr", "alpha_local", "alpha_overall"):
        assert 3 * scale * other[name] == pytest.approx(one[name], rel=2e-3)
    assert one["alpha_cr"] == min(one["alpha_local"], one["alpha_overall"])


@settings(max_examples=8)
@given(panels())
def test_the_error_covers_a_finer_solution(panel):
    coarse, fine = (solve(**panel, separate=False, tol=tol) for tol in (1e-3, 2e-5))
    assert abs(coarse["alpha_cr"] / fine["alpha_cr"] - 1) <= coarse["error"] + fine["error"]


def test_more_restraint_raises_the_factor():
    panel = FLANGE | {"longitudinal_section": "flat 100x10", "b": 1200, "n_longitudinal": 1}
    sprung = [alpha(**panel, edges="SESE", restraint=c) for c in (1e-6, 2, 20, 1e7)]
    assert sprung == sorted(sprung)
    assert sprung[0] == pytest.approx(alpha(**panel), rel=1e-4)
    assert sprung[-1] == pytest.approx(alpha(**panel, edges="SCSC"), rel=1e-4)
    ends = [alpha(**panel, edges=edges) for edges in ("SSSF", "SSSS", "CSSS", "CSCS", "CCCC")]
    assert ends == sorted(ends)


def test_a_higher_flat_raises_the_overall_factor_until_it_trips():
    swept = plates.sweep(
        "stiffened_panel",
        {"longitudinal_height": [60, 100, 140, 180, 260, 340]},
        **FLANGE,
        longitudinal_section="flat 100x12",
    )
    assert (swept.alpha_overall.diff("longitudinal_height") > 0).all()
    assert swept["mode"].values.tolist() == [1, 1, 1, 1, 2, 2]
    assert swept.alpha_cr[-1] < swept.alpha_cr[-2]


def test_an_unloaded_stiffener_never_weakens_a_web():
    web = {"a": 3000, "b": 1500, "t": 10, "tau": 50}
    stiffened = [
        alpha(**web, n_transverse=2, transverse_section=f"flat 80x{thickness}")
        for thickness in (2, 4, 8, 16)
    ]
    assert [alpha(**web), *stiffened] == sorted([alpha(**web), *stiffened])


def test_polynomials_along_the_panel_agree_with_sines():
    panel = FLANGE | {"longitudinal_section": "angle 120x80x8", "tau": 40, "psi": 0.5}
    panel |= {"sigma_y": 20, "psi_y": -0.5, "n_longitudinal": 2}
    assert alpha(**panel, edges="ESES", restraint=1e-7) == pytest.approx(alpha(**panel), rel=1e-3)


@pytest.mark.parametrize(
    "change",
    [
        {"sigma_x": 100, "sigma_y": 60, "tau": 30},
        {"sigma_y": 100, "psi_y": 0, "edges": "SCSS", "transverse_section": "angle 200x80x6"},
        {"sigma_y": 100, "t": 30, "transverse_section": "flat 200x6"},
    ],
)
def test_either_family_may_be_the_one_that_crosses(change):
    """The solver treats the two differently, and chooses one of these views by itself."""
    point = {"a": 2000, "b": 1600, "t": 12, "longitudinal_at": 0.4, "transverse_at": 0.6}
    point |= {"longitudinal_section": "tee 100x6x50x8", "transverse_section": "2 flat 40x8"}
    point = make_grid("stiffened_panel", {}, point | change).fixed
    panel, load = panel_of(point).folded(), stress_of(point)
    one, other = (
        lowest_modes(*view, 1e-3, 1)[0]
        for view in ((panel, [load], False), (panel.turned(), [load.turned()], True))
    )
    assert one.factors == pytest.approx(other.factors, rel=5e-3)
    assert one.modes[0].features.kind == other.modes[0].features.kind


def test_a_mirror_image_changes_nothing():
    panel = {"a": 3000, "b": 2400, "t": 14}
    sections = ["tee 150x8x80x10", "flat 100x10"]
    one = alpha(
        **panel,
        sigma_x=100,
        psi=0.5,
        tau=40,
        longitudinal_at=[0.2, 0.6],
        longitudinal_section=sections,
    )
    other = alpha(
        **panel,
        sigma_x=50,
        psi=2,
        tau=-40,
        longitudinal_at=[0.8, 0.4],
        longitudinal_section=sections,
    )
    assert one == pytest.approx(other, rel=1e-4)


@pytest.mark.parametrize("load", [{"sigma_x": 1}, {"tau": 1}, {"sigma_y": 1, "psi_y": -1}])
def test_higher_modes_with_a_negligible_stiffener_are_the_bare_plates(load):
    wire = {"longitudinal_at": 0.3, "longitudinal_section": "flat 1x1"}
    for number in (1, 2, 5):
        bare = plates.solve("panel", aspect=2, mode_number=number, **load)["k"] * euler(10, 1000)
        assert alpha(a=2000, b=1000, t=10, mode_number=number, **wire, **load) == pytest.approx(
            bare, rel=2e-3
        )


def test_the_overall_factor_of_a_wide_panel_is_a_columns():
    panel = {"a": 8000, "b": 2000, "t": 8, "sigma_x": 100, "edges": "SGSG"}
    found = solve(**panel, longitudinal_at=[0.25, 0.75], longitudinal_section="2 flat 146x25")
    area, inertia = 1000 * 8 + 300 * 25, 25 * 300**3 / 12
    assert found["mode"] == "local"
    column = math.pi**2 * 210_000 * inertia / (area * 8000**2) / 100
    assert found["alpha_overall"] == pytest.approx(column, rel=0.02)


def test_a_panel_in_tension_never_buckles():
    panel = FLANGE | {"sigma_x": -100, "longitudinal_section": "flat 100x10"}
    assert plates.solve("stiffened_panel", **panel)["status_meaning"] == "never_buckles"


@pytest.mark.parametrize(
    ("numbers", "written", "meant"),
    [
        ({"height": 180}, "flat 100x10", "flat 180x10"),
        ({"height": 180, "slenderness": 12}, "flat 100x10", "flat 180x15"),
        ({"slenderness": 14}, "2 flat 100x10", "2 flat 140x10"),
        ({"web": 8}, "angle 150x90x10", "angle 150x90x8"),
        ({"flange_width": 70, "flange": 14}, "tee 200x10x100x12", "tee 200x10x70x14"),
        ({"opening": 250, "web": 5}, "trapezoid 200x300x150x6", "trapezoid 200x250x150x5"),
    ],
)
def test_sizes_as_numbers(numbers, written, meant):
    sizes = {f"longitudinal_{name}": size for name, size in numbers.items()}
    assert alpha(**FLANGE, **sizes, longitudinal_section=written) == pytest.approx(
        alpha(**FLANGE, longitudinal_section=meant), rel=1e-9
    )


@pytest.mark.parametrize(
    ("change", "shown"),
    [
        ({"longitudinal_section": "trapezoid 300x700x150x6"}, "overlap.*HxNEARxFARxT"),
        ({"longitudinal_section": "tee 300x10x650x20"}, "overlap.*HxTwxWxTf"),
        ({"longitudinal_at": [0.2, 0.5, 0.5]}, "overlap.*0 mm apart"),
        (
            {
                "longitudinal_at": [0.05, 0.5, 0.8],
                "longitudinal_section": "trapezoid 200x300x150x6",
            },
            "leaves the plate.*y = -30.*HxNEARxFARxT",
        ),
        (
            {"longitudinal_at": [0.2, 0.5, 0.98], "longitudinal_section": "angle 150x90x10"},
            "leaves the plate.*HxWxT",
        ),
        ({"longitudinal_section": "tee 200x12x8x6"}, "narrower than its 12 thick web.*HxTwxWxTf"),
        ({"longitudinal_section": "T 120x80x6x8"}, "Did you mean 'tee 120x6x80x8'"),
        ({"longitudinal_section": "flat 90x9; flat 80x8"}, "2 sections for 3 stiffeners"),
        ({"longitudinal_flange": 12}, "a flat has no size that longitudinal_flange"),
        ({"longitudinal_height": 5}, "thicker than it is high.*HxT"),
        ({"n_transverse": 1}, "Give transverse_section"),
        ({"transverse_section": "flat 90x9"}, "Give n_transverse or transverse_at"),
        ({"a": 3, "b": 2.4}, "in mm"),
    ],
)
def test_refusals_show_the_right_form(change, shown):
    with pytest.raises(plates.InputError, match=shown):
        plates.solve("stiffened_panel", **FLANGE | {"longitudinal_section": "flat 100x10"} | change)
