"""What truly happens in the runs, which the planner learns only later."""

from __future__ import annotations

import math
from copy import copy

import numpy as np

from ..ground.samples import Samples, labels_of
from ..orbits.flight import window_s
from ..problem.problem import Problem
from ..satellite import Satellite, fleet_of

STEPS = 720  # of the dates, at which coverage is noted
ROUNDING = 1e-9


class Record:
    def __init__(self, problem: Problem, samples: Samples, cells: np.ndarray, runs: int) -> None:
        """`cells` gives each point's cell on the map of late ground."""
        self.runs, self.length_s, self._cells = runs, window_s(problem.settings)[1], cells
        # Pairs of rows, here and below: by area, and by priority. The target must hold for both.
        self.shares = np.array([samples.areas_km2 / samples.areas_km2.sum(), samples.weights / samples.weights.sum()])
        self.allowed = np.array(problem.ground.allowed_shares(problem.settings.target_pct))[:, None]
        self.gained = np.zeros((STEPS + 1, 2, runs))  # up to each step, since the one before
        self.cleared = np.zeros((STEPS + 1, cells.max() + 1))  # likewise by cell: shares by area, summed over the runs
        self.reached = np.zeros(len(cells), bool)
        self.finish_s = np.full(runs, 0.0 if (self.allowed >= 1).all() else np.inf)
        self.strips, self.imagery_km2, self.cost = np.zeros((3, runs))
        largest_km2 = max(satellite.min_order_km2 or 0.0 for satellite in fleet_of(problem.satellites))
        sites = [part.geometry for part in problem.ground.parts if part.area_km2 < largest_km2]
        self._areas_km2, self._sites = (
            samples.areas_km2,
            labels_of(sites, *problem.ground.surface.to_xy(samples.xyz)) + 1,
        )

    @property
    def all_finished(self) -> bool:
        return bool(np.isfinite(self.finish_s).all())

    def batch(self, runs: np.ndarray) -> Record:
        """Some consecutive runs, numbered from 0. What is noted there is noted here."""
        part = copy(self)
        part.runs = len(runs)
        for name in ("gained", "finish_s", "strips", "imagery_km2", "cost"):
            setattr(part, name, getattr(self, name)[..., runs[0] : runs[-1] + 1])
        return part

    def spend(
        self,
        satellite: Satellite,
        runs: np.ndarray,
        area_km2: np.ndarray | float,
        wanted: tuple[np.ndarray, np.ndarray],
    ) -> None:
        """One strip in each of some runs. `wanted` are the pairs of a point and a run that are ordered from it."""
        self.strips[runs] += 1
        self.imagery_km2[runs] += area_km2
        least_km2 = satellite.min_order_km2 or 0.0
        by_order = satellite.bills_orders and satellite.price_per_km2
        billed_km2 = self._ordered_km2(*wanted, least_km2)[runs] if by_order else np.maximum(area_km2, least_km2)
        self.cost[runs] += billed_km2 * (satellite.price_per_km2 or 0) + (satellite.price_per_strip or 0)

    def _ordered_km2(self, points: np.ndarray, runs: np.ndarray, least_km2: float) -> np.ndarray:
        """By run. Each small site is an order of its own, and all other ground is one."""
        orders, which = np.unique(self._sites[points] * self.runs + runs, return_inverse=True)
        billed_km2 = np.maximum(np.bincount(which, self._areas_km2[points], len(orders)), least_km2)
        return np.bincount(orders % self.runs, billed_km2, self.runs)

    def gain(self, points: np.ndarray, runs: np.ndarray, imaging: np.ndarray, end_s: np.ndarray) -> None:
        """Pairs of a point and a run were seen clear at last. The `imaging` runs' strips end at `end_s`."""
        step = min(max(math.ceil(end_s.max() / self.length_s * STEPS), 0), STEPS)
        self.gained[step] += [np.bincount(runs, shares.take(points), self.runs) for shares in self.shares]
        self.cleared[step] += np.bincount(self._cells.take(points), self.shares[0].take(points), self.cleared.shape[1])
        met = (1 - self.gained.sum(axis=0)[:, imaging] <= self.allowed + ROUNDING).all(axis=0)
        met &= np.isinf(self.finish_s[imaging])
        self.finish_s[imaging[met]] = np.maximum(end_s[met], 0)
