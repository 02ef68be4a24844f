"""Take the pictures in docs/images from the real QGIS window."""

from __future__ import annotations

import shutil
import tempfile
from datetime import timedelta
from pathlib import Path
from typing import Any


def tour(desktop: Any) -> None:
    _open(desktop)
    desktop.screenshot("empty.png", desktop.dock)
    desktop.click("loadExample")
    desktop.screenshot("set-up.png", desktop.dock)
    desktop.plan()
    desktop.screenshot("plan.png")
    _forecast(desktop)

    desktop.click_tab("dockTabs", 0)
    desktop.click("compareGoals")
    desktop.settle(600)
    desktop.screenshot("goals.png", desktop.dock)
    desktop.dock.goals.forget()  # its tab is no part of the next pictures

    desktop.find("time_limit_s").put(20)
    desktop.start_planning()
    desktop.wait(lambda: desktop.dock.runner.progress[0] > 0.35)
    desktop.screenshot("running.png", desktop.dock)
    desktop.click("cancelPlanning")
    desktop.settle()
    desktop.screenshot("stopped.png", desktop.dock)

    desktop.find("time_limit_s").put(None)
    desktop.find("calculation_km").put(0.001)
    desktop.plan()
    desktop.screenshot("error.png", desktop.dock)

    desktop.find("calculation_km").put(None)
    start = desktop.find("start_utc").get()
    desktop.find("start_utc").put(start + timedelta(hours=12))
    desktop.find("end_utc").put(start + timedelta(hours=18))  # night in Sichuan
    desktop.plan()
    desktop.screenshot("empty-plan.png", desktop.dock)


def choices(desktop: Any) -> None:
    _open(desktop)
    desktop.find("cityExample").trigger()
    desktop.plan()
    desktop.screenshot("agile.png")

    def type_a_line(dialog: Any) -> None:
        desktop.find("coordinates").setPlainText("51.47°N 0.45°W\n51.49°N 0.19°W\n51.50°N 0.05°E")
        desktop.find("coordinateShape").setCurrentIndex(desktop.find("coordinateShape").findData("line"))
        desktop.screenshot("coordinates.png", dialog)
        dialog.accept()

    desktop.dock.tabs.setCurrentIndex(0)
    desktop.on_dialog(type_a_line)
    desktop.find("typeCoordinates").trigger()
    desktop.screenshot("buffer.png", desktop.dock.form.region)

    _columns(desktop)

    desktop.find("ground_height_m").put(1_200)
    desktop.find("cloud_pct").put(40)
    desktop.find("seamlessMosaic").setChecked(True)
    desktop.find("max_off_nadir_deg").put(20)
    for name in ("ground", "limits"):
        desktop.find(f"{name}Section").setCollapsed(False)
        desktop.screenshot(f"{name}.png", desktop.find(f"{name}Section"))


def example(desktop: Any, name: str) -> None:
    _open(desktop)
    desktop.click("loadExample")
    desktop.plan()
    desktop.find("resultTabs").setCurrentIndex(3)
    desktop.screenshot(name)


def orders(desktop: Any) -> None:
    _open(desktop)
    desktop.click("loadExample")
    editor = desktop.dock.form.satellites
    prices = {"billing": "ordered", "min_order_km2": "100"}  # made up, for the picture
    rows = editor.rows()
    editor.set_rows([{**row, **prices, "price_per_km2": "2" if "KF" in row["name"] else "6"} for row in rows])
    desktop.plan()
    desktop.click_tab("resultTabs", 1)
    desktop.click_row("orderTable", 2)
    desktop.screenshot("orders.png")
    desktop.click("exportOrders")
    desktop.screenshot("order-export.png", desktop.find("orderDialog"))
    desktop.find("orderDialog").reject()
    desktop.click_tab("resultTabs", 4)
    desktop.screenshot("cost-chart.png", desktop.dock)


def archive(desktop: Any) -> None:
    _open(desktop)
    desktop.find("archiveExample").trigger()
    desktop.pause(0.2)
    desktop.dock.form.ensureWidgetVisible(desktop.find("archiveHint"))
    desktop.screenshot("archive-set-up.png")
    desktop.click("searchCatalogue")
    desktop.screenshot("catalogue.png", desktop.find("catalogueDialog"))
    desktop.find("catalogueDialog").reject()
    desktop.plan()
    desktop.click_tab("resultTabs", 1)
    desktop.screenshot("archive.png")


def _columns(desktop: Any) -> None:
    from qgis.PyQt.QtWidgets import QDialog, QFileDialog

    table = desktop.folder / "fleet.csv"
    rows = (
        "Mission;Altitude (m);LTAN;Swath (km);Tilt;Operator",
        "Kea;600000;22:30;20;30;Us",
        "Tui;540000;13:30;60;15;Them",
    )
    table.write_text("\n".join(rows), "utf-8")
    QFileDialog.getOpenFileName = lambda *_: (str(table), "")
    desktop.find("addTableFile").trigger()
    desktop.wait(lambda: desktop.window.findChild(QDialog, "columnsDialog"))
    desktop.screenshot("columns.png", desktop.find("columnsDialog"))
    desktop.find("columnsDialog").reject()


def _forecast(desktop: Any) -> None:
    def answer(dialog: Any) -> None:
        desktop.find("forecastCloud").put(50)
        dialog.accept()

    desktop.find("resultTabs").setCurrentWidget(desktop.find("forecastPage"))
    desktop.on_dialog(answer)
    desktop.click("askForecast")
    desktop.wait(desktop.find("fanChart").isVisible, 600)
    desktop.settle()
    desktop.screenshot("forecast.png")
    desktop.find("resultTabs").setCurrentIndex(0)


def _open(desktop: Any) -> None:
    desktop.find("Browser").hide()
    desktop.open_dock()


def main() -> None:
    from . import ROOT, campaign_pictures, desktop, editing_pictures  # late: QGIS runs this file outside its package

    with tempfile.TemporaryDirectory() as scratch:
        desktop.run(__file__, "tour", Path(scratch, "tour"), timeout_s=900)
        desktop.run(__file__, "choices", Path(scratch, "choices"))
        desktop.run(__file__, "orders", Path(scratch, "orders"))
        desktop.run(__file__, "archive", Path(scratch, "archive"))
        editing_pictures.take(Path(scratch))
        campaign_pictures.take(Path(scratch))
        dark_chinese: dict[str, Any] = {"language": "zh-Hans", "theme": "Night Mapping"}
        desktop.run(__file__, "example", Path(scratch, "dark"), arguments={"name": "chinese-dark.png"}, **dark_chinese)
        for picture in sorted(Path(scratch).glob("*/*.png")):
            print(shutil.copy(picture, ROOT / "docs" / "images"))


if __name__ == "__main__":
    main()
