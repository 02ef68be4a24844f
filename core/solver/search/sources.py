"""Asking any pass for an offer, whether it rolls, steers or can do both."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache, partial

import numpy as np

from ...common.monitor import Monitor
from ...ground.index import PointIndex
from ...orbits.passes import Box
from ..cover import Cover
from ..goal import COARSENESS_STEP, FINISH_STEP_S, Goal
from ..limits import Allowance, Limits, allowance, coarseness_by_angle
from ..offer import Charges, Offer
from ..params import SearchParams
from ..rolling import RollOffers
from ..steering.offers import Front, SteeredOffers
from .spots import Spot

_MEMORY = 0.95  # of the scarcity of time, from one request to the next


class Sources:
    """The open passes as sources of offers. It counts the search's steps."""

    def __init__(self, cover: Cover, goal: Goal, rng: np.random.Generator, params: SearchParams) -> None:
        self._cover, self._problem, self._rng, self._params = cover, cover.problem, rng, params
        self._coarseness = cache(partial(coarseness_by_angle, goal=goal))
        self._rolling: dict[int, RollOffers] = {}
        self._steered: dict[int, SteeredOffers] = {}
        self._allowances: dict[int, Allowance] = {}  # of the passes that the limits leave open
        self._allowed_for: Limits | None = None
        self.is_open = np.ones(self._problem.choices, dtype=bool)
        self.steering = False  # whether any pass may take steered strips
        self.steps = 0.0
        self.cramped = False  # whether the last new steered strip lacked time
        self.worthless = False  # or had time, but was not worth having
        self.scarcity = 0.0  # the share of the latest new steered strips that lacked time

    def restrict(self, limits: Limits, steering: bool) -> None:
        """Keep within these limits from now on. Without `steering`, agile passes only roll."""
        passes, limits = self._problem.open_passes, Limits(minute=limits.minute, grade=limits.grade)
        if limits != self._allowed_for:
            left = (allowance(overpass, limits, self._coarseness) for overpass in passes)
            self._allowances, self._allowed_for = {number: one for number, one in enumerate(left) if one}, limits
            self._rolling.clear()
            for number in self._steered.keys() & self._allowances.keys():
                self._steered[number].timetable.restrict(self._allowances[number])
        self.is_open = np.zeros(len(passes), dtype=bool)
        self.is_open[[number for number in self._allowances if steering or number in self._problem.rolling]] = True
        self.steering = steering and any(passes[number].craft.agile for number in self._allowances)

    def steers(self, number: int) -> bool:
        """Whether a pass may take steered strips now."""
        return self.steering and self._problem.passes[number].craft.agile and number in self._allowances

    def over(self, number: int, spot: Spot, charges: Charges, front: Front | None = None) -> Offer | None:
        """A new strip of a pass, at or near a spot. One for the `front` of a sweep is always steered."""
        if not self.is_open[number] or self._cover.schedule.full(self._problem.passes[number]):
            return None
        self.steps += 1
        if not front and self._rolls(number, 0.0 if charges.by_area else self._params.moves.rolled):
            return self._roll_offers(number).over(spot.time_s(number), charges)
        if not self.steers(number):
            return None
        source = self._steered_offers(number)
        offer = source.over(spot.xyz, charges, front)
        self.cramped, self.scarcity = source.cramped, _MEMORY * self.scarcity + (1 - _MEMORY) * source.cramped
        self.worthless = source.fitted and not (offer or source.cramped)
        return self._counted(source, offer)

    def instead_of(self, box: Box, charges: Charges, vary: bool = False) -> Offer | None:
        """A better place in its pass for a strip that has just been removed. To `vary` it may turn or retime it too."""
        number = box.pass_number
        self.steps += 1
        if self.is_open[number] and not box.aim and self._rolls(number, 0.5 if vary else 1.0):
            return self._roll_offers(number).instead_of(box, charges)
        if not self.steers(number):
            return None
        source = self._steered_offers(number)
        return self._counted(source, source.instead_of(box, charges, vary))

    def ended_at(self, box: Box, end_s: float) -> Box | None:
        """The same strip, ended sooner, if it still keeps its satellite's limits."""
        overpass = self._problem.passes[box.pass_number]
        overpass = overpass if box.aim else self._problem.rolling.get(box.pass_number, overpass)
        end_s = float(overpass.step_up(end_s))
        if end_s - box.start_s <= max(overpass.min_s, 2 * overpass.pad_s):
            return None
        return self._steered_offers(box.pass_number).ended_at(box, end_s) if box.aim else box._replace(end_s=end_s)

    def flyable(self, boxes: Sequence[Box]) -> list[Box]:
        """A scan may turn a satellite faster than a slew can, so removing a strip can leave too little time."""
        kept, passes = list(boxes), self._problem.passes
        for number in sorted({box.pass_number for box in boxes} & self._steered.keys()):
            own = (box for box in kept if passes[box.pass_number].craft is passes[number].craft)
            late = self._steered[number].timetable.out_of_turn(sorted(own, key=lambda box: box.start_s))
            kept = [box for box in kept if box not in late]
        return kept

    def first_in_reach(self, xyz: np.ndarray, criterion: str, monitor: Monitor) -> np.ndarray:
        """For each point, the first minute or the best grade at which any pass could image it."""
        index, figures = PointIndex(xyz), np.full(xyz.shape[1], np.inf)
        for overpass in self._problem.open_passes:
            monitor.check()
            if criterion == "minute" and figures.max() < overpass.seen_s[0] // FINISH_STEP_S:
                break
            points, times_s, rolls_deg = overpass.locate(index)
            if criterion == "minute":
                own = (times_s - overpass.lead_s) // FINISH_STEP_S
            else:
                coarseness = np.interp(np.abs(rolls_deg) - overpass.core_deg, *self._coarseness(overpass))
                own = np.floor(np.log(coarseness) / math.log(COARSENESS_STEP))
            figures[points] = np.minimum(figures[points], own)
        return figures

    def _rolls(self, number: int, chance: float) -> bool:
        """Whether to ask a pass for a roll-only strip. Such offers know only of roll-only neighbours."""
        overpass = self._problem.passes[number]
        if not overpass.craft.agile:
            return True
        # One pass meets the same cloud each time, which only steered offers know.
        mixed = any(rival.aim or self._problem.weather for rival in self._cover.schedule.rivals(overpass))
        return number in self._problem.rolling and not mixed and (not self.steering or self._rng.random() < chance)

    def _counted(self, source: SteeredOffers, offer: Offer | None) -> Offer | None:
        self.steps += self._params.effort.steered_steps * (source.rounds + (len(offer.retimed) / 2 if offer else 0))
        source.rounds = 0
        return offer

    def _roll_offers(self, number: int) -> RollOffers:
        if number not in self._rolling:
            overpass = self._problem.rolling[number]
            self._rolling[number] = RollOffers(self._cover, overpass, self._allowances[number], self._params.samples)
        return self._rolling[number]

    def _steered_offers(self, number: int) -> SteeredOffers:
        if number not in self._steered:
            self._steered[number] = SteeredOffers(self._cover, self._problem.passes[number], self._rng, self._params)
            if number in self._allowances:
                self._steered[number].timetable.restrict(self._allowances[number])
        return self._steered[number]
