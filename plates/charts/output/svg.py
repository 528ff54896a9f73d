"""A scene as SVG. Letters are outlines, so that the file needs no font."""

from functools import cache, lru_cache
from itertools import groupby
from xml.sax.saxutils import quoteattr

from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from plates.charts.lettering import Face, Line
from plates.charts.output.scene import PER_POINT, Box, Colour, Pen, Scene, Shape, Words, path_text

_EM = 1000  # units of a glyph's outline


def svg_text(scene: Scene) -> str:
    (width, height), (left, _, _, top) = scene.size, scene.box
    clips: dict[Box | Path, int] = {}
    body = []
    for clip, marks in groupby(scene.marks, lambda mark: mark.clip):
        drawn = [_words(mark) if isinstance(mark, Words) else _shape(mark) for mark in marks]
        if clip is not None:
            drawn = [
                f'<g clip-path="url(#clip{clips.setdefault(clip, len(clips))})">',
                *drawn,
                "</g>",
            ]
        body += drawn
    lines = [mark.line for mark in scene.marks if isinstance(mark, Words)]
    glyphs = dict.fromkeys((line.face, c) for line in lines for c in line.text if c != " ")
    return "\n".join(
        [
            '<?xml version="1.0" encoding="utf-8"?>',
            '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
            f' width="{width / PER_POINT:.2f}pt" height="{height / PER_POINT:.2f}pt"'
            f' viewBox="{left:.1f} {-top:.1f} {width:.1f} {height:.1f}">',
            "<defs>",
            *(_glyph(*glyph) for glyph in glyphs),
            *(f'<clipPath id="clip{n}">{_clip(clip)}</clipPath>' for clip, n in clips.items()),
            '</defs>\n<g transform="scale(1 -1)">',
            *body,
            "</g>\n</svg>\n",
        ]
    )


def _data(path: Path) -> str:
    return path_text(path, "M%.2f %.2f", "L%.2f %.2f", "C" + "%.2f %.2f " * 3, "z")


def _clip(clip: Box | Path) -> str:
    if isinstance(clip, Path):
        return f'<path d="{_data(clip)}"/>'
    left, bottom, right, top = clip
    return f'<path d="M{left:.2f} {bottom:.2f}H{right:.2f}V{top:.2f}H{left:.2f}z"/>'


def _shape(shape: Shape) -> str:
    return f'<path d="{_data(shape.path)}" {_style(shape.fill, shape.pen)}/>'


@lru_cache(512)
def _style(fill: Colour | None, pen: Pen | None) -> str:
    style = _paint("fill", fill) if fill else 'fill="none"'
    if pen:
        style += f' {_paint("stroke", pen.colour)} stroke-width="{pen.width:.2f}"'
        style += f' stroke-linecap="{pen.cap.replace("projecting", "square")}"'
        style += f' stroke-linejoin="{pen.join}"'
        if pen.dashes:
            dashes = " ".join(f"{length:.2f}" for length in pen.dashes)
            style += f' stroke-dasharray="{dashes}" stroke-dashoffset="{pen.dash_offset:g}"'
    return style


def _paint(name: str, colour: Colour) -> str:
    digits = bytes(round(255 * part) for part in colour[:3]).hex()
    return f'{name}="#{digits}"' + f' {name}-opacity="{colour[3]:.3g}"' * (colour[3] < 1)


def _words(words: Words) -> str:
    x, y = words.anchor
    turn = f"rotate({words.angle:.2f})" if words.angle else ""
    place = f"translate({x:.2f} {y:.2f}){turn}scale({words.size / _EM:.5f})"
    return f'<g transform="{place}" {_style(words.colour, None)} {_letters(words.line)}</g>'


@lru_cache(1024)
def _letters(line: Line) -> str:
    uses = [
        f'<use xlink:href="#{_name(line.face, character)}" '
        + (
            f'transform="translate({_EM * x:.0f} {_EM * rise:.0f})scale({size})"/>'
            if rise
            else f'x="{_EM * x:.0f}"/>'
        )
        for character, x, size, rise, _ in line.letters
        if character != " "
    ]
    return f"aria-label={quoteattr(line.text)}>{''.join(uses)}"


def _name(font: Face, character: str) -> str:
    return f"{font.name.removeprefix('DejaVu')}-{ord(character):x}"


@cache
def _glyph(font: Face, character: str) -> str:
    outline = font.glyph(character).outline.transformed(Affine2D().scale(_EM))
    data = path_text(outline, "M%.0f %.0f", "L%.0f %.0f", "C" + "%.0f %.0f " * 3, "z")
    return f'<path id="{_name(font, character)}" d="{data}"/>'
