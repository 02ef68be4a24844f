"""The footprints that cover enough ground at the least cost, each taken whole; proved by HiGHS where it can."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..common.invariants import holds
from ..common.monitor import Monitor
from . import highs
from .cells import Cells
from .demand import Demand
from .highs import Patience
from .points import Points
from .set_cover import Search, SetCover

_POINTS, _POINTS_A_SCENE = (2_000, 30_000), 25  # the lattice's range, and its points under a scene of usual size
FINE_POINTS = 6_000  # at least, where the points must measure area
_PHASES = 8  # of the search, with a check on exact polygons after each
_MOST_IDLE_PHASES = 2
_MOST_MENDINGS = 60
_MOST_ROWS = 1_500  # of a set cover that HiGHS is asked to prove
_SHALLOW = 4  # scenes over a point, on average: then any number of rows is easy
_MOST_CHOSEN = 120  # likewise, for a target below 100 %
_CELLS, _CELLS_A_SCENE, _MOST_CELL_PAIRS = (200, 900), 25, 50_000
_MOST_ROUNDS = 40
_GROUND_WORTH = 1e5  # all of it, in the dearest scene's costs: within a budget, money only breaks ties
_SAME_COST = 1e-9


class Covering(NamedTuple):
    """A choice that covers enough."""

    chosen: list[int]
    bound: float | None = None  # no choice costs less; None without HiGHS
    proved: bool = False


def least_cover(
    demand: Demand, footprints: Sequence[BaseGeometry], costs: np.ndarray, patience: Patience | None, monitor: Monitor
) -> Covering:
    """Some footprint must hold each needed point, and every cost be above 0. Without `patience` there is no proof."""
    if demand.allows(demand.needed):
        return Covering([], 0.0, True)
    everything = replace(demand, spare=np.zeros(2))
    points = Points(everything, footprints, point_count(demand, footprints, 0), monitor)
    if not demand.spare.all():
        return _all_of_it(points, costs, patience, monitor)
    # To cover all is much the easier problem. Its answer is a good start, and if even that is hard, no proof is near.
    is_easy = _is_small(points.set_cover(costs))
    start = _all_of_it(points, costs, patience, monitor.stage(0, 0.3)).chosen if is_easy else []
    points = Points(demand, footprints, point_count(demand, footprints, FINE_POINTS), monitor)
    chosen = searched(points, lambda _: points.set_cover(costs), start, monitor.stage(0.3, 0.7))
    if patience and (is_easy or patience.limit_s):
        return _proved_by_cells(points, costs, chosen, patience, monitor.stage(0.7, 1))
    return Covering(chosen)


def most_ground(
    demand: Demand, footprints: Sequence[BaseGeometry], costs: np.ndarray, budget: float, monitor: Monitor
) -> list[int]:
    """The footprints that cover the most, by priority, for at most so much."""
    points = Points(
        replace(demand, spare=np.ones(2)), footprints, point_count(demand, footprints, FINE_POINTS), monitor
    )
    problem = points.set_cover(costs + _SAME_COST * costs.max())
    penalties = problem.needs[1] / problem.needs[1].sum() * costs.max() * _GROUND_WORTH
    problem, best = (
        replace(problem, penalties=penalties, needs=0 * problem.needs, budget=budget * (1 + _SAME_COST * len(costs))),
        None,
    )
    for seed in monitor.each(range(_PHASES // 2)):
        search = Search(problem, penalties / _GROUND_WORTH, seed=seed)
        search.improve(monitor)
        best = min(best or search, search, key=Search.cost)
    return best.chosen if best else []


def point_count(demand: Demand, footprints: Sequence[BaseGeometry], least: int) -> int:
    """Enough for the lattice to see each scene."""
    area = sum(patch.geometry.area for patch in (*demand.needed, *(patch for patch, _ in demand.taskable)))
    return int(max(np.clip(_POINTS_A_SCENE * area / np.median([one.area for one in footprints]), *_POINTS), least))


def searched(
    points: Points,
    problem_for: Callable[[list[int]], SetCover],
    start: list[int],
    monitor: Monitor,
    cost_of: Callable[[list[int]], float] | None = None,
) -> list[int]:
    """The best choice of the local search. `problem_for` may learn from the choice so far."""
    chosen = mended(points, problem_for, start) if start else []
    cost_of = cost_of or (lambda some: float(problem.costs[some].sum()))
    found, idle = [chosen] if start else [], 0
    for phase in monitor.each(range(_PHASES)):
        problem = problem_for(chosen)
        search = Search(problem, problem.multipliers(chosen)[0], chosen, seed=phase)
        search.improve(monitor)
        chosen = mended(points, problem_for, search.chosen)
        gained = not found or chosen != search.chosen or cost_of(chosen) < min(map(cost_of, found)) * (1 - _SAME_COST)
        found, idle = [*found, chosen], 0 if gained else idle + 1
        if idle == _MOST_IDLE_PHASES:
            break
    return min(found, key=cost_of)


def mended(points: Points, problem_for: Callable[[list[int]], SetCover], chosen: list[int]) -> list[int]:
    """With what it needs to cover enough on exact polygons too."""
    for _ in range(_MOST_MENDINGS):
        gaps = points.demand.gaps([points.footprints[column] for column in chosen])
        if points.demand.allows(gaps) or not points.mark(gaps, chosen):
            return chosen
        problem = problem_for(chosen)
        chosen = Search(problem, np.ones(len(problem.penalties)), chosen).chosen
    holds(False, "A choice of scenes still leaves gaps after many mendings.")
    return chosen


def _all_of_it(points: Points, costs: np.ndarray, patience: Patience | None, monitor: Monitor) -> Covering:
    """The points are a part of the ground, so their optimum is a bound. If it leaves no gap, it is the answer."""
    chosen, bound, clock = list[int](), 0.0, (patience or Patience(None)).clock()
    for done in range(_MOST_ROUNDS):
        monitor.step(0.3 * done / _MOST_ROUNDS)
        problem = points.set_cover(costs)
        if not patience or clock.is_up() or not len(problem.rows) or not (patience.limit_s or _is_small(problem)):
            break
        answer = highs.solve(_programme(problem), patience, clock)
        chosen, bound = answer.chosen or chosen, max(bound, answer.bound)
        if not answer.optimal:
            break
        gaps = points.demand.gaps([points.footprints[column] for column in chosen])
        if not gaps or not points.mark(gaps, chosen):
            return Covering(chosen, bound, True)
    chosen = searched(points, lambda _: points.set_cover(costs), chosen, monitor.stage(0.3, 1))
    return (
        _bounded(chosen, costs, max(bound, points.set_cover(costs).multipliers(chosen)[1]))
        if patience
        else Covering(chosen)
    )


def _proved_by_cells(
    points: Points, costs: np.ndarray, best: list[int], patience: Patience, monitor: Monitor
) -> Covering:
    demand, footprints, bound, chosen = points.demand, points.footprints, 0.0, best
    depth = len(points.rows) / len(points.areas_km2)
    count = min(np.clip(_CELLS_A_SCENE * len(best), *_CELLS), _MOST_CELL_PAIRS / depth)
    if len(best) > min(_MOST_CHOSEN, count) and not patience.limit_s:
        return Covering(best)
    # Where all cost about the same, it is enough to know that one fewer will not do.
    gap = 0.9 / len(best) if len(costs) * np.ptp(costs) < costs.min() else 0.0
    cells = Cells(demand, footprints, int(count), monitor)
    gaps, clock = demand.gaps([footprints[column] for column in best]), patience.clock()
    while not clock.is_up() and bound * (1 + _SAME_COST) < costs[best].sum() * (1 - gap):
        monitor.step(clock.share())
        cells.mark(gaps)
        answer, before = highs.solve(cells.programme(costs), patience, clock, gap), chosen
        chosen, bound = answer.chosen or chosen, max(bound, answer.bound)
        gaps = demand.gaps([footprints[column] for column in chosen])
        best = min(mended(points, lambda _: points.set_cover(costs), chosen), best, key=lambda one: costs[one].sum())
        if demand.allows(gaps) or chosen == before:
            break
    return _bounded(best, costs, bound)


def _is_small(problem: SetCover) -> bool:
    rows = len(problem.penalties)
    return rows <= _MOST_ROWS or len(problem.rows) <= _SHALLOW * rows


def _bounded(chosen: list[int], costs: np.ndarray, bound: float) -> Covering:
    return Covering(chosen, bound, bool(costs[chosen].sum() <= bound * (1 + _SAME_COST)))


def _programme(problem: SetCover) -> highs.Programme:
    return highs.Programme(problem.costs, problem.rows, problem.columns, np.ones(len(problem.rows)))
