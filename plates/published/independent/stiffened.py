"""Panels with real stiffeners: a shell model, another folded-plate solver, and DNV's PULS."""

from typing import Any, NamedTuple

from plates.published.independent.reference import Reference, ReferenceSet


class Compared(NamedTuple):
    """A panel, with α_cr and the mode of the shell model, and α_cr of the other folded plate."""

    parameters: dict[str, Any]
    shell: float
    mode: str
    folded: float | None = None


def _panel(
    sizes: tuple[float, float, float], along: tuple = (), across: tuple = (), **rest: Any
) -> dict[str, Any]:
    """From a, b and t, and each family's count or positions with its section."""
    panel: dict[str, Any] = dict(zip("abt", sizes, strict=True)) | rest
    for family, stiffeners in (("longitudinal", along), ("transverse", across)):
        if stiffeners:
            where, panel[f"{family}_section"] = stiffeners
            panel[f"n_{family}" if isinstance(where, int) else f"{family}_at"] = where
    return panel


# Webs with transverse stiffeners (W) and longitudinal ones (L), flanges (F), slender stiffeners
# (S), grillages and other loads or edges (G), and trapezoids (T).
# fmt: off
PANELS = {
    "W1": Compared(
        _panel((6000, 2000, 12), across=(2, "flat 80x8"), tau=100),
        0.6406, "overall"),
    "W2": Compared(
        _panel((6000, 2000, 12), across=(2, "flat 150x15"), tau=100),
        0.6907, "local"),
    "W3": Compared(
        _panel((6000, 2000, 12), across=(2, "2 flat 100x10"), tau=100),
        0.6816, "local"),
    "W4": Compared(
        _panel((3000, 2000, 10), across=(2, "flat 100x10"), tau=100),
        1.0508, "overall"),
    "W5": Compared(
        _panel((3000, 2000, 10), across=(2, "2 flat 60x8"), tau=100),
        0.8392, "overall"),
    "L1": Compared(
        _panel((3000, 2500, 12), ("0.2", "flat 150x14"), sigma_x=100, psi=-1),
        5.917, "local", 5.9394),
    "L2": Compared(
        _panel((3000, 2500, 12), ("0.2", "flat 100x10"), sigma_x=100, psi=-1, tau=50),
        1.135, "overall", 1.1337),
    "L3": Compared(
        _panel((4000, 3000, 14), ("0.2 0.45", "tee 150x10x100x12"), sigma_x=100, psi=-1, tau=50),
        3.061, "overall", 3.0563),
    "L4": Compared(
        _panel((3000, 2400, 12), (2, "flat 120x12"), tau=100),
        1.4629, "overall", 1.466),
    "L5": Compared(
        _panel((3000, 2500, 14), ("0.2", "flat 220x10"), sigma_x=100, psi=-1),
        6.6761, "stiffener", 6.648),
    "F1": Compared(
        _panel((4000, 1800, 20), (2, "flat 200x20"), sigma_x=100),
        5.2552, "overall", 5.276),
    "F2": Compared(
        _panel((4000, 3000, 16), (5, "flat 160x16"), sigma_x=100),
        2.6519, "overall", 2.6679),
    "F3": Compared(
        _panel((5000, 2500, 16), (4, "angle 150x90x10"), sigma_x=100),
        2.4564, "overall", 2.4617),
    "F4": Compared(
        _panel((6000, 2000, 20), (3, "tee 200x10x100x15"), sigma_x=100),
        4.59, "overall", 4.5848),
    "F5": Compared(
        _panel((4000, 2400, 30), (3, "flat 250x25"), sigma_x=100),
        7.4803, "overall", 7.5382),
    "F6": Compared(
        _panel((3000, 2800, 12), (3, "tee 250x10x120x16"), sigma_x=100),
        2.5614, "local", 2.56),
    "F7": Compared(
        _panel((5000, 1600, 12), (3, "flat 150x15"), sigma_x=100),
        2.621, "overall", 2.6176),
    "F8": Compared(
        _panel((2500, 2000, 25), (3, "flat 110x12"), sigma_x=100),
        2.6888, "overall", 2.6928),
    "F9": Compared(
        _panel((2500, 1500, 20), (2, "tee 120x8x100x15"), sigma_x=100),
        6.886, "overall", 6.9398),
    "S1": Compared(
        _panel((3000, 2400, 20), (3, "flat 240x16"), sigma_x=100),
        7.0596, "stiffener", 7.1365),
    "S2": Compared(
        _panel((3000, 2400, 16), (3, "flat 200x10"), sigma_x=100),
        4.7639, "stiffener", 4.7792),
    "S3": Compared(
        _panel((3000, 2400, 20), (3, "flat 250x10"), sigma_x=100),
        3.4949, "stiffener", 3.4575),
    "S4": Compared(
        _panel((2400, 3200, 14), (3, "flat 250x10"), sigma_x=100),
        2.209, "stiffener", 2.2218),
    "S5": Compared(
        _panel((4000, 3200, 22), (3, "tee 600x10x150x15"), sigma_x=100),
        2.8134, "stiffener", 2.7822),
    "S6": Compared(
        _panel((5000, 2800, 25), (3, "tee 450x11x100x14"), sigma_x=100),
        3.8576, "stiffener", 3.7982),
    "S7": Compared(
        _panel((4000, 2800, 20), (3, "angle 350x100x10"), sigma_x=100),
        6.232, "local", 6.2971),
    "G1": Compared(
        _panel((3200, 3200, 15), (3, "angle 250x90x10"), sigma_x=100, sigma_y=30, tau=30),
        1.9893, "local", 1.9953),
    "G2": Compared(
        _panel((6000, 2400, 14), (3, "flat 120x12"), across=(2, "tee 250x10x120x12"), sigma_x=100),
        3.6928, "overall"),
    "G3": Compared(
        _panel((4000, 2400, 16), (3, "flat 140x14"), edges="SCSC", sigma_x=100),
        2.6825, "overall", 2.6693),
    "T1": Compared(
        _panel((4000, 2400, 14), ("0.1875 0.5 0.8125", "trapezoid 300x300x150x6"), sigma_x=100),
        4.2581, "stiffener", 4.154),
    "T2": Compared(
        _panel((8000, 2700, 20), (3, "trapezoid 200x300x200x8"), sigma_x=100),
        4.2728, "overall", 4.2314),
    "T3": Compared(
        _panel((4000, 3000, 14), ("0.25", "trapezoid 200x300x150x8"), sigma_x=100, psi=-1, tau=50),
        1.9742, "local", 1.959),
    "T4": Compared(
        _panel((4000, 3000, 12), (2, "trapezoid 120x250x120x6"), tau=100),
        1.9853, "overall", 1.9846),
    "T5": Compared(
        _panel((4000, 1800, 28), (2, "trapezoid 350x300x200x6"), sigma_x=100),
        3.1215, "stiffener", 3.0692),
    "T6": Compared(
        _panel((9000, 4000, 12), (5, "trapezoid 150x300x150x6"), sigma_x=100),
        1.4869, "overall", 1.4679),
}
# Stiffeners both ways (B), clamped edges (C), free ones (E), mixed sections and bulbs (M), a σy
# that varies (Y), tension (N), closed sections (Z), and a short and a thick plate (K). The shell
# model has each bulb as its equivalent angle.
FURTHER = {
    "B1": Compared(
        _panel((4000, 2000, 12), ("0.25", "flat 120x10"), across=(1, "2 flat 120x12"),
               sigma_x=100, psi=-1, tau=40),
        3.4574, "overall"),
    "B2": Compared(
        _panel((3000, 2100, 12), (2, "angle 150x90x9"), across=(1, "tee 400x8x150x12"),
               sigma_x=40, sigma_y=100),
        0.8683, "local"),
    "B3": Compared(
        _panel((6000, 1500, 25), (2, "tee 250x8x70x12"), across=(2, "flat 400x15"), sigma_x=100),
        7.4772, "stiffener"),
    "B4": Compared(
        _panel((2400, 2400, 8), (2, "tee 120x8x80x10"), across=(2, "flat 300x14"), tau=100),
        2.1528, "local"),
    "B5": Compared(
        _panel((4000, 1800, 12), (2, "flat 140x12"), across=(1, "flat 60x8"), sigma_x=100),
        2.8043, "overall"),
    "C1": Compared(
        _panel((4000, 1800, 16), (2, "flat 120x12"), edges="CSCS", sigma_x=100),
        3.8492, "overall"),
    "C2": Compared(
        _panel((3000, 1500, 10), across=(2, "angle 80x50x6"), edges="SCSC", tau=100),
        1.5777, "local"),
    "E1": Compared(
        _panel((3000, 1200, 14), ("0.5 1", "flat 120x12"), edges="SSSF", sigma_x=100),
        2.2309, "overall"),
    "E2": Compared(
        _panel((3000, 1200, 14), ("0.4 0.8", "angle 120x70x8"), edges="SCSF", sigma_x=100, psi=0.3),
        6.4101, "overall"),
    "E3": Compared(
        _panel((3000, 1800, 14), ("0.1667 0.5 0.8333", "tee 100x8x60x10"), edges="SFSF",
               sigma_x=100),
        1.7917, "overall"),
    "E4": Compared(
        _panel((1500, 1800, 14), (2, "flat 120x12"), edges="CSFS", sigma_x=100),
        1.5436, "overall"),
    "M1": Compared(
        _panel((3500, 2400, 14),
               ("0.2 0.45 0.75", "tee 200x10x100x12; flat 120x12; angle 100x65x8x10"),
               sigma_x=100, psi=-0.3, tau=30),
        4.8540, "overall"),
    "M2": Compared(
        _panel((3000, 2000, 14), (2, "2 angle 80x50x7"), sigma_x=100, sigma_y=-30),
        4.1638, "overall"),
    "M3": Compared(
        _panel((3000, 2100, 14), (2, "bulb 160x8"), sigma_x=100, sigma_y=20),
        2.4523, "local"),
    "M4": Compared(
        _panel((3000, 2100, 20), (2, "bulb 300x11"), sigma_x=100),
        6.3205, "local"),
    "Y1": Compared(
        _panel((3000, 2100, 12), (2, "flat 120x12"), sigma_y=100, psi_y=-0.5, sigma_x=30),
        1.1776, "local"),
    "Y2": Compared(
        _panel((3000, 1500, 10), across=(2, "flat 80x8"), sigma_y=100, psi_y=0.2, tau=30),
        0.9516, "overall"),
    "N1": Compared(
        _panel((3000, 2000, 10), (2, "flat 100x10"), sigma_x=-100, tau=80),
        3.0952, "overall"),
    "N2": Compared(
        _panel((3000, 2000, 10), (2, "angle 100x65x8"), sigma_x=-100, sigma_y=40, tau=-40),
        1.3274, "overall"),
    "Z1": Compared(
        _panel((3000, 2000, 12), (2, "trapezoid 150x250x120x6"), sigma_y=100),
        1.4080, "overall"),
    "Z2": Compared(
        _panel((4000, 1500, 10), across=(2, "trapezoid 100x200x100x5"), sigma_x=100, tau=50),
        0.4392, "local"),
    "Z3": Compared(
        _panel((2500, 2000, 12), (1, "2 trapezoid 80x250x120x5"), sigma_x=100, psi=0.5,
               edges="SCSC"),
        2.6059, "local"),
    "K1": Compared(
        _panel((600, 3000, 12), (3, "flat 100x10"), sigma_x=100),
        2.0685, "local"),
    "K2": Compared(
        _panel((2000, 1200, 40), (2, "flat 150x30"), sigma_x=100),
        17.5582, "overall"),
}
# fmt: on

