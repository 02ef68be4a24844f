"""What is known of the ground: its heights, clouds, priorities and earlier imagery."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayerProxyModel, QgsProject
from qgis.gui import QgsFieldComboBox
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QFormLayout, QHBoxLayout

from ...core.common.i18n import tr
from ...core.inputs.regions.layer import Reading
from ..sources.choices import CloudChoice, TerrainChoice
from ..sources.layer_choice import LayerChoice
from ..sources.region import Features
from ..sources.shape_files import ShapeFiles
from ..widgets.fields import tooltip
from ..widgets.parts import tool_button
from .settings_fields import SettingsFields


class GroundFields(QObject):
    changed = pyqtSignal()

    def __init__(self, region: LayerChoice, settings: SettingsFields, layout: QFormLayout) -> None:
        super().__init__(region)
        self.terrain = TerrainChoice(settings.fields["ground_height_m"])
        self.clouds = CloudChoice(settings.fields["cloud_pct"])
        self.priority = QgsFieldComboBox(objectName="priorityField")
        self.priority.setAllowEmptyFieldName(True)
        self.priority.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.priority.setToolTip(
            tooltip(tr("A field of the region that weights its ground. Higher comes first; 0 is not wanted."))
        )
        self.acquired = LayerChoice(
            "acquiredLayer",
            QgsMapLayerProxyModel.Filter.PolygonLayer,
            tr("None"),
            tr("Polygons that are already imaged. They are left out of the region, and count towards the target."),
        )
        self._selected_only = QCheckBox(tr("Selected features only"), objectName="acquiredSelectedOnly", enabled=False)
        self.terrain.add_rows(layout, tr("Terrain"))
        self.clouds.add_rows(layout, tr("Clouds"))
        layout.addRow(tr("Priority field"), self.priority)
        title = tr("Footprints from tables or a catalogue's answers")
        browse = tool_button("openAcquiredFiles", title, "…")
        self.files = ShapeFiles(browse, Reading(scenes=True))
        browse.clicked.connect(lambda: self.files.ask(title))
        row = QHBoxLayout()
        row.addWidget(self.acquired, 1)
        row.addWidget(browse)
        layout.addRow(tr("Already acquired"), row)
        layout.addRow("", self._selected_only)

        self.acquired.layerChanged.connect(self._follow_acquired)
        region.layerChanged.connect(self._follow_region)
        for signal in (
            self.priority.fieldChanged,
            self.acquired.layerChanged,
            self._selected_only.toggled,
            self.clouds.changed,
            self.terrain.changed,
        ):
            signal.connect(self.changed)

    def acquired_scenes(self) -> list[Features]:
        """A snapshot of the chosen layer, if there is one."""
        layer = self.acquired.currentLayer()
        if layer is None:
            return []
        ids = sorted(layer.selectedFeatureIds()) if self._selected_only.isChecked() else None
        return [Features(layer, context=QgsProject.instance().transformContext(), ids=ids)]

    def count_changed(self) -> int:
        return sum(box.currentIndex() > 0 for box in (self.terrain, self.clouds, self.priority, self.acquired))

    def state(self) -> dict[str, Any]:
        """QGIS does not save a selection, so we do; but a memory layer numbers its features anew."""
        layer, selected_only = self.acquired.currentLayer(), self._selected_only.isChecked()
        lasting = selected_only and layer is not None and layer.providerType() != "memory"
        own = {
            "priority_field": self.priority.currentField(),
            "acquired_layer": self.acquired.state(),
            "acquired_selected_only": selected_only,
            "acquired_selection": sorted(layer.selectedFeatureIds()) if lasting else [],
        }
        return {**own, **self.clouds.state(), **self.terrain.state()}

    def restore(self, state: dict[str, Any]) -> None:
        self.priority.setField(state.get("priority_field", ""))
        self.acquired.restore(state.get("acquired_layer"))
        self._selected_only.setChecked(bool(state.get("acquired_selected_only")))
        if state.get("acquired_selection") and self.acquired.currentLayer() is not None:
            self.acquired.currentLayer().selectByIds(state["acquired_selection"])
        self.clouds.restore(state)
        self.terrain.restore(state)

    def _follow_acquired(self, layer: Any) -> None:
        self._selected_only.setEnabled(layer is not None)
        self._selected_only.setChecked(layer is not None and layer.selectedFeatureCount() > 0)

    def _follow_region(self, layer: Any) -> None:
        self.priority.setLayer(layer)
        self.priority.setField("")
