"""What goes wrong in long runs."""

import json
import os
import resource
import signal
import subprocess
import time

import numpy as np
import pytest
import xarray

import plates
from plates.execution.cluster import Placement
from plates.execution.local import local_cluster
from plates.status import Status
from plates.studies.data.grid import make_grid
from plates.studies.data.solving import solve_range

AXES = {"aspect": {"from": 0.5, "to": 3, "points": 2000}, "gamma": [0, 1, 4]}
TARGET = "results/beam/dataset.nc"
SHARDS = ("--config", "shard_seconds=0.1")


@pytest.fixture
def beam(folder):
    folder.study("beam", json.dumps({"model": "edge_beam", "sweep": AXES}))
    return folder


def shards(folder):
    return sorted((folder / "results/beam/shards").glob("*/[0-9]*.npz"))


def assert_whole(folder):
    with plates.open_results(folder / TARGET) as dataset:
        xarray.testing.assert_allclose(dataset.k, plates.sweep("edge_beam", AXES).k, rtol=1e-6)


HARMFUL = """
import os, pathlib, plates

@plates.model({"y": "a result"}, seconds=0.125)
def harmful(x, harm=""):
    if x == 2 and harm == "once" and not pathlib.Path("died").exists():
        pathlib.Path("died").touch()
        os._exit(1)
    if x == 2 and harm == "always":
        os._exit(1)
    return {"y": 1 / (x - 2) if harm == "error" else x}
"""


@pytest.mark.slow
@pytest.mark.parametrize("harm", ["error", "once", "always"])
def test_one_failure_flags_one_point_and_a_passing_one_none(tmp_path, monkeypatch, harm):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "own.py").write_text(HARMFUL)
    grid = make_grid("own.py:harmful", {"x": np.arange(1, 17) / 4}, {"harm": harm})
    with local_cluster(Placement(), 1) as cluster:
        columns = solve_range(grid, 0, grid.size, workers=cluster)
    failed = (np.array(grid.axes["x"]) == 2) & (harm != "once")
    assert (tmp_path / "died").exists() == (harm == "once")
    assert (columns["status"] == Status.SOLVER_FAILED * failed).all()
    assert (np.isnan(columns["y"]) == failed).all()


@pytest.mark.slow
def test_killed_run_resumes(beam):
    run = subprocess.Popen(
        beam.command(TARGET, "--cores", "1", *SHARDS),
        cwd=beam.path,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    while len(shards(beam)) < 2:
        assert run.poll() is None
        time.sleep(0.02)
    os.killpg(run.pid, signal.SIGKILL)
    run.wait()
    assert not (beam / TARGET).exists()
    first = min(shards(beam), key=lambda shard: shard.stat().st_mtime_ns)
    written = first.stat().st_mtime_ns

    beam.snakemake("--unlock")
    beam.snakemake(TARGET, *SHARDS)
    assert first.stat().st_mtime_ns == written
    assert_whole(beam)


@pytest.mark.slow
def test_truncated_and_stale_shards_are_solved_again(beam):
    beam.snakemake(TARGET, *SHARDS)
    truncated, stale, other, *_ = shards(beam)
    truncated.write_bytes(truncated.read_bytes()[:-200])
    stale.write_bytes(other.read_bytes())
    assert beam.snakemake(TARGET, *SHARDS).stderr.count("damaged or stale") == 2
    assert_whole(beam)


@pytest.mark.slow
def test_full_disk_leaves_no_half_written_result(beam):
    """A limit on file size fails a write part-way, as a full disk does."""

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (150_000, 150_000))

    for target in (TARGET, "results/beam/table.csv"):
        command = beam.command(target, *SHARDS)
        done = subprocess.run(command, cwd=beam.path, preexec_fn=limit, capture_output=True)
        assert done.returncode
        assert b"Traceback" not in done.stderr
        assert not (beam / target).exists()
        assert not list((beam / "results").rglob("*.partial"))
        beam.snakemake(target, *SHARDS)
    assert_whole(beam)
