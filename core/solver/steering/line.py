"""The centre line of a steered strip."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...common.earth import GEOD
from ...ground.surface import Surface
from ...orbits.pointing import Vector
from ...orbits.steered import written_aim


class CentreLine(NamedTuple):
    """The geodesic along which the aim point runs. Each pair holds the start's value and then the end's."""

    aim: tuple[float, ...]
    places: tuple[Vector, Vector]
    headings: tuple[Vector, Vector]  # level unit vectors, in the direction of the scan
    length_km: float
    azimuth_deg: float  # at its start

    @property
    def ends(self) -> np.ndarray:
        """The two places, shaped (3, 2)."""
        return np.array(self.places).T


def line_of(aim: tuple[float, ...], surface: Surface) -> CentreLine:
    """The line between two aim points."""
    azimuth_deg, back_deg, length_m = GEOD.inv(*aim)
    start, end = surface.to_xyz(np.array(aim[::2]), np.array(aim[1::2])).T.tolist()
    headings = _heading(aim[0], aim[1], azimuth_deg), _heading(aim[2], aim[3], back_deg + 180)
    return CentreLine(aim, (tuple(start), tuple(end)), headings, length_m / 1000, azimuth_deg)


def line_under(ends: np.ndarray, surface: Surface) -> CentreLine:
    """The line on the ground under two points near it, shaped (3, 2)."""
    (start_lon, end_lon), (start_lat, end_lat) = (degrees.tolist() for degrees in surface.to_xy(ends))
    return line_of(written_aim((start_lon, start_lat, end_lon, end_lat)), surface)


def _heading(lon_deg: float, lat_deg: float, azimuth_deg: float) -> Vector:
    lon, lat, azimuth = math.radians(lon_deg), math.radians(lat_deg), math.radians(azimuth_deg)
    sin, cos, north, east = math.sin(lon), math.cos(lon), math.cos(azimuth), math.sin(azimuth)
    inward = north * math.sin(lat)
    return -inward * cos - east * sin, east * cos - inward * sin, north * math.cos(lat)
