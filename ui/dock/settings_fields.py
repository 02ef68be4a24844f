"""A control for every setting, and the rows and folding sections in which they stand."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import datetime
from typing import Any

from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QFormLayout, QLabel

from ...core.common.i18n import tr
from ...core.common.specs import specs
from ...core.inputs.parsing.text import format_time, parse_time
from ...core.settings import Settings
from ..request import DEFAULT_WINDOW, coming_week
from ..widgets.fields import make_field

SPECS = specs(Settings)
DATES = ("start_utc", "end_utc")
GOAL = ("goal", "target_pct")
LIMITS = (
    *("sidelap_km", "max_strips", "budget", "max_off_nadir_deg", "max_incidence_deg", "max_resolution_m"),
    *("min_sun_deg", "direction", "strip_azimuth_deg", "time_step_s", "angle_margin_deg"),
)
GROUND = ("ground_height_m", "cloud_pct")
ARCHIVE = ("archive_since_utc", "archive_until_utc", "max_scene_cloud_pct", "max_scene_span_days")
TIMES = tuple(name for name, spec in SPECS.items() if spec.kind is datetime)
METHOD = tuple(name for name in SPECS if name not in DATES + GOAL + LIMITS + GROUND + ARCHIVE)


class SettingsFields(QObject):
    changed = pyqtSignal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.fields = {name: make_field(name, spec, _unset_text(name)) for name, spec in SPECS.items()}
        self.restore({})
        self.fields["start_utc"].edited.connect(self._keep_end_after_start)
        for field in self.fields.values():
            field.edited.connect(self.changed)

    def add_rows(self, layout: QFormLayout, names: Iterable[str]) -> None:
        for name in names:
            layout.addRow(self.label(name), self.fields[name])

    def label(self, name: str) -> QLabel:
        label = QLabel(tr(SPECS[name].label))
        label.setToolTip(self.fields[name].toolTip())
        label.setBuddy(self.fields[name])
        return label

    def settings(self) -> Settings:
        return Settings(**self._values())

    def count_changed(self, names: Iterable[str]) -> int:
        return sum(self.fields[name].get() != SPECS[name].default for name in names)

    def put(self, settings: Settings) -> None:
        self._put({name: getattr(settings, name) for name in SPECS})

    def state(self) -> dict[str, Any]:
        return {
            name: format_time(value) if name in TIMES and value else value for name, value in self._values().items()
        }

    def restore(self, state: dict[str, Any]) -> None:
        self._put({name: parse_time(value) if name in TIMES and value else value for name, value in state.items()})

    def _values(self) -> dict[str, Any]:
        return {name: field.get() for name, field in self.fields.items()}

    def _put(self, values: dict[str, Any]) -> None:
        dates = dict(zip(DATES, coming_week()))
        self.blockSignals(True)  # one change, not one for each half-filled form
        try:
            for name, field in self.fields.items():
                value = values.get(name)
                field.put(dates.get(name, SPECS[name].default) if value is None else value)
        finally:
            self.blockSignals(False)
        self.changed.emit()

    def _keep_end_after_start(self) -> None:
        start, end = self.fields["start_utc"].get(), self.fields["end_utc"]
        if end.get() <= start:
            end.put(start + DEFAULT_WINDOW)


def _unset_text(name: str) -> str:
    if name in GROUND:
        return tr(SPECS[name].label)
    return tr("Automatic") if name in (*METHOD, "strip_azimuth_deg") else tr("No limit")
