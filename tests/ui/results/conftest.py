import time
from pathlib import Path

import pytest
from qgis.core import QgsCoordinateReferenceSystem
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject

from strip_planner.core.model import take_of
from strip_planner.core.outputs.stored import load_plan
from strip_planner.ui.layers.prepare import prepare
from strip_planner.ui.results.panel import ResultsPanel


@pytest.fixture(scope="session")
def frozen():
    return (Path(__file__).parents[2] / "core" / "results" / "plan_v1.zip").read_bytes()


@pytest.fixture(scope="session")
def sample(frozen):
    """Three strips: by time 2 (Wide), 3 (a radar with a Chinese name) and 1 (Wide). Two features and one gap."""
    return load_plan(frozen, "sample")


@pytest.fixture
def far_from_utc(monkeypatch):
    monkeypatch.setenv("TZ", "Asia/Shanghai")
    time.tzset()
    yield
    monkeypatch.undo()
    time.tzset()


class Plugin:
    """A results panel that can be unloaded and loaded again."""

    def __init__(self, iface, project, wait):
        self._iface, self._project, self._wait = iface, project, wait
        self.canvas = iface.mapCanvas()
        self.canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
        self.load()

    def load(self):
        self.panel, self.messages = ResultsPanel(self._iface), []
        self.panel.failed.connect(lambda message: self.messages.append(message.text))
        self.panel.resize(390, 540)

    def unload(self):
        if not sip.isdeleted(self.panel):
            self.panel.shutdown()
            sip.delete(self.panel)

    def add(self, plan):
        self.panel.add_run(prepare(plan))
        self.settle()

    def settle(self):
        self._wait(lambda: not self.panel.busy())

    def find(self, name):
        return self.panel.findChild(QObject, name)

    def locked(self):
        return tuple(take_of(strip) for strip in self.panel.current_plan().strips if strip.locked)

    def press(self, button):
        """The button of a message, which need not be the one that is shown."""
        next(message for message in self.panel.notices.messages() if message.button == button).action()
        self.settle()

    def told(self):
        """Every message, the shown one first."""
        return [message.text for message in self.panel.notices.messages()]

    def layers(self):
        """Of the topmost group, by table."""
        nodes = self._project.layerTreeRoot().children()[0].findLayers()
        return {node.layer().customProperty("strip_planner/table"): node.layer() for node in nodes}

    def contents(self):
        return {
            key: [(feature.attributes(), bytes(feature.geometry().asWkb())) for feature in layer.getFeatures()]
            for key, layer in self.layers().items()
        }


@pytest.fixture
def plugin(qgis_iface, project, wait):
    plugin = Plugin(qgis_iface, project, wait)
    yield plugin
    plugin.unload()


@pytest.fixture
def shown(plugin, sample):
    plugin.add(sample)
    return plugin
