"""CPU time per point against the peers, on one core, with both sides within 1e-4."""

import cProfile
import os
import pstats
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from threadpoolctl import threadpool_limits

import plates
from benchmarks import peers
from benchmarks.timing import fastest
from plates.cli.terminal import show_table

_TOL = 1e-4
_SAMPLES = 8  # points of each sweep on which a peer is tuned and timed
_REPEATS = 5  # the least of these timings counts


class Peer(NamedTuple):
    name: str
    build: Callable[[peers.Size], peers.Solver]
    sizes: Sequence[peers.Size]
    is_nested: bool = False  # whether a term more can only bring its value closer


class Sweep(NamedTuple):
    title: str
    model: str
    axes: dict[str, Any]
    fixed: dict[str, Any]
    peers: list[Peer]
    output: str = "k"
    finest: float = 1e-7  # the tol of the values that both sides are held to


def _sizes(first: range, second: range) -> list[peers.Size]:
    return sorted(product(first, second), key=lambda size: size[0] * size[1])


_ASPECTS = {"aspect": np.linspace(0.5, 3, 2000)}
_TERMS = _sizes(range(6, 25), range(6, 21))
_STRIPS = _sizes(range(2, 25), range(1, 2))
_CLAMPED: dict[str, Any] = {"x1wr": 0.0, "x2wr": 0.0, "y1wr": 0.0, "y2wr": 0.0}
_SLAB_PEER = Peer("panels", peers.panels_slab, _sizes(range(7, 30, 2), range(7, 30, 2)))
_CARBON = {"ply_t": 0.25, "E1": 142_500, "E2": 8700, "G12": 5100, "nu12": 0.28}
# With half as many plies, the corners are too singular for `panels` to reach 1e-4 at all.
_LAMINATE = {"b": 300, "layup": "[±theta]2s", "Nx": 10, **_CARBON}
SWEEPS = [
    Sweep(
        "simply supported, shear",
        "panel",
        _ASPECTS,
        {"tau": 1},
        [Peer("panels", partial(peers.panels_plate, Nxy=1.0), _TERMS, True)],
    ),
    Sweep(
        "clamped, compression",
        "panel",
        _ASPECTS,
        {"sigma_x": 1, "edges": "CCCC"},
        [
            Peer("panels", partial(peers.panels_plate, Nxx=-1.0, **_CLAMPED), _TERMS, True),
            Peer(
                "cufsm",
                partial(peers.cufsm, edges="CCCC"),
                _sizes(range(10, 24, 2), range(4, 26, 2)),
            ),
        ],
    ),
    Sweep(
        "two-stiffener web",
        "shear_web",
        {"aspect": np.linspace(1, 3, 50), "gamma": np.geomspace(0.1, 50, 40)},
        {"stiffeners": 2},
        [Peer("panels", peers.panels_web, _sizes(range(5, 14), range(7, 21)), True)],
    ),
    Sweep(
        "in-plane bending",
        "panel",
        _ASPECTS,
        {"sigma_x": 1, "psi": -1},
        [Peer("cufsm", partial(peers.cufsm, edges="SSSS", psi=-1), _STRIPS)],
    ),
    Sweep(
        "outstand",
        "panel",
        _ASPECTS,
        {"sigma_x": 1, "edges": "SSSF"},
        [Peer("cufsm", partial(peers.cufsm, edges="SSSF"), _STRIPS)],
    ),
    Sweep(
        "clamped slab, edge moment",
        "slab",
        _ASPECTS,
        {"edges": "CCCC", "maxima": False},
        [_SLAB_PEER],
        "my_edge",
    ),
    Sweep("clamped slab, all maxima", "slab", _ASPECTS, {"edges": "CCCC"}, [_SLAB_PEER], "my_edge"),
    Sweep(
        "laminate, ply angle and aspect",
        "laminate",
        {"theta": np.linspace(0, 90, 46), "a": np.linspace(150, 900, 44)},
        _LAMINATE,
        [Peer("panels", partial(peers.panels_laminate, fixed=_LAMINATE), _TERMS, True)],
        "alpha_cr",
        finest=1e-6,
    ),
]


def _cpu_seconds(action: Callable[[], object]) -> float:
    return fastest(action, 1, time.process_time)


