"""The two promises: what a release offered keeps working, and what it stored still opens.

Each folder here is named for a released commit, with which `record.py` made its files. They are
never regenerated.
"""

import csv
import json
import re
import shutil
import sys
from pathlib import Path

import numpy as np
import pytest
import xarray
from conftest import ROOT, plates_command, run
from typer.testing import CliRunner

import plates
from plates.check.columns import COLUMNS
from plates.check.results import RESULTS
from plates.cli.app import app
from plates.models import find_model
from plates.published import printed_tables
from plates.studies.spec.study import load_study
from plates.workflow.settings import Settings
from plates.workflow.template import copy_template

HERE = Path(__file__).parent
RELEASES = {
    name: json.loads((HERE / name / "surface.json").read_text()) for name in ("390808a", "cd86815")
}
STORED = sorted(HERE.glob("*/datasets/*.nc"))
# Results whose released values were wrong. Their names stay; other tests hold the right values.
CORRECTED = {
    # Each was for one stress alone, so that eq. 10.5 with them could pass a panel that fails.
    ("390808a", "end panel"): {"rho", "rho_en1993", "chi_w", "chi_w_en1993"},
    # They took these weak transverse stiffeners as rigid.
    ("390808a", "two stiffeners"): {"alpha_cr_en1993", "chi_w_en1993"},
    # Their note on the mode and the needed I could not be understood.
    ("cd86815", "span web"): {"warning"},
    ("cd86815", "pier web"): {"warning"},
}

each_release = pytest.mark.parametrize("release", RELEASES)


def each(part):
    return [(release, name) for release, surface in RELEASES.items() for name in surface[part]]


@each_release
def test_names_remain(release):
    then = RELEASES[release]
    assert all(hasattr(xarray.Dataset.plates, name) for name in then.get("accessor", ()))
    assert all(hasattr(plates, name) for name in then["names"])
    assert set(then["columns"]) <= set(COLUMNS)
    assert set(then["results"]) <= set(RESULTS)
    assert set(then["settings"]) <= set(Settings._fields)
    assert set(then["printed_tables"]) <= set(printed_tables())


@pytest.mark.parametrize(("release", "name"), each("models"))
def test_a_model_keeps_its_parameters_outputs_and_value(release, name):
    then, model = RELEASES[release]["models"][name], find_model(name)
    defaults = {p.name: p.default_text for p in model.parameters}
    assert then["defaults"].items() <= defaults.items()
    assert "required" not in {defaults[added] for added in set(defaults) - set(then["defaults"])}
    for output, flags in then["outputs"].items():
        assert list(model.variables[output].flags[: len(flags)]) == flags
    main = next(iter(then["outputs"]))
    assert model.outputs[0].name == main
    assert plates.solve(name, **then["case"])[main] == pytest.approx(then["value"], rel=2e-4)


@pytest.mark.parametrize(("release", "command"), each("flags"))
def test_a_command_keeps_its_flags(release, command):
    done = CliRunner().invoke(app, [command, "--help"])
    assert done.exit_code == 0
    assert set(RELEASES[release]["flags"][command]) <= set(done.stdout.split())


@each_release
def test_check_gives_the_same_results(release):
    done = plates_command("check", HERE / release / "schedule.csv", "--json")
    assert done.returncode == 0, done.stderr
    for then, now in zip(RELEASES[release]["checked"], json.loads(done.stdout), strict=True):
        assert set(then) <= set(now)
        for name in set(then) - CORRECTED.get((release, then["name"]), set()) - {"error"}:
            if isinstance(then[name], str):
                assert now[name] == then[name], name
            elif then[name] is not None:
                assert now[name] == pytest.approx(then[name], rel=2e-3), name


def test_every_target_has_a_rule(tmp_path):
    copy_template(tmp_path)
    targets = dict.fromkeys(name for _, name in each("rules") + each("targets"))
    done = run(sys.executable, "-m", "snakemake", *targets, "--dry-run", cwd=tmp_path)
    assert done.returncode == 0, done.stdout + done.stderr


@each_release
def test_the_released_study_files_load(release):
    """Together, the few that are kept use every key that the release's own studies did."""
    studies = list(map(load_study, HERE.glob(f"{release}/folder/config/studies/*.yaml")))
    assert len(studies) == 7
    for study in studies:
        drawn = (f"results/{study.name}/{chart}.png" for chart in study.charts)
        released = rf"results/{study.name}/.*\.png"
        assert set(drawn) == {t for t in RELEASES[release]["targets"] if re.fullmatch(released, t)}
        assert (ROOT / f"config/studies/{study.name}.yaml").exists()


def corrected(path, values):
    """The stored values, with the one that has since been found wrong put right."""
    values = values.values.copy()
    if (path.parts[-3], path.stem) == ("cd86815", "posts"):
        # That release gave the overall check's 0.5418. The 30 x 6 flat fares worse as a support.
        values.flat[0] = 0.58463
    return values


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parts[-3]}-{path.stem}")
def test_a_stored_dataset_opens_whole(path):
    with plates.open_results(path) as opened, xarray.open_dataset(path) as raw:
        xarray.testing.assert_identical(opened, raw)
        first = {axis: opened[axis].values.tolist()[0] for axis in opened["status"].dims}
        main = next(iter(opened.data_vars))
        stored = opened.plates.at(**first)[main]
        assert stored == opened[main].values.flat[0]
        right = corrected(path, opened[main]).flat[0]
        assert opened.plates.solve(**first)[main] == pytest.approx(right, rel=2e-4)
    assert plates_command("query", path, "--json").returncode == 0


@each_release
@pytest.mark.slow
def test_a_folder_made_by_the_release_builds_the_stored_datasets_again(tmp_path, release):
    """It holds that release's own copy of the rules."""
    stored = HERE / release / "datasets"
    names = sorted(path.stem for path in stored.glob("*.nc"))
    shutil.copytree(HERE / release / "folder", tmp_path, dirs_exist_ok=True)
    shutil.rmtree(tmp_path / "config/studies")
    shutil.copytree(stored, tmp_path / "config/studies")
    tables = [f"results/{name}/table.csv" for name in names]
    done = run(sys.executable, "-m", "snakemake", "all", *tables, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert list(tmp_path.glob("results/*/k.png"))
    for name in names:
        then, now = (
            xarray.load_dataset(path)
            for path in (stored / f"{name}.nc", tmp_path / f"results/{name}/dataset.nc")
        )
        main = next(iter(then.data_vars))
        assert set(then.variables) <= set(now.variables)
        assert set(then.attrs) <= set(now.attrs)
        xarray.testing.assert_equal(then["status"], now["status"])
        right = corrected(stored / f"{name}.nc", then[main])
        np.testing.assert_allclose(now[main], right, rtol=2e-4)
        then_headings, now_headings = (
            next(csv.reader(path.read_text("utf-8").splitlines()))
            for path in (stored / f"{name}.csv", tmp_path / f"results/{name}/table.csv")
        )
        assert set(then_headings) <= set(now_headings)
