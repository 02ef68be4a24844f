"""The WGS 84 ellipsoid. Earth-fixed vectors are in km, with x, y, z on the first axis."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from pyproj import Geod

EQUATOR_KM = 6378.137
POLE_KM = 6356.752314245
MEAN_RADIUS_KM = 6371.0
KM_PER_DEG = MEAN_RADIUS_KM * np.pi / 180
# In metres; the one part of pyproj that is safe in a QGIS task. Its hints do not allow for unpacked arguments.
GEOD: Any = Geod(ellps="WGS84")
_E2 = 1 - (POLE_KM / EQUATOR_KM) ** 2


def to_xyz(lon_deg: np.ndarray, lat_deg: np.ndarray, height_km: np.ndarray | float = 0.0) -> np.ndarray:
    lon, lat = np.radians(lon_deg), np.radians(lat_deg)
    sin = np.sin(lat)
    normal = EQUATOR_KM / np.sqrt(1 - _E2 * sin * sin)
    ring = (normal + height_km) * np.cos(lat)
    return np.array([ring * np.cos(lon), ring * np.sin(lon), (normal * (1 - _E2) + height_km) * sin])


def to_lon_lat(xyz: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Of points on the surface."""
    x, y, z = xyz
    return np.degrees(np.arctan2(y, x)), np.degrees(np.arctan2(z, np.hypot(x, y) * (1 - _E2)))


def to_lon_lat_height(xyz: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Of points within some tens of km of the surface, to a few centimetres."""
    x, y, z = xyz
    ring2, z2 = x * x + y * y, z * z
    height_km = np.sqrt(ring2 + z2) * (1 - EQUATOR_KM / np.sqrt(ring2 + z2 / (1 - _E2)))
    lat = np.arctan2(z, np.sqrt(ring2) * (1 - _E2 * EQUATOR_KM / (EQUATOR_KM + height_km)))
    return np.degrees(np.arctan2(y, x)), np.degrees(lat), height_km


def vertical(xyz: np.ndarray) -> np.ndarray:
    """The unit normal to the ellipsoid at points on or near it."""
    up = np.array([xyz[0], xyz[1], xyz[2] / (1 - _E2)])
    return np.asarray(up / norm(up))


def dot(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.asarray(a[0] * b[0] + a[1] * b[1] + a[2] * b[2])


def cross(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def norm(a: np.ndarray) -> np.ndarray:
    return np.asarray(np.sqrt(dot(a, a)))


def unit(vector: np.ndarray) -> np.ndarray:
    """One vector, scaled to a length of 1."""
    return vector / max(math.sqrt(vector @ vector), 1e-300)


def left_of(direction: np.ndarray, place: np.ndarray) -> np.ndarray:
    """The level unit vector to the left of a direction at a place."""
    (a, b, c), (x, y, z) = place.tolist(), direction.tolist()
    return unit(np.array([b * z - c * y, c * x - a * z, a * y - b * x]))


def hit(origin: np.ndarray, ray: np.ndarray, height_km: float = 0.0) -> np.ndarray:
    """Where rays from above first come down to a height."""
    equator_km = EQUATOR_KM + height_km
    stretch = np.array([1, 1, equator_km / (POLE_KM + height_km)]).reshape(3, *[1] * (ray.ndim - 1))
    p, d = origin * stretch, ray * stretch
    a, b, c = dot(d, d), dot(p, d), dot(p, p) - equator_km**2
    return np.asarray(origin - (b + np.sqrt(np.maximum(b * b - a * c, 0))) / a * ray)


def zone_km2(lat_deg: np.ndarray) -> np.ndarray:
    """Signed area of the belt from the equator to a latitude."""
    sin, e = np.sin(np.radians(lat_deg)), np.sqrt(_E2)
    return np.asarray(np.pi * POLE_KM**2 * (sin / (1 - _E2 * sin * sin) + np.arctanh(e * sin) / e))
