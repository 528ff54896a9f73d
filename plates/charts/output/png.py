"""A scene as pixels."""

import io
import math
import struct
import zlib
from pathlib import Path as File
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, IdentityTransform, TransformedPath
from PIL import Image
from PIL.PngImagePlugin import putchunk

from plates.charts.output.scene import DPI, PER_POINT, Scene, Words

_THUMBNAIL_WIDTH = 450  # pixels, at most


def rasterise(scene: Scene) -> Image.Image:
    """Of a whole figure's scene."""
    size = round(scene.size[0]), round(scene.size[1])
    renderer, identity = RendererAgg(*size, DPI), IdentityTransform()
    for mark in scene.marks:
        gc: Any = renderer.new_gc()
        gc.set_linewidth(0)
        if isinstance(mark.clip, Path):
            gc.set_clip_path(TransformedPath(mark.clip, identity))
        elif mark.clip:
            gc.set_clip_rectangle(Bbox.from_extents(*mark.clip))
        if isinstance(mark, Words):
            gc.set_snap(False)
            renderer.draw_path(gc, mark.line.outline, _placing(mark), mark.colour)
            continue
        gc.set_snap(mark.snap)
        gc.set_antialiased(mark.smooth)
        if pen := mark.pen:
            gc.set_foreground(pen.colour, isRGBA=True)
            gc.set_linewidth(pen.width / PER_POINT)
            gc.set_capstyle(pen.cap)
            gc.set_joinstyle(pen.join)
            if pen.dashes:
                gc.set_dashes(pen.dash_offset / PER_POINT, [d / PER_POINT for d in pen.dashes])
        renderer.draw_path(gc, mark.path, identity, mark.fill)
    return Image.frombytes("RGB", size, renderer.buffer_rgba(), "raw", "RGBX")


def _placing(words: Words) -> Affine2D:
    turn, (x, y) = math.radians(words.angle), words.anchor
    cos, sin = words.size * math.cos(turn), words.size * math.sin(turn)
    # A baseline on a pixel's edge keeps level text sharp.
    return Affine2D.from_values(cos, sin, -sin, cos, x, y if words.angle else round(y))


def write_png(image: Image.Image, path: File) -> None:
    """Rows are left unfiltered: Pillow's search for filters is slow, and gains nothing here."""
    rows = np.zeros((image.height, 1 + 3 * image.width), np.uint8)
    rows[:, 1:] = np.asarray(image).reshape(image.height, -1)
    per_metre = round(DPI / 0.0254)
    with path.open("wb") as file:
        file.write(b"\x89PNG\r\n\x1a\n")
        putchunk(file, b"IHDR", struct.pack(">2I5B", *image.size, 8, 2, 0, 0, 0))  # 8-bit RGB
        putchunk(file, b"pHYs", struct.pack(">2IB", per_metre, per_metre, 1))
        putchunk(file, b"IDAT", zlib.compress(rows.data, 3))
        putchunk(file, b"IEND")


def thumbnail(image: Image.Image, box: tuple[int, int, int, int]) -> bytes:
    """A small WebP image of the part in `box`, which counts pixels from the upper left corner."""
    file = io.BytesIO()
    small = image.reduce(math.ceil((box[2] - box[0]) / _THUMBNAIL_WIDTH), box)
    small.save(file, "webp", quality=60, method=1)
    return file.getvalue()
