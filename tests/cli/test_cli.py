import json
import os
import subprocess
import sys
from importlib.metadata import version

import pytest
from conftest import plates_command


def test_solve_prints_strict_json():
    done = plates_command("solve", "panel", "aspect=inf", "sigma_x=1/2", "--json")
    result = json.loads(done.stdout, parse_constant=pytest.fail)
    assert result["k"] == pytest.approx(8, rel=1e-4)
    assert (result["half_waves"], result["status"], result["mode"]) == ("inf", 0, "local")


def test_a_point_with_no_answer_is_no_error():
    done = plates_command("solve", "panel", "aspect=1", "sigma_x=-1", "--json")
    assert done.returncode == 0
    assert json.loads(done.stdout).items() >= {"k": None, "status_meaning": "never_buckles"}.items()


@pytest.mark.parametrize("positions", ["[0.2,0.4]", "0.2,0.4", "0,2; 0,4"])
def test_solve_takes_lists_and_plots_the_mode(tmp_path, positions):
    arguments = [
        "aspect=2",
        "sigma_x=1",
        "psi=-1",
        "tau=0.3",
        "gamma_l=20",
        "delta_l=0.1",
        "theta_l=2",
    ]
    done = plates_command(
        "solve", "panel", *arguments, f"longitudinal_at={positions}", "--plot", tmp_path / "m.png"
    )
    assert "57.678" in done.stdout
    assert (tmp_path / "m.png").read_bytes().startswith(b"\x89PNG")


def test_models_lists_defaults_ranges_and_outputs():
    assert "min_rigidity" in plates_command("models").stdout
    listing = plates_command("models", "panel").stdout
    assert all(text in listing for text in ("SSSS", "0.05 to 50", "half_waves"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "panel", "aspect"], "key=value"),
        (["solve", "panel", "aspect=1", "aspect=2"], "twice"),
        (["solve", "panel", "aspect=1", "tau=1", "--plot", "m.doc"], ".png"),
        (["models", "panl"], "Did you mean 'panel'"),
    ],
)
def test_bad_input_gets_one_line(arguments, message):
    done = plates_command(*arguments)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1)
    assert message in done.stderr


def test_init_overwrites_nothing(tmp_path):
    (tmp_path / "Snakefile").write_text("mine")
    assert "nothing was written" in plates_command("init", tmp_path).stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_version():
    assert plates_command("--version").stdout == f"plates {version('plates')}\n"


def test_bare_init_makes_a_folder_whose_readme_and_schedule_work(tmp_path):
    assert plates_command("init", cwd=tmp_path).returncode == 0
    assert "plates check panels.csv" in (tmp_path / "README.md").read_text()
    done = plates_command("check", "panels.csv", "--json", cwd=tmp_path)
    assert [row["alpha_cr"] > 0 for row in json.loads(done.stdout)] == [True] * 5


def test_init_keeps_the_users_own_readme(tmp_path):
    (tmp_path / "README.md").write_text("mine")
    assert plates_command("init", tmp_path).returncode == 0
    assert (tmp_path / "README.md").read_text() == "mine"


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
@pytest.mark.parametrize("arguments", [["models", "panel"], ["solve", "slab", "aspect=1"]])
def test_a_console_without_greek_gets_the_letters_names(encoding, arguments):
    done = subprocess.run(
        [sys.executable, "-m", "plates", *arguments],
        env=os.environ | {"PYTHONIOENCODING": encoding},
        capture_output=True,
        check=True,
    )
    assert "sigma" in done.stdout.decode(encoding)
    assert "?" not in done.stdout.decode(encoding)


def test_a_solved_case_says_what_its_model_idealises(tmp_path):
    lines = ("panel", "aspect=1", "tau=1", "transverse_at=0.5", "gamma_t=5")
    assert "cannot trip" in plates_command("solve", *lines, cwd=tmp_path).stdout
    assert "cannot trip" not in plates_command("solve", *lines, "--json", cwd=tmp_path).stdout
