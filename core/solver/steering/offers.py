"""Proposing a steered strip, and fitting it to the uncovered ground.

A proposal is a rough centre line and a time. Fitting finds a slot for it in the pass, draws the strip that results,
and moves the line to where that strip gains most. The width depends on the place and the time, so this is repeated.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...common.earth import left_of, unit
from ...orbits.passes import Box, Pass
from ...orbits.rules import most_strips, pass_window_s
from ...orbits.steered import SteeredFrame, heading
from ...problem.flyable import satellite_faults
from ...problem.replanning import written
from ..cover import Cover
from ..offer import Charges, Offer
from ..params import SearchParams
from .fitting import Leeway, Wanted, refitted
from .proposal import StripRequest, propose
from .timetable import Agenda, Opening, PassTimetable, Slot

FAR_S = 1_000.0  # a wish that lies this far off means "as early as can be", or as late
_SHORTENINGS = 2  # of a line that finds no slot
_ROOMY_S = 90.0  # a longer opening is no more likely to be tried
_USUAL_TURN_S = 15.0
_SETTLED, _UNMOVED = 1 / 30, 2e-4  # of its width: a strip that moves less needs one more look, or none


class Front(NamedTuple):
    """What a sweep asks of its next strip."""

    points: np.ndarray  # the sample points that are still ahead of it
    across: np.ndarray  # the direction in which it advances: the strip runs square to this, and hugs the ground's edge
    hop_km: float  # the longest stretch without wanted ground that the strip may cross
    lead_s: float  # the wished time, counted from when the ground is abeam


class _Task(NamedTuple):
    """What stays the same while one strip is fitted."""

    agenda: Agenda
    at: int  # so many strips of the agenda come before it
    wanted: Wanted
    charges: Charges
    charge_km: float = 0.0  # for each km of its length, where that is more than `charges` come to
    hop_km: float = math.inf
    side: int = 0  # as in `Leeway`


def some_hop_km(swath_km: float, cover: Cover, by_area: bool, rng: np.random.Generator) -> float:
    """A limit on the stretch without wanted ground that a strip may cross. Where only imagery counts, it is short."""
    if by_area:
        return float(min(3 * cover.samples.spacing_km * 2 ** rng.random(), swath_km))
    return swath_km / max(rng.uniform(-1, 1), 1e-3)


class SteeredOffers:
    """The steered offers of one agile pass."""

    def __init__(self, cover: Cover, overpass: Pass, rng: np.random.Generator, params: SearchParams) -> None:
        self._cover, self._pass, self._rng, self._params = cover, overpass, rng, params
        self._swath_km, self._speed_km_s = overpass.craft.swath_km, overpass.craft.satellite.scan_speed_km_s
        self.timetable = PassTimetable(cover.problem, overpass)
        self._envelope = self.timetable.envelope
        self.rounds = 0.0  # of fitting, so far
        self.cramped = False  # whether the last new strip lacked time
        self.fitted = False  # and whether it got as far as being fitted

    def over(self, anchor: np.ndarray, charges: Charges, front: Front | None = None) -> Offer | None:
        """A new strip over a place."""
        aim, self.cramped, self.fitted = self._envelope.within_reach(anchor), False, False
        if math.dist(aim, anchor) > self._swath_km or not (agenda := self._agenda()):
            return None
        self.cramped = True
        if not (chosen := self._opening(aim, agenda, charges, front)):
            return None
        (opening, wished_s), wanted = chosen, self._wanted(front.points if front else None)
        request = self._request(aim, opening, wished_s, charges, front)
        self.rounds += 0.5
        if not (proposal := propose(self._envelope, wanted, request, self._rng)):
            return None
        ends = proposal.ends
        along = unit(ends[:, 1] - ends[:, 0])
        side = int(math.copysign(1, front.across @ left_of(along, aim))) if front else 0
        task = _Task(agenda, opening.at, wanted, charges, proposal.charge_km, request.hop_km, side)
        to_anchor_km = float(along @ (aim - ends[:, 0]))
        stub = ends[:, :1] + np.outer(along, to_anchor_km + np.array([-0.5, 0.5]) * self._envelope.shortest_km)
        wished_s -= to_anchor_km / self._speed_km_s
        if not (slot := self._slot(ends, stub, wished_s, task)):
            return None
        self.fitted = True
        self.cramped = proposal.cramped or slot.line.length_km < 0.9 * math.dist(*ends.T)
        return self._fit(slot, wished_s, task, self._swath_km / 4, self._params.moves.fitting_rounds)

    def instead_of(self, box: Box, charges: Charges, vary: bool) -> Offer | None:
        """A better place for a strip that has just been removed. To `vary` it is to try another time or azimuth too."""
        if not (agenda := self._agenda()):
            return None
        line, rng = self.timetable.entry(box).line, self._rng
        task = _Task(agenda, sum(other.box.start_s < box.start_s for other in agenda.entries), self._wanted(), charges)
        aside_km = self._swath_km / 2 * 0.02 ** rng.random()  # small moves close cracks, and large ones find room
        if line and not vary:
            return self._fit(Slot(box, line, (), math.inf), box.start_s, task, aside_km, 1)
        ends = line.ends if line else self._pass.frame.ground(np.array(box[1:3]), np.array(box.roll_deg))
        ends, wished_s, at = self._varied(ends, box, task)
        task = task._replace(at=at)
        slot = self._slot(ends, None, wished_s, task, insist=rng.random() < 0.5)
        return slot and self._fit(slot, slot.box.start_s, task, aside_km, 2)

    def ended_at(self, box: Box, end_s: float) -> Box | None:
        """The same scan, ended sooner, if it still keeps its satellite's limits."""
        lon, lat, _ = SteeredFrame(self._pass, box).aim(np.array([round(end_s, 3)]))
        shorter = written(box._replace(end_s=end_s, aim=(*box.aim[:2], lon[0], lat[0])))
        return None if satellite_faults(self._pass, shorter) else shorter

    def _opening(
        self, aim: np.ndarray, agenda: Agenda, charges: Charges, front: Front | None
    ) -> tuple[Opening, float] | None:
        """Where in the pass to image a place, and at what time if that can be had."""
        if not (openings := self.timetable.openings(aim, agenda)):
            return None
        if not front:
            opening = max(openings, key=lambda one: min(one.last_s - one.first_s, _ROOMY_S) * self._rng.random())
            return opening, self._some_time_s(opening, charges)
        wished_s = self._envelope.ephemeris.abeam(tuple(aim.tolist()))[0] + front.lead_s

        def merit_s(opening: Opening) -> float:
            first_s, last_s = opening.as_it_stands_s()
            if front.lead_s:
                return last_s - first_s
            return min(last_s - first_s, 2 * _USUAL_TURN_S) - max(first_s - wished_s, wished_s - last_s, 0) / 4

        return max(openings, key=merit_s), wished_s

    def _request(
        self, aim: np.ndarray, opening: Opening, wished_s: float, charges: Charges, front: Front | None
    ) -> StripRequest:
        """Time in a pass is scarce, so some requests pass over ground that is sparse or far away."""
        rng, problem = self._rng, self._cover.problem
        first_s, last_s = sorted(opening.as_it_stands_s(_USUAL_TURN_S))
        time_s = min(max(min(max(wished_s, first_s), last_s), opening.first_s), opening.last_s)
        along = left_of(front.across, aim) if front else None
        if (azimuth_deg := problem.settings.strip_azimuth_deg) is not None:
            along = heading(*problem.ground.surface.to_xy(aim[:, None]), np.array([azimuth_deg]))[:, 0]
        return StripRequest(
            aim,
            time_s,
            opening,
            self._longest_km(),
            charges.per_km2,
            thrift=0.0 if front else max(rng.uniform(-0.3, 0.8), 0) ** 2,
            hop_km=front.hop_km if front else some_hop_km(self._swath_km, self._cover, charges.by_area, rng),
            azimuths=int(rng.integers(2, self._params.moves.azimuths + 1)),
            along=along,
            side=front.across if front else None,
        )

    def _varied(self, ends: np.ndarray, box: Box, task: _Task) -> tuple[np.ndarray, float, int]:
        """A strip's ends, start and place in the agenda: in any opening, a little retimed, reversed, or turned."""
        rng, middle = self._rng, ends.mean(axis=1)
        draw = rng.random()
        if draw < 0.35 and (openings := self.timetable.openings(middle, task.agenda)):
            opening = openings[int(rng.integers(len(openings)))]
            free_to_turn = self._pass.craft.satellite.scan == "both" or not task.agenda.entries
            ends = ends[:, ::-1] if rng.random() < (0.5 if free_to_turn else 0.15) else ends
            return ends, self._some_time_s(opening, task.charges) - (box.end_s - box.start_s) / 2, opening.at
        if draw < 0.65:
            return ends, box.start_s + rng.normal() * rng.random() * _USUAL_TURN_S, task.at
        if draw < 0.75:
            return ends[:, ::-1], box.start_s, task.at
        half = (ends[:, 1] - ends[:, 0]) / 2
        half_km = math.sqrt(half @ half)
        turn = rng.normal() * rng.random() * min(self._swath_km / half_km, 1)
        half = half * math.cos(turn) + left_of(half, middle) * half_km * math.sin(turn)
        return middle[:, None] + np.outer(half, [-1, 1]), box.start_s, task.at

    def _fit(self, slot: Slot, wished_s: float, task: _Task, aside_km: float, rounds: int) -> Offer | None:
        """The best of a strip and its refits. In a sweep it is the last, which hugs the edge best."""
        best, charges, outline = None, task.charges, self._cover.outline(slot.box)
        # No refit moves far, so only the ground in line matters from here on.
        beyond_km = min(self._longest_km(), task.hop_km)
        near = outline.near(task.wanted.xyz, 3 * aside_km + outline.width_km / 4, beyond_km)[0]
        wanted = Wanted(task.wanted.xyz.take(near, axis=1), task.wanted.weights.take(near))
        while True:
            box, line, outline = slot.box, slot.line, self._cover.outline(slot.box)
            worth = float(wanted.weights.take(outline.inside(wanted.xyz)).sum())
            worth -= charges.per_km2 * outline.area_km2
            if worth > (best.worth - 1e-4 * abs(best.worth) if best and not task.side else charges.least):
                best = best if self._cover.repeats(box) else Offer(worth, box, slot.retimed)
            if not rounds:
                return best
            self.rounds += 1
            refit = refitted(outline, wanted, self._leeway(slot, outline.width_km, task, aside_km))
            if not refit or refit.moved_km < _UNMOVED * outline.width_km:
                return best
            if abs(wished_s - box.start_s) < 1:  # keep passing each place at the same time, so that the widths stay
                wished_s = box.start_s + refit.later_km / line.length_km * (box.end_s - box.start_s)
            if not (found := self._slot(refit.ends, line.ends, wished_s, task)):
                return best
            slot, aside_km = found, min(aside_km, max(refit.moved_km, aside_km / 4))
            rounds = 0 if refit.moved_km < _SETTLED * outline.width_km else rounds - 1

    def _leeway(self, slot: Slot, width_km: float, task: _Task, aside_km: float) -> Leeway:
        spacing_km, samples, charges = self._cover.samples.spacing_km, self._params.samples, task.charges
        return Leeway(
            aside_km,
            self._envelope.tilts(slot.line),
            longest_km=min(self._longest_km(), slot.line.length_km + slot.spare_s * self._speed_km_s),
            overrun_km=spacing_km * min(samples.overrun_points * spacing_km / width_km, 0.7),
            charge_km=max(task.charge_km, charges.per_km2 * width_km),
            side=task.side,
            overlap_km=spacing_km * min(samples.overlap_points * spacing_km / slot.line.length_km, 0.3),
        )

    def _slot(
        self, ends: np.ndarray, safe: np.ndarray | None, wished_s: float, task: _Task, insist: bool = False
    ) -> Slot | None:
        """A slot for a line. If time is lacking, the line is shortened on the way towards a `safe` one."""
        longest_s = self._cover.schedule.longest_s(self._pass)
        for _ in range(1 + _SHORTENINGS):
            if not (line := self._envelope.line(ends)):
                break
            found = self.timetable.slot(line, wished_s, task.at, task.agenda, longest_s, insist)
            if isinstance(found, Slot):
                return found
            excess_km = found * self._speed_km_s
            if safe is None or (grown_km := line.length_km - math.dist(*safe.T)) <= excess_km / 3:
                break
            ends = safe + (ends - safe) * (min(max(1 - 1.2 * excess_km / grown_km, 0), 0.9) if excess_km else 0.5)
        return None

    def _some_time_s(self, opening: Opening, charges: Charges) -> float:
        """As early or as late as can be, when strips are widest; in the middle, when they are narrowest; or between."""
        draw = self._rng.uniform(0.45, 0.8) if charges.by_area else self._rng.random()
        if draw < 0.5:
            return opening.first_s - FAR_S if self._rng.random() < 0.5 else opening.last_s + FAR_S
        return opening.first_s + (opening.last_s - opening.first_s) * (0.5 if draw < 0.65 else self._rng.random())

    def _longest_km(self) -> float:
        return min(self._envelope.longest_km, self._cover.schedule.longest_s(self._pass) * self._speed_km_s)

    def _agenda(self) -> Agenda | None:
        """None if the satellite can take no further strip in this pass."""
        overpass, near_s = self._pass, pass_window_s(self._pass.craft.period_s)
        rivals = sorted(self._cover.schedule.rivals(overpass), key=lambda box: box.start_s)
        taken = sum(overpass.start_s - near_s < box.start_s < overpass.end_s + near_s for box in rivals)
        if taken >= most_strips(overpass.craft) or self._longest_km() < self._envelope.shortest_km:
            return None
        return self.timetable.agenda(rivals, self._cover.strips)

    def _wanted(self, among: np.ndarray | None = None) -> Wanted:
        points, weights = self._cover.gains(self._pass, among)
        return Wanted(self._cover.samples.xyz.take(points, axis=1), weights)
