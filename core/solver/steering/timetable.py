"""When an agile satellite can scan a line, beside the other strips of its pass."""

from __future__ import annotations

import math
from collections.abc import Callable, Container, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...orbits.passes import Box, Pass
from ...orbits.pointing import Attitude, Vector, pointing, turn_deg
from ...orbits.rules import longest_slew_s
from ...orbits.sensor import slew_s
from ...problem.problem import Problem
from ..limits import Allowance
from .envelope import Envelope
from .line import CentreLine, line_of

_SPARE_S = 0.01  # beyond each turn, for the error of the ephemeris
_IDLE_S = 0.15  # that may be left between a turn and a strip
_MILLISECOND = 0.001
_SLACK_SHARE = 0.9  # of a strip's slack is counted on, since a turn changes with its time
_MOST_RETIMED = 8  # strips that move to make room for one
_MOST_CACHED = 64
_ANY_HEADING = 0.6, 0.0, 0.8


class AgendaEntry(NamedTuple):
    """A strip in an agenda, with the satellite's attitude at its start and at its end."""

    box: Box
    first: Attitude
    last: Attitude
    line: CentreLine | None  # None for a strip that cannot move in time: a roll-only or locked one


class Agenda(NamedTuple):
    """A satellite's strips about one pass, in time order, and how far each can move with those beyond it."""

    entries: list[AgendaEntry]
    sooner_s: list[float]
    later_s: list[float]


class Opening(NamedTuple):
    """The time that two strips can leave free between them, if they move as far apart as they can."""

    at: int  # so many strips of the agenda come before it
    before: AgendaEntry | None
    after: AgendaEntry | None
    free_s: float
    first_s: float  # from when to when the satellite may be able to aim at one place in it
    last_s: float

    def as_it_stands_s(self, turn_s: float = 0.0) -> tuple[float, float]:
        """Those two times if no strip moves, and each turn takes so long."""
        return (
            max(self.first_s, self.before.box.end_s + turn_s) if self.before else self.first_s,
            min(self.last_s, self.after.box.start_s - turn_s) if self.after else self.last_s,
        )


class Slot(NamedTuple):
    """A line at times that suit, and the other strips that move in time to make room for it."""

    box: Box
    line: CentreLine
    retimed: tuple[tuple[Box, Box], ...]  # each as it was and as it becomes
    spare_s: float  # by about this much it could be longer