# a, b, t, the ten longitudinals' section, σx, σy and τ; then PULS's local and global buckling
# stresses, which are values of σy, or of σx where there is no σy.
_SHIP = {
    "line3": ((4000, 7700, 18), "tee 420x12x200x20", (102, 100, 5), (141, 304)),
    "line5": ((3800, 8250, 18), "tee 414x12x250x14", (103, 100, 5), (130, 319)),
    "line50": ((3000, 8250, 18), "tee 360x12x200x20", (40, 100, 3), (143, 456)),
    "line31": ((4000, 7700, 18), "tee 264x12x150x14", (40, 70, 3), (134, 158)),
    "line13": ((4000, 8525, 20), "tee 470x12x150x20", (40, 90, 5), (141, 338)),
    "line1": ((2500, 7700, 14), "flat 250x18", (20, 40, 5), (121, 386)),
    "line23": ((3000, 8250, 15), "tee 370x12x150x20", (40, 90, 5), (101, 381)),
    "line58": ((2500, 7700, 14), "flat 250x18", (60, 0, 10), (356, 1894)),
    "line21": ((4000, 7700, 14), "flat 250x18", (60, 0, 10), (354, 737)),
    "line10": ((3800, 8250, 25), "tee 420x20x150x20", (50, 100, 5), (233, 413)),
    "line34": ((3700, 7700, 12), "tee 264x14x150x14", (40, 70, 3), (67, 142)),
    "line2": ((3000, 7700, 30), "tee 420x20x150x20", (20, 40, 5), (393, 770)),
}
_PULS = (
    "DNV's PULS, from the example ship section of ANYstructure. That source gives no width, so "
    "each panel is taken as eleven spacings wide. Its stresses are divided by the applied ones"
)


