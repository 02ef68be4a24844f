from dataclasses import replace
from datetime import datetime, timedelta, timezone

import pytest
from qgis.gui import QgsMapToolPan
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDialogButtonBox
from shapely.geometry import Point, box

from strip_planner.core.editing.editor import Editor
from strip_planner.core.errors import Cancelled
from strip_planner.core.model import Area, Region, take_of
from strip_planner.core.planner import plan
from strip_planner.core.satellite import DesignOrbit, Satellite
from strip_planner.core.settings import Settings
from strip_planner.ui.results.passes import PassesPage

START = datetime(2025, 6, 1, tzinfo=timezone.utc)


@pytest.fixture(scope="module")
def planned():
    limits = {"swath_km": 80, "max_roll_deg": 25, "resolution_m": 1, "price_per_km2": 2}
    fleet = [Satellite(f"A satellite with a long name {n}", DesignOrbit(700, 10.5, 180 * n), **limits) for n in (0, 1)]
    settings = Settings(START, START + timedelta(days=8), method="tg-gha")
    return plan(Region((Area("Ground", box(10, 44, 13, 46)),)), fleet, settings)


@pytest.fixture
def shown(plugin, planned):
    plugin.panel.show()
    plugin.add(planned)
    return plugin


def click(shown, *names):
    for name in names:
        assert shown.find(name).isEnabled(), name
        shown.find(name).click()
        shown.settle()


def tab(shown, index):
    shown.find("resultTabs").setCurrentIndex(index)
    shown.settle()


def takes(shown):
    return [take_of(strip) for strip in shown.panel.current_plan().strips]


def column(table, title):
    model = table.model()
    at = [model.headerData(n, Qt.Orientation.Horizontal) for n in range(model.columnCount())].index(title)
    return [model.index(row, at).data() for row in range(model.rowCount())]


def test_deleting_and_undoing_changes_the_plan_its_layers_and_its_locks(shown, planned, project):
    before = shown.contents()
    shown.find("stripTable").selectRow(0)
    click(shown, "lockStrips", "deleteStrips")
    assert takes(shown) == list(map(take_of, planned.strips[1:])) and shown.locked() == ()
    assert shown.layers()["strips"].featureCount() == len(planned.strips) - 1
    assert len(project.layerTreeRoot().children()) == 1
    click(shown, "undoEdit")
    assert shown.locked() == (take_of(planned.strips[0]),)
    click(shown, "undoEdit")
    assert shown.panel.current_plan().strips is planned.strips and shown.contents() == before
    assert not shown.find("undoEdit").isEnabled()
    click(shown, "redoEdit", "redoEdit")
    assert takes(shown) == list(map(take_of, planned.strips[1:]))


def test_edits_in_quick_succession_are_all_made_to_the_strips_that_were_meant(shown, planned):
    for row, name in ((0, "deleteStrips"), (2, "lockStrips"), (3, "deleteStrips"), (0, "deleteStrips")):
        shown.find("stripTable").selectRow(row)
        shown.find(name).click()
    shown.settle()
    assert [strip.id for strip in shown.panel.current_plan().strips] == [2, 3, *range(5, len(planned.strips) + 1)]
    assert shown.locked() == (take_of(planned.strips[2]),)
    assert shown.told()[0] == "These strips are no longer to fly, and cannot be edited: 1."


def test_quick_undos_are_all_made_and_each_plan_has_its_own(shown, planned):
    for _ in range(2):
        shown.find("stripTable").selectRow(0)
        click(shown, "deleteStrips")
    shown.add(replace(planned))
    assert not shown.find("undoEdit").isEnabled()
    QTest.keyClick(shown.find("runChoice"), Qt.Key.Key_Up)
    for _ in range(3):
        shown.find("undoEdit").click()
    shown.settle()
    assert shown.panel.current_plan().strips is planned.strips


def test_an_edit_under_way_does_no_harm_to_the_next_project(shown, project):
    shown.find("stripTable").selectRow(0)
    click(shown, "editOnMap")
    shown.find("deleteStrips").click()
    project.clear()
    shown.settle()
    assert shown.panel.current_plan() is None and not project.mapLayers() and shown.canvas.mapTool() is None


def test_a_pass_shows_its_reach_and_adds_its_best_strip(shown, planned):
    page, table = shown.panel.findChild(PassesPage), shown.find("passTable")
    shown.find("stripTable").selectRow(0)
    click(shown, "deleteStrips")
    tab(shown, 2)
    assert table.model().rowCount() == len(planned.passes)
    table.sortByColumn(5, Qt.SortOrder.DescendingOrder)
    row = column(table, "Start (UTC)").index(
        next(f"{item.start_utc:%m-%d %H:%M}" for item in page._items if item.meets(take_of(planned.strips[0])))
    )
    table.selectRow(row)
    assert page.reach.shapes[0].contains(planned.strips[0].geometry.centroid)
    chosen = page.selected()[0].take
    click(shown, "addStrip")
    assert shown.locked() == (takes(shown)[-1],) and shown.panel.current_plan().target_met
    assert "is added and locked" in shown.find("planNotice").text()
    assert page.selected()[0].take == chosen and table.horizontalHeader().isSortIndicatorShown()
    click(shown, "addStrip")
    assert f"clashes with strip {len(planned.strips) + 1}" in shown.find("planNotice").text()
    click(shown, "ruleOutListed")
    assert (shown.locked(), shown.panel.current_plan().excluded) == ((), (chosen,))
    tab(shown, 0)
    assert not page.reach.shapes


