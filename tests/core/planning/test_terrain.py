"""Geometry on terrain, against PROJ's ellipsoid and rays that are walked down a few metres at a time."""

from dataclasses import replace
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from pyproj import Geod, Transformer
from shapely.geometry import Point, box

from strip_planner.core import planner
from strip_planner.core.common import earth
from strip_planner.core.common.geometry import wrap
from strip_planner.core.ground.surface import Globe
from strip_planner.core.model import Area, Region, Terrain, take_of
from strip_planner.core.orbits.flight import Flight
from strip_planner.core.orbits.footprints import footprint
from strip_planner.core.orbits.passes import Box
from strip_planner.core.orbits.steered import SteeredFrame, frame_of
from strip_planner.core.satellite import DesignOrbit, Satellite
from strip_planner.core.settings import Settings

START = datetime(2025, 6, 1, tzinfo=timezone.utc)
TO_GEODETIC = Transformer.from_crs(4978, 4979, always_xy=True)
SETTINGS = Settings(START, START + timedelta(days=5))


def hills(lon, lat, random, rough_m=600, step_deg=0.05, half_deg=2.0):
    offsets = np.arange(-half_deg, half_deg + 1e-9, step_deg)
    return Terrain(lat + offsets, lon + offsets, 3_000 + random.normal(0, rough_m, (len(offsets),) * 2))


def walked(surface, origin, ray):
    """The first point of a ray that is under the ground."""
    points = earth.hit(origin, ray, 8.0)[:, None] + ray[:, None] * np.arange(0, 16, 0.004)
    lon, lat, height_m = TO_GEODETIC.transform(*1000 * points)
    return points[:, (height_m / 1000 < surface.heights_km(lon, lat)).argmax()]


def test_heights_are_bilinear_and_hold_past_the_edge_and_across_180():
    surface = Globe(Terrain(np.array([0.0, 1]), np.array([179.0, 181]), np.array([[0.0, 1000], [2000, 5000]])))
    lon, lat = np.array([180, -179.5, 170, -170, 179]), np.array([0.5, 0, 0, 9, 0.25])
    assert surface.heights_km(lon, lat) == pytest.approx([2, 0.75, 0, 5, 0.5])
    world = Globe(Terrain(np.zeros(1), np.array([-135.0, -45, 45, 135]), np.array([[1000.0, 0, 0, 3000]])))
    assert world.heights_km(np.array([180, -180, -157.5]), np.zeros(3)) == pytest.approx([2, 2, 1.5])


@pytest.mark.parametrize("lat", [0, 45, -70, 87])
def test_points_on_the_ground_are_projs(lat):
    random = np.random.default_rng(1)
    surface, (lon, lats) = Globe(hills(10, lat, random)), random.uniform(-2, 2, (2, 50)) + np.array([[10], [lat]])
    xyz = surface.to_xyz(lon, lats)
    assert np.array(TO_GEODETIC.transform(*1000 * xyz)) == pytest.approx(
        np.array([lon, lats, 1000 * surface.heights_km(lon, lats)]), abs=1e-4
    )
    assert np.array(surface.to_xy(xyz)) == pytest.approx(np.array([lon, lats]), abs=2e-6)


@pytest.mark.parametrize(("step_deg", "ridges"), [(0.05, False), (0.005, True)])
def test_a_ray_ends_where_it_first_meets_the_ground(step_deg, ridges):
    random = np.random.default_rng(2)
    surface = Globe(hills(180, 30, random, 400, step_deg, 0.5))
    origin = earth.to_xyz(np.array([175.5]), np.array([30.0]), 600.0)
    rays = earth.to_xyz(*random.uniform(-0.3, 0.3, (2, 60)) + np.array([[180], [30]])) - origin
    rays /= earth.norm(rays)
    found = surface.hit(origin, rays)
    assert earth.norm(found - surface.to_xyz(*surface.to_xy(found))).max() < 0.001
    off_km = earth.norm(found - np.array([walked(surface, origin[:, 0], ray) for ray in rays.T]).T)
    assert (off_km < 0.006).mean() >= (0.9 if ridges else 1)  # the very tip of a ridge may be missed


