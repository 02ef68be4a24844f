"""A saved project never silently loses its plan."""

import io
import json
import zipfile
from base64 import b64encode

import pytest
from qgis.core import QgsVectorLayer

from strip_planner.core.outputs.stored import dump_plan

SCOPE = "StripPlannerPlans"


@pytest.mark.parametrize("suffix", [".qgz", ".qgs"])
@pytest.mark.parametrize("via_bare_qgis", [False, True])
def test_plan_style_and_locks_come_back(far_from_utc, shown, project, tmp_path, suffix, via_bare_qgis):
    shown.find("colourBy").setCurrentIndex(2)
    shown.find("stripTable").selectRow(1)
    shown.find("lockStrips").click()
    shown.settle()
    shown.layers()["strips"].setName("Mine")
    contents, locked, plan = shown.contents(), shown.locked(), shown.panel.current_plan()
    path = tmp_path / f"first{suffix}"
    assert project.write(str(path))
    project.clear()
    assert shown.panel.current_plan() is None and len(locked) == 2
    shown.find("colourBy").setCurrentIndex(0)
    if via_bare_qgis:
        shown.unload()
        assert project.read(str(path))
        assert shown.layers()["strips"].featureCount() == 0
        path.unlink()
        path = tmp_path / f"second{suffix}"
        assert project.write(str(path))
    assert project.read(str(path))
    if via_bare_qgis:
        shown.load()
    shown.settle()
    assert dump_plan(shown.panel.current_plan()) == dump_plan(plan)
    assert (shown.contents(), shown.locked()) == (contents, locked)
    assert (shown.layers()["strips"].name(), shown.find("colourBy").currentData()) == ("Mine", "roll")
    assert not project.isDirty()
    shown.find("stripTable").selectRow(2)
    assert [feature["number"] for feature in shown.layers()["strips"].selectedFeatures()] == [3]


def test_a_project_of_release_1_opens(plugin, frozen, project, tmp_path):
    layer = QgsVectorLayer(
        "MultiPolygon?crs=EPSG:4326&field=name:string&field=priority:double&field=area_km2:double&field=covered_pct:double",
        "Region",
        "memory",
    )
    layer.setCustomProperty("strip_planner/plan", "run7_abc")
    layer.setCustomProperty("strip_planner/table", "region")
    project.addMapLayer(layer)
    project.writeEntry(SCOPE, "runs/run7_abc", b64encode(frozen).decode())
    take = {"satellite": "Wide", "start_utc": "2027-05-01T10:18:01+00:00", "end_utc": "2027-05-01T10:18:21+00:00"}
    project.writeEntry(
        SCOPE, "constraints", json.dumps({"version": 1, "locked": [{**take, "roll_deg": 5}], "excluded": []})
    )
    assert project.write(str(tmp_path / "old.qgz")) and project.read(str(tmp_path / "old.qgz"))
    plugin.settle()
    assert plugin.find("runChoice").currentText() == "Plan 7: North, South"
    assert [feature["name"] for feature in project.mapLayersByName("Region")[0].getFeatures()] == ["North", "South"]
    assert plugin.panel.runs.old_locks.locked[0].roll_deg == 5  # of no strip of the plan


def newer():
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("plan.json", '{"version": 99}')
    return b64encode(out.getvalue()).decode()


@pytest.mark.parametrize(
    ("text", "said"), [(newer(), "newer Strip Planner"), ("é not a plan", "damaged")], ids=["newer", "damaged"]
)
def test_a_plan_that_cannot_be_read_is_reported_and_kept(shown, sample, project, tmp_path, text, said):
    path = str(tmp_path / "project.qgz")
    project.writeEntry(SCOPE, "runs/run2_abc", text)
    assert project.write(path) and project.read(path)
    shown.settle()
    assert said in shown.messages[0] and "Plan 2" in shown.messages[0]
    assert len(shown.panel.current_plan().strips) == 3
    shown.add(sample)
    assert shown.find("runChoice").currentText().startswith("Plan 3")
    assert project.write(path) and project.read(path)
    assert project.readEntry(SCOPE, "runs/run2_abc")[0] == text


def test_a_plan_being_opened_does_not_land_in_the_next_project(shown, project, tmp_path):
    assert project.write(str(tmp_path / "a.qgz")) and project.read(str(tmp_path / "a.qgz"))
    project.clear()
    shown.settle()
    assert shown.panel.current_plan() is None and not project.mapLayers()
