"""The CPU time of `stiffened_panel`, against CalculiX and finite strips, and by its stiffeners.

Words on the command line pick the reference panels by name.
"""

import math
import sys
import time
from collections.abc import Callable, Mapping
from itertools import count
from statistics import median
from typing import Any

import cufsm_rs
import numpy as np
from threadpoolctl import threadpool_limits

import plates
from benchmarks import calculix
from benchmarks.shell_buckling import shell_factor
from benchmarks.timing import fastest
from plates.cli.terminal import show_table
from plates.mechanics.folded.cross_section import placed_walls
from plates.mechanics.folded.mesh import is_harmonic
from plates.mechanics.folded.plate import FoldedPlate
from plates.mechanics.stress import Stress
from plates.models.declare.real_panel import panel_of
from plates.models.declare.rectangle import stress_of
from plates.published.independent.stiffened import PANELS
from plates.studies.data.case import solve_case

_DENSITY = 10  # shell elements across a subpanel, as for the reference values
_STRIP_TOL = 1e-3  # our own default
_REPEATS = 5
_MODULI = count(210_001)  # a new one for each solve, so that no matrix is left from the last
_SHIP = {"a": 4000, "t": 16, "sigma_x": 100, "longitudinal_section": "tee 350x12x150x20"}


def _fastest(action: Callable[[], object]) -> float:
    return fastest(action, _REPEATS, time.process_time)


def _our_seconds(given: Mapping[str, Any]) -> float:
    return _fastest(lambda: plates.solve("stiffened_panel", **given, E=next(_MODULI)))


def _strips(panel: FoldedPlate, load: Stress, strips: int, most_waves: int) -> Callable[[], float]:
    """Finite strips, `strips` to a wall, for each count of half-waves up to `most_waves`."""
    nodes: dict[tuple[float, ...], int] = {}
    elements = []
    for wall, _ in placed_walls(panel):
        places = np.linspace(wall.start, wall.end, strips + 1).round(6).tolist()
        numbers = [nodes.setdefault(tuple(place), len(nodes) + 1) for place in places]
        elements += [(*numbers[i : i + 2], wall.thickness, 1) for i in range(strips)]
    edges: dict[tuple[float, ...], str] = {
        (0.0, 0.0): panel.edges[1],
        (panel.b, 0.0): panel.edges[3],
    }
    rows = [
        [n, *at, 1, at not in edges, 1, edges.get(at) != "C", load.x_at(at[0] / panel.b)]
        for at, n in nodes.items()
    ]
    material = [1, panel.modulus, panel.modulus, panel.nu, panel.nu, panel.shear_modulus]
    lengths = panel.a / np.arange(1, most_waves + 1)

    def solve() -> float:
        numbered = [[n, *each] for n, each in enumerate(elements, 1)]
        model = cufsm_rs.Model(prop=[material], node=rows, elem=numbered)
        return float(cufsm_rs.strip(model, lengths, neigs=1).load_factors[:, 0].min())

    return solve


def _strip_seconds(panel: FoldedPlate, load: Stress, ours: Mapping[str, Any]) -> float:
    """With the fewest strips that come within 0.1% of their own limit; NaN if it cannot pose it.

    The counts of half-waves run one past the subpanels' own, or past that of the mode.
    """
    if not is_harmonic(panel, load) or load.y_start:
        return math.nan
    waves = 1 + int(max(ours["half_waves"], panel.a / max(np.diff(panel.folds))))
    limit = _strips(panel, load, 12, waves)()
    solvers = (_strips(panel, load, strips, waves) for strips in range(1, 13))
    return _fastest(next(each for each in solvers if abs(each() / limit - 1) <= _STRIP_TOL))


def _against_peers(names: list[str]) -> None:
    rows, ratios = [], []
    for name in names:
        whole = _our_seconds(PANELS[name].parameters)
        given = PANELS[name].parameters | {"separate": False}
        case, seconds = solve_case("stiffened_panel", given), _our_seconds(given)
        panel, load, ours = panel_of(case.point).folded(), stress_of(case.point), case.outputs
        shell, shell_seconds = shell_factor(panel, load, ours["alpha_cr"], _DENSITY)
        strips = _strip_seconds(panel, load, ours)
        ratios.append((shell_seconds / whole, shell_seconds / seconds, strips / seconds))
        factors = f"{ours['alpha_cr']:.4f}", f"{ours['alpha_cr'] / shell - 1:+.1%}"
        written = ("–" if math.isnan(each) else f"{each:.1f}×" for each in ratios[-1])
        times = f"{1e3 * whole:.1f}", f"{1e3 * seconds:.1f}", f"{shell_seconds:.1f}"
        rows.append((name, *factors, *times, *written))
    headings: tuple[str, ...] = (
        "α_cr",
        "over the shell's",
        "all factors, ms",
        "lowest alone, ms",
        "CalculiX, s",
    )
    headings += ("CalculiX over all", "CalculiX over the lowest", "cufsm-rs-py over the lowest")
    show_table(("panel", *headings), rows)
    for peer, column in zip(headings[-3:], zip(*ratios, strict=True), strict=True):
        if posed := [each for each in column if not math.isnan(each)]:
            print(f"{peer}: {median(posed):.1f}× in the median, and {min(posed):.1f}× at least.")


def _by_stiffeners() -> None:
    rows = []
    for tees in (5, 10, 20, 40):
        ship = _SHIP | {"b": 750 * (tees + 1), "n_longitudinal": tees}
        times = (_our_seconds(ship | more) for more in ({}, {"sigma_y": 30, "tau": 30}))
        rows.append((str(tees), *(f"{1e3 * each:.0f}" for each in times)))
    show_table(("tees, with the local and overall factors", "σx, ms", "σx, σy and τ, ms"), rows)


def main() -> None:
    if calculix.is_installed():
        _against_peers(sys.argv[1:] or list(PANELS))
    else:
        print("The comparison with a shell model needs CalculiX: put ccx on the path.")
    _by_stiffeners()


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
