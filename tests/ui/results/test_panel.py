from dataclasses import replace

import pytest
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QMessageBox, QPushButton

from strip_planner.core.model import LockFault, take_of
from strip_planner.core.planner import plan
from strip_planner.ui.widgets.notice import Notice


def cells(table, column):
    model = table.model()
    return [model.index(row, column).data() for row in range(model.rowCount())]


def selected_rows(table):
    return sorted(index.row() for index in table.selectionModel().selectedRows())


def on_map(shown):
    return sorted(feature["number"] for feature in shown.layers()["strips"].selectedFeatures())


def test_selection_is_shared_both_ways_however_the_table_is_sorted(shown):
    table = shown.find("stripTable")
    table.selectRow(0)
    table.sortByColumn(2, Qt.SortOrder.AscendingOrder)
    assert (cells(table, 0), selected_rows(table), on_map(shown)) == (["2", "3", "1"], [2], [1])
    table.selectRow(1)
    assert on_map(shown) == [3]
    shown.layers()["strips"].selectByExpression('"number" < 3')
    assert selected_rows(table) == [0, 2]
    QTest.keyClick(table, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    assert [line.split("\t")[0] for line in QApplication.clipboard().text().splitlines()] == ["#", "2", "1"]


def test_arrow_keys_walk_the_timeline(shown):
    seen = []
    for key in (Qt.Key.Key_Right, Qt.Key.Key_Right, Qt.Key.Key_Right, Qt.Key.Key_Left):
        QTest.keyClick(shown.find("timeline"), key)
        seen += on_map(shown)
    assert seen == [2, 3, 1, 3]


def test_gaps_say_why_and_can_be_zoomed_to(shown, sample):
    assert "The limit on strips was reached" in shown.find("gapReasons").text()
    table = shown.find("gapTable")
    table.selectRow(0)
    QTest.keyClick(table, Qt.Key.Key_Return)
    centre = sample.gaps[0].geometry.envelope.centroid
    assert tuple(shown.canvas.extent().center()) == pytest.approx((centre.x, centre.y))
    assert cells(shown.find("featureTable"), 1) == ["100%", "93.37%"]


def test_locks_and_ruled_out_passes_are_in_the_plan_and_can_be_released(shown, sample):
    table, (_, second, third) = shown.find("stripTable"), map(take_of, sample.strips)
    assert not shown.find("lockStrips").isEnabled()
    for rows, name in (([0, 1, 2], "lockStrips"), ([0], "lockStrips"), ([1], "ruleOutPasses")):
        table.select(rows)
        table.picked.emit()
        shown.find(name).click()
        shown.settle()
    assert (shown.locked(), shown.panel.current_plan().excluded) == ((third,), (*sample.excluded, second))
    assert [(item["id"], item["locked"]) for item in shown.layers()["strips"].getFeatures()] == [(1, False), (3, True)]
    assert cells(table, 0) == ["1", "3"]

    menu = shown.find("releaseConstraints").menu()
    for text, left in (("Allow Wide, 2027-05-01 10:18", ((third,), sample.excluded)), ("Release all", ((), ()))):
        menu.aboutToShow.emit()
        next(action for action in menu.actions() if action.text() == text).trigger()
        shown.settle()
        assert (shown.locked(), shown.panel.current_plan().excluded) == left


def test_a_faulty_lock_can_be_released_and_that_undone(plugin, sample):
    first = take_of(sample.strips[0])
    plugin.add(replace(sample, lock_faults=(LockFault(first, "moved", "It moved."),), warnings=("It moved.",)))
    assert plugin.told() == ["It moved."]
    plugin.press("Unlock")
    assert plugin.locked() == () and plugin.find("planNotice").isHidden()
    plugin.find("undoEdit").click()
    plugin.settle()
    assert plugin.locked() == (first,) and plugin.told() == ["It moved."]


def test_earlier_plans_are_compared_shown_and_removed(shown, sample, project, monkeypatch):
    shown.add(replace(sample, strips=sample.strips[:2], settings=replace(sample.settings, max_strips=2)))
    table, groups = shown.find("runTable"), project.layerTreeRoot().children
    rows = {
        table.verticalHeaderItem(row).text(): texts for row, texts in enumerate(zip(cells(table, 0), cells(table, 1)))
    }
    assert rows["Strips"] == rows["Most strips"] == ("2", "3") and "Method" not in rows
    assert [group.isVisible() for group in groups()] == [True, False]
    QTest.keyClick(shown.find("runChoice"), Qt.Key.Key_Up)
    assert shown.panel.current_plan() is sample and [group.isVisible() for group in groups()] == [False, True]
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.Yes)
    shown.find("removePlan").click()
    assert [(group.name(), group.isVisible()) for group in groups()] == [("Plan 2: North, South", True)]
    shown.find("removePlan").click()
    assert not groups() and not project.mapLayers() and shown.panel.current_plan() is None


@pytest.mark.parametrize("whole_group", [False, True])
def test_deleted_layers_harm_nothing_and_can_come_back(shown, project, tmp_path, whole_group):
    before = shown.contents()
    project.removeMapLayers([layer.id() for key, layer in shown.layers().items() if whole_group or key == "strips"])
    if whole_group:
        project.layerTreeRoot().removeAllChildren()
    shown.find("stripTable").selectRow(1)
    shown.find("lockStrips").click()
    shown.settle()
    shown.find("colourBy").setCurrentIndex(2)
    shown.panel.export(tmp_path / "plan.gpkg")
    shown.settle()
    assert len(shown.locked()) == 2 and (tmp_path / "plan.gpkg").exists()
    shown.find("undoEdit").click()
    shown.settle()
    shown.press("Add layers")
    assert list(shown.contents().items()) == list(before.items())
    shown.find("stripTable").selectRow(2)
    assert on_map(shown) == [3]


def test_one_notice_shows_whole_sentences_of_the_most_serious_and_the_rest_are_a_click_away(plugin, sample, project):
    warnings = (" ".join(["Wait 22.5 minutes."] * 20), "<b>Second</b>")
    plugin.panel.show()
    plugin.add(replace(sample, warnings=warnings))
    project.removeMapLayer(plugin.layers()["strips"].id())
    (notice,) = (notice for notice in plugin.panel.findChildren(Notice) if notice.isVisible())
    assert notice.text() == " ".join(["Wait 22.5 minutes."] * 11) and plugin.find("planNoticeMore").text() == "+2"
    plugin.find("planNoticeMore").click()
    listed = plugin.find("messageList").findChildren(Notice)
    assert [one.text() for one in listed] == [*warnings, "The plan's strips are not on the map."]
    listed[2].findChild(QPushButton).click()
    assert "strips" in plugin.layers() and plugin.told() == list(warnings)


def test_an_empty_plan_says_why_and_every_page_draws(shown, sample, tmp_path):
    settings = replace(sample.settings, min_sun_deg=89)
    for current in (sample, plan(sample.region, sample.satellites[:1], settings)):
        shown.add(current)
        tabs = shown.find("resultTabs")
        for index in range(tabs.count()):
            tabs.setCurrentIndex(index)
            assert not shown.panel.grab().isNull()
    assert shown.find("verdict").text() == "No strips could be planned."
    assert "lower sun" in shown.find("planNotice").text()
