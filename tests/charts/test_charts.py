import logging
import math
import re
import textwrap
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest

import plates
from plates.charts.chart import draw_chart
from plates.charts.lettering import text_width
from plates.charts.notation import untypeset
from plates.charts.sheet import save
from plates.charts.style import TICK_SIZE
from plates.studies.data.dataset import to_dataset
from plates.studies.data.solving import solve_range
from plates.studies.spec.study import load_study


@pytest.fixture
def draw(tmp_path):
    def drawn(text):
        (tmp_path / "s.yaml").write_text(textwrap.dedent(text), encoding="utf-8")
        study = load_study(tmp_path / "s.yaml")
        grids = [study.grid, *(comparison.grid for comparison in study.comparisons.values())]
        main, *others = (to_dataset(grid, solve_range(grid, 0, grid.size), "") for grid in grids)
        figure = draw_chart(
            study.charts["c"], main, dict(zip(study.comparisons, others, strict=True))
        ).figure
        save(figure, [tmp_path / "c.svg"])
        return figure

    return drawn


def panels(figure):
    return [axes for axes in figure.axes if (axes.get_gid() or "").startswith("panel")]


def words(figure):
    return " ".join(untypeset(text.get_text()) for text in figure.texts)


def labels(axes):
    return [untypeset(text.get_text()) for text in axes.texts]


def test_curves_hold_the_data_and_are_labelled_apart(draw):
    figure = draw("""
        model: panel
        fixed: {sigma_x: 1}
        sweep: {psi: [1, 0.99, 0.98, 0], aspect: [3, 1, 2, 0.5]}
        charts: {c: {x: aspect, y: k, log: y}}
    """)
    (axes,) = panels(figure)
    np.testing.assert_allclose(
        axes.lines[0].get_xydata(), [[0.5, 6.25], [1, 4], [2, 4], [3, 4]], rtol=1e-4
    )
    assert sorted(labels(axes)) == ["ψ = 0", "ψ = 0.98", "ψ = 0.99", "ψ = 1"]
    for one, other in combinations(axes.texts, 2):
        assert not one.get_window_extent().overlaps(other.get_window_extent())
    assert axes.get_yscale() == "log"
    assert "worst estimated error" in words(figure)


def test_a_failed_point_leaves_a_gap_and_is_counted(draw):
    figure = draw("""
        model: bending_shear
        fixed: {shear_ratio: 8}
        sweep: {aspect: [0.5, 1, 3, 4]}
        charts: {c: {x: aspect, y: k}}
    """)
    assert np.isnan(panels(figure)[0].lines[0].get_ydata()).tolist() == [False, False, True, True]
    assert "2 where the given stresses alone buckle" in words(figure)


def test_overlays_stand_in_their_own_panels(draw):
    figure = draw("""
        model: min_rigidity
        sweep: {panel_aspect: [0.5, 0.75, 1], stiffeners: [2, 3]}
        comparisons: {way: {fixed: {method: way, stiffeners: 2}}}
        charts:
          c: {x: panel_aspect, y: gamma_min, panels: stiffeners, compare: way,
              published: way_table_4, codes: en1993}
    """)
    two, three = (
        [tuple(line.get_ydata().round(1)) for line in axes.lines] for axes in panels(figure)
    )
    assert (34, 10.8, 4.2, 2.0) in two
    assert (34, 10.8, 4.2, 2.0) not in three
    assert (131.0, 38.8, 16.4) in two
    assert (131.0, 38.8, 16.4) in three


def test_contours_pass_through_the_data(draw):
    figure = draw("""
        model: panel
        fixed: {aspect: 1}
        sweep: {sigma_x: {from: 1, to: 3, points: 21}, sigma_y: {from: 1, to: 3, points: 21}}
        charts: {c: {x: sigma_x, y: sigma_y, z: k, levels: [1]}}
    """)
    points = panels(figure)[0].collections[-1].get_paths()[0].vertices
    np.testing.assert_allclose(points.sum(axis=1), 4, rtol=1e-3)


