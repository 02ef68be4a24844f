"""How coverage grows with time and with strips, and round values for the axes that show it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from datetime import datetime, timezone
from itertools import accumulate

from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from ..campaign.progress import Progress, progress_of
from ..common.geometry import polygons, union
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..common.times import HOUR_S
from ..ground.exact import Ground, Shapes
from ..ground.surface import GLOBE
from ..model import CLEAR, Plan, Strip, take_of
from .overlap import Overlap
from .takes import window

_DAY_S = 24 * HOUR_S  # whole, for ranges
_TIME_STEPS_S = [60 * m for m in (1, 5, 15, 30)] + [HOUR_S * h for h in (1, 3, 6, 12)]
_TIME_STEPS_S += [_DAY_S * days for days in (1, 2, 3, 7, 14, 30, 61, 122)]

Point = tuple[float, float, int]  # x, the coverage from there on, and the id of the strip that adds it


@dataclass(frozen=True)
class Curve:
    """A step chart of the share covered."""

    title: str
    low: float
    high: float
    in_time: bool  # x is Unix time, else a cost or a count of strips
    points: list[Point]
    first: float = 0.0  # the share before any point
    acquired: list[Point] | None = None  # of a campaign: the part that has come back clear
    in_money: bool = False  # x is a cost

    def ticks(self, most: int) -> list[tuple[float, str]]:
        if self.in_time:
            return time_ticks(self.low, self.high, most)
        if self.in_money:
            cost = round_step(self.high / most)
            return [(count * cost, _short(count * cost)) for count in range(int(self.high / cost) + 1)]
        step = max(1, int(round_step(self.high / most)))
        return [(count, str(count)) for count in range(0, int(self.high) + 1, step)]


def against_strips(plan: Plan) -> Curve:
    """Scenes come first."""
    first, shares = _scenes_share(plan), accumulate(_share(plan, strip.gained_km2) for strip in plan.strips)
    points = [(float(strip.number), first + share, strip.id) for strip, share in zip(plan.strips, shares)]
    return Curve(tr("Coverage against strips"), 0, max(len(points), 1), False, points, first)


def against_scenes(plan: Plan) -> Curve:
    """For a plan without satellites, which has no dates to chart."""
    shares = accumulate(_share(plan, chosen.gained_km2) for chosen in plan.scenes)
    points = [(float(number), min(share, 1.0), 0) for number, share in enumerate(shares, 1)]
    return Curve(tr("Coverage against scenes"), 0, max(len(points), 1), False, points)


def against_time(plan: Plan, overlaps: list[Overlap], monitor: Monitor) -> Curve:
    """A strip's gain credits shared ground to the lowest number. Here it goes to the earliest strip instead."""
    if not plan.satellites:
        return against_scenes(plan)
    if plan.history:
        return _progress(plan, monitor)
    gained_km2 = {strip.number: strip.gained_km2 for strip in plan.strips}
    ends_s = {strip.number: take_of(strip).end_utc.timestamp() for strip in plan.strips}
    ground, first = Ground(replace(plan.region, acquired=_to_hand(plan)), GLOBE, monitor), _scenes_share(plan)
    for index, overlap in enumerate(overlaps):
        monitor.step(index / len(overlaps))
        lowest, earliest = overlap.strips[0], min(overlap.strips, key=ends_s.__getitem__)
        if lowest != earliest:
            moved_km2 = ground.area_within_km2(overlap.geometry)
            gained_km2[lowest] -= moved_km2
            gained_km2[earliest] += moved_km2
    order, ids = sorted(ends_s, key=ends_s.__getitem__), {strip.number: strip.id for strip in plan.strips}
    shares = accumulate(_share(plan, max(gained_km2[number], 0)) for number in order)
    points = [(ends_s[number], min(first + share, 1.0), ids[number]) for number, share in zip(order, shares)]
    start, end = window(plan)
    return Curve(tr("Coverage against time (UTC)"), start.timestamp(), end.timestamp(), True, points, first)


def _progress(plan: Plan, monitor: Monitor) -> Curve:
    """Of the whole region: what has come back clear, and what there will be if all else does."""
    whole, given = Ground(replace(plan.region, acquired=None), GLOBE, monitor), _to_hand(plan)
    first = 0.0 if given is None else whole.area_within_km2(given) / whole.area_km2

    def growth(images: list[tuple[Strip, BaseGeometry]]) -> list[Point]:
        images = sorted(images, key=lambda image: take_of(image[0]).end_utc)
        strips, parts = [strip for strip, _ in images], [part for _, part in images]
        earlier, share, points = Shapes([Polygon() if given is None else given, *parts]), first, []
        for place, (strip, part) in enumerate(zip(strips, parts), 1):
            monitor.step(place / len(strips))
            new = union(earlier.subtract_from(piece, before=place) for piece in polygons(part))
            share = min(share + whole.area_within_km2(new) / whole.area_km2, 1.0)
            points.append((take_of(strip).end_utc.timestamp(), share, strip.id))
        return points

    progress = progress_of(plan)
    clear = [(strip, progress.clear_part(strip)) for strip in plan.history if strip.status == CLEAR]
    awaited = [(strip, progress.awaited_part(strip)) for strip in progress.awaited_strips]
    expected = growth([*clear, *awaited, *((strip, strip.geometry) for strip in plan.strips)])
    times_s = [moment.timestamp() for moment in (*window(plan), *(take_of(s).end_utc for s in plan.all_strips))]
    low_s = min(times_s) // _DAY_S * _DAY_S
    return Curve(tr("Acquired, and expected, by date (UTC)"), low_s, max(times_s), True, expected, first, growth(clear))


def _to_hand(plan: Plan) -> BaseGeometry | None:
    """The ground that needs no strip: given as acquired, or in scenes."""
    delivered = Progress(plan.region, (), None, plan.past_orders).acquired
    shapes = [*([] if delivered is None else [delivered]), *(chosen.ground for chosen in plan.scenes)]
    return union(shapes) if shapes else None


def _scenes_share(plan: Plan) -> float:
    return min(_share(plan, sum(chosen.gained_km2 for chosen in plan.scenes)), 1.0)


def _short(cost: float) -> str:
    size, letter = next(unit for unit in ((1e9, "G"), (1e6, "M"), (1e3, "k"), (1, "")) if max(cost, 1) >= unit[0])
    return f"{cost / size:g}{letter}"


def _share(plan: Plan, area_km2: float) -> float:
    return area_km2 / plan.region_km2 if plan.region_km2 else 0.0


def time_ticks(start_s: float, end_s: float, most: int) -> list[tuple[float, str]]:
    """About `most` round UTC times at most: midnights as dates, the rest as hours."""
    step = next((step for step in _TIME_STEPS_S if (end_s - start_s) / step <= most), _TIME_STEPS_S[-1])
    unit = min(step, _DAY_S)
    return [
        (tick, datetime.fromtimestamp(tick, timezone.utc).strftime("%H:%M" if tick % _DAY_S else "%m-%d"))
        for tick in range(math.ceil(start_s / unit) * unit, int(end_s) + 1, step)
    ]


def round_step(least: float) -> float:
    """The next of 1, 2, 5, 10, 20 and so on, in either direction."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least * (1 - 1e-9))
