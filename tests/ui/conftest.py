import socket
import time

import pytest
from qgis.core import QgsProject, QgsSettings
from qgis.PyQt.QtTest import QTest


@pytest.fixture(autouse=True)
def project(qgis_app):
    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture(autouse=True)
def offline(qgis_app):
    """The web services are a port of ours that accepts nothing, unless a test starts a server."""
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        for service in ("celestrak", "open_meteo"):
            QgsSettings().setValue(f"strip_planner/{service}_url", f"http://127.0.0.1:{closed.getsockname()[1]}/")
        yield


@pytest.fixture
def wait(qgis_app):
    """Run the event loop until a condition holds."""

    def wait(condition, timeout_s=120):
        deadline = time.monotonic() + timeout_s
        while not condition():
            assert time.monotonic() < deadline, "the condition never held"
            QTest.qWait(5)

    return wait
