"""The dialog that searches a STAC API for the region's scenes. Nothing goes over the network until it is asked to."""

from __future__ import annotations

from dataclasses import replace
from datetime import datetime, timedelta, timezone
from functools import partial
from typing import Any, Callable

from qgis.gui import QgsAuthConfigSelect, QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import Qt, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QLayout,
    QLineEdit,
    QProgressBar,
    QVBoxLayout,
    QWidget,
)

from ...core.common.i18n import tr
from ...core.common.monitor import Monitor
from ...core.common.specs import specs
from ...core.errors import Cancelled, InputError, PlannerError
from ...core.inputs.catalogues import stac
from ...core.inputs.catalogues.connection import public_address
from ...core.inputs.parsing.text import one_line
from ...core.settings import Settings
from ..sources.archive import Catalogue, saved_catalogues, scene_layer
from ..sources.region import RegionSource
from ..widgets.fields import make_field, tooltip
from ..widgets.notice import Notice
from ..widgets.notices import INFO, WARNING
from ..widgets.parts import push_button
from ..widgets.runner import Runner, Work

SEARCH_LIMITS = ("archive_since_utc", "archive_until_utc", "max_scene_cloud_pct")
_USUAL_AGE = timedelta(days=90)  # of the oldest scene, unless the form says: all time is too many over a province


