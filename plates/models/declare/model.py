"""A model's one declaration feeds validation, help, dataset attributes, labels and the docs.

In a symbol, an underscore starts the subscript: γ′_min.
"""

import math
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from plates.io.kinds import Kind
from plates.io.parsing import shown
from plates.mechanics.numerics.convergence import Converged
from plates.mechanics.rectangle.fields import Shape
from plates.mechanics.rectangle.plate import Plate
from plates.models.declare.sources import Sources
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
    optional: bool = False  # whether a point that is solved may be without it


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


class SketchedLoad(NamedTuple):
    """The values of a `Detail` of the kind "slab"."""

    kind: str = "uniform"
    x: float = 0.5
    y: float = 0.5
    stressed: bool = False  # whether in-plane stresses are drawn around the plate
    symbol: str = "q"
    ends: tuple[float, float] = (1.0, 1.0)  # a trapezoidal pressure at y = 0 and y = b, over q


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
    # In what a real plate differs from the model, in whole sentences. Results state it on the spot.
    idealisation: str | Callable[[Point], str]
    # Each raises `InputError`. Its arguments name the parameters it needs, so a grid is checked
    # on those axes alone.
    checks: tuple[Callable[..., None], ...] = ()
    plate: Callable[[Point], Plate] | None = None  # what sketches and mode plots show
    source: str = ""  # where the problem is set out
    detail: Callable[[Point], Detail] | None = None
    path_along: str = ""  # a load: points that differ in it alone are solved in one batch
    # By design code and output, what that code gives at a point; NaN where it is silent. A word
    # names another output, for a formula that needs the model's help.
    codes: Mapping[str, Mapping[str, Callable[[Point], float] | str]] = field(default_factory=dict)
    # What a user must be told of these outputs, which are one point's or arrays, in sentences.
    cautions: Callable[[Mapping[Any, Any]], list[str]] = lambda outputs: []
    thickness: Callable[[Point], float] | None = None  # in mm, if loads are per unit length
    length: str = "b"  # the unit of a field's coordinates
    # In a sketch, at y = 0 and at y = b; then, if they differ too, those for σ_y and τ.
    stress_symbols: tuple[str, ...] = ("σ_x", "ψσ_x")
    sketch_caption: str = ""
    sources: Sources | None = field(default=None, compare=False)  # the files of a user's own

    @cached_property
    def inputs(self) -> dict[str, Parameter]:
        return {parameter.name: parameter for parameter in self.parameters}

    @cached_property
    def variables(self) -> dict[str, Output]:
        """Everything that a dataset holds for a point."""
        return {output.name: output for output in (*self.outputs, ERROR, STATUS)}

    def quantity(self, name: str) -> Parameter | Output:
        return self.inputs.get(name) or self.variables[name]

    def varying(self, names: Collection[str]) -> "Model":
        """Without the outputs that only repeat these parameters, which a dataset holds already."""
        kept = tuple(output for output in self.outputs if output.name not in names)
        return self if len(kept) == len(self.outputs) else replace(self, outputs=kept)

    def idealised(self, points: Iterable[Point]) -> str:
        """Each sentence that holds for any of these points, once."""
        if isinstance(self.idealisation, str):
            return self.idealisation
        texts = dict.fromkeys(map(self.idealisation, points))
        return " ".join(dict.fromkeys(s for text in texts for s in re.split(r"(?<=\.) ", text)))
