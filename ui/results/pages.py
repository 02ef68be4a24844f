"""The tabs under the headline figures, which share one selection of strips."""

from __future__ import annotations

from collections.abc import Collection
from html import escape
from operator import attrgetter
from typing import Any

from qgis.core import QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QHideEvent, QKeySequence, QShowEvent
from qgis.PyQt.QtWidgets import QShortcut, QTabWidget, QWidget

from ...core.common.i18n import tr
from ...core.model import Plan, Take, take_of
from ...core.outputs.figures import gap_name, gaps_by_reason, last_point_text
from ...core.outputs.frame import frame_of
from ...core.outputs.tables import STRIP_KEYS
from ...core.outputs.texts import area_text, coverage_text, km2_text, strip_text
from ...core.outputs.themes import legend
from ..editing.session import Session
from ..forecast.page import ForecastPage
from ..layers.group import run_layers, set_checked, table_key
from ..layers.unnoticed import unnoticed
from ..layers.view import zoom_to
from ..widgets.parts import page_layout, plain_label
from .chart import Chart
from .compare import Comparison
from .orders import OrdersPage
from .passes import PassesPage
from .runs import Run
from .scenes import ScenesPage
from .selection import Link
from .strips import StripsPage
from .table import Column, ItemTable
from .timeline import Timeline

_OF_STRIPS = ["strips", "history", "overlap", "directions", "scenes"]  # layers


