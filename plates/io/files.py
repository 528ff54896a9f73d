"""Reading text in any common encoding, and writing files whole or not at all."""

import os
import unicodedata
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from plates.errors import InputError, InputWarning
from plates.io.encodings import decode

MOST_BYTES = 50_000_000
STUDY_ENCODING = "snakemake --config encoding=NAME"


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror}). Check the path.") from None
    if len(data) > MOST_BYTES:
        raise InputError(f"is larger than the limit of {MOST_BYTES // 10**6} MB. Split it.")
    return data


def read_text(path: Path, encoding: str | None = None, option: str = STUDY_ENCODING) -> str:
    """`encoding` is that of a file which is not Unicode; `option` is how the user names it."""
    text, guess = decode(read_bytes(path), encoding)
    if guess:
        warnings.warn(
            f"{path}: {guess}. If that is wrong, save the file as UTF-8, or name its encoding "
            f"with {option}.",
            InputWarning,
            stacklevel=2,
        )
    return unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary name to write to, which becomes `path` only if the block succeeds."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        yield partial
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
