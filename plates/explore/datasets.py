"""The page of datasets: curves and contours that follow the sliders, and values read from them."""

import json
import threading
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import xarray
from flask import Blueprint, render_template, request

from plates.errors import InputError, LookupWarning
from plates.explore.folder import current_folder
from plates.explore.jobs import started
from plates.explore.results import reading
from plates.explore.view import View
from plates.io.parsing import number, shown
from plates.models import find_model
from plates.studies.data.attributes import accuracy_names, outputs_of, quantity_of
from plates.studies.data.dataset import open_dataset

pages = Blueprint("datasets", __name__)

_NETCDF = threading.Lock()  # the library serves one thread at a time


@contextmanager
def _opened(name: str) -> Iterator[View]:
    """Afresh each time, since a run may replace the file.

    `open_results` would load the studies, and so run their models before they are allowed.
    """
    folder = current_folder()
    with _NETCDF, open_dataset(folder.dataset(name)) as dataset:
        folder.allow(str(dataset.attrs.get("model", "")))
        yield View(dataset, request.args)


@pages.get("/")
def page() -> str:
    folder = current_folder()
    names = list(folder.datasets())
    name = request.args.get("dataset", names[0] if names else "")
    show = partial(render_template, "datasets.html", names=names, name=name)
    if not name:
        return show(view=None, problem="")
    try:
        with _opened(name) as view:
            attributes = view.dataset.attrs
            fixed = json.loads(attributes.get("fixed", "{}"))
            fixed |= {n: view.label(n, 0) for n in view.held if view.dataset.sizes[n] == 1}
            stated = {n: tuple(v) if isinstance(v, list) else v for n, v in fixed.items()}
            return show(
                view=view,
                stale=folder.staleness(folder.dataset(name), attributes),
                cautions=find_model(attributes["model"]).cautions(view.dataset),
                fixed=[f"{n} = {shown(v)}" for n, v in stated.items() if v not in (None, ())],
                ties=json.loads(attributes.get("tie", "{}")),
            )
    except InputError as error:
        return show(view=None, problem=str(error))


@pages.get("/datasets/plot")
def plot() -> str:
    """With `across` and `down`, a click there picks the point that is read."""
    with _opened(request.args.get("dataset", "")) as view:
        picked, found, marker, problem = _picked(view), None, None, ""
        if view.x and "across" in request.args:
            picked = view.clicked(number(request.args["across"]), number(request.args["down"]))
        if all(picked.values()):
            try:
                found = _read(view.dataset, view.output, _point(view, picked), exactly=False)
                marker = view.marker(picked, found["rows"][0][1]) if view.x else None
            except InputError as error:
                problem = _for_the_page(str(error))
        return render_template(
            "plot.html", view=view, picked=picked, found=found, marker=marker, problem=problem
        )


@pages.post("/datasets/solve")
def solve() -> tuple[str, int]:
    with _opened(name := request.args.get("dataset", "")) as view:
        if not all((picked := _picked(view)).values()):
            raise InputError(
                f"no point is picked. Click the chart, or give {' and '.join(picked)}."
            )
        task = partial(_solved, current_folder().dataset(name), view.output, _point(view, picked))
    return started("Solving", "exact.html", task)


@pages.post("/datasets/keep")
def keep() -> str:
    study, kind, part = [*request.args.get("dataset", "").split("/"), "", ""][:3]
    with _opened(request.args.get("dataset", "")) as view:
        if kind == "comparisons":
            raise InputError(f"a comparison has no chart of its own. Add compare: {part} to one.")
        return render_template("kept.html", study=study, lines=view.chart_lines(part))


def _picked(view: View) -> dict[str, str]:
    return {n: request.args.get(f"read.{n}", "").strip() for n in (view.along, view.by) if n}


def _point(view: View, picked: Mapping[str, str]) -> dict[str, str]:
    return {name: view.label(name, at) for name, at in view.held.items()} | dict(picked)


def _solved(path: Path, output: str, point: dict[str, str]) -> dict[str, Any]:
    with open_dataset(path) as dataset:
        return {"found": _read(dataset, output, point, exactly=True)}


def _read(
    dataset: xarray.Dataset, output: str, point: dict[str, str], exactly: bool
) -> dict[str, Any]:
    names = list(dict.fromkeys([output, *outputs_of(dataset)]))
    with warnings.catch_warnings(action="ignore", category=LookupWarning):  # the result has them
        if exactly:
            values = dataset.plates.solve(**point)
        else:  # the error of interpolation is estimated for the output that comes first
            values = dataset[list(dict.fromkeys([*names, *dataset.data_vars]))].plates.at(**point)
    if output not in values:
        raise InputError(f"one solved point gives no {output}, which rests on the whole study.")
    model = find_model(dataset.attrs["model"])
    quantities = [quantity_of(dataset, name) for name in names]
    return reading(quantities, values, accuracy_names(dataset, output)[0]) | {
        "point": point,
        "interpolation": values["interpolation_error"],
        "warnings": [*map(_for_the_page, values["warnings"]), *model.cautions(values)],
    }


def _for_the_page(message: str) -> str:
    return message.replace("Use --solve", "Press “Solve exactly”")
