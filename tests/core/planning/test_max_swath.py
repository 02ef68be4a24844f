"""A field of view that narrows so that strips keep within `max_swath_km`."""

import csv
import json
import subprocess
import sys
from dataclasses import replace
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from pyproj import Geod
from shapely.geometry import box

from strip_planner.core import planner
from strip_planner.core.cli import main
from strip_planner.core.common.geometry import area_km2, contains_xy
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.editing.dragging import BODY, Drag
from strip_planner.core.editing.editor import Editor
from strip_planner.core.forecast.lanes import lay_lanes
from strip_planner.core.ground.exact import Ground
from strip_planner.core.ground.samples import sample
from strip_planner.core.ground.surface import Globe
from strip_planner.core.model import Area, Region, Terrain, take_of
from strip_planner.core.orbits.flight import Flight
from strip_planner.core.orbits.footprints import core_footprint, footprint, reach
from strip_planner.core.orbits.passes import Box
from strip_planner.core.orbits.steered import covers, edges_of, half_fov_deg, km2_of
from strip_planner.core.outputs.stored import dump_plan, load_plan
from strip_planner.core.satellite import DesignOrbit, Satellite
from strip_planner.core.settings import Settings

START = datetime(2025, 6, 1, tzinfo=timezone.utc)
RADAR = {"sensor": "sar", "fov_deg": 3, "max_swath_km": 30, "min_roll_deg": 20, "max_roll_deg": 42}
GROUND = box(10, 44, 11.5, 45)
TIMES_S = np.linspace(1000, 1020, 201)


def overpass_of(hilly=False, sidelap_km=0, **limits):
    satellite = Satellite("R", DesignOrbit(514, 6), **{**RADAR, **limits})
    settings = Settings(START, START + timedelta(days=1), sidelap_km=sidelap_km)
    overpass = Flight(satellite, settings).cut(940, 1080)
    if hilly:
        lon, lat = overpass.frame.track(TIMES_S[100:101])
        offsets = np.arange(-15, 15, 0.1)
        heights_m = np.random.default_rng(0).uniform(1000, 2500, (len(offsets),) * 2)
        overpass = Flight(satellite, settings, Globe(Terrain(lat + offsets, lon + offsets, heights_m))).cut(940, 1080)
    overpass.seen_s = 990, 1030
    return overpass


def strip_of(overpass, steered):
    if not steered:
        return Box(0, 1000, 1020, 38)
    lon, lat = overpass.frame.surface.to_xy(overpass.frame.ground(np.array([1015.0, 1030]), np.array([25.0, 32])))
    return Box(0, 1000, 1020, 0, (lon[0], lat[0], lon[1], lat[1]))


def widths_km(overpass, strip):
    lon, lat = overpass.frame.surface.to_xy(edges_of(overpass, strip, TIMES_S))
    return Geod(ellps="WGS84").inv(lon[0], lat[0], lon[1], lat[1])[2] / 1000


@pytest.mark.parametrize("steered", [False, True])
@pytest.mark.parametrize("hilly", [False, True])
def test_a_strip_is_as_wide_as_the_limit_all_along(steered, hilly):
    overpass = overpass_of(hilly, steering="agile")
    strip, free = strip_of(overpass, steered), overpass_of(hilly, steering="agile", max_swath_km=None)
    assert widths_km(free, strip).min() > 31
    found_km = widths_km(overpass, strip)
    assert found_km.max() < 30.005 and found_km.min() > (29 if hilly else 29.97)
    drawn_km2 = area_km2(footprint(overpass, strip, overpass.frame.surface))
    assert km2_of(overpass, strip) == pytest.approx(drawn_km2, rel=0.03)


def test_a_limit_that_is_not_reached_changes_nothing():
    loose, free = overpass_of(sidelap_km=2, max_swath_km=80), overpass_of(sidelap_km=2, max_swath_km=None)
    rolls_deg, strip = np.linspace(-42, 42, 50), strip_of(free, False)
    assert free.core_half_deg(30.0) == free.core_half_deg(rolls_deg) == free.core_deg
    assert loose.core_half_deg(rolls_deg) == pytest.approx(free.core_deg)
    one, other = (core_footprint(overpass, strip, overpass.frame.surface) for overpass in (loose, free))
    assert one.symmetric_difference(other).area < 1e-9


