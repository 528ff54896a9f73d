"""Snakemake's own options behave as its users know them."""

import shutil

import pytest

import plates
from plates.workflow.command import read_command
from plates.workflow.template import snakefile

STUDY = """
    model: ellipse
    sweep: {aspect: [1, 2, 3]}
    charts:
      one: {x: aspect, y: w_centre}
"""
TARGETS = ("results/s/one.png", "results/s/table.csv")


@pytest.mark.slow
def test_lint_reasons_touch_and_forcerun(folder):
    def reasons():
        planned = folder.snakemake(*TARGETS, "--dry-run").stdout
        return [line.strip() for line in planned.splitlines() if "reason:" in line]

    folder.study("s", STUDY)
    assert not (folder / "workflow").exists()
    folder.snakemake("--lint")
    folder.snakemake(*TARGETS)
    assert (folder / "results/s/benchmarks/draw-one.tsv").exists()

    folder.study("s", STUDY.replace("y: w_centre", "y: w_centre, log: y"))
    (reason,) = reasons()
    assert reason.startswith("reason: Params have changed")
    picture = (folder / TARGETS[0]).read_bytes()
    folder.snakemake(*TARGETS, "--touch")
    assert reasons() == []
    assert (folder / TARGETS[0]).read_bytes() == picture

    assert folder.rebuilt_by(*TARGETS, "--forcerun", "tabulate") == {"s/table.csv"}


@pytest.mark.slow
def test_a_module_writes_under_its_prefix_in_jobs_of_their_own(folder):
    """Without the default profile, each job is a process. A bad study stops no other rule."""
    folder.study("s", STUDY)
    folder.study("bad", "model: nonsense")
    (folder / "Snakefile").write_text(
        f"module charts:\n    snakefile: {str(snakefile())!r}\n    config: {{}}\n"
        "    prefix: 'elsewhere'\n\n"
        "use rule * from charts as plates_*\n\n"
        "rule mine:\n    input: 'elsewhere/results/s/table.csv'\n"
        "    output: 'elsewhere/results/{name}/table.csv'\n"
        "    wildcard_constraints: name='mine'\n"
        "    shell: 'cp {input} {output}'\n"
    )
    shutil.rmtree(folder / "profiles")
    targets = ("elsewhere/results/mine/table.csv", "elsewhere/results/s/one.png", "--cores", 2)
    folder.snakemake(*targets)
    assert (folder / targets[0]).read_text().count("\n") == 4
    assert [path.name for path in (folder / "results").iterdir()] == ["README.md"]
    assert "Nothing to be done" in folder.snakemake(*targets).stderr
    with plates.open_results(folder / "elsewhere/results/s/dataset.nc") as dataset:
        assert dataset["aspect"].size == 3


@pytest.mark.parametrize(
    ("words", "is_forced"),
    [
        ("", False),
        ("--force-use-threads --cores 2", False),
        ("--forceall", True),
        ("-pF", True),
        ("-R solve", True),
        ("--forcerun=plates_solve", True),
        ("--force results/s/shards/0123456789ab/0-9.npz", True),
        ("--forcerun draw", False),
        ("-f results/s/dataset.nc", False),
    ],
)
def test_a_job_learns_from_its_run_whether_solves_are_forced(monkeypatch, words, is_forced):
    monkeypatch.setenv("PLATES_FORCED_AT", "0")
    assert bool(read_command(words.split()).forced_at) == is_forced
    assert bool(read_command(["--target-jobs", "solve:", "--force"]).forced_at) == is_forced
