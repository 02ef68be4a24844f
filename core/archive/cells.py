"""The integer programme for a target below 100 %.

Each cell of a grid has a slack for the area left open in it. For any piece of a cell, that is at least the piece's
area less all that the chosen scenes hold of it. The pieces are the cells themselves, and then the gaps of each trial
choice. Each row is true of every choice, so the optimum is a lower bound. Once it covers enough, it is the answer.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from shapely.geometry import box
from shapely.geometry.base import BaseGeometry
from shapely.prepared import prep

from ..common.geometry import area_km2, polygonal, polygons, union
from ..common.monitor import Monitor
from ..ground.exact import NOISE_KM2, Patch, Shapes
from .demand import Demand
from .highs import Programme

_ROUNDING = 1e-9


class Cells:
    """About `count` cells, and the rows for them so far."""

    def __init__(self, demand: Demand, footprints: Sequence[BaseGeometry], count: int, monitor: Monitor) -> None:
        self._demand, self._footprints, self._monitor = demand, footprints, monitor
        self._shapes, self._prepared = Shapes(footprints), [prep(footprint) for footprint in footprints]
        side_deg = math.sqrt(sum(patch.geometry.area for patch in demand.needed) / count)
        self._cells = [cell for patch in demand.needed for cell in _cut(patch, side_deg)]
        self._entries: list[tuple[int, int, float]] = []  # row, column, value
        self._pieces: set[tuple[int, float]] = set()
        for number, cell in enumerate(self._cells):
            self._add(number, cell.geometry)

    def mark(self, gaps: Sequence[Patch]) -> None:
        """Add a row for what a choice leaves open in each cell."""
        shapes = Shapes([gap.geometry for gap in gaps])
        for number, cell in enumerate(self._cells):
            self._add(number, union(shapes.within(cell.geometry)))

    def programme(self, costs: np.ndarray) -> Programme:
        """A slack counts in shares of the spare area."""
        rows, columns, values = np.array(self._entries).T
        spare_km2, spare_weight = self._demand.spare
        weights = np.array([cell.priority for cell in self._cells]) * spare_km2 / spare_weight
        sums = np.unique(np.round([np.ones(len(weights)), weights], 12), axis=0)
        return Programme(costs, rows.astype(int), columns.astype(int), values, sums)

    def _add(self, cell: int, piece: BaseGeometry) -> None:
        self._monitor.check()
        km2, row = area_km2(piece), len(self._pieces)
        if km2 <= NOISE_KM2 or (cell, round(km2, 9)) in self._pieces:
            return
        self._pieces.add((cell, round(km2, 9)))
        self._entries.append((row, len(self._footprints) + cell, self._demand.spare[0] / km2))
        for column in sorted({number for number, _ in self._shapes.near(piece)}):
            if self._prepared[column].contains(piece):
                self._entries.append((row, column, 1.0))
            elif self._prepared[column].intersects(piece):
                share = area_km2(piece.intersection(self._footprints[column])) / km2
                self._entries += [(row, column, share)] if share > _ROUNDING else []


def _cut(patch: Patch, side_deg: float) -> list[Patch]:
    """By halving, so that empty space costs nothing."""
    cells, waiting = [], [patch.geometry]
    while waiting:
        shape = waiting.pop()
        bounds = np.array(shape.bounds)
        axis = int(np.argmax(bounds[2:] - bounds[:2]))
        if shape.area <= 1.4 * side_deg**2:
            cells.append(Patch(shape, patch.priority, area_km2(shape)))
            continue
        for moved in (axis, axis + 2):
            half = bounds + (-1, -1, 1, 1)
            half[moved] = (bounds[axis] + bounds[axis + 2]) / 2
            part = polygonal(shape.intersection(box(*half)))
            waiting += [part] if polygons(part) else []
    return cells
