"""How the edges of a plate with large deflections are held in its plane."""

from matplotlib.axes import Axes

from plates.charts.sketch import LOAD, WIDTH, lines
from plates.charts.style import FAINT, INK
from plates.models.nonlinear.shared.karman import InPlane

_WORDS = {"free": "free to pull in", "straight": "kept straight", "fixed": "fixed"}


def draw(axes: Axes, details: list[InPlane]) -> None:
    conditions = {detail.condition for detail in details}
    held = _WORDS[conditions.pop()] if len(conditions) == 1 else "as labelled"
    if details[0].is_compressed:
        # The rigid bars through which the load is applied.
        lines(axes, [[(x, -0.04), (x, 1.04)] for x in (0, WIDTH)], INK, 2.0)
        caption = f"in plane: ends straight,\nsides {held}"
    else:
        caption = f"in plane: edges {held}"
        axes.text(
            WIDTH / 2,
            0.5,
            "⊗ q, normal\nto the plate",
            color=LOAD,
            size=7,
            ha="center",
            va="center",
        )
    axes.text(WIDTH / 2, 1.12, caption, color=FAINT, size=7, ha="center", va="bottom")
