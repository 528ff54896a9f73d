"""The CPU time of a collapse load, against a shell model of the same plate in CalculiX."""

import re
import time
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from threadpoolctl import threadpool_limits

import plates
from benchmarks import calculix
from plates.cli.terminal import show_table

_WIDTH, _E, _NU = 1000.0, 210_000.0, 0.3
_STEPS, _STRAIN = 40, 2.0  # the ends close in equal steps, to this many yield strains


class Case(NamedTuple):
    slenderness: float
    sides: str
    yield_stress: float = 355.0
    bow: float = 0.005
    aspect: float = 1.0


CASES = (Case(60, "free"), Case(100, "straight"))


def deck(case: Case, elements: int, layers: int, half_waves: int = 1) -> Iterator[str]:
    """A hinged plate of `elements` across, whose straight ends are pushed together."""
    length = case.aspect * _WIDTH
    x, y = np.meshgrid(
        np.linspace(0, length, 2 * round(elements * case.aspect) + 1),
        np.linspace(0, _WIDTH, 2 * elements + 1),
        indexing="ij",
    )
    bow = case.bow * _WIDTH * np.sin(half_waves * np.pi * x / length) * np.sin(np.pi * y / _WIDTH)
    points, mesh = np.dstack([x, y, bow]), calculix.ShellMesh()
    mesh.add(points, _WIDTH / case.slenderness)
    lines = {"HELD": points[0], "PUSHED": points[-1], "NEAR": points[:, 0], "FAR": points[:, -1]}
    edges = {name: [mesh.node(point) for point in line] for name, line in lines.items()}
    yield from mesh.cards(layers)
    for name, nodes in edges.items():
        yield from (f"*NSET,NSET={name}", *map(str, nodes))
    yield from ("*MATERIAL,NAME=STEEL", "*ELASTIC", f"{_E},{_NU}")
    yield from ("*PLASTIC", f"{case.yield_stress:f},0.", f"{case.yield_stress:f},1.")
    if case.sides == "straight":
        yield "*EQUATION"
        for leader, *followers in (edges["NEAR"], edges["FAR"]):
            yield from (f"2\n{node},2,1.,{leader},2,-1." for node in followers)
    yield from ("*BOUNDARY", "HELD,1,1", f"{edges['HELD'][elements]},2,2")
    yield from (f"{name},3,3" for name in edges)
    yield from ("*STEP,NLGEOM,INC=1000", "*STATIC", f"{1 / _STEPS},1.,1e-5,{1 / _STEPS}")
    yield from ("*BOUNDARY", f"PUSHED,1,1,{-_STRAIN * case.yield_stress / _E * length:f}")
    yield from ("*NODE PRINT,NSET=HELD,TOTALS=ONLY", "RF", "*END STEP")


def shell_strength(case: Case, printed: str) -> float:
    forces = re.findall(r"total force .*\s+(\S+)", printed)
    return max(map(float, forces)) * case.slenderness / (_WIDTH**2 * case.yield_stress)


def main() -> None:
    if not calculix.is_installed():
        print("The collapse benchmark needs CalculiX: put ccx on the path.")
        return
    # Imports are not timed. This plate's mesh is another, so nothing of it serves the cases.
    plates.solve("collapse", aspect=0.8, slenderness=50, yield_stress=235)
    rows = []
    for case in CASES:
        began = time.process_time()
        ours = plates.solve("collapse", **case._asdict())["strength"]
        seconds = time.process_time() - began
        # Six points through the thickness. With two, the shell model is about 2% too strong.
        printed, shell_seconds = calculix.run(deck(case, elements=10, layers=3))
        theirs, ratio = shell_strength(case, printed), shell_seconds / seconds
        rows.append(
            [
                f"b/t = {case.slenderness:g}, sides {case.sides}",
                f"{ours:.4f}",
                f"{theirs:.4f}",
                f"{seconds:.2f}",
                f"{shell_seconds:.1f}",
                f"{ratio:.0f}×",
            ]
        )
    show_table(["collapse", "strength", "CalculiX", "CPU s", "CalculiX CPU s", "ratio"], rows)


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
