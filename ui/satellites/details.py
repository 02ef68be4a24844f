"""A form with every column of one satellite, or of several at once."""

from __future__ import annotations

from qgis.core import Qgis
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QFontDatabase
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QGroupBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from ...core.common.i18n import mark, tr
from ...core.inputs.fleet.columns import DESIGN_COLUMNS, ORDER_RULES, PRICES
from ...core.inputs.satellites import COLUMNS, REAL_ORBIT_COLUMNS, Row
from ...core.satellite import Elements
from ..widgets.fields import tooltip
from ..widgets.notice import Notice
from . import wording
from .entry import Entry

GROUPS = {
    mark("Sensor"): ("sensor", "swath_km", "fov_deg", "max_swath_km", "resolution_m", "altitude_km"),
    mark("Pointing"): ("steering", "max_roll_deg", "min_roll_deg", "look_side"),
    mark("Agile satellites"): ("max_pitch_deg", "scan_speed_km_s", "scan"),
    mark("Strips and imaging time"): (
        *("min_length_km", "max_length_km", "min_duration_s", "max_duration_s"),
        *("max_imaging_s_per_orbit", "max_imaging_s_per_day"),
    ),
    mark("Several strips in a pass"): ("max_strips_per_pass", "roll_rate_deg_s", "roll_accel_deg_s2", "settle_s"),
    mark("Prices and orders"): (*PRICES, *ORDER_RULES),
}
_GROUPS_ABREAST = 3
_TLE_COLUMNS = ("tle_line1", "tle_line2")
_FAULTY = "QLineEdit, QComboBox, QPlainTextEdit { border: 2px solid rgb(214, 57, 48); }"


