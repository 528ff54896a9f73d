"""The named models. Each module here declares one, as `MODEL`."""

import pkgutil
from functools import cache
from importlib import import_module

from plates.io.parsing import known_name
from plates.models.base.declaration import Model
from plates.models.base.own import is_own, load_model


def model_names() -> list[str]:
    return [module.name for module in pkgutil.iter_modules(__path__) if not module.ispkg]


def find_model(name: str) -> Model:
    """A shipped model, or a user's own, named as FILE.py:FUNCTION."""
    return load_model(name) if is_own(name) else _shipped(name)


@cache
def _shipped(name: str) -> Model:
    model: Model = import_module(f"{__name__}.{known_name(name, model_names(), 'model')}").MODEL
    return model
