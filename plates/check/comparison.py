"""A girder's verdict by several methods."""

from collections.abc import Sequence

from plates.check.load_cases import governing_rows
from plates.check.member import has_flanges
from plates.check.results import Checked
from plates.check.run import examine_rows
from plates.check.schedule import Row
from plates.codes.registry import default_method, name_of


def side_by_side(rows: Sequence[Row], results: Sequence[Checked]) -> list[Checked]:
    """In each girder's governing case: the method that was used, and then the default ones."""
    girders = [at for at in governing_rows(results) if has_flanges(rows[at].values)]
    found = {at: [results[at]] for at in girders if not results[at].get("problem")}
    for method in (default_method(is_girder=True), default_method()):
        others = [at for at in found if results[at]["method"] != name_of(method)]
        if others:
            examined = examine_rows(
                [rows[at] for at in others], lambda _: None, False, False, method
            )
            for at, each in zip(others, examined, strict=True):
                found[at].append({"method": name_of(method)} | each.results)
    return [each for own in found.values() for each in own]
