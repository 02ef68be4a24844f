"""The satellite table's data, with a history to undo."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime, timezone
from typing import Any

from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, QObject, Qt, pyqtSignal

from ...core.common.i18n import tr
from ...core.inputs.parsing.sheets import at_row
from ...core.inputs.satellites import COLUMNS, REAL_ORBIT_COLUMNS
from ..widgets.fields import tooltip
from . import wording
from .entry import ORBIT, ORBIT_COLUMNS, Entry

KEY_COLUMNS = ("name", "swath_km", "resolution_m", "max_roll_deg", ORBIT)
TABLE_COLUMNS = (*KEY_COLUMNS, *(name for name in COLUMNS if name not in (*KEY_COLUMNS, *REAL_ORBIT_COLUMNS)))
_UNDO_STEPS = 50
_NO_PARENT = QModelIndex()
_Role = Qt.ItemDataRole


class SatelliteModel(QAbstractTableModel):
    changed = pyqtSignal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.entries: tuple[Entry, ...] = ()
        self.window: wording.Window = (datetime.now(timezone.utc),) * 2
        self._names: Counter[str] = Counter()
        self._history: deque[tuple[Entry, ...]] = deque(maxlen=_UNDO_STEPS)

    def set_entries(self, entries: Iterable[Entry]) -> None:
        entries = tuple(entries)
        if entries != self.entries:
            self._history.append(self.entries)
            self._show(entries)

    def replace_entries(self, entries: dict[int, Entry]) -> None:
        self.set_entries(entries.get(place, entry) for place, entry in enumerate(self.entries))

    def tick(self, places: Iterable[int], ticked: bool) -> None:
        self.replace_entries({place: replace(self.entries[place], ticked=ticked) for place in places})

    def can_undo(self) -> bool:
        return bool(self._history)

    def undo(self) -> None:
        if self._history:
            self._show(self._history.pop())

    def forget_history(self) -> None:
        self._history.clear()

    def set_window(self, window: wording.Window) -> None:
        self.window = window
        self._repaint()

    def problems(self, place: int) -> dict[str, str]:
        """Messages by column. Those of the orbit's parts, some of which no table shows, go under the orbit too."""
        entry = self.entries[place]
        problems = dict(entry.problems)
        if entry.ticked and self._names[entry.name] > 1:
            problems.setdefault("name", tr("Another ticked satellite has this name."))
        if entry.orbit is None:
            causes = [problems[column] for column in (*ORBIT_COLUMNS, "altitude_km") if column in problems]
            story = wording.orbit_story(entry, self.window)
            problems.setdefault(ORBIT, causes[0] if causes and not entry.lacks_orbit else story)
        return problems

    def faults(self) -> Iterator[tuple[int, str, str]]:
        """What keeps ticked satellites from being planned: place, column and message."""
        for place, entry in enumerate(self.entries):
            for column, text in self.problems(place).items() if entry.ticked else ():
                yield place, column, f"{entry.name or at_row(tr('Satellites'), place + 1)}: {text}"

    def _show(self, entries: tuple[Entry, ...]) -> None:
        resized = len(entries) != len(self.entries)
        if resized:
            self.beginResetModel()
        self.entries = entries
        self._names = Counter(entry.name for entry in entries if entry.ticked)
        if resized:
            self.endResetModel()
        else:
            self._repaint()
        self.changed.emit()

    def _repaint(self) -> None:
        if self.entries:
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.entries) - 1, len(TABLE_COLUMNS) - 1))

    def rowCount(self, parent: QModelIndex = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.entries)

    def columnCount(self, parent: QModelIndex = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(TABLE_COLUMNS)

    def flags(self, index: QModelIndex) -> Any:
        flags = super().flags(index)
        if index.isValid() and TABLE_COLUMNS[index.column()] != ORBIT:
            flags |= Qt.ItemFlag.ItemIsEditable
        return flags | Qt.ItemFlag.ItemIsUserCheckable if index.column() == 0 else flags

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        column = TABLE_COLUMNS[section]
        if role == _Role.DisplayRole:
            short = {ORBIT: tr("Orbit"), "max_roll_deg": tr("Roll"), "resolution_m": tr("Pixel")}
            return short.get(column) or tr(COLUMNS[column].label)
        if role == _Role.ToolTipRole:
            orbit_help = tr("A design orbit, or a real orbit's source and its age in days at the planned dates.")
            return tooltip(orbit_help if column == ORBIT else tr(COLUMNS[column].help))
        return None

    def data(self, index: QModelIndex, role: int = _Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        entry, column = self.entries[index.row()], TABLE_COLUMNS[index.column()]
        if role == _Role.DisplayRole:
            return self._text(entry, column)
        if role == _Role.EditRole and column != ORBIT:
            text = entry.row.get(column, "")
            return text if COLUMNS[column].choices else wording.shown(column, text)
        if role == _Role.CheckStateRole and column == "name":
            return Qt.CheckState.Checked if entry.ticked else Qt.CheckState.Unchecked
        if role == _Role.TextAlignmentRole and wording.is_number(column):
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.ToolTipRole:
            text = self._explanation(index.row(), column)
            return tooltip(text) if text else None
        return None

    def setData(self, index: QModelIndex, value: Any, role: int = _Role.EditRole) -> bool:
        place, column = index.row(), TABLE_COLUMNS[index.column()]
        if role == _Role.CheckStateRole:
            self.tick([place], Qt.CheckState(value) == Qt.CheckState.Checked)
        else:
            self.replace_entries({place: self.entries[place].edited({column: wording.stored(column, value)})})
        return True

    def _text(self, entry: Entry, column: str) -> str:
        if column == ORBIT:
            return wording.orbit_summary(entry, self.window)
        if column == "swath_km":
            return wording.swath(entry)
        default = COLUMNS[column].default
        unset = "" if default is None else f"{default:g}" if wording.is_number(column) else default
        return wording.with_unit(column, entry.row.get(column, unset))

    def _explanation(self, place: int, column: str) -> str:
        entry, problems = self.entries[place], self.problems(place)
        if column in problems:
            return problems[column]
        if column == ORBIT:
            return wording.orbit_story(entry, self.window)
        if column == "swath_km" and wording.is_narrowed(entry):
            return tr("Strips are never wider than this. To change that, set Max swath under Details.")
        if column == "swath_km" and entry.row.get("fov_deg"):
            return tr("From a field of view of {angle}.").format(
                angle=wording.with_unit("fov_deg", entry.row["fov_deg"])
            )
        if column == "name":
            about = ". ".join(filter(None, (entry.name, entry.row.get("notes"))))
            return " ".join(problems.values()) or " ".join(entry.doubts) or about
        return entry.row.get("notes", "") if column == "notes" else ""
