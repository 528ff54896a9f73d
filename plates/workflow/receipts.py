"""A finished job's record of what it made, which tells a later run whether that is still current.

Snakemake's own records would not do: without them it takes every result for current.
"""

from pathlib import Path

from plates.io.files import replacing
from plates.workflow.plan import Product


def _path(product: Product) -> Path:
    first = Path(product.files[0])
    return first.parent / ".receipts" / f"{first.name}.txt"


def _receipt(product: Product) -> str:
    sizes = (str(Path(file).stat().st_size) for file in product.files)
    return " ".join([product.fingerprint, *sizes])


def write_receipt(product: Product) -> None:
    with replacing(_path(product)) as partial:
        partial.write_text(_receipt(product))


def is_current(product: Product) -> bool:
    try:
        return _path(product).read_bytes() == _receipt(product).encode()
    except OSError:
        return False
