"""A chart as a study file describes it."""

import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from plates.io.parsing import listed
from plates.studies.data.grid import Grid
from plates.studies.spec.looks import ON_CURVES, Size
from plates.studies.spec.overlay import Overlay


@dataclass(frozen=True)
class Chart:
    title: str
    x: str
    y: str
    z: str | None = None
    note: str = ""
    symbol: str = ""  # for z, or else y, in place of the model's
    along: str | None = None  # the swept parameter that runs along each curve
    also: tuple[str, ...] = ()
    lines: tuple[str, ...] = ()
    styles: str | None = None
    panels: tuple[str, ...] = ()
    at: dict[str, tuple[Any, ...]] = field(default_factory=dict)
    log: str = ""
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    levels: tuple[float, ...] = ()
    ends_at: str | None = None
    compare: tuple[str, ...] = ()
    published: tuple[str, ...] = ()
    codes: tuple[str, ...] = ()
    rows: tuple[str, ...] = ()  # the outputs of a table, whose columns are the values of x
    divisors: tuple[str, ...] = ()
    source: str = ""  # the reduction that it shows, in place of the whole dataset
    bins: int | None = None  # a histogram of x has these; 0 leaves their number to the sample
    fit: Any = None  # the name of a fit, or the fit itself, which is drawn over its residuals
    sensitivity: tuple[str, ...] = ()  # the outputs whose Sobol indices are drawn as bars
    overlay: tuple[Overlay, ...] = ()
    figure: Size | None = None
    x_label: str | None = None
    y_label: str | None = None
    labels: tuple[str, ...] = ()
    legend: str = ON_CURVES
    colours: tuple[str, ...] = ()
    markers: tuple[str, ...] = ()
    share_y: bool = True
    mplstyle: Path | str = ""

    @property
    def plotted(self) -> tuple[str, ...]:
        """The quantities that published points and design codes are matched to."""
        return (self.z,) if self.z else (self.y, *self.also)

    @property
    def files(self) -> list[Path]:
        """The user's own, which it is drawn from."""
        named = (self.mplstyle, *(each.source for each in self.overlay))
        return [each for each in named if isinstance(each, Path)]

    def results(self, study: str) -> dict[str, str]:
        """Those that it is drawn from, each by a key and its path within the results."""

        def data(study: str, reduction: str) -> str:
            return f"{study}/reduced/{reduction}.nc" if reduction else f"{study}/dataset.nc"

        found = {"dataset": data(study, self.source)}
        found |= {f"comparison_{name}": f"{study}/comparisons/{name}.nc" for name in self.compare}
        if self.fit:
            found["fit"] = f"{study}/fits/{self.fit}.json"
        if self.sensitivity:
            found["sensitivity"] = f"{study}/sensitivity.csv"
        for number, each in enumerate(self.overlay):
            if each.kind == "study":
                found[f"overlay_{number}"] = data(each.source, each.reduction)
            elif each.kind == "fit":
                found[f"overlay_{number}"] = f"{study}/fits/{each.source}.json"
        return found

    def values(self, grid: Grid, name: str) -> tuple[Any, ...]:
        """The values of a parameter that the chart shows."""
        if name not in self.at:
            return grid.values(name)
        return tuple(v for v in grid.values(name) if any(same(v, w) for w in self.at[name]))


def same(one: Any, other: Any) -> bool:
    """Equal, apart from the digits lost in writing 1/3 as a decimal."""
    if isinstance(one, tuple) or isinstance(other, tuple):
        one, other = listed(one), listed(other)
        return len(one) == len(other) and all(map(same, one, other))
    if isinstance(one, float | int) and isinstance(other, float | int):
        return math.isclose(one, other, rel_tol=1e-6)
    return bool(one == other)
