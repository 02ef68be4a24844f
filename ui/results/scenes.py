"""The list of a plan's archive scenes, from which they are locked and ruled out."""

from __future__ import annotations

from functools import partial
from operator import attrgetter

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QHBoxLayout, QMenu, QWidget

from ...core.common.i18n import tr
from ...core.model import Archive, ChosenScene, Plan
from ...core.outputs.texts import cost_text, km2_text, resolution_text
from ...core.outputs.themes import SCENE_COLOUR
from ..editing.session import Session
from ..widgets.parts import page_layout, plain_label, push_button, swatch
from .strips import LOCKED_ICON, RULED_OUT_ICON
from .table import Column, ItemTable, filled

_MOST_MENU_ROWS = 20


class ScenesPage(QWidget):
    """Its rows are the chosen scenes."""

    def __init__(self, session: Session) -> None:
        super().__init__(objectName="scenesPage")
        self._session, self._scenes, self._archive = session, tuple[ChosenScene, ...](), Archive()
        self._totals = plain_label("sceneTotals")
        self.table = ItemTable("sceneTable", tr("Scenes"), main=5)
        self.table.setIconSize(QSize(14, 14))
        self._lock = push_button("lockScenes", tr("Lock"), tr("Keep the selected scenes in the next plan."))
        self._lock.setCheckable(True)
        self._lock.setIcon(QgsApplication.getThemeIcon(LOCKED_ICON))
        self._lock.clicked.connect(lambda on: session.lock_scenes(self._selected_ids(), on))
        self._exclude = push_button(
            "ruleOutScenes", tr("Rule out"), tr("Take the selected scenes out of this plan and the next.")
        )
        self._exclude.setIcon(QgsApplication.getThemeIcon(RULED_OUT_ICON))
        self._exclude.clicked.connect(lambda: session.rule_out_scenes(self._selected_ids()))
        self._release = push_button("releaseScenes", tr("Release"), tr("Unlock scenes or allow them again."))
        self._release.setMenu(QMenu(self, aboutToShow=self._list_constraints))
        buttons = QHBoxLayout()
        for button in (self._lock, self._exclude, self._release):
            buttons.addWidget(button)
        buttons.addStretch()
        layout = page_layout(self)
        layout.addWidget(self._totals)
        layout.addWidget(self.table, 1)
        layout.addLayout(buttons)
        session.gaveUp.connect(self.follow_selection)

    def show_plan(self, plan: Plan, same_run: bool) -> None:
        """With `same_run`, the table's sorting and scrolling stay."""
        self._scenes, self._archive = plan.scenes, plan.archive or Archive()
        self.table.show_items(self._scenes, filled(self._columns(), self._scenes) or self._columns(), same_run)
        text = tr("Chosen: {count:,} of {total:,} usable scenes, for {cost}.")
        cost = cost_text(sum(chosen.cost for chosen in self._scenes))
        self._totals.setText(text.format(count=len(self._scenes), total=len(self._archive.scenes), cost=cost))
        self._release.setVisible(bool(self._archive.locked or self._archive.excluded))
        self.follow_selection()

    def follow_selection(self) -> None:
        """Call it whenever the selection changes."""
        ids = self._selected_ids()
        self._exclude.setEnabled(bool(ids))
        self._lock.setEnabled(bool(ids))
        self._lock.setChecked(bool(ids) and set(ids) <= set(self._archive.locked))

    def _selected_ids(self) -> list[str]:
        return [self._scenes[place].scene.id for place in self.table.selected()]

    def _columns(self) -> list[Column]:
        return [
            Column(tr("Scene"), attrgetter("scene.id"), numeric=False, picture=self._picture, elastic=True),
            Column(tr("Taken"), attrgetter("scene.taken_utc"), "{:%Y-%m-%d}".format, numeric=False),
            Column(tr("Cloud"), attrgetter("scene.cloud_pct"), "{:.1f}%".format),
            Column(tr("Pixel"), attrgetter("scene.resolution_m"), resolution_text, tr("Resolution")),
            Column(tr("Cost"), attrgetter("cost"), cost_text),
            Column(
                tr("Gain km²"),
                attrgetter("gained_km2"),
                km2_text,
                tr("Ground added to the scenes above it, before any sorting."),
            ),
            Column(tr("Satellite"), lambda chosen: chosen.scene.satellite or None, numeric=False),
            Column(tr("Angle"), attrgetter("scene.off_nadir_deg"), "{:.1f}°".format, tr("Off nadir")),
            Column(tr("Incidence"), attrgetter("scene.incidence_deg"), "{:.1f}°".format),
            Column(tr("Source"), lambda chosen: chosen.scene.source or None, numeric=False),
        ]

    def _picture(self, chosen: ChosenScene) -> QIcon:
        locked = chosen.scene.id in self._archive.locked
        return QgsApplication.getThemeIcon(LOCKED_ICON) if locked else swatch(SCENE_COLOUR)

    def _list_constraints(self) -> None:
        """Ruled-out scenes have no rows in the table, so this is the way to take one back."""
        menu, release, archive = self._release.menu(), self._session.release_scenes, self._archive
        menu.clear()
        menu.addAction(tr("Release all"), partial(release, [*archive.locked, *archive.excluded]))
        for text, ids in ((tr("Allow {scene}"), archive.excluded), (tr("Unlock {scene}"), archive.locked)):
            menu.addSeparator()
            for key in ids[-_MOST_MENU_ROWS:]:
                menu.addAction(text.format(scene=key).replace("&", "&&"), partial(release, [key]))
