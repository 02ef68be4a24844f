"""The archive: a layer of scenes, where to get one, what its fields mean, and the limits on scenes."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Callable

from qgis.core import QgsMapLayerProxyModel, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QFormLayout, QHBoxLayout

from ...core.common.i18n import tr
from ...core.errors import InputError
from ...core.inputs.parsing.column_map import ColumnMap, parse_column_map
from ...core.inputs.regions.layer import Reading
from ..sources.archive import ArchiveSource, read_layer
from ..sources.layer_choice import LayerChoice
from ..sources.region import Features
from ..sources.region_layers import RegionLayers, holds_polygons
from ..sources.shape_files import ShapeFiles
from ..sources.table_reading import TableReading
from ..widgets.parts import plain_label, push_button, tool_button
from .settings_fields import ARCHIVE, SettingsFields


class ArchiveFields(QObject):
    """With a layer chosen here, a plan holds scenes too; and scenes alone if no satellite is ticked."""

    changed = pyqtSignal()
    failed = pyqtSignal(str)
    searchRequested = pyqtSignal()

    def __init__(self, layers: RegionLayers, settings: SettingsFields, layout: QFormLayout) -> None:
        super().__init__(layers)
        self._layers, self._settings, self._said = layers, settings, ColumnMap()
        help = tr("Footprints of images that exist already. The plan buys what suits it, and tasks only the rest.")
        self.choice = LayerChoice("archiveLayer", QgsMapLayerProxyModel.Filter.PolygonLayer, tr("None"), help)
        self._selected_only = QCheckBox(tr("Selected features only"), objectName="archiveSelectedOnly", enabled=False)
        title = tr("Scenes from STAC items, GeoJSON, KML or a table")
        browse = tool_button("openArchiveFiles", title, "…")
        search = push_button(
            "searchCatalogue", tr("Search a catalogue") + "…", tr("Ask a STAC API for the region's scenes.")
        )
        self._fields = push_button(
            "archiveFields", tr("Fields") + "…", tr("See and change what the layer's fields mean.")
        )
        self._fields.setEnabled(False)
        self._files, self._reading = ShapeFiles(browse, Reading(archive=True)), TableReading(self._fields)
        hint = plain_label("archiveHint")
        hint.setText(
            tr("With no satellite ticked, the plan has scenes alone: the fewest, or those of the lowest cost.")
        )
        source, buttons = QHBoxLayout(), QHBoxLayout()
        source.addWidget(self.choice, 1)
        source.addWidget(browse)
        buttons.addWidget(search, 1)
        buttons.addWidget(self._fields)
        layout.addRow(tr("Scenes"), source)
        layout.addRow("", self._selected_only)
        layout.addRow(buttons)
        settings.add_rows(layout, ARCHIVE)
        layout.addRow(hint)

        browse.clicked.connect(lambda: self._files.ask(title))
        search.clicked.connect(self.searchRequested)
        self._fields.clicked.connect(lambda: self.ask_fields())
        self._files.made.connect(self.use)
        for reading in (self._files.reading, self._reading):
            reading.failed.connect(self.failed)
        self._reading.succeeded.connect(self._take_meanings)
        self._after_answer: Callable[[], None] | None = None
        self.choice.layerChanged.connect(self._follow_layer)
        self._selected_only.toggled.connect(self.changed)

    def use(self, memory_layer: QgsVectorLayer) -> None:
        """Put it in the project, and choose it."""
        if not holds_polygons(memory_layer):
            self.failed.emit(tr("{source} must hold polygons only.").format(source=memory_layer.name()))
            return
        self.choice.setLayer(self._layers.add(memory_layer, of_scenes=True))

    def source(self) -> ArchiveSource | None:
        """A snapshot of the chosen layer, if there is one."""
        layer = self.choice.currentLayer()
        if layer is None:
            return None
        self.choice.ask_for_crs()
        ids = sorted(layer.selectedFeatureIds()) if self._selected_only.isChecked() else None
        return ArchiveSource([Features(layer, context=QgsProject.instance().transformContext(), ids=ids)], self._said)

    def ask_fields(self, then: Callable[[], None] | None = None) -> None:
        """With `then`, it asks only what is in doubt, and goes on with that once the layer can be read."""
        try:
            source, self._after_answer = self.source(), then
        except InputError as error:
            self.failed.emit(str(error))
            return
        if source:
            said = replace(self._said, ask_always=then is None)
            self._reading.start(lambda said, monitor: read_layer(source.layers[0], said, monitor), said)

    def count_changed(self) -> int:
        """Of all that the section holds."""
        return (self.choice.currentLayer() is not None) + self._settings.count_changed(ARCHIVE)

    def state(self) -> dict[str, Any]:
        """QGIS does not save a selection, so we do; but a memory layer numbers its features anew."""
        layer, selected_only = self.choice.currentLayer(), self._selected_only.isChecked()
        lasting = selected_only and layer is not None and layer.providerType() != "memory"
        selection = sorted(layer.selectedFeatureIds()) if lasting else []
        return {
            "layer": self.choice.state(),
            "selected_only": selected_only,
            "selection": selection,
            "columns": self._said.entries(),
        }

    def restore(self, state: dict[str, Any]) -> None:
        """An empty state resets it."""
        self.choice.restore(state.get("layer"))
        self._selected_only.setChecked(bool(state.get("selected_only")))
        if state.get("selection") and self.choice.currentLayer() is not None:
            self.choice.currentLayer().selectByIds(state["selection"])
        self._said = parse_column_map(state.get("columns", ()))

    def shutdown(self) -> None:
        """Wait for any reading to stop."""
        for reading in (self._files.reading, self._reading):
            reading.runner.shutdown()

    def _follow_layer(self, layer: Any) -> None:
        self._said = ColumnMap()
        self._fields.setEnabled(layer is not None)
        self._selected_only.setEnabled(layer is not None)
        self._selected_only.setChecked(layer is not None and layer.selectedFeatureCount() > 0)
        self.changed.emit()

    def _take_meanings(self, _: object, said: ColumnMap) -> None:
        self._said = said
        self.changed.emit()
        if self._after_answer:
            self._after_answer()
