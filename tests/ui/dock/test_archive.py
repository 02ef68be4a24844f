"""Archive scenes in the dock: from a layer or a catalogue to a list, layers and edits."""

import json
import zipfile
from datetime import datetime, timezone

import pytest
from qgis.core import QgsApplication, QgsAuthMethodConfig, QgsFeature, QgsGeometry, QgsSettings, QgsVectorLayer
from qgis.PyQt.QtWidgets import QComboBox, QDialog
from stac_server import item, serving

from strip_planner.core.model import take_of

SECRET = "letmein-please"


@pytest.fixture
def scenes(project):
    """A layer of footprints, each given as its west, its east and its values."""

    def scenes(*rows, fields=("id:string", "cost:double")):
        layer = QgsVectorLayer("Polygon?crs=EPSG:4326" + "".join(f"&field={one}" for one in fields), "quotes", "memory")
        for west, east, *values in rows:
            feature = QgsFeature(layer.fields())
            shape = west if isinstance(west, str) else f"POLYGON(({west} 29,{east} 29,{east} 32,{west} 32,{west} 29))"
            feature.setGeometry(QgsGeometry.fromWkt(shape))
            feature.setAttributes(values)
            assert layer.dataProvider().addFeature(feature)
        return project.addMapLayer(layer)

    return scenes


@pytest.fixture
def alone(user, scenes):
    user.dock.form.satellites.set_rows([])
    user.find("method").put("tg-gha-plus")
    user.find("goal").put("cheapest")
    user.find("archiveLayer").setLayer(scenes((99, 101, "<b>west</b>", 1), (101, 103, "east", 2), (99, 103, "all", 9)))
    return user


@pytest.fixture
def server():
    with serving() as server:
        server.items = [item(number, west=100 + number % 2) for number in range(25)]
        yield server


@pytest.fixture
def search(user, wait):
    def search(name, address=None):
        user.find("searchCatalogue").click()
        dialog = user.find("catalogueDialog")
        user.find("catalogue").setCurrentIndex(user.find("catalogue").findText(name))
        assert user.find("catalogue").currentText() == name
        if address:
            user.find("catalogueAddress").setText(address)
        user.find("search_archive_since_utc").put(datetime(2026, 12, 1, tzinfo=timezone.utc))
        user.find("startSearch").click()
        wait(lambda: not dialog.runner.busy)
        return dialog

    return search


def ids(plan):
    return {chosen.scene.id for chosen in plan.scenes}


def tabs(user):
    return [user.find("resultTabs").tabText(at) for at in range(user.find("resultTabs").count())]


def select(user, key):
    table = user.find("sceneTable")
    table.select([[chosen.scene.id for chosen in user.dock.results.current_plan().scenes].index(key)])
    table.picked.emit()


def test_scenes_alone_are_a_list_and_a_layer(alone):
    plan = alone.press("planCoverage")
    assert ids(plan) == {"<b>west</b>", "east"} and plan.cost == 3 and not plan.satellites
    assert tabs(alone) == ["Scenes", "Orders", "Charts", "Gaps", "Plans"] and not alone.layers("strips")
    (layer,) = alone.layers("scenes")
    assert {one["id"]: one["cost"] for one in layer.getFeatures()} == {"<b>west</b>": 1, "east": 2}
    select(alone, "east")
    assert [one["id"] for one in layer.selectedFeatures()] == ["east"]
    alone.press("compareGoals")
    assert alone.find("stripsFigure").text() == "1"


def test_scenes_are_locked_ruled_out_and_released(alone):
    alone.press("planCoverage")
    select(alone, "east")
    assert ids(alone.press("ruleOutScenes")) == {"<b>west</b>"}
    select(alone, "<b>west</b>")
    assert alone.press("lockScenes").archive.locked == ("<b>west</b>",)
    assert ids(alone.press("replan")) == {"<b>west</b>", "all"}
    assert ids(alone.press("planCoverage")) == {"<b>west</b>", "all"}
    menu = alone.find("releaseScenes").menu()
    menu.aboutToShow.emit()
    menu.actions()[0].trigger()
    alone.settle()
    assert alone.press("replan").cost == 3


def test_a_plan_reopens_and_plans_again_without_its_layer(alone, project, tmp_path):
    before = alone.press("planCoverage")
    for name in ("plan.gpkg", "plan.html", "plan.scenes.geojson"):
        alone.dock.results.export(tmp_path / name)
    alone.settle()
    assert len(json.loads((tmp_path / "plan.scenes.geojson").read_text())["features"]) == 2
    project.removeMapLayer(alone.find("archiveLayer").currentLayer().id())
    project.write(str(tmp_path / "a.qgz"))
    project.clear()
    project.read(str(tmp_path / "a.qgz"))
    assert alone.settle().scenes == before.scenes and alone.layers("scenes")[0].featureCount() == 2
    alone.dock.results.open_plan(tmp_path / "plan.gpkg")
    assert alone.settle().archive == before.archive and ids(alone.press("replan")) == ids(before)
    alone.press("useInputs")
    assert alone.find("archiveLayer").currentLayer().featureCount() == 3 and alone.press("planCoverage").cost == 3


def test_a_doubtful_field_is_asked_about_and_the_answer_is_kept(alone, scenes, project, tmp_path, wait):
    alone.find("archiveLayer").setLayer(scenes((99, 103, 7), (99, 104, 5), fields=("Preis:double",)))
    alone.find("archive_since_utc").put(datetime(2020, 3, 29, 1, 30, tzinfo=timezone.utc))
    assert alone.press("planCoverage") is None
    choice = alone.dock.findChild(QComboBox, "meaning0")
    choice.setCurrentIndex(choice.findData("cost"))
    alone.dock.findChild(QDialog, "columnsDialog").accept()
    assert alone.settle().cost == 5
    state = alone.dock.form.state()
    project.write(str(tmp_path / "a.qgz"))
    project.clear()
    assert alone.find("archive_since_utc").get() is None
    project.read(str(tmp_path / "a.qgz"))
    assert alone.dock.form.state() == state and state["archive"]["columns"] == ["quotes:Preis=cost"]
    assert state["settings"]["archive_since_utc"] == "2020-03-29T01:30:00.000Z"


