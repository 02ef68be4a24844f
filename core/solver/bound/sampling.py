"""Random points, and how far they can overstate the ground that a plan misses.

Each point is drawn by itself in a square of its own. So for any one plan the weight of the points that it misses is
a sum of independent parts, whose mean is at most the ground that it misses, and Chernoff's bound applies.
"""

from __future__ import annotations

import math
from functools import cached_property
from typing import Callable

import numpy as np
from shapely.geometry.base import BaseGeometry

from ...common.earth import zone_km2
from ...common.geometry import contains_xy
from ...ground.exact import Ground
from ...ground.grid import Grid
from ...ground.index import PointIndex
from ...ground.scan import spans
from ...ground.surface import PLANE

_HALVINGS = 40


class RandomSample:
    """Random points of the ground outside `covered`, with `sides` points a side in each cell of a grid.

    Each weighs as much as one of `divisions` a side would. So a cell with fewer points is only partly represented,
    which is the same as giving it low multipliers, and keeps all weights equally small.
    """

    def __init__(
        self,
        ground: Ground,
        covered: BaseGeometry,
        grid: Grid,
        sides: np.ndarray,
        divisions: int,
        seed: int,
        check: Callable[[], None],
    ) -> None:
        self._surface, rng = ground.surface, np.random.default_rng(seed)
        west, south, east, north = grid.bounds.T
        heights = north - south if ground.surface is PLANE else (zone_km2(north) - zone_km2(south)) / 360
        cells, place = spans(0 * sides, sides**2)
        across, up = (np.divmod(place, sides[cells]) + rng.random((2, len(cells)))) / sides[cells]
        low, high = self._surface.equal_area_y(south)[cells], self._surface.equal_area_y(north)[cells]
        x, y = west[cells] + (east - west)[cells] * across, self._surface.from_equal_area_y(low + (high - low) * up)
        inside = np.zeros(len(cells), bool)
        for tile in ground.tiles:
            check()
            inside |= contains_xy(tile.geometry, x, y)
        if not covered.is_empty:
            inside &= ~contains_xy(covered, x, y)
        self.x, self.y, self.cells = x[inside], y[inside], cells[inside]
        self.weights = ((east - west) * heights)[self.cells] / divisions**2 / ground.area_km2  # shares of the ground
        self.spacing_km = grid.size_km / divisions  # where they are densest

    def __len__(self) -> int:
        return len(self.cells)

    @cached_property
    def index(self) -> PointIndex:
        """The points in space."""
        return PointIndex(self._surface.to_xyz(self.x, self.y))


def surely_missed(on_points: np.ndarray, heaviest: float, risk: float) -> np.ndarray:
    """The least share of the ground that a plan misses if it misses this much on the points, but for the risk."""
    seen = np.maximum(on_points / heaviest, 1e-30)
    low, high = np.zeros_like(seen), seen
    for _ in range(_HALVINGS):
        mean = (low + high) / 2
        unlikely = seen * np.log(seen / mean) - seen + mean > -math.log(risk)
        low, high = np.where(unlikely, mean, low), np.where(unlikely, high, mean)
    return np.asarray(low * heaviest)


def needed_on_points(missed: float, heaviest: float, risk: float) -> float:
    """The reverse of `surely_missed`, or a little more: what a plan must miss on the points to surely miss this."""
    doubt = -math.log(risk) * heaviest
    return missed + doubt / 3 + math.sqrt(doubt**2 / 9 + 2 * doubt * missed)
