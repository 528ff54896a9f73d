"""The page that a chart stands on: heading, plotting area, side column and footer."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties

from plates.charts import style
from plates.charts.notation import literal, typeset
from plates.io.files import replacing

WIDTH = 10.5  # inches, as are all lengths here
_MARGIN, _SIDE = 0.3, 2.1
_NO_DATES = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}


@contextmanager
def house_style() -> Iterator[None]:
    with matplotlib.style.context(["default", style.RC]):
        yield


class Sheet:
    """The title and note are a user's text; the footer is in the project's notation."""

    def __init__(self, title: str, note: str, footer: Sequence[str], body: float = 5.6) -> None:
        self.figure = Figure(figsize=(WIDTH, 1), dpi=72)
        self._renderer = FigureCanvasAgg(self.figure).get_renderer()
        head = [(line, 13.0, "bold", style.INK) for line in self._wrap(title, 13, "bold", literal)]
        head += [
            (line, 9.5, "normal", style.INK) for line in self._wrap(note, 9.5, "normal", literal)
        ]
        foot = [
            (line, 7.5, "normal", style.FAINT)
            for paragraph in footer
            for line in self._wrap(paragraph, 7.5, "normal", typeset)
        ]
        above, below = (sum(1.5 * size / 72 for _, size, _, _ in rows) for rows in (head, foot))
        self._bottom = _MARGIN + below
        self._top = self._bottom + body
        self.figure.set_size_inches(WIDTH, self._top + above + _MARGIN)
        for rows, level in ((head, self._top + above + 0.1), (foot, self._bottom - 0.05)):
            for line, size, weight, colour in rows:
                level -= 1.5 * size / 72
                inches = self.figure.dpi_scale_trans
                self.figure.text(
                    _MARGIN, level, line, size=size, weight=weight, color=colour, transform=inches
                )

    def _wrap(self, text: str, size: float, weight: str, markup: Callable[[str], str]) -> list[str]:
        font = FontProperties(size=size, weight=weight)
        lines: list[str] = []
        for word in text.split():
            trial = f"{lines[-1]} {word}" if lines else word
            width = self._renderer.get_text_width_height_descent(trial, font, False)[0] / 72
            if lines and width <= WIDTH - 2 * _MARGIN - 0.15:
                lines[-1] = trial
            else:
                lines.append(word)
        return [markup(line) for line in lines]

    def panels(self, count: int, columns: int, titled: bool) -> list[Axes]:
        rows = -(-count // columns)
        left, bottom = _MARGIN + 0.65, self._bottom + 0.55
        gap_x, gap_y = 0.55, 0.55 if titled else 0.4
        width = (WIDTH - _MARGIN - _SIDE - 0.15 - left - gap_x * (columns - 1)) / columns
        top = self._top - (0.32 if titled else 0.12)
        height = (top - bottom - gap_y * (rows - 1)) / rows
        places = (divmod(index, columns) for index in range(count))
        return [
            self._axes(
                left + column * (width + gap_x),
                top - height - row * (height + gap_y),
                width,
                height,
            )
            for row, column in places
        ]

    def block(self, depth: float, height: float) -> Axes:
        """As wide as the plotting area and its margin, and `depth` below its top."""
        return self._axes(_MARGIN, self._top - depth - height, WIDTH - 2 * _MARGIN - _SIDE, height)

    def sketch(self, depth: float = 0.05, height: float = 1.75) -> Axes:
        return self._axes(WIDTH - _MARGIN - _SIDE, self._top - depth - height, _SIDE + 0.1, height)

    def legend(self, handles: Sequence, below_sketch: bool) -> None:
        corner = (WIDTH - _MARGIN - _SIDE, self._top - (2.0 if below_sketch else 0.1))
        self.figure.legend(
            handles=handles,
            loc="upper left",
            bbox_to_anchor=corner,
            bbox_transform=self.figure.dpi_scale_trans,
            frameon=False,
            fontsize=8,
            handlelength=2.8,
            labelspacing=0.8,
        )

    def _axes(self, left: float, bottom: float, width: float, height: float) -> Axes:
        page = self.figure.get_figheight()
        return self.figure.add_axes((left / WIDTH, bottom / page, width / WIDTH, height / page))


def save(figure: Figure, paths: Sequence[Path]) -> None:
    for path in paths:
        suffix = path.suffix.lower()
        with house_style(), replacing(path) as partial:
            figure.savefig(partial, format=suffix[1:], dpi=170, metadata=_NO_DATES.get(suffix))
