"""The controls above and below the results."""

from __future__ import annotations

from functools import partial

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QLabel, QMenu, QWidget

from ...core.common.i18n import tr
from ...core.model import Plan
from ...core.outputs.themes import THEMES
from ..export.formats import FORMATS, SCENES_FORMAT, STRIP_FORMATS
from ..widgets.parts import push_button, tool_button
from .runs import Run


class RunBar(QWidget):
    """Which plan is shown, and what can be done with it."""

    def __init__(self) -> None:
        super().__init__()
        self.choice = QComboBox()
        self.choice.setObjectName("runChoice")
        self.choice.setAccessibleName(tr("Plan shown"))
        self.choice.setPlaceholderText(tr("No plans yet"))
        self.choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.zoom = tool_button("zoomToPlan", tr("Zoom to the plan"), icon="/mActionZoomToLayer.svg")
        self.inputs = tool_button(
            "useInputs", tr("Put this plan's inputs back in the form"), icon="/mActionFormView.svg"
        )
        self.remove = tool_button(
            "removePlan", tr("Remove this plan from the project"), icon="/mActionDeleteSelected.svg"
        )
        self.open = tool_button("openPlan", tr("Open a plan from a GeoPackage"), icon="/mActionFileOpen.svg")
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.choice, 1)
        for button in (self.zoom, self.inputs, self.remove, self.open):
            layout.addWidget(button)

    def show_runs(self, runs: list[Run], current: Run | None) -> None:
        self.choice.clear()
        self.choice.addItems([run.name for run in runs])
        self.choice.setCurrentIndex(runs.index(current) if current else -1)
        for widget in (self.choice, self.zoom, self.inputs, self.remove):
            widget.setEnabled(current is not None)


class OutputBar(QWidget):
    exportRequested = pyqtSignal(str, bool)  # a suffix, and whether only the selected strips are wanted
    ordersRequested = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.themes = QComboBox()
        self.themes.setObjectName("colourBy")
        for theme, text in THEMES.items():
            self.themes.addItem(tr(text), theme)
        label = self._label = QLabel(tr("Colour by"))
        label.setBuddy(self.themes)
        export = self._export = push_button("exportPlan", tr("Export"), tr("Write this plan to a file."))
        export.setMinimumWidth(7 * self.fontMetrics().height())
        export.setMenu(QMenu(export))
        self._selection = QMenu(export, objectName="exportSelected")
        for menu, suffixes in ((export.menu(), FORMATS), (self._selection, STRIP_FORMATS)):
            for suffix in suffixes:
                asking = partial(self.exportRequested.emit, suffix, menu is self._selection)
                menu.addAction(f"{tr(FORMATS[suffix])}…", asking).setData(suffix)
        export.menu().insertMenu(export.menu().actions()[0], self._selection)
        export.menu().addSeparator()
        export.menu().addAction(tr("Orders for a vendor") + "…", self.ordersRequested.emit).setObjectName("askOrders")
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(label)
        layout.addWidget(self.themes)
        layout.addStretch()
        layout.addWidget(export)

    def offer(self, plan: Plan) -> None:
        """Only what applies to it: strips need satellites, and scenes an archive."""
        for widget in (self._label, self.themes):
            widget.setVisible(bool(plan.satellites))
        for action in self._export.menu().actions():
            if action.data() in STRIP_FORMATS:
                action.setVisible(bool(plan.satellites))
            elif action.data() == SCENES_FORMAT:
                action.setVisible(plan.archive is not None)

    def show_selected(self, count: int) -> None:
        """The menu starts with the selected strips, while there are any."""
        self._selection.setTitle(tr("Only the selected strips ({count})").format(count=count))
        self._selection.menuAction().setVisible(count > 0)

    def theme(self) -> str:
        return str(self.themes.currentData())

    def show_theme(self, theme: str) -> None:
        self.themes.blockSignals(True)
        self.themes.setCurrentIndex(max(self.themes.findData(theme), 0))
        self.themes.blockSignals(False)
