"""How a satellite is turned during a strip, roll-only or steered, and how long it takes to turn to the next."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, overload

import numpy as np

from ..common.arithmetic import arccos_deg
from ..common.earth import GEOD, dot, norm, vertical
from ..satellite import Satellite
from .passes import Box, Pass
from .sensor import slew_s
from .steered import Gaze, SteeredFrame

SAMPLES = 65  # odd, so that one is the middle

Vector = tuple[float, float, float]
Attitude = tuple[Vector, Vector]  # the boresight and the sensor line in the orbital frame


@dataclass(frozen=True, eq=False)
class Pointing:
    # Along the centre line.
    times_s: np.ndarray
    lon_deg: np.ndarray
    lat_deg: np.ndarray
    xyz: np.ndarray
    sights: np.ndarray  # (3, n): the boresight's parts forward, left and up
    length_km: float  # on the ellipsoid
    # The largest on the centre line.
    off_nadir_deg: float
    incidence_deg: float
    resolution_m: float | None
    # At its middle.
    roll_deg: float
    pitch_deg: float
    azimuth_deg: float
    # Attitudes: the boresight and the sensor line in the orbital frame, shaped (2, 3).
    first: np.ndarray
    last: np.ndarray


def pointing(overpass: Pass, box: Box) -> Pointing:
    """Of a satellite's strip; a flat track has no attitude."""
    times_s, middle = np.linspace(box.start_s, box.end_s, SAMPLES), SAMPLES // 2
    gaze = SteeredFrame(overpass, box).gaze(times_s) if box.aim else _rolled(overpass, times_s, box.roll_deg)
    lon, lat = overpass.frame.surface.to_xy(gaze.target)
    turned = attitudes(gaze)
    ahead, aside, above = turned[0]
    incidence_deg = np.degrees(np.arccos(np.clip(-dot(gaze.sight, vertical(gaze.target)), -1, 1)))
    sensor = overpass.craft.sensor
    resolution_m = sensor.resolution_m(norm(gaze.target - gaze.position), incidence_deg) if sensor else None
    if box.aim:
        length_m = GEOD.inv(*box.aim)[2]
        azimuth_deg = GEOD.inv(lon[middle], lat[middle], *box.aim[2:])[0]
    else:
        length_m = GEOD.line_length(lon, lat)
        azimuth_deg = GEOD.inv(lon[middle], lat[middle], lon[-1], lat[-1])[0]
    return Pointing(
        times_s,
        lon,
        lat,
        gaze.target,
        turned[0],
        length_m / 1000,
        float(off_nadir_deg(turned[0]).max()),
        float(incidence_deg.max()),
        None if resolution_m is None else float(np.max(resolution_m)),
        float(np.degrees(np.arctan2(aside[middle], -above[middle]))) if box.aim else float(box.roll_deg),
        float(np.degrees(np.arcsin(ahead[middle]))) if box.aim else 0.0,
        float(azimuth_deg % 360),
        turned[:, :, 0],
        turned[:, :, -1],
    )


def attitudes(gaze: Gaze) -> np.ndarray:
    """The boresight and the sensor line in the orbital frame, shaped (2, 3, n)."""
    return np.array([(gaze.axes * gaze.sight).sum(axis=1), (gaze.axes * gaze.line).sum(axis=1)])


def off_nadir_deg(sights: np.ndarray) -> np.ndarray:
    return np.asarray(np.degrees(np.arctan2(np.hypot(sights[0], sights[1]), -sights[2])))


@overload
def turn_deg(satellite: Satellite, last: Attitude, first: Attitude) -> float: ...
@overload
def turn_deg(satellite: Satellite, last: np.ndarray, first: np.ndarray) -> np.ndarray: ...
def turn_deg(satellite: Satellite, last: Any, first: Any) -> Any:
    """The one rotation from an attitude to another: plain tuples, or arrays shaped (2, 3, ...) that broadcast.

    A sensor that scans both ways may skip a half turn about its boresight.
    """
    (ax, ay, az), (bx, by, bz) = last
    (cx, cy, cz), (dx, dy, dz) = first
    sights, lines = ax * cx + ay * cy + az * cz, bx * dx + by * dy + bz * dz
    # The third axes are cross products, and (a x b).(c x d) = (a.c)(b.d) - (a.d)(b.c).
    rest = lines + sights * lines - (ax * dx + ay * dy + az * dz) * (bx * cx + by * cy + bz * cz)
    trace = sights + (abs(rest) if satellite.scan == "both" else rest)
    return arccos_deg((trace - 1) / 2)


def slew_between_s(satellite: Satellite, last: np.ndarray, first: np.ndarray) -> float:
    return float(slew_s(satellite, turn_deg(satellite, last, first)))


def _rolled(overpass: Pass, times_s: np.ndarray, roll_deg: float) -> Gaze:
    position, axes = overpass.orbit_frame.states(times_s)
    cos, sin, (_, left, up) = np.cos(np.radians(roll_deg)), np.sin(np.radians(roll_deg)), axes
    target = overpass.frame.ground(times_s, np.array(roll_deg))
    return Gaze(position, axes, target, sin * left - cos * up, cos * left + sin * up)
