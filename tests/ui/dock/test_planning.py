import threading
from dataclasses import replace
from datetime import datetime, timedelta, timezone

import pytest
from qgis.PyQt.QtCore import QLocale, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QMessageBox, QToolButton

from strip_planner.core.common.monitor import Monitor
from strip_planner.core.common.specs import specs
from strip_planner.core.errors import Cancelled
from strip_planner.core.inputs.example import EXAMPLES
from strip_planner.core.settings import Settings
from strip_planner.ui import request

SQUARE_KM2 = 10_642  # one degree square, from 30° to 31° N on WGS 84


def test_a_plan_lands_in_the_results(ready, find, press_plan):
    plan = press_plan()
    assert plan.region_km2 == pytest.approx(2 * SQUARE_KM2, rel=1e-3)
    assert plan.settings == ready.form.settings.settings()
    assert plan.strips
    assert ready.tabs.currentWidget() is ready.results
    choice = find("regionLayer")
    assert {choice.itemText(row) for row in range(1, choice.count())} == {"fields", "Gaps (Plan 1)", "Strips (Plan 1)"}
    assert choice.currentText() == "fields"


@pytest.mark.parametrize("name", [name for name, spec in specs(Settings).items() if spec.kind is not datetime])
def test_every_setting_has_a_control_that_spans_its_range(dock, find, name):
    spec = specs(Settings)[name]
    assert find(name).toolTip()
    assert getattr(dock.form.settings.settings(), name) == spec.default
    for value in spec.choices or (spec.low, spec.high):
        find(name).put(value)
        assert getattr(dock.form.settings.settings(), name) == value


@pytest.fixture
def german():
    usual = QLocale()
    QLocale.setDefault(QLocale("de_DE"))
    yield
    QLocale.setDefault(usual)


def test_a_number_still_being_typed_counts(german, dock, find):
    field = find("target_pct")
    field.selectAll()
    QTest.keyClicks(field, "97,25")
    assert dock.form.settings.settings().target_pct == 97.25
    assert field.text() == "97,25 %"


def test_moving_the_start_past_the_end_takes_the_end_along(ready, find):
    start = datetime(2028, 1, 1, 6, 30, 15, tzinfo=timezone.utc)
    find("start_utc").put(start)
    assert find("start_utc").text() == "2028-01-01 06:30:15"
    assert ready.form.settings.settings().end_utc == start + timedelta(days=7)


def test_a_folded_section_counts_what_is_set_and_opens_from_the_keyboard(dock, find):
    section = find("limitsSection")
    find("sidelap_km").put(2)
    assert (section.isCollapsed(), section.title()) == (True, "Mosaic and imaging limits (1 set)")
    fold = section.findChild(QToolButton)
    assert fold.focusPolicy() == Qt.FocusPolicy.TabFocus
    QTest.keyClick(fold, Qt.Key.Key_Space)
    assert find("sidelap_km").isVisible()


@pytest.mark.parametrize(
    ("spoil", "notice", "words"),
    [
        (lambda dock, find: find("regionLayer").setLayer(None), "regionNotice", "Choose a layer"),
        (lambda dock, find: find("selectedOnly").setChecked(True), "regionNotice", "No features are selected"),
        (lambda dock, find: dock.form.satellites.set_rows([]), "satelliteNotice", "at least one satellite"),
        (lambda dock, find: find("end_utc").put(find("start_utc").get()), "goalNotice", "later than the start"),
        (lambda dock, find: find("calculation_km").put(0.001), "methodNotice", "cells"),
        (lambda dock, find: find("time_step_s").put(0.0015), "limitsNotice", "milliseconds"),
        (lambda dock, find: find("cloudSource").setCurrentIndex(1), "groundNotice", "Choose the cloud file"),
        (lambda dock, find: find("terrainSource").setCurrentIndex(1), "groundNotice", "Choose the terrain raster"),
        (lambda dock, find: find("goal").put("soonest"), "goalNotice", "Choose TG-GHA+"),
    ],
)
def test_an_error_stands_next_to_its_cause(ready, find, press_plan, spoil, notice, words):
    spoil(ready, find)
    ready.tabs.setCurrentWidget(ready.results)
    assert press_plan() is None
    assert find(notice).isVisible()
    assert words in find(notice).text()
    assert find("planCoverage").isEnabled()


