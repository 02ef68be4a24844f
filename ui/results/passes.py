"""The list of passes, whose reach is shown on the map and from which strips are added."""

from __future__ import annotations

from operator import attrgetter

from qgis.core import Qgis, QgsApplication
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QSize, pyqtSignal
from qgis.PyQt.QtGui import QColor, QHideEvent, QIcon, QShowEvent
from qgis.PyQt.QtWidgets import QHBoxLayout, QWidget

from ...core.common.i18n import tr
from ...core.common.monitor import Monitor
from ...core.editing.editor import Editor
from ...core.editing.marking import in_passes
from ...core.model import Place, Plan, Take, take_of
from ...core.outputs.texts import place_text
from ...core.passes.opportunity import Opportunity
from ..editing.overlay import CROSS, Overlay
from ..editing.session import Session
from ..editing.tools import SpotTool
from ..widgets.notice import Notice
from ..widgets.parts import page_layout, plain_label, push_button, swatch
from .strips import RULED_OUT_ICON
from .table import Column, ItemTable, filled, share_text

_MOST_REACHES = 40  # drawn at once


class PassesPage(QWidget):
    described = pyqtSignal(str)  # the selected pass in words

    def __init__(self, canvas: QgsMapCanvas, session: Session) -> None:
        super().__init__()
        self._session = session
        self._items: list[Opportunity] = []
        self._listed: tuple[Plan | None, Place | None] = (None, None)  # what the items are for
        self._spot: Place | None = None
        self._wanted: list[Take] = []  # the selection, which outlives the list
        self._on_map = False
        self._colours: dict[int, str] = {}
        self._ruled_out: set[int] = set()
        self.reach = Overlay(canvas, QColor(140, 88, 201, 50), self, dashed=True)
        self.table = ItemTable("passTable", tr("Passes"), main=6)
        self.table.setIconSize(QSize(14, 14))
        self._notice, self._details = Notice("passNotice"), plain_label("passDetails")
        self._add = push_button("addStrip", tr("Add strip"), tr("Add the selected pass's best strip, and lock it."))
        self._exclude = push_button(
            "ruleOutListed", tr("Rule out"), tr("Take these passes out of this plan and the next.")
        )
        self._exclude.setCheckable(True)
        find = push_button("findSpot", tr("Passes over a spot"), tr("Which passes see this spot? Click on the map."))
        self.tool = SpotTool(canvas, find)
        buttons = QHBoxLayout()
        buttons.addWidget(self._add)
        buttons.addWidget(self._exclude)
        buttons.addStretch()
        buttons.addWidget(find)
        layout = page_layout(self)
        layout.addWidget(self._notice)
        layout.addWidget(self.table, 1)
        layout.addWidget(self._details)
        layout.addLayout(buttons)
        self.table.picked.connect(self._pick)
        self.tool.picked.connect(self.show_spot)
        self._add.clicked.connect(lambda: session.add_best(self.selected()[0].take, self._spot))
        self._exclude.clicked.connect(self._rule_out)
        session.gaveUp.connect(self._offer_again)
        self._show_selection()

    def follow_plan(self, same_run: bool) -> None:
        """After an edit the old rows stay until their shares of the gaps are measured again."""
        if not same_run:
            self._spot, self._wanted = None, []
            self._show_items([], (None, None))
        self._load()

    def set_colours(self, colours: dict[int, str]) -> None:
        self._colours = colours
        self.table.viewport().update()

    def set_on_map(self, on_map: bool) -> None:
        self._on_map = on_map
        self._load()
        self._show_selection()

    def select(self, take: Take) -> None:
        """The pass that it lies in, among all of them."""
        self._wanted, self._spot = [take], None
        self._load()
        self._select_wanted()

    def selected(self) -> list[Opportunity]:
        return [self._items[place] for place in self.table.selected()]

    def show_spot(self, spot: Place | None) -> None:
        self._spot = spot
        self._load()

    def showEvent(self, event: QShowEvent) -> None:
        self._load()

    def hideEvent(self, event: QHideEvent) -> None:
        self.tool.switch(False)

    def _load(self) -> None:
        plan, spot = self._session.plan, self._spot
        if plan is None or not (self.isVisible() or (self._on_map and self._wanted)):
            return
        if self._listed[0] is plan and self._listed[1] == spot:
            return

        def find(editor: Editor, plan: Plan, monitor: Monitor) -> list[Opportunity]:
            return editor.passes(plan, monitor) if spot is None else editor.passes_over(plan, spot, monitor)

        if not self._items or self._listed[1] != spot:
            self._notice.say(tr("Finding passes") + "…", Qgis.MessageLevel.Info)
        self._session.ask(tr("Listing passes"), find, lambda items: self._show_items(items, (plan, spot)))

    def _offer_again(self) -> None:
        if self._listed[0] is not self._session.plan or self._listed[1] != self._spot:
            self._notice.say(tr("The list is not up to date."), Qgis.MessageLevel.Info, tr("List passes"), self._load)

    def _show_items(self, items: list[Opportunity], listed: tuple[Plan | None, Place | None]) -> None:
        self._items, self._listed = items, listed
        plan, spot = listed
        self.table.show_items(items, self._columns(), keep_order=bool(plan))
        if spot is not None:
            text = tr("Passes that see {place}: {count}. Angle, sun and cloud are for that spot.")
            text = text.format(place=place_text(*spot), count=len(items))
            self._notice.say(text, Qgis.MessageLevel.Info, tr("Show all"), lambda: self.show_spot(None))
        elif plan and not items:
            self._notice.say(tr("No pass can see the region."), Qgis.MessageLevel.Info)
        else:
            self._notice.clear()
        self._ruled_out = {id(item) for item in items if plan and in_passes(item.take, plan.excluded)}
        self._select_wanted()
        if spot != self._spot:
            self._load()

    def _columns(self) -> list[Column]:
        def column(title: str, name: str, pattern: str, help: str) -> Column:
            return Column(title, attrgetter(name), pattern.format, help)

        columns = [
            Column(tr("Satellite"), attrgetter("satellite"), numeric=False, picture=self._picture, elastic=True),
            Column(tr("Start (UTC)"), attrgetter("start_utc"), "{:%m-%d %H:%M}".format, numeric=False),
            Column(tr("Local"), lambda item: item.local_solar_time.time(), "{:%H:%M}".format, tr("Local solar time")),
            column(tr("Angle"), "min_off_nadir_deg", "{:.1f}°", tr("Least off-nadir angle of the ground in reach.")),
            Column(tr("Region"), attrgetter("reachable_coverage"), share_text, tr("Share of the region in reach.")),
            Column(tr("Gaps"), attrgetter("gap_coverage"), share_text, tr("Share of the remaining gaps in reach.")),
            column(tr("Cloud"), "cloud_pct", "{:.0f}%", tr("Expected over the ground in reach.")),
            column(tr("Sun"), "sun_elevation_deg", "{:.0f}°", tr("Sun elevation where the angle is least.")),
            column(tr("Resolution"), "resolution_m", "{:.2f} m", tr("Where the angle is least.")),
        ]
        return columns[:6] + filled(columns[6:], self._items)

    def _ids(self, item: Opportunity) -> list[int]:
        plan = self._session.plan
        strips = (strip for strip in plan.strips if strip.satellite == item.satellite) if plan else ()
        return [strip.id for strip in strips if item.meets(take_of(strip))]

    def _picture(self, item: Opportunity) -> QIcon:
        if id(item) in self._ruled_out:
            return QgsApplication.getThemeIcon(RULED_OUT_ICON)
        return swatch(next((self._colours.get(strip_id, "") for strip_id in self._ids(item)), ""))

    def _pick(self) -> None:
        self._wanted = [item.take for item in self.selected()[:_MOST_REACHES]]
        self._show_selection()

    def _select_wanted(self) -> None:
        wanted = self._wanted
        self.table.select(at for at, item in enumerate(self._items) if any(item.meets(t) for t in wanted))
        self._show_selection()

    def _show_selection(self) -> None:
        chosen, spot = self.selected(), self._listed[1]
        if self._on_map:
            self.reach.show([item.geometry for item in chosen[:_MOST_REACHES]], [(spot, CROSS)] if spot else [])
        else:
            self.reach.clear()
        text = self._describe(chosen[0]) if len(chosen) == 1 else ""
        self._details.setText(text or tr("Select a pass to see its reach. A colour marks one that has a strip."))
        self._add.setEnabled(len(chosen) == 1)
        self._exclude.setEnabled(bool(chosen))
        self._exclude.setChecked(bool(chosen) and all(id(item) in self._ruled_out for item in chosen))
        self.described.emit(text)

    def _describe(self, item: Opportunity) -> str:
        """What the table has beyond its first screen."""
        parts = [
            f"{item.satellite}, {item.start_utc:%m-%d %H:%M} UTC",
            tr("sun {degrees:.0f}°").format(degrees=item.sun_elevation_deg),
        ]
        if item.resolution_m is not None:
            parts.append(f"{item.resolution_m:.2f} m")
        if item.cloud_pct is not None:
            parts.append(tr("cloud {share:.0f}%").format(share=item.cloud_pct))
        ids = ", ".join(map(str, self._ids(item)))
        unused = tr("ruled out") if id(item) in self._ruled_out else tr("free")
        return ", ".join([*parts, tr("strips: {numbers}").format(numbers=ids) if ids else unused])

    def _rule_out(self, on: bool) -> None:
        takes = [item.take for item in self.selected()]
        self._exclude.setChecked(not on)  # until the plan has changed, which it may refuse
        if on:
            self._session.rule_out(takes)
        else:
            self._session.release((), takes)
