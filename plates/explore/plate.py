"""The page for one plate: a model's form, its sketch, and its results or a curve of them."""

import base64
import threading
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from flask import Blueprint, render_template, request
from matplotlib.figure import Figure

from plates.charts.case import draw_case
from plates.charts.details import has_sketch, sketch_model
from plates.charts.sheet import house_style, save
from plates.errors import InputError
from plates.explore.folder import current_folder
from plates.explore.form import Form, example, options
from plates.explore.jobs import started
from plates.explore.results import reading
from plates.explore.view import View
from plates.io.parsing import cell
from plates.models import find_model
from plates.models.declare.critical import Sizes, critical_stresses, size_parameters
from plates.public import sweep
from plates.studies.data.attributes import flag_words
from plates.studies.data.case import solve_case

pages = Blueprint("plate", __name__, url_prefix="/plate")

_MATPLOTLIB = threading.Lock()  # a style belongs to the whole process
_FIRST_MODEL = "panel"


def _form(asked: Mapping[str, str]) -> Form:
    return Form(current_folder().model(asked.get("model", _FIRST_MODEL)), asked)


@pages.get("")
def page() -> str:
    form = _form(asked := request.args.to_dict())
    if not any(name.startswith("p.") or name == "sweep" for name in asked):
        form = _form(asked | example(form.model))
    return render_template(
        "plate.html",
        form=form,
        models=current_folder().models(),
        options=options,
        sizes=size_parameters(form.model),
    )


@pages.get("/preview")
def preview() -> dict[str, Any]:
    """What follows each keystroke: the mistakes, the sketch and the commands."""
    form, sketch = _form(request.args), ""
    if form.point and has_sketch(form.model):
        with _MATPLOTLIB, house_style():
            figure = Figure(figsize=(2.6, 2.1))
            sketch_model(figure.add_axes((0.04, 0.04, 0.92, 0.92)), form.model, [form.point])
            sketch = _picture(figure, "svg")
    return {
        "mistakes": form.mistakes,
        "sketch": render_template("sketch.html", form=form, sketch=sketch),
        "same": render_template("same.html", form=form),
    }


@pages.post("/solve")
def solve() -> tuple[str, int]:
    form = _form(request.args)
    if form.mistakes:
        argument, message = next(iter(form.mistakes.items()))
        raise InputError(f"{argument.rpartition('.')[2] or 'the form'} needs mending. {message}")
    if form.swept:
        looks = {key: text for key, text in form.asked.items() if key in ("output", "width")}
        task = partial(_swept, form.model.name, {form.swept: form.axis}, form.given, looks)
        return started("Solving", "curve.html", task)
    return started(
        "Solving", "solved.html", partial(_solved, form.model.name, form.given, form.sizes)
    )


def _solved(model: str, given: dict[str, str], sizes: Sizes | None) -> dict[str, Any]:
    case = solve_case(model, given)
    # An output that was not asked for, by giving its load, is not the answer.
    outputs = sorted(
        case.model.outputs, key=lambda o: o.optional and cell(case.outputs[o.name]) == "–"
    )
    return {
        "found": reading(outputs, case.outputs),
        "cautions": case.model.cautions(case.outputs),
        "critical": list(critical_stresses(case.model, case.point, case.outputs, sizes).items()),
        "caution": case.model.idealised([case.point]),
        "shape": "" if case.shape is None else _picture(draw_case(case), "png"),
    }


def _swept(
    model: str, axes: dict[str, Any], given: dict[str, str], looks: Mapping[Any, str]
) -> dict[str, Any]:
    view = View(dataset := sweep(model, axes, **given), looks)
    statuses = flag_words(dataset["status"].attrs)
    columns = (dataset[name].values.tolist() for name in (view.x, view.output, "error", "status"))
    return {
        "plot": view.plot,
        "x": view.quantity(view.x),
        "y": find_model(model).variables[view.output],
        "remarks": view.notes,
        "rows": [(*row, statuses[status]) for *row, status in zip(*columns, strict=True)],
        "caution": dataset.attrs["idealisation"],
    }


def _picture(figure: Figure, suffix: str) -> str:
    """As an address for an image, within which no script runs."""
    with TemporaryDirectory() as folder:
        save(figure, [path := Path(folder, f"picture.{suffix}")])
        content = base64.b64encode(path.read_bytes()).decode()
    return f"data:image/{'svg+xml' if suffix == 'svg' else suffix};base64,{content}"
