"""A strip that follows the mouse as far as its satellite can fly."""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..common.earth import GEOD
from ..model import Place, Strip, Take, take_of
from ..orbits.footprints import footprint, length_km
from ..orbits.passes import Box
from ..orbits.pointing import Pointing, pointing
from ..problem.replanning import written
from ..problem.retiming import Retimer
from .draft import PlanDraft

BODY, START, END, TURN = "body", "start", "end", "turn"
_HALVINGS = 7  # of the way from where the strip could go to where it cannot
_BRIEFEST_S = 0.001
_LEAST_M = 10.0  # so that a strip pushed past its other end still has a direction
_SHORTEST_KM = 1.0  # for a satellite that sets no limit


class Preview(NamedTuple):
    take: Take
    geometry: BaseGeometry
    seen: Pointing
    limit: str  # why it cannot be flown as the mouse asks, if so


class Drag:
    """The body of a roll-only strip moves sideways, and that of a steered one freely. Ends move along the strip."""

    def __init__(self, draft: PlanDraft, strip: Strip, grip: str, origin: Place) -> None:
        self._draft, self._number, self._grip = draft, strip.number, grip
        self._first = self._box = draft.roomy(take_of(strip))
        self._pass = draft.problem.passes[self._first.pass_number]
        self._satellite = draft.problem.flights[strip.satellite].satellite
        self._retimer = Retimer(draft.problem, self._first, draft.others(strip.number))
        self._origin = self._reached = origin

    @property
    def moved(self) -> bool:
        return self._box != self._first

    def to(self, place: Place) -> Preview:
        box, limit = self._try(place)
        if box is None:
            self._close_in(place)
        else:
            self._box, self._reached = box, place
        shape = footprint(self._pass, self._box, self._draft.problem.ground.surface)
        return Preview(self._draft.take(self._box), shape, pointing(self._pass, self._box), limit)

    def _close_in(self, blocked: Place) -> None:
        for _ in range(_HALVINGS):
            azimuth_deg, _, length_m = GEOD.inv(*self._reached, *blocked)
            middle = GEOD.fwd(*self._reached, azimuth_deg, length_m / 2)[:2]
            box = self._try(middle)[0]
            if box is None:
                blocked = middle
            else:
                self._box, self._reached = box, middle

    def _try(self, place: Place) -> tuple[Box | None, str]:
        """The strip for a place of the mouse, if it can be flown, and the limit that it runs into."""
        wished, held = self._steered(place) if self._first.aim else self._rolled(place)
        faults = self._faults(held)
        if faults and held.aim:
            retimed = self._retimer.nearest(held)
            if retimed is not None and not self._faults(written(retimed)):
                return written(retimed), ""
        if faults:
            return None, faults[0]
        return held, "".join(self._faults(wished)[:1]) if wished != held else ""

    def _faults(self, box: Box) -> list[str]:
        return self._draft.faults(box, self._number)

    def _rolled(self, place: Place) -> tuple[Box, Box]:
        """The strip that the mouse asks for, and the nearest within the limits on roll and length."""
        first, overpass = self._first, self._pass
        lon, lat = np.array([self._origin, place]).T
        times_s, rolls_deg = overpass.frame.locate(overpass.frame.surface.to_xyz(lon, lat))
        if self._grip == BODY:
            wished = first._replace(roll_deg=first.roll_deg + float(rolls_deg[1] - rolls_deg[0]))
            allowed = [min(max(wished.roll_deg, low), high) for low, high in overpass.roll_ranges_deg]
            roll_deg = min(allowed, key=lambda roll: abs(roll - wished.roll_deg), default=first.roll_deg)
            # Its length changes a little with its roll, which matters to a strip that is at a limit.
            held = self._fitted(first._replace(roll_deg=roll_deg), first.start_s, first.end_s - first.start_s, 1)
            return written(held._replace(roll_deg=wished.roll_deg)), held
        held_s, other_s, inward = (
            (first.start_s, first.end_s, 1) if self._grip == START else (first.end_s, first.start_s, -1)
        )
        held_s = self._on_step(min(max(held_s + times_s[1] - times_s[0], overpass.start_s), overpass.end_s))
        asked_s = max(inward * (other_s - held_s), _BRIEFEST_S)
        # At a limit the other end comes along, which is how a scene of fixed length is moved.
        return _between(first, held_s, held_s + inward * asked_s), self._fitted(first, held_s, asked_s, inward)

    def _fitted(self, box: Box, end_s: float, asked_s: float, inward: int) -> Box:
        """The strip from one end that lasts as nearly as long as asked as its satellite allows."""
        for _ in range(2):  # its speed over the ground depends a little on where it ends up
            shortest_s, longest_s = self._durations_s(box)
            box = _between(box, end_s, end_s + inward * min(max(asked_s, shortest_s), longest_s))
        return box

    def _durations_s(self, box: Box) -> tuple[float, float]:
        satellite = self._satellite
        speed_km_s = length_km(self._pass, box) / (box.end_s - box.start_s)
        shortest_km, longest_km = self._lengths_km()
        shortest_s = max(shortest_km / speed_km_s, satellite.min_duration_s or 0)
        longest_s = min(longest_km / speed_km_s, satellite.max_duration_s or math.inf)
        return self._on_step(shortest_s, math.ceil), self._on_step(longest_s, math.floor)

    def _lengths_km(self) -> tuple[float, float]:
        longest_km = self._satellite.max_length_km or math.inf
        return self._satellite.min_length_km or min(_SHORTEST_KM, longest_km), longest_km

    def _on_step(self, time_s: float, rounding: Callable[[float], int] = round) -> float:
        step_s = self._draft.problem.settings.time_step_s
        return rounding(round(time_s / step_s, 6)) * step_s if step_s and math.isfinite(time_s) else float(time_s)

    def _steered(self, place: Place) -> tuple[Box, Box]:
        """As `_rolled`. It keeps its start and its speed; other times are tried only if those fail."""
        if self._grip in (START, END):
            return self._stretched(place)
        azimuth_deg, _, length_m = GEOD.inv(*self._first.aim)
        *middle, back_deg = GEOD.fwd(*self._first.aim[:2], azimuth_deg, length_m / 2)
        if self._grip == TURN:
            back_deg += GEOD.inv(*middle, *place)[0] - GEOD.inv(*middle, *self._origin)[0]
        else:
            towards_deg, _, moved_m = GEOD.inv(*self._origin, *place)
            middle = GEOD.fwd(*middle, towards_deg, moved_m)[:2]
        start, end = (GEOD.fwd(*middle, back_deg, side * length_m / 2)[:2] for side in (1, -1))
        box = written(self._first._replace(aim=(*start, *end)))
        return box, box

    def _stretched(self, place: Place) -> tuple[Box, Box]:
        first = self._first
        fixed, held = (first.aim[:2], first.aim[2:]) if self._grip == END else (first.aim[2:], first.aim[:2])
        away_deg, inward_deg, length_m = GEOD.inv(*fixed, *held)
        towards_deg, _, moved_m = GEOD.inv(*self._origin, *place)
        asked_m = length_m - moved_m * math.cos(math.radians(towards_deg - inward_deg))
        speed_m_s = length_m / (first.end_s - first.start_s)

        def of_length(length_m: float) -> Box:
            held, other = (GEOD.fwd(*fixed, away_deg, at_m)[:2] for at_m in (asked_m, asked_m - length_m))
            duration_s = max(length_m / speed_m_s, self._satellite.min_duration_s or 0)
            end_s = first.start_s + self._on_step(math.ceil(duration_s * 1000) / 1000, math.ceil)
            return written(first._replace(end_s=end_s, aim=(*other, *held) if self._grip == END else (*held, *other)))

        shortest_km, longest_km = self._lengths_km()
        return of_length(max(asked_m, _LEAST_M)), of_length(min(max(asked_m, 1000 * shortest_km), 1000 * longest_km))


def _between(box: Box, one_s: float, other_s: float) -> Box:
    return written(box._replace(start_s=min(one_s, other_s), end_s=max(one_s, other_s)))


def ends_of(draft: PlanDraft, number: int) -> tuple[Place, Place]:
    """Of a strip's centre line, where it is held to be stretched."""
    box = draft.boxes[number - 1]
    seen = pointing(draft.problem.passes[box.pass_number], box)
    return (float(seen.lon_deg[0]), float(seen.lat_deg[0])), (float(seen.lon_deg[-1]), float(seen.lat_deg[-1]))
