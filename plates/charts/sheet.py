"""The page that a chart stands on: heading, plotting area, key, and a footer beside a sketch."""

import re
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from plates.charts import style
from plates.charts.canvas import ChartFigure, styled
from plates.charts.lettering import text_width, warn_of_missing_glyphs
from plates.charts.notation import Term, literal, printable, typeset
from plates.charts.output.pdf import pdf_bytes
from plates.charts.output.png import rasterise, write_png
from plates.charts.output.scene import DPI, Box, record
from plates.charts.output.svg import svg_text
from plates.io.files import replacing

WIDTH = 8.3  # inches, as are all lengths here; this prints on A4 and Letter
MARGIN = 0.3
_SKETCH_WIDTH, _SKETCH_HEIGHT = 2.3, 1.85
_KEY_SIZE, _KEY_ROW, _SAMPLE = 8.0, 0.2, 0.38
_BREAK = re.compile(r"(?<![=−×+])(?<!EN) (?![=−×+])")  # a formula stays on one line
_NO_DATES = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}

Paragraph = str | Sequence[Term]


def house_style() -> AbstractContextManager[None]:
    return styled(["default", style.RC])


class Key(NamedTuple):
    """An entry of the legend: its markup, and the properties of its sample `Line2D`."""

    label: str
    look: dict[str, Any]


class _Run(NamedTuple):
    """Words of one weight, `left` from the start of their row."""

    text: str
    bold: bool
    left: float


class _Row(NamedTuple):
    runs: list[_Run]
    size: float
    colour: str
    height: float


