"""Values from programs that share no code with ours: test data, never a solver's output.

Each module here but `reference` lists some, as `SETS`.
"""

import pkgutil
from functools import cache
from importlib import import_module

from plates.published.independent.reference import ReferenceSet


@cache
def reference_sets() -> dict[str, ReferenceSet]:
    modules = [
        import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)
    ]
    return {each.name: each for module in modules for each in getattr(module, "SETS", ())}
