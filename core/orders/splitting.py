"""Cutting a polygon until a vendor would take each part."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
from shapely.geometry import Polygon, box

from ..common.geometry import area_km2, polygons, rings
from .shaping import as_written, largest, vertex_count

MOST_VERTICES = 250
NOISE_KM2 = 1e-5
_MOST_SPAN_DEG = 90.0  # of longitude: a wider polygon may be read as going the other way round the Earth
_FULL = 0.998  # of the largest area: a vendor measures it in its own way
_STEPS = 64  # at which the area up to a cut is worked out


def split(shape: Polygon, most_km2: float | None) -> Iterator[Polygon]:
    """Polygons as they will be written: without holes, and within the limits on vertices and area."""
    waiting = [shape]
    while waiting:
        for part in as_written(waiting.pop()):
            if (km2 := area_km2(part)) > NOISE_KM2:
                if cut := _needed_cut(part, math.ceil(km2 / (_FULL * most_km2)) if most_km2 else 1):
                    waiting += _cut(part, *cut)
                else:
                    yield part


def _needed_cut(shape: Polygon, count: int) -> tuple[int, float] | None:
    """An axis, and the place on it at which to cut across. `count` is the number of parts that its area needs."""
    west, south, east, north = shape.bounds
    axis = int(north - south > (east - west) * math.cos(math.radians((south + north) / 2)))
    if east - west > _MOST_SPAN_DEG:
        return 0, (west + east) / 2
    if shape.interiors:
        return axis, largest(map(Polygon, shape.interiors)).representative_point().coords[0][axis]
    if count > 1:
        return axis, _place_of_share(shape, axis, count // 2 / count)
    if vertex_count(shape) > MOST_VERTICES:
        along = np.unique(rings(shape)[0][:, axis])
        return axis, float(along[len(along) // 2 - 1] + along[len(along) // 2]) / 2
    return None


def _place_of_share(shape: Polygon, axis: int, share: float) -> float:
    """Where a cut leaves this share of the area on its low side."""
    ring = rings(shape)[0]
    places = np.linspace(ring[:, axis].min(), ring[:, axis].max(), _STEPS + 1)
    lat = np.radians(ring[:, 1])
    along, across = ring[:, axis], np.sin(lat) if axis == 0 else ring[:, 0] * np.cos(lat)
    # The shoelace formula, with each edge cut off at each place.
    starts, ends = np.minimum(along[:-1], places[:, None]), np.minimum(along[1:], places[:, None])
    slopes = np.divide(np.diff(across), np.diff(along), out=np.zeros(len(along) - 1), where=np.diff(along) != 0)
    areas = np.abs(((ends - starts) * (across[:-1] + slopes * ((starts + ends) / 2 - along[:-1]))).sum(axis=1))
    return float(np.interp(share * areas[-1], areas, places))


def _cut(shape: Polygon, axis: int, place: float) -> list[Polygon]:
    """A straight cut also nips off the corners that reach across it. Those go back to the part that they hang on."""
    sides = []
    for moved in (axis + 2, axis):
        bounds = np.add(shape.bounds, (-1, -1, 1, 1))
        bounds[moved] = place
        sides.append(sorted(polygons(shape.intersection(box(*bounds))), key=lambda part: -part.area))
    parts = [part for side in sides for part in side[:1]]
    for corner in sorted((part for side in sides for part in side[1:]), key=lambda part: -part.area):
        for at, part in enumerate(parts):
            joined = part.union(corner) if part.intersects(corner) else None
            if isinstance(joined, Polygon) and len(joined.interiors) <= len(part.interiors) + len(corner.interiors):
                parts[at] = joined
                break
        else:
            parts.append(corner)
    return parts
