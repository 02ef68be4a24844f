import csv
import os
import shutil
import sys
import sysconfig
from pathlib import Path

import pytest
import shapely
from osgeo import ogr
from qgis.core import Qgis

from strip_planner.core.inputs.parsing.text import parse_time


def test_the_window_is_the_qgis_that_was_asked_for(in_qgis):
    assert in_qgis("version") == Qgis.version()
    assert Qgis.version().startswith(os.environ.get("STRIP_PLANNER_QGIS_VERSION", ""))


def test_the_example_plans_from_the_zip_with_no_sgp4_installed(in_qgis):
    seen = in_qgis("example", environment={"PYTHONNOUSERSITE": "1"})
    assert "/strip_planner/vendor/sgp4/" in seen["sgp4"]
    assert (seen["action"], seen["algorithm"]) == ("Plan coverage", True)
    assert seen["coverage"] >= 0.999
    assert seen["layers"]["Strips (Plan 1)"] == len(seen["strips"]) > 0
    assert seen["window"] == [1366, 768]
    assert seen["requests"] == []


@pytest.mark.parametrize("language", ["en_US", "zh-Hans"])
def test_the_first_screen_fits_a_small_laptop(in_qgis, language):
    assert in_qgis("first_screen", language=language) == {"scrolls": [0, 0, 0, 0], "window": [1366, 768]}


def test_the_goals_fit_the_dock_as_it_is_and_one_click_takes_a_plan(in_qgis):
    seen = in_qgis("compare_goals")
    assert seen["scrolls"] == [0, 0] and seen["widths"][0] == seen["widths"][1]
    assert seen["goal"] == "soonest" and seen["layers"]["Strips (Plan 1)"] == len(seen["strips"]) > 0


def test_the_processing_dialog_plans_from_a_preset_and_an_extent(in_qgis):
    seen = in_qgis("processing_dialog")
    assert seen["TARGET_MET"] and seen["layers"] == [seen["STRIPS"]]
    assert "not real passes" in seen["WARNINGS"]


def test_a_drawn_plan_is_exported_and_survives_a_restart(in_qgis, tmp_path):
    # In Berlin the start time does not exist: summer time skips it.
    saved = in_qgis("draw_plan_export_save", environment={"TZ": "Europe/Berlin"})
    assert saved["coverage"] >= 0.985
    assert saved["form"]["settings"]["start_utc"] == "2027-03-28T02:30:00.000Z"
    assert (saved["colour_by"], saved["layers"]["Drawn region"]) == ("day", 1)

    later = in_qgis("reopen", environment={"TZ": "Pacific/Auckland"})
    assert later == {"restored": saved, "dirty": False, "replanned": saved["strips"], "opened": saved["strips"]}

    areas = sorted(area for *_, area in saved["strips"])
    for suffix in ("gpkg", "geojson", "kml", "shp"):
        source = ogr.Open(str(tmp_path / f"plan.{suffix}"))
        layers = [source.GetLayerByName("strips") or source.GetLayer(0)]
        found = [feature.GetGeometryRef().GetArea() for layer in layers for feature in layer]
        assert sorted(found) == pytest.approx(areas, rel=1e-4), suffix
    with (tmp_path / "plan.csv").open(encoding="utf-8-sig") as file:
        schedule = [(parse_time(row["start_utc"]), row["satellite"]) for row in csv.DictReader(file)]
    assert schedule == sorted((parse_time(start), satellite) for satellite, start, *_ in saved["strips"])
    report = (tmp_path / "plan.html").read_text("utf-8")
    assert all(f"{start:%H:%M:%S}" in report and satellite in report for start, satellite in schedule)


def test_twenty_tasks_with_cancels_leave_qgis_alive_on_pyproj_372(in_qgis):
    packages = sysconfig.get_path("purelib")
    # The wheel brings a second PROJ, with which QGIS can crash as it exits, with or without this plugin.
    seen = in_qgis("twenty_tasks", environment={"PYTHONPATH": packages}, check_exit=False)
    assert seen["pyproj"] == "3.7.2"
    assert seen["sgp4"].startswith(packages)
    assert seen["outcomes"][::2] == [5] * 10
    assert {"Cancelled"} <= set(seen["outcomes"][1::2]) <= {"Cancelled", 5}
    assert len(seen["outcomes"]) == 20


def test_unloading_during_a_run_leaves_nothing_and_loses_nothing(in_qgis):
    seen = in_qgis("unload_during_a_run")
    assert seen["left"] == []
    assert seen["after"] == seen["before"]
    assert seen["plans"] == 2


def test_a_missing_shapely_gets_the_command_to_run(in_qgis, tmp_path):
    (tmp_path / "absent").mkdir()
    (tmp_path / "absent" / "shapely.py").write_text("raise ModuleNotFoundError('shapely')")
    seen = in_qgis("without_shapely", environment={"PYTHONPATH": os.fspath(tmp_path / "absent")})
    from_conda = f'mamba install --prefix "{sys.base_prefix}" --channel conda-forge shapely'
    in_conda = Path(sys.base_prefix, "conda-meta").is_dir()
    assert seen["said"][0].endswith(from_conda if in_conda else "\nsudo apt install python3-shapely")
    assert seen["unloads"]


def test_a_shapely_in_the_profile_wins_over_an_old_one(in_qgis, tmp_path):
    """The advice for macOS relies on this."""
    (tmp_path / "old" / "shapely").mkdir(parents=True)
    for name in ("__init__.py", "validation.py"):
        (tmp_path / "old" / "shapely" / name).touch()
    target = tmp_path / "profiles" / "default" / "python" / "shapely"
    shutil.copytree(Path(shapely.__file__).parent, target, copy_function=os.symlink)
    seen = in_qgis("shapely_in_use", environment={"PYTHONPATH": os.fspath(tmp_path / "old")})
    assert seen == {"file": str(target / "__init__.py"), "algorithm": True}


def test_a_chinese_qgis_gets_a_chinese_dock(in_qgis):
    assert in_qgis("texts", language="zh-Hans") == ["规划覆盖", "加载示例"]
