"""Opens a table's file by what it holds, since exports often bear the wrong extension."""

import io
import re
from collections.abc import Callable
from pathlib import Path
from zipfile import ZipFile

from plates.errors import InputError
from plates.io.files import read_bytes, read_text
from plates.tables.delimited import read_delimited
from plates.tables.packed import Package
from plates.tables.sheet import Sheet

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_sheets(
    path: Path, encoding: str | None, option: str, score: Callable[[list[str]], int]
) -> list[Sheet]:
    """`option` is how the user names an encoding; `score` rates a row of text as a header."""
    if path.suffix.lower() in (".numbers", ".xlsb"):
        raise InputError("is in a format that is not read. Save it as .xlsx or .csv.")
    if path.is_file() and (data := read_bytes(path)).startswith((_ZIP, _OLE)):
        try:
            return _workbook(data)
        except (InputError, ImportError, MemoryError):
            raise
        except Exception:  # a damaged file can fail anywhere, and in any way
            raise InputError(
                "is damaged, locked by a password, or not a workbook. Save it again as .xlsx."
            ) from None
    text = read_text(path, encoding, option)
    if not text.strip():
        raise InputError("is empty, so it has no header. Save or export it again.")
    if re.match(r"\s*<(?:\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise InputError("is a web page or XML. Open it in a spreadsheet, and save it as .xlsx.")
    return [read_delimited(text, score)]


def _workbook(data: bytes) -> list[Sheet]:
    if data.startswith(_OLE):
        from plates.tables.xls import read_xls

        return read_xls(data)
    from plates.tables.ods import read_ods
    from plates.tables.xlsx import read_xlsx

    with ZipFile(io.BytesIO(data)) as archive:
        package = Package(archive)
        return (read_ods if package.has("content.xml") else read_xlsx)(package)
