"""What a user does in the real QGIS. These run inside it, and return what they saw."""

import sys

import qgis.utils
from qgis.core import (
    Qgis,
    QgsApplication,
    QgsNetworkAccessManager,
    QgsNetworkRequestParameters,
    QgsProject,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QMetaObject, Qt
from qgis.PyQt.QtWidgets import QDockWidget, QLineEdit, QListView, QScrollArea, QToolButton


def example(desktop):
    requests = []
    created = QgsNetworkAccessManager.instance().requestAboutToBeCreated[QgsNetworkRequestParameters]
    created.connect(lambda sent: requests.append(sent.request().url().toString()))
    desktop.find("ProcessingToolbox").show()
    desktop.open_dock()
    desktop.click("loadExample")
    desktop.plan()
    return {
        **_seen(desktop),
        "sgp4": sys.modules["sgp4"].__file__,
        "action": desktop.find("stripPlannerAction").text(),
        "algorithm": _has_algorithm(),
        "window": [desktop.window.width(), desktop.window.height()],
        "requests": requests,
    }


def compare_goals(desktop):
    """The example's goals, and one of their plans taken."""
    desktop.open_dock()
    desktop.click("loadExample")
    desktop.find("time_limit_s").put(1)
    desktop.pause(0.3)
    widths = [desktop.dock.width()]
    desktop.click("compareGoals")
    desktop.settle()
    desktop.pause(0.3)
    sheet = desktop.find("goalsPage").findChild(QScrollArea)
    scrolls = [bar.maximum() for bar in (sheet.horizontalScrollBar(), sheet.verticalScrollBar())]
    widths.append(desktop.dock.width())
    desktop.click("soonestTake")
    desktop.settle()
    return {
        **_seen(desktop),
        "goal": desktop.dock.results.current_plan().settings.goal,
        "scrolls": scrolls,
        "widths": widths,
    }


def version(desktop):
    return Qgis.version()


def first_screen(desktop):
    """Whether the form scrolls, in each state that a new user meets first."""
    desktop.find("ProcessingToolbox").show()
    desktop.open_dock()
    scrolls = []
    for step in (lambda: None, desktop.find("loadExample").click, desktop.find("cityExample").trigger):
        step()
        desktop.pause(0.5)
        scrolls.append(desktop.dock.form.verticalScrollBar().maximum())
    desktop.type_coordinates("51.5°N 0.1°W")
    desktop.wait(desktop.find("regionNotice").isVisible)
    desktop.pause(0.2)
    scrolls.append(desktop.dock.form.verticalScrollBar().maximum())
    return {"scrolls": scrolls, "window": [desktop.window.width(), desktop.window.height()]}


def processing_dialog(desktop):
    """Tick a preset, give an extent, and run with all else as the dialog opens."""
    import processing

    dialog = processing.createAlgorithmDialog("stripplanner:plancoverage", {"EXTENT": "6,7,49,50 [EPSG:4326]"})
    dialog.show()
    dialog.mainWidget().wrappers["PRESETS"].wrappedWidget().findChild(QToolButton).click()
    desktop.pause(0.3)
    (choices,) = (view.model() for view in dialog.findChildren(QListView) if view.isVisible())
    choices.item(0).setCheckState(Qt.CheckState.Checked)
    dialog.runButton().click()
    desktop.wait(dialog.results)
    layers = [layer.featureCount() for layer in QgsProject.instance().mapLayers().values()]
    return {"layers": layers, **{name: dialog.results()[name] for name in ("STRIPS", "TARGET_MET", "WARNINGS")}}


def draw_plan_export_save(desktop):
    desktop.open_dock()
    desktop.click("drawPolygon")  # brings the world map
    desktop.click("drawPolygon")
    desktop.pause(0.3)
    desktop.canvas.setExtent(QgsRectangle(4, 44, 14, 52))
    desktop.draw_polygon([(7, 46), (11, 46.5), (10, 49), (7.5, 48.5)])
    desktop.add_presets("Sentinel-2")
    desktop.find("start_utc").put(desktop.module("core.inputs.parsing.text").parse_time("2027-03-28T02:30"))
    desktop.find("end_utc").put(desktop.module("core.inputs.parsing.text").parse_time("2027-04-08T00:00"))
    desktop.find("target_pct").put(98.5)
    desktop.plan()
    colour_by = desktop.find("colourBy")
    colour_by.setCurrentIndex(colour_by.findData("day"))
    for action in desktop.find("exportPlan").menu().actions()[1:]:
        desktop.on_dialog(lambda dialog, action=action: _save_as(dialog, desktop.folder / f"plan{action.data()}"))
        action.trigger()
        desktop.settle()
    QgsProject.instance().write(str(desktop.folder / "project.qgz"))
    return _seen(desktop)


def reopen(desktop):
    desktop.iface.addProject(str(desktop.folder / "project.qgz"))
    desktop.settle()
    restored, dirty = _seen(desktop), QgsProject.instance().isDirty()
    desktop.plan()
    replanned = _seen(desktop)["strips"]
    desktop.iface.newProject(False)
    desktop.dock.results.open_plan(desktop.folder / "plan.gpkg")
    desktop.settle()
    return {"restored": restored, "dirty": dirty, "replanned": replanned, "opened": _seen(desktop)["strips"]}


def twenty_tasks(desktop):
    import pyproj

    desktop.open_dock()
    desktop.click("loadExample")
    desktop.find("method").put("tg-gha")
    desktop.find("max_strips").put(5)
    outcomes = []
    desktop.dock.runner.succeeded.connect(lambda prepared: outcomes.append(len(prepared.plan.strips)))
    desktop.dock.runner.failed.connect(lambda error: outcomes.append(type(error).__name__))
    for number in range(20):
        desktop.start_planning()
        if number % 2:
            desktop.wait(
                lambda part=number / 100: desktop.dock.runner.progress[0] >= part or not desktop.dock.runner.busy
            )
            desktop.dock.runner.cancel()
        desktop.settle()
    return {"outcomes": outcomes, "pyproj": pyproj.__version__, "sgp4": sys.modules["sgp4"].__file__}


def unload_during_a_run(desktop):
    desktop.open_dock()
    desktop.click("loadExample")
    desktop.find("method").put("tg-gha")
    desktop.plan()
    desktop.find("method").put("tg-gha-plus")
    desktop.find("time_limit_s").put(600)
    before = _seen(desktop)
    desktop.start_planning()
    desktop.wait(lambda: desktop.dock.runner.progress[0] > 0.05)
    desktop.dock.tabs.setCurrentIndex(0)
    desktop.click("drawPolygon")
    qgis.utils.unloadPlugin("strip_planner")
    desktop.wait(lambda: not QgsApplication.taskManager().count())
    left = [name for name in sys.modules if name.startswith(("strip_planner", "sgp4"))]
    left += [path for path in sys.path if "strip_planner" in path]
    left += [dock.objectName() for dock in desktop.window.findChildren(QDockWidget, "StripPlannerDock")]
    left += [action.text() for action in desktop.iface.pluginMenu().actions() if "Strip Planner" in action.text()]
    left += ["algorithm"] * _has_algorithm()
    QgsProject.instance().write(str(desktop.folder / "unloaded.qgz"))
    desktop.iface.addProject(str(desktop.folder / "unloaded.qgz"))
    qgis.utils.loadPlugin("strip_planner")
    qgis.utils.startPlugin("strip_planner")
    desktop.settle()
    after = _seen(desktop)
    desktop.open_dock()
    desktop.find("method").put("tg-gha")
    desktop.plan()
    return {"left": left, "before": before, "after": after, "plans": desktop.find("runChoice").count()}


def without_shapely(desktop):
    said = []
    desktop.on_dialog(lambda box: (said.append(box.text()), box.accept()))
    desktop.open_dock()
    return {"said": said, "unloads": qgis.utils.unloadPlugin("strip_planner")}


def shapely_in_use(desktop):
    return {"file": sys.modules["shapely"].__file__, "algorithm": _has_algorithm()}


def texts(desktop):
    return [desktop.find(name).text() for name in ("stripPlannerAction", "loadExample")]


def _seen(desktop):
    plan = desktop.dock.results.current_plan()
    layers = QgsProject.instance().mapLayers().values()
    strips = next(layer for layer in layers if layer.name().startswith("Strips"))
    return {
        "strips": [[s.satellite, s.start_utc.isoformat(), s.roll_deg, s.geometry.area] for s in plan.strips],
        "coverage": plan.rates.area_coverage,
        "form": desktop.dock.form.state(),
        "layers": {layer.name(): layer.featureCount() for layer in layers},
        "legend": [item.label() for item in strips.renderer().legendSymbolItems()],
        "colour_by": desktop.find("colourBy").currentData(),
    }


def _has_algorithm():
    return QgsApplication.processingRegistry().algorithmById("stripplanner:plancoverage") is not None


def _save_as(dialog, path):
    dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
    QMetaObject.invokeMethod(dialog, "accept")