@pytest.mark.parametrize("steered", [False, True])
@pytest.mark.parametrize("hilly", [False, True])
def test_the_points_that_a_strip_covers_are_those_of_its_drawn_core(steered, hilly):
    overpass = overpass_of(hilly, sidelap_km=3, steering="agile")
    strip, surface = strip_of(overpass, steered), overpass.frame.surface
    core, whole = core_footprint(overpass, strip, surface), footprint(overpass, strip, surface)
    lon, lat = np.random.default_rng(0).uniform(whole.bounds[:2], whole.bounds[2:], (20_000, 2)).T
    inside = contains_xy(core, lon, lat)
    assert (covers(overpass, strip, surface.to_xyz(lon, lat)) != inside).sum() < 0.003 * inside.sum()
    assert 0.7 < core.area / whole.area < 0.9


@pytest.mark.parametrize(("hilly", "loss"), [(False, 0.01), (True, 0.07)])
@pytest.mark.parametrize("limits", [{}, {"fov_deg": 14, "max_swath_km": 150}, {"min_roll_deg": 0}])
def test_the_angles_of_a_pass_bracket_those_of_all_its_strips(hilly, loss, limits):
    overpass = overpass_of(hilly, **limits)
    for roll_deg in np.linspace(-42, 42, 24).tolist():
        true_deg = half_fov_deg(overpass, Box(0, 940, 1080, roll_deg), np.linspace(940, 1080, 300))
        least_deg = overpass.core_half_deg(roll_deg)
        assert (1 - loss) * true_deg.min() < least_deg <= true_deg.min()
        assert true_deg.max() <= overpass.widest_half_deg(roll_deg) < (1.015 + 2 * loss) * true_deg.max()
        for side in (-1, 1):
            assert overpass.core_half_from_edge_deg(roll_deg + side * least_deg, side) == pytest.approx(least_deg)


@pytest.mark.parametrize("steering", ["roll", "agile"])
def test_a_pass_reaches_no_farther_than_its_narrowed_strips(steering):
    overpass = overpass_of(steering=steering)
    surface, middle_s = overpass.frame.surface, TIMES_S[100:101]
    edge_deg = 42 + half_fov_deg(overpass, Box(0, 1000, 1020, 42), middle_s)
    rolls_deg = edge_deg + np.array([-0.002, 0.03])
    assert rolls_deg.max() < 43
    lon, lat = surface.to_xy(overpass.frame.ground(middle_s.repeat(2), rolls_deg))
    assert contains_xy(reach(overpass, surface), lon, lat).tolist() == [True, False]
    assert overpass.across(rolls_deg).tolist() == [True, False]


@pytest.mark.parametrize("steering", ["roll", "agile"])
def test_the_lanes_of_a_forecast_are_narrowed(steering):
    overpass = overpass_of(steering=steering)
    surface = overpass.frame.surface
    ground = footprint(overpass_of(max_swath_km=None, fov_deg=8), Box(0, 1000, 1020, 37), surface)
    samples = sample(Ground(Region((Area("", ground),)), surface, Monitor()), 20_000)
    lanes = lay_lanes(overpass, samples, None)
    assert lanes.widths_km == pytest.approx(30, rel=0.01)
    share = (lanes.stop - lanes.first).sum(axis=1).max() / samples.xyz.shape[1]
    assert share == pytest.approx(30 * 20 * overpass.speed_km_s / area_km2(ground), rel=0.04)


@pytest.mark.parametrize("method", ["gha", "tg-gha", "tg-gha-plus"])
def test_every_method_covers_the_ground_with_narrowed_strips(plan, fleet, method):
    result = plan(GROUND, fleet(4, **RADAR), method=method, calculation_km=5)
    assert result.target_met and max(abs(strip.roll_deg) for strip in result.strips) > 30
    assert [strip.width_km for strip in result.strips] == pytest.approx([30] * len(result.strips), abs=0.05)
    assert result.rates.grid_coverage <= result.rates.area_coverage + 1e-3
    assert load_plan(dump_plan(result), "stored").satellites == result.satellites


