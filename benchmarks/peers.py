"""Other packages on the same problems, each set up for its best speed.

A peer is a function of a size (its terms or strips) that builds a solver for one point.
"""

import math
from collections.abc import Callable, Mapping
from functools import cache
from itertools import pairwise
from typing import Any

import cufsm_rs
import numpy as np
from panels import bardell
from panels.multidomain import MultiDomain
from panels.shell import Shell
from scipy.linalg import eigh, solve

from plates.structure.layup import angles

Size = tuple[int, int]
Solver = Callable[[Mapping[str, Any]], float]

_NU, _THICKNESS = 0.3, 0.01
_MODULUS = 12 * (1 - _NU**2) / _THICKNESS**3  # so that D = 1
_SHEAR_MODULUS = _MODULUS / (2 * (1 + _NU))


def _shell(size: Size, **settings: float) -> Any:
    material = (_MODULUS, _MODULUS, _NU, *[_SHEAR_MODULUS] * 3)
    return Shell(
        a=1.0,
        b=1.0,
        stack=[0],
        plyt=_THICKNESS,
        laminaprop=material,
        m=size[0],
        n=size[1],
        **settings,
    )


def _deflection_block(matrix: Any) -> Any:
    return matrix.tocsr()[2::3, 2::3].toarray()


def _lowest(stiffness: Any, geometric: Any) -> float:
    used = np.flatnonzero(stiffness.diagonal())
    pick = np.ix_(used, used)
    top = [len(used) - 1] * 2
    return 1 / eigh(-geometric[pick], stiffness[pick], eigvals_only=True, subset_by_index=top)[0]


def panels_plate(size: Size, **settings: float) -> Solver:
    shell = _shell(size, **settings)

    def solve_point(point: Mapping[str, Any]) -> float:
        shell.a = point["aspect"]
        matrices = shell.calc_kC(silent=True), shell.calc_kG(silent=True)
        return _lowest(*map(_deflection_block, matrices)) / math.pi**2

    return solve_point


def panels_laminate(size: Size, fixed: Mapping[str, Any]) -> Solver:
    """A hinged plate of the model `laminate`, under Nx."""
    material = (*(fixed[name] for name in ("E1", "E2", "nu12")), *[fixed["G12"]] * 3)

    @cache
    def shell_of(theta: float) -> Any:
        stack = angles(fixed["layup"], theta)
        settings = {"plyt": fixed["ply_t"], "laminaprop": material, "Nxx": -fixed["Nx"]}
        return Shell(a=1.0, b=fixed["b"], stack=stack, m=size[0], n=size[1], **settings)

    def solve_point(point: Mapping[str, Any]) -> float:
        shell = shell_of(point["theta"])
        shell.a = point["a"]
        matrices = shell.calc_kC(silent=True), shell.calc_kG(silent=True)
        return _lowest(*map(_deflection_block, matrices))

    return solve_point


def panels_web(size: Size) -> Solver:
    """Three domains joined by penalties, with each stiffener's EI added along a joint."""
    shells = [_shell(size, Nxy=1.0) for _ in range(3)]
    joints = []
    for left, right in pairwise(shells):
        left.x2w = right.x1w = 1.0
        joints.append({"p1": left, "p2": right, "func": "SSxcte", "kt": 1e11, "kr": 1e9})
    web = MultiDomain(shells, conn_method="penalty")
    m, n = size
    flags = (0.0, 1.0, 0.0, 1.0) * 2
    bending = 8 * np.array(
        [[bardell.calc_integral_fppfpp(i, j, *flags) for j in range(n)] for i in range(n)]
    )

    def solve_point(point: Mapping[str, Any]) -> float:
        for shell in shells:
            shell.a = point["aspect"] / 3
        conn = [joint | {"xcte1": point["aspect"] / 3, "xcte2": 0.0} for joint in joints]
        stiffness = _deflection_block(web.calc_kC(conn, silent=True))
        for joint in range(2):
            line = joint * m * n + 2 + m * np.arange(n)
            stiffness[np.ix_(line, line)] += point["gamma"] * point["aspect"] * bending
        return _lowest(stiffness, _deflection_block(web.calc_kG(silent=True))) / math.pi**2

    return solve_point


def panels_slab(size: Size) -> Solver:
    """The clamped slab's moment at the middle of its edge y = 0, under a uniform load."""
    shell = _shell(size, x1wr=0.0, x2wr=0.0, y1wr=0.0, y2wr=0.0)
    points, weights = np.polynomial.legendre.leggauss(16)
    areas = [
        np.array(
            [weights @ [bardell.calc_f(i, x, 0, 0, 0, 0) for x in points] for i in range(count)]
        )
        for count in size
    ]
    load = np.outer(areas[1], areas[0]).ravel() / 4
    curvature = (
        4
        * np.outer(
            [bardell.calc_fpp(j, -1.0, 0, 0, 0, 0) for j in range(size[1])],
            [bardell.calc_f(i, 0.0, 0, 0, 0, 0) for i in range(size[0])],
        ).ravel()
    )

    def solve_point(point: Mapping[str, Any]) -> float:
        shell.a = point["aspect"]
        stiffness = _deflection_block(shell.calc_kC(silent=True))
        used = np.flatnonzero(stiffness.diagonal())
        amounts = solve(stiffness[np.ix_(used, used)], shell.a * load[used], assume_a="pos")
        return float(-curvature[used] @ amounts)

    return solve_point


def cufsm(size: Size, edges: str, psi: float = 1.0) -> Solver:
    """Finite strips, with the in-plane unknowns held. With hinged ends it is told the count."""
    strips, terms = size
    nodes = []
    for index, y in enumerate(np.linspace(0, 1, strips + 1)):
        support = {0: edges[1], strips: edges[3]}.get(index, "F")
        stress = (1 + (psi - 1) * y) * math.pi**2 / _THICKNESS
        nodes.append([index + 1, y, 0, 0, support == "F", 0, support != "C", stress])
    model = cufsm_rs.Model(
        prop=[[1, _MODULUS, _MODULUS, _NU, _NU, _SHEAR_MODULUS]],
        node=nodes,
        elem=[[index + 1, index + 1, index + 2, _THICKNESS, 1] for index in range(strips)],
    )

    def solve_point(point: Mapping[str, Any]) -> float:
        if edges[0] == "S":
            result = cufsm_rs.strip(model, [point["aspect"] / point["half_waves"]], neigs=1)
        else:
            result = cufsm_rs.strip(model, [point["aspect"]], m_all=terms, bc="C-C", neigs=1)
        return float(result.load_factors[0, 0])

    return solve_point
