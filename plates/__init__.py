"""Design charts and queryable datasets from the theory of elastic plates."""

import wrapt

from plates.api import field, open_results, solve, sweep
from plates.errors import InputError, LookupWarning
from plates.models.base.own import model
from plates.workflow.template import snakefile

__all__ = [
    "InputError",
    "LookupWarning",
    "field",
    "model",
    "open_results",
    "snakefile",
    "solve",
    "sweep",
]

# xarray is slow to import and most jobs do without it, so the accessor waits until it is there.
wrapt.register_post_import_hook("plates.lookup.accessor:register", "xarray")
