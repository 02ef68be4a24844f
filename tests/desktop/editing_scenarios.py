"""Editing with the mouse in the real QGIS. These run inside it, and return what they saw."""

import runpy
from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsProject
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest

fill_form = runpy.run_path(str(Path(__file__).parents[1] / "benchmarks" / "ui_response.py"))["fill_form"]


def edit_and_save(desktop, case_file):
    fill_form(desktop, case_file)
    desktop.find("method").put("tg-gha")
    desktop.plan()
    _use_mercator(desktop)
    seen, view = {"planned": _state(desktop)}, desktop.canvas.viewport()

    desktop.click("editOnMap")
    desktop.settle()
    first = _plan(desktop).strips[0]
    QTest.mouseClick(view, Qt.MouseButton.LeftButton, pos=_pixel(desktop, first.centre_lon, first.centre_lat))
    QTest.keyClick(desktop.canvas, Qt.Key.Key_Delete)
    seen["deleted"] = _state(desktop)

    _tab(desktop, 2)
    desktop.click("findSpot")
    QTest.mouseClick(view, Qt.MouseButton.LeftButton, pos=_pixel(desktop, first.centre_lon, first.centre_lat))
    desktop.settle()
    for row in range(desktop.find("passTable").model().rowCount()):
        desktop.click_row("passTable", row)
        if desktop.find("passDetails").text().endswith("free"):
            break
    desktop.click("addStrip")
    seen["added"] = _state(desktop)

    _tab(desktop, 0)
    desktop.click("editOnMap")
    desktop.settle()
    added = _plan(desktop).strips[-1]
    middle = _pixel(desktop, added.centre_lon, added.centre_lat)
    desktop.drag(middle, middle + QPoint(250 if added.roll_deg < 0 else -250, 0))
    seen["dragged"] = _state(desktop)
    seen["remark"] = desktop.find("planNotice").text()
    desktop.click("undoEdit")
    seen["undone"] = _state(desktop)
    desktop.drag(middle, middle + QPoint(20, 0), release=False)
    QTest.keyClick(desktop.canvas, Qt.Key.Key_Escape)
    QTest.mouseRelease(view, Qt.MouseButton.LeftButton, pos=middle)
    seen["given up"] = _state(desktop)
    end = _pixel(desktop, added.to_lon, added.to_lat)
    desktop.drag(end, end + (middle - end) / 2)
    seen["shortened"] = _state(desktop)

    desktop.click_row("stripTable", 4)
    desktop.click("showBackups")
    desktop.settle()
    desktop.click("swapBackup")
    seen["swapped"] = _state(desktop, "swapped")

    desktop.click("replan")
    seen["replanned"] = _state(desktop, "replanned")
    QTest.keyClick(desktop.find("runChoice"), Qt.Key.Key_Up)
    QgsProject.instance().write(str(desktop.folder / "project.qgz"))
    return seen


def reopen_and_edit(desktop):
    desktop.iface.addProject(str(desktop.folder / "project.qgz"))
    desktop.pause(0.2)
    seen = {"reopened": _state(desktop)}
    desktop.click_row("stripTable", 0)
    desktop.click("deleteStrips")
    return {**seen, "deleted": _state(desktop)}


def steer(desktop, case_file):
    fill_form(desktop, case_file)
    desktop.plan()
    _use_mercator(desktop)
    seen = {"planned": _state(desktop)}
    desktop.click("editOnMap")
    desktop.click_row("stripTable", 0)
    desktop.settle()
    tool = desktop.canvas.mapTool()
    for grip, shift in (("turn", QPoint(40, 25)), ("start", QPoint(12, 12))):
        held = tool.grips()[grip].toPoint()
        desktop.drag(held, held + shift)
        seen[grip] = _state(desktop)
    held = ((tool.grips()["start"] + tool.grips()["end"]) / 2).toPoint()
    desktop.drag(held, held + QPoint(30, -20))
    seen["body"] = _state(desktop, "steered")
    return seen


def _plan(desktop):
    return desktop.dock.results.current_plan()


def _tab(desktop, index):
    desktop.click_tab("resultTabs", index)
    desktop.settle()


def _use_mercator(desktop):
    QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    desktop.pause(0.1)
    desktop.click("zoomToPlan")


def _pixel(desktop, lon, lat):
    project = QgsProject.instance()
    return desktop.pixel(
        *QgsCoordinateTransform(QgsCoordinateReferenceSystem("EPSG:4326"), project.crs(), project).transform(lon, lat)
    )


def _state(desktop, folder=None):
    desktop.settle()
    plan = _plan(desktop)
    if folder:
        desktop.module("core.outputs.files").write_plan(plan, desktop.folder / folder)
    group = next(node for node in QgsProject.instance().layerTreeRoot().findGroups() if node.isVisible())
    layers = {node.layer().customProperty("strip_planner/table"): node.layer() for node in group.findLayers()}

    def command(take):
        return [take.satellite, str(take.start_utc), str(take.end_utc), take.roll_deg]

    return {
        "strips": [command(strip) for strip in plan.strips],
        "shapes": [[s.centre_lon, s.centre_lat, s.azimuth_deg, s.length_km] for s in plan.strips],
        "locked": sorted(command(strip) for strip in plan.strips if strip.locked),
        "coverage": plan.rates.area_coverage,
        "drawn_rolls": [feature["roll_deg"] for feature in layers["strips"].getFeatures()],
        "drawn_gaps": sum(feature["area_km2"] for feature in layers["gaps"].getFeatures()) / plan.region_km2,
    }
