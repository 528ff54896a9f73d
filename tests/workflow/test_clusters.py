"""Every way of running gives the dataset of a local run. All of it stays on loopback."""

import json
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest
import xarray

import plates
from plates.errors import InputError
from plates.execution.cluster import Placement, running_scheduler
from plates.execution.tasks import Here
from plates.studies.data import solving
from plates.studies.data.grid import make_grid
from plates.studies.data.solving import solve_range
from plates.workflow.crew import Crew
from plates.workflow.settings import read_settings

AXES = {"aspect": {"from": 0.5, "to": 3, "points": 300}, "gamma": [0, 1, 4, 16], "p": [-1, 0, 1]}
TARGET = "results/beam/dataset.nc"
JOB = {"cores": 1, "memory": "1GB", "interface": "lo"}


@pytest.fixture
def beam(folder):
    folder.study("beam", json.dumps({"model": "edge_beam", "sweep": AXES}))
    return folder


def assert_as_local(folder):
    with plates.open_results(folder / TARGET) as dataset:
        xarray.testing.assert_equal(dataset, plates.sweep("edge_beam", AXES))


@contextmanager
def dask_process(*arguments, cwd):
    command = [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1", "--no-dashboard"]
    process = subprocess.Popen(
        [*command, "--dashboard-address", "127.0.0.1:0"], cwd=cwd, stderr=subprocess.DEVNULL
    )
    try:
        yield process
    finally:
        process.kill()
        process.wait()


def dask_worker(address, cwd):
    return dask_process("worker", address, "--nthreads", "1", "--no-nanny", cwd=cwd)


@pytest.fixture
def scheduler(tmp_path):
    file = tmp_path / "scheduler.json"
    with dask_process(
        "scheduler", "--port", "0", "--scheduler-file", file, cwd=tmp_path
    ) as process:
        while not (file.exists() and file.read_text().endswith("}")):
            assert process.poll() is None
            time.sleep(0.1)
        yield json.loads(file.read_text())["address"]


@pytest.mark.slow
def test_running_scheduler(beam, scheduler):
    with dask_worker(scheduler, beam.path):
        beam.snakemake(TARGET, "--config", f"scheduler={scheduler}")
    assert_as_local(beam)
    assert not beam.rebuilt_by(TARGET)


@pytest.mark.slow
def test_local_cluster(beam):
    beam.snakemake(TARGET, "--config", "scheduler=local", "workers=1", "cluster_from_seconds=0")
    assert_as_local(beam)


@pytest.mark.parametrize("name", ["local", "slurm"])
def test_small_study_starts_no_cluster(name):
    crew = Crew(read_settings({"scheduler": name, "jobqueue": JOB}), lambda: 0.1)
    assert isinstance(crew.for_solves(0.1, 2, may_crash=False), Here)


@pytest.mark.slow
def test_killed_worker(scheduler, tmp_path):
    grid = make_grid("edge_beam", AXES | {"nu": {"from": 0, "to": 0.5, "points": 12}}, {})
    with (
        dask_worker(scheduler, tmp_path) as doomed,
        dask_worker(scheduler, tmp_path),
        running_scheduler(Placement(scheduler)) as workers,
    ):
        columns = solve_range(grid, 0, grid.size, workers=workers, progress=lambda _: doomed.kill())
    assert (columns["k"] == solve_range(grid, 0, grid.size, cores=1)["k"]).all()


def test_worker_with_another_solver_is_refused(scheduler, tmp_path, monkeypatch):
    monkeypatch.setattr(solving, "solver_digest", lambda model: "edited")
    grid = make_grid("edge_beam", {"aspect": [1, 2]}, {})
    with (
        dask_worker(scheduler, tmp_path),
        running_scheduler(Placement(scheduler)) as workers,
        pytest.raises(InputError, match="another version"),
    ):
        solve_range(grid, 0, grid.size, workers=workers)


def test_scheduler_without_workers(scheduler, tmp_path):
    placement = Placement(scheduler, wait_seconds=0.1, connect_seconds=3)
    with (
        running_scheduler(placement) as workers,
        pytest.raises(InputError, match="no worker"),
    ):
        solve_range(make_grid("edge_beam", {"aspect": [1]}, {}), 0, 1, workers=workers)


def test_unreachable_scheduler(beam):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        done = beam.snakemake(
            TARGET, "--config", f"scheduler={address}", "connect_seconds=1", succeeds=False
        )
    assert f"{address} does not answer" in done.stderr
    assert "Traceback" not in done.stderr
    assert not (beam / TARGET).exists()


@pytest.mark.parametrize(
    ("config", "message"),
    [({"scheduler": "slurn"}, "Did you mean 'slurm'"), ({"scheduler": "slurm"}, "cores, memory")],
)
def test_bad_settings(config, message):
    with pytest.raises(InputError, match=message):
        read_settings(config)


@pytest.mark.slurm
def test_dask_jobqueue_on_slurm(beam):
    settings = {"scheduler": "slurm", "workers": 2, "cluster_from_seconds": 0, "wait_seconds": 90}
    (beam / "config/config.yaml").write_text(json.dumps(settings | {"jobqueue": JOB}))
    beam.snakemake(TARGET)
    assert_as_local(beam)
    assert list((beam / ".snakemake/dask-logs").glob("dask-worker-*"))


@pytest.mark.slurm
def test_snakemake_executor_on_slurm(beam):
    done = beam.snakemake(
        TARGET,
        *("--workflow-profile", "profiles/slurm", "--slurm-no-account"),
        *("--slurm-status-command", "squeue", "--slurm-init-seconds-before-status-checks", "3"),
        *("--seconds-between-status-checks", "2"),
    )
    assert done.stderr.count("submitted with SLURM jobid") == 2
    assert_as_local(beam)


@pytest.mark.slurm
def test_refused_job_is_reported_at_once(beam):
    job = JOB | {"queue": "nowhere"}
    settings = {"scheduler": "slurm", "cluster_from_seconds": 0, "jobqueue": job}
    (beam / "config/config.yaml").write_text(json.dumps(settings | {"wait_seconds": 20}))
    message = beam.snakemake(TARGET, succeeds=False).stderr
    assert "slurm refused the job" in message
    assert "Traceback" not in message


@pytest.mark.slurm
def test_a_job_that_the_queue_ends_is_replaced(folder):
    """The model cancels its own job once, as the end of a wall time would."""
    (folder / "own.py").write_text(
        "import os, pathlib, subprocess, time, plates\n"
        "@plates.model({'y': 'a result'})\n"
        "def ends(x):\n"
        "    if not pathlib.Path('ended').exists():\n"
        "        time.sleep(3)\n"
        "        pathlib.Path('ended').touch()\n"
        "        subprocess.run(['scancel', os.environ['SLURM_JOB_ID']])\n"
        "        time.sleep(60)\n"
        "    return {'y': x}\n"
    )
    folder.study("beam", "{model: 'own.py:ends', sweep: {x: [1, 2]}}")
    settings = {"scheduler": "slurm", "cluster_from_seconds": 0, "connect_seconds": 2}
    (folder / "config/config.yaml").write_text(
        json.dumps(settings | {"wait_seconds": 90, "jobqueue": JOB})
    )
    folder.snakemake(TARGET)
    assert len(list((folder / ".snakemake/dask-logs").glob("dask-worker-*.err"))) == 2
    with plates.open_results(folder / TARGET) as dataset:
        assert dataset["y"].values.tolist() == [1, 2]
