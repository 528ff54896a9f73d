"""Records what a release offers and writes. Run it in that release's own environment.

Its argument is the release's folder, which holds a working folder, a schedule and the studies of
the datasets. What it wrote is committed, and is never written again.
"""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import typer

import plates
from plates.check.columns import COLUMNS
from plates.check.results import RESULTS
from plates.cli.app import app
from plates.lookup.accessor import PlatesAccessor
from plates.models import find_model, model_names
from plates.published import printed_tables
from plates.studies.spec.study import load_study
from plates.workflow.settings import Settings

HERE = Path(sys.argv[1]).resolve()


def output_of(*arguments, cwd=HERE):
    command = [sys.executable, "-m", *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=True).stdout


def described(model):
    (swept, (start, _)), *fixed = model.example.items()
    case = {swept: start, **dict(fixed)}
    return {
        "defaults": {p.name: p.default_text for p in model.parameters},
        "outputs": {o.name: list(o.flags) for o in model.variables.values()},
        "case": case,
        "value": plates.solve(model.name, **case)[model.outputs[0].name],
    }


def targets():
    """Of every shipped study, though the release's folder keeps only a few of them."""
    found = [f"results/{n}" for n in ("index.html", "handbook.pdf")]
    found += [f"results/validation.{kind}" for kind in ("html", "csv")]
    for study in map(load_study, sorted(plates.snakefile().parent.glob("config/studies/*.yaml"))):
        names = ["dataset.nc", "table.csv", *(f"comparisons/{c}.nc" for c in study.comparisons)]
        for chart in study.charts:
            names += [f"{chart}.png", f"{chart}.svg", f"{chart}.pdf", f"readouts/{chart}.json"]
        found += [f"results/{study.name}/{name}" for name in names]
    return found


def main():
    commands = typer.main.get_command(app).commands
    with tempfile.TemporaryDirectory() as work:
        shutil.copytree(HERE / "folder", work, dirs_exist_ok=True)
        rules = output_of("snakemake", "--list-target-rules", cwd=work).split()
        for study in HERE.glob("datasets/*.yaml"):
            shutil.copy(study, f"{work}/config/studies")
            output_of("snakemake", f"results/{study.stem}/table.csv", cwd=work)
            shutil.copy(f"{work}/results/{study.stem}/dataset.nc", study.with_suffix(".nc"))
            shutil.copy(f"{work}/results/{study.stem}/table.csv", study.with_suffix(".csv"))
    surface = {
        "names": plates.__all__,
        "models": {name: described(find_model(name)) for name in model_names()},
        "flags": {
            name: [flag for p in command.params for flag in p.opts if flag.startswith("--")]
            for name, command in commands.items()
        },
        "columns": list(COLUMNS),
        "results": list(RESULTS),
        "checked": json.loads(output_of("plates", "check", "schedule.csv", "--json")),
        "settings": Settings._fields,
        "printed_tables": list(printed_tables()),
        "rules": rules,
        "targets": targets(),
        "accessor": [name for name in dir(PlatesAccessor) if not name.startswith("_")],
    }
    lines = ",\n".join(f"{json.dumps(key)}: {json.dumps(value)}" for key, value in surface.items())
    (HERE / "surface.json").write_text(f"{{\n{lines}\n}}\n")


if __name__ == "__main__":
    main()
