"""Recording what was ordered and what came back: in the table, on the map, or from a file."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from qgis.core import QgsGeometry, QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtWidgets import QFileDialog, QMenu, QPushButton
from shapely.geometry import Point

from ...core.campaign.campaign import STATUS_NAMES, Campaign
from ...core.campaign.deliveries import with_deliveries
from ...core.common.i18n import tr
from ...core.common.monitor import Monitor
from ...core.common.names import id_list
from ...core.errors import InputError
from ...core.inputs.parsing.table import Table
from ...core.inputs.statuses import read_statuses, with_statuses
from ...core.model import CLEAR, ORDERED, STATUSES, Archive, Order, Strip, take_of
from ...core.outputs.themes import STATUS_COLOURS
from ..sources.archive import read_layer
from ..sources.masks import MaskSource
from ..sources.region_layers import view_layer
from ..sources.table import table_filter
from ..sources.table_reading import TableReading
from ..widgets.fields import tooltip
from ..widgets.notices import INFO, Message
from ..widgets.parts import swatch
from .deliveries_dialog import DeliveriesDialog
from .mask_dialog import MaskDialog
from .overlay import place_of
from .session import Session
from .tools import MaskTool

_MOST_STRIPS_IN_MENU = 8


def add_statuses(menu: QMenu, items: Sequence[Strip | Order], session: Session) -> None:
    """An action for each status that these strips or orders can be given."""
    for status in STATUSES:
        setting = partial(session.set_statuses, dict.fromkeys((item.id for item in items), status))
        action = menu.addAction(swatch(STATUS_COLOURS[status]), tr(STATUS_NAMES[status]), setting)
        action.setObjectName(status)
        action.setEnabled(any(item.status != status for item in items))


class StatusButton(QPushButton):
    """Its menu acts on the selected strips. With `on_map`, the map's menu offers the strips under the mouse."""

    def __init__(self, canvas: QgsMapCanvas, session: Session) -> None:
        super().__init__(tr("Status"), objectName="setStatus")
        self.setToolTip(tooltip(tr("Record which strips were ordered, and how they came back.")))
        self._canvas, self._session = canvas, session
        self._strips: list[Strip] = []
        self.on_map = False
        self.mask_tool = MaskTool(canvas, self)
        self.mask_tool.drawn.connect(self._use_drawn_mask)
        self._reading = TableReading(self)
        self._reading.succeeded.connect(self._use_results)
        self._reading.failed.connect(lambda text: session.said.emit(Message(text)))
        self.setMenu(QMenu(self))
        self.menu().aboutToShow.connect(self._fill_menu)
        canvas.contextMenuAboutToShow.connect(self._add_to_map_menu)

    def select(self, strips: list[Strip]) -> None:
        self._strips = strips

    def shutdown(self) -> None:
        self._reading.runner.shutdown()
        self._canvas.contextMenuAboutToShow.disconnect(self._add_to_map_menu)

    def _fill_menu(self) -> None:
        menu, plan = self.menu(), self._session.plan
        menu.clear()
        add_statuses(menu, self._strips, self._session)
        menu.addSeparator()
        menu.addAction(tr("Statuses from a file") + "…", self._ask_file).setObjectName("readStatuses")
        from_scenes = menu.addAction(tr("Results from scenes") + "…", self._ask_scenes)
        from_scenes.setObjectName("readDeliveries")
        from_scenes.setEnabled(bool(plan and any(strip.status == ORDERED for strip in plan.all_strips)))
        menu.addSeparator()
        any_clear = bool(plan and any(strip.status == CLEAR for strip in plan.history))
        masked = [strip.id for strip in self._strips if strip.clouded is not None]
        for name, text, action, possible in (
            ("readMasks", tr("Cloud masks from a layer") + "…", self._ask_layer, any_clear),
            ("drawMask", tr("Draw a cloud mask"), self._draw_mask, any_clear),
            ("removeMasks", tr("Remove cloud masks"), partial(self._remove_masks, masked), bool(masked)),
        ):
            item = menu.addAction(text, action)
            item.setObjectName(name)
            item.setEnabled(possible)

    def _add_to_map_menu(self, menu: QMenu, event: Any) -> None:
        plan, place = self._session.plan, place_of(self._canvas, event.pos())
        if plan is None or place is None or not self.on_map:
            return
        there = [strip for strip in plan.all_strips if strip.geometry.intersects(Point(place))]
        menu.addSeparator()
        for strip in there[:_MOST_STRIPS_IN_MENU]:
            text = tr("Strip {number}: {satellite}").format(number=strip.id, satellite=strip.satellite)
            text = f"{text}, {take_of(strip).start_utc:%m-%d %H:%M}".replace("&", "&&")
            choices = menu.addMenu(swatch(STATUS_COLOURS[strip.status]), text)
            choices.setObjectName(f"strip{strip.id}")
            add_statuses(choices, [strip], self._session)

    def _ask_file(self) -> None:
        title, folder = tr("Statuses from a file"), QgsProject.instance().homePath()
        path, _ = QFileDialog.getOpenFileName(self, title, folder, table_filter())
        if path:
            self._reading.start(lambda said, _: read_statuses(path, said))

    def _ask_scenes(self) -> None:
        dialog = DeliveriesDialog(self)
        dialog.chosen.connect(lambda layer: self._reading.start(partial(read_layer, layer)))
        dialog.open()

    def _use_results(self, read: Table | Archive) -> None:
        def delivered(archive: Archive, limit_pct: float, campaign: Campaign, _: Monitor) -> Campaign:
            campaign, used = with_deliveries(campaign, archive.scenes, limit_pct)
            none = tr("None of these scenes was taken within two minutes of an ordered strip and lies in it.")
            return campaign if used else campaign.noting(warnings=[none])

        if isinstance(read, Table):
            self._session.record(lambda campaign, _: with_statuses(campaign, read))
        elif plan := self._session.plan:
            self._session.record(partial(delivered, read, plan.settings.max_scene_cloud_pct))

    def _ask_layer(self) -> None:
        dialog = MaskDialog(self)
        dialog.chosen.connect(lambda source: self._session.record(source.applied))
        dialog.open()

    def _draw_mask(self) -> None:
        self.mask_tool.switch(True)
        hint = tr("Click round the cloud, then right-click. The mask holds for every clear strip under it.")
        if ids := self._clear_ids():
            hint = tr("Click round the cloud, then right-click. The mask holds for these strips: {ids}.")
        self._session.said.emit(Message(hint.format(ids=id_list(ids)), INFO))

    def _use_drawn_mask(self, shape: QgsGeometry) -> None:
        try:
            layer = view_layer(tr("The drawn mask"), self._canvas.mapSettings().destinationCrs(), shape)
            self._session.record(MaskSource(layer, strip_ids=self._clear_ids()).applied)
        except InputError as error:
            self._session.said.emit(Message(str(error)))

    def _clear_ids(self) -> list[int]:
        return [strip.id for strip in self._strips if strip.status == CLEAR]

    def _remove_masks(self, ids: list[int]) -> None:
        def unmasked(campaign: Campaign, _: Monitor) -> Campaign:
            remark = tr("The cloud masks of these strips are removed: {ids}.").format(ids=id_list(ids))
            return campaign.with_strips(replace(campaign.strip(one), clouded=None) for one in ids).noting([remark])

        self._session.record(unmasked)
