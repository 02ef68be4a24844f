"""Steered footprints against real ones, and the frame against itself."""

from datetime import timedelta

import numpy as np
import pytest

from strip_planner.core.common.earth import GEOD, to_lon_lat
from strip_planner.core.common.geometry import area_km2, contains_xy
from strip_planner.core.ground.surface import GLOBE, Globe
from strip_planner.core.model import Terrain
from strip_planner.core.orbits.flight import Flight
from strip_planner.core.orbits.footprints import footprint
from strip_planner.core.orbits.passes import Box
from strip_planner.core.orbits.pointing import pointing, turn_deg
from strip_planner.core.orbits.steered import SteeredFrame, covers, km2_of
from strip_planner.core.satellite import Satellite
from strip_planner.core.settings import Settings

AIM = "start_lon", "start_lat", "end_lon", "end_lat"


def overlap(first, second):
    return first.intersection(second).area / first.union(second).area


@pytest.fixture
def maxar(maxar_records):
    """Real strips: their fields, their footprints, and ours."""
    strips = []
    for fields, real, elements, figures, start, end in maxar_records:
        satellite = Satellite("S", elements, steering="agile", **figures)
        overpass = Flight(satellite, Settings(start, start + timedelta(hours=1))).cut(-30, 120, constrained=False)
        box = Box(0, 0, (end - start).total_seconds(), 0, tuple(fields[key] for key in AIM))
        strips.append((fields, real, footprint(overpass, box, GLOBE)))
    return strips


def test_footprints_match_real_worldview_and_geoeye_strips(maxar):
    overlaps = [overlap(real, ours) for _, real, ours in maxar]
    # The judge's figures, as published with the data. Many of the real strips are cropped.
    assert len(overlaps) == 40 and round(float(np.median(overlaps)), 2) >= 0.98 and round(min(overlaps), 2) >= 0.76


def test_each_matches_as_well_as_the_judges(maxar, judge, shared):
    lines = (shared / "data" / "orbits" / "maxar_2025-11-04.tle").read_text().splitlines()
    orbits = {int(one[2:7]): judge.EarthSatellite(one, two) for one, two in zip(lines[1::3], lines[2::3])}
    for fields, real, ours in maxar:
        arc = fields["swath_km"] / 2 / 6371
        fov_deg = 2 * np.degrees(np.arctan2(np.sin(arc), 1 + fields["altitude_km"] / 6371 - np.cos(arc)))
        row, case = {"orbit": orbits[fields["norad_id"]], "fov_deg": fov_deg}, {"start": fields["start_utc"]}
        proj, project = judge.equal_area([real])
        theirs = judge.rebuild({**case, "end": fields["end_utc"]}, row, fields, proj, judge.read_terrain(None))[0]
        assert overlap(project(ours), project(real)) >= overlap(theirs, project(real)) - 0.001
        assert project(ours).hausdorff_distance(theirs) < 0.05


@pytest.mark.parametrize("seed", range(12))
def test_a_strip_is_a_rectangle_in_its_frame(satellite, settings, seed):
    rng, middle_s = np.random.default_rng(seed), 494.0 * seed  # all round the orbit, from the north pole on
    lats, lons = np.linspace(-90, 90, 361), np.linspace(-180, 180, 721)
    surface = Globe(Terrain(lats, lons, rng.uniform(0, 3_000, (361, 721)))) if seed % 2 else GLOBE
    overpass = Flight(satellite(), settings, surface).cut(middle_s - 150, middle_s + 150, constrained=False)
    below = to_lon_lat(overpass.frame.states(np.array([middle_s]))[0][:, 0])
    start = GEOD.fwd(*below, rng.uniform(0, 360), rng.uniform(0, 300e3))[:2]
    end = GEOD.fwd(*start, rng.uniform(0, 360), rng.uniform(5e3, 200e3))[:2]
    box = Box(0, middle_s, middle_s + 30, 0, (*start, *end))
    frame, half_deg = SteeredFrame(overpass, box), overpass.craft.fov_deg / 2

    times_s, angles_deg = rng.uniform(box.start_s, box.end_s, 400), rng.uniform(-2 * half_deg, 2 * half_deg, 400)
    points = frame.ground(times_s, angles_deg)
    found_s, found_deg = frame.locate(points)
    assert np.abs(found_s - times_s).max() * frame.speed_km_s < 0.02
    assert np.abs(found_deg - angles_deg).max() * frame.km_per_deg < 0.02
    drawn, sure = footprint(overpass, box, surface), np.abs(np.abs(angles_deg) - half_deg) > 0.01
    sure &= np.abs(times_s - middle_s - 15) < 14.8
    assert (covers(overpass, box, points) == (np.abs(angles_deg) < half_deg))[sure].all()
    assert (contains_xy(drawn, *surface.to_xy(points)) == (np.abs(angles_deg) < half_deg))[sure].all()
    assert km2_of(overpass, box) == pytest.approx(area_km2(drawn), rel=0.01)


def test_a_strip_steered_along_a_rolled_one_points_the_same_way(satellite, settings):
    craft = satellite()
    overpass = Flight(craft, settings).cut(1_000, 1_100, constrained=False)
    rolled = pointing(overpass, Box(0, 1_040, 1_045, 20))
    aim = rolled.lon_deg[0], rolled.lat_deg[0], rolled.lon_deg[-1], rolled.lat_deg[-1]
    steered = pointing(overpass, Box(0, 1_040, 1_045, 0, aim))
    assert (steered.roll_deg, steered.pitch_deg, steered.off_nadir_deg) == pytest.approx((20, 0, 20), abs=0.01)
    assert turn_deg(craft, rolled.first, steered.first) < 0.5

    early = pointing(overpass, Box(0, 1_010, 1_015, 0, aim))
    assert early.pitch_deg == pytest.approx(15, abs=1)  # 200 km ahead, from 750 km away
    back = pointing(overpass, Box(0, 1_040, 1_045, 0, aim[2:] + aim[:2]))
    assert turn_deg(craft, steered.last, back.first) == pytest.approx(180, abs=2)
    assert turn_deg(satellite(scan="both"), steered.last, back.first) < 3
