"""The named models, in families. Each module of a family declares one, as `MODEL`."""

import pkgutil
from functools import cache
from importlib import import_module
from pathlib import Path

from plates.io.parsing import known_name
from plates.models.declare.model import Model
from plates.models.declare.own import is_own, load_model


@cache
def model_modules() -> dict[str, str]:
    """The module of each shipped model, without importing any."""
    families = (each.name for each in pkgutil.iter_modules(__path__) if each.name != "declare")
    found = {
        module.name: f"{__name__}.{family}.{module.name}"
        for family in families
        for module in pkgutil.iter_modules([str(Path(__file__).with_name(family))])
        if not module.ispkg
    }
    return dict(sorted(found.items()))


def model_names() -> list[str]:
    return list(model_modules())


def find_model(name: str) -> Model:
    """A shipped model, or a user's own, named as FILE.py:FUNCTION."""
    return load_model(name) if is_own(name) else _shipped(name)


@cache
def _shipped(name: str) -> Model:
    model: Model = import_module(model_modules()[known_name(name, model_names(), "model")]).MODEL
    return model
