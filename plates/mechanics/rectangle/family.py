"""Plates that differ in magnitudes alone, and so can be solved as arrays on shared matrices."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from plates.mechanics.basis.axis import Form
from plates.mechanics.numerics.arrays import Array
from plates.mechanics.rectangle.energy import Energy, held_stiffness, stress_work
from plates.mechanics.rectangle.plate import Plate, Stiffener
from plates.mechanics.rigidity import Rigidity
from plates.mechanics.stress import Stress


class Terms(NamedTuple):
    """An energy for each plate: one row of factors on the shared forms."""

    forms: tuple[tuple[Form, Form], ...]
    factors: Array

    def energy(self, row: int) -> Energy:
        pairs = zip(self.forms, self.factors[row].tolist(), strict=True)
        return {forms: factor for forms, factor in pairs if factor}


class Family:
    """`stacked` is a plate whose magnitudes are arrays, with each load divided by its `scale`."""

    def __init__(self, plates: Sequence[Plate]) -> None:
        self.plates, self.like = plates, plates[0]
        fields: dict[str, Any] = dict(zip(Plate._fields, zip(*plates, strict=True), strict=True))
        load = _columns(fields.pop("load"))
        self.scale = np.abs(load).max(axis=0)
        self.scale[self.scale == 0] = 1.0
        stacked: dict[str, Any] = {
            "edges": fields.pop("edges")[0],
            "rigidity": Rigidity(*_columns(fields.pop("rigidity"))),
            "restraint": tuple(_columns(fields.pop("restraint"))),
            "load": Stress(*(load / self.scale)),
            "held": Stress(*_columns(fields.pop("held"))),
            "longitudinal": _stacked_stiffeners(fields.pop("longitudinal")),
            "transverse": _stacked_stiffeners(fields.pop("transverse")),
        }
        stacked |= {name: np.array(values, dtype=float) for name, values in fields.items()}
        self.stacked = Plate(**stacked)
        self.aspects = np.asarray(self.stacked.aspect)
        self.stiffness = self.terms(held_stiffness(self.stacked))
        self.work = self.terms(stress_work(self.stacked, self.stacked.load))

    def terms(self, energy: Energy) -> Terms:
        factors = np.empty((len(self.plates), len(energy)))
        for column, values in enumerate(energy.values()):
            factors[:, column] = values
        return Terms(tuple(energy), factors)


def families(plates: Sequence[Plate]) -> Iterator[tuple[list[int], Family]]:
    """Each family, with its members' places in `plates`."""
    places = defaultdict(list)
    for index, plate in enumerate(plates):
        places[_structure(plate)].append(index)
    for members in places.values():
        yield members, Family([plates[index] for index in members])


def _structure(plate: Plate) -> Hashable:
    """All that decides a plate's meshes, symmetries and solver."""
    return (
        plate.edges,
        plate.supports,
        plate.mirrors,
        plate.aspect == math.inf,
        not plate.wavenumber,
        plate.skewed,
        plate.rigidity.is_anisotropic,
        plate.varies_along,
        plate.mode_number,
        plate.longitudinal and _stiffener_structure(plate.longitudinal),
        plate.transverse and _stiffener_structure(plate.transverse),
    )


@lru_cache(maxsize=4096)
def _stiffener_structure(stiffeners: tuple[Stiffener, ...]) -> Hashable:
    return tuple(
        (s.position, s.bending == math.inf, s.torsion == 0, s.torsion == math.inf)
        for s in stiffeners
    )


def _columns(rows: Sequence[tuple[float, ...]]) -> Array:
    return np.fromiter(chain.from_iterable(rows), float).reshape(len(rows), -1).T


def _stacked_stiffeners(groups: Sequence[tuple[Stiffener, ...]]) -> tuple[Stiffener, ...]:
    return tuple(
        Stiffener(alike[0].position, *_columns(alike)[1:]) for alike in zip(*groups, strict=True)
    )
