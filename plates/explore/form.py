"""A model's form, made from its declaration, and what has been typed into it."""

import keyword
import math
import re
import shlex
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import yaml

from plates.errors import InputError
from plates.io.kinds import Choice, Count, Flag, Number
from plates.io.parsing import known_name, number, shown
from plates.models.declare.critical import Sizes, size_parameters
from plates.models.declare.model import REQUIRED, Model, Parameter, Point
from plates.studies.data.grid import make_grid

MOST_POINTS = 1000
_POINTS = 41
_ALWAYS_SHOWN = ("edges", "sigma_x", "psi", "sigma_y", "tau")


def example(model: Model) -> dict[str, str]:
    """The arguments that a new form starts with. The example's range gives its middle."""
    asked = {f"p.{name}": shown(value) for name, value in list(model.example.items())[1:]}
    for name, (low, high) in list(model.example.items())[:1]:
        parameter = model.inputs[name]
        # One that can be done without, such as a stiffener's height, would override another.
        if parameter.default is not None or Form(model, asked).mistakes:
            is_whole = isinstance(parameter.kind, Count)
            asked[f"p.{name}"] = shown((low + high) // 2 if is_whole else (low + high) / 2)
    return asked


def options(parameter: Parameter) -> tuple[str, ...]:
    kind = parameter.kind
    return kind.options if isinstance(kind, Choice) else ("true", "false") * isinstance(kind, Flag)


class Form:
    """From the arguments `p.PARAMETER`, `size.NAME`, `sweep`, `from`, `to`, `points` and `values`.

    `mistakes` has a message for each argument at fault, and under "" one that belongs to none.
    """

    def __init__(self, model: Model, asked: Mapping[str, str]) -> None:
        self.model, self.mistakes = model, dict[str, str]()
        self.asked = {name: text.strip() for name, text in asked.items() if text.strip()}
        self.swept = self.asked.get("sweep", "")
        self.swept = self.swept and known_name(self.swept, model.inputs, "parameter")
        fixed = [each for each in model.parameters if each.name != self.swept]
        self.given, self.values = self._read("p", fixed)
        self.axis = self._axis() if self.swept else None
        self.point: Point | None = None
        if not self.mistakes:
            self._check_together()
        self.sizes: Sizes | None = None
        if any(name.startswith("size.") for name in self.asked) and not self.swept:
            lengths = size_parameters(model)
            if len(sizes := self._read("size", lengths)[1]) >= 2 and not self.mistakes:
                self.sizes = Sizes(*(sizes.get(each.name, each.default) for each in lengths))

    def is_prominent(self, parameter: Parameter) -> bool:
        name = parameter.name
        is_used = f"p.{name}" in self.asked or name in (*self.model.example, *_ALWAYS_SHOWN)
        return is_used or parameter.default is REQUIRED or len(self.model.parameters) < 9

    @property
    def command(self) -> str:
        if self.swept:
            return "snakemake results/my_sweep/dataset.nc"
        pairs = (f"{name}={text}" for name, text in self.given.items())
        return shlex.join(["plates", "solve", self.model.name, *pairs])

    @property
    def study(self) -> str:
        keys = {"model": self.model.name, "fixed": self._plain, "sweep": {self.swept: self.axis}}
        return yaml.safe_dump(keys, sort_keys=False, default_flow_style=None, allow_unicode=True)

    @property
    def python(self) -> str:
        arguments = [repr(self.model.name), *[repr({self.swept: self.axis})] * bool(self.swept)]
        for name, value in self._plain.items():
            arguments.append(
                f"**{ {name: value} }" if keyword.iskeyword(name) else f"{name}={value!r}"
            )
        return (
            f"import plates\n\nplates.{'sweep' if self.swept else 'solve'}({', '.join(arguments)})"
        )

    @property
    def _plain(self) -> dict[str, Any]:
        """Numbers as numbers, and all else as it was typed."""
        return {name: _literal(self.values[name], text) for name, text in self.given.items()}

    @contextmanager
    def _beside(self, argument: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.mistakes[argument] = str(error)

    def _read(
        self, prefix: str, parameters: list[Parameter]
    ) -> tuple[dict[str, str], dict[str, Any]]:
        texts, values = {}, {}
        for each in parameters:
            with self._beside(argument := f"{prefix}.{each.name}"):
                if argument in self.asked:
                    values[each.name] = each.kind.parse(self.asked[argument])
                    texts[each.name] = self.asked[argument]
                elif each.default is REQUIRED:
                    raise InputError(f"This is needed. Give {each.kind}.")
        return texts, values

    def _axis(self) -> Any:
        """As a study file has it: a list, or a range."""
        parameter, keys = self.model.inputs[self.swept], dict[str, Any]()
        listed = [each.strip() for each in self.asked.get("values", "").split(";") if each.strip()]
        if listed := listed or list(options(parameter)):
            with self._beside("values"):
                _limit(len(listed))
                return [_literal(parameter.kind.parse(text), text) for text in listed]
            return None
        for end in ("from", "to"):
            with self._beside(end):
                if end not in self.asked:
                    raise InputError("Give both ends, or list the values.")
                parameter.kind.parse(self.asked[end])
                keys[end] = _literal(Number(-1e300, 1e300).parse(self.asked[end]), "")
        with self._beside("points"):
            if isinstance(parameter.kind, Count) and "points" not in self.asked and len(keys) == 2:
                _limit(abs(keys["to"] - keys["from"]) + 1)
                return keys | {"step": 1 if keys["to"] >= keys["from"] else -1}
            _limit(number(points := self.asked.get("points", _POINTS)))
            keys["points"] = Count(2, MOST_POINTS).parse(points)
        return keys

    def _check_together(self) -> None:
        try:
            grid = make_grid(
                self.model.name, {self.swept: self.axis} if self.swept else {}, self.given
            )
            self.point = grid.point(grid.size // 2)
        except InputError as error:
            # It stands beside the first parameter that it names. A lone "a" may be the article.
            words = re.findall(r"^\w+\b|\b\w\w+\b", str(error))
            name = next((word for word in words if word in self.model.inputs), "")
            self.mistakes[name and ("sweep" if name == self.swept else f"p.{name}")] = str(error)


def _limit(points: float) -> None:
    if points > MOST_POINTS:
        raise InputError(
            f"{points:,.0f} points are past the limit of {MOST_POINTS:,}. "
            "Give fewer, or run a study."
        )


def _literal(value: Any, text: str) -> Any:
    if isinstance(value, float) and math.isfinite(value):
        return int(value) if value.is_integer() and abs(value) < 1e15 else value
    return value if isinstance(value, int) else text
