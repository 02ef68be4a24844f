"""The ground that a campaign has acquired, and the ground that it awaits."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property

from shapely.geometry import JOIN_STYLE, Polygon
from shapely.geometry.base import BaseGeometry

from ..common.geometry import polygonal, union
from ..model import CLEAR, ORDERED, Order, Plan, Region, Strip, take_of
from .statuses import shared_status

_SEAM_DEG = 3e-5  # closes the cracks that rounding leaves between neighbouring orders


@dataclass(frozen=True, eq=False)
class Progress:
    """What a campaign's history means for a plan that starts at `start_utc`. Ground may reach beyond the region."""

    region: Region
    history: tuple[Strip, ...]
    start_utc: datetime | None
    orders: tuple[Order, ...] = ()  # at least those of the history's strips

    @cached_property
    def awaited_strips(self) -> list[Strip]:
        """Ordered for a time before the start and not back yet, or back for only some of their orders."""
        return [
            strip
            for strip in self.history
            if strip not in self.stranded_strips
            and ORDERED in (strip.status, *(shared_status(strip, order) for order in self._orders_of[strip.id]))
        ]

    @cached_property
    def stranded_strips(self) -> list[Strip]:
        """Ordered for a later time, at which they cannot be flown."""
        ordered = (strip for strip in self.history if strip.status == ORDERED)
        return [strip for strip in ordered if self.start_utc and take_of(strip).start_utc >= self.start_utc]

    @cached_property
    def acquired(self) -> BaseGeometry | None:
        """Given as imaged, or come back clear."""
        strips = (self.clear_part(strip) for strip in self.history if strip.status == CLEAR)
        scenes = [order for order in self.orders if order.scene and order.status == CLEAR]
        return _joined([self.region.acquired, *strips, ground_of_orders(scenes) if scenes else None])

    @cached_property
    def awaited(self) -> BaseGeometry | None:
        """Beyond what is acquired."""
        ground = _joined(map(self.awaited_part, self.awaited_strips))
        if ground is None or self.acquired is None:
            return ground
        return polygonal(ground.difference(self.acquired))

    @cached_property
    def region_to_plan(self) -> Region:
        """Awaited ground is left out of it as acquired ground is."""
        return replace(self.region, acquired=_joined([self.acquired, *map(self.awaited_part, self.awaited_strips)]))

    def clear_part(self, strip: Strip) -> BaseGeometry:
        """What has come back clear of a strip, less its cloud masks."""
        part = self._part(strip, CLEAR)
        return part if strip.clouded is None else polygonal(part.difference(strip.clouded))

    def awaited_part(self, strip: Strip) -> BaseGeometry:
        """What is ordered from a strip, and has no result."""
        return self._part(strip, ORDERED)

    def _part(self, strip: Strip, status: str) -> BaseGeometry:
        """A vendor who bills the ground ordered delivers no more. A strip that is billed whole comes whole."""
        own = self._orders_of[strip.id]
        these = union(order.geometry for order in own if shared_status(strip, order) == status)
        others = [order.geometry for order in own if shared_status(strip, order) != status]
        if strip.status == status and all(order.billing == "strips" for order in own):
            return polygonal(strip.geometry.difference(union(others).difference(these))) if others else strip.geometry
        if these.is_empty:
            return Polygon()
        return polygonal(_seamless(these).intersection(strip.geometry))

    @cached_property
    def _orders_of(self) -> dict[int, list[Order]]:
        by_strip = defaultdict(list)
        for order in self.orders:
            for strip_id in order.strips:
                by_strip[strip_id].append(order)
        return by_strip


def progress_of(plan: Plan) -> Progress:
    """The plan's acquired and awaited ground."""
    return Progress(plan.region, plan.history, plan.settings.start_utc, plan.past_orders)


def is_under_way(plan: Plan) -> bool:
    """Whether its campaign has gone beyond planning."""
    statuses = [*(strip.status for strip in plan.strips), *(order.status for order in plan.orders)]
    return bool(plan.history or plan.past_orders) or ORDERED in statuses


def ground_of_orders(orders: Iterable[Order]) -> BaseGeometry:
    """Without cracks between them."""
    return _seamless(union(order.geometry for order in orders))


def _seamless(ground: BaseGeometry) -> BaseGeometry:
    return ground.buffer(_SEAM_DEG, join_style=JOIN_STYLE.mitre)


def _joined(shapes: Iterable[BaseGeometry | None]) -> BaseGeometry | None:
    given = [shape for shape in shapes if shape is not None]
    return union(given) if given else None
