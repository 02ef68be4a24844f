import math

import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsGeometry, QgsPointXY, QgsRectangle, QgsVectorLayer
from qgis.gui import QgsMapToolPan, QgsProjectionSelectionDialog
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton


@pytest.fixture
def area(find, wait):
    def area():
        wait(lambda: find("regionArea").text().endswith("km²"))
        return find("regionArea").text()

    return area


@pytest.fixture
def canvas(qgis_canvas, add_layer):
    add_layer(0)
    qgis_canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    qgis_canvas.setExtent(QgsRectangle(95, 25, 105, 35))
    return qgis_canvas


def pixel(canvas, x, y):
    point = canvas.getCoordinateTransform().transform(QgsPointXY(x, y))
    return QPoint(round(point.x()), round(point.y()))


def drawn_corners(find):
    (feature,) = find("regionLayer").currentLayer().getFeatures()
    return {(round(point.x()), round(point.y())) for point in feature.geometry().vertices()}


def test_the_area_follows_the_selection_and_counts_overlaps_once(find, add_layer, area):
    layer = add_layer(100, 100.5)
    assert find("regionLayer").currentLayer() is layer
    assert area() == "15,964 km²"
    layer.selectByIds([1])
    find("selectedOnly").setChecked(True)
    assert area() == "10,642 km²"


def test_removing_the_chosen_layer_does_not_choose_another(find, add_layer, project):
    layers = [add_layer(100, name=name) for name in "abc"]
    for name in ("regionLayer", "acquiredLayer"):
        find(name).setLayer(layers[1])
    project.removeMapLayer(layers[1])
    assert (find("regionLayer").currentLayer(), find("acquiredLayer").currentLayer()) == (None, None)


def test_a_missing_crs_is_asked_for(ready, find, press_plan, monkeypatch):
    layer = find("regionLayer").currentLayer()
    layer.setCrs(QgsCoordinateReferenceSystem())
    monkeypatch.setattr(QgsProjectionSelectionDialog, "exec", lambda dialog: False)
    assert press_plan() is None
    assert "coordinate reference system" in find("regionNotice").text()
    monkeypatch.setattr(QgsProjectionSelectionDialog, "exec", lambda dialog: True)
    monkeypatch.setattr(QgsProjectionSelectionDialog, "crs", lambda dialog: QgsCoordinateReferenceSystem("EPSG:4326"))
    assert press_plan().strips
    assert layer.crs().authid() == "EPSG:4326"


def test_a_polygon_is_drawn_and_the_earlier_tool_returns(find, canvas):
    pan = QgsMapToolPan(canvas)
    canvas.setMapTool(pan)
    find("drawPolygon").click()
    for corner in ((97, 27), (103, 27), (104, 34)):
        QTest.mouseClick(canvas.viewport(), LEFT, pos=pixel(canvas, *corner))
    QTest.keyClick(canvas, Qt.Key.Key_Backspace)
    QTest.mouseClick(canvas.viewport(), LEFT, pos=pixel(canvas, 100, 33))
    QTest.mouseClick(canvas.viewport(), RIGHT)
    assert drawn_corners(find) == {(97, 27), (103, 27), (100, 33)}
    assert canvas.mapTool() is pan
    assert not find("drawPolygon").isChecked()


@pytest.mark.parametrize("dragged", [True, False])
def test_a_rectangle_is_dragged_or_clicked(find, canvas, dragged):
    find("drawRectangle").click()
    first, second = (QTest.mousePress, QTest.mouseRelease) if dragged else (QTest.mouseClick, QTest.mouseClick)
    first(canvas.viewport(), LEFT, pos=pixel(canvas, 103, 27))
    second(canvas.viewport(), LEFT, pos=pixel(canvas, 97, 33))
    assert drawn_corners(find) == {(97, 27), (103, 27), (103, 33), (97, 33)}


def test_a_rectangle_past_the_poles_and_over_half_the_earth_is_what_it_looks_like(find, canvas, area):
    canvas.setExtent(QgsRectangle(-200, -150, 200, 150))
    find("drawRectangle").click()
    QTest.mousePress(canvas.viewport(), LEFT, pos=pixel(canvas, -135, -120))
    QTest.mouseRelease(canvas.viewport(), LEFT, pos=pixel(canvas, 135, 120))
    extent = find("regionLayer").currentLayer().extent()
    assert (extent.width() > 250, extent.height()) == (True, 180)
    km2 = int(area().removesuffix(" km²").replace(",", ""))
    assert km2 == pytest.approx(510_065_622 * extent.width() / 360)


@pytest.mark.parametrize(
    "give_up", [lambda map_: QTest.keyClick(map_, Qt.Key.Key_Escape), lambda map_: QTest.mouseClick(map_, RIGHT)]
)
def test_a_drawing_that_is_given_up_leaves_nothing(find, canvas, project, give_up):
    find("drawPolygon").click()
    for corner in ((97, 27), (103, 27)):
        QTest.mouseClick(canvas.viewport(), LEFT, pos=pixel(canvas, *corner))
    give_up(canvas.viewport())
    assert (project.count(), find("drawPolygon").isChecked(), find("regionNotice").text()) == (1, False, "")


