"""Lowering the limit on one criterion for as long as the target can still be met.

Each attempt starts from an earlier plan, less the strips that break the new limit. An attempt that fails proves
nothing, so smaller strides and longer attempts follow it. Only the lower bound rules a limit out.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Sequence

from ...orbits.passes import Box
from ...orbits.rules import most_strips
from ..bound.bound import Bound
from ..evaluator import Solution, best_of
from ..goal import FINISH_STEP_S
from ..limits import COUNTS, Limits
from .annealer import Attempt
from .layouts import layout_within
from .local_search import LocalSearch
from .long_attempts import LongAttempts

_MOST_MINUTES = 4  # for which an agile satellite has one place in view


class Tightening:
    """For one criterion, which is a field of `Limits`. The limits on the others stay as they are."""

    def __init__(self, search: LocalSearch, limits: Limits, criterion: str, bound: Bound) -> None:
        self._search, self._limits, self._criterion, self._bound = search, limits, criterion, bound
        self._problem, self._effort = search.cover.problem, search.params.effort
        self._params = search.params.attempts
        self._counting, self._main = criterion in COUNTS, criterion == search.goal.criteria[0]
        self._one_strip_each = all(most_strips(overpass.craft) == 1 for overpass in self._problem.open_passes)
        self._misses: dict[int, Attempt] = {}  # the nearest short attempt that failed, by limit
        self._last_step = search.annealer.sources.steps + search.steps(self._effort.all_attempts)
        self._swept: set[int] = set()  # the limits at which whole new plans have been tried

    def run(self, best: Solution) -> Solution:
        """The plan with the lowest figure that it finds, given one that meets the target."""
        search, problem = self._search, self._problem
        if self._one_strip_each and not self._main and search.goal.criteria[0] in COUNTS:
            return best  # strips and passes are then one count
        if self._criterion == "strips" and len(best.boxes) == self._limits.passes:
            return best
        values = self._values(best)
        can_roll = any(problem.passes[number].craft.agile for number in problem.rolling)
        if self._main and self._counting and can_roll and not any(box.aim for box in best.boxes):
            with search.held_to_roll():  # such strips are ten times as quick to place
                best = self._press(self._descend(best, values), values)
        may_sweep = self._main and search.steering
        if may_sweep and self._counting:  # a count falls slowly, so begin with a good layout
            best = self._sweep_anew(best, values) or best
        best = self._descend(best, values)
        while may_sweep and (swept := self._sweep_anew(best, values)):
            best = self._descend(swept, values)
        if self._main or search.goal.name in COUNTS:
            best = self._press(best, values)
        if self._criterion == "minute":  # now that the last pass is settled, end early within it
            self._last_step = math.inf  # these few attempts are always made
            first = max([*values[: self._place(best, values)], self._last_locked_minute() - 1]) + 1
            minutes = range(max(first, best.totals.minute - _MOST_MINUTES), best.totals.minute)
            best = self._descend(best, minutes, renew=False)
        return best

    def _values(self, best: Solution) -> Sequence[int]:
        """The limits that are worth trying, in ascending order."""
        problem, now = self._problem, getattr(best.totals, self._criterion)
        if self._criterion == "strips":
            return range(len(problem.locked) + 1, now)
        if self._criterion == "passes":
            return range(max(problem.passes_used(problem.locked), 1), now)
        least = self._search.least_in_reach(self._criterion)
        if self._criterion == "grade":
            return range(least, now)
        least = max(least, self._last_locked_minute())
        ends = {max(int(overpass.seen_s[1] // FINISH_STEP_S), least) for overpass in problem.open_passes}
        return sorted(minute for minute in ends if minute < now)

    def _sweep_anew(self, best: Solution, values: Sequence[int]) -> Solution | None:
        """A whole new plan that meets the next limit, if sweeps find one."""
        search, at = self._search, self._place(best, values)
        if not at or values[at - 1] in self._swept or self._is_spent():
            return None
        if self._is_proved(best) or self._room(values[at - 1]) < 1:
            return None
        self._swept.add(value := values[at - 1])
        limits = self._limits.holding(self._criterion, value)
        if not (boxes := layout_within(search, limits, self._criterion, best.boxes)):
            return None
        attempt = search.probe(boxes, limits, renewable=True)
        if attempt.loss > search.allowed:
            self._note_miss(value, attempt)
            return None
        found = search.meet(attempt.boxes, limits, self._effort.short)
        return found if found.rank < best.rank and search.enough(found) else None

    def _best_start(self, boxes: Sequence[Box], value: int) -> Sequence[Box]:
        """These strips, or those of an attempt that failed at this limit or a lower one, whichever miss less within it.

        A failed attempt has packed its passes tightly, and that work need not be done again.
        """
        search, lower = self._search, [limit for limit in self._misses if limit <= value]
        if not lower:
            return boxes
        starts = []
        for start in (boxes, self._misses[max(lower)].boxes):
            search.start(start, self._limits.holding(self._criterion, value))
            starts.append(search.annealer.attempt())
        return min(starts).boxes

    def _note_miss(self, value: int, attempt: Attempt) -> None:
        self._misses[value] = min(self._misses.get(value, attempt), attempt)

    def _descend(self, best: Solution, values: Sequence[int], renew: bool = True) -> Solution:
        """Short attempts, on the sample points alone. Exact polygons judge only the last that succeeds."""
        search, steering = self._search, self._search.steering
        renewable = renew and self._main and (steering or not self._counting)
        successes: list[tuple[Attempt, Limits]] = []
        at = stride = self._place(best, values)
        if self._counting:
            stride = max(int((self._params.steering_stride if steering else self._params.rolling_stride) * at), 1)
        while at and stride and not self._is_spent():
            stride = min(stride, (2 * at + 1) // 3)
            limits = self._limits.holding(self._criterion, values[at - stride])
            start = self._best_start(successes[-1][0].boxes if successes else best.boxes, values[at - stride])
            attempt = search.probe(start, limits, renewable)
            if attempt.loss > search.allowed:
                self._note_miss(values[at - stride], attempt)
                stride = stride // 3 or int(stride > 1)
            else:
                successes.append((attempt, limits))
                reached = bisect_left(values, search.evaluator.figure(attempt.boxes, self._criterion))
                at = min(reached, at - stride)
        return self._confirm(best, successes)

    def _confirm(self, best: Solution, successes: list[tuple[Attempt, Limits]]) -> Solution:
        """The last success that also holds on exact polygons. Once time is up, it looks back in growing strides."""
        search, back = self._search, 1
        while back <= len(successes):
            attempt, limits = successes[-back]
            if search.enough(found := search.meet(attempt.boxes, limits, self._effort.short)):
                return best_of(best, found)
            back += back if search.clock.is_up() else 1
        return best

    def _press(self, best: Solution, values: Sequence[int]) -> Solution:
        """Long attempts. A large plan leaps, because one long attempt packs it better than several shorter ones."""
        search, sources = self._search, self._search.annealer.sources
        attempts = LongAttempts(search, self._limits, self._criterion, self._is_spent)
        last_step = sources.steps + search.steps(self._effort.all_long if self._main else self._effort.tie_break)
        while (at := self._place(best, values)) and sources.steps < last_step and not search.clock.is_up():
            miss = self._misses.get(values[at - 1])
            is_near = miss is not None and miss.loss <= self._params.near_miss * search.allowed
            if self._is_proved(best) or (self._is_spent() and not is_near):
                break
            stride = max(int(self._params.leap * at), 1) if self._counting else 1
            start = self._best_start(best.boxes, values[at - stride])
            if stride > 1:
                found = attempts.leap(start, values[at - stride : at], self._room(values[at - stride]))
            else:
                found = attempts.insist(start, values[at - 1], self._room(values[at - 1]))
            best = best_of(best, found)
            if not search.enough(found) or self._place(found, values) > at - stride:
                break
        return best

    def _room(self, value: int) -> float:
        """The share of the usual effort that a limit deserves: the nearer the bound, the less likely is a plan."""
        if not self._counts_strips():
            return 1.0
        room = 1 - self._bound.fewest_strips(0) / value
        return min(max(room / self._params.wide_room, self._params.least_effort), 1.0)

    def _is_spent(self) -> bool:
        """Whether this criterion has had all its effort, or the search all its time."""
        return self._search.annealer.sources.steps >= self._last_step or self._search.clock.is_up()

    def _is_proved(self, best: Solution) -> bool:
        return self._counts_strips() and best.met and self._bound.fewest_strips(len(best.boxes)) >= len(best.boxes)

    def _counts_strips(self) -> bool:
        one_each = self._one_strip_each and not self._problem.locked
        return self._criterion == "strips" or (self._criterion == "passes" and one_each)

    def _place(self, plan: Solution, values: Sequence[int]) -> int:
        """How many of the values lie below a plan's own."""
        return bisect_left(values, getattr(plan.totals, self._criterion))

    def _last_locked_minute(self) -> int:
        return max((int(box.end_s // FINISH_STEP_S) for box in self._problem.locked), default=0)
