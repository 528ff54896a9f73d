"""The publications' printed numbers: test data and chart markers, never a solver's output.

Each module here but `table` lists one publication's, as `TABLES`.
"""

import pkgutil
from functools import cache
from importlib import import_module

from plates.published.table import Table


@cache
def printed_tables() -> dict[str, Table]:
    modules = [
        import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)
    ]
    return {table.name: table for module in modules for table in getattr(module, "TABLES", ())}
