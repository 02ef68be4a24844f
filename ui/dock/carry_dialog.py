"""Carrying a plan forward: the new dates, where newer orbits come from, and the work that follows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta, timezone
from functools import partial
from typing import Callable

from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QLayout, QWidget

from ...core.campaign.brief import Brief
from ...core.campaign.campaign import is_ahead
from ...core.common.i18n import tr
from ...core.common.monitor import Monitor
from ...core.common.names import id_list
from ...core.common.specs import specs
from ...core.errors import InputError
from ...core.inputs.satellites import satellite_row
from ...core.model import ORDERED, PLANNED, Plan
from ...core.outputs.texts import time_text
from ...core.results.takes import window
from ...core.satellite import Satellite, fleet_of
from ...core.settings import Settings
from ..layers.prepare import PreparedPlan
from ..request import plan_for_map
from ..satellites import updating
from ..satellites.entry import Entry
from ..sources.choices import CloudChoice
from ..sources.clouds import CloudFile, CloudForecast, CloudRaster
from ..sources.network import celestrak_client
from ..widgets.fields import TimeField, make_field
from ..widgets.notice import Notice
from ..widgets.parts import plain_label

LookUp = Callable[[Monitor], updating.Update]


@dataclass(frozen=True)
class Carrying:
    """The dialog's answers."""

    settings: Settings
    orbits: LookUp | None
    clouds: CloudFile | CloudRaster | CloudForecast | None

    def run(self, brief: Brief, monitor: Monitor) -> PreparedPlan:
        """In the background. If newer orbits were asked for and none is found, nothing is planned."""
        brief = replace(brief, settings=self.settings, clouds=brief.clouds if self.settings.cloud_pct is None else None)
        if self.orbits:
            update = self.orbits(monitor.stage(0, 0.05, tr("Update orbits")))
            if not update.orbits:
                raise InputError(update.report())
            told = [update.report()]
            campaign = brief.campaign.noting(told, [] if update.complete else told)
            brief = replace(brief, satellites=update.flown(fleet_of(brief.satellites)), campaign=campaign)
        if self.clouds:
            reading = monitor.stage(0.05, 0.1, tr("Reading the clouds"))
            brief = brief.under(self.clouds.read(brief.region, self.settings, reading))
        return plan_for_map(brief, monitor.stage(0.1, 1))


