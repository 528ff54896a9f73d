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
        """The outputs at one point inside the grid, with `interpolation_error`."""
        return _warned(value_at(self._dataset, point))

    def solve(self, **point: Any) -> dict[str, Any]:
        """The outputs at any point, computed with the study's other values."""
        return solve_at(self._dataset, point)

    def slice(self, **values: Any) -> "xarray.Dataset":
        """The dataset on the axes that are not given."""
        result = interpolate(self._dataset, values)
        _warned({"warnings": warnings_of(result)})
        return result

    def least(self, condition: str, /, **values: Any) -> dict[str, Any]:
        """The least value of the one axis not given at which, say, "k>=20" holds."""
        return _warned(look_back(self._dataset, condition, values))

    def greatest(self, condition: str, /, **values: Any) -> dict[str, Any]:
        return _warned(look_back(self._dataset, condition, values, greatest=True))


def _warned(result: dict[str, Any]) -> dict[str, Any]:
    for message in result["warnings"]:
        warnings.warn(message, LookupWarning, stacklevel=3)
    return result
