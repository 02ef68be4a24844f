"""What release 1.0 saved opens whole, and is drawn."""

import shutil
import threading
import time
from types import SimpleNamespace

import pytest
from qgis.core import QgsExpression, QgsFeature, QgsGeometry, QgsProperty, QgsSymbolLayer, QgsVectorLayer, qgsfunction
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtTest import QTest

from strip_planner.core.outputs.columns import LAYER_COLUMNS
from strip_planner.core.outputs.tables import strips_table
from strip_planner.ui.layers.filler import Filler
from strip_planner.ui.layers.memory import empty_layer
from strip_planner.ui.layers.prepare import prepare
from strip_planner.ui.layers.view import zoom_to


@pytest.fixture
def released(shared, tmp_path):
    return shutil.copytree(shared / "released", tmp_path / "released", copy_function=shutil.copyfile)


def test_a_project_opens_with_both_plans_and_gains_the_new_columns(plugin, released, project):
    assert project.read(str(released / "city.qgz"))
    plugin.settle()
    choice = plugin.find("runChoice")
    assert [choice.itemText(i) for i in range(choice.count())] == ["Plan 1: Drawn region", "Plan 2: Drawn region"]
    assert not plugin.messages and not project.isDirty()
    plan, layers = plugin.panel.current_plan(), plugin.layers()
    assert {key: layer.featureCount() for key, layer in layers.items()} == {
        table.key: table.count for table in prepare(plan).tables if table.key != "orders"
    }
    strips = layers["strips"]
    assert strips.name() == "Strips" and strips.fields().names() == list(LAYER_COLUMNS)
    assert all(field.alias() for field in strips.fields())
    assert [(item["satellite"], item["roll_deg"], item["day"] > 0) for item in strips.getFeatures()] == [
        (strip.satellite, strip.roll_deg, True) for strip in plan.strips
    ]
    assert all(item["design_orbit"] and "not a real pass" in item["caveat"] for item in strips.getFeatures())
    assert not plugin.find("designCaveat").isHidden()
    labels = [
        item.label() for layer in project.mapLayersByName("Gaps") for item in layer.renderer().legendSymbolItems()
    ]
    assert "Target met" not in labels

    contents = plugin.contents()
    assert project.write(str(released / "again.qgz")) and project.read(str(released / "again.qgz"))
    plugin.settle()
    assert plugin.contents() == contents


def test_a_geopackage_opens_with_all_that_its_layers_hold(plugin, released):
    path = released / "city_plan_2.gpkg"
    plugin.panel.open_plan(path)
    plugin.settle()
    assert not plugin.messages and len(plugin.layers()) == 9
    layers = plugin.layers()
    assert layers.pop("orders").featureCount() == len(plugin.panel.current_plan().orders) == 2  # that release had none
    assert "Target met" not in [item.label() for item in plugin.layers()["gaps"].renderer().legendSymbolItems()]
    for key, layer in layers.items():
        saved = QgsVectorLayer(f"{path}|layername={key}")
        names = saved.fields().names()[1:]
        assert layer.fields().names()[: len(names)] == names and layer.featureCount() == saved.featureCount()
        if key == "strips":
            for ours, theirs in zip(layer.getFeatures(), saved.getFeatures()):
                assert all(ours[name] == theirs[name] for name in names if not name.endswith("_utc"))


@pytest.fixture
def slow_layer(sample):
    """It holds each drawing open until `go` is set."""
    reached, go = threading.Event(), threading.Event()

    @qgsfunction(args=0, group="test")
    def held(values, feature, parent):
        reached.set()
        go.wait(10)
        return 0

    layer, feature = QgsVectorLayer("Point?crs=EPSG:4326", "slow", "memory"), QgsFeature()
    feature.setGeometry(QgsGeometry.fromWkt(sample.region.areas[0].geometry.centroid.wkt))
    layer.dataProvider().addFeatures([feature])
    layer.renderer().symbol().symbolLayer(0).setDataDefinedProperty(
        QgsSymbolLayer.Property.PropertySize, QgsProperty.fromExpression("held() + 0 * $x")
    )
    yield layer, reached, go
    go.set()
    QgsExpression.unregisterFunction("held")


def test_a_layer_filled_while_the_map_is_drawing_is_drawn(sample, project, slow_layer, wait, monkeypatch):
    (slow, reached, go), prepared, table = slow_layer, prepare(sample), strips_table(sample)
    strips, canvas = empty_layer(table), QgsMapCanvas()
    monkeypatch.setattr("qgis.utils.iface", SimpleNamespace(mapCanvases=lambda: [canvas]))
    project.addMapLayers([slow, strips])
    canvas.setCachingEnabled(True)
    canvas.setParallelRenderingEnabled(False)  # from the bottom up, so the empty strips are done when it is held
    canvas.setDestinationCrs(strips.crs())
    canvas.resize(200, 200)
    canvas.show()
    QTest.qWait(20)
    canvas.setLayers([slow, strips])
    zoom_to(canvas, prepared.view)
    wait(reached.is_set, 5)

    filler = Filler(canvas)
    filler.fill(strips, table, prepared.each_feature(table))
    filler.work()
    go.set()
    time.sleep(0.2)  # a busy main thread, which next hears that the drawing is done
    centre = sample.strips[0].geometry.centroid
    pixel = canvas.getCoordinateTransform().transform(centre.x, centre.y)
    wait(lambda: canvas.grab().toImage().pixelColor(int(pixel.x()), int(pixel.y())).name() != "#ffffff", 5)
    wait(lambda: not canvas.isDrawing())
    canvas.close()