class CarryDialog(QDialog):
    """It says beforehand what the chosen start means for the strips that have no result yet."""

    answered = pyqtSignal(object)  # a Carrying

    def __init__(self, plan: Plan, earliest_utc: datetime | None, table: Sequence[Satellite], parent: QWidget) -> None:
        """`earliest_utc` is just after the last result, and `table` holds the form's satellites."""
        super().__init__(parent, objectName="carryDialog", windowTitle=tr("Carry forward"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._plan, self._earliest_utc, self._newer = (
            plan,
            earliest_utc,
            updating.newer(fleet_of(plan.satellites), table),
        )
        self._start, self._end = TimeField(), TimeField()
        self._start.setObjectName("carryStart")
        self._end.setObjectName("carryEnd")
        self._orbits, self._file = QComboBox(objectName="carryOrbits"), QgsFileWidget(objectName="carryOrbitFile")
        if self._newer.orbits:
            self._orbits.addItem(tr("The newer ones in Set up"), "table")
        self._orbits.addItem(tr("The plan's own orbits"), "plan")
        self._orbits.addItem(tr("Download from CelesTrak"), "celestrak")
        self._orbits.addItem(tr("From a TLE or OMM file"), "file")
        self._cloud_pct = make_field("carryCloud", specs(Settings)["cloud_pct"], "")
        self._clouds = CloudChoice(self._cloud_pct)
        self._outlook, self._notice = plain_label("carryOutlook"), Notice("carryNotice")
        self._lay_out()
        self._start.edited.connect(self._follow_start)
        self._orbits.currentIndexChanged.connect(self._follow_orbits)
        next_hour = datetime.now(timezone.utc).replace(minute=0, second=0, microsecond=0) + timedelta(hours=1)
        start, end = window(plan)
        self._last_start = max(next_hour, earliest_utc or start, start)
        self._end.put(self._last_start + (end - start))
        self._start.put(self._last_start)
        self._follow_start()
        self._follow_orbits()

    def accept(self) -> None:
        try:
            answers = self._read()
        except InputError as error:
            self._notice.say(str(error))
        else:
            super().accept()
            self.answered.emit(answers)

    def _lay_out(self) -> None:
        lead, rows = plain_label(), QFormLayout(self)
        lead.setText(tr("Orders are re-timed to hold their ground, and what is missing is planned. This plan stays."))
        lead.setMinimumWidth(25 * self.fontMetrics().height())
        rows.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        rows.addRow(lead)
        for name, field in (("start_utc", self._start), ("end_utc", self._end)):
            rows.addRow(tr(specs(Settings)[name].label), field)
        rows.addRow(tr("Orbits"), self._orbits)
        rows.addRow("", self._file)
        if self._plan.clouds is not None and self._plan.settings.cloud_pct is None:
            self._clouds.setItemText(0, tr("Those kept with the plan"))
            self._clouds.add_rows(rows, tr("Clouds"))
            self._clouds.choose_source(self._plan.cloud_source)
        buttons = QDialogButtonBox(accepted=self.accept, rejected=self.reject)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.addButton(tr("Carry forward"), QDialogButtonBox.ButtonRole.AcceptRole).setObjectName("startCarrying")
        for widget in (self._outlook, self._notice, buttons):
            rows.addRow(widget)

    def _follow_orbits(self) -> None:
        self._notice.clear()
        self._file.setVisible(self._orbits.currentData() == "file")

    def _follow_start(self) -> None:
        """The end moves with the start."""
        start_utc = self._start.get()
        self._end.put(self._end.get() + (start_utc - self._last_start))
        self._last_start = start_utc
        due = [strip for strip in self._plan.all_strips if not is_ahead(strip, start_utc)]
        outlook = (
            (ORDERED, tr("Ordered for an earlier time, and so awaited: {ids}.")),
            (PLANNED, tr("Planned for an earlier time and never ordered, and so missed: {ids}.")),
        )
        lists = ((text, [strip.id for strip in due if strip.status == status]) for status, text in outlook)
        self._outlook.setText("\n".join(text.format(ids=id_list(ids)) for text, ids in lists if ids))
        self._outlook.setVisible(bool(self._outlook.text()))
        self._notice.clear()

    def _read(self) -> Carrying:
        start_utc, end_utc, cloud_pct = self._start.get(), self._end.get(), self._cloud_pct.get()
        if self._earliest_utc and start_utc < self._earliest_utc:
            message = tr("Images have come back up to {time} UTC. Start then, or later.")
            raise InputError(message.format(time=time_text(self._earliest_utc)))
        settings = replace(self._plan.settings, start_utc=start_utc, end_utc=end_utc)
        settings = settings if cloud_pct is None else replace(settings, cloud_pct=cloud_pct)
        return Carrying(settings, self._look_up(start_utc + (end_utc - start_utc) / 2), self._clouds.source())

    def _look_up(self, middle_utc: datetime) -> LookUp | None:
        entries = [Entry(satellite_row(satellite)) for satellite in fleet_of(self._plan.satellites)]
        choice, newer = self._orbits.currentData(), self._newer
        if choice == "celestrak":
            return partial(updating.from_celestrak, celestrak_client(), entries)
        if choice == "file":
            if not self._file.filePath():
                raise InputError(tr("Choose the orbit file."))
            return partial(updating.from_file, self._file.filePath(), entries, middle_utc)
        return (lambda _: newer) if choice == "table" else None