class PassTimetable:
    """Finds times for the steered strips of one agile pass."""

    def __init__(self, problem: Problem, overpass: Pass) -> None:
        self._problem, self._pass, self._satellite = problem, overpass, overpass.craft.satellite
        self.envelope, self._step_s = Envelope(problem, overpass), overpass.step_s or _MILLISECOND
        self._attitude = self.envelope.ephemeris.attitude
        # The search asks about the same few strips again and again.
        self.entry = lru_cache(_MOST_CACHED)(self._entry_of)
        self._windows_s = lru_cache(_MOST_CACHED)(self._find_windows_s)

    def restrict(self, allowance: Allowance) -> None:
        """Keep within this from now on."""
        self.envelope.restrict(allowance)
        self._windows_s.cache_clear()

    def agenda(self, boxes: Sequence[Box], movable: Container[Box]) -> Agenda:
        """Of strips in time order. It takes each turn to last as long wherever in the pass it is made."""
        entries = [self.entry(box) if box in movable else self.entry(box)._replace(line=None) for box in boxes]
        idle_s = [self._idle_s(earlier, later) for earlier, later in zip(entries, entries[1:])]
        sooner_s, later_s = [0.0] * len(entries), [0.0] * len(entries)
        for at, (box, _, _, line) in enumerate(entries):
            if line:
                enter_s, leave_s, end_enter_s, end_leave_s = self._windows_s(line)
                sooner_s[at] = max(min(box.start_s - enter_s, box.end_s - end_enter_s), 0)
                later_s[at] = max(min(leave_s - box.start_s, end_leave_s - box.end_s), 0)
        for at in range(len(idle_s)):
            sooner_s[at + 1] = min(sooner_s[at + 1], idle_s[at] + _SLACK_SHARE * sooner_s[at])
        for at in reversed(range(len(idle_s))):
            later_s[at] = min(later_s[at], idle_s[at] + _SLACK_SHARE * later_s[at + 1])
        return Agenda(entries, sooner_s, later_s)

    def out_of_turn(self, boxes: Sequence[Box]) -> list[Box]:
        """Of the satellite's strips in time order, those of this pass to or from which it has no time to turn."""
        number, longest_s, found = self._pass.number, longest_slew_s(self._satellite), []
        for earlier, later in zip(boxes, boxes[1:]):
            near = number in (earlier.pass_number, later.pass_number) and later.start_s - earlier.end_s < longest_s
            if near and (earlier.aim or later.aim) and self._idle_s(self.entry(earlier), self.entry(later)) < 0:
                found.append(later if later.pass_number == number else earlier)
        return found

    def openings(self, place: np.ndarray, agenda: Agenda) -> list[Opening]:
        """Those in which there may be time to turn to a place, and on to the next strip."""
        x, y, z = place.tolist()
        (enter_s, leave_s), found = self.envelope.in_view_s((x, y, z)), []
        for at, (before, after) in enumerate(zip([None, *agenda.entries], [*agenda.entries, None])):
            from_s = before.box.end_s - agenda.sooner_s[at - 1] if before else self._pass.start_s
            to_s = after.box.start_s + agenda.later_s[at] if after else self.envelope.end_s
            first_s, last_s = max(from_s, enter_s), min(to_s, leave_s)
            if first_s < last_s:
                sight = self._attitude((first_s + last_s) / 2, (x, y, z), _ANY_HEADING)[0]
                first_s = max(from_s + self._glance_s(before.last[0], sight), first_s) if before else first_s
                last_s = min(to_s - self._glance_s(sight, after.first[0]), last_s) if after else last_s
            if first_s < last_s:
                found.append(Opening(at, before, after, to_s - from_s, first_s, last_s))
        return found

    def slot(
        self, line: CentreLine, wished_s: float, at: int, agenda: Agenda, longest_s: float, insist: bool
    ) -> Slot | float:
        """The line after `at` strips of the agenda, scanned as fast as it can be and as near a wished start.

        The others move in time only if it does not fit between them, or if it is to `insist` on its wish. Where there
        is no slot, the result is roughly the time that is lacking.
        """
        enter_s, leave_s, end_enter_s, end_leave_s = self._windows_s(line)
        quickest_s = self._up(max(line.length_km / self._satellite.scan_speed_km_s, self._pass.min_s))
        slowest_s = min(longest_s, line.length_km / self.envelope.slowest_km_s)
        earliest_s, latest_s = max(enter_s, self._up(end_enter_s - slowest_s)), min(leave_s, end_leave_s - quickest_s)
        if earliest_s > latest_s + 1e-9 or quickest_s > slowest_s + 1e-9:
            return max(earliest_s - latest_s, quickest_s - slowest_s)
        # It can start between `from_s` and `to_s` as the others are, and between `least_s` and `most_s` if they move.
        from_s = least_s = earliest_s
        to_s = most_s = latest_s
        if at:
            from_s = self._start_after(agenda.entries[at - 1], line, earliest_s)
            least_s = max(from_s - _SLACK_SHARE * agenda.sooner_s[at - 1], earliest_s)
        if at < len(agenda.entries):
            end_s = self._end_before(agenda.entries[at], line, end_leave_s)
            last_end_s = end_s + _SLACK_SHARE * agenda.later_s[at]
            if last_end_s < end_enter_s:
                return end_enter_s - last_end_s
            to_s, most_s = end_s - quickest_s, min(last_end_s - quickest_s, latest_s)
        if least_s > most_s + 1e-9:
            return least_s - most_s
        if not insist:
            wished_s = min(max(wished_s, min(from_s, to_s)), max(from_s, to_s))
        start_s = max(self._up(min(max(wished_s, least_s), self._down(most_s))), earliest_s)
        entry = self._timed(line, start_s, max(start_s + quickest_s, end_enter_s))
        retimed = self._make_room(entry, agenda.entries[:at], agenda.entries[at:])
        if retimed is None or not all(map(self.envelope.holds_all_along, (entry.box, *(new for _, new in retimed)))):
            return 0.0
        return Slot(entry.box, line, tuple(retimed), most_s - least_s)

    def _make_room(
        self, entry: AgendaEntry, before: Sequence[AgendaEntry], after: Sequence[AgendaEntry]
    ) -> list[tuple[Box, Box]] | None:
        """Put off the later strips and bring forward the earlier ones, each as little as will do."""
        retimed: list[tuple[Box, Box]] = []
        if not self.envelope.holds_ends(*entry[:3]):
            return None
        for order, others in (1, after), (-1, before[::-1]):
            fixed = entry
            for other in others:
                if self._idle_s(*(fixed, other)[::order]) >= _SPARE_S:
                    break
                if other.line is None or len(retimed) == _MOST_RETIMED:
                    return None
                duration_s = other.box.end_s - other.box.start_s
                if order > 0:
                    start_s = self._start_after(fixed, other.line, other.box.start_s)
                else:
                    start_s = self._end_before(fixed, other.line, other.box.end_s) - duration_s
                moved = self._timed(other.line, start_s, start_s + duration_s)
                if not self.envelope.holds_ends(*moved[:3]) or self._idle_s(*(fixed, moved)[::order]) < _SPARE_S:
                    return None
                retimed.append((other.box, moved.box))
                fixed = moved
        return retimed

    def _entry_of(self, box: Box) -> AgendaEntry:
        """Of a strip in this pass, or of one of the same satellite that is near it in time."""
        if box.aim and box.pass_number == self._pass.number:
            return self._timed(line_of(box.aim, self._pass.frame.surface), box.start_s, box.end_s)._replace(box=box)
        seen = pointing(self._problem.passes[box.pass_number], box)
        (a, b), (c, d) = seen.first.tolist(), seen.last.tolist()
        return AgendaEntry(box, (tuple(a), tuple(b)), (tuple(c), tuple(d)), None)

    def _timed(self, line: CentreLine, start_s: float, end_s: float) -> AgendaEntry:
        first, last = map(self._attitude, (start_s, end_s), line.places, line.headings)
        return AgendaEntry(Box(self._pass.number, round(start_s, 3), round(end_s, 3), 0.0, line.aim), first, last, line)

    def _find_windows_s(self, line: CentreLine) -> tuple[float, float, float, float]:
        """From when to when it may start, and from when to when it may end."""
        (enter_s, leave_s), (end_enter_s, end_leave_s) = map(self.envelope.in_view_s, line.places)
        return self._up(enter_s), self._down(leave_s), self._up(end_enter_s), self._down(end_leave_s)

    def _slew_s(self, last: Attitude, first: Attitude) -> float:
        return slew_s(self._satellite, turn_deg(self._satellite, last, first))

    def _idle_s(self, earlier: AgendaEntry, later: AgendaEntry) -> float:
        return later.box.start_s - earlier.box.end_s - self._slew_s(earlier.last, later.first)

    def _glance_s(self, first: Vector, second: Vector) -> float:
        """No turn between two boresights takes less."""
        cosine = first[0] * second[0] + first[1] * second[1] + first[2] * second[2]
        return slew_s(self._satellite, math.degrees(math.acos(min(cosine, 1))))

    def _start_after(self, earlier: AgendaEntry, line: CentreLine, time_s: float) -> float:
        """The first time, from this one on, by which the satellite has turned to the start of a line."""

        def lacks_s(start_s: float) -> float:
            first = self._attitude(start_s, line.places[0], line.headings[0])
            return earlier.box.end_s + self._slew_s(earlier.last, first) - start_s

        return self._up(_first_without_lack(max(time_s, earlier.box.end_s), lacks_s))

    def _end_before(self, later: AgendaEntry, line: CentreLine, time_s: float) -> float:
        """Likewise, with time running backwards."""

        def lacks_s(negative_s: float) -> float:
            last = self._attitude(-negative_s, line.places[1], line.headings[1])
            return self._slew_s(last, later.first) - later.box.start_s - negative_s

        return self._down(-_first_without_lack(-min(time_s, later.box.start_s), lacks_s))

    def _up(self, time_s: float) -> float:
        return math.ceil(time_s / self._step_s - 1e-5) * self._step_s

    def _down(self, time_s: float) -> float:
        return -self._up(-time_s)


def _first_without_lack(time_s: float, lacks_s: Callable[[float], float]) -> float:
    """The first time that leaves enough for a turn. Waiting changes the turn too, so this takes secant steps."""
    lack_s, slope = lacks_s(time_s) + 2 * _SPARE_S, 1.0
    if lack_s <= 0:
        return time_s
    for _ in range(5):
        step_s, before_s = (lack_s + _IDLE_S / 2) / slope, lack_s
        time_s += step_s
        lack_s = lacks_s(time_s) + 2 * _SPARE_S
        if -_IDLE_S <= lack_s <= 0:
            break
        slope = min(max((before_s - lack_s) / step_s, 0.2), 3.0)
    return time_s
