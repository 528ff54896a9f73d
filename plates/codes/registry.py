"""The methods by which a schedule can be verified. The first is the default."""

from plates.codes.en1993.reduced_stress.method import ReducedStress
from plates.codes.method import Method
from plates.io.parsing import known_name

METHODS: dict[str, type[Method]] = {"reduced-stress": ReducedStress}


def find_method(name: str | None = None) -> type[Method]:
    return METHODS[known_name(name or next(iter(METHODS)), METHODS, "method")]
