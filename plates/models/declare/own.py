"""A user's own Python function as a model."""

import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from contextvars import ContextVar
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, TypeVar

from plates.errors import InputError, unknown, within
from plates.io.kinds import Count, Flag, Kind, Number, Text
from plates.models.declare.model import REQUIRED, Model, Output, Parameter, Point, Result
from plates.models.declare.sources import Sources, active_sources
from plates.status import Status

Function = TypeVar("Function", bound=Callable[..., Any])

_KINDS: dict[str, Kind] = {"int": Count(-(10**9), 10**9), "bool": Flag(), "str": Text()}
_ANY_NUMBER = Number(-1e300, 1e300, infinite=True)
_inner_solves: ContextVar[list[tuple[float, int]]] = ContextVar("inner_solves")
_read: dict[tuple[str, Path], Sources] = {}


def model(outputs: Mapping[str, str], *, seconds: float = 0.01) -> Callable[[Function], Function]:
    """Marks a function as a model. `outputs` gives each one's meaning, the main one first.

    The function's arguments are the parameters, and it returns a mapping of the outputs.
    `seconds` is the rough cost of a call, which sizes the shards. A study names it as
    FILE.py:FUNCTION.

    >>> @plates.model({"sigma_cr": "critical stress in MPa"})
    ... def steel_plate(aspect, slenderness=100):
    ...     k = plates.solve("panel", aspect=aspect, sigma_x=1)["k"]
    ...     return {"sigma_cr": k * 189_800 / slenderness**2}
    >>> round(steel_plate(1)["sigma_cr"], 1)
    75.9
    """
    if not isinstance(outputs, Mapping) or not outputs or {"error", "status"} & set(outputs):
        raise InputError(
            'name the outputs, other than error and status: @plates.model({"k": "its meaning"}).'
        )

    def mark(function: Function) -> Function:
        function.__dict__["plates_model"] = dict(outputs), max(float(seconds), 1e-6)
        return function

    return mark


def note_accuracy(error: float, status: int) -> None:
    """Within a user's model, a point takes the worst error and status of the solves it made."""
    _inner_solves.get([]).append((error, status))


def is_own(name: str) -> bool:
    return ".py:" in name


def source_file(name: str) -> Path:
    return Path(name.rpartition(":")[0].strip())


def load_model(name: str, sources: Sources | None = None) -> Model:
    """From `sources` if they are given, and else from the files as they are now."""
    file = name.rpartition(":")[0].strip()
    if not (sources := sources or active_sources(file)):
        if not (path := Path(file)).is_file():
            raise InputError(
                f"model: there is no file {path}. Give its path from the working folder."
            )
        key = file, path.resolve()
        if not ((sources := _read.get(key)) and sources.is_current()):
            sources = _read[key] = Sources(file)
    with within(f"model: {file}"):
        return _declared(name, file, sources)


@lru_cache(64)
def _declared(name: str, file: str, sources: Sources) -> Model:
    try:
        found = sources.run(file)
    except Exception as error:
        _read.clear()  # the mend may be a file that is not there yet
        raise InputError(f"cannot be run ({type(error).__name__}: {error}). Mend it.") from None
    wanted = name.rpartition(":")[2].strip()
    if wanted not in found:
        raise unknown("function", wanted, [n for n, f in found.items() if inspect.isfunction(f)])
    function = found[wanted]
    if not hasattr(function, "plates_model"):
        raise InputError(f'{wanted} names no outputs. Put @plates.model({{"k": "..."}}) above it.')
    outputs, seconds = function.plates_model
    parameters = tuple(map(_parameter, inspect.signature(function).parameters.values()))
    if clash := {p.name for p in parameters} & {*outputs, "error", "status"}:
        raise InputError(f"{min(clash)} is both a parameter and an output. Rename one.")
    return Model(
        name,
        (inspect.getdoc(function) or wanted).splitlines()[0],
        parameters,
        tuple(Output(key, key, meaning) for key, meaning in outputs.items()),
        partial(_solve_with, sources, partial(_solve, function, tuple(outputs))),
        seconds=lambda point: seconds,
        example={},
        idealisation="",  # nothing is known of it
        sources=sources,
    )


def _parameter(argument: inspect.Parameter) -> Parameter:
    if argument.kind not in (argument.POSITIONAL_OR_KEYWORD, argument.KEYWORD_ONLY):
        raise InputError(f"the argument {argument} has no name to sweep. Name every argument.")
    default = REQUIRED if argument.default is argument.empty else argument.default
    hint: Any = type(default) if isinstance(default, str | bool) else argument.annotation
    kind = _KINDS.get(str(getattr(hint, "__name__", hint)), _ANY_NUMBER)
    return Parameter(argument.name, argument.name, argument.name.replace("_", " "), kind, default)


def _solve_with(
    sources: Sources, solve: Callable[[Sequence[Point]], list[Result]], points: Sequence[Point]
) -> list[Result]:
    with sources.active():  # for the imports within its functions
        return solve(points)


def _solve(
    function: Callable[..., Any], names: tuple[str, ...], points: Sequence[Point]
) -> list[Result]:
    results = []
    for point in points:
        solves: list[tuple[float, int]] = []
        token = _inner_solves.set(solves)
        try:
            returned = function(**point)
        finally:
            _inner_solves.reset(token)
        values = returned if isinstance(returned, Mapping) else {names[0]: returned}
        error = values.get("error", max((e for e, _ in solves if e == e), default=math.nan))
        status = values.get("status", max((s for _, s in solves), default=0))
        results.append(Result({n: float(values[n]) for n in names}, float(error), Status(status)))
    return results
