"""Set cover with penalties and an allowance, and a local search for it that needs only NumPy.

Columns are scenes, and rows are pieces of ground. The search is ruin and recreate: it takes out a few neighbouring
columns and fills the hole greedily. Lagrangian multipliers tell the greedy step which rows are hard to cover.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..common.monitor import Monitor
from ..ground.scan import spans

_SUBGRADIENT_STEPS = (30, 100)
_STEPS, _STEPS_A_COLUMN = (120, 1_000), 8  # their range, and their number for each chosen column
_MOST_WORK = 10e6  # pairs that the steps may look at: where scenes lie deep, each step is slow
_LEAST_WORTH = 0.05  # of the mean
_MOST_REMOVED = 6  # columns, in one ruin
_NOISE = 0.25  # by which each recreation varies the rows' worth
_LEAP, _LEAP_TRIES = 0.3, 8  # the share of recreations that begin with the best of so many random columns
_HEAT = 0.2  # of a column's mean cost, and less among many: how much worse a choice may be and still be taken, at first
_TINY = 1e-12


@dataclass(frozen=True, eq=False)
class SetCover:
    """Choose columns so that the rows left open need no more than is `spare`, at the least cost plus penalties."""

    costs: np.ndarray  # of each column
    places: np.ndarray  # (3, columns): where each lies, to tell its neighbours
    rows: np.ndarray  # with `columns`: each pair in which a column covers a row, sorted by row
    columns: np.ndarray
    penalties: np.ndarray  # for leaving each row open
    needs: np.ndarray  # (2, rows): km², and km² times priority
    spare: np.ndarray  # (2,)
    budget: float = math.inf  # for the columns, where no row is needed

    def columns_of(self, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The pairs of some rows: a place in `rows`, and a column."""
        owners, pairs = spans(self._row_starts[rows], self._row_starts[rows + 1])
        return owners, self.columns[pairs]

    @cached_property
    def rows_of(self) -> list[np.ndarray]:
        """For each column, the rows that it covers."""
        order = np.argsort(self.columns, kind="stable")
        return np.split(self.rows[order], np.cumsum(np.bincount(self.columns, minlength=len(self.costs)))[:-1])

    @cached_property
    def has_penalties(self) -> bool:
        """Whether leaving any row open costs something."""
        return bool(self.penalties.any())

    def multipliers(self, chosen: Sequence[int]) -> tuple[np.ndarray, float]:
        """What each row is worth, and the lower bound on the cost that this gives. `chosen` is the best so far."""
        count = len(self.penalties)
        sizes = np.bincount(self.columns, minlength=len(self.costs)).clip(1)
        worth = np.minimum.reduceat((self.costs / sizes)[self.columns], self._row_starts[:-1]) if count else np.zeros(0)
        upper, best, step = Search(self, worth, chosen).cost(), (worth, 0.0), 0.5
        for _ in range(int(np.clip(_MOST_WORK / len(self.rows), *_SUBGRADIENT_STEPS)) if count else 0):
            reduced = self.costs - np.bincount(self.columns, worth[self.rows], len(self.costs))
            left_open = self._best_left_open(worth)
            bound = float(reduced.clip(max=0).sum() + worth.sum() + (self.penalties - worth) @ left_open)
            best, step = ((worth, bound), step) if bound > best[1] else (best, 0.95 * step)
            slope = 1 - left_open - np.bincount(self.rows, (reduced < 0)[self.columns], count)
            slope[(worth <= 0) & (slope < 0)] = 0
            if bound >= upper or not slope.any():
                break
            worth = (worth + step * (upper - bound) / (slope @ slope) * slope).clip(0)
        return best

    def _best_left_open(self, worth: np.ndarray) -> np.ndarray:
        """The share of each row that the relaxed problem leaves open: a knapsack of the spare area."""
        tighter = int(np.argmax(self.needs.sum(axis=1) / (self.spare + _TINY)))
        gains, needs, spare = worth - self.penalties, self.needs[tighter], self.spare[tighter]
        left_open = ((gains > 0) & (needs == 0)).astype(float)
        if spare > 0:
            rows = np.flatnonzero((gains > 0) & (needs > 0))
            rows = rows[np.argsort(-gains[rows] / needs[rows], kind="stable")]
            left_open[rows] = (1 + (spare - np.cumsum(needs[rows])) / needs[rows]).clip(0, 1)
        return left_open

    @cached_property
    def _row_starts(self) -> np.ndarray:
        return np.searchsorted(self.rows, np.arange(len(self.penalties) + 1))


