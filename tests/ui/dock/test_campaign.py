"""Each plan owns its locks, statuses and inputs, whatever the form and the other plans hold."""

import csv
import json
import shutil
from dataclasses import replace
from datetime import timedelta

import pytest
from osgeo import ogr
from qgis.core import QgsGeometry, QgsRectangle
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox

from strip_planner.core.campaign.campaign import in_time
from strip_planner.core.inputs.orbits import format_elements
from strip_planner.core.model import take_of
from strip_planner.core.satellite import Elements
from strip_planner.ui.layers.group import run_layers
from strip_planner.ui.results.old_locks import SCOPE


def passes(strips):
    return {(strip.satellite, round(strip.start_utc.timestamp() / 1800)) for strip in strips}


def locked(plan):
    return [take_of(strip) for strip in plan.strips if strip.locked]


def test_replan_plans_the_plan_that_is_shown_and_its_locks_stay_its_own(user, add_layer, find):
    first = user.press("planCoverage")
    user.select([1])
    first = user.press("lockStrips")
    find("regionLayer").setLayer(add_layer(10, name="elsewhere"))
    second = user.press("planCoverage")
    assert not locked(second) and "keeps the locks" not in find("runNotice").text()
    user.show(0)
    assert user.canvas.extent().contains(QgsRectangle(100, 30, 102, 31)) and user.canvas.extent().width() < 20
    third = user.press("replan")
    assert third.region == first.region and locked(third) == locked(first) != []
    assert {strip.id: take_of(strip) for strip in third.strips} == {strip.id: take_of(strip) for strip in first.strips}
    assert user.plans()[1] is second


def test_the_form_goes_on_with_its_plans_locks_and_says_so_until_it_starts_afresh(user, find):
    user.press("planCoverage")
    user.select([2])
    first = user.press("lockStrips")
    find("target_pct").put(95)
    assert "of Plan 1" in find("runNotice").text()
    assert locked(user.press("planCoverage")) == locked(first)
    find("runNoticeButton").click()
    assert not locked(user.press("planCoverage")) and locked(user.plans()[0])


def test_a_plans_inputs_bring_its_locks_and_removing_it_ends_them(user, find, yes):
    user.press("planCoverage")
    user.select([2])
    first = user.press("lockStrips")
    user.dock.form.restore({})
    user.press("useInputs")
    assert locked(user.press("planCoverage")) == locked(first)
    user.press("removePlan")
    user.press("removePlan")
    assert not locked(user.press("planCoverage"))


def test_a_plan_from_a_geopackage_has_its_locks_and_is_replanned_in_a_new_project(user, project, tmp_path, find):
    user.press("planCoverage")
    user.select([1])
    user.press("ruleOutPasses")
    user.select([2])
    first = user.press("lockStrips")
    user.dock.results.export(tmp_path / "plan.gpkg")
    user.settle()
    project.clear()
    user.dock.results.open_plan(tmp_path / "plan.gpkg")
    user.settle()
    user.select([2])
    assert find("lockStrips").isChecked()
    again = user.press("replan")
    assert (locked(again), again.excluded) == (locked(first), first.excluded) and again.target_met
    assert not passes(again.strips) & passes(first.excluded)


def test_replan_waits_for_an_edit_and_an_edit_is_refused_while_it_runs(user, find, wait):
    user.press("planCoverage")
    user.select([1])
    find("lockStrips").click()
    find("replan").click()
    wait(lambda: user.dock.runner.busy)
    find("deleteStrips").click()
    assert "was not made" in find("planNotice").text()
    user.settle()
    assert [len(locked(plan)) for plan in user.plans()] == [1, 1]


def test_a_cloudy_strip_is_wanted_again_and_the_map_shows_the_campaign(user, find):
    first = user.press("planCoverage")
    one, two, *_ = in_time(first.strips)
    user.select([one.id])
    user.press("lockStrips")
    user.mark([one.id], "cloudy")
    plan = user.mark([two.id], "clear")
    assert find("verdict").text() == "The 99.9% target is not met."
    assert find("colourBy").currentData() == "status"
    assert [layer.featureCount() for key in ("history", "acquired") for layer in user.layers(key)] == [2, 1]
    user.select([two.id])
    assert [item["id"] for item in user.layers("history")[0].selectedFeatures()] == [two.id]
    later = user.carry(first.settings.end_utc)
    assert later.target_met and later.rates.acquired_coverage == pytest.approx(plan.rates.acquired_coverage)
    assert "New strips" in " ".join(later.lineage.changes) and "Plan 1" in find("planChanges").text()


def test_a_start_before_the_last_result_is_refused_in_the_dialog(user, find):
    first = user.press("planCoverage")
    user.mark([in_time(first.strips)[-1].id], "clear")
    user.carry(first.settings.start_utc)
    assert "Images have come back up to" in find("carryNotice").text() and len(user.plans()) == 1


