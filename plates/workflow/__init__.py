"""What the Snakemake rules call."""

import sys
from importlib import import_module
from types import ModuleType


class _Released(ModuleType):
    """Stands for a module that the rules of an earlier release import."""

    def __getattr__(self, name: str) -> object:
        if name not in ("Project", "REFUSAL", "Run", "time_by_study"):
            raise AttributeError(name)
        return getattr(import_module("plates.workflow.released"), name)


for _name in (f"{__name__}.{each}" for each in ("project", "run", "timing")):
    sys.modules[_name] = _Released(_name)
