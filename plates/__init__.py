"""Design charts and queryable datasets from the theory of elastic plates.

`describe` lists the models. `solve`, `sweep` and `field` compute with them, and `check_panels` and
`size_panels` verify real panels. Each dataset has a `.plates` accessor that reads values back.

>>> round(plates.solve("panel", aspect=1, sigma_x=1)["k"], 3)
4.0
"""

import xarray

from plates.api.description import describe
from plates.api.schedules import check_panels, size_panels
from plates.api.solving import field, open_results, solve, sweep
from plates.errors import InputError, LookupWarning
from plates.lookup.accessor import PlatesAccessor
from plates.models.declare.own import model
from plates.version import __version__
from plates.workflow.template import snakefile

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

xarray.register_dataset_accessor("plates")(PlatesAccessor)
