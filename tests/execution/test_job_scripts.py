"""Each queue's job script, against the syntax in its manual: sbatch(1), qsub(1B) and bsub(1)."""

import re
import shlex
import shutil
import stat
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from plates.errors import InputError
from plates.execution.cores import usable_cores
from plates.execution.queues import queue_scheduler
from plates.workflow.settings import read_settings

JOB = "cores: 2, memory: 4GB, interface: lo"
# Every directive that a script may hold, as its manual gives the option's argument.
MANUALS = {
    "slurm": r"#SBATCH (-[Jeo] \S+|-n 1|--cpus-per-task=\d+|--mem=\d+[KMGT]?"
    r"|-t (\d+-)?\d+(:\d+){0,2})",
    "pbs": r"#PBS (-N [\w-]+|-[eo] \S+|-l select=1:ncpus=\d+:mem=\d+[kKMGT]B"
    r"|-l walltime=\d+(:\d+){0,2})",
    "lsf": r'#BSUB (-[Jeo] \S+|-[nM] \d+|-R "span\[hosts=1\]"|-W (\d+:)?\d+)',
}
TWO_HOURS = {
    "slurm": "#SBATCH -t 02:00:00",
    "pbs": "#PBS -l walltime=02:00:00",
    "lsf": "#BSUB -W 02:00",
}


def settings_from(folder, queue, job):
    """Through YAML, as Snakemake reads them."""
    file = folder / "config.yaml"
    file.write_text(f"scheduler: {queue}\njobqueue: {{{JOB}, {job}}}\n")
    return read_settings(yaml.safe_load(file.read_text()), [file])


@pytest.mark.parametrize("queue", MANUALS)
def test_a_script_is_valid_and_starts_an_encrypted_worker_from_anywhere(
    queue, tmp_path, monkeypatch
):
    work, python = tmp_path / "work folder", tmp_path / "my python"
    work.mkdir()
    python.write_text('#!/bin/sh\npwd\nprintf "%s\\n" "$@"\n')
    python.chmod(0o755)
    monkeypatch.chdir(work)
    monkeypatch.setattr(shutil, "which", lambda command: command)
    monkeypatch.setattr(sys, "executable", str(python))
    with queue_scheduler(settings_from(work, queue, "walltime: 2:00:00").placement) as scheduler:
        script = scheduler.job_script()
        # PBS starts a job in the home folder.
        done = subprocess.run(["bash", "-c", script], cwd=tmp_path, capture_output=True, text=True)
        folder, *words = done.stdout.splitlines()
        key = Path(folder, words[words.index("--tls-key") + 1])
        assert "PRIVATE KEY" in key.read_text()
        assert [stat.S_IMODE(each.stat().st_mode) for each in (key, key.parent)] == [0o600, 0o700]
    assert not key.parent.exists()
    assert Path(folder) == work
    assert words[2].startswith("tls://127.0.0.1:")
    assert "--nthreads 1" in shlex.join(words)
    lines = script.splitlines()[1:]
    directives = [line for line in lines if line.startswith("#")]
    assert [line for line in directives if not re.fullmatch(MANUALS[queue], line)] == []
    assert TWO_HOURS[queue] in directives
    # Each queue stops reading directives at the first command.
    assert [line for line in lines if line][: len(directives)] == directives


@pytest.mark.parametrize(
    ("queue", "written", "sent"),
    [
        ("slurm", "120", "120"),
        ("slurm", "1:30", "1:30"),
        ("slurm", "1-12:00:00", "36:00:00"),
        ("pbs", "48:00:00", "48:00:00"),
        ("lsf", '"01:00:00"', "01:00"),
        ("lsf", "0:10:30", "00:11"),
        ("lsf", "3:30", "3:30"),
    ],
)
def test_a_time_limit_means_what_was_written(tmp_path, queue, written, sent):
    assert settings_from(tmp_path, queue, f"walltime: {written}").jobqueue["walltime"] == sent


@pytest.mark.parametrize("time", [7200, "soon"])
def test_a_time_limit_that_is_unclear_is_refused(time):
    job = yaml.safe_load(f"{{{JOB}}}") | {"walltime": time}
    with pytest.raises(InputError, match="02:00:00"):
        read_settings({"scheduler": "slurm", "jobqueue": job}, [])


@pytest.mark.parametrize("name", ["SLURM_CPUS_PER_TASK", "NCPUS", "LSB_DJOB_NUMPROC"])
def test_a_one_core_job_has_one_core(monkeypatch, name):
    monkeypatch.setenv(name, "1")
    assert usable_cores() == 1
