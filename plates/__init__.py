"""Design charts and queryable datasets from the theory of elastic plates.

`describe` lists the models. `solve`, `sweep` and `field` compute with them, and `check_panels` and
`size_panels` verify real panels. Each dataset has a `.plates` accessor that reads values back.

>>> round(plates.solve("panel", aspect=1, sigma_x=1)["k"], 3)
4.0
"""

# ruff: noqa: F405
import sys
from importlib import import_module
from pathlib import PurePath
from typing import TYPE_CHECKING

from plates.errors import InputError, LookupWarning
from plates.version import __version__

__all__ = [
    "InputError",
    "LookupWarning",
    "__version__",
    "check_panels",
    "describe",
    "field",
    "model",
    "open_results",
    "size_panels",
    "snakefile",
    "solve",
    "sweep",
]


def _is_the_command() -> bool:
    """Whether Python was started as `plates` or as `python -m plates`."""
    program = sys.orig_argv[-len(sys.argv) :][:1]
    return any(PurePath(each).name in ("plates", "plates.exe") for each in program)


# A script needs the accessor from the start. The command imports only what it comes to use.
if TYPE_CHECKING or not _is_the_command():
    from plates.public import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'plates' has no attribute {name!r}")
        return getattr(import_module("plates.public"), name)
