"""Angles, aim points, cost, bounds and caveats, in every file and in words."""

import csv
import json
import random
import re
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import numpy as np
import pytest
from shapely.geometry import box

from strip_planner.core.common.earth import GEOD
from strip_planner.core.common.geometry import wrap
from strip_planner.core.model import Clouds, Terrain
from strip_planner.core.outputs import figures, files
from strip_planner.core.outputs.caveats import all_warnings
from strip_planner.core.outputs.directions import scans
from strip_planner.core.outputs.kml import plan_kml
from strip_planner.core.outputs.report import report_html
from strip_planner.core.outputs.stac import strips_stac
from strip_planner.core.outputs.stored import dump_plan, load_plan
from strip_planner.core.outputs.tables import strips_table
from strip_planner.core.outputs.texts import strip_text
from strip_planner.core.outputs.verdict import optimality
from strip_planner.core.planner import plan

RELEASED = (
    "number,satellite,start_utc,end_utc,duration_s,roll_deg,side,direction,length_km,width_km,"
    "sun_elevation_deg,resolution_m,area_km2,gained_km2,gained_cells,cloud_pct,locked"
)
AIM = {"start_lon": 10.123456789, "start_lat": 45.9, "end_lon": 10.2, "end_lat": 45.000000012}


@pytest.fixture(scope="module")
def old():
    """Wide, on a design orbit, takes strips 1 and 2; a radar with elements takes strip 3."""
    return load_plan((Path(__file__).parents[1] / "results" / "plan_v1.zip").read_bytes(), "sample")


@pytest.fixture(scope="module")
def fresh(old):
    """With prices, and with aim points on its first strip."""
    fleet = [replace(satellite, price_per_km2=2, price_per_strip=100, resolution_m=3) for satellite in old.satellites]
    made = plan(old.region, fleet, replace(old.settings, method="tg-gha"))
    return replace(made, strips=(replace(made.strips[0], **AIM), *made.strips[1:]))


def test_new_columns_follow_the_released_ones(fresh):
    assert files.schedule_csv(fresh).startswith(f"{RELEASED},off_nadir_deg,")
    assert ",".join(strips_table(fresh).columns).startswith(f"{RELEASED},day,off_nadir_deg,")


def test_aim_points_are_exact_and_empty_for_other_strips(fresh):
    steered, other = (item["properties"] for item in json.loads(files.strips_geojson(fresh))["features"][:2])
    assert {name: steered[name] for name in AIM} == AIM and all(other[name] is None for name in AIM)
    rows = {row["number"]: row for row in csv.DictReader(files.schedule_csv(fresh).splitlines())}
    assert {name: float(rows["1"][name]) for name in AIM} == AIM and not any(rows["2"][name] for name in AIM)
    assert float(rows["2"]["centre_lat"]) == pytest.approx(fresh.strips[1].centre_lat, abs=1e-5)
    assert "<value>10.123456789</value>" in plan_kml(fresh)
    assert "45.9000°N 10.1235°E" in report_html(fresh)
    assert "Aimed from 45.9000°N 10.1235°E to 45.0000°N 10.2000°E" in strip_text(fresh.strips[0])


def test_summary_and_headline_answer_the_buyer(fresh, old):
    summary = files.summary(replace(fresh, strips_lower_bound=np.int64(2), coverage_upper_bound=np.float32(0.5)))
    cost = 2 * summary["imaged_km2"] + 100 * len(fresh.strips)
    assert summary["finish_utc"] == max(
        row["end_utc"] for row in csv.DictReader(files.schedule_csv(fresh).splitlines())
    )
    assert summary["cost"] == pytest.approx(cost)
    assert json.loads(json.dumps([summary["strips_lower_bound"], summary["coverage_upper_bound"]])) == [2, 0.5]
    assert not {"cost", "strips_lower_bound", "coverage_upper_bound", "terrain"} & set(files.summary(old))
    texts = {figure.label: figure.text for figure in figures.headline(fresh)}
    assert texts["Cost"] == f"{cost:,.0f}"
    assert texts["Worst resolution"] == f"{max(strip.resolution_m for strip in fresh.strips):.3g} m"
    partly = replace(fresh, strips=(replace(fresh.strips[0], cost=None, resolution_m=None), *fresh.strips[1:]))
    assert not {"Cost", "Worst resolution"} & {figure.label for figure in figures.headline(partly)}


