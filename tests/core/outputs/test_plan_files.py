import csv
import json
import os
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import pytest
from shapely.geometry import box, shape

from strip_planner.core.common.geometry import area_km2, polygons, union
from strip_planner.core.errors import InputError
from strip_planner.core.inputs.example import EXAMPLES
from strip_planner.core.inputs.parsing.text import parse_time
from strip_planner.core.inputs.region import build_region
from strip_planner.core.inputs.satellites import build_satellites
from strip_planner.core.outputs import files
from strip_planner.core.planner import plan


@pytest.fixture(scope="module")
def across_180():
    settings = EXAMPLES["sichuan"].settings
    settings = replace(settings, method="tg-gha", end_utc=settings.start_utc + timedelta(days=4))
    region = build_region([("islands", box(178.5, -18, 181.5, -15), 1)])
    return plan(region, build_satellites(EXAMPLES["sichuan"].rows(), "example"), settings)


def test_geojson_follows_rfc_7946_and_loses_no_ground(across_180):
    features = json.loads(files.strips_geojson(across_180))["features"]
    assert [feature["properties"]["number"] for feature in features] == list(range(1, len(across_180.strips) + 1))
    shapes = [shape(feature["geometry"]) for feature in features]
    assert any(each.geom_type == "MultiPolygon" for each in shapes)
    for each in shapes:
        assert each.is_valid and each.bounds[0] >= -180 and each.bounds[2] <= 180
        assert all(part.exterior.is_ccw for part in polygons(each))
    region = across_180.region.areas[0].geometry
    coverage = area_km2(union(shapes).intersection(region)) / area_km2(region)
    assert coverage == pytest.approx(files.summary(across_180)["area_coverage"], abs=1e-6)


def test_holes_wind_clockwise(across_180):
    for geometry in (box(0, 0, 3, 3).difference(box(1, 1, 2, 2)), box(0, 0, 3, 3, ccw=False)):
        changed = replace(across_180, strips=(replace(across_180.strips[0], geometry=geometry),))
        written = shape(json.loads(files.strips_geojson(changed))["features"][0]["geometry"])
        assert written.equals(geometry) and written.exterior.is_ccw
        assert not any(hole.is_ccw for hole in written.interiors)


def test_the_schedule_holds_the_exact_commands_in_time_order(across_180):
    rows = csv.DictReader(files.schedule_csv(across_180).splitlines())
    written = [
        (parse_time(x["start_utc"]), parse_time(x["end_utc"]), x["satellite"], float(x["roll_deg"])) for x in rows
    ]
    assert written == sorted((x.start_utc, x.end_utc, x.satellite, x.roll_deg) for x in across_180.strips)


def test_names_cannot_run_as_formulas_and_open_in_excel(across_180, tmp_path):
    files.write_plan(replace(across_180, strips=(replace(across_180.strips[0], satellite="=吉林"),)), tmp_path)
    text = (tmp_path / "schedule.csv").read_text("utf-8")
    assert text.startswith("\ufeffnumber,") and ",'=吉林," in text


def test_the_summary_has_the_grids_that_were_chosen(across_180):
    summary = files.summary(across_180)
    assert across_180.settings.calculation_km is None
    assert summary["settings"]["calculation_km"] == across_180.grids.calculation.size_km
    assert summary["format_version"] == 1 and "expected_clear_coverage" not in summary
    assert [feature["name"] for feature in summary["features"]] == ["islands"]
    assert json.loads(json.dumps(summary, allow_nan=False)) == summary


def test_a_failure_leaves_all_earlier_files(across_180, tmp_path, monkeypatch):
    (tmp_path / "schedule.csv").write_text("earlier")
    (tmp_path / "summary.json").mkdir()
    with pytest.raises(InputError, match="summary.json cannot be written"):
        files.write_plan(across_180, tmp_path)
    (tmp_path / "summary.json").rmdir()

    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", full)
    with pytest.raises(InputError, match="No space left"):
        files.write_plan(across_180, tmp_path)
    assert os.listdir(tmp_path) == ["schedule.csv"] and (tmp_path / "schedule.csv").read_text() == "earlier"
