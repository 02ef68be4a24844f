"""The dialog that asks what a table's columns are."""

import json

import pytest
from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtWidgets import QFileDialog

from strip_planner.ui.sources.columns_dialog import ColumnsDialog
from strip_planner.ui.sources.region import RegionSource


@pytest.fixture
def asked(dock, wait, tmp_path, monkeypatch):
    """Write a table, have it opened, and give the parts of the dialog by name."""

    def asked(text, open_it):
        path = tmp_path / "t.csv"
        path.write_text(text, "utf-8")
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], ""))
        open_it(str(path))
        wait(lambda: any(dialog.isVisible() for dialog in dock.findChildren(ColumnsDialog)))
        dialog = next(dialog for dialog in dock.findChildren(ColumnsDialog) if dialog.isVisible())
        return lambda name: dialog.findChild(QObject, name)

    return asked


def pick(box, value):
    assert box.findData(value) >= 0
    box.setCurrentIndex(box.findData(value))


def test_a_column_that_may_change_the_plan_needs_a_choice(dock, find, asked, wait):
    text = "name,Altitude (m),LTDN,swath_km,Tilt,Owner\n<b>A</b>,600000,10:30,20,0.5,us\n"
    part = asked(text, lambda _: find("addTableFile").trigger())
    assert part("columnsGrid").item(2, 0).text() == "<b>A</b>" and part("unit1").currentData() == "m"
    assert (part("meaning4").currentData(), part("meaning5").currentData()) == (None, "ignore")
    assert not part("readTable").isEnabled()
    pick(part("meaning4"), "swath_km")
    assert not part("readTable").isEnabled() and "Two columns mean “Swath”" in part("columnsStatus").text()
    pick(part("meaning4"), "max_roll_deg")
    pick(part("unit4"), "rad")
    part("readTable").click()
    wait(dock.form.satellites.rows)
    [satellite] = dock.form.satellites.satellites()
    assert (satellite.altitude_km, round(satellite.max_roll_deg, 2)) == (600, 28.65)
    assert not find("satelliteNotice").text()


def test_cancelling_leaves_the_form_as_it_was(dock, find, asked, project):
    part = asked("Breite,Länge\n49,6\n", lambda _: find("openRegionFile").trigger())
    assert not part("readTable").isEnabled()
    part("readTable").window().reject()
    assert not project.mapLayers() and not find("regionNotice").text()


def test_sites_keep_their_attributes_and_remarks_in_a_saved_project(
    open_dock, dock, find, asked, wait, project, tmp_path
):
    part = asked("name,lat,lon,Rang & Nr.\n#old,1,1,1\nA,49,6,3\n", lambda _: find("openRegionFile").trigger())
    part("readTable").click()
    wait(find("regionLayer").currentLayer)
    assert project.write(str(tmp_path / "p.qgz")) and project.read(str(tmp_path / "p.qgz"))
    region = RegionSource(find("regionLayer").currentLayer(), priority_field="Rang & Nr.", buffer_km=1).read()
    assert [(area.name, area.priority) for area in region.areas] == [("A", 3)] and "comments" in region.warnings[0]


def test_what_was_said_of_a_cloud_table_is_stored_and_can_be_changed(dock, find, asked, wait):
    def cloud_pct():
        return dock.form.ground.clouds.source().read(None, None, None).cloud_pct.item()

    find("cloudSource").choose("file")
    text = "time,lon,lat,tcc\n2027-05-01,6,49,1\n"
    for unit, percentage, open_it in (
        ("okta", 12.5, find("cloudFile").setFilePath),
        ("fraction", 100, lambda _: find("cloudColumns").click()),
    ):
        part = asked(text, open_it)
        pick(part("unit3"), unit)
        part("readTable").click()
        wait(lambda unit=unit: unit in str(dock.form.state()["ground"]["cloud_columns"]))
        stored = json.loads(json.dumps(dock.form.state()))
        dock.form.restore({})
        dock.form.restore(stored)
        assert cloud_pct() == percentage


def test_accepting_the_dialog_does_not_vouch_for_a_doubtful_unit(dock, find, asked, wait):
    find("cloudSource").choose("file")
    text = "time,lon,lat,cloud_pct,Owner\n2027-05-01,6,49,0.75,us\n"
    part = asked(text, find("cloudFile").setFilePath)
    assert part("unit3").currentData() == "%"
    part = asked(text, lambda _: part("readTable").click())
    assert not part("readTable").isEnabled() and "Choose the unit" in part("columnsStatus").text()
    assert part("unit3").styleSheet() and not part("meaning3").styleSheet()
    pick(part("unit3"), "%")
    part("readTable").click()
    wait(lambda: dock.form.state()["ground"]["cloud_columns"])
    part = asked(text, lambda _: find("cloudColumns").click())
    assert part("readTable").window().said().said["cloud_pct"].unit == "%"
    assert dock.form.ground.clouds.source().read(None, None, None).cloud_pct.item() == 0.75
    part("readTable").window().reject()


def test_statuses_under_other_headers(user, asked, wait):
    first = user.press("planCoverage").strips[0].id
    part = asked(f"Nr;Stand\n{first};ordered\n", lambda _: user.choose("readStatuses"))
    pick(part("meaning0"), "id")
    pick(part("meaning1"), "status")
    part("readTable").click()
    wait(lambda: any(strip.status == "ordered" for strip in user.settle().strips))
    assert [strip.id for strip in user.settle().strips if strip.status == "ordered"] == [first]
