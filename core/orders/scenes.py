"""Chosen archive scenes as orders, with what each costs."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import NamedTuple

from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from ..common.geometry import area_km2, polygons, union
from ..common.monitor import Monitor
from ..ground.exact import Ground, Shapes
from ..model import CLEAR, ORDERED, PLANNED, ChosenScene, Order, Region, Scene
from ..settings import Settings
from .billing import free_km2, ground_price_per_km2
from .sharing import Sharing

_MOST_UNORDERED = 5e-5  # of the ground, where every scene comes whole, and so with its scraps
_SAME_OUTLINE = 1e-6  # of its area


class _Supply(NamedTuple):
    seller: Scene
    geometry: BaseGeometry
    may_be_cloudy: bool = False


def cut_scenes(
    grounds: Sequence[tuple[Scene, BaseGeometry]],
    kept: Collection[str],
    ground: Ground,
    region: Region,
    settings: Settings,
    earlier: Sequence[Order],
    monitor: Monitor,
) -> tuple[tuple[ChosenScene, ...], tuple[Order, ...]]:
    """Ground goes to the cheapest scene that holds it, and of those to the largest. New orders have the number 0.

    A scene that gets none is left out, unless its id is among the `kept`. `earlier` orders that have gone out stay.
    """
    supplies = [_Supply(scene, own) for scene, own in grounds if not own.is_empty]
    supplies.sort(key=lambda one: (ground_price_per_km2(one.seller), -round(ground.area_within_km2(one.geometry), 3)))
    spare_share = 0.0 if any(supply.seller.bills_orders for supply in supplies) else _MOST_UNORDERED
    sharing, shapes = Sharing(ground, region, 0.0, spare_share, monitor), Shapes([one.geometry for one in supplies])
    earlier = [order for order in earlier if order.scene]
    sharing.take([order.geometry for order in earlier if order.status == ORDERED])
    chosen, orders = [], list[Order]()
    for at, supply in enumerate(supplies):
        monitor.check()
        scene, later = supply.seller, sorted({number for number, _ in shapes.near(supply.geometry) if number > at})
        before = [order for order in earlier if order.scene == scene.id]
        placed = [order for order in before if order.status == ORDERED]
        outlines = sharing.outlines(supply, [supplies[number] for number in later] if scene.bills_orders else (), ())
        new = union(shapes.subtract_from(part, before=at) for part in polygons(supply.geometry))
        gained_km2 = 0.0 if ground.finished else ground.area_within_km2(new)
        if not outlines and not placed and (scene.id in kept or (gained_km2 and not scene.bills_orders)):
            outlines = sharing.regardless(supply)
        total_km2 = sum(map(area_km2, outlines))
        unpaid = still_to_pay(scene, before)
        own = [*placed, *(_numbered(_order(unpaid, outline, total_km2, settings), before) for outline in outlines)]
        if own or gained_km2:
            chosen.append(ChosenScene(scene, supply.geometry, gained_km2, sum(order.cost or 0.0 for order in own)))
            orders += own
    return tuple(chosen), tuple(orders)


def still_to_pay(scene: Scene, orders: Iterable[Order]) -> Scene:
    """A scene that is bought whole costs nothing more once it has been ordered."""
    paid = any(order.scene == scene.id and order.status in (ORDERED, CLEAR) for order in orders)
    return replace(scene, cost=0.0) if paid and scene.cost else scene


def _order(scene: Scene, outline: Polygon, total_km2: float, settings: Settings) -> Order:
    """The cost of a whole scene is spread over its orders."""
    km2 = area_km2(outline)
    if scene.bills_orders:
        billed_km2 = max(km2, free_km2(scene))
        cost = billed_km2 * ground_price_per_km2(scene)
    else:
        billed_km2, cost = km2 / total_km2 * area_km2(scene.geometry), km2 / total_km2 * (scene.cost or 0.0)
    minute = scene.taken_utc and scene.taken_utc.replace(second=0, microsecond=0)
    most_deg = 90.0 if settings.max_incidence_deg is None else settings.max_incidence_deg
    if scene.incidence_deg is not None:
        most_deg = max(min(math.ceil(scene.incidence_deg), most_deg), scene.incidence_deg)
    return Order(
        0,
        scene.satellite,
        minute,
        minute and minute + timedelta(minutes=1),
        max_incidence_deg=float(most_deg),
        max_cloud_pct=float(max(settings.max_scene_cloud_pct, scene.cloud_pct or 0.0)),
        area_km2=km2,
        billed_km2=billed_km2,
        cost=cost,
        billing="ordered" if scene.bills_orders else "scene",
        strips=(),
        status=PLANNED,
        geometry=outline,
        scene=scene.id,
    )


def _numbered(order: Order, before: Sequence[Order]) -> Order:
    """With the number of the planned order that had this outline, if there was one."""
    for old in before:
        change = old.geometry.symmetric_difference(order.geometry).area
        if old.status == PLANNED and change <= _SAME_OUTLINE * order.geometry.area:
            return replace(order, number=old.number, geometry=old.geometry)
    return order
