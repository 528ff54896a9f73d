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
