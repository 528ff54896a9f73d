"""The command imports only what it uses, and a script still finds the accessor."""

import sys

import pytest
from conftest import ROOT, run

from plates.cli.app import COMMANDS

OWN_SCRIPT = "from plates.cli import main\nmain()\n"


@pytest.mark.parametrize("option", ["--help", "--version"])
@pytest.mark.parametrize("as_module", [True, False])
def test_help_and_version_import_no_numerical_library(option, as_module, tmp_path):
    (script := tmp_path / "plates").write_text(OWN_SCRIPT)
    program = ["-m", "plates"] if as_module else [script]
    done = run(sys.executable, "-X", "importtime", *program, option, cwd=ROOT)
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert done.returncode == 0
    assert "typer" in imported
    assert not imported & {"xarray", "scipy", "numpy", "pandas"}
    assert option == "--version" or set(COMMANDS) <= set(done.stdout.split())


@pytest.mark.slow
@pytest.mark.parametrize("imports", ["plates, xarray", "xarray, plates"])
def test_a_script_has_the_accessor_in_either_order(imports):
    done = run(sys.executable, "-c", f"import {imports}; xarray.Dataset.plates.at", "plates")
    assert done.returncode == 0, done.stderr


@pytest.mark.slow
def test_a_model_file_that_the_command_loads_has_the_public_names(tmp_path):
    (script := tmp_path / "plates").write_text(
        "import plates\nplates.model\nimport xarray\nxarray.Dataset.plates.at"
    )
    done = run(sys.executable, script)
    assert done.returncode == 0, done.stderr
