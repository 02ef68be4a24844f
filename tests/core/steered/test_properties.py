"""Random places, satellites and settings: every plan can be flown, by checks that share no code with the planner."""

import dataclasses
import math
import os
import random
from datetime import datetime, timezone

import numpy as np
import pytest
from pyproj import Geod
from sgp4.api import WGS72, Satrec
from sgp4.propagation import gstime

from strip_planner.core.model import Area, Clouds, Region, Terrain, take_of

SEEDS = range(int(os.environ.get("STEERED_SEEDS", "18")))  # set more for a longer hunt
GEOD = Geod(ellps="WGS84")
PLACES = [(10, 45), (179.9, -17), (-70, 0), (15, 79), (100, 30), (-179.8, 66), (40, 85), (140, -38)]
LIMITS = [
    {"scan": "both", "scan_speed_km_s": 12},
    {"scan_speed_km_s": 3},
    {"max_pitch_deg": 12},
    {"min_roll_deg": 15, "sensor": "sar"},
    {"look_side": "left"},
    {"look_side": "right", "min_roll_deg": 10},
    {"max_length_km": 45},
    {"min_length_km": 40},
    {"min_duration_s": 6},
    {"max_duration_s": 9},
    {"max_strips_per_pass": 2},
    {"max_imaging_s_per_orbit": 25},
    {"max_imaging_s_per_day": 30},
    {"roll_rate_deg_s": 0.7, "roll_accel_deg_s2": None},
    {"swath_km": 70},
    {"tilt_deg": 87},
]
SETTINGS = [
    {"goal": "cheapest"},
    {"goal": "soonest"},
    {"goal": "passes"},
    {"goal": "sharpest"},
    {"max_strips": 3},
    {"target_pct": 80},
    {"target_pct": 100},
    {"max_off_nadir_deg": 24},
    {"max_incidence_deg": 28},
    {"max_resolution_m": 0.9},
    {"strip_azimuth_deg": 0},
    {"strip_azimuth_deg": 65},
    {"time_step_s": 2},
    {"sidelap_km": 2},
    {"direction": "descending"},
    {"min_sun_deg": 28},
]


@pytest.fixture
def random_plan(plan, satellite, block):
    def random_plan(seed):
        dice = random.Random(seed)
        lon, lat = PLACES[seed % len(PLACES)]
        count, sizes = dice.choice([(1, (20, 110)), (2, (15, 60)), (7, (1, 6))])
        places = [(dice.uniform(-90, 90), dice.uniform(-90, 90), dice.uniform(0, 90)) for _ in range(count)]
        shapes = [block(dice.uniform(*sizes), dice.uniform(*sizes), lon, lat, *place) for place in places]
        if dice.random() < 0.2:
            shapes.append(block(250, 3, lon, lat, turn_deg=dice.uniform(0, 180)))
        acquired = block(30, 200, lon, lat, turn_deg=30) if dice.random() < 0.15 else None
        region = Region(tuple(Area("Ground", one, dice.choice([1, 1, 5])) for one in shapes), acquired)

        def some(choices, first):
            return {key: value for one in (*dice.sample(choices, 2), first) for key, value in one.items()}

        fleet = [satellite("A", 0, **some(LIMITS, LIMITS[seed % len(LIMITS)]))]
        fleet.append(satellite("B", 180, **dice.choice([*LIMITS, *[{"steering": "roll"}] * 4])))
        options = some(SETTINGS, SETTINGS[seed % len(SETTINGS)])
        lats, lons = np.linspace(max(lat - 4, -90), min(lat + 4, 90), 81), np.linspace(lon - 30, lon + 30, 401)
        if dice.random() < 0.25:
            options["terrain"] = Terrain(lats, lons, 2500 + 2000 * np.sin(lats * 9)[:, None] * np.cos(lons * 7))
        if dice.random() < 0.2:
            cloud_pct = np.random.default_rng(seed).uniform(0, 50, (1, 21, 101))
            options.update(clouds=Clouds(np.zeros(1), lats[::4], lons[::4], cloud_pct), target_pct=85)
        result = plan(region, fleet, days=2, **options)
        if result.strips and dice.random() < 0.3:
            locked = [take_of(strip) for strip in result.strips[::2]]
            result = plan(region, fleet, days=2, seed=1, locked=locked, **options)
            assert {take_of(strip) for strip in result.strips} >= set(locked)
            assert [fault.message for fault in result.lock_faults if fault.reason != "no_gain"] == []
        return result

    return random_plan


