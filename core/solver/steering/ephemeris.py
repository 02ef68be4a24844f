"""Where an agile satellite is during one pass, and what it can see from there.

The search asks this tens of thousands of times, for one place at a time. Plain floats do that twenty times as fast
as NumPy's arrays.
"""

from __future__ import annotations

import math

import numpy as np

from ...common.earth import norm
from ...orbits.passes import Pass
from ...orbits.pointing import Attitude, Vector

_ROW_S = 4.0  # between the rows of the table: straight lines between them are good to 20 m


class Ephemeris:
    """A table of the satellite's position and of its axes forward, left and up."""

    def __init__(self, overpass: Pass) -> None:
        self._start_s, self._middle_s = overpass.start_s, sum(overpass.seen_s) / 2
        times_s = overpass.start_s + _ROW_S * np.arange(2 + int((overpass.end_s - overpass.start_s) / _ROW_S))
        position, axes = overpass.orbit_frame.states(times_s)
        table = np.vstack([position, *axes]).T
        self._rows = np.hstack([table[:-1], np.diff(table, axis=0)]).tolist()  # each with its step to the next
        self._rate_rad_s = float(norm(np.diff(axes[2])).mean()) / _ROW_S  # about the Earth's centre

    def state(self, time_s: float) -> tuple[float, ...]:
        """Twelve numbers: the position, forward, left and up. Outside the pass they go straight on."""
        at = (time_s - self._start_s) / _ROW_S
        row = 0 if at < 0 else int(at) if at < len(self._rows) else len(self._rows) - 1
        at -= row
        a, b, c, d, e, f, g, h, i, j, k, m, da, db, dc, dd, de, df, dg, dh, di, dj, dk, dm = self._rows[row]
        # fmt: off
        return (a + at * da, b + at * db, c + at * dc, d + at * dd, e + at * de, f + at * df,
                g + at * dg, h + at * dh, i + at * di, j + at * dj, k + at * dk, m + at * dm)
        # fmt: on

    def attitude(self, time_s: float, place: Vector, heading: Vector) -> Attitude:
        """How the satellite is turned when it aims at a place and scans along a heading."""
        px, py, pz, fx, fy, fz, lx, ly, lz, ux, uy, uz = self.state(time_s)
        x, y, z = place[0] - px, place[1] - py, place[2] - pz
        ahead, aside, above = fx * x + fy * y + fz * z, lx * x + ly * y + lz * z, ux * x + uy * y + uz * z
        size = math.sqrt(ahead * ahead + aside * aside + above * above)
        ahead, aside, above = ahead / size, aside / size, above / size
        x, y, z = heading
        forward, left, up = fx * x + fy * y + fz * z, lx * x + ly * y + lz * z, ux * x + uy * y + uz * z
        x, y, z = left * above - up * aside, up * ahead - forward * above, forward * aside - left * ahead
        size = math.sqrt(x * x + y * y + z * z)
        return (ahead, aside, above), (x / size, y / size, z / size)

    def abeam(self, place: Vector) -> tuple[float, tuple[float, ...]]:
        """The time at which the satellite passes a place, and its state about then."""
        (x, y, z), time_s = place, self._middle_s
        for _ in range(2):
            state = self.state(time_s)
            ahead, above = x * state[3] + y * state[4] + z * state[5], x * state[9] + y * state[10] + z * state[11]
            time_s += math.atan2(ahead, above) / self._rate_rad_s
        return time_s, state

    def in_view_s(self, place: Vector, cone_rad: float, pitch_rad: float) -> tuple[float, float]:
        """When a place comes within the limits on the angle off nadir and on pitch, and when it leaves them.

        For a place that never does, both are the time at which it is abeam.
        """
        abeam_s, lead_s = self._passing_s(place, self._middle_s, cone_rad, pitch_rad)
        enter_s, leave_s = abeam_s - lead_s, abeam_s + lead_s
        for _ in range(2):  # the track bends, so look again from each estimate
            abeam_s, lead_s = self._passing_s(place, enter_s, cone_rad, pitch_rad)
            enter_s = abeam_s - lead_s
            abeam_s, lead_s = self._passing_s(place, leave_s, cone_rad, pitch_rad)
            leave_s = abeam_s + lead_s
        return enter_s, leave_s

    def _passing_s(self, place: Vector, time_s: float, cone_rad: float, pitch_rad: float) -> tuple[float, float]:
        """If the orbit went on from this time as a circle: when the place is abeam, and how early it is in view."""
        px, py, pz, fx, fy, fz, _, _, _, ux, uy, uz = self.state(time_s)
        x, y, z = place
        radius_km, orbit_km = math.sqrt(x * x + y * y + z * z), px * ux + py * uy + pz * uz
        ahead_km, above_km = x * fx + y * fy + z * fz, x * ux + y * uy + z * uz
        in_plane_km = math.hypot(ahead_km, above_km)
        # The place is in view while its height along the satellite's vertical is at least this.
        least_km = radius_km * math.cos(arc_rad(cone_rad, orbit_km, radius_km))
        if pitch_rad < cone_rad:
            sin2 = math.sin(pitch_rad) ** 2
            squared = in_plane_km**2 + sin2 * ((sin2 - 1) * orbit_km**2 - radius_km**2)
            least_km = max(least_km, sin2 * orbit_km + math.sqrt(max(squared, 0)))
        lead_rad = math.acos(min(least_km / in_plane_km, 1))
        return time_s + math.atan2(ahead_km, above_km) / self._rate_rad_s, lead_rad / self._rate_rad_s


def arc_rad(off_nadir_rad: float, orbit_km: float, radius_km: float) -> float:
    """The angle at the Earth's centre between a satellite and the ground that it sees at an angle off nadir."""
    return math.asin(min(orbit_km / radius_km * math.sin(off_nadir_rad), 1)) - off_nadir_rad