class CatalogueDialog(QDialog):
    """It keeps its choices while QGIS runs, but stores none: an address may hold a key."""

    found = pyqtSignal(object, object)  # a memory layer of scenes, and the settings that it was searched with

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, objectName="catalogueDialog", windowTitle=tr("Search a catalogue"))
        self.runner = Runner(self)
        self._deliver: Callable[[Any], None] = self._show_scenes  # gets the outcome of the work in hand
        self._region: RegionSource
        self._settings = Settings()
        self._server, self._address = QComboBox(objectName="catalogue"), QLineEdit(objectName="catalogueAddress")
        self._address.setPlaceholderText("https://")
        self._collections = QComboBox(objectName="collections", editable=True)
        self._collections.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._collections.setToolTip(tooltip(tr("One collection, or several between commas. Some servers need one.")))
        self._list = push_button("listCollections", tr("List"), tr("Ask the server which collections it has."))
        self._list.setAutoDefault(False)
        self._login = QgsAuthConfigSelect(self)
        self._limits = {
            name: make_field(f"search_{name}", specs(Settings)[name], tr("No limit")) for name in SEARCH_LIMITS
        }
        self._progress, self._notice = QProgressBar(objectName="searchProgress"), Notice("catalogueNotice")
        self._ticker = QTimer(self, interval=100, timeout=self._tick)
        buttons = QDialogButtonBox(accepted=self._search, rejected=self.reject)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole).setObjectName("cancelSearch")
        self._go = buttons.addButton(tr("Search"), QDialogButtonBox.ButtonRole.AcceptRole)
        self._go.setObjectName("startSearch")
        self._go.setDefault(True)
        self._lay_out(buttons)
        self._server.currentIndexChanged.connect(self._follow_server)
        self._list.clicked.connect(self._ask_collections)
        self.runner.succeeded.connect(self._succeed)
        self.runner.failed.connect(self._fail)

    def ask(self, region: RegionSource, settings: Settings) -> None:
        """Open it, with the form's limits."""
        self._region, self._settings, chosen = region, settings, self._server.currentText()
        today = datetime.now(timezone.utc).replace(hour=0, minute=0, second=0, microsecond=0)
        since_utc = settings.archive_since_utc or min(settings.archive_until_utc or today, today) - _USUAL_AGE
        for name, field in self._limits.items():
            field.put(since_utc if name == "archive_since_utc" else getattr(settings, name))
        known = [(name, (Catalogue(url), usual)) for name, (url, usual) in stac.SERVERS.items()]
        known += [(name, (catalogue, "")) for name, catalogue in saved_catalogues().items()]
        self._server.blockSignals(bool(chosen))
        self._server.clear()
        for name, data in (*known, (tr("Another STAC API"), None)):
            self._server.addItem(name, data)
        self._server.setCurrentIndex(max(self._server.findText(chosen), 0))
        self._server.blockSignals(False)
        self._notice.clear()
        self._refresh()
        self.open()

    def reject(self) -> None:
        """Cancel stops a search, and only then closes the dialog."""
        if self.runner.busy:
            self.runner.cancel()
        else:
            super().reject()

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        collections, login = QHBoxLayout(), QgsCollapsibleGroupBoxBasic(tr("Login"))
        collections.addWidget(self._collections, 1)
        collections.addWidget(self._list)
        QVBoxLayout(login).addWidget(self._login)
        login.setCollapsed(True)
        self._address.setMinimumWidth(22 * self.fontMetrics().height())
        rows = QFormLayout(self)
        rows.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        rows.addRow(tr("Catalogue"), self._server)
        rows.addRow(tr("Address"), self._address)
        rows.addRow(tr("Collection"), collections)
        for name, field in self._limits.items():
            rows.addRow(tr(specs(Settings)[name].label), field)
        for widget in (login, self._notice, self._progress, buttons):
            rows.addRow(widget)

    def _follow_server(self) -> None:
        """A saved address is shown without any key in it."""
        catalogue, usual = self._server.currentData() or (None, "")
        self._address.setText(public_address(catalogue.url) if catalogue else "")
        self._address.setReadOnly(catalogue is not None)
        self._login.setConfigId(catalogue.login if catalogue else "")
        self._collections.clear()
        self._collections.setEditText(usual)
        self._notice.clear()

    def _catalogue(self) -> Catalogue:
        catalogue, _ = self._server.currentData() or (Catalogue(self._address.text()), "")
        return replace(catalogue, login=self._login.configId())

    def _ask_collections(self) -> None:
        catalogue = self._catalogue()
        self._start(lambda monitor: stac.list_collections(catalogue.connection(), monitor), self._show_collections)

    def _search(self) -> None:
        try:
            self._settings = replace(self._settings, **{name: field.get() for name, field in self._limits.items()})
        except InputError as error:
            self._notice.say(str(error))
            return
        names = [name.strip() for name in self._collections.currentText().split(",") if name.strip()]
        self._start(partial(_found, self._catalogue(), names, self._region, self._settings), self._show_scenes)

    def _start(self, work: Work, deliver: Callable[[Any], None]) -> None:
        self._deliver = deliver
        self._notice.clear()
        self.runner.start(tr("Searching a catalogue"), work)
        self._refresh()

    def _show_collections(self, titles: dict[str, str]) -> None:
        typed = self._collections.currentText()
        self._collections.clear()
        for at, (name, title) in enumerate(titles.items()):
            self._collections.addItem(one_line(name))
            self._collections.setItemData(at, tooltip(title), Qt.ItemDataRole.ToolTipRole)
        self._collections.setEditText(typed)
        self._notice.say(tr("Collections to choose from: {count:,}.").format(count=len(titles)), INFO)

    def _show_scenes(self, found: stac.Found) -> None:
        if not found.features:
            self._notice.say(
                " ".join(found.warnings) or tr("{source} has no scenes.").format(source=found.source), WARNING
            )
            return
        name = self._server.currentText() if self._server.currentData() else found.source
        layer = scene_layer(tr("Scenes of {source}").format(source=name), found.features, found.warnings)
        self.accept()
        self.found.emit(layer, self._settings)

    def _succeed(self, outcome: Any) -> None:
        self._refresh()
        self._deliver(outcome)

    def _fail(self, error: PlannerError) -> None:
        self._refresh()
        if isinstance(error, Cancelled):
            self._notice.say(tr("The search was stopped, and no scenes were kept."), INFO)
        else:
            self._notice.say(str(error))

    def _refresh(self) -> None:
        busy = self.runner.busy
        for widget in (self._server, self._address, self._collections, self._list, self._go, *self._limits.values()):
            widget.setEnabled(not busy)
        self._progress.setVisible(busy)
        (self._ticker.start if busy else self._ticker.stop)()
        self._tick()

    def _tick(self) -> None:
        fraction, stage = self.runner.progress
        self._progress.setValue(int(100 * fraction))
        self._progress.setFormat(stage or tr("Starting"))


def _found(
    catalogue: Catalogue, collections: list[str], region: RegionSource, settings: Settings, monitor: Monitor
) -> stac.Found:
    return stac.search(catalogue.connection(), collections, region.read(monitor.stage(0, 0)), settings, monitor)
