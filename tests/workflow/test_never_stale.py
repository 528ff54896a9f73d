"""No edit, backup or forced run leaves an old number where a new one belongs."""

import csv
import re
import shlex
import shutil

import pytest

import plates
from plates.errors import InputError
from plates.studies.data.dataset import write_dataset
from plates.studies.data.fingerprints import provenance
from plates.studies.data.grid import make_grid
from plates.studies.data.solving import solve_range
from plates.workflow.freshness import confirm

# `scaled` reads a file, which no fingerprint can know of.
OWN = """
import pathlib, plates
import helper

@plates.model({"k": "a times the factor"}, seconds=0.001)
def imported(a):
    return {"k": helper.FACTOR * a}

@plates.model({"k": "a times the factor"}, seconds=0.001)
def scaled(a):
    print(a, file=open("solved.txt", "a"), flush=True)
    return {"k": a * float(pathlib.Path("factor.txt").read_text()) if a > 1 else a}
"""


@pytest.fixture
def own(folder):
    (folder / "own.py").write_text(OWN)
    (folder / "helper.py").write_text("FACTOR = 1\n")
    return folder


def table(folder, study):
    with (folder / f"results/{study}/table.csv").open() as file:
        return [float(row["k"] or "-1") for row in csv.DictReader(file)]


@pytest.mark.slow
def test_a_dataset_never_mixes_two_versions_of_a_model(own):
    own.study("s", "{model: 'own.py:imported', sweep: {a: [1, 2, 3]}}")
    own.snakemake("results/s/table.csv")
    (own / "helper.py").write_text("FACTOR = 1  # a comment decides nothing\n")
    assert not own.rebuilt_by("results/s/table.csv")
    (own / "helper.py").write_text("FACTOR = 1000\n")
    own.study("s", "{model: 'own.py:imported', sweep: {a: [1, 2, 3, 4]}}")
    own.snakemake("results/s/table.csv")
    assert table(own, "s") == [1000, 2000, 3000, 4000]


@pytest.mark.slow
def test_failed_points_are_retried_alone_and_a_forced_job_reuses_nothing(own):
    study = "{model: 'own.py:scaled', sweep: {a: [1, 2]}, comparisons: {c: {sweep: {a: [2, 3]}}}}"
    own.study("s", study)
    said = own.snakemake("results/s/table.csv").stderr
    assert table(own, "s") == [1, -1]
    assert "factor.txt" in said
    (own / "factor.txt").write_text("1")
    (own / "solved.txt").unlink()
    _, *retry = shlex.split(re.search("run: (snakemake .*)", said)[1])
    own.snakemake("results/s/comparisons/c.nc", *retry)
    assert table(own, "s") == [1, 2]
    assert set((own / "solved.txt").read_text().split()) == {"2.0", "3.0"}

    (own / "factor.txt").write_text("1000")
    own.snakemake("results/s/table.csv", "--forceall")
    assert table(own, "s") == [1, 2000]
    own.study("s", study.replace("[1, 2]", "[1, 2, 3]"))  # the comparison has an old third point
    own.snakemake("results/s/table.csv")
    assert table(own, "s") == [1, 2000, 3000]


@pytest.mark.slow
def test_a_dataset_from_a_backup_is_rebuilt_and_until_then_warned_of(folder):
    study = "{model: panel, fixed: {sigma_x: 1, edges: SSSS}, sweep: {aspect: [1]}}"
    dataset = folder / "results/s/dataset.nc"
    folder.study("s", study)
    folder.snakemake("results/s/table.csv")
    shutil.copy2(dataset, folder / "backup.nc")
    folder.study("s", study.replace("SSSS", "CCCC"))
    folder.snakemake("results/s/dataset.nc")
    shutil.copy2(folder / "backup.nc", dataset)
    with pytest.warns(plates.LookupWarning, match="snakemake results/s/dataset.nc"):
        plates.open_results(dataset).close()
    assert "is not what its study gave" in folder.snakemake("results/s/table.csv").stderr
    assert table(folder, "s") == pytest.approx([10.07], abs=0.005)
    assert not folder.rebuilt_by("results/s/table.csv")


def test_a_job_refuses_the_dataset_of_another_grid(tmp_path):
    grid, edited = (make_grid("ellipse", {"aspect": [1, last]}, {}) for last in (2, 3))
    write_dataset(tmp_path / "d.nc", grid, [solve_range(grid, 0, 2)], "", "", **provenance(grid))
    confirm(tmp_path / "d.nc", grid)
    with pytest.raises(InputError, match="run: snakemake --force"):
        confirm(tmp_path / "d.nc", edited)
