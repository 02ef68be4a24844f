"""A broken invariant reaches QGIS's Log Messages panel."""

from qgis.core import Qgis, QgsApplication

from strip_planner.core.common.invariants import LOG, holds
from strip_planner.ui.message_log import MessageLogHandler


def test_an_error_is_logged_under_the_plugins_name(broken_invariants):
    heard, handler = [], MessageLogHandler()

    def hear(*message):
        heard.append(message)

    QgsApplication.messageLog().messageReceived.connect(hear)
    LOG.addHandler(handler)
    holds(False, "Two is less than one.")
    LOG.removeHandler(handler)
    QgsApplication.messageLog().messageReceived.disconnect(hear)
    assert heard == [(broken_invariants.pop(), "Strip Planner", Qgis.MessageLevel.Critical)]
