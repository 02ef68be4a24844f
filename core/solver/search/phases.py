"""The phases of the search. Each takes judged strips and returns some that are no worse."""

from __future__ import annotations

import math
from bisect import bisect_left

from ...orbits.propagation import DAY_S
from ..audit import Verdict, best_of
from ..bound.bound import Bound
from ..params import EFFORT, PRICES
from .moves import Limits
from .searcher import Searcher, Strips

_BELOW = 1e-3  # less than any step of the tally


def reach_target(searcher: Searcher, start: Verdict, insist: bool = True) -> Verdict:
    """Meet the target with any strips, or else, if it is to `insist`, cover all that can be covered."""
    if searcher.enough(start):
        return start
    best = best_of(start, searcher.meet(start.boxes, Limits(), EFFORT.reach, give_up=not insist))
    for _ in range(EFFORT.further_tries):
        near = best.missed < EFFORT.near_miss * searcher.aim
        if searcher.enough(best) or not (insist or near):
            break
        insist = False
        searcher.learn(best)
        best = best_of(best, searcher.meet(best.boxes, Limits(), EFFORT.most_coverage, give_up=False))
    return best


def cut_easy_strips(searcher: Searcher, start: Verdict) -> Verdict:
    """A little fewer at a time while that is quick, looking at exact polygons only at the end."""
    ladder: list[tuple[Strips, float]] = []
    tally = start.tally
    while boxes := searcher.probe(ladder[-1][0] if ladder else start.boxes, _fewer_than(tally), EFFORT.descent):
        if searcher.goal.tally_of(boxes) >= tally:  # only locked strips are left
            break
        tally = searcher.goal.tally_of(boxes)
        ladder.append((boxes, tally))
    for boxes, tally in reversed(ladder):
        if searcher.enough(found := searcher.meet(boxes, Limits(tally), EFFORT.descent)):
            return best_of(start, found)
    return start


def _fewer_than(tally: float) -> Limits:
    return Limits(tally - max(int(EFFORT.stride * tally) - 1, 0) - _BELOW)


def cut_hard_strips(searcher: Searcher, best: Verdict, bound: Bound) -> Verdict:
    """Long tries at fewer strips, until they fail or are proved hopeless."""
    failures = 0
    while searcher.cover.unlocked() and not _is_proved(searcher, best, bound) and not searcher.out_of_time():
        found, easy = _try_fewer(searcher, best, bound)
        if found.rank < best.rank:
            best, failures = found, 0
        failures += not easy or best is not found
        if failures >= (EFFORT.small_tries if best.tally < EFFORT.small_plan else 1):
            break
    return best


def _is_proved(searcher: Searcher, plan: Verdict, bound: Bound) -> bool:
    if searcher.auditor.goal.sharing_pays or not plan.met:
        return plan.tally <= 1  # the bound says nothing of passes
    return bound.fewest_strips(len(plan.boxes)) >= len(plan.boxes)


def _try_fewer(searcher: Searcher, best: Verdict, bound: Bound) -> tuple[Verdict, bool]:
    """What it finds, and whether another cut looks worth trying.

    A large plan leaps, and takes back strips if it must: one long try packs it better than several short ones.
    """
    cut = EFFORT.leap * min(best.tally, (best.tally * EFFORT.large_plan) ** 0.5) / searcher.effort**0.5
    leap = max(int(cut) - 1, 0)  # beyond the first strip
    tally, first_step = best.tally - leap - _BELOW, searcher.mover.steps
    unproved = 1 - bound.fewest_strips(0) / len(best.boxes)
    room = min(max(unproved / EFFORT.wide_room, EFFORT.least_room), 1)  # near the bound there is less to find
    units = EFFORT.fewer * room * (1 + EFFORT.per_leap * min(leap, EFFORT.most_mends))
    found = searcher.meet(best.boxes, Limits(tally), units, give_up=not leap and searcher.effort == 1)
    tiring = leap > 1 and searcher.in_units(searcher.mover.steps - first_step) > EFFORT.easy_leap * units
    easy = searcher.enough(found) and not tiring
    for back in reversed(range(leap, 0, -max(math.ceil(leap / EFFORT.most_mends), 1))):
        if not searcher.enough(found):
            found = searcher.mend(found, Limits(tally + back))
    return found, easy


def finish_sooner(searcher: Searcher, start: Verdict) -> Verdict:
    """As many strips, but earlier. The step doubles while that works or leaves plenty of passes, and then halves."""
    cover = searcher.cover
    if cover.problem.origin_s is None or not start.boxes:
        return start
    begins_s = sorted(overpass.seen_s[0] for overpass in cover.problem.open_passes)
    fixed_s = max((box.end_s for box in start.boxes if not cover.movable(box)), default=begins_s[0])
    share = min(EFFORT.typical_strips / len(start.boxes), EFFORT.most_for_hurry)  # a large plan seldom has the slack
    boxes, limits, hurry_s, growing = start.boxes, None, EFFORT.first_hurry_s, True
    while hurry_s >= EFFORT.first_hurry_s and not searcher.out_of_time():
        tried = Limits(start.tally, max(box.end_s for box in boxes) - hurry_s)
        units = share * (EFFORT.sooner + EFFORT.sooner_per_day * hurry_s / DAY_S)
        if found := tried.deadline_s > fixed_s and searcher.probe(boxes, tried, min(units, EFFORT.fewer)):
            boxes, limits = found, tried
        elif bisect_left(begins_s, tried.deadline_s - hurry_s) < EFFORT.plenty_of_passes * len(boxes):
            growing = False
        hurry_s *= 2 if growing else 0.5
    if limits is None or not searcher.enough(sooner := searcher.meet(boxes, limits, EFFORT.fewer)):
        return start
    return best_of(start, searcher.economise(sooner, limits, EFFORT.leaner, PRICES.leaner))


def spend_less(searcher: Searcher, start: Verdict) -> Verdict:
    """The least imagery with no more strips, or the lowest cost with any number."""
    if searcher.goal.name == "cheapest":
        units = max(EFFORT.cheaper, searcher.in_units(EFFORT.least_cheaper * EFFORT.steps))
        return searcher.economise(start, Limits(), units, PRICES.cheaper)
    waste = start.totals.imagery_km2 / searcher.cover.problem.ground.area_km2 - 1
    units = EFFORT.leaner * min(max(waste / (EFFORT.imagery_per_ground - 1), 1), EFFORT.most_for_waste)
    return searcher.economise(start, Limits(start.tally), units, PRICES.leaner)
