"""The most ground, by priority, that a budget buys."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...common.i18n import tr
from ...common.monitor import Monitor
from ...common.names import money
from ...errors import InputError
from ...ground.samples import sample
from ...orbits.passes import Box
from ..clock import Clock
from ..cover import cover_of
from ..evaluator import Evaluator, Solution
from ..limits import Limits
from ..params import DEFAULTS
from ..search.local_search import LocalSearch
from .peeling import Peeling

ROUNDING = 1e-12  # of a cost, which may be added up in another order
_POINTS = 80_000
_FIRST_CHARGE, _CHARGE_RISE, _MOST_CHARGES = 0.15, 1.35, 60
_EFFORT = 0.15  # in units, at each charge


class Budget:
    """Plans within the settings' budget. None of them misses less than `least_missed`, by priority."""

    def __init__(self, evaluator: Evaluator, least_missed: float = 0.0) -> None:
        self._evaluator, self._problem, self._least_missed = evaluator, evaluator.problem, least_missed
        self._most = self._problem.settings.budget or 0.0
        self._cover = cover_of(self._problem, sample(self._problem.ground, _POINTS, jittered=True), (), Monitor())

    def best(
        self, cheapest: Solution, monitor: Monitor, clock: Clock | None, others: Sequence[Solution] = ()
    ) -> list[Box]:
        """From the cheapest plan for the target, or from the `others`. With a `clock` it also seeks leaner ones.

        Raises InputError if the locked and ordered strips alone cost too much.
        """
        found = [self._cut_back(plan, monitor) for plan in (cheapest, *others)]
        if is_affordable(self._evaluator, cheapest):
            found = [cheapest] if cheapest.safe and not found[0].safe else found
        elif clock:
            found += [self._cut_back(plan, monitor) for plan in self._either_side(cheapest, monitor, clock)]
        if not (found := [plan for plan in found if is_affordable(self._evaluator, plan)]):
            locks = self._evaluator.judge(self._problem.locked)
            message = tr(
                "The locked and ordered strips cost {cost}, and the budget is {budget}. Raise it, or let some go."
            )
            cost = money(self._evaluator.bill(locks.boxes, locks.missed))
            raise InputError(message.format(cost=cost, budget=money(self._most)), "budget")
        self._cover.set_to(min(found, key=lambda plan: plan.missed_by_priority).boxes)
        return self._cover.by_gain()

    def _cut_back(self, plan: Solution, monitor: Monitor) -> Solution:
        pieces = self._evaluator.cut(plan.boxes, plan.missed).pieces
        return self._evaluator.judge(Peeling(self._cover, plan.boxes, pieces, monitor).cut_back(self._fits))

    def _fits(self, boxes: Sequence[Box]) -> bool:
        plan = self._evaluator.judge(boxes)
        return plan.missed_by_priority >= self._least_missed and is_affordable(self._evaluator, plan)

    def _either_side(self, cheapest: Solution, monitor: Monitor, clock: Clock) -> list[Solution]:
        """Of the leaner plans, the last that is too dear and the first that is not."""
        above: list[Solution] = []
        for plan in self._leaner(cheapest, monitor, clock):
            if is_affordable(self._evaluator, plan):
                return [*above, plan]
            above = [plan]
        return above

    def _leaner(self, start: Solution, monitor: Monitor, clock: Clock) -> Iterator[Solution]:
        """Plans for a rising charge on imagery, each of which covers less than the one before. The budget has no say.

        Cutting back keeps every strip where it was. Here strips move to the ground that is worth most.
        """
        problem = self._problem
        if problem.bills_only_orders and not problem.ground.has_priorities and not problem.weather:
            return  # any ground is as good as any other, and none is wasted
        search, last = LocalSearch(self._evaluator, start, monitor, clock, DEFAULTS), start
        for rise in range(_MOST_CHARGES):
            if clock.is_up() or len(last.boxes) == len(problem.locked):
                return
            search.start(last.boxes, Limits(strips=search.goal.most_strips), thrifty=True)
            boxes = search.annealer.least_cost(_FIRST_CHARGE * _CHARGE_RISE**rise, search.steps(_EFFORT))
            plan = self._evaluator.judge(search.annealer.sources.flyable(boxes))
            if plan.missed_by_priority > last.missed_by_priority:
                yield (last := plan)


def is_affordable(evaluator: Evaluator, plan: Solution) -> bool:
    """Whether its orders cost no more than the budget, if there is one."""
    budget = evaluator.problem.settings.budget
    return budget is None or evaluator.bill(plan.boxes, plan.missed) <= budget * (1 + ROUNDING)
