"""Points that stand in for the ground, and the scenes over each.

Cutting the ground along every footprint would give millions of pieces. So a lattice comes first, and more points go
wherever a trial choice is found to leave a gap.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..common.geometry import contains_xy, polygons, rings
from ..common.monitor import Monitor
from ..ground.exact import Patch
from ..ground.samples import labels_of, lattice
from ..ground.scan import edges
from ..ground.surface import GLOBE
from .demand import Demand
from .set_cover import SetCover

_PER_GAP = 12
_TOWARDS_MIDDLE = 0.02  # how far a gap's corners are moved in, to lie inside it
_LEAST_KM2 = 1e-12


class Points:
    """`rows` and `columns` list each pair of a point and a footprint that holds it."""

    def __init__(self, demand: Demand, footprints: Sequence[BaseGeometry], count: int, monitor: Monitor) -> None:
        self.demand, self.footprints, self._monitor = demand, footprints, monitor
        parts = [(number, part) for number, footprint in enumerate(footprints) for part in polygons(footprint)]
        self._parts, self._bounds = parts, np.array([part.bounds for _, part in parts]).reshape(-1, 4)
        self._places = np.zeros((3, len(footprints)))
        middles = (self._bounds[:, :2] + self._bounds[:, 2:]).T / 2
        self._places[:, [number for number, _ in parts]] = GLOBE.to_xyz(*middles)
        self.rows = self.columns = np.zeros(0, dtype=int)
        self._x = self._y = self.areas_km2 = self.task_prices = np.zeros(0)
        self._needs = np.zeros((2, 0))
        zones = [*((patch, math.inf) for patch in demand.needed), *demand.taskable]
        each_km2, found = sum(patch.area_km2 for patch, _ in zones) / count, []
        for patch, price in zones:
            x, y = _spread(patch, each_km2)
            share_km2 = patch.area_km2 / len(x)
            needed_km2 = share_km2 * math.isinf(price)
            found.append(np.broadcast_arrays(x, y, share_km2, price, needed_km2, needed_km2 * patch.priority))
        self._add(np.hstack(found), ())

    def mark(self, gaps: Sequence[Patch], chosen: Sequence[int]) -> bool:
        """Add points in the gaps that these columns leave, to make up the area that the others there lack.

        False if no footprint holds any point there: such gaps are only rounding.
        """
        still_open = np.ones(len(self._x), dtype=bool)
        still_open[self.rows[np.isin(self.columns, chosen)]] = False
        labels = labels_of([gap.geometry for gap in gaps], self._x[still_open], self._y[still_open])
        known_km2, found = np.bincount(labels + 1, self._needs[0, still_open], len(gaps) + 1)[1:], []
        for gap, km2 in zip(gaps, known_km2):
            if km2 < gap.area_km2:
                x, y = _throughout(gap)
                needed_km2 = max((gap.area_km2 - km2) / len(x), _LEAST_KM2)
                found.append(np.broadcast_arrays(x, y, 0.0, math.inf, needed_km2, needed_km2 * gap.priority))
        pairs = len(self.rows)
        if found:
            self._add(np.hstack(found), chosen)
        return len(self.rows) > pairs or bool(
            (self._needs[:, still_open.nonzero()[0]].sum(axis=1) > self.demand.spare).any()
        )

    def set_cover(self, costs: np.ndarray, prices: np.ndarray | None = None, top_price: float = 0.0) -> SetCover:
        """For these costs of taking a scene at all, and `prices` for each km² that is then ordered from it.

        A point that no cheaper scene holds costs `top_price`, or that of a new image. So each step up in price gets a
        row for the point, which the scenes below that step cover, and whose penalty is the step.
        """
        tables = [(self.rows, self.columns, np.zeros(len(self._x)), self._needs)]
        if prices is not None:
            ceilings = np.where(np.isinf(self.task_prices), top_price, self.task_prices)
            levels = np.unique(prices)
            for price, above in zip(levels, [*levels[1:], math.inf]):
                penalties = self.areas_km2 * (np.minimum(ceilings, above) - price).clip(0)
                cheap = prices[self.columns] <= price
                tables.append((self.rows[cheap], self.columns[cheap], penalties, 0 * self._needs))
        size = len(self._x)
        rows = np.concatenate([table[0] + at * size for at, table in enumerate(tables)])
        columns, penalties, needs = (np.hstack([table[part] for table in tables]) for part in (1, 2, 3))
        return SetCover(costs, self._places, *_merged(rows, columns, penalties, needs), self.demand.spare)

    def _add(self, table: np.ndarray, outside: Sequence[int]) -> None:
        """Rows x, y, km², price of a new image, and the two needs. No point lies in the columns `outside`."""
        table = table[:, table[0].argsort(kind="stable")]
        x, y, skipped = table[0], table[1], set(outside)
        firsts, stops = x.searchsorted(self._bounds[:, 0]), x.searchsorted(self._bounds[:, 2], side="right")
        rows, columns = [self.rows[:0]], [self.columns[:0]]
        for at in np.flatnonzero(stops > firsts).tolist():
            (number, part), (_, south, _, north), first = self._parts[at], self._bounds[at], firsts[at]
            near = first + np.flatnonzero((y[first : stops[at]] >= south) & (y[first : stops[at]] <= north))
            if len(near) and number not in skipped:
                self._monitor.check()
                rows.append(near[contains_xy(part, x[near], y[near])])
                columns.append(np.full(len(rows[-1]), number))
        new_rows, new_columns = np.concatenate(rows), np.concatenate(columns)
        order = np.argsort(new_rows, kind="stable")
        new_rows, new_columns = new_rows[order], new_columns[order]
        if not self.demand.spare.any():
            self._drop_implied(table, new_rows, new_columns)
        kept = ((table[4] > 0) | (table[2] > 0))[new_rows]
        self.rows = np.append(self.rows, new_rows[kept] + len(self._x))
        self.columns = np.append(self.columns, new_columns[kept])
        self._x, self._y = np.append(self._x, x), np.append(self._y, y)
        self.areas_km2, self.task_prices = np.append(self.areas_km2, table[2]), np.append(self.task_prices, table[3])
        self._needs = np.hstack([self._needs, table[4:]])

    @staticmethod
    def _drop_implied(table: np.ndarray, rows: np.ndarray, columns: np.ndarray) -> None:
        """Where all must be covered, a point is not needed if its scenes include all those of another."""
        starts = np.searchsorted(rows, np.arange(table.shape[1] + 1))
        by_first_scene: dict[int, list[frozenset[int]]] = defaultdict(list)
        for point in np.argsort(np.diff(starts), kind="stable").tolist():
            scenes = frozenset(columns[starts[point] : starts[point + 1]].tolist() if table[4, point] else ())
            if not scenes or any(other <= scenes for first in scenes for other in by_first_scene.get(first, ())):
                table[4:, point] = 0
            else:
                by_first_scene[min(scenes)].append(scenes)


def _spread(patch: Patch, each_km2: float) -> tuple[np.ndarray, np.ndarray]:
    x, y = lattice(edges(patch.geometry), each_km2, 0.0, GLOBE, most_lines=4_000)
    return (x, y) if len(x) else tuple(np.array(patch.geometry.representative_point().coords).T)


def _throughout(gap: Patch) -> tuple[np.ndarray, np.ndarray]:
    """Points all through a gap, and near its corners, where the fewest scenes are likely to hold them."""
    x, y = lattice(edges(gap.geometry), gap.area_km2 / _PER_GAP, 0.0, GLOBE, most_lines=4 * _PER_GAP)
    middle, corners = np.array(gap.geometry.representative_point().coords[0]), rings(gap.geometry)[0][:-1]
    corners = corners[:: 1 + len(corners) // _PER_GAP]
    x, y = np.hstack([[x, y], (corners + _TOWARDS_MIDDLE * (middle - corners)).T])
    inside = contains_xy(gap.geometry, x, y)
    return np.append(x[inside], middle[0]), np.append(y[inside], middle[1])


def _merged(
    rows: np.ndarray, columns: np.ndarray, penalties: np.ndarray, needs: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """With one row for all those that have the same columns. Those that nothing covers, or of no account, go."""
    counts = ((penalties > 0) | (needs[0] > 0))[rows]
    rows, columns = rows[counts], columns[counts]
    codes = np.random.default_rng(0).integers(2**63, size=columns.max(initial=0) + 1, dtype=np.uint64)
    used, starts = np.unique(rows, return_index=True)
    sums = np.add.reduceat(codes[columns], starts) if len(rows) else codes[:0]
    _, firsts, groups = np.unique(sums, return_index=True, return_inverse=True)
    numbers = np.full(len(penalties), -1)
    numbers[used[firsts]] = np.arange(len(firsts))
    pairs = np.flatnonzero(numbers[rows] >= 0)
    pairs = pairs[np.argsort(numbers[rows[pairs]], kind="stable")]
    totals = np.array([np.bincount(groups, values[used], len(firsts)) for values in (penalties, *needs)], dtype=float)
    return numbers[rows[pairs]], columns[pairs], totals[0], totals[1:]
