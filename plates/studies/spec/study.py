"""A study file, read and checked whole."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import xarray

from plates.errors import InputError, within
from plates.io.files import read_text
from plates.io.formula import in_order
from plates.io.parsing import known_keys, known_name, listed, mapping, read_keys, text
from plates.models import find_model
from plates.studies.data.dataset import layout_of
from plates.studies.data.derive import Derived, names_used, read_derived
from plates.studies.data.described import described
from plates.studies.data.fit import Fit, checked_fit, read_fit
from plates.studies.data.grid import Grid, make_grid
from plates.studies.data.listed import ListedCase
from plates.studies.data.reductions.declaration import (
    Reduction,
    read_reduction,
    reduced_layout,
    settled,
)
from plates.studies.data.sample import sample_keys
from plates.studies.data.sensitivity import read_sensitivity
from plates.studies.data.ties import with_names_used
from plates.studies.spec.cases import read_cases
from plates.studies.spec.chart import Chart
from plates.studies.spec.chart_keys import Fitted, Material, read_charts, unasked_charts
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
    "tie": mapping,
    "sample": mapping,
    "derive": read_derived,
    "reduce": mapping,
    "fit": mapping,
    "sensitivity": lambda raw: listed(raw) if raw else [],
    "comparisons": mapping,
    "charts": mapping,
}


class Comparison(NamedTuple):
    """A second grid of the same model, which charts draw beside the study's own."""

    label: str
    grid: Grid
    derived: tuple[Derived, ...] = ()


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
    derived: tuple[Derived, ...] = ()
    reductions: dict[str, Reduction] = field(default_factory=dict)  # each after its source
    fits: dict[str, Fit] = field(default_factory=dict)
    sensitivity: tuple[str, ...] = ()

    def layout(self, source: str = "") -> xarray.Dataset:
        """Its dataset, or that of a reduction, as it will be but with blank outputs."""
        if not source:
            return self._layout
        reduction = self.reductions[source]
        return reduced_layout(reduction, self.layout(reduction.source))

    def derived_in(self, comparison: str = "") -> tuple[Derived, ...]:
        return self.comparisons[comparison].derived if comparison else self.derived

    @cached_property
    def _layout(self) -> xarray.Dataset:
        return layout_of(self.grid, self.derived, self.title, self.text)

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
        rows, used = [], names_used(keys.get("derive", ()))
        if "cases" in keys:
            model = with_names_used(find_model(keys["model"]), keys.get("tie"), used)
            rows = read_cases(keys["cases"], model, path.parent, encoding)
        grid = make_grid(
            keys["model"],
            keys.get("sweep"),
            keys.get("fixed"),
            rows,
            tie=keys.get("tie"),
            sample=keys.get("sample"),
            design=bool(keys.get("sensitivity")),
            used=used,
        )
        title, topic = keys.get("title") or path.stem, keys.get("topic", "")
        study = Study(path.stem, source, title, topic, keys.get("description", ""), grid, {}, {})
        study = _with_further_results(study, keys)
        comparisons, charts = {}, dict[str, Chart]()
        for name, raw in keys.get("comparisons", {}).items():
            with within(f"comparisons: {name}"):
                _check_name(name)
                comparisons[name] = _read_comparison(name, raw, keys, rows)
        grids = {name: comparison.grid for name, comparison in comparisons.items()}
        material = Material(
            {source: _described(study, source) for source in ("", *study.reductions)},
            grids,
            {name: Fitted(fit.output, fit.source) for name, fit in study.fits.items()},
            study.sensitivity,
            _studies_beside(path),
            path.parent,
            encoding,
        )
        for name, raw in keys.get("charts", {}).items():
            with within(f"charts: {name}"):
                _check_name(name)
                for file, chart in read_charts(name, raw, title, material).items():
                    _check_name(file)
                    _check_compared(chart, study, comparisons)
                    if charts.setdefault(file, chart) is not chart:
                        raise InputError(f"another chart is named {file} too. Rename one.")
        charts |= unasked_charts(charts, title, material)
        with within("headline"):
            headline = keys.get("headline", "") and known_name(keys["headline"], charts, "chart")
    return replace(study, comparisons=comparisons, charts=charts, headline=headline)


