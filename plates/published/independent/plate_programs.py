"""Values from two published plate programs, set up as in benchmarks/peers.py."""

from typing import Any

from plates.published.independent.reference import Reference, ReferenceSet

_PANELS = "The Python package panels 0.14.0: a Ritz method on Bardell's functions"


def _references(output: str, *cases: tuple[dict[str, Any], float]) -> tuple[Reference, ...]:
    return tuple(Reference("", parameters, output, value) for parameters, value in cases)


SETS = (
    ReferenceSet(
        "panels_plates",
        "Buckling of hinged and clamped panels, in shear or compression",
        f"{_PANELS}, with 24 × 22 terms",
        "panel",
        1e-4,
        _references(
            "k",
            ({"aspect": 0.5, "tau": 1}, 26.18412),
            ({"aspect": 1.3, "tau": 1}, 7.581494),
            ({"aspect": 3, "tau": 1}, 5.840152),
            ({"aspect": 0.7, "edges": "CCCC", "tau": 1}, 23.75923),
            ({"aspect": 2, "edges": "CCCC", "tau": 1}, 10.24798),
            ({"aspect": 0.7, "edges": "CCCC", "sigma_x": 1}, 12.4438),
            ({"aspect": 2, "edges": "CCCC", "sigma_x": 1}, 7.867072),
        ),
    ),
    ReferenceSet(
        "panels_webs",
        "Shear buckling of webs with two transverse stiffeners",
        f"{_PANELS}, with 14 × 20 terms between stiffeners and each stiffener's EI added",
        "shear_web",
        1e-4,
        _references(
            "k",
            ({"aspect": 1, "stiffeners": 2, "gamma": 40}, 43.91608),
            ({"aspect": 1.5, "stiffeners": 2, "gamma": 5}, 17.2197),
            ({"aspect": 2, "stiffeners": 2, "gamma": 10}, 16.0792),
            ({"aspect": 3, "stiffeners": 2, "gamma": 1}, 8.851668),
        ),
    ),
    ReferenceSet(
        "panels_slabs",
        "Edge moments of clamped slabs under a uniform load",
        f"{_PANELS}, with 28 × 28 terms",
        "slab",
        3e-4,
        _references(
            "my_edge",
            ({"aspect": 0.6, "edges": "CCCC"}, -0.02055744),
            ({"aspect": 1.2, "edges": "CCCC"}, -0.06389823),
            ({"aspect": 1.8, "edges": "CCCC"}, -0.08118805),
        ),
        "These values still moved by up to 0.02% between 22 and 28 terms.",
    ),
    ReferenceSet(
        "cufsm_plates",
        "Buckling of internal elements and outstands under a stress gradient",
        "The Python package cufsm-rs-py 0.1.1: the finite strip method, with 64 strips",
        "panel",
        1e-4,
        _references(
            "k",
            ({"aspect": 2, "edges": "SSSS", "sigma_x": 1, "psi": -1}, 23.88181),
            ({"aspect": 1.2, "edges": "SSSS", "sigma_x": 1, "psi": 0}, 8.11434),
            ({"aspect": 1, "edges": "SCSC", "sigma_x": 1, "psi": -1}, 39.67188),
            ({"aspect": 2.4, "edges": "SCSS", "sigma_x": 1}, 5.409908),
            ({"aspect": 1.6, "edges": "SCSF", "sigma_x": 1}, 1.281134),
            ({"aspect": 2, "edges": "SSSF", "sigma_x": 1, "psi": 0}, 2.546138),
        ),
    ),
)
