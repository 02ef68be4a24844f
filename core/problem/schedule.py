"""When a satellite is free to image, given the strips that it already has."""

from __future__ import annotations

import math
from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from ..orbits import rules
from ..orbits.passes import Box, Craft, Pass

_ROUNDING_S = 0.0005  # by which writing its times to the millisecond may lengthen a strip


def _rivals(passes: list[Pass]) -> list[list[int]]:
    """For each pass, those whose strips can limit its own, itself included."""
    rivals = [[overpass.number] for overpass in passes]
    flown: dict[Craft, list[Pass]] = defaultdict(list)
    for overpass in sorted(passes, key=lambda overpass: overpass.start_s):
        flown[overpass.craft].append(overpass)
    for craft, own in flown.items():
        if craft.sensor is None:
            continue
        horizon_s = max(rules.pass_window_s(craft.period_s), rules.longest_slew_s(craft.satellite))
        for at, earlier in enumerate(own, 1):
            while at < len(own) and own[at].start_s < earlier.end_s + horizon_s:
                rivals[earlier.number].append(own[at].number)
                rivals[own[at].number].append(earlier.number)
                at += 1
    return rivals


class Schedule:
    """The strips of each pass, and the room that the rules in `orbits/rules.py` leave for another roll-only one."""

    def __init__(self, passes: list[Pass], boxes: Iterable[Box] = ()) -> None:
        self.boxes: list[list[Box]] = [[] for _ in passes]
        self._rivals = _rivals(passes)
        self._crafts = [overpass.craft for overpass in passes]
        self._most_strips = {craft: rules.most_strips(craft) for craft in self._crafts}
        self._limits = {craft: rules.imaging_limits(craft) for craft in self._most_strips}
        # The times of the strips of each craft whose imaging is limited, in order.
        self._rationed: dict[Craft, list[rules.Span]] = {craft: [] for craft, limits in self._limits.items() if limits}
        for box in boxes:
            self.add(box)

    def add(self, box: Box) -> None:
        self.boxes[box.pass_number].append(box)
        if self._rationed and (craft := self._crafts[box.pass_number]) in self._rationed:
            insort(self._rationed[craft], box[1:3])

    def remove(self, box: Box) -> None:
        self.boxes[box.pass_number].remove(box)
        if self._rationed and (craft := self._crafts[box.pass_number]) in self._rationed:
            self._rationed[craft].remove(box[1:3])

    def full(self, overpass: Pass) -> bool:
        """Whether the pass itself has all the strips that it may take."""
        return len(self.boxes[overpass.number]) >= self._most_strips[overpass.craft]

    def rivals(self, overpass: Pass) -> list[Box]:
        """The strips that are near enough to a pass to limit its slews or its count, its own included."""
        return [box for number in self._rivals[overpass.number] for box in self.boxes[number]]

    def longest_s(self, overpass: Pass) -> float:
        """The longest strip that its limits and its imaging time allow."""
        if overpass.craft not in self._rationed:
            return overpass.max_s
        return min(overpass.max_s, float(overpass.step_down(self.imaging_left_s(overpass))))

    def imaging_left_s(self, overpass: Pass) -> float:
        """What is left in the busiest orbit, or 24 hours, that overlaps the pass."""
        taken, left_s = self._rationed.get(overpass.craft, []), math.inf
        for _, allowed_s, window_s in self._limits.get(overpass.craft, ()):
            first = max(bisect_left(taken, (overpass.start_s - window_s,)) - 1, 0)
            near = taken[first : bisect_left(taken, (overpass.end_s + window_s,))]
            used_s = rules.busiest_s(near, (overpass.start_s, overpass.end_s), window_s) if near else 0.0
            left_s = min(left_s, allowed_s - used_s - (0 if overpass.step_s else _ROUNDING_S * len(near)))
        return left_s

    def free_s(self, overpass: Pass, rolls_deg: np.ndarray) -> list[tuple[np.ndarray, np.ndarray]]:
        """The free stretches of a pass, as their starts and ends at each roll. Some may run backwards."""
        start_s, end_s = overpass.times_s(rolls_deg)
        free = []
        for busy_from_s, busy_to_s in self._busy_s(overpass, rolls_deg):
            free.append((start_s, np.minimum(end_s, busy_from_s)))
            start_s = np.maximum(start_s, busy_to_s)
        free.append((start_s, end_s))
        return [(overpass.step_up(first), overpass.step_down(last)) for first, last in free]

    def _busy_s(self, overpass: Pass, rolls_deg: np.ndarray) -> list[tuple[np.ndarray, np.ndarray]]:
        rivals = sorted(self.rivals(overpass), key=lambda box: box.start_s)
        if not rivals or overpass.craft.sensor is None:
            return []
        craft, spare_s, busy = overpass.craft, 0 if overpass.step_s else rules.SPARE_S, []
        for box in rivals:
            turn_s = rules.roll_slew_s(craft.satellite, rolls_deg, box.roll_deg) + spare_s
            busy.append((box.start_s - turn_s, box.end_s + turn_s))
        # No strip may start where it would be in one pass with as many others as a pass can take.
        starts_s, most = [box.start_s for box in rivals], rules.most_strips(craft)
        for at in rules.runs_in_one_pass(starts_s, most, craft.period_s):
            (from_s, to_s), window_s = busy[at], rules.pass_window_s(craft.period_s) + rules.SPARE_S
            busy[at] = np.minimum(from_s, starts_s[at + most - 1] - window_s), np.maximum(to_s, starts_s[at] + window_s)
        for at in range(len(busy) - 2, -1, -1):  # a later block may begin before an earlier one
            busy[at] = np.minimum(busy[at][0], busy[at + 1][0]), busy[at][1]
        return busy