class Search:
    """One choice of columns that always covers enough. It starts from `chosen`, mended."""

    def __init__(self, problem: SetCover, worth: np.ndarray, chosen: Sequence[int] = (), seed: int = 0) -> None:
        self._problem, self._dice = problem, np.random.default_rng(seed)
        # Every row that is needed must be worth something, or the greedy step could not reach it.
        self._worth = (worth + _LEAST_WORTH * worth.sum() / max(len(worth), 1) + _TINY) * (problem.needs[0] > 0)
        self._reduced_costs = problem.costs - np.bincount(problem.columns, worth[problem.rows], len(problem.costs))
        self._taken, self._depths = np.zeros(len(problem.costs), dtype=bool), np.zeros(len(worth), dtype=int)
        self._flipped: list[int] = []  # in this step, so that it can be undone
        self._work = 0  # pairs of a row and a column that have been looked at
        self._flip(chosen)
        self._fill(noise=0)
        self._drop(self.chosen)

    @property
    def chosen(self) -> list[int]:
        """In ascending order."""
        return np.flatnonzero(self._taken).tolist()

    def cost(self) -> float:
        """Of the columns, and of the rows that they leave open."""
        return float(self._problem.costs @ self._taken + self._problem.penalties @ (self._depths == 0))

    def improve(self, monitor: Monitor) -> None:
        """Ruin and recreate, and end with the best choice that was seen."""
        best = self._taken.copy()
        cost = least = self.cost()
        steps = int(np.clip(_STEPS_A_COLUMN * best.sum(), *_STEPS)) if best.any() else 0
        heat, self._work = _HEAT * cost / max(best.sum(), 1) ** 1.5, 0
        for step in range(steps):
            monitor.check()
            if (left := 1 - max(step / steps, self._work / _MOST_WORK)) < 0:
                break
            self._step(np.flatnonzero(self._taken if self._taken.any() else best))
            if (new := self.cost()) > cost + heat * left * self._dice.exponential():
                self._flip(self._flipped[::-1])
            elif (cost := new) < least:
                best, least = self._taken.copy(), new
        self._flip(np.flatnonzero(best != self._taken).tolist())

    def _step(self, near: np.ndarray) -> None:
        dice, places, self._flipped = self._dice, self._problem.places[:, near], []
        distances = ((places - places[:, [dice.integers(len(near))]]) ** 2).sum(axis=0)
        nearest = [column for column in near[distances.argsort()[: 3 * _MOST_REMOVED]].tolist() if self._taken[column]]
        count = min(int(dice.integers(1, _MOST_REMOVED + 1)), len(nearest))
        self._flip(nearest[:count])
        if count and dice.random() < _LEAP:
            self._leap(nearest[0])
        self._fill(_NOISE, shunned=nearest[:1])
        self._drop([*self._flipped[count:], *nearest[count:]])

    def _flip(self, columns: Sequence[int]) -> None:
        for column in columns:
            self._depths[self._problem.rows_of[column]] += -1 if self._taken[column] else 1
            self._taken[column] ^= True
            self._flipped.append(column)

    def _leap(self, removed: int) -> None:
        """Add a column that no greedy step would, such as a large one that makes many others needless."""
        rows = self._problem.rows_of[removed]
        columns = self._problem.columns_of(rows[self._depths[rows] == 0])[1]
        if len(columns):
            tries = columns[self._dice.integers(len(columns), size=_LEAP_TRIES)]
            column = int(tries[self._reduced_costs[tries].argmin()])
            self._flip([column] if self._problem.costs[column] <= self._money_left() else [])

    def _money_left(self) -> float:
        budget = self._problem.budget
        return budget if math.isinf(budget) else budget - float(self._problem.costs @ self._taken)

    def _fill(self, noise: float, shunned: Sequence[int] = ()) -> None:
        """Add the columns that save more than they cost, and then the best buys until enough is covered."""
        problem, rows = self._problem, np.flatnonzero(self._depths == 0)
        owners, columns = problem.columns_of(rows)
        candidates = np.flatnonzero(np.bincount(columns))
        columns, costs = candidates.searchsorted(columns), problem.costs[candidates]
        for column in shunned:
            costs[candidates == column] *= 2  # or the hole would mostly be filled as it was
        worth = self._worth[rows] * self._dice.lognormal(0, noise, len(rows))
        penalties, needs, is_open = problem.penalties[rows], problem.needs[:, rows], np.ones(len(rows), dtype=bool)
        while len(owners):
            self._work += len(owners)
            savings, needed = np.zeros(len(costs)), needs @ is_open
            if problem.has_penalties:
                savings += np.bincount(columns, penalties[owners], len(costs))
                savings *= problem.costs[candidates] <= self._money_left()
            if (savings > costs).any():
                best = np.argmax(savings / costs * self._dice.lognormal(0, noise, len(costs)) * (savings > costs))
            elif (share := ((needed - problem.spare) / (needed + 1e-300)).max()) > 0:
                gains = np.minimum(np.bincount(columns, worth[owners], len(costs)), share * (worth @ is_open))
                best = np.argmax(gains / (costs - savings + _TINY * costs))
            else:
                break
            self._flip([int(candidates[best])])
            is_open = self._depths[rows] == 0
            owners, columns = owners[(kept := is_open[owners])], columns[kept]

    def _drop(self, columns: Sequence[int]) -> None:
        """Those of them that can be spared, dearest first."""
        problem = self._problem
        spare_km2, spare_weight = (problem.spare - problem.needs @ (self._depths == 0)).clip(0)
        for column in sorted(set(columns), key=lambda column: -problem.costs[column]):
            rows = problem.rows_of[column]
            own = rows[self._depths[rows] == 1]
            if (km2 := problem.needs[0][own].sum()) > spare_km2 or not self._taken[column]:
                continue
            weight = problem.needs[1][own].sum()
            if weight <= spare_weight and problem.penalties[own].sum() < problem.costs[column]:
                self._flip([column])
                spare_km2, spare_weight = spare_km2 - km2, spare_weight - weight
