"""Scenes as the pages of a PDF, with text that can be found and copied."""

import math
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import groupby
from typing import Any

from matplotlib.path import Path
from reportlab import rl_config
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from plates.charts.lettering import Face, Line, face
from plates.charts.output.scene import PER_POINT, Colour, Pen, Scene, Shape, Words, path_text

rl_config.useA85 = 0  # binary streams are smaller, and much quicker to write

_CAPS, _JOINS = ("butt", "round", "projecting"), ("miter", "round", "bevel")


@cache
def font_name(font: Face) -> str:
    """Registers it with ReportLab, which embeds the letters that a document uses."""
    pdfmetrics.registerFont(TTFont(font.name, font.file, asciiReadable=False))
    return font.name


def pdf_bytes(scenes: Sequence[Scene], title: str = "") -> bytes:
    canvas = Canvas(None, invariant=True, pageCompression=1, initialFontName=font_name(face()))
    canvas.setTitle(title)
    canvas.setCreator("plates")
    for scene in scenes:
        canvas.setPageSize([side / PER_POINT for side in scene.size])
        canvas.scale(1 / PER_POINT, 1 / PER_POINT)
        canvas.translate(-scene.box[0], -scene.box[1])
        canvas.setMiterLimit(4)
        for clip, marks in groupby(scene.marks, lambda mark: mark.clip):
            canvas.saveState()
            if isinstance(clip, Path):
                canvas.addLiteral(f"{_data(clip)}W n")
            elif clip:
                left, bottom, right, top = clip
                size = f"{right - left:.2f} {top - bottom:.2f}"
                canvas.addLiteral(f"{left:.2f} {bottom:.2f} {size} re W n")
            for mark in marks:
                _words(canvas, mark) if isinstance(mark, Words) else _shape(canvas, mark)
            canvas.restoreState()
        canvas.showPage()
    return bytes(canvas.getpdfdata())


def _data(path: Path) -> str:
    return path_text(path, "%.2f %.2f m ", "%.2f %.2f l ", "%.2f %.2f " * 3 + "c ", "h ")


def _shape(canvas: Any, shape: Shape) -> None:
    if shape.fill:
        canvas.setFillAlpha(shape.fill[3])
    if shape.pen:
        canvas.setStrokeAlpha(shape.pen.colour[3])
    paint = "B" if shape.fill and shape.pen else "f" if shape.fill else "S"
    canvas.addLiteral(_style(shape.fill, shape.pen) + _data(shape.path) + paint)


@lru_cache(512)
def _style(fill: Colour | None, pen: Pen | None) -> str:
    style = "{:.3f} {:.3f} {:.3f} rg ".format(*fill) if fill else ""
    if pen:
        dashes = " ".join(f"{length:.2f}" for length in pen.dashes)
        style += "{:.3f} {:.3f} {:.3f} RG ".format(*pen.colour)
        style += f"{pen.width:.2f} w [{dashes}] {pen.dash_offset:.2f} d "
        style += f"{_CAPS.index(pen.cap)} J {_JOINS.index(pen.join)} j "
    return style


def _words(canvas: Any, words: Words) -> None:
    turn, name = math.radians(words.angle), font_name(words.line.face)
    text = canvas.beginText()
    text.setTextTransform(
        math.cos(turn), math.sin(turn), -math.sin(turn), math.cos(turn), *words.anchor
    )
    state = (math.nan, 0.0, 0.0)
    for run, (size, rise, kerning) in _runs(words.line):
        if size != state[0]:
            text.setFont(name, words.size * size)
        if rise != state[1]:
            text.setRise(words.size * rise)
        if kerning != state[2]:
            text.setCharSpace(words.size * kerning)
        text.textOut(run)
        state = (size, rise, kerning)
    if state[1]:
        text.setRise(0)
    canvas.setFillAlpha(words.colour[3])
    canvas.addLiteral(_style(words.colour, None))
    canvas.drawText(text)


@lru_cache(1024)
def _runs(line: Line) -> list[tuple[str, tuple[float, float, float]]]:
    """Letters that share their size, rise and kerning."""
    alike = groupby(line.letters, lambda letter: (letter.size, letter.rise, letter.kerning))
    return [("".join(letter.character for letter in run), state) for state, run in alike]
