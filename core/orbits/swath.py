"""A field of view that narrows evenly about the boresight, so that a strip keeps within `max_swath_km`.

A strip's width is the distance on the map between the two ends of its sensor line. The angle that spans it changes
with the roll, the satellite's height and the terrain, and so from moment to moment. Footprints follow that exactly.
The searches need one angle for a whole roll-only strip, and take it from a pass's `SwathTable`.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..common.earth import GEOD, MEAN_RADIUS_KM, POLE_KM, hit, norm
from ..ground.surface import Globe
from .frames import Frame, rolled
from .sensor import Sensor

THINNEST_DEG = 1e-6  # what is left of a core that the sidelap uses up
_MOST_ROUNDS = 8  # level ground needs one
_CLOSE_KM = 0.002
_TABLE_ROLLS = 65
_TABLE_ERROR = 0.001  # share of a width that may hide between the table's rolls and times
_MOST_FOR_RELIEF = 0.5  # share of the swath; cliffs could otherwise leave the search nothing to plan with


class SwathTable(NamedTuple):
    """Half the narrowed field of view of a pass's roll-only strips, at some ascending rolls."""

    rolls_deg: np.ndarray
    least_deg: np.ndarray  # at any time of the pass, over any of the terrain
    most_deg: np.ndarray  # likewise, but not held to `full_deg`, so that it is smooth between the rolls
    full_deg: float  # half the sensor's own field of view

    def widest_half_deg(self, roll_deg: float) -> float:
        """The most at a roll, which may lie between those of the table."""
        return min(float(np.interp(roll_deg, self.rolls_deg, self.most_deg)), self.full_deg)


def narrowed_deg(sensor: Sensor, frame: Frame, centre_deg: float, times_s: np.ndarray) -> np.ndarray:
    """Half the field of view at each time, for a boresight at an angle of the frame.

    Width is nearly proportional to the angle, so the angle is scaled down until the strip fits. It is never opened
    again, which may leave the strip a little narrower than the limit.
    """
    half_deg, most_km = np.full(len(times_s), sensor.fov_deg / 2), sensor.max_swath_km
    wide = np.arange(len(times_s))
    for _ in range(_MOST_ROUNDS):
        lon, lat = frame.surface.to_xy(frame.ground(times_s[wide], centre_deg + np.outer([-1, 1], half_deg[wide])))
        widths_km = np.asarray(GEOD.inv(lon[0], lat[0], lon[1], lat[1])[2]) / 1000
        half_deg[wide] *= most_km / np.maximum(widths_km, most_km)
        wide = wide[widths_km > most_km + _CLOSE_KM]
        if not len(wide):
            break
    return half_deg


def swath_tables(sensor: Sensor, surface: Globe, position: np.ndarray, axes: np.ndarray) -> list[SwathTable]:
    """One for each pass. The satellite's states end in an axis of passes and one of times."""
    widest_deg, half_deg, most_km = sensor.satellite.max_roll_deg, sensor.fov_deg / 2, sensor.max_swath_km
    rolls_deg = np.linspace(-widest_deg, widest_deg, _TABLE_ROLLS if widest_deg else 1)

    def km_per_deg(half_deg: np.ndarray | float, height_km: float) -> np.ndarray:
        """The width on level ground for each degree of a half angle, by roll, pass and time."""
        rays = (rolled(axes[:, :, None], rolls_deg[:, None, None] + side * half_deg) for side in (-1, 1))
        right, left = (hit(position[:, None], ray, height_km) for ray in rays)
        arc = 2 * np.arcsin(norm(left - right) / 2 / (MEAN_RADIUS_KM + height_km))
        return np.asarray(arc * MEAN_RADIUS_KM / half_deg)

    # Seen from the side, a strip is wider or narrower where its two edges lie at different heights.
    incidences = np.arcsin(np.outer(np.sin(np.radians(np.abs(rolls_deg))), norm(position).max(axis=1) / POLE_KM))
    relief_km = surface.rise_km(most_km) * np.tan(incidences)
    # A degree spans most over the lowest ground and in the full view, and least over the highest and in the narrowest.
    widest = km_per_deg(half_deg, surface.lowest_km).max(axis=2) * (1 + _TABLE_ERROR)
    least_deg = np.minimum(np.maximum(most_km - relief_km, (1 - _MOST_FOR_RELIEF) * most_km) / widest, half_deg)
    narrowest = km_per_deg(least_deg[:, :, None], surface.highest_km).min(axis=2) * (1 - _TABLE_ERROR)
    most_deg = (most_km + relief_km) / narrowest
    return [SwathTable(rolls_deg, least, most, half_deg) for least, most in zip(least_deg.T.copy(), most_deg.T.copy())]
