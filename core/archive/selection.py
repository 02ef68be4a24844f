"""The fewest or the cheapest scenes for some ground."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..common.geometry import area_km2
from ..common.monitor import Monitor
from ..model import Scene
from ..orders.billing import free_km2, ground_price_per_km2
from .by_the_km2 import least_possible, lowest_bill, trimmed
from .covering import least_cover, most_ground
from .demand import Demand, size_of
from .highs import Patience

_TIE = 1e-8  # of the dearest scene's cost: what one scene fewer is worth among choices that cost the same
_LOOSE = 0.01  # of the ground: with more to spare, it pays to try leaving out the dearest scenes
_MOST_CEILINGS = 4


class Selection(NamedTuple):
    """Scenes, each with the ground that it is taken for."""

    scenes: list[tuple[Scene, BaseGeometry]]
    short_km2: float  # by which even all the scenes miss the target
    figure: float  # their number, or about their cost
    bound: float | None = None  # no choice has a lower figure

    @property
    def rank(self) -> tuple[float, float]:
        """Lower is better."""
        return float(f"{self.short_km2:.4g}"), self.figure


def select(
    demand: Demand, scenes: Sequence[Scene], cheapest: bool, patience: Patience | None, monitor: Monitor
) -> Selection:
    """Where the target is out of their reach, they cover all that they can. Without `patience` nothing is proved."""
    scenes = _distinct(scenes)
    demand, short_km2 = demand.within([scene.geometry for scene in scenes])
    if not scenes or (demand.allows(demand.needed) and not demand.taskable):
        return Selection([], short_km2, 0.0, 0.0)
    if not cheapest:
        selection = _fewest(demand, scenes, patience, monitor)
    elif demand.taskable or any(scene.bills_orders for scene in scenes):
        selection = min(_by_the_km2(demand, scenes, monitor), key=lambda one: one.figure)
        selection = selection._replace(bound=None if demand.taskable else least_possible(demand, scenes, monitor))
    else:
        selection = _cheapest_whole(demand, scenes, patience, monitor)
    return selection._replace(short_km2=short_km2)


def select_for(demand: Demand, scenes: Sequence[Scene], budget: float, monitor: Monitor) -> Selection:
    """The most ground that a budget buys, where every scene comes whole."""
    free, priced = ([scene for scene in scenes if bool(scene.cost) is has_cost] for has_cost in (False, True))
    priced = _distinct([scene for scene in priced if (scene.cost or 0.0) <= budget])
    rest = demand.less([scene.geometry for scene in free]).within([scene.geometry for scene in priced])[0]
    if priced and rest.needed:
        costs = np.array([scene.cost for scene in priced])
        priced = [priced[at] for at in most_ground(rest, [scene.geometry for scene in priced], costs, budget, monitor)]
    priced = priced if rest.needed else []
    gifts = select(
        demand.less([scene.geometry for scene in priced]), free, False, None, Monitor(cancelled=monitor.cancelled)
    )
    return Selection([*((scene, scene.geometry) for scene in priced), *gifts.scenes], 0.0, 0.0)


def rough_cost(scene: Scene) -> float:
    """Of all of it."""
    return (scene.cost or 0.0) + ground_price_per_km2(scene) * max(area_km2(scene.geometry), free_km2(scene))


def _fewest(demand: Demand, scenes: Sequence[Scene], patience: Patience | None, monitor: Monitor) -> Selection:
    """Of equally few, the cheapest and then the clearest. All the ties together weigh less than one scene."""
    costs = np.array([rough_cost(scene) for scene in scenes])
    ties = costs / costs.max() + 1e-3 * _flaws(scenes) if costs.any() else _flaws(scenes)
    weights = 1 + ties / (1.01 * len(scenes))
    covering = least_cover(demand, [scene.geometry for scene in scenes], weights, patience, monitor)
    bound = covering.bound and math.ceil(covering.bound / weights.max() - 1e-6)
    chosen = trimmed(demand, [scenes[at] for at in covering.chosen], monitor)
    return Selection(chosen, 0.0, len(chosen), bound and min(bound, len(chosen)))


def _cheapest_whole(demand: Demand, scenes: Sequence[Scene], patience: Patience | None, monitor: Monitor) -> Selection:
    costs = np.array([scene.cost or 0.0 for scene in scenes])
    free, priced, bound = [scene for scene in scenes if not scene.cost], list[Scene](), 0.0 if patience else None
    if costs.any():
        tie, footprints = _TIE * costs.max(), [scene.geometry for scene in scenes]
        covering = least_cover(demand, footprints, costs + tie, patience, monitor.stage(0, 0.8 if free else 1))
        priced = [scenes[at] for at in covering.chosen if costs[at]]
        bound = covering.bound and max(covering.bound - tie * len(scenes), 0.0)
        bound = float(costs[covering.chosen].sum()) if covering.proved else bound
    rest = replace(demand, needed=demand.gaps([scene.geometry for scene in priced]))
    gifts = select(rest, free, False, patience, monitor.stage(0.8 if priced else 0, 1)).scenes
    return Selection([*((scene, scene.geometry) for scene in priced), *gifts], 0.0, sum(map(rough_cost, priced)), bound)


def _by_the_km2(demand: Demand, scenes: Sequence[Scene], monitor: Monitor) -> Iterator[Selection]:
    """The search bills open ground at the highest price, so a low target is also tried without the dearer scenes."""
    ceilings = sorted({ground_price_per_km2(scene) for scene in scenes}, reverse=True)
    if demand.taskable or demand.spare[0] < _LOOSE * size_of(demand.needed)[0]:
        ceilings = ceilings[:1]
    ceilings = [*ceilings[: -1 : math.ceil(len(ceilings) / _MOST_CEILINGS)], ceilings[-1]]
    for done, ceiling in enumerate(ceilings):
        some = [scene for scene in scenes if ground_price_per_km2(scene) <= ceiling]
        own, short_km2 = demand.within([scene.geometry for scene in some])
        if short_km2 and done:
            return
        places, cost = lowest_bill(own, some, monitor.stage(done / len(ceilings), (done + 1) / len(ceilings)))
        whole = [some[at] for at in places]
        chosen = [(scene, scene.geometry) for scene in whole] if own.taskable else trimmed(own, whole, monitor)
        shed = size_of(own.gaps([ground for _, ground in chosen])) - size_of(own.gaps([one.geometry for one in whole]))
        yield Selection(chosen, 0.0, cost - shed[0] * max(map(ground_price_per_km2, whole), default=0.0))


def _distinct(scenes: Sequence[Scene]) -> list[Scene]:
    """Of those with the same footprint and terms, only the best can matter. The best come first."""
    best: dict[tuple[object, ...], Scene] = {}
    for at in np.lexsort((_flaws(scenes), np.array([scene.cost or 0.0 for scene in scenes]))):
        scene = scenes[at]
        best.setdefault((scene.geometry.wkb, ground_price_per_km2(scene), free_km2(scene)), scene)
    return list(best.values())


def _flaws(scenes: Sequence[Scene]) -> np.ndarray:
    """From 0 to 1: mostly cloud, and a little age. A figure that is not stated counts as the worst."""
    clouds = np.array([math.inf if scene.cloud_pct is None else scene.cloud_pct for scene in scenes])
    ages = np.array([-scene.taken_utc.timestamp() if scene.taken_utc else math.inf for scene in scenes])
    ranks = (np.sort(values).searchsorted(values) / max(len(scenes), 1) for values in (clouds, ages))
    return np.asarray(0.9 * next(ranks) + 0.1 * next(ranks))