@pytest.mark.parametrize(
    "chart",
    [
        "{x: aspect, y: sigma_x, z: half_waves}",
        "{x: aspect, y: k, styles: mode}",
        "{x: aspect, y: k, styles: sigma_x}",
        "{x: k, y: aspect, at: {sigma_x: -1}}",
        "{x: half_wavelength, y: k, along: aspect, log: xy}",
    ],
)
def test_users_text_stays_text_on_every_kind_of_chart(draw, tmp_path, chart):
    figure = draw(f"""
        title: $x^ costs $5 <b>&
        model: panel
        sweep: {{aspect: [1, 2, 3, inf], sigma_x: [-1, 1, 2]}}
        charts: {{c: {chart}}}
    """)
    assert r"\$x^ costs \$5 <b>&" in [text.get_text() for text in figure.texts]
    assert "<b>" not in (tmp_path / "c.svg").read_text()
    assert all(map(math.isfinite, panels(figure)[0].axis()))


def test_a_design_table_prints_divisors_and_drops_empty_rows(draw):
    figure = draw("""
        model: slab
        fixed: {nu: 0}
        sweep: {aspect: [1, 2], edges: [SSSS, CCCC]}
        charts: {c: {x: aspect, rows: [my_max, my_edge, w_max], divisors: [my_max, my_edge]}}
    """)
    hinged, clamped = (
        [text.get_text() for text in axes.texts if "=" not in text.get_text()]
        for axes in figure.axes
        if axes.get_gid() == "table"
    )
    assert hinged == ["1", "2", "27.1", "10.4", "4.06", "10.1"]
    assert clamped[4:6] == ["−19.5", "−12.1"]


def test_printed_points_find_their_place_on_an_output_axis(draw):
    figure = draw("""
        model: restrained_slab
        fixed: {nu: 0.25}
        sweep: {flexibility: [0, 1]}
        charts: {c: {x: fixity, y: m_edge, along: flexibility, published: ritter_table_1}}
    """)
    printed = panels(figure)[0].lines[-1].get_xydata()
    np.testing.assert_allclose(printed, [[1, -1 / 19.4], [0.5, -1 / 59.4]])


def test_a_count_has_whole_ticks(draw):
    figure = draw("""
        model: disc_bending
        sweep: {supports: [3, 4, 5]}
        charts: {c: {x: supports, y: w_centre}}
    """)
    assert panels(figure)[0].get_xticks().tolist() == [3, 4, 5]


def test_a_code_curve_apart_from_its_own_is_labelled(draw):
    figure = draw("""
        model: panel
        fixed: {sigma_x: 1, edges: SSSF}
        sweep: {psi: [1, -0.5], aspect: [1, 3, 10]}
        charts: {c: {x: aspect, y: k, codes: en1993}}
    """)
    assert [text for text in labels(panels(figure)[0]) if "EN" in text] == ["EN 1993-1-5, ψ = −0.5"]


def test_curves_that_coincide_share_a_label(draw):
    figure = draw("""
        model: edge_beam
        fixed: {p: -1, gamma: 2}
        sweep: {aspect: [1, 2, 3], delta: [0, 0.1]}
        charts: {c: {x: aspect, y: k}}
    """)
    assert labels(panels(figure)[0]) == ["δ = 0, 0.1"]


@pytest.mark.parametrize(
    ("fixed", "title", "label"),
    [
        ("sigma_x: 1", "buckling coefficient σ_x,cr/σ_e", "σ_y/σ_x = 0.5"),
        ("tau: 1", "buckling coefficient τ_cr/σ_e", "σ_y/τ = 0.5"),
        ("sigma_x: 2", "factor on the given stresses", "σ_y/σ_e = 0.5"),
    ],
)
def test_a_factor_is_a_coefficient_only_on_a_unit_stress(draw, fixed, title, label):
    (axes,) = panels(
        draw(f"""
        model: panel
        fixed: {{{fixed}}}
        sweep: {{aspect: [1, 2, 3], sigma_y: [0, 0.5]}}
        charts: {{c: {{x: aspect, y: k}}}}
    """)
    )
    assert title in untypeset(axes.get_ylabel())
    assert label in labels(axes)


@pytest.mark.parametrize(("loads", "units"), [("point", "Pr²/D"), ("point, uniform", "qr⁴/D")])
def test_a_force_gives_the_units_only_where_every_load_is_one(draw, loads, units):
    figure = draw(f"""
        model: disc_bending
        sweep: {{nu: [0, 0.3], load: [{loads}]}}
        charts: {{c: {{x: nu, y: w_centre}}}}
    """)
    assert f"[{units}]" in panels(figure)[0].get_ylabel()
    assert ("q stands for P/r²" in words(figure)) == (units == "qr⁴/D")


