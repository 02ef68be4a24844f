"""The results panel: it joins the project's plans, the map and the views of the current plan."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QSize, Qt, QUrl, pyqtSignal
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QMessageBox, QWidget

from ...core.campaign.progress import is_under_way
from ...core.common.i18n import tr
from ...core.model import ORDERED, Plan
from ...core.outputs.tables import TABLE_KEYS
from ..editing.session import Session
from ..layers.group import run_layers, table_key
from ..layers.prepare import PreparedPlan
from ..layers.styles import colour_strips, theme_of
from ..layers.view import better_crs, in_view, zoom_to
from ..widgets.notices import CRITICAL, INFO, SUCCESS, Message, Notices
from ..widgets.parts import page_layout, plain_label
from .advice import plan_messages
from .files import Exported, PlanFiles
from .headline import Headline
from .order_dialog import OrderDialog
from .pages import Pages
from .runs import Run, Runs
from .toolbar import OutputBar, RunBar


class ResultsPanel(QWidget):
    """`runs` are the project's plans, `session` edits the one that is shown, and `notices` tell of it."""

    inputsRequested = pyqtSignal(object)  # a Run, whose inputs should go back into the form
    runShown = pyqtSignal()  # a plan was added, opened, or restored with the project
    failed = pyqtSignal(object)  # a Message that came while the panel was out of sight

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._canvas = iface.mapCanvas()
        self._project = QgsProject.instance()
        self._shown: Run | None = None
        self._advice: list[Message] = []
        self._warned_anew = False  # by the last edit
        self.runs, self._files = Runs(self), PlanFiles(self)
        self._bar, self._headline, self._output = RunBar(), Headline(), OutputBar()
        self.session = Session(self.runs, self)
        self._pages = Pages(self._canvas, self.session)
        self.notices = Notices("planNotice")
        self._nothing = plain_label("noPlan")
        self._nothing.setAlignment(Qt.AlignmentFlag.AlignCenter)
        layout = page_layout(self)
        for widget in (self._bar, self._headline, self.notices, self._nothing, self._pages, self._output):
            layout.addWidget(widget, widget in (self._nothing, self._pages))
        # Wrapped text would otherwise claim so much height that the window outgrew a small screen.
        self.setMinimumHeight(20 * self.fontMetrics().height())
        self._connect()
        self._show_runs()
        self.runs.restore()

    def add_run(self, prepared: PreparedPlan, styles: dict[str, str] | None = None) -> None:
        """Put a plan on the map and in the project. Its larger layers fill over the next moments."""
        self._go_to(lambda: self.runs.add(prepared, self._theme_for(prepared.plan), styles or {}))
        if prepared.plan.lineage.changes and not styles:
            self.notices.tell(Message(" ".join(prepared.plan.lineage.changes), INFO), leads=False)
        self.runShown.emit()

    def show_run(self, run: Run) -> None:
        """Another of the project's plans."""
        self._go_to(lambda: self.runs.show(run))

    def current_plan(self) -> Plan | None:
        return self._shown.plan if self._shown else None

    def advise(self, messages: list[Message]) -> None:
        """What the form has to add about the plan that is shown."""
        if messages != self._advice:
            self._advice = messages
            self._show_messages()

    def export(self, path: str | Path) -> None:
        """In the background, in the format that the suffix names."""
        if self._shown:
            self._files.export(self._shown, Path(path), self._output.theme())

    def open_plan(self, path: str | Path) -> None:
        self._files.open(Path(path))

    def busy(self) -> bool:
        return any(part.busy() for part in (self.runs, self._files, self.session, self._pages.forecast))

    def shutdown(self) -> None:
        for signal, slot in self._outside:
            signal.disconnect(slot)
        self._pages.shutdown()
        self.session.shutdown()
        self._files.shutdown()
        self.runs.shutdown()

    def sizeHint(self) -> QSize:
        return QSize(26, 34) * self.fontMetrics().height()

    def _connect(self) -> None:
        self._outside = [
            (self._project.cleared, self.notices.drop_news),
            (self._project.layersRemoved, self._show_messages),
            (self._canvas.destinationCrsChanged, self._show_messages),
        ]
        for signal, slot in self._outside:
            signal.connect(slot)
        self.runs.changed.connect(self._show_runs)
        self.runs.restored.connect(self.runShown)
        for source in (self.runs, self._files):
            source.failed.connect(self._fail)
        self._files.started.connect(lambda text: self.notices.tell(Message(f"{text}…", INFO)))
        self.session.said.connect(self._say_of_edit)
        self._files.stopped.connect(self.notices.drop_news)
        self._files.opened.connect(self.add_run)
        self._files.exported.connect(self._exported)
        self._pages.selectionChanged.connect(self._output.show_selected)
        self._pages.forecast.forecastMade.connect(self.runs.set_forecast)
        self._pages.currentChanged.connect(self.notices.drop_news)  # it has been read by then
        self._pages.ordersWanted.connect(self._add_order_layer)
        for request in (self._pages.orders.exportRequested, self._output.ordersRequested):
            request.connect(lambda: self.session.after_edits(self._ask_orders))
        self._bar.choice.activated.connect(lambda index: self.show_run(self.runs.all[index]))
        self._bar.zoom.clicked.connect(self._zoom)
        self._bar.inputs.clicked.connect(lambda: self.inputsRequested.emit(self._shown))
        self._bar.remove.clicked.connect(self._remove)
        self._bar.open.clicked.connect(self._files.ask_open)
        self._output.themes.currentIndexChanged.connect(self._recolour)
        self._output.exportRequested.connect(lambda *asked: self.session.after_edits(lambda: self._ask_export(*asked)))

    def _go_to(self, show: Callable[[], None]) -> None:
        """Show another plan, and bring its region into view unless the map is there already."""
        before = self._shown.prepared.frame if self._shown else None
        show()
        frame = self._shown.prepared.frame if self._shown else None
        if frame and not (frame == before and in_view(self._canvas, frame)):
            self._zoom()

    def _theme_for(self, plan: Plan) -> str:
        """The one in use, but by status only for a plan whose statuses say something."""
        theme, shown = self._output.theme(), self.current_plan()
        if not is_under_way(plan):
            return "satellite" if theme == "status" else theme
        return theme if shown and is_under_way(shown) else "status"

    def _show_runs(self) -> None:
        run, before = self.runs.current, self._shown
        self._bar.show_runs(self.runs.all, run)
        invitation = tr("Results appear here.\nPlan coverage, or open an exported plan.")
        self._nothing.setText(tr("Opening the project's plans") + "…" if self.runs.busy() else invitation)
        self._nothing.setVisible(run is None)
        for widget in (self._headline, self._pages, self._output):
            widget.setVisible(run is not None)
        if run is not before:
            self._shown = run
            if before is not None:  # or it would hide what went wrong as the project opened
                self.notices.drop_news()
            self._pages.show_run(run)
        if run is not None:
            self._headline.show_plan(run.plan)
            self._output.offer(run.plan)
            self._pages.comparison.show_runs(self.runs.all, run)
            for layer in run_layers(run.id, "strips")[:1]:
                self._output.show_theme(theme_of(layer) or self._output.theme())
                begun = before and before.id == run.id and is_under_way(run.plan) and not is_under_way(before.plan)
                if begun and theme_of(layer) == "satellite":
                    self._output.show_theme("status")
                    self._recolour()
            self._pages.set_theme(self._output.theme())
        known = {message.text for message in self.notices.messages()}
        self._show_messages()
        self._warned_anew = any(one.level == CRITICAL and one.text not in known for one in self.notices.messages())

    def _show_messages(self) -> None:
        run = self.runs.current
        own = plan_messages(run.plan, self.runs.campaigns(), self.session) if run else []
        self.notices.stand([*own, *self._map_messages(run), *self._advice] if run else [])

    def _recolour(self) -> None:
        self._pages.set_theme(self._output.theme())
        if self._shown:
            for layer in run_layers(self._shown.id, "strips")[:1]:
                colour_strips(layer, self._shown.plan, self._output.theme())
                self._project.setDirty(True)

    def _map_messages(self, run: Run) -> Iterator[Message]:
        """With a remedy, if the map does not show the plan as it should."""
        if ("strips" if run.plan.satellites else "scenes") not in map(table_key, run_layers(run.id)):
            text = (
                tr("The plan's strips are not on the map.")
                if run.plan.satellites
                else tr("The plan's scenes are not on the map.")
            )
            yield Message(text, INFO, tr("Add layers"), self._add_layers)
        elif better_crs(self._canvas, run.prepared.frame) is not None:
            yield Message(tr("The map's projection cuts the region."), INFO, tr("Change it"), self._reproject)

    def _add_layers(self) -> None:
        if self._shown:
            self.runs.add_layers(self._shown, self._output.theme(), {})
            self._pages.follow_layers()
            self._show_messages()

    def _add_order_layer(self) -> None:
        if self._shown:
            self.runs.add_layers(self._shown, self._output.theme(), {}, skipped=set(TABLE_KEYS) - {"orders"})
            self._pages.follow_layers()

    def _reproject(self) -> None:
        crs = better_crs(self._canvas, self._shown.prepared.frame) if self._shown else None
        if crs is not None:
            self._project.setCrs(crs)
            self._canvas.setDestinationCrs(crs)
            self._zoom()

    def _zoom(self) -> None:
        if self._shown:
            zoom_to(self._canvas, self._shown.prepared.view)

    def _remove(self) -> None:
        run = self._shown
        if run:
            question = tr("Remove {plan} and its layers from the project?").format(plan=run.label)
            if is_under_way(run.plan):
                question += " " + tr("The orders and results that only this plan holds are lost with it.")
            if QMessageBox.question(self, tr("Remove plan"), question) == QMessageBox.StandardButton.Yes:
                self._go_to(lambda: self.runs.remove(run))

    def _ask_export(self, suffix: str, selected_only: bool) -> None:
        if self._shown:
            strips = self._pages.strips.selected() if selected_only else []
            self._files.ask_export(self._shown, suffix, self._output.theme(), strips)

    def _ask_orders(self) -> None:
        run, selected = self._shown, self._pages.orders.selected()
        if run and (run.plan.orders or selected):
            dialog = OrderDialog(run.plan, selected, self)
            dialog.chosen.connect(partial(self._files.ask_export_orders, run))
            dialog.open()
        else:
            self.notices.tell(Message(tr("There are no orders to export."), INFO))

    def _exported(self, done: Exported) -> None:
        path = done.paths[0]
        button, target = (tr("Open"), path) if path.suffix.lower() == ".html" else (tr("Open folder"), path.parent)
        url = QUrl.fromLocalFile(str(target.resolve()))
        names = [path.name, *["…"] * (len(done.paths) > 2), *(other.name for other in done.paths[1:][-1:])]
        text = tr("Exported {name}.").format(name=", ".join(names))
        self.notices.tell(Message(text, SUCCESS, button, lambda: QDesktopServices.openUrl(url)))
        if done.to_mark and self._shown and self._shown.id == done.run_id:
            self.session.set_statuses({order.id: ORDERED for order in done.to_mark}, text)
        elif done.to_mark:
            self.notices.tell(Message(f"{text} {tr('They were not marked ordered, since another plan is shown now.')}"))

    def _say_of_edit(self, message: Message) -> None:
        """A fault that the edit has brought matters more than that it was made."""
        self.notices.tell(message, leads=not self._warned_anew)
        self._warned_anew = False

    def _fail(self, text: str) -> None:
        self.notices.tell(Message(text, CRITICAL))
        if not self.isVisible():
            self.failed.emit(Message(text, CRITICAL))
