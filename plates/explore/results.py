"""One point's outputs, as the rows of a table."""

from collections.abc import Iterable, Mapping
from typing import Any

from plates.models.declare.model import Output
from plates.status import Status


def reading(
    quantities: Iterable[Output], values: Mapping[str, Any], error: str = "error"
) -> dict[str, Any]:
    """What the macro of the same name shows. The first quantity is the one that was asked for."""
    return {
        "rows": [(each, values[each.name]) for each in quantities if each.name in values],
        "error": values.get(error, values["error"]),
        "status": Status(values["status"]),
    }
