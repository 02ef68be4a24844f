"""Strips as ordering sees them, gathered by pass."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from ..common.geometry import union
from ..orbits.rules import PASS_GAP_S
from ..satellite import Satellite


class Footprint(NamedTuple):
    """All that ordering needs to know of a strip, so that the search can price strips that are not described yet."""

    id: int
    satellite: Satellite
    start_s: float  # Unix time
    geometry: BaseGeometry
    area_km2: float
    ordered: bool
    may_be_cloudy: bool  # and so the plan counts on any other strip over the same ground too


@dataclass(eq=False)
class Lot:
    """The strips of one pass that may share an order: all of them are ordered, or none is."""

    seller: Satellite
    footprints: list[Footprint]

    @cached_property
    def geometry(self) -> BaseGeometry:
        """All that they image."""
        return union(footprint.geometry for footprint in self.footprints)

    @property
    def may_be_cloudy(self) -> bool:
        """Whether any of them may be."""
        return any(footprint.may_be_cloudy for footprint in self.footprints)

    @property
    def start_s(self) -> float:
        """Of the first."""
        return self.footprints[0].start_s


def lots_of(footprints: Iterable[Footprint]) -> list[Lot]:
    """In time order, as are the strips of each."""
    lots, latest = [], dict[tuple[str, bool], Lot]()
    for footprint in sorted(footprints, key=lambda one: (one.start_s, one.satellite.name)):
        kind = footprint.satellite.name, footprint.ordered
        if kind not in latest or footprint.start_s - latest[kind].start_s > PASS_GAP_S:
            latest[kind] = Lot(footprint.satellite, [])
            lots.append(latest[kind])
        latest[kind].footprints.append(footprint)
    return lots
