"""What differs between the Earth, in degrees, and the paper's plane, in km."""

from __future__ import annotations

import math
from typing import Union

import numpy as np
from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from ..common import earth, geometry
from ..model import Terrain
from .relief import Relief


class Globe:
    """The ellipsoid, or the terrain on it. Points in space lie on that ground; areas are the ellipsoid's."""

    km_per_unit = earth.KM_PER_DEG
    area_km2 = staticmethod(geometry.area_km2)
    polygon = staticmethod(geometry.ring_to_polygon)

    def __init__(self, terrain: Terrain | None = None) -> None:
        self._relief = relief = None if terrain is None else Relief(terrain)
        self.lowest_km, self.highest_km = (relief.lowest_km, relief.highest_km) if relief else (0.0, 0.0)
        # The size of the smallest bumps.
        self.detail_km = relief.cell_km if relief and relief.steepest else math.inf

    def heights_km(self, lon_deg: np.ndarray, lat_deg: np.ndarray) -> np.ndarray:
        return self._relief.heights_km(lon_deg, lat_deg) if self._relief else np.zeros(np.shape(lon_deg))

    def to_xyz(self, lon_deg: np.ndarray, lat_deg: np.ndarray) -> np.ndarray:
        return earth.to_xyz(lon_deg, lat_deg, self._relief.heights_km(lon_deg, lat_deg) if self._relief else 0.0)

    def to_xy(self, xyz: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return earth.to_lon_lat_height(xyz)[:2] if self._relief else earth.to_lon_lat(xyz)

    def hit(self, origin: np.ndarray, ray: np.ndarray) -> np.ndarray:
        """Where rays from above first meet the ground."""
        return self._relief.hit(origin, ray) if self._relief else earth.hit(origin, ray)

    def winding(self, length_km: float, incidence_deg: float) -> float:
        """The factor by which hills, seen from the side, can lengthen a centre line on the map."""
        roughness = self._relief.roughness(length_km) if self._relief else 0.0
        return math.sqrt(1 + roughness * math.tan(math.radians(incidence_deg)) ** 2)

    def rise_km(self, distance_km: float) -> float:
        """No two points of the ground that are this far apart on the map differ by more in height."""
        return self._relief.rise_km(distance_km) if self._relief else 0.0

    def in_space_km(self, distance_km: np.ndarray | float) -> np.ndarray:
        """How far apart two points of the ground can be that are this far apart on the map."""
        slope = self._relief.steepest if self._relief else 0.0
        return np.asarray(np.hypot(distance_km, np.minimum(slope * distance_km, self.highest_km - self.lowest_km)))

    def x_scale(self, y: np.ndarray) -> np.ndarray:
        """Length of a step in x, relative to one in y."""
        return np.asarray(np.maximum(np.cos(np.radians(y)), 1e-6))

    def equal_area_y(self, y: np.ndarray) -> np.ndarray:
        return np.asarray(np.degrees(np.sin(np.radians(y))))

    def from_equal_area_y(self, y: np.ndarray) -> np.ndarray:
        return np.asarray(np.degrees(np.arcsin(np.radians(y))))

    def stray_km(self, first: np.ndarray, middle: np.ndarray, last: np.ndarray) -> np.ndarray:
        """How far, on the map, points lie beside the edges that a GIS would draw between their neighbours."""
        (lon_a, lon, lon_b), (lat_a, lat, lat_b) = self.to_xy(np.stack([first, middle, last], axis=1))
        lons = np.array([lon_a, lon, lon_a + ((lon_b - lon_a + 180) % 360 - 180) / 2, lon_b])
        a, true, drawn, b = earth.to_xyz(lons, np.array([lat_a, lat, (lat_a + lat_b) / 2, lat_b])).swapaxes(0, 1)
        # Only the error across the edge counts: the two midpoints may differ along it.
        return np.asarray(earth.norm(earth.cross(drawn - true, b - a)) / np.maximum(earth.norm(b - a), 1e-12))


class Plane:
    km_per_unit = 1.0
    detail_km = math.inf

    def to_xyz(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        return np.array([x, y, np.zeros_like(x)])

    def to_xy(self, xyz: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return xyz[0], xyz[1]

    def in_space_km(self, distance_km: np.ndarray | float) -> np.ndarray:
        return np.asarray(distance_km)

    def area_km2(self, shape: BaseGeometry) -> float:
        return float(shape.area)

    def polygon(self, x: np.ndarray, y: np.ndarray) -> BaseGeometry:
        return Polygon(np.column_stack([x, y]))

    def x_scale(self, y: np.ndarray) -> np.ndarray:
        return np.ones_like(y, dtype=float)

    def equal_area_y(self, y: np.ndarray) -> np.ndarray:
        return y

    from_equal_area_y = equal_area_y

    def stray_km(self, first: np.ndarray, middle: np.ndarray, last: np.ndarray) -> np.ndarray:
        return np.zeros(middle.shape[1])  # straight tracks make straight edges


Surface = Union[Globe, Plane]
GLOBE, PLANE = Globe(), Plane()
