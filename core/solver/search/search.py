"""TG-GHA+'s search, from a first plan to the best one for the goal."""

from __future__ import annotations

from ..bound.bound import Bound
from ..evaluator import Solution, best_of
from ..limits import Limits
from .economising import economise
from .finishing import finish
from .local_search import LocalSearch
from .tightening import Tightening

_LONGER, _LONGEST = 3.0, 9.0  # each round's effort against that of the one before, and at most


def improve(search: LocalSearch, start: Solution, bound: Bound, earlier: Solution | None = None) -> Solution:
    """A plan that is no worse for the goal than `start`. A time limit buys further, longer rounds.

    `earlier` is the plan that this one replaces. Mended, it is often a far better start than the greedy one.
    """
    best, effort, given = start, search.params.effort, Limits(strips=search.goal.most_strips)
    if earlier:
        best = best_of(best, search.meet(earlier.boxes, given, effort.long))
    while True:
        best, limits = one_round(search, best, given, bound)
        if search.clock.limit_s is None or search.clock.is_up():
            return finish(search, best, limits)
        search.effort = min(search.effort * _LONGER, _LONGEST)


def one_round(search: LocalSearch, best: Solution, limits: Limits, bound: Bound) -> tuple[Solution, Limits]:
    """Meet the target, lower the limit on each of the goal's criteria in turn, and then save imagery within them."""
    best = _meet_target(search, best, limits)
    if search.enough(best) and search.goal.name != "cheapest":
        for criterion in search.goal.criteria:
            best = Tightening(search, limits, criterion, bound).run(best)
            limits = limits.holding(criterion, getattr(best.totals, criterion))
    return economise(search, best, limits), limits


def _meet_target(search: LocalSearch, best: Solution, limits: Limits) -> Solution:
    """Meet the target with any strips, or else cover all that can be covered."""
    effort, attempts, problem = search.params.effort, search.params.attempts, search.cover.problem
    for tried in range(3):
        if search.enough(best) or (tried and search.clock.is_up()):
            break
        start = best.boxes
        if tried > 1 and best.missed > attempts.hopeless * search.aim:
            if not problem.weather or best.missed > attempts.far_off:
                break
            start = tuple(problem.locked)  # under cloud no penalties lead out of a dead end, so begin again
        if tried:
            search.learn(best)
        best = best_of(best, search.meet(start, limits, effort.long))
    return best
