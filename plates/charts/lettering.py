"""Sets a line of a chart's text once, for all file formats. Lengths are in ems.

Plain text with subscripts is set here from cached glyphs, which is many times faster than
matplotlib's mathtext. Anything else is left to matplotlib.
"""

import logging
import re
import unicodedata
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

import matplotlib
import numpy as np
from matplotlib.cbook import is_math_text
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.ft2font import FT2Font, Kerning, LoadFlags
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from plates.charts.notation import JOINER, printable

_log = logging.getLogger(__name__)

FAMILY = "DejaVu Sans"
_SUBSCRIPT = re.compile(r"(?<!\\)\$_\\mathrm\{([^{}\\$]*)\}\$")
_SUBSCRIPT_SIZE, _SUBSCRIPT_RISE = 0.72, -0.17
_EM = 1024  # the size at which glyphs are read, in pixels


class Glyph(NamedTuple):
    advance: float
    outline: Path
    bottom: float
    top: float


class Face:
    def __init__(self, name: str) -> None:
        self.name, self.file = name, f"{matplotlib.get_data_path()}/fonts/ttf/{name}.ttf"
        self._font = FT2Font(self.file)
        self._font.set_size(_EM, 72)
        self.characters = frozenset(map(chr, self._font.get_charmap()))
        self.glyph = cache(self._glyph)
        self.kerning = lru_cache(8192)(self._kerning)

    def _glyph(self, character: str) -> Glyph:
        loaded = self._font.load_char(ord(character), flags=LoadFlags.NO_HINTING)
        vertices, codes = self._font.get_path()
        levels = np.r_[0.0, vertices[codes != Path.CLOSEPOLY, 1]] / _EM
        outline = Path(vertices / _EM, codes)
        return Glyph(loaded.linearHoriAdvance / 65536 / _EM, outline, levels.min(), levels.max())

    def _kerning(self, pair: str) -> float:
        left, right = (self._font.get_char_index(ord(character)) for character in pair)
        return self._font.get_kerning(left, right, Kerning.UNSCALED) / self._font.units_per_EM


@cache
def face(bold: bool = False, italic: bool = False) -> Face:
    return Face(f"DejaVuSans-{'Bold' * bold}{'Oblique' * italic}".rstrip("-"))


class Letter(NamedTuple):
    character: str
    x: float
    size: float
    rise: float
    kerning: float  # toward the next letter


class Line:
    """`parts` are ordinary text and subscripts in turn."""

    def __init__(self, font: Face, parts: list[str]) -> None:
        self.face, self.text = font, "".join(parts)
        self.letters: list[Letter] = []
        self.width = self.top = self.bottom = 0.0
        for number, part in enumerate(parts):
            size, rise = (_SUBSCRIPT_SIZE, _SUBSCRIPT_RISE) if number % 2 else (1.0, 0.0)
            for index, character in enumerate(part):
                glyph, pair = font.glyph(character), part[index : index + 2]
                kerning = size * font.kerning(pair) if len(pair) == 2 else 0.0
                self.letters.append(Letter(character, self.width, size, rise, kerning))
                self.width += size * glyph.advance + kerning
                self.top = max(self.top, rise + size * glyph.top)
                self.bottom = min(self.bottom, rise + size * glyph.bottom)

    @cached_property
    def outline(self) -> Path:
        glyphs = [self.face.glyph(letter.character).outline for letter in self.letters]
        places = np.repeat(
            [(letter.x, letter.rise, letter.size) for letter in self.letters],
            [len(glyph) for glyph in glyphs],
            axis=0,
        )
        vertices = np.concatenate([glyph.vertices for glyph in glyphs])
        codes = np.concatenate([np.asarray(glyph.codes) for glyph in glyphs])
        return Path(vertices * places[:, 2:] + places[:, :2], codes)


@lru_cache(2048)
def set_line(text: str, marked_up: bool, font: Face) -> Line | None:
    """None for other mathtext than subscripts, missing glyphs, and right-to-left scripts."""
    text = text.replace(JOINER, "")
    parts = _SUBSCRIPT.split(text) if marked_up else [text]
    if marked_up:
        if any(re.search(r"(?<!\\)\$", part) for part in parts):
            return None
        parts = [part.replace(r"\$", "$") for part in parts]
    used = set("".join(parts))
    if used - font.characters or any(unicodedata.bidirectional(c) in ("R", "AL") for c in used):
        return None
    return Line(font, parts)


def text_width(markup: str, size: float, bold: bool = False) -> float:
    """In points, for a font size in points."""
    if line := set_line(markup, True, face(bold)):
        return line.width * size
    font = FontProperties(family=[FAMILY], size=size, weight="bold" if bold else "normal")
    text, font = with_fallback(markup, font)
    return text_to_path.get_text_width_height_descent(text, font, is_math_text(text))[0]


def with_fallback(text: str, font: FontProperties) -> tuple[str, FontProperties]:
    """Add installed families for what ours lacks. A character that none has becomes a box."""
    families = {c: _family_with(c) for c in sorted(set(text) - face().characters)}
    font = font.copy()
    font.set_family(list(dict.fromkeys([*font.get_family(), *filter(None, families.values())])))
    return "".join(c if families.get(c, FAMILY) else "□" for c in text), font


def warn_of_missing_glyphs(text: str) -> None:
    used = dict.fromkeys(printable(text))
    lacking = [c for c in used if c not in face().characters and not c.isspace()]
    if missing := "".join(c for c in lacking if not _family_with(c)):
        _log.warning(
            "No installed font has %s, so a chart shows boxes instead. Install one that does, "
            "such as Noto Sans CJK, delete matplotlib's font list in %s, and draw it again.",
            missing[:40],
            matplotlib.get_cachedir(),
        )


@lru_cache(4096)
def _family_with(character: str) -> str:
    fonts = _installed_fonts()
    return next((name for name in fonts if ord(character) in fonts[name]), "")


@cache
def _installed_fonts() -> dict[str, frozenset[int]]:
    found: dict[str, frozenset[int]] = {}
    for entry in sorted(fontManager.ttflist, key=lambda e: ("Sans" not in e.name, e.name)):
        # The Last Resort font has a placeholder for every character.
        if entry.name not in found and "Last Resort" not in entry.name:
            try:
                found[entry.name] = frozenset(FT2Font(entry.fname).get_charmap())
            except (OSError, RuntimeError):  # removed since matplotlib listed it
                continue
    return found