def _described(study: Study, source: str) -> Grid:
    """What charts are checked against."""
    if not (source or study.derived or study.grid.additions):
        return study.grid
    grid = described(study.layout(source))
    return replace(grid, refined={n: r for n, r in study.grid.refined.items() if n in grid.axes})


def _with_further_results(study: Study, keys: dict[str, Any]) -> Study:
    """Each is checked against the dataset that it will be made from."""
    study = replace(study, derived=keys.get("derive", ()), reductions={}, fits={})
    if study.derived:
        with within("derive"):
            study.layout()

    def sourced(step: Any, names: Iterable[str]) -> Any:
        with within("from"):
            return replace(step, source=step.source and known_name(step.source, names, "reduction"))

    asked = {}
    for name, raw in keys.get("reduce", {}).items():
        with within(f"reduce: {name}"):
            _check_name(name)
            asked[name] = sourced(read_reduction(raw), keys["reduce"])
    with within("reduce"):
        order = in_order({name: [each.source] for name, each in asked.items()})
    for name in order:
        with within(f"reduce: {name}"):
            study.reductions[name] = settled(asked[name], study.layout(asked[name].source))
    for name, raw in keys.get("fit", {}).items():
        with within(f"fit: {name}"):
            _check_name(name)
            fit = sourced(read_fit(raw), study.reductions)
            study.fits[name] = checked_fit(fit, study.layout(fit.source))
    if not keys.get("sensitivity"):
        return study
    with within("sensitivity"):
        return replace(study, sensitivity=read_sensitivity(keys["sensitivity"], study.layout()))


def _studies_beside(path: Path) -> tuple[str, ...]:
    return tuple(sorted(each.stem for each in path.parent.glob("[!.]*.[yY]*[mM][lL]")))


def _read_comparison(
    name: str, raw: object, study: dict[str, Any], rows: list[ListedCase]
) -> Comparison:
    keys = read_keys(raw, {"label": text, "fixed": mapping, "sweep": mapping})
    used = names_used(study.get("derive", ()))
    inputs = with_names_used(find_model(study["model"]), study.get("tie"), used).inputs
    main_fixed, main_axes, fixed, axes = (
        known_keys(owner.get(part), inputs, "parameter")
        for owner in (study, keys)
        for part in ("fixed", "sweep")
    )
    sample = sample_keys(study.get("sample"))

    def inherited(values: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in values.items() if name not in (*fixed, *axes)}

    rows = [row._replace(values=inherited(row.values)) for row in rows]
    vary = inherited(known_keys(sample.get("vary"), inputs, "parameter"))
    grid = make_grid(
        study["model"],
        inherited(main_axes) | axes,
        inherited(main_fixed) | fixed,
        rows if any(row.values for row in rows) else [],
        tie=inherited(known_keys(study.get("tie"), inputs, "parameter")),
        sample=sample | {"vary": vary} if vary else None,
        used=used,
    )
    return Comparison(keys.get("label") or name, grid, _derivable(grid, study.get("derive", ())))


def _derivable(grid: Grid, derived: tuple[Derived, ...]) -> tuple[Derived, ...]:
    """A comparison may lack the axis or the value at which a formula reads the grid."""
    kept: list[Derived] = []
    by_name = {each.output.name: each for each in derived}
    for name in in_order({name: each.formula.names for name, each in by_name.items()}):
        with suppress(InputError):
            layout_of(grid, [*kept, by_name[name]])
            kept.append(by_name[name])
    return tuple(kept)


def _check_compared(chart: Chart, study: Study, comparisons: dict[str, Comparison]) -> None:
    for name in chart.compare:
        for output, formula in set(study.derived) - set(comparisons[name].derived):
            if output.name in (chart.x, *chart.plotted):
                raise InputError(
                    f"compare: {name} lacks a value that {formula.text} reads. Add it to its sweep."
                )


def _check_name(name: str) -> None:
    if name in ("index.html", "handbook.pdf", "validation.html", "validation.csv"):
        raise InputError(f"{name!r} is the name of another result. Choose a different one.")
    if not re.fullmatch(r"\w[\w .+()-]{0,99}", name):
        raise InputError(
            f"{name!r} cannot name a result file. Use letters, digits, spaces and _ . + - ( )."
        )
