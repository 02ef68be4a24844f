"""The few questions that a forecast asks beyond the plan's inputs."""

from __future__ import annotations

import math
from dataclasses import replace
from datetime import timedelta

from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLayout, QVBoxLayout, QWidget

from ...core.common.i18n import mark, tr
from ...core.common.limits import MAX_WINDOW_DAYS
from ...core.common.specs import Spec, specs
from ...core.errors import InputError
from ...core.forecast.model import Forecast
from ...core.forecast.settings import ForecastSettings
from ...core.model import Plan
from ...core.results.takes import window
from ...core.settings import Settings
from ..sources.choices import CloudChoice
from ..widgets.fields import make_field, tooltip
from ..widgets.notice import Notice
from ..widgets.parts import plain_label
from ..widgets.section import Section
from .request import ForecastRequest

_DAYS = Spec(
    float,
    mark("Days to look ahead"),
    mark("From the plan's start. Under cloud, a campaign takes far longer than the plan."),
    default=60.0,
    low=0.01,
    high=MAX_WINDOW_DAYS,
)


class ForecastDialog(QDialog):
    """`request` holds the answers once it has been accepted."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, objectName="forecastDialog", windowTitle=tr("Forecast delivery"))
        self.request: ForecastRequest | None = None
        self._plan: Plan | None = None
        self._days = make_field("forecastDays", _DAYS, "")
        self._target = make_field("forecastTarget", specs(Settings)["target_pct"], "")
        self._cloud_pct = make_field("forecastCloud", specs(Settings)["cloud_pct"], tr("Type the usual cloud cover"))
        self._clouds = CloudChoice(self._cloud_pct)
        self._clouds.setObjectName("forecastCloudSource")
        self._clouds.setToolTip(tooltip(tr("How cloudy the region usually is at these dates. Radar ignores it.")))
        self._fields = {name: make_field(name, spec, "") for name, spec in specs(ForecastSettings).items()}
        self._notice = Notice("forecastDialogNotice")

        lead, rows, more = plain_label(), QFormLayout(), Section("simulation", tr("Simulation"))
        lead.setText(tr("The plan's region, satellites, limits, locks, orders and results are used."))
        lead.setMinimumWidth(22 * self.fontMetrics().height())
        self._clouds.add_rows(rows, tr("Clouds"))
        rows.addRow(tr(_DAYS.label), self._days)
        rows.addRow(tr("Clear coverage wanted"), self._target)
        for name, spec in specs(ForecastSettings).items():
            more.rows.addRow(tr(spec.label), self._fields[name])
            self._fields[name].edited.connect(lambda: more.show_count(self._changed()))
        self._clouds.changed.connect(self._notice.clear)
        self._cloud_pct.edited.connect(self._notice.clear)
        buttons = QDialogButtonBox(accepted=self.accept, rejected=self.reject)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.addButton(tr("Forecast"), QDialogButtonBox.ButtonRole.AcceptRole).setObjectName("startForecast")
        layout = QVBoxLayout(self)
        layout.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        layout.addWidget(lead)
        layout.addLayout(rows)
        for widget in (more, self._notice, buttons):
            layout.addWidget(widget)

    def ask(self, plan: Plan, last: Forecast | None) -> None:
        """Start from the plan's last forecast, or else from the plan. Answers stay while the plan is the same."""
        if plan is not self._plan:
            self._plan = plan
            self._fill(plan, last)
        self._notice.clear()
        self.open()
        first = self._cloud_pct if self._cloud_pct.isVisible() else self._days
        first.setFocus()
        first.selectAll()

    def accept(self) -> None:
        try:
            self.request = self._read()
        except InputError as error:
            self._notice.say(str(error))
        else:
            super().accept()

    def _fill(self, plan: Plan, last: Forecast | None) -> None:
        start, end = window(plan)
        self._days.put(last.length_days if last else max(math.ceil((end - start) / timedelta(days=1)), _DAYS.default))
        self._target.put(last.target_pct if last else plan.settings.target_pct)
        for name, field in self._fields.items():
            field.put(getattr(last.simulation if last else ForecastSettings(), name))

        # The choice's first entry names no source of its own.
        sourced = plan.clouds is not None and plan.settings.cloud_pct is None
        needed = any(getattr(satellite, "sensor", "") == "optical" for satellite in plan.satellites)
        self._clouds.setItemText(0, tr("Those kept with the plan") if sourced else tr("Ignore"))
        self._clouds.model().item(0).setEnabled(sourced or not needed)
        cloud_pct = last.cloud_pct if last else plan.settings.cloud_pct
        if cloud_pct is not None:
            self._cloud_pct.put(cloud_pct)
        elif sourced:
            self._clouds.choose_source(plan.cloud_source)
        elif not needed:
            self._clouds.setCurrentIndex(0)
        elif self._clouds.currentIndex() == 0:
            self._clouds.choose("number")

    def _read(self) -> ForecastRequest | None:
        if self._plan is None:
            return None
        source, start = self._clouds.source(), window(self._plan)[0]
        settings = replace(
            self._plan.settings,
            start_utc=start,
            end_utc=start + timedelta(days=self._days.get()),
            target_pct=self._target.get(),
            cloud_pct=self._cloud_pct.get(),
        )
        simulation = ForecastSettings(**{name: field.get() for name, field in self._fields.items()})
        return ForecastRequest(self._plan, settings, simulation, source)

    def _changed(self) -> int:
        return sum(self._fields[name].value() != spec.default for name, spec in specs(ForecastSettings).items())
