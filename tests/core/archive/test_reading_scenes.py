"""Scenes from files, and the command's options and files for them."""

import json
from datetime import datetime, timezone

import pytest
from shapely.geometry import Point, Polygon, box, shape

from strip_planner.core.cli import main
from strip_planner.core.errors import InputError
from strip_planner.core.inputs.archive import read_archive

SQUARE, WEST, EAST = box(100, 30, 101, 31), box(100, 30, 100.5, 31), box(100.5, 30, 101, 31)


@pytest.fixture
def read(write):
    return lambda *fields: read_archive(write("scenes.json", *((SQUARE, one) for one in fields)))


@pytest.mark.parametrize(
    "fields, name, value",
    [
        ({"acquisitionDate": "2022-08-25T12:00+02:00"}, "taken_utc", datetime(2022, 8, 25, 10, tzinfo=timezone.utc)),
        ({"datetime": None, "start_datetime": "2022-08-25"}, "taken_utc", datetime(2022, 8, 25, tzinfo=timezone.utc)),
        ({"eo:cloud_cover": 0.5, "s2:cloud_shadow_percentage": 9}, "cloud_pct", 0.5),
        ({"cloud_pct": 0.5}, "cloud_pct", 0.5),
        ({"cloudCover": 0.5}, "cloud_pct", 50),
        ({"CLOUDCOVER": -1}, "cloud_pct", None),
        ({"sar:instrument_mode": "IW"}, "cloud_pct", 0),
        ({"Resolution (cm)": "30"}, "resolution_m", 0.3),
        ({"gsd": "1,5 m"}, "resolution_m", 1.5),
        ({"view:off_nadir": -12}, "off_nadir_deg", 12),
        ({"incidenceAngle": 19.5}, "incidence_deg", 19.5),
        ({"Cost (EUR)": 1.234}, "cost", 1.234),
        ({"Price (EUR/km²)": 3.8}, "price_per_km2", 3.8),
        ({"price_per_km2": 10, "min_order_km2": 25}, "min_order_km2", 25),
        ({"constellation": "Sentinel 2", "platform": "Sentinel-2B"}, "satellite", "Sentinel-2B"),
        ({"scene_id": 17}, "id", "17"),
    ],
)
def test_fields_are_recognised(read, fields, name, value):
    assert getattr(read(fields).scenes[0], name) == value


