"""Puts into matplotlib's SVG the letters of the fonts that its text names."""

import io
import re
from base64 import b64encode
from collections import defaultdict
from xml.etree import ElementTree

from fontTools import subset
from fontTools.ttLib import TTFont, TTLibError
from matplotlib.font_manager import FontProperties, findfont, get_font


def with_fonts(svg: str) -> str:
    """The text stays text, and looks the same where its fonts are not installed."""
    letters: dict[tuple[str, str, str], set[str]] = defaultdict(set)
    for element in ElementTree.fromstring(svg).iter():
        style = dict(re.findall(r"([\w-]+): ([^;]+)", element.get("style", "")))
        if "font-family" in style and element.text:
            slant, weight = style.get("font-style", "normal"), style.get("font-weight", "400")
            for family in re.findall("'([^']+)'", style["font-family"]):
                letters[family, slant, weight] |= set(element.text)
    faces, shown = [], defaultdict[tuple[str, str], set[str]](set)
    for (family, slant, weight), used in letters.items():
        # A later family of a list is needed only for what the earlier ones lack.
        face, has = _face(family, slant, weight, used - shown[slant, weight])
        faces.append(face)
        shown[slant, weight] |= has
    return svg.replace('<style type="text/css">', '<style type="text/css">' + "".join(faces), 1)


def _face(family: str, slant: str, weight: str, letters: set[str]) -> tuple[str, set[str]]:
    wanted = FontProperties(family=[family], style=slant, weight=int(weight))  # type: ignore[arg-type]
    try:
        path = findfont(wanted, fallback_to_default=False)
        has = letters & set(map(chr, get_font(path).get_charmap()))
        if not has:
            return "", has
        file = io.BytesIO()
        with TTFont(path, fontNumber=0, recalcTimestamp=False) as font:
            cutter = subset.Subsetter(subset.Options(drop_tables=["FFTM", "MATH"], hinting=False))
            cutter.populate(text="".join(sorted(has)))
            cutter.subset(font)
            font.save(file)
    except (ValueError, TTLibError):  # it is not installed, or not TrueType
        return "", set()
    rule = f"font-family: '{family}'; font-style: {slant}; font-weight: {weight}"
    data = b64encode(file.getvalue()).decode()
    return f"@font-face {{{rule}; src: url(data:font/ttf;base64,{data})}} ", has
