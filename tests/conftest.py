import os
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from plates.workflow.template import copy_template

ROOT = Path(__file__).parents[1]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=20,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def run(*command, cwd=None, env=None, timeout=600):
    arguments = [str(part) for part in command]
    return subprocess.run(
        arguments, cwd=cwd, env=env, capture_output=True, text=True, timeout=timeout, check=False
    )


def plates_command(*arguments, cwd=None):
    return run(sys.executable, "-m", "plates", *arguments, cwd=cwd)


class Folder:
    """A working folder with no studies."""

    def __init__(self, path):
        self.path = path
        self.env = dict(os.environ)
        copy_template(path)
        shutil.rmtree(path / "config/studies")
        (path / "config/studies").mkdir()

    def __truediv__(self, name):
        return self.path / name

    def study(self, name, text):
        (self / f"config/studies/{name}.yaml").write_text(textwrap.dedent(text), encoding="utf-8")

    def command(self, *arguments):
        return [sys.executable, "-m", "snakemake", *map(str, arguments)]

    def snakemake(self, *arguments, succeeds=True):
        done = run(*self.command(*arguments), cwd=self.path, env=self.env)
        assert (done.returncode == 0) == succeeds, done.stdout + done.stderr
        return done

    def rebuilt_by(self, *arguments):
        """The results that a run writes, apart from logs and benchmarks."""
        before = self.times()
        self.snakemake(*arguments)
        return {name for name, time in self.times().items() if before.get(name) != time}

    def times(self):
        files = (self / "results").rglob("*.*")
        return {
            str(file.relative_to(self / "results")): file.stat().st_mtime_ns
            for file in files
            if file.suffix not in (".log", ".tsv")
        }


@pytest.fixture
def folder(tmp_path):
    return Folder(tmp_path / "work folder")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The validation report takes most of a minute to solve."""
    for item in items:
        if "validation_results" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def validation_results(tmp_path_factory):
    folder = Folder(tmp_path_factory.mktemp("validation"))
    folder.study("bad", "model: nonsense")  # the report depends on no study
    folder.snakemake("results/validation.html")
    return folder / "results"


@pytest.fixture
def validated(folder, validation_results):
    """A folder in which a whole run need not solve the validation report again."""
    shutil.copytree(validation_results, folder / "results", dirs_exist_ok=True)
    return folder