@pytest.mark.parametrize("steered", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_a_footprint_follows_the_terrain(seed, steered):
    random = np.random.default_rng(seed)
    satellite = Satellite("S", DesignOrbit(600, 10.5), swath_km=30, max_roll_deg=45, steering="agile")
    roll_deg, flat = random.uniform(25, 40) * (-1) ** seed, Flight(satellite, SETTINGS)
    times_s = np.arange(0, 86_400, 5.0)
    track_lon = earth.to_lon_lat(flat.orbit.states(flat.origin_s + times_s)[0])[0]
    time_s = random.choice(times_s[np.abs(track_lon) > 179.5])
    level = flat.cut(time_s - 60, time_s + 60, constrained=False)
    lon, lat = (float(x[0]) for x in earth.to_lon_lat(level.frame.ground(np.array([time_s]), np.array(roll_deg))))
    surface = Globe(hills(lon, lat, random))
    overpass = Flight(satellite, SETTINGS, surface).cut(time_s - 60, time_s + 60, constrained=False)
    strip = Box(0, time_s - 6, time_s + 6, roll_deg, (lon - 0.3, lat - 0.2, lon + 0.3, lat + 0.2) if steered else ())

    shape, (frame, centre_deg) = footprint(overpass, strip, surface), frame_of(overpass, strip)
    times_s, half_deg = random.uniform(strip.start_s, strip.end_s, 25), overpass.craft.fov_deg / 2
    angles_deg = centre_deg + half_deg * random.choice([-1, 1], 25)
    position, (_, left, up) = overpass.frame.states(times_s)
    sight, line = SteeredFrame(overpass, strip).gaze(times_s)[3:] if steered else (-up, left)
    rays = np.cos(np.radians(angles_deg)) * sight + np.sin(np.radians(angles_deg)) * line
    edge = np.array([walked(surface, *pair) for pair in zip(position.T, rays.T)]).T
    assert max(shape.boundary.distance(Point(*at)) for at in zip(*surface.to_xy(edge))) * 111 < 0.15
    found_s, found_deg = frame.locate(edge)
    off_km = 7 * np.abs(found_s - times_s) + 12 * np.abs(found_deg - angles_deg)
    assert off_km.max() < (0.4 if steered else 0.02)  # a steered frame interpolates between lines 2 km apart


def test_a_plateau_draws_strips_towards_the_track_by_its_height(fleet):
    satellite, region = fleet(1, min_roll_deg=25, look_side="left"), Region((Area("", box(0, 0, 30, 2)),))
    (low,) = planner.plan(region, satellite, replace(SETTINGS, method="tg-gha", max_strips=1)).strips
    settings = replace(SETTINGS, method="tg-gha", max_strips=1, ground_height_m=4_000)
    result = planner.plan(region, satellite, settings, locked=[take_of(low)])
    (high,) = result.strips
    moved_km = Geod(ellps="WGS84").inv(low.centre_lon, low.centre_lat, high.centre_lon, high.centre_lat)[2] / 1000
    assert moved_km == pytest.approx(4 * np.tan(np.radians(low.incidence_deg)), rel=0.01)
    assert (
        high.width_km / low.width_km == pytest.approx(1 - 4 / 540, abs=0.002) and high.resolution_m < low.resolution_m
    )
    assert [fault.reason for fault in result.lock_faults] == ["moved"]


@pytest.mark.parametrize("lon", [10, 180])
def test_a_plan_holds_on_rough_ground(fleet, brief_search, lon):
    random = np.random.default_rng(5)
    terrain, ground = hills(lon, 20, random), wrap(box(lon - 0.6, 19.3, lon + 0.6, 20.7))
    satellites = fleet(6, swath_km=40, max_roll_deg=35, max_length_km=120)
    result = planner.plan(Region((Area("Hills", ground),)), satellites, SETTINGS, terrain=terrain)
    assert result.target_met and result.terrain is terrain

    surface = Globe(terrain)
    xyz = surface.to_xyz(random.uniform(lon - 0.6, lon + 0.6, 20_000), random.uniform(19.3, 20.7, 20_000))
    seen = np.zeros(20_000, dtype=bool)
    for strip in result.strips:
        flight = Flight(next(one for one in satellites if one.name == strip.satellite), SETTINGS, surface)
        start_s, end_s = ((at - START).total_seconds() for at in (strip.start_utc, strip.end_utc))
        frame = flight.cut(start_s - 60, end_s + 60).frame
        times_s, rolls_deg = frame.locate(xyz)
        seen |= (
            (start_s <= times_s) & (times_s <= end_s) & (abs(rolls_deg - strip.roll_deg) <= flight.craft.fov_deg / 2)
        )
        line = surface.to_xy(frame.ground(np.linspace(start_s, end_s, 500), np.array(strip.roll_deg)))
        assert Geod(ellps="WGS84").line_length(*line) / 1000 <= 120
    assert seen.mean() == pytest.approx(result.rates.area_coverage, abs=6e-4)