def test_updated_orbits_are_offered_and_orders_are_retimed_on_them(user, find):
    start = find("start_utc").get()
    orbit = Elements(start, 14.8, 0.001, 97.9, 15.0, 90.0, 0.0, 0.0, 90001)
    newer = replace(orbit, epoch_utc=start + timedelta(seconds=4))  # so it is 4 s late
    row = {"name": "Real", "swath_km": "60", "max_roll_deg": "30"}
    user.dock.form.satellites.set_rows([{**row, "omm": format_elements(orbit)}])
    user.press("planCoverage")
    order = user.mark([1], "ordered").strips[0]
    user.dock.tabs.setCurrentIndex(0)
    user.dock.form.satellites.set_rows([{**row, "omm": format_elements(newer)}])
    user.dock.tabs.setCurrentIndex(1)
    assert any("Set up has newer orbits" in text for text in user.told())
    assert take_of(user.press("replan").strips[0]) == take_of(order)
    retimed = user.carry(start).strips[0]
    assert (retimed.id, retimed.status) == (1, "ordered")
    assert (retimed.start_utc - order.start_utc).total_seconds() == pytest.approx(4, abs=0.3)
    assert not any("newer orbits" in text for text in user.told())


def test_orbits_that_are_asked_for_and_not_found_plan_nothing(user, find, tmp_path):
    first = user.press("planCoverage")
    (tmp_path / "orbits.tle").write_text("nothing")
    user.carry(first.settings.end_utc, orbit_file=tmp_path / "orbits.tle")
    assert len(user.plans()) == 1 and "orbits.tle" in find("planNotice").text()


def test_a_second_region_keeps_clear_of_orders_and_a_later_order_is_flagged(user, find, add_layer):
    first = user.press("planCoverage")
    find("regionLayer").setLayer(add_layer(100.2, 101.2, name="next door"))
    second = user.press("planCoverage")
    assert passes(first.strips) & passes(second.strips)
    user.show(0)
    user.mark([strip.id for strip in first.strips], "ordered")
    user.show(1)
    assert find("planNotice").text().startswith("These strips need passes that Plan 1 has ordered")
    third = user.press("replan")
    assert not passes(first.strips) & passes(third.strips)
    assert any("keeps clear of the passes that Plan 1 has ordered" in text for text in user.told())
    assert find("colourBy").currentData() == "satellite"
    user.dock.results.runs.remove(user.dock.results.runs.all[0])
    assert "No longer kept clear of" in " ".join(user.press("replan").lineage.changes)


def test_statuses_come_from_a_file_and_a_bad_one_changes_nothing(user, find, tmp_path, monkeypatch):
    first, path = user.press("planCoverage"), tmp_path / "back.csv"
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    path.write_text("id,status\n1,clear\n999,clear\n")
    assert user.choose("readStatuses") is first
    assert "back.csv, row 3" in find("planNotice").text() and "999" in find("planNotice").text()
    path.write_text("id,status\n1,clear\n2,ordered\n")
    plan = user.choose("readStatuses")
    assert {strip.id: strip.status for strip in plan.all_strips if strip.id < 3} == {1: "clear", 2: "ordered"}
    assert user.press("undoEdit") is first


def test_masks_from_a_layer_or_drawn_give_ground_back_and_can_be_removed(user, find, add_layer):
    first = user.press("planCoverage")
    whole = user.mark([strip.id for strip in first.strips], "clear").rates.acquired_coverage
    clouds = add_layer(100, 101, name="clouds")
    clouds.selectByIds([1])
    user.choose("readMasks")
    find("maskLayer").setLayer(clouds)
    assert user.press("useMasks").rates.acquired_coverage == pytest.approx(0.5, abs=0.002)
    user.select([strip.id for strip in first.strips])
    assert user.choose("removeMasks").rates.acquired_coverage == pytest.approx(whole)
    user.select([1])
    user.choose("drawMask")
    user.canvas.mapTool().drawn.emit(QgsGeometry.fromRect(QgsRectangle(90, 30.5, 110, 40)))
    user.settle()
    assert [strip.id for strip in user.plans()[0].history if strip.clouded is not None] == [1]
    assert user.canvas.mapTool() is None


def test_already_acquired_heeds_the_selection(user, find, add_layer):
    done = add_layer(100, 101, name="done")
    done.selectByIds([2])
    find("acquiredLayer").setLayer(done)
    assert user.press("planCoverage").rates.acquired_coverage == pytest.approx(0.5, abs=1e-3)
    done.removeSelection()
    user.press("planCoverage")
    assert len(user.plans()) == 1 and "No features are selected in “done”" in find("groundNotice").text()


