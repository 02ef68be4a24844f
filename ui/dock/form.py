"""Everything that goes into a plan: region, satellites, dates and goal in sight, the rest folded away."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from qgis.core import Qgis
from qgis.gui import QgsScrollArea
from qgis.PyQt.QtCore import Qt, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QFrame, QGridLayout, QLabel, QMessageBox, QVBoxLayout, QWidget

from ...core.common.i18n import tr
from ...core.errors import InputError
from ...core.inputs.example import EXAMPLES
from ...core.inputs.satellites import COLUMNS, Row, build_satellite, satellite_row
from ...core.model import Plan
from ...core.satellite import Satellite, fleet_of
from ...core.settings import Settings
from ..request import Request, blame
from ..satellites.editor import SatelliteEditor
from ..sources.archive import archive_layer, scene_layer
from ..sources.region_layers import example_layer, holds_polygons, layer_title, lon_lat_layer
from ..widgets.notice import Notice
from ..widgets.section import Section
from .archive_fields import ArchiveFields
from .catalogue_dialog import SEARCH_LIMITS, CatalogueDialog
from .ground_fields import GroundFields
from .mosaic_choice import MosaicChoice
from .region_box import RegionBox
from .settings_fields import ARCHIVE, DATES, GOAL, GROUND, LIMITS, METHOD, SettingsFields


class Form(QgsScrollArea):
    changed = pyqtSignal()

    def __init__(self, iface: Any) -> None:
        super().__init__()
        self.run_id = ""  # of the plan that it last made or was filled from, while it has that region
        self.region = RegionBox(iface)
        self.satellites = SatelliteEditor()
        self.settings = SettingsFields(self)
        self.notice = Notice("formNotice")
        self._satellite_notice = Notice("satelliteNotice")
        self._goal_notice = Notice("goalNotice")
        self._archive = Section("archive", tr("Archive scenes"))
        self._ground = Section("ground", tr("Terrain, clouds, priorities, acquired"))
        self._limits = Section("limits", tr("Mosaic and imaging limits"))
        self._method = Section("method", tr("Method and grids"))
        self.ground = GroundFields(self.region.choice, self.settings, self._ground.rows)
        self.archive = ArchiveFields(self.region.layers, self.settings, self._archive.rows)
        self._catalogue: CatalogueDialog | None = None
        self.mosaic = MosaicChoice(
            self.settings.fields["target_pct"], self.settings.fields["sidelap_km"], self.ticked_satellites
        )
        self._lay_out()
        self._loaded_table = self.satellites.state()
        self._revealed = self._goal_notice

        self.region.changed.connect(lambda: self.belong_to(""))
        self.satellites.message.connect(self._satellite_notice.say)
        self.satellites.changed.connect(self._satellite_notice.clear)
        self.satellites.changed.connect(self.mosaic.follow_satellites)
        self.mosaic.toggled.connect(self.changed)
        self.settings.changed.connect(self._settings_changed)
        self.ground.changed.connect(self._ground_changed)
        self.ground.files.made.connect(self._use_acquired)
        self.ground.files.reading.failed.connect(self._ground.notice.say)
        self.archive.changed.connect(self._archive_changed)
        self.archive.failed.connect(self._archive.notice.say)
        self.archive.searchRequested.connect(self._ask_catalogue)
        for part in (self.region, self.satellites, self.settings, self.ground, self.archive):
            part.changed.connect(self.changed)
        self._settings_changed()

    def request(self) -> Request:
        """Raises InputError for the first fault from the top."""
        for notice in (self._satellite_notice, self._ground.notice, self._archive.notice):
            notice.clear()
        self._settings_changed()
        self.region.choice.ask_for_crs()
        self.ground.acquired.ask_for_crs()
        with blame("acquired"):
            acquired = self.ground.acquired_scenes()
        with blame("region"):
            region = self.region.source(self.ground.priority.currentField(), acquired)
        with blame("archive"):
            archive = self.archive.source()
        with blame("satellites"):
            satellites = [] if archive and not any(self.satellites.state()["ticked"]) else self.satellites.satellites()
        settings = self.settings.settings()
        with blame("terrain"):
            terrain = self.ground.terrain.source()
        with blame("clouds"):
            clouds = self.ground.clouds.source()
        self.region.keep_selection()
        title = layer_title(self.region.choice.currentLayer())
        return Request(region, satellites, settings, clouds, terrain=terrain, title=title, archive=archive)

    def belong_to(self, run_id: str) -> None:
        if run_id != self.run_id:
            self.run_id = run_id
            self.changed.emit()

    def show_error(self, error: InputError) -> None:
        """Next to its cause. The form must be visible, or a section will not unfold."""
        field = error.field
        notice, section = self._place(field)
        self._show(notice, section)
        notice.say(str(error))
        if field in self.settings.fields:
            self.settings.fields[field].setFocus()

    def load_example(self, key: str) -> bool:
        example = EXAMPLES[key]
        if not self._load_table(example.rows(), tr("Load example")):
            return False
        self.region.use(example_layer(key))
        self.settings.put(example.settings)
        self.ground.restore({})
        self.archive.restore({})
        if scenes := example.scenes():
            self.archive.use(scene_layer(tr("Made-up scenes"), scenes))
            self._archive.setCollapsed(False)
        self.belong_to("")
        return True

    def load_inputs(self, plan: Plan) -> bool:
        rows = [satellite_row(satellite) for satellite in fleet_of(plan.satellites)]
        if not self._load_table(rows, tr("Use this plan's inputs")):
            return False
        self.settings.put(plan.settings)
        self._load_region(plan)
        self.ground.acquired.setLayer(None)
        if plan.region.acquired is not None:
            self._use_acquired(lon_lat_layer(tr("Already acquired"), [("", plan.region.acquired, 1)]))
        self.archive.restore({})
        if plan.archive and plan.archive.scenes:
            self.archive.use(archive_layer(tr("Scenes of the plan's archive"), plan.archive))
        self._load_sources(plan)
        return True

    def _use_acquired(self, memory_layer: Any) -> None:
        if not holds_polygons(memory_layer):
            self._ground.notice.say(tr("{source} must hold polygons only.").format(source=memory_layer.name()))
            return
        self.ground.acquired.setLayer(self.region.layers.add(memory_layer))

    def _load_region(self, plan: Plan) -> None:
        areas = plan.region.areas
        self.region.use(lon_lat_layer(tr("Region"), [(area.name, area.geometry, area.priority) for area in areas]))
        self.ground.priority.setField("priority" if any(area.priority != 1 for area in areas) else "")

    def state(self) -> dict[str, Any]:
        parts = ("region", "satellites", "settings", "ground", "mosaic", "archive")
        return {**{name: getattr(self, name).state() for name in parts}, "plan": self.run_id}

    def restore(self, state: dict[str, Any]) -> None:
        """An empty state resets the form."""
        if "satellites" in state:
            self.satellites.restore(state["satellites"])
        else:
            self.satellites.set_rows([])
        for name in ("region", "settings", "ground", "mosaic", "archive"):
            getattr(self, name).restore(state.get(name, {}))
        self.belong_to(str(state.get("plan", "")))

    def shutdown(self) -> None:
        self.region.shutdown()
        self.satellites.shutdown()
        self.ground.files.reading.runner.shutdown()
        self.archive.shutdown()
        if self._catalogue:
            self._catalogue.runner.shutdown()

    def _lay_out(self) -> None:
        goal = QGridLayout()
        goal.setVerticalSpacing(3)
        for row, names in enumerate((DATES, GOAL)):
            for column, name in enumerate(names):
                goal.addWidget(_heading(self.settings.label(name)), 2 * row, column)
                goal.addWidget(self.settings.fields[name], 2 * row + 1, column)
                goal.setColumnStretch(column, 1)
        self._limits.rows.addRow(self.mosaic)
        self.settings.add_rows(self._limits.rows, LIMITS)
        self.settings.add_rows(self._method.rows, METHOD)
        page = QWidget()
        self.setWidget(page)
        self.setWidgetResizable(True)
        self.setVerticalOnly(True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFrameShape(QFrame.Shape.NoFrame)
        layout = QVBoxLayout(page)
        layout.setContentsMargins(6, 6, 6, 2)
        layout.setSpacing(3)
        layout.addWidget(self.notice)
        layout.addWidget(_heading(QLabel(tr("Region"))))
        layout.addWidget(self.region)
        layout.addSpacing(4)
        layout.addWidget(_heading(QLabel(tr("Satellites"))))
        layout.addWidget(self.satellites, 1)
        layout.addWidget(self._satellite_notice)
        layout.addSpacing(6)
        layout.addLayout(goal)
        layout.addSpacing(4)
        for part in (self._goal_notice, self._archive, self._ground, self._limits, self._method):
            layout.addWidget(part)

    def _place(self, field: str | None) -> tuple[Notice, Section | None]:
        for section, fields in (
            (self._ground, ("terrain", "clouds", "priority_field", "acquired", *GROUND)),
            (self._archive, ("archive", *ARCHIVE)),
            (self._limits, LIMITS),
            (self._method, METHOD),
        ):
            if field in fields:
                return section.notice, section
        if field in ("region", "buffer_km"):
            return self.region.notice, None
        return (self._satellite_notice if field in ("satellites", *COLUMNS) else self._goal_notice), None

    def _show(self, notice: Notice, section: Section | None) -> None:
        if section is not None:
            section.setCollapsed(False)
        self._revealed = notice
        QTimer.singleShot(50, self._reveal)  # once the layout has made room for it

    def _reveal(self) -> None:
        self.ensureWidgetVisible(self._revealed)

    def _load_table(self, rows: list[Row], title: str) -> bool:
        """Ask first, unless the table is empty or just as it was last loaded here."""
        if self.satellites.rows() and self.satellites.state() != self._loaded_table:
            question = tr("This replaces your satellite table and settings. Replace them?")
            buttons = QMessageBox.StandardButton
            if QMessageBox.question(self, title, question, buttons.Yes | buttons.No, buttons.No) != buttons.Yes:
                return False
        self.satellites.set_rows(rows)
        self._loaded_table = self.satellites.state()
        return True

    def _load_sources(self, plan: Plan) -> None:
        """A plan holds only the part of its rasters and tables that it used, so the user must point at them."""
        own_terrain = plan.terrain.source if plan.terrain and plan.settings.ground_height_m is None else None
        own_clouds = plan.cloud_source if plan.cloud_source and plan.settings.cloud_pct is None else None
        notes = []
        for choice, source, note in (
            (self.ground.terrain, own_terrain, tr("The plan's terrain came from {source}. Check the choice above.")),
            (self.ground.clouds, own_clouds, tr("The plan's clouds came from {source}. Check the choice above.")),
        ):
            if source is None:
                choice.choose("none")
            else:
                notes.append(note.format(source=source))
                if choice.currentData() in ("none", "number"):
                    choice.choose("raster")  # so that planning asks for it
        if notes:
            self._ground.notice.say(" ".join(notes), Qgis.MessageLevel.Warning)
            self._show(self._ground.notice, self._ground)

    def ticked_satellites(self) -> list[Satellite]:
        """Those that are free of faults."""
        table, satellites = self.satellites.state(), []
        for row, ticked in zip(table["rows"], table["ticked"]):
            with suppress(InputError):
                satellites += [build_satellite(row)] if ticked else []
        return satellites

    def _settings_changed(self) -> None:
        for notice in (self._goal_notice, self._limits.notice, self._method.notice):
            notice.clear()
        self._limits.show_count(self.settings.count_changed(LIMITS))
        self._archive_changed()
        self._method.show_count(self.settings.count_changed(METHOD))
        self.satellites.set_window(*(self.settings.fields[name].get() for name in DATES))
        try:
            self.settings.settings()
        except InputError as error:
            self._place(error.field)[0].say(str(error))

    def _archive_changed(self) -> None:
        self._archive.notice.clear()
        self._archive.show_count(self.archive.count_changed())

    def _ask_catalogue(self) -> None:
        try:
            self.region.choice.ask_for_crs()
            with blame("region"):
                region = self.region.source(self.ground.priority.currentField(), [])
            settings = self.settings.settings()
        except InputError as error:
            self.show_error(error)
            return
        if self._catalogue is None:
            self._catalogue = CatalogueDialog(self)
            self._catalogue.found.connect(self._use_found)
        self._catalogue.ask(region, settings)

    def _use_found(self, memory_layer: Any, settings: Settings) -> None:
        for name in SEARCH_LIMITS:
            self.settings.fields[name].put(getattr(settings, name))
        count = memory_layer.featureCount()
        self.archive.use(memory_layer)
        if not self._archive.notice.text():
            self._archive.notice.say(tr("Scenes found: {count:,}.").format(count=count), Qgis.MessageLevel.Success)

    def _ground_changed(self) -> None:
        self._ground.notice.clear()
        self._ground.show_count(self.ground.count_changed())


def _heading(label: QLabel) -> QLabel:
    label.setStyleSheet("QLabel { font-weight: bold; }")
    return label
