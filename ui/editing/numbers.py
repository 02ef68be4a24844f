"""The dialog in which a strip's times, and its roll or aim points, are typed."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import Qgis
from qgis.PyQt.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from ...core.common.i18n import tr
from ...core.editing.draft import PlanDraft
from ...core.errors import InputError
from ...core.inputs.parsing.quantities import parse_number
from ...core.inputs.parsing.text import format_time, parse_time
from ...core.model import AIM_FIELDS, Strip, Take, take_of
from ...core.outputs.columns import LABELS
from ..widgets.notice import Notice

_TIMES = ("start_utc", "end_utc")
_LARGEST_DEG = {"roll_deg": 90, "start_lon": 180, "end_lon": 180, "start_lat": 90, "end_lat": 90}


class NumbersDialog(QDialog):
    """Nothing typed is adjusted: numbers that cannot be flown are refused, with the reason."""

    def __init__(self, draft: PlanDraft, strip: Strip, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("stripNumbers")
        self.setWindowTitle(tr("Strip {number}: {satellite}").format(number=strip.id, satellite=strip.satellite))
        self._draft, self._strip = draft, strip
        self.take: Take | None = None
        self._fields: dict[str, QLineEdit] = {}
        layout = QFormLayout(self)
        for name in (*_TIMES, *(("roll_deg",) if strip.start_lon is None else AIM_FIELDS)):
            value = getattr(strip, name)
            text = format_time(value).replace("T", " ").rstrip("Z") if name in _TIMES else f"{value:.10g}"
            field = self._fields[name] = QLineEdit(text, objectName=f"typed_{name}")
            field.textChanged.connect(self._check)
            layout.addRow(tr(LABELS[name]), field)
        self._notice = Notice("typedNotice")
        self._notice.setMinimumHeight(4 * self.fontMetrics().height())
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        layout.addRow(self._notice)
        layout.addRow(self._buttons)
        self.setMinimumWidth(24 * self.fontMetrics().height())
        self._check()

    def _check(self) -> None:
        try:
            typed = {name: self._value(name) for name in self._fields}
            self.take, seen = self._draft.checked(replace(take_of(self._strip), **typed), self._strip.number)
        except InputError as error:
            self.take = None
            self._notice.say(str(error), Qgis.MessageLevel.Warning)
        else:
            text = tr("It can be flown: {length:,.1f} km long, at most {angle:.1f}° off nadir.")
            self._notice.say(text.format(length=seen.length_km, angle=seen.off_nadir_deg), Qgis.MessageLevel.Success)
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(self.take is not None)

    def _value(self, name: str) -> Any:
        text = self._fields[name].text()
        try:
            if name in _TIMES:
                return parse_time(text)
            degrees = parse_number(text.strip().removesuffix("°"))
            if not abs(degrees) <= _LARGEST_DEG[name]:
                raise InputError(tr("Give an angle from −{most}° to {most}°.").format(most=_LARGEST_DEG[name]))
        except InputError as error:
            raise InputError(f"{tr(LABELS[name])}: {error}") from None
        return degrees
