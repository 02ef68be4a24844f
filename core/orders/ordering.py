"""A plan's orders, with their numbers, windows, limits and costs."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import count
from typing import cast

from ..campaign.progress import progress_of
from ..campaign.statuses import shared_status
from ..common.earth import MEAN_RADIUS_KM
from ..common.monitor import Monitor
from ..ground.exact import Ground
from ..ground.surface import GLOBE
from ..model import MISSED, ORDERED, PLANNED, Order, Plan, Strip, take_of
from ..orbits.propagation import Orbit
from ..satellite import DesignOrbit, Satellite, fleet_of
from ..settings import Settings
from .billing import Bill, Piece, bills
from .cutting import Cut, Cutter
from .lots import Footprint

_WINDOW_MARGIN = timedelta(minutes=5)  # an orbit a week old is off by seconds, and the next pass is an hour away
_ANGLE_MARGIN_DEG = 0.5
_USUAL_INCIDENCE_DEG = 20.0  # vendors may not accept a lower limit at once


def with_orders(plan: Plan, cut: Cut, earlier: Sequence[Order]) -> Plan:
    """The plan with the pieces of its strips as orders, and with each strip's share of their cost.

    `earlier` are the campaign's orders so far, with those for the plan's scenes.
    """
    strips, fresh = {strip.id: strip for strip in plan.strips}, count(plan.lineage.next_order)
    unsent = _with_ground_to_order(strips, earlier, cut.pieces)
    of_scenes = (order for order in earlier if order.scene and order.status in (PLANNED, ORDERED))
    orders = [replace(order, number=order.number or next(fresh)) for order in of_scenes]
    costs = defaultdict[int, float](float)
    for piece, bill in sorted(zip(cut.pieces, bills(cut.pieces)), key=lambda pair: _place_in_list(pair[0])):
        own = [strips[key] for key in sorted(bill.by_strip)]
        order = _order(piece, bill, own, plan.settings, piece.earlier.number if piece.earlier else next(fresh))
        if piece.earlier and piece.earlier.status == ORDERED:
            order = _as_placed(order, piece.earlier, own)
        elif all(strip.status == ORDERED and strip.id not in unsent for strip in own):
            order = replace(order, status=ORDERED)
        orders.append(order)
        for key, cost in bill.by_strip.items():
            costs[key] += cost
    priced = {satellite.name for satellite in fleet_of(plan.satellites) if satellite.has_price}
    return replace(
        plan,
        strips=tuple(replace(one, cost=costs[one.id] if one.satellite in priced else None) for one in plan.strips),
        orders=tuple(sorted(orders, key=lambda order: order.number)),
        past_orders=tuple(_past(earlier, plan.history)),
        unordered_km2=cut.unordered_km2,
        lineage=replace(plan.lineage, next_order=next(fresh)),
    )


def with_first_orders(plan: Plan, monitor: Monitor) -> Plan:
    """For a plan that was stored without any."""
    fleet = {satellite.name: satellite for satellite in fleet_of(plan.satellites)}
    if not fleet or not plan.strips:
        return plan
    footprints = [
        Footprint(
            strip.id,
            fleet[strip.satellite],
            take_of(strip).start_utc.timestamp(),
            strip.geometry,
            strip.area_km2,
            strip.status == ORDERED,
            bool(strip.cloud_pct),
        )
        for strip in plan.strips
    ]
    region = progress_of(plan).region_to_plan
    ground = Ground(region, GLOBE, monitor)
    surplus = ground.allowed_share(plan.settings.target_pct) - (1 - plan.rates.area_coverage)
    return with_orders(plan, Cutter(ground, region, plan.settings.sidelap_km, ()).cut(footprints, surplus, monitor), ())


def _place_in_list(piece: Piece) -> tuple[float, float]:
    return min(strip.start_s for strip, _ in piece.holders), -piece.area_km2


def _order(piece: Piece, bill: Bill, strips: list[Strip], settings: Settings, number: int) -> Order:
    satellite = piece.satellite
    return Order(
        number,
        satellite.name,
        *_window(strips, settings),
        max_incidence_deg=_incidence_limit_deg(max(_incidence_deg(strip, satellite) for strip in strips), settings),
        max_cloud_pct=float(settings.max_scene_cloud_pct if satellite.sensor == "optical" else 100),
        area_km2=piece.area_km2,
        billed_km2=bill.billed_km2,
        cost=bill.cost if satellite.has_price else None,
        billing=satellite.billing,
        strips=tuple(strip.id for strip in strips),
        status=PLANNED,
        geometry=piece.outline,
        design_orbit=isinstance(satellite.orbit, DesignOrbit),
    )


def _as_placed(order: Order, placed: Order, strips: list[Strip]) -> Order:
    """It keeps the terms that the vendor was given, unless its re-timed strips no longer meet them."""
    takes, start_utc, end_utc = [take_of(strip) for strip in strips], placed.start_utc, placed.end_utc
    if start_utc and end_utc and all(start_utc <= take.start_utc and take.end_utc <= end_utc for take in takes):
        order = replace(order, start_utc=start_utc, end_utc=end_utc)
    if all((strip.incidence_deg or 0.0) <= placed.max_incidence_deg for strip in strips):
        order = replace(order, max_incidence_deg=placed.max_incidence_deg)
    return replace(order, max_cloud_pct=placed.max_cloud_pct, status=ORDERED)


def _with_ground_to_order(strips: dict[int, Strip], earlier: Sequence[Order], pieces: Iterable[Piece]) -> set[int]:
    """The ordered strips whose new orders have yet to go out. Any other was ordered as a whole."""
    unsent = {
        key
        for order in earlier
        for key in order.strips
        if key in strips and shared_status(strips[key], order) != ORDERED
    }
    placed = (piece for piece in pieces if piece.earlier and piece.satellite.bills_orders)
    return unsent | {strip.id for piece in placed for strip, _ in piece.holders}


def _past(earlier: Sequence[Order], history: Sequence[Strip]) -> Iterator[Order]:
    """Those of the history's strips, and those that were called off."""
    past = {strip.id: strip for strip in history}
    for order in earlier:
        if own := [past[key] for key in order.strips if key in past]:
            lapsed = {shared_status(strip, order) for strip in own} <= {PLANNED, MISSED}
            yield replace(order, strips=tuple(strip.id for strip in own), status=MISSED if lapsed else order.status)
        elif order.status not in (PLANNED, ORDERED):
            yield order


