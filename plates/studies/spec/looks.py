"""The keys by which an author sets a chart's size, words and look."""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from plates.errors import InputError, quoted
from plates.io.kinds import Flag, Number
from plates.io.parsing import known_name, listed, read_keys, text

ON_CURVES, BELOW, NO_LEGEND = "curves", "below", "none"
_PLACES = (
    *(ON_CURVES, BELOW, NO_LEGEND, "best", "upper right", "upper left", "lower left"),
    *("lower right", "center left", "center right", "lower center", "upper center", "center"),
)
_SIDE = Number(20, 1000)


class Size(NamedTuple):
    """Of a bare figure, in mm. Without a font size, that of its style holds, or else 8 pt."""

    width: float = 85.0
    height: float = 60.0
    font_size: float | None = None


def look_readers(folder: Path) -> dict[str, Callable[[Any], Any]]:
    """`folder` is where a relative path starts."""
    colours = _each(read_colour)
    return {
        "figure": _read_size,
        "x_label": read_label,
        "y_label": read_label,
        "labels": _each(read_label),
        "share_y": Flag().parse,
        "legend": _read_legend,
        "colours": colours,
        "colors": colours,
        "markers": _each(read_marker),
        "mplstyle": lambda raw: _read_style(raw, folder),
    }


def _each(read: Callable[[Any], str]) -> Callable[[Any], tuple[str, ...]]:
    return lambda raw: tuple(map(read, listed(raw)))


def _read_size(raw: object) -> Size:
    readers = {"width": _SIDE.parse, "height": _SIDE.parse, "font_size": Number(4, 40).parse}
    keys = {} if raw in (True, "true") else read_keys(raw, readers)
    width = keys.get("width", Size().width)
    return Size(width, keys.get("height", round(width * 60 / 85)), keys.get("font_size"))


def _read_legend(raw: object) -> str:
    word = str(raw).strip().lower().replace("centre", "center")
    word = {"true": "best", "yes": "best", "false": NO_LEGEND, "no": NO_LEGEND}.get(word, word)
    return known_name(word, _PLACES, "place")


def find_file(raw: object, folder: Path) -> Path:
    """Beside the study file, or else from the working folder."""
    name = os.fspath(raw) if isinstance(raw, os.PathLike) else text(raw)
    for path in (folder / name, Path(name)):
        with suppress(OSError):  # such as a name that is too long
            if path.is_file():
                return path
    raise InputError(f"there is no file {folder / name}. Check the path.")


# Reading a study imports matplotlib only if these keys need it.


def read_label(raw: object) -> str:
    """Text in which mathtext stands between dollar signs."""
    label = text(raw)
    if "$" in label:
        from matplotlib.cbook import is_math_text
        from matplotlib.mathtext import MathTextParser

        try:
            for line in filter(is_math_text, label.split("\n")):
                MathTextParser("path").parse(line)
        except (ValueError, RecursionError):
            raise InputError(
                f"{quoted(label)} is not valid mathtext. Correct what stands between its dollar "
                r"signs, or write \$ for the sign itself."
            ) from None
    return label


def read_colour(raw: object) -> str:
    from matplotlib.colors import is_color_like, to_hex

    if not is_color_like(raw):
        raise InputError(
            f"{quoted(raw)} is not a colour. Give a name such as black, or '#14396b' in quotes."
        )
    return raw if isinstance(raw, str) else to_hex(raw)  # type: ignore[arg-type]


def read_marker(raw: object) -> str:
    marker = text(raw)
    if marker != "none" and (len(marker) != 1 or marker not in ".ov^<>1234sp*hH+xXDdP|_"):
        raise InputError(f"{quoted(raw)} is not a marker. Give one such as o, s, ^, D, x or none.")
    return marker


def _read_style(raw: object, folder: Path) -> Path | str:
    """A file, or the name of one of matplotlib's own styles."""
    try:
        return find_file(raw, folder)
    except InputError:
        from matplotlib.style import available

        if raw in (*available, "default"):
            return str(raw)
        raise