def test_a_listing_that_is_cancelled_says_so_and_can_be_asked_for_again(shown, planned, monkeypatch):
    def cancel(*_):
        raise Cancelled

    with monkeypatch.context() as patch:
        patch.setattr(Editor, "__init__", cancel)
        click(shown, "editOnMap")
        tab(shown, 2)
    assert not shown.find("editOnMap").isChecked() and "not up to date" in shown.find("passNotice").text()
    click(shown, "passNoticeButton")
    assert shown.find("passTable").model().rowCount() == len(planned.passes)


def test_a_tick_on_the_timeline_shows_its_passs_reach(shown, planned):
    tab(shown, 3)
    timeline, free = shown.find("timeline"), next(item for item in planned.passes if not item.strips)
    row = [row.name for row in timeline._rows].index(free.satellite)
    at = QPoint(round(timeline._x(free.start_utc.timestamp())), round((row + 1.5) * timeline._row_px()))
    QTest.mouseClick(timeline.viewport(), Qt.MouseButton.LeftButton, pos=at)
    shown.settle()
    page = shown.panel.findChild(PassesPage)
    assert [item.start_utc for item in page.selected()] == [free.start_utc] and len(page.reach.shapes) == 1
    assert shown.find("timelineKey").text().endswith("free")


def test_a_click_on_the_map_lists_the_passes_over_that_spot(shown):
    pan, page = QgsMapToolPan(shown.canvas), shown.panel.findChild(PassesPage)
    shown.canvas.setMapTool(pan)
    tab(shown, 2)
    everything = list(page._items)
    click(shown, "findSpot")
    pixel = shown.canvas.getCoordinateTransform().transform(10.3, 45.6).toQPointF().toPoint()
    QTest.mouseClick(shown.canvas.viewport(), Qt.MouseButton.LeftButton, pos=pixel)
    shown.settle()
    (spot, _), *_ = page.reach.marks
    assert spot == pytest.approx((10.3, 45.6), abs=0.1)
    assert [item.take for item in page._items] == [i.take for i in everything if i.geometry.contains(Point(spot))]
    click(shown, "passNoticeButton")
    assert len(page._items) == len(everything) and not page.reach.marks
    tab(shown, 0)
    assert shown.canvas.mapTool() is pan


def test_the_best_backup_is_swapped_in_with_one_click(shown, planned):
    shown.find("stripTable").selectRow(1)
    click(shown, "lockStrips", "showBackups")
    start = column(shown.find("backupTable"), "Start (UTC)")[0]
    click(shown, "swapBackup")
    assert f"{takes(shown)[1].start_utc:%m-%d %H:%M}" == start != f"{planned.strips[1].start_utc:%m-%d %H:%M}"
    assert shown.locked() == (takes(shown)[1],)
    assert f"{planned.strips[1].start_utc:%m-%d}" in " ".join(column(shown.find("backupTable"), "Start (UTC)"))


def test_typed_numbers_are_checked_as_they_are_typed(shown):
    shown.find("stripTable").selectRow(0)
    click(shown, "typeNumbers")
    ok = shown.find("stripNumbers").findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok)
    for text, reason in (("", "Roll"), ("nan", "Roll"), ("400", "−90° to 90°"), ("26", "can look 25° at most")):
        shown.find("typed_roll_deg").setText(text)
        assert reason in shown.find("typedNotice").text() and not ok.isEnabled()
    shown.find("typed_roll_deg").setText("-7.25°")
    ok.click()
    shown.settle()
    assert takes(shown)[0].roll_deg == -7.25 and shown.locked() == (takes(shown)[0],)


def test_typed_times_in_a_pass_that_has_been_ruled_out_are_refused(shown, planned):
    first = planned.strips[0]
    other = next(strip for strip in planned.strips[1:] if strip.satellite == first.satellite)
    shown.find("stripTable").selectRow(other.number - 1)
    click(shown, "ruleOutPasses")
    shown.find("stripTable").selectRow(0)
    click(shown, "typeNumbers")
    for name in ("start_utc", "end_utc", "roll_deg"):
        shown.find(f"typed_{name}").setText(str(getattr(other, name)))
    assert "Its pass is ruled out" in shown.find("typedNotice").text()


@pytest.mark.parametrize(("index", "name", "last"), [(0, "stripTable", 4), (1, "orderTable", 3), (2, "passTable", 5)])
def test_the_main_columns_fit_however_long_the_names(shown, index, name, last):
    shown.panel.resize(shown.panel.fontMetrics().horizontalAdvance("0" * 52), 540)  # the dock at its narrowest
    tab(shown, index)
    table = shown.find(name)
    assert table.columnViewportPosition(last) + table.columnWidth(last) <= table.viewport().width()


def test_the_strip_table_has_angles_solar_time_and_cost(shown, planned):
    strip, table = planned.strips[0], shown.find("stripTable")
    assert column(table, "Angle")[0] == f"{abs(strip.roll_deg):.1f}°"
    assert column(table, "Incidence")[0] == f"{strip.incidence_deg:.1f}°"
    assert column(table, "Local")[0][:2] in ("10", "11")
    assert column(table, "Cost")[0] == f"{2 * strip.area_km2:,.0f}"
