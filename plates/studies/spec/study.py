"""A study file, read and checked whole."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from plates.errors import InputError, within
from plates.io.files import read_text
from plates.io.parsing import known_keys, known_name, mapping, read_keys, text
from plates.models import find_model
from plates.studies.data.grid import Grid, make_grid
from plates.studies.data.listed import ListedCase
from plates.studies.spec.cases import read_cases
from plates.studies.spec.chart import Chart
from plates.studies.spec.chart_keys import Material, read_charts
from plates.studies.spec.document import parse_document

_KEYS = {
    "title": text,
    "topic": text,
    "description": text,
    "headline": text,
    "model": text,
    "fixed": mapping,
    "sweep": mapping,
    "cases": lambda raw: raw,
    "comparisons": mapping,
    "charts": mapping,
}


class Comparison(NamedTuple):
    """A second grid of the same model, which charts draw beside the study's own."""

    label: str
    grid: Grid


@dataclass(frozen=True)
class Study:
    name: str
    text: str
    title: str
    topic: str
    description: str
    grid: Grid
    comparisons: dict[str, Comparison]
    charts: dict[str, Chart]
    headline: str = ""  # the chart that a run draws first, and announces

    @property
    def grids(self) -> dict[str, Grid]:
        """Its own under the empty name, then each comparison's."""
        return {"": self.grid} | {name: each.grid for name, each in self.comparisons.items()}


def study_files(folder: Path) -> dict[str, Path]:
    found: dict[str, Path] = {}
    for path in sorted(folder.glob("[!.]*")):
        if path.suffix.lower() in (".yaml", ".yml"):
            if path.stem in found:
                raise InputError(f"{path}: {found[path.stem]} has the same name. Rename one.")
            found[path.stem] = path
    return found


def load_study(path: Path, encoding: str | None = None) -> Study:
    with within(path):
        _check_name(path.stem)
        source = read_text(path, encoding)
        keys = read_keys(parse_document(source), _KEYS)
        if not keys.get("model"):
            raise InputError("model is missing. Add a line such as 'model: panel'.")
        rows = []
        if "cases" in keys:
            rows = read_cases(keys["cases"], find_model(keys["model"]), path.parent, encoding)
        grid = make_grid(keys["model"], keys.get("sweep"), keys.get("fixed"), rows)
        title = keys.get("title") or path.stem
        comparisons, charts = {}, dict[str, Chart]()
        for name, raw in keys.get("comparisons", {}).items():
            with within(f"comparisons: {name}"):
                _check_name(name)
                comparisons[name] = _read_comparison(name, raw, keys, rows)
        grids = {name: comparison.grid for name, comparison in comparisons.items()}
        material = Material({"": grid}, grids, {}, (), _studies_beside(path), path.parent, encoding)
        for name, raw in keys.get("charts", {}).items():
            with within(f"charts: {name}"):
                _check_name(name)
                for file, chart in read_charts(name, raw, title, material).items():
                    _check_name(file)
                    if charts.setdefault(file, chart) is not chart:
                        raise InputError(f"another chart is named {file} too. Rename one.")
        with within("headline"):
            headline = keys.get("headline", "") and known_name(keys["headline"], charts, "chart")
    topic, description = keys.get("topic", ""), keys.get("description", "")
    return Study(path.stem, source, title, topic, description, grid, comparisons, charts, headline)


def _studies_beside(path: Path) -> tuple[str, ...]:
    return tuple(sorted(each.stem for each in path.parent.glob("[!.]*.[yY]*[mM][lL]")))


def _read_comparison(
    name: str, raw: object, study: dict[str, Any], rows: list[ListedCase]
) -> Comparison:
    keys = read_keys(raw, {"label": text, "fixed": mapping, "sweep": mapping})
    inputs = find_model(study["model"]).inputs
    main_fixed, main_axes, fixed, axes = (
        known_keys(owner.get(part), inputs, "parameter")
        for owner in (study, keys)
        for part in ("fixed", "sweep")
    )

    def inherited(values: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in values.items() if name not in (*fixed, *axes)}

    rows = [row._replace(values=inherited(row.values)) for row in rows]
    grid = make_grid(
        study["model"],
        inherited(main_axes) | axes,
        inherited(main_fixed) | fixed,
        rows if any(row.values for row in rows) else [],
    )
    return Comparison(keys.get("label") or name, grid)


def _check_name(name: str) -> None:
    if name in ("index.html", "handbook.pdf", "validation.html", "validation.csv"):
        raise InputError(f"{name!r} is the name of another result. Choose a different one.")
    if not re.fullmatch(r"\w[\w .+()-]{0,99}", name):
        raise InputError(
            f"{name!r} cannot name a result file. Use letters, digits, spaces and _ . + - ( )."
        )
