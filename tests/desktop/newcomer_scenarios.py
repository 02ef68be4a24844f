"""A newcomer's whole job in the real QGIS window: archive, plan, orders, and a second week after a restart."""

import runpy
from datetime import datetime, timedelta, timezone
from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QMetaObject, Qt, QTimer
from qgis.PyQt.QtWidgets import QLineEdit

STAC = runpy.run_path(str(Path(__file__).parents[1] / "samples" / "stac_server.py"))
START = datetime(2027, 1, 3, tzinfo=timezone.utc)


def week_1(desktop):
    """The catalogue has clear scenes of the west, and cloudy ones of the east."""
    desktop.find("Browser").hide()
    desktop.open_dock()
    desktop.type_coordinates("west=10 south=45 east=12 north=46")
    desktop.add_presets("SPOT 6")
    editor = desktop.dock.form.satellites
    editor.set_rows([{**row, "price_per_km2": "4"} for row in editor.rows()])
    desktop.find("start_utc").put(START)
    desktop.find("end_utc").put(START + timedelta(days=7))
    _search(desktop)
    desktop.find("goal").put("cheapest")
    desktop.screenshot("1-form.png")
    desktop.plan()
    seen = {"planned": _look(desktop, "2-planned")}

    _open_tab(desktop, "Scenes")
    desktop.click_row("sceneTable", 0)
    desktop.click("ruleOutScenes")
    seen["ruled_out"] = _look(desktop, "3-ruled-out")
    desktop.click("replan")
    seen["replanned"] = _look(desktop, "4-replanned")

    _open_tab(desktop, "Orders")
    desktop.click("exportOrders")
    desktop.find("markOrdered").setChecked(True)
    desktop.screenshot("5-export.png", desktop.find("orderDialog"))
    QTimer.singleShot(
        0, lambda: desktop.on_dialog(lambda dialog: _choose_file(dialog, desktop.folder / "orders.geojson"))
    )
    desktop.click("writeOrders")
    desktop.wait(lambda: all(order.status == "ordered" for order in _plan(desktop).orders))
    seen["ordered"] = _look(desktop, "6-ordered")
    QgsProject.instance().write(str(desktop.folder / "job.qgz"))
    return seen


def week_2(desktop):
    """All comes back clear, but for one order of a new image. The server is gone."""
    desktop.find("Browser").hide()
    desktop.iface.addProject(str(desktop.folder / "job.qgz"))
    if not desktop.dock.isVisible():
        desktop.open_dock()
    seen = {"reopened": _look(desktop, "7-reopened")}
    _open_tab(desktop, "Orders")
    cloudy = next(order.id for order in _plan(desktop).orders if not order.scene)
    _mark(desktop, [order.id for order in _plan(desktop).orders if order.id != cloudy], "clear")
    _mark(desktop, [cloudy], "cloudy")
    seen["back"] = _look(desktop, "8-back")
    desktop.click("carryForward")
    desktop.find("carryStart").put(START + timedelta(days=7))
    desktop.click("startCarrying")
    seen["carried"] = _look(desktop, "9-carried")
    desktop.export("report.html")
    return seen


def _search(desktop):
    places = [(9.9 + 0.5 * column, 44.9 + 0.6 * row) for column in range(4) for row in range(2)]
    with STAC["serving"]() as server:
        for price in (1, 2):
            for west, south in places:
                own = {"eo:cloud_cover": 3 if west < 10.5 else 60, "price_per_km2": price, "gsd": 1.5}
                own["datetime"] = (START - timedelta(days=1 + len(server.items))).isoformat()
                server.items.append(STAC["item"](len(server.items), west, south, 0.65, **own))
        desktop.find("archiveSection").setCollapsed(False)
        desktop.pause(0.2)
        desktop.dock.form.ensureWidgetVisible(desktop.find("archiveHint"))
        desktop.click("searchCatalogue")
        desktop.find("catalogue").setCurrentText("Another STAC API")
        desktop.find("catalogueAddress").setText(server.url)
        desktop.find("search_archive_since_utc").put(START - timedelta(days=90))
        desktop.screenshot("0-search.png", desktop.find("catalogueDialog"))
        desktop.click("startSearch")
        desktop.wait(desktop.find("archiveLayer").currentLayer)


def _plan(desktop):
    return desktop.dock.results.current_plan()


def _open_tab(desktop, title):
    tabs = desktop.find("resultTabs")
    desktop.click_tab("resultTabs", [tabs.tabText(at) for at in range(tabs.count())].index(title))


def _choose_file(dialog, path):
    dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
    QMetaObject.invokeMethod(dialog, "accept")


def _mark(desktop, ids, status):
    rows, keys = [order.id for order in _plan(desktop).all_orders], Qt.KeyboardModifier
    for count, key in enumerate(ids):
        desktop.click_row("orderTable", rows.index(key), keys.ControlModifier if count else keys.NoModifier)
    desktop.on_menu(status)
    desktop.click("setOrderStatus")
    desktop.pause(0.2)
    desktop.settle()


def _look(desktop, name):
    desktop.settle()
    desktop.screenshot(f"{name}.png")
    plan = _plan(desktop)
    return {
        "scenes": [chosen.scene.id for chosen in plan.scenes],
        "orders": {order.id: [order.status, order.scene, order.area_km2] for order in plan.all_orders},
        "cost": plan.cost,
        "met": bool(plan.target_met),
        "acquired": plan.rates.acquired_coverage,
        "told": [message.text for message in desktop.dock.results.notices.messages()],
        "window": [desktop.window.width(), desktop.window.height()],
    }
