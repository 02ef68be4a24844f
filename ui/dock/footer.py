"""The foot of the dock: its buttons, progress and news of the run."""

from __future__ import annotations

import time
from functools import partial

from qgis.PyQt.QtCore import Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import QHBoxLayout, QMenu, QProgressBar, QPushButton, QToolButton, QVBoxLayout, QWidget

from ...core.common.i18n import tr
from ...core.inputs.example import EXAMPLES
from .. import resources
from ..widgets.fields import tooltip
from ..widgets.notices import Notices
from ..widgets.parts import page_layout, push_button
from ..widgets.runner import Runner

PLAN_KEYS = QKeySequence("Ctrl+Return")


class Footer(QWidget):
    """Under the form, its buttons make a first plan. Under a plan, they make the next."""

    exampleChosen = pyqtSignal(str)  # a key of EXAMPLES

    def __init__(self, runner: Runner) -> None:
        super().__init__()
        self._runner = runner
        self._began_s = 0.0
        self._for_results = False
        self.notices = Notices("runNotice")
        self.replan = push_button(
            "replan", tr("Re-plan"), tr("Plan this region and these dates again, around its locks, orders and results.")
        )
        self.carry = push_button(
            "carryForward", tr("Carry forward") + "…", tr("Go on from a later date, on newer orbits.")
        )
        self.example = QPushButton(tr("Load example"), objectName="loadExample")
        self.example.setToolTip(tooltip(tr("Fill the form with Sichuan and ten satellites. It needs no network.")))
        self.example.clicked.connect(lambda: self.exampleChosen.emit("sichuan"))
        self._examples = self._example_menu()
        self.plan = QPushButton(resources.icon(), tr("Plan coverage"), objectName="planCoverage")
        self.plan.setToolTip(PLAN_KEYS.toString(QKeySequence.SequenceFormat.NativeText))
        self.plan.setStyleSheet("QPushButton { font-weight: bold; }")
        self.compare = push_button(
            "compareGoals",
            tr("Compare goals"),
            tr("Plan for every goal in one run, see the plans side by side, and take the one that suits you."),
        )
        self.cancel = QPushButton(tr("Cancel"), objectName="cancelPlanning")
        self.cancel.setToolTip(tooltip(tr("Stop planning. You can then keep the best plan found so far.")))
        self._progress = QProgressBar(objectName="planProgress")
        self._ticker = QTimer(self, interval=100, timeout=self._tick)

        self._above = QWidget()  # the results have a notice of their own
        page_layout(self._above, 0).addWidget(self.notices)
        row = QHBoxLayout()
        row.setSpacing(2)
        first, further = (self.example, self._examples, self.compare, self.plan), (self.replan, self.carry)
        for widget in (*first, *further, self._progress, self.cancel):
            stretch = widget in (self.plan, self.replan, self.carry, self._progress)
            row.addWidget(widget, stretch)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 0, 4, 4)
        layout.setSpacing(3)
        layout.addWidget(self._above)
        layout.addLayout(row)
        self.refresh()

    def serve_results(self, results: bool) -> None:
        self._for_results = results
        self._above.setVisible(not results)
        self._show_buttons()

    def refresh(self) -> None:
        """Follow the runner after it starts or stops."""
        running = self._runner.busy
        focused = any(button.hasFocus() for button in (self.compare, self.plan, self.replan, self.carry, self.cancel))
        self._show_buttons()
        if focused:
            (self.cancel if running else self.replan if self._for_results else self.plan).setFocus()
        if running:
            self._began_s = time.monotonic()
            self._ticker.start()
            self._tick()
        else:
            self._ticker.stop()

    def _show_buttons(self) -> None:
        running = self._runner.busy
        groups = (
            ((self.example, self._examples, self.compare, self.plan), not running, not self._for_results),
            ((self.replan, self.carry), not running, self._for_results),
            ((self._progress, self.cancel), running, True),
        )
        # Those that go, go first: the dock would widen to hold both, and stay so.
        for widgets, enabled, in_place in sorted(groups, key=lambda group: group[1] and group[2]):
            for widget in widgets:
                widget.setEnabled(enabled)
                widget.setVisible(enabled and in_place)

    def _example_menu(self) -> QToolButton:
        button = QToolButton(objectName="moreExamples", toolTip=tr("All examples"), accessibleName=tr("All examples"))
        button.setArrowType(Qt.ArrowType.DownArrow)
        button.setStyleSheet("QToolButton::menu-indicator { image: none; }")
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setMenu(QMenu(button))
        for name, example in EXAMPLES.items():
            action = button.menu().addAction(tr(example.title), partial(self.exampleChosen.emit, name))
            action.setObjectName(f"{name}Example")
        return button

    def _tick(self) -> None:
        fraction, stage = self._runner.progress
        self._progress.setValue(int(100 * fraction))
        text = tr("{stage}: {percent} %, {seconds} s")
        seconds = int(time.monotonic() - self._began_s)
        self._progress.setFormat(
            text.format(stage=stage or tr("Starting"), percent=int(100 * fraction), seconds=seconds)
        )
