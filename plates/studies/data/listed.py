"""A study's `cases`: listed combinations of parameters, which form one axis."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from plates.io.kinds import Choice
from plates.io.parsing import known_name
from plates.models.declare.model import Model, Parameter

CASE = "case"


class ListedCase(NamedTuple):
    name: str
    values: dict[str, Any]  # those that it gives, parsed


@dataclass(frozen=True)
class CaseLabel(Choice):
    """A case is named by its label, or by its number from 1."""

    def parse(self, raw: object) -> str:
        word = str(raw).strip()
        if word not in self.options and word.isdecimal() and 1 <= int(word) <= len(self.options):
            return self.options[int(word) - 1]
        return known_name(word, self.options, "case")


def with_cases(model: Model, labels: tuple[str, ...]) -> Model:
    case = Parameter(CASE, "case", "one of the listed combinations", CaseLabel(labels))
    return replace(model, parameters=(*model.parameters, case))
