import json
import shutil
from datetime import datetime, timezone

import pytest
from qgis.core import QgsField, QgsVectorLayer
from qgis.PyQt.QtCore import QObject

from strip_planner.ui.dock.store import ENTRY

VERSION_1 = {
    "version": 1,
    "region": {"layer": None, "selected_only": False, "selection": []},
    "satellites": {"version": 1, "rows": [{"name": "A", "swath_km": "20"}], "ticked": [False]},
    "settings": {"start_utc": "2027-05-01T00:00:00.000Z", "end_utc": "2027-05-03T12:00:00.000Z", "max_strips": 7},
    "ground": {"priority_field": "", "acquired_layer": None, "clouds": "forecast", "cloud_file": ""},
}


@pytest.fixture
def reopen(project, tmp_path):
    def reopen():
        path = str(tmp_path / "project.qgz")
        assert project.write(path)
        project.clear()
        assert project.read(path)

    return reopen


def test_the_form_comes_back_with_its_project_and_not_with_another(ready, find, add_layer, project, tmp_path):
    find("priorityField").setField("weight")
    find("acquiredLayer").setLayer(add_layer(99, name="done"))
    find("cloudFile").setFilePath(str(tmp_path / "cloud.csv"))
    find("target_pct").put(97.5)
    project.write(str(tmp_path / "a.qgz"))
    state = ready.form.state()
    project.clear()
    assert (ready.form.satellites.rows(), find("target_pct").get(), project.isDirty()) == ([], 99.9, False)
    project.read(str(tmp_path / "a.qgz"))
    assert ready.form.state() == state
    assert not project.isDirty()


def test_a_project_that_never_used_the_form_gets_no_entry(dock, project, reopen):
    reopen()
    assert not project.readEntry(*ENTRY)[1]


def test_a_reload_of_the_plugin_keeps_the_form(ready, open_dock):
    state = ready.form.state()
    assert open_dock().form.state() == state


def test_the_selection_comes_back(find, project, reopen, tmp_path):
    square = {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 0]]]}
    features = [{"type": "Feature", "properties": {"n": n}, "geometry": square} for n in range(3)]
    (tmp_path / "a.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    project.addMapLayer(QgsVectorLayer(str(tmp_path / "a.geojson"), "a")).selectByExpression("n = 2")
    find("selectedOnly").setChecked(True)
    reopen()
    assert [feature["n"] for feature in find("regionLayer").currentLayer().selectedFeatures()] == [2]
    assert find("selectedOnly").isChecked()


def test_the_example_region_comes_back_with_its_edits(find, reopen):
    find("loadExample").click()
    layer = find("regionLayer").currentLayer()
    layer.startEditing()
    number = QgsVectorLayer("None?field=weight:double", "", "memory").fields()[0]
    layer.addAttribute(QgsField(number))
    layer.changeAttributeValue(1, 2, 2.5)
    layer.translateFeature(1, 1 / 3, 0)
    layer.commitChanges()
    shape = layer.getFeature(1).geometry()
    reopen()
    (feature,) = find("regionLayer").currentLayer().getFeatures()
    assert feature.attributes() == ["Sichuan", 1, 2.5]
    assert feature.geometry().equals(shape)


def test_the_first_format_still_loads(project, open_dock):
    project.writeEntry(*ENTRY, json.dumps(VERSION_1))
    form = open_dock().form
    settings = form.settings.settings()
    assert (settings.end_utc, settings.max_strips) == (datetime(2027, 5, 3, 12, tzinfo=timezone.utc), 7)
    assert (form.satellites.rows(), form.satellites.state()["ticked"]) == (VERSION_1["satellites"]["rows"], [False])
    assert form.ground.clouds.currentData() == "forecast"


def test_a_project_of_the_first_release_opens_whole(dock, project, shared, tmp_path, wait):
    project.read(shutil.copy(shared / "released" / "city.qgz", tmp_path))
    stored, state = json.loads(project.readEntry(*ENTRY)[0]), dock.form.state()
    assert (stored["version"], dock.form.notice.text()) == (1, "")
    for part in ("region", "settings", "ground"):
        assert stored[part].items() <= state[part].items()
    assert [state["satellites"][key] for key in ("rows", "ticked")] == [
        stored["satellites"][key] for key in ("rows", "ticked")
    ]
    wait(dock.results.current_plan)
    request, plan = dock.form.request(), dock.results.current_plan()
    assert (request.settings, tuple(request.satellites)) == (plan.settings, plan.satellites)
    assert request.region.read().areas[0].geometry.equals(plan.region.areas[0].geometry)
    assert not project.isDirty()


@pytest.mark.parametrize(
    "stored", [{**VERSION_1, "version": 99}, {**VERSION_1, "satellites": {"version": 99}}], ids=["form", "table"]
)
def test_a_newer_format_is_kept_until_it_is_discarded(project, open_dock, reopen, stored):
    project.writeEntry(*ENTRY, json.dumps(stored))
    dock = open_dock()
    dock.findChild(QObject, "target_pct").put(50)
    reopen()
    assert "newer" in dock.form.notice.text()
    assert json.loads(project.readEntry(*ENTRY)[0]) == stored
    dock.findChild(QObject, "target_pct").put(60)
    dock.findChild(QObject, "formNoticeButton").click()
    reopen()
    assert (dock.form.settings.settings().target_pct, dock.form.notice.text()) == (60, "")


@pytest.mark.parametrize(
    "text", ["{", "[]", '{"version": 1, "settings": {"seed": "x"}}', '{"version": 1, "region": 3}']
)
def test_a_damaged_entry_is_reported(project, open_dock, text):
    project.writeEntry(*ENTRY, text)
    dock = open_dock()
    assert "cannot be read" in dock.form.notice.text()
    assert dock.form.settings.settings().seed == 0
