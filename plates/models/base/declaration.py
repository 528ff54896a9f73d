"""A model's one declaration feeds validation, help, dataset attributes, labels and the docs.

In a symbol, an underscore starts the subscript: γ′_min.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from plates.io.parsing import shown
from plates.mechanics.numerics.convergence import Converged
from plates.mechanics.rectangle.fields import Shape
from plates.mechanics.rectangle.plate import Plate
from plates.models.base.kinds import Kind
from plates.status import Status

Point = Mapping[str, Any]

REQUIRED: Any = object()


@dataclass(frozen=True)
class Parameter:
    name: str
    symbol: str
    meaning: str
    kind: Kind
    default: Any = REQUIRED  # None: it may be left out, and then has no value
    units: str = "1"
    needs: str | None = None  # another parameter, without which this one would do nothing

    @property
    def has_value(self) -> bool:
        """Whether it has one when it is not given."""
        return self.default not in (REQUIRED, None, ())

    @property
    def default_text(self) -> str:
        return (
            shown(self.default)
            if self.has_value
            else "required"
            if self.default is REQUIRED
            else "none"
        )


@dataclass(frozen=True)
class Output:
    name: str
    symbol: str
    meaning: str
    units: str = "1"
    flags: tuple[str, ...] = ()  # for an output that is one of these words, by its index


class Result(NamedTuple):
    """One point's outcome. An output left out of `values` has no answer."""

    values: dict[str, float]
    error: float = math.nan
    status: Status = Status.OK
    shape: Shape | None = None

    @classmethod
    def of(cls, names: Sequence[str], found: Converged[Any]) -> "Result":
        """From refined values with these names; the worst of their errors stands for all."""
        values = dict(zip(names, found.values.tolist(), strict=True))
        return cls(values, float(found.errors.max()), found.status, found.solution)


def each_point(solve: Callable[[Point], Result]) -> Callable[[Sequence[Point]], list[Result]]:
    """For a model whose points share no work."""
    return lambda points: list(map(solve, points))


class Detail(NamedTuple):
    """What a sketch shows beyond a rectangle with its in-plane stresses."""

    kind: str
    values: Any


ERROR = Output("error", "error", "estimated relative error of the main output")
STATUS = Output(
    "status", "status", "what became of the point", flags=tuple(s.meaning for s in Status)
)


@dataclass(frozen=True)
class Model:
    name: str
    summary: str
    parameters: tuple[Parameter, ...]
    outputs: tuple[Output, ...]  # the main one first
    solve: Callable[[Sequence[Point]], list[Result]]
    seconds: Callable[[Point], float]  # a rough cost, which sizes shards and batches
    # A sample study, for `plates new`: the range of one parameter, then fixed values.
    example: Mapping[str, Any]
    # Each raises `InputError`. Its arguments name the parameters it needs, so a grid is checked
    # on those axes alone.
    checks: tuple[Callable[..., None], ...] = ()
    plate: Callable[[Point], Plate] | None = None  # what sketches and mode plots show
    source: str = ""  # where the problem is set out
    detail: Callable[[Point], Detail] | None = None
    path_along: str = ""  # a load: points that differ in it alone are solved in one batch

    @cached_property
    def inputs(self) -> dict[str, Parameter]:
        return {parameter.name: parameter for parameter in self.parameters}

    @cached_property
    def variables(self) -> dict[str, Output]:
        """Everything that a dataset holds for a point."""
        return {output.name: output for output in (*self.outputs, ERROR, STATUS)}

    def quantity(self, name: str) -> Parameter | Output:
        return self.inputs.get(name) or self.variables[name]
