"""Meeting the target for less: at the lowest cost, or with the least imagery within the goal's limits."""

from __future__ import annotations

from ..evaluator import Solution, best_of
from ..limits import Limits
from .layouts import cheapest_layout
from .local_search import LocalSearch

# Shares of the effort. Exact polygons judge the plan after each stage.
_CHEAPEST_STAGES, _TIE_BREAK_STAGES = (0.5, 0.25, 0.125, 0.06), (0.75, 0.25)
_USUAL_OVERLAP, _MOST_FOR_OVERLAP = 0.025, 5.0  # a plan that overlaps more has more to save, and gets more effort
_MOST_MENDS = 6
_MOST_GROWTH = 3.0  # of the effort, when the new plan has more strips


def economise(search: LocalSearch, start: Solution, limits: Limits) -> Solution:
    """Cover as much as the target asks, or else as `start` does, for less."""
    annealer, params, cheapest = search.annealer, search.params, search.goal.name == "cheapest"
    search.start(start.boxes, limits, thrifty=True)
    steps = search.steps(params.effort.cheapest if cheapest else _tie_break_units(search))
    best = found = start
    charge, cooling = params.penalties.tie_break_charge, False
    if cheapest and search.steering and search.enough(start):
        charge = params.penalties.sweep_charge
        found = search.judge(cheapest_layout(search, params.effort.cheapest_sweeps * steps, charge))
        search.cover.set_to(found.boxes)  # the effort follows the size of the new plan
        steps = min(search.steps(params.effort.cheapest), _MOST_GROWTH * steps) * (1 - params.effort.cheapest_sweeps)
    elif cheapest:
        charge, cooling = params.penalties.cheapest_charge, True
    for share in _CHEAPEST_STAGES if cheapest else _TIE_BREAK_STAGES:
        if search.clock.is_up():
            break
        search.learn(found)
        allowed = search.allowed if search.enough(start) else annealer.attempt().loss
        if (boxes := annealer.least_spend(allowed, share * steps, charge, cooling)) != found.boxes:
            found = search.judge(boxes)
        best, charge, cooling = best_of(best, found), annealer.costs.imagery_charge, False
    # The search has saved imagery between the sample points too, so the plan may fall just short.
    for _ in range(_MOST_MENDS if cheapest else 1):
        if search.enough(start) and not search.enough(found) and not search.clock.is_overdue():
            charge /= 2
            found = search.mend(found, limits, charge)
    return best_of(best, found)


def _tie_break_units(search: LocalSearch) -> float:
    """More where strips overlap much, as far as the phases before have left effort over."""
    cover, effort = search.cover, search.params.effort
    held = sum(len(placed.points) for placed in cover.strips.values())
    overlap = 1 - (len(cover.weights) - len(cover.gaps()[0])) / max(held, 1)
    left = effort.all_long - search.annealer.sources.steps / search.steps(1.0)
    return max(min(effort.tie_break * min(overlap / _USUAL_OVERLAP, _MOST_FOR_OVERLAP), left), effort.tie_break)
