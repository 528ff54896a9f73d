"""What a run makes, and refuses, for the targets that it is given."""

import shutil
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from conftest import plates_command, run

import plates

STUDY = """
    model: ellipse
    sweep: {aspect: [1, 2, 3]}
    charts:
      one: {x: aspect, y: w_centre}
      two: {x: aspect, y: w_centre, log: y}
"""
DATASET = "results/s/dataset.nc"
# A model of the user's own that stays at work until the file `go` exists.
WAITING = """
import os, pathlib, time, plates

@plates.model({"y": "a result"})
def waits(x, factor=1.0):
    pathlib.Path("pid").write_text(str(os.getpid()))
    pathlib.Path("started").touch()
    while not pathlib.Path("go").exists():
        time.sleep(0.05)
    return {"y": factor * x}
"""


def started_run(folder, *arguments):
    (folder / "own.py").write_text(WAITING)
    process = subprocess.Popen(
        folder.command(*arguments), cwd=folder.path, env=folder.env, stderr=subprocess.DEVNULL
    )
    while not (folder / "started").exists():
        assert process.poll() is None
        time.sleep(0.05)
    return process


@pytest.mark.slow
def test_two_charts_in_a_fresh_folder_and_no_rerun_under_another_interpreter_name(folder):
    folder.study("s", STUDY)
    targets = ("results/s/one.png", "results/s/two.png")
    assert {"s/one.png", "s/two.png"} <= folder.rebuilt_by(*targets)
    before = folder.times()
    python = Path(sys.executable)
    other = python.with_name("python3" if python.name == "python" else "python")
    assert run(other, "-m", "snakemake", *targets, cwd=folder.path).returncode == 0
    assert folder.times() == before


def test_a_run_does_not_wait_out_the_span_of_its_rate_limit(folder):
    folder.study("s", STUDY)
    folder.snakemake(DATASET, "--max-jobs-per-timespan", "100/1d")
    assert (folder / DATASET).exists()


@pytest.mark.slow
def test_a_removed_study_folder_is_built_again(validated):
    validated.study("s", STUDY)
    validated.snakemake()
    shutil.rmtree(validated / "results/s")
    assert {"s/dataset.nc", "s/one.svg", "s/table.csv", "index.html"} <= validated.rebuilt_by()


def test_a_title_reaches_the_dataset_and_a_damaged_grid_does_no_harm(folder):
    folder.study("s", STUDY)
    folder.snakemake(DATASET)
    (frozen,) = (folder / "results/s/shards").glob("*/grid.json")
    frozen.write_text(frozen.read_text()[:20])
    folder.study("s", STUDY + "    title: New words\n")
    folder.snakemake(DATASET)
    with plates.open_results(folder / DATASET) as dataset:
        assert dataset.attrs["title"] == "New words"


@pytest.mark.slow
def test_an_edit_and_a_second_run_during_a_run_change_nothing(folder):
    study = "{model: 'own.py:waits', fixed: {factor: 2}, sweep: {x: [1, 2]}}"
    folder.study("s", study)
    first = started_run(folder, DATASET)
    try:
        folder.study("s", study.replace("factor: 2", "factor: 3"))
        before = folder.times()
        assert "cannot be locked" in folder.snakemake(DATASET, succeeds=False).stderr
        assert folder.times() == before
    finally:
        (folder / "go").touch()
    assert first.wait() == 0
    with plates.open_results(folder / DATASET) as dataset:
        assert (dataset.attrs["study"], dataset["y"].values.tolist()) == (study, [2, 4])
    folder.snakemake(DATASET)
    with plates.open_results(folder / DATASET) as dataset:
        assert dataset["y"].values.tolist() == [3, 6]


@pytest.mark.slow
def test_workers_end_with_a_killed_run(folder):
    folder.study("s", "{model: 'own.py:waits', sweep: {x: [1, 2]}}")
    process = started_run(folder, DATASET)
    worker = psutil.Process(int((folder / "pid").read_text()))
    assert worker.pid != process.pid
    process.kill()
    process.wait()
    deadline = time.monotonic() + 60
    try:
        while worker.status() != psutil.STATUS_ZOMBIE:
            assert time.monotonic() < deadline
            time.sleep(0.1)
    except psutil.NoSuchProcess:
        pass
    finally:
        (folder / "go").touch()


@pytest.mark.slow
def test_a_small_run_has_one_cluster_and_flags_a_point_that_kills_its_worker(folder):
    (folder / "own.py").write_text(
        "import os, distributed, plates\n"
        "@plates.model({'y': 'a result', 'port': 'of the scheduler'})\n"
        "def dies(x):\n"
        "    protocol, _, port = distributed.get_worker().scheduler.address.split(':')\n"
        "    return {'y': x if x != 2 else os._exit(1), 'port': int(port) * (protocol == 'tls')}\n"
    )
    folder.study("s", "{model: 'own.py:dies', sweep: {x: [1, 2, 3]}}")
    said = folder.snakemake(DATASET, "--config", "shard_seconds=0.01").stderr
    assert "2 ok, 1 solver_failed" in said
    with plates.open_results(folder / DATASET) as dataset:
        assert dataset["y"].fillna(0).values.tolist() == [1, 0, 3]
        assert dataset["port"][0] == dataset["port"][2] > 0


@pytest.mark.slow
def test_a_bad_study_blocks_only_its_own_results(validated):
    validated.study("s", STUDY)
    validated.study("bad", "model: nonsense")
    validated.snakemake("--unlock")
    message = validated.snakemake("--keep-going", succeeds=False).stderr
    assert message.count("unknown model 'nonsense'") == 1
    assert "Traceback" not in message
    assert (validated / "results/s/two.png").exists()


@pytest.mark.parametrize(
    ("target", "words"),
    [
        ("results/study/onr.png", "Did you mean 'one'"),
        ("results/stdy/dataset.nc", "Did you mean 'study'"),
        ("results/study/datset.nc", "The targets are results/STUDY/dataset.nc"),
    ],
)
def test_a_mistyped_target_is_named(folder, target, words):
    folder.study("study", STUDY)
    message = folder.snakemake(target, succeeds=False).stderr
    assert words in message
    assert "Traceback" not in message


def test_a_missing_studies_folder_gives_no_atlas(folder):
    shutil.rmtree(folder / "config/studies")
    assert "config/studies is not a folder" in folder.snakemake(succeeds=False).stderr
    assert not (folder / "results/index.html").exists()


def test_query_warns_of_a_study_that_was_edited_or_renamed(folder):
    def warning():
        done = plates_command("query", "s", "aspect=2", cwd=folder.path)
        assert done.returncode == 0
        return done.stderr

    folder.study("s", STUDY)
    folder.snakemake(DATASET)
    folder.study("s", STUDY.replace("log: y", "log: x"))
    assert not warning()
    folder.study("s", STUDY + "    fixed: {nu: 0.1}\n")
    assert "Run: snakemake results/s/dataset.nc" in warning()
    folder.study("new", STUDY)
    (folder / "config/studies/s.yaml").unlink()
    assert "Run: snakemake results/new/dataset.nc" in warning()
