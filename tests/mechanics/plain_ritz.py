"""A second solver that shares nothing with ours: one global series, no mesh and no symmetry."""

import numpy as np
from numpy.polynomial import legendre
from scipy.linalg import eigh, null_space, solve

TERMS = 22
HELD = {"S": [0], "E": [0], "C": [0, 1], "G": [1], "F": []}


class Side:
    def __init__(self, length, ends, terms=TERMS):
        self.length = length
        self.basis = legendre.legint(np.eye(terms - 2), 2)
        self.basis = np.hstack([np.eye(terms, 2), self.basis])
        held = [self.at(end, order) for end in (0, 1) for order in HELD[ends[end]]]
        self.basis = self.basis @ null_space(np.array([*held, np.zeros(terms)]))
        points, weights = legendre.leggauss(terms + 2)
        self.points, self.weights = (points + 1) / 2, weights * length / 2

    def at(self, share, order=0):
        derivative = legendre.legder(self.basis, order, scl=2 / self.length)
        return legendre.legval(2 * share - 1, derivative)

    def integral(self, i, j, weight=1):
        return (self.at(self.points, i) * self.weights * weight) @ self.at(self.points, j).T

    def line(self, share, order):
        return np.outer(self.at(share, order), self.at(share, order))


class PlainRitz:
    """Takes the parameters of `panel`, with one value in each list for each edge or stiffener."""

    def __init__(self, p, along=TERMS):
        x, y = Side(p["aspect"], p["edges"][::2], along), Side(1, p["edges"][1::2])
        self.x, self.y = x, y
        along, across, kron = x.integral, y.integral, np.kron
        coupling, psi = p.get("d12", p["nu"] * p["ortho_y"] ** 0.5), p["psi"]
        psi_y = p.get("psi_y", 1)
        mixed, skew = kron(along(2, 0), across(0, 2)), kron(along(1, 0), across(0, 1))
        mass = kron(along(0, 0), across(0, 0))
        stiffness = kron(along(2, 2), across(0, 0)) + p["ortho_y"] * kron(along(0, 0), across(2, 2))
        stiffness += 2 * (p["ortho_h"] - coupling) * kron(along(1, 1), across(1, 1))
        stiffness += coupling * (mixed + mixed.T) + p["foundation"] * mass
        twist = p.get("d16", 0) * kron(along(2, 1), across(0, 1))
        twist += p.get("d26", 0) * kron(along(0, 1), across(2, 1))
        stiffness += 2 * (twist + twist.T)
        work = p["sigma_x"] * kron(along(1, 1), across(0, 0, 1 + (psi - 1) * y.points))
        work += p["sigma_y"] * kron(along(0, 0, 1 + (psi_y - 1) * x.points), across(1, 1))
        work -= p["tau"] * (skew + skew.T)
        for edge, spring in enumerate(p["restraint"]):
            if p["edges"][edge] == "E":
                pairs = (x.line(edge // 2, 1), across(0, 0)), (along(0, 0), y.line(edge // 2, 1))
                stiffness += spring * kron(*pairs[edge % 2])
        names = ("longitudinal_at", "gamma_l", "delta_l", "theta_l")
        for at, gamma, delta, theta in zip(*(p.get(name, ()) for name in names), strict=True):
            stiffness += gamma * kron(along(2, 2), y.line(at, 0))
            stiffness += theta * kron(along(1, 1), y.line(at, 1))
            work += delta * p["sigma_x"] * (1 + (psi - 1) * at) * kron(along(1, 1), y.line(at, 0))
            mass += delta * kron(along(0, 0), y.line(at, 0))
        names = ("transverse_at", "gamma_t", "theta_t")
        for at, gamma, theta in zip(*(p.get(name, ()) for name in names), strict=True):
            stiffness += gamma * kron(x.line(at, 0), across(2, 2))
            stiffness += theta * kron(x.line(at, 1), across(1, 1))
        for at, delta in zip(p.get("transverse_at", ()), p.get("delta_t", ()), strict=False):
            work += (
                delta * p["sigma_y"] * (1 + (psi_y - 1) * at) * kron(x.line(at, 0), across(1, 1))
            )
        self.stiffness, self.work, self.mass = stiffness, np.pi**2 * work, mass

    def k(self, mode=1):
        return 1 / eigh(self.work, self.stiffness, eigvals_only=True)[-mode]

    def omega(self, mode):
        return eigh(self.mass, self.stiffness - self.work, eigvals_only=True)[-mode] ** -0.5

    def hydrostatic_deflection(self, at_x, at_y):
        x, y = self.x, self.y
        load = np.kron(x.at(x.points) @ x.weights, y.at(y.points) @ (y.weights * (1 - y.points)))
        return np.kron(x.at(at_x), y.at(at_y)) @ solve(self.stiffness - self.work, load)


def ring_matrices(p, diameters):
    """Stiffness, work of a unit compression on the outer edge, and mass."""
    hole, n = p["inner_radius"], diameters
    side = Side(1 - hole, p["inner_edge"] + p["edge"])
    r = hole + (1 - hole) * side.points
    w, slope, radial = (side.at(side.points, order) for order in range(3))

    def integral(one, other, weight=1):
        return (one * side.weights * r * weight) @ other.T

    hoop, twist = slope / r - n**2 * w / r**2, n * (slope / r - w / r**2)
    stiffness = integral(radial, radial + p["nu"] * hoop) + integral(hoop, hoop + p["nu"] * radial)
    stiffness += 2 * (1 - p["nu"]) * integral(twist, twist)
    for end, (letter, radius) in enumerate(((p["inner_edge"], hole), (p["edge"], 1))):
        stiffness += (letter == "E") * p["restraint"] * radius * side.line(end, 1)
    lame = [(1 + sign * (hole / r) ** 2) / (1 - hole**2) for sign in (-1, 1)]
    work = integral(slope, slope, lame[0]) + n**2 * integral(w / r, w / r, lame[1])
    return stiffness, work, integral(w, w)
