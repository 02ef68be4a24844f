"""A satellite's field of view, the rolls that it may use, and how fast it turns."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..common.arithmetic import Numbers, clipped
from ..common.earth import MEAN_RADIUS_KM
from ..satellite import Satellite
from .propagation import Orbit

Ranges = tuple[tuple[float, float], ...]  # ascending


@dataclass(frozen=True)
class Sensor:
    satellite: Satellite
    altitude_km: float  # at which the table's figures hold

    @property
    def fov_deg(self) -> float:
        if self.satellite.fov_deg is not None:
            return self.satellite.fov_deg
        arc = (self.satellite.swath_km or 0.0) / 2 / MEAN_RADIUS_KM
        return 2 * math.degrees(math.atan2(math.sin(arc), 1 + self.altitude_km / MEAN_RADIUS_KM - math.cos(arc)))

    @property
    def swath_km(self) -> float:
        """At nadir."""
        return min(2 * ground_offset_km(self.fov_deg / 2, self.altitude_km), self.max_swath_km)

    @property
    def max_swath_km(self) -> float:
        """Infinite if the table sets none."""
        return self.satellite.max_swath_km or math.inf

    def resolution_m(self, slant_km: np.ndarray, incidence_deg: np.ndarray) -> np.ndarray | None:
        """At this range and incidence, in the direction in which optical pixels grow fastest. A radar's do not grow."""
        nadir_m = self.satellite.resolution_m
        if nadir_m is None:
            return None
        if self.satellite.sensor == "sar":
            return np.full(np.shape(slant_km), nadir_m)
        return np.asarray(nadir_m * slant_km / self.altitude_km / np.cos(np.radians(incidence_deg)))

    def roll_ranges_deg(self, agile: bool = False) -> Ranges:
        """The rolls, abeam, of the ground that it can aim at. Pitch takes an agile satellite inside its least roll."""
        low, high, pitch_deg = self.satellite.min_roll_deg, self.satellite.max_roll_deg, self.satellite.max_pitch_deg
        if agile and low:
            cos_pitch = math.cos(math.radians(low if pitch_deg is None else min(pitch_deg, low)))
            low = math.degrees(math.acos(min(math.cos(math.radians(low)) / cos_pitch, 1)))
        if self.satellite.look_side != "both":
            return ((low, high),) if self.satellite.look_side == "left" else ((-high, -low),)
        return ((-high, -low), (low, high)) if low else ((-high, high),)


def nominal_sensor(satellite: Satellite) -> Sensor:
    """At the table's altitude, or else at the orbit's mean."""
    return Sensor(satellite, satellite.altitude_km or Orbit(satellite.orbit).mean_altitude_km)


def ground_offset_km(roll_deg: float, altitude_km: float) -> float:
    """From the ground track to where a ray meets a spherical Earth, or to the horizon."""
    roll = math.radians(abs(roll_deg))
    return MEAN_RADIUS_KM * (math.asin(min((1 + altitude_km / MEAN_RADIUS_KM) * math.sin(roll), 1)) - roll)


def slew_s(satellite: Satellite, turn_deg: Numbers) -> Numbers:
    """The time for a turn: a trapezoid in rate, or a triangle if it is too short for full speed, plus settling."""
    rate, accel = satellite.roll_rate_deg_s or math.inf, satellite.roll_accel_deg_s2
    if not accel:
        return turn_deg / rate + satellite.settle_s
    ramps_deg = clipped(turn_deg, 0.0, rate * rate / accel)  # turned while speeding up and slowing down
    total_s: Numbers = 2 * (ramps_deg / accel) ** 0.5 + (turn_deg - ramps_deg) / rate + satellite.settle_s
    return total_s