class Sheet:
    """The title and note are a user's text; the footer is in the project's notation.

    `body` is the height of the plotting area, which lies between `bottom` and `top`.
    """

    def __init__(
        self,
        title: str,
        note: str,
        footer: Sequence[Paragraph],
        body: float = 5.6,
        *,
        sketched: bool = True,
        keys: Sequence[Key] = (),
    ) -> None:
        pieces = list(map(_pieces, footer))
        texts = [text for paragraph in pieces for text, _ in paragraph]
        warn_of_missing_glyphs(" ".join([title, note, *texts, *(key.label for key in keys)]))
        room, indent = WIDTH - 2 * MARGIN, _SKETCH_WIDTH + 0.1 if sketched else 0.0
        head = _rows([(title, True)], literal, room, 12.5)
        head += _rows([(note, False)], literal, room, 9)
        foot = [
            row for each in pieces for row in _rows(each, typeset, room - indent, 8, style.FAINT)
        ]
        places = _key_places(keys, room)
        above, below = (sum(row.height for row in rows) for rows in (head, foot))
        self._rule = MARGIN - 0.05 + max(below + 0.08, _SKETCH_HEIGHT * sketched)
        self.bottom = self._rule + (0.06 + _KEY_ROW * (places[-1][1] + 1) if keys else 0)
        self.top = self.bottom + body
        height = self.top + above + MARGIN - 0.05
        self.figure = ChartFigure(figsize=(WIDTH, height), dpi=72, layout="none")
        self._write(head, MARGIN, self.top + above + 0.04)
        self._write(foot, MARGIN + indent, self._rule - 0.03)
        self._line([MARGIN, WIDTH - MARGIN], self._rule - 0.01, color="#a5a5a5", lw=0.5)
        for key, (left, row) in zip(keys, places, strict=True):
            left, level = MARGIN + left, self.bottom - _KEY_ROW * (row + 0.6)
            ends = [_SAMPLE / 2] if key.look["ls"] == "" else [0, _SAMPLE]
            self._line([left + end for end in ends], level, **key.look)
            self._text(left + _SAMPLE + 0.07, level - 0.04, key.label, size=_KEY_SIZE)

    def panels(self, count: int, columns: int, titled: bool, numbers: float = 0.3) -> list[Axes]:
        """`numbers` is the width of those on a y axis."""
        rows = -(-count // columns)
        left, bottom = MARGIN + 0.32 + numbers, self.bottom + 0.52
        gap_x, gap_y = 0.28 + numbers, 0.55 if titled else 0.4
        width = (WIDTH - MARGIN - 0.05 - left - gap_x * (columns - 1)) / columns
        top = self.top - (0.3 if titled else 0.12)
        height = (top - bottom - gap_y * (rows - 1)) / rows
        corners = (
            (left + column * (width + gap_x), top - height - row * (height + gap_y))
            for row, column in (divmod(index, columns) for index in range(count))
        )
        return [self.axes((x, y, x + width, y + height)) for x, y in corners]

    def sketch(self) -> Axes:
        top = self._rule - 0.04
        return self.axes((MARGIN, top - _SKETCH_HEIGHT, MARGIN + _SKETCH_WIDTH, top))

    def axes(self, box: Box) -> Axes:
        (left, bottom, right, top), page = box, self.figure.get_figheight()
        place = (left / WIDTH, bottom / page, (right - left) / WIDTH, (top - bottom) / page)
        return self.figure.add_axes(place)

    def _write(self, rows: list[_Row], left: float, level: float) -> None:
        for runs, size, colour, height in rows:
            for markup, bold, offset in runs:
                font = {"weight": "bold"} if bold else {"color": colour}
                self._text(left + offset, level - 1.3 * size / 72, markup, size=size, **font)
            level -= height

    def _text(self, x: float, y: float, markup: str, **font: Any) -> None:
        self.figure.text(x, y, markup, transform=self.figure.dpi_scale_trans, **font)

    def _line(self, x: list[float], level: float, **look: Any) -> None:
        inches = self.figure.dpi_scale_trans
        self.figure.add_artist(Line2D(x, [level] * len(x), transform=inches, **look))


def _pieces(paragraph: Paragraph) -> list[tuple[str, bool]]:
    """Texts, and whether each is bold."""
    if isinstance(paragraph, str):
        return [(paragraph, False)]
    return [piece for term in paragraph for piece in ((term[0], True), (f"{term[1]}.", False))]


def _rows(
    pieces: Sequence[tuple[str, bool]],
    markup: Callable[[str], str],
    room: float,
    size: float,
    colour: str = style.INK,
) -> list[_Row]:
    """One paragraph, wrapped."""

    def width(word: str, bold: bool) -> float:
        return text_width(markup(word), size, bold) / 72

    lines: list[list[_Run]] = []
    used = room
    for count, (text, bold) in enumerate(pieces, start=1):
        # A symbol stands apart from the definition before it, and with the start of its own.
        is_symbol = bold and count < len(pieces)
        space, kept = width(" ", bold) * (2 if is_symbol else 1), 0.7 * is_symbol
        for word in filter(None, _BREAK.split(" ".join(printable(text).split()))):
            # Some scripts have no spaces, and may break anywhere.
            for number, piece in enumerate([word] if width(word, bold) <= room else word):
                gap = space * (number == 0)
                if used + gap + width(piece, bold) + kept > room or not lines:
                    lines.append([_Run(piece, bold, 0.0)])
                    used = gap = 0.0
                elif (last := lines[-1][-1]).bold == bold:
                    lines[-1][-1] = last._replace(text=last.text + " " * (number == 0) + piece)
                else:
                    lines[-1].append(_Run(piece, bold, used + gap))
                used += gap + width(piece, bold)
            space = width(" ", bold)
    return [
        _Row(
            [run._replace(text=markup(run.text)) for run in runs],
            size,
            colour,
            1.38 * size / 72 + 0.035 * (runs is lines[-1]),
        )
        for runs in lines
    ]


def _key_places(keys: Sequence[Key], room: float) -> list[tuple[float, int]]:
    """Each entry's left end and row."""
    places, left, row = [], 0.0, 0
    for key in keys:
        width = _SAMPLE + 0.07 + text_width(key.label, _KEY_SIZE) / 72
        if left and left + width > room:
            left, row = 0.0, row + 1
        places.append((left, row))
        left += width + 0.25
    return places


def save(figure: Figure, paths: Sequence[Path]) -> None:
    """Each file's suffix gives its format."""
    with styled(getattr(figure, "styles", ["default", style.RC])):
        try:
            scene = record(figure)
        except NotImplementedError:
            scene = None
        for path in paths:
            suffix = path.suffix.lower()
            with replacing(path) as partial:
                if scene and suffix == ".png":
                    write_png(rasterise(scene), partial)
                elif scene and suffix == ".svg":
                    partial.write_text(svg_text(scene), encoding="utf-8")
                elif scene and suffix == ".pdf":
                    partial.write_bytes(pdf_bytes([scene]))
                else:
                    dates = _NO_DATES.get(suffix)
                    figure.savefig(partial, format=suffix[1:], dpi=DPI, metadata=dates)