def _ship(output: str, *names: str) -> tuple[Reference, ...]:
    references = []
    for name in names:
        sizes, section, (x, y, shear), (local, overall) = _SHIP[name]
        panel = _panel(sizes, (10, section), sigma_x=x, sigma_y=y, tau=shear)
        stress = local if output == "alpha_local" else overall
        references.append(Reference(f"{name}, {section}", panel, output, stress / (y or x)))
    return tuple(references)


def _lowest(name: str, panel: Compared, value: float) -> Reference:
    sections = [text for key, text in panel.parameters.items() if key.endswith("_section")]
    parameters = panel.parameters | {"separate": False}
    return Reference(f"{name}, {' and '.join(sections)}", parameters, "alpha_cr", value)


_TEES = [name for name, (_, section, *_) in _SHIP.items() if section.startswith("tee")]

SETS = (
    ReferenceSet(
        "stiffened_shell",
        "Buckling of bridge and ship panels with real stiffeners, against a shell model",
        "CalculiX, with eight-node shells (S8R) for the plate and every wall of its stiffeners",
        "stiffened_panel",
        0.03,
        tuple(_lowest(name, each, each.shell) for name, each in PANELS.items()),
        "The shell model deforms in transverse shear, which lowers its values. Its joints are "
        "rigid through their thickness, which raises them where a thin wall buckles.",
    ),
    ReferenceSet(
        "stiffened_folded",
        "Buckling of bridge and ship panels with real stiffeners, against a folded-plate solver",
        "An unpublished finite-strip solver, with polynomials of degree 7 and 48 sine waves",
        "stiffened_panel",
        0.005,
        tuple(_lowest(name, each, each.folded) for name, each in PANELS.items() if each.folded),
        "That solver cannot pose the six panels that have transverse stiffeners.",
    ),
    ReferenceSet(
        "stiffened_further",
        "Stiffened panels with other edges, loads and layouts, against a shell model",
        "CalculiX, with 6 to 16 eight-node shells (S8R) across the widest subpanel",
        "stiffened_panel",
        0.03,
        tuple(_lowest(name, each, each.shell) for name, each in FURTHER.items()),
    ),
    ReferenceSet(
        "puls_local",
        "Local buckling of ship panels with ten tees or flats",
        _PULS,
        "stiffened_panel",
        0.05,
        _ship("alpha_local", *_TEES, "line58", "line21"),
    ),
    ReferenceSet(
        "puls_overall",
        "Overall buckling of ship panels with ten tees",
        _PULS,
        "stiffened_panel",
        0.08,
        _ship("alpha_overall", *_TEES),
        "No lowest mode is overall here, so each value depends on how its program suppresses "
        "local buckling. Ours are 3 to 7% higher.",
    ),
    ReferenceSet(
        "puls_flats",
        "Ship panels with ten flats, where PULS is well above us",
        _PULS,
        "stiffened_panel",
        0.05,
        _ship("alpha_overall", "line21", "line58", "line1") + _ship("alpha_local", "line1"),
        "These values do not agree, and ours are the safer. For line21 and line58 PULS "
        "lies 5 to 6% above the Euler stress of one flat with all its plating, and we lie below "
        "it, since the web and plating deform in shear. For line1 a CalculiX shell model is within "
        "0.5% of our local value, so PULS was probably given another load or support.",
        disputed=True,
    ),
)
