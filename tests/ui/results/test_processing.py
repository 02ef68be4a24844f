import gc
import json
import os
import re
import shutil
import subprocess
import weakref
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsDateTimeRange,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingOutputLayerDefinition,
    QgsVectorLayerTemporalContext,
)
from qgis.PyQt.QtCore import QDateTime
from stac_server import item, serving

from strip_planner.core.common.monitor import Monitor
from strip_planner.core.inputs.parsing.text import parse_time
from strip_planner.core.inputs.satellites import rows_to_csv, satellite_row
from strip_planner.core.model import take_of
from strip_planner.core.planner import plan
from strip_planner.ui.export.formats import export_plan
from strip_planner.ui.export.geopackage import read_geopackage
from strip_planner.ui.processing.provider import Provider

ID = "stripplanner:plancoverage"


@pytest.fixture
def algorithm():
    registry, provider = QgsApplication.processingRegistry(), Provider()
    assert registry.addProvider(provider)
    yield registry.algorithmById(ID)
    registry.removeProvider(provider)


@pytest.fixture
def context(project):
    context = QgsProcessingContext()
    context.setProject(project)
    yield context
    context.temporaryLayerStore().removeAllMapLayers()  # after QGIS has exited, that would crash


@pytest.fixture
def values(sample, tmp_path):
    export_plan(sample, tmp_path / "in.gpkg", Monitor())
    table = rows_to_csv([satellite_row(satellite) for satellite in sample.satellites])
    (tmp_path / "fleet.csv").write_bytes(table.encode("utf-16"))
    return {
        "REGION": f"{tmp_path}/in.gpkg|layername=region",
        "SATELLITES": str(tmp_path / "fleet.csv"),
        "START": "2027-05-01T00:00:00Z",
        "END": "2027-05-09T08:00:00+08:00",
        "MAX_STRIPS": 3,
        "CALCULATION_KM": 15,
        "REFINED_DIVISIONS": 4,
        "METHOD": "tg-gha",
        "OUTPUT": "TEMPORARY_OUTPUT",
        "GEOPACKAGE": str(tmp_path / "out.gpkg"),
    }


@pytest.fixture
def run(algorithm, context, values):
    def run(feedback=None, **changes):
        results, _ = algorithm.run({**values, **changes}, context, feedback or QgsProcessingFeedback(), {}, False)
        return results, read_geopackage(Path(results["GEOPACKAGE"]))[0]

    return run


def test_the_names_and_order_that_models_rely_on(algorithm):
    released = (
        "REGION SATELLITES ORBITS START END TARGET MAX_STRIPS METHOD TIME_LIMIT SEED GENERATED_KM CALCULATION_KM "
        "REFINED_DIVISIONS REFINEMENTS MIN_SUN DIRECTION MAX_RESOLUTION SIDELAP_KM TIME_STEP PRIORITY_FIELD ACQUIRED "
        "CLOUDS CLOUD_RASTER CLOUD_FORECAST LOCK EXCLUDE OUTPUT GAPS GEOPACKAGE REPORT SCHEDULE"
    )
    first, later = algorithm.parameterDefinitions()[:31], algorithm.parameterDefinitions()[31:]
    assert " ".join(parameter.name() for parameter in first) == released
    assert later and all(parameter.checkValueIsAcceptable(parameter.defaultValue()) for parameter in later)
    assert all(parameter.help() for parameter in algorithm.parameterDefinitions() if not parameter.isDestination())


def test_it_gives_the_planners_own_plan(far_from_utc, run, sample, context, tmp_path):
    results, made = run(
        START=QDateTime(2027, 5, 1, 0, 0),  # as the dialog gives it: in local time, though the label says UTC
        SATELLITES=f"{tmp_path}/in.gpkg|layername=satellites",
        PRIORITY_FIELD="priority",
        ACQUIRED=f"{tmp_path}/in.gpkg|layername=acquired",
        TIME_LIMIT=None,
        GAPS="TEMPORARY_OUTPUT",
        REPORT=str(tmp_path / "r.html"),
        SCHEDULE="TEMPORARY_OUTPUT",
        STAC="TEMPORARY_OUTPUT",
    )
    direct = plan(sample.region, sample.satellites, replace(sample.settings, method="tg-gha"))
    assert (made.settings, list(map(take_of, made.strips))) == (direct.settings, list(map(take_of, direct.strips)))
    assert results["PRIORITY_COVERAGE"] == pytest.approx(direct.rates.priority_coverage)
    assert results["STRIPS"] == context.getMapLayer(results["OUTPUT"]).featureCount() == len(direct.strips)
    assert context.getMapLayer(results["GAPS"]).featureCount() == len(direct.gaps)
    assert "<svg" in Path(results["REPORT"]).read_text("utf-8") and results["SCHEDULE"].endswith(".csv")
    assert len(json.loads(Path(results["STAC"]).read_text("utf-8"))["features"]) == len(direct.strips)
    assert results["WARNINGS"] == "\n".join(direct.warnings)


