"""The other passes that could take the selected strip's ground."""

from __future__ import annotations

from operator import attrgetter

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtGui import QHideEvent, QShowEvent
from qgis.PyQt.QtWidgets import QAbstractItemView, QHBoxLayout, QWidget

from ...core.common.i18n import tr
from ...core.editing.choosing import Backup, backups
from ...core.model import Strip
from ..editing.overlay import GHOST, Overlay
from ..editing.session import Session
from ..widgets.parts import page_layout, plain_label, push_button
from .table import Column, ItemTable, filled, share_text


class BackupsPane(QWidget):
    def __init__(self, canvas: QgsMapCanvas, session: Session) -> None:
        super().__init__()
        self._session = session
        self._strip: Strip | None = None
        self._asked: tuple[object, ...] = ()
        self._items: list[Backup] = []
        self._waiting = False
        self.preview = Overlay(canvas, GHOST, self, dashed=True)
        self._title = plain_label("backupsTitle")
        self._swap = push_button("swapBackup", tr("Swap in"), tr("Replace the strip with this backup, and lock it."))
        self.table = ItemTable("backupTable", tr("Backups"), main=4)
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        top = QHBoxLayout()
        top.addWidget(self._title, 1)
        top.addWidget(self._swap)
        layout = page_layout(self, 0)
        layout.addLayout(top)
        layout.addWidget(self.table)
        self.table.picked.connect(self._show_choice)
        self.table.opened.connect(self._swap.click)
        self._swap.clicked.connect(self._swap_in)
        session.gaveUp.connect(self._give_up)

    def select(self, strips: list[Strip]) -> None:
        self._strip = strips[0] if len(strips) == 1 else None
        self._load()

    def showEvent(self, event: QShowEvent) -> None:
        self._load()
        self._show_choice()

    def hideEvent(self, event: QHideEvent) -> None:
        self._asked = ()
        self.preview.clear()

    def _load(self) -> None:
        plan, strip = self._session.plan, self._strip
        asked = id(plan), id(strip)
        if not self.isVisible() or asked == self._asked:
            return
        self._asked = asked
        if plan is None or strip is None or strip not in plan.strips:
            self._show([], tr("Select one strip to see its backups."))
            return

        def answer(items: list[Backup]) -> None:
            if asked == self._asked:
                text = (
                    tr("Backups for strip {number}") if items else tr("No free pass can take strip {number}'s ground.")
                )
                self._show(items, text.format(number=strip.id))

        self._show([], tr("Finding backups") + "…")
        self._waiting = True
        self._session.ask(
            tr("Finding backups"),
            lambda editor, plan, monitor: backups(editor.draft(plan), strip.number, monitor),
            answer,
        )

    def _give_up(self) -> None:
        if self._waiting:
            self._show([], tr("The search for backups was stopped."))

    def _show(self, items: list[Backup], title: str) -> None:
        self._items, self._waiting = items, False
        self._title.setText(title)
        columns = [
            Column(tr("Satellite"), attrgetter("take.satellite"), numeric=False, elastic=True),
            Column(tr("Start (UTC)"), attrgetter("take.start_utc"), "{:%m-%d %H:%M}".format, numeric=False),
            Column(tr("Covers"), attrgetter("share"), share_text, tr("Of the ground that only this strip covers.")),
            Column(tr("Angle"), attrgetter("off_nadir_deg"), "{:.1f}°".format, tr("Off nadir")),
            Column(tr("Cloud"), attrgetter("cloud_pct"), "{:.0f}%".format),
            Column(tr("Resolution"), attrgetter("resolution_m"), "{:.2f} m".format),
        ]
        self.table.show_items(items, columns[:4] + filled(columns[4:], items))
        self.table.select([0] if items else [])
        self._show_choice()

    def _show_choice(self) -> None:
        chosen = [self._items[place] for place in self.table.selected()]
        self.preview.show([item.geometry for item in chosen if self.isVisible()])
        self._swap.setEnabled(bool(chosen))

    def _swap_in(self) -> None:
        if self._strip is not None:
            self._session.place(self._items[self.table.selected()[0]].take, self._strip.id)