@pytest.fixture
def type_region(find, monkeypatch):
    """Type into the dialog, press OK if it allows that, and return how it read the text."""

    def type_region(text, order=None):
        def fill(dialog):
            find("coordinates").setPlainText(text)
            find("coordinateOrder").setCurrentIndex(find("coordinateOrder").findData(order))
            return dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok).isEnabled()

        monkeypatch.setattr(QDialog, "exec", fill)
        find("typeCoordinates").trigger()
        return find("coordinatesNotice").text()

    return type_region


def km2(text):
    return float(text.removesuffix(" km²").replace(",", ""))


def test_a_typed_box_is_a_region(find, type_region, area):
    assert "100° E" in type_region("100, 30, 101, 31")
    assert (find("regionLayer").currentText(), area()) == ("Typed region", "10,642 km²")


def test_an_order_that_the_text_leaves_open_is_not_guessed(find, type_region):
    assert type_region("6 49\n7 49\n7 50")
    assert find("regionLayer").currentLayer() is None
    type_region("6 49\n7 49\n7 50", "lat_lon")
    assert drawn_corners(find) == {(49, 6), (49, 7), (50, 7)}


def test_a_typed_point_asks_for_a_buffer_and_survives_the_project(find, type_region, area, wait, project, tmp_path):
    type_region("30°N 100°E")
    wait(lambda: "buffer" in find("regionNotice").text().lower())
    assert find("buffer_km").isVisible()
    find("buffer_km").put(10)
    project.write(str(tmp_path / "a.qgz"))
    project.clear()
    project.read(str(tmp_path / "a.qgz"))
    assert km2(area()) == pytest.approx(math.pi * 100, rel=0.01)


def test_a_line_layer_is_planned_with_its_buffer(ready, find, project, press_plan):
    layer, feature = QgsVectorLayer("LineString?crs=EPSG:32647", "road", "memory"), QgsFeature()
    feature.setGeometry(QgsGeometry.fromWkt("LINESTRING(500000 3300000, 500000 3400000)"))
    layer.dataProvider().addFeature(feature)
    find("regionLayer").setLayer(project.addMapLayer(layer))
    assert press_plan() is None
    assert "buffer" in find("regionNotice").text().lower()
    find("buffer_km").put(5)
    assert press_plan().region_km2 == pytest.approx(1_000 + math.pi * 25, rel=0.005)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857"])
@pytest.mark.parametrize("rotation_deg", [0, 30])
def test_the_maps_extent_is_what_the_map_shows(dock, find, canvas, crs, rotation_deg):
    canvas.setDestinationCrs(QgsCoordinateReferenceSystem(crs))
    canvas.setRotation(rotation_deg)
    find("useMapExtent").trigger()
    (feature,) = find("regionLayer").currentLayer().getFeatures()
    size, step = canvas.mapSettings().outputSize(), canvas.mapUnitsPerPixel()
    canvas.setRotation(0)
    assert feature.geometry().area() == pytest.approx(size.width() * size.height() * step**2)
    assert find("regionLayer").currentLayer().crs().authid() == crs


def test_an_extent_beyond_the_earth_is_the_earth(find, canvas, area):
    canvas.setExtent(QgsRectangle(-400, -300, 400, 300))
    find("useMapExtent").trigger()
    assert km2(area()) == pytest.approx(510_065_622)


def test_an_extent_off_the_edge_of_a_projection_adds_no_layer(find, canvas, project):
    canvas.setDestinationCrs(QgsCoordinateReferenceSystem("ESRI:54030"))
    canvas.setExtent(QgsRectangle(-2e7, -1e7, 2e7, 1e7))
    find("useMapExtent").trigger()
    assert (project.count(), "Zoom to the region" in find("regionNotice").text()) == (1, True)


def test_typed_shapes_of_mixed_kinds_are_all_kept(find, type_region, area, project, tmp_path):
    type_region("GEOMETRYCOLLECTION(POINT(90 30), POLYGON((100 30, 101 30, 101 31, 100 31, 100 30)))")
    find("buffer_km").put(10)
    project.write(str(tmp_path / "a.qgz"))
    project.clear()
    project.read(str(tmp_path / "a.qgz"))
    assert km2(area()) == pytest.approx(10_642 + math.pi * 100, abs=3)


def test_a_plan_is_titled_after_its_drawn_layer(ready, find, type_region, press_plan):
    type_region("100, 30, 101, 31")
    type_region("100, 30, 100.5, 31")
    assert [area.name for area in press_plan().region.areas] == ["Typed region 2"]
    find("regionLayer").currentLayer().setName("Farm")
    assert [area.name for area in press_plan().region.areas] == ["Farm"]


def test_a_planned_selection_leaves_the_map_and_stays_the_region(ready, find, press_plan):
    layer = find("regionLayer").currentLayer()
    layer.selectByIds([2])
    find("selectedOnly").setChecked(True)
    first = press_plan()
    assert (layer.selectedFeatureCount(), find("selectedOnly").text()) == (0, "Features last selected (1)")
    assert press_plan().region == first.region
    layer.selectByIds([1])
    assert press_plan().region.areas[0].geometry.bounds[0] == 100
