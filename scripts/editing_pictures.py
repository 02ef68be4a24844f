"""The pictures of docs/editing.md, from the real QGIS window."""

from __future__ import annotations

from pathlib import Path
from typing import Any


def tour(desktop: Any) -> None:
    desktop.find("Browser").hide()
    desktop.open_dock()
    _province(desktop)
    _city(desktop)


def _province(desktop: Any) -> None:
    from qgis.PyQt.QtCore import QPoint, Qt
    from qgis.PyQt.QtTest import QTest

    view, left, tabs = desktop.canvas.viewport(), Qt.MouseButton.LeftButton, desktop.find("resultTabs")
    desktop.click("loadExample")
    desktop.plan()
    strips = desktop.dock.results.current_plan().strips
    strip = max((strip for strip in strips if strip.width_km < 100), key=lambda strip: strip.gained_km2)
    middle = desktop.pixel(strip.centre_lon, strip.centre_lat)

    desktop.click_row("stripTable", strip.number - 1)
    desktop.click("showBackups")
    desktop.settle()
    desktop.screenshot("edit-backups.png")
    desktop.click("showBackups")
    desktop.click("typeNumbers")
    desktop.settle()
    desktop.find("typed_roll_deg").setText("50")
    desktop.screenshot("edit-numbers.png", desktop.find("stripNumbers"))
    desktop.find("stripNumbers").reject()

    desktop.click("editOnMap")
    desktop.settle()
    desktop.drag(middle, middle + QPoint(170, 0), release=False)
    desktop.screenshot("edit-drag.png")
    QTest.keyClick(desktop.canvas, Qt.Key.Key_Escape)
    QTest.mouseRelease(view, left, pos=middle)

    desktop.click("deleteStrips")
    desktop.settle()
    tabs.setCurrentIndex(2)
    desktop.click("findSpot")
    QTest.mouseClick(view, left, pos=middle)
    desktop.settle()
    desktop.click_row("passTable", 0)
    desktop.screenshot("edit-passes.png")
    tabs.setCurrentIndex(0)


def _city(desktop: Any) -> None:
    from qgis.PyQt.QtCore import QPoint

    desktop.find("cityExample").trigger()
    desktop.plan()
    desktop.click("editOnMap")
    desktop.click_row("stripTable", 0)
    desktop.settle()
    handle = desktop.canvas.mapTool().grips()["turn"].toPoint()
    desktop.drag(handle, handle + QPoint(50, 50), release=False)
    desktop.screenshot("edit-turn.png")


def take(scratch: Path) -> None:
    from . import desktop  # late, since QGIS runs this file outside its package

    desktop.run(__file__, "tour", scratch / "editing")
