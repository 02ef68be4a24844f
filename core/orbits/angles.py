"""How far off nadir a pass may look, under the limits on angles and resolution."""

from __future__ import annotations

import math

import numpy as np

from ..common.earth import EQUATOR_KM, MEAN_RADIUS_KM, dot, hit, norm, vertical
from ..settings import Settings
from .passes import Craft
from .sensor import Ranges, Sensor, ground_offset_km

_HALVINGS = 16  # a limit is found to about 0.001°
_ACROSS = -np.cos(np.linspace(0, np.pi, 33))  # closer at the rim of a cone
_AROUND = np.linspace(0, 2 * np.pi, 16, endpoint=False)
_TILT_DEG = 0.2  # the vertical is never farther from the geocentric nadir


def _range_and_incidence(position: np.ndarray, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """In km and degrees, of points on the ground from a satellite."""
    sight = position - points
    slant_km = norm(sight)
    return slant_km, np.degrees(np.arccos(np.minimum(dot(sight, vertical(points)) / slant_km, 1)))


class ViewLimits:
    """They are kept through a whole pass and down to the lowest ground, where incidence and pixels are largest."""

    def __init__(self, sensor: Sensor, settings: Settings, lowest_km: float) -> None:
        self._sensor, self._lowest_km = sensor, lowest_km
        limits = settings.max_off_nadir_deg, settings.max_incidence_deg, settings.max_resolution_m
        self.any = any(limit is not None for limit in limits)
        self._off_nadir_deg, self._incidence_deg, self._resolution_m = (
            math.inf if limit is None else limit for limit in limits
        )

    def too_coarse(self, height_km: float) -> bool:
        """Whether even its least roll is, from this height."""
        pixel_m = self._sensor.resolution_m(*self._at_least_roll(height_km))
        return pixel_m is not None and bool(pixel_m > self._resolution_m)

    def too_oblique(self, height_km: float) -> bool:
        incidence_deg = float(self._at_least_roll(height_km)[1]) - _TILT_DEG
        return self._sensor.satellite.min_roll_deg > self._off_nadir_deg or incidence_deg > self._incidence_deg

    def narrow(self, craft: Craft, position: np.ndarray, axes: np.ndarray) -> list[tuple[Ranges, float]]:
        """For each pass, the rolls that keep the limits and its largest angle off nadir.

        The states end in an axis of passes and one of times.
        """
        if craft.agile:
            lefts_deg = rights_deg = self._widest_deg(position, axes, _AROUND).min(axis=0)
        else:
            lefts_deg, rights_deg = self._widest_deg(position, axes, np.array([0, np.pi]))
        views = []
        for left_deg, right_deg in zip(lefts_deg.tolist(), rights_deg.tolist()):
            ranges_deg = ((max(low, -right_deg) + 0.0, min(high, left_deg)) for low, high in craft.roll_ranges_deg)
            views.append((tuple((low, high) for low, high in ranges_deg if low <= high), max(left_deg, right_deg, 0)))
        return views

    def _widest_deg(self, position: np.ndarray, axes: np.ndarray, around: np.ndarray) -> np.ndarray:
        """How far off nadir each pass may look in directions `around` from the left; -1 where not at all."""
        satellite, shape = self._sensor.satellite, (len(around), position.shape[1])
        least, most = (np.full(shape, float(angle)) for angle in (satellite.min_roll_deg, satellite.max_roll_deg))
        most = np.minimum(most, self._off_nadir_deg)
        if (self._incidence_deg, self._resolution_m) == (math.inf, math.inf):
            return np.where(least <= most, most, -1.0)
        origin, (forward, left, up) = position[:, None], axes[:, :, None]
        aside = np.cos(around)[:, None, None] * left + np.sin(around)[:, None, None] * forward

        def kept(angles_deg: np.ndarray) -> np.ndarray:
            angles = np.radians(angles_deg)[:, :, None]
            points = hit(origin, np.sin(angles) * aside - np.cos(angles) * up, self._lowest_km)
            slant_km, incidence_deg = _range_and_incidence(origin, points)
            pixel_m = self._sensor.resolution_m(slant_km, incidence_deg)
            beyond = (incidence_deg > self._incidence_deg) | (pixel_m is not None and pixel_m > self._resolution_m)
            return np.asarray(~beyond.any(axis=2))

        low, high = least, most
        for _ in range(_HALVINGS):
            good = kept(middle := (low + high) / 2)
            low, high = np.where(good, middle, low), np.where(good, high, middle)
        widest = np.where(kept(most), most, np.maximum(np.floor(low * 1e4) / 1e4, least))
        return np.where((least <= most) & kept(least), widest, -1.0)

    def _at_least_roll(self, height_km: float) -> tuple[np.ndarray, np.ndarray]:
        roll, radius_km = math.radians(self._sensor.satellite.min_roll_deg), EQUATOR_KM + height_km
        incidence = math.asin(min(radius_km / EQUATOR_KM * math.sin(roll), 1))
        return np.array(radius_km * math.cos(roll) - EQUATOR_KM * math.cos(incidence)), np.degrees(np.array(incidence))


def leads_s(
    craft: Craft, cone_deg: float, half_deg: float, altitude_km: float, speed_km_s: float
) -> tuple[np.ndarray, np.ndarray]:
    """Rolls across an agile craft's view, and how long before it is abeam it can see the ground at each.

    `half_deg` is half its field of view at the rim of its cone.
    """
    widest_deg = cone_deg + half_deg
    rolls_deg = widest_deg * _ACROSS
    aside = np.array([ground_offset_km(roll_deg, altitude_km) for roll_deg in rolls_deg]) / MEAN_RADIUS_KM
    ahead = np.arccos(np.minimum(np.cos(aside[0]) / np.cos(aside), 1))
    pitch_deg = craft.sensor.satellite.max_pitch_deg if craft.sensor else None
    if pitch_deg is not None and pitch_deg < cone_deg:
        # The sine of the pitch is the distance ahead over the range; solved for the cosine of the arc ahead.
        sin2, ratio = math.sin(math.radians(pitch_deg + craft.fov_deg / 2)) ** 2, 1 + altitude_km / MEAN_RADIUS_KM
        cos_aside = np.cos(aside)
        root = np.sqrt(np.maximum((sin2 * ratio) ** 2 + cos_aside**2 - sin2 * (1 + ratio**2), 0))
        ahead = np.minimum(ahead, np.arccos(np.minimum((sin2 * ratio + root) / cos_aside, 1)))
    return rolls_deg, ahead * MEAN_RADIUS_KM / speed_km_s