def _tuned(
    peer: Peer, points: Sequence[Mapping[str, Any]], output: str
) -> list[Callable[[], object]]:
    """For each point, the peer's solver with the fewest terms that suffice there."""
    build = cache(peer.build)
    tuned: list[Callable[[], object]] = []
    for point in points:
        known: dict[peers.Size, bool] = {}

        def suffices(size: peers.Size, point: Any = point, known: Any = known) -> bool:
            if size not in known:
                known[size] = abs(build(size)(point) / point[output] - 1) <= _TOL
            return bool(known[size])

        sizes = _frontier(peer.sizes, suffices) if peer.is_nested else peer.sizes
        if (size := next(filter(suffices, sizes), None)) is None:
            raise SystemExit(f"{peer.name} does not reach {_TOL:g} at {point}")
        tuned.append(partial(build(size), point))
    return tuned


def _frontier(
    sizes: Sequence[peers.Size], suffices: Callable[[peers.Size], bool]
) -> list[peers.Size]:
    """Where more terms never do worse, one walk along the edge of the sizes that suffice finds all
    that can be the smallest. They keep their order."""
    firsts, seconds = (sorted(set(each)) for each in zip(*sizes, strict=True))
    found = set()
    for first in firsts:
        while seconds and suffices((first, seconds[-1])):
            found.add((first, seconds.pop()))
    return [size for size in sizes if size in found]


def _lapack_share(run: Callable[[], object]) -> float:
    """cProfile cannot see inside SciPy's Fortran wrappers, so they are wrapped in a clock."""
    from scipy.linalg import blas, lapack

    spent = 0.0

    def clocked(routine: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
        nonlocal spent
        began = time.perf_counter()
        result = routine(*arguments, **options)
        spent += time.perf_counter() - began
        return result

    names = ("dpotrf", "dpotrs", "dpbtrf", "dpbtrs", "dsygvx", "dtrtrs", "dposv")
    routines = [(lapack, name) for name in names] + [(blas, "dtrsv"), (np.linalg, "eigh")]
    originals = [getattr(module, name) for module, name in routines]
    for (module, name), original in zip(routines, originals, strict=True):
        setattr(module, name, partial(clocked, original))
    try:
        began = time.perf_counter()
        run()
        total = time.perf_counter() - began
    finally:
        for (module, name), original in zip(routines, originals, strict=True):
            setattr(module, name, original)
    return spent / total


def _measure(sweep: Sweep) -> list[str]:
    run = partial(plates.sweep, sweep.model, sweep.axes, **sweep.fixed)
    ours = run().stack(point=list(sweep.axes))
    count, points = ours.sizes["point"], []
    for index in np.linspace(0, count - 1, _SAMPLES).astype(int):
        place = {name: ours[name].values[index].item() for name in sweep.axes}
        exact = plates.solve(sweep.model, **place, **sweep.fixed, tol=sweep.finest)
        points.append(place | exact)
        if abs(ours[sweep.output].values[index] / points[-1][sweep.output] - 1) > _TOL:
            raise SystemExit(f"plates misses {_TOL:g} at {place}")
    # Both sides take turns, so that a busy spell of the machine falls on both.
    actions: list[list[Callable[[], object]]] = [[run]]
    actions += [_tuned(peer, points, sweep.output) for peer in sweep.peers]
    rounds = [[list(map(_cpu_seconds, side)) for side in actions] for _ in range(_REPEATS)]
    each, *others = (np.min(times, axis=0).mean() for times in zip(*rounds, strict=True))
    each /= count
    theirs, name = min(zip(others, (peer.name for peer in sweep.peers), strict=True))
    if "--profile" in sys.argv:
        with cProfile.Profile() as profile:
            run()
        pstats.Stats(profile).strip_dirs().sort_stats("tottime").print_stats(12)
    return [
        sweep.title,
        f"{1e3 * each:.3f}",
        f"{name} {1e3 * theirs:.3g}",
        f"{theirs / each:.1f}×",
        f"{_lapack_share(run):.0%}",
    ]


def main() -> None:
    """Words on the command line pick sweeps by their titles."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    words = [word for word in sys.argv[1:] if word != "--profile"] or [""]
    with threadpool_limits(1):
        rows = [_measure(sweep) for sweep in SWEEPS if any(word in sweep.title for word in words)]
    show_table(("sweep", "plates, ms", "faster peer, ms", "ratio", "in LAPACK"), rows)


if __name__ == "__main__":
    main()
