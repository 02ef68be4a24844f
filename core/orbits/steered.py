"""Steered strips: the aim point runs along a geodesic at constant speed.

The sensor line is perpendicular to the boresight and to the scan, so in the strip's own frame, of
time and of angle along that line, the strip is a rectangle.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..common.earth import GEOD, cross, dot, norm
from .frames import Frame
from .passes import Box, Pass
from .swath import THINNEST_DEG, narrowed_deg

_TABLE_STEP_KM, _TABLE_STEP_S = 2.0, 0.5  # at most, between the sensor lines from which `locate` interpolates
_NEWTON_STEPS = 4
_FOLD_SAMPLES = 33
_AIM_DECIMALS = 6
_SWATH_SAMPLES = 33  # along a strip, of a field of view that narrows; terrain takes four for each of its cells


class Gaze(NamedTuple):
    """Where a sensor is and how it is turned, at some times. Earth-fixed, each shaped (3, n)."""

    position: np.ndarray
    axes: np.ndarray  # (3, 3, n): forward, left, up
    target: np.ndarray  # where the boresight meets the ground
    sight: np.ndarray  # the boresight
    line: np.ndarray  # the sensor line, towards the left of the scan


def heading(lon_deg: np.ndarray, lat_deg: np.ndarray, azimuth_deg: np.ndarray) -> np.ndarray:
    """The level unit vector at an azimuth."""
    lon, lat, azimuth = np.radians(lon_deg), np.radians(lat_deg), np.radians(azimuth_deg)
    north, east = np.cos(azimuth), np.sin(azimuth)
    inward = north * np.sin(lat)
    return np.array(
        [-inward * np.cos(lon) - east * np.sin(lon), east * np.cos(lon) - inward * np.sin(lon), north * np.cos(lat)]
    )


def written_aim(aim: Iterable[float]) -> tuple[float, ...]:
    """Aim points as they are commanded and stored."""
    return tuple(round(float(value), _AIM_DECIMALS) for value in aim)


def gaze_at(overpass: Pass, time_s: np.ndarray, target: np.ndarray, scan: np.ndarray) -> Gaze:
    position, axes = overpass.orbit_frame.states(time_s)
    sight = target - position
    sight /= norm(sight)
    line = cross(scan, sight)
    return Gaze(position, axes, target, sight, line / norm(line))


class SteeredFrame:
    """The frame of one steered strip. Angles are positive to the left of the scan."""

    def __init__(self, overpass: Pass, box: Box) -> None:
        self._pass, self._box, self.surface = overpass, box, overpass.orbit_frame.surface
        self.azimuth_deg, _, length_m = GEOD.inv(*box.aim)  # at its start
        self.length_km = length_m / 1000
        self.speed_km_s = self.length_km / (box.end_s - box.start_s)

    @cached_property
    def km_per_deg(self) -> float:
        """Along the sensor line, where the satellite is nearest."""
        gaze = self.gaze(np.linspace(self._box.start_s, self._box.end_s, 9))
        return math.radians(float(norm(gaze.target - gaze.position).min()))

    def aim(self, time_s: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The aim point's longitude, latitude and azimuth of travel."""
        start = (np.full(len(time_s), value) for value in (*self._box.aim[:2], self.azimuth_deg))
        lon, lat, back_deg = GEOD.fwd(*start, 1000 * self.speed_km_s * (time_s - self._box.start_s))
        return lon, lat, (back_deg + 180) % 360

    def gaze(self, time_s: np.ndarray) -> Gaze:
        lon, lat, azimuth_deg = self.aim(time_s)
        return gaze_at(self._pass, time_s, self.surface.to_xyz(lon, lat), heading(lon, lat, azimuth_deg))

    def ground(self, time_s: np.ndarray, roll_deg: np.ndarray) -> np.ndarray:
        position, _, _, sight, line = self.gaze(time_s)
        if np.ndim(roll_deg) > 1:
            position, sight, line = position[:, None], sight[:, None], line[:, None]
        angle = np.radians(roll_deg)
        return self.surface.hit(position, np.cos(angle) * sight + np.sin(angle) * line)

    def locate(self, xyz: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Exact within the strip's times. Beyond them only the side is right."""
        table, ends = self._table, self._table[:3, [0, -1]]
        steps, chord = table.shape[1] - 1, ends[:, 1] - ends[:, 0]
        at = chord @ (xyz - ends[:, :1]) * (steps / (chord @ chord))
        # The plane that holds the boresight and the sensor line passes each point once.
        normal, constant = table[3:6], dot(table[3:6], table[:3])
        for _ in range(_NEWTON_STEPS):
            row = np.clip(at, 0, steps - 1).astype(np.intp)
            before, after = (dot(xyz, normal.take(k, axis=1)) - constant.take(k) for k in (row, row + 1))
            at = row + before / np.maximum(before - after, 1e-9)
        row = np.clip(at, 0, steps - 1).astype(np.intp)
        share = np.clip(at - row, 0, 1)
        values = table[6:].take(row, axis=1) * (1 - share) + table[6:].take(row + 1, axis=1) * share
        ray = xyz - values[:3]
        angle_deg = np.degrees(np.arctan2(dot(ray, values[6:]), dot(ray, values[3:6])))
        return self._box.start_s + at / steps * (self._box.end_s - self._box.start_s), angle_deg

    def near(self, xyz: np.ndarray, distance_km: np.ndarray) -> np.ndarray:
        first, middle, last = self._table[:3, [0, self._table.shape[1] // 2, -1]].T
        along = (last - first) / norm(last - first)
        aside = cross(along, middle) / norm(cross(along, middle))
        # A geodesic strays a little from any plane, and heights move points along the chord.
        room_km = distance_km + 1 + 0.01 * self.length_km
        beside = np.abs(aside @ xyz) <= room_km
        return np.asarray(beside & (norm(xyz - middle[:, None]) <= self.length_km / 2 + _TABLE_STEP_KM + 10 + room_km))

    @cached_property
    def widest_km(self) -> float:
        """No part of the strip is farther from its centre line."""
        times_s = np.linspace(self._box.start_s, self._box.end_s, 5)
        points = self.ground(times_s, self._pass.craft.fov_deg * np.array([[-0.5], [0], [0.5]]))
        return 1.2 * float(norm(np.diff(points, axis=1)).max())

    @cached_property
    def _table(self) -> np.ndarray:
        """Rows: the aim point, the normal of the imaged plane, position, boresight and sensor line."""
        steps = max(self.length_km / _TABLE_STEP_KM, (self._box.end_s - self._box.start_s) / _TABLE_STEP_S)
        gaze = self.gaze(np.linspace(self._box.start_s, self._box.end_s, 3 + int(steps)))
        return np.vstack([gaze.target, cross(gaze.sight, gaze.line), gaze.position, gaze.sight, gaze.line])


def frame_of(overpass: Pass, box: Box) -> tuple[Frame, float]:
    """The frame in which any strip is a rectangle, and the angle of its centre line there."""
    return (SteeredFrame(overpass, box), 0.0) if box.aim else (overpass.frame, box.roll_deg)


def half_fov_deg(overpass: Pass, box: Box, times_s: np.ndarray) -> np.ndarray | float:
    """Half of any strip's field of view at some times. It is one float unless a `max_swath_km` may narrow it."""
    sensor = overpass.craft.sensor
    if sensor is None or overpass.swaths is None:
        return overpass.craft.fov_deg / 2
    return narrowed_deg(sensor, *frame_of(overpass, box), times_s)


def edges_of(overpass: Pass, box: Box, times_s: np.ndarray, share: float = 1.0) -> np.ndarray:
    """The ends of any strip's sensor line on the ground, or of a share of it, shaped (3, 2, times)."""
    (frame, centre_deg), half_deg = frame_of(overpass, box), share * half_fov_deg(overpass, box, times_s)
    return frame.ground(times_s, centre_deg + np.array([[-1], [1]]) * half_deg)


def folds(overpass: Pass, box: Box, share: float = 1.0) -> bool:
    """Whether an end of a steered strip's sensor line runs backwards, as the line swings with the passing satellite."""
    times_s = np.linspace(box.start_s, box.end_s, _FOLD_SAMPLES)
    gaze, edges = SteeredFrame(overpass, box).gaze(times_s[:-1]), edges_of(overpass, box, times_s[1:], share)
    return bool((dot(edges - gaze.position[:, None], cross(gaze.sight, gaze.line)[:, None]) < 0).any())


def margins_of(overpass: Pass, box: Box) -> tuple[float, float]:
    """What any strip's core leaves off for the sidelap: an angle at each side, and a time at each end."""
    if not box.aim or not overpass.sidelap_km:
        return overpass.sidelap_km / overpass.km_per_deg / 2, overpass.pad_s
    frame = SteeredFrame(overpass, box)
    pad_s = min(overpass.sidelap_km / 2 / frame.speed_km_s, 0.499 * (box.end_s - box.start_s))
    return overpass.sidelap_km / frame.km_per_deg / 2, pad_s


def half_within_deg(overpass: Pass, box: Box, times_s: np.ndarray, margin_deg: float) -> np.ndarray | float:
    """As `half_fov_deg`, less a margin. It interpolates, so it is quick for many times, in an array of any shape."""
    if overpass.swaths is None:
        return overpass.craft.fov_deg / 2 - margin_deg
    return np.asarray(np.interp(times_s, *_halves_along(overpass, box, margin_deg)))


def _halves_along(overpass: Pass, box: Box, margin_deg: float) -> tuple[np.ndarray, np.ndarray]:
    """Times along a strip, and half its field of view at each, less a margin."""
    length_km = SteeredFrame(overpass, box).length_km if box.aim else (box.end_s - box.start_s) * overpass.speed_km_s
    times_s = np.linspace(
        box.start_s, box.end_s, _SWATH_SAMPLES + int(4 * length_km / overpass.frame.surface.detail_km)
    )
    return times_s, np.maximum(half_fov_deg(overpass, box, times_s) - margin_deg, THINNEST_DEG)


def covers(overpass: Pass, box: Box, xyz: np.ndarray) -> np.ndarray:
    """Which points lie in a strip's core."""
    (frame, centre_deg), (margin_deg, pad_s) = frame_of(overpass, box), margins_of(overpass, box)
    near = frame.near(xyz, np.array(frame.widest_km if isinstance(frame, SteeredFrame) else overpass.reach_km))
    time_s, angle_deg = frame.locate(xyz[:, near])
    during = (time_s >= box.start_s + pad_s) & (time_s <= box.end_s - pad_s)
    near[near] = during & (np.abs(angle_deg - centre_deg) <= half_within_deg(overpass, box, time_s, margin_deg))
    return near


def km2_of(overpass: Pass, box: Box) -> float:
    """The area of any strip, well enough to compare strips."""
    if not box.aim:
        return (box.end_s - box.start_s) * overpass.km2_per_s(box.roll_deg)
    edges = edges_of(overpass, box, np.linspace(box.start_s, box.end_s, 5))
    right, left = edges[:, 0], edges[:, 1]
    return float(norm(cross(left[:, 1:] - right[:, :-1], left[:, :-1] - right[:, 1:])).sum()) / 2
