"""Derived outputs, reductions, fits and indices as rules of the workflow."""

import json

import pandas
import pytest
import xarray
from conftest import plates_command

MODEL = """
import plates

@plates.model({"y": "a result"})
def square(x, c=1.0):
    with open("calls.txt", "a") as calls:
        print(x, c, file=calls)
    return {"y": c * x**2, "error": 1e-6}
"""
STUDY = """
    model: own.py:square
    sweep: {u: [1, 2, 4, 8], c: [1, 2, 3]}
    tie: {x: u / 2}
    derive: {gain: y / y(c=1)}
    reduce:
      needed: {least: y >= 5, over: u}
      most: {from: needed, max: u}
    fit:
      rule: {from: needed, output: u, form: a * c**p, side: above}
"""


def calls(folder):
    return len((folder / "calls.txt").read_text().splitlines())


@pytest.mark.slow
def test_an_edit_solves_only_points_that_are_new(folder):
    (folder / "own.py").write_text(MODEL)
    folder.study("s", STUDY)
    targets = "results/s/fits/rule.json", "results/s/reduced/most.nc", "results/s/table.csv"
    assert "u ≈ 4.47" in folder.snakemake(*targets).stderr
    rule = json.loads((folder / targets[0]).read_text())
    assert rule["coefficients"] == pytest.approx({"a": 20**0.5, "p": -0.5}, rel=1e-3)
    assert rule["below"] == 0 and rule["above"] < 1e-3
    assert xarray.load_dataset(folder / targets[1])["u"] == pytest.approx(20**0.5, rel=2e-4)
    solved = calls(folder)
    assert 12 < solved < 40

    edited = STUDY.replace("y / y(c=1)", "y / y(u=2)").replace("above", "below")
    folder.study("s", edited)
    stale = plates_command("query", "s/needed", "c=2", cwd=folder.path)
    assert "has been edited" in stale.stderr and "reduced/needed.nc" in stale.stderr
    folder.snakemake(*targets)
    assert pandas.read_csv(folder / targets[2])["gain"][::3].tolist() == [0.25, 1, 4, 16]
    assert json.loads((folder / targets[0]).read_text())["above"] == 0
    assert calls(folder) == solved

    folder.study("s", edited.replace("max: u", "min: u"))
    assert folder.rebuilt_by(*targets) == {"s/reduced/most.nc", "s/reduced/most.csv"}
    missing = folder.snakemake("results/s/reduced/neded.nc", succeeds=False)
    assert "Did you mean 'needed'" in missing.stderr


@pytest.mark.slow
def test_a_sample_grows_from_its_earlier_points(folder):
    (folder / "own.py").write_text(MODEL)
    study = """
        model: own.py:square
        sample: {points: 16, vary: {x: {uniform: [1, 2]}, c: {normal: [1, 0.01]}}}
    """
    folder.study("s", study)
    folder.snakemake("results/s/dataset.nc")
    folder.study("s", study.replace("16", "32") + "    sensitivity: [y]")
    folder.snakemake("results/s/sensitivity.png")
    assert calls(folder) == 4 * 32
    indices = pandas.read_csv(folder / "results/s/sensitivity.csv").set_index("parameter")
    assert indices["total"]["x"] > 0.8 and indices["total_high"]["c"] < 0.01
