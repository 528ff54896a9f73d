"""The CPU time of a stiffened panel's strength, against a shell model of it in CalculiX."""

import re
import statistics
import time
from collections.abc import Iterator
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

import plates
from benchmarks import calculix
from plates.cli.terminal import show_table
from plates.mechanics.folded.cross_section import PLATE, placed_walls
from plates.mechanics.ultimate.loaded import LoadedPanel
from plates.mechanics.ultimate.shape import Collapse
from plates.studies.data.case import solve_case

_TEE = {"a": 2400, "b": 2400, "t": 14, "fy": 315, "sigma_x": 100, "n_longitudinal": 2}
_TEES: dict[str, Any] = {**_TEE, "longitudinal_section": "tee 200x10x90x14"}
_FLANGE = {"a": 2000, "b": 3000, "t": 16, "fy": 355, "n_longitudinal": 5}
CASES: dict[str, dict[str, Any]] = {
    "two tees": _TEES | {"bow_overall": 6},
    "two tees, bowed the other way": _TEES | {"bow_overall": -6},
    "five flats": _TEES | _FLANGE | {"longitudinal_section": "flat 130x13", "bow_overall": 5},
}
# The ends close by these multiples of the yield strain.
_TRAVELS = (0, 0.18, 0.36, *np.arange(0.48, 1.03, 0.06).round(2))
_ACROSS = 4  # elements on a subpanel, and on each of its half-waves


def deck(found: Collapse) -> Iterator[str]:
    """Open stiffeners under an even σx. Each end turns as a plane about its centroid."""
    panel, plate, mesh = found.panel, found.panel.plate, calculix.ShellMesh()
    waves = found.imperfection.waves_in(panel, panel.widths.max())
    x = np.linspace(0, plate.a, 2 * _ACROSS * waves + 1)
    places: dict[int, tuple[float, float, float]] = {}
    feet: dict[int, float] = {}
    for wall, owner in placed_walls(plate):
        count = _ACROSS if owner == PLATE else 3 if wall.direction[1] else 1
        shares = np.linspace(0, 1, 2 * count + 1)
        flat = np.empty((len(shares), len(x), 3))
        flat[..., 0], flat[..., 1:] = x, np.linspace(wall.start, wall.end, len(shares))[:, None]
        bowed = flat.copy()
        bowed[..., 1:] += found.imperfection.shape(panel, wall, owner, shares, x).transpose(1, 2, 0)
        mesh.add(bowed.swapaxes(0, 1), wall.thickness)
        for index in [*np.ndindex(len(shares), len(x))]:
            if index[1] in (0, len(x) - 1) or flat[index][1] in (0, plate.b):
                places[node := mesh.node(bowed[index])] = tuple(flat[index])
                if flat[index][2]:
                    feet[node] = plate.longitudinal[owner].position
    # These nodes belong to no element: each end's shift and pitch, and the far side's shift.
    held, pushed, near, far, side = (mesh.node((-1.0 - k, 0, 0)) for k in range(5))
    centroid = sum(each.moments()[1] for each in plate.longitudinal) / _area(panel)
    yield from mesh.cards(layers=2)
    yield from ("*MATERIAL,NAME=STEEL", "*ELASTIC", f"{plate.modulus:f},{plate.nu}")
    yield from ("*PLASTIC", f"{panel.fy:f},0.", f"{panel.fy:f},1.", "*EQUATION")
    for node, (along, y, z) in places.items():
        if along in (0, plate.a):
            shift, pitch = (pushed, far) if along else (held, near)
            yield f"3\n{node},1,1.,{shift},1,-1.,{pitch},1,{(centroid - z) / 100:f}"
        if z or y == plate.b:
            leader = f"{mesh.node((along, feet[node], 0))},2" if z else f"{side},1"
            yield f"2\n{node},2,1.,{leader},-1."
    yield from ("*NSET,NSET=HELD", str(held), "*BOUNDARY", "HELD,1,1")
    yield from (f"{node},{2 if y == z == 0 else 3},3" for node, (_, y, z) in places.items())
    yield from ("*AMPLITUDE,NAME=TRAVEL", *(f"{k},{each}" for k, each in enumerate(_TRAVELS)))
    yield from ("*STEP,NLGEOM,INC=999", "*CONTROLS,PARAMETERS=FIELD", "0.02,0.05,,,0.05")
    yield from ("*STATIC", f"1.,{len(_TRAVELS) - 1}.,0.01,1.", "*BOUNDARY,AMPLITUDE=TRAVEL")
    yield f"{pushed},1,1,{-panel.fy / plate.modulus * plate.a:f}"
    yield from ("*NSET,NSET=END", *(str(n) for n, at in places.items() if not at[0]))
    yield from ("*NODE PRINT,NSET=END,TOTALS=ONLY", "RF", "*END STEP")


def _area(panel: LoadedPanel) -> float:
    plate = panel.plate
    return plate.b * plate.t + sum(each.moments()[0] for each in plate.longitudinal)


def _timed(**parameters: Any) -> tuple[float, Collapse, float]:
    began = time.process_time()
    case = solve_case("ultimate", parameters)
    assert isinstance(case.shape, Collapse)
    return case.outputs["alpha_u"], case.shape, time.process_time() - began


def against_calculix() -> None:
    rows, ratios = [], []
    for name, case in CASES.items():
        ours, found, seconds = _timed(**case)
        printed, shell_seconds = calculix.run(deck(found))
        force = max(abs(float(each)) for each in re.findall(r"total force .*\s+(\S+)", printed))
        theirs = force / (_area(found.panel) * case["sigma_x"])
        ratios.append(shell_seconds / seconds)
        figures = f"{ours:.3f} {theirs:.3f} {seconds:.2f} {shell_seconds:.1f} {ratios[-1]:.0f}×"
        rows.append([name, *figures.split()])
    show_table(["ultimate", "alpha_u", "CalculiX", "CPU s", "CalculiX CPU s", "ratio"], rows)
    print(f"The median ratio is {statistics.median(ratios):.0f}×.")


def by_stiffeners() -> None:
    counts = (2, 5, 10, 20)
    loads = {"one span": {}, "continuous, 100 kPa": {"spans": "continuous", "q": 100}}
    rows = [
        [
            name,
            *(
                f"{_timed(**_TEES | more | {'n_longitudinal': n, 'b': 800 * (n + 1)})[2]:.2f}"
                for n in counts
            ),
        ]
        for name, more in loads.items()
    ]
    show_table(["CPU s, all imperfections", *(f"{count} tees" for count in counts)], rows)


def main() -> None:
    plates.solve("ultimate", a=900, b=900, t=15, fy=235, sigma_x=1)  # imports are not timed
    by_stiffeners()
    if calculix.is_installed():
        against_calculix()
    else:
        print("The comparison needs CalculiX: put ccx on the path.")


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
