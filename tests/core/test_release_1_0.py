"""What release 1.0 promised to scripts. These lists are never to be edited."""

import csv
import json
from datetime import datetime

import pytest
from shapely.geometry import box

from strip_planner.core.cli import main
from strip_planner.core.inputs.region import build_region
from strip_planner.core.outputs.files import write_plan
from strip_planner.core.planner import plan
from strip_planner.core.satellite import DesignOrbit, Satellite
from strip_planner.core.settings import Settings

COLUMNS = """number satellite start_utc end_utc duration_s roll_deg side direction length_km width_km sun_elevation_deg
    resolution_m area_km2 gained_km2 gained_cells cloud_pct locked"""
SUMMARY = """format_version method strips passes passes_used area_coverage reachable_coverage grid_coverage overlap_rate
    effective_coverage target_met region_km2 imaged_km2 gaps_km2 seconds warnings settings satellites features"""
SETTINGS = {
    "--target": ("target_pct", 95),
    "--max-strips": ("max_strips", 9),
    "--method": ("method", "tg-gha-plus"),
    "--time-limit": ("time_limit_s", 0.1),
    "--seed": ("seed", 3),
    "--generated-km": ("generated_km", 12),
    "--calculation-km": ("calculation_km", 4),
    "--refined-divisions": ("refined_divisions", 5),
    "--refinements": ("refinements", 1),
    "--min-sun": ("min_sun_deg", 15),
    "--direction": ("direction", "descending"),
    "--max-resolution": ("max_resolution_m", 3),
    "--sidelap-km": ("sidelap_km", 1),
    "--time-step": ("time_step_s", 0.5),
}
ARGUMENTS = {
    "planner.plan": "region satellites settings clouds locked excluded progress cancelled",
    "settings.Settings": """start_utc end_utc target_pct max_strips method time_limit_s seed generated_km calculation_km
        refined_divisions refinements min_sun_deg direction max_resolution_m sidelap_km time_step_s""",
    "satellite.Satellite": """name orbit altitude_km swath_km fov_deg resolution_m max_roll_deg min_roll_deg look_side
        sensor min_length_km max_length_km min_duration_s max_duration_s max_strips_per_pass roll_rate_deg_s
        roll_accel_deg_s2 settle_s max_imaging_s_per_orbit""",
    "satellite.DesignOrbit": "altitude_km ltdn_h phase_deg",
    "satellite.Elements": """epoch_utc mean_motion_rev_day eccentricity inclination_deg raan_deg arg_perigee_deg
        mean_anomaly_deg bstar norad_id name source""",
    "satellite.Track": "name x1_km y1_km x2_km y2_km altitude_km swath_km max_roll_deg max_length_km min_length_km",
    "model.Region": "areas acquired warnings",
    "model.Area": "name geometry priority",
    "model.Clouds": "times_s lats_deg lons_deg cloud_pct source",
    "model.Take": "satellite start_utc end_utc roll_deg",
    "model.Strip": """number satellite start_utc end_utc roll_deg side direction length_km width_km sun_elevation_deg
        resolution_m area_km2 gained_km2 gained_cells cloud_pct locked geometry""",
    "model.Rates": """area_coverage reachable_coverage grid_coverage overlap_rate effective_coverage priority_coverage
        expected_clear_coverage""",
    "model.Plan": """region satellites settings strips passes gaps areas rates grids region_km2 target_met seconds
        warnings excluded cloud_source""",
    "errors.InputError": "message field",
    "inputs.region.read_region": "path priority_field acquired_path crs",
    "inputs.region.build_region": "features acquired source acquired_source",
    "inputs.satellites.read_rows": "path",
    "inputs.satellites.build_satellites": "rows source catalogue near_utc",
    "inputs.orbits.read_orbits": "path",
    "inputs.clouds.read_clouds": "path",
    "outputs.files.write_plan": "plan folder",
}


@pytest.mark.parametrize("name", ARGUMENTS)
def test_arguments_keep_their_names_and_order_and_new_ones_are_optional(check_arguments, name):
    check_arguments(name, ARGUMENTS[name].split())


def test_the_api_example_writes_the_released_columns_first(tmp_path):
    region = build_region([("Alps", box(7, 46, 9, 47), 1)])
    fleet = [
        Satellite("Morning", DesignOrbit(altitude_km=540, ltdn_h=10.5), swath_km=60, max_roll_deg=30),
        Satellite("Noon", DesignOrbit(altitude_km=620, ltdn_h=12.0), swath_km=40, max_roll_deg=30),
    ]
    result = plan(region, fleet, Settings(datetime(2027, 6, 1), datetime(2027, 6, 11)))  # noqa: DTZ001
    write_plan(result, str(tmp_path))
    assert result.target_met
    columns = COLUMNS.split()
    assert next(csv.reader((tmp_path / "schedule.csv").read_text("utf-8-sig").splitlines()))[: len(columns)] == columns
    feature = json.loads((tmp_path / "strips.geojson").read_text("utf-8"))["features"][0]
    assert list(feature["properties"])[: len(columns)] == columns
    summary = json.loads((tmp_path / "summary.json").read_text())
    assert summary.keys() >= set(SUMMARY.split()) and summary["format_version"] == 1


def test_every_flag_still_does_its_work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    takes = "satellite,start_utc,end_utc,roll_deg\n"
    files = {
        "r.csv": f'rank,WKT\n2,"{box(7, 46, 8, 47).wkt}"\n',
        "s.csv": "name,altitude_km,ltdn,swath_km,resolution_m,max_roll_deg\nA,540,10:30,60,1,30\n",
        "done.wkt": box(7, 46, 7.5, 47).wkt,
        "c.csv": "time_utc,lon,lat,cloud_pct\n2027-06-01,7,46,1\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    words = "plan r.csv --crs EPSG:4326 --satellites s.csv --priority-field rank --acquired done.wkt --clouds c.csv"
    command = [*words.split(), "--start", "2027-06-01", "--end", "2027-06-11", "--quiet", "--out", "out"]
    command += [word for flag, (_, value) in SETTINGS.items() for word in (flag, str(value))]

    def planned(*more):
        assert main([*command, *more]) == 0
        return list(csv.DictReader((tmp_path / "out/schedule.csv").read_text("utf-8-sig").splitlines()))

    first = planned()[0]
    summary = json.loads((tmp_path / "out/summary.json").read_text())
    expected = {**dict(SETTINGS.values()), "generated_km": 6}  # halved by the refinement
    assert {name: summary["settings"][name] for name in expected} == expected
    assert summary["region_km2"] == pytest.approx(4266, abs=2) and summary["features"][0]["priority"] == 2
    assert float(first["cloud_pct"]) == 1
    (tmp_path / "t.csv").write_text(takes + ",".join(first[name] for name in takes.strip().split(",")))
    assert [row["start_utc"] for row in planned("--lock", "t.csv") if row["locked"] == "true"] == [first["start_utc"]]
    assert first["start_utc"][:15] not in {row["start_utc"][:15] for row in planned("--exclude", "t.csv")}