def model_of(orbit):
    model, days = Satrec(), (orbit.epoch_utc - datetime(1949, 12, 31, tzinfo=timezone.utc)).total_seconds() / 86400
    angles = np.radians([orbit.arg_perigee_deg, orbit.inclination_deg, orbit.mean_anomaly_deg, orbit.raan_deg]).tolist()
    motion = orbit.mean_motion_rev_day * math.tau / 1440
    model.sgp4init(WGS72, "i", 1, days, 0, 0, 0, orbit.eccentricity, *angles[:3], motion, angles[3])
    return model


def heights_km(terrain, lon, lat):
    if terrain is None:
        return 0 * lon
    lon = (lon - terrain.lons_deg.mean() + 180) % 360 - 180 + terrain.lons_deg.mean()
    rows = np.array([np.interp(lon.ravel(), terrain.lons_deg, row) for row in terrain.heights_m])
    found = [np.interp(y, terrain.lats_deg, column) for y, column in zip(lat.ravel(), rows.T)]
    return np.reshape(found, lon.shape) / 1000


def unit(vector):
    return vector / np.linalg.norm(vector)


def attitude(model, strip, share, terrain):
    """A matrix whose columns are the sensor's axes in the orbital frame, and the incidence angle."""
    unix_s = (strip.start_utc + share * (strip.end_utc - strip.start_utc)).timestamp()
    _, position, velocity = model.sgp4(2440587.5 + unix_s // 86400, unix_s % 86400 / 86400)
    spin = gstime(2440587.5 + unix_s / 86400)
    fixed = np.array([[math.cos(spin), math.sin(spin), 0], [-math.sin(spin), math.cos(spin), 0], [0, 0, 1]])
    position = fixed @ position
    left = unit(np.cross(position, fixed @ velocity - np.cross([0, 0, 7.292115e-5], position)))
    orbital = np.array([np.cross(left, unit(position)), left, unit(position)])

    if strip.start_lon is None:
        cos, sin = math.cos(math.radians(strip.roll_deg)), math.sin(math.radians(strip.roll_deg))
        return np.column_stack([[0, sin, -cos], [0, cos, sin], [1, 0, 0]]), strip.incidence_deg - 0.03
    azimuth, _, length_m = GEOD.inv(strip.start_lon, strip.start_lat, strip.end_lon, strip.end_lat)
    lon, lat, back = GEOD.fwd(strip.start_lon, strip.start_lat, azimuth, share * length_m)
    height_km = float(heights_km(terrain, np.array([lon]), np.array([lat]))[0])
    lon, lat, back = np.radians([lon, lat, back])
    up = np.array([math.cos(lat) * math.cos(lon), math.cos(lat) * math.sin(lon), math.sin(lat)])
    east = np.array([-math.sin(lon), math.cos(lon), 0])
    normal_km = GEOD.a / 1000 / math.sqrt(1 - GEOD.es * up[2] ** 2)
    sight = unit((normal_km + height_km) * up - [0, 0, GEOD.es * normal_km * up[2]] - position)
    line = unit(np.cross(sight, math.sin(back) * east + math.cos(back) * np.cross(up, east)))
    return orbital @ np.column_stack([sight, line, np.cross(sight, line)]), math.degrees(math.acos(-sight @ up))


def turn_s(satellite, last, first):
    flips = [np.eye(3), np.diag([1, -1, -1])][: 1 + (satellite.scan == "both")]
    angle = min(math.degrees(math.acos(min((np.trace(last.T @ first @ flip) - 1) / 2, 1))) for flip in flips)
    rate, accel = satellite.roll_rate_deg_s, satellite.roll_accel_deg_s2 or 1e9
    return satellite.settle_s + (angle / rate + rate / accel if angle > rate**2 / accel else 2 * (angle / accel) ** 0.5)


def check_strip(result, satellite, strip, attitudes, incidences_deg):
    settings, duration_s = result.settings, (strip.end_utc - strip.start_utc).total_seconds()
    azimuth, length_m, steered = None, 1000 * strip.length_km, strip.start_lon is not None
    if steered:
        azimuth, _, length_m = GEOD.inv(strip.start_lon, strip.start_lat, strip.end_lon, strip.end_lat)
    ahead, aside, above = np.array(attitudes)[:, :, 0].T
    off_nadir_deg = np.degrees(np.arccos(-above)).round(6)
    assert satellite.min_roll_deg <= off_nadir_deg.min()
    assert off_nadir_deg.max() <= min(satellite.max_roll_deg, settings.max_off_nadir_deg or 90)
    assert strip.off_nadir_deg == pytest.approx(off_nadir_deg.max(), abs=0.1)
    assert strip.pitch_deg == pytest.approx(math.degrees(math.asin(ahead[len(ahead) // 2])), abs=0.01)
    assert max(incidences_deg) <= (settings.max_incidence_deg or 90)
    assert np.abs(ahead).max() <= math.sin(math.radians(satellite.max_pitch_deg or 90))
    assert {"left": aside.min() > 0, "right": aside.max() < 0, "both": True}[satellite.look_side]
    assert (satellite.min_length_km or 0) - 0.002 <= length_m / 1000 <= (satellite.max_length_km or 1e9) + 0.002
    assert (satellite.min_duration_s or 0) <= duration_s <= (satellite.max_duration_s or 1e9)
    assert not steered or length_m / 1000 / duration_s <= satellite.scan_speed_km_s * 1.0001
    assert settings.start_utc <= strip.start_utc < strip.end_utc <= settings.end_utc
    assert satellite.sensor == "sar" or strip.sun_elevation_deg >= settings.min_sun_deg - 0.01
    assert strip.resolution_m <= (settings.max_resolution_m or 1e9)
    assert settings.direction in ("both", strip.direction)
    if settings.strip_azimuth_deg is not None:
        assert abs(math.remainder(azimuth - settings.strip_azimuth_deg, 180)) <= 2
    if settings.time_step_s:
        assert strip.start_utc.timestamp() % settings.time_step_s == duration_s % settings.time_step_s == 0


def check_sequence(satellite, strips, attitudes):
    times_s = [(strip.start_utc.timestamp(), strip.end_utc.timestamp()) for strip in strips]
    for earlier, later, last, first in zip(times_s, times_s[1:], attitudes, attitudes[1:]):
        assert later[0] - earlier[1] >= turn_s(satellite, last[-1], first[0])
    period_s = 86400 / satellite.orbit.mean_motion_rev_day
    for opens_s, _ in times_s:
        assert sum(0 <= start_s - opens_s < period_s / 3 for start_s, _ in times_s) <= satellite.max_strips_per_pass
        for span_s, most_s in (period_s, satellite.max_imaging_s_per_orbit), (86400, satellite.max_imaging_s_per_day):
            used_s = sum(max(min(end_s, opens_s + span_s) - max(start_s, opens_s), 0) for start_s, end_s in times_s)
            assert used_s <= (most_s or 1e9) + 0.002


@pytest.mark.parametrize("seed", SEEDS)
def test_every_plan_can_be_flown(random_plan, seed):
    result = random_plan(seed)
    assert len(result.strips) <= (result.settings.max_strips or 1e9)
    # Whatever can be seen is worth a strip, unless acquired ground already meets the target.
    assert result.strips or result.target_met or result.rates.reachable_coverage < 0.5
    for satellite in result.satellites:
        strips = sorted(
            (strip for strip in result.strips if strip.satellite == satellite.name), key=lambda s: s.start_utc
        )
        if satellite.steering == "roll":
            assert all(strip.start_lon is None for strip in strips)
            continue
        model, attitudes = model_of(satellite.orbit), []
        for strip in strips:
            along, incidences_deg = zip(*(attitude(model, strip, k / 8, result.terrain) for k in range(9)))
            check_strip(result, satellite, strip, along, incidences_deg)
            attitudes.append(along)
        check_sequence(satellite, strips, attitudes)


@pytest.mark.parametrize("seed", SEEDS[::3])
def test_the_judge_finds_no_fault(random_plan, judge, seed):
    result = random_plan(1000 + seed)
    given = {key: value for key, value in dataclasses.asdict(result.settings).items() if value is not None}
    case = {**given, "start": given["start_utc"].isoformat(), "end": given["end_utc"].isoformat()}
    proj, project = judge.equal_area([area.geometry for area in result.region.areas])
    for satellite in result.satellites:
        row = {key: value for key, value in dataclasses.asdict(satellite).items() if value is not None}
        arc = satellite.swath_km / 2 / 6371
        row["fov_deg"] = 2 * math.degrees(math.atan2(math.sin(arc), 1 + satellite.altitude_km / 6371 - math.cos(arc)))
        row["orbit"], takes = judge.EarthSatellite.from_satrec(model_of(satellite.orbit), judge.SCALE), []
        for strip in (strip for strip in result.strips if strip.satellite == satellite.name):
            fields = {**vars(strip), "start_utc": strip.start_utc.isoformat(), "end_utc": strip.end_utc.isoformat()}
            true, take, faults = judge.rebuild(
                {**case, "terrain": ""} if result.terrain else case,
                row,
                fields,
                proj,
                lambda lon, lat: heights_km(result.terrain, lon, lat),
            )
            assert faults == []
            drawn = project(strip.geometry)
            assert drawn.buffer(0.5).covers(true) and true.buffer(0.5).covers(drawn)
            takes.append(take)
        assert list(judge.sequence_faults(row, takes)) == []
