"""Digests of what decides a dataset's numbers: its grid, and the code of its model."""

from functools import cache

import numpy
import scipy

from plates.execution.code import code_digest, digest
from plates.models import model_modules, model_names
from plates.models.declare.model import Model
from plates.models.declare.own import source_file
from plates.studies.data.grid import Grid

_BATCH, _REFINEMENT = "plates.studies.data.batch", "plates.studies.data.refinement"


def grid_fingerprint(grid: Grid) -> str:
    """Changes when the grid does, or the code of any module that its model imports."""
    placing = code_digest(_REFINEMENT) if grid.refined else ""
    return digest(grid.to_json(), solver_digest(grid.model), placing)


def provenance(grid: Grid) -> dict[str, str]:
    """Attributes by which a dataset can be told from the study and the solver as they stand now.

    The study's leaves out the defaults and the shipped code, so a new release does not change it.
    """
    own = grid.model.sources
    study = _study_digest(grid, own.code if own else b"")
    return {"study_digest": study, "solver_digest": solver_digest(grid.model)}


def has_study_digest(grid: Grid, stored: object) -> bool:
    own = grid.model.sources
    if stored == _study_digest(grid, own.code if own else b""):
        return True
    # Earlier releases took the bytes of the model's one file.
    file = source_file(grid.model.name)
    return bool(own) and file.is_file() and stored == _study_digest(grid, file.read_bytes())


def _study_digest(grid: Grid, source: object) -> str:
    inputs = grid.model.inputs
    stated = {key: value for key, value in grid.fixed.items() if value != inputs[key].default}
    parts = sorted(stated.items()), grid.axes, sorted(grid.cases.items()), grid.refined
    return digest(grid.model.name, *parts, source, *grid.additions.items())


def solver_digest(model: Model) -> str:
    if not model.sources:
        return model_digest(model.name)
    inner = sorted(name for name in model.sources.outside if name.startswith("plates."))
    # It may call any shipped model.
    shipped = code_digest(*inner, "plates.studies.data.case", _REFINEMENT)
    return digest(model.sources.code, shipped, *map(model_digest, model_names()))


@cache
def model_digest(name: str) -> str:
    """Of a shipped model. With the libraries in it, every point has the versions that are named."""
    return digest(code_digest(model_modules()[name], _BATCH), numpy.__version__, scipy.__version__)
