"""A plan's strips as boxes, and whether another strip can join them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import cast

import numpy as np

from ..common.i18n import tr
from ..errors import InputError
from ..ground.relief import Bounds, box_of_terrain, outside
from ..inputs.heights.needs import box_deg
from ..model import Strip, Take
from ..orbits.passes import Box, Pass
from ..orbits.pointing import Pointing, pointing
from ..orbits.propagation import PropagationError
from ..orbits.steered import edges_of
from ..problem.flyable import clashes, satellite_faults, settings_faults
from ..problem.problem import Problem
from ..problem.refitting import LONGEST_FRAME
from ..problem.replanning import box_of, lock, take_from

_ROOM_S = 300.0  # how far one drag can take a strip's ends: about 2,000 km
_ROUNDING_S = 0.002
_EDGE_SAMPLES = 17


class PlanDraft:
    """A plan's strips as boxes in their passes, beside which an edit can be tried before it is made.

    `problem` is a copy of the one given, with these strips' locks.
    """

    def __init__(self, problem: Problem, takes: Sequence[Take], strips: Sequence[Strip]) -> None:
        """Each take stands for one of `strips`, of which only the id, the status and the lock are used."""
        self.problem = problem = replace(
            problem, passes=list(problem.open_passes), locked=[], takes={}, warnings=list(problem.warnings)
        )
        locked = [strip.held for strip in strips]
        self.origin_s = cast(float, problem.origin_s)
        self._flown: dict[str, list[Pass]] = defaultdict(list)
        for overpass in problem.passes:
            self._flown[overpass.craft.name].append(overpass)
        lock(problem, [take for take, held in zip(takes, locked) if held])
        locks = iter(problem.locked)
        self.boxes = [next(locks) if held else self._box(take) for take, held in zip(takes, locked)]
        problem.known = dict(zip(self.boxes, strips))
        self._numbers = {box: number for number, box in enumerate(self.boxes, 1)}

    def others(self, number: int | None) -> list[Box]:
        return [box for box in self.boxes if self._numbers[box] != number]

    def host(self, take: Take) -> Pass | None:
        """The open pass that a strip, or the take that stands for a pass, lies in."""
        box = box_of(take, 0, self.origin_s)
        return next((one for one in self._flown[take.satellite] if _meets(one, take.satellite, box)), None)

    def roomy(self, take: Take) -> Box:
        """The strip in a pass of its own, which goes on well beyond its ends."""
        flight = self.problem.flights[take.satellite]
        box = box_of(take, len(self.problem.passes), self.origin_s)
        room_s = min(_ROOM_S, (LONGEST_FRAME * flight.orbit.period_s - (box.end_s - box.start_s)) / 2)
        if room_s <= 0:
            raise InputError(tr("A strip cannot last longer than half an orbit."))
        try:
            overpass = flight.cut(box.start_s - room_s, box.end_s + room_s, constrained=False)
        except PropagationError:
            raise InputError(tr("It lies outside the dates.")) from None
        overpass.number, overpass.seen_s = box.pass_number, (box.start_s, box.end_s)
        self.problem.passes.append(overpass)
        return box

    def faults(self, box: Box, instead_of: int | None = None) -> list[str]:
        """Why a strip cannot be flown, in whole sentences. A clash names the other strip."""
        problem = self.problem
        overpass = problem.passes[box.pass_number]
        found = satellite_faults(overpass, box) + settings_faults(overpass, box, problem.settings, self.origin_s)
        if any(_meets(other, overpass.craft.name, box) for other in problem.ruled_out):
            found.append(tr("Its pass is ruled out. Allow that pass first."))
        for booking in (taker for other, taker in problem.booked.items() if _meets(other, overpass.craft.name, box)):
            message = tr("Its pass is ordered by {plan}.") if booking.plan else tr("Its pass was spent on strip {id}.")
            found.append(message.format(plan=booking.plan, id=booking.id))
        if not found and self._leaves_terrain(box):
            found.append(tr("It reaches beyond the terrain that the plan keeps round its region."))
        return found or self.clashes(box, instead_of)

    def clashes(self, box: Box, instead_of: int | None = None) -> list[str]:
        message = tr("It clashes with strip {number}: {reason}")
        return [
            message.format(number=self.problem.known[clash.other].id, reason=clash.message)
            for clash in clashes(self.problem.passes, box, self.others(instead_of))
        ]

    def checked(self, take: Take, instead_of: int | None = None) -> tuple[Take, Pointing]:
        """The take with the place where it lies. Raises InputError, with the reasons, if it cannot be flown."""
        if take.end_utc <= take.start_utc:
            raise InputError(tr("It does not end after it starts."))
        box = self.roomy(take)
        try:
            if faults := self.faults(box, instead_of):
                raise InputError(" ".join(faults))
            return self.take(box), pointing(self.problem.passes[box.pass_number], box)
        finally:
            self.problem.passes.pop()

    def take(self, box: Box) -> Take:
        return take_from(self.problem, box)

    @cached_property
    def _known_ground(self) -> list[Bounds]:
        """The terrain, and the box for which it was read: there its edge is that of the user's file. Empty for all."""
        problem = self.problem
        kept = problem.terrain and box_of_terrain(problem.terrain)
        if not kept:
            return []
        return [kept, box_deg(problem.region, [flight.satellite for flight in problem.flights.values()])]

    def _leaves_terrain(self, box: Box) -> bool:
        if not self._known_ground:
            return False
        edges = edges_of(self.problem.passes[box.pass_number], box, np.linspace(box.start_s, box.end_s, _EDGE_SAMPLES))
        lon, lat = self.problem.ground.surface.to_xy(edges.reshape(3, -1))
        return bool(np.all([outside(known, lon, lat) for known in self._known_ground], axis=0).any())

    def _box(self, take: Take) -> Box:
        overpass = self.host(take)
        if overpass:
            box = box_of(take, overpass.number, self.origin_s)
            if overpass.start_s - _ROUNDING_S <= box.start_s and box.end_s <= overpass.end_s + _ROUNDING_S:
                return box
        return self.roomy(take)


def _meets(overpass: Pass, satellite: str, box: Box) -> bool:
    return overpass.craft.name == satellite and overpass.start_s <= box.end_s and box.start_s <= overpass.end_s
