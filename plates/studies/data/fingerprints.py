"""Digests of code and settings, which tell Snakemake what an edit has outdated."""

import hashlib
import re
from functools import cache
from pathlib import Path

import numpy
import scipy

from plates.models import model_modules, model_names
from plates.models.declare.own import is_own, source_file
from plates.studies.data.grid import Grid

_ROOT = Path(__file__).parents[3]
_IMPORT = re.compile(r"^\s*from (plates[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


def grid_fingerprint(grid: Grid) -> str:
    """Changes when the grid does, or any module that its model imports."""
    placing = code_digest("plates.studies.data.refinement") if grid.refined else ""
    return digest(grid.to_json(), model_digest(grid.model.name), placing)


def provenance(grid: Grid) -> dict[str, str]:
    """Attributes by which a dataset can be told from the study as it stands now.

    They leave out the defaults and the shipped code, so a new release does not change them.
    """
    inputs, name = grid.model.inputs, grid.model.name
    stated = {key: value for key, value in grid.fixed.items() if value != inputs[key].default}
    source = source_file(name).read_bytes() if is_own(name) else b""
    parts = sorted(stated.items()), grid.axes, sorted(grid.cases.items()), grid.refined
    return {"study_digest": digest(name, *parts, source)}


def model_digest(name: str) -> str:
    if is_own(name):  # it may call any shipped model
        return digest(source_file(name).read_bytes(), *map(model_digest, model_names()))
    # With the libraries in it, a dataset's attributes name the versions that solved every point.
    code = code_digest(model_modules()[name], "plates.studies.data.batch")
    return digest(code, numpy.__version__, scipy.__version__)


@cache
def code_digest(*modules: str) -> str:
    """Of these modules and all that they import from the package."""
    sources: dict[str, bytes] = {}
    waiting = list(modules)
    while waiting:
        name = waiting.pop()
        if name not in sources:
            sources[name], imported = _read_module(name)
            waiting += imported
    return digest(sorted(sources.items()))


@cache
def folder_digest(*folders: str) -> str:
    """Of every file in or below these folders of the package."""
    found = (path for folder in folders for path in (_ROOT / "plates" / folder).rglob("*.*"))
    files = sorted(path for path in found if "__pycache__" not in path.parts)
    return digest([path.read_bytes() for path in files])


@cache
def _read_module(name: str) -> tuple[bytes, list[str]]:
    path = _ROOT.joinpath(*name.split("."))
    path = path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
    if not path.is_file():
        return b"", []
    source, imported = path.read_bytes(), []
    for package, names in _IMPORT.findall(source.decode()):
        imported += [package, *(f"{package}.{each}" for each in re.findall(r"\w+", names))]
    return source, imported
