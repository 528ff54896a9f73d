"""The least flat, the tripping limit, Annex A beside ours, and the drawing of a folded mode."""

import math

import numpy as np
import pytest

import plates
from plates.charts.case import draw_case
from plates.structure.sections import read_section
from plates.studies.data.case import solve_case

DECK = {"a": 3000, "b": 2400, "t": 12, "sigma_x": 100, "n_longitudinal": 3}


@pytest.mark.parametrize(("spacing", "faces"), [(0.6, 1), (1.2, 2)])
def test_the_least_flat_just_reaches_its_level(spacing, faces):
    found = plates.solve(
        "min_flat", panel_aspect=spacing, stiffeners=2, slenderness=150, faces=faces
    )
    web = {"a": 4500 * spacing, "b": 1500, "t": 10, "tau": 1, "n_transverse": 2}

    def k(share):
        height = 10 * share * found["height"]
        flat = f"{'2 ' * (faces == 2)}flat {height}x{height / 10}"
        return plates.solve("stiffened_panel", transverse_section=flat, **web)["k"]

    assert k(0.98) < found["k"] < k(1.02)
    assert found["k"] * spacing**2 == pytest.approx(
        plates.solve("panel", aspect=1 / spacing, tau=1)["k"], rel=1e-3
    )
    assert found["height"] == pytest.approx(found["height_line"], rel=0.1)


@pytest.mark.parametrize(("height", "flange_width"), [(0.3, 0), (0.5, 0.4)])
def test_past_its_tripping_limit_a_stiffener_lowers_the_platings_stress(height, flange_width):
    limit = plates.solve("tripping", height=height, slenderness=60, flange_width=flange_width)
    strip = {"a": 2400, "b": 600, "t": 10, "edges": "SGSG", "sigma_x": 1, "n_longitudinal": 1}

    def k(share):
        h = 600 * height
        web = h / (share * limit["web_slenderness"])
        tee = f"tee {h}x{web}x{flange_width * h}x{1.5 * web}"
        found = plates.solve(
            "stiffened_panel",
            longitudinal_section=tee if flange_width else f"flat {h}x{web}",
            **strip,
        )
        return found["k"] * found["alpha_local"] / found["alpha_cr"]

    assert k(1.03) < 4 < k(0.97)


@pytest.mark.parametrize("section", ["flat 90x9", "tee 80x6x40x6"])
@pytest.mark.parametrize("count", [1, 5])
def test_annex_a_comes_near_the_overall_mode_of_light_stiffeners(section, count):
    panel = DECK | {"t": 16, "n_longitudinal": count, "longitudinal_section": section}
    found = plates.solve("stiffened_panel", **panel)
    assert found["mode"] == "overall"
    assert 0.7 < found["k_annex_a"] / found["k"] < 1.05


@pytest.mark.parametrize("change", [{"edges": "SCSC"}, {"tau": 20}, {"psi": 0}, {"sigma_y": 5}])
def test_annex_a_gives_nothing_outside_its_range(change):
    found = plates.solve("stiffened_panel", longitudinal_section="flat 90x9", **DECK | change)
    assert math.isnan(found["k_annex_a"])


def test_an_area_scales_the_whole_section():
    area = 4 * read_section("tee 80x4x40x5").area
    scaled = plates.solve(
        "stiffened_panel", longitudinal_section="tee 80x4x40x5", longitudinal_area=area, **DECK
    )
    written = plates.solve("stiffened_panel", longitudinal_section="tee 160x8x80x10", **DECK)
    assert scaled["alpha_cr"] == pytest.approx(written["alpha_cr"])


@pytest.mark.parametrize("family", ["longitudinal", "transverse"])
def test_the_drawn_section_shows_a_flat_that_trips(family):
    sizes = {"a": 2400, "b": 2400, "t": 16, "sigma_x" if family[0] == "l" else "sigma_y": 100}
    flats = {f"n_{family}": 3, f"{family}_section": "flat 250x8"}
    solid, section, *_ = draw_case(solve_case("stiffened_panel", sizes | flats)).axes
    assert len(solid.collections[0].get_paths()) > 1000
    assert section.get_xlabel() == ("y [mm]" if family[0] == "l" else "x [mm]")
    before, after = (np.vstack(each.get_segments()) for each in section.collections)
    moved = np.abs(after - before)
    assert before[moved.max(axis=1).argmax(), 1] == pytest.approx(258)
    assert moved[:, 0].max() > 2 * moved[:, 1].max()