class Pages(QTabWidget):
    selectionChanged = pyqtSignal(int)  # how many strips are selected
    ordersWanted = pyqtSignal()  # on the map, where their layer is missing

    def __init__(self, canvas: QgsMapCanvas, session: Session) -> None:
        super().__init__()
        self.setObjectName("resultTabs")
        self._canvas = canvas
        self._run: Run | None = None
        self.strips = StripsPage(canvas, session)
        self.scenes, self.orders = ScenesPage(session), OrdersPage(session)
        self._swapped: tuple[list[str], list[str]] = [], []  # layers that were shown, and hidden, for the Orders tab
        self.passes = PassesPage(canvas, session)
        self._timeline = Timeline()
        self._charts = (Chart(), Chart())
        self._last_point = plain_label("lastPointCost")
        self._areas = ItemTable("featureTable", tr("Coverage by feature"))
        self._gaps = ItemTable("gapTable", tr("Gaps"))
        self._reasons = plain_label("gapReasons")
        self._reasons.setTextFormat(Qt.TextFormat.RichText)
        self.comparison, self.forecast = Comparison(), ForecastPage()
        self._key = plain_label("timelineKey")
        self._timeline_page = _page(self._timeline, self._key)
        charts = _page(*self._charts)
        for chart in self._charts:
            charts.layout().setStretchFactor(chart, 1)
        charts.layout().addWidget(self._last_point)
        self._titles = {
            self.strips: tr("Strips"),
            self.scenes: tr("Scenes"),
            self.orders: tr("Orders"),
            self.passes: tr("Passes"),
            self._timeline_page: tr("Timeline"),
            charts: tr("Charts"),
            _page(self._reasons, self._gaps, self._areas): tr("Gaps"),
            self.forecast: tr("Forecast"),
            _page(self.comparison): tr("Plans"),
        }
        for page, title in self._titles.items():
            self.addTab(page, title)
        self.removeTab(self.indexOf(self.scenes))
        self._fit_tabs()
        self.setMinimumHeight(8 * self.fontMetrics().height())
        tables = {
            self.strips.table: STRIP_KEYS,
            self.orders.table: ["orders"],
            self._gaps: ["gaps"],
            self._areas: ["region"],
            self.scenes.table: ["scenes"],
        }
        self._links = [Link(table, *keys) for table, keys in tables.items()]
        self._links[1].changed.connect(self.orders.follow_selection)
        self._links[-1].changed.connect(self.scenes.follow_selection)
        self._links[0].changed.connect(self._share_selection)
        for view in (self._timeline, *self._charts, self.strips.bar.tool):
            view.picked.connect(lambda strip_id: self.select([strip_id]))
        self._timeline.passPicked.connect(self._pick_pass)
        self.passes.described.connect(self._describe)
        self.currentChanged.connect(self._follow_tab)
        session.edited.connect(self.select)
        keys, within = QKeySequence.StandardKey, Qt.ShortcutContext.WidgetWithChildrenShortcut
        QShortcut(keys.Undo, self, session.undo, context=within)
        QShortcut(keys.Redo, self, session.redo, context=within)
        for table in tables:
            table.opened.connect(self._zoom_to_selected)

    def show_run(self, run: Run | None) -> None:
        same_run = bool(run and self._run and run.id == self._run.id)
        self._run = run
        self.strips.bar.follow_plan()
        self.passes.follow_plan(same_run)
        self.forecast.show_run(run)
        if run is not None:
            self._offer_tabs(run.plan, same_run)
            self.strips.show_plan(run.plan, same_run)
            self.scenes.show_plan(run.plan, same_run)
            if run.plan.satellites:
                self._timeline.show_plan(run.plan)
            self.orders.show_plan(run.plan, same_run)
            self._show_charts(run)
            self._show_gaps(run)
            self._show_areas(run)
            self._share_selection()
        self.follow_layers()
        self._show_orders(self.isVisible())

    def shutdown(self) -> None:
        self.show_run(None)
        self.forecast.shutdown()
        self.strips.statuses.shutdown()
        self._leave_map()

    def showEvent(self, event: QShowEvent) -> None:
        self.strips.statuses.on_map = True
        self._follow_tab()

    def hideEvent(self, event: QHideEvent) -> None:
        self._leave_map()

    def follow_layers(self) -> None:
        for link in self._links:
            link.follow(self._run)

    def select(self, ids: Collection[int]) -> None:
        """In every view, and on the map."""
        strips = self._run.plan.all_strips if self._run else ()
        places = [place for place, strip in enumerate(strips) if strip.id in ids]
        self._links[0].select(places)
        if len(places) == 1 and self.currentWidget() is self._timeline_page:
            self.passes.select(take_of(strips[places[0]]))

    def set_theme(self, theme: str) -> None:
        colours = legend(self._run.plan, theme).colours() if self._run else {}
        self.strips.set_colours(colours)
        self.passes.set_colours(colours)
        self._timeline.set_colours(colours)

    def _offer_tabs(self, plan: Plan, same_run: bool) -> None:
        """Scenes need an archive, and strips and passes need satellites."""
        absent = [] if plan.satellites else [self.strips, self.passes, self._timeline_page, self.forecast]
        pages = [page for page in self._titles if page not in absent and (page is not self.scenes or plan.archive)]
        for page in self._titles:
            if page in pages and self.indexOf(page) < 0:
                self.insertTab(pages.index(page), page, self._titles[page])
            elif page not in pages and self.indexOf(page) >= 0:
                self.removeTab(self.indexOf(page))
        self._fit_tabs()
        if not same_run and plan.scenes and not plan.strips:
            self.setCurrentWidget(self.scenes)

    def _fit_tabs(self) -> None:
        """All nine fit into a narrow dock only in smaller type."""
        size_pt, side_px = (0.88 * self.font().pointSizeF(), 2) if self.count() == len(self._titles) else (0, 3)
        smaller = f"QTabBar {{ font-size: {size_pt:.1f}pt; }}" if size_pt else ""
        self.tabBar().setStyleSheet(f"{smaller} QTabBar::tab {{ min-width: 0; padding: 4px {side_px}px; }}")

    def _show_charts(self, run: Run) -> None:
        for chart, curve in zip(self._charts, run.prepared.curves):
            chart.show_curve(curve)
        self._charts[1].setVisible(bool(run.plan.strips or run.prepared.curves[1].in_money))
        self._last_point.setText(last_point_text(run.prepared.curves[1]))
        self._last_point.setVisible(bool(self._last_point.text()))

    def _show_gaps(self, run: Run) -> None:
        plan = run.plan
        reasons = [
            f"<b>{escape(name)}, {escape(area_text(km2))}.</b> {escape(why)}" for name, km2, why in gaps_by_reason(plan)
        ]
        self._reasons.setText("<br>".join(reasons) or escape(tr("There are no gaps.")))
        columns = [
            Column(tr("Reason"), attrgetter("reason"), gap_name, numeric=False),
            Column(tr("Area (km²)"), attrgetter("area_km2"), km2_text),
            Column(tr("Of the region"), lambda gap: gap.area_km2 / plan.region_km2, _share_text),
        ]
        self._gaps.show_items(plan.gaps, columns)

    def _show_areas(self, run: Run) -> None:
        columns = [
            Column(tr("Name"), attrgetter("name"), numeric=False),
            Column(tr("Covered"), attrgetter("area_coverage"), coverage_text),
            Column(tr("Area (km²)"), attrgetter("area_km2"), km2_text),
            Column(tr("Priority"), attrgetter("priority"), "{:g}".format),
        ]
        self._areas.show_items(run.plan.areas, columns)
        self._areas.setVisible(len(run.plan.areas) > 1)

    def _leave_map(self) -> None:
        self.strips.statuses.on_map = False
        self.strips.bar.tool.switch(False)
        self.passes.tool.switch(False)
        self.strips.statuses.mask_tool.switch(False)
        self.strips.backups.preview.clear()
        self.passes.set_on_map(False)
        self._show_orders(False)

    def _show_orders(self, visible: bool) -> None:
        """While their tab is open, the orders take the place of the strips and scenes on the map."""
        with unnoticed(QgsProject.instance()):
            (shown, hidden), self._swapped = self._swapped, ([], [])
            set_checked(shown, False)
            set_checked(hidden, True)
            if visible and self._run and self._run.plan.all_orders and self.currentWidget() is self.orders:
                if not run_layers(self._run.id, "orders"):
                    self.ordersWanted.emit()
                layers = {layer.id(): table_key(layer) for layer in run_layers(self._run.id)}
                orders, strips = ([one for one in layers if layers[one] in keys] for keys in (["orders"], _OF_STRIPS))
                self._swapped = set_checked(orders, True), set_checked(strips, False)

    def _follow_tab(self) -> None:
        self._show_orders(self.isVisible())
        self.passes.set_on_map(self.isVisible() and self.currentWidget() in (self.passes, self._timeline_page))

    def _pick_pass(self, take: Take) -> None:
        self.select([])
        self.passes.select(take)

    def _describe(self, selected_pass: str) -> None:
        strips = self.strips.selected()
        key = tr("Bars are strips, ticks are free passes: click one to see its reach. Times are UTC.")
        self._key.setText(strip_text(strips[0]) if len(strips) == 1 else selected_pass or key)
        self._timeline.set_passes(self.passes.selected())

    def _share_selection(self) -> None:
        ids = {strip.id for strip in self.strips.selected()}
        self.strips.follow_selection()
        self.selectionChanged.emit(len(ids))
        self._describe("")
        for view in (self._timeline, *self._charts):
            view.set_selected(ids)

    def _zoom_to_selected(self) -> None:
        table = self.sender()
        if self._run and table.selected():
            plan = self._run.plan
            lists: dict[Any, Any] = {
                self._gaps: plan.gaps,
                self._areas: plan.region.areas,
                self.orders.table: plan.all_orders,
            }
            lists[self.scenes.table] = tuple(chosen.scene for chosen in plan.scenes)
            items: Any = lists.get(table, plan.all_strips)
            zoom_to(self._canvas, frame_of(items[place].geometry for place in table.selected()))


def _page(*widgets: QWidget) -> QWidget:
    page = QWidget()
    layout = page_layout(page)
    for widget in widgets:
        layout.addWidget(widget)
    return page


def _share_text(share: float) -> str:
    return f"{share:.3%}" if share >= 1e-5 else "< 0.001%"
