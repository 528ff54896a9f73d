"""An axis's ticks, numbers and title as one artist. Matplotlib makes five for each tick."""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axis import Axis
from matplotlib.cbook import is_math_text
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import IdentityTransform

from plates.charts.lettering import text_width
from plates.charts.style import INK, TICK_SIZE

_TICK, _GAP, _DIGIT = 3.5, 3.0, 6.2  # points; the last is a digit's height


class Ruler(Artist):
    """Stands in for an axis, whose locator, formatter and label it uses."""

    zorder = 2.5

    def __init__(self, axis: Axis, name: str) -> None:
        super().__init__()
        self._axis, self._along = axis, "xy".index(name)
        self._font = FontProperties(size=TICK_SIZE)
        axis.set_visible(False)

    def draw(self, renderer: Any) -> None:
        axis, along, point = self._axis, self._along, renderer.points_to_pixels(1.0)
        values, frame = axis.get_majorticklocs(), axis.axes.bbox
        texts = axis.get_major_formatter().format_ticks(list(values))
        widths = [text_width(text, TICK_SIZE) * point for text in texts]
        to_pixels = axis.axes.get_yaxis_transform() if along else axis.axes.get_xaxis_transform()
        feet = to_pixels.transform(np.outer(values, np.eye(2)[along])).reshape(-1, 2)
        outward = -point * np.eye(2)[1 - along]
        gc = renderer.new_gc()
        gc.set_foreground(INK)
        gc.set_linewidth(0.8)
        ends = np.stack([feet, feet + _TICK * outward], axis=1).reshape(-1, 2)
        ticks = Path(ends, [Path.MOVETO, Path.LINETO] * len(feet))
        renderer.draw_path(gc, ticks, IdentityTransform())
        for (x, y), text, width in zip(feet + (_TICK + _GAP) * outward, texts, widths, strict=True):
            x, y = (
                (x - width, y - _DIGIT * point / 2)
                if along
                else (x - width / 2, y - _DIGIT * point)
            )
            y = renderer.get_canvas_width_height()[1] - y if renderer.flipy() else y
            renderer.draw_text(gc, x, y, text, self._font, 0.0, is_math_text(text))
        gc.restore()
        reach = (_TICK + _GAP + 1.5 + axis.labelpad) * point
        if along:
            place = frame.x0 - reach - max(widths, default=0), (frame.y0 + frame.y1) / 2
        else:
            place = (frame.x0 + frame.x1) / 2, frame.y0 - reach - _DIGIT * point
        axis.label.set_transform(IdentityTransform())
        axis.label.set_position(place)
        axis.label.draw(renderer)
