"""What a move has to work with at a spot: the strips about it, and the passes that could image it."""

from __future__ import annotations

from collections.abc import Container

import numpy as np

from ...orbits.passes import Box
from ..cover import Cover
from .sources import Sources
from .spots import Spot, Spots

_ALONG_WEIGHT = 0.3  # in the distance to a strip, which is easier to lengthen than to shift
_NEAR_KM = 10.0  # strips nearer to a spot than this are as good as on it
_PASSES_PER_SCREENED = 50


class Neighbours:
    """Draws strips and passes at a spot, at random but with the likeliest first."""

    def __init__(self, cover: Cover, spots: Spots, sources: Sources, rng: np.random.Generator, screened: int) -> None:
        self._cover, self.spots, self._sources, self._rng = cover, spots, sources, rng
        self._passes = cover.problem.passes
        self._screened = min(cover.problem.choices // _PASSES_PER_SCREENED, screened)
        self.evenly = False  # whether narrow passes are as likely as wide ones

    def spot(self, point: int) -> Spot:
        """At a sample point."""
        return self.spots.at(self._cover.samples.xyz[:, point])

    def gap(self, among: np.ndarray | None = None) -> Spot | None:
        """At an uncovered point, of these or of all, drawn by its share of the loss."""
        cover = self._cover
        points = cover.gaps()[0] if among is None else cover.missed_of(among)
        if not len(points):
            return None
        running = cover.loss_of_each(points).cumsum()
        return self.spot(points[running.searchsorted(self._rng.random() * running[-1])])

    def strips(self, spot: Spot) -> list[Box]:
        """Nearest first, with noise so that the order varies."""
        boxes, found = self._cover.schedule.boxes, []
        for at, number in enumerate(spot.passes.tolist()):
            for box in boxes[number]:
                if box.aim:
                    across_km, along_km = self._cover.outline(box).distances_km(spot.xyz)
                else:
                    overpass, time_s, roll_deg = self._passes[number], spot.times_s.item(at), spot.rolls_deg.item(at)
                    across_km = max(abs(roll_deg - box.roll_deg) - overpass.core_deg, 0) * overpass.km_per_deg
                    along_km = max(box.start_s - time_s, time_s - box.end_s, 0) * overpass.speed_km_s
                found.append(((across_km + _ALONG_WEIGHT * along_km + _NEAR_KM) * (0.5 + self._rng.random()), box))
        return [box for _, box in sorted(found)]

    def blockers(self, spot: Spot) -> list[Box]:
        """The strips of one pass that reaches the spot, however far off they are: they may keep it from a gap."""
        boxes = self._cover.schedule.boxes
        busy = [number for number in spot.passes[spot.in_reach].tolist() if boxes[number]]
        if not busy:
            return []
        own = boxes[busy[int(self._rng.integers(len(busy)))]]
        time_s = own[int(self._rng.integers(len(own)))].start_s
        return sorted(own, key=lambda box: abs(box.start_s - time_s))

    def free_passes(self, spot: Spot, taken: Container[int], count: int) -> list[int]:
        """Open passes that reach the spot and have room for a strip."""
        numbers = spot.passes[spot.in_reach]
        odds = self._sources.is_open.take(numbers) * (1 if self.evenly else self.spots.odds.take(numbers))
        found: list[int] = []
        for number in numbers.take((odds / self._rng.exponential(size=len(numbers))).argsort()[::-1]).tolist():
            if len(found) == count or not self._sources.is_open[number]:
                break
            if number not in taken and not self._cover.schedule.full(self._passes[number]):
                found.append(number)
        return found

    def new_pass(self, spot: Spot, taken: Container[int]) -> list[int]:
        """One free pass, if there is any. Among many, it is one with much uncovered ground in line."""
        if self._screened < 2 or self._sources.steering:
            return self.free_passes(spot, taken, 1)
        numbers, odds = self.free_passes(spot, taken, self._screened), self.spots.odds
        least = 0.1 * max(odds.take(numbers), default=0)  # a look needs the pass's view, which is slow to make
        numbers[1:] = [number for number in numbers[1:] if odds[number] >= least]
        return sorted(numbers, key=lambda number: self._loss_in_line(spot, number))[-1:]

    def used_passes(self, spot: Spot, taken: Container[int]) -> list[int]:
        """Passes in use that reach the spot and have room for more."""
        schedule, hosts = self._cover.schedule, self._cover.problem.hosts.values()
        numbers = (
            number for number in spot.passes[spot.in_reach].tolist() if schedule.boxes[number] or number in hosts
        )
        return [number for number in numbers if number not in taken and not schedule.full(self._passes[number])]

    def _loss_in_line(self, spot: Spot, number: int) -> float:
        view, ranges_deg = self._cover.view(number, catch_up=False), self._passes[number].roll_ranges_deg
        roll_deg = min(max(spot.rolls_deg.item(spot.passes.searchsorted(number)), ranges_deg[0][0]), ranges_deg[-1][1])
        first, stop = view.rolls_deg.searchsorted(
            (roll_deg - view.overpass.core_deg, roll_deg + view.overpass.core_deg)
        ).tolist()
        return self._cover.loss_at(view.points[first:stop])
