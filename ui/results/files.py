"""Exporting and opening plans: the dialogs, and the work in the background."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from html import escape
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsProject, QgsSettings
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox, QWidget

from ...core.common.i18n import tr
from ...core.common.monitor import Monitor
from ...core.common.names import some_names
from ...core.errors import Cancelled, PlannerError
from ...core.model import PLANNED, Order, Strip
from ...core.outputs.figures import plan_title
from ...core.outputs.orders import ORDER_FORMATS, order_paths, write_orders
from ..export.extras import Extras
from ..export.formats import FORMATS, export_plan
from ..export.geopackage import read_geopackage
from ..layers.group import run_layers, table_key
from ..layers.prepare import PreparedPlan, prepare
from ..layers.qml import style_qml
from ..widgets.runner import Runner, Work
from .order_dialog import OrderExport
from .runs import Run

_FOLDER = "strip_planner/plan_folder"


class Exported(NamedTuple):
    """An export that has been written."""

    paths: Sequence[Path]
    run_id: str = ""
    to_mark: Sequence[Order] = ()  # as ordered, in that run's plan


class PlanFiles(QObject):
    started = pyqtSignal(str)  # what is being done
    stopped = pyqtSignal()
    exported = pyqtSignal(object)  # an Exported
    opened = pyqtSignal(object, object)  # a PreparedPlan, and QML by table
    failed = pyqtSignal(str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._exports: deque[tuple[str, Work]] = deque()
        self._writer, self._reader = Runner(self), Runner(self)
        self._writer.succeeded.connect(self.exported)
        self._reader.succeeded.connect(lambda result: self.opened.emit(*result))
        for runner in (self._writer, self._reader):
            runner.failed.connect(self._fail)
        self._writer.succeeded.connect(self._next_export)
        self._writer.failed.connect(self._next_export)
        QgsProject.instance().cleared.connect(self._reader.abandon)

    def busy(self) -> bool:
        return self._writer.busy or self._reader.busy

    def export(self, run: Run, path: Path, theme: str, strips: Sequence[Strip] = ()) -> None:
        """With `strips`, only those."""
        plan = replace(run.plan, strips=tuple(strips), history=(), gaps=()) if strips else run.plan
        layers = run_layers(run.id) if path.suffix.lower() == ".gpkg" else []
        extras = Extras(theme, {table_key(layer): style_qml(layer) for layer in layers}, run.given_name, run.forecast)

        def work(monitor: Monitor) -> Exported:
            export_plan(plan, path, monitor, extras)
            return Exported([path])

        self._queue(path, work)

    def export_orders(self, run: Run, path: Path, asked: OrderExport) -> None:
        """In the background."""
        to_mark = [order for order in asked.orders if order.status == PLANNED and asked.mark_ordered]
        self._queue(
            path, lambda _: Exported(write_orders(asked.orders, path, file_each=asked.file_each), run.id, to_mark)
        )

    def open(self, path: Path) -> None:
        def work(monitor: Monitor) -> tuple[PreparedPlan, dict[str, str]]:
            plan, extras = read_geopackage(path)
            return replace(prepare(plan, monitor).with_forecast(extras.forecast), name=extras.name), extras.styles

        self._start(self._reader, tr("Opening {name}").format(name=path.name), work)

    def ask_export(self, run: Run, suffix: str, theme: str, strips: Sequence[Strip] = ()) -> None:
        title = tr("{plan} selected") if strips else "{plan}"
        if path := self._ask_path(run, title, tr(FORMATS[suffix]), suffix, lambda path: [path]):
            self.export(run, path, theme, strips)

    def ask_export_orders(self, run: Run, asked: OrderExport) -> None:
        """For the name of the file, from which the sheet and any others get theirs."""
        files = partial(order_paths, asked.orders, file_each=asked.file_each)
        if path := self._ask_path(run, tr("{plan} orders"), tr(ORDER_FORMATS[asked.suffix]), asked.suffix, files):
            self.export_orders(run, path, asked)

    def ask_open(self) -> None:
        name, _ = QFileDialog.getOpenFileName(
            self.parent(), tr("Open plan"), str(_folder()), "GeoPackage (*.gpkg *.GPKG)"
        )
        if name:
            QgsSettings().setValue(_FOLDER, str(Path(name).parent))
            self.open(Path(name))

    def shutdown(self) -> None:
        QgsProject.instance().cleared.disconnect(self._reader.abandon)
        self._exports.clear()
        self._writer.shutdown()
        self._reader.shutdown()

    def _ask_path(
        self, run: Run, title: str, label: str, suffix: str, files: Callable[[Path], list[Path]]
    ) -> Path | None:
        """`files` gives all that would be written under a name."""
        title = title.format(plan=run.given_name[:60] or f"{plan_title(run.plan)[:60]} {run.label}")
        stem = re.sub(r"\W+", "_", title).strip("_").lower() or "plan"
        name, _ = QFileDialog.getSaveFileName(
            self.parent(), label, str(_folder() / (stem + suffix)), f"{label} (*{suffix})"
        )
        if not name:
            return None
        path = Path(name if name.lower().endswith(suffix) else name + suffix)
        if unasked := [other.name for other in files(path) if other != Path(name) and other.exists()]:
            question = tr("Replace {names}?").format(names=some_names(unasked))
            box = QMessageBox.question(self.parent(), label, f"<qt>{escape(question)}</qt>")
            if box != QMessageBox.StandardButton.Yes:
                return None
        QgsSettings().setValue(_FOLDER, str(path.parent))
        return path

    def _queue(self, path: Path, work: Work) -> None:
        self._exports.append((tr("Exporting {name}").format(name=path.name), work))
        self._next_export()

    def _next_export(self) -> None:
        if self._exports and not self._writer.busy:
            self._start(self._writer, *self._exports.popleft())

    def _start(self, runner: Runner, description: str, work: Work) -> None:
        runner.start(description, work)
        self.started.emit(description)

    def _fail(self, error: PlannerError) -> None:
        if isinstance(error, Cancelled):
            self.stopped.emit()
        else:
            self.failed.emit(str(error))


def _folder() -> Path:
    return Path(QgsSettings().value(_FOLDER, "", type=str) or QgsProject.instance().homePath() or Path.home())
