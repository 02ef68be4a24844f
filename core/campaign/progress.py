"""The ground that a campaign has acquired, and the ground that it awaits."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property

from shapely.geometry.base import BaseGeometry

from ..common.geometry import polygonal, union
from ..model import CLEAR, ORDERED, Plan, Region, Strip, take_of


@dataclass(frozen=True, eq=False)
class Progress:
    """What a campaign's history means for a plan that starts at `start_utc`. Ground may reach beyond the region."""

    region: Region
    history: tuple[Strip, ...]
    start_utc: datetime | None

    @property
    def awaited_strips(self) -> list[Strip]:
        """Ordered for a time before the start, and not back yet."""
        return [strip for strip in self._orders if self.start_utc and take_of(strip).start_utc < self.start_utc]

    @property
    def stranded_strips(self) -> list[Strip]:
        """Ordered for a later time, at which they cannot be flown."""
        return [strip for strip in self._orders if self.start_utc and take_of(strip).start_utc >= self.start_utc]

    @cached_property
    def acquired(self) -> BaseGeometry | None:
        return _joined([self.region.acquired, *(clear_part(strip) for strip in self.history if strip.status == CLEAR)])

    @cached_property
    def awaited(self) -> BaseGeometry | None:
        """Beyond what is acquired."""
        ground = _joined(strip.geometry for strip in self.awaited_strips)
        if ground is None or self.acquired is None:
            return ground
        return polygonal(ground.difference(self.acquired))

    @cached_property
    def region_to_plan(self) -> Region:
        """Awaited ground is left out of it as acquired ground is."""
        return replace(self.region, acquired=_joined([self.acquired, *(s.geometry for s in self.awaited_strips)]))

    @property
    def _orders(self) -> list[Strip]:
        return [strip for strip in self.history if strip.status == ORDERED]


def progress_of(plan: Plan) -> Progress:
    """The plan's acquired and awaited ground."""
    return Progress(plan.region, plan.history, plan.settings.start_utc)


def is_under_way(plan: Plan) -> bool:
    """Whether its campaign has gone beyond planning."""
    return bool(plan.history) or any(strip.status == ORDERED for strip in plan.strips)


def clear_part(strip: Strip) -> BaseGeometry:
    """Its footprint less its cloud masks."""
    return strip.geometry if strip.clouded is None else polygonal(strip.geometry.difference(strip.clouded))


def _joined(shapes: Iterable[BaseGeometry | None]) -> BaseGeometry | None:
    given = [shape for shape in shapes if shape is not None]
    return union(given) if given else None
