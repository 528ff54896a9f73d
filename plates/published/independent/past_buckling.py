"""Rectangles with large deflections by another Ritz solver, and collapse loads by CalculiX."""

from typing import Any

from plates.published.independent.reference import Reference, ReferenceSet

_RITZ = "A separate, unpublished Ritz solver of von Kármán's equations"


def _references(
    names: str, outputs: str, *rows: tuple[Any, ...], **fixed: Any
) -> tuple[Reference, ...]:
    """Each row holds the parameters that `names` lists, and then the `outputs`."""
    keys = names.split()
    return tuple(
        Reference("", dict(zip(keys, row, strict=False)) | fixed, output, value)
        for row in rows
        for output, value in zip(outputs.split(), row[len(keys) :], strict=True)
    )


SETS = (
    ReferenceSet(
        "ritz_large_deflection",
        "Large deflections of rectangles under pressure",
        _RITZ,
        "large_deflection",
        0.003,
        _references(
            "aspect edges membrane pressure",
            "w_centre membrane_centre bending_centre",
            (1, "CCCC", "fixed", 402, 1.86704, 11.14297, 12.99709),
            (1, "SSSS", "fixed", 100, 1.2633, 4.97798, 6.964),
            (1, "SSSS", "straight", 250, 2.7543, 7.4218, 13.37056),
            (1.5, "SSSS", "free", 200, 5.20799, 2.74339, 20.41277),
        ),
    ),
    ReferenceSet(
        "ritz_post_buckling",
        "Flat and bowed plates past their buckling load",
        _RITZ,
        "post_buckling",
        0.003,
        _references(
            "aspect edges sides imperfection load_ratio",
            "w_max shortening",
            (1, "SSSS", "straight", 0, 2, 1.68715, 3.07601),
            (1, "SSSS", "free", 0, 1.879, 1.9982, 3.45324),
            (1, "SSSS", "free", 0.1, 1.2, 1.12139, 1.64725),
            (0.7, "SCSC", "free", 0.2, 1.4, 1.34617, 2.03102),
        ),
    ),
    ReferenceSet(
        "calculix_collapse",
        "Collapse loads of bowed, hinged plates",
        "CalculiX: S8R shells with finite rotations and von Mises plasticity, 6 to 18 across",
        "collapse",
        0.03,
        _references(
            "aspect slenderness yield_stress bow sides",
            "strength",
            (1, 40, 355, 0.005, "free", 0.8378),
            (1, 60, 355, 0.005, "free", 0.612),
            (1, 100, 355, 0.005, "free", 0.4272),
            (1, 60, 355, 0.005, "straight", 0.673),
            (1, 180, 355, 0.005, "straight", 0.3332),
            (1, 25, 235, 0.02, "free", 0.8593),
            (0.4, 80, 355, 0.03, "free", 0.3113),
            (2, 70, 460, 0.001, "straight", 0.6114),
            (1, 10, 355, 0.02, "free", 0.9806),
            (1, 150, 355, 0.005, "free", 0.3157),
            (1, 60, 355, 0.05, "straight", 0.5632),
            (0.25, 60, 355, 0.05, "free", 0.278),
            (1.5, 90, 235, 0.003, "straight", 0.5575),
        ),
        "A slender plate yields in narrow strips, which a coarse shell mesh makes too strong. At "
        "b/t = 180, 10 elements across give 0.347, and the 18 used here give 0.333.",
    ),
    ReferenceSet(
        "calculix_collapse_solid",
        "Collapse loads of a plate with clamped sides, and of an outstand",
        "CalculiX: C3D20R solids with finite rotations and von Mises plasticity, four through the "
        "thickness",
        "collapse",
        0.01,
        _references(
            "aspect edges slenderness yield_stress bow",
            "strength",
            (0.66, "SCSC", 80, 355, 0.005, 0.5989),
            (2, "SSSF", 120, 22.1875, 0.00125, 0.5783),
        ),
        "The outstand is a thin one with the λp and w0/t of b/t = 30 in S355.",
    ),
)
