"""The buckling loads of rectangles and strips in Nádai's §§60 and 61."""

import math

from plates.published.table import NADAI, Entry, Table

_FORCE = 1 / math.pi**2
_CLAMPED = {"edges": "SCSC", "sigma_x": 1}
_ROUGH_WAVE = "The minimum is flat, and its wavelength was read off a curve."

TABLES = [
    Table(
        "nadai_reissner",
        NADAI,
        "§60: compression, with the unloaded edges clamped (Reissner)",
        "panel",
        [
            Entry({**_CLAMPED, "aspect": 1, "held_half_waves": 1}, "k", 9.25, unit=_FORCE, power=2),
            Entry(
                {**_CLAMPED, "aspect": 1 / 1.52, "held_half_waves": 1},
                "k",
                8.30,
                unit=_FORCE,
                power=2,
            ),
            Entry({**_CLAMPED, "aspect": math.inf}, "k", 8.30, unit=_FORCE, power=2),
            Entry({**_CLAMPED, "aspect": math.inf}, "half_wavelength", 1 / 1.52),
        ],
        rtol=0.01,
        remark="The loads are a·√(n/N), found graphically. The first is for one "
        "half-wave; the square plate buckles sooner in two, at k = 7.691.",
        unsafe=+1,
        harmless=("half_wavelength",),
    ),
    Table(
        "nadai_southwell",
        NADAI,
        "§61: strips in shear (Southwell and Skan)",
        "panel",
        [
            Entry({"aspect": math.inf, "edges": edges, "tau": 1}, output, value, None, note, unit)
            for edges, force, wave in (("SSSS", 3.30, 2.67), ("SCSC", 5.54, 1.6))
            for output, value, note, unit in (
                ("k", force, "", 16 * _FORCE),
                ("half_wavelength", wave, _ROUGH_WAVE, 0.5),
            )
        ],
        rtol=0.003,
        remark="His forces, as printed, are a sixteenth of the true ones; that factor is applied "
        "here. His wavelengths are whole waves.",
        unsafe=+1,
        harmless=("half_wavelength",),
    ),
]