class DetailsDialog(QDialog):
    """Only the fields that the user changes are written, so the others may differ between satellites."""

    def __init__(self, entries: list[Entry], window: wording.Window, parent: QWidget) -> None:
        super().__init__(parent)
        self._entries = entries
        self._window = window
        self._changes: Row = {}
        self._fields: dict[str, QWidget] = {}
        self._story = QLabel()
        self._forget = QPushButton(tr("Remove real orbit"))
        self._tle = QPlainTextEdit()
        self._notice = Notice("satelliteProblem")
        single = len(entries) == 1
        self.setWindowTitle(tr("Satellite") if single else tr("{count} satellites").format(count=len(entries)))

        grid = QGridLayout()
        for place, (title, columns) in enumerate(GROUPS.items()):
            grid.addWidget(self._group(tr(title), columns), *divmod(place, _GROUPS_ABREAST))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addLayout(self._line(("name", "notes") if single else ("notes",)))
        layout.addLayout(grid)
        layout.addWidget(self._orbit_group(single))
        layout.addWidget(self._notice)
        layout.addWidget(buttons)
        for first, second in zip(order := self._tab_order(), order[1:]):
            self.setTabOrder(first, second)
        self._check()
        width = self.sizeHint().width()
        self.resize(width, layout.totalHeightForWidth(width))
        faulty = [column for column in entries[0].problems if column in self._fields]
        (self._fields[faulty[0]] if faulty else order[0]).setFocus()

    def edited(self, entries: list[Entry]) -> list[Entry]:
        return [entry.edited(self._changes) for entry in entries]

    def _tab_order(self) -> list[QWidget]:
        first = [self._fields[column] for column in ("name", "notes") if column in self._fields]
        return [*first, *(field for field in dict.fromkeys(self._fields.values()) if field not in first)]

    def _group(self, title: str, columns: tuple[str, ...]) -> QGroupBox:
        group = QGroupBox(title)
        form = QFormLayout(group)
        form.setVerticalSpacing(3)
        for column in columns:
            form.addRow(wording.heading(column), self._field(column))
        return group

    def _line(self, columns: tuple[str, ...]) -> QHBoxLayout:
        line = QHBoxLayout()
        for column in columns:
            line.addWidget(QLabel(wording.heading(column)))
            line.addWidget(self._field(column), 2 if column == "notes" else 1)
        return line

    def _orbit_group(self, single: bool) -> QGroupBox:
        group = QGroupBox(tr("Orbit"))
        layout = QVBoxLayout(group)
        layout.setSpacing(3)
        layout.addLayout(self._line(("norad_id", *DESIGN_COLUMNS) if single else DESIGN_COLUMNS))
        if single:
            self._tle.setObjectName("tle")
            self._tle.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
            self._tle.setPlaceholderText(tr("Or paste a two-line element set (TLE) here"))
            self._tle.setPlainText("\n".join(filter(None, map(self._entries[0].row.get, _TLE_COLUMNS))))
            self._tle.setTabChangesFocus(True)
            self._tle.setFixedHeight(2 * self._tle.fontMetrics().lineSpacing() + 14)
            self._tle.setMinimumWidth(self._tle.fontMetrics().horizontalAdvance("0" * 75))
            self._tle.textChanged.connect(self._take_tle)
            self._fields.update(dict.fromkeys(REAL_ORBIT_COLUMNS, self._tle))
            layout.addWidget(self._tle)
        self._story.setTextFormat(Qt.TextFormat.PlainText)
        self._story.setWordWrap(True)
        self._forget.setObjectName("removeRealOrbit")
        self._forget.setAutoDefault(False)
        self._forget.setToolTip(tooltip(tr("Go back to the design orbit, set by the altitude and the local time.")))
        self._forget.clicked.connect(self._forget_orbit)
        line = QHBoxLayout()
        line.addWidget(self._story, 1)
        line.addWidget(self._forget)
        layout.addLayout(line)
        return group

    def _field(self, column: str) -> QWidget:
        spec = COLUMNS[column]
        texts = {entry.row.get(column, "") for entry in self._entries}
        text = next(iter(texts)) if len(texts) == 1 else None
        if spec.choices:
            field = QComboBox()
            for value, label in spec.choices.items():
                field.addItem(tr(label), value)
            field.setCurrentIndex(-1 if text is None else field.findData(text or spec.default))
            field.currentIndexChanged.connect(lambda: self._change({column: field.currentData()}))
        else:
            field = QLineEdit(wording.shown(column, text or ""))
            field.setCursorPosition(0)
            field.setPlaceholderText(tr("differs") if text is None else _unset_text(column))
            field.textEdited.connect(lambda typed: self._change({column: wording.stored(column, typed)}))
        field.setObjectName(column)
        field.setAccessibleName(tr(spec.label))
        field.setToolTip(tooltip(tr(spec.help)))
        self._fields[column] = field
        return field

    def _take_tle(self) -> None:
        lines = [line.strip() for line in self._tle.toPlainText().splitlines() if line.strip()]
        if len(lines) == 3:  # the first is the name
            del lines[0]
        self._change({"tle_line1": "".join(lines[:1]), "tle_line2": " ".join(lines[1:])})

    def _forget_orbit(self) -> None:
        self._tle.clear()
        self._change(dict.fromkeys(REAL_ORBIT_COLUMNS, ""))

    def _change(self, cells: Row) -> None:
        self._changes.update(cells)
        self._check()

    def _check(self) -> None:
        entries = self.edited(self._entries)
        problems = {column: text for entry in entries for column, text in entry.problems.items()}
        faulty = [self._fields.get(column) for column in problems]
        for field in self._fields.values():
            style = _FAULTY if field in faulty else ""
            if field.styleSheet() != style:
                field.setStyleSheet(style)
        if problems:
            self._notice.say(next(iter(problems.values())), Qgis.MessageLevel.Critical)
        elif doubts := [doubt for entry in entries for doubt in entry.doubts]:
            self._notice.say(doubts[0], Qgis.MessageLevel.Warning)
        else:
            self._notice.clear()
        self._story.setText(wording.orbit_story(entries[0], self._window) if len(entries) == 1 else "")
        self._forget.setVisible(any(isinstance(entry.orbit, Elements) for entry in entries))


def _unset_text(column: str) -> str:
    default = COLUMNS[column].default
    if default is not None and wording.is_number(column):
        return f"{default:g}"
    hints = {"ltdn": tr("design orbit"), "design_altitude_km": tr("as altitude")}
    if column in hints:
        return hints[column]
    return tr("no limit") if column.startswith(("min_", "max_", "roll_")) else ""
