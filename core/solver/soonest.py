"""The soonest finish: the first deadline by which the target can be met, then the fewest strips by then."""

from __future__ import annotations

import math
import time
from bisect import bisect_left
from dataclasses import replace
from typing import Callable

from ..common.monitor import Monitor
from ..orbits.passes import Box, Pass
from ..problem.problem import Problem
from .audit import Auditor, Verdict, best_of
from .bound.bound import Bound
from .fleet import meet_target, search_fleet
from .goal import FINISH_STEP_S
from .params import EFFORT

_JUST_BEFORE_S = 0.002


def search_soonest(auditor: Auditor, start: Verdict, monitor: Monitor) -> Verdict:
    problem, quiet, began_s = auditor.problem, Monitor(cancelled=monitor.cancelled), time.perf_counter()
    limit_s = problem.settings.time_limit_s

    def left_s() -> float | None:
        return limit_s and max(began_s + limit_s - time.perf_counter(), _JUST_BEFORE_S)

    best = meet_target(auditor, start, quiet)
    if not best.safe:
        best = search_fleet(auditor, best, monitor.stage(0, EFFORT.deadlines_share), Bound(problem, quiet), left_s())
        if not best.safe:
            return best
        monitor = monitor.stage(EFFORT.deadlines_share, 1)
    deadlines_s, tries = _deadlines_s(problem, best.totals.finish_s), 0

    def can_meet(at: int) -> bool:
        nonlocal best, tries
        monitor.step(EFFORT.deadlines_share * tries / (tries + math.log2(len(deadlines_s) + 1)))
        tries += 1
        if best.totals.finish_s > deadlines_s[at]:
            part = _Until(auditor, deadlines_s[at])
            best = best_of(best, part.back(meet_target(part.auditor, part.within(best), quiet)))
        return best.totals.finish_s <= deadlines_s[at]

    hopeful = _first(
        0, len(deadlines_s), lambda at: not Bound(_Until(auditor, deadlines_s[at]).auditor.problem, quiet).is_hopeless()
    )
    _first(hopeful, len(deadlines_s), can_meet)
    part = _Until(auditor, _minute_end_s(best.totals.finish_s))
    if not part.auditor.problem.choices:
        return best
    rest = monitor.stage(EFFORT.deadlines_share, 1)
    found = part.back(search_fleet(part.auditor, part.within(best), rest, Bound(part.auditor.problem, quiet), left_s()))
    return found if found.safe and found.rank[:-2] <= best.rank[:-2] else best


def _first(low: int, high: int, holds: Callable[[int], bool]) -> int:
    """The first that holds, or `high`. Early deadlines are the quickest to try, so it starts there and doubles."""
    stride = 1
    while low < high:
        at = min(low + stride - 1, (low + high) // 2)
        low, high, stride = (low, at, stride) if holds(at) else (at + 1, high, 2 * stride)
    return low


def _minute_end_s(time_s: float) -> float:
    return (time_s // FINISH_STEP_S + 1) * FINISH_STEP_S - _JUST_BEFORE_S


def _deadlines_s(problem: Problem, finish_s: float) -> list[float]:
    """The end of each minute with a pass in it, from the last locked strip to the minute before this finish."""
    minutes = {
        minute
        for overpass in problem.open_passes
        for minute in range(int(overpass.seen_s[0] // FINISH_STEP_S), int(overpass.seen_s[1] // FINISH_STEP_S) + 1)
    }
    locks_end_s = max((box.end_s for box in problem.locked), default=0.0)
    ends_s = sorted({_minute_end_s(locks_end_s), *(_minute_end_s(minute * FINISH_STEP_S) for minute in minutes)})
    return ends_s[bisect_left(ends_s, locks_end_s) : bisect_left(ends_s, finish_s)]


class _Until:
    """The problem cut off at a deadline. Its passes are numbered anew."""

    def __init__(self, whole: Auditor, deadline_s: float) -> None:
        problem, self._whole = whole.problem, whole
        cut = (_cut(overpass, deadline_s) for overpass in problem.open_passes if overpass.seen_s[0] < deadline_s)
        kept = [overpass for overpass in cut if overpass.usable]
        choices, kept = len(kept), kept + problem.passes[problem.choices :]
        self._old = [overpass.number for overpass in kept]
        self._new = {old: new for new, old in enumerate(self._old)}
        passes = [replace(overpass, number=new) for new, overpass in enumerate(kept)]
        locked = [self._renumbered(box) for box in problem.locked]
        self.auditor = Auditor(replace(problem, passes=passes, choices=choices, locked=locked), whole.monitor)
        self._deadline_s = deadline_s

    def within(self, plan: Verdict) -> Verdict:
        """The strips of a plan for the whole problem that keep the deadline."""
        kept = (box for box in plan.boxes if box.pass_number in self._new and box.end_s <= self._deadline_s)
        return self.auditor.judge([self._renumbered(box) for box in kept])

    def back(self, plan: Verdict) -> Verdict:
        boxes = tuple(box._replace(pass_number=self._old[box.pass_number]) for box in plan.boxes)
        return self._whole.keep(replace(plan, boxes=boxes))

    def _renumbered(self, box: Box) -> Box:
        return box._replace(pass_number=self._new[box.pass_number])


def _cut(overpass: Pass, deadline_s: float) -> Pass:
    if overpass.end_s <= deadline_s:
        return overpass
    seen_s = overpass.seen_s[0], min(overpass.seen_s[1], deadline_s)
    return replace(overpass, end_s=deadline_s, seen_s=seen_s, drawn_reach=None)
