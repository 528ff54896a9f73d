"""Real Snakemake runs."""

import shutil

import pytest
import xarray as xr
from conftest import ROOT

import plates

STUDY = """
    model: panel
    fixed: {sigma_x: 1}
    sweep: {aspect: [1, 2, 3], psi: [1, -1]}
    charts:
      one: {x: aspect, y: k}
"""
OTHER = "{model: bending_shear, fixed: {aspect: 1}, sweep: {shear_ratio: [0, 20]}}"
CHART = {f"my study/one.{kind}" for kind in ("png", "svg", "pdf")}


def of_study(names, study):
    return {name.split("/", 1)[1] for name in names if name.startswith(f"{study}/")}


@pytest.mark.slow
def test_an_edit_rebuilds_just_what_depends_on_it(validated):
    folder = validated
    code = folder.path.with_name("code")
    for name in ("plates", "snakemake_logger_plugin_plates", "workflow"):
        shutil.copytree(ROOT / name, code / name)
    shutil.copy(ROOT / "Snakefile", code)
    folder.env["PYTHONPATH"] = str(code)
    folder.study("my study", STUDY)
    folder.study("other", OTHER)
    assert folder.rebuilt_by() >= {
        *CHART,
        "my study/dataset.nc",
        "my study/table.csv",
        "other/dataset.nc",
    }
    assert "1 ok, 1 buckled_by_held_load" in (folder / "results/other/logs/gather.log").read_text()
    assert folder.rebuilt_by() == set()

    folder.study("my study", STUDY.replace("y: k", "y: k, log: y"))
    rebuilt = folder.rebuilt_by()
    drawn = {f"one.{kind}" for kind in ("png", "svg", "pdf", "txt")}
    drawn |= {"readouts/one.json", "curves/one.csv", "downloads/my study-one.csv"}
    assert of_study(rebuilt, "my study") == drawn
    assert not of_study(rebuilt, "other")

    with (code / "plates/classical/way.py").open("a") as solver:
        solver.write("EDITED = True\n")
    rebuilt = folder.rebuilt_by("results/other/dataset.nc", "results/my study/one.png")
    assert "dataset.nc" in of_study(rebuilt, "other")
    assert not of_study(rebuilt, "my study")

    folder.study("my study", STUDY.replace("2, 3", "2, 4"))
    shutil.rmtree(folder / ".snakemake")
    folder.snakemake("results/my study/dataset.nc")
    with xr.open_dataset(folder / "results/my study/dataset.nc") as data:
        assert data["aspect"].values.tolist() == [1, 2, 4]
    assert len(list((folder / "results/my study/shards").iterdir())) == 1


def test_shards_gather_to_the_same_dataset_as_a_sweep(folder):
    folder.study("s", STUDY)
    folder.snakemake("results/s/dataset.nc", "--config", "shard_seconds=1e-9")
    assert len(list((folder / "results/s/shards").glob("*/*.npz"))) == 6
    swept = plates.sweep("panel", {"aspect": [1, 2, 3], "psi": [1, -1]}, sigma_x=1)
    xr.testing.assert_allclose(
        plates.open_results(folder / "results/s/dataset.nc"), swept, atol=1e-12
    )


@pytest.mark.parametrize("target", [(), ("results/s/dataset.nc",)])
def test_bad_input_stops_the_run_and_loses_nothing(folder, target):
    folder.study("s", STUDY)
    folder.study("unrelated", "model: nonsense")
    folder.snakemake("results/s/dataset.nc")
    before = folder.times()
    folder.study("s", STUDY.replace("aspect: [", "aspekt: ["))
    done = folder.snakemake(*target, succeeds=False)
    assert done.stderr.count("s.yaml: unknown parameter 'aspekt'. Did you mean 'aspect'?") == 1
    assert "Traceback" not in done.stderr
    assert folder.times() == before


@pytest.mark.parametrize(("points", "threads"), [(250, 2), (750, 2), (1000, 1)])
def test_shards_share_the_cores_only_if_they_fill_them(folder, points, threads):
    axes = f"aspect: {{from: 1, to: 2, points: {points}}}, gamma: {{from: 0, to: 9, points: 1000}}"
    folder.study("big", f"{{model: edge_beam, sweep: {{{axes}}}}}")
    planned = folder.snakemake("results/big/dataset.nc", "--dry-run", "--cores", 2).stdout
    assert ("threads: 2" in planned) == (threads == 2)


@pytest.mark.slow
def test_an_edit_to_a_grid_solves_only_the_new_points(folder):
    (folder / "own.py").write_text(
        "import plates\n"
        "@plates.model({'y': 'a result'})\n"
        "def noted(x, z=0.0):\n"
        "    print(x, z, file=open('solved.txt', 'a'), flush=True)\n"
        "    return {'y': x + z}\n"
    )

    def solved_for(sweep):
        (folder / "solved.txt").write_text("")
        folder.study("s", f"{{model: 'own.py:noted', sweep: {sweep}}}")
        folder.snakemake("results/s/dataset.nc", "--config", "workers=1")
        lines = (folder / "solved.txt").read_text().splitlines()
        return sorted(tuple(map(float, line.split())) for line in lines)

    assert solved_for("{x: [1, 3]}") == [(1, 0), (3, 0)]
    assert solved_for("{z: [0, 10], x: [1, 2, 3]}") == [(1, 10), (2, 0), (2, 10), (3, 10)]
    with plates.open_results(folder / "results/s/dataset.nc") as data:
        assert data["y"].values.tolist() == [[1, 2, 3], [11, 12, 13]]
