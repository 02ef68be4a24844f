"""Passes that are taken: by other plans' orders, or by the campaign's own history."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime
from typing import cast

from ..campaign.bookings import ids_by_plan, is_for
from ..common.i18n import tr
from ..common.names import id_list
from ..model import MISSED, Booking, Strip, take_of
from ..orbits.passes import Box, Pass
from ..orbits.propagation import Orbit
from ..orbits.rules import imaging_limits, imaging_s, pass_window_s
from ..satellite import Satellite, Track, fleet_of
from .problem import Problem
from .replanning import box_of


def keep_clear(problem: Problem) -> None:
    """Close the whole of each pass that is taken. Two plans never share one, since neither knows the other's slews."""
    start_utc = cast(datetime, problem.settings.start_utc)
    spent = [strip for strip in problem.history if strip.status != MISSED or take_of(strip).start_utc >= start_utc]
    bookings = [*problem.brief.bookings, *(Booking(take_of(strip), strip.id, "") for strip in spent)]
    by_satellite = {
        name: [booking for booking in bookings if is_for(booking, flight.satellite)]
        for name, flight in problem.flights.items()
    }

    def taker(overpass: Pass) -> Booking | None:
        start_s, end_s = (cast(float, problem.origin_s) + time_s for time_s in overpass.seen_s)
        return _nearby(by_satellite[overpass.craft.name], start_s, end_s, overpass.craft.period_s)

    problem.booked = {overpass: booking for overpass in problem.passes if (booking := taker(overpass))}
    problem.passes = [overpass for overpass in problem.passes if overpass not in problem.booked]
    problem.loose_passes = [overpass for overpass in problem.loose_passes if not taker(overpass)]


def kept_clear_warnings(bookings: Iterable[Booking]) -> list[str]:
    """A sentence for each plan whose orders closed passes."""
    message = tr("The plan keeps clear of the passes that {plan} has ordered, for its strips {ids}.")
    return [message.format(plan=plan, ids=id_list(ids)) for plan, ids in ids_by_plan(bookings).items() if plan]


def double_bookings(
    strips: Iterable[Strip], satellites: Sequence[Satellite] | Sequence[Track], bookings: Sequence[Booking]
) -> list[str]:
    """A sentence for each plan that has ordered a pass in which some of these strips lie."""
    fleet = {item.name: item for item in fleet_of(satellites)}
    own = {name: [booking for booking in bookings if is_for(booking, item)] for name, item in fleet.items()}
    periods_s = {name: Orbit(fleet[name].orbit).period_s for name in fleet if own[name]}
    clashing = []
    for strip in strips:
        if strip.satellite in periods_s:
            take = take_of(strip)
            span_s = take.start_utc.timestamp(), take.end_utc.timestamp()
            if booking := _nearby(own[strip.satellite], *span_s, period_s=periods_s[strip.satellite]):
                clashing.append(replace(booking, id=strip.id))
    message = tr("These strips need passes that {plan} has ordered: {ids}.")
    return [message.format(plan=plan, ids=id_list(ids)) for plan, ids in ids_by_plan(clashing).items()]


def with_room_for(problem: Problem, boxes: Sequence[Box]) -> list[Booking] | None:
    """Other plans' orders use imaging time too. Where these strips would overdraw it, the bookings with more room.

    None if nothing is overdrawn.
    """
    bookings = list(problem.brief.bookings)
    for name, flight in problem.flights.items():
        satellite = flight.satellite
        theirs = {at: box_of(one.take, 0, flight.origin_s) for at, one in enumerate(bookings) if is_for(one, satellite)}
        used = [*theirs.values(), *(box for box in boxes if problem.passes[box.pass_number].craft.name == name)]
        spans = sorted((box.start_s, box.end_s) for box in used)
        for _, allowed_s, window_s in imaging_limits(flight.craft) if theirs else ():
            opens_s = [start_s for start_s, _ in spans]
            overdrawn_s = [
                at_s for at_s, used_s in zip(opens_s, imaging_s(spans, opens_s, window_s)) if used_s > allowed_s
            ]
            for at, box in theirs.items():
                if any(box.start_s - window_s < open_s < box.end_s for open_s in overdrawn_s):
                    bookings[at] = replace(bookings[at], clear_s=max(bookings[at].clear_s, window_s))
    return None if bookings == list(problem.brief.bookings) else bookings


def _nearby(bookings: Iterable[Booking], start_s: float, end_s: float, period_s: float) -> Booking | None:
    """The first that lies in one pass with a span of Unix time."""
    for booking in bookings:
        near_s, take = max(pass_window_s(period_s), booking.clear_s), booking.take
        if start_s - near_s < take.end_utc.timestamp() and take.start_utc.timestamp() < end_s + near_s:
            return booking
    return None