@pytest.mark.parametrize("suffix", [".csv", ".geojson", ".json", ".kml", ".shp"])
def test_export_offers_the_selected_strips_alone(user, find, tmp_path, monkeypatch, suffix):
    user.press("planCoverage")
    user.mark([1], "cloudy")
    menu, path = find("exportSelected"), tmp_path / f"some{suffix}"
    assert not menu.menuAction().isVisible()
    user.select([1, 3])
    assert menu.menuAction().isVisible() and "(2)" in menu.title()
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))
    next(action for action in menu.actions() if action.data() == suffix).trigger()
    user.settle()
    if suffix == ".csv":
        assert sorted(row["id"] for row in csv.DictReader(path.read_text("utf-8-sig").splitlines())) == ["1", "3"]
    else:
        source = ogr.Open(str(path))
        assert source.GetLayer(0).GetFeatureCount() == 2


def test_the_forecast_uses_the_locks_and_passes_that_the_table_shows(user, find):
    first = user.press("planCoverage")
    user.dock.results.session.rule_out(list(map(take_of, first.strips[1:])))
    user.select([1])
    user.press("lockStrips")
    find("askForecast").click()
    find("forecastCloud").put(0)
    find("forecastDays").put(7)
    user.press("startForecast")
    with_marks = user.dock.results.runs.current.forecast
    assert not find("forecastNotice").text()
    user.dock.results.session.release([1], user.plans()[0].excluded)
    user.settle()
    assert "edited since" in find("forecastNotice").text()
    find("askForecast").click()
    find("forecastCloud").put(0)
    user.press("startForecast")
    assert user.dock.results.runs.current.forecast.fan != with_marks.fan


def test_the_regions_layer_is_out_of_sight_under_a_plan_and_back_for_the_form(user, find, project):
    node = project.layerTreeRoot().findLayer(find("regionLayer").currentLayer())
    user.press("planCoverage")
    assert not node.isVisible()
    user.dock.tabs.setCurrentIndex(0)
    assert node.isVisible()
    node.setItemVisibilityChecked(False)
    for tab in (1, 0):
        user.dock.tabs.setCurrentIndex(tab)
    assert not node.isVisible()


def test_the_drag_caption_keeps_away_from_the_message_bar(user):
    user.press("planCoverage")
    user.press("editOnMap")
    caption = next(child for child in user.canvas.children() if child.objectName() == "dragCaption")
    assert caption.geometry().bottom() > user.canvas.height() - 20
    QTest.keyClick(user.canvas, Qt.Key.Key_Escape)


@pytest.mark.parametrize("name", ["campaign.qgz", "city.qgz"])
def test_a_released_projects_locks_go_to_its_plans_and_survive_saving(user, shared, project, tmp_path, name):
    assert project.read(shutil.copyfile(shared / "released" / name, tmp_path / name).as_posix())
    old = json.loads(project.readEntry(SCOPE, "constraints")[0])
    for _ in range(2):
        user.settle()
        assert not project.isDirty() and not user.dock.results.runs.old_locks
        for key, takes in (("locked", locked), ("excluded", lambda plan: plan.excluded)):
            held = {take.start_utc.isoformat() for plan in user.plans() for take in takes(plan)}
            assert {take["start_utc"] for take in old[key]} <= held
        for run in user.dock.results.runs.all:
            (layer,) = run_layers(run.id, "strips")
            assert [(item["id"], item["locked"]) for item in layer.getFeatures()] == [
                (strip.number, strip.locked) for strip in run.plan.strips
            ]
            assert '"number"' not in layer.labeling().settings().fieldName
        assert project.write() and project.read(project.fileName())
    user.settle()
    assert any(run.forecast for run in user.dock.results.runs.all) == (name == "campaign.qgz")
    for index in range(len(user.plans())):
        user.show(index)
        before = user.plans()[index]
        assert set(locked(user.press("replan"))) == set(locked(before)) and user.plans()[-1].lineage.parent


def test_a_released_geopackage_is_carried_forward(user, shared, tmp_path):
    user.dock.results.open_plan(shutil.copyfile(shared / "released" / "campaign_plan.gpkg", tmp_path / "p.gpkg"))
    user.settle()
    first = user.mark([1], "clear")
    later = user.carry(first.settings.end_utc)
    assert later.rates.acquired_coverage > 0 and min(strip.id for strip in later.strips) > len(first.all_strips)


def test_an_old_lock_of_no_plan_is_kept_until_it_is_used(user, find, project, tmp_path, yes):
    take = take_of(user.press("planCoverage").strips[1])
    user.press("removePlan")
    entry = {"version": 2, "locked": [vars(take)], "excluded": []}
    project.writeEntry(SCOPE, "constraints", json.dumps(entry, default=lambda time: time.isoformat()))
    user.dock.results.runs.restore()
    assert "belong to none" in find("runNotice").text()
    find("runNoticeButton").click()
    box = user.dock.findChild(QMessageBox)
    assert take.satellite in box.text()
    next(button for button in box.buttons() if button.text() == "Use in the next plan").click()
    assert locked(user.press("planCoverage")) == [take] and not project.readEntry(SCOPE, "constraints")[0]
