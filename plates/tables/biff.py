"""The formulas of an .xls file, which xlrd does not tell from the values saved with them.

The records and tokens are those of Microsoft's [MS-XLS].
"""

import io
import struct
from collections.abc import Iterator

from xlrd.compdoc import CompDoc

from plates.tables.sheet import column_letters

_FORMULA, _END, _UNCALCULATED, _SHEET, _RECALCULATED_BY = 0x06, 0x0A, 0x5E, 0x85, 0x1C1
_OPERATORS = {0x03: "+", 0x04: "-", 0x05: "*", 0x06: "/"}
_AROUND = {0x12: "+{}", 0x13: "-{}", 0x15: "({})"}
_NUMBERS = {0x1E: "<H", 0x1F: "<d"}
_REFERENCES = (0x24, 0x44, 0x64)


def formulas_of(data: bytes) -> tuple[list[dict[tuple[int, int], str]], bool | None]:
    """Each worksheet's, by row and column from 0; and whether they were calculated, if it says."""
    document = CompDoc(data, logfile=io.StringIO())
    stream = document.get_named_stream("Workbook") or document.get_named_stream("Book")
    settings = list(_records(stream, 0))
    is_calculated: bool | None = any(kind == _RECALCULATED_BY for kind, _ in settings) or None
    sheets: list[dict[tuple[int, int], str]] = []
    for start in (body[:4] for kind, body in settings if kind == _SHEET and not body[5]):
        sheets.append({})
        for kind, body in _records(stream, int.from_bytes(start, "little")):
            if kind == _FORMULA:
                row, column, length = struct.unpack_from("<HH16xH", body)
                sheets[-1][row, column] = _arithmetic(body[22 : 22 + length])
            elif kind == _UNCALCULATED:
                is_calculated = False
    return sheets, is_calculated


def _records(stream: bytes, position: int) -> Iterator[tuple[int, bytes]]:
    """Up to the end of the part that starts there."""
    while position + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, position)
        if kind == _END:
            return
        yield kind, stream[position + 4 : (position := position + 4 + length)]


def _arithmetic(tokens: bytes) -> str:
    """The formula as it was typed, if it is plain arithmetic, and otherwise empty."""
    stack: list[str] = []
    while tokens:
        token, tokens = tokens[0], tokens[1:]
        if token in _OPERATORS and len(stack) > 1:
            stack[-2:] = [_OPERATORS[token].join(stack[-2:])]
        elif token in _AROUND and stack:
            stack[-1] = _AROUND[token].format(stack[-1])
        elif token in _NUMBERS:
            stack.append(str(*struct.unpack_from(_NUMBERS[token], tokens)))
            tokens = tokens[struct.calcsize(_NUMBERS[token]) :]
        elif token in _REFERENCES and len(tokens) >= 4:
            row, column = struct.unpack_from("<HH", tokens)
            stack.append(f"{column_letters(column & 0x3FFF)}{row + 1}")
            tokens = tokens[4:]
        else:
            return ""
    return stack[0] if len(stack) == 1 else ""
