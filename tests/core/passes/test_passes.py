import csv
import json
from dataclasses import replace
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest
from shapely.geometry import MultiPolygon, box, shape

from strip_planner.core.cli import main
from strip_planner.core.common.geometry import area_km2
from strip_planner.core.inputs.parsing.text import parse_time
from strip_planner.core.model import Area, Clouds, Region, take_of
from strip_planner.core.passes.files import write_passes
from strip_planner.core.passes.survey import find_passes
from strip_planner.core.planner import plan
from strip_planner.core.satellite import DesignOrbit, Satellite
from strip_planner.core.settings import Settings

START = datetime(2025, 6, 1, tzinfo=timezone.utc)
WEEK = Settings(START, START + timedelta(days=7))
GROUND = box(10, 44, 13, 46)
WIDE = Satellite("Wide", DesignOrbit(700, 10.5), swath_km=60, max_roll_deg=30, resolution_m=1)
RADAR = Satellite("=Radar", DesignOrbit(690, 6), swath_km=80, min_roll_deg=20, max_roll_deg=40, sensor="sar")


def region(ground=GROUND):
    return Region((Area("Ground", ground),))


def command(shared, name, out, *flags):
    folder = shared / "cases" / name
    case = json.loads((folder / "case.json").read_text())
    words = [folder / case["region"], "--start", case["start"], "--end", case["end"], "--out", out, "--quiet", *flags]
    words += [word for key in ("satellites", "orbits") if key in case for word in (f"--{key}", folder / case[key])]
    assert main(["passes", *map(str, words)]) == 0
    with (out / "passes.csv").open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file)), case, folder


@pytest.mark.parametrize("name", ["luxembourg", "square_100km"])
def test_angles_and_solar_times_agree_with_skyfield(shared, tmp_path, name):
    api = pytest.importorskip("skyfield.api")
    from skyfield.framelib import itrs

    rows, case, folder = command(shared, name, tmp_path)
    with (folder / case["satellites"]).open() as file:
        table = {row["name"]: row for row in csv.DictReader(file)}
    lines = (folder / case["orbits"]).read_text().splitlines() if "orbits" in case else []
    tles = {a[2:7].lstrip("0"): (a, b) for a, b in zip(lines, lines[1:]) if a[:2] + b[:2] == "1 2 "}
    ground = shape(json.loads((folder / case["region"]).read_text())["features"][0]["geometry"])
    outline = [ground.boundary.interpolate(at, normalized=True).coords[0] for at in np.linspace(0, 1, 2_000)]
    lon, lat = np.array(outline).T
    points, scale = api.wgs84.latlon(lat, lon).itrs_xyz.km, api.load.timescale()
    assert len(rows) >= 3
    for row in rows:
        given = table[row["satellite"]]
        pair = (given["tle_line1"], given["tle_line2"]) if given.get("tle_line1") else tles[given["norad_id"]]
        start, end = parse_time(row["start_utc"]), parse_time(row["end_utc"])
        moments = [start + (end - start) * share for share in np.linspace(0, 1, 600)]
        position = api.EarthSatellite(*pair, ts=scale).at(scale.from_datetimes(moments)).frame_xyz(itrs).km
        rays = position[:, :, None] - points[:, None]
        cosines = np.einsum("kt,ktp->tp", position / np.linalg.norm(position, axis=0), rays)
        angles = np.degrees(np.arccos(cosines / np.linalg.norm(rays, axis=0)))
        assert float(row["min_off_nadir_deg"]) == pytest.approx(angles.min(), abs=0.15)
        solar = moments[angles.min(axis=1).argmin()] + timedelta(hours=ground.centroid.x / 15)
        assert abs(parse_time(row["local_solar_time"]) - solar) < timedelta(minutes=4)


