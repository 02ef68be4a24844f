"""The Orders tab, its layer, and the export to a vendor."""

import csv
from dataclasses import replace

import pytest
from osgeo import ogr
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox
from shapely import wkb

from strip_planner.core.planner import plan


@pytest.fixture(scope="module")
def priced(sample):
    fleet = [replace(one, price_per_km2=2, billing="ordered", max_order_km2=4_000) for one in sample.satellites]
    return plan(sample.region, fleet, replace(sample.settings, method="tg-gha", cloud_pct=None))


@pytest.fixture
def listed(plugin, priced):
    plugin.add(priced)
    plugin.panel.show()
    plugin.find("resultTabs").setCurrentWidget(plugin.find("ordersPage"))
    return plugin


@pytest.fixture
def export(listed, monkeypatch, tmp_path):
    def export(name, scope, *, each=False, mark=True):
        path = tmp_path / name
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))
        listed.find("exportOrders").click()
        dialog = listed.panel.findChildren(type(listed.find("orderDialog")))[-1]
        for combo, value in ((dialog._which, scope), (dialog._format, path.suffix)):
            assert combo.findData(value) >= 0
            combo.setCurrentIndex(combo.findData(value))
        dialog._each.setChecked(each)
        dialog._mark.setChecked(mark)
        dialog.accept()
        listed.settle()
        sheet = tmp_path / f"{path.stem}_sheet.csv"
        return [row["id"] for row in csv.DictReader(sheet.read_text("utf-8-sig").splitlines())]

    return export


def ordered(plugin):
    return [order.id for order in plugin.panel.current_plan().orders if order.status == "ordered"]


def on_map(plugin, project):
    root = project.layerTreeRoot()
    return {key for key, layer in plugin.layers().items() if root.findLayer(layer).isVisible()} & {"orders", "strips"}


def test_the_orders_take_the_place_of_the_strips_while_their_tab_is_open(listed, priced, project):
    assert (
        listed.find("orderTable").model().rowCount() == listed.layers()["orders"].featureCount() == len(priced.orders)
    )
    assert on_map(listed, project) == {"orders"}
    project.setDirty(False)
    listed.find("resultTabs").setCurrentIndex(0)
    assert on_map(listed, project) == {"strips"} and not project.isDirty()


def test_a_plan_without_the_layer_gets_it_when_the_tab_is_opened(listed, priced, project):
    listed.find("resultTabs").setCurrentIndex(0)
    project.removeMapLayers([listed.layers()[key].id() for key in ("orders", "gaps")])
    listed.find("resultTabs").setCurrentIndex(1)
    listed.settle()
    assert listed.layers()["orders"].featureCount() == len(priced.orders) and "gaps" not in listed.layers()


def test_the_selected_are_exported_and_marked_and_then_the_rest(listed, export, priced, tmp_path):
    listed.layers()["orders"].selectByExpression("\"id\" IN ('ORD-1', 'ORD-3')")
    assert export("first.kml", "selected") == ordered(listed) == ["ORD-1", "ORD-3"]
    assert "Now ordered: ORD-1, ORD-3." in listed.told()[0] and "first_sheet.csv" in listed.told()[0]
    rest = export("rest.zip", "unsent", each=True, mark=False)
    assert rest == [order.id for order in priced.orders if order.number not in (1, 3)] and len(ordered(listed)) == 2
    source = ogr.Open(f"/vsizip/{tmp_path}/rest_ORD-2.zip")
    (feature,) = source.GetLayer(0)
    assert wkb.loads(bytes(feature.geometry().ExportToWkb())).equals(priced.orders[1].geometry)
    assert feature["satellite"] == priced.orders[1].satellite
    listed.panel.session.undo()
    listed.settle()
    assert not ordered(listed)


def test_an_export_that_fails_marks_nothing(listed, export, tmp_path, monkeypatch):
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.Yes)
    (tmp_path / "a_sheet.csv").write_text("id\nmine\n")
    (tmp_path / "a.geojson").mkdir()
    assert export("a.geojson", "all") == ["mine"]
    assert "cannot be written" in listed.told()[0] and not ordered(listed)


def test_a_sheet_that_exists_is_not_replaced_unasked(listed, export, tmp_path, monkeypatch):
    asked = []
    monkeypatch.setattr(QMessageBox, "question", lambda *words: asked.append(words[2]))
    (tmp_path / "a_sheet.csv").write_text("id\nmine\n")
    assert export("a.kml", "all") == ["mine"] and "a_sheet.csv" in asked[0] and not (tmp_path / "a.kml").exists()


def test_an_order_that_comes_back_clear_is_acquired(listed, priced):
    listed.layers()["orders"].selectByExpression("\"id\" = 'ORD-1'")
    menu = listed.find("setOrderStatus").menu()
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if action.objectName() == "clear").trigger()
    listed.settle()
    after = listed.panel.current_plan()
    assert [order.id for order in after.past_orders if order.status == "clear"] == ["ORD-1"]
    assert priced.region_km2 - after.region_km2 == pytest.approx(priced.orders[0].area_km2, rel=0.02)
    assert listed.find("orderTable").model().rowCount() == len(after.all_orders)


def test_the_chart_says_what_the_last_per_cent_costs(listed, sample):
    assert listed.find("lastPointCost").text().startswith("The last 1% costs ")
    listed.add(sample)
    assert not listed.find("lastPointCost").text()
