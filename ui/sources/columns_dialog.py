"""The dialog in which the user says what each column of a table is, over its first rows."""

from __future__ import annotations

from qgis.core import Qgis
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ...core.common.i18n import mark, tr
from ...core.inputs.parsing.column_map import ColumnError, ColumnMap
from ...core.inputs.parsing.headers import IGNORE, Meaning
from ...core.inputs.parsing.text import one_line
from ...core.inputs.parsing.units import MONEY, fits, unit_factor, units_for
from ..widgets.notice import Notice
from ..widgets.parts import plain_label

_MEANING_ROW, _UNIT_ROW, _FIRST_ROW = 0, 1, 2
_LONGEST_CELL = 40
_DOUBT_STYLE = "QComboBox { border: 2px solid rgb(232, 154, 20); }"
_UNIT_WORDS = {"fraction": mark("Fraction (0–1)"), "okta": mark("Oktas (0–8)"), "tenths": mark("Tenths (0–10)")}


class ColumnsDialog(QDialog):
    """Each column starts as it was understood. One that may change the plan starts with no choice, and needs one."""

    def __init__(self, error: ColumnError, parent: QWidget | None) -> None:
        preview = self._preview = error.preview
        super().__init__(parent, objectName="columnsDialog")
        self.setWindowTitle(tr("Columns of {source}").format(source=preview.source))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._meanings: dict[int, QComboBox] = {}
        self._units: dict[int, QComboBox] = {}
        self._headers_own: dict[int, Meaning] = {}  # with the unit that the table itself gives
        self._notice, self._status, lead = Notice("columnsNotice"), plain_label("columnsStatus"), plain_label()
        lead.setText(tr("Say what each column holds, and in what unit. The file is not changed."))
        if str(error):
            self._notice.say(str(error), Qgis.MessageLevel.Warning)
        buttons = QDialogButtonBox(accepted=self.accept, rejected=self.reject)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self._ok = buttons.addButton(tr("Read the table"), QDialogButtonBox.ButtonRole.AcceptRole)
        self._ok.setObjectName("readTable")
        self._grid = self._make_grid()
        layout = QVBoxLayout(self)
        for widget in (lead, self._notice, self._grid, self._status, buttons):
            layout.addWidget(widget)
        line = self.fontMetrics().height()
        width = min(max(self._grid.horizontalHeader().length() + 8 * line, 36 * line), 70 * line)
        self.resize(width, self._grid.verticalHeader().length() + 14 * line)
        self._check()

    def said(self) -> ColumnMap:
        """Every column as it now stands, so that the table reads the same way again."""
        header, said = self._preview.header, {}
        for position, choice in self._meanings.items():
            alone = [cell.casefold() for cell in header].count(header[position].casefold()) == 1
            key = header[position] if alone else f"#{position + 1}"
            meaning = Meaning(choice.currentData(), self._units[position].currentData() or "")
            # A unit that the user gives is never questioned, so the header's own must not pass for one.
            said[key] = Meaning(meaning.name) if meaning == self._headers_own.get(position) else meaning
        return ColumnMap(said)

    def showEvent(self, event: object) -> None:
        super().showEvent(event)
        if self._preview.doubtful:
            self._grid.scrollTo(self._grid.model().index(0, min(self._preview.doubtful)))

    def _make_grid(self) -> QTableWidget:
        preview = self._preview
        grid = QTableWidget(_FIRST_ROW + len(preview.rows), len(preview.header), objectName="columnsGrid")
        grid.setHorizontalHeaderLabels([one_line(cell)[:_LONGEST_CELL] for cell in preview.header])
        grid.setVerticalHeaderLabels([tr("Meaning"), tr("Unit"), *[""] * len(preview.rows)])
        grid.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        grid.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        grid.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        grid.setTabKeyNavigation(False)
        for row, cells in enumerate(preview.rows, _FIRST_ROW):
            for position, cell in enumerate(cells):
                grid.setItem(row, position, QTableWidgetItem(one_line(cell[:_LONGEST_CELL])))
        for position, header in enumerate(preview.header):
            grid.setColumnHidden(position, not header)
            if header:
                self._add_choices(position, header)
                grid.setCellWidget(_MEANING_ROW, position, self._meanings[position])
                grid.setCellWidget(_UNIT_ROW, position, self._units[position])
                texts = [header, self._meanings[position].currentText(), *(row[position] for row in preview.rows)]
                width = max(self.fontMetrics().horizontalAdvance(text[:_LONGEST_CELL]) for text in texts)
                line = self.fontMetrics().height()
                grid.setColumnWidth(position, max(width + 3 * line, 8 * line))
        return grid

    def _add_choices(self, position: int, header: str) -> None:
        preview = self._preview
        choice = self._meanings[position] = QComboBox(objectName=f"meaning{position}", accessibleName=header)
        self._units[position] = QComboBox(objectName=f"unit{position}", accessibleName=f"{header}: {tr('Unit')}")
        choice.addItem(tr(preview.headers.ignored_label), IGNORE)
        for name, column in preview.headers.columns.items():
            choice.addItem(tr(column.label) if column.label else name, name)
        choice.view().setMinimumWidth(choice.view().sizeHintForColumn(0) + 2 * self.fontMetrics().height())
        if meaning := preview.meanings[position]:
            choice.setCurrentIndex(choice.findData(meaning.name))
        elif position in preview.telling:
            choice.insertItem(0, tr("Choose…"), None)
            choice.setCurrentIndex(0)
        if position in preview.doubtful and not self._asks_unit(position):
            choice.setStyleSheet(_DOUBT_STYLE)
        self._offer_units(position)
        choice.currentIndexChanged.connect(lambda: self._offer_units(position))
        choice.currentIndexChanged.connect(self._check)
        choice.currentIndexChanged.connect(lambda: choice.setStyleSheet(""))
        self._units[position].currentIndexChanged.connect(self._check)

    def _asks_unit(self, position: int) -> bool:
        """Whether the column's unit is in question, and it still has the meaning that raised the question."""
        preview, found = self._preview, self._preview.meanings[position]
        unchanged = found is not None and found.name == self._meanings[position].currentData()
        return preview.about_units and position in preview.doubtful and unchanged

    def _offer_units(self, position: int) -> None:
        """The unit that the header gives is chosen, if it fits and is not in question."""
        name, units, found = (
            self._meanings[position].currentData(),
            self._units[position],
            self._preview.meanings[position],
        )
        column = self._preview.headers.columns.get(name)
        ours = column.unit if column else ""
        units.clear()
        units.setEnabled(bool(ours))
        asked = bool(ours) and self._asks_unit(position)
        units.setStyleSheet(_DOUBT_STYLE if asked else "")
        if ours:
            units.addItem(*((tr("Choose…"), None) if asked else (tr("As written"), "")))
        for unit in units_for(ours):
            units.addItem(tr(_UNIT_WORDS[unit]) if unit in _UNIT_WORDS else unit.replace(MONEY, tr("money")), unit)
        units.view().setMinimumWidth(units.view().sizeHintForColumn(0) + 2 * self.fontMetrics().height())
        if asked:
            return
        if ours and found and found.name == name and found.unit and fits(found.unit, ours) and "±" not in found.unit:
            sizes = [unit_factor(unit, ours) for unit in units_for(ours)]
            units.setCurrentIndex(1 + sizes.index(unit_factor(found.unit, ours)))
            if name not in self._preview.settled:
                self._headers_own[position] = Meaning(name, units.currentData())

    def _check(self) -> None:
        headers, names = self._preview.headers, [choice.currentData() for choice in self._meanings.values()]
        used = [name for name in names if name not in (None, IGNORE)]
        twice = next((name for name in used if used.count(name) > 1 and not headers.columns[name].repeats), None)
        if None in names:
            fault = tr("Choose a meaning for each marked column.")
        elif any(units.count() and units.currentData() is None for units in self._units.values()):
            fault = tr("Choose the unit of the marked column.")
        elif twice:
            fault = tr("Two columns mean “{name}”.").format(name=tr(headers.columns[twice].label or twice))
        else:
            fault = headers.shortfall(used)
        self._status.setText("" if fault in self._notice.text() else fault)
        self._ok.setEnabled(not fault)
