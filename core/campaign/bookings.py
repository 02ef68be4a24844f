"""Passes that other plans have ordered."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ..common.i18n import tr
from ..common.names import id_list, letters
from ..model import ORDERED, Booking, take_of
from ..satellite import Satellite
from .campaign import Campaign


def standing_orders(others: Iterable[tuple[str, Campaign]], own: Campaign) -> tuple[Booking, ...]:
    """The orders of other plans, given with their names and oldest first, less those that `own` knows as its own.

    Plans of one campaign share orders. The newest plan that has had an order says whether it still stands.
    """
    orders: dict[tuple[str, int], Booking | None] = {}
    for name, campaign in others:
        key, numbers = campaign.lineage.key, dict(campaign.norad_ids)
        orders.update(dict.fromkeys((key, strip_id) for strip_id in campaign.lineage.orders))
        for strip in campaign.strips:
            if strip.status == ORDERED:
                orders[key, strip.id] = Booking(take_of(strip), strip.id, name, numbers.get(strip.satellite))
    known = {(own.lineage.key, strip_id) for strip_id in (*own.lineage.orders, *(strip.id for strip in own.strips))}
    return tuple(booking for identity, booking in orders.items() if booking and identity not in known)


def lapsed_orders(before: Sequence[Booking], now: Sequence[Booking]) -> list[str]:
    """A sentence for each plan whose orders were kept clear of, and are called off or no longer known."""
    standing = {(booking.take.satellite, booking.id) for booking in now}
    gone = [booking for booking in before if (booking.take.satellite, booking.id) not in standing]
    message = tr("No longer kept clear of, since they are not among the orders now: strips {ids} of {plan}.")
    return [message.format(plan=plan, ids=id_list(ids)) for plan, ids in ids_by_plan(gone).items()]


def ids_by_plan(bookings: Iterable[Booking]) -> dict[str, list[int]]:
    """The ids of the ordered strips, by the name of their plan."""
    ids = defaultdict(list)
    for booking in bookings:
        ids[booking.plan].append(booking.id)
    return ids


def is_for(booking: Booking, satellite: Satellite) -> bool:
    """By catalogue number where both have one, and else by name, whatever its case, accents and spacing."""
    norad_id = getattr(satellite.orbit, "norad_id", None)
    if booking.norad_id and norad_id:
        return bool(booking.norad_id == norad_id)
    return letters(booking.take.satellite) == letters(satellite.name)
