"""The XML inside a zipped workbook, as a stream, so that empty cells cost no memory."""

from collections.abc import Iterator
from functools import lru_cache
from xml.parsers import expat
from zipfile import ZipFile

from plates.errors import InputError

MOST_UNPACKED = 200_000_000
_BLOCK = 1 << 16

# An element's name, its attributes (None at its end), and the text since the event before.
Event = tuple[str, dict[str, str] | None, str]


def check_unpacked_size(archive: ZipFile) -> None:
    """Pictures are never unpacked. `ZipFile` reads no more of a part than its stated size."""
    size = sum(part.file_size for part in archive.infolist() if part.filename.endswith(".xml"))
    _check(size)


def blocks(archive: ZipFile, name: str) -> Iterator[bytes]:
    _check(archive.getinfo(name).file_size)
    with archive.open(name) as part:
        yield from iter(lambda: part.read(_BLOCK), b"")


def events(archive: ZipFile, name: str) -> Iterator[Event]:
    found: list[Event] = []
    pieces: list[str] = []

    def note(tag: str, attributes: dict[str, str] | None = None) -> None:
        found.append((_local(tag), attributes, "".join(pieces)))
        pieces.clear()

    def refuse(*_: object) -> None:
        raise expat.ExpatError("no workbook declares entities")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = parser.EndElementHandler = note
    parser.CharacterDataHandler = pieces.append
    parser.EntityDeclHandler = refuse
    for block in blocks(archive, name):
        parser.Parse(block)
        yield from found
        found.clear()
    parser.Parse(b"", True)
    yield from found


@lru_cache(maxsize=256)
def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


def _check(size: int) -> None:
    if size > MOST_UNPACKED:
        raise InputError(
            f"unpacks to {size // 10**6:,} MB, past the limit of {MOST_UNPACKED // 10**6} MB. "
            "Copy the table into a new workbook, or split it."
        )
