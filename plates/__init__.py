"""Design charts and queryable datasets from the theory of elastic plates."""

from plates.api import open_results, solve, sweep
from plates.errors import InputError

__all__ = ["InputError", "open_results", "solve", "sweep"]
