"""Design codes, from public transcriptions of the standards."""

from typing import NamedTuple


class Code(NamedTuple):
    label: str
    edition: str


CODES = {
    "en1993": Code("EN 1993-1-5", "EN 1993-1-5:2006"),
    "aisc360": Code("AISC 360", "AISC 360-22"),
}