def test_the_rigidities_convert_as_the_footers_say():
    """γ = B/aD of a web is γ·a/b as a panel's EI/bD, and γ′/(n + 1) for γ′ = B/cD."""
    least = plates.solve("min_rigidity", panel_aspect=0.8, stiffeners=2)
    web = plates.solve("shear_web", aspect=2.4, stiffeners=2, gamma=least["gamma_min"] / 3)
    panel = plates.solve(
        "panel", aspect=2.4, tau=1, transverse_at=[1 / 3, 2 / 3], gamma_t=least["gamma_min"] * 0.8
    )
    assert [web["k"], panel["k"]] == pytest.approx([web["k_panel"]] * 2, rel=1e-3)


@pytest.mark.parametrize(
    ("model", "fixed", "x", "y", "inertia"),
    [
        ("min_rigidity", "stiffeners: 1", "panel_aspect", "gamma_min", "γ′ct³"),
        ("shear_web", "stiffeners: 1, aspect: 2", "gamma", "k", "γat³"),
        ("edge_beam", "aspect: 2", "gamma", "k", "γbt³"),
    ],
)
def test_a_footer_gives_the_inertia_for_its_own_rigidity_alone(draw, model, fixed, x, y, inertia):
    figure = draw(f"""
        model: {model}
        fixed: {{{fixed}}}
        sweep: {{{x}: [1, 2]}}
        charts: {{c: {{x: {x}, y: {y}}}}}
    """)
    assert re.findall(r"γ′?[abc]t³", words(figure)) == [inertia]


def test_long_numbers_on_an_axis_stay_clear_of_the_next_panel(draw):
    left, right = panels(
        draw("""
        model: slab
        fixed: {maxima: false}
        sweep: {aspect: [0.2, 1], edges: [SSSS, CCCC]}
        charts: {c: {x: aspect, y: w_centre, panels: edges, log: y}}
    """)
    )
    assert left.get_ylim()[0] < 1e-5
    assert right.bbox.x0 - left.bbox.x1 > text_width("0.000005", TICK_SIZE) + 10


CASES = """
    model: panel
    fixed: {sigma_x: 1}
    cases: [{edges: SSSS, nu: 0.3}, {edges: CCCC, nu: 0.2}]
    sweep: {aspect: [1, 2]}
    charts: {c: %s}
"""


def test_cases_are_points_that_no_line_joins(draw):
    (axes,) = panels(draw(CASES % "{x: case, y: k, at: {aspect: 1}}"))
    np.testing.assert_allclose(axes.lines[0].get_xydata(), [[1, 4], [2, 10.074]], rtol=1e-4)
    assert axes.lines[0].get_linestyle() == "None"


def test_cases_can_be_curves_or_a_tables_columns(draw):
    (axes,) = panels(draw(CASES % "{x: aspect, y: k}"))
    assert [line.get_ydata()[0].round(2) for line in axes.lines[:2]] == [4, 10.07]
    assert any("CCCC" in label for label in labels(axes))
    table = draw(CASES % "{x: case, rows: k, at: {aspect: 1}}").axes[0]
    assert labels(table)[-2:] == ["4.00", "10.1"]


def test_control_characters_leave_a_valid_svg(draw, tmp_path):
    draw(r"""
        title: "A\a\x01\e B"
        model: ellipse
        sweep: {aspect: [1, 2]}
        charts: {c: {x: aspect, y: w_centre, note: "\x0c\x00", symbol: "w\x02"}}
    """)
    groups = ElementTree.parse(tmp_path / "c.svg").iter()
    assert "A B" in [group.get("aria-label") for group in groups]


def test_a_glyph_that_no_font_has_is_warned_of(draw, caplog, monkeypatch):
    monkeypatch.setattr("plates.charts.lettering._family_with", lambda character: "")
    with caplog.at_level(logging.WARNING):
        draw("""
            title: 板の座屈
            model: ellipse
            sweep: {aspect: [1, 2]}
            charts: {c: {x: aspect, y: w_centre}}
        """)
    assert "No installed font has 板の座屈" in caplog.text
