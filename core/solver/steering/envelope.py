"""What one steered strip may do in one pass, whatever the other strips are: where, when, how long and which way."""

from __future__ import annotations

import math

import numpy as np

from ...common.earth import MEAN_RADIUS_KM, left_of, unit
from ...orbits.passes import Box, Pass
from ...orbits.pointing import Attitude, Vector
from ...orbits.sun import sun_elevation_deg
from ...problem.flyable import AZIMUTH_TOLERANCE_DEG, satellite_faults, settings_faults
from ...problem.problem import Problem
from ..limits import Allowance
from .ephemeris import Ephemeris, arc_rad
from .line import CentreLine, line_under

# Times are chosen with three of this margin and tested with one, which covers the error of the ephemeris.
_SPARE_RAD = math.radians(0.01)
_MOST_STRAY_DEG = AZIMUTH_TOLERANCE_DEG - 0.1
# The sensor line swings on the ground as the satellite passes. Under this speed for each radian of the field of view,
# which is half again the satellite's own, one end of it could run backwards and fold the strip.
_FOLDING_KM_S = 11.0
_SUN_DRIFT_DEG = 1.0  # the most that the sun moves while a place is in view
_SHORTEST_KM, _METRE_KM = 0.1, 0.001
_RIM_SHARE = 0.995  # of the way to the rim of the cone: ground farther out is in view too briefly to aim at


class Envelope:
    """The limits of a satellite and of the settings, in the forms that placing a strip needs."""

    def __init__(self, problem: Problem, overpass: Pass) -> None:
        self._problem, self.overpass, self.ephemeris = problem, overpass, Ephemeris(overpass)
        satellite = overpass.craft.satellite
        self.slowest_km_s = min(_FOLDING_KM_S * math.radians(overpass.craft.fov_deg), satellite.scan_speed_km_s / 2)
        self.longest_km = min(satellite.max_length_km or math.inf, overpass.max_s * satellite.scan_speed_km_s)
        shortest_km = max(satellite.min_length_km or 0, 1.2 * self.slowest_km_s * overpass.min_s)
        self.shortest_km = min(max(shortest_km, _SHORTEST_KM + overpass.sidelap_km), self.longest_km)
        self._pitch_rad = math.radians(satellite.max_pitch_deg or 90)
        # A line is farthest off nadir at an end. Other limits, and rough ground, must be tested all along it.
        one_sided = satellite.min_roll_deg or satellite.look_side != "both"
        self._ends_suffice = not (one_sided or overpass.frame.surface.detail_km < math.inf or self._may_be_dim())
        self.restrict(Allowance(overpass.end_s, math.inf))

    def restrict(self, allowance: Allowance) -> None:
        """Keep within this from now on."""
        self.end_s = allowance.end_s
        self._cone_rad = math.radians(min(allowance.off_nadir_deg, self.overpass.max_off_nadir_deg))

    def in_view_s(self, place: Vector) -> tuple[float, float]:
        """From when to when the satellite can aim at a place."""
        spare_rad = 3 * _SPARE_RAD
        enter_s, leave_s = self.ephemeris.in_view_s(place, self._cone_rad - spare_rad, self._pitch_rad - spare_rad)
        return max(enter_s, self.overpass.start_s), min(leave_s, self.end_s)

    def within_reach(self, place: np.ndarray) -> np.ndarray:
        """The nearest place at which the satellite can aim: this one, or one that is nearer the ground track."""
        x, y, z = place.tolist()
        px, py, pz, _, _, _, lx, ly, lz, _, _, _ = self.ephemeris.abeam((x, y, z))[1]
        radius_km, aside_km = math.hypot(x, y, z), lx * x + ly * y + lz * z
        rim_km = radius_km * math.sin(arc_rad(self._cone_rad - 3 * _SPARE_RAD, math.hypot(px, py, pz), radius_km))
        side, inner_km, outer_km = (
            self.overpass.craft.satellite.look_side,
            (1 - _RIM_SHARE) * rim_km,
            _RIM_SHARE * rim_km,
        )
        right_km, left_km = inner_km if side == "left" else -outer_km, -inner_km if side == "right" else outer_km
        if right_km <= aside_km <= left_km:
            return place
        left, allowed_km = np.array([lx, ly, lz]), min(max(aside_km, right_km), left_km)
        in_plane = place - aside_km * left
        return np.asarray(unit(in_plane) * math.sqrt(radius_km**2 - allowed_km**2) + allowed_km * left)

    def line(self, ends: np.ndarray) -> CentreLine | None:
        """The line nearest to these ends that is within reach and keeps the limits on length and azimuth."""
        start, end = self.within_reach(ends[:, 0]), self.within_reach(ends[:, 1])
        if math.dist(start, end) < _SHORTEST_KM / 2:  # too short to have a direction of its own
            end = start + unit(ends[:, 1] - ends[:, 0]) * _SHORTEST_KM
        for _ in range(5):
            line = line_under(np.array([start, end]).T, self.overpass.frame.surface)
            length_km, (least, most) = min(max(line.length_km, self.shortest_km), self.longest_km), self.tilts(line)
            if not line.length_km:
                break
            if abs(length_km - line.length_km) < _METRE_KM and least <= 0 <= most:
                return line
            tilt = least + 0.002 if least > 0 else most - 0.002 if most < 0 else 0.0
            start, end = line.ends.T
            middle, half = (start + end) / 2, (end - start) * (length_km / line.length_km / 2)
            half = half * math.cos(tilt) + left_of(half, middle) * (length_km / 2 * math.sin(tilt))
            start, end = middle - half, middle + half
        return None

    def tilts(self, line: CentreLine) -> tuple[float, float]:
        """The least and the greatest turn to the left, in radians, that keep the strip azimuth."""
        if (azimuth_deg := self._problem.settings.strip_azimuth_deg) is None:
            return -math.inf, math.inf
        stray_deg = math.remainder(line.azimuth_deg - azimuth_deg, 180)
        return math.radians(stray_deg - _MOST_STRAY_DEG), math.radians(stray_deg + _MOST_STRAY_DEG)

    def holds_ends(self, box: Box, first: Attitude, last: Attitude) -> bool:
        """Whether a strip starts and ends within the pass, and within the limits on angles."""
        cos_cone, sin_pitch = math.cos(self._cone_rad - _SPARE_RAD), math.sin(self._pitch_rad - _SPARE_RAD)
        during = self.overpass.start_s - 1e-6 <= box.start_s and box.end_s <= self.end_s + 1e-6
        return during and all(-up >= cos_cone and abs(ahead) <= sin_pitch for (ahead, _, up), _ in (first, last))

    def holds_all_along(self, box: Box) -> bool:
        """The full test of a strip. It is slow, so it is made only where the ends do not tell."""
        problem, overpass = self._problem, self.overpass
        return self._ends_suffice or not (
            satellite_faults(overpass, box) or settings_faults(overpass, box, problem.settings, problem.origin_s or 0.0)
        )

    def _may_be_dim(self) -> bool:
        overpass, problem = self.overpass, self._problem
        times_s = np.linspace(overpass.start_s, overpass.end_s, 9)
        sun_deg = sun_elevation_deg(overpass.orbit_frame.states(times_s)[0], (problem.origin_s or 0.0) + times_s).min()
        spare_deg = math.degrees(overpass.reach_km / MEAN_RADIUS_KM) + _SUN_DRIFT_DEG
        return bool(overpass.craft.optical and sun_deg - spare_deg < problem.settings.min_sun_deg)
