"""A figure that keeps its style, so that it is saved as it was drawn."""

import io
import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib
import matplotlib.style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

from plates.charts.lettering import with_fallback
from plates.charts.notation import JOINER
from plates.errors import InputError, within
from plates.io.files import read_text

_log = logging.getLogger("matplotlib")  # it reports the faults of a style there

# No style may crop a figure to another size, or turn its text into outlines.
FIRM: dict[Any, Any] = {
    "savefig.bbox": "standard",
    "pdf.fonttype": 42,
    "pdf.use14corefonts": False,
    "ps.fonttype": 42,
    "svg.fonttype": "none",
    "text.usetex": False,
    "text.parse_math": True,
}


@contextmanager
def styled(styles: Sequence[Any]) -> Iterator[None]:
    with matplotlib.style.context(list(styles)):
        yield


class ChartFigure(Figure):
    styles: Sequence[Any] = ()
    caption = ""  # the fixed values, the method and the error, as plain text

    def __init__(self, **keywords: Any) -> None:
        super().__init__(**keywords)
        FigureCanvasAgg(self)

    def savefig(self, *arguments: Any, **keywords: Any) -> None:
        with styled([*self.styles, FIRM]):
            self.add_missing_letters()
            super().savefig(*arguments, **keywords)

    def add_missing_letters(self) -> None:
        """Other installed fonts stand in for the letters that a text's own lacks."""
        for text in self.findobj(Text):
            if not (words := text.get_text()).isascii():
                words, font = with_fallback(words.replace(JOINER, ""), text.get_fontproperties())
                text.set(text=words, fontproperties=font)

    def _repr_png_(self) -> bytes:
        """A notebook shows it without pyplot."""
        self.savefig(file := io.BytesIO(), format="png", dpi=130)
        return file.getvalue()


def read_style(source: Path | str) -> dict[Any, Any]:
    """A user's file, or one of matplotlib's styles by name. A faulty line is refused."""
    if not isinstance(source, Path):
        return dict(matplotlib.style.library.get(source, {}))
    faults: list[str] = []

    def note(record: logging.LogRecord) -> bool:
        faults.append(record.getMessage().strip().split("\n")[0])
        return False

    with within(source):
        read_text(source)  # refuses what is too large, or not text
        _log.addFilter(note)
        try:
            found = dict(matplotlib.rc_params_from_file(source, use_default_template=False))
        except UnicodeDecodeError:
            raise InputError("is not UTF-8, which matplotlib needs. Save it as that.") from None
        finally:
            _log.removeFilter(note)
        if faults := [fault for fault in faults if not fault.startswith("Duplicate")]:
            raise InputError(f"{faults[0].rstrip('.')}. Correct that line.")
    if found.get("font.family") == ["serif"]:
        found.setdefault("mathtext.fontset", "dejavuserif")
    return found
