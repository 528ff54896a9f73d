"""Starter studies, fields and plots for every model, and users' own models."""

import math

import pytest
import xarray as xr
from conftest import plates_command

import plates
from plates.charts.case import draw_case
from plates.charts.chart import draw_chart
from plates.models import find_model, model_names
from plates.studies.data.case import solve_case
from plates.studies.spec.starter import write_starter
from plates.studies.spec.study import load_study

OWN = """
import plates

@plates.model({"k": "buckling coefficient", "twice": "twice that"})
def mine(aspect, stress=1.0):
    k = plates.solve("panel", aspect=aspect, sigma_x=stress)["k"] / (aspect - 3)
    return {"k": k, "twice": 2 * k}
"""


@pytest.mark.parametrize("name", model_names())
def test_every_starter_study_solves_and_draws(tmp_path, name):
    write_starter(find_model(name), tmp_path / "s.yaml")
    study = load_study(tmp_path / "s.yaml")
    ((axis, values),), (_, *fixed) = study.grid.axes.items(), study.grid.model.example.items()
    data = plates.sweep(name, {axis: values[::20]}, **dict(fixed))
    assert data["status"][0] == 0
    (chart,) = study.charts.values()
    assert draw_chart(chart, data, {}).readout["panels"][0]["curves"]


def test_new_overwrites_nothing(tmp_path):
    assert plates_command("new", "slab", cwd=tmp_path).returncode == 0
    assert "nothing was written" in plates_command("new", "slab", cwd=tmp_path).stderr


@pytest.mark.parametrize(
    ("model", "parameters", "panels"),
    [
        ("panel", {"aspect": "inf", "tau": 1}, 1),
        ("slab", {"aspect": 2, "load": "point", "tol": 1e-2}, 4),
        ("slab", {"aspect": 1, "load": "thermal", "edges": "CCCC"}, 4),
        ("flat_slab", {"aspect": 1, "column": 0.1}, 4),
        ("disc_bending", {"load": "point"}, 2),
        ("disc_bending", {"supports": 3}, 1),
        ("disc_buckling", {"nodal_diameters": 2, "inner_radius": 0.4}, 1),
        ("disc_large_deflection", {"pressure": 50}, 2),
        ("disc_sector", {"angle": 120}, 3),
        ("ellipse", {"aspect": 2}, 3),
        ("triangle", {}, 1),
    ],
)
def test_a_case_is_drawn(model, parameters, panels):
    figure = draw_case(solve_case(model, parameters))
    assert sum(bool(axes.get_title("left")) for axes in figure.axes) == panels


def test_a_field_agrees_with_the_named_points(tmp_path):
    plates_command("solve", "slab", "aspect=2", "edges=CCCC", "--field", tmp_path / "f.nc")
    field, result = xr.load_dataset(tmp_path / "f.nc"), plates.solve("slab", aspect=2, edges="CCCC")
    assert field["my"].sel(x=1, y=0).item() == pytest.approx(result["my_edge"])
    assert [field[n].display_units for n in ("x", "w", "my", "qx")] == ["b", "qb⁴/D", "qb²", "qb"]
    with pytest.raises(ValueError, match="never_buckles"):
        plates.field("panel", aspect=1, sigma_x=-1)


def test_an_own_model_gets_shards_a_dataset_and_charts(folder):
    (folder / "own.py").write_text(OWN)
    folder.study(
        "s",
        "{model: 'own.py:mine', sweep: {aspect: [1, 2, 3]}, charts: {c: {x: aspect, y: twice}}}",
    )
    arguments = ("results/s/c.png", "--config", "shard_seconds=0.01")
    folder.snakemake(*arguments)
    data = xr.load_dataset(folder / "results/s/dataset.nc")
    assert data["twice"].values == pytest.approx([-4, -8, math.nan], rel=1e-4, nan_ok=True)
    assert data["status"].values.tolist() == [0, 0, 5]
    assert 0 < data["error"][0] < 1e-4
    (folder / "own.py").write_text(OWN.replace("2 * k", "3 * k"))
    assert "s/dataset.nc" in folder.rebuilt_by(*arguments)
