"""Three weeks of one campaign beside a second region's plans, with the mouse, in the real QGIS window.

Each week is one start of QGIS. It takes a picture of each state and returns what it saw, for the docs and the tests.
"""

from __future__ import annotations

import shutil
from datetime import timedelta
from pathlib import Path
from typing import Any

WEEKS = ("week_1", "week_2", "week_3")
_IN_DOCS = {
    "2b-results.png": "campaign-results.png",
    "2d-dialog.png": "campaign-dialog.png",
    "2e-carried.png": "campaign.png",
}
_CHENGDU = [(103.2, 30.0), (104.9, 30.0), (104.9, 31.4), (103.2, 31.4)]


class _User:
    def __init__(self, desktop: Any, reopen: bool) -> None:
        self.desktop, self.seen = desktop, dict[str, Any]()
        self._project = str(desktop.folder / "campaign.qgz")
        desktop.find("Browser").hide()
        if reopen:
            desktop.iface.addProject(self._project)
        if not desktop.dock.isVisible():
            desktop.open_dock()
        desktop.settle()

    @property
    def plan(self) -> Any:
        return self.desktop.dock.results.current_plan()

    def ids(self, status: str) -> list[int]:
        """In time order."""
        return [one.id for one in sorted(self.plan.all_strips, key=lambda one: one.start_utc) if one.status == status]

    def select(self, ids: list[int]) -> None:
        from qgis.PyQt.QtCore import Qt

        keys = Qt.KeyboardModifier
        for count, strip_id in enumerate(ids):
            row = [strip.id for strip in self.plan.all_strips].index(strip_id)
            self.desktop.click_row("stripTable", row, keys.ControlModifier if count else keys.NoModifier)

    def choose(self, entry: str, picture: str = "") -> None:
        """From the Status menu."""
        self.desktop.on_menu(entry, look=(lambda menu: self.desktop.screenshot(picture, menu)) if picture else None)
        self.desktop.click("setStatus")
        self.desktop.pause(0.2)
        self.desktop.settle()

    def mark(self, ids: list[int], status: str, picture: str = "") -> None:
        self.select(ids)
        self.choose(status, picture)

    def mark_on_map(self, strip_id: int, status: str) -> None:
        from qgis.PyQt.QtCore import Qt
        from qgis.PyQt.QtTest import QTest

        desktop, strip = self.desktop, next(strip for strip in self.plan.all_strips if strip.id == strip_id)
        desktop.iface.actionPan().trigger()
        desktop.on_menu(f"strip{strip_id}", status)
        middle = desktop.pixel(strip.centre_lon, strip.centre_lat)
        QTest.mouseClick(desktop.canvas.viewport(), Qt.MouseButton.RightButton, pos=middle)
        desktop.pause(0.2)
        desktop.settle()

    def show(self, number: int) -> None:
        from qgis.PyQt.QtCore import Qt
        from qgis.PyQt.QtTest import QTest

        self.desktop.click("runChoice")
        self.desktop.pause(0.6)  # or Qt takes the next click for half of a double click
        view = self.desktop.find("runChoice").view()
        place = view.visualRect(view.model().index(number - 1, 0)).center()
        QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=place)
        self.desktop.settle()

    def carry(self, days: int, picture: str) -> None:
        desktop, start_utc = self.desktop, self.plan.settings.start_utc
        desktop.click("carryForward")
        desktop.find("carryStart").put(start_utc + timedelta(days=days))
        desktop.screenshot(picture, desktop.find("carryDialog"))
        desktop.click("startCarrying")
        desktop.settle()

    def look(self, name: str) -> None:
        desktop, results = self.desktop, self.desktop.dock.results
        desktop.settle()
        desktop.screenshot(f"{name}.png")
        notices = desktop.dock.findChildren(desktop.module("ui.widgets.notice").Notice)
        self.seen[name] = {
            "shown": results.runs.current.number,
            "plans": [_facts(run.plan) for run in results.runs.all],
            "told": [message.text for message in results.notices.messages()],
            "notices": sum(notice.isVisible() for notice in notices),
            "window": [desktop.window.width(), desktop.window.height()],
        }

    def save(self) -> dict[str, Any]:
        from qgis.core import QgsProject

        QgsProject.instance().write(self._project)
        return self.seen


