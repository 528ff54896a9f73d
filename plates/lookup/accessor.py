"""`dataset.plates`, on any dataset that plates wrote."""

import warnings
from typing import TYPE_CHECKING, Any

from plates.errors import InputError, LookupWarning
from plates.io.parsing import folded
from plates.lookup.interpolation import (
    interpolate,
    reduction_warnings,
    status_warnings,
    value_at,
    warnings_of,
)
from plates.lookup.inverse import look_back, look_back_along
from plates.lookup.points import at_points, every_axis_given, is_many
from plates.lookup.solving import solve_at
from plates.studies.data.attributes import outputs_of
from plates.studies.data.fit import read_fit, solve_fit
from plates.studies.data.readings import held_values
from plates.studies.data.reductions.declaration import read_reduction, settled
from plates.studies.data.reductions.run import reduced
from plates.studies.data.sensitivity import read_sensitivity, sensitivity_rows

if TYPE_CHECKING:
    import pandas
    import xarray


class PlatesAccessor:
    def __init__(self, dataset: "xarray.Dataset") -> None:
        if "status" not in dataset or "model" not in dataset.attrs:
            raise InputError("this is not a whole plates dataset. Keep its status and attributes.")
        self._dataset = dataset

    def at(self, points: "pandas.DataFrame | None" = None, /, **point: Any) -> Any:
        """The outputs at one point inside the grid, as a dictionary with `interpolation_error`.

        With sequences, or a DataFrame with a column for each axis, it is a dataset along `point`.

        >>> grid = plates.sweep("panel", {"aspect": [1, 1.1, 1.2]}, sigma_x=1)
        >>> round(grid.plates.at(aspect=1.15)["k"], 1)
        4.1
        >>> grid.plates.at(aspect=[1, 1.15])["k"].values.round(1).tolist()
        [4.0, 4.1]
        """
        given = self._with_columns(points, point)
        if not is_many(self._dataset, given):
            return _warned(value_at(self._dataset, given))
        result = every_axis_given(at_points(self._dataset, given))
        _warned({"warnings": warnings_of(result)})
        return result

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
        result = (at_points if is_many(self._dataset, values) else interpolate)(
            self._dataset, values
        )
        _warned({"warnings": warnings_of(result)})
        return result

    def least(
        self, condition: str, points: "pandas.DataFrame | None" = None, /, **values: Any
    ) -> Any:
        """The least value of the one axis not given at which, say, "k>=20" holds.

        It is a dataset if the values are sequences or a DataFrame, or if `over` names the axis that
        is sought. Other axes may then stay open.

        >>> grid = plates.sweep("panel", {"aspect": [0.5, 0.6, 0.7, 0.8]}, sigma_x=1)
        >>> round(grid.plates.least("k<=5")["aspect"], 1)
        0.6
        """
        return self._look_back(condition, self._with_columns(points, values), False)

    def greatest(
        self, condition: str, points: "pandas.DataFrame | None" = None, /, **values: Any
    ) -> Any:
        """As `least`, from the other end.

        >>> grid = plates.sweep("panel", {"aspect": [0.5, 0.6, 0.7, 0.8]}, sigma_x=1)
        >>> round(grid.plates.greatest("k>=5")["aspect"], 1)
        0.6
        """
        return self._look_back(condition, self._with_columns(points, values), True)

    def reduce(self, **keys: Any) -> "xarray.Dataset":
        """A dataset with fewer axes. It takes the keys of an entry under a study's `reduce`.

        >>> grid = plates.sweep("panel", {"aspect": [1, 2], "psi": [0, 0.5, 1]}, sigma_x=1)
        >>> worst = grid.plates.reduce(min="k", over="psi")
        >>> worst["k"].values.round(2).tolist(), worst["psi"].values.tolist()
        ([4.0, 4.0], [1.0, 1.0])
        """
        reduction = settled(read_reduction(_without_source(keys)), self._dataset)
        result = reduced(self._dataset, reduction)
        _warned({"warnings": reduction_warnings(result, reduction)})
        return result

    def fit(self, **keys: Any) -> dict[str, Any]:
        """A design formula. It takes the keys of an entry under a study's `fit`.

        >>> grid = plates.sweep("panel", {"aspect": [1, 1.5, 2, 3, 5]}, tau=1)
        >>> rule = grid.plates.fit(output="k", form="c1 + c2 / aspect**2", side="below")
        >>> list(rule["coefficients"]), rule["above"], rule["below"] < 0.05
        (['c1', 'c2'], 0.0, True)
        """
        return _warned(solve_fit(self._dataset, read_fit(_without_source(keys))))

    def sensitivity(self, *outputs: str) -> "pandas.DataFrame":
        """Sobol′ indices, by default of the main output, from a sample with `sensitivity`.

        >>> vary = {"aspect": {"uniform": [1, 3]}, "psi": {"uniform": [0, 1]}}
        >>> keys = {"sample": {"points": 64, "vary": vary}, "sensitivity": "k"}
        >>> indices = plates.sweep("panel", {}, sigma_x=1, **keys).plates.sensitivity()
        >>> indices.set_index("parameter")["total"].idxmax()
        'psi'
        """
        import pandas

        named = read_sensitivity(outputs or outputs_of(self._dataset)[:1], self._dataset)
        return pandas.DataFrame(sensitivity_rows(self._dataset, named))

    def _look_back(self, condition: str, values: dict[str, Any], greatest: bool) -> Any:
        over = None if "over" in self._dataset.variables else values.pop("over", None)
        if not over and not is_many(self._dataset, values):
            return _warned(look_back(self._dataset, condition, values, greatest=greatest), 4)
        result = look_back_along(self._dataset, condition, values, over, greatest=greatest)
        _warned({"warnings": status_warnings(result)}, 4)
        return result

    def _with_columns(self, points: Any, values: dict[str, Any]) -> dict[str, Any]:
        """A table's columns that name parameters. Its others are the user's own."""
        if points is None:
            return values
        if not hasattr(points, "items"):
            raise InputError("give the points as a DataFrame, or by name as in aspect=[1, 2].")
        known = {folded(str(name)) for name in (*self._dataset.coords, *held_values(self._dataset))}
        return {str(n): each for n, each in points.items() if folded(str(n)) in known} | values


def _without_source(keys: dict[str, Any]) -> dict[str, Any]:
    if "from" in keys:
        raise InputError("from belongs in a study file. Here, call this on the reduced dataset.")
    return keys


def _warned(result: dict[str, Any], depth: int = 3) -> dict[str, Any]:
    for message in result["warnings"]:
        warnings.warn(message, LookupWarning, stacklevel=depth)
    return result
