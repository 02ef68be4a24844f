"""Archives for tests."""

from datetime import datetime, timedelta, timezone

import numpy as np
from pyproj import Geod
from shapely.geometry import box
from shapely.geometry.polygon import orient

from strip_planner.core.model import Scene

FIRST_DAY = datetime(2026, 1, 1, tzinfo=timezone.utc)


def km2(shape):
    """By pyproj, apart from our own code. The edges are divided, since ours are straight in degrees."""
    total = 0.0
    for part in getattr(shape, "geoms", [shape]):
        if part.geom_type == "Polygon" and not part.is_empty:
            part = orient(part)
            for ring in (part.exterior, *part.interiors):
                points = np.asarray(ring.coords)
                steps = np.linspace(0, len(points) - 1, 16 * (len(points) - 1) + 1)
                lon, lat = (np.interp(steps, np.arange(len(points)), axis) for axis in points.T)
                total += Geod(ellps="WGS84").polygon_area_perimeter(lon, lat)[0] / 1e6
    return total


def scene(name, west, south, east, north, day=0, **figures):
    return Scene(name, box(west, south, east, north), FIRST_DAY + timedelta(days=day), **{"cloud_pct": 0, **figures})


def tiles(bounds, columns, rows, terms, overlap=0.0):
    """A grid of scenes. `terms(column, footprint)` gives each one's prices."""
    xs, ys = np.linspace(bounds[0], bounds[2], columns + 1), np.linspace(bounds[1], bounds[3], rows + 1)
    scenes = []
    for column in range(columns):
        for row in range(rows):
            edges = xs[column] - overlap, ys[row] - overlap, xs[column + 1] + overlap, ys[row + 1] + overlap
            scenes.append(scene(f"{column}-{row}", *edges, day=column + row, **terms(column, box(*edges))))
    return tuple(scenes)
