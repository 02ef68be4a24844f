"""An archive as one plan sees it: what is on offer, what is held already, and what a choice costs as orders."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..campaign.progress import ground_of_orders
from ..common.geometry import polygonal, union
from ..common.monitor import Monitor
from ..model import CLOUDY, MISSED, ORDERED, PLANNED, Archive, ChosenScene, Order, Scene
from ..orders.billing import ground_price_per_km2
from ..orders.scenes import cut_scenes, still_to_pay
from ..problem.problem import Problem
from ..solver.money.budget import ROUNDING
from . import highs
from .demand import Demand, size_of
from .periods import periods
from .selection import Selection, select, select_for

_MOST_PERIODS = 8  # that are solved
_MOST_QUICK_PERIODS = 100  # while HiGHS proves each to cover all, which takes little time
_MOST_HARD_PERIODS = 2
_BUDGET_STEPS = 10
_SPENT = 0.002  # of a budget: with less left, no more is tried


class Basket(NamedTuple):
    """Chosen scenes, with their orders."""

    scenes: tuple[ChosenScene, ...]
    orders: tuple[Order, ...]
    bound: float | None = None  # on their number or their cost, whichever they were chosen for

    @property
    def cost(self) -> float:
        """Of all the orders."""
        return sum(chosen.cost for chosen in self.scenes)


class Shop:
    """For a problem that has no scenes yet. Every basket holds the locked scenes and the orders that have gone out."""

    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        archive, orders = (
            problem.brief.archive or Archive(),
            [one for one in problem.orders if one.scene and one.status != PLANNED],
        )
        self._problem, self._monitor = problem, monitor
        closed = {*archive.excluded, *(order.scene for order in orders if order.status in (CLOUDY, MISSED))}
        self._own = {scene.id: scene for scene in archive.scenes}
        scenes = [still_to_pay(scene, orders) for scene in archive.scenes]
        self._held: list[tuple[Scene, BaseGeometry]] = []
        for scene in scenes:
            placed = [order for order in orders if order.scene == scene.id and order.status == ORDERED]
            if (scene.id in archive.locked and scene.id not in closed) or (placed and not scene.bills_orders):
                self._held.append((scene, scene.geometry))
            elif placed:
                self._held.append((scene, polygonal(ground_of_orders(placed).intersection(scene.geometry))))
        closed |= {scene.id for scene, ground in self._held if ground is scene.geometry}
        self.offer = [scene for scene in scenes if scene.id not in closed]
        self.patience = highs.Patience(problem.settings.time_limit_s) if highs.is_installed() else None

    def all_of(self, demand: Demand, offer: Sequence[Scene]) -> Basket:
        """As much as these can cover together, whatever it costs. It has no orders, and serves only to plan strips."""
        if (days := self._problem.settings.max_scene_span_days) is not None:
            offer = self._periods(replace(self._beyond_held(demand), spare=np.zeros(2)), offer, days, False)[0][0]
        grounds = [*self._held, *((scene, scene.geometry) for scene in offer)]
        return Basket(tuple(ChosenScene(scene, ground, 0.0, 0.0) for scene, ground in grounds), ())

    def select(
        self, demand: Demand, offer: Sequence[Scene], monitor: Monitor, *, cheapest: bool, prove: bool = False
    ) -> Selection:
        """Beyond those that are held, and within the limit on their dates."""
        demand, patience = self._beyond_held(demand), self.patience if prove else None
        if (days := self._problem.settings.max_scene_span_days) is None:
            return select(demand, offer, cheapest, patience, monitor)
        hopeful, complete = self._periods(demand, offer, days, cheapest)
        whole = not (cheapest and any(scene.bills_orders for scene in offer)) and not demand.taskable
        found = list[tuple[Selection, list[Scene]]]()
        if patience and whole:  # HiGHS is quick to cover all, so that tells many periods apart
            everything = replace(demand, spare=np.zeros(2))
            found = _tried(everything, hopeful[:_MOST_QUICK_PERIODS], cheapest, patience, monitor.stage(0, 0.4))
        if not found or demand.spare.any():
            proven = [scenes for _, scenes in sorted(found, key=lambda pair: pair[0].rank)[: _MOST_PERIODS // 2]]
            some = [*proven, *(one for one in hopeful[:_MOST_PERIODS] if one not in proven)][:_MOST_PERIODS]
            found = _tried(demand, some, cheapest, None, monitor.stage(0.4, 0.8))
        best, scenes = min(found, key=lambda pair: pair[0].rank)
        if patience and best.bound is None:
            best = min(
                select(demand, scenes, cheapest, patience, monitor.stage(0.8, 1)), best, key=lambda one: one.rank
            )
        bounds = [best.bound, *(one.bound for one, own in found if own is not scenes and one.rank[0] <= best.rank[0])]
        known = complete and len(found) == len(hopeful) and None not in bounds
        return best._replace(bound=min(bound or 0.0 for bound in bounds) if known else None)

    def basket(self, selection: Selection | None = None, strips: Sequence[tuple[BaseGeometry, float]] = ()) -> Basket:
        """A scene that bills the km² leaves its ground to `strips` whose price for that, given with each, is lower."""
        grounds = {scene.id: (scene, ground) for scene, ground in self._held}
        for scene, ground in selection.scenes if selection else ():
            if cheaper := [strip for strip, price in strips if price < ground_price_per_km2(scene)]:
                ground = polygonal(ground.difference(union(cheaper)))
            grounds[scene.id] = scene, union([ground, grounds[scene.id][1]]) if scene.id in grounds else ground
        problem, kept = self._problem, {scene.id for scene, _ in self._held}
        scenes, orders = cut_scenes(
            list(grounds.values()),
            kept,
            problem.ground,
            problem.region,
            problem.settings,
            problem.orders,
            self._monitor,
        )
        return Basket(tuple(replace(chosen, scene=self._own[chosen.scene.id]) for chosen in scenes), orders)

    def within_budget(self, demand: Demand, offer: Sequence[Scene], budget: float, monitor: Monitor) -> Basket:
        """The most ground, by priority, that so much money buys."""
        held = self.basket()
        if self._problem.settings.max_scene_span_days or any(scene.bills_orders for scene in offer):
            return self._by_targets(demand, offer, held, budget, monitor)
        basket = self.basket(select_for(self._beyond_held(demand), offer, budget - held.cost, monitor))
        return basket if basket.cost <= budget * (1 + ROUNDING) else held

    def _by_targets(
        self, demand: Demand, offer: Sequence[Scene], best: Basket, budget: float, monitor: Monitor
    ) -> Basket:
        """The cheapest scenes for one target after another, closing in on the highest that can be afforded."""
        whole_km2, low = size_of(demand.needed)[0], (self._missed(demand, best), best.cost)
        high = demand.spare[1], math.inf  # each is the weight that is missed, and the cost
        for step in monitor.each(range(_BUDGET_STEPS)):
            if budget - best.cost <= _SPENT * budget or low[0] <= high[0]:
                break
            # Cost grows about in step with the ground. Every third try halves, in case it does not.
            share = 0.5 if step % 3 == 2 else ((1 - _SPENT / 2) * budget - low[1]) / (high[1] - low[1])
            spare = np.array([whole_km2, low[0] + share * (high[0] - low[0])]) if step else demand.spare
            stage = Monitor(cancelled=monitor.cancelled)
            basket = self.basket(self.select(replace(demand, spare=spare), offer, stage, cheapest=True))
            missed = self._missed(demand, basket)
            if basket.cost > budget:
                high = max(missed, spare[1]), basket.cost
            elif step == 0:
                return basket
            elif missed < low[0]:
                best, low = basket, (missed, basket.cost)
        return best

    @staticmethod
    def _missed(demand: Demand, basket: Basket) -> float:
        return float(size_of(demand.gaps([chosen.ground for chosen in basket.scenes]))[1])

    def _beyond_held(self, demand: Demand) -> Demand:
        return demand.less([ground for _, ground in self._held])

    def _periods(
        self, demand: Demand, offer: Sequence[Scene], days: float, cheapest: bool
    ) -> tuple[list[list[Scene]], bool]:
        return periods(demand, offer, [scene for scene, _ in self._held], days, cheapest, self._monitor)


def _tried(
    demand: Demand, some: Sequence[list[Scene]], cheapest: bool, patience: highs.Patience | None, monitor: Monitor
) -> list[tuple[Selection, list[Scene]]]:
    """The selection from each period in turn, until a few have been too hard to prove."""
    found = list[tuple[Selection, list[Scene]]]()
    for scenes in monitor.each(some):
        found.append((select(demand, scenes, cheapest, patience, Monitor(cancelled=monitor.cancelled)), scenes))
        if patience and sum(one.bound != one.figure for one, _ in found) == _MOST_HARD_PERIODS:
            break
    return found
