"""Passes what the planner logs on to QGIS's Log Messages panel."""

from __future__ import annotations

import logging

from qgis.core import Qgis, QgsMessageLog


class MessageLogHandler(logging.Handler):
    """Shows errors under the plugin's tab. QGIS's log may be written from any thread."""

    def __init__(self) -> None:
        super().__init__(logging.ERROR)

    def emit(self, record: logging.LogRecord) -> None:
        QgsMessageLog.logMessage(self.format(record), "Strip Planner", Qgis.MessageLevel.Critical)
