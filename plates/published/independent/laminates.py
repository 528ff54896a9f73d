"""Laminates, from the package panels and from a separate solver on graded meshes."""

from plates.published.independent.reference import Reference, ReferenceSet

_CARBON = {"E1": 142_500, "E2": 8700, "G12": 5100}
_STIFF_CARBON = {"E1": 181_000, "E2": 10_300, "G12": 7170}
_GLASS = {"E1": 41_000, "E2": 10_400, "G12": 4300}
_PANELS = "The Python package panels 0.14.0: a Ritz method with 20 × 20 of Bardell's functions"


def _case(
    ply: dict[str, int], layup: str, a: float, b: float, edges: str, value: float, **loads: float
) -> Reference:
    given = {"a": a, "b": b, "edges": edges, "layup": layup, "ply_t": 0.25, "nu12": 0.28}
    output = "w_centre" if "q" in loads else "frequency" if "density" in loads else "alpha_cr"
    loaded = ", ".join(f"{name} = {each:g}" for name, each in loads.items())
    name = f"{layup}, E1 = {ply['E1'] / 1000:g} GPa, {a:g} × {b:g}, {edges}, {loaded}"
    return Reference(name, given | ply | loads, output, value)


SETS = (
    ReferenceSet(
        "panels_laminates",
        "Buckling of laminates that are clamped or only mildly anisotropic",
        _PANELS,
        "laminate",
        1e-4,
        (
            _case(_CARBON, "[45/-45/0/90]s", 450, 300, "SSSS", 2.196000, Nx=10),
            _case(_CARBON, "[45/-45/0/90]s", 450, 300, "SSSS", 2.677262, Nxy=10),
            _case(_CARBON, "[45/-45/0/90]s", 450, 300, "SSSS", 4.038602, Nxy=-10),
            _case(_CARBON, "[45/-45/0/90]s", 450, 300, "CCCC", 3.981308, Nxy=10),
            _case(_CARBON, "[30/30]s", 450, 300, "CCCC", 0.2653013, Nx=10),
        ),
    ),
    ReferenceSet(
        "panels_hinged_laminates",
        "Buckling of hinged laminates that are strongly anisotropic",
        _PANELS,
        "laminate",
        5e-3,
        (
            _case(_CARBON, "[45/-45]s", 300, 300, "SSSS", 0.2130364, Nx=10),
            _case(_CARBON, "[30/30]s", 300, 300, "SSSS", 0.1450589, Nx=10),
        ),
        "The moments are infinite at two corners, so a series over the whole plate converges "
        "slowly and from above. Both are Ritz values, so the lower is the nearer to the truth.",
    ),
    ReferenceSet(
        "separate_laminates",
        "Buckling, deflection and frequency of laminates",
        "A separate, unpublished Ritz solver on graded meshes",
        "laminate",
        1e-4,
        (
            _case(_CARBON, "[45/-45]s", 700, 370, "SSSS", 0.13297, Nx=10),
            _case(_GLASS, "[45/-45/0/90]s", 780, 320, "CCCC", 1.23488, Nxy=10),
            _case(_STIFF_CARBON, "[30/30]s", 670, 290, "SSSF", 0.124672, Nxy=-10),
            _case(_CARBON, "[0/90]s", 330, 290, "SSSS", 0.642494, Nx=10, psi=-1, Nxy=3),
            _case(_GLASS, "[60/-60/0]s", 640, 310, "SSSS", 0.185068, Nx=10, Ny=4),
            _case(_STIFF_CARBON, "[20/-70/45]s", 320, 250, "SSSS", 0.135323, q=0.1),
            _case(_CARBON, "[0/0/45]s", 380, 390, "SSSS", 49.8282, density=1600),
            _case(_GLASS, "[30/30]s", 690, 360, "SSSS", 0.0539582, Nx=10),
            _case(_STIFF_CARBON, "[0/90]s", 460, 310, "SSSS", 0.244893, Nxy=10),
            _case(_CARBON, "[60/-60/0]s", 880, 270, "SSSF", 0.365567, Nxy=-10),
            _case(_GLASS, "[20/-70/45]s", 770, 370, "SSSS", 0.625137, Nx=10, psi=-1, Nxy=3),
            _case(_STIFF_CARBON, "[0/0/45]s", 530, 340, "CCCC", 0.56196, Nx=10, Ny=4),
            _case(_CARBON, "[45/-45]s", 690, 350, "SCSC", 1.00278, q=0.1),
            _case(_GLASS, "[45/-45/0/90]s", 330, 390, "CCCC", 98.0621, density=1600),
            _case(_STIFF_CARBON, "[60/-60/0]s", 840, 290, "SSSS", 0.948858, Nx=10),
            _case(_CARBON, "[20/-70/45]s", 820, 270, "SSSS", 0.999682, Nxy=10),
            _case(_GLASS, "[0/0/45]s", 520, 350, "SSSS", 0.249125, Nxy=-10),
            _case(_STIFF_CARBON, "[45/-45]s", 820, 300, "SSSS", 0.583072, Nx=10, psi=-1, Nxy=3),
            _case(_CARBON, "[45/-45/0/90]s", 620, 380, "SSSF", 0.191167, Nx=10, Ny=4),
            _case(_GLASS, "[30/30]s", 820, 290, "SSSS", 6.80014, q=0.1),
            _case(_STIFF_CARBON, "[0/90]s", 760, 350, "SCSC", 39.2205, density=1600),
        ),
    ),
)
