"""What a user asks of the sizing, from the options of the command."""

import re
from collections.abc import Iterator, Sequence

from plates.check.sizing.candidates import HELD, Choices
from plates.codes.registry import find_method
from plates.errors import InputError, within
from plates.io.kinds import Choice, Count, Number
from plates.structure.sections import read_sections
from plates.tables.cells import quantity

_SOUGHT = Choice(("thickness", "stiffeners", "both", "web"))


def read_choices(
    find: str | None,
    thicknesses: Sequence[str],
    sections: Sequence[str],
    counts: Sequence[str],
    hold: str,
    method: str | None,
) -> Choices:
    with within("--thicknesses"):
        plates = [Number(0, 1000, True).parse(quantity(t, "mm", 1.0)) for t in _items(thicknesses)]
    with within("--sections"):
        shapes = [each for text in sections for each in read_sections(text)]
    with within("--counts"):
        numbers = list(map(Count(0, 100).parse, _items(counts)))
    with within("--hold"):
        held = Choice(tuple(HELD)).parse(hold)
    with within("--method"):
        how = find_method(method)
    listed = {"thickness": bool(plates), "stiffeners": bool(shapes or numbers)}
    sought = listed | {"thickness": listed["thickness"] or not listed["stiffeners"]}
    if find is not None:
        with within("--find"):
            find = _SOUGHT.parse(find)
        sought = {what: find.replace("web", "thickness") in (what, "both") for what in listed}
        if plates and not sought["thickness"]:
            raise InputError(
                "--find stiffeners keeps each row's t. Drop --thicknesses, or find both."
            )
        if numbers and not sought["stiffeners"]:
            raise InputError("--find thickness keeps the stiffeners. Drop --counts, or find both.")
    return Choices(
        sought["thickness"],
        sought["stiffeners"],
        tuple(dict.fromkeys(plates)),
        tuple(dict.fromkeys(shapes)),
        tuple(dict.fromkeys(numbers)),
        held,
        how,
        find != "web",
    )


def _items(texts: Sequence[str]) -> Iterator[str]:
    """With semicolons between them, the items may have decimal commas."""
    for text in texts:
        items = text.split(";") if ";" in text else re.split(r",|\s+(?=[\d.])", text)
        yield from filter(None, map(str.strip, items))
