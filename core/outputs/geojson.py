"""Polygons as RFC 7946 GeoJSON."""

from __future__ import annotations

import json
from collections.abc import Iterable
from typing import Any

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..common.geometry import polygons, rings

_COORDINATE_DECIMALS = 9  # 0.1 mm, so rounding opens no gap between strips


def feature_collection(rows: Iterable[tuple[dict[str, Any], BaseGeometry]]) -> str:
    return collection_text(feature(properties, geometry) for properties, geometry in rows)


def feature(properties: dict[str, Any], geometry: BaseGeometry) -> dict[str, Any]:
    return {"type": "Feature", "properties": properties, "geometry": geometry_json(geometry)}


def collection_text(features: Iterable[dict[str, Any]]) -> str:
    """One feature a line."""
    lines = ",\n".join(json.dumps(item, separators=(",", ":")) for item in features)
    return f'{{"type":"FeatureCollection","features":[\n{lines}\n]}}\n'


def geometry_json(geometry: BaseGeometry) -> dict[str, Any]:
    """Outer rings run anticlockwise."""
    parts = []
    for polygon in polygons(geometry):
        part = []
        for index, ring in enumerate(rings(polygon)):
            x, y = (ring - ring[0]).T
            anticlockwise = (x[:-1] * y[1:] - x[1:] * y[:-1]).sum() > 0
            part.append(np.round(ring if anticlockwise == (index == 0) else ring[::-1], _COORDINATE_DECIMALS).tolist())
        parts.append(part)
    if len(parts) == 1:
        return {"type": "Polygon", "coordinates": parts[0]}
    return {"type": "MultiPolygon", "coordinates": parts}
