"""A figure as a flat list of shapes and words, so that its artists are drawn only once.

Lengths are in the PNG's pixels, from the lower left corner.
"""

from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Transform

from plates.charts.lettering import FAMILY, Line, face, set_line, with_fallback

DPI = 216
PER_POINT = DPI / 72

Colour = tuple[float, float, float, float]
Box = tuple[float, float, float, float]  # left, bottom, right, top


class Pen(NamedTuple):
    colour: Colour
    width: float
    dashes: tuple[float, ...]
    dash_offset: float
    cap: str
    join: str


class Shape(NamedTuple):
    path: Path
    fill: Colour | None
    pen: Pen | None
    clip: Box | Path | None
    snap: bool | None = None
    smooth: bool = True

    @property
    def anchor(self) -> Sequence[float]:
        return np.asarray(self.path.vertices)[0].tolist()


class Words(NamedTuple):
    line: Line
    anchor: Sequence[float]  # the left end of the baseline
    size: float
    angle: float  # degrees
    colour: Colour
    clip: Box | Path | None


class Scene(NamedTuple):
    box: Box
    marks: list[Shape | Words]

    @property
    def size(self) -> tuple[float, float]:
        return self.box[2] - self.box[0], self.box[3] - self.box[1]

    def part(self, inches: Sequence[float]) -> "Scene":
        """The marks that start within a box, which is given in inches."""
        left, bottom, right, top = (DPI * side for side in inches)
        inside = [
            mark
            for mark in self.marks
            if left <= mark.anchor[0] < right and bottom <= mark.anchor[1] < top
        ]
        return Scene((left, bottom, right, top), inside)


def record(figure: Figure) -> Scene:
    """Raises NotImplementedError for a figure with an image or a smooth-shaded mesh."""
    dpi = figure.dpi
    figure.dpi = DPI
    try:
        recorder = _Recorder(figure)
        figure.draw(recorder)
    finally:
        figure.dpi = dpi
    return Scene(recorder.page, recorder.marks)


def path_text(path: Path, move: str, line: str, curve: str, close: str) -> str:
    """Each command is a %-format of its points; a quadratic curve is raised to a cubic one."""
    vertices, codes = np.asarray(path.vertices), np.asarray(path.codes)
    commands = {int(Path.MOVETO): move, int(Path.LINETO): line, int(Path.CLOSEPOLY): close}
    if not ((codes == Path.CURVE3) | (codes == Path.CURVE4)).any():
        form = "".join([commands[code] for code in codes.tolist()])
        return form % tuple(vertices[codes != Path.CLOSEPOLY].ravel().tolist())
    parts, index = [], 0
    while index < len(codes):
        count = {int(Path.CURVE3): 2, int(Path.CURVE4): 3}.get(int(codes[index]), 1)
        points = vertices[index : index + count]
        if count == 2:
            ends = np.array([vertices[index - 1], points[1]])
            points = np.vstack([(ends + 2 * points[0]) / 3, points[1]])
        form = commands.get(int(codes[index]), curve)
        parts.append(close if codes[index] == Path.CLOSEPOLY else form % tuple(points.ravel()))
        index += count
    return "".join(parts)


class _Recorder(RendererBase):
    def __init__(self, figure: Figure) -> None:
        super().__init__()
        # A text keeps its last renderer, and may be measured again at the figure's own dpi.
        self._figure = figure
        self.page: Box = (0.0, 0.0, float(figure.bbox.width), float(figure.bbox.height))
        self.marks: list[Shape | Words] = []

    def flipy(self) -> bool:
        return False

    def points_to_pixels(self, points: Any) -> Any:
        return points * self._figure.dpi / 72

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self.page[2:]

    def draw_path(
        self, gc: GraphicsContextBase, path: Path, transform: Transform, rgbFace: Any = None
    ) -> None:
        fill = None if rgbFace is None else _colour(gc, rgbFace)
        is_line = rgbFace is None and gc.get_hatch() is None
        path = path.cleaned(
            transform,
            remove_nans=True,
            clip=self.page if is_line else None,
            simplify=is_line and path.should_simplify,
            curves=True,
        )
        if len(path) < 3:  # the last vertex only marks the end
            return
        path = Path(np.asarray(path.vertices)[:-1], np.asarray(path.codes)[:-1])
        pen, clip = _pen(gc), _clip(gc)
        if fill or pen:
            self.marks.append(Shape(path, fill, pen, clip, gc.get_snap(), gc.get_antialiased() > 0))
        if gc.get_hatch():
            self._hatch(gc, path)

    def _hatch(self, gc: Any, region: Path) -> None:
        """A hatch is a tile of one inch."""
        colour = _colour(gc, gc.get_hatch_color())
        pen = colour and Pen(colour, gc.get_hatch_linewidth() * PER_POINT, (), 0, "butt", "round")
        (left, bottom), (right, top) = (region.get_extents().get_points() // DPI).astype(int)
        for x, y in product(range(left, right + 1), range(bottom, top + 1)):
            tile = gc.get_hatch_path().transformed(Affine2D().translate(x, y).scale(DPI))
            self.marks.append(Shape(tile, None, pen, region))

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        line, colour = _line(s, prop, ismath), _colour(gc, gc.get_rgb())
        if not line:
            super().draw_text(gc, x, y, *with_fallback(s, prop), angle, ismath, mtext)
        elif colour and line.text.strip():
            size = prop.get_size_in_points() * PER_POINT
            self.marks.append(Words(line, (float(x), float(y)), size, angle, colour, _clip(gc)))

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: Any
    ) -> tuple[float, float, float]:
        if line := _line(s, prop, ismath):
            size = self.points_to_pixels(prop.get_size_in_points())
            return size * line.width, size * (line.top - line.bottom), -size * line.bottom
        return super().get_text_width_height_descent(*with_fallback(s, prop), ismath)

    def draw_image(self, *arguments: Any, **keywords: Any) -> None:
        raise NotImplementedError("a scene holds no images")


def _line(text: str, font: FontProperties, marked_up: Any) -> Line | None:
    if font.get_family() != [FAMILY] or font.get_weight() not in ("normal", "bold"):
        return None
    return set_line(
        text, bool(marked_up), face(font.get_weight() == "bold", font.get_style() != "normal")
    )


def _colour(gc: GraphicsContextBase, given: Sequence[float]) -> Colour | None:
    alpha = gc.get_alpha() if gc.get_forced_alpha() or len(given) == 3 else given[3]
    return (float(given[0]), float(given[1]), float(given[2]), float(alpha)) if alpha else None


def _pen(gc: GraphicsContextBase) -> Pen | None:
    colour = _colour(gc, gc.get_rgb())
    if not colour or not gc.get_linewidth():
        return None
    offset, dashes = gc.get_dashes()
    return Pen(
        colour,
        gc.get_linewidth() * PER_POINT,
        () if dashes is None else tuple(PER_POINT * length for length in np.ravel(dashes).tolist()),
        PER_POINT * (offset or 0),
        gc.get_capstyle(),
        gc.get_joinstyle(),
    )


def _clip(gc: Any) -> Box | Path | None:
    path, transform = gc.get_clip_path()
    if path is not None:
        cleaned = path.cleaned(transform, curves=True)
        return Path(np.asarray(cleaned.vertices)[:-1], np.asarray(cleaned.codes)[:-1])
    box = gc.get_clip_rectangle()
    return None if box is None else tuple(box.extents.tolist())
