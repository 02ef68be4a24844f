"""The goal, the mosaic, terrain, one chance of cloud, and the examples."""

import pytest
from osgeo import gdal
from qgis.core import QgsRasterLayer
from qgis.PyQt.QtWidgets import QMessageBox
from shapely.geometry import Polygon

from strip_planner.core.inputs.example import EXAMPLES


@pytest.fixture
def choose(find):
    return lambda name, kind: find(name).setCurrentIndex(find(name).findData(kind))


@pytest.fixture
def heights(project, tmp_path):
    """Band 1 is at 1,000 and band 2 at 10,000."""
    image = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "dem.tif"), 40, 40, 2, gdal.GDT_Int16)
    image.SetGeoTransform((91, 0.5, 0, 40, 0, -0.5))
    image.SetProjection("EPSG:4326")
    for band, height in ((1, 1_000), (2, 10_000)):
        image.GetRasterBand(band).Fill(height)
    del image
    return project.addMapLayer(QgsRasterLayer(str(tmp_path / "dem.tif"), "dem"))


def test_the_first_screen_holds_four_settings(dock):
    shown = {name for name, field in dock.form.settings.fields.items() if field.isVisible()}
    assert shown == {"start_utc", "end_utc", "goal", "target_pct"}
    assert not dock.form.region.buffer.isVisible()


def test_zero_is_a_value_and_the_first_step_from_none(dock, find):
    find("strip_azimuth_deg").stepBy(1)
    assert dock.form.settings.settings().strip_azimuth_deg == 0
    find("strip_azimuth_deg").clear()
    assert (dock.form.settings.settings().strip_azimuth_deg, find("strip_azimuth_deg").text()) == (None, "Automatic")


def test_a_seamless_mosaic_follows_the_swaths_and_can_be_taken_back(ready, find):
    def values():
        settings = ready.form.settings.settings()
        return settings.target_pct, settings.sidelap_km

    find("target_pct").put(95)
    find("seamlessMosaic").click()
    assert values() == (100, 1)
    ready.form.satellites.set_rows([{"name": "A", "swath_km": "60", "altitude_km": "500", "ltdn": "10:30"}, {}])
    assert values() == (100, 3)
    state = ready.form.state()
    ready.form.restore({})
    assert not find("seamlessMosaic").isChecked()
    ready.form.restore(state)
    assert (values(), find("seamlessMosaic").isChecked()) == ((100, 3), True)
    find("seamlessMosaic").click()
    assert values() == (95, 0)


def test_a_target_typed_by_hand_ends_the_mosaic(ready, find):
    find("seamlessMosaic").click()
    find("target_pct").put(90)
    assert (find("seamlessMosaic").isChecked(), find("target_pct").get()) == (False, 90)


@pytest.mark.parametrize(("source", "name"), [("terrainSource", "ground_height_m"), ("cloudSource", "cloud_pct")])
def test_a_number_acts_only_while_it_is_the_source(ready, find, choose, press_plan, source, name):
    choose(source, "number")
    assert press_plan() is None
    assert find("groundNotice").text().startswith("Give the")
    find(name).put(0)
    state = ready.form.state()
    assert getattr(ready.form.settings.settings(), name) == 0
    choose(source, "none")
    assert getattr(ready.form.settings.settings(), name) is None
    ready.form.restore(state)
    assert ready.form.state() == state


def test_a_rasters_band_and_unit_reach_the_plan_and_its_inputs(ready, find, choose, heights, press_plan, monkeypatch):
    choose("terrainSource", "raster")
    find("terrainRaster").setLayer(heights)
    assert press_plan().terrain.heights_m == pytest.approx(1_000)
    find("terrainBand").setBand(2)
    choose("terrainUnit", "ft")
    state = ready.form.state()
    ready.form.restore({})
    ready.form.restore(state)
    assert press_plan().terrain.heights_m == pytest.approx(3_048)

    ready.form.restore({})
    find("useInputs").click()
    assert "terrain came from dem" in find("groundNotice").text()
    press_plan()
    assert find("groundNotice").text() == "Choose the terrain raster."


def test_the_inputs_of_a_plan_without_clouds_have_none(ready, find, choose, press_plan, monkeypatch):
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.Yes)
    press_plan()
    choose("cloudSource", "forecast")
    find("useInputs").click()
    assert find("cloudSource").currentData() == "none"


def test_the_second_example_fills_the_form(dock, find):
    find("cityExample").trigger()
    request, city = dock.form.request(), EXAMPLES["city"]
    assert (dock.form.satellites.rows(), request.settings) == (city.rows(), city.settings)
    assert request.region.read().areas[0].geometry.bounds == pytest.approx(Polygon(city.outline).bounds)
