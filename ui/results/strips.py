"""The strip table, from which strips are edited, locked and given their statuses, and passes ruled out."""

from __future__ import annotations

from functools import partial
from operator import attrgetter

from qgis.core import QgsApplication
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QPoint, QSize, Qt
from qgis.PyQt.QtGui import QIcon, QKeySequence
from qgis.PyQt.QtWidgets import QHBoxLayout, QMenu, QShortcut, QSplitter, QWidget

from ...core.campaign.campaign import STATUS_NAMES
from ...core.campaign.progress import is_under_way
from ...core.common.i18n import tr
from ...core.model import ORDERED, Plan, Strip, take_of
from ...core.outputs.columns import LABELS
from ...core.outputs.texts import cost_text, km2_text, place_text, solar_time_text, time_text
from ...core.outputs.themes import AWAITED_COLOUR, STATUS_COLOURS
from ..editing.bar import EditBar
from ..editing.session import Session
from ..editing.statuses import StatusButton
from ..widgets.parts import page_layout, push_button, swatch
from .backups import BackupsPane
from .table import Column, ItemTable, filled

LOCKED_ICON, RULED_OUT_ICON = "/lockedGray.svg", "/mTaskCancel.svg"
_MOST_MENU_ROWS = 20


class StripsPage(QWidget):
    """Its rows are the strips that are still to fly, and then the campaign's history."""

    def __init__(self, canvas: QgsMapCanvas, session: Session) -> None:
        super().__init__()
        self._session = session
        self._plan: Plan | None = None
        self._colours: dict[int, str] = {}
        self._past: set[int] = set()  # the history's ids
        self.bar, self.backups = EditBar(canvas, session), BackupsPane(canvas, session)
        self.statuses = StatusButton(canvas, session)
        self.table = ItemTable("stripTable", tr("Strips"), main=5)
        self.table.setIconSize(QSize(14, 14))
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.table.customContextMenuRequested.connect(self._open_statuses)
        self._lock = push_button("lockStrips", tr("Lock"), tr("Keep the selected strips as they are in the next plan."))
        self._lock.setCheckable(True)
        self._lock.setIcon(QgsApplication.getThemeIcon(LOCKED_ICON))
        self._lock.clicked.connect(lambda on: session.lock([strip.id for strip in self._to_fly()], on))
        self._exclude = push_button(
            "ruleOutPasses", tr("Rule out"), tr("Take the selected strips' passes out of this plan and the next.")
        )
        self._exclude.setIcon(QgsApplication.getThemeIcon(RULED_OUT_ICON))
        self._exclude.clicked.connect(lambda: session.rule_out([take_of(strip) for strip in self._to_fly()]))
        self._release = push_button("releaseConstraints", tr("Release"), tr("Unlock strips or allow passes again."))
        self._release.setMenu(QMenu(self))
        self._release.menu().aboutToShow.connect(self._list_constraints)
        buttons = QHBoxLayout()
        for button in (self.statuses, self._lock, self._exclude, self._release):
            buttons.addWidget(button)
        buttons.addStretch()
        halves = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        halves.addWidget(self.table)
        halves.addWidget(self.backups)
        halves.setSizes([1_000, 1_000])
        layout = page_layout(self)
        layout.addWidget(self.bar)
        layout.addWidget(halves, 1)
        layout.addLayout(buttons)
        self.backups.hide()
        self.bar.backups.toggled.connect(self.backups.setVisible)
        QShortcut(
            QKeySequence.StandardKey.Delete, self.table, self.bar.delete, context=Qt.ShortcutContext.WidgetShortcut
        )
        session.gaveUp.connect(self.follow_selection)

    def show_plan(self, plan: Plan, same_run: bool) -> None:
        self._plan, self._past = plan, {strip.id for strip in plan.history}
        self.table.show_items(plan.all_strips, self._columns(plan), keep_order=same_run)
        self._release.setVisible(bool(plan.excluded) or any(strip.locked for strip in plan.strips))

    def set_colours(self, colours: dict[int, str]) -> None:
        self._colours = colours
        self.table.viewport().update()

    def selected(self) -> list[Strip]:
        strips = self._plan.all_strips if self._plan else ()
        return [strips[place] for place in self.table.selected() if strips]

    def follow_selection(self) -> None:
        strips = self._to_fly()
        self.bar.select(strips)
        self.backups.select(strips)
        self.statuses.select(self.selected())
        self._exclude.setEnabled(bool(strips))
        self._lock.setEnabled(bool(strips))
        self._lock.setChecked({strip.locked for strip in strips} == {True})

    def _to_fly(self) -> list[Strip]:
        return [strip for strip in self.selected() if strip.id not in self._past]

    def _open_statuses(self, place: QPoint) -> None:
        self.statuses.menu().popup(self.table.viewport().mapToGlobal(place))

    def _columns(self, plan: Plan) -> list[Column]:
        def column(name: str, title: str, pattern: str) -> Column:
            return Column(title, attrgetter(name), pattern.format, tr(LABELS[name]))

        def aim(title: str, lon: str, lat: str) -> Column:
            place = attrgetter(lon, lat)
            return Column(
                title, lambda strip: None if strip.start_lon is None else place(strip), lambda at: place_text(*at)
            )

        columns = [
            Column("#", attrgetter("id"), help=tr("Strip"), numeric=False, picture=self._picture),
            Column(tr("Satellite"), attrgetter("satellite"), numeric=False, elastic=True),
            Column(tr("Start (UTC)"), attrgetter("start_utc"), "{:%m-%d %H:%M}".format, numeric=False),
            Column(tr("Angle"), _off_nadir_deg, "{:.1f}°".format, tr("Largest off-nadir angle on its centre line.")),
            Column(
                tr("Gain km²"), self._gain_km2, km2_text, tr("Ground added to the strips above it, before any sorting.")
            ),
            Column(tr("Cost"), attrgetter("cost"), cost_text),
            column("cloud_pct", tr("Cloud"), "{:.0f}%"),
            Column(tr("Local"), attrgetter("local_solar_h"), solar_time_text, tr("Local solar time")),
            column("resolution_m", tr("Resolution"), "{:.2f} m"),
            column("incidence_deg", tr("Incidence"), "{:.1f}°"),
            Column(
                tr("Roll"),
                attrgetter("roll_deg"),
                "{:+.1f}°".format,
                tr("Positive looks left of the direction of flight."),
            ),
            column("length_km", tr("Length"), "{:,.0f} km"),
            column("width_km", tr("Width"), "{:.1f} km"),
            column("sun_elevation_deg", tr("Sun"), "{:.0f}°"),
        ]
        if is_under_way(plan):
            columns.insert(3, Column(tr("Status"), lambda strip: tr(STATUS_NAMES[strip.status]), numeric=False))
        if any(strip.start_lon is not None for strip in plan.all_strips):
            columns[-3:-3] = [
                Column(tr("Pitch"), attrgetter("pitch_deg"), "{:+.1f}°".format, tr("Positive looks ahead.")),
                Column(tr("Azimuth"), attrgetter("azimuth_deg"), "{:.0f}°".format, tr("Clockwise from north.")),
                column("order_in_pass", tr("Order"), "{}"),
                aim(tr("Aimed from"), "start_lon", "start_lat"),
                aim(tr("Aimed to"), "end_lon", "end_lat"),
            ]
        return filled(columns, plan.all_strips) if plan.all_strips else columns

    def _gain_km2(self, strip: Strip) -> float | None:
        return None if strip.id in self._past else strip.gained_km2

    def _picture(self, strip: Strip) -> QIcon | None:
        if strip.id in self._past:
            return swatch(AWAITED_COLOUR if strip.status == ORDERED else STATUS_COLOURS[strip.status])
        return QgsApplication.getThemeIcon(LOCKED_ICON) if strip.locked else swatch(self._colours.get(strip.id, ""))

    def _list_constraints(self) -> None:
        """Ruled-out passes have no rows in this table, so this is the quick way to take one back."""
        menu, plan, release = self._release.menu(), self._plan, self._session.release
        menu.clear()
        if plan is None:
            return
        locked = [strip.id for strip in plan.strips if strip.locked]
        menu.addAction(tr("Release all"), partial(release, locked, plan.excluded))
        menu.addSeparator()
        for take in plan.excluded[-_MOST_MENU_ROWS:]:
            text = tr("Allow {satellite}, {time}").format(satellite=take.satellite, time=time_text(take.start_utc))
            menu.addAction(text.replace("&", "&&"), partial(release, [], [take]))
        menu.addSeparator()
        for strip_id in locked[-_MOST_MENU_ROWS:]:
            menu.addAction(tr("Unlock strip {number}").format(number=strip_id), partial(release, [strip_id], []))


def _off_nadir_deg(strip: Strip) -> float:
    """Plans stored as version 1 have only the roll, which is the same."""
    return abs(strip.roll_deg) if strip.off_nadir_deg is None else strip.off_nadir_deg
