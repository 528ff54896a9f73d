"""The XML inside a zipped workbook, as a stream, so that empty cells cost no memory."""

import posixpath
from collections.abc import Iterator
from functools import lru_cache
from urllib.parse import unquote
from xml.parsers import expat
from zipfile import ZipFile

from plates.errors import InputError

MOST_UNPACKED = 200_000_000
_BLOCK = 1 << 16

# An element's name, its attributes (None at its end), and the text since the event before.
Event = tuple[str, dict[str, str] | None, str]


class Package:
    """Libraries differ in how they spell a part's name, and a spreadsheet takes them all."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._parts = {_plain(part.filename): part for part in archive.infolist()}
        # Pictures are never unpacked. `ZipFile` reads no more of a part than its stated size.
        xml = (part for part in archive.infolist() if part.filename.lower().endswith(".xml"))
        _check(sum(part.file_size for part in xml))

    def has(self, name: str) -> bool:
        return _plain(name) in self._parts

    def blocks(self, name: str) -> Iterator[bytes]:
        _check((found := self._parts[_plain(name)]).file_size)
        with self._archive.open(found) as part:
            yield from iter(lambda: part.read(_BLOCK), b"")

    def events(self, name: str) -> Iterator[Event]:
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
        for index, block in enumerate(self.blocks(name)):
            parser.Parse(block if index else block.lstrip())
            yield from found
            found.clear()
        parser.Parse(b"", True)
        yield from found


def _plain(name: str) -> str:
    return posixpath.normpath(unquote(name).replace("\\", "/")).lstrip("/").lower()


@lru_cache(maxsize=256)
def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


def _check(size: int) -> None:
    if size > MOST_UNPACKED:
        raise InputError(
            f"unpacks to {size // 10**6:,} MB, past the limit of {MOST_UNPACKED // 10**6} MB. "
            "Copy the table into a new workbook, or split it."
        )
