"""The look that all charts share."""

from typing import Any

# Dark enough to print in grey, and distinct to the colour-blind.
COLOURS = (
    *("#14396b", "#b3401a", "#1a7a5e", "#7a3b8f", "#8a6d00"),
    *("#1f78b4", "#a61c5b", "#444444", "#4d7a12", "#6b3d1e"),
)
INK, FAINT, FILL = "#1a1a1a", "#555555", "#eef2f7"

DASHES: tuple[Any, ...] = ("-", (0, (7, 1.5)), (0, (8, 1.5, 1.5, 1.5)), (0, (3.5, 1.3)))
COMPARISON_DASHES: tuple[Any, ...] = ((0, (1, 1.4)), (0, (4, 1.4, 1, 1.4, 1, 1.4)), (0, (2, 2.5)))
CODE_DASHES: tuple[Any, ...] = ("-", (0, (5, 2)))
MARKERS = "os^Dv"
CASE_MARKERS = "os^DvPX*<>"

LABEL_SIZE, TICK_SIZE = 8.0, 8.5

RC: dict[Any, Any] = {
    "font.family": "DejaVu Sans",
    "font.size": 9,
    "text.color": INK,
    "axes.edgecolor": INK,
    "axes.linewidth": 0.8,
    "axes.axisbelow": True,
    "axes.titley": 1.0,  # spares measuring the axes to place a title
    "axes.formatter.useoffset": False,
    "xtick.labelsize": TICK_SIZE,
    "ytick.labelsize": TICK_SIZE,
    "lines.solid_joinstyle": "miter",
    "svg.hashsalt": "plates",
    "pdf.fonttype": 42,
}
