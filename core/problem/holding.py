"""Bringing an earlier plan's strips into a problem: orders and locks as fixed, and the rest as a suggestion."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from typing import cast

from ..campaign.campaign import in_time
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..errors import InputError
from ..model import ORDERED, PLANNED, Strip, Take, take_of
from ..orbits.footprints import footprint
from ..orbits.passes import Box
from ..orbits.propagation import PropagationError
from ..orbits.rules import pass_window_s
from .problem import Problem
from .refitting import Refitter
from .replanning import lock, take_from

_ROUNDING_S = 0.002


def hold(problem: Problem, strips: Sequence[Strip], monitor: Monitor) -> None:
    """Lock strips over the ground that they had. An order that cannot be flown goes into the history as it is."""
    if lost := [strip for strip in strips if strip.satellite not in problem.flights]:
        message = tr(
            "Strip {id} is locked or ordered, and needs {name} with its orbit. "
            "Add that satellite, or mark the strip missed."
        )
        raise InputError(message.format(id=lost[0].id, name=lost[0].satellite), "satellites")
    for group in _by_pass(problem, strips):
        for strip, take in zip(group, _retimed(problem, group, monitor)):
            if take:
                lock(problem, [take])
                problem.known[problem.locked[-1]] = strip
            elif strip.status == ORDERED:
                problem.history = in_time([*problem.history, strip])
    rank = {strip.id: place for place, strip in enumerate(strips)}
    problem.locked.sort(key=lambda box: rank[problem.known[box].id])


def earlier_choice(problem: Problem, monitor: Monitor) -> list[Box]:
    """The earlier plan's free strips, where the open passes can still take them whole, in that plan's order."""
    end_utc = cast(datetime, problem.settings.end_utc)
    planned = (strip for strip in problem.brief.campaign.strips if strip.status == PLANNED and not strip.locked)
    free = [strip for strip in planned if take_of(strip).start_utc < end_utc]
    found: dict[int, Box] = {}
    for group in _by_pass(problem, [strip for strip in free if strip.satellite in problem.flights]):
        flight = problem.flights[group[0].satellite]
        refitter = Refitter(problem, flight, group, [*problem.locked, *found.values()], monitor)
        for strip, box in zip(group, refitter.whole()):
            if box is None or (box.aim and not flight.craft.agile):
                continue
            for host in problem.open_passes if box.aim else problem.rolling.values():
                during = host.start_s - _ROUNDING_S <= box.start_s and box.end_s <= host.end_s + _ROUNDING_S
                if host.craft is flight.craft and during:
                    found[strip.id] = box._replace(pass_number=host.number)
    return [found[strip.id] for strip in free if strip.id in found]


def _retimed(problem: Problem, group: Sequence[Strip], monitor: Monitor) -> list[Take | None]:
    try:
        refitter = Refitter(problem, problem.flights[group[0].satellite], group, problem.locked, monitor)
    except PropagationError:
        return [None] * len(group)
    framed = replace(problem, passes=[*problem.passes, refitter.overpass])
    return [
        take_from(framed, box)
        if box and footprint(refitter.overpass, box, problem.ground.surface).intersects(strip.geometry)
        else None
        for strip, box in zip(group, refitter.best())
    ]


def _by_pass(problem: Problem, strips: Sequence[Strip]) -> Iterator[list[Strip]]:
    """Each group in time order."""
    for name, flight in problem.flights.items():
        group: list[Strip] = []
        for strip in in_time(strip for strip in strips if strip.satellite == name):
            since_s = (take_of(strip).end_utc - take_of(group[0]).start_utc).total_seconds() if group else 0.0
            if since_s > pass_window_s(flight.orbit.period_s):
                yield group
                group = []
            group.append(strip)
        if group:
            yield group
