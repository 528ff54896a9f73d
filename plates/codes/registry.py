"""The methods by which a schedule can be verified."""

from plates.codes.en1993.effective_width.method import EffectiveWidth
from plates.codes.en1993.nonlinear.method import Nonlinear
from plates.codes.en1993.reduced_stress.method import ReducedStress
from plates.codes.method import Method
from plates.io.parsing import known_name

METHODS: dict[str, type[Method]] = {
    "reduced-stress": ReducedStress,
    "effective-width": EffectiveWidth,
    "nonlinear": Nonlinear,
}


def find_method(name: str | None) -> type[Method] | None:
    """None leaves the choice to each row."""
    return METHODS[known_name(name, METHODS, "method")] if name else None


def default_method(is_girder: bool = False) -> type[Method]:
    """The first that is made for such a row."""
    return next(each for each in METHODS.values() if each.takes_girders == is_girder)


def name_of(method: type[Method]) -> str:
    return next(name for name, each in METHODS.items() if each is method)
