"""The dialog that asks which orders to export, and how."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QDialog, QDialogButtonBox, QFormLayout, QWidget

from ...core.common.i18n import tr
from ...core.model import PLANNED, Order, Plan
from ...core.outputs.orders import ORDER_FORMATS, export_warnings
from ..widgets.notice import Notice
from ..widgets.notices import WARNING
from ..widgets.parts import plain_label


class OrderExport(NamedTuple):
    """The user's answers."""

    orders: Sequence[Order]
    suffix: str
    file_each: bool
    mark_ordered: bool


class OrderDialog(QDialog):
    """It starts with the selected orders, or else with those that are still to send."""

    chosen = pyqtSignal(object)  # an OrderExport

    def __init__(self, plan: Plan, selected: Sequence[Order], parent: QWidget) -> None:
        super().__init__(parent, objectName="orderDialog", windowTitle=tr("Export orders"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        unsent = [order for order in plan.orders if order.status == PLANNED]
        self._sets = {"selected": selected, "unsent": unsent, "all": plan.orders}
        titles = tr("Selected ({count})"), tr("Not yet ordered ({count})"), tr("All ({count})")
        self._which, self._format = QComboBox(objectName="orderScope"), QComboBox(objectName="orderFormat")
        for title, (key, orders) in zip(titles, self._sets.items()):
            if orders:
                self._which.addItem(title.format(count=len(orders)), key)
        for suffix, title in ORDER_FORMATS.items():
            self._format.addItem(tr(title), suffix)
        self._each = QCheckBox(tr("One file for each order"), objectName="orderFileEach")
        self._mark = QCheckBox(tr("Mark them ordered"), objectName="markOrdered")
        self._mark.setChecked(not any(order.design_orbit for order in plan.orders))
        self._notice, lead = Notice("orderNotice"), plain_label()
        lead.setText(tr("A sheet with each order's window, limits and cost is written too."))
        buttons = QDialogButtonBox(accepted=self.accept, rejected=self.reject)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.addButton(tr("Export") + "…", QDialogButtonBox.ButtonRole.AcceptRole).setObjectName("writeOrders")
        rows = QFormLayout(self)
        rows.addRow(tr("Orders"), self._which)
        rows.addRow(tr("Format"), self._format)
        for box in (self._each, self._mark):
            rows.addRow("", box)
        for widget in (lead, self._notice, buttons):
            rows.addRow(widget)
        self.setMinimumWidth(24 * self.fontMetrics().height())
        self._which.currentIndexChanged.connect(self._follow_choice)
        self._follow_choice()
        self.resize(self.minimumWidth(), rows.totalHeightForWidth(self.minimumWidth()))

    def accept(self) -> None:
        marking = self._mark.isEnabled() and self._mark.isChecked()
        answers = OrderExport(self._orders(), self._format.currentData(), self._each.isChecked(), marking)
        super().accept()
        self.chosen.emit(answers)

    def _orders(self) -> Sequence[Order]:
        return self._sets[self._which.currentData()]

    def _follow_choice(self) -> None:
        self._mark.setEnabled(any(order.status == PLANNED for order in self._orders()))
        self._notice.clear()
        if warnings := export_warnings(self._orders()):
            self._notice.say(" ".join(warnings), WARNING)
