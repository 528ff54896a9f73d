"""Converged values that were computed apart from this package, by no published program."""

from typing import Any

from plates.published.independent.reference import Reference, ReferenceSet


def _set(
    model: str, title: str, tolerance: float, *cases: tuple[dict[str, Any], dict[str, float]]
) -> ReferenceSet:
    references = tuple(
        Reference("", parameters, output, value)
        for parameters, values in cases
        for output, value in values.items()
    )
    program = "A separate, unpublished solver"
    return ReferenceSet(f"separate_{model}", title, program, model, tolerance, references)


SETS = (
    _set(
        "panel",
        "Buckling of panels with any edges, stresses and line stiffeners",
        2e-4,
        ({"aspect": 0.2, "tau": 1}, {"k": 138.2531}),
        ({"aspect": 1, "tau": 1}, {"k": 9.32452}),
        ({"aspect": 2.5, "tau": 1}, {"k": 6.032938}),
        ({"aspect": 10, "tau": 1}, {"k": 5.387757}),
        ({"aspect": 1, "edges": "CCCC", "tau": 1}, {"k": 14.64201}),
        ({"aspect": 1, "edges": "CCCC", "sigma_x": 1}, {"k": 10.07395}),
        ({"aspect": 1, "edges": "CCCC", "sigma_x": 1, "sigma_y": 1}, {"k": 5.303626}),
        ({"aspect": 2 / 3, "sigma_x": 1, "psi": -1}, {"k": 23.88181}),
        ({"aspect": 1, "sigma_x": 1, "psi": -3}, {"k": 95.64979}),
        ({"aspect": 1, "sigma_x": 1, "sigma_y": -2}, {"k": 12.5}),
        ({"aspect": 1, "sigma_x": 1000000.0}, {"k": 4e-06}),
        ({"aspect": 1, "edges": "SSSF", "sigma_x": 1}, {"k": 1.401598}),
        ({"aspect": 30, "edges": "SSSF", "sigma_x": 1}, {"k": 0.4266263}),
        ({"aspect": 1, "edges": "SCSC", "sigma_x": 1}, {"k": 7.691284}),
        ({"aspect": 6, "edges": "SFSF", "sigma_x": 1}, {"k": 0.02535439}),
        ({"aspect": 1, "edges": "CCFF", "sigma_x": 1}, {"k": 0.9755445}),
        ({"aspect": 1.5, "edges": "SESE", "restraint": 10, "sigma_x": 1}, {"k": 5.598599}),
        ({"aspect": 1, "edges": "CCSS", "sigma_x": 1, "tau": 1}, {"k": 5.143667}),
        ({"aspect": 1, "edges": "CCSS", "sigma_x": 1, "tau": -1}, {"k": 5.000249}),
        ({"aspect": 2, "ortho_y": 0.2, "ortho_h": 0.5, "tau": 1}, {"k": 2.345626}),
        (
            {"aspect": 1, "sigma_x": 1, "longitudinal_at": 0.5, "gamma_l": 5, "delta_l": 0.05},
            {"k": 11.87176},
        ),
        (
            {
                "aspect": 2,
                "sigma_x": 1,
                "psi": -1,
                "tau": 0.3,
                "longitudinal_at": [0.2, 0.4],
                "gamma_l": 20,
                "delta_l": 0.1,
                "theta_l": 2,
            },
            {"k": 57.67809},
        ),
        ({"aspect": 2, "tau": 1, "transverse_at": 0.5, "gamma_t": "inf"}, {"k": 9.889425}),
        ({"aspect": "inf", "tau": 1}, {"k": 5.336323}),
        ({"aspect": "inf", "edges": "SCSC", "tau": 1}, {"k": 8.977776}),
        ({"aspect": "inf", "edges": "SCSC", "sigma_x": 1}, {"k": 6.970905}),
    ),
    _set(
        "shear_web",
        "Shear buckling of stiffened webs",
        2e-4,
        ({"aspect": 1, "stiffeners": 2, "gamma": 40}, {"k": 43.91609}),
        ({"aspect": 1.2, "stiffeners": 2, "gamma": 25}, {"k": 31.81783}),
        ({"aspect": 2, "stiffeners": 2, "gamma": 10}, {"k": 16.0792}),
        ({"aspect": 3, "stiffeners": 2, "gamma": 0.4}, {"k": 7.587087}),
    ),
    _set(
        "min_rigidity",
        "Minimum rigidity of transverse stiffeners",
        2e-4,
        ({"panel_aspect": 0.5, "stiffeners": 1}, {"gamma_min": 310.2458}),
        ({"panel_aspect": 0.75, "stiffeners": 1}, {"gamma_min": 10.26547}),
        ({"panel_aspect": 1, "stiffeners": 1}, {"gamma_min": 2.998318}),
        ({"panel_aspect": 1 / 3, "stiffeners": 2}, {"gamma_min": 505.7522}),
        ({"panel_aspect": 0.5, "stiffeners": 2}, {"gamma_min": 170.6721}),
        ({"panel_aspect": 2 / 3, "stiffeners": 2}, {"gamma_min": 26.85584}),
        ({"panel_aspect": 1, "stiffeners": 2}, {"gamma_min": 4.600522}),
        ({"panel_aspect": 0.5, "stiffeners": 3}, {"gamma_min": 171.9215}),
        ({"panel_aspect": 1, "stiffeners": 6}, {"gamma_min": 4.705184}),
    ),
    _set(
        "bending_shear",
        "Buckling in bending with shear",
        2e-4,
        ({"aspect": 1, "shear_ratio": 4}, {"k": 21.84928}),
        ({"aspect": 0.8, "shear_ratio": 12}, {"k": 3.064833}),
        ({"aspect": 0.5, "shear_ratio": 16}, {"k": 18.37186}),
    ),
    _set(
        "edge_beam",
        "Buckling of plates with an edge beam",
        2e-4,
        ({"aspect": 1, "gamma": 0, "p": 0, "nu": 0}, {"k": 1.535179}),
        ({"aspect": 1, "gamma": 0.558, "p": 0, "nu": 0}, {"k": 2.446754}),
        ({"aspect": 1, "gamma": 0, "p": 1, "nu": 0}, {"k": 1.056344}),
        ({"aspect": 0.4, "gamma": 0, "p": -1, "nu": 0.15}, {"k": 7.489284}),
        ({"aspect": 3, "gamma": 16, "p": 0, "nu": 0.15}, {"k": 3.899186}),
        ({"aspect": 2, "gamma": "inf", "p": 1, "nu": 0.15}, {"k": 3.905979}),
    ),
    _set(
        "slab",
        "Deflections and moments of slabs",
        1e-3,
        (
            {"aspect": 1},
            {"w_centre": 0.004062353, "mx_centre": 0.04788638, "my_centre": 0.04788638},
        ),
        (
            {"aspect": 1, "edges": "CCCC"},
            {
                "w_centre": 0.001265319,
                "mx_centre": 0.02290509,
                "my_centre": 0.02290509,
                "my_edge": -0.05133377,
            },
        ),
        (
            {"aspect": 2, "edges": "SCSC"},
            {
                "w_centre": 0.002610805,
                "mx_centre": 0.01417167,
                "my_centre": 0.04206291,
                "my_edge": -0.08426263,
            },
        ),
        ({"aspect": 1, "load": "point"}, {"w_centre": 0.01160084}),
        (
            {"aspect": 1.5, "edges": "CCCF", "load": "hydrostatic", "nu": 0.2},
            {
                "w_centre": 0.002285244,
                "mx_centre": 0.01658791,
                "my_centre": 0.01542005,
                "my_edge": -0.06052301,
            },
        ),
        (
            {"aspect": 1, "foundation": 500},
            {"w_centre": 0.00172922, "mx_centre": 0.01821105, "my_centre": 0.01821105},
        ),
    ),
    _set(
        "restrained_slab",
        "Moments of elastically restrained slabs",
        1e-3,
        ({"flexibility": 0, "nu": 0.25}, {"m_field": 0.02202413, "m_edge": -0.05133377}),
        ({"flexibility": 1 / 3, "nu": 0.25}, {"m_field": 0.03097308, "m_edge": -0.03053204}),
        ({"flexibility": 2, "nu": 0.25}, {"m_field": 0.04074151, "m_edge": -0.01053664}),
    ),
    _set(
        "vibration",
        "Natural frequencies of rectangles",
        2e-4,
        ({"aspect": 1, "edges": "CCCC", "mode": 1}, {"omega": 35.98519}),
        ({"aspect": 1, "edges": "CFFF", "mode": 2}, {"omega": 8.50619}),
        ({"aspect": 1, "edges": "FFFF", "mode": 4}, {"omega": 13.4682}),
    ),
    _set(
        "disc_buckling",
        "Buckling of discs",
        2e-4,
        ({"edge": "C"}, {"k": 14.68197}),
        ({"edge": "S", "nu": 0.3}, {"k": 4.197787}),
        ({"edge": "C", "nodal_diameters": 1}, {"k": 26.37462}),
    ),
    _set(
        "disc_bending",
        "Deflections of discs",
        2e-4,
        ({"edge": "S", "nu": 0.3}, {"w_centre": 0.06370192}),
        ({"edge": "C", "tension": 9}, {"w_centre": 0.00959923}),
    ),
    _set(
        "disc_large_deflection",
        "Large deflections of discs",
        2e-4,
        ({"edge": "C", "immovable": True, "nu": 0.25, "pressure": 18.9}, {"w_centre": 1.48241}),
        ({"edge": "S", "immovable": False, "nu": 0.25, "pressure": 3.27}, {"w_centre": 1.46648}),
    ),
)
