"""Making one polygon fit to order: few vertices, no pinholes, and not too thin. Lengths in degrees are of latitude."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np
from shapely.affinity import scale
from shapely.geometry import JOIN_STYLE, Polygon
from shapely.geometry.base import BaseGeometry

from ..common.earth import GEOD, KM_PER_DEG
from ..common.geometry import area_km2, polygonal, polygons, valid

HAIR_DEG = 1e-5  # about a metre: anything thinner is left over from rounding
DECIMALS = 7  # of a degree, in every format
SLACK = 0.005  # of its area, which an outline may gain by losing vertices, and again by losing holes
_FEW_VERTICES = 40
_MOST_DOUBLINGS = 6  # of the tolerance
_MOST_BOW_KM = 0.03  # between an edge as a GIS draws it and the geodesic, which a vendor may take it for
_LEAST_COS = 0.02  # of the latitude


def generalised(ground: Polygon) -> Polygon:
    """An outline that holds all the ground, with few vertices and hardly more area."""
    best, tolerance_deg = ground, SLACK / 2 * ground.area / ground.length
    for _ in range(_MOST_DOUBLINGS):
        if vertex_count(best) <= _FEW_VERTICES:
            break
        coarser = largest([padded(ground.simplify(tolerance_deg), 1.05 * tolerance_deg)])
        if coarser.area > (1 + 2 * SLACK) * ground.area:
            break
        best, tolerance_deg = min(best, coarser, key=vertex_count), 2 * tolerance_deg
    return best


def filled(shape: Polygon, free_km2: float) -> Polygon:
    """Without its smallest holes, as far as the slack goes, or the area that a minimum charge pays for anyway."""
    if not shape.interiors:
        return shape
    holes, own_km2 = sorted(map(Polygon, shape.interiors), key=lambda hole: hole.area), area_km2(shape)
    fits = np.cumsum([area_km2(hole) for hole in holes]) <= max(SLACK * own_km2, free_km2 - own_km2)
    return Polygon(shape.exterior, [hole.exterior for hole, fit in zip(holes, fits) if not fit])


def padded(shape: BaseGeometry, margin_deg: float) -> BaseGeometry:
    """Corners stay sharp, so it gains no vertices."""
    return shape.buffer(margin_deg, 2, join_style=JOIN_STYLE.mitre, mitre_limit=2)


def grown(shape: BaseGeometry, margin_km: float) -> BaseGeometry:
    """By at least this much in every direction."""
    _, south, _, north = shape.bounds
    squeeze = max(math.cos(math.radians(max(-south, north))), _LEAST_COS)
    level = padded(scale(shape, squeeze, 1, origin=(0, 0)), margin_km / KM_PER_DEG)
    return valid(scale(level, 1 / squeeze, 1, origin=(0, 0)))


def without_hairs(shape: BaseGeometry) -> BaseGeometry:
    """Without the spikes and threads that are left where one outline is taken from another."""
    core = shape.buffer(-HAIR_DEG, join_style=JOIN_STYLE.mitre)
    return polygonal(valid(core.buffer(HAIR_DEG, join_style=JOIN_STYLE.mitre)))


def as_written(shape: Polygon) -> list[Polygon]:
    """With its coordinates rounded, and its long edges divided. Rounding can part it where it is pinched."""
    exterior, *holes = (
        _divided(np.asarray(ring.coords)).round(DECIMALS) for ring in (shape.exterior, *shape.interiors)
    )
    return polygons(valid(Polygon(exterior, holes)))


def mean_width_km(shape: Polygon) -> float:
    """The width of a long band, and the radius of a disc."""
    return 2 * area_km2(shape) / max(GEOD.line_length(*np.asarray(shape.exterior.coords).T) / 1000, 1e-12)


def vertex_count(shape: Polygon) -> int:
    """As a file lists them, with the first of each ring again at its end."""
    return sum(len(ring.coords) for ring in (shape.exterior, *shape.interiors))


def largest(shapes: Iterable[BaseGeometry]) -> Polygon:
    """Of all their polygons. It is empty if they have none."""
    return max((part for shape in shapes for part in polygons(shape)), key=lambda part: part.area, default=Polygon())


def _divided(ring: np.ndarray) -> np.ndarray:
    """A straight line in degrees bows away from the geodesic, by the square of its length."""
    (east, north), lat = np.radians(np.diff(ring, axis=0)).T, np.radians(ring[1:, 1] + ring[:-1, 1]) / 2
    across = np.abs(east * np.sin(lat)) * np.hypot(east * np.cos(lat), 2 * north)
    parts = np.ceil(np.sqrt(np.degrees(across) * KM_PER_DEG / 8 / _MOST_BOW_KM)).clip(1)
    if parts.max() == 1:
        return ring
    steps = np.concatenate([[0], parts.cumsum()])
    return np.column_stack([np.interp(np.arange(steps[-1] + 1), steps, axis) for axis in ring.T])
