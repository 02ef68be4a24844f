"""The list of a plan's orders, from which they are exported and given their statuses."""

from __future__ import annotations

from functools import partial
from operator import attrgetter

from qgis.PyQt.QtCore import QSize, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QHBoxLayout, QMenu, QWidget

from ...core.campaign.campaign import STATUS_NAMES
from ...core.common.i18n import tr
from ...core.common.names import id_list
from ...core.model import ORDER_PREFIX, PLANNED, Order, Plan
from ...core.outputs.figures import order_figures
from ...core.outputs.texts import area_text, cost_text, km2_text
from ...core.outputs.themes import STATUS_COLOURS
from ..editing.session import Session
from ..editing.statuses import add_statuses
from ..widgets.fields import tooltip
from ..widgets.parts import page_layout, plain_label, push_button, swatch
from .table import Column, ItemTable, filled


class OrdersPage(QWidget):
    """Its rows are the orders that are still to fly, and then the campaign's past ones."""

    exportRequested = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__(objectName="ordersPage")
        self._session, self._orders = session, tuple[Order, ...]()
        self._totals = plain_label("orderTotals")
        self.table = ItemTable("orderTable", tr("Orders"), main=5)
        self.table.setIconSize(QSize(14, 14))
        self._status = push_button("setOrderStatus", tr("Status"), tr("Record what became of the selected orders."))
        menu = QMenu(self, aboutToShow=self._fill_menu)
        self._status.setMenu(menu)
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.table.customContextMenuRequested.connect(
            lambda place: menu.popup(self.table.viewport().mapToGlobal(place))
        )
        self._export = push_button("exportOrders", tr("Export orders") + "…", tr("Write files to send to a vendor."))
        self._export.clicked.connect(self.exportRequested)
        buttons = QHBoxLayout()
        buttons.addWidget(self._status)
        buttons.addWidget(self._export)
        buttons.addStretch()
        layout = page_layout(self)
        layout.addWidget(self._totals)
        layout.addWidget(self.table, 1)
        layout.addLayout(buttons)

    def show_plan(self, plan: Plan, same_run: bool) -> None:
        """With `same_run`, the table's sorting and scrolling stay."""
        self._orders = plan.all_orders
        columns = _columns(of_scenes=any(order.scene for order in self._orders))
        self.table.show_items(self._orders, filled(columns, self._orders) or columns, keep_order=same_run)
        self._totals.setText(_totals(plan))
        self._totals.setToolTip(tooltip(" ".join(f"{one.label} {one.text}: {one.help}" for one in order_figures(plan))))
        self._export.setEnabled(bool(self._orders))
        self.follow_selection()

    def selected(self) -> list[Order]:
        """In the plan's order."""
        return [self._orders[place] for place in self.table.selected()]

    def follow_selection(self) -> None:
        """Call it whenever the selection changes."""
        self._status.setEnabled(bool(self.table.selected()))

    def _fill_menu(self) -> None:
        self._status.menu().clear()
        add_statuses(self._status.menu(), self.selected(), self._session)


def _totals(plan: Plan) -> str:
    if not plan.orders:
        return tr("There is nothing to order.")
    text = tr("Not yet ordered: {unsent:,} of {count:,}. Billed: {area}.").format(
        count=len(plan.orders),
        unsent=sum(order.status == PLANNED for order in plan.orders),
        area=area_text(sum(order.billed_km2 for order in plan.orders)),
    )
    if plan.unordered_km2 >= 0.001:
        text += " " + tr("Scraps too small to order: {area}.").format(area=area_text(plan.unordered_km2))
    return text


def _columns(of_scenes: bool) -> list[Column]:
    window = tr("The vendor may take the image at any time within this window.")
    when = tr("From (UTC)"), attrgetter("start_utc"), "{:%m-%d %H:%M}".format
    if of_scenes:  # they may be years old
        when = tr("Date"), attrgetter("start_utc"), "{:%Y-%m-%d}".format
    return [
        Column(
            tr("Order id"),
            attrgetter("number"),
            partial("{}{}".format, ORDER_PREFIX),
            numeric=False,
            picture=lambda order: swatch(STATUS_COLOURS[order.status]),
        ),
        Column(
            tr("Source") if of_scenes else tr("Satellite"),
            lambda one: one.scene or one.satellite,
            numeric=False,
            elastic=True,
        ),
        Column(*when, window, numeric=False),
        Column(tr("Billed km²"), attrgetter("billed_km2"), km2_text, tr("With whole strips and minimum charges.")),
        Column(tr("Cost"), attrgetter("cost"), cost_text),
        Column(tr("Status"), lambda order: tr(STATUS_NAMES[order.status]), numeric=False),
        Column(tr("Area (km²)"), attrgetter("area_km2"), km2_text),
        Column(tr("Until"), attrgetter("end_utc"), "{:%H:%M}".format, window),
        Column(tr("Incidence"), attrgetter("max_incidence_deg"), "≤ {:g}°".format),
        Column(tr("Cloud"), attrgetter("max_cloud_pct"), "≤ {:g}%".format),
        Column(tr("Strips"), lambda order: order.strips or None, id_list, numeric=False),
    ]