@pytest.mark.parametrize("ground", [GROUND, MultiPolygon([box(178, -18, 180, -16), box(-180, -18, -179, -16)])])
def test_the_list_is_the_plans_and_every_strip_lies_in_its_passs_reach(ground):
    planned = plan(region(ground), [WIDE, RADAR], replace(WEEK, method="tg-gha"))
    passes = find_passes(region(ground), [WIDE, RADAR], WEEK).passes
    assert [item.satellite for item in passes] == [item.satellite for item in planned.passes]
    assert [item.direction for item in passes] == [item.direction for item in planned.passes]
    for item in passes:
        assert item.reachable_coverage == pytest.approx(area_km2(item.geometry & ground) / area_km2(ground), abs=1e-6)
    for strip in planned.strips:
        (host,) = (item for item in passes if item.meets(take_of(strip)))
        assert area_km2((strip.geometry & ground) - host.geometry) < 0.002 * strip.area_km2
        assert host.min_off_nadir_deg <= strip.off_nadir_deg + 3.5  # half the field of view
        assert host.sun_elevation_deg == pytest.approx(strip.sun_elevation_deg, abs=4)
    assert min(item.min_off_nadir_deg for item in passes if item.satellite == "=Radar") > 16
    for item in (item for item in passes if item.satellite == "Wide"):
        assert item.resolution_m == pytest.approx(np.cos(np.radians(item.min_off_nadir_deg)) ** -2, rel=0.1)


def test_gaps_are_what_the_locked_strips_leave():
    strips = plan(region(), [WIDE], replace(WEEK, method="tg-gha", max_strips=2)).strips
    gaps = GROUND - strips[0].geometry - strips[1].geometry
    assert {item.gap_coverage for item in find_passes(region(), [WIDE], WEEK).passes} == {None}
    for item in find_passes(region(), [WIDE], WEEK, locked=list(map(take_of, strips))).passes:
        assert item.gap_coverage == pytest.approx(area_km2(gaps & item.geometry) / area_km2(gaps), abs=1e-4)


def test_cloud_is_that_of_the_day_and_is_not_guessed_where_there_is_no_data():
    times_s = START.timestamp() + 86_400 * (np.arange(3) + 0.5)
    clouds = Clouds(times_s, np.zeros(1), np.zeros(1), np.array([10.0, 20, 30]).reshape(3, 1, 1))
    passes = find_passes(region(box(5, 40, 20, 50)), [WIDE, RADAR], WEEK, clouds=clouds).passes
    for item in passes:
        day = item.start_utc.day
        assert item.cloud_pct == (pytest.approx(10 * day) if item.satellite == "Wide" and day <= 3 else None)
    assert len({item.cloud_pct and round(item.cloud_pct) for item in passes}) == 4


def test_the_files_say_that_design_orbits_are_not_real_and_keep_names_as_text(tmp_path):
    survey = find_passes(region(), [RADAR], WEEK)
    write_passes(survey, tmp_path)
    assert "not real passes" in survey.warnings[-1]
    header, first, *_ = (tmp_path / "passes.csv").read_text().splitlines()
    assert header.startswith("satellite,start_utc,end_utc,min_off_nadir_deg,sun_elevation_deg,reachable_coverage,")
    assert first.startswith("'=Radar,2025-06-0") and first.endswith("true,Design orbit: not a real pass")
    features = json.loads((tmp_path / "passes.geojson").read_text())["features"]
    assert len(features) == len(survey.passes)
    assert shape(features[0]["geometry"]).symmetric_difference(survey.passes[0].geometry).area < 1e-6


def test_no_pass_gives_empty_files_and_the_reason(shared, tmp_path, capsys):
    assert command(shared, "luxembourg", tmp_path, "--min-sun", "89")[0] == []
    assert "lower sun" in capsys.readouterr().err
    assert json.loads((tmp_path / "passes.geojson").read_text())["features"] == []


def test_rows_of_the_list_rule_out_their_passes(shared, tmp_path):
    rows = command(shared, "luxembourg", tmp_path)[0]
    (tmp_path / "first.csv").write_text("\n".join((tmp_path / "passes.csv").read_text().splitlines()[:2]))
    assert command(shared, "luxembourg", tmp_path, "--exclude", tmp_path / "first.csv")[0] == rows[1:]
