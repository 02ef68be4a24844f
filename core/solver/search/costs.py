"""The one number by which the search compares a plan before and after a move, and the limits that it must keep."""

from __future__ import annotations

import math

import numpy as np

from ...orbits.passes import Box, Pass
from ...problem.problem import Problem
from ..cover import Cover
from ..goal import Goal
from ..limits import Limits
from ..offer import Charges
from .sources import Sources
from .spots import largest_km2

_FREE_IMAGERY = 0.01  # of a middling pass's price: even free imagery is not taken for nothing
_MEMORY = 0.9  # of the weakest strip's worth, from one drop to the next


class CostEvaluator:
    """Counts everything in the weight of ground: a strip must gain more than it and its imagery are charged."""

    def __init__(self, cover: Cover, goal: Goal, sources: Sources) -> None:
        self._cover, self._goal, self._sources = cover, goal, sources
        self._per_strip, self._per_km2 = _relative_prices(cover, goal)
        self.least_gain = 0.0  # that any strip must bring
        self.imagery_charge = 0.0  # for each km² of `spend`
        self._was_full = False  # whether any plan has had as many strips as the user allows
        self.restrict(Limits(), thrifty=False)

    def restrict(self, limits: Limits, thrifty: bool) -> None:
        """A `thrifty` search works on the cost, more than on coverage."""
        self.limits, self.thrifty = limits, thrifty
        self.by_area = thrifty and self._goal.name == "cheapest"  # only imagery counts, and not strips or their time
        self.weakest = 0.0  # what the strips that were last dropped for a limit were worth

    def binding(self) -> Limits:
        """The limits that should shape a move. One that the user has set, and that no plan reaches, changes nothing."""
        self._was_full |= len(self._cover.strips) >= self._goal.most_strips
        is_idle = self.limits.strips == self._goal.most_strips and not self._was_full
        return self.limits._replace(strips=math.inf) if is_idle else self.limits

    def cost(self) -> float:
        """Of the cover's plan."""
        return self._cover.loss + self.least_gain * len(self._cover.strips) + self.imagery_charge * self.spend()

    def spend(self) -> float:
        """The strips' price in km² of imagery, with what a late finish adds."""
        strips, per_strip, per_km2 = self._cover.strips, self._per_strip, self._per_km2
        spend = sum([per_strip[box[0]] + per_km2[box[0]] * placed.area_km2 for box, placed in strips.items()])
        if self.thrifty and not self.by_area:
            spend *= self._goal.lateness(max((box.end_s for box in strips), default=0.0))
        return spend

    def charges(self, number: int) -> Charges:
        """For a strip in a pass."""
        per_strip = self.least_gain + self.imagery_charge * self._per_strip[number]
        return Charges(per_strip, self.imagery_charge * self._per_km2[number], self.by_area)

    def spare_strips(self) -> float:
        """How many more strips the limit allows; negative beyond it."""
        return self.limits.strips - len(self._cover.strips)

    def spare_passes(self) -> float:
        """Likewise."""
        limited = self.limits.passes < math.inf
        return self.limits.passes - self._cover.problem.passes_used(self._cover.strips) if limited else math.inf

    def in_use(self, number: int) -> bool:
        """Whether a further strip in this pass adds nothing to the number of passes."""
        return bool(self._cover.schedule.boxes[number]) or number in self._cover.problem.hosts.values()

    def is_full(self) -> bool:
        """Whether a further strip needs another to go."""
        return self.spare_strips() < 1 or (self.spare_passes() < 1 and not self._sources.steering)

    def within_limits(self) -> bool:
        """Of the numbers of strips and passes. The sources of offers keep the other limits."""
        return self.spare_strips() >= 0 and self.spare_passes() >= 0

    def drop_weakest(self, boxes: list[Box]) -> None:
        """Of these strips, drop the one that is worth least. If there are too many passes, drop all of one pass."""
        if self.spare_passes() >= 0:
            worth, box = min((self._net_worth(box), box) for box in boxes)
            dropped = [box]
        else:
            in_pass = self._cover.schedule.boxes
            numbers = {box.pass_number for box in boxes}
            worth, number = min((sum(map(self._net_worth, in_pass[number])), number) for number in numbers)
            dropped = list(in_pass[number])
        for box in dropped:
            self._cover.remove(box)
        self.weakest += (max(worth / len(dropped), 0) - self.weakest) * (1 - _MEMORY if self.weakest else 1)

    def _net_worth(self, box: Box) -> float:
        cover, number = self._cover, box.pass_number
        spend = self._per_strip[number] + self._per_km2[number] * cover.strips[box].area_km2
        return cover.worth(box) - self.imagery_charge * spend


def _relative_prices(cover: Cover, goal: Goal) -> tuple[list[float], list[float]]:
    """Each pass's price per strip and per km², in km² of the imagery of a middling pass."""
    passes = cover.problem.passes
    per_strip, per_km2 = np.array([goal.price(overpass.craft) for overpass in passes]).T
    rates = per_km2 + per_strip / [max(largest_km2(overpass), overpass.craft.swath_km**2) for overpass in passes]
    unit = float(np.median(rates[rates > 0])) if rates.any() else 1.0
    scale = _efficiency(cover.problem)
    return (scale * per_strip / unit).tolist(), (scale * np.maximum(per_km2 / unit, _FREE_IMAGERY)).tolist()


def _efficiency(problem: Problem) -> float:
    """Roughly twice the share of its imagery that a plan can put to use, and at most 1.

    Ground in specks takes far more imagery than it has area. Charges are lowered to match, or no strip would pay.
    """
    ground, passes = problem.ground, problem.open_passes
    swath_km = min(overpass.craft.swath_km for overpass in passes)
    shortest_km = min(map(_shortest_km, passes))
    areas_km2 = np.array([part.area_km2 for part in ground.parts] or [1.0])
    imagery_km2 = np.maximum(areas_km2, swath_km * np.maximum(np.sqrt(areas_km2), shortest_km)).sum()
    return min(2 * ground.area_km2 / float(imagery_km2), 1.0)


def _shortest_km(overpass: Pass) -> float:
    least_km = overpass.craft.satellite.min_length_km if overpass.craft.agile else None
    return max(overpass.min_s * overpass.speed_km_s, least_km or 0.0)