def test_priorities_acquired_ground_and_clouds_reach_the_plan(ready, find, add_layer, press_plan, tmp_path):
    (tmp_path / "cloud.csv").write_text("time_utc,lon,lat,cloud_pct\n2027-05-01T00:00Z,100,30,25\n")
    find("method").put("tg-gha-plus")
    find("max_strips").put(1)
    find("priorityField").setField("weight")
    find("acquiredLayer").setLayer(add_layer(99.5, name="done"))
    find("cloudSource").setCurrentIndex(1)
    find("cloudFile").setFilePath(str(tmp_path / "cloud.csv"))
    plan = press_plan()
    assert [area.priority for area in plan.region.areas] == [1, 2]
    assert plan.region_km2 == pytest.approx(1.5 * SQUARE_KM2, rel=1e-3)
    assert [strip.cloud_pct for strip in plan.strips] == [pytest.approx(25)]


def test_a_plans_inputs_go_back_into_the_form(ready, find, add_layer, press_plan):
    find("priorityField").setField("weight")
    find("acquiredLayer").setLayer(add_layer(99.5, name="done"))
    first = press_plan()
    ready.form.restore({})
    find("useInputs").click()
    second = press_plan()
    assert second is not first
    assert (second.settings, second.satellites) == (first.settings, first.satellites)
    assert [area.priority for area in second.region.areas] == [1, 2]
    assert second.region_km2 == pytest.approx(first.region_km2)


@pytest.fixture
def stalled(monkeypatch):
    """Planning finds its plan, then goes on searching until it is cancelled."""
    searching, real_plan = threading.Event(), request.make_plan

    def plan(brief, monitor):
        best = real_plan(brief, Monitor())
        searching.set()
        while not monitor.cancelled():
            threading.Event().wait(0.005)
        stop = Cancelled("stopped")
        stop.best = lambda: replace(best, warnings=("early",))
        raise stop

    monkeypatch.setattr(request, "make_plan", plan)
    return searching.is_set


def test_stopping_offers_the_best_plan_so_far(ready, find, wait, stalled):
    find("planCoverage").click()
    wait(stalled)
    assert find("planProgress").isVisible()
    find("cancelPlanning").click()
    wait(lambda: not ready.runner.busy)
    assert ready.results.current_plan() is None
    find("runNoticeButton").click()
    wait(ready.results.current_plan)
    assert ready.results.current_plan().warnings == ("early",)


def test_closing_the_project_drops_its_run(ready, find, wait, stalled, project, qgis_app):
    find("planCoverage").click()
    wait(stalled)
    project.clear()
    wait(lambda: not qgis_app.taskManager().countActiveTasks())
    assert (project.count(), find("runNotice").text(), find("planCoverage").isVisible()) == (0, "", True)


def test_an_unexpected_failure_is_reported_and_the_dock_goes_on(ready, find, press_plan, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(request, "make_plan", lambda *_, **__: 1 / 0)
        assert press_plan() is None
    assert "ZeroDivisionError" in find("runNotice").text()
    assert press_plan().strips


@pytest.mark.parametrize("answer", ["Yes", "No"])
def test_the_example_asks_before_it_replaces_a_table(dock, find, project, monkeypatch, answer):
    mine = [{"name": "Mine", "swath_km": "20"}]
    dock.form.satellites.set_rows(mine)
    monkeypatch.setattr(QMessageBox, "question", lambda *_: getattr(QMessageBox.StandardButton, answer))
    find("loadExample").click()
    assert dock.form.satellites.rows() == (EXAMPLES["sichuan"].rows() if answer == "Yes" else mine)
    assert len(project.mapLayersByName("Sichuan")) == (answer == "Yes")


def test_loading_the_example_twice_asks_nothing_and_adds_nothing(dock, find, project, monkeypatch):
    monkeypatch.setattr(QMessageBox, "question", lambda *_: pytest.fail("there was nothing to lose"))
    find("loadExample").click()
    find("loadExample").click()
    assert sorted(layer.name() for layer in project.mapLayers().values()) == ["Sichuan", "World map"]
