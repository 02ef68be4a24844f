"""What QGIS loads: the menu entry, the dock and the Processing provider."""

from __future__ import annotations

import sys
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, Qt
from qgis.PyQt.QtWidgets import QAction, QMessageBox

from .core.common.i18n import tr
from .core.common.invariants import LOG
from .ui import dependencies, resources
from .ui.message_log import MessageLogHandler

NAME = "Strip Planner"


class StripPlannerPlugin:
    """The dock and the provider are imported late, once the packages that they need are known to be there."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._translator = resources.install_translator()
        self._log_handler = MessageLogHandler()
        LOG.addHandler(self._log_handler)
        dependencies.offer_bundled_sgp4()
        self._advice = dependencies.missing_package_advice()
        self._provider: Any = None
        self._action: Any = None
        self._dock: Any = None

    def initProcessing(self) -> None:
        """All that qgis_process calls."""
        if self._advice:
            raise ImportError(self._advice)
        if self._provider is None:
            from .core.archive.highs import set_install_advice
            from .ui.processing.provider import Provider

            set_install_advice(lambda: dependencies.install_command("scipy"))
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        self._action = QAction(resources.icon(), tr("Plan coverage"), self._iface.mainWindow())
        self._action.setObjectName("stripPlannerAction")
        self._action.triggered.connect(self._open)
        self._iface.addToolBarIcon(self._action)
        self._iface.addPluginToMenu(NAME, self._action)
        if self._advice:
            self._iface.messageBar().pushWarning(NAME, self._advice)
            return
        from .ui.dock.dock import Dock

        self.initProcessing()
        # Made now, though hidden: it fills the layers of saved plans when a project opens.
        self._dock = Dock(self._iface)
        self._iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self._dock)
        self._dock.hide()

    def unload(self) -> None:
        if self._dock is not None:
            self._dock.shutdown()
            self._iface.removeDockWidget(self._dock)
            sip.delete(self._dock)  # at once, so that a reload finds no twin
        if self._action is not None:
            self._iface.removePluginMenu(NAME, self._action)
            self._iface.removeToolBarIcon(self._action)
            sip.delete(self._action)
        if self._provider is not None and not sip.isdeleted(self._provider):
            QgsApplication.processingRegistry().removeProvider(self._provider)
        if self._translator is not None:
            QCoreApplication.removeTranslator(self._translator)
        LOG.removeHandler(self._log_handler)
        dependencies.withdraw_bundled_sgp4()
        # QGIS overlooks some of our packages, through which an update would still reach the old code.
        for name in [name for name in sys.modules if name.startswith(f"{__package__}.")]:
            del sys.modules[name]
        self._dock = self._action = self._provider = self._translator = None

    def _open(self) -> None:
        if self._dock is not None:
            self._dock.open()
            return
        box = QMessageBox(QMessageBox.Icon.Warning, NAME, self._advice, parent=self._iface.mainWindow())
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        box.exec()
