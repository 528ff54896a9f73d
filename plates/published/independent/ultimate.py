"""The ultimate strength of stiffened panels by CalculiX's shells, and by DNV's PULS."""

from typing import Any

from plates.published.independent.reference import Reference, ReferenceSet

_SHELL = "CalculiX: S8R shells with finite rotations and von Mises plasticity"
_SHIP: dict[str, Any] = {"a": 2400, "b": 2400, "fy": 315, "sigma_x": 100, "n_longitudinal": 2}
_WEB: dict[str, Any] = {"b": 2200, "fy": 355}
_TEE = _SHIP | {"t": 14, "longitudinal_section": "tee 200x10x90x14"}
_FLAT = _SHIP | {"t": 15, "longitudinal_section": "flat 150x15"}
_WIDE_FLAT = _FLAT | {"b": 3200, "n_longitudinal": 3}
_STOCKY_FLAT = _FLAT | {"longitudinal_section": "flat 200x18", "sigma_y": 40}
_SLENDER_FLAT = _SHIP | {"t": 18, "longitudinal_section": "flat 280x12"}
_SPAN_WEB: dict[str, Any] = _WEB | {"a": 3300, "t": 12, "psi": -1, "longitudinal_at": [0.2]}
_SPAN_WEB |= {"longitudinal_section": "flat 120x12"}
_PIER_WEB: dict[str, Any] = _WEB | {"a": 2200, "t": 14, "sigma_x": 230, "psi": -0.9, "tau": 105}
_PIER_WEB |= {"longitudinal_at": [0.25], "longitudinal_section": "flat 140x14"}
_FLANGE: dict[str, Any] = {
    "a": 2000,
    "b": 3000,
    "t": 16,
    "fy": 355,
    "sigma_x": 100,
    "n_longitudinal": 5,
}
_FLANGE |= {"longitudinal_section": "flat 130x13"}
_TROUGHS: dict[str, Any] = {"a": 3200, "b": 2000, "t": 12, "fy": 355, "sigma_x": 100}
_TROUGHS |= {"longitudinal_at": [0.3, 0.7], "longitudinal_section": "trapezoid 150x400x200x6"}


def _bowed(name: str, panel: dict[str, Any], bow: float, value: float, **more: Any) -> Reference:
    return Reference(
        f"{name}, bow {bow:+g} mm", panel | more | {"bow_overall": bow}, "alpha_u", value
    )


def _both(
    name: str, panel: dict[str, Any], bow: float, *values: float, **more: Any
) -> list[Reference]:
    """With the bow toward the stiffeners, and away from them."""
    return [
        _bowed(name, panel, sign * bow, value, **more)
        for sign, value in zip((1, -1), values, strict=True)
    ]


def _bare(name: str, sizes: tuple[float, ...], value: float, **more: Any) -> Reference:
    panel = dict(zip(("a", "b", "t", "fy", "bow_overall"), sizes, strict=True))
    return Reference(name, panel | more, "alpha_u", value)


SETS = (
    ReferenceSet(
        "calculix_ultimate_bare",
        "Ultimate strength of bare panels under shear, biaxial stress and pressure",
        f"{_SHELL}, 6 to 9 across",
        "ultimate",
        0.03,
        (
            _bare("shear, free sides", (2400, 1200, 10, 355, 3), 1.0961, tau=100, sides="free"),
            _bare("shear, square", (1500, 1500, 10, 355, 0), 1.308, tau=100),
            _bare("σx and τ", (2400, 800, 12, 315, 2), 1.5401, sigma_x=100, tau=60),
            _bare(
                "σx and τ, free sides",
                (2400, 800, 12, 315, 2),
                1.4088,
                sigma_x=100,
                tau=60,
                sides="free",
            ),
            _bare("σx and pressure", (2400, 800, 15, 315, 2), 2.2408, sigma_x=100, q=150),
            _bare("σy", (2400, 800, 15, 315, 0), 1.138, sigma_y=100, half_waves=1),
            _bare("σx and σy", (900, 900, 15, 315, 0), 1.3753, sigma_x=100, sigma_y=100),
        ),
        "The shell's mesh is too coarse under σx and σy: with 10 elements across in place of 6, it "
        "gives 1.343.",
    ),
    ReferenceSet(
        "calculix_ultimate",
        "Ultimate strength of webs, flanges and ship panels with open stiffeners",
        f"{_SHELL}, 4 or 5 across a subpanel",
        "ultimate",
        0.03,
        (
            *_both("span web, most moment", _SPAN_WEB, 5.5, 1.655, 1.7137, sigma_x=215, tau=15),
            *_both("span web, most shear", _SPAN_WEB, 5.5, 1.7362, 1.8057, sigma_x=150, tau=45),
            *_both("pier web", _PIER_WEB, 5.5, 1.1823, 1.3376),
            *_both("flange with five flats", _FLANGE, 5, 3.1028, 2.0826),
            *_both("three flats", _WIDE_FLAT, 6, 2.2539, 1.777),
            *_both("flats with σy", _STOCKY_FLAT, 6, 2.1098, 2.053),
            _bowed("flats with σy, one half-wave", _STOCKY_FLAT, 6, 1.986, half_waves=1),
            *_both("slender flats", _SLENDER_FLAT, 6, 2.5747, 2.2762),
            *_both("tees", _TEE, 6, 2.3062, 2.3946),
            *_both("tees with σy", _TEE, 6, 2.1736, 2.2661, sigma_y=20),
            _bowed("tees, 150 kPa", _TEE, 6, 1.9892, q=150),
            _bowed("tees, −150 kPa", _TEE, -6, 0.7773, q=-150),
        ),
        "Flats that are bowed away from their own side collapse suddenly. On five such panels the "
        "shell stalled while its load still rose, so its value is the last that it reached. At "
        "−150 kPa the value is the first peak, where the tees form hinges.",
    ),
    ReferenceSet(
        "calculix_ultimate_closed",
        "Ultimate strength of a flange with two trapezoids",
        f"{_SHELL}, 3 across a subpanel",
        "ultimate",
        0.04,
        tuple(_both("trapezoids", _TROUGHS, 5, 3.1564, 2.8767)),
    ),
    ReferenceSet(
        "calculix_ultimate_continuous",
        "Ultimate strength of ship panels whose stiffeners run on over their frames",
        f"{_SHELL}, 4 across a subpanel, on two half spans with a frame between them",
        "ultimate",
        0.03,
        (
            _bowed("tees", _TEE, 6, 2.323, spans="continuous"),
            _bowed("tees, 150 kPa", _TEE, 6, 2.1916, spans="continuous", q=150),
            _bowed(
                "tees with σy, −150 kPa", _TEE, 6, 2.0578, spans="continuous", q=-150, sigma_y=20
            ),
            _bowed("flats, 60 kPa", _FLAT, 6, 2.1836, spans="continuous", q=60),
        ),
    ),
)
