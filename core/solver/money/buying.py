"""Running the solver with an eye on the bill. Start here."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ...common.i18n import tr
from ...common.monitor import Monitor
from ...common.names import money
from ...orbits.passes import Box, Craft
from ...problem.holding import earlier_choice
from ...settings import GOALS
from ..clock import Clock
from ..evaluator import Evaluator, Solution
from ..solve import Solver
from .budget import Budget, is_affordable
from .ladder import climb, has_ladder, strips_cost
from .subfleet import Subfleet

_OWN_SHARE = 1 / 3  # of the time, for the goal's own plan, where there is a budget that it may not keep
_LUMPY = 0.05  # of the budget: a satellite whose smallest order costs more may leave much of it unspent


def buy(solver: Solver, monitor: Monitor) -> list[Box] | None:
    """Solve for the goal. If that plan costs more than the budget, return the strips that the budget buys instead."""
    problem = solver.problem
    share = 1.0 if problem.settings.budget is None else _OWN_SHARE
    solver.limit_s = solver.limit_s and share * solver.limit_s
    own = _solve(solver, monitor.stage(0, share), earlier_choice(problem, monitor))
    return None if is_affordable(solver.evaluator, own) else _within_budget(solver, own, monitor.stage(share, 1))


def over_budget_warning(goal: str, cost: float) -> str:
    """Why the plan is not the one for the goal that was asked for."""
    message = tr("The plan for “{goal}” costs {cost}, over the budget, so this one is for the lowest cost.")
    return message.format(goal=tr(GOALS[goal]), cost=money(cost))


def _solve(solver: Solver, monitor: Monitor, earlier: list[Box]) -> Solution:
    ladder = partial(climb, solver.evaluator, solver.limit_s) if has_ladder(solver.problem) else None
    return solver.solve(monitor, earlier, ladder)


def _within_budget(solver: Solver, own: Solution, monitor: Monitor) -> list[Box]:
    """The cheapest plan, cut back as far as need be. It covers no more than the goal's own, which costs more."""
    problem, evaluator, cheapest = solver.problem, solver.evaluator, own
    if problem.settings.goal != "cheapest":
        problem.warnings.append(over_budget_warning(problem.settings.goal, evaluator.bill(own.boxes, own.missed)))
        thrifty = replace(problem, settings=replace(problem.settings, goal="cheapest"), warnings=[])
        evaluator = Evaluator(thrifty, monitor)
        second = Solver(thrifty, solver.layout, evaluator)
        second.limit_s = solver.limit_s
        cheapest = _solve(second, monitor.stage(0, 0.5), earlier_choice(thrifty, monitor))
    others = []
    if not is_affordable(evaluator, cheapest):
        covered = problem.ground.total_coverage(cheapest.missed)
        problem.target_cost = evaluator.bill(cheapest.boxes, cheapest.missed), covered
        others = list(_in_smaller_lumps(evaluator, cheapest, solver.limit_s, monitor.stage(0.5, 0.7)))
    cutting = monitor.stage(0.7, 1, tr("Keeping to the budget"))
    clock = Clock(solver.limit_s and solver.limit_s / (2 if others else 1))
    return Budget(evaluator, own.missed_by_priority).best(cheapest, cutting, clock, others)


def _in_smaller_lumps(
    evaluator: Evaluator, cheapest: Solution, limit_s: float | None, monitor: Monitor
) -> Iterator[Solution]:
    """Plans without the satellites whose smallest order is dearest, since a small budget may not buy even one."""
    problem, budget = evaluator.problem, evaluator.problem.settings.budget or 0.0
    least = {overpass.craft: _least_order(overpass.craft) for overpass in problem.open_passes}
    plan, turns = cheapest, len(set(least.values()))
    for turn in range(turns):
        dearest = max((least.get(problem.passes[box.pass_number].craft, 0.0) for box in plan.boxes), default=0.0)
        least = {craft: cost for craft, cost in least.items() if cost < dearest}
        if dearest <= _LUMPY * budget or not least:
            return
        subfleet = Subfleet(problem, least, problem.settings, monitor)
        subfleet.solver.limit_s = limit_s and limit_s / 2 / turns
        _solve(subfleet.solver, monitor.stage(turn / turns, (turn + 1) / turns), [])
        yield (plan := evaluator.judge([*problem.locked, *subfleet.new_strips()]))


def _least_order(craft: Craft) -> float:
    return strips_cost(craft, 1, craft.swath_km * (craft.satellite.min_length_km or 0.0), 0.0)
