"""Levy's clamped square plate with large deflections."""

from plates.published.table import Entry, Source, Table

SOURCE = Source(
    "Levy 1942",
    "S. Levy, Square plate with clamped edges under normal pressure producing large deflections, "
    "NACA Report 740, 1942",
)

_PRESSURES = (17.79, 38.3, 63.4, 95.0, 134.9, 184.0, 245.0, 318.0, 402.0)
_DEFLECTIONS = (0.237, 0.471, 0.695, 0.912, 1.121, 1.323, 1.521, 1.714, 1.902)
_PLATE = {"aspect": 1, "edges": "CCCC", "membrane": "fixed"}

TABLES = [
    Table(
        "levy_table_5",
        SOURCE,
        "Table 5: a clamped square under pressure",
        "large_deflection",
        [
            Entry({**_PLATE, "pressure": pressure}, "w_centre", deflection)
            for pressure, deflection in zip(_PRESSURES, _DEFLECTIONS, strict=True)
        ],
        rtol=0.025,
        remark="The values are from public transcriptions of the report, for ν = 0.316. His edges "
        "may slide along their own length, and ours are fixed both ways. He puts the error of his "
        "series below 2%.",
        unsafe=-1,
        assumed=(("nu", 0.316),),
    )
]
