"""What the shipped studies with further results claim, and the keys that `plates new` shows."""

import re

import numpy as np
import pytest
from conftest import ROOT

import plates
from plates.io.formula import Formula
from plates.models import find_model
from plates.studies.data.dataset import to_dataset
from plates.studies.data.fit import solve_fit
from plates.studies.data.reductions.run import reduced
from plates.studies.data.refinement import solve_refined
from plates.studies.data.solving import solve_indices
from plates.studies.spec.starter import write_starter
from plates.studies.spec.study import load_study


@pytest.mark.slow
def test_the_fitted_rigidity_is_enough_between_the_points_and_for_any_number():
    study = load_study(ROOT / "config/studies/rigidity_formula.yaml")
    dataset = to_dataset(*solve_refined(study.grid, solve_indices), study.text)
    rule = solve_fit(reduced(dataset, study.reductions["any_number"]), study.fits["rule"])
    assert rule["below"] == 0 and rule["above"] < 0.4
    spacings = np.append(0.25 * 8 ** np.random.default_rng(0).random(30), [0.25, 0.494, 1.31, 2])
    axes = {"panel_aspect": spacings, "stiffeners": range(1, 13)}
    needed = plates.sweep("min_rigidity", axes, fraction=0.95)["gamma_min"].values
    assert (Formula.parse(rule["formula"])({"panel_aspect": spacings[:, None]}) > needed).all()


@pytest.mark.parametrize("name", ["panel", "min_rigidity", "slab"])
def test_the_keys_that_a_starter_shows_can_be_used(tmp_path, name):
    write_starter(find_model(name), path := tmp_path / "study.yaml")
    text = path.read_text("utf-8")
    path.write_text(re.sub(r"(?m)^# (?=derive|reduce|fit|  )", "", text), "utf-8")
    study = load_study(path)
    assert (len(study.derived), len(study.reductions), len(study.fits)) == (1, 2, 1)
    text = re.sub(r"(?m)^sweep:\n.*\n", "", text)
    path.write_text(re.sub(r"(?m)^# (?=sample|tie|sensitivity)", "", text), "utf-8")
    assert "sensitivity" in load_study(path).charts
