"""Joining neighbouring pieces of ground, where the ground between them costs less than another order."""

from __future__ import annotations

import math

import numpy as np
from shapely.geometry import MultiPoint, Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from ..common.earth import GEOD, KM_PER_DEG
from ..common.geometry import area_km2, polygons, union
from ..common.monitor import Monitor
from .billing import Seller, free_km2
from .shaping import SLACK, grown, largest

_NEIGHBOURS = 3  # that each piece is tried with
_MOST_SLENDER = 10.0  # a bridge's length over its width: no vendor takes sites on a thread
_FOOTING = 0.25  # of its length: how much of each piece a bridge rests on


def joined(
    pieces: list[Polygon], room: BaseGeometry, seller: Seller, width_km: float, monitor: Monitor
) -> list[Polygon]:
    """The pieces, with bridges that lie in the room and are at least `width_km` wide. The shortest are tried first."""
    if len(pieces) < 2:
        return pieces
    least_km2, most_km2 = free_km2(seller), seller.max_order_km2 or math.inf
    areas_km2, groups, bridges = [area_km2(piece) for piece in pieces], list(range(len(pieces))), []
    bother_km2 = SLACK * sum(areas_km2) / len(pieces)  # what one order fewer is worth, even without a minimum
    for gap_km, first, second in _pairs(pieces, math.sqrt(_MOST_SLENDER * (least_km2 + bother_km2))):
        monitor.check()
        one, other = _group(groups, first), _group(groups, second)
        both_km2 = areas_km2[one] + areas_km2[other]
        apart_km2 = max(areas_km2[one], least_km2) + max(areas_km2[other], least_km2) + bother_km2
        if max(areas_km2[one], areas_km2[other]) <= most_km2:  # or it would only be split again
            apart_km2 = min(apart_km2, most_km2)
        if one == other or both_km2 + gap_km**2 / _MOST_SLENDER > apart_km2:
            continue
        bridge = _bridge(pieces[first], pieces[second], room, width_km)
        if bridge and (together_km2 := both_km2 + _added_km2(bridge, pieces[first], pieces[second])) <= apart_km2:
            groups[one], areas_km2[other] = other, together_km2
            bridges.append(bridge)
    return polygons(union([*pieces, *bridges])) if bridges else pieces


def _pairs(pieces: list[Polygon], most_km: float) -> list[tuple[float, int, int]]:
    """Near neighbours, each pair with the distance between their bounds."""
    west, south, east, north = np.array([piece.bounds for piece in pieces]).T
    squeeze, pairs = np.cos(np.radians(np.maximum(-south, north))), set()
    for at in range(len(pieces)):
        across = np.maximum(west - east[at], west[at] - east).clip(0) * np.minimum(squeeze, squeeze[at])
        gaps_km = np.hypot(across, np.maximum(south - north[at], south[at] - north).clip(0)) * KM_PER_DEG
        gaps_km[at] = np.inf
        near = np.flatnonzero(gaps_km <= most_km)
        for other in near[gaps_km[near].argsort(kind="stable")[:_NEIGHBOURS]].tolist():
            pairs.add((float(gaps_km[other]), min(at, other), max(at, other)))
    return sorted(pairs)


def _group(groups: list[int], at: int) -> int:
    while groups[at] != at:
        groups[at] = groups[groups[at]]
        at = groups[at]
    return at


def _bridge(one: Polygon, other: Polygon, room: BaseGeometry, width_km: float) -> Polygon | None:
    ends = nearest_points(one, other)
    width_km = max(width_km, GEOD.inv(ends[0].x, ends[0].y, ends[1].x, ends[1].y)[2] / 1000 / _MOST_SLENDER)
    radius_deg = max(_FOOTING * ends[0].distance(ends[1]), width_km / KM_PER_DEG)
    feet = [piece.intersection(end.buffer(radius_deg, 2)) for piece, end in zip((one, other), ends)]
    span = union([*feet, grown(MultiPoint(ends).convex_hull, width_km / 2)]).convex_hull
    bridge = largest([span.intersection(room)])
    return bridge if all(bridge.intersection(foot).area for foot in feet) else None


def _added_km2(bridge: Polygon, one: Polygon, other: Polygon) -> float:
    return area_km2(bridge.difference(one).difference(other))
