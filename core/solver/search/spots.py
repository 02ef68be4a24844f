"""Places all over the ground, each with the passes that come near it. This keeps the search's moves local."""

from __future__ import annotations

from collections.abc import Container
from typing import NamedTuple

import numpy as np

from ...common.monitor import Monitor
from ...ground.grid import Grid
from ...ground.index import PointIndex
from ...orbits.passes import Pass
from ...problem.problem import Problem
from ..cover import MOST_VIEWED

MANY_PASSES = 600  # with more, the widest are favoured, and narrow ones may be left out
_FEWEST_SPOTS, _WIDEST_KM = 4_000, 100.0
_BESIDE_KM = 30.0  # strips this far beyond a spot are still its neighbours
_PLENTY_PASSES, _PLENTY_COVERINGS = 16, 6.0
_MUCH_NARROWER = 0.7


class Spot(NamedTuple):
    """A place, and the time and roll at which each of the passes near it has it abeam."""

    xyz: np.ndarray
    passes: np.ndarray  # their numbers, ascending
    times_s: np.ndarray
    rolls_deg: np.ndarray
    in_reach: np.ndarray

    def time_s(self, number: int) -> float:
        """Of one of its passes."""
        return float(self.times_s[min(int(self.passes.searchsorted(number)), len(self.passes) - 1)])


class Spots:
    """A coarse grid of spots, and the odds with which the search tries each pass.

    Among very many passes, narrow ones are left out once the wider ones offer plenty everywhere, unless `in_use`.
    """

    def __init__(self, problem: Problem, in_use: Container[int], samples: int, monitor: Monitor) -> None:
        ground = problem.ground
        grid = Grid(ground, min(ground.cell_km(_FEWEST_SPOTS), _WIDEST_KM))
        self._xyz = ground.surface.to_xyz(*grid.centres())
        self._half_squares = (self._xyz**2).sum(axis=0) / 2
        index, columns = PointIndex(self._xyz, per_bucket=8), []
        seen_by, spots_seen, offered_km2 = np.zeros(len(self), int), np.zeros(problem.choices), 0.0
        narrowest_km = 0.0  # of the swaths that are still taken
        all_count = problem.settings.goal in ("cheapest", "sharpest") or bool(problem.weather)
        choosy = problem.choices > MANY_PASSES and not all_count
        for overpass in sorted(problem.open_passes, key=lambda overpass: -overpass.craft.swath_km):
            if choosy and offered_km2 > _PLENTY_COVERINGS * ground.area_km2 and seen_by.min() >= _PLENTY_PASSES:
                narrowest_km = narrowest_km or overpass.craft.swath_km * _MUCH_NARROWER
            if overpass.craft.swath_km < narrowest_km and overpass.number not in in_use:
                continue
            monitor.check()
            spots, times_s, rolls_deg = overpass.locate(
                index, grid.radius_km + overpass.craft.swath_km / 2 + _BESIDE_KM
            )
            in_reach = overpass.in_reach(times_s, rolls_deg, grid.radius_km)
            numbers = np.full(len(spots), overpass.number, dtype=np.int32)
            columns.append((spots.astype(np.int32), numbers, times_s, rolls_deg.astype(np.float32), in_reach))
            seen_by[spots] += in_reach
            spots_seen[overpass.number] = in_reach.sum()
            offered_km2 += largest_km2(overpass)
        self.odds = _odds(problem, spots_seen * samples / len(self), choosy)
        spots, *joined = map(np.concatenate, zip(*columns))
        self._first = np.concatenate([[0], np.cumsum(np.bincount(spots, minlength=len(self)))]).tolist()
        order = np.lexsort((joined[0], spots))
        self._columns = [column[order] for column in joined]

    def __len__(self) -> int:
        return len(self._half_squares)

    def at(self, xyz: np.ndarray) -> Spot:
        """A place, with the passes of the grid's nearest spot."""
        nearest = int((self._half_squares - xyz @ self._xyz).argmin())
        return Spot(xyz, *(column[self._first[nearest] : self._first[nearest + 1]] for column in self._columns))


def largest_km2(overpass: Pass) -> float:
    """Roughly, the area of its largest strip."""
    return min(overpass.max_s, overpass.seen_s[1] - overpass.seen_s[0]) * overpass.km2_per_s(0)


def _odds(problem: Problem, points: np.ndarray, choosy: bool) -> np.ndarray:
    """Wide passes are tried most, and those whose views would not stay in memory seldom."""
    swaths_km = np.array([overpass.craft.swath_km for overpass in problem.open_passes])
    odds = swaths_km ** (2.5 if choosy else 1.0)
    order = np.argsort(-odds, kind="stable")
    odds[order[np.cumsum(points[order]) > MOST_VIEWED]] *= 0.01
    return np.asarray(odds)
