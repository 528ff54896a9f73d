"""Shell models for CalculiX (`ccx`), the peer of the folded-plate and collapse solvers."""

import os
import resource
import shutil
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path

from plates.mechanics.numerics.arrays import Array

# An eight-node shell's corners, then its mid-sides, on a grid of three by three points.
_S8 = ((0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1))


def is_installed() -> bool:
    return shutil.which("ccx") is not None


def run(cards: Iterable[str]) -> tuple[str, float]:
    """The printed results of an input deck, and the CPU seconds that one thread took for them."""
    with tempfile.TemporaryDirectory() as folder:
        job = Path(folder, "job")
        job.with_suffix(".inp").write_text("\n".join(cards) + "\n", encoding="ascii")
        before = _child_seconds()
        done = subprocess.run(
            ["ccx", job.name],
            cwd=folder,
            env=os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
            capture_output=True,
            text=True,
            check=False,
        )
        seconds = _child_seconds() - before
        if done.returncode or "*ERROR" in done.stdout:
            raise RuntimeError(f"CalculiX failed:\n{done.stdout[-2000:]}{done.stderr}")
        return job.with_suffix(".dat").read_text(encoding="ascii"), seconds


def _child_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class ShellMesh:
    """S8R elements of the material STEEL. Walls that meet share the nodes that coincide."""

    def __init__(self) -> None:
        self.nodes: dict[tuple[float, ...], int] = {}
        self._walls: list[tuple[float, list[list[int]]]] = []

    def node(self, point: Iterable[float]) -> int:
        """The number of the node at this point."""
        place = tuple(round(float(each), 6) for each in point)
        return self.nodes.setdefault(place, len(self.nodes) + 1)

    def add(self, points: Array, thickness: float) -> None:
        """A wall of n by m elements, on points of the shape (2n + 1, 2m + 1, 3)."""
        elements = [
            [self.node(points[row + i, column + j]) for i, j in _S8]
            for row in range(0, points.shape[0] - 1, 2)
            for column in range(0, points.shape[1] - 1, 2)
        ]
        self._walls.append((thickness, elements))

    def cards(self, layers: int = 1) -> list[str]:
        """The nodes, elements and sections. Each layer has two points through its thickness."""
        cards = ["*NODE", *(f"{n},{x:.6f},{y:.6f},{z:.6f}" for (x, y, z), n in self.nodes.items())]
        first = 1
        for wall, (thickness, elements) in enumerate(self._walls):
            cards.append(f"*ELEMENT,TYPE=S8R,ELSET=WALL{wall}")
            cards += [",".join(map(str, [n, *nodes])) for n, nodes in enumerate(elements, first)]
            first += len(elements)
            if layers == 1:
                cards += [f"*SHELL SECTION,ELSET=WALL{wall},MATERIAL=STEEL", f"{thickness:.8g}"]
            else:
                cards.append(f"*SHELL SECTION,ELSET=WALL{wall},COMPOSITE")
                cards += [f"{thickness / layers:.8g},,STEEL"] * layers
        return cards
