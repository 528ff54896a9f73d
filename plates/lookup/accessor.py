"""`dataset.plates`, on any dataset that plates wrote."""

import warnings
from typing import TYPE_CHECKING, Any

from plates.errors import InputError, LookupWarning
from plates.lookup.interpolation import interpolate, solve_at, value_at, warnings_of
from plates.lookup.inverse import look_back

if TYPE_CHECKING:
    import xarray


class PlatesAccessor:
    def __init__(self, dataset: "xarray.Dataset") -> None:
        if "status" not in dataset or "model" not in dataset.attrs:
            raise InputError("this is not a whole plates dataset. Keep its status and attributes.")
        self._dataset = dataset

    def at(self, **point: Any) -> dict[str, Any]:
        """The outputs at one point inside the grid, with `interpolation_error`.

        >>> grid = plates.sweep("panel", {"aspect": [1, 1.1, 1.2]}, sigma_x=1)
        >>> round(grid.plates.at(aspect=1.15)["k"], 1)
        4.1
        """
        return _warned(value_at(self._dataset, point))

    def solve(self, **point: Any) -> dict[str, Any]:
        """The outputs at any point, computed with the study's other values.

        >>> grid = plates.sweep("panel", {"aspect": [1, 2]}, sigma_x=1)
        >>> round(grid.plates.solve(aspect=0.5)["k"], 2)
        6.25
        """
        return solve_at(self._dataset, point)

    def slice(self, **values: Any) -> "xarray.Dataset":
        """The dataset on the axes that are not given.

        >>> grid = plates.sweep("panel", {"aspect": [1, 2], "psi": [0, 1]}, sigma_x=1)
        >>> grid.plates.slice(psi=1)["k"].dims
        ('aspect',)
        """
        result = interpolate(self._dataset, values)
        _warned({"warnings": warnings_of(result)})
        return result

    def least(self, condition: str, /, **values: Any) -> dict[str, Any]:
        """The least value of the one axis not given at which, say, "k>=20" holds.

        >>> grid = plates.sweep("panel", {"aspect": [0.5, 0.6, 0.7, 0.8]}, sigma_x=1)
        >>> round(grid.plates.least("k<=5")["aspect"], 1)
        0.6
        """
        return _warned(look_back(self._dataset, condition, values))

    def greatest(self, condition: str, /, **values: Any) -> dict[str, Any]:
        """As `least`, from the other end.

        >>> grid = plates.sweep("panel", {"aspect": [0.5, 0.6, 0.7, 0.8]}, sigma_x=1)
        >>> round(grid.plates.greatest("k>=5")["aspect"], 1)
        0.6
        """
        return _warned(look_back(self._dataset, condition, values, greatest=True))


def _warned(result: dict[str, Any]) -> dict[str, Any]:
    for message in result["warnings"]:
        warnings.warn(message, LookupWarning, stacklevel=3)
    return result
