import csv
import os
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest
from osgeo import ogr
from qgis.core import QgsVectorLayer
from qgis.PyQt.QtWidgets import QFileDialog
from shapely import wkb
from shapely.geometry import box

from strip_planner.core.common.monitor import Monitor
from strip_planner.core.errors import Cancelled, InputError
from strip_planner.core.inputs.parsing.text import parse_time
from strip_planner.core.inputs.satellites import build_satellites, read_rows
from strip_planner.core.model import ChosenScene, Scene
from strip_planner.core.outputs.columns import LAYER_COLUMNS
from strip_planner.core.outputs.stored import dump_plan
from strip_planner.core.planner import plan
from strip_planner.ui.export.formats import FORMATS, export_files, export_plan
from strip_planner.ui.export.geopackage import read_geopackage
from strip_planner.ui.sources.table import satellite_sheet


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def execute(path, *statement):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(*statement)


@pytest.mark.parametrize("suffix", [".gpkg", ".geojson", ".shp", ".kml"])
def test_gdal_reads_the_strips_back(far_from_utc, sample, tmp_path, suffix):
    path = tmp_path / f"计划 1{suffix}"
    export_plan(sample, path, Monitor())
    source = ogr.Open(str(path))
    layer = source.GetLayerByName("strips") or source.GetLayer(0)
    assert layer.GetFeatureCount() == 3 and layer.GetSpatialRef().GetAuthorityCode(None) == "4326"
    for feature in layer:
        values = feature.items()
        strip = sample.strips[int(values["number"]) - 1]
        assert (values["satellite"], float(values["roll_deg"])) == (strip.satellite, strip.roll_deg)
        assert [parse_time(values[name]) for name in ("start_utc", "end_utc")] == [strip.start_utc, strip.end_utc]
        sun_deg = values["sun_deg" if suffix == ".shp" else "sun_elevation_deg"]
        assert float(sun_deg) == pytest.approx(strip.sun_elevation_deg, abs=0.01)
        assert wkb.loads(bytes(feature.geometry().ExportToWkb())).hausdorff_distance(strip.geometry) < 1e-6


def test_the_export_menu_writes_the_schedule(shown, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "may.v2"), ""))
    next(action for action in shown.find("exportPlan").menu().actions() if action.data() == ".csv").trigger()
    shown.settle()
    rows = csv.DictReader((tmp_path / "may.v2.csv").read_text("utf-8-sig").splitlines())
    assert [(row["number"], row["satellite"]) for row in rows] == [("2", "Wide"), ("3", "雷达 1"), ("1", "Wide")]
    assert shown.find("planNotice").text() == "Exported may.v2.csv."


def test_a_geopackage_holds_layers_styles_and_inputs_and_reopens(shown, sample, project, tmp_path):
    path = tmp_path / "plan.gpkg"
    shown.find("colourBy").setCurrentIndex(1)
    contents = shown.contents()
    shown.panel.export(path)
    shown.settle()
    for key, features in contents.items():
        layer = QgsVectorLayer(f"{path}|layername={key}", key)
        assert layer.featureCount() == len(features)
        assert layer.renderer().dump() == shown.layers()[key].renderer().dump()
        assert not layer.customProperty("strip_planner/plan")
    rows, warnings = read_rows(satellite_sheet(QgsVectorLayer(f"{path}|layername=satellites", "satellites")))
    wide, radar = sample.satellites
    assert (build_satellites(rows, "satellites"), warnings) == ([replace(wide, altitude_km=535), radar], [])
    settings = {item["name"]: item["value"] for item in QgsVectorLayer(f"{path}|layername=settings").getFeatures()}
    assert (settings["max_strips"], settings["start_utc"]) == ("3", "2027-05-01T00:00:00.000Z")

    project.clear()
    shown.find("colourBy").setCurrentIndex(0)
    shown.panel.open_plan(path)
    shown.settle()
    assert dump_plan(shown.panel.current_plan()) == dump_plan(sample)
    assert (shown.contents(), shown.find("colourBy").currentData()) == (contents, "day")


def test_a_geopackage_of_release_1_opens(frozen, tmp_path):
    path = tmp_path / "old.gpkg"
    execute(path, "CREATE TABLE strip_planner AS SELECT 1 AS fid, ? AS plan", [frozen])
    assert len(read_geopackage(path)[0].strips) == 3


@pytest.mark.parametrize(
    ("content", "said"), [(None, "no file"), (b"text" * 99, "cannot be read"), (b"", "holds no plan")]
)
def test_other_files_are_refused_by_name(plugin, tmp_path, content, said):
    path = tmp_path / "other.gpkg"
    if content is not None:
        path.write_bytes(content)
    plugin.panel.open_plan(path)
    plugin.settle()
    assert said in plugin.messages[0] and "other.gpkg" in plugin.messages[0]


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_stopped_or_failed_export_leaves_the_old_file_whole(sample, tmp_path, monkeypatch, suffix):
    def refuse(*_):
        raise PermissionError(13, "Permission denied")

    path, empty = tmp_path / f"plan{suffix}", replace(sample, strips=(), gaps=())
    export_plan(empty, path, Monitor())
    before, footprint = files(tmp_path), sample.strips[0].geometry
    with pytest.raises(Cancelled):
        export_plan(sample, path, Monitor(cancelled=lambda: True))
    with monkeypatch.context() as patch, pytest.raises(InputError, match="Permission denied"):
        patch.setattr("os.replace", refuse)
        export_plan(sample, path, Monitor())
    assert files(tmp_path) == before
    export_plan(replace(sample, scenes=(ChosenScene(Scene("a", footprint), footprint, 1, 0),)), path, Monitor())
    assert files(tmp_path).keys() == before.keys() and files(tmp_path) != before


