"""The package away from its checkout. The new environment borrows this one's dependencies."""

import shutil
import sys
import sysconfig
import venv

import pytest
from conftest import ROOT, run

SOURCES = ("plates", "snakemake_logger_plugin_plates", "workflow", "profiles", "config")
FILES = (
    "pyproject.toml",
    "README.md",
    "panels.csv",
    "Snakefile",
    ".gitignore",
    "results/README.md",
)


def succeed(*command, cwd=None):
    done = run(*command, cwd=cwd)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
@pytest.mark.slow
def test_init_then_snakemake_draws_a_chart(tmp_path, source):
    checkout, environment, work = tmp_path / "checkout", tmp_path / "environment", tmp_path / "work"
    (checkout / "results").mkdir(parents=True)
    for name in SOURCES:
        shutil.copytree(ROOT / name, checkout / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in FILES:
        shutil.copy(ROOT / name, checkout / name)
    if source == "wheel":
        succeed(sys.executable, "-m", "build", "--no-isolation", checkout)
        (package,) = (checkout / "dist").glob("*.whl")
    else:
        identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
        for command in (("init",), ("add", "."), (*identity, "commit", "-m", "Test")):
            succeed("git", *command, cwd=checkout)
        package = f"git+{checkout.as_uri()}"
    venv.create(environment)
    (packages,) = environment.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    python = environment / "bin/python"
    options = ("--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed")
    succeed(python, "-m", "pip", "install", *options, package, cwd=tmp_path)
    shutil.rmtree(checkout)
    succeed(environment / "bin/plates", "init", work, cwd=tmp_path)
    assert str(packages) in succeed(python, "-c", "import plates; print(plates.__file__)", cwd=work)
    assert "results/min_rigidity/gamma_min.png" in succeed(
        python, "-m", "snakemake", "-n", cwd=work
    )
    succeed(python, "-m", "snakemake", "results/bending_shear/interaction.pdf", cwd=work)
    assert (work / "results/bending_shear/interaction.pdf").read_bytes().startswith(b"%PDF")
