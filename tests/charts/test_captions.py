"""What the shipped studies' titles, notes and descriptions say is what their models give."""

from collections import Counter
from functools import cache

import numpy as np
import pytest
from conftest import ROOT

import plates
from plates.published import printed_tables
from plates.reports.topics import ORDER
from plates.reports.validation import compare
from plates.studies.spec.study import load_study, study_files

FILES = study_files(ROOT / "config/studies")


@cache
def study(name):
    return load_study(FILES[name])


def note(name, chart):
    return study(name).charts[chart].note


def solved(name, output, **point):
    """With the study's own fixed values, so that an edit to those shows a stale text."""
    grid = study(name).grid
    fixed = {n: v for n, v in grid.fixed.items() if v != grid.model.inputs[n].default}
    return plates.solve(grid.model.name, **fixed | point)[output]


def deviations(table, output):
    rows = compare(printed_tables()[table])
    return np.array([row.from_converged for row in rows if row.output == output])


def test_every_chart_has_a_title_of_its_own_and_a_known_topic():
    titles = Counter(chart.title for name in FILES for chart in study(name).charts.values())
    assert [title for title, count in titles.items() if count > 1] == []
    assert {study(name).topic for name in FILES} <= set(ORDER)


@pytest.mark.parametrize("name", ["slab_tables", "slab_tables_free_edge"])
@pytest.mark.parametrize("edit", ["  nu: [0.15]", "fixed: {nu: 0.15}"])
def test_the_slab_tables_follow_poissons_ratio(tmp_path, name, edit):
    text = FILES[name].read_text("utf-8").replace("fixed: {tol: 1e-3}\n", "")
    (tmp_path / "s.yaml").write_text(text.replace("  nu: [0, 0.2]", edit), encoding="utf-8")
    charts = load_study(tmp_path / "s.yaml").charts
    assert list(charts) == ["uniform_nu_0.15", "hydrostatic_nu_0.15"]
    assert all(chart.title.endswith("load; ν = 0.15") for chart in charts.values())


def test_ways_rigidities_are_too_low_by_the_stated_factors():
    *nine, tenth = np.sort(1 / (1 + deviations("way_table_4", "gamma_min")))
    text = note("min_rigidity", "gamma_min")
    assert len(nine) == 9
    assert f"{nine[0]:.1f} to {nine[-1]:.0f} times" in text
    assert f"tenth is {tenth:.0f} times" in text


def test_the_number_of_stiffeners_matters_as_stated():
    needed = [
        solved("min_rigidity", "gamma_min", panel_aspect=0.25, stiffeners=n) for n in (2, 3, 12)
    ]
    text = note("min_rigidity", "gamma_min_by_count")
    assert f"{max(needed) / min(needed):.1f} times at c/b = 0.25" in text


def test_poissons_ratio_matters_with_a_beam_too():
    free, beam = (
        solved("edge_beam", "k", aspect=5, gamma=gamma, nu=0)
        / solved("edge_beam", "k", aspect=5, gamma=gamma, nu=0.5)
        for gamma in (0, 2)
    )
    assert f"is {free:.1f} times" in note("edge_beam", "poisson")
    assert f"still {beam:.1f} times" in note("edge_beam", "poisson")


def test_bleichs_rule_is_the_highest_but_lies_below_chases_tests():
    rules = ("bleich", "equivalent_slenderness", "line")
    for curve in ("tetmajer", "reichsbahn"):
        point = {"slenderness": 50, "column_curve": curve}
        bleich, *others = (solved("inelastic", "sigma_cr", rule=rule, **point) for rule in rules)
        assert bleich > max(others)
    for test in printed_tables()["chase_tests"].entries:
        point = {"slenderness": test.parameters["slenderness"], "column_curve": "tetmajer"}
        assert solved("inelastic_tests", "sigma_cr", rule="bleich", **point) < test.value
    assert "unsafe" not in note("inelastic", "sigma_cr")
    scatter = np.abs(deviations("chase_tests", "sigma_cr")).max()
    assert f"within {scatter:.0%}" in study("inelastic_tests").description


def test_bans_formula_errs_as_stated():
    worst = solved("edge_beam_formula", "deviation", aspect=0.4, gamma=0, p=-1)
    assert f"up to {worst:.0%} too high" in note("edge_beam_formula", "deviation")


def test_a_clamped_outstand_has_the_stated_coefficient():
    k = solved("compression_edges", "k", aspect="inf", edges="SCSF")
    assert f"k is {k:.2f} for" in note("compression_edges", "outstand")


def test_nadais_values_deviate_as_stated():
    twist, phi = deviations("nadai_twist_tests", "w_at"), deviations("nadai_table_6", "phi")
    assert f"up to {twist.max():.0%} above" in note("slab_twist", "deflection")
    assert f"{-phi.min():.0%} too low" in note("slab_uniform", "thickness")


def test_the_patch_load_chart_holds_its_highest_point():
    top = study("patch_load").charts["k_F"].y_range[1]
    assert solved("patch_load", "k", edges="SCSC", patch_length=1, aspect=0.5) < top