def week_1(desktop: Any) -> dict[str, Any]:
    """Plan Sichuan and order most of it. Plan a second region, which must keep clear of those orders."""
    user = _User(desktop, reopen=False)
    desktop.click("loadExample")
    desktop.plan()
    user.look("1a-planned")
    planned = user.ids("planned")
    user.mark(planned[:-3], "ordered", "1b-menu.png")
    user.look("1c-ordered")
    desktop.click_tab("dockTabs", 0)
    user.look("1d-form")
    desktop.draw_polygon(_CHENGDU)
    desktop.plan()
    user.select([1])
    desktop.click("lockStrips")
    user.look("1e-second-region")
    user.show(1)
    user.look("1f-back")
    return user.save()


def week_2(desktop: Any) -> dict[str, Any]:
    """Four days have flown. Record what came back, draw a cloud, and carry the plan forward."""
    user = _User(desktop, reopen=True)
    user.look("2a-reopened")
    due_utc = user.plan.settings.start_utc + timedelta(days=4)
    flown = [one for one in user.plan.strips if one.status == "ordered" and one.start_utc < due_utc]
    widest, cloudy, *clear, _ = sorted(flown, key=lambda strip: -strip.gained_km2)  # the last is not back yet
    user.mark([widest.id, *(strip.id for strip in clear)], "clear")
    user.mark_on_map(cloudy.id, "cloudy")
    user.choose("drawMask")
    lon, lat = widest.centre_lon, widest.centre_lat
    desktop.click_corners([(lon - 0.9, lat), (lon - 0.3, lat + 0.8), (lon + 0.8, lat + 0.5), (lon + 0.5, lat - 0.7)])
    user.look("2b-results")
    user.carry(4, "2d-dialog.png")
    user.look("2e-carried")
    desktop.click("planNoticeMore")
    desktop.screenshot("2e-messages.png", desktop.find("messageList"))
    desktop.find("messageList").reject()
    user.mark(user.ids("planned"), "ordered")
    user.show(2)
    desktop.click("replan")
    user.look("2f-second-region")
    user.show(3)
    user.look("2g-ordered")
    return user.save()


def week_3(desktop: Any) -> dict[str, Any]:
    """Everything comes back clear, by a file."""
    user = _User(desktop, reopen=True)
    user.look("3a-reopened")
    path = desktop.folder / "back.csv"
    path.write_text("".join(["id,status\n", *(f"{strip_id},clear\n" for strip_id in user.ids("ordered"))]))

    def open_file(dialog: Any) -> None:
        from qgis.PyQt.QtCore import QMetaObject
        from qgis.PyQt.QtWidgets import QLineEdit

        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        QMetaObject.invokeMethod(dialog, "accept")

    desktop.on_dialog(open_file)
    user.choose("readStatuses")
    user.look("3b-results")
    user.carry(10, "3c-dialog.png")
    desktop.click_tab("resultTabs", 4)
    user.look("3d-done")
    desktop.export("report.html")
    return user.save()


def _facts(plan: Any) -> dict[str, Any]:
    return {
        "region": plan.region.areas[0].geometry.bounds,
        "strips": [[s.id, s.status, s.locked, s.satellite, s.start_utc.timestamp()] for s in plan.all_strips],
        "masked": [strip.id for strip in plan.history if strip.clouded is not None],
        "acquired": plan.rates.acquired_coverage,
        "awaited": plan.rates.awaited_coverage,
        "met": bool(plan.target_met),
    }


def take(scratch: Path) -> None:
    from . import desktop  # late, since QGIS runs this file outside its package

    folder = scratch / "campaign" / "weeks"
    for week in WEEKS[:2]:
        desktop.run(__file__, week, folder)
    for name, title in _IN_DOCS.items():
        shutil.copy(folder / name, folder.parent / title)
