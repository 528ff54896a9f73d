"""The form in which another program's values are kept."""

from collections.abc import Mapping
from typing import Any, NamedTuple


class Reference(NamedTuple):
    case: str  # a short name
    parameters: Mapping[str, Any]  # as `plates.solve` takes them
    output: str
    value: float


class ReferenceSet(NamedTuple):
    name: str
    title: str  # what is compared
    program: str  # what computed the values, and how
    model: str
    tolerance: float  # the relative difference that the tests allow
    references: tuple[Reference, ...]
    remark: str = ""  # why the two differ, where they do
    disputed: bool = False  # whether these values miss the tolerance, for the remark's reasons

    @property
    def is_published(self) -> bool:
        """Whether anyone can obtain the program, and so repeat the comparison."""
        return "unpublished" not in self.program