def test_it_keeps_a_budget_and_exports_orders_whose_sheet_comes_back_as_statuses(run, sample, context, tmp_path):
    fleet = [replace(satellite, price_per_km2=2, billing="ordered") for satellite in sample.satellites]
    (tmp_path / "priced.csv").write_text(rows_to_csv(list(map(satellite_row, fleet))), "utf-8")
    priced = {"SATELLITES": str(tmp_path / "priced.csv"), "METHOD": "tg-gha-plus", "BUDGET": 25_000}
    results, made = run(**priced, ORDERS="TEMPORARY_OUTPUT", ORDER_FILE=str(tmp_path / "a.zip"), FILE_EACH=True)
    assert 24_000 < results["COST"] <= 25_000 and results["ORDER_FILE"] == str(tmp_path / "a_ORD-1.zip")
    assert results["ORDER_COUNT"] == context.getMapLayer(results["ORDERS"]).featureCount() == len(made.orders)
    sheet = Path(results["ORDER_SHEET"])
    sheet.write_bytes(sheet.read_bytes().replace(b"planned", b"ordered"))
    going_on = {"CONTINUE": results["GEOPACKAGE"], "STATUS": str(sheet), "GEOPACKAGE": str(tmp_path / "next.gpkg")}
    results, later = run(**priced, **going_on, ORDER_FILE=str(tmp_path / "b.kml"), NOT_ORDERED=True)
    assert [order.geometry for order in later.orders] == [order.geometry for order in made.orders]
    assert "There are no orders to export." in results["WARNINGS"] and not (tmp_path / "b.kml").exists()


def test_selected_strips_are_locked_and_selected_tracks_ruled_out(far_from_utc, run, shown, sample):
    strips, tracks = shown.layers()["strips"], shown.layers()["ground_tracks"]
    strips.selectByExpression('"number" = 3')
    tracks.selectByExpression("\"satellite\" = 'Wide'")
    lock, exclude = (QgsProcessingFeatureSourceDefinition(layer.id(), True) for layer in (strips, tracks))
    _, made = run(LOCK=lock, EXCLUDE=exclude)
    assert [take_of(strip) for strip in made.strips if strip.locked] == [take_of(sample.strips[2])]
    # The sample was planned without the pass of 2 May, so that is the one not among its tracks.
    assert [strip.start_utc.day for strip in made.strips if strip.satellite == "Wide"] == [2]


@pytest.mark.parametrize("name", ["s.gpkg", "s.shp", "s.geojson", "s.csv"])
def test_its_own_output_locks_exactly(far_from_utc, run, tmp_path, name):
    results, first = run(OUTPUT=str(tmp_path / name))
    _, second = run(LOCK=results["OUTPUT"])
    assert {take_of(strip) for strip in second.strips if strip.locked} == set(map(take_of, first.strips))


@pytest.mark.parametrize("name", ["s.gpkg", "s.shp", "s.geojson", "s.csv"])
def test_exported_strips_lock_exactly(far_from_utc, run, sample, tmp_path, name):
    export_plan(sample, tmp_path / name, Monitor())
    _, made = run(LOCK=f"{tmp_path / name}{'|layername=strips' if name == 's.gpkg' else ''}")
    assert set(map(take_of, made.strips)) == set(map(take_of, sample.strips))


