"""One plan of scenes and strips. Start here.

Scenes are chosen on trial, strips are planned for the ground that they leave, and the scenes are then chosen again for
the ground that the strips leave. Each goal has its own trials. Without satellites only the last step remains.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..common.i18n import tr
from ..common.monitor import Monitor
from ..common.names import money
from ..errors import InputError
from ..model import Scene
from ..orbits.passes import Box
from ..orbits.pointing import pointing
from ..orders.billing import ground_price_per_km2
from ..problem.problem import Problem
from ..solver.evaluator import Evaluator
from ..solver.goal import LEAST_GAIN, has_resolutions
from ..solver.money.budget import ROUNDING
from ..solver.money.buying import buy, over_budget_warning
from ..solver.solve import Solver
from ..solver.tg_gha.triple_grid import lay_out
from .demand import Demand, demand_of
from .selection import rough_cost
from .shop import Basket, Shop
from .tasking import least_price, with_tasking, without_cracks

_PRICE_FACTORS = (1.0, 0.75, 1.4)  # by which the estimate of a new image's price is varied
_MOST_TRIALS = 4  # in which strips are planned
_WORTH_TRYING = 0.995  # of the best cost so far: a trial must be able to get below this
_SAFETY = 0.97  # of the spare ground, which scenes may use beside strips: those are drawn less exactly


class Mix(NamedTuple):
    """Scenes and strips. The evaluator's problem holds the scenes."""

    evaluator: Evaluator
    boxes: Sequence[Box]
    shortfall: int  # of the target, in steps of LEAST_GAIN
    cost: float
    fewest_strips: int | None = None  # bounds
    fewest_scenes: int | None = None
    least_cost: float | None = None


class _Tasked(NamedTuple):
    """The strips of one trial."""

    boxes: Sequence[Box]
    warnings: list[str]
    fewest: int | None = None


