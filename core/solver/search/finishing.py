"""The last touches, each checked on exact polygons."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...orbits.passes import Box
from ..evaluator import Solution, best_of
from ..goal import LEAST_GAIN
from ..limits import Limits
from .local_search import LocalSearch

_HAND_OVERS, _LEAST_HAND_OVERS = 60, 4  # passes tried in the place of the plan's strips: in all, and for each
_SPARE_SLACK = 1.5  # a strip is tried for dropping if the points say that it is worth at most so many surpluses
_HALVINGS = 9  # of the length that is cut from a strip
_WORTH_TRIMMING = 0.002  # of the ground: a smaller surplus above the target is kept
_NEXT_TO_NOTHING = 0.005  # of the imagery: gaps that cost no more are closed
_CLOSING_CHARGES = 0.05, 0.003  # for imagery: as they fall, the cheapest gaps close first
_NO_CHARGE = 1e-9
_MOST_LOOKS = 4  # at exact polygons, in one touch
_NEARLY_ALL = 0.01  # a plan that misses less of the ground is lengthened to hold all of it, if that can be done
_SLIVER = 0.1  # of the imagery: no gap is left to save less


def finish(search: LocalSearch, best: Solution, limits: Limits) -> Solution:
    """The tidied plan, with its strips in the order of their gain."""
    cover = search.cover
    for touch in (_hand_over, _drop_spare, _trim, _close_gaps, _cover_all):
        if not search.clock.is_overdue():
            search.learn(best)
            search.start(best.boxes, limits, thrifty=True)
            search.annealer.costs.least_gain = 0.0
            cover.reweigh(cover.samples.weights)
            best = touch(search, best)
    best = _recall_complete(search, best)
    cover.set_to(best.boxes)
    cover.reweigh(cover.samples.weights * (cover.samples.areas_km2 > 0))
    return replace(best, boxes=tuple(cover.by_gain()))


def _hand_over(search: LocalSearch, start: Solution) -> Solution:
    """Moves favour wide passes, so offer each strip's ground to all passes alike."""
    annealer, few = search.annealer, len(search.cover.strips) <= search.params.attempts.few_strips
    boxes = [box for box in search.cover.unlocked() if few or not box.aim]  # steered offers are slow
    annealer.costs.imagery_charge, annealer.near.evenly = search.params.penalties.tie_break_charge, True
    for box in boxes:
        search.monitor.check()
        if not search.clock.is_overdue():
            annealer.moves.hand_over(box, max(_HAND_OVERS // len(boxes), _LEAST_HAND_OVERS))
    if set(search.cover.strips) == set(start.boxes):
        return start
    return best_of(start, search.judge(list(search.cover.strips)))


def _drop_spare(search: LocalSearch, best: Solution) -> Solution:
    """Drop each strip that the goal can do without, least useful first."""
    cover, failures = search.cover, 0
    for _, box in sorted((cover.worth(box), box) for box in cover.unlocked()):
        spare = max(search.allowed - cover.loss, LEAST_GAIN * cover.samples.total) + cover.samples.spacing_km**2
        if cover.worth(box) <= _SPARE_SLACK * spare and not search.clock.is_overdue():
            solution = search.judge([other for other in best.boxes if other != box])
            if solution.rank < best.rank:
                best = solution
                cover.remove(box)
            elif (failures := failures + 1) == _MOST_LOOKS:
                break
    return best


def _trim(search: LocalSearch, best: Solution) -> Solution:
    """Spend a wide surplus above the target on shorter strips."""
    cover = search.cover
    for _ in range(_MOST_LOOKS):
        surplus = search.goal.aim - best.missed
        if surplus < _WORTH_TRIMMING or search.clock.is_overdue():
            break
        cover.set_to(best.boxes)
        allowed = cover.loss + search.params.samples.caution * surplus * cover.samples.total
        for box in sorted(cover.unlocked(), key=lambda box: cover.worth(box) / cover.strips[box].area_km2):
            search.monitor.check()
            _shorten(search, box, allowed)
        best = best_of(best, search.judge(list(cover.strips)))
    return best


def _shorten(search: LocalSearch, box: Box, allowed: float) -> None:
    """End a strip as early as the loss allows, found by bisection."""
    cover, cut_s = search.cover, (box.end_s - box.start_s) / 2
    for _ in range(_HALVINGS):
        shorter = search.annealer.sources.ended_at(box, box.end_s - cut_s)
        cut_s /= 2
        if shorter and shorter != box:
            checkpoint = cover.checkpoint()
            cover.remove(box)
            cover.add(cover.placement(shorter))
            if cover.loss > allowed:
                cover.restore(checkpoint)
            else:
                box = shorter


def _close_gaps(search: LocalSearch, start: Solution) -> Solution:
    """Close the gaps that cost next to nothing, though the target does not ask for it."""
    if not start.gaps:
        return start
    _refit_all(search, _CLOSING_CHARGES, search.annealer.costs.spend() * (1 + _NEXT_TO_NOTHING))
    found = _judged(search)
    return found if found.missed < start.missed and _is_as_good(search, found, start) else start


def _cover_all(search: LocalSearch, start: Solution) -> Solution:
    """Ground is not given up to save a sliver of imagery, where the same strips could hold all of it."""
    if search.goal.name == "cheapest" or start.missed > _NEARLY_ALL or search.cover.problem.weather:
        return start
    found = start
    for _ in range(_MOST_LOOKS):
        if not found.gaps:
            return found if _is_as_good(search, found, start) else start
        search.learn(found, every_gap=True)
        _refit_all(search, (_NO_CHARGE, _NO_CHARGE), np.inf)
        if len(search.cover.gaps()[0]):
            break
        found = _judged(search)
    return start


def _recall_complete(search: LocalSearch, best: Solution) -> Solution:
    """Saving imagery may have traded a plan without gaps for other strips, which no lengthening can complete."""
    complete, goal = search.evaluator.best_complete, search.goal
    if not (complete and best.gaps) or goal.name == "cheapest" or search.cover.problem.weather:
        return best
    as_good = all(getattr(complete.totals, name) <= getattr(best.totals, name) for name in goal.criteria)
    return complete if as_good and complete.totals.imagery_km2 <= best.totals.imagery_km2 * (1 + _SLIVER) else best


def _judged(search: LocalSearch) -> Solution:
    return search.evaluator.judge(search.annealer.sources.flyable(list(search.cover.strips)))


def _is_as_good(search: LocalSearch, found: Solution, start: Solution) -> bool:
    """By the goal's own figure. A cost may rise by next to nothing."""
    if search.goal.name != "cheapest":
        return found.rank[2] <= start.rank[2]
    return not search.goal.needs_orders or found.totals.cost <= start.totals.cost * (1 + _NEXT_TO_NOTHING)


def _refit_all(search: LocalSearch, charges: tuple[float, ...], most_spend: float) -> None:
    cover, costs = search.cover, search.annealer.costs
    cover.reweigh(cover.samples.weights)
    for costs.imagery_charge in charges:
        for box in cover.unlocked():
            search.monitor.check()
            if cover.loss > 0 and not search.clock.is_overdue():
                checkpoint = cover.checkpoint()
                search.annealer.moves.refit(box)
                if cover.loss >= checkpoint.loss or costs.spend() > most_spend:
                    cover.restore(checkpoint)
