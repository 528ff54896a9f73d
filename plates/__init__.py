"""Design charts and queryable datasets from the theory of elastic plates."""

import xarray

from plates.api import field, open_results, solve, sweep
from plates.errors import InputError, LookupWarning
from plates.lookup.accessor import PlatesAccessor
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

xarray.register_dataset_accessor("plates")(PlatesAccessor)
