"""The form in which printed numbers are kept."""

from typing import Any, NamedTuple


class Source(NamedTuple):
    short: str
    citation: str


class Entry(NamedTuple):
    parameters: dict[str, Any]
    output: str
    printed: float
    method: str | None = None  # the author's, if the model offers it
    misprint: str = ""  # why the author's own method does not give the printed value
    unit: float = 1.0  # the publication's unit, in the model's
    power: float = 1.0  # −1 where it prints a divisor, 2 where it prints a root
    place: tuple[tuple[str, float], ...] = ()  # other outputs, against which a chart may mark it

    @property
    def value(self) -> float:
        return float(self.printed**self.power * self.unit)

    def as_printed(self, value: float) -> float:
        """The model's value, in the publication's form."""
        return float((value / self.unit) ** (1 / self.power))


class Table(NamedTuple):
    name: str
    source: Source
    title: str
    model: str
    entries: list[Entry]
    rtol: float  # how closely the author's method reproduces it, for the reason in `remark`
    remark: str
    unsafe: int  # +1 if a value too high is unsafe, −1 if one too low is, 0 if neither
    atol: float = 0.0  # half a unit of the last printed digit, where that matters
    harmless: tuple[str, ...] = ()  # outputs that have no unsafe side
    assumed: tuple[tuple[str, Any], ...] = ()  # parameters with which to compare test results
    cause: str = ""  # of its large deviations from the converged values


NADAI = Source(
    "Nádai 1925",
    "A. Nádai, Die elastischen Platten, Springer, 1925. doi:10.1007/978-3-662-11487-2",
)
