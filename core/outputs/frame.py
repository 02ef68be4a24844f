"""The part of the world that a map of some ground should show."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..common.geometry import polygons
from ..model import Plan


@dataclass(frozen=True)
class Frame:
    west: float
    south: float
    east: float  # over 180 where the ground crosses that meridian
    north: float

    @property
    def pole(self) -> int:
        """1 or -1 if the ground lies around the north or the south pole, else 0."""
        if self.east - self.west < 180:
            return 0
        return 1 if self.south > 50 else -1 if self.north < -50 else 0


def frame_of(geometries: Iterable[BaseGeometry]) -> Frame:
    """The shortest run of longitudes that holds every part; ±180 for ground nearly all round the world."""
    bounds = np.array([part.bounds for geometry in geometries for part in polygons(geometry)])
    wests, souths, easts, norths = bounds[np.argsort(bounds[:, 0])].T
    reached = np.maximum.accumulate(easts)
    west, east = wests[0], reached[-1]
    gaps = wests[1:] - reached[:-1]
    if len(gaps) and gaps.max() > max(60, west + 360 - east):
        west, east = wests[gaps.argmax() + 1], reached[gaps.argmax()] + 360
    return Frame(float(west), float(souths.min()), float(east), float(norths.max()))


def plan_frame(plan: Plan) -> Frame:
    """The region with its strips and scenes, unless they would dwarf it."""
    ground = [area.geometry for area in plan.region.areas]
    images = [*(strip.geometry for strip in plan.strips), *(chosen.scene.geometry for chosen in plan.scenes)]
    region, whole = frame_of(ground), frame_of([*ground, *images])
    sizes = [max(frame.east - frame.west, frame.north - frame.south) for frame in (region, whole)]
    return whole if sizes[1] <= 2 * sizes[0] else region
