"""The page that asks for a forecast, runs it in the background and shows it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import Qgis, QgsProject
from qgis.PyQt.QtCore import Qt, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QFrame, QHBoxLayout, QProgressBar, QScrollArea, QWidget

from ...core.campaign.brief import brief_of
from ...core.common.i18n import tr
from ...core.errors import Cancelled, PlannerError
from ...core.forecast.caveats import constraints_digest
from ...core.forecast.model import Forecast
from ..widgets.notice import Notice
from ..widgets.parts import page_layout, plain_label, push_button
from ..widgets.runner import Runner
from .dialog import ForecastDialog
from .summary import Summary

if TYPE_CHECKING:
    from ..results.runs import Run


class ForecastPage(QWidget):
    forecastMade = pyqtSignal(str, object)  # a run's id, and its Forecast

    def __init__(self) -> None:
        super().__init__(objectName="forecastPage")
        self._run: Run | None = None
        self._running_id = ""  # of the run that the work is for; the dialog is modal
        self._runner, self._dialog, self._summary = Runner(self), ForecastDialog(self), Summary()
        self._invitation, self._notice = plain_label("forecastInvitation"), Notice("forecastNotice")
        self._invitation.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._invitation.setText(
            tr("When will you have it, clear of cloud?")
            + "\n\n"
            + tr("A forecast simulates many campaigns. Each plans again as its images come back clear or cloudy.")
        )
        self._ask = push_button("askForecast", "", tr("Choose the cloud and how far to look ahead."))
        self._details = push_button("forecastFigures", tr("All figures") + "…", tr("With their sampling error."))
        self._cancel = push_button("cancelForecast", tr("Cancel"), tr("Stop the forecast."))
        self._progress = QProgressBar(objectName="forecastProgress")
        self._ticker = QTimer(self, interval=100, timeout=self._tick)
        self._scroll = QScrollArea(widgetResizable=True, frameShape=QFrame.Shape.NoFrame)
        self._scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._scroll.setWidget(self._summary)

        row, layout = QHBoxLayout(), page_layout(self)
        for widget in (self._ask, self._details, self._progress, self._cancel):
            row.addWidget(widget, widget is not self._cancel)
        for widget in (self._invitation, self._scroll, self._notice):
            layout.addWidget(widget, widget is not self._notice)
        layout.addLayout(row)
        self._ask.clicked.connect(self._open_dialog)
        self._details.clicked.connect(self._summary.open_details)
        self._cancel.clicked.connect(self._runner.cancel)
        self._dialog.accepted.connect(self._start)
        self._runner.succeeded.connect(self._finish)
        self._runner.failed.connect(self._fail)
        QgsProject.instance().cleared.connect(self._abandon)
        self._refresh()

    def show_run(self, run: Run | None) -> None:
        self._run = run
        self._notice.clear()
        if run and run.forecast:
            self._summary.show_forecast(run.forecast)
            if run.forecast.constraints != constraints_digest(brief_of(run.plan)):
                self._notice.say(tr("The plan has been edited since this forecast."), Qgis.MessageLevel.Warning)
        self._refresh()

    def busy(self) -> bool:
        return self._runner.busy

    def shutdown(self) -> None:
        QgsProject.instance().cleared.disconnect(self._abandon)
        self._ticker.stop()
        self._runner.shutdown()

    def _open_dialog(self) -> None:
        if self._run:
            self._dialog.ask(self._run.plan, self._run.forecast)

    def _start(self) -> None:
        if self._run and self._dialog.request:
            self._running_id = self._run.id
            self._notice.clear()
            self._runner.start(tr("Forecast delivery"), self._dialog.request.run)
            self._refresh()

    def _finish(self, forecast: Forecast) -> None:
        self.forecastMade.emit(self._running_id, forecast)
        self._refresh()

    def _fail(self, error: PlannerError) -> None:
        if isinstance(error, Cancelled):
            self._notice.say(tr("The forecast was cancelled."), Qgis.MessageLevel.Info)
        else:
            self._notice.say(str(error))
        self._refresh()

    def _abandon(self) -> None:
        self._dialog.reject()
        self._runner.abandon()
        self._refresh()

    def _refresh(self) -> None:
        made, running = bool(self._run and self._run.forecast), self._runner.busy
        self._ask.setText((tr("Forecast again") if made else tr("Forecast delivery")) + "…")
        shown = (self._invitation, not made), (self._scroll, made), (self._details, made and not running)
        for widget, visible in (*shown, (self._ask, not running), (self._progress, running), (self._cancel, running)):
            widget.setVisible(visible)
        if running:
            self._ticker.start()
            self._tick()
        else:
            self._ticker.stop()

    def _tick(self) -> None:
        fraction, stage = self._runner.progress
        self._progress.setValue(int(100 * fraction))
        self._progress.setFormat(f"{stage or tr('Starting')}: %p %")
