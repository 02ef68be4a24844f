"""Controls built from a setting's Spec. Each has `get`, `put` and an `edited` signal."""

from __future__ import annotations

import html
from datetime import datetime, timezone
from typing import Any

from qgis.gui import QgsDateTimeEdit, QgsDoubleSpinBox
from qgis.PyQt.QtCore import QDate, QDateTime, QLocale, Qt, QTime, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QDateTimeEdit

from ...core.common.i18n import tr
from ...core.common.specs import Spec


def tooltip(text: str) -> str:
    """Qt wraps only rich text."""
    return f"<p>{html.escape(text)}</p>"


def make_field(name: str, spec: Spec, unset_text: str) -> Any:
    field: Any
    if spec.choices:
        field = ChoiceField(spec)
    elif spec.kind is datetime:
        field = OptionalTimeField(unset_text) if spec.optional else TimeField()
    else:
        field = NumberField(spec, unset_text)
    field.setObjectName(name)
    field.setAccessibleName(tr(spec.label))
    field.setToolTip(tooltip(tr(spec.help)))
    return field


class ChoiceField(QComboBox):
    edited = pyqtSignal()

    def __init__(self, spec: Spec) -> None:
        super().__init__()
        for value, label in (spec.choices or {}).items():
            self.addItem(tr(label), value)
        self.currentIndexChanged.connect(self.edited)

    def get(self) -> str:
        return str(self.currentData())

    def put(self, value: str) -> None:
        self.setCurrentIndex(max(self.findData(value), 0))


class NumberField(QgsDoubleSpinBox):
    """Where a setting is optional, a value below its range stands for "not set"."""

    edited = pyqtSignal()

    def __init__(self, spec: Spec, unset_text: str) -> None:
        super().__init__()
        self._spec = spec
        optional = spec.default is None
        self._unset = 0 if spec.low > 0 else spec.low - 1
        self.setDecimals(0 if spec.kind is int else 6)
        self.setRange(self._unset if optional else spec.low, spec.high)
        self.setSuffix(spec.unit if spec.unit in ("", "°") else f" {tr(spec.unit)}")
        self.setKeyboardTracking(False)
        self.setMinimumWidth(8 * self.fontMetrics().height())
        self.setClearValue(self._unset if optional else spec.default, unset_text if optional else "")
        self.setShowClearButton(True)
        self.put(spec.default)
        self.valueChanged.connect(self.edited)

    def textFromValue(self, value: float) -> str:
        locale = self.locale()
        locale.setNumberOptions(QLocale.NumberOption.OmitGroupSeparator)
        return str(locale.toString(float(value), "f", len(f"{value:.6f}".rstrip("0").partition(".")[2])))

    def get(self) -> float | None:
        self.interpretText()  # what is being typed counts, even before the focus leaves
        return None if self._is_unset() else self._spec.kind(self.value())

    def put(self, value: float | None) -> None:
        self.setValue(self._unset if value is None else value)

    def stepBy(self, steps: int) -> None:
        if self._is_unset() and self._spec.low < 0:
            self.setValue(0)  # not the far end of the range
        else:
            super().stepBy(steps)

    def _is_unset(self) -> bool:
        return self._spec.default is None and self.value() == self._unset


class TimeField(QDateTimeEdit):
    """Shows UTC. In the machine's zone, the hour that summer time skips could not be entered."""

    edited = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.setTimeSpec(Qt.TimeSpec.UTC)
        self.setCalendarPopup(True)
        self.setKeyboardTracking(False)
        self.dateTimeChanged.connect(self.edited)

    def get(self) -> datetime:
        self.interpretText()
        return datetime.combine(self.date().toPyDate(), self.time().toPyTime(), timezone.utc)

    def put(self, value: datetime) -> None:
        value = value.astimezone(timezone.utc)
        self.setDisplayFormat("yyyy-MM-dd HH:mm:ss" if value.second else "yyyy-MM-dd HH:mm")
        self.setDateTime(_in_qt(value))


class OptionalTimeField(QgsDateTimeEdit):
    """Likewise, with a button that clears it."""

    edited = pyqtSignal()

    def __init__(self, unset_text: str) -> None:
        super().__init__()
        self.setTimeSpec(Qt.TimeSpec.UTC)
        self.setCalendarPopup(True)
        self.setDisplayFormat("yyyy-MM-dd HH:mm")
        self.setNullRepresentation(unset_text)
        self.clear()
        self.valueChanged.connect(self.edited)

    def get(self) -> datetime | None:
        moment = self.dateTime()
        if self.isNull() or not moment.isValid():
            return None
        return datetime.combine(moment.date().toPyDate(), moment.time().toPyTime(), timezone.utc)

    def put(self, value: datetime | None) -> None:
        if value is None:
            self.clear()
            self.setNullRepresentation(self.nullRepresentation())  # or it shows today's date
        else:
            self.setDateTime(_in_qt(value.astimezone(timezone.utc)))


def _in_qt(moment: datetime) -> QDateTime:
    time = QTime(moment.hour, moment.minute, moment.second, moment.microsecond // 1000)
    return QDateTime(QDate(moment.year, moment.month, moment.day), time, Qt.TimeSpec.UTC)
