"""Lowering the limit on one criterion for as long as the target can still be met.

Each attempt starts from the last plan that succeeded, less the strips that break the new limit. An attempt that fails
proves nothing, so smaller strides and longer attempts follow it. Only the lower bound rules a limit out.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence

from ...orbits.passes import Box
from ...orbits.rules import most_strips
from ..bound.bound import Bound
from ..evaluator import Solution, best_of
from ..goal import FINISH_STEP_S
from ..limits import Limits
from .annealer import Attempt
from .local_search import LocalSearch

_LONGEST_LEAP = 5  # strips: a longer leap gets no more effort
_TAIL = 5.0  # the last of the ground takes this many times its share of strips
_FEW_STRIPS, _SECOND_CHANCES = 6, 2  # so small a plan varies much, and is tried again so often after a wide miss
_MOST_MINUTES = 4  # for which an agile satellite has one place in view


class Tightening:
    """For one criterion, which is a field of `Limits`. The limits on the others stay as they are."""

    def __init__(self, search: LocalSearch, limits: Limits, criterion: str, bound: Bound) -> None:
        self._search, self._limits, self._criterion, self._bound = search, limits, criterion, bound
        self._problem, self._effort = search.cover.problem, search.params.effort
        self._params = search.params.attempts
        self._counting, self._main = criterion in ("strips", "passes"), criterion == search.goal.criteria[0]
        self._one_strip_each = all(most_strips(overpass.craft) == 1 for overpass in self._problem.open_passes)
        self._misses: dict[int, Attempt] = {}  # the nearest short attempt that failed, by limit
        self._swept: set[int] = set()  # the limits at which whole new plans have been tried

    def run(self, best: Solution) -> Solution:
        """The plan with the lowest figure that it finds, given one that meets the target."""
        search, problem = self._search, self._problem
        if self._one_strip_each and not self._main and search.goal.criteria[0] in ("strips", "passes"):
            return best  # strips and passes are then one count
        if self._criterion == "strips" and len(best.boxes) == self._limits.passes:
            return best
        values = self._values(best)
        can_roll = any(problem.passes[number].craft.agile for number in problem.rolling)
        if self._main and self._counting and can_roll and not any(box.aim for box in best.boxes):
            with search.held_to_roll():  # such strips are ten times as quick to place
                best = self._descend(best, values)
        may_sweep = self._main and search.steering
        if may_sweep and self._counting:  # a count falls slowly, so begin with a good layout
            best = self._sweep_anew(best, values) or best
        best = self._descend(best, values)
        while may_sweep and (swept := self._sweep_anew(best, values)):
            best = self._descend(swept, values)
        if self._main or (search.steering and search.goal.name in ("strips", "passes")):
            best = self._press(best, values)
        if self._criterion == "minute":  # now that the last pass is settled, end early within it
            first = max([*values[: self._place(best, values)], self._last_locked_minute() - 1]) + 1
            best = self._descend(best, range(max(first, best.totals.minute - _MOST_MINUTES), best.totals.minute))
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
        """Local moves keep a plan's layout, so see whether a whole new one, made by a sweep, meets the next limit."""
        search, annealer, at = self._search, self._search.annealer, self._place(best, values)
        if not at or values[at - 1] in self._swept or self._is_proved(best) or self._room(values[at - 1]) < 1:
            return None
        self._swept.add(values[at - 1])
        limits, plans = self._limits.holding(self._criterion, values[at - 1]), []
        search.start(self._problem.locked, limits)
        if not annealer.sources.steering:  # the limit has closed every agile pass
            return None
        last_step = annealer.sources.steps + search.steps(self._effort.sweeps)
        while annealer.sources.steps < last_step and not search.should_stop():
            boxes = annealer.sweep_anew(search.params.penalties.least_charge)
            missed = annealer.attempt().loss / search.cover.samples.total
            count = search.evaluator.figure(boxes, self._criterion) if self._counting else 0
            plans.append((count * (1 + _TAIL * missed) + missed, missed, boxes))
        if not (plans := [plan for plan in plans if plan[1] < 1 / _TAIL]):
            return None
        attempt = search.probe(min(plans)[2], limits, renewable=True)
        if attempt.loss > search.allowed:
            self._note_miss(values[at - 1], attempt)
            return None
        found = search.meet(attempt.boxes, limits, self._effort.short)
        return found if found.rank < best.rank and search.enough(found) else None

    def _note_miss(self, value: int, attempt: Attempt) -> None:
        self._misses[value] = min(self._misses.get(value, attempt), attempt)

    def _descend(self, best: Solution, values: Sequence[int]) -> Solution:
        """Short attempts, on the sample points alone. Exact polygons judge only the last that succeeds."""
        search, steering = self._search, self._search.steering
        renewable = self._main and (steering or not self._counting)
        successes: list[tuple[Attempt, Limits]] = []
        at = stride = self._place(best, values)
        if self._counting:
            stride = max(int((self._params.steering_stride if steering else self._params.rolling_stride) * at), 1)
        while at and stride and not search.clock.is_up():
            stride = min(stride, (at + 1) // 2)
            limits = self._limits.holding(self._criterion, values[at - stride])
            attempt = search.probe(successes[-1][0].boxes if successes else best.boxes, limits, renewable)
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
        last_step = sources.steps + search.steps(self._effort.all_long if self._main else self._effort.tie_break)
        while (at := self._place(best, values)) and sources.steps < last_step and not search.clock.is_up():
            if self._is_proved(best):
                break
            stride = max(int(self._params.leap * at), 1) if self._counting else 1
            start = self._misses.get(values[at - stride], best)
            found = self._insist(start.boxes, values[at - stride], stride)
            if not search.enough(found):
                return best_of(best, self._step_back(found, values[at - stride : at]) if stride > 1 else found)
            best = best_of(best, found)
        return best

    def _insist(self, boxes: Sequence[Box], value: int, stride: int) -> Solution:
        """A long attempt at one limit. Unless it leaps, it is made again for as long as it comes nearer and nearer."""
        search, effort, limits = self._search, self._effort, self._limits.holding(self._criterion, value)
        units, near_miss = effort.long if self._main else 2 * effort.tie_break, self._params.near_miss
        if search.steering or not self._counting:
            near_miss *= self._params.leeway
        share = self._room(value)
        units, near_miss = units * share, near_miss**share
        if stride > 1:
            return search.meet(boxes, limits, units * min(stride, _LONGEST_LEAP) * self._params.per_leap)
        missed = 1.0
        for tried in range(1, self._params.most_long + 1):
            found = search.meet(boxes, limits, units, give_up=True)
            near = search.excess(found) <= near_miss ** (1 / tried)
            may_be_luck = tried <= _SECOND_CHANCES and self._is_open(found, missed)
            if search.enough(found) or search.clock.is_up() or not (near or may_be_luck):
                break
            search.learn(found)
            boxes, missed = found.boxes, found.missed
        return found

    def _is_open(self, found: Solution, missed_before: float) -> bool:
        """Whether a wide miss may still be luck: steered plans that are small, or still gaining, vary much."""
        if (
            not (self._search.steering and self._main)
            or self._criterion == "strips"
            or found.missed > self._params.far_off
        ):
            return False
        return len(found.boxes) <= _FEW_STRIPS or found.missed < missed_before / 2

    def _step_back(self, found: Solution, values: Sequence[int]) -> Solution:
        """After a leap that went too far, raise the limit until the tightly packed plan can be mended."""
        search = self._search
        for value in values:
            for tried in range(value == values[0], 2 + (value == values[0])):
                if search.enough(found) or search.clock.is_up():
                    return found
                if not tried or search.excess(found) < self._params.near_miss:
                    found = search.mend(found, self._limits.holding(self._criterion, value))
        return found

    def _room(self, value: int) -> float:
        """The share of the usual effort that a limit deserves: the nearer the bound, the less likely is a plan."""
        if not self._counts_strips():
            return 1.0
        room = 1 - self._bound.fewest_strips(0) / value
        return min(max(room / self._params.wide_room, self._params.least_effort), 1.0)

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