@pytest.mark.parametrize(
    ("met", "least", "most", "goal", "said"),
    [
        (True, None, None, "strips", ""),
        (True, 2, None, "strips", "No plan has fewer than 2 strips."),
        (True, 3, None, "strips", "No plan does better: none has fewer strips."),
        (True, 3, None, "soonest", "No plan has fewer strips."),
        (True, 4, None, "strips", ""),
        (False, 3, None, "strips", "No plan meets it with fewer than 3 strips."),
        (False, 4, 0.97001, "strips", "No plan of at most 3 strips covers more than 97.01%."),
    ],
)
def test_the_bound_in_words(old, met, least, most, goal, said):
    bounded = replace(
        old,
        target_met=met,
        strips_lower_bound=least,
        coverage_upper_bound=most,
        settings=replace(old.settings, goal=goal),
    )
    free = replace(bounded, excluded=(), strips=tuple(replace(strip, locked=False) for strip in old.strips))
    assert optimality(free) == said and said in report_html(free)
    assert ("locks" in optimality(bounded)) == bool(said)


def test_every_file_says_which_times_are_not_real_passes(old, fresh):
    for write in (files.strips_geojson, files.schedule_csv, strips_stac, plan_kml, report_html):
        assert "real pass" in write(old)
        assert "real pass" not in write(replace(old, strips=old.strips[2:]))
    rows = csv.DictReader(files.schedule_csv(old).splitlines())
    assert {(row["satellite"], row["design_orbit"]) for row in rows} == {("Wide", "true"), ("雷达 1", "false")}
    assert files.summary(old)["design_orbits"] == ["Wide"]
    for each in (old, fresh):
        assert sum("not real passes" in text for text in files.summary(each)["warnings"]) == 1
    assert all_warnings(fresh) == list(fresh.warnings)


def test_a_plan_on_terrain_reopens_whole_and_names_it(old):
    heights_m = np.arange(12, dtype=np.float32).reshape(3, 4) * 200
    terrain = Terrain(np.array([43.0, 45, 47]), np.array([8.0, 10, 12, 14]), heights_m, "alps <30 m>.tif")
    clouds = Clouds(np.zeros(1), np.zeros(1), np.zeros(1), np.full((1, 1, 1), 30.0))
    made = plan(old.region, old.satellites, old.settings, terrain=terrain, clouds=clouds)
    opened = load_plan(dump_plan(made), "here")
    assert np.array_equal(opened.terrain.heights_m, made.terrain.heights_m)
    assert np.array_equal(opened.clouds.cloud_pct, made.clouds.cloud_pct)
    again = plan(opened.region, opened.satellites, opened.settings, terrain=opened.terrain, clouds=opened.clouds)
    assert files.strips_geojson(again) == files.strips_geojson(made)
    assert files.summary(opened)["terrain"] == "alps <30 m>.tif" and "alps &lt;30 m&gt;.tif" in report_html(opened)


def test_pystac_reads_the_items(fresh, old, tmp_path):
    pystac = pytest.importorskip("pystac")
    across = replace(fresh.strips[1], geometry=wrap(box(179, -18, 181, -16)))
    for each in (old, replace(fresh, strips=(fresh.strips[0], across))):
        files.write_plan(each, tmp_path)
        items = list(pystac.ItemCollection.from_file(str(tmp_path / "strips.stac.json")))
        assert len({item.id for item in items}) == len(each.strips)
        for item, strip in zip(items, each.strips):
            assert item.ext.has("view") and item.ext.has("sat")
            assert item.ext.view.off_nadir == pytest.approx(strip.off_nadir_deg or abs(strip.roll_deg), abs=1e-3)
            assert item.ext.view.incidence_angle == pytest.approx(strip.incidence_deg, abs=1e-3)
            assert item.ext.view.sun_elevation == pytest.approx(strip.sun_elevation_deg, abs=0.01)
            assert item.ext.sat.orbit_state == strip.direction
            common = item.common_metadata
            assert (item.properties["plan:satellite"], common.start_datetime, common.end_datetime) == (
                strip.satellite,
                strip.start_utc,
                strip.end_utc,
            )
    assert items[1].bbox == [179, -18, -179, -16] and items[0].properties["plan:start_lon"] == AIM["start_lon"]


