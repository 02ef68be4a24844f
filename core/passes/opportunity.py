"""What one pass offers."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import cast

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..common.earth import dot, norm, vertical
from ..common.geometry import contains_xy, polygonal, rings
from ..ground.exact import Ground
from ..ground.surface import Surface
from ..model import Take
from ..orbits.footprints import draw, reach, reach_in_frame
from ..orbits.passes import Pass
from ..orbits.sun import sun_elevation_deg
from ..problem.problem import Problem

_OUTLINE_STEP_DEG = 0.25  # between the points at which a long edge is looked at
_CLOUD_GRID = 24  # points each way over the ground in reach
_LEAST_KNOWN_CLOUD = 0.5  # of that ground, for its mean to be stated


@dataclass(frozen=True)
class Opportunity:
    """Angle, resolution, sun and local time hold at the ground that it sees nearest its nadir."""

    satellite: str
    start_utc: datetime
    end_utc: datetime
    direction: str
    local_solar_time: datetime  # mean solar time, with no zone
    min_off_nadir_deg: float
    sun_elevation_deg: float
    resolution_m: float | None
    cloud_pct: float | None  # over the ground in reach; None for radar, and where there is too little data
    reachable_coverage: float  # share of the region
    geometry: BaseGeometry  # all that it can image near the region
    gap_coverage: float | None = None  # share of the gaps, where there are strips and gaps

    @property
    def take(self) -> Take:
        """Stands for the pass where passes are ruled out."""
        return Take(self.satellite, self.start_utc, self.end_utc, 0.0)

    def meets(self, other: Take) -> bool:
        """Whether a strip of its satellite lies at least partly within its times."""
        at_once = other.start_utc <= self.end_utc and self.start_utc <= other.end_utc
        return at_once and other.satellite == self.satellite


def describe(problem: Problem, overpass: Pass, error_km: float = 0.0) -> Opportunity:
    """With `error_km`, its reach is drawn less finely than a strip."""
    ground, frame = problem.ground, overpass.orbit_frame
    surface = ground.surface
    drawn = draw(overpass, reach_in_frame(overpass), surface, error_km) if error_km else reach(overpass, surface)
    seen = [part for tile in ground.tiles if not (part := polygonal(tile.geometry.intersection(drawn))).is_empty]
    # A pass that only touches the region still has a nearest point.
    outlines = [ring for part in seen for ring in rings(part)] or _outlines(ground)
    xyz, times_s = _candidates(overpass, *_densified(outlines, surface))
    position = frame.states(times_s)[0]
    angles_deg = _angle_deg(position, position - xyz)
    # Where the ground track crosses the region, every crossing is at nadir: take the middle one.
    least = np.flatnonzero(angles_deg <= angles_deg.min() + 0.02)
    at = least[[np.argsort(times_s[least])[len(least) // 2]]]
    point, time_s, ray = xyz[:, at], times_s[at], position[:, at] - xyz[:, at]
    sensor = overpass.craft.sensor
    resolution_m = sensor.resolution_m(norm(ray), _angle_deg(vertical(point), ray)) if sensor else None
    start_utc, end_utc, best_utc = (cast(datetime, problem.utc(t)) for t in (*overpass.seen_s, float(time_s[0])))
    first, last = frame.track(np.array(overpass.seen_s))[1]
    return Opportunity(
        satellite=overpass.craft.name,
        start_utc=start_utc,
        end_utc=end_utc,
        direction="ascending" if last > first else "descending",
        local_solar_time=best_utc.replace(tzinfo=None) + timedelta(hours=float(surface.to_xy(point)[0][0]) / 15),
        min_off_nadir_deg=float(angles_deg.min()),
        sun_elevation_deg=float(sun_elevation_deg(point, np.array([best_utc.timestamp()]))[0]),
        resolution_m=None if resolution_m is None else float(np.ravel(resolution_m)[0]),
        cloud_pct=_cloud_pct(problem, overpass, seen, point),
        reachable_coverage=min(sum(map(surface.area_km2, seen)) / sum(t.area_km2 for t in ground.tiles), 1.0),
        geometry=drawn,
    )


def _outlines(ground: Ground) -> list[np.ndarray]:
    return [ring for tile in ground.tiles for ring in rings(tile.geometry)]


def _densified(outlines: list[np.ndarray], surface: Surface) -> tuple[np.ndarray, np.ndarray]:
    """Points along the rings, and whether each is joined to the next."""
    corners, lasts = np.vstack(outlines), np.cumsum([len(ring) for ring in outlines[:-1]], dtype=int) - 1
    counts = 1 + (np.abs(np.diff(corners, axis=0)).max(axis=1) // _OUTLINE_STEP_DEG).astype(int)
    counts[lasts] = 1
    steps = np.concatenate([[0], np.cumsum(counts)])
    joined = np.ones(steps[-1], dtype=bool)
    joined[steps[lasts]] = False
    return surface.to_xyz(*(np.interp(np.arange(steps[-1] + 1), steps, values) for values in corners.T)), joined


def _candidates(overpass: Pass, xyz: np.ndarray, joined: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The ground nearest nadir lies on an outline. Its points and crossings of the track, each with its best time."""
    times_s, rolls_deg = overpass.frame.locate(xyz)
    at = np.flatnonzero(joined & (rolls_deg[:-1] * rolls_deg[1:] < 0))
    crossings_s = times_s[at] + (times_s[at + 1] - times_s[at]) * rolls_deg[at] / (rolls_deg[at] - rolls_deg[at + 1])
    if len(at):
        middle_s = (crossings_s.min() + crossings_s.max()) / 2
        crossings_s = np.append(crossings_s, middle_s)
        xyz = np.hstack([xyz, overpass.frame.ground(crossings_s, np.array(0.0))])
    return xyz, np.clip(np.append(times_s, crossings_s), overpass.start_s, overpass.end_s)


def _angle_deg(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.asarray(np.degrees(np.arccos(np.clip(dot(a, b) / norm(a) / norm(b), -1, 1))))


def _cloud_pct(problem: Problem, overpass: Pass, seen: list[BaseGeometry], nearest: np.ndarray) -> float | None:
    if problem.weather is None or not overpass.craft.optical:
        return None
    surface, points, weights = problem.ground.surface, [nearest], [np.array([1e-12])]
    for part in seen:
        west, south, east, north = part.bounds
        steps = (np.arange(_CLOUD_GRID) + 0.5) / _CLOUD_GRID
        lon, lat = (axis.ravel() for axis in np.meshgrid(west + (east - west) * steps, south + (north - south) * steps))
        inside = contains_xy(part, lon, lat)
        points.append(surface.to_xyz(lon[inside], lat[inside]))
        weights.append(surface.x_scale(lat[inside]) * (east - west) * (north - south))
    xyz, weight = np.hstack(points), np.concatenate(weights)
    cloud = problem.weather.known(xyz, overpass.frame.locate(xyz)[0])
    known = np.isfinite(cloud)
    if weight[known].sum() < _LEAST_KNOWN_CLOUD * weight.sum():
        return None
    return 100 * float(np.average(cloud[known], weights=weight[known]))
