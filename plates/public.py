"""The functions that `plates` offers. Importing them also gives each dataset its accessor."""

# ruff: noqa: F401
import xarray

from plates.api.accessor import ChartingAccessor
from plates.api.description import describe
from plates.api.schedules import check_panels, size_panels
from plates.api.solving import field, open_results, solve, sweep
from plates.models.declare.own import model
from plates.workflow.template import snakefile

xarray.register_dataset_accessor("plates")(ChartingAccessor)