def test_with_satellites_the_headline_tells_archive_from_new(user, scenes):
    user.find("archiveLayer").setLayer(scenes((99, 101, "west", 1)))
    plan = user.press("planCoverage")
    tiles = {name.text(): value.text() for value, name in user.dock.results._headline._tiles[:3]}
    assert plan.strips and tiles["From the archive"] == "50.00%" and tiles["New"][:2] in ("49", "50")
    assert tabs(user)[:3] == ["Strips", "Scenes", "Orders"]
    user.find("archiveLayer").setLayer(None)
    assert user.press("planCoverage").archive is None and "Scenes" not in tabs(user)


def test_scenes_of_a_layer_become_the_results_of_ordered_strips(user, scenes):
    strip = user.press("planCoverage").strips[0]
    user.mark([strip.id], "ordered")
    row = strip.geometry.wkt, None, take_of(strip).start_utc.isoformat(), 3
    layer = scenes(row, fields=("datetime:string", "cloud_pct:double"))
    user.choose("readDeliveries")
    user.find("deliveriesLayer").setLayer(layer)
    assert [(one.id, one.status) for one in user.press("useDeliveries").history] == [(strip.id, "clear")]


def test_the_example_fills_the_form_with_made_up_scenes(user, yes):
    user.find("archiveExample").trigger()
    assert user.find("archiveLayer").currentLayer().name() == "Made-up scenes"
    plan = user.press("planCoverage")
    assert plan.target_met and plan.scenes and plan.strips
    user.press("loadExample")
    assert user.find("archiveLayer").currentLayer() is None


def test_a_search_makes_a_layer_that_is_planned_without_the_network(user, server, search, wait):
    dialog = search("Another STAC API", server.url)
    names = [user.find("catalogue").itemText(at) for at in range(3)]
    assert names == ["Earth Search", "Planetary Computer", "Copernicus Data Space"]
    assert not dialog.isVisible(), user.find("catalogueNotice").text()
    assert user.find("archiveLayer").currentLayer().featureCount() == 25 and len(server.searches) == 3
    assert user.find("archive_since_utc").get() == datetime(2026, 12, 1, tzinfo=timezone.utc)
    asked, plan = len(server.requests), user.press("planCoverage")
    assert len(plan.scenes) == 2 and not plan.strips and plan.scenes[0].scene.resolution_m == 10
    user.find("searchCatalogue").click()
    assert len(server.requests) == asked
    user.find("listCollections").click()
    wait(lambda: user.find("collections").count() == 2)


def test_a_search_of_hundreds_of_pages_comes_whole(user, server, search):
    """Replies then follow each other at the same place in memory."""
    server.items, server.page_size = [item(number) for number in range(400)], 1
    assert not search("Another STAC API", server.url).isVisible(), user.find("catalogueNotice").text()
    assert user.find("archiveLayer").currentLayer().featureCount() == 400


def test_a_date_that_is_not_set_says_so_however_often_it_is_cleared(user):
    field = user.find("archive_until_utc")
    user.find("archiveSection").setCollapsed(False)
    for value in (None, None, datetime(2026, 12, 1, tzinfo=timezone.utc), None, None):
        field.put(value)
        assert field.get() == value and field.text() == ("2026-12-01 00:00" if value else "No limit")


def test_a_search_that_fails_or_is_cancelled_keeps_nothing(user, server, search, wait):
    server.hook = lambda _, page: page["links"][0].update(body={"skip": 10})
    dialog = search("Another STAC API", server.url)
    assert "loop" in user.find("catalogueNotice").text() and dialog.isVisible()
    server.hook = lambda *_: (429, "", {"Retry-After": "100"})
    user.find("startSearch").click()
    wait(lambda: "is busy" in user.find("searchProgress").format())
    user.find("cancelSearch").click()
    wait(lambda: not dialog.runner.busy)
    assert "stopped" in user.find("catalogueNotice").text() and user.find("archiveLayer").currentLayer() is None


def test_a_saved_connection_logs_in_and_its_secrets_stay_out_of_the_project(user, server, search, project, tmp_path):
    manager, login = QgsApplication.authManager(), QgsAuthMethodConfig("Basic")
    assert manager.setMasterPassword("master", True)
    login.setName("ours")
    login.setConfigMap({"username": "me", "password": SECRET})
    assert manager.storeAuthenticationConfig(login)[0]
    saved = {"url": f"{server.url}?key={SECRET}", "authcfg": login.id(), "http-header": {"X-Key": SECRET}}
    try:
        for key, value in saved.items():
            QgsSettings().setValue(f"connections/stac/items/Ours/{key}", value)
        search("Ours")
    finally:
        QgsSettings().remove("connections/stac")
        manager.removeAuthenticationConfig(login.id())
    for request in server.requests:
        assert request.headers["Authorization"].startswith("Basic ")
        assert request.query["key"] == request.headers["X-Key"] == SECRET
    assert user.press("planCoverage").scenes and SECRET not in user.find("catalogueAddress").text()
    project.write(str(tmp_path / "a.qgz"))
    with zipfile.ZipFile(tmp_path / "a.qgz") as archive:
        assert not any(SECRET.encode() in archive.read(name) for name in archive.namelist())
    assert SECRET not in repr(user.dock.results.current_plan())
