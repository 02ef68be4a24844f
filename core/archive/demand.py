"""The ground that scenes are to cover, on exact polygons."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..common.geometry import area_km2, polygonal, polygons
from ..ground.exact import NOISE_KM2, Ground, Patch, Shapes


@dataclass(frozen=True, eq=False)
class Demand:
    """Sizes come in pairs, km² and km² times priority, since the target holds for both."""

    needed: Sequence[Patch]  # only scenes can cover it
    spare: np.ndarray  # how much of that may stay open
    taskable: Sequence[tuple[Patch, float]] = ()  # new images could cover it, at about this price for each km²

    def gaps(self, footprints: Sequence[BaseGeometry]) -> list[Patch]:
        """Each polygon of the needed ground that the footprints leave open."""
        shapes = Shapes(footprints)
        return [gap for patch in self.needed for gap in patches(shapes.subtract_from(patch.geometry), patch.priority)]

    def less(self, footprints: Sequence[BaseGeometry]) -> Demand:
        """Without the ground that these cover."""
        if not footprints:
            return self
        taskable = [
            (gap, price) for patch, price in self.taskable for gap in Demand([patch], self.spare).gaps(footprints)
        ]
        return Demand(self.gaps(footprints), self.spare, taskable)

    def beside(self, strips: Sequence[tuple[BaseGeometry, float]]) -> Demand:
        """Where strips are taken, each given with what it bills for a km² ordered, scenes need only be cheaper."""
        left, taskable = self, list[tuple[Patch, float]]()
        for price in sorted({price for _, price in strips}):
            footprints = [strip for strip, own in strips if own == price]
            taskable += [(patch, price) for patch in left.within(footprints)[0].needed] if price else []
            left = left.less(footprints)
        return replace(left, taskable=taskable)

    def at_prices(self, factor: float) -> Demand:
        """With new images this much dearer."""
        return replace(self, taskable=[(patch, factor * price) for patch, price in self.taskable])

    def allows(self, gaps: Iterable[Patch]) -> bool:
        """Whether so much may stay open."""
        return bool((size_of(gaps) <= self.spare).all())

    def within(self, footprints: Sequence[BaseGeometry]) -> tuple[Demand, float]:
        """The part that these can cover, and the km² by which even all of them fall short."""
        beyond = self.gaps(footprints)
        if not beyond:
            return self, 0.0
        shapes, spare = Shapes([gap.geometry for gap in beyond]), self.spare - size_of(beyond)
        rests = ((polygonal(shapes.subtract_from(patch.geometry)), patch.priority) for patch in self.needed)
        needed = [Patch(rest, priority, km2) for rest, priority in rests if (km2 := area_km2(rest)) > NOISE_KM2]
        if (spare < 0).any():
            return replace(self, needed=needed, spare=np.zeros(2)), float(-spare.min())
        return replace(self, needed=needed, spare=spare), 0.0


def demand_of(ground: Ground, target_pct: float) -> Demand:
    """For scenes alone to meet the target."""
    tiles = [] if ground.finished else ground.tiles
    return Demand(tiles, np.array(ground.allowed_shares(target_pct)) * size_of(tiles))


def size_of(ground: Iterable[Patch]) -> np.ndarray:
    """In km², and in km² times priority."""
    return np.array([(patch.area_km2, patch.area_km2 * patch.priority) for patch in ground]).reshape(-1, 2).sum(axis=0)


def patches(shape: BaseGeometry, priority: float) -> list[Patch]:
    """One for each polygon."""
    return [Patch(part, priority, km2) for part in polygons(shape) if (km2 := area_km2(part)) > NOISE_KM2]