def _window(strips: list[Strip], settings: Settings) -> tuple[datetime, datetime]:
    """Whole minutes round the strips, but no farther beyond the plan's dates than they are."""
    first, last = min(take_of(one).start_utc for one in strips), max(take_of(one).end_utc for one in strips)
    start = (first - _WINDOW_MARGIN).replace(second=0, microsecond=0)
    end = (last + _WINDOW_MARGIN).replace(second=0, microsecond=0) + timedelta(minutes=1)
    earliest, latest = min(cast(datetime, settings.start_utc), first), max(cast(datetime, settings.end_utc), last)
    return max(start, earliest), min(end, latest)


def _incidence_limit_deg(worst_deg: float, settings: Settings) -> float:
    """Whole degrees, with room for a newer orbit. It is kept tight only for a user who has asked for steep views."""
    limit_deg = float(math.ceil(worst_deg + _ANGLE_MARGIN_DEG))
    if settings.max_off_nadir_deg is None and settings.max_resolution_m is None and settings.goal != "sharpest":
        limit_deg = max(limit_deg, _USUAL_INCIDENCE_DEG)
    if settings.max_incidence_deg is not None:
        limit_deg = min(limit_deg, max(settings.max_incidence_deg, math.ceil(100 * worst_deg) / 100))
    return min(limit_deg, 90.0)


def _incidence_deg(strip: Strip, satellite: Satellite) -> float:
    """Plans stored as version 1 have only the roll."""
    if strip.incidence_deg is not None:
        return strip.incidence_deg
    lift = 1 + Orbit(satellite.orbit).mean_altitude_km / MEAN_RADIUS_KM
    return math.degrees(math.asin(min(lift * math.sin(math.radians(abs(strip.roll_deg))), 1))) + _ANGLE_MARGIN_DEG