def test_clouds_come_from_a_table_or_a_raster(run, sample, tmp_path):
    (tmp_path / "fleet.csv").write_text(rows_to_csv([satellite_row(sample.satellites[0])]))
    table, raster = tmp_path / "clouds.csv", tmp_path / "clouds.tif"
    table.write_text("time_utc,lon,lat,cloud_pct\n2027-05-01T00:00Z,11,45,40\n")
    image = gdal.GetDriverByName("GTiff").Create(str(raster), 4, 4)
    image.SetGeoTransform((9, 1, 0, 48, 0, -1))
    image.SetProjection("EPSG:4326")
    image.GetRasterBand(1).Fill(40)
    del image
    for clouds in ({"CLOUDS": str(table)}, {"CLOUD_RASTER": str(raster)}, {"CLOUD_PCT": 40}):
        results, made = run(METHOD="tg-gha-plus", TIME_LIMIT=0.1, **clouds)
        assert {round(strip.cloud_pct) for strip in made.strips} == {40}
        assert results["EXPECTED_CLEAR_COVERAGE"] < results["AREA_COVERAGE"]
    assert run(TERRAIN=str(raster), TERRAIN_UNIT="ft")[1].terrain.heights_m == pytest.approx(40 * 0.3048)
    assert run(MORE_TERRAIN=[str(raster)])[1].terrain.heights_m == pytest.approx(40)
    assert run(MORE_TERRAIN=[], GROUND_HEIGHT=40)[1].settings.ground_height_m == 40


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"END": "2027-04-01T00:00:00Z"}, "later than the start"),
        ({"ORBITS": "absent.tle"}, "absent.tle"),
        ({"PRIORITY_FIELD": "rank"}, "no field “rank”"),
        ({"METHOD": "best"}, "one of tg-gha-plus"),
        ({"CLOUDS": "a.csv", "CLOUD_FORECAST": True}, "one source of clouds"),
        ({"CLOUDS": "a.csv", "CLOUD_PCT": 0}, "one source of clouds"),
        ({"TERRAIN": "a.tif", "GROUND_HEIGHT": 0}, "one source of heights"),
        ({"MORE_TERRAIN": ["absent.tif"]}, "absent.tif"),
        ({"EXTENT": "1,2,3,4 [EPSG:4326]"}, "in one way"),
        ({"REGION": None}, "in one way"),
        ({"REGION": None, "EXTENT": "1,2,3,4"}, "reference system"),
        ({"PRESETS": "Landset"}, "Similar names"),
        ({"SATELLITES": None}, "preset satellites"),
        ({"CLOUD_FORECAST": True, "METHOD": "tg-gha-plus"}, "Open-Meteo"),
    ],
)
def test_bad_input_is_named_without_a_traceback(algorithm, values, context, changes, said):
    feedback = QgsProcessingFeedback()
    assert algorithm.run({**values, **changes}, context, feedback)[1] is False
    assert said in feedback.textLog() and "Traceback" not in feedback.textLog()


def test_cancelling_writes_nothing(run, tmp_path):
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(feedback.cancel)
    with pytest.raises(QgsProcessingException, match="cancelled"):
        run(feedback)
    assert not (tmp_path / "out.gpkg").exists()


@pytest.mark.parametrize("blocked", ["OUTPUT", "REPORT"])
def test_an_output_that_cannot_be_written_leaves_the_files_alone(algorithm, values, context, tmp_path, blocked):
    outputs = {"OUTPUT": tmp_path / "s.shp", "REPORT": tmp_path / "r.html", "SCHEDULE": tmp_path / "s.csv"}
    outputs["SCHEDULE"].write_text("old")
    outputs[blocked] = outputs["SCHEDULE"] / outputs[blocked].name
    feedback = QgsProcessingFeedback()
    assert not algorithm.run({**values, **{name: str(path) for name, path in outputs.items()}}, context, feedback)[1]
    assert (outputs["SCHEDULE"].read_text(), (tmp_path / "out.gpkg").exists()) == ("old", False)
    assert ("holds the new plan" in feedback.textLog()) == (blocked == "REPORT")