@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
def test_a_full_disk_leaves_the_old_file_whole(sample, tmp_path, suffix):
    resource = pytest.importorskip("resource")
    path, limits = tmp_path / f"plan{suffix}", resource.getrlimit(resource.RLIMIT_FSIZE)
    export_plan(sample, path, Monitor())
    before = files(tmp_path)
    resource.setrlimit(resource.RLIMIT_FSIZE, (max(map(len, before.values())) * 3 // 4, limits[1]))
    try:
        with pytest.raises(InputError, match="cannot be written"):
            export_plan(sample, path, Monitor())
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert files(tmp_path) == before


def test_a_geopackage_with_other_data_or_in_use_is_not_replaced(sample, tmp_path):
    path = tmp_path / "work.gpkg"
    export_plan(sample, path, Monitor())
    execute(path, "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('parcels', 'attributes')")
    with pytest.raises(InputError, match="parcels"):
        export_plan(sample, path, Monitor())
    (tmp_path / "work.gpkg-wal").touch()
    with pytest.raises(InputError, match="is open in"):
        export_plan(sample, path, Monitor())


@pytest.mark.parametrize("lock", ["BEGIN EXCLUSIVE", "BEGIN IMMEDIATE"])
def test_a_geopackage_that_another_program_has_locked_is_not_replaced(sample, tmp_path, lock):
    path = tmp_path / "mine.gpkg"
    source = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    source.CreateLayer("parcels")
    del source
    before = files(tmp_path)
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.execute(lock)
        with pytest.raises(InputError, match="is open in"):
            export_plan(sample, path, Monitor())
    assert files(tmp_path) == before


def test_no_export_replaces_what_it_cannot_tell_is_its_own(sample, tmp_path):
    export_plan(sample, tmp_path / "notes.gpkg", Monitor())
    execute(tmp_path / "notes.gpkg", "CREATE TABLE field_notes (text)")
    (tmp_path / "cut.gpkg").write_bytes((tmp_path / "notes.gpkg").read_bytes()[:5000])
    (tmp_path / "census.dbf").write_bytes(b"a table")
    before = files(tmp_path)
    for name, said in (("notes.gpkg", "field_notes"), ("cut.gpkg", "cannot be read"), ("census.shp", "census.dbf")):
        with pytest.raises(InputError, match=said):
            export_plan(sample, tmp_path / name, Monitor())
    assert files(tmp_path) == before


@pytest.mark.parametrize("locked", ["plan.dbf", "plan.shx", "plan.qix", "plan.csv", "plan.gpkg"])
def test_one_file_in_use_leaves_no_mix_of_old_and_new(sample, tmp_path, monkeypatch, locked):
    def guarded(act):
        def refuse(*paths, **options):
            if tmp_path / locked in map(Path, paths):
                raise PermissionError(13, "Permission denied")
            return act(*paths, **options)

        return refuse

    paths = [tmp_path / f"plan{suffix}" for suffix in FORMATS]
    export_files(replace(sample, strips=sample.strips[:1]), paths, Monitor())
    (tmp_path / "plan.qix").write_text("an index")
    before = files(tmp_path)
    with monkeypatch.context() as patch, pytest.raises(InputError, match=f"{locked} cannot be written"):
        patch.setattr(os, "replace", guarded(os.replace))
        patch.setattr(Path, "unlink", guarded(Path.unlink))
        export_files(sample, paths, Monitor())
    assert files(tmp_path) == before
    export_files(sample, paths, Monitor())
    assert files(tmp_path).keys() == before.keys() - {"plan.qix"}


@pytest.mark.parametrize("suffix", [".gpkg", ".geojson", ".shp", ".kml"])
def test_gdal_reads_pointing_and_the_caveat_back(sample, tmp_path, suffix):
    pointing = {"start_lon": -170.123456789, "end_lat": 45.000000012, "pitch_deg": -21.5, "azimuth_deg": 181.25}
    path = tmp_path / f"plan{suffix}"
    export_plan(replace(sample, strips=(replace(sample.strips[0], **pointing),)), path, Monitor())
    source = ogr.Open(str(path))
    values = next(iter(source.GetLayerByName("strips") or source.GetLayer(0))).items()
    if suffix == ".shp":
        assert len(values) == len(LAYER_COLUMNS) and {"off_nadir", "pass_order", "design_orb"} <= set(values)
        values["azimuth_deg"] = values["azimuth"]
    assert {name: float(values[name]) for name in pointing} == pointing
    assert values["caveat"] == "Design orbit: not a real pass"


def test_a_region_that_is_wholly_acquired_is_shown_and_exported(plugin, sample, tmp_path):
    done = plan(replace(sample.region, acquired=box(0, 40, 20, 50)), sample.satellites, sample.settings)
    plugin.add(done)
    assert plugin.find("verdict").text().startswith("The target is met without any new strip.")
    export_files(done, [tmp_path / f"plan{suffix}" for suffix in FORMATS], Monitor())
    assert read_geopackage(tmp_path / "plan.gpkg")[0].region_km2 == 0
