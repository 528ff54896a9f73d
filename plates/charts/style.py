"""The look that all charts share."""

from typing import Any

from matplotlib.rcsetup import cycler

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
LINE_WIDTH, MARKER_SIZE = 1.6, 6.0  # of a sheet's own curves; a style's scale all others with them
RULE = "#6e6e6e"  # the colour of a design code's curve

RC: dict[Any, Any] = {
    "font.family": "DejaVu Sans",
    "font.size": 9,
    "text.color": INK,
    "text.hinting": "no_hinting",  # so that a line is as wide at any resolution
    "axes.edgecolor": INK,
    "axes.linewidth": 0.8,
    "axes.axisbelow": True,
    "axes.titley": 1.0,  # spares measuring the axes to place a title
    "axes.formatter.useoffset": False,
    "xtick.labelsize": TICK_SIZE,
    "ytick.labelsize": TICK_SIZE,
    "axes.prop_cycle": cycler(color=COLOURS),
    "lines.linewidth": LINE_WIDTH,
    "lines.solid_joinstyle": "miter",
    "legend.fontsize": LABEL_SIZE,
    "svg.hashsalt": "plates",
    "pdf.fonttype": 42,
}

# For a bare figure, whose text is all of one size.
BARE_RC: dict[Any, Any] = RC | {
    "font.size": 8,
    **dict.fromkeys(("xtick.labelsize", "ytick.labelsize", "legend.fontsize"), "medium"),
    **dict.fromkeys(("axes.labelsize", "axes.titlesize"), "medium"),
    **dict.fromkeys(("axes.linewidth", "xtick.major.width", "ytick.major.width"), 0.6),
    **dict.fromkeys(("xtick.minor.width", "ytick.minor.width"), 0.4),
    **dict.fromkeys(("xtick.major.size", "ytick.major.size"), 2.5),
    **dict.fromkeys(("xtick.minor.size", "ytick.minor.size"), 1.5),
    **dict.fromkeys(("xtick.major.pad", "ytick.major.pad", "axes.labelpad"), 2.5),
    "axes.titlepad": 3,
    "axes.grid": True,
    "grid.color": "#dcdcdc",
    "grid.linewidth": 0.4,
    "lines.linewidth": 1.1,
    "lines.markersize": 4.5,
    "legend.edgecolor": "none",
    "legend.framealpha": 0.9,
    "legend.fancybox": False,
    "legend.borderpad": 0.2,
    "legend.borderaxespad": 0.4,
    "legend.labelspacing": 0.25,
    "legend.handletextpad": 0.5,
    "legend.columnspacing": 1.0,
    "savefig.dpi": 600,
}
