"""A choice among the project's layers."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProject, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes
from qgis.gui import QgsMapLayerComboBox, QgsProjectionSelectionDialog
from qgis.PyQt.QtWidgets import QComboBox

from ...core.common.i18n import tr
from ...core.errors import InputError
from ..layers.group import table_key
from ..widgets.fields import tooltip
from .raster import places_itself
from .region_layers import is_of_plan


class LayerChoice(QgsMapLayerComboBox):
    def __init__(self, name: str, kind: Any, empty_text: str, help_text: str) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setFilters(kind)
        self.setAllowEmptyLayer(True, empty_text)
        self.setToolTip(tooltip(help_text))
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(10)
        self.setCurrentIndex(0)
        self._chosen: str | None = None
        self.activated.connect(self._remember)
        QgsProject.instance().layersRemoved.connect(self._let_go)
        QgsProject.instance().layersAdded.connect(self._thin_out)
        self._thin_out()

    def setLayer(self, layer: Any) -> None:
        super().setLayer(layer)
        self._remember()

    def state(self) -> str | None:
        layer = self.currentLayer()
        return None if layer is None else str(layer.id())

    def restore(self, layer_id: str | None) -> None:
        self.setLayer(QgsProject.instance().mapLayer(layer_id or ""))

    def required(self, message: str) -> Any:
        if self.currentLayer() is None:
            raise InputError(message)
        self.ask_for_crs()
        return self.currentLayer()

    def lacks_crs(self) -> bool:
        layer = self.currentLayer()
        if layer is None or not layer.isValid() or not layer.isSpatial() or layer.crs().isValid():
            return False
        return not (isinstance(layer, QgsRasterLayer) and places_itself(layer))

    def ask_for_crs(self) -> None:
        """A guess could put the region anywhere on Earth."""
        if not self.lacks_crs():
            return
        dialog = QgsProjectionSelectionDialog(self)
        dialog.setWindowTitle(tr("Coordinate reference system of “{layer}”").format(layer=self.currentLayer().name()))
        dialog.setMessage(tr("This layer has no coordinate reference system."))
        if dialog.exec() and dialog.crs().isValid():
            self.currentLayer().setCrs(dialog.crs())
        dialog.deleteLater()

    def _thin_out(self) -> None:
        layers = QgsProject.instance().mapLayers().values()
        self.setExceptedLayerList([layer for layer in layers if not _of_use(layer)])

    def _remember(self) -> None:
        self._chosen = self.state()

    def _let_go(self, layer_ids: list[str]) -> None:
        # The box has moved on to a neighbouring layer that nobody chose.
        if self._chosen in layer_ids:
            self.setLayer(None)


def _of_use(layer: Any) -> bool:
    """Of a plan's layers, only some are of use. QGIS's own test for geometry would leave out mixed layers."""
    if is_of_plan(layer):
        return table_key(layer) in ("strips", "gaps", "history", "acquired", "scenes")
    return not isinstance(layer, QgsVectorLayer) or QgsWkbTypes.displayString(layer.wkbType()) != "NoGeometry"