def test_a_sidelap_as_wide_as_the_limit_leaves_the_satellite_out(plan, fleet):
    result = plan(GROUND, fleet(1, **{**RADAR, "max_swath_km": 10}), sidelap_km=10)
    assert not result.strips and any("no wider than the sidelap" in warning for warning in result.warnings)


@pytest.mark.parametrize("method", ["tg-gha", "tg-gha-plus"])
def test_a_sidelap_that_uses_up_the_far_cores_is_planned_with_the_near_ones(plan, fleet, method):
    result = plan(GROUND, fleet(4, **RADAR), method=method, sidelap_km=19, calculation_km=2)
    assert result.strips and all(abs(strip.roll_deg) < 38 for strip in result.strips)


def test_a_strip_keeps_its_width_when_it_is_dragged_or_carried_forward(plan, fleet):
    planned = plan(GROUND, fleet(4, **RADAR), method="tg-gha")
    strip = max(planned.strips, key=lambda strip: abs(strip.roll_deg))
    held = strip.centre_lon, strip.centre_lat
    preview = Drag(Editor(planned, Monitor()).draft(planned), strip, BODY, held).to((held[0] + 0.3, held[1]))
    assert preview.take != take_of(strip)
    assert area_km2(preview.geometry) == pytest.approx(strip.area_km2, rel=0.01)

    drifted = [
        replace(one, orbit=replace(one.orbit, phase_deg=one.orbit.phase_deg + 0.2)) for one in planned.satellites
    ]
    carried = planner.carry_forward(planned, START, satellites=drifted, statuses={strip.id: "ordered"})
    [order] = [one for one in carried.strips if one.id == strip.id]
    assert order.start_utc != strip.start_utc
    assert area_km2(order.geometry.symmetric_difference(strip.geometry)) < 0.005 * strip.area_km2


@pytest.mark.parametrize("hilly", [False, True])
@pytest.mark.parametrize(
    ("limits", "size_deg"),
    [({}, 1), ({"fov_deg": 14, "max_swath_km": 150}, 4), ({"steering": "agile", "max_strips_per_pass": 5}, 0.6)],
)
def test_the_independent_checker_finds_no_fault(shared, tmp_path, brief_search, hilly, limits, size_deg):
    pytest.importorskip("skyfield", reason="the judge needs Skyfield")
    with open(shared / "data/satellites/paper_ten.csv") as file:
        rows = [{"name": row["name"], "norad_id": row["norad_id"], **RADAR, **limits} for row in csv.DictReader(file)]
    (tmp_path / "radars.csv").write_text(
        "\n".join(",".join(map(str, row)) for row in (rows[0], *map(dict.values, rows[:4])))
    )
    ground = {
        "type": "Feature",
        "properties": {},
        "geometry": box(101, 29, 101 + size_deg, 29 + size_deg).__geo_interface__,
    }
    (tmp_path / "region.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": [ground]}))
    case = {
        "satellites": str(tmp_path / "radars.csv"),
        "orbits": str(shared / "data/orbits/celestrak_active_2022-11-03.txt"),
        "start": "2022-11-03T00:00:00Z",
        "end": "2022-11-06T00:00:00Z",
        **({"terrain": str(shared / "data/dem/southwest_china.asc")} if hilly else {}),
    }
    (tmp_path / "case.json").write_text(json.dumps({"region": "region.geojson", **case}))
    flags = [f"--{name}={value}" for name, value in case.items()]
    assert main(["plan", str(tmp_path / "region.geojson"), *flags, f"--out={tmp_path / 'out'}", "--quiet"]) == 0
    command = [sys.executable, shared / "tools" / "check_plan.py", tmp_path, tmp_path / "out"]
    verdict = json.loads(subprocess.run(command, capture_output=True, text=True, check=False).stdout)
    assert verdict["faults"] == [] and verdict["area_coverage"] > 0.99