def test_loaded_strips_are_styled(run, context, project):
    results, made = run(OUTPUT=QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", project))
    layer = context.getMapLayer(results["OUTPUT"])
    styler = context.layersToLoadOnCompletion()[results["OUTPUT"]].postProcessor()
    styler.postProcessLayer(layer, context, QgsProcessingFeedback())
    assert layer.renderer().classAttribute() == "satellite"
    times, end = QgsVectorLayerTemporalContext(), QDateTime(2027, 5, 2, 23, 0)
    times.setLayer(layer)
    frame = layer.temporalProperties().createFilterString(times, QgsDateTimeRange(end.addSecs(-60), end))
    drawn = [feature["number"] for feature in layer.getFeatures(frame)]
    assert drawn and drawn == [strip.number for strip in made.strips if strip.start_utc.day < 3] != [1, 2, 3]


def test_a_model_can_replan_around_its_first_step(algorithm, values, context, tmp_path):
    source, model = QgsProcessingModelChildParameterSource, QgsProcessingModelAlgorithm()
    for step, most in (("first", 1), ("second", 2)):
        child = QgsProcessingModelChildAlgorithm(ID)
        child.setChildId(step)
        for name, value in {**values, "MAX_STRIPS": most}.items():
            child.addParameterSources(name, [source.fromStaticValue(value)])
        if step == "second":
            child.addParameterSources("LOCK", [source.fromChildOutput("first", "OUTPUT")])
        model.addChildAlgorithm(child)
    results = model.processAlgorithm({}, context, QgsProcessingFeedback())
    assert [results["CHILD_RESULTS"][step]["STRIPS"] for step in ("first", "second")] == [1, 2]


def test_qgis_process(values, tmp_path):
    from strip_planner.scripts.desktop import qgis_process
    from strip_planner.scripts.package import build

    program = qgis_process()
    profile = tmp_path / "profiles" / "default"
    shutil.unpack_archive(build(tmp_path / "plugin.zip"), profile / "python" / "plugins")
    variables = {"QGIS_CUSTOM_CONFIG_PATH": str(tmp_path), "XDG_DATA_HOME": str(tmp_path), "HOME": str(tmp_path)}
    variables.update(QT_QPA_PLATFORM="offscreen", LANG="C.UTF-8", PATH=os.path.dirname(program))
    # A conda environment names its own folders in these.
    variables.update({name: os.environ[name] for name in ("PROJ_DATA", "GDAL_DATA") if name in os.environ})

    def call(*words):
        done = subprocess.run([program, *words], env=variables, capture_output=True, text=True, timeout=120)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    call("plugins", "enable", "strip_planner")
    values.update(OUTPUT=tmp_path / "strips.geojson", PRESETS="Landsat 8")
    results = json.loads(call("--json", "run", ID, "--", *(f"{name}={value}" for name, value in values.items())))[
        "results"
    ]
    assert results["STRIPS"] == len(json.loads(values["OUTPUT"].read_text("utf-8"))["features"]) > 0
    assert "Landsat 8" in results["WARNINGS"]
    assert read_geopackage(tmp_path / "out.gpkg")[0].rates.area_coverage == pytest.approx(results["AREA_COVERAGE"])


def test_the_dialog_opens_on_the_coming_week_and_a_script_must_give_its_dates(algorithm, values, context):
    start, end = (algorithm.parameterDefinition(name).defaultValueForGui() for name in ("START", "END"))
    assert (start.daysTo(end), start > QDateTime.currentDateTime().addDays(-1)) == (7, True)
    del values["END"]
    assert not algorithm.checkParameterValues(values, context)[0]


@pytest.mark.parametrize("presets", ["Landsat,Sentinel-2", ["Landsat 8", "sentinel2"], [0, 1], "0,1"])
def test_presets_need_no_table_and_are_said_not_to_be_real_passes(run, algorithm, values, context, presets):
    assert algorithm.checkParameterValues({**values, "SATELLITES": None, "PRESETS": presets}, context)[0]
    results, made = run(SATELLITES=None, PRESETS=presets)
    assert {satellite.name.replace("-", " ").split()[0] for satellite in made.satellites} == {"Landsat", "Sentinel"}
    assert "not real passes" in results["WARNINGS"]


@pytest.mark.parametrize(
    ("region", "km2"),
    [
        ({"EXTENT": "100,101,30,31 [EPSG:4326]"}, 10_642),
        ({"EXTENT": "450000,550000,3300000,3400000 [EPSG:32647]"}, 10_008),
        ({"COORDINATES": "100, 30, 101, 31"}, 10_642),
        ({"COORDINATES": "30 10", "COORDINATE_ORDER": "lat_lon", "BUFFER_KM": 50}, 7_854),
    ],
)
def test_a_region_needs_no_layer(run, region, km2):
    assert run(REGION=None, **region)[1].region_km2 == pytest.approx(km2, rel=0.003)


def test_a_goal_limits_and_prices_give_their_outputs(run, sample, tmp_path):
    table = rows_to_csv([{**satellite_row(satellite), "price_per_strip": "100"} for satellite in sample.satellites])
    (tmp_path / "fleet.csv").write_text(table, "utf-8")
    results, made = run(METHOD="tg-gha-plus", GOAL="cheapest", MAX_OFF_NADIR=40, SEAMLESS=True, GROUND_HEIGHT=0)
    assert (made.settings.goal, made.settings.target_pct, made.settings.ground_height_m) == ("cheapest", 100, 0)
    assert results["COST"] == 100 * results["STRIPS"] > 0
    assert parse_time(results["FINISH_UTC"]) == max(strip.end_utc for strip in made.strips)
    assert results["IMAGERY_KM2"] == pytest.approx(made.imagery_km2)
    bounds = results["STRIPS_LOWER_BOUND"], results["COVERAGE_UPPER_BOUND"]
    assert bounds == (made.strips_lower_bound, made.coverage_upper_bound)


@pytest.mark.parametrize("goal", ["passes", "sharpest"])
def test_the_goals_of_passes_and_sharpness_give_their_outputs(run, goal):
    results, made = run(METHOD="tg-gha-plus", GOAL=goal, TIME_LIMIT=0.5)
    assert made.settings.goal == goal
    assert results["PASSES_USED"] == sum(1 for one in made.passes if one.strips) > 0
    assert results["WORST_OFF_NADIR_DEG"] == max(strip.off_nadir_deg for strip in made.strips)
    assert results["WORST_RESOLUTION_M"] == made.worst_resolution_m


def test_a_lock_that_gains_nothing_is_reported(run):
    first, _ = run()
    results, made = run(LOCK=first["OUTPUT"], REGION=None, EXTENT="14,15,44,45 [EPSG:4326]")
    assert results["LOCK_FAULTS"] == len(made.lock_faults) > 0
    assert all(fault.message in results["WARNINGS"] for fault in made.lock_faults)


def test_steered_strips_lock_exactly(run, tmp_path):
    city = {"REGION": None, "COORDINATES": "51.4N 0.3W\n51.6N 0.1E", "SATELLITES": None, "PRESETS": "WorldView-3"}
    city.update(END="2027-05-02", METHOD="tg-gha-plus", CALCULATION_KM=None, MAX_STRIPS=2, STRIP_AZIMUTH=0)
    results, first = run(OUTPUT=str(tmp_path / "s.shp"), **city)
    _, second = run(LOCK=results["OUTPUT"], **city)
    assert first.strips[0].start_lon is not None and not second.lock_faults
    commands = [{replace(take_of(strip), roll_deg=0) for strip in made.strips} for made in (first, second)]
    assert commands[0] == commands[1] and all(strip.locked for strip in second.strips)


def test_the_documented_script_runs(algorithm, context):
    page = (Path(__file__).parents[3] / "docs" / "processing.md").read_text("utf-8")
    names = {
        "processing": SimpleNamespace(
            run=lambda _, values: algorithm.run(values, context, QgsProcessingFeedback(), {}, False)[0]
        )
    }
    exec(re.search("```python\n(.*?)```", page, re.DOTALL)[1], names)
    assert names["result"]["TARGET_MET"]
    for definition in (*algorithm.parameterDefinitions(), *algorithm.outputDefinitions()):
        assert f"`{definition.name()}`" in page


def test_a_run_lets_go_of_its_context_at_once(algorithm, values):
    context = QgsProcessingContext()
    held = weakref.ref(context)
    gc.disable()
    try:
        assert algorithm.run(values, context, QgsProcessingFeedback())[1]
        del context
        assert held() is None
    finally:
        gc.enable()


def test_a_campaign_goes_on_from_a_geopackage_with_statuses_and_masks(run, context, tmp_path):
    run(GEOPACKAGE=str(tmp_path / "first.gpkg"))
    (tmp_path / "back.csv").write_text("id,status\n1,clear\n2,ordered\n")
    week = {"CONTINUE": str(tmp_path / "first.gpkg"), "START": "2027-05-09", "END": "2027-05-17"}
    results, whole = run(**week, STATUS=str(tmp_path / "back.csv"), HISTORY="TEMPORARY_OUTPUT")
    history = context.getMapLayer(results["HISTORY"]).getFeatures()
    assert {item["id"]: item["status"] for item in history} == {1: "clear", 2: "ordered", 3: "missed"}
    assert results["ACQUIRED_COVERAGE"] == whole.rates.acquired_coverage > 0 < results["AWAITED_COVERAGE"]
    assert "New strips: 4" in results["CHANGES"] and "awaited: 2" in results["WARNINGS"]
    mask = f"{tmp_path}/in.gpkg|layername=region"
    assert run(**week, STATUS=results["HISTORY"], CLOUD_MASK=mask)[0]["ACQUIRED_COVERAGE"] < 1e-6
    (tmp_path / "back.csv").write_text("id,status\n9,clear\n")
    with pytest.raises(QgsProcessingException, match="row 2.*id 9"):
        run(**week, STATUS=str(tmp_path / "back.csv"))


def test_it_keeps_clear_of_the_projects_orders_unless_told_not_to(run, plugin):
    _, first = run()
    plugin.add(replace(first, strips=tuple(replace(strip, status="ordered") for strip in first.strips)))
    results, second = run()
    assert not set(map(take_of, first.strips)) & set(map(take_of, second.strips)) and "Plan 1" in results["WARNINGS"]
    assert list(map(take_of, run(KEEP_CLEAR=False)[1].strips)) == list(map(take_of, first.strips))


RELEASE_1_1 = {
    "plancoverage": """REGION SATELLITES ORBITS START END TARGET MAX_STRIPS METHOD TIME_LIMIT SEED
        GENERATED_KM CALCULATION_KM REFINED_DIVISIONS REFINEMENTS MIN_SUN DIRECTION
        MAX_RESOLUTION SIDELAP_KM TIME_STEP PRIORITY_FIELD ACQUIRED CLOUDS
        CLOUD_RASTER CLOUD_FORECAST LOCK EXCLUDE OUTPUT GAPS GEOPACKAGE REPORT
        SCHEDULE GOAL MAX_OFF_NADIR MAX_INCIDENCE STRIP_AZIMUTH GROUND_HEIGHT
        CLOUD_PCT PRESETS EXTENT COORDINATES COORDINATE_ORDER COORDINATE_SHAPE
        BUFFER_KM SEAMLESS TERRAIN TERRAIN_BAND TERRAIN_UNIT STAC""",
    "listpasses": """REGION SATELLITES ORBITS START END MIN_SUN DIRECTION MAX_RESOLUTION
        MAX_OFF_NADIR MAX_INCIDENCE GROUND_HEIGHT CLOUD_PCT PRIORITY_FIELD ACQUIRED
        CLOUDS CLOUD_RASTER CLOUD_FORECAST EXCLUDE PRESETS EXTENT COORDINATES
        COORDINATE_ORDER COORDINATE_SHAPE BUFFER_KM TERRAIN TERRAIN_BAND TERRAIN_UNIT
        OUTPUT""",
    "forecastdelivery": """REGION SATELLITES ORBITS START END TARGET MAX_STRIPS SEED MIN_SUN DIRECTION
        MAX_RESOLUTION SIDELAP_KM TIME_STEP MAX_OFF_NADIR MAX_INCIDENCE STRIP_AZIMUTH
        GROUND_HEIGHT CLOUD_PCT PRIORITY_FIELD ACQUIRED CLOUDS CLOUD_RASTER
        CLOUD_FORECAST LOCK EXCLUDE PRESETS EXTENT COORDINATES COORDINATE_ORDER
        COORDINATE_SHAPE BUFFER_KM SEAMLESS TERRAIN TERRAIN_BAND TERRAIN_UNIT RUNS
        FEEDBACK_HOURS PERSISTENCE_HOURS BANK_KM BROKEN_PCT BROKEN_KM OUTPUT FIGURES""",
}


@pytest.mark.parametrize("name", RELEASE_1_1)
def test_new_parameters_follow_those_of_release_1_1(algorithm, name):
    released = RELEASE_1_1[name].split()
    parameters = algorithm.provider().algorithm(name).parameterDefinitions()
    assert [parameter.name() for parameter in parameters][: len(released)] == released


def test_scenes_alone_need_no_satellites_or_dates(algorithm, context, tmp_path):
    def file(name, *features):
        (tmp_path / name).write_text(json.dumps({"type": "FeatureCollection", "features": features}))
        return str(tmp_path / name)

    with serving() as server:
        server.items = [item(1, west=101)]
        given = {
            "EXTENT": "100,102,30,31 [EPSG:4326]",
            "ARCHIVE": file("quotes.geojson", item(2, Preis=5), item(3, Preis=7)),
            "STAC_URL": server.url,
            "COLUMNS": "Preis=cost",
            "EXCLUDE_SCENES": "item-2",
            "GOAL": "cheapest",
            "OUTPUT": "TEMPORARY_OUTPUT",
            "SCENES": "TEMPORARY_OUTPUT",
            "REPORT": str(tmp_path / "report.html"),
        }
        assert algorithm.checkParameterValues(given, context)[0]
        results, succeeded = algorithm.run(given, context, QgsProcessingFeedback(), {}, False)
    assert succeeded and (results["SCENE_COUNT"], results["COST"], results["ARCHIVE_COVERAGE"]) == (2, 7, 1)
    assert {feature["id"] for feature in context.getMapLayer(results["SCENES"]).getFeatures()} == {"item-1", "item-3"}