def items_of(made, *names):
    """One strip for each name, alike in all else."""
    strips = tuple(replace(made.strips[0], satellite=name) for name in names)
    fleet = tuple(replace(made.satellites[0], name=name) for name in names)
    return json.loads(strips_stac(replace(made, strips=strips, satellites=fleet)))["features"]


@pytest.mark.parametrize(
    ("name", "platform"),
    [
        ("Pléiades Neo 3", "pleiades-neo-3"),
        ("Sentinel-1C", "sentinel-1c"),
        ("Jilin-1 KF01B/C", "jilin-1-kf01b-c"),
        ("ＧＦ－２ (Straße)", "gf-2-strasse"),
        ("高分一号", "satellite-[0-9a-f]{8}"),
        ("雷达-1", "satellite-1-[0-9a-f]{8}"),
        ("吉林一号 KF01A", "kf01a-[0-9a-f]{8}"),
    ],
)
def test_a_stac_platform_is_searchable_and_the_name_is_kept(fresh, name, platform):
    [item] = items_of(fresh, name)
    assert re.fullmatch(platform, item["properties"]["platform"])
    assert re.fullmatch(rf"{platform}_\d{{8}}T\d{{6}}Z_{fresh.strips[0].id}", item["id"])
    assert item["properties"]["plan:satellite"] == name


def test_different_names_never_share_a_stac_platform_or_id(fresh):
    names = ["高分一号", "高分二号", "Ресурс-П 1", "Канопус-В 1", "Pléiades", "Pleiades", "SAT A", "sat-a", "★", "☆"]
    items = items_of(fresh, *names)
    platforms = [item["properties"]["platform"] for item in items]
    assert len(set(platforms)) == len({item["id"] for item in items}) == len(names)
    assert all(re.fullmatch(r"[a-z0-9_-]+", platform) for platform in platforms)
    assert items_of(fresh, names[1]) == [items[1]]


def test_scan_lines_run_the_right_way_anywhere(fresh):
    rng = random.Random(0)
    for _ in range(200):
        centre = rng.choice([179.9, -179.9, rng.uniform(-180, 180)]), rng.choice([89.5, rng.uniform(-89, 89)])
        azimuth, half_m = rng.uniform(0, 360), 10 ** rng.uniform(3, 6)
        start, end = (GEOD.fwd(*centre, azimuth, side * half_m)[:2] for side in (-1, 1))
        names = ("from_lon", "from_lat", "centre_lon", "centre_lat", "to_lon", "to_lat")
        strip = replace(fresh.strips[0], **dict(zip(names, (*start, *centre, *end))))
        (scan,) = scans(replace(fresh, strips=(strip,)))
        parts = list(scan.line.geoms)
        assert parts[0].coords[0] == pytest.approx(start) and parts[-1].coords[-1] == pytest.approx(end)
        assert all(-180 <= part.bounds[0] <= part.bounds[2] <= 180 for part in parts)
        if abs(centre[1]) < 80:
            assert sum(map(GEOD.geometry_length, parts)) == pytest.approx(2 * half_m, rel=1e-3)


def test_only_passes_with_several_strips_show_an_order(fresh, old):
    first = fresh.strips[0]
    strips = tuple(
        replace(first, number=index + 1, order_in_pass=order, start_utc=first.start_utc + timedelta(minutes=minute))
        for index, (order, minute) in enumerate([(2, 101), (1, 0), (1, 100), (3, 102), (1, 200)])
    )
    found = [(scan.strip.number, scan.order, scan.turn is not None) for scan in scans(replace(fresh, strips=strips))]
    assert found == [(2, None, False), (3, 1, False), (1, 2, True), (4, 3, True), (5, None, False)]
    assert scans(old) == []