@pytest.mark.parametrize(
    "fields, told",
    [
        ({"cost": -1}, "scenes.json, feature 2, cost: “-1” must be from 0"),
        ({"cost": "on request"}, "feature 2, cost: “on request” is not a number"),
        ({"eo:cloud_cover": 140}, "must be from 0 to 100"),
        ({"date": "03/04/2022"}, "feature 2, date: “03/04/2022” is not a date"),
        ({"price": 5}, "would change the plan: “price”"),
        ({"Wolken": 5}, "would change the plan: “Wolken”"),
        ({"cost": 1, "scene_price": 2}, "both mean cost"),
        ({"Date (local)": "2022-01-01"}, "is marked “local”"),
        ({"min_order_km2": 9, "max_order_km2": 5}, "feature 2: the smallest order is larger"),
        ({"currency": "EUR"}, "one currency"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_place(read, fields, told):
    with pytest.raises(InputError) as error:
        read({"currency": "USD"}, fields)
    assert told in str(error.value)


def test_ids_are_distinct_and_do_not_depend_on_the_place_in_the_file(read):
    one, other = {"cost": 1}, {"cost": 2}
    assert [scene.id for scene in read(one, other).scenes] == [scene.id for scene in read(other, one).scenes][::-1]
    archive = read({"id": "a", **one}, {"id": "a", **one}, {"id": "a", **other})
    assert len({scene.id for scene in archive.scenes}) == len(archive.scenes) == 2
    assert "listed twice" in archive.warnings[0] and "share an id" in archive.warnings[1]


def test_footprints_at_180_are_split_and_globe_wide_ones_left_out(write):
    across, belt = Polygon([(179.5, 10), (-179.5, 10), (-179.5, 11), (179.5, 11)]), box(-180, 10, 180, 11)
    archive = read_archive(write("s.geojson", (across, {}), (belt, {}), (Point(0, 0), {})))
    (scene,) = archive.scenes
    assert scene.geometry.area == pytest.approx(1) and len(scene.geometry.geoms) == 2
    assert any("feature 2: a footprint that spans half the Earth" in text for text in archive.warnings)
    assert any("feature 3: points" in text for text in archive.warnings)


def test_real_answers_of_catalogues_are_read_rightly(shared):
    for path in sorted((shared / "data" / "stac").glob("*.json")):
        if not (items := json.loads(path.read_text()).get("features")):
            continue
        archive = read_archive(path)
        assert any("one page of a longer" in text for text in archive.warnings) == ('"next"' in path.read_text())
        for item, scene in zip(items, archive.scenes):
            own = item["properties"]
            assert len(archive.scenes) == len(items) and scene.id.startswith(item["id"])
            assert scene.taken_utc.isoformat()[:19] == own["datetime"][:19] and scene.satellite == own["platform"]
            assert scene.cloud_pct == own.get("eo:cloud_cover", 0) and scene.cost is None
            assert (scene.off_nadir_deg, scene.incidence_deg) == (
                own.get("view:off_nadir"),
                own.get("view:incidence_angle"),
            )
            assert scene.geometry.area == pytest.approx(shape(item["geometry"]).area) and scene.geometry.area < 12


def test_maxar_s_tiles_have_no_ids_and_measure_incidence_from_the_horizon(shared):
    archive = read_archive(shared / "data" / "stac" / "maxar_los_angeles_2025.geojson")
    first = archive.scenes[0]
    assert len({scene.id for scene in archive.scenes}) == 518
    assert (first.cloud_pct, first.resolution_m, first.off_nadir_deg, first.incidence_deg) == (22, 0.36, 22.9, 25.3)
    assert all(0 <= scene.incidence_deg - scene.off_nadir_deg < 8 for scene in archive.scenes)
    assert any("from the horizon" in text for text in archive.warnings)


def test_the_command_chooses_scenes_without_satellites_or_dates(command, write, tmp_path):
    files = write("a.json", (WEST, {"id": "w", "cost": 2, "note": "own"})), write("b.json", (EAST, {"Preis": 3}))
    words = "--archive", files[0], "--archive", files[1], "--goal", "cheapest"
    assert '--column "Preis=COLUMN[:UNIT]"' in command(*words)
    summary = command(*words, "--column", "Preis=cost")
    assert (summary["scenes"], summary["strips"], summary["cost"], summary["total_coverage"]) == (2, 0, 5, 1)
    written = {one["id"]: one for one in json.loads((tmp_path / "out" / "scenes.geojson").read_text())["features"]}
    assert written["w"]["properties"].items() >= {"id": "w", "cost": 2, "note": "own", "plan:cost": 2}.items()
    assert shape(written["w"]["geometry"]).equals(WEST)
    assert command(*words, "--column", "Preis=cost", "--exclude-scene", "w")["total_coverage"] == pytest.approx(0.5)
    assert "no scene has the id “x”" in command(*words[:2], "--exclude-scene", "x")


def test_a_table_of_footprints_is_an_archive(command, tmp_path):
    (tmp_path / "s.csv").write_text(f'Nr;Kosten;Cloud (%);wkt\n1;"1,5";3;{SQUARE.wkt}\n2;1;30;{SQUARE.wkt}\n')
    words = "--archive", tmp_path / "s.csv", "--crs", "EPSG:4326", "--column", "Kosten=cost", "--column", "Nr=id"
    assert command(*words, "--goal", "cheapest")["cost"] == 1.5


def test_scenes_alone_are_ordered_and_then_continued_with_satellites(command, write, tmp_path):
    command("--archive", write("a.json", (WEST, {"id": "w", "price_per_km2": 1})))
    assert main(["orders", str(tmp_path / "out"), "--out", str(tmp_path / "o.kml"), "--mark-ordered"]) == 0
    (tmp_path / "fleet.csv").write_text("name,swath_km,max_roll_deg,altitude_km,ltdn\nA,80,30,600,10:30\n")
    dates = "--start", "2027-05-01", "--end", "2027-05-08"
    summary = command("--satellites", tmp_path / "fleet.csv", *dates, "--continue", tmp_path / "out", out="next")
    orders = [one["properties"] for one in json.loads((tmp_path / "next" / "orders.geojson").read_text())["features"]]
    assert summary["target_met"] and summary["strips"] and summary["archive_coverage"] == pytest.approx(0.5, abs=1e-3)
    assert (orders[0]["id"], orders[0]["scene"], orders[0]["status"], orders[0]["start_utc"]) == (
        "ORD-1",
        "w",
        "ordered",
        None,
    )
    command("--archive", tmp_path / "a.json")
    assert "are kept in" in command.told


def test_a_user_s_own_scenes_geojson_is_never_replaced_or_removed(command, write, tmp_path):
    own = write("scenes.geojson", (WEST, {}))
    before = own.read_bytes()
    assert "was not written by a plan" in command("--archive", own, out=".")
    assert main(["example", "city", "--out", str(tmp_path), "--quiet"]) == 0 and own.read_bytes() == before


@pytest.mark.parametrize(
    "words, told",
    [
        (["--collection", "x", "--archive", "a.json"], "--collection needs --stac"),
        (["--archive", "a.json", "--orbits", "x"], "cannot be used without --satellites"),
        (["--stac", "ftp://example.org"], "must begin with https://"),
        (["--archive", "a.json", "--archive-since", "2025-02-01", "--archive-until", "2025-01-01"], "cannot be older"),
    ],
)
def test_options_that_do_not_go_together_are_refused(command, words, told):
    assert told in command(*words)


def test_the_example_needs_no_network_and_says_that_it_is_made_up(tmp_path):
    assert main(["example", "archive", "--out", str(tmp_path), "--quiet"]) == 0
    summary = json.loads((tmp_path / "summary.json").read_text())
    assert summary["target_met"] and summary["scenes"] and summary["strips"]
    assert all(scene.id.startswith("made-up") for scene in read_archive(tmp_path / "made_up_scenes.geojson").scenes)
