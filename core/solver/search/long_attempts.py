"""Long attempts at a limit that short ones have failed to meet, and the rules for making one again."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ...orbits.passes import Box
from ..evaluator import Solution, best_of
from ..limits import COUNTS, Limits
from .layouts import layout_within
from .local_search import LocalSearch


class LongAttempts:
    """For one criterion. Each method returns a plan that meets the target, or else a miss.

    `room` is the share of the usual effort that a limit deserves.
    """

    def __init__(self, search: LocalSearch, limits: Limits, criterion: str, is_spent: Callable[[], bool]) -> None:
        self._search, self._limits, self._criterion, self._is_spent = search, limits, criterion, is_spent
        self._effort, self._params = search.params.effort, search.params.attempts
        self._main = criterion == search.goal.criteria[0]

    def insist(self, boxes: Sequence[Box], value: int, room: float) -> Solution:
        """Attempts at one limit: from the nearest miss while that is narrow enough, and then from a new layout."""
        search, params, limits = self._search, self._params, self._limits.holding(self._criterion, value)
        units = (self._effort.long if self._main else 2 * self._effort.tie_break) * room
        varies = search.steering or len(boxes) <= params.few_strips
        restarts = params.restarts if varies and self._main and self._criterion in COUNTS and room == 1 else 0
        missed_before, misses = 1.0, list[Solution]()
        for tried in range(1, params.most_long + 1):
            found = search.meet(boxes, limits, units, give_up=True)
            if not search.enough(found) and search.excess(found) <= params.mendable:
                found = best_of(found, search.mend(found, limits))
            nearest = best_of(found, *misses)
            misses.append(found)
            is_near = self._is_near(nearest, tried / room)
            if search.enough(found) or search.clock.is_up() or (self._is_spent() and not is_near):
                break
            if is_near or self._may_be_luck(found, missed_before, tried):
                start = nearest if is_near else found
                search.learn(start)
                boxes, missed_before = start.boxes, start.missed
            elif restarts and nearest.missed <= params.far_off / 2:
                boxes = layout_within(search, limits, self._criterion) or search.cover.problem.locked
                missed_before, restarts = 1.0, restarts - 1
            else:
                break
        return nearest

    def leap(self, boxes: Sequence[Box], values: Sequence[int], room: float) -> Solution:
        """One very long attempt at the lowest of these limits. A packed plan that misses is mended at each in turn."""
        search, params = self._search, self._params
        units = min(params.per_leap * len(values), params.longest_leap) * room * self._effort.long
        found = search.meet(boxes, self._limits.holding(self._criterion, values[0]), units)
        for value in values:
            is_lowest = value == values[0]  # and so has been tried once
            for tried in range(is_lowest, params.most_long):
                if search.enough(found) or search.clock.is_up():
                    return found
                if tried and not self._is_near(found, tried + is_lowest):
                    break
                found = search.mend(found, self._limits.holding(self._criterion, value))
        return found

    def _is_near(self, found: Solution, tried: float) -> bool:
        """Whether a miss is narrow enough for a further attempt. The more were tried, the narrower it must be."""
        return bool(self._search.excess(found) <= self._params.near_miss ** (1 / tried))

    def _may_be_luck(self, found: Solution, missed_before: float, tried: int) -> bool:
        """Whether a wide miss says little: steered plans that are small, or still gaining, vary much."""
        params = self._params
        if not (self._search.steering and self._main) or self._criterion == "strips" or found.missed > params.far_off:
            return False
        is_small = len(found.boxes) <= params.few_strips and tried <= params.restarts
        return is_small or found.missed < params.progress * missed_before
