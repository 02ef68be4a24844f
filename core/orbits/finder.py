"""Finding the passes that can see the ground."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..common.earth import EQUATOR_KM, KM_PER_DEG, POLE_KM, norm
from ..common.geometry import contains_xy
from ..common.i18n import tr
from ..common.monitor import Monitor
from ..errors import InputError
from ..ground.exact import Ground
from ..ground.grid import Grid
from ..ground.index import PointIndex
from ..satellite import Track
from ..settings import Settings
from .flight import Flight
from .footprints import reach
from .frames import FlatFrame
from .passes import Craft, Pass
from .rules import pass_window_s
from .sun import sun_elevation_deg

_PROBES = 2_000
_WIDEST_PROBE_KM = 70.0
_STEPS_PER_KNOT = 32
_BATCH = 64  # passes, or knots, worked on at once
_INTERPOLATION_KM = 20.0


class PassFinder:
    def __init__(self, ground: Ground) -> None:
        self._ground = ground
        # Probes are the centres of coarse cells: all ground is near one.
        grid = Grid(ground, min(ground.cell_km(_PROBES), _WIDEST_PROBE_KM))
        x, y = grid.centres()
        self._inside = np.any([contains_xy(tile.geometry, x, y) for tile in ground.tiles], axis=0)
        self._slack_km = grid.radius_km
        self._probes = PointIndex(ground.surface.to_xyz(x, y), per_bucket=12)
        self._zones = PointIndex(self._probes.xyz, per_bucket=max(40, len(grid) // 300))

    def of_flight(self, flight: Flight, monitor: Monitor, loose: list[Pass] | None = None) -> Iterator[Pass]:
        """`loose` gets the passes that the limits on angles and resolution narrow, as they would be without them."""
        satellite = flight.satellite
        shortest_s = max(satellite.min_duration_s or 0, (satellite.min_length_km or 0) / 5)
        margin_s = min(shortest_s + (flight.settings.time_step_s or 0), 0.15 * flight.orbit.period_s)
        margin_s = max(margin_s, flight.lead_s)
        spans_s = np.reshape(self._approaches(flight, monitor), (-1, 2)) + [-margin_s, margin_s]
        for at in range(0, len(spans_s), _BATCH):
            monitor.check()
            passes = flight.cut_all(spans_s[at : at + _BATCH])
            yield from filter(self.sees, passes)
            narrowed = [overpass.roll_ranges_deg != flight.craft.roll_ranges_deg for overpass in passes]
            if loose is not None and any(narrowed):
                loose += filter(self.sees, flight.cut_all(spans_s[at : at + _BATCH][narrowed], limited=False))

    def of_track(self, track: Track, settings: Settings) -> Iterator[Pass]:
        if (track.x1_km, track.y1_km) == (track.x2_km, track.y2_km):
            raise InputError(tr("Track {name} needs two different points.").format(name=track.name))
        if settings.direction not in ("both", "ascending" if track.y2_km > track.y1_km else "descending"):
            return
        half_deg = math.degrees(math.atan(track.swath_km / 2 / track.altitude_km))
        if track.max_roll_deg + half_deg >= 89:
            raise InputError(tr("Track {name} would look past the horizon.").format(name=track.name))
        craft = Craft(track.name, 2 * half_deg, track.swath_km, ((-track.max_roll_deg, track.max_roll_deg),))
        frame, shortest_km = FlatFrame(track), max(track.min_length_km or 0, 1e-3)
        along_km = frame.locate(self._probes.xyz)[0]
        margin_km = shortest_km + settings.sidelap_km + 4 * self._slack_km + (settings.calculation_km or 0) * 2 + 100
        overpass = Pass(
            craft,
            frame,
            start_s=along_km.min() - margin_km,
            end_s=along_km.max() + margin_km,
            min_s=shortest_km,
            max_s=track.max_length_km or np.ptp(along_km) + 2 * margin_km,
            speed_km_s=1.0,
            km_per_deg=math.radians(track.altitude_km),
            roll_ranges_deg=craft.roll_ranges_deg,
            reach_km=track.altitude_km * math.tan(math.radians(track.max_roll_deg + half_deg)),
            sidelap_km=settings.sidelap_km,
        )
        if self.sees(overpass):
            yield overpass

    def sees(self, overpass: Pass) -> bool:
        """Whether any ground is in reach; notes when."""
        if not overpass.usable:
            return False
        probes, times_s, rolls_deg = overpass.locate(self._probes, self._slack_km)
        if not len(probes):
            return False
        slack_s = np.full(len(probes), self._slack_km / overpass.speed_km_s)
        if overpass.leads is not None:
            inner_deg = np.maximum(np.abs(rolls_deg) - self._slack_km / overpass.km_per_deg, 0)
            slack_s += np.interp(inner_deg, *overpass.leads)
        first_s, last_s = float((times_s - slack_s).min()), float((times_s + slack_s).max())
        overpass.seen_s = max(first_s, overpass.start_s), min(last_s, overpass.end_s)
        if overpass.seen_s[0] >= overpass.seen_s[1]:
            return False
        starts_s, ends_s = overpass.abeam_s(rolls_deg)
        if (overpass.across(rolls_deg) & self._inside[probes] & (starts_s <= times_s) & (times_s <= ends_s)).any():
            return True
        return self._ground.intersects(reach(overpass, self._ground.surface))

    def _approaches(self, flight: Flight, monitor: Monitor) -> list[tuple[float, float]]:
        """Stretches of at most half an orbit that together hold every chance to image."""
        step_s = (flight.knots_s[1] - flight.knots_s[0]) / _STEPS_PER_KNOT
        step_km = float(norm(flight.velocities).max()) * step_s
        distances_km = flight.reach_km + self._zones.radii_km + self._slack_km + step_km / 2 + _INTERPOLATION_KM
        zones = self._zones.centres / norm(self._zones.centres)
        middle = zones.mean(axis=1) + 1e-9
        middle /= norm(middle)
        cap = float((np.arccos(np.clip(middle @ zones, -1, 1)) + distances_km / POLE_KM).max())
        away = np.arccos(np.clip(middle @ flight.positions / norm(flight.positions), -1, 1))
        close = np.flatnonzero((away[:-1] + away[1:]) / 2 < cap + 0.55 * step_km * _STEPS_PER_KNOT / EQUATOR_KM)
        if flight.craft.optical:
            sun_deg = sun_elevation_deg(flight.positions, flight.origin_s + flight.knots_s)
            slack_deg = (flight.reach_km + step_km * _STEPS_PER_KNOT / 2) / KM_PER_DEG + 3
            close = close[np.maximum(sun_deg[close], sun_deg[close + 1]) > flight.settings.min_sun_deg - slack_deg]

        found = []
        for at in range(0, len(close), _BATCH):
            monitor.check()
            times_s, up, northward = _between_knots(flight, close[at : at + _BATCH])
            wanted = middle @ up > math.cos(min(cap, math.pi))
            if flight.craft.optical:
                slack_deg = (flight.reach_km + step_km) / KM_PER_DEG + 1
                sun_deg = sun_elevation_deg(up[:, wanted], flight.origin_s + times_s[wanted])
                wanted[wanted] = sun_deg > flight.settings.min_sun_deg - slack_deg
            if flight.settings.direction != "both":
                wanted &= northward == (flight.settings.direction == "ascending")
            cosines = up[:, wanted].T.astype(np.float32) @ zones.astype(np.float32)
            found.append(times_s[wanted][(cosines > np.cos(distances_km / POLE_KM).astype(np.float32)).any(axis=1)])
        return _group(np.concatenate([[], *found]), step_s, flight.orbit.period_s)


def _between_knots(flight: Flight, knots: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Times after these knots, the unit position at each, and whether it is heading north."""
    span_s = flight.knots_s[1] - flight.knots_s[0]
    s = (np.arange(_STEPS_PER_KNOT) + 0.5) / _STEPS_PER_KNOT
    hermite = np.array([(1 + 2 * s) * (1 - s) ** 2, s * (1 - s) ** 2, s * s * (3 - 2 * s), s * s * (s - 1)])
    position, velocity = flight.positions, flight.velocities * span_s
    ends = np.stack([position[:, knots], velocity[:, knots], position[:, knots + 1], velocity[:, knots + 1]], axis=-1)
    up = ends @ hermite
    up /= norm(up)
    times_s = flight.knots_s[knots, None] + span_s * s
    return times_s.ravel(), up.reshape(3, -1), np.gradient(up[2], axis=1).ravel() > 0


def _group(times_s: np.ndarray, step_s: float, period_s: float) -> list[tuple[float, float]]:
    """Sightings that are close in time are one pass, of half an orbit at most."""
    groups = []
    for run in np.split(times_s, np.flatnonzero(np.diff(times_s) > pass_window_s(period_s)) + 1):
        while len(run):
            count = int(np.searchsorted(run, run[0] + period_s / 2))
            groups.append((run[0] - 1.5 * step_s, run[count - 1] + 1.5 * step_s))
            run = run[count:]
    return groups
