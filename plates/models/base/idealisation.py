"""In what a real plate differs from each model. A result states it on the spot."""

from collections.abc import Sequence

from plates.models.base.declaration import Model, Point
from plates.models.base.own import is_own

_IDEAL = "Ideal elastic plate: no imperfections, residual stress or partial factors."
_SLAB = "Uncracked elastic plate with small deflections, on supports that do not settle."
_THIN_WALLS = (
    "Ideal elastic panel: no imperfections, residual stress or partial factors. Walls are thin: "
    "one that is only 10 thicknesses wide buckles about 5% sooner. Stiffeners' ends are held, as "
    "by a cross-frame."
)
_IDEALISATIONS = {
    **dict.fromkeys(("slab", "flat_slab", "restrained_slab"), f"{_SLAB} No partial factors."),
    "inelastic": "Imperfections count only through the column curve; no partial factors.",
    "post_buckling": "Elastic plate: no yielding, residual stress or partial factors.",
    **dict.fromkeys(("stiffened_panel", "min_flat", "tripping"), _THIN_WALLS),
    "collapse": "No residual stress or partial factors: a welded plate can be weaker.",
    "en1993_panel": "The formulae of EN 1993-1-5 follow public transcriptions, and γ_M1 and η are "
    "national choices. Only plate buckling and yield are checked.",
}
_LINES = " Stiffeners are lines that cannot trip or buckle locally."


def idealisation(model: Model, points: Sequence[Point]) -> str:
    """Of a user's own model nothing is known."""
    if is_own(model.name):
        return ""
    if model.name in _IDEALISATIONS and all(p.get("stiffeners") != "lines" for p in points):
        return _IDEALISATIONS[model.name]
    plates = [model.plate(point) for point in points] if model.plate else []
    return _IDEAL + _LINES * any(plate.longitudinal or plate.transverse for plate in plates)
