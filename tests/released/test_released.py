"""The two promises: what commit 390808a offered keeps working, and what it stored still opens.

`record.py` made the files here with that commit. They are never regenerated.
"""

import csv
import json
import shutil
import sys
from pathlib import Path

import numpy as np
import pytest
import xarray
from conftest import ROOT, plates_command, run

import plates
from plates.check.columns import COLUMNS
from plates.check.run import RESULTS
from plates.models import find_model
from plates.published import printed_tables
from plates.studies.study import load_study
from plates.workflow.settings import Settings
from plates.workflow.template import copy_template

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "surface.json").read_text())
STORED = sorted(path.stem for path in HERE.glob("datasets/*.nc"))
# Results whose released values were wrong. Their names stay; other tests hold the right values.
CORRECTED = {
    # Each was for one stress alone, so that eq. 10.5 with them could pass a panel that fails.
    "end panel": {"rho", "rho_en1993", "chi_w", "chi_w_en1993"},
    # They took these weak transverse stiffeners as rigid.
    "two stiffeners": {"alpha_cr_en1993", "chi_w_en1993"},
}


def test_names_remain():
    assert all(hasattr(plates, name) for name in RELEASED["names"])
    assert set(RELEASED["columns"]) <= set(COLUMNS)
    assert set(RELEASED["results"]) <= set(RESULTS)
    assert set(RELEASED["settings"]) <= set(Settings._fields)
    assert set(RELEASED["printed_tables"]) <= set(printed_tables())


@pytest.mark.parametrize("name", RELEASED["models"])
def test_a_model_keeps_its_parameters_outputs_and_value(name):
    then, model = RELEASED["models"][name], find_model(name)
    defaults = {p.name: p.default_text for p in model.parameters}
    assert then["defaults"].items() <= defaults.items()
    assert "required" not in {defaults[added] for added in set(defaults) - set(then["defaults"])}
    for output, flags in then["outputs"].items():
        assert list(model.variables[output].flags[: len(flags)]) == flags
    main = next(iter(then["outputs"]))
    assert model.outputs[0].name == main
    assert plates.solve(name, **then["case"])[main] == pytest.approx(then["value"], rel=2e-4)


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_a_command_keeps_its_flags(command):
    done = plates_command(command, "--help")
    assert done.returncode == 0
    assert set(RELEASED["flags"][command]) <= set(done.stdout.split())


def test_check_gives_the_same_results():
    done = plates_command("check", HERE / "schedule.csv", "--json")
    assert done.returncode == 0, done.stderr
    for then, now in zip(RELEASED["checked"], json.loads(done.stdout), strict=True):
        assert set(then) <= set(now)
        for name in set(then) - CORRECTED.get(then["name"], set()) - {"error"}:
            if isinstance(then[name], str):
                assert now[name] == then[name], name
            elif then[name] is not None:
                assert now[name] == pytest.approx(then[name], rel=2e-3), name


def test_every_target_has_a_rule(tmp_path):
    copy_template(tmp_path)
    targets = [*RELEASED["rules"], *RELEASED["targets"]]
    done = run(sys.executable, "-m", "snakemake", *targets, "--dry-run", cwd=tmp_path)
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_released_study_files_load():
    studies = list(map(load_study, HERE.glob("folder/config/studies/*.yaml")))
    assert (len(studies), sum(len(study.charts) for study in studies)) == (50, 82)
    assert all((ROOT / f"config/studies/{study.name}.yaml").exists() for study in studies)


@pytest.mark.parametrize("name", STORED)
def test_a_stored_dataset_opens_whole(name):
    path = HERE / f"datasets/{name}.nc"
    with plates.open_results(path) as opened, xarray.open_dataset(path) as raw:
        xarray.testing.assert_identical(opened, raw)
        first = {axis: opened[axis].values.tolist()[0] for axis in opened["status"].dims}
        main = next(iter(opened.data_vars))
        stored = opened.plates.at(**first)[main]
        assert stored == opened[main].values.flat[0]
        assert opened.plates.solve(**first)[main] == pytest.approx(stored, rel=2e-4)
    assert plates_command("query", path, "--json").returncode == 0


def test_a_folder_made_by_the_release_builds_the_stored_datasets_again(tmp_path):
    """It holds that release's own copy of the rules."""
    shutil.copytree(HERE / "folder", tmp_path, dirs_exist_ok=True)
    shutil.rmtree(tmp_path / "config/studies")
    shutil.copytree(HERE / "datasets", tmp_path / "config/studies")
    tables = [f"results/{name}/table.csv" for name in STORED]
    done = run(sys.executable, "-m", "snakemake", "all", *tables, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "results/web/k.png").exists()
    for name in STORED:
        then, now = (
            xarray.load_dataset(path)
            for path in (HERE / f"datasets/{name}.nc", tmp_path / f"results/{name}/dataset.nc")
        )
        main = next(iter(then.data_vars))
        assert set(then.variables) <= set(now.variables)
        assert set(then.attrs) <= set(now.attrs)
        xarray.testing.assert_equal(then["status"], now["status"])
        np.testing.assert_allclose(now[main], then[main], rtol=2e-4)
        then_headings, now_headings = (
            next(csv.reader(path.read_text("utf-8").splitlines()))
            for path in (HERE / f"datasets/{name}.csv", tmp_path / f"results/{name}/table.csv")
        )
        assert set(then_headings) <= set(now_headings)