class Mixer:
    """One run. It is an object so that a cancelled run can still be asked for its best plan."""

    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self._problem, self._settings, self._monitor = problem, problem.settings, monitor
        self._shop, self._drawn = Shop(problem, monitor), Evaluator(problem, monitor)
        self._demand = demand_of(problem.ground, problem.settings.target_pct)
        self.best: Mix | None = None  # within the budget

    def mix(self, monitor: Monitor) -> Mix:
        """The best for the goal. If that costs more than the budget: the cheapest, or else the most that it buys."""
        goal, budget = self._settings.goal, self._settings.budget
        own = cheapest = self._for_goal(goal, monitor.stage(0, 1 if budget is None else 0.3))
        if budget is None or self._is_affordable(own):
            return own
        if goal != "cheapest":
            self._problem.warnings.append(over_budget_warning(goal, own.cost))
            cheapest = self._for_goal("cheapest", monitor.stage(0.3, 0.5))
        if self._is_affordable(cheapest):
            return cheapest
        best = self._within_budget(cheapest, budget, monitor.stage(0.5, 1, tr("Keeping to the budget")))
        missed = cheapest.evaluator.judge(cheapest.boxes).missed
        best.evaluator.problem.target_cost = cheapest.cost, cheapest.evaluator.problem.ground.total_coverage(missed)
        return best

    def _for_goal(self, goal: str, monitor: Monitor) -> Mix:
        offer, choosing = self._shop.offer, tr("Choosing scenes")
        if goal == "sharpest":
            offer = self._sharp_enough(monitor.stage(0, 0.5))
            monitor = monitor.stage(0.5, 1)
        if not self._problem.choices:
            return self._completed(_Tasked(self._problem.locked, []), None, offer, goal, monitor.stage(0, 1, choosing))
        if goal == "cheapest" and any(map(rough_cost, offer)):
            return self._cheapest(monitor)
        trial = self._shop.all_of(self._demand, offer)
        tasked = self._task(trial, goal, monitor.stage(0, 0.7))
        mix = self._completed(tasked, trial, offer, goal, monitor.stage(0.7, 1, choosing))
        return mix._replace(fewest_strips=tasked.fewest if self._settings.max_scene_span_days is None else None)

    def _cheapest(self, monitor: Monitor) -> Mix:
        """A trial is skipped if its scenes, and the rest of the ground at the lowest price, cannot beat the best."""
        found, tried, price = list[Mix](), list[set[str]](), least_price(self._problem)
        for trial in self._trials(monitor.stage(0, 0.2, tr("Choosing scenes"))):
            gaps = self._demand.gaps([chosen.ground for chosen in trial.scenes])
            least = trial.cost + price * max(sum(gap.area_km2 for gap in gaps) - self._demand.spare[0], 0.0)
            hopeless = any(not mix.shortfall and least > _WORTH_TRYING * mix.cost for mix in found)
            if hopeless or (ids := {chosen.scene.id for chosen in trial.scenes}) in tried:
                continue
            free = self._demand.allows(gaps)  # it needs no strips, and so little time
            if free or len(tried) < _MOST_TRIALS or all(mix.shortfall for mix in found):
                stage = monitor.stage(
                    0.2 + 0.8 * len(tried) / _MOST_TRIALS, 0.2 + 0.8 * (len(tried) + 1) / _MOST_TRIALS
                )
                tried.append(ids)
                tasked = self._task(trial, "cheapest", stage.stage(0, 0.8), share=1 / _MOST_TRIALS)
                found.append(self._mix(trial, tasked))
                found.append(self._completed(tasked, trial, self._shop.offer, "cheapest", stage.stage(0.8, 1)))
        return min(reversed(found), key=lambda mix: (mix.shortfall, mix.cost))

    def _trials(self, monitor: Monitor) -> list[Basket]:
        """For estimates of what new images cost; then the archive as far as it goes, and as little of it as may be."""
        shop, baskets = self._shop, []
        taskable = with_tasking(self._demand, self._problem, monitor)
        demands = [taskable.at_prices(factor) for factor in (*_PRICE_FACTORS, 1e-6)]
        for demand in monitor.each([*demands[:-1], self._demand, demands[-1]]):
            stage = Monitor(cancelled=monitor.cancelled)
            basket = shop.basket(shop.select(demand, shop.offer, stage, cheapest=True))
            if closed := without_cracks(demand, [chosen.ground for chosen in basket.scenes], self._problem):
                baskets.append(shop.basket(shop.select(closed, shop.offer, stage, cheapest=True)))
            baskets += [basket] if not closed or demand is demands[0] else []
        return baskets

    def _sharp_enough(self, monitor: Monitor) -> list[Scene]:
        """The scenes that are no coarser than the sharpest plan's worst image need be."""
        offer, by_resolution = self._shop.offer, has_resolutions(self._problem.satellites)
        figures = [
            (one.resolution_m if by_resolution else one.off_nadir_deg or one.incidence_deg) or 0 for one in offer
        ]
        levels, passes, choices = sorted({0.0, *figures}), self._problem.passes, self._problem.choices
        low, high, turns = 0, len(levels) - 1, math.log2(len(levels)) + 2
        found = list[tuple[int, float]]()  # the shortfall and the worst figure of each trial

        def up_to(level: float) -> list[Scene]:
            return [scene for scene, figure in zip(offer, figures) if figure <= level]

        at = high
        while low <= high:
            trial, stage = self._shop.all_of(self._demand, up_to(levels[at])), len(found) / turns
            tasked = self._task(trial, "sharpest", monitor.stage(stage, stage + 1 / turns), share=1 / turns)
            views = [pointing(passes[box.pass_number], box) for box in tasked.boxes if box.pass_number < choices]
            worst = max(
                ((view.resolution_m or 0) if by_resolution else view.off_nadir_deg for view in views), default=0
            )
            found.append((self._mix(trial, tasked, priced=False).shortfall, max(worst, levels[at])))
            if found[-1][0] <= found[0][0] and worst <= levels[at]:
                high = at - 1
            else:
                low = at + 1
            at = (low + high) // 2
        return up_to(min(found)[1])

    def _within_budget(self, cheapest: Mix, budget: float, monitor: Monitor) -> Mix:
        shop, locks = self._shop, _Tasked(self._problem.locked, [])
        found = [least := self._mix(shop.basket(), locks)]
        if not self._is_affordable(least):
            message = tr("The locks and orders cost {cost}, and the budget is {budget}. Raise it, or let some go.")
            raise InputError(message.format(cost=money(least.cost), budget=money(budget)), "budget")
        offers, tried = list(self._offers_for_a_budget(cheapest)), list[set[str]]()
        for done, offer in enumerate(offers):
            stage = monitor.stage(done / len(offers), (done + 1) / len(offers))
            trial = self._affordable_scenes(least, locks, offer, budget, stage.stage(0, 0.3))
            ids, unspent = {one.scene.id for one in trial.scenes}, self._mix(trial, locks).cost < _WORTH_TRYING * budget
            if self._problem.choices and unspent and ids not in tried:
                tried.append(ids)
                tasked = self._task(trial, "cheapest", stage.stage(0.3, 0.8), budget, 1 / len(offers))
                found.append(self._mix(trial, tasked))
                if found[-1].cost < _WORTH_TRYING * budget:
                    bare = self._mix(shop.basket(), tasked)
                    found.append(
                        self._mix(
                            self._affordable_scenes(bare, tasked, shop.offer, budget, stage.stage(0.8, 1)), tasked
                        )
                    )
            else:
                found.append(self._mix(trial, locks))
        return min(filter(self._is_affordable, found), key=lambda mix: (self._missed_by_priority(mix), mix.cost))

    def _offers_for_a_budget(self, cheapest: Mix) -> Iterator[list[Scene]]:
        """To spend on first: any scenes, those of the cheapest whole plan, or only free ones."""
        yield self._shop.offer
        if self._problem.choices:
            used = {chosen.scene.id for chosen in cheapest.evaluator.problem.scenes}
            yield [scene for scene in self._shop.offer if scene.id in used or not rough_cost(scene)]
            yield [scene for scene in self._shop.offer if not rough_cost(scene)]

    def _affordable_scenes(
        self, bare: Mix, tasked: _Tasked, offer: Sequence[Scene], budget: float, monitor: Monitor
    ) -> Basket:
        """With the money that is left beside the strips of a mix that has only the held scenes."""
        left = budget - bare.cost + bare.evaluator.problem.scenes_cost
        demand = self._demand.less([self._drawn.footprint(box, core=True) for box in tasked.boxes])
        return self._shop.within_budget(demand, offer, left, monitor)

    def _task(
        self, trial: Basket, goal: str, monitor: Monitor, budget: float | None = None, share: float = 1.0
    ) -> _Tasked:
        """Plan strips for what these scenes leave, in this share of any time limit."""
        problem = self._problem.with_scenes(trial.scenes, trial.orders, monitor)
        problem.settings, problem.warnings = replace(self._settings, goal=goal, budget=budget), []
        if not problem.choices or problem.ground.allowed_share(problem.settings.target_pct) >= 1:
            return _Tasked(problem.locked, [])
        solver = Solver(problem, lay_out(problem, monitor), Evaluator(problem, monitor))
        solver.limit_s = solver.limit_s and share * solver.limit_s
        cut_back = buy(solver, monitor)
        return _Tasked(solver.boxes if cut_back is None else cut_back, problem.warnings, solver.fewest_strips)

    def _completed(
        self, tasked: _Tasked, trial: Basket | None, offer: Sequence[Scene], goal: str, monitor: Monitor
    ) -> Mix:
        """With the scenes chosen again, for what the strips leave."""
        cheapest, passes = goal == "cheapest", self._problem.passes
        prices = [ground_price_per_km2(passes[box.pass_number].craft.satellite) for box in tasked.boxes]
        strips = [(self._drawn.footprint(box, core=True), price) for box, price in zip(tasked.boxes, prices)]
        demand = self._demand.beside(strips if cheapest else [(strip, 0.0) for strip, _ in strips])
        if self._problem.weather and strips:
            # No strip is sure to be clear, so the scenes keep all the ground that they had.
            had = [scene.geometry for scene in offer] if trial is None else [one.ground for one in trial.scenes]
            demand, strips = Demand(self._demand.within(had)[0].needed, 0 * demand.spare), []
        elif strips:
            demand = replace(demand, spare=_SAFETY * demand.spare)
        selection = self._shop.select(demand, offer, monitor, cheapest=cheapest, prove=True)
        basket = self._shop.basket(selection, strips)
        mix = self._mix(basket, tasked)
        if self._problem.satellites or selection.bound is None or goal == "sharpest":
            return mix
        held = self._shop.basket()
        if any(chosen.scene.bills_orders for chosen in held.scenes):  # what they cost depends on their neighbours
            return mix
        if cheapest:
            return mix._replace(least_cost=min(selection.bound + held.cost, mix.cost))
        return mix._replace(fewest_scenes=min(int(selection.bound) + len(held.scenes), len(basket.scenes)))

    def _mix(self, basket: Basket, tasked: _Tasked, priced: bool = True) -> Mix:
        """Unless it is `priced`, it only tells how much is covered."""
        problem = self._problem.with_scenes(basket.scenes, basket.orders, self._monitor)
        problem.warnings += [text for text in tasked.warnings if text not in problem.warnings]
        evaluator = Evaluator(problem, self._monitor)
        solution = evaluator.judge(tasked.boxes)
        short = problem.settings.target_pct / 100 - problem.ground.total_coverage(solution.missed)
        cost = evaluator.bill(tasked.boxes, solution.missed) if priced else math.inf
        mix = Mix(evaluator, tasked.boxes, 0 if solution.met else 1 + int(short / LEAST_GAIN), cost)
        if priced and self._is_affordable(mix):
            self.best = min(self.best or mix, mix, key=lambda one: (one.shortfall, one.cost))
        return mix

    def _is_affordable(self, mix: Mix) -> bool:
        return self._settings.budget is None or mix.cost <= self._settings.budget * (1 + ROUNDING)

    def _missed_by_priority(self, mix: Mix) -> float:
        missed = mix.evaluator.judge(mix.boxes).missed_by_priority
        return round(mix.evaluator.problem.ground.total_missed((0, missed))[1] / LEAST_GAIN)
