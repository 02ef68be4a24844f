"""New times and rolls that take an earlier plan's strips over the same ground on the present orbits.

What an operator has promised is ground on a day. An orbit a week old is off by seconds, and 3 s is 21 km.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Callable, cast

import numpy as np

from ..common.earth import GEOD
from ..common.geometry import rings
from ..common.limits import MAX_WINDOW_DAYS
from ..common.monitor import Monitor
from ..model import Strip, take_of
from ..orbits.flight import Flight
from ..orbits.footprints import length_km
from ..orbits.passes import Box, nearest_roll_deg
from ..orbits.pointing import attitudes, pointing, slew_between_s
from ..orbits.rules import SPARE_S
from ..orbits.steered import SteeredFrame, gaze_at, heading
from .flyable import clashes, satellite_faults, settings_faults
from .problem import Problem
from .replanning import box_of, written

_DRIFT_S = 300.0  # the most by which a newer orbit may be early or late
LONGEST_FRAME = 0.55  # of an orbit
_SAME_S, _SAME_DEG = 0.01, 0.002  # a command that is off by less stays as it is
# A steered strip keeps its ground at any time, so those of a pass may all move a little to clear a limit.
_SHIFTS_S = (0.0, *(sign * 0.05 * 2**step for step in range(8) for sign in (1, -1)))
_LOSSES = (0.005, 0.01, 0.02, 0.04, 0.07, 0.1, 0.15, 0.25, 0.5)  # shares of a strip to give up, if it must


class Refitter:
    """For the strips of one pass, beside others that stay as they are. Raises PropagationError for a decayed orbit."""

    def __init__(
        self, problem: Problem, flight: Flight, strips: Sequence[Strip], others: Sequence[Box], monitor: Monitor
    ) -> None:
        """`strips` are in time order. The boxes that it gives lie in `overpass`, which is not among the problem's."""
        self._flight, self._others, self._monitor = flight, list(others), monitor
        commands = [box_of(take_of(strip), len(problem.passes), flight.origin_s) for strip in strips]
        first_s, last_s = commands[0].start_s, max(box.end_s for box in commands)
        room_s = min(_DRIFT_S, (LONGEST_FRAME * flight.orbit.period_s - (last_s - first_s)) / 2)
        self.overpass = flight.cut(first_s - room_s, last_s + room_s, constrained=False)
        self._passes = [*problem.passes, self.overpass]
        # An order after the end of the dates is kept too.
        latest = cast(datetime, problem.settings.start_utc) + timedelta(days=MAX_WINDOW_DAYS)
        self._settings = replace(problem.settings, end_utc=latest)
        self._widths_km = [strip.width_km for strip in strips]
        self._wishes = [
            self._steered(box, strip) if box.aim else self._rolled(box, strip) for box, strip in zip(commands, strips)
        ]

    def whole(self) -> list[Box | None]:
        """Each strip over all its ground and within the settings, or None where that cannot be."""
        best: list[Box | None] = [None] * len(self._wishes)
        for shift_s in _SHIFTS_S if any(wish.aim for wish in self._wishes) else _SHIFTS_S[:1]:
            best = min(best, self._in_turn(shift_s, (), True), key=lambda boxes: boxes.count(None))
            if None not in best:
                break
        return best

    def best(self) -> list[Box | None]:
        """Each over as much of its ground as the limits allow. One may break the settings, but never the table."""
        boxes = self.whole()
        for keep_settings in (True, False):
            if None in boxes:
                cut = self._in_turn(0.0, _LOSSES, keep_settings)
                boxes = min(boxes, cut, key=lambda boxes: boxes.count(None))
        return boxes

    def _rolled(self, box: Box, strip: Strip) -> Box:
        """In the pass's frame, the footprint's ground is a rectangle of times and rolls."""
        frame = self.overpass.frame
        times_s, rolls_deg = frame.locate(frame.surface.to_xyz(*np.vstack(rings(strip.geometry)).T))
        found = box._replace(
            start_s=times_s.min(), end_s=times_s.max(), roll_deg=(rolls_deg.min() + rolls_deg.max()) / 2
        )
        off_s = max(abs(found.start_s - box.start_s), abs(found.end_s - box.end_s))
        return box if off_s < _SAME_S and abs(found.roll_deg - box.roll_deg) < _SAME_DEG else found

    def _steered(self, box: Box, strip: Strip) -> Box:
        """Its aim points stay. It is taken when it has its old pitch, at which it is as wide as before."""
        overpass, middle_s = self.overpass, (box.start_s + box.end_s) / 2
        lon, lat, azimuth_deg = SteeredFrame(overpass, box).aim(np.array([middle_s]))
        times_s = np.arange(overpass.start_s, overpass.end_s, 0.5)
        gaze = gaze_at(overpass, times_s, overpass.frame.surface.to_xyz(lon, lat), heading(lon, lat, azimuth_deg))
        ahead = attitudes(gaze)[0, 0]
        late_s = float(np.interp(-math.sin(math.radians(strip.pitch_deg or 0.0)), -ahead, times_s)) - middle_s
        return box if abs(late_s) < _SAME_S else _later(box, late_s)

    def _in_turn(self, shift_s: float, losses: Sequence[float], keep_settings: bool) -> list[Box | None]:
        """Give each strip, from the first, the nearest command to its wish that can follow those before it."""
        boxes: list[Box | None] = []
        for wish, width_km in zip(self._wishes, self._widths_km):
            self._monitor.check()
            placed = [box for box in boxes if box]
            options = self._options(_later(wish, shift_s if wish.aim else 0.0), width_km, losses)
            commands = (command for option in options for command in self._commands(option, placed[-1:]))
            boxes.append(next((box for box in commands if self._fits(box, placed, keep_settings)), None))
        return boxes

    def _options(self, wish: Box, width_km: float, losses: Sequence[float]) -> Iterator[Box]:
        """The wish, and then versions of it that lose more and more ground."""
        yield wish
        if losses and not wish.aim:
            yield (wish := self._within_rolls(wish))
        for loss in losses:
            yield _part(wish, loss, 1)
            yield _part(wish, 0, 1 - loss)
            yield self._nearer_nadir(wish, loss, width_km)
            yield self._nearer_nadir(_part(wish, loss / 2, 1 - loss / 2), loss, width_km)

    def _commands(self, box: Box, before: Sequence[Box]) -> Iterator[Box]:
        """The strip in lengths and times that can be commanded, and then, if steered, after waiting for its slew."""
        box = self._commanded(box)
        yield box
        for earlier in before if box.aim else ():
            last = pointing(self.overpass, earlier).last
            for _ in range(3):  # the turn depends on when it ends
                turn_s = slew_between_s(self._flight.satellite, last, pointing(self.overpass, box).first)
                wait_s = max(earlier.end_s + turn_s + SPARE_S - box.start_s, 0.0)
                box = self._commanded(_later(box, wait_s + (self._settings.time_step_s or 0) / 2 * (wait_s > 0)))
            yield box

    def _commanded(self, box: Box) -> Box:
        satellite, step_s = self._flight.satellite, self._settings.time_step_s or 0.001
        duration_s = box.end_s - box.start_s
        shortest_s, longest_s = satellite.min_duration_s or step_s, satellite.max_duration_s or math.inf
        if not box.aim and duration_s > 0:
            speed_km_s = length_km(self.overpass, box) / duration_s
            shortest_s = max(shortest_s, (satellite.min_length_km or 0) / speed_km_s - 0.001)
            longest_s = min(longest_s, (satellite.max_length_km or math.inf) / speed_km_s + 0.001)
            if self._settings.time_step_s:  # outwards, so that it holds all its ground
                first_s, last_s = _steps(box.start_s, step_s, math.floor), _steps(box.end_s, step_s, math.ceil)
                if shortest_s <= last_s - first_s <= longest_s:
                    return written(box._replace(start_s=first_s, end_s=last_s))
        duration_s = _steps(max(duration_s, shortest_s), step_s, math.ceil)
        if duration_s > longest_s:
            duration_s = _steps(longest_s, step_s, math.floor)
        start_s = _steps((box.start_s + box.end_s - duration_s) / 2, step_s, round)
        return written(box._replace(start_s=start_s, end_s=start_s + duration_s))

    def _fits(self, box: Box, placed: Sequence[Box], keep_settings: bool) -> bool:
        overpass = self.overpass
        if not overpass.start_s < box.start_s < box.end_s < overpass.end_s or satellite_faults(overpass, box):
            return False
        if keep_settings and settings_faults(overpass, box, self._settings, self._flight.origin_s):
            return False
        return not clashes(self._passes, box, [*self._others, *placed])

    def _within_rolls(self, box: Box) -> Box:
        roll_deg = nearest_roll_deg(self.overpass, box.roll_deg)
        # Farther off, it would be a strip of other ground.
        near = abs(roll_deg - box.roll_deg) < 2 * self.overpass.widest_half_deg(roll_deg)
        return box._replace(roll_deg=roll_deg) if near else box

    def _nearer_nadir(self, box: Box, share: float, width_km: float) -> Box:
        """Moved by a share of its width."""
        if not box.aim:
            turn_deg = min(share * 2 * self.overpass.widest_half_deg(box.roll_deg), abs(box.roll_deg))
            return box._replace(roll_deg=box.roll_deg - math.copysign(turn_deg, box.roll_deg))
        (lon,), (lat,) = self.overpass.frame.track(np.array([(box.start_s + box.end_s) / 2]))
        towards_deg = GEOD.inv(*box.aim[:2], lon, lat)[0]
        start, end = (GEOD.fwd(*at, towards_deg, 1000 * share * width_km)[:2] for at in (box.aim[:2], box.aim[2:]))
        return box._replace(aim=(*start, *end))


def _later(box: Box, seconds: float) -> Box:
    return box._replace(start_s=box.start_s + seconds, end_s=box.end_s + seconds)


def _part(box: Box, first: float, last: float) -> Box:
    """Between two shares of its length."""
    start_s, end_s = (box.start_s + share * (box.end_s - box.start_s) for share in (first, last))
    if not box.aim:
        return box._replace(start_s=start_s, end_s=end_s)
    azimuth_deg, _, length_m = GEOD.inv(*box.aim)
    start, end = (GEOD.fwd(*box.aim[:2], azimuth_deg, share * length_m)[:2] for share in (first, last))
    return box._replace(start_s=start_s, end_s=end_s, aim=(*start, *end))


def _steps(time_s: float, step_s: float, rounding: Callable[[float], int]) -> float:
    return rounding(round(time_s / step_s, 4)) * step_s
